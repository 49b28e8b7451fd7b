"""Runs the study: the mean frames' pushovers, the simulated frames' histories, the fits and the audit."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from quakesheet.analysis.audit import AuditRun, repeat_in_opensees
from quakesheet.analysis.history import Shaking
from quakesheet.analysis.running import Effort, Runner, RunOptions, Task, default_workers
from quakesheet.analysis.solvers import can_be_audited
from quakesheet.errors import AnalysisError, InputError
from quakesheet.motions import Record
from quakesheet.reliability.reliability_function import ReliabilityFunction, fit_reliability_function
from quakesheet.reliability.stiffness_loss import crossings
from quakesheet.structure.regular.variation import draw_factors
from quakesheet.studies.cautions import about_audit
from quakesheet.studies.conditions import shaking_of
from quakesheet.studies.prepared_frame import PreparedFrame
from quakesheet.studies.reliability_function import cautions
from quakesheet.studies.reliability_function.estimates import Curve, estimate
from quakesheet.studies.reliability_function.histories import (
    USUAL_RUNS,
    Sample,
    cover_range,
    initial_stiffness,
    losses,
)
from quakesheet.studies.reliability_function.inputs import (
    Direction,
    ReliabilityInputs,
    direction_name,
    mean_frames,
)
from quakesheet.studies.reliability_function.normalizing import MeanFrame
from quakesheet.studies.reliability_function.results import Case, DirectionResult
from quakesheet.studies.reliability_function.verdict import verdict
from quakesheet.studies.response import Plan, static_seconds, statics
from quakesheet.studies.uncertain_properties import simulated_subject
from quakesheet.text import Text

AUDITED_INDICES = (0.3, 0.8)
"""The audit spreads its histories between these."""
_SECONDS_A_STOREY, _SECONDS_A_FIT = 0.03, 0.007
"""To find a simulated frame's hinges, and to fit one draw: work that no worker shares."""
_NOTHING_STOOD = Text("No history of it stood.", "Ninguna de sus historias quedó en pie.")


@dataclass(frozen=True)
class ReliabilityStudy:
    inputs: ReliabilityInputs
    directions: tuple[DirectionResult, ...]
    audit: tuple[AuditRun, ...]
    effort: Effort
    warnings: tuple[Text, ...]

    @property
    def governing(self) -> DirectionResult:
        """The direction with the highest rate; or with no hazard, the lowest β at the reported intensity."""
        return max(self.directions, key=lambda each: each.rate.value if each.rate else -each.beta)

    @property
    def verdict(self) -> Text:
        return verdict(self.governing, self.directions, self.inputs.years)


def plan_reliability_function(inputs: ReliabilityInputs, options: RunOptions | None = None) -> Plan:
    """Checks the input, but runs no analysis."""
    frames, analysis = mean_frames(inputs), inputs.analysis
    histories, seconds, audits = USUAL_RUNS * inputs.frames, 0.0, 0
    for frame in frames.values():
        shakings = [_shaking(frame, record, 1.0, inputs) for record in inputs.records]
        jobs = [shaking.job(1.0, analysis.solver) for shaking in shakings]
        seconds += static_seconds(frame) + histories * float(np.mean([job.seconds for job in jobs]))
        if can_be_audited(frame.model, analysis.solver):
            audits = analysis.audit_runs
            seconds += audits / len(frames) * shakings[0].job(1.0, "opensees").seconds
    workers = (options or RunOptions()).jobs or default_workers()
    analyses = (2 + histories) * len(frames) + audits
    serial = (
        _SECONDS_A_STOREY * inputs.frames * len(inputs.building.storeys) + _SECONDS_A_FIT * analysis.resamples
    )
    return Plan(
        len(frames), analyses, seconds / workers + serial * len(frames), cautions.about_inputs(inputs, frames)
    )


def find_reliability_function(
    inputs: ReliabilityInputs, options: RunOptions | None = None
) -> ReliabilityStudy:
    frames = mean_frames(inputs)
    with Runner(options) as runner:
        tasks = [Task(statics(frame), static_seconds(frame)) for frame in frames.values()]
        pushed = runner.run(tasks, Text("Modes and pushover", "Modos y empujón"))
        results = []
        for (direction, frame), static in zip(frames.items(), pushed, strict=True):
            if isinstance(static, Text):
                raise AnalysisError(static.about(direction_name(direction)))
            results.append(_analyse(direction, frame, MeanFrame(*static), inputs, runner))
        audited = _audit(results, inputs, runner)
        effort = runner.effort
    found = [text for result in results for text in cautions.about_direction(result, inputs)]
    # Summary has room for only the first few.
    first, given = cautions.about_model(inputs, frames), cautions.about_inputs(inputs, frames)
    warnings = dict.fromkeys((*first, *about_audit(audited), *found, *given))
    return ReliabilityStudy(inputs, tuple(results), audited, effort, tuple(warnings))


