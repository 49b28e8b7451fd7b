"""The assessment's Check sheet: that of any frame, with the confidence and the conversion of the hazard."""

from quakesheet_addin.kinds.assessment.measures import SITE_HAZARD
from quakesheet_addin.layout.catalogue import Catalogue
from quakesheet_addin.layout.units import GRAVITY, PER_YEAR
from quakesheet_addin.parts import agreement
from quakesheet_addin.parts.agreement import column
from quakesheet_addin.parts.analysis import check
from quakesheet_addin.parts.analysis.collapse import BY_COLLAPSE

words = Catalogue(__file__)

# By the recommended method, the hazard among the results is of average Sa, and not the converted one.
_CONVERTED = f"AND(ISNUMBER(measure_ratio),NOT(ISNUMBER({BY_COLLAPSE})))"
_CONFIDENT = "ISNUMBER(confidence_factor)"
# Far in its tail, a spreadsheet's normal distribution keeps few digits.
_COMPARABLE = f"IF({_CONFIDENT},failure_confidence>0.000001,FALSE)"
_SITE = SITE_HAZARD.name
_SCORE_STEP, _SCORE_STEPS = 0.3, 20
_POINT = "INDEX(hazard_curve.%s,IFERROR(MATCH(confidence_intensity,hazard_curve.intensity,1),1))"
_SLOPE = "hazard_slope/demand_slope"
_EPISTEMIC = "(failure_demand_uncertainty^2+failure_capacity_uncertainty^2)"
_FACTOR = (
    f"capacity_median/confidence_demand*EXP(-{_SLOPE}/2*"
    f"(capacity_dispersion^2+confidence_demand_dispersion^2+{_EPISTEMIC}))"
)
_CONFIDENCE = (
    f"IF({_EPISTEMIC}=0,IF({{formulas:-1}}>1,1,0),"
    f"NORMSDIST({_SLOPE}*SQRT({_EPISTEMIC})/2+LN({{formulas:-1}})/SQRT({_EPISTEMIC})))"
)


def _ratio_row(step: int) -> list[str | float]:
    return [
        round(step * _SCORE_STEP, 6),
        f"=EXP(-({{score}}^2)/2)/SQRT(2*PI())*{_SCORE_STEP}",
        "=measure_ratio*EXP({score}*measure_ratio_dispersion)",
        f"={_POINT % 'intensity'}/{{ratio}}",
        check.segment(_SITE, "{intensity}"),
        check.hazard_rate(_SITE, "{intensity}", "{hazard_row}", f"({check.tail_slope(_SITE)})"),
    ]


RATIOS = words.calculation(
    "check_ratios",
    (
        column(*words.labelled("score"), "0.0"),
        column(*words.labelled("weight"), "0.00000"),
        column(*words.labelled("ratio"), "0.000"),
        column(*words.labelled("intensity"), "0.0000", GRAVITY),
        column(*words.labelled("hazard_row"), "0"),
        column(*words.labelled("rate"), "0.000E+00", PER_YEAR),
    ),
    [_ratio_row(step) for step in range(-_SCORE_STEPS, _SCORE_STEPS + 1)],
    when=_CONVERTED,
)
SHEET = check.sheet(
    [
        agreement.row(label, engine, formula, check.TOLERANCE, when)
        for label, engine, formula, when in (
            (words.text("confidence_factor"), "confidence_factor", _FACTOR, _CONFIDENT),
            (words.text("confidence"), "failure_confidence", _CONFIDENCE, _COMPARABLE),
            (
                words.text("converted_hazard"),
                _POINT % "rate",
                "SUMPRODUCT(check_ratios.weight,check_ratios.rate)",
                _CONVERTED,
            ),
        )
    ]
)
CONVERSION_SHEET = words.sheet(
    "conversion_sheet", "result", (RATIOS, SITE_HAZARD), widths=[16] * len(RATIOS.columns)
)
