"""The workbook `performance`: its sheets in order, and the study that fills them."""

from quakesheet.studies import RunOptions
from quakesheet.studies.performance_levels import LevelInputs, assess_levels, plan_levels
from quakesheet_addin.kinds.performance import (
    charts,
    check,
    fits,
    frames,
    levels,
    method,
    options,
    sites,
    summary,
)
from quakesheet_addin.kinds.performance.options import Prepared
from quakesheet_addin.layout import Findings, Layout, Study, Workload
from quakesheet_addin.layout.catalogue import Catalogue
from quakesheet_addin.layout.common import RUN_STEP
from quakesheet_addin.parts.analysis import conditions
from quakesheet_addin.parts.building import member_models
from quakesheet_addin.parts.site import records

words = Catalogue(__file__)


def plan(prepared: Prepared, running: RunOptions) -> Workload:
    needed = plan_levels(prepared.inputs, running)
    return Workload(needed.analyses, needed.seconds, (*needed.warnings, *prepared.warnings))


def run(prepared: Prepared, running: RunOptions) -> Findings:
    study = assess_levels(prepared.inputs, running)
    charted = prepared.charted_case or study.governing.case.number
    used = dict.fromkeys(each.record for level in study.levels for each in level.selection.chosen)
    return (
        Findings(warnings=(*study.warnings, *prepared.warnings))
        | summary.summary_of(study, charted)
        | levels.RESULTS.of(study)
        | charts.charts_of(study, charted)
        | fits.fits_of(study)
        | check.RESULTS.of(study.governing)
        | conditions.describe_effort(study.effort)
        | describe_frames(prepared.inputs)
        | records.describe_records(list(used))
    )


def describe_frames(inputs: LevelInputs) -> Findings:
    log = [
        (item.about(frame.name), value)
        for frame in inputs.frames
        for item, value in member_models.describe_model(frame.subject, inputs.analysis.solver).log
    ]
    concrete = [f.model for f in inputs.frames if not f.members.steel and f.model.member_model == "hinges"]
    return Findings(log=log) | (member_models.describe_concrete(concrete[0]) if concrete else Findings())


LAYOUT = Layout(
    kind="performance",
    title=words.text("title"),
    purpose=words.text("purpose"),
    steps=(
        words.text("input_step"),
        RUN_STEP,
        words.text("results_step"),
    ),
    sheets=(
        options.OBJECTIVES_SHEET,
        *sites.SHEETS,
        *frames.SHEETS,
        *options.SHEETS,
        summary.SHEET,
        levels.SHEET,
        charts.SHEET,
        *levels.DETAIL_SHEETS,
        *fits.SHEETS,
        check.SHEET,
    ),
    study=Study(options.read_study, plan, run),
    printed=("building_beta", "building_pf", "instant_beta", "objectives_met"),
    equations=method.EQUATIONS,
    assumptions=method.ASSUMPTIONS,
    models=frames.models,
    unreported=fits.LONG_SHEETS,
)
