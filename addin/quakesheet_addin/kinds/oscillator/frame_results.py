"""The frames' probabilities of failure: key figures, the table of all cases, and charts."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import astuple, replace
from typing import NamedTuple

import numpy as np

from quakesheet.reliability import reliability_index
from quakesheet.studies.oscillator.estimates import ENOUGH_HISTORIES, Exposure, FailureEstimate
from quakesheet.studies.oscillator.frames import FrameFailures
from quakesheet.text import Text
from quakesheet_addin.kinds.oscillator import exposure_inputs, frame_inputs
from quakesheet_addin.layout import Axis, Chart, Charts, Findings, Number, Series
from quakesheet_addin.layout.catalogue import Catalogue
from quakesheet_addin.layout.fields import figure
from quakesheet_addin.layout.results import Curves, Results
from quakesheet_addin.layout.units import SECOND

words = Catalogue(__file__)

_LOWEST_SHOWN = 1e-10
_CHANCE = "0.0E+00"
_DIRECT, _FIT = words.text("direct_estimate"), words.text("extreme_value_fit")


def _chance(name: str, label: Text, help: Text) -> Number:
    return figure(name, label, help, _CHANCE, width=10)


class _Case(NamedTuple):
    """One frame, exposure time and scatter of the capacity."""

    number: int
    exposure: Exposure
    estimate: FailureEstimate


RESULTS, _CRITICAL, _CASE = Results[FrameFailures](), Results[FailureEstimate](), Results[_Case]()


def _end_columns(field: Number, label: Text) -> Iterator[Number]:
    """The columns for the two ends of the interval that `field` was added with."""
    labels = {"low": words.text("low_end", text=label), "high": words.text("high_end", text=label)}
    return (_chance(f"{field.name}_{end}", text, words.text("ends.help")) for end, text in labels.items())


FRAME = replace(frame_inputs.NAME, name="frame", width=12)
PERIOD = words.figure("period", "0.00", SECOND, width=9)
YEARS = replace(exposure_inputs.EXPOSURES.columns[0], width=11)
VARIATION = replace(exposure_inputs.VARIATIONS.columns[0], width=11)
BASIS = words.choice(
    "basis",
    ("direct", "extrapolation"),
    width=14,
    help=words.text("basis.help", enough_histories=ENOUGH_HISTORIES),
)
DIRECT = _chance("direct", _DIRECT, words.text("direct_help"))
FITTED = _chance("fitted", _FIT, words.text("fitted_help"))
HISTORIES = words.figure("failures", "#,##0", width=13)
KEY = _CRITICAL.with_intervals(
    words.form(
        "uncertain_frames",
        (
            RESULTS.add(words.field("critical_frame"), lambda r: r.governing.frame.name),
            _CRITICAL.add(
                _chance(*words.entry("failure_probability")), lambda e: e.probability, lambda e: e.interval
            ),
            _CRITICAL.add(replace(BASIS, name="failure_basis"), lambda e: _basis(e)),
            _CRITICAL.add(
                replace(DIRECT, name="direct_probability"), lambda e: e.direct, lambda e: e.direct_interval
            ),
            _CRITICAL.add(
                replace(FITTED, name="fitted_probability"), lambda e: e.fitted, lambda e: e.fitted_interval
            ),
            _CRITICAL.add(
                words.figure("reliability_index", "0.00"),
                lambda e: None if e.extrapolated else reliability_index(e.probability),
            ),
        ),
    )
)
CASES = words.table(
    "frame_failures",
    (
        _CASE.add(words.figure("case", "0", whole=True, width=7), lambda c: c.number),
        _CASE.add(FRAME, lambda c: c.exposure.frame.name),
        _CASE.add(PERIOD, lambda c: c.exposure.frame.period),
        _CASE.add(YEARS, lambda c: c.exposure.years),
        _CASE.add(VARIATION, lambda c: c.estimate.capacity.variation),
        _CASE.add(replace(_chance(*words.entry("probability")), width=13), lambda c: c.estimate.probability),
        _CASE.add(BASIS, lambda c: _basis(c.estimate)),
        _CASE.add(
            replace(DIRECT, width=11), lambda c: c.estimate.direct, lambda c: c.estimate.direct_interval
        ),
        *_end_columns(DIRECT, words.text("direct")),
        _CASE.add(_chance(*words.entry("sampling_error")), lambda c: c.estimate.sampling_error),
        _CASE.add(HISTORIES, lambda c: c.estimate.histories),
        _CASE.add(FITTED, lambda c: c.estimate.fitted, lambda c: c.estimate.fitted_interval),
        *_end_columns(FITTED, words.text("fitted")),
        _CASE.add(words.figure("beyond", "0%", width=11), lambda c: c.estimate.beyond),
    ),
    marks=(("basis", "extrapolation", "muted"),),
)
RESULTS.table(CASES, lambda r: [_CASE.of(case).values for case in _cases(r)])
_Points = Sequence[tuple[float, FailureEstimate]]
_FAILURE = Axis(words.text("probability_of_failure_axis"), "0E+00", log=True)
_ONLY = words.text("extrapolation_only")


def _chart(name: str, title: Text, x: Axis, points: Callable[[FrameFailures], _Points]) -> Chart:
    """The probability of failure against `x`. `points` gives each estimate with its place on that axis."""

    def shown(found: FrameFailures, extrapolated: bool | None = None) -> _Points:
        # Remote extrapolations would flatten the rest, so they are shown only where there is nothing else.
        kept = [p for p in points(found) if p[1].probability >= _LOWEST_SHOWN] or points(found)
        return sorted((p for p in kept if extrapolated in (None, p[1].extrapolated)), key=lambda p: p[0])

    def line(points: _Points, y: Callable[[FailureEstimate], float]) -> Curves:
        return [([at for at, _ in points], [y(estimate) for _, estimate in points])]

    series = (
        RESULTS.series(
            Series(f"{name}_fitted", _FIT, "dashed", "orange", 200),
            lambda r: line(shown(r), lambda e: e.fitted),
        ),
        RESULTS.series(
            Series(f"{name}_interval", words.text("90_percent_interval"), "thin", "blue", 600),
            lambda r: [((at, at), astuple(e.interval)) for at, e in shown(r, extrapolated=False)],
        ),
        RESULTS.series(
            Series(f"{name}_direct", _DIRECT, "dots", "blue", 200),
            lambda r: line(shown(r, extrapolated=False), lambda e: e.direct),
        ),
        RESULTS.series(
            Series(f"{name}_extrapolated", _ONLY, "squares", "grey", 200),
            lambda r: line(shown(r, extrapolated=True), lambda e: e.fitted),
        ),
    )
    return Chart(title, x, _FAILURE, series)


PERIOD_CHART = _chart(
    *words.labelled("by_period"),
    Axis(PERIOD, low=0),
    lambda r: [(e.frame.period, e.estimates[0]) for e in r.exposures if e.years == r.governing.years],
)
_YEARS_CHART = _chart(
    *words.labelled("by_years"),
    Axis(YEARS, low=0),
    lambda r: [(e.years, e.estimates[0]) for e in r.exposures if e.frame == r.governing.frame],
)
_SCATTER_CHART = _chart(
    *words.labelled("by_scatter"),
    Axis(VARIATION, low=0),
    lambda r: [(e.capacity.variation, e) for e in r.governing.estimates],
)
_TAIL_CHART = words.chart(
    "demand_on_critical_frame_chart",
    Axis(words.text("ductility_demand_axis"), low=0),
    Axis(words.text("probability_of_exceedance_axis"), "0E+00", log=True, high=1),
    (
        RESULTS.series(words.series("demand_direct"), lambda r: _direct_demand(r.governing)),
        RESULTS.series(
            Series("demand_fitted", _FIT, "dashed", "orange"), lambda r: _fitted_demand(r.governing)
        ),
        RESULTS.series(
            words.series("mean_capacity", "thin", "black", 3), lambda r: _mean_capacity(r.governing)
        ),
    ),
)
SHEETS = (
    words.sheet("failure_sheet", "result", (CASES,)),
    words.sheet(
        "charts_sheet", "result", (Charts((_YEARS_CHART, _SCATTER_CHART), 270), Charts((_TAIL_CHART,), 290))
    ),
)


def failures_of(found: FrameFailures) -> Findings:
    return RESULTS.of(found) | _CRITICAL.of(found.governing.estimates[0])


def _basis(estimate: FailureEstimate) -> str:
    return "extrapolation" if estimate.extrapolated else "direct"


def _cases(found: FrameFailures) -> list[_Case]:
    pairs = ((exposure, estimate) for exposure in found.exposures for estimate in exposure.estimates)
    return [_Case(number, *pair) for number, pair in enumerate(pairs, 1)]


def _direct_demand(exposure: Exposure) -> Curves:
    seen = np.linspace(exposure.demands.ductilities[-1], exposure.demands.ductilities[1], 150)
    return [(seen, exposure.demands.exceedance(seen).clip(max=1))]


def _fitted_demand(exposure: Exposure) -> Curves:
    ductilities = np.linspace(exposure.tail.start, 1.2 * exposure.demands.ductilities[0], 60)
    return [(ductilities, exposure.tail.exceedance(ductilities))]


def _mean_capacity(exposure: Exposure) -> Curves:
    """A vertical line, down to the least probability that the histories reach."""
    ((_, probabilities),), capacity = _direct_demand(exposure), exposure.estimates[0].capacity.mean
    return [((capacity, capacity), (np.min(probabilities) or _LOWEST_SHOWN, 1))]
