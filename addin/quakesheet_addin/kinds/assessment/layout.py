"""The workbook `assessment`: its sheets in order, and the study that fills them."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from quakesheet.structure import Building, Members
from quakesheet.structure.regular.members import check_members
from quakesheet.studies import (
    Assessment,
    AssessmentInputs,
    DriftLimit,
    RunOptions,
    assess,
    plan_assessment,
)
from quakesheet.text import Text
from quakesheet_addin.kinds.assessment import (
    bands,
    check_sheets,
    confidence,
    measures,
    method,
    performance_point,
    pushovers,
    scatter,
    steel_schedule,
    uncertainty,
)
from quakesheet_addin.layout import (
    VERDICT,
    WARNINGS,
    Charts,
    Findings,
    Form,
    Layout,
    Note,
    Sheet,
    Study,
    Workload,
)
from quakesheet_addin.layout.catalogue import Catalogue, joined
from quakesheet_addin.layout.common import RUN_STEP
from quakesheet_addin.layout.results import Results
from quakesheet_addin.layout.units import MONEY, RATIO
from quakesheet_addin.parts.analysis import (
    check,
    collapse,
    conditions,
    curves,
    figures,
    frame_charts,
    rates,
    scaling,
)
from quakesheet_addin.parts.building import member_models, members, schedule, steel, variation
from quakesheet_addin.parts.building.building_input import WIDTHS, BuildingInput
from quakesheet_addin.parts.codes import code
from quakesheet_addin.parts.settings import AMOUNT
from quakesheet_addin.parts.site import hazard
from quakesheet_addin.trip import Inputs

words = Catalogue(__file__)

_SUMMARY = Results[Assessment]()
_MEMBERS = words.choice("members", ("designed", "existing", "steel"), default="designed")
BUILDING = BuildingInput({"existing": members.TABLES, "steel": steel.TABLES}, _MEMBERS)
ORIGIN = words.form(
    "members", (_MEMBERS, words.number("building_cost", 1000, 1e13, MONEY, optional=True, format=AMOUNT))
)
DRIFT_LIMITS = words.table(
    "drift_limits",
    (
        words.field("name"),
        words.number("drift", 0.0005, 0.15, RATIO),
        words.number("dispersion", 0, 1.5, default=DriftLimit.dispersion),
        confidence.ALLOWED_RATE,
    ),
    example=({"name": "1.2 %", "drift": 0.012, "dispersion": 0, "allowed_rate": 0.0021},),
    rows=5,
    limit=50,
)
_NOT_USED = {"existing": words.text("not_used"), "steel": words.text("steel_not_used")}


@dataclass(frozen=True)
class Prepared:
    inputs: AssessmentInputs
    warnings: tuple[Text, ...]


def prepare(inputs: Inputs) -> Prepared:
    (frame, typed), given, rules, factors, performance, efficiency, criteria = inputs.gather(
        _read_frame,
        conditions.read_conditions,
        code.read_rules,
        code.FACTORS.read,
        performance_point.OPTIONS.read,
        scaling.EFFICIENCY.read,
        confidence.OPTIONS.read,
    )
    limits = tuple(DriftLimit(**row) for row in inputs[DRIFT_LIMITS.name])
    study = AssessmentInputs(
        frame,
        given,
        typed,
        rules,
        factors,
        limits,
        inputs["building_cost"],
        variation.read_variation(inputs),
        inputs["pushover_loading"],
        inputs["all_loadings"],
        performance,
        measure=inputs[measures.CHOICE.name],
        efficiency=efficiency,
        confidence=criteria,
    )
    notes = code.spectrum_cautions(inputs) if typed else code.cautions(inputs, rules)
    return Prepared(study, (*_about_members(inputs), *notes))


def _read_frame(inputs: Inputs) -> tuple[Building, Members | None]:
    frame, typed = BUILDING.read(inputs)
    if typed:
        check_members(frame, typed)
    return frame, typed


def _about_members(inputs: Inputs) -> Iterator[Text]:
    yield from (_NOT_USED[option] for option in BUILDING.ignored_options(inputs))
    yield from member_models.passed_over(inputs, *_model(inputs))
    yield from member_models.about_damping(inputs, BUILDING.is_steel(inputs))


def _model(inputs: Inputs) -> tuple[bool, bool]:
    return BUILDING.is_steel(inputs), inputs["member_model"] == "fibres"


def _unused_sheets(inputs: Inputs) -> list[Sheet]:
    if BUILDING.is_steel(inputs):
        unused = [*members.TABLES.sheets, code.SHEET]
    else:
        unused = [*steel.TABLES.sheets, steel_schedule.SHEET]
    if inputs[measures.CHOICE.name] == "sa" or inputs["method"] == "recommended":
        unused.append(check_sheets.CONVERSION_SHEET)
    return unused


def plan(prepared: Prepared, options: RunOptions) -> Workload:
    needed = plan_assessment(prepared.inputs, options)
    return Workload(needed.analyses, needed.seconds, (*prepared.warnings, *needed.warnings))


def run(prepared: Prepared, options: RunOptions) -> Findings:
    inputs = prepared.inputs
    study = assess(inputs, options)
    result = study.result
    return (
        Findings(warnings=(*prepared.warnings, *study.warnings))
        | _SUMMARY.of(study)
        | figures.FIGURES.of(result)
        | collapse.collapse_of(result)
        | rates.rates_of(result)
        | confidence.RESULTS.of(study)
        | measures.RESULTS.of(study)
        | bands.bands_of(study)
        | frame_charts.charts_of(result, study.spectra, inputs.rules)
        | schedule.schedule_of(result.subject)
        | steel_schedule.steel_schedule_of(result.subject, inputs.conditions.model)
        | curves.CURVES.of(result)
        | pushovers.RESULTS.of(study)
        | performance_point.performance_of(study)
        | scatter.scatter_of(study)
        | uncertainty.uncertainty_of(study)
        | curves.audit_of(study.audit)
        | member_models.describe_model(result.subject, inputs.conditions.analysis.solver)
        | conditions.describe_conditions(
            inputs.conditions, study.effort, member_models.has_concrete_hinges(result.subject)
        )
        | code.describe_rules(inputs.rules, designed=inputs.members is None)
    )


def _description(study: Assessment) -> Text:
    building = figures.subject_in_words(study.result, study.inputs.conditions)
    return joined(" ", (building, measures.measure_in_words(study), uncertainty.frames_in_words(study)))


_SUMMARY.add(VERDICT.field, lambda s: s.verdict)
_SUMMARY.add(figures.SUBJECT.field, _description)
_SUMMARY.add(figures.UNRESOLVED, lambda s: s.result.response.unresolved / s.result.response.analyses)
LAYOUT = Layout(
    kind="assessment",
    title=words.text("title"),
    purpose=words.text("purpose"),
    steps=(
        words.text("input_step"),
        RUN_STEP,
        words.text("results_step"),
    ),
    sheets=(
        words.sheet(
            "building_sheet",
            "input",
            (ORIGIN, *BUILDING.forms, *code.FACTORS.forms, BUILDING.storeys),
            widths=WIDTHS,
        ),
        *BUILDING.member_sheets,
        *code.SHEETS,
        *conditions.sheets(
            *steel.MODEL.forms,
            *variation.VARIATION.forms,
            measures.OPTIONS,
            pushovers.OPTIONS,
            *performance_point.OPTIONS.forms,
            *confidence.OPTIONS.forms,
            DRIFT_LIMITS,
            simulates=True,
            prices_steel=True,
        ),
        words.sheet(
            "summary_sheet",
            "result",
            (
                VERDICT,
                replace(figures.SUBJECT, lines=4),
                Form(
                    figures.KEY.title,
                    (*figures.KEY.fields, figures.UNRESOLVED, curves.AUDIT_DIFFERENCE, check.OUTCOME),
                    figures.KEY.intervals,
                ),
                Note(figures.INTERVAL_NOTE),
                WARNINGS,
                Charts((frame_charts.IDA, frame_charts.DEMAND_HAZARD), 270),
            ),
            one_page=True,
            widths=figures.WIDTHS,
        ),
        words.sheet(
            "charts_sheet",
            "result",
            (
                Charts((frame_charts.SPECTRA, frame_charts.HAZARD), 285),
                Charts((frame_charts.PUSHOVER, frame_charts.FRAGILITY), 285),
            ),
        ),
        words.sheet(
            "results_sheet",
            "result",
            (
                figures.with_structural_steel(
                    replace(figures.STRUCTURE, fields=(*figures.STRUCTURE.fields, pushovers.REPORTED))
                ),
                figures.CAPACITY,
                figures.DAMAGE,
            ),
        ),
        collapse.SHEET,
        rates.SHEET,
        confidence.SHEET,
        pushovers.SHEET,
        performance_point.SHEET,
        scatter.SHEET,
        measures.SHEET,
        bands.SHEET,
        *uncertainty.SHEETS,
        schedule.SHEET,
        steel_schedule.SHEET,
        *curves.SHEETS,
        check_sheets.CONVERSION_SHEET,
        check_sheets.SHEET,
    ),
    study=Study(prepare, plan, run),
    replaces=hazard.REPLACES,
    printed=("period", "failure_rate", "reliability_index", "initial_cost", "damage_cost"),
    equations=method.EQUATIONS,
    assumptions=method.ASSUMPTIONS,
    unused=_unused_sheets,
    models=lambda inputs: {_model(inputs)},
)
