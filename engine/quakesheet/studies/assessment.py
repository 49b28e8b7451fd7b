"""How likely one building is to fail, and what earthquakes will cost it."""

from dataclasses import dataclass, field, replace

from quakesheet.analysis.audit import AuditRun
from quakesheet.analysis.running import Effort, Runner, RunOptions
from quakesheet.design import DesignRules, LoadFactors, design_frame
from quakesheet.errors import AnalysisError, InputError, Problem
from quakesheet.structure import Building, Members
from quakesheet.studies import cautions
from quakesheet.studies.conditions import Conditions
from quakesheet.studies.evaluation import DriftLimit, Evaluation, evaluate
from quakesheet.studies.response import Plan, analyse, audit, plan
from quakesheet.studies.spectra import Spectra
from quakesheet.studies.subject import Subject, prepare
from quakesheet.text import Text


@dataclass(frozen=True)
class AssessmentInputs:
    building: Building
    conditions: Conditions
    members: Members | None = None
    """Of an existing building. If None, the frame is designed to `rules` with `factors`."""
    rules: DesignRules = field(default_factory=DesignRules)
    factors: LoadFactors = field(default_factory=LoadFactors)
    drift_limits: tuple[DriftLimit, ...] = ()
    building_cost: float | None = None
    """The initial cost, in place of the one from the quantities."""


@dataclass(frozen=True)
class Assessment:
    inputs: AssessmentInputs
    result: Evaluation
    spectra: Spectra
    audit: tuple[AuditRun, ...]
    effort: Effort
    warnings: tuple[Text, ...]

    @property
    def verdict(self) -> Text:
        result, years = self.result, self.inputs.conditions.costs.years
        chance = f"{100 * result.near_collapse.probability:.3g} %"
        rate, share = f"{result.failure_rate:.2e}", f"{100 * result.damage_cost / result.initial_cost:.3g} %"
        return Text(
            f"The building has a {chance} chance of nearing collapse in {years:g} years ({rate} a year), "
            f"and its expected earthquake damage is worth {share} of its initial cost.",
            f"El edificio tiene una probabilidad de {chance} de colapso incipiente en {years:g} años ({rate} al "
            f"año), y sus daños esperados por sismo valen el {share} de su costo inicial.",
        )


def assessment_subject(inputs: AssessmentInputs) -> Subject:
    frame = inputs.members or design_frame(inputs.building, inputs.rules, inputs.factors)
    subject = prepare(inputs.building.name, inputs.building, frame, inputs.conditions)
    if subject.quantities is None and inputs.building_cost is None:
        text = Text(
            "Some members are given only by their hinges, so the steel cannot be priced. Give the building's cost.",
            "Algunos elementos solo tienen articulaciones y no se puede valuar el acero. Dé el costo del edificio.",
        )
        raise InputError(Problem(text, "building_cost"))
    return subject


def plan_assessment(inputs: AssessmentInputs, options: RunOptions | None = None) -> Plan:
    """Checks the input and designs the frame, but runs no analysis."""
    subjects = [assessment_subject(inputs)]
    return plan(
        subjects,
        inputs.conditions,
        options or RunOptions(),
        cautions.about_inputs(inputs.conditions, subjects),
    )


def assess(inputs: AssessmentInputs, options: RunOptions | None = None) -> Assessment:
    subject, conditions = assessment_subject(inputs), inputs.conditions
    with Runner(options) as runner:
        (response,) = analyse([subject], conditions, runner)
        if isinstance(response, Text):
            raise AnalysisError(response)
        audited = audit([(subject.name, response)], conditions, runner)
        effort = runner.effort
    result = evaluate(subject, response, conditions, inputs.drift_limits, inputs.building_cost)
    result = replace(result, warnings=tuple(cautions.about_result(result)))
    warnings = (
        *cautions.about_audit(audited),
        *result.warnings,
        *cautions.about_inputs(conditions, [subject]),
    )
    return Assessment(inputs, result, Spectra.of(conditions.records), audited, effort, warnings)
