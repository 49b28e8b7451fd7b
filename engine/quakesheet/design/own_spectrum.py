"""Any other code, as a table of its spectrum."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from quakesheet.design.code import Basis
from quakesheet.errors import InputError, Problem
from quakesheet.text import Text
from quakesheet.units import Array

LATEST_START = 0.1
_BASIS = Basis(dead_factor=1.4, live_factor=1.4, beam_rigidity=0.5, column_rigidity=1.0)


@dataclass(frozen=True)
class OwnSpectrum:
    """Ordinates in g, joined by straight lines. A design whose period lies beyond the table is refused."""

    periods: tuple[float, ...]
    ordinates: tuple[float, ...]
    reduction: float
    """Divides every ordinate: 1 if they are already reduced."""
    drift_amplification: float
    """Multiplies the drifts under the reduced forces."""
    drift_limit: float
    least_shear_coefficient: float = 0.0
    basis: Basis = _BASIS

    def __post_init__(self) -> None:
        if (
            len(self.periods) < 2
            or len(self.ordinates) != len(self.periods)
            or self.periods[0] > LATEST_START
        ):
            text = Text(
                f"Give two or more periods with their ordinates, the first at {LATEST_START} s or less.",
                f"Dé dos o más periodos con sus ordenadas, el primero de {LATEST_START} s o menos.",
            )
            raise InputError(Problem(text, "own_spectrum"))
        text = Text(
            "Periods must rise from row to row, and ordinates be above zero.",
            "Los periodos deben crecer de fila en fila, y las ordenadas ser mayores que cero.",
        )
        steps = zip((-1e-9, *self.periods), self.periods, self.ordinates, strict=False)
        if wrong := [row for row, (t0, t, a) in enumerate(steps) if not (t > t0 and 0 < a < math.inf)]:
            raise InputError(*(Problem(text, "own_spectrum", row) for row in wrong[:10]))

    @property
    def longest_period(self) -> float:
        return self.periods[-1]

    def with_bays(self, bays: int) -> "OwnSpectrum":
        return self

    def elastic(self, periods: ArrayLike) -> Array:
        """The table itself. Its ends are held, for high modes and for trial frames that are still flexible."""
        return np.asarray(np.interp(np.asarray(periods, dtype=float), self.periods, self.ordinates))

    def reduced(self, periods: ArrayLike) -> Array:
        return self.elastic(periods) / self.reduction

    def least_shear(self, period: float) -> float:
        return self.least_shear_coefficient

    def drift_check(self, period: float) -> tuple[float, float]:
        return self.drift_amplification, self.drift_limit
