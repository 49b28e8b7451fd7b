"""The Check sheet: closed forms and plain sums, where the engine has quadrature and the histories one by one."""

from quakesheet.studies.oscillator.estimates import ENOUGH_HISTORIES
from quakesheet.units import G
from quakesheet_addin.kinds.oscillator.frame_details import BANDS
from quakesheet_addin.layout.catalogue import Catalogue
from quakesheet_addin.layout.units import CENTIMETRE, SECOND, STIFFNESS
from quakesheet_addin.parts import agreement
from quakesheet_addin.parts.agreement import column

words = Catalogue(__file__)

CLOSE, SUMMED = 0.001, 0.02
_NOISE, _FRAMES = "ISNUMBER(peak_deviation)", "ISNUMBER(failure_probability)"
_READY = f"OR({_NOISE},{_FRAMES})"
_SMALL = "0.000E+00"


def _spring(name: str) -> str:
    return f"INDEX(stationary.{name},critical_storey)"


_ELASTIC = f"IF({_NOISE},NOT(ISNUMBER({_spring('hardening')})),FALSE)"
# A linear storey on soil has an exact answer too, but not this one.
_ONE_STOREY = "AND(ISNUMBER(exact_deviation),COUNT(stationary.storey)=1,NOT(ISNUMBER(ground_deviation)))"


def _stiffness(deviation: str) -> str:
    """ke in closed form, for a deviation in cm. Far below yield, e^(s²) erfc(s) is taken from its series."""
    sigma, k = f"({deviation}/100)", _spring("stiffness")
    s = f"(SQRT(2)*{_spring('strength')}/(PI()*{k}*{sigma}))"
    arctangent = f"{k}*IF({s}>20,1-0.5/{s}^2,SQRT(PI())*{s}*EXP({s}^2)*ERFC({s}))"
    return f"IF(ISNUMBER({_spring('strength')}),{arctangent},{k}+3*N({_spring('cubic')})*{sigma}^2)"


def _crossings() -> str:
    """Rice's rate in every row of the critical storey, summed by trapezoids."""
    sigma, rho = "(SQRT(variances.variance)+1E-30)", "variances.correlation"
    score, spread = f"(check_threshold/{sigma})", f"SQRT(1-{rho}^2)"
    lean = f"({rho}*{score}/{spread})"
    outward = f"(EXP(-({lean}^2)/2)/SQRT(2*PI())+{lean}*NORMSDIST({lean}))*{spread}*SQRT(variances.velocity_variance)"
    rows = "(variances.storey=critical_storey)*(1-0.5*(variances.time=MAX(variances.time)))"
    return f"check_step*SUMPRODUCT({rows}*2*EXP(-({score}^2)/2)/SQRT(2*PI())/{sigma}*{outward})"


_MEAN, _VARIATION = (f"INDEX(ductility_capacities.{name},1)" for name in ("mean", "variation"))
CONSTANTS = words.form(
    "intermediate_figures",
    (
        agreement.constant(
            *words.entry("check_threshold"),
            _NOISE,
            "INDEX(storey_response.threshold,critical_storey)",
            "0.00",
            CENTIMETRE,
        ),
        agreement.constant(*words.entry("check_step"), _NOISE, "MIN(variances.time)", "0.000", SECOND),
        agreement.constant(*words.entry("check_crossings"), _NOISE, _crossings(), _SMALL),
        agreement.constant(
            *words.entry("check_stiffness"),
            _ONE_STOREY,
            _stiffness("stationary_deviation"),
            "#,##0.0##",
            STIFFNESS,
        ),
        agreement.constant(
            *words.entry("check_dispersion"),
            _FRAMES,
            f"SQRT(LN(1+({_MEAN}*{_VARIATION}/({_MEAN}-1))^2))",
            "0.0000",
        ),
        agreement.constant(
            *words.entry("check_median"), _FRAMES, f"({_MEAN}-1)*EXP(-(check_dispersion^2)/2)", "0.0000"
        ),
    ),
)


def _band_row(band: int) -> list[str | float]:
    def score(ductility: str) -> str:
        return f"LN(({ductility}-1)/check_median)/check_dispersion"

    last = band > BANDS
    fitted = '=EXP(MIN((tail_location-IF(fitted_law="Gumbel",{middle},LN({middle})))/tail_scale,50))'
    law = "IF({reduced}<0.000001,{reduced},1-EXP(-{reduced}))"
    chance = "EXP(-((({score}+{score:+1})/2)^2)/2)/SQRT(2*PI())*({score:+1}-{score})"
    return [
        f"=INDEX(demand_bands.ductility,{band})",
        "=" + score("{start}"),
        f"=INDEX(demand_bands.exceedance,{band})",
        f"=({{exceedance}}{'' if last else '-{exceedance:+1}'})*NORMSDIST({score(f'INDEX(demand_bands.mean,{band})')})",
        "={start}" if last else "=1+SQRT(({start}-1)*({start:+1}-1))",
        fitted,
        "=0" if last else f"={chance}*IF({{middle}}>tail_start,{law},({{exceedance}}+{{exceedance:+1}})/2)",
    ]


STEPS = words.calculation(
    "check_bands",
    (
        column(*words.labelled("start"), "0.0000"),
        column(*words.labelled("score"), "0.000"),
        column(*words.labelled("exceedance"), _SMALL),
        column(*words.labelled("direct"), _SMALL),
        column(*words.labelled("middle"), "0.0000"),
        column(*words.labelled("reduced"), _SMALL),
        column(*words.labelled("fitted"), _SMALL),
    ),
    [_band_row(band) for band in range(1, BANDS + 2)],
    when=_FRAMES,
)
COMPARISON = agreement.comparison(
    words.text("tolerance_help", summed=SUMMED * 100, close=CLOSE * 100),
    (
        agreement.row(
            words.text("equivalent_stiffness_at_peak"),
            "equivalent_stiffness",
            _stiffness("peak_deviation"),
            CLOSE,
            _ELASTIC,
        ),
        agreement.row(
            words.text("stationary_deviation"),
            "stationary_deviation",
            f"100*{_spring('weight')}/{G}*SQRT(noise_intensity/({_spring('dashpot')}*check_stiffness))",
            CLOSE,
            _ONE_STOREY,
        ),
        agreement.row(
            words.text("linearized_first_passage"),
            "first_passage",
            "IF(check_crossings<0.000001,check_crossings,1-EXP(-check_crossings))",
            CLOSE,
            f"IF({_NOISE},MAX(first_passage,check_crossings)>1E-100,FALSE)",
        ),
        agreement.row(
            words.text("mean_ductility_capacity"),
            _MEAN,
            f"1+(nominal_ductility-1)*EXP(2*{_MEAN}*{_VARIATION}/({_MEAN}-1))",
            CLOSE,
            _FRAMES,
        ),
        agreement.row(
            words.text("failure_direct_estimate"),
            "direct_probability",
            "SUM(check_bands.direct)",
            SUMMED,
            f"N(direct_failures)>={ENOUGH_HISTORIES}",
        ),
        agreement.row(
            words.text("failure_extreme_value_fit"),
            "fitted_probability",
            "SUM(check_bands.fitted)",
            SUMMED,
            f"IF({_FRAMES},MAX(fitted_probability,SUM(check_bands.fitted))>1E-100,FALSE)",
        ),
    ),
    _READY,
    f"[<0.1]{_SMALL};#,##0.0000",
)
OUTCOME = agreement.outcome(words.text("outcome_help"), _READY)
SHEET = agreement.sheet(words.text("scope"), (COMPARISON, CONSTANTS, STEPS), (32, *[15] * 6))
