"""The one page of results: ordinary formulas, with the QS_ functions as a second opinion."""

from collections.abc import Callable

from quakesheet.text import Language, Text
from quakesheet_addin.kinds.formulas import checks, damage, faults, tables
from quakesheet_addin.kinds.formulas.charts import FIRST_ROW, SECOND_ROW
from quakesheet_addin.kinds.formulas.notation import RATE, cell, column, pasted, rows_of
from quakesheet_addin.layout import (
    VERDICT,
    WARNINGS,
    Calculation,
    Field,
    Form,
    Formula,
    Sheet,
    Statement,
)
from quakesheet_addin.layout.live import FAULTY_ROW
from quakesheet_addin.layout.units import GRAVITY, MONEY, PER_YEAR, YEARS
from quakesheet_addin.parts.agreement import AGREES, DIFFERS
from quakesheet_addin.parts.analysis.check import COST_NAMES
from quakesheet_addin.parts.settings import AMOUNT

OK = "results_ok"


def _both(formula: Callable[[Language], str]) -> Text:
    return Text(formula("en"), formula("es"))


def _rounded(value: str) -> str:
    """To three digits. TEXT is of no use: its format codes differ between languages of Excel."""
    return f"ROUND({value},2-INT(LOG10(MAX({value},1E-30))))"


_COST = "+".join(f"{damage.DRIFTS.name}.{name}" for name in COST_NAMES)
FIGURES = Form(
    Text("Key figures", "Cifras principales"),
    (
        cell(
            "collapse_median",
            ("Median collapse intensity", "Intensidad mediana de colapso"),
            ("Of the lognormal fragility.", "De la fragilidad lognormal."),
            "fitted_median",
            "0.000",
            GRAVITY,
            OK,
        ),
        cell(
            "collapse_dispersion",
            ("Its dispersion", "Su dispersión"),
            ("Between records only; none for the model.", "Solo entre registros; nada por el modelo."),
            "fitted_dispersion",
            "0.000",
            when=OK,
        ),
        cell(
            "failure_rate",
            ("Failure rate", "Tasa de falla"),
            ("The fragility integrated over the hazard.", "La fragilidad integrada con el peligro."),
            "summed_rate",
            "0.00E+00",
            PER_YEAR,
            OK,
        ),
        cell(
            "return_period",
            ("Return period of failure", "Periodo de retorno de la falla"),
            ("1 / failure rate.", "1 / tasa de falla."),
            "1/failure_rate",
            f"[<100000000]{AMOUNT};0.0E+00",
            YEARS,
            OK,
        ),
        cell(
            "failure_probability",
            ("Probability of failure", "Probabilidad de falla"),
            ("During the service life.", "Durante la vida útil."),
            "1-EXP(-failure_rate*service_life)",
            "0.000%",
            when=OK,
        ),
        cell(
            "damage_cost",
            ("Expected cost of damage", "Costo esperado de los daños"),
            ("Over the service life, at present value.", "En la vida útil, en valor presente."),
            f"check_annuity*SUMPRODUCT({damage.DRIFTS.name}.events*({_COST}))",
            AMOUNT,
            MONEY,
            "has_cost",
        ),
        cell(
            "total_cost",
            ("Life-cycle cost", "Costo del ciclo de vida"),
            ("The initial cost plus that of damage.", "El costo inicial más el de los daños."),
            "initial_cost+damage_cost",
            AMOUNT,
            MONEY,
            "has_cost",
        ),
    ),
)

