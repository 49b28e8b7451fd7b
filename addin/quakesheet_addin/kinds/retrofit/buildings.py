"""The existing building and the reference that it must match."""

from collections.abc import Iterator
from dataclasses import replace

from quakesheet.design import OldRules
from quakesheet.errors import InputError, Problem
from quakesheet.structure import Members
from quakesheet.studies.retrofit import AllowedRates, ReferenceFrame
from quakesheet.text import Text
from quakesheet.units import CM2, KGF_CM2
from quakesheet_addin.layout import Choice, Number, Sheet, Table
from quakesheet_addin.layout.catalogue import Catalogue
from quakesheet_addin.layout.fields import number
from quakesheet_addin.layout.units import GRAVITY, MONEY, PER_YEAR, RATIO, SECOND, STRESS
from quakesheet_addin.parts.building import building, members
from quakesheet_addin.parts.codes import code
from quakesheet_addin.parts.settings import AMOUNT, Settings
from quakesheet_addin.trip import Inputs

words = Catalogue(__file__)

_DESIGNED, _TYPED = words.text("designed"), words.text("typed")
EXISTING = words.choice("existing_frame", {"designed": _DESIGNED, "typed": _TYPED}, default="designed")
REFERENCE = words.choice(
    "reference_frame",
    {"designed": _DESIGNED, "typed": _TYPED, "rates": words.text("reference_frame.rates")},
    default="designed",
)
_COST = words.number("building_cost", 1000, 1e13, MONEY, optional=True, format=AMOUNT)
_OLD_SPECTRUM = (
    words.number("old_c", 0.02, 3, GRAVITY, unconfirmed=True),
    words.number("old_a0", 0.005, 1.5, GRAVITY, unconfirmed=True),
    words.number("old_ta", 0.02, 5, SECOND, unconfirmed=True),
    words.number("old_tb", 0.1, 10, SECOND, unconfirmed=True),
    words.number("old_r", 0.3, 4, unconfirmed=True),
    words.number("old_behaviour_factor", 1, 6, unconfirmed=True),
    words.number("old_drift_limit", 0.002, 0.04, RATIO),
)
_OLD_DETAILING = (
    words.number("old_strong_column_ratio", 0, 3, unconfirmed=True),
    words.number("old_confinement", 0, 0.3, unconfirmed=True),
    words.number("old_hoop_spacing_depths", 0.1, 1, unconfirmed=True),
)
OLD_RULES = Settings(
    OldRules(),
    words.form("old_seismic_design", _OLD_SPECTRUM),
    words.form("old_detailing", _OLD_DETAILING),
    attributes={each.name: each.name.removeprefix("old_") for each in (*_OLD_SPECTRUM, *_OLD_DETAILING)},
)


def _strength(name: str, label: Text, low: float, high: float) -> Number:
    help = words.text("strength.help")
    return number(f"reference_{name}", label, help, low * KGF_CM2, high * KGF_CM2, STRESS, optional=True)


def _rate(state: str, label: Text) -> Number:
    help = words.text("rate.help")
    return number(f"given_{state}_rate", label, help, 1e-8, 2, PER_YEAR, optional=True)


_MATERIALS = (
    _strength(*words.labelled("concrete_strength"), 100, 800),
    _strength(*words.labelled("steel_strength"), 2000, 7000),
)
_RATES = words.form(
    "with_rates_only",
    (
        _rate(*words.labelled("service")),
        _rate(*words.labelled("ultimate")),
        words.number("given_period", 0.05, 10, SECOND, optional=True),
        words.number("given_collapse_rate", 1e-8, 0.05, PER_YEAR, optional=True),
    ),
)


def _tables(prefix: str, choice: Choice) -> tuple[Table, Table]:
    help = words.text("tables.help", label=choice.label)
    beams, columns = (
        replace(each, name=prefix + each.name, help=help) for each in (members.BEAMS, members.COLUMNS)
    )
    return beams, columns


def _aged(table: Table, *rows: dict[str, float]) -> Table:
    """The table's example, with smaller sections and sparse hoops."""
    sparse = {"hoop_spacing": 0.25, "hoop_legs": 2}
    return replace(
        table, example=[{**new, **sparse, **old} for new, old in zip(table.example, rows, strict=True)]
    )


