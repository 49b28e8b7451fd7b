"""The distributions by which the recommended method judges a frame, for the records or for many draws of them.

A plain draw of a few records shows what else might have been measured. What an interval needs is what else might
be true, and the two are mirror images: a draw that scatters less than the records stands for a truth that scatters
more. So each draw keeps only its rank, which ties it to the same draw of another design, and takes the mean and
deviation that a normal sample's own laws give to that rank (generalized pivots, Weerahandi 1993).
"""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray
from scipy.special import chdtri, ndtri

from quakesheet.analysis.demands import DemandKind
from quakesheet.analysis.pushover import Pushover
from quakesheet.reliability import Lognormal
from quakesheet.studies.ida_statistics import Draws, HeldSample, IdaStatistics, Sample
from quakesheet.studies.response import Response
from quakesheet.units import Array

NEVER_REACHED = Lognormal(1e9, 0.0)


def damage_range(pushover: Pushover, drift_cap: float) -> tuple[float, float]:
    """The largest storey drift as the frame yields, and as it has lost a fifth of its strength."""
    end = min(pushover.ultimate.drift, drift_cap)
    return min(pushover.yield_point.drift, 0.99 * end), end


def mirrored(own: tuple[Array, Array], drawn: tuple[Array, Array], records: int) -> tuple[Array, Array]:
    """The means and deviations that might be true, from those of the records and of draws of them.

    Draws run along the first axis. A lone one is the records themselves.
    """
    (mean, deviation), count = own, len(drawn[0])
    if count < 2:
        return drawn
    # A normal sample's mean and deviation are independent; in draws, the records' chance skewness ties them.
    means, deviations = (each - each.mean(axis=0) for each in drawn)
    slope = (means * deviations).sum(axis=0) / np.maximum((means**2).sum(axis=0), 1e-300)
    of_mean, of_deviation = _ranks(means), _ranks(deviations - slope * means)
    freedom = max(records - 1, 1)
    # With `freedom` alone, the rate's lower limit lies above the truth twice as often as it should.
    true_deviation = deviation * np.sqrt(freedom / chdtri(freedom + 1, 1 - of_deviation))
    return mean - ndtri(of_mean) * true_deviation / np.sqrt(freedom + 1), true_deviation


def _ranks(values: Array) -> Array:
    """As probabilities. Rounding errors must not order draws that hold the same records."""
    return (values.round(10).argsort(axis=0, kind="stable").argsort(axis=0) + 0.5) / len(values)


@dataclass(frozen=True, kw_only=True)
class UncertainSample(Sample):
    """Intensities whose dispersion includes the model's, and whose draws are mirrored."""

    records: int
    modelling_dispersion: float

    @classmethod
    def of(cls, sample: Sample, records: int, modelling_dispersion: float) -> "UncertainSample":
        parts = sample.values, sample.open, sample.repeats
        return cls(*parts, records=records, modelling_dispersion=modelling_dispersion)

    def fits(self, draws: Draws) -> tuple[Array, Array]:
        own = super().fits(np.arange(self.values.size)[None])
        centres, dispersions = mirrored(own, super().fits(draws), self.records)
        return centres, np.hypot(dispersions, self.modelling_dispersion)

    def fit(self) -> Lognormal:
        fit = super().fit()
        return Lognormal(fit.median, math.hypot(fit.dispersion, self.modelling_dispersion))


class CollapseStatistics(IdaStatistics):
    """Only collapse is failure, and the damage index runs between two fixed drifts."""

    def __init__(
        self,
        response: Response,
        modelling_dispersion: float,
        drifts: tuple[float, float],
        kind: DemandKind = "storey_drift",
    ) -> None:
        super().__init__(response.curves, response.records, kind=kind)
        self._records, self._drifts = response.records, drifts
        self.collapses = UncertainSample.of(self.collapses, response.records, modelling_dispersion)
        self.failure_drifts = HeldSample.of(self.failure_drifts, NEVER_REACHED)

    def may_collapse(self, draws: Draws) -> NDArray[np.bool_]:
        """If no record brought collapse, their lower bounds stand for it, which errs on the safe side."""
        return np.ones(len(draws), dtype=bool)

    def demands(self, draws: Draws) -> tuple[Array, Array, NDArray[np.intp]]:
        means, deviations = mirrored(self._continued(self.everyone), self._continued(draws), self._records)
        return means, deviations, np.full(len(draws), self.levels.size)

    def _continued(self, draws: Draws) -> tuple[Array, Array]:
        """The mean and deviation of ln drift at every level, even where few records stand.

        The modelling dispersion lets a frame stand where most records have brought the model down, and the last
        few survivors would give erratic drifts there. So a level trusts them only by their share, and for the
        rest continues the level below, with drift in proportion to intensity.
        """
        means, deviations, _ = super().demands(draws)
        fallen, steps = 1 - self._standing[draws].mean(axis=1), np.diff(np.log(self.levels))
        for at, step in enumerate(steps, start=1):
            means[:, at] += fallen[:, at] * (means[:, at - 1] + step - means[:, at])
            deviations[:, at] += fallen[:, at] * (deviations[:, at - 1] - deviations[:, at])
        return means, deviations

    def damage_ranges(self, draws: Draws) -> tuple[Array, Array]:
        return np.full(len(draws), self._drifts[0]), np.full(len(draws), self._drifts[1])
