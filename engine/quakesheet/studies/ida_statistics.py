"""From IDA curves to the distributions of demand and capacity, for the records or for a draw of them."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from quakesheet.analysis.ida import LADDER, IdaCurve
from quakesheet.reliability import DemandModel, Lognormal, fit_censored
from quakesheet.units import Array

Draw = NDArray[np.intp]
"""Indices of records, which may repeat."""
LEAST_STANDING = 1 / 3


@dataclass(frozen=True)
class Capacity:
    drift: Lognormal
    intensity: Lognormal
    mean_drift: float


class IdaStatistics:
    def __init__(self, curves: Sequence[IdaCurve]) -> None:
        self._curves = curves
        self.everyone: Draw = np.arange(len(curves))
        self._collapses = np.array([curve.collapse_intensity for curve in curves])
        self._censored = np.array([not curve.collapsed for curve in curves])
        self._paths = [
            np.array([(0.0, 0.0), *((r.intensity, r.drift) for r in c.standing)]).T for c in curves
        ]

        # Two levels span the elastic range; beyond it they stand at every half rung of the IDA's ladder.
        lowest = min(path[0, 1] for path in self._paths)
        elastic = min(curve.yield_point.intensity for curve in curves)
        first, last = (2 * math.log(y, LADDER) for y in (elastic, self._collapses.max()))
        rungs = LADDER ** (np.arange(math.floor(first), last) / 2)
        self._levels = np.concatenate(([lowest / 2, lowest], rungs[rungs > 1.001 * lowest]))
        self._log_drifts = np.log([np.interp(self._levels, *path) for path in self._paths])
        self._standing = self._levels <= self._collapses[:, None]

    def demand(self, draw: Draw) -> DemandModel:
        """Levels end where fewer than a third of the records stand, since the few left say little."""
        standing = self._standing[draw]
        counts = standing.sum(axis=0)
        kept = int((counts >= max(LEAST_STANDING * draw.size, min(2, draw.size))).sum())
        standing, counts, logs = standing[:, :kept], counts[:kept], self._log_drifts[draw, :kept]
        means = (logs * standing).sum(axis=0) / counts
        variances = ((logs - means) ** 2 * standing).sum(axis=0) / np.maximum(counts - 1, 1)
        # The last slope is continued, so it must not be a fall that comes from a record dropping out.
        while kept > 2 and means[kept - 1] <= means[kept - 2]:
            kept -= 1
        collapse = self._fit(self._collapses, draw) if not self._censored[draw].all() else None
        return DemandModel(self._levels[:kept], np.exp(means[:kept]), np.sqrt(variances[:kept]), collapse)

    def yielding(self, draw: Draw) -> Capacity:
        drifts, intensities = np.array(
            [(c.yield_point.drift, c.yield_point.intensity) for c in self._curves]
        ).T
        return Capacity(
            Lognormal.fit(drifts[draw]), Lognormal.fit(intensities[draw]), float(drifts[draw].mean())
        )

    def near_collapse(self, draw: Draw) -> Capacity:
        drifts, intensities = np.array(
            [(c.near_collapse.drift, c.near_collapse.intensity) for c in self._curves]
        ).T
        return Capacity(
            Lognormal.fit(drifts[draw]), Lognormal.fit(intensities[draw]), float(drifts[draw].mean())
        )

    def at_drift(self, drift: Lognormal) -> Capacity:
        """A limit that the user sets. Its intensity is where each curve first reaches it, or collapses."""
        reached = self._collapses.copy()
        for index, (intensities, drifts) in enumerate(self._paths):
            if (beyond := np.flatnonzero(drifts >= drift.median)).size:
                segment = slice(beyond[0] - 1, beyond[0] + 1)
                reached[index] = np.interp(drift.median, drifts[segment], intensities[segment])
        return Capacity(drift, Lognormal.fit(reached), drift.mean)

    def _fit(self, values: Array, draw: Draw) -> Lognormal:
        censored = self._censored[draw]
        return (
            fit_censored(values[draw], censored.tolist()) if censored.any() else Lognormal.fit(values[draw])
        )
