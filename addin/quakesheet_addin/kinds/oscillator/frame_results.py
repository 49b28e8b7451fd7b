"""The frames' probabilities of failure: key figures, the table of all cases, and charts."""

from collections.abc import Sequence
from dataclasses import astuple, replace
from typing import Any

import numpy as np

from quakesheet.reliability import reliability_index
from quakesheet.studies.oscillator.estimates import ENOUGH_HISTORIES, Exposure, FailureEstimate
from quakesheet.studies.oscillator.frames import FrameFailures
from quakesheet.studies.resampling import Interval
from quakesheet.text import Text
from quakesheet_addin.kinds.oscillator import exposure_inputs, frame_inputs
from quakesheet_addin.layout import (
    Axis,
    Chart,
    Charts,
    Choice,
    Field,
    Findings,
    Form,
    Number,
    Series,
    Sheet,
    Table,
)
from quakesheet_addin.layout.units import SECOND
from quakesheet_addin.parts.settings import Words, figure

_LOWEST_SHOWN = 1e-10
_CHANCE = "0.0E+00"
_DIRECT, _FIT = ("Direct estimate", "Estimación directa"), ("Extreme-value fit", "Ajuste de extremos")


def _chance(name: str, label: Words, help: Words) -> Number:
    return figure(name, label, help, _CHANCE, width=10)


def _ends(name: str, en: str, es: str) -> tuple[Number, Number]:
    help = ("Of the 90 % interval.", "Del intervalo del 90 %.")
    return _chance(f"{name}_low", (f"{en}, from", f"{es}, desde"), help), _chance(
        f"{name}_high", (f"{en}, to", f"{es}, hasta"), help
    )


FRAME = replace(frame_inputs.NAME, name="frame", width=12)
PERIOD = figure(
    "period",
    ("Period", "Periodo"),
    ("With the mean stiffness.", "Con la rigidez media."),
    "0.00",
    SECOND,
    width=9,
)
YEARS = replace(exposure_inputs.EXPOSURES.columns[0], width=11)
VARIATION = replace(exposure_inputs.VARIATIONS.columns[0], width=11)
BASIS = Choice(
    "basis",
    Text("Basis", "Sustento"),
    Text(
        f"An extrapolation if worth fewer than {ENOUGH_HISTORIES} failures.",
        f"Es extrapolación si equivale a menos de {ENOUGH_HISTORIES} fallas.",
    ),
    options={"direct": Text("direct", "directo"), "extrapolation": Text("extrapolation", "extrapolación")},
    width=14,
)
DIRECT = _chance("direct", _DIRECT, ("From the histories alone.", "Solo con las historias."))
FITTED = _chance(
    "fitted",
    _FIT,
    ("With a law fitted to the greatest demands.", "Con una ley ajustada a las demandas mayores."),
)
HISTORIES = figure(
    "failures",
    ("Worth in failures", "Fallas equivalentes"),
    (
        "The equal failures that would make the direct estimate as precise.",
        "Las fallas iguales que darían a la estimación directa la misma precisión.",
    ),
    "#,##0",
    width=13,
)
KEY = Form(
    Text("Uncertain frames", "Marcos inciertos"),
    (
        Field(
            "critical_frame",
            Text("Critical frame", "Marco crítico"),
            Text("In the first exposure time and scatter.", "Con el primer tiempo y la primera variación."),
        ),
        _chance(
            "failure_probability",
            ("Probability of failure", "Probabilidad de falla"),
            ("The direct estimate, or else the fit.", "La estimación directa, o si no, el ajuste."),
        ),
        replace(BASIS, name="failure_basis"),
        replace(DIRECT, name="direct_probability"),
        replace(FITTED, name="fitted_probability"),
        figure(
            "reliability_index",
            ("Reliability index β", "Índice de confiabilidad β"),
            ("In that time; none if extrapolated.", "En ese tiempo; vacío si es extrapolación."),
            "0.00",
        ),
    ),
    ("failure_probability", "direct_probability", "fitted_probability"),
)
CASES = Table(
    "frame_failures",
    Text(
        "Every frame, exposure time and scatter of capacity",
        "Cada marco, tiempo de exposición y variación de la capacidad",
    ),
    Text(
        "Grey rows are only extrapolations, and may be wrong by orders of magnitude; there, the direct interval "
        "ends at what the histories rule out. The 90 % intervals hold the choice of records and the sampling, not "
        "errors of the model, the hazard or the fitted law. Where failures are common the fit repeats the direct "
        "estimate, since the law replaces only the greatest demands.",
        "Las filas grises son solo extrapolaciones y pueden errar por órdenes de magnitud; en ellas, el intervalo "
        "directo llega hasta lo que las historias descartan. Los intervalos del 90 % incluyen la elección de "
        "registros y el muestreo, no los errores del modelo, del peligro ni de la ley ajustada. Si las fallas son "
        "frecuentes, el ajuste repite la estimación directa, pues la ley solo sustituye a las demandas mayores.",
    ),
    (
        figure("case", ("Case", "Caso"), ("Its number.", "Su número."), "0", whole=True, width=7),
        FRAME,
        PERIOD,
        YEARS,
        VARIATION,
        replace(
            _chance(
                "probability",
                ("Probability of failure", "Probabilidad de falla"),
                ("Direct, or else fitted.", "La directa, o si no, la ajustada."),
            ),
            width=13,
        ),
        BASIS,
        replace(DIRECT, width=11),
        *_ends("direct", "Direct", "Directa"),
        _chance(
            "sampling_error",
            ("Sampling error", "Error de muestreo"),
            ("One standard error, for these very records.", "Un error estándar, con estos mismos registros."),
        ),
        HISTORIES,
        FITTED,
        *_ends("fitted", "Fit", "Ajuste"),
        figure(
            "beyond",
            ("Fit beyond the histories", "Ajuste fuera de las historias"),
            (
                "The share of the fit that needs a demand greater than any simulated.",
                "La parte del ajuste que requiere una demanda mayor que todas las simuladas.",
            ),
            "0%",
            width=11,
        ),
    ),
    marks=(("basis", "extrapolation", "muted"),),
)
_FAILURE = Axis(Text("Probability of failure", "Probabilidad de falla"), "0E+00", log=True)
_ONLY = Text("Only extrapolated", "Solo extrapolada")


