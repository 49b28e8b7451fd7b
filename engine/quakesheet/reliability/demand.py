"""Drift as a function of intensity."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import overload

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import ndtr

from quakesheet.reliability.checks import (
    NOT_NEGATIVE,
    POSITIVE,
    column,
    number,
    numbers,
    plain,
    refusal,
    rising_order,
    same_length,
)
from quakesheet.reliability.lognormal import Lognormal, standard_score
from quakesheet.units import Array


@dataclass(frozen=True)
class PowerLaw:
    """Median drift a y^b, with one dispersion at all intensities."""

    a: float
    b: float
    dispersion: float


@dataclass(frozen=True, eq=False, init=False)
class DemandModel:
    """Lognormal drift among the runs that stood, at two or more intensities (g), and the chance of collapse.

    The median is interpolated in log-log and its end slopes continue, even a falling one. The dispersion
    is linear in ln y and held at the ends. `collapse` is the fragility in intensity.
    """

    levels: Array
    medians: Array
    dispersions: Array
    collapse: Lognormal | None

    def __init__(
        self, levels: ArrayLike, medians: ArrayLike, dispersions: ArrayLike, collapse: Lognormal | None = None
    ) -> None:
        table = {
            "levels": column(levels, "levels", POSITIVE, least=2),
            "medians": column(medians, "medians", POSITIVE),
            "dispersions": column(dispersions, "dispersions", NOT_NEGATIVE),
        }
        if table["dispersions"].size == 1:
            table["dispersions"] = np.repeat(table["dispersions"], table["levels"].size)
        same_length(**table)
        order = rising_order(table["levels"], "levels")
        for name, values in table.items():
            ordered = values[order]
            ordered.flags.writeable = False
            object.__setattr__(self, name, ordered)
        object.__setattr__(self, "collapse", collapse)

    @overload
    def median(self, y: float) -> float: ...
    @overload
    def median(self, y: Array | Sequence[float]) -> Array: ...
    def median(self, y: ArrayLike) -> float | Array:
        return plain(np.exp(self.at_log(_log_intensity(y))[0]))

    @overload
    def dispersion(self, y: float) -> float: ...
    @overload
    def dispersion(self, y: Array | Sequence[float]) -> Array: ...
    def dispersion(self, y: ArrayLike) -> float | Array:
        return plain(self.at_log(_log_intensity(y))[1])

    @overload
    def exceedance(self, drift: float, y: float) -> float: ...
    @overload
    def exceedance(self, drift: float, y: Array | Sequence[float]) -> Array: ...
    @overload
    def exceedance(self, drift: Array | Sequence[float], y: ArrayLike) -> Array: ...
    def exceedance(self, drift: ArrayLike, y: ArrayLike) -> float | Array:
        """P(D > drift | y). A collapse exceeds every drift."""
        log_y = _log_intensity(y)
        log_median, dispersion = self.at_log(log_y)
        margin = log_median - np.log(numbers(drift, "drift", POSITIVE))
        standing = ndtr(standard_score(margin, dispersion, reached_at_zero=False))
        collapsed = self.collapse_at_log(log_y)
        return plain(collapsed + (1 - collapsed) * standing)

    def power_law(self, low: float | None = None, high: float | None = None) -> PowerLaw:
        """Least squares in log-log over the levels from `low` to `high`, both included.

        The dispersion is the root mean square of those levels' own; it leaves out the misfit of the line.
        """
        lowest = 0.0 if low is None else number(low, "low", NOT_NEGATIVE)
        highest = np.inf if high is None else number(high, "high", POSITIVE)
        chosen = (self.levels >= lowest * (1 - 1e-9)) & (self.levels <= highest * (1 + 1e-9))
        if chosen.sum() < 2:
            raise refusal(
                f"a power law needs two levels from {lowest:g} to {highest:g} g; widen the range.",
                f"una ley de potencia requiere dos niveles entre {lowest:g} y {highest:g} g; "
                "amplíe el intervalo.",
                "levels",
            )
        b, log_a = np.polyfit(self.log_levels[chosen], self._log_medians[chosen], 1)
        dispersion = np.sqrt(np.mean(self.dispersions[chosen] ** 2))
        return PowerLaw(float(np.exp(log_a)), float(b), float(dispersion))

    # The integrals work in ln y, which cannot overflow however far the hazard curve is continued.

    @cached_property
    def log_levels(self) -> Array:
        return np.log(self.levels)

    @cached_property
    def _log_medians(self) -> Array:
        return np.log(self.medians)

    def at_log(self, log_y: Array) -> tuple[Array, Array]:
        """The logarithm of the median, and the dispersion."""
        x, m = self.log_levels, self._log_medians
        below = (m[1] - m[0]) / (x[1] - x[0]) * np.minimum(log_y - x[0], 0)
        above = (m[-1] - m[-2]) / (x[-1] - x[-2]) * np.maximum(log_y - x[-1], 0)
        return np.interp(log_y, x, m) + below + above, np.interp(log_y, x, self.dispersions)

    def collapse_at_log(self, log_y: Array) -> Array:
        return np.zeros_like(log_y) if self.collapse is None else self.collapse.cdf_at_log(log_y)


def _log_intensity(y: ArrayLike) -> Array:
    return np.log(numbers(y, "intensity", POSITIVE))
