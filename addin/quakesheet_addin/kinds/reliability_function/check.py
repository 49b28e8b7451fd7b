"""The Check sheet: the index, the fit, β, Pf and the rate again, in ordinary formulas.

The rate takes another road than the engine's: the hazard curve averaged over the collapse intensity.
"""

import math
from dataclasses import replace
from operator import attrgetter

from quakesheet.studies.reliability_function import ReliabilityStudy
from quakesheet.units import CM, G
from quakesheet_addin.kinds.reliability_function.columns import COEFFICIENTS, PEAK_ROOF, PERIOD
from quakesheet_addin.layout.catalogue import Catalogue
from quakesheet_addin.layout.results import Results
from quakesheet_addin.layout.units import GRAVITY, PER_YEAR
from quakesheet_addin.parts import agreement

words = Catalogue(__file__)

RESULTS = Results[ReliabilityStudy]()

EXACT, CLOSE = 1e-4, 0.02
_READY, _HAS_RATE, _NARROW = "ISNUMBER(conditional_beta)", "ISNUMBER(collapse_rate)", "wide_points=0"
_FIRST_SCORE, _SCORE_STEP, _STEPS = -9, 0.1, 141


def _wide_points(study: ReliabilityStudy) -> int:
    """How many fitted points have bounds more than half a standard deviation of ln η apart."""
    function = study.governing.function
    return sum(
        point.high > point.low * math.exp(math.sqrt(function.a1 + function.b1 * point.index) / 2)
        for curve in study.governing.estimate.curves
        for point in curve
    )


STARTING = words.form(
    "figures_of_direction",
    (
        RESULTS.add(PERIOD, lambda s: s.governing.mean.period),
        RESULTS.add(PEAK_ROOF, lambda s: s.governing.mean.pushover.peak.roof),
        *(
            RESULTS.add(replace(each, name=f"fit_{each.name}"), attrgetter(f"governing.function.{each.name}"))
            for each in COEFFICIENTS
        ),
        RESULTS.add(words.figure("wide_points", "0", whole=True), _wide_points),
        RESULTS.add(words.figure("frames_drawn", "0", whole=True), lambda s: s.inputs.frames),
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
    words.text("tolerance_note", exact=EXACT * 100, close=CLOSE * 100),
    (
        agreement.row(
            words.text("sum_of_indices_that_stood"),
            f"SUMPRODUCT({_STOOD}*histories.index)",
            f"SUMPRODUCT({_STOOD}*(ABS({_LOSS})-ABS({_LOSS}-1)+1)/2)",
            EXACT,
        ),
        agreement.row(
            words.text("median_eta_at_collapse"),
            "EXP(fit_a)",
            f"EXP(fit_a+SUMPRODUCT({_WEIGHT}*{_RESIDUAL})/SUMPRODUCT({_WEIGHT}))",
            CLOSE,
            _NARROW,
        ),
        agreement.row(
            words.text("dispersion_at_collapse"),
            _DEVIATION,
            f"{_DEVIATION}*SQRT(SUMPRODUCT({_WEIGHT}*{_RESIDUAL}^2)/SUMPRODUCT(1*{_OWN}))",
            CLOSE,
            _NARROW,
        ),
        agreement.row(words.text("eta_of_interest"), "eta_used", f"intensity_used/{_UNIT_INTENSITY}", EXACT),
        agreement.row(
            words.text("beta_eta"), "conditional_beta", f"(fit_a-LN(eta_used))/{_DEVIATION}", EXACT
        ),
        # Spreadsheets differ in the far tail.
        agreement.row(
            words.text("pf"),
            "conditional_probability",
            "NORMSDIST(-conditional_beta)",
            EXACT,
            "conditional_beta<30",
        ),
        agreement.row(
            words.text("collapse_rate_row"),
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


STEPS = words.calculation(
    "check_steps",
    (
        agreement.column(*words.labelled("score"), "0.0"),
        agreement.column(*words.labelled("weight"), "0.000E+00"),
        agreement.column(*words.labelled("intensity"), "0.0000", GRAVITY),
        agreement.column(*words.labelled("hazard_row"), "0"),
        agreement.column(*words.labelled("rate"), "0.000E+00", PER_YEAR),
    ),
    [_step(step) for step in range(_STEPS)],
    when=_HAS_RATE,
)
OUTCOME = agreement.outcome(words.text("outcome_help"), _READY)
SHEET = agreement.sheet(words.text("introduction"), (COMPARISON, STARTING, STEPS), (32, 16, 16, 22, 22))
