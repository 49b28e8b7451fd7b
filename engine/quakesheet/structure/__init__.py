"""Buildings, their members and the models made from them, as plain data."""

from quakesheet.structure.building import Building, Materials, Storey
from quakesheet.structure.hinges import HingeOptions
from quakesheet.structure.idealize import ModelOptions
from quakesheet.structure.members import Beam, Column, Hinge, Hoops, Members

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
    "Storey",
]
