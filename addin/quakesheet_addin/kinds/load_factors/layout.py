"""The workbook `load-factors`: its sheets in order, and the study that fills them."""

from dataclasses import asdict, dataclass, replace
from operator import attrgetter

from quakesheet.design import LoadFactors
from quakesheet.errors import InputError, Problem
from quakesheet.studies import (
    LoadFactorInputs,
    LoadFactorStudy,
    RunOptions,
    compare_load_factors,
    plan_load_factors,
)
from quakesheet.studies.combining import Combination
from quakesheet.text import Text
from quakesheet_addin.kinds.load_factors import comparison, cost_charts, group, sensitivity
from quakesheet_addin.layout import VERDICT, WARNINGS, Charts, Findings, Layout, Note, Study, Workload
from quakesheet_addin.layout.catalogue import Catalogue
from quakesheet_addin.layout.common import RUN_STEP
from quakesheet_addin.layout.fields import figure
from quakesheet_addin.layout.results import Results
from quakesheet_addin.layout.units import MONEY
from quakesheet_addin.parts.analysis import check, collapse, conditions, curves, figures, frame_charts, rates
from quakesheet_addin.parts.building import member_models, schedule
from quakesheet_addin.parts.codes import code
from quakesheet_addin.parts.settings import AMOUNT, SHARE
from quakesheet_addin.parts.site import hazard
from quakesheet_addin.trip import Inputs

words = Catalogue(__file__)

_STUDY = Results[LoadFactorStudy]()
_BEST = Results[Combination]()

FACTORS = words.table(
    "load_factors",
    code.factor_fields(),
    example=[
        asdict(LoadFactors(*factors))
        for factors in ((), (1.0, 1.0, 1.1), (1.0, 1.0, 1.4), (1.1, 1.1, 1.6), (1.1, 1.1, 1.9))
    ],
    rows=32,
    limit=cost_charts.MOST_COMBINATIONS,
)
DETAIL = words.form(
    "design_shown_in_detail",
    (
        words.number("detail_building", 1, group.BUILDINGS.limit, whole=True, default=1),
        words.number("detail_combination", 1, cost_charts.MOST_COMBINATIONS, whole=True, optional=True),
    ),
)


def _unresolved_share(study: LoadFactorStudy) -> float | None:
    responses = [case.result.response for each in study.combinations for case in each.cases if case.result]
    histories = sum(each.analyses for each in responses)
    return sum(each.unresolved for each in responses) / histories if histories else None


_STUDY.add(VERDICT.field, lambda s: s.verdict)
OPTIMUM = words.form(
    "optimum",
    (
        _STUDY.add(
            words.figure("recommended_combination", "0", whole=True),
            lambda s: None if s.recommended is None else s.recommended + 1,
        ),
        _STUDY.add(
            words.figure("optimal_combination", "0", whole=True),
            lambda s: None if s.optimal is None else s.optimal + 1,
        ),
        *(
            _BEST.add(
                figure(f"optimal_{f.name}", f.label, words.text("optimal.help"), "0.0#"),
                attrgetter(f"factors.{f.name}"),
            )
            for f in FACTORS.columns
        ),
        _BEST.add(
            words.figure("optimal_cost", AMOUNT, MONEY),
            lambda c: c.total_cost,
            lambda c: c.total_cost_interval,
        ),
        _STUDY.add(
            words.figure("code_cost", AMOUNT, MONEY),
            lambda s: s.combinations[0].total_cost,
            lambda s: s.combinations[0].total_cost_interval,
        ),
        _BEST.add(words.figure("saving", SHARE), lambda c: c.saving, lambda c: c.saving_interval),
        _BEST.add(words.figure("optimal_chance", "0%"), lambda c: c.chance_best),
        _STUDY.add(replace(figures.UNRESOLVED, help=words.text("unresolved.help")), _unresolved_share),
        curves.AUDIT_DIFFERENCE,
        check.OUTCOME,
    ),
    intervals=("optimal_cost", "code_cost", "saving"),
)


@dataclass(frozen=True)
class Prepared:
    inputs: LoadFactorInputs
    building: int
    combination: int | None
    """The design shown in detail, from 0."""
    warnings: tuple[Text, ...] = ()
    has_lines: bool = True
    """Whether the workbook is new enough for its charts to have lines."""


def prepare(inputs: Inputs) -> Prepared:
    inputs.aliases["storeys"] = group.BUILDINGS.name
    groups, given, rules, detail = inputs.gather(
        group.read_buildings, conditions.read_conditions, code.read_rules, _read_detail
    )
    combinations = tuple(LoadFactors(**row) for row in inputs[FACTORS.name])
    study = LoadFactorInputs(groups, combinations, given, rules)
    return Prepared(
        study,
        detail[0],
        detail[1],
        (*member_models.passed_over(inputs, of_steel=False, of_fibres=False), *code.cautions(inputs, rules)),
        inputs.has_cell("method"),
    )


