"""The expected present cost of damage over the building's life.

Earthquakes are Poisson events and the building is restored after each, so the expectation is the
annuity factor times ∫ cost |dν|, with no sampling.
"""

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import ndtr

from quakesheet.cost.damage import DamageCosts, Exposure, full_losses, loss_shares, threshold_drifts
from quakesheet.cost.discounting import annuity_factor
from quakesheet.cost.drift_curve import drift_curve
from quakesheet.cost.model import CostModel
from quakesheet.hazard import HazardCurve
from quakesheet.reliability import DemandModel
from quakesheet.reliability.integration import RateCurve
from quakesheet.reliability.lognormal import standard_score
from quakesheet.units import Array

POWERS = np.arange(5.0)[:, None]
# (x − 1)^n in powers of x, for n = 1, 2 and 4.
BINOMIALS = np.array([[-1.0, 1, 0, 0, 0], [1, -2, 1, 0, 0], [1, -4, 6, -4, 1]])
# A cost this much smaller than the largest may be lost in the rounding of those expansions.
LEAST_SHARE = 1e-6


def expected_damage(
    hazard: HazardCurve, demand: DemandModel, exposure: Exposure, model: CostModel
) -> DamageCosts:
    """From the hazard and the drift at each intensity. A collapse costs as damage index 1.

    Nothing is counted below the hazard curve's first point; beyond its last, the last slope continues.
    """
    curve = RateCurve.of_hazard(hazard)
    thresholds = threshold_drifts(exposure, model)
    at_collapse = loss_shares(np.ones(1), model)

    def shares(log_y: Array) -> Array:
        collapsed = demand.collapse_at_log(log_y)
        return collapsed * at_collapse + (1 - collapsed) * _mean_shares(
            *demand.at_log(log_y), thresholds, model
        )

    breaks = curve.demand_breaks(demand, np.log(thresholds))
    return _present_costs(curve.integrate(shares, breaks, least_share=LEAST_SHARE), exposure, model)


def expected_damage_from_curve(
    drifts: ArrayLike, rates: ArrayLike, exposure: Exposure, model: CostModel
) -> DamageCosts:
    """From annual rates of exceeding drifts, which must start at or below the yield drift.

    The curve is straight in log-log between its points, and its last slope continues, as far as the
    first drift whose rate is zero if there is one. All events beyond the collapse drift cost as index 1.
    """
    curve = drift_curve(drifts, rates, exposure)
    if curve is None:
        return DamageCosts(0.0, 0.0, 0.0, 0.0, 0.0)
    breaks = np.append(np.log(threshold_drifts(exposure, model)), curve.log_largest)
    annual = curve.rates.integrate(
        lambda log_drift: loss_shares(curve.index(log_drift), model), breaks, least_share=LEAST_SHARE
    )
    return _present_costs(annual, exposure, model)


def _present_costs(annual_shares: Array, exposure: Exposure, model: CostModel) -> DamageCosts:
    annual = annual_shares * full_losses(exposure.initial_cost, exposure.area, model)
    return DamageCosts(*(annuity_factor(model.years, model.interest_rate) * annual).tolist())


def _mean_shares(log_median: Array, dispersion: Array, thresholds: Array, model: CostModel) -> Array:
    """The mean of `loss_shares` over a lognormal drift.

    With x = D/dy, of median m, the index is ID = (x − 1) dy/(du − dy), and
    E[xⁿ; x ≥ t] = mⁿ exp(½ n²σ²) Φ(ln(m/t)/σ + nσ).
    """
    dy, _, du = thresholds
    scores = standard_score(log_median - np.log(thresholds)[:, None], dispersion)
    shifted = scores[:, None] + POWERS * dispersion
    # Far above the thresholds, Φ(a) − Φ(b) keeps its digits only as Φ(−b) − Φ(−a).
    side = np.where(shifted[1] > 0, -1.0, 1.0)
    at_yield, at_rebuild, at_collapse = side * ndtr(side * shifted)
    moments = np.exp(np.minimum(POWERS * (log_median - np.log(dy)) + (POWERS * dispersion) ** 2 / 2, 600))
    damaged, repaired = moments * (at_yield - at_collapse), moments * (at_yield - at_rebuild)

    unit = dy / (du - dy)
    # On 0 ≤ ID ≤ 1 each power is at most the one before; this bounds the rounding when du is close to dy.
    first = np.clip(unit * (BINOMIALS[0] @ damaged), 0, damaged[0])
    second = np.clip(unit**2 * (BINOMIALS[1] @ damaged), 0, first)
    fourth = np.clip(unit**4 * (BINOMIALS[2] @ damaged), 0, second)
    repair = np.clip(unit**2 * (BINOMIALS[1] @ repaired), 0, second)
    rebuilt, lost = ndtr(scores[1:])
    return np.array(
        [repair + model.rebuild_factor * rebuilt, first + lost, second + lost, fourth + lost, second + lost]
    )