def _chart(name: str, title: Text, x: Axis) -> Chart:
    return Chart(
        title,
        x,
        _FAILURE,
        (
            Series(f"{name}_fitted", Text(*_FIT), "dashed", "orange", 200),
            Series(f"{name}_interval", Text("90 % interval", "Intervalo del 90 %"), "thin", "blue", 600),
            Series(f"{name}_direct", Text(*_DIRECT), "dots", "blue", 200),
            Series(f"{name}_extrapolated", _ONLY, "squares", "grey", 200),
        ),
    )


PERIOD_CHART = _chart(
    "by_period",
    Text("Failure by period (above 1E-10)", "Falla por periodo (mayor que 1E-10)"),
    Axis(PERIOD, low=0),
)
_YEARS_CHART = _chart(
    "by_years",
    Text("Critical frame, by exposure time", "Marco crítico, por tiempo de exposición"),
    Axis(YEARS, low=0),
)
_SCATTER_CHART = _chart(
    "by_scatter",
    Text("Critical frame, by scatter of capacity", "Marco crítico, por variación de la capacidad"),
    Axis(VARIATION, low=0),
)
_TAIL_CHART = Chart(
    Text("Demand on the critical frame", "Demanda del marco crítico"),
    Axis(Text("Ductility demand", "Demanda de ductilidad"), low=0),
    Axis(Text("Probability of exceedance", "Probabilidad de excedencia"), "0E+00", log=True, high=1),
    (
        Series("demand_direct", Text("Histories", "Historias")),
        Series("demand_fitted", Text(*_FIT), "dashed", "orange"),
        Series("mean_capacity", Text("Mean capacity", "Capacidad media"), "thin", "black", 3),
    ),
)
SHEETS = (
    Sheet(
        Text("Failure", "Falla"),
        Text("Probabilities of failure", "Probabilidades de falla"),
        "result",
        (CASES,),
    ),
    Sheet(
        Text("Charts", "Gráficas"),
        Text("The critical frame", "El marco crítico"),
        "result",
        (Charts((_YEARS_CHART, _SCATTER_CHART), 270), Charts((_TAIL_CHART,), 290)),
    ),
)