def _shaking(frame: PreparedFrame, record: Record, period: float, inputs: ReliabilityInputs) -> Shaking:
    return shaking_of(frame.model, frame.linear_modes, record, period, inputs.analysis)


def _simulate(
    frame: PreparedFrame, period: float, inputs: ReliabilityInputs
) -> tuple[list[Case], list[tuple[int, Text]]]:
    """Each frame takes one record, in turn, with its intensity measured at the mean frame's period."""
    cases, lost = [], []
    for at, factors in enumerate(draw_factors(inputs.variation, inputs.frames, frame.model.storeys)):
        drawn, record = simulated_subject(frame, factors, inputs.model), at % len(inputs.records)
        if isinstance(drawn, Text):
            lost.append((at + 1, drawn))
            continue
        modes, shaking = drawn.linear_modes, _shaking(drawn, inputs.records[record], period, inputs)
        cases.append(
            Case(at + 1, record, factors, modes.fundamental.period, initial_stiffness(modes), shaking)
        )
    return cases, lost


def _analyse(
    direction: Direction, frame: PreparedFrame, mean: MeanFrame, inputs: ReliabilityInputs, runner: Runner
) -> DirectionResult:
    analysis, name = inputs.analysis, direction_name(direction)
    drawn, lost = _simulate(frame, mean.period, inputs)
    # Rounded, so that the last bits of a pushover do not change the jobs' keys.
    start = float(f"{mean.yield_intensity:.3g}")
    tasks = [
        Task(
            cover_range(case.shaking, case.stiffness, start, inputs.least_index, analysis.solver),
            USUAL_RUNS * case.shaking.job(1.0, analysis.solver).seconds,
        )
        for case in drawn
    ]
    histories = runner.run(tasks, Text("Response histories", "Historias de respuesta").about(name))
    cases = []
    for case, samples in zip(drawn, histories, strict=True):
        if any(each.roof for each in samples):
            cases.append(replace(case, samples=samples))
        else:
            lost.append((case.number, _NOTHING_STOOD))
    curves = [_curve(case.samples, mean, inputs.levels) for case in cases]
    try:
        fitted = estimate(curves, [case.record for case in cases], analysis.resamples, analysis.seed)
    except InputError as error:
        reason = lost[0][1] if lost else error.problems[0].text
        too_few = Text("too few frames could be analysed", "muy pocos marcos pudieron analizarse")
        raise AnalysisError(reason.about(too_few).about(name)) from None
    return DirectionResult(
        direction=direction,
        subject=frame,
        mean=mean,
        cases=tuple(cases),
        lost=tuple(sorted(lost, key=lambda each: each[0])),
        estimate=fitted,
        reference=_reference(mean, inputs),
        eta=inputs.reported_eta or inputs.reported_intensity / mean.unit_intensity,
        hazard=inputs.hazard.curve(mean.period) if inputs.hazard else None,
        model_dispersion=inputs.model_dispersion,
    )


def _curve(samples: Sequence[Sample], mean: MeanFrame, levels: Sequence[float]) -> Curve:
    intensities, indices = np.transpose(losses(samples))
    return crossings(intensities / mean.unit_intensity, indices, levels)


def _reference(mean: MeanFrame, inputs: ReliabilityInputs) -> ReliabilityFunction | None:
    """It scatters only from record to record, so it needs two."""
    if len({record.digest for record in inputs.records}) < 2:
        return None
    try:
        curves = [mean.reference_crossings(r, inputs.model.damping, inputs.levels) for r in inputs.records]
        return fit_reliability_function([point for curve in curves for point in curve])
    except (InputError, AnalysisError):
        return None


def _audit(
    results: Sequence[DirectionResult], inputs: ReliabilityInputs, runner: Runner
) -> tuple[AuditRun, ...]:
    """Histories from mildly to strongly inelastic, taking the directions and their frames in turn."""
    chosen = []
    for turn, target in enumerate(np.linspace(*AUDITED_INDICES[::-1], inputs.analysis.audit_runs)[::-1]):
        result = results[turn % len(results)]
        case = result.cases[turn % len(result.cases)]
        stood = [each for each in case.samples if each.roof and each.run.solver == "fast"]
        if stood and can_be_audited(case.shaking.model, "fast"):
            nearest = stood[int(np.argmin([abs((each.index or 0.0) - target) for each in stood]))]
            name = f"{'L' if result.direction == 'along' else 'T'} #{case.number}"
            chosen.append((name, inputs.records[case.record].name, case.shaking, nearest.run))
    return repeat_in_opensees(chosen, runner)
