"""Which combinations of load factors are admissible, which is the cheapest, and how sure that is."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from quakesheet.units import Array

TIED = 0.1
"""A combination that wins in this share of the draws is tied with the optimum."""


@dataclass(frozen=True)
class Ranking:
    """Leading axes, if any, are draws of the records."""

    safe: NDArray[np.bool_]
    """By building and combination: its failure rate is no higher than under the first combination."""
    admissible: NDArray[np.bool_]
    totals: Array
    best: NDArray[np.intp]
    """The first of the cheapest admissible combinations; -1 if there is none."""


def rank(rates: Array, costs: Array, counts: Array) -> Ranking:
    """Rates and total costs are by building and combination, and NaN where a design has no result."""
    safe = rates <= rates[..., :1]
    admissible = np.asarray(safe.all(axis=-2))
    totals = (costs * counts[:, None]).sum(axis=-2)
    best = np.where(admissible, totals, np.inf).argmin(axis=-1)
    return Ranking(safe, admissible, totals, np.where(admissible.any(axis=-1), best, -1))
