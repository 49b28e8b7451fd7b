"""The workbook `limit-state`: its sheets in order, and the study that fills them."""

from dataclasses import dataclass

from quakesheet.analysis.running import RunOptions
from quakesheet.studies.limit_state import LimitStateInputs, assess_limit_state
from quakesheet.studies.limit_state.wording import input_warnings
from quakesheet_addin.kinds.limit_state import charts, check, design_point, methods, problem, report
from quakesheet_addin.layout import VERDICT, WARNINGS, Charts, Findings, Layout, Study, Workload
from quakesheet_addin.layout.catalogue import Catalogue
from quakesheet_addin.layout.common import RUN_STEP
from quakesheet_addin.trip import Inputs

words = Catalogue(__file__)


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
    drawn = words.text("samples_drawn", plain=plain, weighted=weighted)
    return (
        Findings(warnings=result.warnings, log=[(words.text("samples"), drawn)])
        | methods.RESULTS.of(result)
        | design_point.RESULTS.of(design_point.Solved(result, prepared.units))
        | charts.charts_of(prepared.inputs, result)
    )


LAYOUT = Layout(
    kind="limit-state",
    title=words.text("title"),
    purpose=words.text("purpose"),
    steps=(words.text("input_step"), RUN_STEP, words.text("reading_step")),
    sheets=(
        *problem.SHEETS,
        words.sheet(
            "summary_sheet",
            "result",
            (
                VERDICT,
                methods.AS_READ,
                methods.RESULTS.with_intervals(
                    words.form("key_figures", (methods.PROBABILITY, methods.RELIABILITY, check.OUTCOME))
                ),
                methods.TABLE,
                WARNINGS,
                Charts((charts.DISTRIBUTION, charts.CONVERGENCE), 270),
            ),
            one_page=True,
            widths=(30, 15, 10, 13, 13, 43),
        ),
        design_point.SHEET,
        words.sheet("methods_sheet", "result", (methods.APPROXIMATIONS, methods.SAMPLING)),
        *design_point.DETAIL_SHEETS,
        check.SHEET,
    ),
    study=Study(prepare, plan, run),
    printed=("methods.method", "methods.probability", "methods.index", "methods.remark"),
    equations=report.EQUATIONS,
    assumptions=report.ASSUMPTIONS,
)
