"""Buildings, their members and the models made from them, as plain data."""

from quakesheet.structure.hinges import Hinge, HingeOptions
from quakesheet.structure.materials import Materials
from quakesheet.structure.options import ModelOptions
from quakesheet.structure.regular.building import Building, Storey
from quakesheet.structure.regular.members import Beam, Column, Members, steel_beam, steel_column
from quakesheet.structure.sections.moment_curvature import Hoops
from quakesheet.structure.sections.shapes import Shape, plate_shape, w_shape

__all__ = [
    "Beam",
    "Building",
    "Column",
    "Hinge",
    "HingeOptions",
    "Hoops",
    "Materials",
    "Members",
    "ModelOptions",
    "Shape",
    "Storey",
    "plate_shape",
    "steel_beam",
    "steel_column",
    "w_shape",
]
