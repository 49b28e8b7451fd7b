"""Steel frames as typed: their shapes, material and price, and the choice between hinges and fibres."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from quakesheet.cost import CostModel
from quakesheet.errors import InputError, Problem
from quakesheet.structure import (
    Beam,
    Building,
    Column,
    Materials,
    Members,
    ModelOptions,
    Shape,
    plate_shape,
    steel_beam,
    steel_column,
    w_shape,
)
from quakesheet.text import Text
from quakesheet.units import MM, MPA
from quakesheet_addin.layout import Choice, Field, Form, Number, Sheet, Table, Unit
from quakesheet_addin.layout.units import METRE, RATIO, STRESS
from quakesheet_addin.parts.building.members import LINE, MILLIMETRE, PLACE, together
from quakesheet_addin.parts.settings import Settings, Words, number
from quakesheet_addin.trip import Inputs

MATERIAL = Settings(
    Materials(),
    Form(
        Text("Structural steel (for steel frames)", "Acero estructural (para marcos de acero)"),
        (
            number(
                "structural_strength",
                ("Yield stress of the shapes Fy", "Fluencia de los perfiles Fy"),
                (
                    "As specified. The default is that of A992 and A572 grade 50.",
                    "La especificada. El valor inicial es el del A992 y el A572 grado 50.",
                ),
                200 * MPA,
                700 * MPA,
                STRESS,
                format="#,##0",
            ),
            number(
                "structural_modulus",
                ("Modulus of the shapes E", "Módulo de los perfiles E"),
                ("Steel members have their whole EI.", "Los elementos de acero tienen todo su EI."),
                150_000 * MPA,
                250_000 * MPA,
                STRESS,
                format="#,##0",
            ),
        ),
    ),
)
MEMBER_MODEL = Choice(
    "member_model",
    Text("Members are modelled with", "Los elementos se modelan con"),
    Text(
        "Hinges lose strength; those of steel are IMK. Fibres follow the axial load, and run slowly in OpenSees.",
        "Las articulaciones pierden resistencia; las de acero son IMK. Las fibras siguen la carga axial; son lentas.",
    ),
    options={"hinges": Text("hinges", "articulaciones"), "fibres": Text("fibres", "fibras")},
    default=ModelOptions.member_model,
)
MODEL = Settings(
    ModelOptions(),
    Form(
        Text("Steel and fibres", "Acero y fibras"),
        (
            MEMBER_MODEL,
            number(
                "structural_mean_ratio",
                ("Mean over nominal Fy of shapes", "Fy medio entre nominal, perfiles"),
                (
                    "Used with mean properties: 1.1 for A992, 1.5 for A36.",
                    "Se usa con propiedades medias: 1.1 para A992 y 1.5 para A36.",
                ),
                0.8,
                1.6,
                format="0.000",
            ),
            number(
                "fibre_hardening",
                ("Hardening of steel fibres", "Endurecimiento de fibras de acero"),
                (
                    "Of shapes and bars: the slope after yield, over the modulus.",
                    "De perfiles y barras: la pendiente tras la fluencia, entre el módulo.",
                ),
                0.001,
                0.05,
                RATIO,
            ),
        ),
    ),
)
DAMPED_AS_CONCRETE = Text(
    "Damping is still 0.05, as for concrete. Steel frames are often given 0.02, which raises drifts and rates.",
    "El amortiguamiento sigue en 0.05, como en concreto. En marcos de acero suele usarse 0.02, que da "
    "distorsiones y tasas mayores.",
)
PRICE = Settings(
    CostModel(),
    Form(
        Text("Initial cost of steel frames", "Costo inicial de marcos de acero"),
        (
            number(
                "structural_steel_price",
                ("Structural steel", "Acero estructural"),
                (
                    "A tonne of shapes, before labour. The default is an assumption, in pesos of 2016.",
                    "Una tonelada de perfiles, sin mano de obra. El valor inicial es supuesto, en pesos de 2016.",
                ),
                0.01,
                1e9,
                Unit("$/t"),
                format="#,##0.00",
            ),
        ),
    ),
)


def _plate(name: str, label: Words, low: float, high: float) -> Number:
    help = ("Only for a section with no name.", "Solo para una sección sin nombre.")
    return number(name, label, help, low * MM, high * MM, MILLIMETRE, optional=True, width=12)


_PLATES = (
    _plate("shape_depth", ("Shape depth", "Peralte del perfil"), 100, 2500),
    _plate("flange_width", ("Flange width", "Ancho del patín"), 75, 1200),
    _plate("flange_thickness", ("Flange thickness", "Espesor del patín"), 4, 160),
    _plate("web_thickness", ("Web thickness", "Espesor del alma"), 3, 120),
)
SECTION = (
    Field(
        "shape",
        Text("Shape", "Perfil"),
        Text(
            "An AISC W shape, such as W14x90. Empty to give four dimensions instead.",
            "Un perfil W del AISC, como W14x90. Vacío para dar en su lugar cuatro dimensiones.",
        ),
        optional=True,
    ),
    *_PLATES,
)
BRACING = number(
    "bracing",
    ("Unbraced length", "Longitud sin arriostrar"),
    (
        "Between lateral braces. Empty for 50 ry, as in a ductile frame.",
        "Entre arriostramientos laterales. Vacía para 50 ry, como en un marco dúctil.",
    ),
    0.3,
    20,
    METRE,
    optional=True,
)
_HELP = Text(
    "Used only when the sheet Building says that the members are of steel. Each storey of each frame needs one "
    "row. Name a W shape, or give the four dimensions of a welded I section. All bend about their strong axis.",
    "Solo se usa si la hoja Edificio indica que los elementos son de acero. Cada piso de cada marco requiere una "
    "fila. Nombre un perfil W, o dé las cuatro dimensiones de una sección I soldada. Todos se flexionan en su eje "
    "fuerte.",
)


def _example(lower: str, upper: str) -> list[dict[str, Any]]:
    return [
        {"first_storey": a, "last_storey": b, "shape": name} for a, b, name in ((1, 3, lower), (4, 5, upper))
    ]


BEAMS = Table(
    "steel_beams",
    Text("Steel beams", "Vigas de acero"),
    _HELP,
    (*PLACE, *SECTION, BRACING),
    example=_example("W21x57", "W18x50"),
    rows=20,
)
COLUMNS = Table(
    "steel_columns",
    Text("Steel columns", "Columnas de acero"),
    _HELP,
    (*PLACE, LINE, *SECTION),
    example=_example("W18x119", "W18x86"),
    rows=20,
)
SHEETS = (
    Sheet(BEAMS.title, Text("Beams of a steel frame", "Vigas de un marco de acero"), "input", (BEAMS,)),
    Sheet(
        COLUMNS.title, Text("Columns of a steel frame", "Columnas de un marco de acero"), "input", (COLUMNS,)
    ),
)


def read_members(inputs: Inputs) -> Members:
    inputs.aliases |= {"beams": BEAMS.name, "columns": COLUMNS.name}
    beams, columns = inputs.gather(
        lambda i: i.each_row(BEAMS.name, read_beam), lambda i: i.each_row(COLUMNS.name, read_column)
    )
    if not beams and not columns:
        text = Text(
            "No steel members are listed. Fill in the sheets Steel beams and Steel columns; if this workbook "
            "lacks them, copy your inputs into a new one.",
            "No hay elementos de acero. Llene las hojas Vigas de acero y Columnas de acero; si este libro no las "
            "tiene, copie sus datos en uno nuevo.",
        )
        raise InputError(Problem(text, BEAMS.name))
    return Members(tuple(beams), tuple(columns))


def read_beam(row: Mapping[str, Any]) -> Beam:
    return steel_beam(
        (row["first_storey"], row["last_storey"]), row["frame"], read_shape(row), row["bracing"]
    )


def read_column(row: Mapping[str, Any]) -> Column:
    return steel_column((row["first_storey"], row["last_storey"]), row["frame"], row["line"], read_shape(row))


def read_shape(row: Mapping[str, Any]) -> Shape:
    names = [plate.name for plate in _PLATES]
    if (row["shape"] is None) == all(row[name] is None for name in names):
        text = Text(
            "Give either a shape's name or its four dimensions, but not both.",
            "Dé el nombre del perfil o bien sus cuatro dimensiones, pero no ambos.",
        )
        raise InputError(Problem(text, column="shape"))
    plates = together(row, *names)
    try:
        return plate_shape(*plates) if plates else w_shape(row["shape"])
    except InputError as error:
        raise InputError(Problem(error.problems[0].text, column=names[0] if plates else "shape")) from None


def with_material(inputs: Inputs, building: Building) -> Building:
    return replace(building, materials=_given(MATERIAL, inputs, building.materials))


def with_model(inputs: Inputs, options: ModelOptions) -> ModelOptions:
    return _given(MODEL, inputs, options)


def with_price(inputs: Inputs, costs: CostModel) -> CostModel:
    return _given(PRICE, inputs, costs)


def _given(settings: Settings[Any], inputs: Inputs, others: Any) -> Any:
    return replace(others, **{attribute: inputs[name] for name, attribute in settings.attributes.items()})
