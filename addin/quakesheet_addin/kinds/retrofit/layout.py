"""The workbook `retrofit`: its sheets in order, and the study that fills them."""

from dataclasses import dataclass, replace

from quakesheet.studies import RunOptions
from quakesheet.studies.retrofit import ReferenceFrame, RetrofitInputs, design_retrofit, plan_retrofit
from quakesheet.text import Text
from quakesheet_addin.kinds.retrofit import (
    buildings,
    charts,
    check,
    criteria,
    devices,
    method,
    storeys,
    summary,
    trials,
)
from quakesheet_addin.layout import Findings, Layout, Sheet, Study, Workload
from quakesheet_addin.layout.catalogue import Catalogue
from quakesheet_addin.layout.common import RUN_STEP
from quakesheet_addin.parts.analysis import collapse, conditions, curves
from quakesheet_addin.parts.building import schedule, steel
from quakesheet_addin.parts.codes import code
from quakesheet_addin.parts.site import hazard
from quakesheet_addin.trip import Inputs

words = Catalogue(__file__)

REFERENCE_SCHEDULE = replace(schedule.SCHEDULE, name="reference_schedule")
REFERENCE_MEMBERS = words.sheet("reference_members_sheet", "result", (REFERENCE_SCHEDULE,))


@dataclass(frozen=True)
class Prepared:
    inputs: RetrofitInputs
    warnings: tuple[Text, ...]


def prepare(inputs: Inputs) -> Prepared:
    (frame, typed), given, *others = inputs.gather(
        buildings.BUILDING.read,
        conditions.read_conditions,
        buildings.read_old_rules,
        buildings.read_reference,
        devices.read_device,
        devices.read_bracing,
        criteria.CRITERIA.read,
        devices.PRICES.read,
        lambda i: i["building_cost"],
    )
    study = RetrofitInputs(frame, given, typed, *others)
    return Prepared(study, tuple(buildings.cautions(inputs, study.reference)))


def plan(prepared: Prepared, options: RunOptions) -> Workload:
    needed = plan_retrofit(prepared.inputs, options)
    return Workload(needed.analyses, needed.seconds, (*prepared.warnings, *needed.warnings))


def run(prepared: Prepared, options: RunOptions) -> Findings:
    inputs = prepared.inputs
    study = design_retrofit(inputs, options)
    concrete = any(
        frame and not frame.members.steel for frame in (study.frames.existing, study.frames.reference)
    )
    findings = (
        Findings(warnings=(*prepared.warnings, *study.warnings))
        | summary.figures_of(study)
        | collapse.collapse_of(study.final.result)
        | storeys.storeys_of(study)
        | trials.trials_of(study)
        | charts.charts_of(study)
        | schedule.schedule_of(study.frames.existing)
        | curves.CURVES.of(study.final.result)
        | curves.audit_of(study.audit)
        | conditions.describe_conditions(inputs.conditions, study.effort, concrete)
    )
    if isinstance(inputs.reference, ReferenceFrame) and study.frames.reference:
        rows = schedule.schedule_of(study.frames.reference).tables[schedule.SCHEDULE.name]
        findings |= Findings(tables={REFERENCE_SCHEDULE.name: rows}) | code.describe_rules(
            inputs.reference.rules, designed=inputs.reference.members is None
        )
    return findings


def unused(inputs: Inputs) -> list[Sheet]:
    sheets = [*buildings.unused_sheets(inputs), *devices.unused_sheets(inputs)]
    if inputs[buildings.REFERENCE.name] == "rates":
        sheets.append(REFERENCE_MEMBERS)
    return sheets


LAYOUT = Layout(
    kind="retrofit",
    title=words.text("title"),
    purpose=words.text("purpose"),
    steps=(words.text("input_step"), RUN_STEP, words.text("results_step")),
    sheets=(
        *buildings.SHEETS,
        *devices.SHEETS,
        criteria.SHEET,
        *conditions.sheets(*steel.HINGED_MODEL.forms, prices_steel=True),
        summary.SHEET,
        *storeys.SHEETS,
        charts.SHEET,
        *trials.SHEETS,
        summary.RESULTS,
        collapse.SHEET,
        charts.TABLES,
        schedule.SHEET,
        REFERENCE_MEMBERS,
        *curves.SHEETS,
        check.SHEET,
    ),
    study=Study(prepare, plan, run),
    replaces=hazard.REPLACES,
    printed=(
        "plate_schedule",
        "existing_period",
        "period",
        "service_ratio",
        "ultimate_ratio",
        "spent_ratio",
        "collapse_ratio",
        "net_benefit",
    ),
    equations=method.EQUATIONS,
    assumptions=method.ASSUMPTIONS,
    unused=unused,
    models=buildings.models,
)
