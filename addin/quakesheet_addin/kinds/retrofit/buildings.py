"""The existing building and the reference that it must match."""

from collections.abc import Iterator
from dataclasses import replace

from quakesheet.design import OldRules
from quakesheet.errors import InputError, Problem
from quakesheet.structure import Members
from quakesheet.studies.retrofit import AllowedRates, ReferenceFrame
from quakesheet.text import Text
from quakesheet.units import CM2, KGF_CM2
from quakesheet_addin.layout import Choice, Form, Note, Number, Sheet, Table
from quakesheet_addin.layout.units import GRAVITY, MONEY, PER_YEAR, RATIO, SECOND, STRESS
from quakesheet_addin.parts.building import building, members
from quakesheet_addin.parts.codes import code
from quakesheet_addin.parts.settings import AMOUNT, Settings, Words, number
from quakesheet_addin.trip import Inputs

_DESIGNED, _TYPED = Text("designed", "diseñado"), Text("typed", "descrito")
EXISTING = Choice(
    "existing_frame",
    Text("Existing frame", "Marco existente"),
    Text(
        "Designed to the sheet Old code, or typed in the sheets Beams and Columns.",
        "Diseñado según la hoja Reglamento antiguo, o descrito en las hojas Vigas y Columnas.",
    ),
    options={"designed": _DESIGNED, "typed": _TYPED},
    default="designed",
)
REFERENCE = Choice(
    "reference_frame",
    Text("Reference building", "Edificio de referencia"),
    Text(
        "Designed to the sheet Code, typed in its own two sheets, or given only by the rates below.",
        "Diseñado según la hoja Reglamento, descrito en sus dos hojas, o dado solo por las tasas de abajo.",
    ),
    options={"designed": _DESIGNED, "typed": _TYPED, "rates": Text("rates only", "solo tasas")},
    default="designed",
)
_COST = number(
    "building_cost",
    ("Value of the building", "Valor del edificio"),
    (
        "Without dampers. Empty to price its concrete and steel.",
        "Sin disipadores. Vacío para valuar su concreto y su acero.",
    ),
    1000,
    1e13,
    MONEY,
    optional=True,
    format=AMOUNT,
)
_OLD_SPECTRUM = (
    number("old_c", ("c", "c"), ("The spectrum's plateau.*", "La meseta del espectro.*"), 0.02, 3, GRAVITY),
    number("old_a0", ("a0", "a0"), ("At period zero.*", "En periodo cero.*"), 0.005, 1.5, GRAVITY),
    number("old_ta", ("Ta", "Ta"), ("Where the plateau starts.*", "Inicio de la meseta.*"), 0.02, 5, SECOND),
    number("old_tb", ("Tb", "Tb"), ("Where the plateau ends.*", "Fin de la meseta.*"), 0.1, 10, SECOND),
    number("old_r", ("r", "r"), ("Of the falling branch.*", "De la rama descendente.*"), 0.3, 4),
    number(
        "old_behaviour_factor",
        ("Behaviour factor Q", "Factor de comportamiento Q"),
        (
            "It divides the forces, and multiplies the drifts.*",
            "Divide las fuerzas y multiplica las distorsiones.*",
        ),
        1,
        6,
    ),
    number(
        "old_drift_limit",
        ("Drift limit", "Distorsión permisible"),
        ("0.016 in the code of 1976.", "0.016 en el reglamento de 1976."),
        0.002,
        0.04,
        RATIO,
    ),
)
_OLD_DETAILING = (
    number(
        "old_strong_column_ratio",
        ("Strong columns", "Columna fuerte"),
        (
            "Columns' strength over beams'; 0 for no rule.*",
            "Resistencia de columnas sobre vigas; 0 sin regla.*",
        ),
        0,
        3,
    ),
    number(
        "old_confinement",
        ("Confinement of columns", "Confinamiento de columnas"),
        (
            "Hoop area over s bc f′c / fy; 0 for no rule.*",
            "Área de estribos sobre s bc f′c / fy; 0 sin regla.*",
        ),
        0,
        0.3,
    ),
    number(
        "old_hoop_spacing_depths",
        ("Hoop spacing, in depths", "Separación de estribos, en peraltes"),
        ("Near the ends, and at most 30 cm.*", "Cerca de los extremos, y a lo más 30 cm.*"),
        0.1,
        1,
    ),
)
OLD_RULES = Settings(
    OldRules(),
    Form(Text("Old seismic design", "Diseño sísmico antiguo"), _OLD_SPECTRUM),
    Form(Text("Old detailing", "Detallado antiguo"), _OLD_DETAILING),
    attributes={each.name: each.name.removeprefix("old_") for each in (*_OLD_SPECTRUM, *_OLD_DETAILING)},
)


def _strength(name: str, label: Words, low: float, high: float) -> Number:
    help = ("Empty for that of the existing building.", "Vacío para usar el del edificio existente.")
    return number(f"reference_{name}", label, help, low * KGF_CM2, high * KGF_CM2, STRESS, optional=True)


