"""How likely one building is to fail, and what earthquakes will cost it."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace

from quakesheet.analysis.audit import AuditRun, finish_audit, start_audit
from quakesheet.analysis.ida import USUAL_RUNS
from quakesheet.analysis.opensees.jobs import PushoverJob
from quakesheet.analysis.pushover import LOADINGS, Loading, Pushover
from quakesheet.analysis.running import Effort, Runner, RunOptions, default_workers
from quakesheet.design import DesignRules, LoadFactors, design_frame
from quakesheet.errors import AnalysisError, InputError, Problem
from quakesheet.motions.measures import MEASURES, Measure, Scaling, unknown_measure
from quakesheet.reliability import ConfidenceCheck
from quakesheet.structure import Building, Members
from quakesheet.structure.regular.variation import Variation
from quakesheet.studies import cautions
from quakesheet.studies import uncertain_properties as uncertain
from quakesheet.studies.conditions import Conditions
from quakesheet.studies.efficiency import EfficiencyOptions
from quakesheet.studies.evaluation import DriftLimit, Evaluation, evaluate
from quakesheet.studies.frame_bands import FrameBands, find_bands
from quakesheet.studies.frame_confidence import ConfidenceOptions, confidence_verdict, find_confidence
from quakesheet.studies.frame_measures import FrameMeasure, about_measure, compare_measures
from quakesheet.studies.loadings import loading_seconds, push_under
from quakesheet.studies.performance_point import (
    DemandSpectrum,
    Performance,
    PerformanceOptions,
    about_performance,
    find_performance,
)
from quakesheet.studies.prepared_frame import PreparedFrame, prepare
from quakesheet.studies.rescaling import modal_periods, rescaled
from quakesheet.studies.response import Plan, Response, analyse, audit_shortlists, history_seconds, plan
from quakesheet.studies.scatter import ROOF_RUNS, Scatter, find_scatter
from quakesheet.studies.spectra import Spectra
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
    variation: Variation | None = None
    """If given, frames are simulated about the mean one, and the result describes them."""
    loading: Loading = "first_mode"
    """Of the pushover in the result. The IDA and the capacity spectrum always use the first mode's."""
    all_loadings: bool = True
    performance: PerformanceOptions = field(default_factory=PerformanceOptions)
    measure: Measure = "sa"
    """Of the published method's intensities and hazard. The site's curves are always those of Sa(T1, 5 %)."""
    efficiency: EfficiencyOptions = field(default_factory=EfficiencyOptions)
    confidence: ConfidenceOptions = field(default_factory=ConfidenceOptions)

    @property
    def other_loadings(self) -> tuple[Loading, ...]:
        return tuple(each for each in LOADINGS[1:] if self.all_loadings or each == self.loading)


@dataclass(frozen=True)
class Assessment:
    inputs: AssessmentInputs
    result: Evaluation
    spectra: Spectra
    audit: tuple[AuditRun, ...]
    effort: Effort
    warnings: tuple[Text, ...]
    pushovers: Mapping[Loading, Pushover]
    loading: Loading
    """The one asked for, or the first mode if that pushover failed."""
    performance: Performance
    scatter: Scatter
    """These four describe the nominal or the mean frame, even if `result` describes simulated ones.

    The performance point and the scatter stand beside pushovers, so their intensities are always Sa(T1, 5 %).
    """
    uncertainty: uncertain.UncertainProperties | None
    simulated_scatter: Scatter | None
    measures: Mapping[Measure, FrameMeasure] = field(default_factory=dict)
    confidence: tuple[ConfidenceCheck | None, ...] = ()
    """The confidence check of each limit state."""
    bands: FrameBands | None = None
    """Of the nominal or the mean frame."""

    @property
    def verdict(self) -> Text:
        result, years = self.result, self.inputs.conditions.costs.years
        chance = f"{100 * result.failure.probability:.3g} %"
        rate, share = f"{result.failure_rate:.2e}", f"{100 * result.damage_cost / result.initial_cost:.3g} %"
        failing = (
            Text("collapse", "colapso")
            if result.published
            else Text("nearing collapse", "colapso incipiente")
        )
        return Text(
            f"The building has a {chance} chance of {failing.en} in {years:g} years ({rate} a year), "
            f"and its expected earthquake damage is worth {share} of its initial cost.",
            f"El edificio tiene una probabilidad de {chance} de {failing.es} en {years:g} años ({rate} al "
            f"año), y sus daños esperados por sismo valen el {share} de su costo inicial.",
        )

    @property
    def confidence_verdict(self) -> Text:
        return confidence_verdict(self.result.as_published, self.confidence, self.inputs.confidence)


