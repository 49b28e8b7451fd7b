"""The Check sheet: each method's figure again, in ordinary formulas.

It goes from the design values to the standard space through each distribution function, the opposite way to
the engine. It cannot evaluate g, which is text.
"""

from quakesheet.reliability.limit_states.model import MOST_VARIABLES
from quakesheet.reliability.limit_states.variables import DISTRIBUTIONS, Distribution
from quakesheet.text import Language, Text
from quakesheet_addin.kinds.limit_state.methods import PRECISE
from quakesheet_addin.layout import Calculation, Field, Number
from quakesheet_addin.layout.catalogue import Catalogue
from quakesheet_addin.parts import agreement

words = Catalogue(__file__)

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


def _column(name: str, label: Text, format: str = "General") -> Number:
    return agreement.column(name, label, format)


def _words(name: str, text: Text) -> Field:
    return Field(name, text, text)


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
    words.text("check_variables.title"),
    words.text("check_variables.help", farthest_z=_FARTHEST_Z),
    (
        _words("name", words.text("name")),
        _words("distribution", words.text("distribution")),
        _column(*words.labelled("mean")),
        _column(*words.labelled("deviation")),
        _column(*words.labelled("lower")),
        _column(*words.labelled("value"), PRECISE),
        _column(*words.labelled("reduced"), "0.0000"),
        _column(*words.labelled("below"), "0.000000"),
        _column(*words.labelled("normal"), "0.0000"),
        _column(*words.labelled("projected"), "0.0000"),
    ),
    [_variable_row(row) for row in range(1, MOST_VARIABLES + 1)],
    when="ISNUMBER(form_index)",
)


def _row(label: Text, engine: str, formula: str) -> agreement.Row:
    # A β of almost 0 has no relative difference; its probability is still compared.
    when = f"ABS(N({engine}))>0.001" if engine.endswith("index") else f"ISNUMBER({engine})"
    return agreement.row(label, engine, formula, TOLERANCE, when)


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
    words.text("tolerance_help", tolerance=TOLERANCE * 100),
    (
        _row(words.text("cornell_beta"), "cornell_index", f"margin_mean/{_CORNELL_SPREAD}"),
        _row(words.text("form_beta"), "form_index", f"SUM(check_variables.projected)/{_FORM_SPREAD}"),
        _row(words.text("form_probability"), "form_probability", "NORMSDIST(-form_index)"),
        _row(words.text("sorm_probability"), "sorm_probability", _of_failure(_BREITUNG)),
        _row(words.text("monte_carlo_probability"), "monte_carlo_probability", _SHARE),
        _row(words.text("monte_carlo_error"), "monte_carlo_error", f"SQRT({_SHARE}*(1-{_SHARE})/samples)"),
        _row(words.text("importance_probability"), "importance_probability", _of_failure(_TAIL)),
        _row(
            words.text("importance_error"),
            "importance_error",
            f"SQRT((importance_squares/importance_samples-{_TAIL}^2)/importance_samples)",
        ),
        _row(words.text("answer_from_its_beta"), "limit_state_probability", "NORMSDIST(-limit_state_index)"),
    ),
    _READY,
    PRECISE,
)
OUTCOME = agreement.outcome(words.text("outcome_help"), _READY)
SHEET = agreement.sheet(words.text("scope"), (COMPARISON, VARIABLES), (24, *[11.8] * 9))
