"""The Check sheet: each method's figure again, in ordinary formulas.

It goes from the design values to the standard space through each distribution function, the opposite way to
the engine. It cannot evaluate g, which is text.
"""

from quakesheet.reliability.limit_states.model import MOST_VARIABLES
from quakesheet.reliability.limit_states.variables import DISTRIBUTIONS, Distribution
from quakesheet.text import Language, Text
from quakesheet_addin.kinds.limit_state.methods import PRECISE
from quakesheet_addin.layout import Calculation, Field, Number
from quakesheet_addin.parts import agreement
from quakesheet_addin.parts.settings import Words

TOLERANCE = 0.001
_READY = "ISNUMBER(margin_mean)"
_FARTHEST_Z = 7
"""Beyond it a probability near 1 has too few digits in a spreadsheet."""

_SPAN, _RISE = "({mean}-{lower})", "({value}-{lower})"
_LOG_VARIANCE = f"LN(1+({{deviation}}/{_SPAN})^2)"
_WIDTH, _SHAPE = "(INDEX(marginals.upper,#)-{lower})", "INDEX(marginals.shape,#)"
_TOTAL = f"({_SPAN}*({_WIDTH}-{_SPAN})/{{deviation}}^2-1)"
_EULER = 0.577215664901533
_BELOW: dict[Distribution, str] = {
    "lognormal": f"NORMSDIST((LN({_RISE}/{_SPAN})+{_LOG_VARIANCE}/2)/SQRT({_LOG_VARIANCE}))",
    "uniform": "0.5+{reduced}/SQRT(12)",
    "gumbel": f"EXP(-EXP(-{{reduced}}*PI()/SQRT(6)-{_EULER}))",
    "gumbel_min": f"1-EXP(-EXP({{reduced}}*PI()/SQRT(6)-{_EULER}))",
    "frechet": f"EXP(-(({_RISE}/{_SPAN}*EXP(GAMMALN(1-1/{_SHAPE})))^(-{_SHAPE})))",
    "weibull": f"1-EXP(-(({_RISE}/{_SPAN}*EXP(GAMMALN(1+1/{_SHAPE})))^{_SHAPE}))",
    "gamma": f"GAMMADIST({_RISE},({_SPAN}/{{deviation}})^2,{{deviation}}^2/{_SPAN},TRUE)",
    "exponential": "1-EXP(-1-{reduced})",
    "beta": f"BETADIST({_RISE}/{_WIDTH},{_TOTAL}*{_SPAN}/{_WIDTH},{_TOTAL}*(1-{_SPAN}/{_WIDTH}))",
}


def _column(name: str, label: Words, format: str = "General") -> Number:
    return agreement.column(name, label, format)


def _words(name: str, en: str, es: str) -> Field:
    return Field(name, Text(en, es), Text(en, es))


def _distribution_function(language: Language) -> str:
    formula = "NORMSDIST({reduced})"
    for law, below in _BELOW.items():
        formula = f'IF({{distribution}}="{DISTRIBUTIONS[law].say(language)}",{below},{formula})'
    return f"IF({{deviation}}=0,0.5,{formula})"


def _variable_row(row: int) -> list[Text | str]:
    def filled(formula: str) -> str:
        return f'=IF({{name}}="","",{formula})'.replace("#", str(row))

    theirs = "INDEX(marginals.normal_value,#)"
    return [
        f'=IF(ROWS(marginals.name)<{row},"",INDEX(marginals.name,{row}))',
        *(filled(f"INDEX(marginals.{column},#)") for column in ("distribution", "mean", "deviation")),
        filled("N(INDEX(marginals.lower,#))"),
        filled("INDEX(marginals.design_value,#)"),
        filled("IF({deviation}=0,0,({value}-{mean})/{deviation})"),
        Text(filled(_distribution_function("en")), filled(_distribution_function("es"))),
        filled(f"IF(ABS({theirs})>{_FARTHEST_Z},{theirs},NORMSINV({{below}}))"),
        filled("{normal}*INDEX(design_point.sensitivity,#)"),
    ]