def _rate(state: str, label: Words) -> Number:
    help = ("The mean, with the epistemic uncertainty.", "La media, con la incertidumbre epistémica.")
    return number(f"given_{state}_rate", label, help, 1e-8, 2, PER_YEAR, optional=True)


_MATERIALS = (
    _strength(
        "concrete_strength", ("Its concrete strength f′c", "Su resistencia del concreto f′c"), 100, 800
    ),
    _strength("steel_strength", ("Its steel yield stress fy", "Su fluencia del acero fy"), 2000, 7000),
)
_RATES = Form(
    Text("With rates only", "Con solo tasas"),
    (
        _rate("service", ("Allowed service rate", "Tasa admisible de servicio")),
        _rate("ultimate", ("Allowed ultimate rate", "Tasa admisible última")),
        number(
            "given_period",
            ("Period to match", "Periodo por igualar"),
            ("Optional. Empty to match none.", "Opcional. Vacío para no igualar ninguno."),
            0.05,
            10,
            SECOND,
            optional=True,
        ),
        number(
            "given_collapse_rate",
            ("Allowed collapse rate", "Tasa admisible de colapso"),
            (
                "It limits spent capacity too. If empty, neither is checked.",
                "También limita la capacidad agotada. Si está vacía, no se revisan.",
            ),
            1e-8,
            0.05,
            PER_YEAR,
            optional=True,
        ),
    ),
)


def _tables(prefix: str, choice: Choice) -> tuple[Table, Table]:
    help = Text(
        f"Used only if “{choice.label.en}” is “typed”. Each storey of each frame needs one row, with its steel "
        "and hoops, or with its hinge's moments and rotations.",
        f"Solo se usa si «{choice.label.es}» es «descrito». Cada piso de cada marco requiere una fila, con su "
        "acero y estribos, o con los momentos y rotaciones de su articulación.",
    )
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
        Sheet(
            Text("Reference beams", "Vigas de referencia"),
            Text("Beams of the reference building", "Vigas del edificio de referencia"),
            "input",
            _REFERENCE_TABLES[:1],
        ),
        Sheet(
            Text("Reference columns", "Columnas de referencia"),
            Text("Columns of the reference building", "Columnas del edificio de referencia"),
            "input",
            _REFERENCE_TABLES[1:],
        ),
    ),
}
_OLD_CODE = Sheet(
    Text("Old code", "Reglamento antiguo"),
    Text("The rules that the building was designed to", "Las reglas con que se diseñó el edificio"),
    "input",
    (
        Note(
            Text(
                "Used only if the existing frame is “designed”. The defaults stand for Mexico City's lake zone in "
                "1976; those marked * have not been confirmed against the official text. Strengths, load factors "
                "and least sizes are those of 2004.",
                "Solo se usa si el marco existente es «diseñado». Los valores iniciales representan la zona del "
                "lago de la Ciudad de México en 1976; los que llevan * no se han cotejado con el texto oficial. "
                "Resistencias, factores de carga y dimensiones mínimas son los de 2004.",
            )
        ),
        *OLD_RULES.forms,
    ),
)
SHEETS = (
    Sheet(
        Text("Building", "Edificio"),
        Text("The existing building", "El edificio existente"),
        "input",
        (
            Form(Text("Frame", "Marco"), (EXISTING, _COST)),
            *building.PLAN.forms,
            *building.MATERIALS.forms,
            building.STOREYS,
        ),
        widths=(15, 19, 19, 16, 19, 36),
    ),
    *_TYPED_SHEETS[EXISTING.name],
    _OLD_CODE,
    Sheet(
        Text("Reference", "Referencia"),
        Text("The building to be matched", "El edificio que se debe igualar"),
        "input",
        (
            Note(
                Text(
                    "A building with the same plan, storeys and loads, built to today's code. Its failure rates "
                    "are the allowed ones, and its confidence levels the targets.",
                    "Un edificio con la misma planta, pisos y cargas, construido con el reglamento actual. Sus "
                    "tasas de falla son las admisibles, y sus niveles de confianza son las metas.",
                )
            ),
            Form(Text("Reference", "Referencia"), (REFERENCE, *_MATERIALS)),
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
            text = Text(
                "The reference is given only by its rates, so this one is needed.",
                "La referencia se da solo por sus tasas, así que esta hace falta.",
            )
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
            yield Text(
                "its typed beams and columns were not used. To use them, choose “typed”.",
                "no se usaron sus vigas y columnas. Para usarlas, elija «descrito».",
            ).about(choice.label)
    if isinstance(reference, AllowedRates):
        return
    if any(inputs[field.name] for field in _RATES.fields):
        yield Text(
            "the typed rates and period were not used. To use them, choose “rates only”.",
            "no se usaron las tasas ni el periodo escritos. Para usarlos, elija «solo tasas».",
        ).about(REFERENCE.label)
    if reference.members is None:
        yield from code.cautions(inputs, reference.rules)
