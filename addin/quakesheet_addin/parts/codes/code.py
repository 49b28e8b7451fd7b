"""The choice of a design code, the rules that all codes share, and the load factors."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass, replace
from typing import Any

from quakesheet.design import Code, DesignRules, LoadFactors, Mexico2004, Mexico2017, Mexico2023
from quakesheet.errors import InputError, Problem
from quakesheet.text import Text
from quakesheet_addin.layout import Field, Findings, Number, Sheet, Table
from quakesheet_addin.layout.catalogue import Catalogue, joined
from quakesheet_addin.layout.fields import NO, YES, number
from quakesheet_addin.layout.kind import Declared, declared_on
from quakesheet_addin.parts.codes import mexico_2004, mexico_2017, own_spectrum
from quakesheet_addin.parts.codes.design_rules import BY_METHOD, RULES
from quakesheet_addin.parts.codes.later_editions import FLEXURE, FROM_2020, LEVELS
from quakesheet_addin.parts.codes.shared import WIDTHS
from quakesheet_addin.parts.settings import Settings
from quakesheet_addin.parts.site.records import CHECKSUM
from quakesheet_addin.trip import Inputs

words = Catalogue(__file__)


@dataclass(frozen=True)
class _Option:
    label: Text
    sheet: Sheet
    read: Callable[[Inputs], Code]
    skips: tuple[str, ...] = ()
    """The inputs of its sheet, and of the sheet Code, that it does not use."""


_OF_1976, _OF_1987 = mexico_2004.LIMIT_1976.name, mexico_2004.SPECTRA_1987.name
_OF_2023 = (*LEVELS.attributes, *FLEXURE.attributes)
_OPTIONS = {
    "2004": _Option(
        words.text("mexico_city_2004"), mexico_2004.SHEET, mexico_2004.read_code, (_OF_1976, _OF_1987)
    ),
    "1976": _Option(
        words.text("2004_1976_drift"),
        mexico_2004.SHEET,
        mexico_2004.read_with_1976_limit,
        ("drift_limit", _OF_1987),
    ),
    "1987": _Option(
        words.text("2004_1987_spectrum"),
        mexico_2004.SHEET,
        mexico_2004.read_with_1987_spectrum,
        (_OF_1976, mexico_2004.SPECTRA.name),
    ),
    "2017": _Option(
        words.text("mexico_city_2017"),
        mexico_2017.SHEET,
        mexico_2017.read_code,
        (*FROM_2020.attributes, *_OF_2023),
    ),
    "2020": _Option(
        words.text("mexico_city_2020"), mexico_2017.SHEET, mexico_2017.read_2020, ("eccentricity", *_OF_2023)
    ),
    "2023": _Option(
        words.text("mexico_city_2023"),
        mexico_2017.SHEET,
        mexico_2017.read_2023,
        ("eccentricity", "stress_block_ratio", "flexure_factor", "column_factor", "least_eccentricity"),
    ),
    "own": _Option(words.text("own_spectrum"), own_spectrum.SHEET, own_spectrum.read_code),
}
CHOICE = words.choice("design_code", {key: option.label for key, option in _OPTIONS.items()}, default="2004")
_CAVEAT = words.note("caveat")
_CODE_SHEETS = (mexico_2004.SHEET, mexico_2017.SHEET, own_spectrum.SHEET)
SHEET = words.sheet(
    "code_sheet",
    "input",
    (_CAVEAT, words.form("code", (CHOICE,)), *RULES.forms),
    widths=(WIDTHS[0], 22, 10, 56),
)
SHEETS = (SHEET, *_CODE_SHEETS)


def factor_fields(suffix: str = "") -> tuple[Number, ...]:
    """The three factors of the combination with earthquake."""
    help = words.text("factor_fields.help")
    labels = words.options("labels", "dead", "live", "seismic")
    return tuple(number(load + suffix, label, help, 0.5, 5, width=22) for load, label in labels.items())


FACTORS = Settings(
    LoadFactors(),
    words.form("load_factors_for_automatic", factor_fields("_factor")),
    attributes={f"{load}_factor": load for load in ("dead", "live", "seismic")},
)


def is_passed_over(sheet: Sheet, inputs: Inputs) -> bool:
    """Whether it is the sheet of a code other than the chosen one."""
    return any(sheet is each for each in _CODE_SHEETS) and sheet is not _OPTIONS[inputs[CHOICE.name]].sheet


def read_rules(inputs: Inputs) -> DesignRules:
    code = _OPTIONS[inputs[CHOICE.name]].read(inputs)
    if inputs["least_column_steel"] >= inputs["most_column_steel"]:
        text = words.text("it_must_be_below_greatest_ratio")
        raise InputError(Problem(text, "least_column_steel"))
    empty = [flag.name for flag in BY_METHOD if inputs[flag.name] is None]
    as_the_method: dict[str, Any] = dict.fromkeys(empty, inputs["method"] == "recommended")
    return replace(RULES.read(inputs, code=code), **as_the_method)


def cautions(inputs: Inputs, rules: DesignRules) -> Iterator[Text]:
    """What a user who changed the code might not expect of an automatic design."""
    yield from spectrum_cautions(inputs)
    if isinstance(rules.code, Mexico2023):
        yield words.text("shear_of_2004")
        if rules.code.importance != 1:
            yield words.text("importance_in_2023")
    elif not isinstance(rules.code, Mexico2004):
        yield words.text("concrete_of_2004")
    elif inputs["hazard_file"] or inputs["hazard_table"]:
        yield words.text("frames_are_designed_for_zone", zone=inputs["zone"])


def spectrum_cautions(inputs: Inputs) -> Iterator[Text]:
    """These matter to an existing building too, whose performance point takes the code's spectrum."""
    chosen = _OPTIONS[inputs[CHOICE.name]]
    if inputs[CHOICE.name] == "1987":
        yield words.text("only_spectrum_of_1987")
    for sheet in SHEETS:
        ignored = [
            each.label if isinstance(each, Field) else each.title
            for each in declared_on(sheet)
            if (is_passed_over(sheet, inputs) or each.name in chosen.skips)
            and _is_changed(each, inputs[each.name])
        ]
        if ignored:
            yield words.text(
                "design_code_is", label=chosen.label, name=sheet.name, ignored=joined(", ", ignored)
            )


def _is_changed(declared: Declared, value: Any) -> bool:
    if not isinstance(declared, Table):
        return bool(value != getattr(declared, "default", None))

    # A cell keeps only 15 digits of a value such as 2/3.
    def as_in_cells(rows: Iterable[Mapping[str, Any]]) -> list[dict[str, Any]]:
        return [{k: round(v, 12) if isinstance(v, float) else v for k, v in row.items()} for row in rows]

    return as_in_cells(value) != as_in_cells(declared.example)


def describe_rules(rules: DesignRules, designed: bool = True) -> Findings:
    """Log entries for the code and, if a frame was `designed`, for the rules that may follow the method."""
    flags = [(flag.label, YES if getattr(rules, flag.name) else NO) for flag in BY_METHOD if designed]
    return describe_code(rules.code) | Findings(log=[*flags])


def describe_code(code: Code) -> Findings:
    """Log entries for the values that were read from a SASID file."""
    if not (isinstance(code, Mexico2017) and code.spectrum.checksum):
        return Findings()
    s = code.spectrum
    fitted = f"a0 = {s.a0:.4f} g, c = {s.c:.4f} g, Ta = {s.ta:.3f} s, Tb = {s.tb:.3f} s, k = {s.k:.3f}"
    return Findings(log=[(mexico_2017.FILE.label, fitted), (CHECKSUM, s.checksum)])
