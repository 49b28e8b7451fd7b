"""What every cross-section can tell, and what it must know of the member in which it is used."""

from abc import ABC, abstractmethod
from collections.abc import Iterator
from dataclasses import dataclass

from quakesheet.structure.fibre_section import Layer
from quakesheet.structure.hinges import Hinge, HingeOptions, RotationRule
from quakesheet.structure.materials import Materials
from quakesheet.structure.model import Spring
from quakesheet.text import Text


@dataclass(frozen=True)
class Slab:
    """The strip of slab that bends with a beam."""

    overhang: float = 0.0
    """Its width beyond the beam's, on both sides together."""
    thickness: float = 0.0
    steel_ratio: float = 0.0


NO_SLAB = Slab()


@dataclass(frozen=True)
class Placement:
    """The circumstances of one member, on which its section's hinge depends."""

    materials: Materials
    length: float
    """Between the faces of its joints."""
    axial: float = 0.0
    """A column's compression under gravity."""
    load: float = 0.0
    """The uniform load, per metre, that gives a beam's moment at midspan."""
    slab: Slab = NO_SLAB
    rotation_rule: RotationRule = "curvature"


class Section(ABC):
    """A section that bends in the plane of its `depth`."""

    width: float
    depth: float

    @abstractmethod
    def modulus(self, materials: Materials) -> float: ...

    @abstractmethod
    def unit_weight(self, materials: Materials) -> float: ...

    @abstractmethod
    def rigidities(self, modulus: float, cracked_share: float) -> tuple[float, float]:
        """EA and EI. A material that cracks keeps only `cracked_share` of its EI."""

    def cracked_share(self, at: Placement) -> float:
        """The share of its EI that the member keeps at yield."""
        return 1.0

    @abstractmethod
    def area_below(self, slab_thickness: float) -> float:
        """The area of a beam that is not already counted in the slab."""

    @abstractmethod
    def column_volume(self, height: float, slab_thickness: float) -> float:
        """The volume of a column that is not already counted in the slab."""

    @abstractmethod
    def hinge(self, at: Placement) -> Hinge | None:
        """The plastic hinge at either end; None if gravity alone breaks the member."""

    @abstractmethod
    def springs(
        self, hinge: Hinge, rigidity: float, length: float, options: HingeOptions, count: int
    ) -> tuple[Spring, Spring]:
        """The springs at the start and end of `count` like members side by side, each of this rigidity."""

    @abstractmethod
    def fibres(self, at: Placement, hardening: float, count: int) -> tuple[Layer, ...] | None:
        """The fibres of `count` like members side by side; None if the section is not known well enough."""

    def fibre_hinge(self, at: Placement) -> Hinge | None:
        """What stands for the hinge when the member is modelled with fibres: only its moments count."""
        return self.hinge(at)

    @abstractmethod
    def faults(self, materials: Materials) -> Iterator[Text]:
        """Why the section cannot be analysed."""