def _problems(inputs: AssessmentInputs) -> Iterator[Problem]:
    if inputs.building_cost is not None and not 0 < inputs.building_cost < math.inf:
        text = Text(
            "The building's cost must be above zero.", "El costo del edificio debe ser mayor que cero."
        )
        yield Problem(text, "building_cost")
    if inputs.variation and inputs.conditions.model.properties != "mean":
        text = Text(
            "Frames are simulated about the mean one. Choose mean properties.",
            "Los marcos se simulan en torno al medio. Elija propiedades medias.",
        )
        yield Problem(text, "properties")
    for row, limit in enumerate(inputs.drift_limits):
        if not (0 < limit.drift < 1 and 0 <= limit.dispersion < math.inf):
            text = Text(
                "Give the drift as a ratio between 0 and 1 (0.02 for 2 %), and a dispersion of zero or more.",
                "Dé la distorsión como fracción entre 0 y 1 (0.02 para 2 %) y una dispersión de cero o más.",
            )
            yield Problem(text, "drift_limits", row)
        if not 0 < limit.allowed_rate < math.inf:
            text = Text("The allowed rate must be above zero.", "La tasa admisible debe ser mayor que cero.")
            yield Problem(text, "drift_limits", row, "allowed_rate")
    if inputs.measure not in MEASURES:
        yield Problem(unknown_measure(inputs.measure), "scaling_measure")


def assessment_subject(inputs: AssessmentInputs) -> PreparedFrame:
    if problems := list(_problems(inputs)):
        raise InputError(*problems)
    frame = inputs.members or design_frame(inputs.building, inputs.rules, inputs.factors)
    subject = prepare(inputs.building.name, inputs.building, frame, inputs.conditions)
    if subject.quantities is None and inputs.building_cost is None:
        text = Text(
            "Some members are given only by their hinges, so the steel cannot be priced. Give the building's cost.",
            "Algunos elementos solo tienen articulaciones y no se puede valuar el acero. Dé el costo del edificio.",
        )
        raise InputError(Problem(text, "building_cost"))
    return subject


def _demand_spectrum(inputs: AssessmentInputs) -> DemandSpectrum:
    return DemandSpectrum(inputs.performance, inputs.rules.code, inputs.conditions.hazard)


def plan_assessment(inputs: AssessmentInputs, options: RunOptions | None = None) -> Plan:
    """Checks the input and designs the frame, but runs no analysis."""
    _demand_spectrum(inputs)
    subject, conditions, options = assessment_subject(inputs), inputs.conditions, options or RunOptions()
    first = plan([subject], conditions, options, cautions.about_inputs(conditions, [subject]))
    records, model = len(conditions.records), subject.model
    simulated = uncertain.frame_count(inputs.variation, conditions) if inputs.variation else 0
    nominal = int(simulated > 0)
    histories = ROOF_RUNS * (records + simulated) + USUAL_RUNS * (nominal * records + simulated)
    seconds = histories * history_seconds(subject, conditions)
    seconds += (nominal + simulated) * PushoverJob(model, (), 0.0).seconds
    seconds += sum(loading_seconds(model, loading) for loading in inputs.other_loadings)
    return replace(
        first,
        analyses=first.analyses + histories + 2 * (nominal + simulated) + len(inputs.other_loadings),
        seconds=first.seconds + seconds / (options.jobs or default_workers()),
    )


