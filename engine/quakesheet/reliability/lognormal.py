"""The lognormal distribution, by its median and dispersion."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import overload

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import ndtr

from quakesheet.reliability.checks import NOT_NEGATIVE, POSITIVE, column, number, numbers, plain
from quakesheet.units import Array


def standard_score(margin: Array, dispersion: Array | float, *, reached_at_zero: bool = True) -> Array:
    """margin / dispersion, which is ±∞ where there is no dispersion: Φ of it is then a step."""
    with np.errstate(divide="ignore", invalid="ignore", over="ignore"):
        score = np.divide(margin, dispersion)
    return np.where(np.isnan(score), np.inf if reached_at_zero else -np.inf, score)


@dataclass(frozen=True)
class Lognormal:
    """`dispersion` is the standard deviation of the logarithm; zero makes the value certain."""

    median: float
    dispersion: float

    def __post_init__(self) -> None:
        object.__setattr__(self, "median", number(self.median, "median", POSITIVE))
        object.__setattr__(self, "dispersion", number(self.dispersion, "dispersion", NOT_NEGATIVE))

    @classmethod
    def fit(cls, samples: ArrayLike) -> "Lognormal":
        """From the mean and the sample deviation (n − 1) of the logarithms. One sample has no dispersion."""
        values = column(samples, "samples", POSITIVE)
        if np.ptp(values) == 0:
            return cls(values[0], 0.0)
        logs = np.log(values)
        return cls(np.exp(logs.mean()), logs.std(ddof=1))

    @property
    def mean(self) -> float:
        return float(self.median * np.exp(self.dispersion**2 / 2))

    @overload
    def cdf(self, x: float) -> float: ...
    @overload
    def cdf(self, x: Array | Sequence[float]) -> Array: ...
    def cdf(self, x: ArrayLike) -> float | Array:
        """P(X ≤ x)."""
        with np.errstate(divide="ignore"):
            return plain(self.cdf_at_log(np.log(numbers(x, "x", NOT_NEGATIVE))))

    def cdf_at_log(self, log_x: Array) -> Array:
        return ndtr(standard_score(log_x - np.log(self.median), self.dispersion))
