"""The one page of results: ordinary formulas, with the QS_ functions as a second opinion."""

from collections.abc import Callable

from quakesheet.text import Language, Text
from quakesheet_addin.kinds.formulas import checks, damage, faults, tables
from quakesheet_addin.kinds.formulas.charts import FIRST_ROW, SECOND_ROW
from quakesheet_addin.kinds.formulas.notation import RATE, cell, column, pasted, rows_of
from quakesheet_addin.layout import VERDICT, WARNINGS, Formula, Statement
from quakesheet_addin.layout.catalogue import Catalogue
from quakesheet_addin.layout.live import FAULTY_ROW
from quakesheet_addin.layout.units import GRAVITY, MONEY, PER_YEAR, YEARS
from quakesheet_addin.parts.agreement import AGREES, DIFFERS
from quakesheet_addin.parts.analysis.check import COST_NAMES
from quakesheet_addin.parts.settings import AMOUNT

words = Catalogue(__file__)

OK = "results_ok"


def _both(formula: Callable[[Language], str]) -> Text:
    return Text(formula("en"), formula("es"))


def _rounded(value: str) -> str:
    """A formula that rounds to three digits. TEXT is of no use: its format codes differ between languages of Excel."""
    return f"ROUND({value},2-INT(LOG10(MAX({value},1E-30))))"


_COST = "+".join(f"{damage.DRIFTS.name}.{name}" for name in COST_NAMES)
FIGURES = words.form(
    "key_figures",
    (
        cell(*words.entry("collapse_median"), "fitted_median", "0.000", GRAVITY, OK),
        cell(*words.entry("collapse_dispersion"), "fitted_dispersion", "0.000", when=OK),
        cell(*words.entry("failure_rate"), "summed_rate", "0.00E+00", PER_YEAR, OK),
        cell(*words.entry("return_period"), "1/failure_rate", f"[<100000000]{AMOUNT};0.0E+00", YEARS, OK),
        cell(*words.entry("failure_probability"), "1-EXP(-failure_rate*service_life)", "0.000%", when=OK),
        cell(
            *words.entry("damage_cost"),
            f"check_annuity*SUMPRODUCT({damage.DRIFTS.name}.events*({_COST}))",
            AMOUNT,
            MONEY,
            "has_cost",
        ),
        cell(*words.entry("total_cost"), "initial_cost+damage_cost", AMOUNT, MONEY, "has_cost"),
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
_NO_ADD_IN = words.text("no_add_in")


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
OPINION = words.calculation(
    "comparison",
    (
        words.field("figure"),
        column(*words.labelled("ordinary"), _ANY_SIZE),
        column(*words.labelled("function"), _ANY_SIZE),
        column(*words.labelled("result"), "General"),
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
    row = f'IF({FAULTY_ROW}>0," ({words.text("faulty_row").say(language)} "&{FAULTY_ROW}&")","")'
    stopped, failure, cost = (
        text.say(language)
        for text in (
            words.text("no_results"),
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


def diverged_warning(count: int | str) -> Text:
    return words.text("runs_diverged", count=count)


_EXAMPLE_RATES = sum(row["rate"] * row["intensity"] for row in tables.HAZARD.example)
_DAMAGED_AT_FIRST = "NORMSDIST(LN(INDEX(check_steps.median,1)/yield_drift)/INDEX(check_steps.dispersion,1))"
_CAUTIONS = {
    f"IF(ida_rows>0,{faults.EXAMPLE_ROWS}>0,FALSE)": words.text("ida_results_are_made_up_example"),
    f"ABS(SUMPRODUCT(segments.rate,segments.intensity)*hazard_units/{_EXAMPLE_RATES:.15g}-1)<0.000000001": words.text(
        "hazard_curve_is_made_up_example"
    ),
    "diverged_runs>0": diverged_warning('"&diverged_runs&"'),
    "SUM(sample.collapsed)<7": words.text("fewer_than_seven_collapses"),
    "collapse_median>MAX(sample.intensity)": words.text("median_collapse_is_extrapolated"),
    "share_below>0.02": words.text("hazard_curve_starts_high"),
    "share_beyond>0.1": words.text("rate_from_beyond_hazard_curve"),
    "has_cost=0": words.text("there_is_no_cost"),
    f"IF(has_cost,{_DAMAGED_AT_FIRST}>0.05,FALSE)": words.text("damage_starts_below_hazard_curve"),
    "IF(has_cost,initial_cost<floor_area,FALSE)": words.text("initial_cost_seems_too_low"),
}


def _warnings(language: Language) -> str:
    lines = [f'IF({fails},"• {text.say(language)}\n","")' for fails, text in _CAUTIONS.items()]
    differs = words.text("qs_functions_differ_from_ordinary_formulas")
    count = f'SUMPRODUCT(--(comparison.result="{DIFFERS.say(language)}"))'
    lines.append(f'IF({count}>0,"• {differs.say(language)}\n","")')
    # A function's sentence does not fit in its own cell.
    for answer in (f"INDEX(comparison.function,{row})" for row in range(1, len(OPINION.rows) + 1)):
        lines.append(f'IF(LEFT({answer},3)="QS_","• "&{answer}&"\n","")')
    return f'IF({OK},{"&".join(lines)},"")'


def _statement(like: Statement, formula: Callable[[Language], str], lines: int) -> Statement:
    field = Formula(like.field.name, like.field.label, like.field.help, formula=_both(formula))
    return Statement(field, lines, like.prominent)


SHEET = words.sheet(
    "summary_sheet",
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
