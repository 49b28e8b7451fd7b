"""Steel frames as typed: their shapes, material and price, and the choice between hinges and fibres."""

from collections.abc import Mapping
from typing import Any

from quakesheet.cost import CostModel
from quakesheet.errors import InputError, Problem
from quakesheet.structure import (
    Beam,
    Column,
    Materials,
    ModelOptions,
    Shape,
    plate_shape,
    steel_beam,
    steel_column,
    w_shape,
)
from quakesheet.text import Text
from quakesheet.units import MM, MPA
from quakesheet_addin.layout import Number, Table, Unit
from quakesheet_addin.layout.catalogue import Catalogue
from quakesheet_addin.layout.fields import number
from quakesheet_addin.layout.units import METRE, RATIO, STRESS
from quakesheet_addin.parts.building.member_tables import MemberTable, MemberTables
from quakesheet_addin.parts.building.members import LINE, MILLIMETRE, PLACE, together
from quakesheet_addin.parts.settings import Settings

words = Catalogue(__file__)

MATERIAL = Settings(
    Materials(),
    words.form(
        "material",
        (
            words.number("structural_strength", 200 * MPA, 700 * MPA, STRESS, format="#,##0"),
            words.number("structural_modulus", 150_000 * MPA, 250_000 * MPA, STRESS, format="#,##0"),
        ),
    ),
)
MEMBER_MODEL = words.choice("member_model", ("hinges", "fibres"), default=ModelOptions.member_model)
_MEAN_RATIO = words.number("structural_mean_ratio", 0.8, 1.6, format="0.000")
MODEL = Settings(
    ModelOptions(),
    words.form(
        "steel_and_fibres",
        (
            MEMBER_MODEL,
            _MEAN_RATIO,
            words.number("fibre_hardening", 0.001, 0.05, RATIO),
        ),
    ),
)
HINGED_MODEL = Settings(ModelOptions(), words.form("hinged_model", (_MEAN_RATIO,)))
"""In place of `MODEL`, for a kind of workbook that has no fibres."""
DAMPED_AS_CONCRETE = words.text("damped_as_concrete")
PRICE = Settings(
    CostModel(),
    words.form(
        "initial_cost_of_steel",
        (words.number("structural_steel_price", 0.01, 1e9, Unit("$/t"), format="#,##0.00"),),
    ),
)


def _plate(name: str, label: Text, low: float, high: float) -> Number:
    help = words.text("plate.help")
    return number(name, label, help, low * MM, high * MM, MILLIMETRE, optional=True, width=12)


_PLATES = (
    _plate(*words.labelled("shape_depth"), 100, 2500),
    _plate(*words.labelled("flange_width"), 75, 1200),
    _plate(*words.labelled("flange_thickness"), 4, 160),
    _plate(*words.labelled("web_thickness"), 3, 120),
)
SECTION = (words.field("shape", optional=True), *_PLATES)
BRACING = words.number("bracing", 0.3, 20, METRE, optional=True)
_HELP = words.text("tables_help")


def _example(lower: str, upper: str) -> list[dict[str, Any]]:
    return [
        {"first_storey": a, "last_storey": b, "shape": name} for a, b, name in ((1, 3, lower), (4, 5, upper))
    ]


BEAMS = Table(
    "steel_beams",
    words.text("steel_beams.title"),
    _HELP,
    (*PLACE, *SECTION, BRACING),
    example=_example("W21x57", "W18x50"),
    rows=20,
)
COLUMNS = Table(
    "steel_columns",
    words.text("steel_columns.title"),
    _HELP,
    (*PLACE, LINE, *SECTION),
    example=_example("W18x119", "W18x86"),
    rows=20,
)


def read_beam(row: Mapping[str, Any]) -> Beam:
    return steel_beam(
        (row["first_storey"], row["last_storey"]), row["frame"], read_shape(row), row["bracing"]
    )


def read_column(row: Mapping[str, Any]) -> Column:
    return steel_column((row["first_storey"], row["last_storey"]), row["frame"], row["line"], read_shape(row))


def read_shape(row: Mapping[str, Any]) -> Shape:
    names = [plate.name for plate in _PLATES]
    if (row["shape"] is None) == all(row[name] is None for name in names):
        text = words.text("shape_or_plates")
        raise InputError(Problem(text, column="shape"))
    plates = together(row, *names)
    try:
        return plate_shape(*plates) if plates else w_shape(row["shape"])
    except InputError as error:
        raise InputError(Problem(error.problems[0].text, column=names[0] if plates else "shape")) from None


TABLES = MemberTables(
    {
        "beams": MemberTable(BEAMS, read_beam, BEAMS.title, words.text("beams_sheet_title")),
        "columns": MemberTable(COLUMNS, read_column, COLUMNS.title, words.text("columns_sheet_title")),
    },
    of_steel=True,
)
