"""Slow, plain sums over a hazard curve, and awkward cases to try them on."""

import numpy as np
from hypothesis import strategies as st
from scipy.special import ndtr

from quakesheet.hazard import HazardCurve
from quakesheet.reliability import DemandModel, Lognormal

COARSE = HazardCurve([0.01, 0.04, 0.15, 0.4, 0.9], [0.5, 0.08, 6e-3, 3e-4, 8e-6])
FLAT_STRETCHES = HazardCurve([0.01, 0.1, 0.2, 0.5, 0.7], [0.3, 0.01, 0.01, 2e-4, 2e-4])
LEVELS = [0.05, 0.1, 0.2, 0.3, 0.5, 0.8]
RISING = [0.002, 0.004, 0.009, 0.015, 0.03, 0.05]
WEAVING = [0.002, 0.012, 0.006, 0.025, 0.015, 0.04]
DEMANDS = {
    "usual": DemandModel(LEVELS, RISING, [0.1, 0.15, 0.3, 0.35, 0.4, 0.5], Lognormal(0.7, 0.4)),
    "certain": DemandModel(LEVELS, WEAVING, 0.0, Lognormal(0.61, 0.0)),
    "nearly certain": DemandModel(LEVELS, WEAVING, 1e-3, Lognormal(0.61, 1e-3)),
    "elastic at first": DemandModel(LEVELS, WEAVING, [0, 0, 0.02, 0.5, 0, 0.6]),
    "plateau": DemandModel(LEVELS, [0.002, 0.008, 0.008, 0.008, 0.03, 0.03], 0.2),
    "falling ends": DemandModel(LEVELS, [0.003, 0.002, 0.009, 0.02, 0.03, 0.025], 0.3, Lognormal(0.9, 0.3)),
}


def slices(hazard, count=400_000):
    """The middle intensity and the rate of thin slices; the last takes all that is stronger."""
    edges = np.geomspace(hazard.intensities[0], 1000 * hazard.intensities[-1], count + 1)
    return np.sqrt(edges[1:] * edges[:-1]), -np.diff(hazard.rate(edges[:-1]), append=0)


def below(x, median, dispersion):
    return ndtr(np.log(x / median) / np.maximum(dispersion, 1e-300))


def collapse_chance(demand, y):
    return below(y, demand.collapse.median, demand.collapse.dispersion) if demand.collapse else 0 * y


dispersions = st.sampled_from([0.0, 1e-9, 1e-4, 0.01]) | st.floats(0.05, 0.8)


@st.composite
def hazards(draw):
    segments = draw(st.lists(st.tuples(st.floats(0.3, 1.5), st.floats(1.2, 6)), min_size=1, max_size=6))
    widths, slopes = np.array([(0, 0), *segments]).T
    return HazardCurve(0.02 * np.exp(widths.cumsum()), 0.2 * np.exp(-(widths * slopes).cumsum()))


@st.composite
def demands(draw):
    steps = draw(st.lists(st.floats(-0.5, 1.2), min_size=4, max_size=4))
    medians = 0.002 * np.exp(np.cumsum([0, *steps, draw(st.floats(0.3, 1))]))
    spread = draw(st.lists(dispersions, min_size=6, max_size=6))
    collapse = draw(st.none() | st.builds(Lognormal, st.floats(0.3, 2), dispersions))
    return DemandModel(LEVELS, medians, spread, collapse)
