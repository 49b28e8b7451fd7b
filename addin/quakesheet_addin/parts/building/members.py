"""The beams and columns of an existing building, as typed."""

from collections.abc import Mapping, Sequence
from typing import Any

from quakesheet.errors import InputError, Problem
from quakesheet.structure import Beam, Column, Hinge, Hoops, Members
from quakesheet.text import Text
from quakesheet.units import CM2, KN, MM
from quakesheet_addin.layout import Choice, Number, Sheet, Table, Unit
from quakesheet_addin.layout.units import CENTIMETRE, MOMENT, RADIAN, STEEL_AREA
from quakesheet_addin.parts.building.building import MOST_STOREYS
from quakesheet_addin.parts.settings import Words, number
from quakesheet_addin.trip import Inputs

MILLIMETRE = Unit("mm", MM)
FRAMES = {"exterior": "exterior", "interior": "interior"}
LINES = {"outer": Text("outer", "de extremo"), "inner": Text("inner", "central")}


def _steel(name: str, label: Words, help: Words) -> Number:
    return number(name, label, help, 0.5 * CM2, 2000 * CM2, STEEL_AREA, optional=True, width=9)


def _moment(name: str, label: Words) -> Number:
    help = (
        "The hinge's yield moment, as it is to be analysed.",
        "El momento de fluencia de la articulación, tal como se analizará.",
    )
    return number(name, label, help, KN, 1e5 * KN, MOMENT, optional=True, width=10)


def _rotation(name: str, label: Words) -> Number:
    help = (
        "The plastic rotation at which strength starts to fall.",
        "La rotación plástica en la que empieza a caer la resistencia.",
    )
    return number(name, label, help, 0.001, 0.2, RADIAN, optional=True, width=10)


PLACE = (
    number(
        "first_storey",
        ("From storey", "Del piso"),
        ("The lowest, from 1.", "El más bajo, desde 1."),
        1,
        MOST_STOREYS,
        whole=True,
        width=8,
    ),
    number(
        "last_storey",
        ("To storey", "Al piso"),
        ("The highest.", "El más alto."),
        1,
        MOST_STOREYS,
        whole=True,
        width=8,
    ),
    Choice(
        "frame",
        Text("Frame", "Marco"),
        Text("Empty for all frames.", "Vacío para todos los marcos."),
        options=FRAMES,
        optional=True,
        width=10,
    ),
)
LINE = Choice(
    "line",
    Text("Position", "Posición"),
    Text(
        "At the frame's ends, or between bays. Empty for all.",
        "En los extremos del marco, o entre crujías. Vacía para todas.",
    ),
    options=LINES,
    optional=True,
    width=11,
)
_SIZE = (
    number(
        "width",
        ("Width", "Ancho"),
        ("Across the shaking.", "Perpendicular al sismo."),
        0.15,
        3,
        CENTIMETRE,
        width=8,
    ),
    number(
        "depth",
        ("Depth", "Peralte"),
        (
            "In the frame's plane; a beam's includes the slab.",
            "En el plano del marco; el de una viga incluye la losa.",
        ),
        0.15,
        3,
        CENTIMETRE,
        width=8,
    ),
)
_HOOPS = (
    number(
        "hoop_diameter",
        ("Hoop diameter", "Diámetro de estribo"),
        ("9.5 for a no. 3 bar.", "9.5 para una barra del no. 3."),
        4 * MM,
        26 * MM,
        MILLIMETRE,
        optional=True,
        width=10,
    ),
    number(
        "hoop_spacing",
        ("Hoop spacing", "Separación de estribos"),
        ("Near the member's ends.", "Cerca de los extremos del elemento."),
        0.03,
        0.8,
        CENTIMETRE,
        optional=True,
        width=11,
    ),
    number(
        "hoop_legs",
        ("Hoop legs", "Ramas de estribo"),
        (
            "Bars that cross the section each way; 2 if empty.",
            "Barras que cruzan la sección por dirección; 2 si se deja vacío.",
        ),
        2,
        16,
        whole=True,
        default=Hoops.legs,
        width=8,
    ),
)
_HELP = Text(
    "Used only when the sheet Building says that the members are existing. Each storey of each frame needs "
    "one row. Give the steel and hoops, or else the hinge's moments and rotations, which then take their "
    "place.",
    "Solo se usa si la hoja Edificio indica que los elementos son existentes. Cada piso de cada marco "
    "requiere una fila. Dé el acero y los estribos, o bien los momentos y rotaciones de la articulación, que "
    "los sustituyen.",
)
_EXAMPLE_HOOPS = {"hoop_diameter": 0.0095, "hoop_spacing": 0.1}
BEAMS = Table(
    "beams",
    Text("Beams along the shaking", "Vigas en la dirección del sismo"),
    _HELP,
    (
        *PLACE,
        *_SIZE,
        _steel(
            "top_steel",
            ("Top steel", "Acero superior"),
            ("At the ends, without the slab's.", "En los extremos, sin el de la losa."),
        ),
        _steel("bottom_steel", ("Bottom steel", "Acero inferior"), ("At the ends.", "En los extremos.")),
        *_HOOPS,
        _moment("positive_moment", ("Sagging moment", "Momento positivo")),
        _moment("negative_moment", ("Hogging moment", "Momento negativo")),
        _rotation("positive_rotation", ("Sagging rotation", "Rotación positiva")),
        _rotation("negative_rotation", ("Hogging rotation", "Rotación negativa")),
    ),
    example=[
        {
            "first_storey": first,
            "last_storey": last,
            "width": 0.35,
            "depth": depth,
            "top_steel": top * CM2,
            "bottom_steel": bottom * CM2,
            "hoop_legs": 2,
        }
        | _EXAMPLE_HOOPS
        for first, last, depth, top, bottom in ((1, 3, 0.75, 25.4, 15.2), (4, 5, 0.6, 15.2, 10.1))
    ],
    rows=20,
)
COLUMNS = Table(
    "columns",
    Text("Columns", "Columnas"),
    _HELP,
    (
        *PLACE,
        LINE,
        *_SIZE,
        _steel(
            "steel",
            ("Steel", "Acero"),
            (
                "All longitudinal bars, evenly round the sides.",
                "Todas las barras longitudinales, repartidas en el perímetro.",
            ),
        ),
        *_HOOPS,
        _moment("moment", ("Moment", "Momento")),
        _rotation("rotation", ("Rotation", "Rotación")),
    ),
    example=[
        {
            "first_storey": first,
            "last_storey": last,
            "width": side,
            "depth": side,
            "steel": steel * CM2,
            "hoop_legs": 4,
        }
        | _EXAMPLE_HOOPS
        for first, last, side, steel in ((1, 3, 0.65, 81.1), (4, 5, 0.55, 60.8))
    ],
    rows=20,
)
SHEETS = (
    Sheet(
        Text("Beams", "Vigas"),
        Text("Beams of an existing building", "Vigas de un edificio existente"),
        "input",
        (BEAMS,),
    ),
    Sheet(
        Text("Columns", "Columnas"),
        Text("Columns of an existing building", "Columnas de un edificio existente"),
        "input",
        (COLUMNS,),
    ),
)


