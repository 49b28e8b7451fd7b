"""Which load factors give the least cost over the buildings' lives, at no loss of safety."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace

import numpy as np

from quakesheet.analysis.audit import AuditRun
from quakesheet.analysis.running import Effort, Runner, RunOptions, Task
from quakesheet.design import DesignRules, LoadFactors
from quakesheet.errors import AnalysisError, InputError, Problem
from quakesheet.structure import Building
from quakesheet.studies import cautions
from quakesheet.studies.average_sa import AverageSa
from quakesheet.studies.combining import Combination, Key, combine
from quakesheet.studies.conditions import Conditions
from quakesheet.studies.designing import DesignJob
from quakesheet.studies.evaluation import Evaluation, evaluate
from quakesheet.studies.less_safe import WITHIN_SCATTER
from quakesheet.studies.prepared_frame import PreparedFrame, prepare
from quakesheet.studies.recommending import recommend, tied_with, verdict_on
from quakesheet.studies.response import Plan, Response, analyse, audit, plan
from quakesheet.studies.sensitivity import Scenario
from quakesheet.studies.spectra import Spectra
from quakesheet.text import Text

MOST_UNRESOLVED = 0.05


@dataclass(frozen=True)
class BuildingGroup:
    building: Building
    count: float = 1.0
    """How many such buildings there are."""


@dataclass(frozen=True)
class LoadFactorInputs:
    buildings: tuple[BuildingGroup, ...]
    combinations: tuple[LoadFactors, ...]
    """The first is the code's own, which sets the failure rate that the others may not exceed."""
    conditions: Conditions
    rules: DesignRules = field(default_factory=DesignRules)


@dataclass(frozen=True)
class LoadFactorStudy:
    inputs: LoadFactorInputs
    combinations: tuple[Combination, ...]
    optimal: int | None
    """An index of `combinations`, from 0. None if the code's own combination has no result."""
    spectra: Spectra
    audit: tuple[AuditRun, ...]
    effort: Effort
    warnings: tuple[Text, ...]
    sensitivity: tuple[Scenario, ...] = ()
    """The optimum at interest rates and costs of a life round the inputs' own, which are among them."""

    @property
    def tied(self) -> tuple[int, ...]:
        """The other combinations that are the best in at least a tenth of the draws."""
        return tied_with(self.combinations, self.optimal)

    @property
    def recommended(self) -> int | None:
        """An index of `combinations`: the optimum if its saving is clear of the noise, else 0."""
        return recommend(self.combinations, self.optimal)

    @property
    def verdict(self) -> Text:
        return verdict_on(self.combinations, self.optimal)


def load_factor_subjects(inputs: LoadFactorInputs, runner: Runner) -> dict[Key, PreparedFrame | Text]:
    """Every design, or why there is none. The code's own design must exist."""
    for name, rows in (("buildings", inputs.buildings), ("load_factors", inputs.combinations)):
        if not rows:
            raise InputError(
                Problem(
                    Text("The table is empty. Add a row.", "La tabla está vacía. Agregue una fila."), name
                )
            )
    uncounted = Text(
        "The number of buildings must be above zero.", "El número de edificios debe ser mayor que cero."
    )
    if faulty := [b for b, group in enumerate(inputs.buildings) if not 0 < group.count < np.inf]:
        raise InputError(*(Problem(uncounted, "buildings", b, "count") for b in faulty))
    jobs = {
        (b, c): DesignJob(group.building, inputs.rules, factors, inputs.conditions.model)
        for b, group in enumerate(inputs.buildings)
        for c, factors in enumerate(inputs.combinations)
    }
    designs = runner.run([Task(job.steps(), job.seconds) for job in jobs.values()], Text("Design", "Diseño"))
    subjects: dict[Key, PreparedFrame | Text] = {}
    for ((b, c), job), made in zip(jobs.items(), designs, strict=True):
        try:
            if isinstance(made, Problem) and made.field == "own_spectrum":
                # The cure is in the spectrum's table, whichever building outgrew it.
                building = Text(f"Building {_name(inputs, b)}", f"Edificio {_name(inputs, b)}")
                raise InputError(replace(made, text=made.text.about(building) if c == 0 else made.text))
            if isinstance(made, Problem):
                raise InputError(Problem(made.text, "buildings", b))
            name = f"{_name(inputs, b)} / {c + 1}"
            subjects[b, c] = prepare(name, job.building, made.design, inputs.conditions, made.hinges)
        except InputError as error:
            if c == 0:
                raise
            subjects[b, c] = error.problems[0].text
    return subjects


