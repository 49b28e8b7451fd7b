"""The charts of one analysed frame."""

from typing import Any

import numpy as np

from quakesheet.design import DesignRules
from quakesheet.studies import Evaluation
from quakesheet.studies.spectra import PERIODS, Spectra
from quakesheet_addin.layout import Axis, Findings, Series
from quakesheet_addin.layout.catalogue import Catalogue
from quakesheet_addin.parts.analysis.curves import BASE_SHEAR, ROOF

words = Catalogue(__file__)

INTENSITY = words.text("intensity")
_DRIFT = words.text("drift")
_RATE = Axis(words.text("rate_of_exceedance_1_axis"), "0E+00", log=True)
_RECORDS, _YIELD = words.text("records"), words.text("yield")
_NEAR_COLLAPSE = words.text("near_collapse")

SPECTRA = words.chart(
    "elastic_spectra_at_5_chart",
    Axis(words.text("period_s_axis"), low=0, high=float(PERIODS[-1])),
    Axis(words.text("sa_g_axis"), low=0),
    (
        Series("record_spectra", _RECORDS, "thin", "grey", 3200),
        words.series("code_spectrum"),
        words.series("first_period", "dashed", "orange", 2),
    ),
)
HAZARD = words.chart(
    "hazard_at_first_period_chart",
    Axis(INTENSITY, log=True),
    _RATE,
    (
        words.series("hazard"),
        words.series("hazard_continued", "dashed", "grey", 2),
        words.series("hazard_capacity", "diamond", "red", 1),
    ),
)
PUSHOVER = words.chart(
    "pushover_chart",
    Axis(ROOF, low=0),
    Axis(BASE_SHEAR, "#,##0", low=0),
    (
        words.series("pushover_curve", points=500),
        words.series("bilinear", "dashed", "orange", 3),
        words.series("ultimate", "diamond", "red", 1),
    ),
)
IDA = words.chart(
    "incremental_dynamic_analysis_chart",
    Axis(_DRIFT, low=0),
    Axis(INTENSITY, low=0),
    (
        Series("ida_curves", _RECORDS, "thin", "grey", 2400),
        words.series("ida_median"),
        Series("ida_capacities", _NEAR_COLLAPSE, "dots", "red", 1000),
    ),
)
FRAGILITY = words.chart(
    "fragility_chart",
    Axis(INTENSITY, low=0),
    Axis(words.text("probability_axis"), "0.0", low=0, high=1),
    (
        Series("fragility_yield", _YIELD),
        Series("fragility_near_collapse", _NEAR_COLLAPSE, colour="red"),
        words.series("fragility_collapse", "dashed", "black"),
    ),
)
DEMAND_HAZARD = words.chart(
    "demand_hazard_chart",
    Axis(_DRIFT, log=True),
    _RATE,
    (
        words.series("drift_rates"),
        Series("drift_yield", _YIELD, "diamond", "orange", 1),
        Series("drift_near_collapse", _NEAR_COLLAPSE, "diamond", "red", 1),
    ),
)


def charts_of(result: Evaluation, spectra: Spectra, rules: DesignRules) -> Findings:
    response, pushover, demand = result.response, result.response.pushover, result.demand
    code = rules.code.elastic(spectra.periods)
    corners = (pushover.yield_point, pushover.peak)
    shown = pushover.roofs <= 1.5 * pushover.ultimate.roof
    failing = result.near_collapse.capacity.intensity
    intensities = np.linspace(0, 1.4 * max(curve.collapse_intensity for curve in response.curves), 201)[1:]
    last = result.hazard.intensities[-1]
    beyond = np.array([last, 1.5 * max(last, failing.median)])
    capacities = [curve.near_collapse for curve in response.curves]

    def on_demand_hazard(drift: float) -> list[tuple[Any, Any]]:
        return [
            (
                drift,
                np.exp(
                    np.interp(drift, result.demand_drifts, np.log(np.maximum(result.demand_rates, 1e-300)))
                ),
            )
        ]

    curves: dict[str, list[tuple[Any, Any]]] = {
        "record_spectra": [(spectra.periods, each) for each in spectra.accelerations],
        "code_spectrum": [(spectra.periods, code)],
        "first_period": [([response.period] * 2, [0, max(code.max(), spectra.accelerations.max())])],
        "hazard": [(result.hazard.intensities, result.hazard.rates)],
        "hazard_continued": [(beyond, result.hazard.rate(beyond))],
        "hazard_capacity": [(failing.median, result.hazard.rate(failing.median))],
        "pushover_curve": [(pushover.roofs[shown], pushover.base_shears[shown])],
        "bilinear": [([0, *(p.roof for p in corners)], [0, *(p.base_shear for p in corners)])],
        "ultimate": [(pushover.ultimate.roof, pushover.ultimate.base_shear)],
        "ida_curves": [
            ([0, *(run.drift for run in curve.standing)], [0, *(run.intensity for run in curve.standing)])
            for curve in response.curves
        ],
        "ida_median": [(demand.medians, demand.levels)],
        "ida_capacities": [([p.drift for p in capacities], [p.intensity for p in capacities])],
        "fragility_yield": [(intensities, result.yielding.capacity.intensity.cdf(intensities))],
        "fragility_near_collapse": [(intensities, failing.cdf(intensities))],
        "fragility_collapse": [(intensities, demand.collapse.cdf(intensities))] if demand.collapse else [],
        "drift_rates": [(result.demand_drifts, result.demand_rates)],
        "drift_yield": on_demand_hazard(result.yielding.capacity.drift.median),
        "drift_near_collapse": on_demand_hazard(result.near_collapse.capacity.drift.median),
    }
    return Findings(curves=curves)