def read_members(inputs: Inputs, prefix: str = "") -> Members:
    """`prefix` leads the names of another pair of tables with the same columns."""
    beams, columns = inputs.gather(
        lambda i: i.each_row(prefix + BEAMS.name, read_beam),
        lambda i: i.each_row(prefix + COLUMNS.name, read_column),
    )
    return Members(tuple(beams), tuple(columns))


def were_typed(inputs: Inputs, prefix: str = "", tables: Sequence[Table] = (BEAMS, COLUMNS)) -> bool:
    """Whether the tables hold anything but the example."""

    def cells(table: Table, rows: Any) -> list[list[Any]]:
        return [[c.cell(row.get(c.name), inputs.dialect) for c in table.columns] for row in rows]

    return any(cells(t, inputs[prefix + t.name]) not in ([], cells(t, t.example)) for t in tables)


def read_beam(row: Mapping[str, Any]) -> Beam:
    hinge = together(row, "positive_moment", "negative_moment", "positive_rotation", "negative_rotation")
    storeys = (row["first_storey"], row["last_storey"])
    steel = (row["top_steel"], row["bottom_steel"])
    return Beam(
        storeys,
        row["frame"],
        row["width"],
        row["depth"],
        *steel,
        _hoops(row),
        Hinge(*hinge) if hinge else None,
    )


def read_column(row: Mapping[str, Any]) -> Column:
    typed = together(row, "moment", "rotation")
    hinge = Hinge(typed[0], typed[0], typed[1], typed[1]) if typed else None
    storeys = (row["first_storey"], row["last_storey"])
    return Column(
        storeys, row["frame"], row["line"], row["width"], row["depth"], row["steel"], _hoops(row), hinge
    )


def _hoops(row: Mapping[str, Any]) -> Hoops | None:
    typed = together(row, "hoop_diameter", "hoop_spacing")
    return Hoops(typed[0], typed[1], row["hoop_legs"]) if typed else None


def together(row: Mapping[str, Any], *names: str) -> list[float]:
    """The values of columns that are given all together, or not at all."""
    missing = [name for name in names if row[name] is None]
    if 0 < len(missing) < len(names):
        text = Text(
            "Its neighbours are filled in, so this is needed too.",
            "Las celdas vecinas tienen datos, así que este también hace falta.",
        )
        raise InputError(*(Problem(text, column=name) for name in missing))
    return [] if missing else [row[name] for name in names]