_CURVE = "segments.intensity,segments.rate"
_FIT = (
    "IF(has_counts,INDEX(QS_FRAGILITY_FIT(sample.intensity,{analyses},sample.collapsed),1,{k}),"
    "INDEX(QS_FRAGILITY_FIT_IDA(sample.intensity,sample.collapsed),1,{k}))"
)
_DEMAND = ",".join(
    rows_of(f"demand.{name}", "1", "demand_levels") for name in ("intensity", "median", "dispersion")
)
_DRIFTS = f"{damage.DRIFTS.name}.drift"
_CONSTANTS = f"INDEX(cost_constants.name,1):INDEX(cost_constants.value,{len(damage.PASSED_CONSTANTS.rows)})"
_LIFECYCLE = (
    f"QS_LIFECYCLE_COST({_DRIFTS},QS_DEMAND_RATE({_CURVE},{_DEMAND},{_DRIFTS},collapse_median,collapse_dispersion),"
    f"yield_drift,collapse_drift,initial_cost,floor_area,service_life,interest_rate,{_CONSTANTS})"
)
_NO_ADD_IN = Text("no add-in", "sin complemento")


def _opinion(name: str, function: str, tolerance: float) -> list[Text | str]:
    label = next(field.label for field in FIGURES.fields if field.name == name)
    agrees = f"ABS({{function}}-{{ordinary}})<={tolerance}*{{ordinary}}"
    return [
        label,
        f"={name}",
        _both(lambda x: f'=IF(ISNUMBER({name}),IFERROR({function},"{_NO_ADD_IN.say(x)}"),"")'),
        _both(lambda x: f'=IF(ISNUMBER({{function}}),IF({agrees},"{AGREES.say(x)}","{DIFFERS.say(x)}"),"")'),
    ]


_ANALYSES = pasted(tables.STRIPES, "analyses")
_ANY_SIZE = f"[<0.01]{RATE};[<100]0.0000;#,###"
OPINION = Calculation(
    "comparison",
    Text("The same by the add-in's functions", "Lo mismo con las funciones del complemento"),
    Text(
        "The QS_ functions need Excel for Windows with the add-in. Nothing else here depends on them.",
        "Las funciones QS_ requieren Excel para Windows con el complemento. Nada más aquí depende de ellas.",
    ),
    (
        Field("figure", Text("Figure", "Cifra"), Text("What is compared.", "Lo que se compara.")),
        column("ordinary", ("Ordinary formulas", "Fórmulas comunes"), _ANY_SIZE),
        column("function", ("QS_ functions", "Funciones QS_"), _ANY_SIZE),
        column("result", ("Within 0.1 %; the cost, 1 %", "Dentro del 0.1 %; el costo, 1 %"), "General"),
    ),
    [
        _opinion("collapse_median", _FIT.format(analyses=_ANALYSES, k=1), 0.001),
        _opinion("collapse_dispersion", _FIT.format(analyses=_ANALYSES, k=2), 0.001),
        _opinion("failure_rate", f"QS_FAILURE_RATE({_CURVE},collapse_median,collapse_dispersion)", 0.001),
        _opinion("damage_cost", _LIFECYCLE, 0.01),
    ],
    alarm=DIFFERS,
)


def _verdict(language: Language) -> str:
    years, chance = _rounded("return_period"), _rounded("100*failure_probability")
    share = _rounded("100*damage_cost/initial_cost")
    row = f'IF({FAULTY_ROW}>0," ({Text("Row", "Fila").say(language)} "&{FAULTY_ROW}&")","")'
    stopped, failure, cost = (
        text.say(language)
        for text in (
            Text('"No results. "', '"Sin resultados. "'),
            Text(
                f'"Collapse is expected once in "&{years}&" years: a probability of "&{chance}&" % in "'
                '&service_life&" years."',
                f'"Se espera un colapso cada "&{years}&" años: una probabilidad de "&{chance}&" % en "'
                '&service_life&" años."',
            ),
            Text(
                f'" Expected damage adds "&{share}&" % to the initial cost."',
                f'" Los daños esperados agregan "&{share}&" % al costo inicial."',
            ),
        )
    )
    return f'IF({OK},{failure}&IF(has_cost,{cost},""),{stopped}&{checks.of_first_failure("cure")}&{row})'


