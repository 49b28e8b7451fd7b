"""What automatic design asks of a building code."""

from dataclasses import dataclass
from typing import Protocol

from numpy.typing import ArrayLike

from quakesheet.units import Array


@dataclass(frozen=True)
class Basis:
    """A code's factors for dead + maximum live load, and its shares of the gross EI for analysis."""

    dead_factor: float
    live_factor: float
    beam_rigidity: float
    column_rigidity: float


class Code(Protocol):
    """Ordinates are in g, and periods in s. A code is frozen and hashable, since designs are cached by it."""

    @property
    def basis(self) -> Basis: ...

    @property
    def longest_period(self) -> float:
        """Up to which its spectrum is known."""

    def with_bays(self, bays: int) -> "Code":
        """The code as it applies to frames of so many bays."""

    def elastic(self, periods: ArrayLike) -> Array: ...

    def reduced(self, periods: ArrayLike) -> Array:
        """The ordinates that the frame is designed for, before the load factor."""

    def least_shear(self, period: float) -> float:
        """What the modal base shear is raised to, over the weight."""

    def drift_check(self, period: float) -> tuple[float, float]:
        """What drifts under the reduced forces are multiplied by, and the limit that they must then meet."""