def _read_detail(inputs: Inputs) -> tuple[int, int | None]:
    for name, table in (("detail_building", group.BUILDINGS), ("detail_combination", FACTORS)):
        rows = len(inputs[table.name])
        if 0 < rows < (inputs[name] or 0):
            text = words.text("table_ends_at_row", rows=rows)
            raise InputError(Problem(text, name))
    return inputs["detail_building"] - 1, inputs["detail_combination"] and inputs["detail_combination"] - 1


def plan(prepared: Prepared, options: RunOptions) -> Workload:
    needed = plan_load_factors(prepared.inputs, options)
    return Workload(needed.analyses, needed.seconds, (*prepared.warnings, *needed.warnings))


def run(prepared: Prepared, options: RunOptions) -> Findings:
    study = compare_load_factors(prepared.inputs, options)
    return (
        Findings(warnings=(*prepared.warnings, *study.warnings))
        | _STUDY.of(study)
        | (Findings() if study.optimal is None else _BEST.of(study.combinations[study.optimal]))
        | comparison.comparison_of(study)
        | cost_charts.CHARTED.of(study)
        | (Findings() if prepared.has_lines else cost_charts.every_point(study))
        | sensitivity.sensitivity_of(study)
        | _detail(study, prepared)
        | curves.audit_of(study.audit)
        | conditions.describe_conditions(study.inputs.conditions, study.effort)
        | code.describe_rules(study.inputs.rules)
        | _design_warnings(study)
    )


def _design_warnings(study: LoadFactorStudy) -> Findings:
    """Every design's own warnings. Summary has only those that the verdict rests on."""
    log = [
        (_design_name(study, at, index), warning)
        for index, combination in enumerate(study.combinations)
        for at, case in enumerate(combination.cases)
        for warning in (case.result.warnings if case.result else ())
    ]
    return Findings(log=log)


def _design_name(study: LoadFactorStudy, at: int, index: int) -> Text:
    name = study.inputs.buildings[at].building.name
    return words.text("design_name", name=name, index=index + 1)


def _detail(study: LoadFactorStudy, prepared: Prepared) -> Findings:
    index = (study.optimal or 0) if prepared.combination is None else prepared.combination
    case = study.combinations[index].cases[prepared.building]
    which = _design_name(study, prepared.building, index)
    if case.result is None:
        return Findings({figures.SUBJECT.field.name: case.failure and case.failure.about(which)})
    return (
        Findings(
            {
                figures.SUBJECT.field.name: figures.subject_in_words(
                    case.result, study.inputs.conditions
                ).about(which)
            }
        )
        | figures.FIGURES.of(case.result)
        | collapse.collapse_of(case.result)
        | rates.rates_of(case.result)
        | frame_charts.charts_of(case.result, study.spectra, study.inputs.rules)
        | schedule.schedule_of(case.result.subject)
        | curves.CURVES.of(case.result)
    )


_IN_DETAIL = words.text("in_detail")
LAYOUT = Layout(
    kind="load-factors",
    title=words.text("title"),
    purpose=words.text("purpose"),
    steps=(words.text("input_step"), RUN_STEP, words.text("results_step")),
    sheets=(
        *group.SHEETS,
        words.sheet("factors_sheet", "input", (FACTORS,)),
        *code.SHEETS,
        *conditions.sheets(DETAIL),
        words.sheet(
            "summary_sheet",
            "result",
            (
                VERDICT,
                OPTIMUM,
                Note(figures.INTERVAL_NOTE),
                WARNINGS,
                cost_charts.AGAINST["seismic"],
            ),
            one_page=True,
            widths=figures.WIDTHS,
        ),
        words.sheet("combinations_sheet", "result", (comparison.COMBINATIONS,)),
        words.sheet("designs_sheet", "result", (comparison.DESIGNS,)),
        cost_charts.SHEET,
        sensitivity.SHEET,
        words.sheet(
            "detail_sheet",
            "result",
            (
                replace(figures.SUBJECT, field=replace(figures.SUBJECT.field, label=_IN_DETAIL)),
                figures.KEY,
                figures.STRUCTURE,
                figures.CAPACITY,
                figures.DAMAGE,
            ),
            one_page=True,
            widths=figures.WIDTHS,
        ),
        words.sheet(
            "charts_sheet",
            "result",
            (
                Charts((frame_charts.SPECTRA, frame_charts.HAZARD)),
                Charts((frame_charts.PUSHOVER, frame_charts.IDA)),
                Charts((frame_charts.FRAGILITY, frame_charts.DEMAND_HAZARD)),
            ),
            one_page=True,
        ),
        collapse.SHEET,
        rates.SHEET,
        schedule.SHEET,
        *curves.SHEETS,
        check.SHEET,
    ),
    study=Study(prepare, plan, run),
    replaces=hazard.REPLACES,
    printed=[
        f"combinations.{column}"
        for column in (
            "combination",
            "dead",
            "live",
            "seismic",
            "initial_cost",
            "damage_cost",
            "total_cost",
            "failure_rate",
            "status",
        )
    ],
)
