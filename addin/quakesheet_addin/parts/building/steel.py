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
from quakesheet_addin.layout import Number, Sheet, Table, Unit
from quakesheet_addin.layout.catalogue import Catalogue
from quakesheet_addin.layout.fields import number
from quakesheet_addin.layout.units import METRE, RATIO, STRESS
from quakesheet_addin.parts.building.members import LINE, MILLIMETRE, PLACE, together
from quakesheet_addin.parts.settings import Settings
from quakesheet_addin.trip import Inputs

words = Catalogue(__file__)

MATERIAL = Settings(
    Materials(),
    words.form(
        "structural_steel_for_steel",
        (
            words.number("structural_strength", 200 * MPA, 700 * MPA, STRESS, format="#,##0"),
            words.number("structural_modulus", 150_000 * MPA, 250_000 * MPA, STRESS, format="#,##0"),
        ),
    ),
)
MEMBER_MODEL = words.choice("member_model", ("hinges", "fibres"), default=ModelOptions.member_model)
MODEL = Settings(
    ModelOptions(),
    words.form(
        "steel_and_fibres",
        (
            MEMBER_MODEL,
            words.number("structural_mean_ratio", 0.8, 1.6, format="0.000"),
            words.number("fibre_hardening", 0.001, 0.05, RATIO),
        ),
    ),
)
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
_HELP = words.text("used_only_when_sheet_building_says")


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
SHEETS = (
    Sheet(BEAMS.title, words.text("beams_of_steel_frame"), "input", (BEAMS,)),
    Sheet(COLUMNS.title, words.text("columns_of_steel_frame"), "input", (COLUMNS,)),
)


def read_members(inputs: Inputs) -> Members:
    inputs.aliases |= {"beams": BEAMS.name, "columns": COLUMNS.name}
    beams, columns = inputs.gather(
        lambda i: i.each_row(BEAMS.name, read_beam), lambda i: i.each_row(COLUMNS.name, read_column)
    )
    if not beams and not columns:
        text = words.text("no_steel_members_are_listed")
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
        text = words.text("give_either_shape_name")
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
