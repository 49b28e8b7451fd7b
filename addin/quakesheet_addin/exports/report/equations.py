"""The equations behind the results, with the workbook's numbers in.

Each names its numbers as the workbook does, and appears in any kind of workbook that has them all. Results
are the workbook's own: nothing is computed here.
"""

import re
from collections.abc import Iterator
from dataclasses import replace
from string import Formatter

from reportlab.platypus import KeepTogether, Paragraph

from quakesheet_addin.exports.contents import Contents
from quakesheet_addin.exports.report.typography import CAPTION, EQUATION, NOTE, Flowable, paragraph
from quakesheet_addin.layout import Line, Step
from quakesheet_addin.layout.catalogue import Catalogue
from quakesheet_addin.parts.analysis.collapse import BY_COLLAPSE

words = Catalogue(__file__)

TITLE = words.text("equations")
PREFACE = words.text("preface")


_SIZE = "({floor_area} / 1000)^({casualty_exponent})"
_COLLAPSE = Line("P_c(y) = Φ(ln(y / y_c) / σ_c)", "Φ(ln(y / {collapse_median}) / {collapse_dispersion})")
STEPS = (
    words.step(
        "collapse_rate_step",
        (
            Line(
                "σ_c = √(σ_R² + σ_M²)",
                "√({record_dispersion}² + {modelling_dispersion}²)",
                "{collapse_dispersion}",
            ),
            _COLLAPSE,
            Line("ν_f = ∫ P_c(y) |dν(y)|", "", "{failure_rate}"),
        ),
        needs=BY_COLLAPSE,
    ),
    words.step(
        "failure_rate_step",
        (
            replace(_COLLAPSE, unless=BY_COLLAPSE),
            Line(
                "ν_f = ∫ [P_c + (1 − P_c) Φ(ln(D / C) / √(σ_D² + σ_C²))] |dν(y)|",
                "∫ [P_c + (1 − P_c) Φ(ln(D / {capacity_median}) / √(σ_D² + {capacity_dispersion}²))] |dν(y)|",
                "{failure_rate}",
                unless=BY_COLLAPSE,
            ),
        ),
        needs="capacity_median",
    ),
    words.step(
        "steps.failure_rate_step",
        (
            _COLLAPSE,
            Line("ν_f = ∫ P_c(y) |dν(y)|", "", "{failure_rate}"),
            Line("T_r = 1 / ν_f", "1 / {failure_rate}", "{return_period}"),
        ),
        needs="fitted_median",
    ),
    words.step(
        "probability_of_failure_step",
        (
            Line(
                "P_f = 1 − exp(−ν_f L)", "1 − exp(−{failure_rate} × {service_life})", "{failure_probability}"
            ),
            Line("β = −Φ^(−1)(P_f)", "−Φ^(−1)({failure_probability})", "{reliability_index}"),
        ),
        needs="failure_rate",
    ),
    words.step(
        "initial_cost_step",
        (
            Line(
                "C_I = (p_c V_c + p_s W_s) (1 + f_1) (1 + f_2) (1 + f_3)",
                "({concrete_price} × {concrete_volume} + {steel_price} × {steel_mass}) × (1 + "
                "{labour_share}) × (1 + {overhead_share}) × (1 + {profit_share})",
                "{initial_cost}",
                unless="building_cost",
            ),
        ),
    ),
    words.step(
        "cost_of_one_earthquake_step",
        (
            Line("I_D = (d − d_y) / (d_u − d_y)", "(d − {yield_drift}) / ({collapse_drift} − {yield_drift})"),
            Line("c_1(I_D < {rebuild_index})", "{initial_cost} × I_D²"),
            Line("c_1(I_D ≥ {rebuild_index})", "{rebuild_factor} × {initial_cost}"),
            Line("c_2", "{contents_share} × {initial_cost} × I_D"),
            Line("c_3", "{monthly_rent} × {rebuild_months} × {floor_area} × I_D²"),
            Line(
                "N_m",
                f"{{casualty_limit}} × {_SIZE} / ({{casualty_constant}} + {_SIZE}) × {{fatality_share}} / "
                "{reference_fatality_share}",
                "{check_deaths}",
            ),
            Line("c_4", "{check_deaths} × {life_value} × I_D^(4)"),
            Line(
                "c_5",
                "({disabling_share} × {disabling_injury_cost} + (1 − {disabling_share}) × "
                "{minor_injury_cost}) × {injured_per_m2} × {floor_area} × I_D²",
            ),
        ),
        needs="damage_cost",
    ),
    words.step(
        "life_cycle_cost_step",
        (
            Line(
                "A = (1 − (1 + i)^(−L)) / ln(1 + i)",
                "(1 − (1 + {interest_rate})^(−{service_life})) / ln(1 + {interest_rate})",
                "{check_annuity}",
            ),
            Line(
                "C_D = A Σ ∫ c_j(d) |dν_D(d)|",
                "{repair_cost} + {contents_cost} + {rent_cost} + {lives_cost} + {injuries_cost}",
                "{damage_cost}",
            ),
            Line("C_D = A Σ ∫ c_j(d) |dν_D(d)|", "", "{damage_cost}", unless="repair_cost"),
            Line("C_T = C_I + C_D", "{initial_cost} + {damage_cost}", "{total_cost}"),
        ),
        needs="damage_cost",
    ),
    words.step(
        "optimal_combination_step",
        (Line("S = 1 − Σ n C_T,opt / Σ n C_T,1", "1 − {optimal_cost} / {code_cost}", "{saving}"),),
    ),
)
_NO_INTEREST = Line("A = L", "", "{check_annuity}")


