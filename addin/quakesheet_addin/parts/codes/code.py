"""The choice of a design code, the rules that all codes share, and the load factors."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass

from quakesheet.design import Code, DesignRules, LoadFactors, Mexico2004, Mexico2017
from quakesheet.errors import InputError, Problem
from quakesheet.text import Text
from quakesheet_addin.layout import Choice, Field, Findings, Form, Note, Number, Sheet, Table
from quakesheet_addin.layout.kind import declared_on
from quakesheet_addin.parts.codes import mexico_2004, mexico_2017, own_spectrum
from quakesheet_addin.parts.codes.design_rules import RULES
from quakesheet_addin.parts.codes.shared import WIDTHS
from quakesheet_addin.parts.settings import Settings, number
from quakesheet_addin.parts.site.records import CHECKSUM
from quakesheet_addin.trip import Inputs


@dataclass(frozen=True)
class _Option:
    label: Text
    sheet: Sheet
    read: Callable[[Inputs], Code]
    skips: str = ""
    """The input of its sheet that it does not use."""


_OPTIONS = {
    "2004": _Option(
        Text("Mexico City 2004", "CDMX 2004"), mexico_2004.SHEET, mexico_2004.read_code, "drift_limit_1976"
    ),
    "1976": _Option(
        Text("2004, 1976 drift", "2004, distorsión 1976"),
        mexico_2004.SHEET,
        mexico_2004.read_with_1976_limit,
        "drift_limit",
    ),
    "2017": _Option(Text("Mexico City 2017", "CDMX 2017"), mexico_2017.SHEET, mexico_2017.read_code),
    "2023": _Option(Text("Mexico City 2023", "CDMX 2023"), mexico_2017.SHEET, mexico_2017.read_code),
    "own": _Option(Text("own spectrum", "espectro propio"), own_spectrum.SHEET, own_spectrum.read_code),
}
CHOICE = Choice(
    "design_code",
    Text("Design code", "Reglamento de diseño"),
    Text(
        "Each has its own sheet, with its spectrum, drift limits, vertical load factors and stiffnesses.",
        "Cada uno tiene su hoja, con su espectro, sus distorsiones límite, sus factores de carga "
        "vertical y sus rigideces.",
    ),
    options={key: option.label for key, option in _OPTIONS.items()},
    default="2004",
)
_CAVEAT = Note(
    Text(
        "Automatic design makes comparable archetypes for reliability studies. It is not a design for "
        "construction. Values marked * have not been confirmed against the code's official text: check them.",
        "El diseño automático genera arquetipos comparables para estudios de confiabilidad. No es un diseño "
        "para construcción. Los valores con * no se han cotejado con el texto oficial del reglamento: "
        "revíselos.",
    )
)
_CODE_SHEETS = (mexico_2004.SHEET, mexico_2017.SHEET, own_spectrum.SHEET)
SHEETS = (
    Sheet(
        Text("Code", "Reglamento"),
        Text("Design code and rules for concrete", "Reglamento de diseño y reglas para concreto"),
        "input",
        (_CAVEAT, Form(Text("Code", "Reglamento"), (CHOICE,)), *RULES.forms),
        widths=(WIDTHS[0], 22, 10, 56),
    ),
    *_CODE_SHEETS,
)
_CONCRETE_OF_2004 = Text(
    "Forces and drifts follow the chosen code, but members are reinforced by the concrete rules on the sheet Code, "
    "whose defaults are those of 2004.",
    "Las fuerzas y distorsiones siguen el reglamento elegido, pero el refuerzo sigue las reglas para concreto de "
    "la hoja Reglamento, cuyos valores iniciales son los de 2004.",
)


def factor_fields(suffix: str = "") -> tuple[Number, ...]:
    """The three factors of the combination with earthquake."""
    help = ("In dead + instantaneous live load + earthquake.", "En carga muerta + viva instantánea + sismo.")
    labels = {
        "dead": ("Dead load factor", "Factor de carga muerta"),
        "live": ("Live load factor", "Factor de carga viva"),
        "seismic": ("Seismic factor", "Factor de sismo"),
    }
    return tuple(number(load + suffix, label, help, 0.5, 5, width=22) for load, label in labels.items())


FACTORS = Settings(
    LoadFactors(),
    Form(
        Text("Load factors for automatic design", "Factores de carga para el diseño automático"),
        factor_fields("_factor"),
    ),
    attributes={f"{load}_factor": load for load in ("dead", "live", "seismic")},
)


def is_passed_over(sheet: Sheet, inputs: Inputs) -> bool:
    """Whether it is the sheet of a code other than the chosen one."""
    return any(sheet is each for each in _CODE_SHEETS) and sheet is not _OPTIONS[inputs[CHOICE.name]].sheet


def read_rules(inputs: Inputs) -> DesignRules:
    code = _OPTIONS[inputs[CHOICE.name]].read(inputs)
    if inputs["least_column_steel"] >= inputs["most_column_steel"]:
        text = Text("It must be below the greatest ratio.", "Debe ser menor que la cuantía máxima.")
        raise InputError(Problem(text, "least_column_steel"))
    return RULES.read(inputs, code=code)


def cautions(inputs: Inputs, rules: DesignRules) -> Iterator[Text]:
    """What a user who changed the code might not expect of an automatic design."""
    yield from unused_entries(inputs)
    if not isinstance(rules.code, Mexico2004):
        yield _CONCRETE_OF_2004
    elif inputs["hazard_file"] or inputs["hazard_table"]:
        yield Text(
            f"The frames are designed for zone {inputs['zone']}, which does not follow the hazard. "
            "Check that it is your site's.",
            f"Los marcos se diseñan para la zona {inputs['zone']}, que no se toma del peligro. "
            "Revise que sea la de su sitio.",
        )


def unused_entries(inputs: Inputs) -> Iterator[Text]:
    """These matter to an existing building too, whose performance point takes the code's spectrum."""
    chosen = _OPTIONS[inputs[CHOICE.name]]
    for sheet in _CODE_SHEETS:
        ignored = [
            each.label if isinstance(each, Field) else each.title
            for each in declared_on(sheet)
            if (sheet is not chosen.sheet or each.name == chosen.skips)
            and inputs[each.name]
            != (list(each.example) if isinstance(each, Table) else getattr(each, "default", None))
        ]
        if ignored:
            yield Text(
                f"The design code is “{chosen.label.en}”, so these entries of the sheet {sheet.name.en} "
                f"were not used: {', '.join(label.en for label in ignored)}.",
                f"El reglamento de diseño es «{chosen.label.es}», así que no se usaron estos datos de la "
                f"hoja {sheet.name.es}: {', '.join(label.es for label in ignored)}.",
            )


def describe_code(code: Code) -> Findings:
    """For the log: what was read from a SASID file."""
    if not (isinstance(code, Mexico2017) and code.spectrum.checksum):
        return Findings()
    s = code.spectrum
    fitted = f"a0 = {s.a0:.4f} g, c = {s.c:.4f} g, Ta = {s.ta:.3f} s, Tb = {s.tb:.3f} s, k = {s.k:.3f}"
    return Findings(log=[(mexico_2017.FILE.label, fitted), (CHECKSUM, s.checksum)])