VARIABLES = Calculation(
    "check_variables",
    Text("The design point in the standard space", "El punto de diseño en el espacio estándar"),
    Text(
        f"z = Φ⁻¹(F(x)) for each design value x; beyond ±{_FARTHEST_Z}, z is the engine's. Then FORM's "
        "β = Σ α z / √(Σ α² + 2 Σ ρ0 αi αj).",
        f"z = Φ⁻¹(F(x)) para cada valor de diseño x; más allá de ±{_FARTHEST_Z}, z es la del programa. Así, la "
        "β de FORM es Σ α z / √(Σ α² + 2 Σ ρ0 αi αj).",
    ),
    (
        _words("name", "Name", "Nombre"),
        _words("distribution", "Distribution", "Distribución"),
        _column("mean", ("Mean μ", "Media μ")),
        _column("deviation", ("Deviation σ", "Desviación σ")),
        _column("lower", ("Lower bound, or 0", "Límite inferior, o 0")),
        _column("value", ("Design value x", "Valor de diseño x"), PRECISE),
        _column("reduced", ("(x − μ) / σ", "(x − μ) / σ"), "0.0000"),
        _column("below", ("F(x)", "F(x)"), "0.000000"),
        _column("normal", ("z", "z"), "0.0000"),
        _column("projected", ("α z", "α z"), "0.0000"),
    ),
    [_variable_row(row) for row in range(1, MOST_VARIABLES + 1)],
    when="ISNUMBER(form_index)",
)


def _row(label: Words, engine: str, formula: str) -> agreement.Row:
    # A β of almost 0 has no relative difference; its probability is still compared.
    when = f"ABS(N({engine}))>0.001" if engine.endswith("index") else f"ISNUMBER({engine})"
    return agreement.row(Text(*label), engine, formula, TOLERANCE, when)


def _spread(of_variables: str, correlations: str, of_pairs: str) -> str:
    pairs = f"SUMPRODUCT(correlated_pairs.{correlations},correlated_pairs.{of_pairs})"
    return f"SQRT(SUMPRODUCT({of_variables},{of_variables})+2*{pairs})"


def _of_failure(tail: str) -> str:
    return f"IF(margin_median<0,1-{tail},{tail})"


_BREITUNG = "NORMSDIST(-ABS(form_index))*EXP(-SUMPRODUCT(LN(1+ABS(form_index)*curvatures.curvature))/2)"
_SHARE, _TAIL = "(monte_carlo_failures/samples)", "(importance_weights/importance_samples)"
_CORNELL_SPREAD = _spread("marginals.slope", "coefficient", "slopes")
_FORM_SPREAD = _spread("design_point.sensitivity", "normal_coefficient", "sensitivities")
COMPARISON = agreement.comparison(
    Text(
        f"The two agree if they differ by no more than {TOLERANCE * 100:g} %. A method that gave no figure is "
        "left empty.",
        f"Coinciden si no difieren en más de {TOLERANCE * 100:g} %. El método que no dio cifra queda vacío.",
    ),
    (
        _row(("Cornell's β", "β de Cornell"), "cornell_index", f"margin_mean/{_CORNELL_SPREAD}"),
        _row(("FORM's β", "β de FORM"), "form_index", f"SUM(check_variables.projected)/{_FORM_SPREAD}"),
        _row(("FORM's probability", "Probabilidad de FORM"), "form_probability", "NORMSDIST(-form_index)"),
        _row(("SORM's probability", "Probabilidad de SORM"), "sorm_probability", _of_failure(_BREITUNG)),
        _row(("Monte Carlo: probability", "Monte Carlo: probabilidad"), "monte_carlo_probability", _SHARE),
        _row(
            ("Monte Carlo: error", "Monte Carlo: error"),
            "monte_carlo_error",
            f"SQRT({_SHARE}*(1-{_SHARE})/samples)",
        ),
        _row(
            ("Importance: probability", "Importancia: probabilidad"),
            "importance_probability",
            _of_failure(_TAIL),
        ),
        _row(
            ("Importance: error", "Importancia: error"),
            "importance_error",
            f"SQRT((importance_squares/importance_samples-{_TAIL}^2)/importance_samples)",
        ),
        _row(
            ("The answer, from its β", "La respuesta, con su β"),
            "limit_state_probability",
            "NORMSDIST(-limit_state_index)",
        ),
    ),
    _READY,
    PRECISE,
)
OUTCOME = agreement.outcome(
    Text("The sheet Check recomputes each method.", "La hoja Comprobación recalcula cada método."), _READY
)
SHEET = agreement.sheet(
    Text(
        "This sheet starts from the design point, the slopes and curvatures of g, and the sums of the samples, "
        "and needs no macro or add-in. It does not evaluate g: for that, paste the formula on the sheet Design "
        "point into a cell.",
        "Esta hoja parte del punto de diseño, las pendientes y curvaturas de g y las sumas de las muestras, y no "
        "requiere macros ni complemento. No evalúa g: para ello, pegue en una celda la fórmula de la hoja Punto "
        "de diseño.",
    ),
    (COMPARISON, VARIABLES),
    (24, *[11.8] * 9),
)
