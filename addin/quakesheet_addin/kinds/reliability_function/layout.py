"""The workbook `reliability-function`: its sheets in order, and the study that fills them."""

from dataclasses import dataclass

from quakesheet.studies import RunOptions
from quakesheet.studies.reliability_function import (
    ReliabilityInputs,
    find_reliability_function,
    plan_reliability_function,
)
from quakesheet.text import Text
from quakesheet_addin.kinds.reliability_function import (
    charts,
    check,
    directions,
    method,
    options,
    samples,
    school,
    summary,
)
from quakesheet_addin.layout import Findings, Layout, Sheet, Study, Workload
from quakesheet_addin.layout.catalogue import Catalogue
from quakesheet_addin.layout.common import RUN_STEP
from quakesheet_addin.parts.analysis import conditions
from quakesheet_addin.parts.building import member_models
from quakesheet_addin.parts.site import hazard, records
from quakesheet_addin.trip import Inputs

words = Catalogue(__file__)


@dataclass(frozen=True)
class Prepared:
    inputs: ReliabilityInputs
    warnings: tuple[Text, ...]


def prepare(inputs: Inputs) -> Prepared:
    study = options.read_study(inputs)
    warnings = (
        *school.BUILDING.about_ignored_tables(inputs),
        *member_models.passed_over(inputs, study.members.steel, of_fibres=False),
        *member_models.about_damping(inputs, study.members.steel),
    )
    return Prepared(study, warnings)


def plan(prepared: Prepared, running: RunOptions) -> Workload:
    needed = plan_reliability_function(prepared.inputs, running)
    return Workload(needed.analyses, needed.seconds, (*prepared.warnings, *needed.warnings))


def run(prepared: Prepared, running: RunOptions) -> Findings:
    inputs = prepared.inputs
    study = find_reliability_function(inputs, running)
    return (
        Findings(warnings=(*prepared.warnings, *study.warnings))
        | summary.summary_of(study)
        | charts.RESULTS.of(study)
        | directions.directions_of(study)
        | samples.samples_of(study)
        | check.RESULTS.of(study)
        | conditions.describe_effort(study.effort)
        | (hazard.describe_site(inputs.hazard) if inputs.hazard else Findings())
        | records.describe_records(inputs.records)
    )


def unused(inputs: Inputs) -> list[Sheet]:
    opensees_has_hinges = school.BUILDING.is_steel(inputs) or inputs["hinge_law"] != "campos_esteva"
    audited = inputs["audit_runs"] and inputs["solver"] != "opensees" and opensees_has_hinges
    idle = [sheet for key, sheet in charts.SHEETS.items() if inputs["directions"] not in (key, "both")]
    idle += school.BUILDING.unused_sheets(inputs)
    return idle if audited else [*idle, samples.AUDIT_SHEET]


LAYOUT = Layout(
    kind="reliability-function",
    title=words.text("title"),
    purpose=words.text("purpose"),
    steps=(words.text("input_step"), RUN_STEP, words.text("results_step")),
    sheets=(
        *school.SHEETS,
        *options.SHEETS,
        summary.SHEET,
        *charts.SHEETS.values(),
        *directions.SHEETS,
        *samples.SHEETS,
        check.SHEET,
    ),
    study=Study(prepare, plan, run),
    replaces=hazard.REPLACES,
    printed=(
        "governing_direction",
        "period",
        "conditional_beta",
        "conditional_probability",
        "basis",
        "collapse_rate",
    ),
    equations=method.EQUATIONS,
    assumptions=method.ASSUMPTIONS,
    unused=unused,
    models=lambda inputs: {(school.BUILDING.is_steel(inputs), False)},
)
