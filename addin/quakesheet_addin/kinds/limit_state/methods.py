"""The answer, and the five methods side by side."""

from collections.abc import Iterator
from typing import Any

from scipy.special import ndtr

from quakesheet.reliability.limit_states.sampling import Estimate
from quakesheet.studies.limit_state import LimitStateResult
from quakesheet.studies.limit_state.results import METHODS
from quakesheet.studies.limit_state.wording import undefined_probability
from quakesheet.text import Text
from quakesheet_addin.layout import Findings, Number, Statement
from quakesheet_addin.layout.catalogue import Catalogue
from quakesheet_addin.layout.fields import figure
from quakesheet_addin.parts.settings import AMOUNT, RATE

words = Catalogue(__file__)

INDEX, PRECISE = "0.000", "0.0000E+00"

AS_READ = Statement(words.field("limit_state_read"), lines=3)
PROBABILITY = words.figure("limit_state_probability", RATE)
RELIABILITY = words.figure("limit_state_index", INDEX)
_BOUND = words.text("bound")
TABLE = words.table(
    "methods",
    (
        words.choice("method", METHODS),
        words.figure("probability", RATE),
        words.figure("index", INDEX),
        words.figure("low", RATE, help=_BOUND),
        words.figure("high", RATE, help=_BOUND),
        words.field("remark"),
    ),
    rows=len(METHODS),
    grows=False,
)


def _figure(name: str, label: Text, help: Text, format: str) -> Number:
    return figure(name, label, help, format, whole=format == AMOUNT)


_NO_INDEX = words.text("no_index")
_ERROR = words.text("error")
APPROXIMATIONS = words.form(
    "cornell_form_and_sorm",
    (
        _figure(*words.entry("margin_mean"), "General"),
        _figure(*words.entry("margin_deviation"), "General"),
        _figure(*words.entry("cornell_index"), "0.0000"),
        _figure(*words.entry("margin_median"), "General"),
        _figure(*words.labelled("form_index"), _NO_INDEX, "0.0000"),
        _figure(*words.entry("form_probability"), PRECISE),
        _figure(*words.entry("sorm_index"), "0.0000"),
        _figure(*words.entry("sorm_probability"), PRECISE),
    ),
)
SAMPLING = words.form(
    "sampling",
    (
        _figure(*words.entry("monte_carlo_failures"), AMOUNT),
        _figure(*words.entry("monte_carlo_probability"), PRECISE),
        _figure(*words.labelled("monte_carlo_error"), _ERROR, RATE),
        _figure(*words.entry("importance_weights"), PRECISE),
        _figure(*words.entry("importance_squares"), PRECISE),
        _figure(*words.entry("importance_probability"), PRECISE),
        _figure(*words.labelled("importance_error"), _ERROR, RATE),
        _figure(*words.entry("undefined_probability"), RATE),
    ),
)


def methods_of(result: LimitStateResult) -> Findings:
    state, answer, plain, weighted = result.state, result.answer, result.monte_carlo, result.importance
    form_index = result.form.index if result.form else None
    values: dict[str, Any] = {
        "verdict": result.verdict,
        "limit_state_read": Text(state.formula.written("en"), state.formula.written("es")),
        "margin_mean": six_digits(result.cornell.mean),
        "margin_deviation": six_digits(result.cornell.deviation),
        "margin_median": six_digits(state.at_medians),
        "cornell_index": result.cornell.index,
        "form_index": form_index,
        "form_probability": _probability(form_index),
        "sorm_index": result.sorm_index,
        "sorm_probability": _probability(result.sorm_index),
        "monte_carlo_failures": round(plain.probability * plain.tally.samples),
        "monte_carlo_probability": plain.probability,
        "monte_carlo_error": plain.error if plain.is_usable else None,
        "undefined_probability": undefined_probability(result),
    }
    if weighted:
        values |= {
            "importance_weights": weighted.tally.weights,
            "importance_squares": weighted.tally.squares,
            "importance_probability": weighted.probability,
            "importance_error": weighted.error,
        }
    if answer:
        for field, value, (low, high) in (
            (PROBABILITY, answer.probability, answer.interval),
            (RELIABILITY, answer.index, answer.index_interval),
        ):
            values |= {field.name: value, f"{field.name}_low": low, f"{field.name}_high": high}
    return Findings(values, {TABLE.name: list(_rows(result))})


def six_digits(value: float) -> float:
    """For a figure in the user's own units, whose size no number format could foresee."""
    return float(f"{value:.6g}")


def _probability(index: float | None) -> float | None:
    return None if index is None else float(ndtr(-index))


def _rows(result: LimitStateResult) -> Iterator[dict[str, Any]]:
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
        remark = otherwise if index is None else basis
        yield {"method": method, "index": index, "probability": _probability(index), "remark": remark}
    yield {"method": "monte_carlo"} | _sampled(result.monte_carlo)
    nothing = words.text("no_failure_within_its_reach")
    nothing = words.text("no_safe_point_within_its_reach") if result.search.side < 0 else nothing
    yield {"method": "importance"} | (
        _sampled(result.importance) if result.importance else {"remark": nothing}
    )


def _sampled(estimate: Estimate) -> dict[str, Any]:
    samples, (low, high) = estimate.tally.samples, estimate.interval
    failures = round(estimate.probability * samples)
    remark = words.text("failures_of_samples_failed", failures=failures, samples=samples)
    if estimate.weighted:
        remark = words.text("samples_samples", samples=samples)
    if not estimate.is_usable:
        return {"low": low, "high": high, "remark": remark}
    error = f"; error {100 * estimate.error / estimate.probability:.1f} %"
    remark = Text(remark.en + error, remark.es + error)
    return {
        "probability": estimate.probability,
        "index": estimate.index,
        "low": low,
        "high": high,
        "remark": remark,
    }
