"""The distribution of g, and the estimates as the samples add up."""

from typing import Any

import numpy as np
from scipy.special import ndtr

from quakesheet.reliability.limit_states.sampling import Sampler, samplers
from quakesheet.studies.limit_state import LimitStateInputs, LimitStateResult
from quakesheet.studies.limit_state.results import METHODS
from quakesheet.units import Array
from quakesheet_addin.layout import Axis, Findings, Series
from quakesheet_addin.layout.catalogue import Catalogue

words = Catalogue(__file__)

_POWERS = "0E+00"
_FEWEST_BELOW, _POINTS = 20, 80

DISTRIBUTION = words.chart(
    "distribution_of_g_chart",
    Axis(words.text("g_in_units_axis")),
    Axis(words.text("probability_of_smaller_g_axis"), _POWERS, log=True, high=1),
    (
        Series("margin_plain", METHODS["monte_carlo"], points=_POINTS),
        Series("margin_weighted", METHODS["importance"], colour="orange", points=_POINTS),
        words.series("margin_failure", "diamond", "red", points=2),
    ),
)
CONVERGENCE = words.chart(
    "convergence_of_sampling_chart",
    Axis(words.text("samples_axis"), _POWERS, log=True),
    Axis(words.text("probability_of_failure_axis"), "0.0E+00", low=0),
    (
        Series("running_plain", METHODS["monte_carlo"]),
        Series("running_weighted", METHODS["importance"], colour="orange"),
        Series("running_form", METHODS["form"], "dashed", "green", points=2),
        Series("running_sorm", METHODS["sorm"], "dashed", "black", points=2),
    ),
)


def charts_of(inputs: LimitStateInputs, result: LimitStateResult) -> Findings:
    plain, *weighted = samplers(
        inputs.state, result.search, inputs.samples, inputs.importance_samples, inputs.seed
    )
    curves: dict[str, Any] = {"margin_plain": [_cumulative(plain, 0.0, 0.99)]}
    # Away from the design points the weights are too uneven to draw a curve from.
    if result.importance and result.search.side > 0:
        p = result.importance.probability
        curves["margin_weighted"] = [_cumulative(weighted[0], p / 20, min(100 * p, max(p, 0.1)))]
    if result.answer:
        curves["margin_failure"] = [([0.0], [result.answer.probability])]
    counts = []
    for name, history in (("plain", result.monte_carlo_history), ("weighted", result.importance_history)):
        samples = [estimate.tally.samples for estimate in history]
        curves[f"running_{name}"] = [(samples, [estimate.probability for estimate in history])]
        counts += samples
    for name, index in (("form", result.form.index if result.form else None), ("sorm", result.sorm_index)):
        if index is not None:
            curves[f"running_{name}"] = [([min(counts), max(counts)], [ndtr(-index)] * 2)]
    return Findings(curves=curves)


def _cumulative(sampler: Sampler, least: float, most: float) -> tuple[Array, Array]:
    """Points evenly spread on a logarithmic axis of probability."""
    g, below = sampler.distribution()
    wanted = np.geomspace(max(least, below[_FEWEST_BELOW], 1e-300), most, _POINTS)
    at = np.unique(np.searchsorted(below, wanted).clip(max=len(g) - 1))
    return g[at], below[at]
