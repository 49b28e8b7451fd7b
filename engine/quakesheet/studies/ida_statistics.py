"""From IDA curves to the distributions of demand and capacity, for the records or for many draws of them."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

from quakesheet.analysis.demands import DemandKind
from quakesheet.analysis.ida import LADDER, IdaCurve, Point
from quakesheet.reliability import DemandModel, Lognormal, fit_censored
from quakesheet.studies.converted import Conversion
from quakesheet.units import Array

Draws = NDArray[np.intp]
"""By draw, indices of records, which may repeat."""
LEAST_STANDING = 1 / 3


@dataclass(frozen=True)
class Capacity:
    drift: Lognormal
    intensity: Lognormal
    mean_drift: float


@dataclass(frozen=True)
class Sample:
    """One value from each record. Those marked `open` are only lower bounds."""

    values: Array
    open: NDArray[np.bool_]
    repeats: float = 1.0
    """Values to a record. Together they cost the mean as many degrees of freedom, not one."""
    tilts: Array | None = None
    """r ln R, for intensities in a measure whose hazard was converted."""

    def times(self, factors: Array) -> "Sample":
        return replace(self, values=self.values * factors)

    def _shifts(self, draws: Draws) -> Array:
        if self.tilts is None:
            return np.zeros(len(draws))
        logs = np.log(self.values)[draws]
        products = (logs - logs.mean(axis=1, keepdims=True)) * self.tilts[draws]
        return np.asarray(products.sum(axis=1) / max(draws.shape[1] - self.repeats, self.repeats))

    def _widening(self, size: int) -> float:
        return math.sqrt((size - 1) / (size - self.repeats)) if self.repeats > 1 else 1.0

    def fits(self, draws: Draws) -> tuple[Array, Array]:
        """Each draw's logarithm of the median, and dispersion. One with nothing but bounds takes them as values."""
        logs, bounds = np.log(self.values)[draws], self.open[draws]
        centres, dispersions = logs.mean(axis=1), logs.std(axis=1, ddof=int(draws.shape[1] > 1))
        for i in np.flatnonzero(bounds.any(axis=1) & ~bounds.all(axis=1)):
            fit = fit_censored(self.values[draws[i]], bounds[i].tolist())
            centres[i], dispersions[i] = math.log(fit.median), fit.dispersion
        return centres + self._shifts(draws), dispersions * self._widening(draws.shape[1])

    def means(self, draws: Draws) -> Array:
        """A bound counts as the mean of the known values, if that is larger."""
        values, known = self.values[draws], ~self.open[draws]
        usual = (values * known).sum(axis=1) / np.maximum(known.sum(axis=1), 1)
        return np.where(known, values, np.maximum(values, usual[:, None])).mean(axis=1)

    def fit(self) -> Lognormal:
        fit = Lognormal.fit(self.values) if self.open.all() else fit_censored(self.values, self.open.tolist())
        (shift,) = self._shifts(np.arange(self.values.size)[None])
        return Lognormal(fit.median * math.exp(shift), fit.dispersion * self._widening(self.values.size))


@dataclass(frozen=True, kw_only=True)
class HeldSample(Sample):
    """A capacity that is the same in every draw of the records."""

    capacity: Lognormal

    @classmethod
    def of(cls, sample: Sample, capacity: Lognormal) -> "HeldSample":
        return cls(sample.values, sample.open, capacity=capacity)

    def fits(self, draws: Draws) -> tuple[Array, Array]:
        ones = np.ones(len(draws))
        return ones * math.log(self.capacity.median), ones * self.capacity.dispersion


