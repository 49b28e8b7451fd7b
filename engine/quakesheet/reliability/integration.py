"""∫ f |dν| over a curve of rates that is straight in log-log between its points.

Panels end wherever the integrand has a kink or a step, so that Gauss's rule sees only smooth pieces;
those on which two rules disagree are split.
"""

from collections.abc import Callable

import numpy as np

from quakesheet.errors import AnalysisError
from quakesheet.hazard import HazardCurve
from quakesheet.reliability.demand import DemandModel
from quakesheet.reliability.lognormal import Lognormal
from quakesheet.text import Text
from quakesheet.units import Array

# Takes n logarithms of the abscissa and gives m quantities at each, as an array (m, n).
Integrand = Callable[[Array], Array]

# The disagreement allowed on one panel, as a share of the whole integral. It measures the coarser rule;
# the finer one, whose value is kept, is far closer.
TOLERANCE = 1e-5
# Rates below this share of the curve's first are not refined: they may be mere rounding.
NEGLIGIBLE = 1e-290
MOST_ROUNDS = 30
MOST_PANELS = 50_000

# Panels end at these numbers of dispersions from the middle of each lognormal step.
SCORES = np.array([-12.0, -6.0, -3.0, 0.0, 3.0, 6.0])
# And where ln ν has fallen by these amounts beyond the last point; after the last, ν underflows.
TAIL_FALLS = np.array([1.0, 2.5, 5.0, 8.0, 12.0, 18.0, 30.0, 60.0, 150.0, 350.0, 750.0])
LARGEST_FALL = 2.0
# A curve that ends flat holds events larger than any value. This slope places them that far out.
LEAST_TAIL_SLOPE = 1e-9


def _gauss_pair(coarse: int, fine: int) -> tuple[Array, Array]:
    """The nodes of both rules on (0, 1), and a column of weights for each."""
    (x1, w1), (x2, w2) = (np.polynomial.legendre.leggauss(order) for order in (coarse, fine))
    weights = np.zeros((coarse + fine, 2))
    weights[:coarse, 0], weights[coarse:, 1] = w1 / 2, w2 / 2
    return (np.concatenate([x1, x2]) + 1) / 2, weights


NODES, WEIGHTS = _gauss_pair(4, 6)


class RateCurve:
    """Positive rates that never rise, at rising abscissas. It starts at its first point and never ends."""

    def __init__(self, abscissas: Array, rates: Array, tail_slope: float | None = None) -> None:
        self.log_x, self.log_rates = np.log(abscissas), np.log(rates)
        slopes = -np.diff(self.log_rates) / np.diff(self.log_x)
        if tail_slope is None:
            tail_slope = slopes[-1] if slopes.size else 0.0
        tail = max(tail_slope, LEAST_TAIL_SLOPE)
        self.slopes = np.append(slopes, tail)
        falls = np.arange(-self.log_rates[0], -self.log_rates[-1], LARGEST_FALL)
        self.edges = np.concatenate(
            [self.log_x, np.interp(falls, -self.log_rates, self.log_x), self.log_x[-1] + TAIL_FALLS / tail]
        )
        self.start, self.end = self.log_x[0], self.edges[-1]

    @classmethod
    def of_hazard(cls, hazard: HazardCurve) -> "RateCurve":
        """With the hazard's own continuation, which falls even when its table ends flat."""
        step = 1.001
        fall = hazard.rates[-1] / hazard.rate(float(hazard.intensities[-1]) * step)
        return cls(hazard.intensities, hazard.rates, np.log(fall) / np.log(step))

    def rate_at_log(self, log_x: float) -> float:
        beyond = self.slopes[-1] * max(log_x - self.log_x[-1], 0.0)
        return float(np.exp(np.interp(log_x, self.log_x, self.log_rates) - beyond))

    def log_abscissa(self, log_rates: Array) -> Array:
        """The inverse of the curve."""
        beyond = np.maximum(self.log_rates[-1] - log_rates, 0) / self.slopes[-1]
        return np.interp(-log_rates, -self.log_rates, self.log_x) + beyond

    def integrate(self, integrand: Integrand, breaks: Array, *, least_share: float = 0.0) -> Array:
        """∫ f |dν| of each quantity. `breaks` are the logarithms of the abscissas where f is not smooth.

        A quantity smaller than `least_share` of the largest is refined only as if it were that large.
        """
        edges = self._with(breaks)
        left, width = edges[:-1], np.diff(edges)
        settled: Array | float = 0.0
        for _ in range(MOST_ROUNDS):
            coarse, fine = self._panels(integrand, left, width)
            total = settled + fine.sum(axis=1)
            floor = max(least_share * total.max(), NEGLIGIBLE * np.exp(self.log_rates[0]))
            rough = (np.abs(fine - coarse) > TOLERANCE * np.maximum(total, floor)[:, None]).any(axis=0)
            if not rough.any():
                return total
            if rough.sum() > MOST_PANELS:
                break
            settled = settled + fine[:, ~rough].sum(axis=1)
            quarter = width[rough] / 4
            left, width = (left[rough, None] + quarter[:, None] * np.arange(4)).ravel(), np.repeat(quarter, 4)
        raise AnalysisError(
            Text(
                "The integral over the hazard curve did not converge; check the curve and the dispersions.",
                "La integral sobre la curva de peligro no convergió; revise la curva y las dispersiones.",
            )
        )

    def demand_breaks(self, demand: DemandModel, log_drifts: Array, added_dispersion: float = 0.0) -> Array:
        """The levels, the step of collapse, and each place where the median passes one of the drifts."""
        knots = self._with(demand.log_levels)
        log_median, dispersion = demand.at_log(knots)
        fractiles = log_median - SCORES[:, None] * np.hypot(dispersion, added_dispersion)
        margins = (fractiles - log_drifts[:, None, None]).reshape(-1, knots.size)
        row, i = np.nonzero((margins[:, :-1] > 0) != (margins[:, 1:] > 0))
        before, after = margins[row, i], margins[row, i + 1]
        breaks = [knots, knots[i] + (knots[i + 1] - knots[i]) * before / (before - after)]
        if demand.collapse is not None:
            breaks.append(step_breaks(demand.collapse))
        return np.concatenate(breaks)

    def _with(self, breaks: Array) -> Array:
        return np.unique(np.concatenate([self.edges, breaks[(breaks > self.start) & (breaks < self.end)]]))

    def _panels(self, integrand: Integrand, left: Array, width: Array) -> tuple[Array, Array]:
        segment = np.searchsorted(self.log_x, left, side="right") - 1
        slope = self.slopes[segment, None]
        log_x = left[:, None] + width[:, None] * NODES
        rate = np.exp(self.log_rates[segment, None] - slope * (log_x - self.log_x[segment, None]))
        values = integrand(log_x.ravel()).reshape(-1, *log_x.shape)
        sums = (values * (slope * width[:, None] * rate)) @ WEIGHTS
        return sums[..., 0], sums[..., 1]


def step_breaks(fragility: Lognormal) -> Array:
    return np.log(fragility.median) + SCORES * fragility.dispersion
