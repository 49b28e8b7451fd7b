"""Annual rates of failure and of exceeding a drift, by integration over the hazard curve.

Nothing is counted below the curve's first point; beyond its last, the last slope continues.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import ndtr

from quakesheet.hazard import HazardCurve
from quakesheet.reliability.checks import POSITIVE, column
from quakesheet.reliability.demand import DemandModel
from quakesheet.reliability.integration import Integrand, RateCurve, step_breaks
from quakesheet.reliability.lognormal import Lognormal, standard_score
from quakesheet.units import Array

# Each drift adds panels for all those integrated with it, so the work grows as the square of this.
DRIFTS_AT_ONCE = 12


@dataclass(frozen=True)
class Rate:
    """An annual rate, and how far it rests on what the data do not cover.

    `beyond_hazard` is the share of it from intensities above the hazard curve's last point.
    `beyond_demand` is the share from drifts extrapolated outside the demand levels; collapses are not
    in it. `at_first_point` is the probability of failure at the curve's first intensity: unless that
    is negligible, the rate is too low.
    """

    value: float
    beyond_hazard: float
    beyond_demand: float
    at_first_point: float


def failure_rate_by_intensity(hazard: HazardCurve, fragility: Lognormal) -> Rate:
    """νf = ∫ P(Yc ≤ y) |dν(y)|."""
    curve = RateCurve.of_hazard(hazard)

    def parts(log_y: Array) -> Array:
        failing = fragility.cdf_at_log(log_y)
        return np.array([failing, failing * (log_y > curve.log_x[-1]), np.zeros_like(failing)])

    return _rate(curve, parts, step_breaks(fragility))


def failure_rate_by_drift(hazard: HazardCurve, demand: DemandModel, capacity: Lognormal) -> Rate:
    """νf = ∫ P(C ≤ d) |dνD(d)| plus the rate of collapse, with capacity independent of demand.

    It is integrated over intensity, where ln D − ln C is normal with variance σD² + σC².
    """
    curve = RateCurve.of_hazard(hazard)
    log_capacity = np.log(capacity.median)

    def parts(log_y: Array) -> Array:
        log_median, dispersion = demand.at_log(log_y)
        collapsed = demand.collapse_at_log(log_y)
        score = standard_score(log_median - log_capacity, np.hypot(dispersion, capacity.dispersion))
        by_drift = (1 - collapsed) * ndtr(score)
        failing = collapsed + by_drift
        outside = (log_y < demand.log_levels[0]) | (log_y > demand.log_levels[-1])
        return np.array([failing, failing * (log_y > curve.log_x[-1]), by_drift * outside])

    return _rate(curve, parts, curve.demand_breaks(demand, np.array([log_capacity]), capacity.dispersion))


def demand_hazard(hazard: HazardCurve, demand: DemandModel, drifts: ArrayLike) -> Array:
    """νD(d) = ∫ P(D > d | y) |dν(y)| at each drift. At large drifts it flattens to the rate of collapse."""
    curve = RateCurve.of_hazard(hazard)
    log_drifts, positions = np.unique(np.log(column(drifts, "drifts", POSITIVE)), return_inverse=True)
    batches = np.split(log_drifts, range(DRIFTS_AT_ONCE, log_drifts.size, DRIFTS_AT_ONCE))
    rates = np.concatenate([_exceedance_rates(curve, demand, batch) for batch in batches])
    # On a flat stretch, rounding must not make the curve rise.
    return np.minimum.accumulate(rates)[positions]


def _exceedance_rates(curve: RateCurve, demand: DemandModel, log_drifts: Array) -> Array:
    def exceedance(log_y: Array) -> Array:
        log_median, dispersion = demand.at_log(log_y)
        collapsed = demand.collapse_at_log(log_y)
        score = standard_score(log_median - log_drifts[:, None], dispersion, reached_at_zero=False)
        return collapsed + (1 - collapsed) * ndtr(score)

    return curve.integrate(exceedance, curve.demand_breaks(demand, log_drifts))


def _rate(curve: RateCurve, parts: Integrand, breaks: Array) -> Rate:
    """`parts` gives the probability of failure, and its parts beyond the hazard and beyond the demand."""
    value, *beyond = curve.integrate(parts, breaks, least_share=1.0)
    beyond_hazard, beyond_demand = (float(min(part / value, 1.0)) if value else 0.0 for part in beyond)
    return Rate(float(value), beyond_hazard, beyond_demand, float(parts(curve.log_x[:1])[0, 0]))
