"""A regular frame building: its plan, storeys, loads and materials."""

from dataclasses import dataclass, field, replace
from typing import Literal

from quakesheet.errors import InputError, Problem
from quakesheet.structure.materials import Materials
from quakesheet.text import Text
from quakesheet.units import KGF

Frame = Literal["exterior", "interior"]
Line = Literal["outer", "inner"]
"""Where a column stands in its frame: at one of the two ends, or between bays."""


@dataclass(frozen=True)
class Storey:
    """A storey and the floor on top of it. Loads are in Pa."""

    height: float = 4.0
    dead_load: float = 200 * KGF
    """Finishes, partitions and services. The slab, beams and columns are weighed from their sizes."""
    maximum_live_load: float = 250 * KGF
    instantaneous_live_load: float = 180 * KGF


@dataclass(frozen=True)
class Building:
    """Equal bays each way. The ground shakes along `bays`; `cross_bays` run across the shaking."""

    storeys: tuple[Storey, ...]
    """From the ground up."""
    bays: int = 3
    bay_width: float = 6.0
    cross_bays: int = 3
    cross_bay_width: float = 6.0
    slab_thickness: float = 0.14
    slab_steel_ratio: float = 0.004
    """Steel over the slab's section, in each direction."""
    materials: Materials = field(default_factory=Materials)
    name: str = ""

    def __post_init__(self) -> None:
        sizes = (self.bays, self.bay_width, self.cross_bays, self.cross_bay_width, self.slab_thickness)
        if not self.storeys or not all(size > 0 for size in (*sizes, *self.heights)):
            text = Text(
                "A building needs at least one storey and one bay each way, and sizes above zero.",
                "Un edificio necesita al menos un piso y una crujía por dirección, y medidas mayores que cero.",
            )
            raise InputError(Problem(text, "storeys"))

    @property
    def heights(self) -> tuple[float, ...]:
        return tuple(storey.height for storey in self.storeys)

    @property
    def length(self) -> float:
        return self.bays * self.bay_width

    @property
    def width(self) -> float:
        return self.cross_bays * self.cross_bay_width

    @property
    def floor_area(self) -> float:
        """Of all the floors together."""
        return self.length * self.width * len(self.storeys)

    @property
    def frames(self) -> dict[Frame, int]:
        """How many frames of each kind stand along the shaking."""
        return {"exterior": 2, "interior": self.cross_bays - 1} if self.cross_bays > 1 else {"exterior": 2}

    @property
    def lines(self) -> dict[Line, int]:
        """How many columns of each kind one frame has."""
        return {"outer": 2, "inner": self.bays - 1} if self.bays > 1 else {"outer": 2}

    def turned(self) -> "Building":
        """The same building, shaken in its other direction."""
        return replace(
            self,
            bays=self.cross_bays,
            bay_width=self.cross_bay_width,
            cross_bays=self.bays,
            cross_bay_width=self.bay_width,
        )


def cross_frame(line: Line) -> Frame:
    """The frame across the shaking that passes through a column line."""
    return "exterior" if line == "outer" else "interior"


def cross_line(frame: Frame) -> Line:
    """Where the columns of a frame stand in the frames across it."""
    return "outer" if frame == "exterior" else "inner"