def assess(inputs: AssessmentInputs, options: RunOptions | None = None) -> Assessment:
    """The histories are always run at values of Sa(T1, 5 %), so another measure needs no new analysis."""
    spectrum, subject, conditions = _demand_spectrum(inputs), assessment_subject(inputs), inputs.conditions
    uncertainty = simulated_scatter = None
    with Runner(options) as runner:
        (response,) = analyse([subject], conditions, runner)
        if isinstance(response, Text):
            raise AnalysisError(response)
        result = frame = _evaluate(inputs, subject, response)
        scatter = find_scatter([response], runner)
        if inputs.variation:
            uncertainty = _simulate(inputs, inputs.variation, frame, runner)
            result, simulated_scatter = uncertainty.simulated, find_scatter(uncertainty.responses, runner)
        published = result.as_published
        if uncertainty:
            uncertainty = uncertainty.converted(lambda each: _in_measure(inputs, each))
        result = uncertainty.simulated if uncertainty else _in_measure(inputs, frame)

        # OpenSees works on the audit while this process does the rest.
        auditing = start_audit(audit_shortlists([(subject.name, result.response)], conditions), runner)
        scalings = [_scaling(inputs, response, measure) for measure in MEASURES]
        measures = compare_measures(
            published.response, scalings, published.hazard, published.demand_drifts, inputs.efficiency
        )
        confidence = find_confidence(
            result.as_published, inputs.drift_limits, inputs.confidence, conditions.analysis.runaway_drift
        )
        performance = find_performance(frame.as_published, spectrum, conditions.model.damping)
        spectra, bands = Spectra.of(conditions.records), find_bands(response, conditions.records)
        pushovers, failures = push_under(inputs.other_loadings, subject.model, response, runner)
        audited = finish_audit(auditing, runner)
        effort = runner.effort
    loading = inputs.loading if inputs.loading in pushovers else "first_mode"
    result = replace(result, response=replace(result.response, pushover=pushovers[loading]))
    result = replace(result, warnings=tuple(cautions.about_result(result)))
    warnings = (
        *cautions.about_audit(audited),
        *(uncertain.about_uncertainty(uncertainty) if uncertainty else ()),
        *about_measure(inputs.measure, measures),
        *result.warnings,
        *cautions.about_inputs(conditions, [subject]),
        *about_performance(performance, frame.as_published, inputs.performance),
        *failures,
    )
    return Assessment(
        inputs=inputs,
        result=result,
        spectra=spectra,
        audit=audited,
        effort=effort,
        warnings=warnings,
        pushovers=pushovers,
        loading=loading,
        performance=performance,
        scatter=scatter,
        uncertainty=uncertainty,
        simulated_scatter=simulated_scatter,
        measures=measures,
        confidence=confidence,
        bands=bands,
    )


def _evaluate(inputs: AssessmentInputs, subject: PreparedFrame, response: Response) -> Evaluation:
    return evaluate(subject, response, inputs.conditions, inputs.drift_limits, inputs.building_cost)


def _scaling(inputs: AssessmentInputs, response: Response, measure: Measure) -> Scaling:
    return Scaling.of(inputs.conditions.records, measure, modal_periods(response.modes))


def _in_measure(inputs: AssessmentInputs, found: Evaluation) -> Evaluation:
    if inputs.measure == "sa":
        return found
    in_sa = found.as_published.response
    response = rescaled(in_sa, _scaling(inputs, in_sa, inputs.measure))
    return _evaluate(inputs, found.subject, response)


def _simulate(
    inputs: AssessmentInputs, variation: Variation, mean: Evaluation, runner: Runner
) -> uncertain.UncertainProperties:
    conditions = inputs.conditions
    subject = uncertain.nominal_subject(mean.subject, conditions)
    nominal: Evaluation | Text
    if isinstance(subject, Text):
        nominal = subject
    else:
        (response,) = analyse([subject], conditions, runner)
        nominal = response if isinstance(response, Text) else _evaluate(inputs, subject, response)
    frames = uncertain.simulate_frames(mean.subject, mean.response.period, variation, conditions, runner)
    simulated = _evaluate(inputs, mean.subject, uncertain.pooled(mean.as_published.response, frames))
    return uncertain.UncertainProperties(nominal, mean, simulated, frames)
