"""Concrete beams and columns, as typed."""

from collections.abc import Mapping
from typing import Any

from quakesheet.errors import InputError, Problem
from quakesheet.structure import Beam, Column, Hinge, Hoops
from quakesheet.text import Text
from quakesheet.units import CM2, KN, MM
from quakesheet_addin.layout import Number, Table, Unit
from quakesheet_addin.layout.catalogue import Catalogue
from quakesheet_addin.layout.fields import number
from quakesheet_addin.layout.units import CENTIMETRE, MOMENT, RADIAN, STEEL_AREA
from quakesheet_addin.parts.building.building import MOST_STOREYS
from quakesheet_addin.parts.building.member_tables import MemberTable, MemberTables

words = Catalogue(__file__)

MILLIMETRE = Unit("mm", MM)
FRAMES = {"exterior": "exterior", "interior": "interior"}
LINES = words.options("lines", "outer", "inner")


def _steel(name: str, label: Text, help: Text) -> Number:
    return number(name, label, help, 0.5 * CM2, 2000 * CM2, STEEL_AREA, optional=True, width=9)


def _moment(name: str, label: Text) -> Number:
    help = words.text("moment.help")
    return number(name, label, help, KN, 1e5 * KN, MOMENT, optional=True, width=10)


def _rotation(name: str, label: Text) -> Number:
    help = words.text("rotation.help")
    return number(name, label, help, 0.001, 0.2, RADIAN, optional=True, width=10)


PLACE = (
    words.number("first_storey", 1, MOST_STOREYS, whole=True, width=8),
    words.number("last_storey", 1, MOST_STOREYS, whole=True, width=8),
    words.choice("frame", FRAMES, optional=True, width=10),
)
LINE = words.choice("line", LINES, optional=True, width=11)
_SIZE = (
    words.number("width", 0.15, 3, CENTIMETRE, width=8),
    words.number("depth", 0.15, 3, CENTIMETRE, width=8),
)
_HOOPS = (
    words.number("hoop_diameter", 4 * MM, 26 * MM, MILLIMETRE, optional=True, width=10),
    words.number("hoop_spacing", 0.03, 0.8, CENTIMETRE, optional=True, width=11),
    words.number("hoop_legs", 2, 16, whole=True, default=Hoops.legs, width=8),
)
_HELP = words.text("tables_help")
_EXAMPLE_HOOPS = {"hoop_diameter": 0.0095, "hoop_spacing": 0.1}
BEAMS = Table(
    "beams",
    words.text("beams.title"),
    _HELP,
    (
        *PLACE,
        *_SIZE,
        _steel(*words.entry("top_steel")),
        _steel(*words.entry("bottom_steel")),
        *_HOOPS,
        _moment(*words.labelled("positive_moment")),
        _moment(*words.labelled("negative_moment")),
        _rotation(*words.labelled("positive_rotation")),
        _rotation(*words.labelled("negative_rotation")),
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
    words.text("columns.title"),
    _HELP,
    (
        *PLACE,
        LINE,
        *_SIZE,
        _steel(*words.entry("steel")),
        *_HOOPS,
        _moment(*words.labelled("moment")),
        _rotation(*words.labelled("rotation")),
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
        text = words.text("needed_with_neighbours")
        raise InputError(*(Problem(text, column=name) for name in missing))
    return [] if missing else [row[name] for name in names]


TABLES = MemberTables(
    {
        "beams": MemberTable(
            BEAMS, read_beam, words.text("beams_sheet.name"), words.text("beams_sheet.title")
        ),
        "columns": MemberTable(
            COLUMNS, read_column, words.text("columns_sheet.name"), words.text("columns_sheet.title")
        ),
    }
)
