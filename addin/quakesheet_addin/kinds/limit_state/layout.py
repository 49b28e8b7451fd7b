"""The workbook `limit-state`: its sheets in order, and the study that fills them."""

from dataclasses import dataclass

from quakesheet.analysis.running import RunOptions
from quakesheet.studies.limit_state import LimitStateInputs, assess_limit_state
from quakesheet.studies.limit_state.wording import input_warnings
from quakesheet.text import Text
from quakesheet_addin.kinds.limit_state import charts, check, design_point, methods, problem, report
from quakesheet_addin.layout import VERDICT, WARNINGS, Charts, Findings, Form, Layout, Sheet, Study, Workload
from quakesheet_addin.layout.common import RUN_STEP
from quakesheet_addin.trip import Inputs


@dataclass(frozen=True)
class Prepared:
    inputs: LimitStateInputs
    units: tuple[str | None, ...]


def prepare(inputs: Inputs) -> Prepared:
    return Prepared(
        problem.read_problem(inputs), tuple(row["unit"] for row in inputs[problem.VARIABLES.name])
    )


def plan(prepared: Prepared, options: RunOptions) -> Workload:
    inputs = prepared.inputs
    return Workload(
        inputs.samples + inputs.importance_samples, inputs.seconds, tuple(input_warnings(inputs.state))
    )


def run(prepared: Prepared, options: RunOptions) -> Findings:
    result = assess_limit_state(prepared.inputs, options)
    plain, weighted = (
        prepared.inputs.samples,
        prepared.inputs.importance_samples if result.importance_history else 0,
    )
    drawn = Text(
        f"{plain:,} by Monte Carlo, {weighted:,} by importance",
        f"{plain:,} de Monte Carlo, {weighted:,} por importancia",
    )
    return (
        Findings(warnings=result.warnings, log=[(Text("Samples", "Muestras"), drawn)])
        | methods.methods_of(result)
        | design_point.design_point_of(result, prepared.units)
        | charts.charts_of(prepared.inputs, result)
    )


LAYOUT = Layout(
    kind="limit-state",
    title=Text("Reliability of a limit state", "Confiabilidad de un estado límite"),
    purpose=Text(
        "Finds the probability that a function of uncertain variables, such as capacity less demand, is "
        "negative, and which variables matter most. Cornell's index, FORM, SORM, Monte Carlo and importance "
        "sampling are set side by side.",
        "Calcula la probabilidad de que una función de variables inciertas, como capacidad menos demanda, sea "
        "negativa, y qué variables influyen más. Compara el índice de Cornell, FORM, SORM, Monte Carlo y el "
        "muestreo por importancia.",
    ),
    steps=(
        Text(
            "Type g, its variables and any correlations in the yellow cells. The example runs as it is.",
            "Escriba g, sus variables y las correlaciones que haya en las celdas amarillas. El ejemplo funciona "
            "tal cual.",
        ),
        RUN_STEP,
        Text(
            "Read Summary and its warnings. Design point shows the likeliest failure and what drives it.",
            "Lea el Resumen y sus advertencias. Punto de diseño muestra la falla más probable y qué la causa.",
        ),
    ),
    sheets=(
        *problem.SHEETS,
        Sheet(
            Text("Summary", "Resumen"),
            Text("Summary of the limit state", "Resumen del estado límite"),
            "result",
            (
                VERDICT,
                methods.AS_READ,
                Form(
                    Text("Key figures", "Cifras principales"),
                    (methods.PROBABILITY, methods.RELIABILITY, check.OUTCOME),
                    (methods.PROBABILITY.name, methods.RELIABILITY.name),
                ),
                methods.TABLE,
                WARNINGS,
                Charts((charts.DISTRIBUTION, charts.CONVERGENCE), 270),
            ),
            one_page=True,
            widths=(30, 15, 10, 13, 13, 43),
        ),
        design_point.SHEETS[0],
        Sheet(
            Text("Methods", "Métodos"),
            Text("Each method in detail", "Cada método en detalle"),
            "result",
            (methods.APPROXIMATIONS, methods.SAMPLING),
        ),
        *design_point.SHEETS[1:],
        check.SHEET,
    ),
    study=Study(prepare, plan, run),
    printed=("methods.method", "methods.probability", "methods.index", "methods.remark"),
    equations=report.EQUATIONS,
    assumptions=report.ASSUMPTIONS,
)
