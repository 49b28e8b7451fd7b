"""The Check sheet: closed forms and plain sums, where the engine has quadrature and the histories one by one."""

from quakesheet.studies.oscillator.estimates import ENOUGH_HISTORIES
from quakesheet.text import Text
from quakesheet.units import G
from quakesheet_addin.kinds.oscillator.frame_details import BANDS
from quakesheet_addin.layout import Calculation, Form, Formula, Unit
from quakesheet_addin.layout.units import CENTIMETRE, NONE, SECOND, STIFFNESS
from quakesheet_addin.parts import agreement
from quakesheet_addin.parts.agreement import column
from quakesheet_addin.parts.settings import Words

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


def _constant(
    name: str, label: Words, help: Words, when: str, formula: str, format: str, unit: Unit = NONE
) -> Formula:
    return Formula(
        f"check_{name}",
        Text(*label),
        Text(*help),
        formula=f'IF({when},{formula},"")',
        format=format,
        unit=unit,
    )


_MEAN, _VARIATION = (f"INDEX(ductility_capacities.{name},1)" for name in ("mean", "variation"))
CONSTANTS = Form(
    Text("Intermediate figures", "Cifras intermedias"),
    (
        _constant(
            "threshold",
            ("Threshold b", "Umbral b"),
            ("Of the critical storey.", "Del entrepiso crítico."),
            _NOISE,
            "INDEX(storey_response.threshold,critical_storey)",
            "0.00",
            CENTIMETRE,
        ),
        _constant(
            "step",
            ("Time step", "Paso de tiempo"),
            ("Of the table of variances.", "De la tabla de varianzas."),
            _NOISE,
            "MIN(variances.time)",
            "0.000",
            SECOND,
        ),
        _constant(
            "crossings",
            ("Expected crossings N", "Cruces esperados N"),
            (
                "Rice's rate, from the variances and the correlation, summed over time.",
                "La tasa de Rice, con las varianzas y la correlación, sumada en el tiempo.",
            ),
            _NOISE,
            _crossings(),
            _SMALL,
        ),
        _constant(
            "stiffness",
            ("Stationary stiffness ke", "Rigidez estacionaria ke"),
            (
                "k + 3 α σ², or k √π s exp(s²) erfc(s) with s = √2 fu / (π k σ). For one elastic storey "
                "under white noise.",
                "k + 3 α σ², o k √π s exp(s²) erfc(s) con s = √2 fu / (π k σ). Para un piso elástico con ruido blanco.",
            ),
            _ONE_STOREY,
            _stiffness("stationary_deviation"),
            "#,##0.0##",
            STIFFNESS,
        ),
        _constant(
            "dispersion",
            ("Dispersion of δ", "Dispersión de δ"),
            (
                "√ln(1 + (m V / (m − 1))²), with the first scatter.",
                "√ln(1 + (m V / (m − 1))²), con la primera variación.",
            ),
            _FRAMES,
            f"SQRT(LN(1+({_MEAN}*{_VARIATION}/({_MEAN}-1))^2))",
            "0.0000",
        ),
        _constant(
            "median",
            ("Median of δ", "Mediana de δ"),
            ("(m − 1) exp(−dispersion² / 2).", "(m − 1) exp(−dispersión² / 2)."),
            _FRAMES,
            f"({_MEAN}-1)*EXP(-(check_dispersion^2)/2)",
            "0.0000",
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


STEPS = Calculation(
    "check_bands",
    Text("Bands of ductility", "Bandas de ductilidad"),
    Text(
        "Direct: the probability of a demand in the band, times that of a capacity below its mean. Fit: the "
        "probability of a capacity in the band, times that of a demand above its middle.",
        "Directa: la probabilidad de una demanda en la banda, por la de una capacidad menor que su media. Ajuste: la "
        "probabilidad de una capacidad en la banda, por la de una demanda mayor que su centro.",
    ),
    (
        column("start", ("From ductility", "Desde la ductilidad"), "0.0000"),
        column("score", ("Normal score of the capacity", "Valor normal de la capacidad"), "0.000"),
        column("exceedance", ("Exceedance", "Excedencia"), _SMALL),
        column("direct", ("Part of the direct estimate", "Parte de la estimación directa"), _SMALL),
        column("middle", ("Middle ductility", "Ductilidad central"), "0.0000"),
        column("reduced", ("−ln F of the law", "−ln F de la ley"), _SMALL),
        column("fitted", ("Part of the fit", "Parte del ajuste"), _SMALL),
    ),
    [_band_row(band) for band in range(1, BANDS + 2)],
    when=_FRAMES,
)
COMPARISON = agreement.comparison(
    Text(
        f"The two probabilities of failure agree within {SUMMED * 100:g} %, and the rest within {CLOSE * 100:g} %. A "
        "row that does not apply to the last run is empty.",
        f"Las dos probabilidades de falla coinciden si no difieren más de {SUMMED * 100:g} %, y lo demás, de "
        f"{CLOSE * 100:g} %. Una fila que no aplica a la última ejecución queda vacía.",
    ),
    (
        agreement.row(
            Text("Equivalent stiffness at the peak", "Rigidez equivalente en el máximo"),
            "equivalent_stiffness",
            _stiffness("peak_deviation"),
            CLOSE,
            _ELASTIC,
        ),
        agreement.row(
            Text("Stationary deviation", "Desviación estacionaria"),
            "stationary_deviation",
            f"100*{_spring('weight')}/{G}*SQRT(noise_intensity/({_spring('dashpot')}*check_stiffness))",
            CLOSE,
            _ONE_STOREY,
        ),
        agreement.row(
            Text("Linearized first passage", "Primer paso linealizado"),
            "first_passage",
            "IF(check_crossings<0.000001,check_crossings,1-EXP(-check_crossings))",
            CLOSE,
            f"IF({_NOISE},MAX(first_passage,check_crossings)>1E-100,FALSE)",
        ),
        agreement.row(
            Text("Mean ductility capacity", "Capacidad media de ductilidad"),
            _MEAN,
            f"1+(nominal_ductility-1)*EXP(2*{_MEAN}*{_VARIATION}/({_MEAN}-1))",
            CLOSE,
            _FRAMES,
        ),
        agreement.row(
            Text("Failure, direct estimate", "Falla, estimación directa"),
            "direct_probability",
            "SUM(check_bands.direct)",
            SUMMED,
            f"N(direct_failures)>={ENOUGH_HISTORIES}",
        ),
        agreement.row(
            Text("Failure, extreme-value fit", "Falla, ajuste de extremos"),
            "fitted_probability",
            "SUM(check_bands.fitted)",
            SUMMED,
            f"IF({_FRAMES},MAX(fitted_probability,SUM(check_bands.fitted))>1E-100,FALSE)",
        ),
    ),
    _READY,
    f"[<0.1]{_SMALL};#,##0.0000",
)
OUTCOME = agreement.outcome(
    Text(
        "The sheet Check recomputes the main figures.",
        "La hoja Comprobación recalcula las cifras principales.",
    ),
    _READY,
)
SHEET = agreement.sheet(
    Text(
        "This sheet starts from the springs, the table of variances and the bands of demand, and needs no macro or "
        "add-in. It checks the closed forms and the integrals. The simulation checks the variances, and OpenSees "
        "the histories.",
        "Esta hoja parte de los resortes, la tabla de varianzas y las bandas de demanda, y no requiere macros ni "
        "complemento. Comprueba las fórmulas cerradas y las integrales. La simulación verifica las varianzas, y "
        "OpenSees, las historias.",
    ),
    (COMPARISON, CONSTANTS, STEPS),
    (32, *[15] * 6),
)