def filled(contents: Contents, step: Step) -> list[Line]:
    """The step's lines for which the workbook has every number."""
    if step.needs and contents.number(step.needs) is None:
        return []
    lines = []
    for line in step.lines:
        if "{interest_rate}" in line.numbers and contents.number("interest_rate") == 0:
            line = _NO_INTEREST
        if "{steel_mass}" in line.numbers and contents.number("structural_steel_mass"):
            line = _with_shapes(line)
        parts = (line.symbols, line.numbers, line.result)
        names = {name for part in parts for _, name, _, _ in Formatter().parse(part) if name}
        numbers = {name: _digits(number) for name in names if (number := contents.number(name)) is not None}
        if len(numbers) == len(names) and contents.value(line.unless) is None:
            lines.append(Line(*(part.format_map(numbers) for part in parts)))
    return lines


def _with_shapes(line: Line) -> Line:
    shapes = "{steel_mass} + {structural_steel_price} × {structural_steel_mass}"
    symbols = line.symbols.replace("p_s W_s", "p_s W_s + p_e W_e")
    return replace(line, symbols=symbols, numbers=line.numbers.replace("{steel_mass}", shapes))


def equations(contents: Contents) -> Iterator[Flowable]:
    say = contents.dialect.say
    for step in (*contents.layout.equations, *STEPS):
        if lines := filled(contents, step):
            opening = paragraph(say(step.title), CAPTION), Paragraph(_scripted(say(step.meaning)), NOTE)
            yield KeepTogether([*opening, *map(_set, lines)])


def _digits(number: float) -> str:
    if number and abs(number) < 1e-3:
        mantissa, exponent = f"{number:.4e}".split("e")
        return f"{float(mantissa):g}×10^({int(exponent)})".replace("-", "−")
    return (f"{number:,.0f}" if abs(number) >= 1e4 else f"{number:,.5g}").replace("-", "−")


def _set(line: Line) -> Flowable:
    """Only this module's own symbols, and numbers, become markup."""
    is_long = len(line.symbols) > 25 and len(line.symbols + line.numbers + line.result) > 105
    parts = (line.symbols, line.numbers, line.result and f"<b>{line.result}</b>")
    symbols, *rest = (part for part in parts if part)
    markup = symbols.replace("<", "&lt;") + ("<br/>= " if is_long else " = ") + " = ".join(rest)
    return Paragraph(_scripted(markup), EQUATION)


def _scripted(text: str) -> str:
    text = re.sub(r"_([A-Za-z0-9](?:,\w+)?)", r"<sub rise='2' size='6'>\1</sub>", text)
    return re.sub(r"\^\(([^()]*)\)", r"<super rise='3.5' size='6'>\1</super>", text)