_BEAMS, _COLUMNS = _tables("", EXISTING)
_EXISTING_TABLES = (
    _aged(
        _BEAMS,
        {"width": 0.3, "depth": 0.6, "top_steel": 15.2 * CM2, "bottom_steel": 7.9 * CM2},
        {"width": 0.25, "depth": 0.5, "top_steel": 10.1 * CM2, "bottom_steel": 5.7 * CM2},
    ),
    _aged(
        _COLUMNS,
        {"width": 0.5, "depth": 0.5, "steel": 40.5 * CM2},
        {"width": 0.4, "depth": 0.4, "steel": 23.8 * CM2},
    ),
)
_REFERENCE_TABLES = _tables("reference_", REFERENCE)
_TYPED_SHEETS = {
    EXISTING.name: tuple(
        replace(sheet, blocks=(table,)) for sheet, table in zip(members.SHEETS, _EXISTING_TABLES, strict=True)
    ),
    REFERENCE.name: (
        words.sheet("reference_beams_sheet", "input", _REFERENCE_TABLES[:1]),
        words.sheet("reference_columns_sheet", "input", _REFERENCE_TABLES[1:]),
    ),
}
_OLD_CODE = words.sheet(
    "old_code_sheet", "input", (words.note("used_only_if_existing_frame"), *OLD_RULES.forms)
)
SHEETS = (
    words.sheet(
        "building_sheet",
        "input",
        (
            words.form("frame", (EXISTING, _COST)),
            *building.PLAN.forms,
            *building.MATERIALS.forms,
            building.STOREYS,
        ),
        widths=(15, 19, 19, 16, 19, 36),
    ),
    *_TYPED_SHEETS[EXISTING.name],
    _OLD_CODE,
    words.sheet(
        "reference_sheet",
        "input",
        (
            words.note("building_with_same_plan"),
            words.form("reference", (REFERENCE, *_MATERIALS)),
            *code.FACTORS.forms,
            _RATES,
        ),
    ),
    *_TYPED_SHEETS[REFERENCE.name],
    *code.SHEETS,
)


def read_existing(inputs: Inputs) -> Members | None:
    return members.read_members(inputs) if inputs[EXISTING.name] == "typed" else None


def read_reference(inputs: Inputs) -> ReferenceFrame | AllowedRates:
    if inputs[REFERENCE.name] == "rates":
        if missing := [field.name for field in _RATES.fields[:2] if inputs[field.name] is None]:
            text = words.text("reference_is_given_only")
            raise InputError(*(Problem(text, name) for name in missing))
        return AllowedRates(*(inputs[field.name] for field in _RATES.fields))
    own = {
        each.name.removeprefix("reference_"): inputs[each.name] for each in _MATERIALS if inputs[each.name]
    }
    materials = replace(building.MATERIALS.read(inputs), **own)
    if inputs[REFERENCE.name] == "typed":
        return ReferenceFrame(members.read_members(inputs, "reference_"), materials=materials)
    rules, factors = inputs.gather(code.read_rules, code.FACTORS.read)
    return ReferenceFrame(None, rules, factors, materials)


def unused_sheets(inputs: Inputs) -> Iterator[Sheet]:
    for name, sheets in _TYPED_SHEETS.items():
        yield from sheets if inputs[name] != "typed" else ()
    if inputs[EXISTING.name] == "typed":
        yield _OLD_CODE
    if inputs[REFERENCE.name] != "designed":
        yield from code.SHEETS


def cautions(inputs: Inputs, reference: ReferenceFrame | AllowedRates) -> Iterator[Text]:
    """Of entries that were filled in but not used, and of the reference's code."""
    for choice, tables in ((EXISTING, _EXISTING_TABLES), (REFERENCE, _REFERENCE_TABLES)):
        if inputs[choice.name] != "typed" and members.were_typed(inputs, tables=tables):
            yield words.text("its_typed_beams_and_columns").about(choice.label)
    if isinstance(reference, AllowedRates):
        return
    if any(inputs[field.name] for field in _RATES.fields):
        yield words.text("typed_rates_and_period_were_not").about(REFERENCE.label)
    if reference.members is None:
        yield from code.cautions(inputs, reference.rules)
