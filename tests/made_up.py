"""Responses that are given by a formula, so that the right answer is known."""

from dataclasses import dataclass

import numpy as np

from quakesheet.analysis.demands import drift_peaks
from quakesheet.analysis.history import Run
from quakesheet.analysis.ida import LADDER, IdaCurve, Point

LEVELS = LADDER ** (np.arange(-30, 30) / 2)


@dataclass(frozen=True)
class Population:
    """Records whose drift is a y^b times a lognormal factor, with a capacity that is independent of it.

    They collapse at `reserve` times the intensity that reaches the capacity.
    """

    a: float = 0.02
    b: float = 1.1
    demand_dispersion: float = 0.3
    capacity: float = 0.04
    capacity_dispersion: float = 0.25
    yield_drift: float = 0.003
    reserve: float = 4.0

    def curves(self, count, random):
        return self.curves_at(random.standard_normal((count, 2)))

    def curves_at(self, scores):
        """From each record's standard scores of demand and of capacity."""
        scatter = scores * [self.demand_dispersion, self.capacity_dispersion]
        return [self.curve(*each) for each in (np.exp(scatter) * [self.a, self.capacity]).tolist()]

    def curve(self, a, capacity):
        yielding, failing = (Point(d, (d / a) ** (1 / self.b)) for d in (self.yield_drift, capacity))
        last = self.reserve * failing.intensity
        runs = [
            Run(y, "converged", drift_peaks((a * y**self.b,)), "fast")
            for y in [*LEVELS[last > LEVELS].tolist(), last]
        ]
        runs.append(Run(1.0001 * last, "collapsed", drift_peaks((1.0,)), "fast"))
        return IdaCurve("made up", 1.0, tuple(runs), yielding, failing, last, True)
