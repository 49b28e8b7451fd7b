"""The properties of steel shapes."""

from collections.abc import Callable
from typing import Any

from quakesheet.errors import InputError
from quakesheet.structure import Shape, w_shape
from quakesheet_addin.functions import cells
from quakesheet_addin.functions.declaration import Argument, Group
from quakesheet_addin.layout.catalogue import Catalogue

words = Catalogue(__file__)

GROUP = Group(words.text("steel_shapes"))

_PROPERTIES: dict[str, Callable[[Shape], float]] = {
    "d": lambda shape: shape.depth,
    "bf": lambda shape: shape.flange_width,
    "tf": lambda shape: shape.flange_thickness,
    "tw": lambda shape: shape.web_thickness,
    "a": lambda shape: shape.area,
    "ix": lambda shape: shape.inertia,
    "zx": lambda shape: shape.plastic_modulus,
    "ry": lambda shape: shape.weak_radius,
    "mass": lambda shape: shape.mass,
}
_NAMES = words.text("names")


def _shape(given: Any, name: str) -> Shape:
    cell = cells.one_cell(given, name)
    if cells.is_blank(cell) or not isinstance(cell, str) or len(cell) > 30:
        raise cells.unwanted(cell, name, words.text("name_such_as_w14x90"))
    try:
        return w_shape(cell)
    except InputError as error:
        raise InputError(error.problems[0].text.about(name)) from None


def _property(given: Any, name: str) -> Callable[[Shape], float]:
    cell = cells.one_cell(given, name)
    if (key := str(cell).strip().lower()) not in _PROPERTIES:
        raise cells.unwanted(cell, name, _NAMES)
    return _PROPERTIES[key]


@GROUP.declare(
    "QS_W_SHAPE",
    words.text("w_shape.help"),
    Argument(*words.labelled("shape"), _shape),
    Argument("quantity", words.text("one_of_names", names=_NAMES), _property),
    example=("W14x90", "Zx"),
)
def shape_property(shape: Shape, quantity: Callable[[Shape], float]) -> float:
    return quantity(shape)
