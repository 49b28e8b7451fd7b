"""The directions side by side: their mean frames, coefficients, estimates and reliability functions."""

from collections.abc import Iterator
from dataclasses import asdict, replace
from typing import Any

from quakesheet.reliability import Lognormal
from quakesheet.studies.reliability_function import ReliabilityStudy
from quakesheet.studies.reliability_function.estimates import beta_of
from quakesheet.studies.reliability_function.results import DirectionResult
from quakesheet.text import Text
from quakesheet_addin.kinds.reliability_function import columns
from quakesheet_addin.kinds.reliability_function.charts import BETAS
from quakesheet_addin.kinds.reliability_function.columns import (
    BASIS,
    BETA,
    CHANCE,
    DIRECTION,
    ETA,
    PROBABILITY,
    basis,
    with_ends,
)
from quakesheet_addin.layout import Choice, Findings, Sheet, Table
from quakesheet_addin.layout.units import CENTIMETRE, FORCE, GRAVITY, PER_YEAR
from quakesheet_addin.parts.analysis import curves
from quakesheet_addin.parts.analysis.figures import ends
from quakesheet_addin.parts.settings import AMOUNT, RATE, figure

_WHOLE = ("Of the whole building.", "De todo el edificio.")
_METHOD = Choice(
    "method",
    Text("Estimate", "Estimación"),
    Text("What it comes from.", "De dónde proviene."),
    options={
        "fit": Text("fit", "ajuste"),
        "collapses": Text("collapses alone", "colapsos solos"),
        "widened": Text("with model error", "con error del modelo"),
        "reference": Text("reference system", "sistema de referencia"),
    },
    width=20,
)
ESTIMATES = Table(
    "estimates",
    Text("Estimates of collapse", "Estimaciones del colapso"),
    Text(
        "The fit is the result. The lognormal of the same frames' collapse intensities checks it. The third adds "
        "the dispersion assumed for the model's error. The reference system is an oscillator with the mean "
        "frame's two lines, no degradation and no uncertain property. β and Pf are at the intensity of interest, "
        "and are extrapolations if all the collapses lie on one side of it. Intervals are of 90 %.",
        "El ajuste es el resultado. Lo comprueba la lognormal de las intensidades de colapso de los mismos "
        "marcos. La tercera suma la dispersión supuesta por error del modelo. El sistema de referencia es un "
        "oscilador con las dos rectas del marco medio, sin degradación ni propiedades inciertas. β y Pf son con la "
        "intensidad de interés, y son extrapolaciones si todos los colapsos quedan de un mismo lado de ella. Los "
        "intervalos son del 90 %.",
    ),
    (
        DIRECTION,
        _METHOD,
        figure("median_eta", ("Median η", "η mediana"), ("At collapse.", "En el colapso."), "0.0000"),
        figure(
            "median_intensity",
            ("Median Sa", "Sa mediana"),
            ("At collapse.", "En el colapso."),
            "0.000",
            GRAVITY,
        ),
        figure(
            "dispersion", ("Dispersion", "Dispersión"), ("Of its logarithm.", "De su logaritmo."), "0.000"
        ),
        *with_ends(BETA),
        PROBABILITY,
        BASIS,
        *with_ends(figure("rate", ("Rate", "Tasa"), ("Of collapse.", "De colapso."), RATE, PER_YEAR)),
    ),
    rows=8,
    grows=False,
    marks=(("method", "reference", "muted"),),
)
FITS = Table(
    "fits",
    Text("Coefficients", "Coeficientes"),
    Text(
        "With Z = ln η: E[Z] = a + b (1 − u) + c (1 − u)², and var Z = a1 + b1 u. Then β = (a − ln η) / √(a1 + b1).",
        "Con Z = ln η: E[Z] = a + b (1 − u) + c (1 − u)², y var Z = a1 + b1 u. Así, β = (a − ln η) / √(a1 + b1).",
    ),
    (DIRECTION, _METHOD, *columns.COEFFICIENTS),
    rows=4,
    grows=False,
    marks=ESTIMATES.marks,
)
MEAN_FRAMES = Table(
    "mean_frames",
    Text("The mean frames", "Los marcos medios"),
    Text(
        "From the pushover of the whole building under first-mode forces.",
        "Del empujón de todo el edificio con fuerzas según el primer modo.",
    ),
    (
        DIRECTION,
        columns.PERIOD,
        figure(
            "weight",
            ("Weight", "Peso"),
            ("Dead and mean live load.", "Carga muerta y viva media."),
            AMOUNT,
            FORCE,
        ),
        columns.STIFFNESS,
        figure("yield_shear", ("Base shear at yield", "Cortante basal de fluencia"), _WHOLE, AMOUNT, FORCE),
        figure("peak_shear", ("Greatest base shear", "Cortante basal máximo"), _WHOLE, AMOUNT, FORCE),
        columns.PEAK_ROOF,
        figure(
            "ultimate_roof",
            ("Ultimate displacement", "Desplazamiento último"),
            (
                "Of the roof, where strength has fallen to 80 %.",
                "De la azotea, al caer la resistencia al 80 %.",
            ),
            "0.00",
            CENTIMETRE,
        ),
        figure(
            "unit_intensity",
            ("Sa at η = 1", "Sa con η = 1"),
            ("Any η times this is its Sa.", "Cualquier η por este valor es su Sa."),
            "0.000",
            GRAVITY,
        ),
        replace(ETA, label=Text("η of interest", "η de interés")),
    ),
    rows=2,
    grows=False,
)
FUNCTION = Table(
    "reliability_function",
    Text("β and Pf against intensity", "β y Pf contra la intensidad"),
    Text(
        "With their 90 % intervals, and beside them the Pf of the other estimates and the share of the frames "
        "that had collapsed.",
        "Con sus intervalos del 90 %; a su lado, la Pf de las otras estimaciones y la fracción de los marcos que "
        "ya había colapsado.",
    ),
    (
        DIRECTION,
        ETA,
        curves.INTENSITY,
        *with_ends(BETA),
        *with_ends(PROBABILITY),
        BASIS,
        figure(
            "direct_probability",
            ("Pf, collapses alone", "Pf, colapsos solos"),
            ("From their lognormal.", "De su lognormal."),
            CHANCE,
            width=11,
        ),
        figure(
            "collapsed_share",
            ("Share collapsed", "Fracción colapsada"),
            ("At this η or a lower one.", "Con esta η o una menor."),
            "0%",
            width=11,
        ),
        figure(
            "reference_probability",
            ("Pf, reference system", "Pf, sistema de referencia"),
            ("Of the reference system.", "Del sistema de referencia."),
            CHANCE,
            width=11,
        ),
    ),
    marks=(("basis", "extrapolation", "muted"),),
)
SHEETS = (
    Sheet(
        Text("Directions", "Direcciones"),
        Text("The directions side by side", "Comparación de las direcciones"),
        "result",
        (ESTIMATES, FITS, MEAN_FRAMES),
        widths=(13, 20, 10, 10, 13, 13, 9, 15, 10, 14, 10, 10, 10),
    ),
    Sheet(
        Text("Function", "Función"),
        Text("The reliability function", "La función de confiabilidad"),
        "result",
        (FUNCTION,),
    ),
)