def failures_of(found: FrameFailures) -> Findings:
    worst = found.governing
    first = worst.estimates[0]
    values = {
        "critical_frame": worst.frame.name,
        "failure_probability": first.probability,
        "failure_basis": _basis(first),
        "direct_probability": first.direct,
        "fitted_probability": first.fitted,
        "reliability_index": None if first.extrapolated else reliability_index(first.probability),
        **_interval("failure_probability", first.interval),
        **_interval("direct_probability", first.direct_interval),
        **_interval("fitted_probability", first.fitted_interval),
    }
    rows = [_row(each, estimate) for each in found.exposures for estimate in each.estimates]
    rows = [row | {"case": case} for case, row in enumerate(rows, 1)]
    curves = (
        _curves(
            "by_period", [(e.frame.period, e.estimates[0]) for e in found.exposures if e.years == worst.years]
        )
        | _curves("by_years", [(e.years, e.estimates[0]) for e in found.exposures if e.frame == worst.frame])
        | _curves("by_scatter", [(estimate.capacity.variation, estimate) for estimate in worst.estimates])
        | _tail_curves(worst)
    )
    return Findings(values, {CASES.name: rows}, curves)


def _basis(estimate: FailureEstimate) -> str:
    return "extrapolation" if estimate.extrapolated else "direct"


def _interval(name: str, interval: Interval | None) -> dict[str, float]:
    return {f"{name}_low": interval.low, f"{name}_high": interval.high} if interval else {}


def _row(exposure: Exposure, estimate: FailureEstimate) -> dict[str, Any]:
    return {
        "frame": exposure.frame.name,
        "period": exposure.frame.period,
        "years": exposure.years,
        "variation": estimate.capacity.variation,
        "probability": estimate.probability,
        "basis": _basis(estimate),
        "direct": estimate.direct,
        "sampling_error": estimate.sampling_error,
        "failures": estimate.histories,
        "fitted": estimate.fitted,
        "beyond": estimate.beyond,
        **_interval("direct", estimate.direct_interval),
        **_interval("fitted", estimate.fitted_interval),
    }


def _curves(name: str, cases: Sequence[tuple[float, FailureEstimate]]) -> dict[str, Any]:
    """Remote extrapolations would flatten the rest, so they are shown only where there is nothing else."""
    shown = sorted([c for c in cases if c[1].probability >= _LOWEST_SHOWN] or cases, key=lambda case: case[0])
    points = {
        "fitted": [(x, each.fitted) for x, each in shown],
        "direct": [(x, each.direct) for x, each in shown if not each.extrapolated],
        "extrapolated": [(x, each.fitted) for x, each in shown if each.extrapolated],
    }
    lines = {f"{name}_{kind}": [tuple(zip(*pairs, strict=True))] for kind, pairs in points.items() if pairs}
    bars = [((x, x), astuple(each.interval)) for x, each in shown if not each.extrapolated]
    return lines | {f"{name}_interval": bars}


def _tail_curves(exposure: Exposure) -> dict[str, Any]:
    demands, tail, capacity = exposure.demands, exposure.tail, exposure.estimates[0].capacity.mean
    seen = np.linspace(demands.ductilities[-1], demands.ductilities[1], 150)
    fitted = np.linspace(tail.start, 1.2 * demands.ductilities[0], 60)
    lowest = demands.exceedance(seen).min() or _LOWEST_SHOWN
    return {
        "demand_direct": [(seen, demands.exceedance(seen).clip(max=1))],
        "demand_fitted": [(fitted, tail.exceedance(fitted))],
        "mean_capacity": [((capacity, capacity), (lowest, 1))],
    }
