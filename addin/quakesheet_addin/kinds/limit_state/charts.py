"""The distribution of g, and the estimates as the samples add up."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from scipy.special import ndtr

from quakesheet.reliability.limit_states.sampling import Estimate, Sampler, samplers
from quakesheet.studies.limit_state import LimitStateInputs, LimitStateResult
from quakesheet.studies.limit_state.results import METHODS
from quakesheet.units import Array
from quakesheet_addin.layout import Axis, Findings, Series
from quakesheet_addin.layout.catalogue import Catalogue
from quakesheet_addin.layout.results import Curves, Results

words = Catalogue(__file__)

_POWERS = "0E+00"
_FEWEST_BELOW, _POINTS = 20, 80


class _Sampled(NamedTuple):
    result: LimitStateResult
    plain: Sampler
    weighted: Sequence[Sampler]


_CURVES = Results[_Sampled]()
DISTRIBUTION = words.chart(
    "distribution_of_g_chart",
    Axis(words.text("g_in_units_axis")),
    Axis(words.text("probability_of_smaller_g_axis"), _POWERS, log=True, high=1),
    (
        _CURVES.series(
            Series("margin_plain", METHODS["monte_carlo"], points=_POINTS),
            lambda s: [_cumulative(s.plain, 0.0, 0.99)],
        ),
        _CURVES.series(
            Series("margin_weighted", METHODS["importance"], colour="orange", points=_POINTS),
            lambda s: _near_failure(s),
        ),
        _CURVES.series(
            words.series("margin_failure", "diamond", "red", points=2),
            lambda s: [([0.0], [s.result.answer.probability])] if s.result.answer else [],
        ),
    ),
)
CONVERGENCE = words.chart(
    "convergence_of_sampling_chart",
    Axis(words.text("samples_axis"), _POWERS, log=True),
    Axis(words.text("probability_of_failure_axis"), "0.0E+00", low=0),
    (
        _CURVES.series(
            Series("running_plain", METHODS["monte_carlo"]), lambda s: _running(s.result.monte_carlo_history)
        ),
        _CURVES.series(
            Series("running_weighted", METHODS["importance"], colour="orange"),
            lambda s: _running(s.result.importance_history),
        ),
        _CURVES.series(
            Series("running_form", METHODS["form"], "dashed", "green", points=2),
            lambda s: _level(s.result, s.result.form.index) if s.result.form else [],
        ),
        _CURVES.series(
            Series("running_sorm", METHODS["sorm"], "dashed", "black", points=2),
            lambda s: _level(s.result, s.result.sorm_index),
        ),
    ),
)


def charts_of(inputs: LimitStateInputs, result: LimitStateResult) -> Findings:
    plain, *weighted = samplers(
        inputs.state, result.search, inputs.samples, inputs.importance_samples, inputs.seed
    )
    return _CURVES.of(_Sampled(result, plain, weighted))


def _near_failure(sampled: _Sampled) -> Curves:
    """The distribution of g by importance sampling. Away from the design points its weights are too uneven."""
    result = sampled.result
    if not result.importance or result.search.side <= 0:
        return []
    p = result.importance.probability
    return [_cumulative(sampled.weighted[0], p / 20, min(100 * p, max(p, 0.1)))]


def _running(history: Sequence[Estimate]) -> Curves:
    return [([each.tally.samples for each in history], [each.probability for each in history])]


def _level(result: LimitStateResult, index: float | None) -> Curves:
    """A horizontal line across the chart, at the probability of a reliability index."""
    counts = [each.tally.samples for each in (*result.monte_carlo_history, *result.importance_history)]
    return [] if index is None else [([min(counts), max(counts)], [ndtr(-index)] * 2)]


def _cumulative(sampler: Sampler, least: float, most: float) -> tuple[Array, Array]:
    """Points evenly spread on a logarithmic axis of probability."""
    g, below = sampler.distribution()
    wanted = np.geomspace(max(least, below[_FEWEST_BELOW], 1e-300), most, _POINTS)
    at = np.unique(np.searchsorted(below, wanted).clip(max=len(g) - 1))
    return g[at], below[at]