def plan_load_factors(inputs: LoadFactorInputs, options: RunOptions | None = None) -> Plan:
    """Checks the input and designs the frames, but runs no analysis."""
    with Runner(options) as runner:
        subjects = load_factor_subjects(inputs, runner)
    designed = [each for each in subjects.values() if isinstance(each, PreparedFrame)]
    warnings = (*_gathered(inputs, subjects), *cautions.about_inputs(inputs.conditions, designed))
    return plan(designed, inputs.conditions, options or RunOptions(), warnings)


def compare_load_factors(inputs: LoadFactorInputs, options: RunOptions | None = None) -> LoadFactorStudy:
    conditions = inputs.conditions
    with Runner(options) as runner:
        subjects, designing = load_factor_subjects(inputs, runner), runner.effort
        designed = {key: each for key, each in subjects.items() if isinstance(each, PreparedFrame)}
        responses = dict(zip(designed, analyse(list(designed.values()), conditions, runner), strict=True))
        stood = [(designed[key].name, each) for key, each in responses.items() if isinstance(each, Response)]
        audited = audit(stood, conditions, runner)
        total = runner.effort
    effort = Effort(total.computed - designing.computed, total.reused - designing.reused, total.seconds)
    measures = [_measure(subjects[b, 0], conditions) for b in range(len(inputs.buildings))]
    outcomes = {
        key: _judge(each, responses[key], conditions, measures[key[0]])
        if isinstance(each, PreparedFrame)
        else each
        for key, each in subjects.items()
    }
    names = [_name(inputs, b) for b in range(len(inputs.buildings))]
    counts = np.array([group.count for group in inputs.buildings], dtype=float)
    combinations, optimal, sensitivity = combine(outcomes, inputs.combinations, names, counts, conditions)
    warnings = (
        *cautions.about_audit(audited),
        *_stronger_but_less_safe(names, combinations),
        *_gathered(inputs, outcomes, optimal),
        *cautions.about_inputs(conditions, list(designed.values())),
    )
    return LoadFactorStudy(
        inputs, combinations, optimal, Spectra.of(conditions.records), audited, effort, warnings, sensitivity
    )


def _name(inputs: LoadFactorInputs, building: int) -> str:
    return inputs.buildings[building].building.name or str(building + 1)


def _measure(code_design: PreparedFrame | Text, conditions: Conditions) -> AverageSa:
    assert isinstance(code_design, PreparedFrame)
    return conditions.average_sa(code_design.period)


def _judge(
    subject: PreparedFrame, response: Response | Text, conditions: Conditions, measure: AverageSa
) -> Evaluation | Text:
    if isinstance(response, Text):
        return response
    if response.unresolved > MOST_UNRESOLVED * response.analyses:
        return Text(
            f"Too many analyses did not converge ({response.unresolved} of {response.analyses}).",
            f"Demasiados análisis no convergieron ({response.unresolved} de {response.analyses}).",
        )
    try:
        result = evaluate(subject, response, conditions, measure=measure)
    except AnalysisError as error:
        return error.text
    return replace(result, warnings=tuple(cautions.about_result(result)))


def _stronger_but_less_safe(names: list[str], combinations: tuple[Combination, ...]) -> Iterator[Text]:
    """For each building, the design of this kind that fails most often, unless that is only chance."""
    for b, name in enumerate(names):
        found = [
            (case.result.failure_rate, c + 1, case.why_less_safe)
            for c, each in enumerate(combinations)
            if (case := each.cases[b]).result and case.why_less_safe and case.why_less_safe != WITHIN_SCATTER
        ]
        if found:
            _, number, why = max(found, key=lambda each: each[0])
            yield Text(
                f"{name} is less safe with combination {number} than with the code's. {why.en}",
                f"{name} es menos seguro con la combinación {number} que con la del reglamento. {why.es}",
            )


def _gathered(
    inputs: LoadFactorInputs,
    outcomes: dict[Key, PreparedFrame | Text] | dict[Key, Evaluation | Text],
    optimal: int | None = None,
) -> Iterator[Text]:
    """Every failure, and the warnings of the designs that the verdict rests on. The rest stay with their cases."""
    for (b, c), outcome in outcomes.items():
        name = _name(inputs, b)
        subject = Text(f"{name}, combination {c + 1}", f"{name}, combinación {c + 1}")
        if isinstance(outcome, Text):
            yield outcome.about(subject)
        elif isinstance(outcome, Evaluation) and c in (0, optimal):
            yield from (text.about(subject) for text in outcome.warnings)
