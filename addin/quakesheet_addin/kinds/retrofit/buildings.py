"""The existing building and the reference that it must match."""

from collections.abc import Iterator
from dataclasses import asdict, replace
from typing import Any

from quakesheet.design import ZONES_1987, OldRules
from quakesheet.errors import InputError, Problem
from quakesheet.studies.retrofit import AllowedRates, ReferenceFrame
from quakesheet.text import Text
from quakesheet.units import CM2, KGF_CM2, MPA
from quakesheet_addin.layout import Number, Sheet, Table
from quakesheet_addin.layout.catalogue import Catalogue
from quakesheet_addin.layout.fields import number
from quakesheet_addin.layout.units import GRAVITY, MONEY, PER_YEAR, RATIO, SECOND, STRESS
from quakesheet_addin.parts.building import member_models, members, steel
from quakesheet_addin.parts.building.building_input import WIDTHS, BuildingInput, read_materials
from quakesheet_addin.parts.codes import code
from quakesheet_addin.parts.settings import AMOUNT, Settings
from quakesheet_addin.trip import Inputs

words = Catalogue(__file__)

_ORIGINS = {"designed": words.text("designed"), "typed": words.text("typed"), "steel": words.text("steel")}
EXISTING = words.choice("existing_frame", _ORIGINS, default="designed")
REFERENCE = words.choice(
    "reference_frame", {**_ORIGINS, "rates": words.text("reference_frame.rates")}, default="designed"
)
_COST = words.number("building_cost", 1000, 1e13, MONEY, optional=True, format=AMOUNT)
_OLD_SOURCE = words.choice("old_spectrum", ("typed", "1987_I", "1987_II", "1987_III"), default="typed")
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
    return number(f"reference_{name}", label, help, low, high, STRESS, optional=True)


def _rate(state: str, label: Text) -> Number:
    help = words.text("rate.help")
    return number(f"given_{state}_rate", label, help, 1e-8, 2, PER_YEAR, optional=True)


