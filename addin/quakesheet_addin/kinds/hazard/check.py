"""The hazard workbook's Check sheet: its key figures again, in ordinary formulas."""

from quakesheet.studies.hazard import HazardStudy
from quakesheet_addin.layout.catalogue import Catalogue
from quakesheet_addin.layout.results import Results
from quakesheet_addin.parts import agreement

words = Catalogue(__file__)

_SUMMED, _EXACT = 0.02, 0.001
_READY = "COUNT(hazard_curve.rate)>0"
_READ, _COMPUTED, _FITTED = (
    f"ISNUMBER({name})" for name in ("hazard_intensity", "mean_magnitude", "power_law_k")
)
# No motion is this many dispersions above its median, so it stands for no truncation.
_UNBOUNDED = 40

RESULTS = Results[HazardStudy]()
USED = words.form(
    "taken_from_run",
    (
        RESULTS.add(words.figure("detail_rate", "0.000E+00"), lambda s: 1 / s.detail.return_period),
        RESULTS.add(
            words.figure("detail_amplification", "0.000"),
            lambda s: None if s.detail.period is None else s.inputs.amplification.at(s.detail.period),
        ),
    ),
)


def _dispersions_to(intensity: str) -> str:
    return f"(LN({intensity}/motion_classes.median)/motion_classes.dispersion)"


def _summed(bound: str) -> str:
    """Σ λ (1 − Φ(z) / Φ(n)) over the classes whose bound n is above z."""
    z = _dispersions_to("hazard_intensity/detail_amplification")
    return f"SUMPRODUCT(motion_classes.rate*({z}<{bound})*(1-NORMSDIST({z})/(NORMSDIST({bound})+1E-300)))"


_N = f"IFERROR(IF(truncation_dispersions+0>0,truncation_dispersions+0,{_UNBOUNDED}),{_UNBOUNDED})"
_TO_FIXED = _dispersions_to("truncation_intensity")
# MIN would take the least of all the classes, and not of each pair.
_LOWER = f"((check_bound+{_TO_FIXED}-ABS(check_bound-{_TO_FIXED}))/2)"
_INTEGRAL = f'IF(TRIM(truncation_intensity)="",{_summed("check_bound")},{_summed(_LOWER)})'


def _on_curve(column: str, step: str = "") -> str:
    return f"INDEX(hazard_curve.{column},check_row{step})"


_ALONG = f"LN(detail_rate/{_on_curve('rate')})/LN({_on_curve('rate', '+1')}/{_on_curve('rate')})"
_INTERPOLATED = (
    f"{_on_curve('intensity')}*({_on_curve('intensity', '+1')}/{_on_curve('intensity')})^({_ALONG})"
)
_LOGARITHMS = "LN(fit_points.rate),LN(fit_points.intensity)"
_Y = "fit_points.intensity"
_SECOND_ORDER = f"second_order_k0*EXP(-second_order_k1*LN({_Y})-second_order_k2*LN({_Y})^2)"
_ESTEVA = f"esteva_k*{_Y}^(-esteva_r)*(1-({_Y}/esteva_max_intensity)^esteva_epsilon)"


def _mean(column: str) -> str:
    return f"SUMPRODUCT(disaggregation.rate,disaggregation.{column})/SUM(disaggregation.rate)"


def _fit_ratio(form: str) -> str:
    """A least-squares fit in logarithms has the geometric mean of its points."""
    return f"EXP(SUMPRODUCT(LN({form}/fit_points.rate))/ROWS(fit_points.rate))"


_ROWS = (
    (words.text("rate_summed_over_earthquakes"), "detail_rate", _INTEGRAL, _SUMMED, _COMPUTED),
    (words.text("rate_summed_over_sources"), "detail_rate", "SUM(source_shares.rate)", _SUMMED, _COMPUTED),
    (words.text("intensity_read_on_curve"), "hazard_intensity", _INTERPOLATED, _SUMMED, _READ),
    (words.text("mean_magnitude"), "mean_magnitude", _mean("mean_magnitude"), _EXACT, _COMPUTED),
    (words.text("mean_distance"), "mean_distance", _mean("mean_distance"), _SUMMED, _COMPUTED),
    (words.text("power_law_k"), "power_law_k", f"EXP(SUMPRODUCT(INTERCEPT({_LOGARITHMS})))", _EXACT, _FITTED),
    (words.text("power_law_r"), "power_law_r", f"-SUMPRODUCT(SLOPE({_LOGARITHMS}))", _EXACT, _FITTED),
    (words.text("second_order_over_curve"), "1", _fit_ratio(_SECOND_ORDER), _EXACT, _FITTED),
    (words.text("esteva_over_curve"), "1", _fit_ratio(_ESTEVA), _EXACT, _FITTED),
)
COMPARISON = agreement.comparison(
    words.text("tolerance_help"),
    [agreement.row(*each) for each in _ROWS],
    _READY,
    "[<0.01]0.000E+00;0.0000",
    36,
)
CONSTANTS = words.form(
    "constants",
    (
        words.formula(
            "check_bound",
            formula=f'IF({_COMPUTED},{_N},"")',
            format="0.0#",
            help=words.text("check_bound.help", unbounded=_UNBOUNDED),
        ),
        words.formula(
            "check_row",
            formula=f'IF({_READ},MAX(1,MIN(SUMPRODUCT(--(hazard_curve.rate>=detail_rate)),SUMPRODUCT(--(hazard_curve.rate>MIN(hazard_curve.rate))))),"")',
            format="0",
        ),
    ),
)
OUTCOME = agreement.outcome(words.text("outcome_help"), f"OR({_READ},{_FITTED})")
SHEET = agreement.sheet(words.text("scope"), (COMPARISON, USED, CONSTANTS), (36, 15, 15, 15, 26))
