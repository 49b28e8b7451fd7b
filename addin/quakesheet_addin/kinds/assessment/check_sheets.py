"""The assessment's Check sheet: that of any frame, with the confidence and the conversion of the hazard."""

from quakesheet.text import Text
from quakesheet_addin.kinds.assessment.measures import SITE_HAZARD
from quakesheet_addin.layout import Calculation, Sheet
from quakesheet_addin.layout.units import GRAVITY, PER_YEAR
from quakesheet_addin.parts import agreement
from quakesheet_addin.parts.agreement import column
from quakesheet_addin.parts.analysis import check

_CONVERTED, _CONFIDENT = "ISNUMBER(measure_ratio)", "ISNUMBER(confidence_factor)"
# Far in its tail, a spreadsheet's normal distribution keeps few digits.
_TELLING = f"IF({_CONFIDENT},failure_confidence>0.000001,FALSE)"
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


RATIOS = Calculation(
    "check_ratios",
    Text("Check of the conversion", "Comprobación de la conversión"),
    Text(
        "Only with a measure other than Sa at 5 %. At the converted curve's last point below the intensity of the "
        "allowed failure rate, its rate is the weighted sum of the site's rates at that intensity over each ratio.",
        "Solo con una medida distinta de Sa al 5 %. En el último punto de la curva convertida bajo la intensidad "
        "de la tasa de falla admisible, su tasa es la suma ponderada de las tasas del sitio con esa intensidad "
        "entre cada cociente.",
    ),
    (
        column("score", ("Normal score", "Variable normal"), "0.0"),
        column("weight", ("Weight", "Peso"), "0.00000"),
        column("ratio", ("Ratio", "Cociente"), "0.000"),
        column("intensity", ("Sa at 5 %", "Sa al 5 %"), "0.0000", GRAVITY),
        column("hazard_row", ("Row of the site's curve", "Fila de la curva del sitio"), "0"),
        column("rate", ("Rate of exceedance", "Tasa de excedencia"), "0.000E+00", PER_YEAR),
    ),
    [_ratio_row(step) for step in range(-_SCORE_STEPS, _SCORE_STEPS + 1)],
    when=_CONVERTED,
)
SHEET = check.sheet(
    [
        agreement.row(label, engine, formula, check.TOLERANCE, when)
        for label, engine, formula, when in (
            (Text("Confidence factor λ", "Factor de confianza λ"), "confidence_factor", _FACTOR, _CONFIDENT),
            (Text("Confidence", "Confianza"), "failure_confidence", _CONFIDENCE, _TELLING),
            (
                Text("Converted hazard", "Peligro convertido"),
                _POINT % "rate",
                "SUMPRODUCT(check_ratios.weight,check_ratios.rate)",
                _CONVERTED,
            ),
        )
    ]
)
CONVERSION_SHEET = Sheet(
    Text("Conversion", "Conversión"),
    Text("Hazard converted to the scaling measure", "Peligro convertido a la medida de escalamiento"),
    "result",
    (RATIOS, SITE_HAZARD),
    widths=[16] * len(RATIOS.columns),
)
