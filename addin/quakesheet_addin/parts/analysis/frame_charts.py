"""The charts of one analysed frame."""

from typing import NamedTuple

import numpy as np

from quakesheet.analysis.ida import IdaCurve, Point
from quakesheet.analysis.pushover import Pushover
from quakesheet.design import DesignRules
from quakesheet.reliability import Lognormal
from quakesheet.studies import Evaluation
from quakesheet.studies.evaluation import LimitState
from quakesheet.studies.spectra import PERIODS, Spectra
from quakesheet.units import Array
from quakesheet_addin.layout import Axis, Findings, Series
from quakesheet_addin.layout.catalogue import Catalogue
from quakesheet_addin.layout.results import Curves, Results
from quakesheet_addin.parts.analysis.curves import BASE_SHEAR, ROOF

words = Catalogue(__file__)


class _Elastic(NamedTuple):
    records: Spectra
    code: Array
    period: float


CHARTS, _SPECTRA = Results[Evaluation](), Results[_Elastic]()

INTENSITY = words.text("intensity")
_DRIFT = words.text("drift")
_RATE = Axis(words.text("rate_of_exceedance_1_axis"), "0E+00", log=True)
_RECORDS, _YIELD = words.text("records"), words.text("yield")
_FAILURE = words.text("failure")

SPECTRA = words.chart(
    "elastic_spectra_at_5_chart",
    Axis(words.text("period_s_axis"), low=0, high=float(PERIODS[-1])),
    Axis(words.text("sa_g_axis"), low=0),
    (
        _SPECTRA.series(
            Series("record_spectra", _RECORDS, "thin", "grey", 3200),
            lambda e: [(e.records.periods, each) for each in e.records.accelerations],
        ),
        _SPECTRA.series(words.series("code_spectrum"), lambda e: [(e.records.periods, e.code)]),
        _SPECTRA.series(
            words.series("first_period", "dashed", "orange", 2),
            lambda e: [([e.period] * 2, [0, max(e.code.max(), e.records.accelerations.max())])],
        ),
    ),
)
HAZARD = words.chart(
    "hazard_chart",
    Axis(INTENSITY, log=True),
    _RATE,
    (
        CHARTS.series(words.series("hazard"), lambda r: [(r.hazard.intensities, r.hazard.rates)]),
        CHARTS.series(words.series("hazard_continued", "dashed", "grey", 2), lambda r: _beyond_hazard(r)),
        CHARTS.series(words.series("hazard_capacity", "diamond", "red", 1), lambda r: _on_hazard(r)),
    ),
)
PUSHOVER = words.chart(
    "pushover_chart",
    Axis(ROOF, low=0),
    Axis(BASE_SHEAR, "#,##0", low=0),
    (
        CHARTS.series(words.series("pushover_curve", points=500), lambda r: _pushover(r.response.pushover)),
        CHARTS.series(
            words.series("bilinear", "dashed", "orange", 3), lambda r: _bilinear(r.response.pushover)
        ),
        CHARTS.series(
            words.series("ultimate", "diamond", "red", 1),
            lambda r: [(r.response.pushover.ultimate.roof, r.response.pushover.ultimate.base_shear)],
        ),
    ),
)
IDA = words.chart(
    "incremental_dynamic_analysis_chart",
    Axis(_DRIFT, low=0),
    Axis(INTENSITY, low=0),
    (
        CHARTS.series(Series("ida_curves", _RECORDS, "thin", "grey", 2400), lambda r: _ida_curves(r)),
        CHARTS.series(words.series("ida_median"), lambda r: [(r.demand.medians, r.demand.levels)]),
        CHARTS.series(Series("ida_capacities", _FAILURE, "dots", "red", 1000), lambda r: _ida_capacities(r)),
    ),
)
FRAGILITY = words.chart(
    "fragility_chart",
    Axis(INTENSITY, low=0),
    Axis(words.text("probability_axis"), "0.0", low=0, high=1),
    (
        CHARTS.series(
            Series("fragility_yield", _YIELD), lambda r: _fragility(r, r.yielding.capacity.intensity)
        ),
        CHARTS.series(
            Series("fragility_near_collapse", _FAILURE, colour="red"),
            lambda r: _fragility(r, r.failure.capacity.intensity),
        ),
        CHARTS.series(
            words.series("fragility_collapse", "dashed", "black"), lambda r: _fragility(r, r.demand.collapse)
        ),
    ),
)
DEMAND_HAZARD = words.chart(
    "demand_hazard_chart",
    Axis(_DRIFT, log=True),
    _RATE,
    (
        CHARTS.series(words.series("drift_rates"), lambda r: [(r.demand_drifts, r.demand_rates)]),
        CHARTS.series(
            Series("drift_yield", _YIELD, "diamond", "orange", 1), lambda r: _on_demand_hazard(r, r.yielding)
        ),
        CHARTS.series(
            Series("drift_near_collapse", _FAILURE, "diamond", "red", 1),
            lambda r: _on_demand_hazard(r, r.failure),
        ),
    ),
)


def charts_of(result: Evaluation, spectra: Spectra, rules: DesignRules) -> Findings:
    return CHARTS.of(result) | _SPECTRA.of(
        _Elastic(spectra, rules.code.elastic(spectra.periods), result.response.period)
    )


def _beyond_hazard(result: Evaluation) -> Curves:
    last = result.hazard.intensities[-1]
    beyond = np.array([last, 1.5 * max(last, result.failure.capacity.intensity.median)])
    return [(beyond, result.hazard.rate(beyond))]


def _on_hazard(result: Evaluation) -> Curves:
    intensity = result.failure.capacity.intensity.median
    return [(intensity, result.hazard.rate(intensity))]


def _pushover(pushover: Pushover) -> Curves:
    shown = pushover.roofs <= 1.5 * pushover.ultimate.roof
    return [(pushover.roofs[shown], pushover.base_shears[shown])]


def _bilinear(pushover: Pushover) -> Curves:
    corners = (pushover.yield_point, pushover.peak)
    return [([0, *(p.roof for p in corners)], [0, *(p.base_shear for p in corners)])]


def _ida_curves(result: Evaluation) -> Curves:
    standing = (curve.standing for curve in result.response.curves)
    return [([0, *(run.drift for run in runs)], [0, *(run.intensity for run in runs)]) for runs in standing]


def _ida_capacities(result: Evaluation) -> Curves:
    """Collapse, by the recommended method; near collapse, by the published one."""
    points = [
        _at_collapse(each) if result.published else each.near_collapse for each in result.response.curves
    ]
    return [([p.drift for p in points], [p.intensity for p in points])]


def _at_collapse(curve: IdaCurve) -> Point:
    """The last history that stood, unless a retrofit's plates broke below it."""
    intensities, drifts = zip(*((run.intensity, run.drift) for run in curve.standing), strict=True)
    intensity = min(curve.collapse_intensity, intensities[-1])
    return Point(float(np.interp(intensity, intensities, drifts)), intensity)


def _fragility(result: Evaluation, capacity: Lognormal | None) -> Curves:
    intensities = np.linspace(0, 1.4 * max(c.collapse_intensity for c in result.response.curves), 201)[1:]
    return [(intensities, capacity.cdf(intensities))] if capacity else []


def _on_demand_hazard(result: Evaluation, state: LimitState) -> Curves:
    if state.kind == "collapse":
        return [(result.demand_drifts[-1], state.by_intensity.value)]
    drift, log_rates = state.capacity.drift.median, np.log(np.maximum(result.demand_rates, 1e-300))
    return [(drift, np.exp(np.interp(drift, result.demand_drifts, log_rates)))]