class IdaStatistics:
    def __init__(
        self,
        curves: Sequence[IdaCurve],
        records: int = 0,
        conversion: Conversion | None = None,
        kind: DemandKind = "storey_drift",
    ) -> None:
        """`kind` is the demand that is tabulated against intensity; the capacities are always drifts.

        Where `records` are fewer than the curves, copies of a curve leave every estimate as it was.
        """
        self._repeats = len(curves) / records if records > 1 else 1.0
        self.conversion = conversion
        self.everyone: Draws = np.arange(len(curves))[None]
        self.collapses = self._intensities(
            np.array([curve.collapse_intensity for curve in curves]),
            np.array([not curve.collapsed for curve in curves]),
        )
        self.yield_drifts, self._yield_intensities = self._samples(curves, [c.yield_point for c in curves])
        self.failure_drifts, self._failure_intensities = self._samples(
            curves, [c.near_collapse for c in curves]
        )
        self._paths = [
            np.array([(0.0, 0.0), *((r.intensity, r.largest(kind)) for r in c.standing)]).T for c in curves
        ]

        # Two levels span the elastic range; beyond it they stand at every half rung of the IDA's ladder.
        lowest = min(path[0, 1] for path in self._paths)
        span = (self._yield_intensities.values.min(), self.collapses.values.max())
        first, last = (2 * math.log(y, LADDER) for y in span)
        rungs = LADDER ** (np.arange(math.floor(first), last) / 2)
        self.levels = np.concatenate(([lowest / 2, lowest], rungs[rungs > 1.001 * lowest]))
        self._log_drifts = np.log([np.interp(self.levels, *path) for path in self._paths])
        # Between its last run that stood and its collapse, a record's drift is not known.
        # Where a collapse is put earlier than the model's, the runs above it no longer count as standing.
        ends = np.minimum([path[0, -1] for path in self._paths], self.collapses.values)
        self._standing = self.levels <= ends[:, None] * (1 + 1e-9)

    def demands(self, draws: Draws) -> tuple[Array, Array, NDArray[np.intp]]:
        """By draw and level, the mean and deviation of ln drift; and by draw, how many levels are to be used.

        Levels end where fewer than a third of the records stand, since the few left say little.
        """
        standing, logs, size = self._standing[draws], self._log_drifts[draws], draws.shape[1]
        counts = standing.sum(axis=1)
        means = (logs * standing).sum(axis=1) / np.maximum(counts, 1)
        freedom = np.maximum(counts - self._repeats, self._repeats)
        variances = ((logs - means[:, None]) ** 2 * standing).sum(axis=1) / freedom
        if self.conversion:
            products = (logs - means[:, None]) * standing * self.conversion.log_ratios[draws][:, :, None]
            means = means + products.sum(axis=1) / freedom * [self.conversion.slope(y) for y in self.levels]
        # The last slope is continued, so it must not be a fall that comes from a record dropping out.
        least = max(LEAST_STANDING * size, min(2 * self._repeats, size))
        may_end = (counts[:, 1:] >= least) & (np.diff(means) > 0)
        return means, np.sqrt(variances), 2 + (may_end * np.arange(may_end.shape[1])).max(axis=1)

    def may_collapse(self, draws: Draws) -> NDArray[np.bool_]:
        """By draw, whether any of its records brought collapse."""
        return np.asarray(~self.collapses.open[draws].all(axis=1))

    def demand(self) -> DemandModel:
        (means,), (dispersions,), (kept,) = self.demands(self.everyone)
        collapse = self.collapses.fit() if self.may_collapse(self.everyone)[0] else None
        return DemandModel(self.levels[:kept], np.exp(means[:kept]), dispersions[:kept], collapse)

    def yielding(self) -> Capacity:
        return self._capacity(self.yield_drifts, self._yield_intensities)

    def near_collapse(self) -> Capacity:
        return self._capacity(self.failure_drifts, self._failure_intensities)

    def damage_ranges(self, draws: Draws) -> tuple[Array, Array]:
        """The mean drifts at which damage starts and is complete. A brittle frame's lie close together."""
        end = self.failure_drifts.means(draws)
        return np.minimum(self.yield_drifts.means(draws), 0.99 * end), end

    def at_drift(self, drift: Lognormal) -> Capacity:
        """A limit that the user sets. Its own dispersion adds to that of the intensity which reaches it."""
        low, middle, high = (
            self._reaching(drift.median * math.exp(z * drift.dispersion)) for z in (-1, 0, 1)
        )
        added = math.log(high.median / low.median) / 2
        return Capacity(drift, Lognormal(middle.median, math.hypot(middle.dispersion, added)), drift.mean)

    def _reaching(self, drift: float) -> Lognormal:
        """The intensity at which a curve first reaches this drift, or collapses."""
        reached, bounds = self.collapses.values.copy(), self.collapses.open.copy()
        for index, (intensities, drifts) in enumerate(self._paths):
            if (beyond := np.flatnonzero(drifts >= drift)).size:
                segment = slice(beyond[0] - 1, beyond[0] + 1)
                reached[index], bounds[index] = np.interp(drift, drifts[segment], intensities[segment]), False
        return self._intensities(reached, bounds).fit()

    def _capacity(self, drifts: Sample, intensities: Sample) -> Capacity:
        return Capacity(drifts.fit(), intensities.fit(), float(drifts.means(self.everyone)[0]))

    def _samples(self, curves: Sequence[IdaCurve], points: Sequence[Point]) -> tuple[Sample, Sample]:
        bounds = np.array([curve.is_bound(point) for curve, point in zip(curves, points, strict=True)])
        drifts, intensities = np.array([(point.drift, point.intensity) for point in points]).T
        return Sample(drifts, bounds, self._repeats), self._intensities(intensities, bounds)

    def _intensities(self, values: Array, bounds: NDArray[np.bool_]) -> Sample:
        if not self.conversion:
            return Sample(values, bounds, self._repeats)
        slope = self.conversion.slope(math.exp(np.log(values).mean()))
        return Sample(values, bounds, self._repeats, slope * self.conversion.log_ratios)