_MATERIALS = (
    _strength(*words.labelled("concrete_strength"), 100 * KGF_CM2, 800 * KGF_CM2),
    _strength(*words.labelled("steel_strength"), 2000 * KGF_CM2, 7000 * KGF_CM2),
    _strength(*words.labelled("structural_strength"), 200 * MPA, 700 * MPA),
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


def _aged(table: Table, *rows: dict[str, float]) -> dict[str, Any]:
    """The table's example, with smaller sections and sparse hoops."""
    sparse = {"hoop_spacing": 0.25, "hoop_legs": 2}
    return {"example": [{**new, **sparse, **old} for new, old in zip(table.example, rows, strict=True)]}


def _lighter(table: Table, *shapes: str) -> dict[str, Any]:
    """The table's example, with these shapes."""
    return {"example": [{**row, "shape": shape} for row, shape in zip(table.example, shapes, strict=True)]}


BUILDING = BuildingInput(
    {
        "typed": members.TABLES.adapted(
            help=words.text("tables.help", label=EXISTING.label),
            beams=_aged(
                members.BEAMS,
                {"width": 0.3, "depth": 0.6, "top_steel": 15.2 * CM2, "bottom_steel": 7.9 * CM2},
                {"width": 0.25, "depth": 0.5, "top_steel": 10.1 * CM2, "bottom_steel": 5.7 * CM2},
            ),
            columns=_aged(
                members.COLUMNS,
                {"width": 0.5, "depth": 0.5, "steel": 40.5 * CM2},
                {"width": 0.4, "depth": 0.4, "steel": 23.8 * CM2},
            ),
        ),
        "steel": steel.TABLES.adapted(
            help=words.text("steel_tables.help", label=EXISTING.label),
            beams=_lighter(steel.BEAMS, "W18x50", "W16x40"),
            columns=_lighter(steel.COLUMNS, "W14x109", "W14x82"),
        ),
    },
    EXISTING,
)
REFERENCE_BUILDING = BuildingInput(
    {
        "typed": members.TABLES.adapted(
            "reference_",
            words.text("tables.help", label=REFERENCE.label),
            beams={
                "sheet_name": words.text("reference_beams_sheet.name"),
                "sheet_title": words.text("reference_beams_sheet.title"),
            },
            columns={
                "sheet_name": words.text("reference_columns_sheet.name"),
                "sheet_title": words.text("reference_columns_sheet.title"),
            },
        ),
        "steel": steel.TABLES.adapted(
            "reference_",
            words.text("steel_tables.help", label=REFERENCE.label),
            beams={
                "sheet_name": words.text("reference_steel_beams_sheet.name"),
                "sheet_title": words.text("reference_steel_beams_sheet.title"),
            },
            columns={
                "sheet_name": words.text("reference_steel_columns_sheet.name"),
                "sheet_title": words.text("reference_steel_columns_sheet.title"),
            },
        ),
    },
    REFERENCE,
)
"""Its plan and storeys are those of the existing building."""
_OLD_CODE = words.sheet(
    "old_code_sheet",
    "input",
    (words.note("used_only_if_existing_frame"), words.form("old_source", (_OLD_SOURCE,)), *OLD_RULES.forms),
)
SHEETS = (
    words.sheet(
        "building_sheet",
        "input",
        (words.form("frame", (EXISTING, _COST)), *BUILDING.forms, BUILDING.storeys),
        widths=WIDTHS,
    ),
    *BUILDING.member_sheets,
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
    *REFERENCE_BUILDING.member_sheets,
    *code.SHEETS,
)


def read_reference(inputs: Inputs) -> ReferenceFrame | AllowedRates:
    if inputs[REFERENCE.name] == "rates":
        if missing := [field.name for field in _RATES.fields[:2] if inputs[field.name] is None]:
            text = words.text("rate_needed")
            raise InputError(*(Problem(text, name) for name in missing))
        return AllowedRates(*(inputs[field.name] for field in _RATES.fields))
    own = {
        each.name.removeprefix("reference_"): inputs[each.name] for each in _MATERIALS if inputs[each.name]
    }
    materials = replace(read_materials(inputs), **own)
    if typed := REFERENCE_BUILDING.read_members(inputs):
        return ReferenceFrame(typed, materials=materials)
    rules, factors = inputs.gather(code.read_rules, code.FACTORS.read)
    return ReferenceFrame(None, rules, factors, materials)


def read_old_rules(inputs: Inputs) -> OldRules:
    rules, source = OLD_RULES.read(inputs), inputs[_OLD_SOURCE.name]
    return rules if source == "typed" else replace(rules, **asdict(ZONES_1987[source.removeprefix("1987_")]))


def models(inputs: Inputs) -> set[tuple[bool, bool]]:
    """(is steel, has fibre sections) for each analysed frame. A retrofit never uses fibre sections."""
    frames = [BUILDING] if inputs[REFERENCE.name] == "rates" else [BUILDING, REFERENCE_BUILDING]
    return {(frame.is_steel(inputs), False) for frame in frames}


def unused_sheets(inputs: Inputs) -> Iterator[Sheet]:
    yield from BUILDING.unused_sheets(inputs)
    yield from REFERENCE_BUILDING.unused_sheets(inputs)
    if inputs[EXISTING.name] != "designed":
        yield _OLD_CODE
    if inputs[REFERENCE.name] != "designed":
        yield from code.SHEETS


def cautions(inputs: Inputs, reference: ReferenceFrame | AllowedRates) -> Iterator[Text]:
    """Warnings about inputs that were filled in but not used, and about the reference frame's design code."""
    yield from BUILDING.about_ignored_tables(inputs)
    yield from REFERENCE_BUILDING.about_ignored_tables(inputs)
    if inputs[EXISTING.name] == "designed" and inputs[_OLD_SOURCE.name] != "typed":
        yield words.text("only_spectrum_of_1987")
    first, *others = models(inputs)
    if others:
        yield words.text("materials_differ")
    else:
        yield from member_models.passed_over(inputs, *first)
    yield from member_models.about_damping(inputs, BUILDING.is_steel(inputs))
    if isinstance(reference, AllowedRates):
        return
    if any(inputs[field.name] for field in _RATES.fields):
        yield words.text("rates_not_used").about(REFERENCE.label)
    if reference.members is None:
        yield from code.cautions(inputs, reference.rules)
