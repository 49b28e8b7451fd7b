"""The answer, and the five methods side by side."""

from collections.abc import Iterator
from typing import NamedTuple

from scipy.special import ndtr

from quakesheet.reliability.limit_states.sampling import Estimate
from quakesheet.studies.limit_state import LimitStateResult
from quakesheet.studies.limit_state.results import METHODS
from quakesheet.studies.limit_state.wording import undefined_probability
from quakesheet.text import Text
from quakesheet_addin.layout import VERDICT, Statement
from quakesheet_addin.layout.catalogue import Catalogue
from quakesheet_addin.layout.results import Results, Span
from quakesheet_addin.parts.settings import AMOUNT, RATE

words = Catalogue(__file__)

INDEX, PRECISE = "0.000", "0.0000E+00"

RESULTS = Results[LimitStateResult]()

RESULTS.add(VERDICT.field, lambda r: r.verdict)
AS_READ = Statement(
    RESULTS.add(
        words.field("limit_state_read"),
        lambda r: Text(r.state.formula.written("en"), r.state.formula.written("es")),
    ),
    lines=3,
)
PROBABILITY = RESULTS.add(
    words.figure("limit_state_probability", RATE),
    lambda r: r.answer and r.answer.probability,
    lambda r: Span(*r.answer.interval) if r.answer else None,
)
RELIABILITY = RESULTS.add(
    words.figure("limit_state_index", INDEX),
    lambda r: r.answer and r.answer.index,
    lambda r: Span(*r.answer.index_interval) if r.answer else None,
)


class _Method(NamedTuple):
    """One method's row. A method that gave no answer has only a remark, which says why."""

    key: str
    remark: Text
    probability: float | None = None
    beta: float | None = None
    interval: Span | None = None


_METHOD = Results[_Method]()
_BOUND = words.text("interval_end_help")
TABLE = words.table(
    "methods",
    (
        _METHOD.add(words.choice("method", METHODS), lambda m: m.key),
        _METHOD.add(words.figure("probability", RATE), lambda m: m.probability),
        _METHOD.add(words.figure("index", INDEX), lambda m: m.beta),
        _METHOD.add(words.figure("low", RATE, help=_BOUND), lambda m: m.interval and m.interval.low),
        _METHOD.add(words.figure("high", RATE, help=_BOUND), lambda m: m.interval and m.interval.high),
        _METHOD.add(words.field("remark"), lambda m: m.remark),
    ),
    rows=len(METHODS),
    grows=False,
)
RESULTS.table(TABLE, lambda r: _METHOD.rows(_methods(r)))
_NO_INDEX = words.text("form_index_help")
_ERROR = words.text("standard_error_help")
APPROXIMATIONS = words.form(
    "cornell_form_and_sorm",
    (
        RESULTS.add(words.figure("margin_mean", "General"), lambda r: six_digits(r.cornell.mean)),
        RESULTS.add(words.figure("margin_deviation", "General"), lambda r: six_digits(r.cornell.deviation)),
        RESULTS.add(words.figure("cornell_index", "0.0000"), lambda r: r.cornell.index),
        RESULTS.add(words.figure("margin_median", "General"), lambda r: six_digits(r.state.at_medians)),
        RESULTS.add(words.figure("form_index", "0.0000", help=_NO_INDEX), lambda r: r.form and r.form.index),
        RESULTS.add(
            words.figure("form_probability", PRECISE), lambda r: r.form and _probability(r.form.index)
        ),
        RESULTS.add(words.figure("sorm_index", "0.0000"), lambda r: r.sorm_index),
        RESULTS.add(words.figure("sorm_probability", PRECISE), lambda r: _probability(r.sorm_index)),
    ),
)
SAMPLING = words.form(
    "sampling",
    (
        RESULTS.add(
            words.figure("monte_carlo_failures", AMOUNT, whole=True), lambda r: _failures(r.monte_carlo)
        ),
        RESULTS.add(words.figure("monte_carlo_probability", PRECISE), lambda r: r.monte_carlo.probability),
        RESULTS.add(
            words.figure("monte_carlo_error", RATE, help=_ERROR),
            lambda r: r.monte_carlo.error if r.monte_carlo.is_usable else None,
        ),
        RESULTS.add(
            words.figure("importance_weights", PRECISE), lambda r: r.importance and r.importance.tally.weights
        ),
        RESULTS.add(
            words.figure("importance_squares", PRECISE), lambda r: r.importance and r.importance.tally.squares
        ),
        RESULTS.add(
            words.figure("importance_probability", PRECISE),
            lambda r: r.importance and r.importance.probability,
        ),
        RESULTS.add(
            words.figure("importance_error", RATE, help=_ERROR), lambda r: r.importance and r.importance.error
        ),
        RESULTS.add(words.figure("undefined_probability", RATE), undefined_probability),
    ),
)


def six_digits(value: float) -> float:
    """Rounds a figure in the user's own units, whose size no number format could foresee."""
    return float(f"{value:.6g}")


def _probability(index: float | None) -> float | None:
    return None if index is None else float(ndtr(-index))


def _failures(estimate: Estimate) -> int:
    return round(estimate.probability * estimate.tally.samples)


def _methods(result: LimitStateResult) -> Iterator[_Method]:
    lost = words.text("search_did_not_converge")
    if result.search.converged:
        lost = words.text("search_missed_nearer_failure")
    bent = words.text("does_not_apply_to_this_surface") if result.form else lost
    for method, index, basis, otherwise in (
        (
            "cornell",
            result.cornell.index,
            words.text("means_and_deviations_only"),
            words.text("g_has_no_slope_at_means"),
        ),
        (
            "form",
            result.form.index if result.form else None,
            words.text("plane_at_nearest_design_point"),
            lost,
        ),
        ("sorm", result.sorm_index, words.text("with_curvatures_there"), bent),
    ):
        yield _Method(method, otherwise if index is None else basis, _probability(index), index)
    yield _sampled("monte_carlo", result.monte_carlo)
    if result.importance:
        yield _sampled("importance", result.importance)
    elif result.search.side < 0:
        yield _Method("importance", words.text("no_safe_point_within_its_reach"))
    else:
        yield _Method("importance", words.text("no_failure_within_its_reach"))


def _sampled(method: str, estimate: Estimate) -> _Method:
    samples, interval = estimate.tally.samples, Span(*estimate.interval)
    remark = words.text("failure_count", failures=_failures(estimate), samples=samples)
    if estimate.weighted:
        remark = words.text("sample_count", samples=samples)
    if not estimate.is_usable:
        return _Method(method, remark, interval=interval)
    remark = words.text(
        "remark_with_error", remark=remark, percent=100 * estimate.error / estimate.probability
    )
    return _Method(method, remark, estimate.probability, estimate.index, interval)
