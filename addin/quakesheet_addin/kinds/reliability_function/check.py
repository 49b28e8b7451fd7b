"""The Check sheet: the index, the fit, β, Pf and the rate again, in ordinary formulas.

The rate takes another road than the engine's: the hazard curve averaged over the collapse intensity.
"""

import math
from dataclasses import asdict, replace

from quakesheet.studies.reliability_function import ReliabilityStudy
from quakesheet.text import Text
from quakesheet.units import CM, G
from quakesheet_addin.kinds.reliability_function.columns import COEFFICIENTS, PEAK_ROOF, PERIOD
from quakesheet_addin.layout import Calculation, Findings, Form
from quakesheet_addin.layout.units import GRAVITY, PER_YEAR
from quakesheet_addin.parts import agreement
from quakesheet_addin.parts.settings import figure

EXACT, CLOSE = 1e-4, 0.02
_READY, _HAS_RATE, _NARROW = "ISNUMBER(conditional_beta)", "ISNUMBER(collapse_rate)", "wide_points=0"
_FIRST_SCORE, _SCORE_STEP, _STEPS = -9, 0.1, 141

STARTING = Form(
    Text("Figures of the direction on Summary", "Cifras de la dirección del Resumen"),
    (
        PERIOD,
        PEAK_ROOF,
        *(replace(each, name=f"fit_{each.name}") for each in COEFFICIENTS),
        figure(
            "wide_points",
            ("Widely censored points", "Puntos con censura amplia"),
            (
                "With bounds over half a deviation apart. If there are any, the fit is not compared.",
                "Con cotas separadas más de media desviación. Si hay alguno, el ajuste no se compara.",
            ),
            "0",
            whole=True,
        ),
        figure(
            "frames_drawn",
            ("Frames simulated", "Marcos simulados"),
            ("In each direction.", "En cada dirección."),
            "0",
            whole=True,
        ),
    ),
)

_DEVIATION = "SQRT(fit_a1+fit_b1)"
_UNIT_INTENSITY = f"((2*PI()/period)^2*peak_roof*{CM:g}/{G:g})"
_STOOD = "(histories.roof>0)"
_LOSS = f"(1-histories.base_shear/(histories.roof+1-{_STOOD})/histories.initial_stiffness)"
_OWN = "(fit_points.direction=governing_direction)"
_KEPT = "(1-fit_points.index)"
_RESIDUAL = f"(LN(fit_points.eta)-fit_a-fit_b*{_KEPT}-fit_c*{_KEPT}^2)"
_WEIGHT = f"{_OWN}/(fit_a1+fit_b1*fit_points.index)"

COMPARISON = agreement.comparison(
    Text(
        f"They agree within {EXACT * 100:g} %, or {CLOSE * 100:g} % for the fit and the rate. At the best fit, "
        "the residuals of ln η, weighted by 1 / var Z, have a mean of 0 and a mean square of 1: the median and "
        "the dispersion are corrected by what they lack of that.",
        f"Coinciden si no difieren más de {EXACT * 100:g} %, o {CLOSE * 100:g} % en el ajuste y la tasa. En el "
        "mejor ajuste, los residuos de ln η, ponderados con 1 / var Z, tienen media 0 y media cuadrática 1: la "
        "mediana y la dispersión se corrigen con lo que les falte para ello.",
    ),
    (
        agreement.row(
            Text("Sum of the indices that stood", "Suma de índices sin colapso"),
            f"SUMPRODUCT({_STOOD}*histories.index)",
            f"SUMPRODUCT({_STOOD}*(ABS({_LOSS})-ABS({_LOSS}-1)+1)/2)",
            EXACT,
        ),
        agreement.row(
            Text("Median η at collapse", "η mediana de colapso"),
            "EXP(fit_a)",
            f"EXP(fit_a+SUMPRODUCT({_WEIGHT}*{_RESIDUAL})/SUMPRODUCT({_WEIGHT}))",
            CLOSE,
            _NARROW,
        ),
        agreement.row(
            Text("Dispersion at collapse", "Dispersión en el colapso"),
            _DEVIATION,
            f"{_DEVIATION}*SQRT(SUMPRODUCT({_WEIGHT}*{_RESIDUAL}^2)/SUMPRODUCT(1*{_OWN}))",
            CLOSE,
            _NARROW,
        ),
        agreement.row(
            Text("η of interest", "η de interés"), "eta_used", f"intensity_used/{_UNIT_INTENSITY}", EXACT
        ),
        agreement.row(Text("β(η)", "β(η)"), "conditional_beta", f"(fit_a-LN(eta_used))/{_DEVIATION}", EXACT),
        # Spreadsheets differ in the far tail.
        agreement.row(
            Text("Pf", "Pf"),
            "conditional_probability",
            "NORMSDIST(-conditional_beta)",
            EXACT,
            "conditional_beta<30",
        ),
        agreement.row(
            Text("Rate of collapse (1/year)", "Tasa de colapso (1/año)"),
            "collapse_rate",
            "SUMPRODUCT(check_steps.weight,check_steps.rate)",
            CLOSE,
            _HAS_RATE,
        ),
    ),
    _READY,
    "[<0.01]0.000E+00;0.0000",
)


