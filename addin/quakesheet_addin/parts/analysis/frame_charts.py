"""The charts of one analysed frame."""

from typing import Any

import numpy as np

from quakesheet.design import DesignRules
from quakesheet.studies import Evaluation
from quakesheet.studies.spectra import PERIODS, Spectra
from quakesheet.text import Text
from quakesheet_addin.layout import Axis, Chart, Findings, Series
from quakesheet_addin.parts.analysis.curves import BASE_SHEAR, ROOF

INTENSITY = Text("Intensity, Sa(T1) (g)", "Intensidad, Sa(T1) (g)")
_DRIFT = Text("Peak storey drift", "Distorsión máxima de entrepiso")
_RATE = Axis(Text("Rate of exceedance (1/year)", "Tasa de excedencia (1/año)"), "0E+00", log=True)
_RECORDS, _YIELD = Text("Records", "Registros"), Text("Yield", "Fluencia")
_NEAR_COLLAPSE = Text("Near collapse", "Colapso incipiente")

SPECTRA = Chart(
    Text("Elastic spectra at 5 %, unscaled", "Espectros elásticos al 5 %, sin escalar"),
    Axis(Text("Period (s)", "Periodo (s)"), low=0, high=float(PERIODS[-1])),
    Axis(Text("Sa (g)", "Sa (g)"), low=0),
    (
        Series("record_spectra", _RECORDS, "thin", "grey", 3200),
        Series("code_spectrum", Text("Code", "Reglamento")),
        Series("first_period", Text("T1", "T1"), "dashed", "orange", 2),
    ),
)
HAZARD = Chart(
    Text("Hazard at the first period", "Peligro en el periodo fundamental"),
    Axis(INTENSITY, log=True),
    _RATE,
    (
        Series("hazard", Text("Hazard", "Peligro")),
        Series("hazard_continued", Text("Continued", "Prolongado"), "dashed", "grey", 2),
        Series(
            "hazard_capacity",
            Text("Capacity", "Capacidad"),
            "diamond",
            "red",
            1,
        ),
    ),
)
PUSHOVER = Chart(
    Text("Pushover", "Empujón"),
    Axis(ROOF, low=0),
    Axis(BASE_SHEAR, "#,##0", low=0),
    (
        Series("pushover_curve", Text("Pushover", "Empujón"), points=500),
        Series("bilinear", Text("Bilinear fit", "Ajuste bilineal"), "dashed", "orange", 3),
        Series("ultimate", Text("Ultimate", "Punto último"), "diamond", "red", 1),
    ),
)
IDA = Chart(
    Text("Incremental dynamic analysis", "Análisis dinámico incremental"),
    Axis(_DRIFT, low=0),
    Axis(INTENSITY, low=0),
    (
        Series("ida_curves", _RECORDS, "thin", "grey", 2400),
        Series("ida_median", Text("Median standing", "Mediana sin colapso")),
        Series("ida_capacities", _NEAR_COLLAPSE, "dots", "red", 1000),
    ),
)
FRAGILITY = Chart(
    Text("Fragility", "Fragilidad"),
    Axis(INTENSITY, low=0),
    Axis(Text("Probability", "Probabilidad"), "0.0", low=0, high=1),
    (
        Series("fragility_yield", _YIELD),
        Series("fragility_near_collapse", _NEAR_COLLAPSE, colour="red"),
        Series("fragility_collapse", Text("Collapse", "Colapso"), "dashed", "black"),
    ),
)
DEMAND_HAZARD = Chart(
    Text("Demand hazard", "Peligro de demanda"),
    Axis(_DRIFT, log=True),
    _RATE,
    (
        Series("drift_rates", Text("Drift", "Distorsión")),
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
