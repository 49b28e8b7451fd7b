"""The hazard workbook's Check sheet: its key figures again, in ordinary formulas."""

from quakesheet.studies.hazard import HazardStudy
from quakesheet.text import Text
from quakesheet_addin.layout import Findings, Form, Formula
from quakesheet_addin.parts import agreement
from quakesheet_addin.parts.settings import figure

_SUMMED, _EXACT = 0.02, 0.001
_READY = "COUNT(hazard_curve.rate)>0"
_READ, _COMPUTED, _FITTED = (
    f"ISNUMBER({name})" for name in ("hazard_intensity", "mean_magnitude", "power_law_k")
)
# No motion is this many dispersions above its median, so it stands for no truncation.
_UNBOUNDED = 40

USED = Form(
    Text("Taken from the run", "Tomado de la ejecución"),
    (
        figure(
            "detail_rate",
            ("Rate in detail", "Tasa del detalle"),
            ("1 / return period, per year.", "1 / periodo de retorno, por año."),
            "0.000E+00",
        ),
        figure(
            "detail_amplification",
            ("Amplification", "Amplificación"),
            ("The soil's factor at the period in detail.", "El factor del suelo en el periodo del detalle."),
            "0.000",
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
    (
        ("Rate, summed over the earthquakes", "Tasa, sumada sobre los sismos"),
        "detail_rate",
        _INTEGRAL,
        _SUMMED,
        _COMPUTED,
    ),
    (
        ("Rate, summed over the sources", "Tasa, sumada sobre las fuentes"),
        "detail_rate",
        "SUM(source_shares.rate)",
        _SUMMED,
        _COMPUTED,
    ),
    (
        ("Intensity, read on the curve", "Intensidad, leída en la curva"),
        "hazard_intensity",
        _INTERPOLATED,
        _SUMMED,
        _READ,
    ),
    (("Mean magnitude", "Magnitud media"), "mean_magnitude", _mean("mean_magnitude"), _EXACT, _COMPUTED),
    (("Mean distance", "Distancia media"), "mean_distance", _mean("mean_distance"), _SUMMED, _COMPUTED),
    (
        ("Power law, k", "Ley de potencia, k"),
        "power_law_k",
        f"EXP(SUMPRODUCT(INTERCEPT({_LOGARITHMS})))",
        _EXACT,
        _FITTED,
    ),
    (
        ("Power law, r", "Ley de potencia, r"),
        "power_law_r",
        f"-SUMPRODUCT(SLOPE({_LOGARITHMS}))",
        _EXACT,
        _FITTED,
    ),
    (
        ("Second order over the curve, mean", "Segundo orden entre la curva, media"),
        "1",
        _fit_ratio(_SECOND_ORDER),
        _EXACT,
        _FITTED,
    ),
    (
        ("Esteva over the curve, mean", "Esteva entre la curva, media"),
        "1",
        _fit_ratio(_ESTEVA),
        _EXACT,
        _FITTED,
    ),
)
COMPARISON = agreement.comparison(
    Text(
        "Rates, the intensity and the distance agree within 2 %, and the rest within 0.1 %. The first rate is "
        "Σ λ (1 − Φ(z) / Φ(n)) over the classes of earthquake, with z and n the dispersions from their median "
        "to the intensity on rock and to the truncation. Rows that do not apply stay empty.",
        "Las tasas, la intensidad y la distancia coinciden dentro de 2 %, y lo demás, dentro de 0.1 %. La "
        "primera tasa es Σ λ (1 − Φ(z) / Φ(n)) sobre las clases de sismos, con z y n las dispersiones de su "
        "mediana a la intensidad en roca y al truncamiento. Las filas que no aplican quedan vacías.",
    ),
    [agreement.row(Text(*each[0]), *each[1:]) for each in _ROWS],
    _READY,
    "[<0.01]0.000E+00;0.0000",
    36,
)
CONSTANTS = Form(
    Text("Constants", "Constantes"),
    (
        Formula(
            "check_bound",
            Text("Truncation, in dispersions", "Truncamiento, en dispersiones"),
            Text(f"{_UNBOUNDED} stands for none.", f"{_UNBOUNDED} equivale a no truncar."),
            formula=f'IF({_COMPUTED},{_N},"")',
            format="0.0#",
        ),
        Formula(
            "check_row",
            Text("Row of the curve", "Fila de la curva"),
            Text(
                "Where the step that holds the rate starts.", "Donde empieza el tramo que contiene la tasa."
            ),
            formula=f'IF({_READ},MAX(1,MIN(SUMPRODUCT(--(hazard_curve.rate>=detail_rate)),SUMPRODUCT(--(hazard_curve.rate>MIN(hazard_curve.rate))))),"")',
            format="0",
        ),
    ),
)
OUTCOME = agreement.outcome(
    Text(
        "The sheet Check repeats the sums and the fits.",
        "La hoja Comprobación repite las sumas y los ajustes.",
    ),
    f"OR({_READ},{_FITTED})",
)
SHEET = agreement.sheet(
    Text(
        "This sheet starts from the tables of results, and needs no macro or add-in. It checks the sum of "
        "probabilities, the truncation, the reading of the curve and the fits, not the sources' geometry, their "
        "magnitude laws or the ground-motion models.",
        "Esta hoja parte de las tablas de resultados y no requiere macros ni complemento. Comprueba la suma de "
        "probabilidades, el truncamiento, la lectura de la curva y los ajustes, no la geometría de las fuentes, "
        "sus leyes de magnitudes ni los modelos de atenuación.",
    ),
    (COMPARISON, USED, CONSTANTS),
    (36, 15, 15, 15, 26),
)


def used_by(study: HazardStudy) -> Findings:
    period = study.detail.period
    factor = None if period is None else study.inputs.amplification.at(period)
    return Findings({"detail_rate": 1 / study.detail.return_period, "detail_amplification": factor})