def directions_of(study: ReliabilityStudy) -> Findings:
    makers = {
        ESTIMATES.name: _estimates,
        FITS.name: _fits,
        MEAN_FRAMES.name: _mean_frame,
        FUNCTION.name: _function,
    }
    return Findings(
        tables={
            name: [
                {"direction": result.direction} | row for result in study.directions for row in rows(result)
            ]
            for name, rows in makers.items()
        }
    )


def _estimates(result: DirectionResult) -> Iterator[dict[str, Any]]:
    def row(method: str, capacity: Lognormal) -> dict[str, Any]:
        rate = result.rate_of(capacity)
        return {
            "method": method,
            "median_eta": capacity.median,
            "median_intensity": capacity.median * result.mean.unit_intensity,
            "dispersion": capacity.dispersion,
            "beta": beta_of(capacity, result.eta),
            "probability": capacity.cdf(result.eta),
            "basis": None if method == "reference" else basis(result.estimate, result.eta),
            "rate": rate and rate.value,
        }

    intervals = ends("beta", result.estimate.beta_interval(result.eta)) | ends("rate", result.rate_interval)
    yield row("fit", result.function.capacity) | intervals
    if direct := result.estimate.direct:
        yield row("collapses", direct)
    if result.model_dispersion:
        yield row("widened", result.widened)
    if result.reference:
        yield row("reference", result.reference.capacity)


def _fits(result: DirectionResult) -> Iterator[dict[str, Any]]:
    for method, function in (("fit", result.function), ("reference", result.reference)):
        if function:
            yield {"method": method} | asdict(function)


def _mean_frame(result: DirectionResult) -> Iterator[dict[str, Any]]:
    pushover = result.mean.pushover
    yield {
        "period": result.mean.period,
        "weight": result.subject.weight,
        "initial_stiffness": pushover.stiffness,
        "yield_shear": pushover.yield_point.base_shear,
        "peak_shear": pushover.peak.base_shear,
        "peak_roof": pushover.peak.roof,
        "ultimate_roof": pushover.ultimate.roof,
        "unit_intensity": result.mean.unit_intensity,
        "eta": result.eta,
    }


def _function(result: DirectionResult) -> Iterator[dict[str, Any]]:
    estimate, direct, reference = result.estimate, result.estimate.direct, result.reference
    for eta in result.function.eta_at(BETAS[::2]).tolist():
        yield {
            "eta": eta,
            "intensity": eta * result.mean.unit_intensity,
            "beta": round(float(result.function.beta(eta)), 12) + 0.0,
            "probability": float(result.function.failure_probability(eta)),
            "basis": basis(estimate, eta),
            "direct_probability": direct and direct.cdf(eta),
            "collapsed_share": estimate.collapsed_share(eta),
            "reference_probability": reference and float(reference.failure_probability(eta)),
            **ends("beta", estimate.beta_interval(eta)),
            **ends("probability", estimate.probability_interval(eta)),
        }