def _step(step: int) -> list[str | float]:
    y0, y1, v0, v1 = (
        f"INDEX(hazard_curve.{column},{{hazard_row}}{after})"
        for column in ("intensity", "rate")
        for after in ("", "+1")
    )
    return [
        f"={round(_FIRST_SCORE + step * _SCORE_STEP, 6)}",
        f"={_SCORE_STEP}*EXP(-({{score}}^2)/2)/SQRT(2*PI())",
        f"=MAX({_UNIT_INTENSITY}*EXP(fit_a+{{score}}*{_DEVIATION}),MIN(hazard_curve.intensity))",
        "=MIN(MATCH({intensity},hazard_curve.intensity,1),ROWS(hazard_curve.intensity)-1)",
        f"={v0}*({{intensity}}/{y0})^(LN({v1}/{v0})/LN({y1}/{y0}))",
    ]


STEPS = Calculation(
    "check_steps",
    Text("Steps of the collapse intensity", "Pasos de la intensidad de colapso"),
    Text(
        "The rate of collapse is the sum of each step's probability times the rate of exceeding its intensity, "
        "which is taken as no less than the hazard curve's first. Empty with no hazard.",
        "La tasa de colapso es la suma de la probabilidad de cada paso por la tasa de excedencia de su "
        "intensidad, que no se toma menor que la primera de la curva de peligro. Vacía si no hay peligro.",
    ),
    (
        agreement.column("score", ("Deviations from the median", "Desviaciones desde la mediana"), "0.0"),
        agreement.column("weight", ("Probability", "Probabilidad"), "0.000E+00"),
        agreement.column("intensity", ("Intensity", "Intensidad"), "0.0000", GRAVITY),
        agreement.column("hazard_row", ("Row of the hazard curve", "Fila de la curva de peligro"), "0"),
        agreement.column("rate", ("Rate of exceedance", "Tasa de excedencia"), "0.000E+00", PER_YEAR),
    ),
    [_step(step) for step in range(_STEPS)],
    when=_HAS_RATE,
)
OUTCOME = agreement.outcome(
    Text("The sheet Check recomputes the figures above.", "La hoja Comprobación recalcula estas cifras."),
    _READY,
)
SHEET = agreement.sheet(
    Text(
        "This sheet starts from the histories, the points fitted and the hazard curve, and needs no macro or "
        "add-in. It checks the arithmetic of the direction on Summary, not the structural analysis.",
        "Esta hoja parte de las historias, los puntos ajustados y la curva de peligro, y no requiere macros ni "
        "complemento. Comprueba los cálculos de la dirección del Resumen, no el análisis estructural.",
    ),
    (COMPARISON, STARTING, STEPS),
    (32, 16, 16, 22, 22),
)


def check_of(study: ReliabilityStudy) -> Findings:
    result = study.governing
    function = result.function
    points = (point for curve in result.estimate.curves for point in curve)
    wide = sum(
        point.high > point.low * math.exp(math.sqrt(function.a1 + function.b1 * point.index) / 2)
        for point in points
    )
    values = {f"fit_{name}": value for name, value in asdict(function).items()}
    sizes = {"period": result.mean.period, "peak_roof": result.mean.pushover.peak.roof}
    return Findings(values | sizes | {"wide_points": wide, "frames_drawn": study.inputs.frames})