_EXAMPLE_RATES = sum(row["rate"] * row["intensity"] for row in tables.HAZARD.example)
_DAMAGED_AT_FIRST = "NORMSDIST(LN(INDEX(check_steps.median,1)/yield_drift)/INDEX(check_steps.dispersion,1))"
_CAUTIONS = {
    f"IF(ida_rows>0,{faults.EXAMPLE_ROWS}>0,FALSE)": Text(
        "The IDA results are the made-up example's.", "Los resultados IDA son los del ejemplo, inventados."
    ),
    f"ABS(SUMPRODUCT(segments.rate,segments.intensity)*hazard_units/{_EXAMPLE_RATES:.15g}-1)<0.000000001": Text(
        "The hazard curve is the made-up example's.", "La curva de peligro es la del ejemplo, inventada."
    ),
    "SUM(sample.collapsed)<7": Text(
        "Fewer than seven collapses: the fragility, and so the rate, is very uncertain.",
        "Menos de siete colapsos: la fragilidad, y con ella la tasa, es muy incierta.",
    ),
    "collapse_median>MAX(sample.intensity)": Text(
        "The median collapse intensity is above every intensity analysed. Analyse higher ones.",
        "La intensidad mediana de colapso supera todas las analizadas. Analice intensidades mayores.",
    ),
    "share_below>0.02": Text(
        "The hazard curve starts high, so the failure rate is too low. Extend it to lower intensities.",
        "La curva de peligro empieza muy arriba y la tasa de falla resulta baja. Extiéndala hacia abajo.",
    ),
    "share_beyond>0.1": Text(
        "Over a tenth of the failure rate comes from beyond the hazard curve's last point. Extend it.",
        "Más de un décimo de la tasa de falla proviene de más allá del último punto del peligro. Extiéndalo.",
    ),
    "has_cost=0": Text(
        "There is no cost: it needs IDA curves, or rising median drifts at two stripes or more.",
        "No hay costo: requiere curvas IDA, o distorsiones medianas crecientes en dos franjas o más.",
    ),
    f"IF(has_cost,{_DAMAGED_AT_FIRST}>0.05,FALSE)": Text(
        "Damage starts below the hazard curve's first point, so its cost is too low. Extend the curve.",
        "El daño empieza antes del primer punto del peligro y su costo resulta bajo. Extienda la curva.",
    ),
    "IF(has_cost,initial_cost<floor_area,FALSE)": Text(
        "The initial cost is less than 1 for each m². Is it in thousands?",
        "El costo inicial es menor que 1 por m². ¿Está en miles?",
    ),
}


def _warnings(language: Language) -> str:
    lines = [f'IF({fails},"• {text.say(language)}\n","")' for fails, text in _CAUTIONS.items()]
    differs = Text(
        "The QS_ functions differ from the ordinary formulas: see the table above.",
        "Las funciones QS_ difieren de las fórmulas comunes: vea la tabla de arriba.",
    )
    count = f'SUMPRODUCT(--(comparison.result="{DIFFERS.say(language)}"))'
    lines.append(f'IF({count}>0,"• {differs.say(language)}\n","")')
    # A function's sentence does not fit in its own cell.
    for answer in (f"INDEX(comparison.function,{row})" for row in range(1, len(OPINION.rows) + 1)):
        lines.append(f'IF(LEFT({answer},3)="QS_","• "&{answer}&"\n","")')
    return f'IF({OK},{"&".join(lines)},"")'


def _statement(like: Statement, formula: Callable[[Language], str], lines: int) -> Statement:
    field = Formula(like.field.name, like.field.label, like.field.help, formula=_both(formula))
    return Statement(field, lines, like.prominent)


SHEET = Sheet(
    Text("Summary", "Resumen"),
    Text(
        "Fragility, failure rate and life-cycle cost", "Fragilidad, tasa de falla y costo del ciclo de vida"
    ),
    "result",
    (
        _statement(VERDICT, _verdict, 3),
        FIGURES,
        OPINION,
        _statement(WARNINGS, _warnings, 7),
        FIRST_ROW,
        SECOND_ROW,
    ),
    one_page=True,
    widths=(34, 20, 20, 44),
)
