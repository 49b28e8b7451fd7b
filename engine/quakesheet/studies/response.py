"""Runs the analyses of a study's frames: modes, pushover, the IDA of every record, and the audit."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from quakesheet.analysis import ida
from quakesheet.analysis.audit import (
    USUAL_SHARE,
    AuditRun,
    Candidate,
    finish_audit,
    shortlist_runs,
    start_audit,
)
from quakesheet.analysis.history import Run, Shaking
from quakesheet.analysis.linear import Modes
from quakesheet.analysis.opensees.jobs import PushoverJob
from quakesheet.analysis.pushover import Pushover, find_modes, push_over
from quakesheet.analysis.running import JobFailed, Runner, RunOptions, Steps, Task, default_workers
from quakesheet.analysis.solvers import can_be_audited
from quakesheet.errors import AnalysisError
from quakesheet.motions import Record
from quakesheet.motions.measures import Scaling
from quakesheet.studies.conditions import Conditions, shaking_of
from quakesheet.studies.prepared_frame import PreparedFrame
from quakesheet.text import Text
from quakesheet.units import Array


@dataclass(frozen=True)
class Response:
    modes: Modes
    pushover: Pushover
    shakings: tuple[Shaking, ...]
    curves: tuple[ida.IdaCurve, ...]
    """Both by record."""
    pairing: tuple[int, ...] = ()
    """Each curve's record, where simulated frames share the records."""
    scaling: Scaling | None = None
    """The measure that the intensities are in, if it is not Sa(T1, 5 %)."""

    def by_curve(self, by_record: Array) -> Array:
        return by_record[list(self.pairing)] if self.pairing else by_record

    @property
    def records(self) -> int:
        return len(set(self.pairing)) or len(self.curves)

    @property
    def period(self) -> float:
        return self.modes.fundamental.period

    @property
    def analyses(self) -> int:
        return sum(len(curve.runs) for curve in self.curves)

    @property
    def unresolved(self) -> int:
        return sum(run.outcome == "unresolved" for curve in self.curves for run in curve.runs)


@dataclass(frozen=True)
class Plan:
    """Roughly what a run needs when nothing is in the cache."""

    designs: int
    analyses: int
    seconds: float
    warnings: tuple[Text, ...]


def plan(
    subjects: Sequence[PreparedFrame], conditions: Conditions, options: RunOptions, warnings: tuple[Text, ...]
) -> Plan:
    analysis = conditions.analysis
    distinct = list({subject.model.digest: subject for subject in subjects}.values())
    shaken = [each for subject in distinct for each in shakings(subject, subject.linear_modes, conditions)]
    audits = analysis.audit_runs * any(can_be_audited(each.model, analysis.solver) for each in distinct)
    seconds = sum(static_seconds(subject) for subject in distinct)
    seconds += ida.USUAL_RUNS * sum(shaking.job(1.0, analysis.solver).seconds for shaking in shaken)
    seconds += (
        USUAL_SHARE * audits * sum(shaking.job(1.0, "opensees").seconds for shaking in shaken) / len(shaken)
    )
    analyses = 2 * len(distinct) + ida.USUAL_RUNS * len(shaken) + audits
    return Plan(len(distinct), analyses, seconds / (options.jobs or default_workers()), warnings)


def history_seconds(subject: PreparedFrame, conditions: Conditions) -> float:
    """Of one history, on average."""
    shaken = shakings(subject, subject.linear_modes, conditions)
    return sum(shaking.job(1.0, conditions.analysis.solver).seconds for shaking in shaken) / len(shaken)


def analyse(
    subjects: Sequence[PreparedFrame],
    conditions: Conditions,
    runner: Runner,
    own_records: Sequence[tuple[Record, ...]] = (),
    period: float | None = None,
) -> list[Response | Text]:
    """Each frame's response, or why it has none.

    Each may have `own_records`, and all may share the `period` at which intensity is measured.
    """
    analysis, solver = conditions.analysis, conditions.analysis.solver
    suites = own_records or [conditions.records] * len(subjects)
    tasks = [Task(statics(subject), static_seconds(subject)) for subject in subjects]
    pushed = runner.run(tasks, Text("Modes and pushover", "Modos y empujón"))

    traces: list[Task[tuple[Run, ...]]] = []
    shaken: dict[int, tuple[Shaking, ...]] = {}
    for index, (subject, static) in enumerate(zip(subjects, pushed, strict=True)):
        if not isinstance(static, Text):
            modes, pushover = static
            guess = pushover.yield_point.base_shear / subject.weight / modes.fundamental.mass_share
            shaken[index] = shakings(subject, modes, replace(conditions, records=suites[index]), period)
            # The first hinges yield well before the frame as a whole does.
            limits = (pushover.yield_point.drift / 3, analysis.drift_cap, analysis.collapse_slope)
            traces += [
                Task(
                    ida.trace(shaking, guess, solver, *limits),
                    ida.USUAL_RUNS * shaking.job(1.0, solver).seconds,
                )
                for shaking in shaken[index]
            ]
    traced = iter(runner.run(traces, Text("Response histories", "Historias de respuesta")))

    responses: list[Response | Text] = []
    for index, static in enumerate(pushed):
        if isinstance(static, Text):
            responses.append(static)
            continue
        records = suites[index]
        curves = [
            ida.read_curve(
                record.name, shaking.intensity, next(traced), analysis.drift_cap, analysis.collapse_slope
            )
            for record, shaking in zip(records, shaken[index], strict=True)
        ]
        if None in curves:
            responses.append(_nothing_stood(records[curves.index(None)].name))
        else:
            responses.append(Response(*static, shaken[index], tuple(curve for curve in curves if curve)))
    return responses


def audit(
    frames: Sequence[tuple[str, Response]], conditions: Conditions, runner: Runner
) -> tuple[AuditRun, ...]:
    return finish_audit(start_audit(audit_shortlists(frames, conditions), runner), runner)


def audit_shortlists(frames: Sequence[tuple[str, Response]], conditions: Conditions) -> list[list[Candidate]]:
    cases = [
        (name, curve.record, shaking)
        for name, response in frames
        for shaking, curve in zip(response.shakings, response.curves, strict=True)
    ]
    curves = [curve for _, response in frames for curve in response.curves]
    sizes = [len(shaking.model.members) * shaking.excitation.steps for _, _, shaking in cases]
    lists = shortlist_runs(curves, sizes, conditions.analysis.audit_runs) if cases else []
    return [[Candidate(*cases[index], run) for index, run in some] for some in lists]


def statics(subject: PreparedFrame) -> Steps[tuple[Modes, Pushover] | Text]:
    try:
        modes = yield from find_modes(subject.model)
        return modes, (yield from push_over(subject.model, modes))
    except AnalysisError as error:
        return error.text
    except JobFailed as error:
        return Text(
            f"OpenSees stopped in the pushover: {error}", f"OpenSees se detuvo en el empujón: {error}"
        )


def static_seconds(subject: PreparedFrame) -> float:
    return PushoverJob(subject.model, (), 0.0).seconds


def shakings(
    subject: PreparedFrame, modes: Modes, conditions: Conditions, period: float | None = None
) -> tuple[Shaking, ...]:
    period = period or modes.fundamental.period
    return tuple(
        shaking_of(subject.model, modes, record, period, conditions.analysis) for record in conditions.records
    )


def _nothing_stood(record: str) -> Text:
    return Text(
        f"No analysis under the record {record} stood, even at the lowest intensity. Check the members.",
        f"Ningún análisis con el registro {record} quedó en pie, ni a la menor intensidad. Revise los elementos.",
    )
