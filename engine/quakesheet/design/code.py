"""What automatic design asks of a building code."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Protocol, runtime_checkable

from numpy.typing import ArrayLike

from quakesheet.design.flexure import Flexure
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


@dataclass(frozen=True)
class DriftCheck:
    """The drifts under a spectrum, times `amplification`, must stay within `limit`."""

    ordinates: Callable[[ArrayLike], Array]
    amplification: float
    limit: float


@runtime_checkable
class DetailedCode(Code, Protocol):
    """A code that also has its own torsion, drift checks and strength in bending."""

    def applied_to(self, bays: int, cross_bays: int) -> "DetailedCode":
        """The code as it applies to the frames of `bays` bays in such a plan."""

    def eccentricities(self, storeys: int) -> Array:
        """Accidental, over the plan's width, from the ground up. They replace the one of `DesignRules`."""

    def drift_checks(self, period: float) -> tuple[DriftCheck, ...]:
        """All must be met. Every direction has the same ones, in the same order."""

    def flexure_rules(self) -> Flexure | None:
        """None if bending follows `DesignRules`."""


def applied_code(code: Code, bays: int, cross_bays: int) -> Code:
    return code.applied_to(bays, cross_bays) if isinstance(code, DetailedCode) else code.with_bays(bays)


def drift_checks(code: Code, period: float) -> tuple[DriftCheck, ...]:
    if isinstance(code, DetailedCode):
        return code.drift_checks(period)
    return (DriftCheck(code.reduced, *code.drift_check(period)),)
