"""A frame's failure rate and damage cost for every draw of the records at once.

The integrals are sums over a fixed grid. That is good to about one per cent, and most of that error cancels,
since a draw is used only as a ratio to the same sum for the records themselves.
"""

import numpy as np
from numpy.typing import NDArray
from scipy.special import ndtr

from quakesheet.cost import CostModel, Exposure
from quakesheet.cost.damage import full_losses, loss_shares
from quakesheet.hazard import HazardCurve
from quakesheet.reliability.lognormal import standard_score
from quakesheet.studies.ida_statistics import Draws, IdaStatistics
from quakesheet.units import Array

INTENSITY_CELLS = 200
# Finer near yield, where the frequent earthquakes are.
INDEX_EDGES = np.linspace(0.0, 1.0, 17) ** 2
DRAWS_AT_ONCE = 500
LEAST_DISPERSION = 1e-9


def redrawn_ratios(
    statistics: IdaStatistics, draws: Draws, hazard: HazardCurve, exposure: Exposure, costs: CostModel
) -> tuple[Array, Array]:
    """By draw, the failure rate and the damage cost, each over that of the records as they are."""
    first, conversion = float(hazard.intensities[0]), statistics.conversion
    edges = np.geomspace(first, 3 * max(first, statistics.collapses.values.max()), INTENSITY_CELLS + 1)
    log_y = np.log(edges[:-1] * edges[1:]) / 2

    # E[cost] = Σ P(ID > index) × the cost added at that index. Rebuilding adds its cost in one jump.
    losses = full_losses(exposure.initial_cost, exposure.area, costs)
    jump = costs.rebuild_index * (1 - 1e-9), costs.rebuild_index
    steps = np.unique(np.append(INDEX_EDGES, jump))
    indices, added = (steps[:-1] + steps[1:]) / 2, np.diff(losses @ loss_shares(steps, costs))

    def sums(batch: Draws) -> Array:
        exceeded = conversion.rates(batch, edges[:-1]) if conversion else hazard.rate(edges[:-1])
        weights = -np.diff(exceeded, append=0.0)
        log_median, dispersion = _demand(statistics.levels, *statistics.demands(batch), log_y)
        centre, spread = statistics.collapses.fits(batch)
        collapsed = ndtr(standard_score(log_y - centre[:, None], spread[:, None]))
        collapsed[~statistics.may_collapse(batch)] = 0.0

        centre, spread = statistics.failure_drifts.fits(batch)
        failing = ndtr((log_median - centre[:, None]) / np.hypot(dispersion, spread[:, None]))
        start, end = statistics.damage_ranges(batch)
        log_drifts = np.log(start + indices[:, None] * (end - start))[:, :, None]
        damage = np.einsum("i,idy->dy", added, ndtr((log_median - log_drifts) / dispersion))
        standing = np.array([failing, damage])
        whole = np.array([1.0, added.sum()])[:, None, None]
        return ((collapsed * whole + (1 - collapsed) * standing) * weights).sum(axis=2)

    own = sums(statistics.everyone)
    drawn = np.hstack([sums(batch) for batch in np.array_split(draws, 1 + len(draws) // DRAWS_AT_ONCE)])
    rates, damage = np.divide(drawn, own, out=np.ones_like(drawn), where=own > 0)
    return rates, damage


def _demand(
    levels: Array, means: Array, dispersions: Array, kept: NDArray[np.intp], log_y: Array
) -> tuple[Array, Array]:
    """As `DemandModel` reads its table, by draw and intensity."""
    x = np.log(levels)
    left = np.clip(np.searchsorted(x, log_y) - 1, 0, kept[:, None] - 2)
    along = (log_y - x[left]) / (x[left + 1] - x[left])

    def read(table: Array, share: Array) -> Array:
        low, high = (np.take_along_axis(table, index, axis=1) for index in (left, left + 1))
        return low + share * (high - low)

    return read(means, along), np.maximum(read(dispersions, np.clip(along, 0, 1)), LEAST_DISPERSION)
