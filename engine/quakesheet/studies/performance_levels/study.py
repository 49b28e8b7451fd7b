"""Runs the study: the records of each earthquake, their histories with the fits, and the audit."""

import math
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from quakesheet.analysis.audit import AuditRun, repeat_in_opensees
from quakesheet.analysis.history import Shaking
from quakesheet.analysis.running import Effort, Runner, RunOptions, Task, default_workers
from quakesheet.analysis.solvers import can_be_audited
from quakesheet.motions import Library, Record
from quakesheet.motions.cautions import record_warnings
from quakesheet.motions.selection import Selection
from quakesheet.reliability.drift_laws import LARGEST_BETA
from quakesheet.studies.cautions import about_audit
from quakesheet.studies.conditions import shaking_of
from quakesheet.studies.library import index_library, reading_seconds
from quakesheet.studies.performance_levels import cautions, suites
from quakesheet.studies.performance_levels.histories import FittedHistory, FittingJob, fitted_history
from quakesheet.studies.performance_levels.inputs import LEVELS, Case, LevelFrame, LevelInputs, Objective
from quakesheet.studies.performance_levels.results import STANDINGS, LevelResult, judge
from quakesheet.studies.response import Plan
from quakesheet.text import Text

# Stands for a library's records in a plan, which reads none.
_USUAL_RECORD = Record("", 0.01, np.sin(np.arange(8000) / 20))


@dataclass(frozen=True)
class LevelStudy:
    inputs: LevelInputs
    levels: tuple[LevelResult, ...]
    """By case and earthquake."""
    audit: tuple[AuditRun, ...]
    effort: Effort
    warnings: tuple[Text, ...]

    @property
    def governing(self) -> LevelResult:
        return worst_of(self.levels)

    @property
    def met(self) -> int:
        return sum(level.standing in ("meets", "doubtful") for level in self.levels)

    def of_case(self, number: int) -> tuple[LevelResult, ...]:
        return tuple(level for level in self.levels if level.case.number == number)

    @property
    def verdict(self) -> Text:
        worst, count, target = self.governing, len(self.levels), f"β ≥ {self.inputs.objectives.target_beta:g}"
        level, beta = LEVELS[worst.objective.level], beta_in_words(worst)
        standings = Counter(each.standing for each in self.levels)
        if self.met == count:
            en, es = (
                f"All {count} objectives are met ({target}).",
                f"Se cumplen los {count} objetivos ({target}).",
            )
        elif failed := standings["fails"]:
            en = f"Objectives NOT met ({target}): {failed} of {count}."
            es = f"Objetivos que NO se cumplen ({target}): {failed} de {count}."
        else:
            en = f"Only {self.met} of {count} objectives are shown to be met ({target})."
            es = f"Solo se demuestra que se cumplen {self.met} de {count} objetivos ({target})."
        en += f" The worst is {level.en} of {worst.name.en}: {beta.en}."
        es += f" El peor es {level.es} de {worst.name.es}: {beta.es}."
        if undecided := standings["undecided"]:
            en += f" Undecided, since histories did not converge: {undecided}."
            es += f" Sin decidir, por historias que no convergieron: {undecided}."
        if doubtful := standings["doubtful"]:
            en += f" Met in doubt, with a 90 % interval that reaches below the target: {doubtful}."
            es += f" Cumplidos con duda, pues su intervalo del 90 % baja de la meta: {doubtful}."
        if any(level.case.site.illustrative for level in self.levels):
            en += " Illustrative spectra were used: this is not a design check."
            es += " Se usaron espectros ilustrativos: no es una revisión de diseño."
        return Text(en, es)


def worst_of(levels: Sequence[LevelResult]) -> LevelResult:
    return min(levels, key=severity)


def severity(level: LevelResult) -> tuple[int, float]:
    """Sorts from the worst: by standing, and then by β."""
    return list(STANDINGS).index(level.standing), level.beta


def beta_in_words(level: LevelResult) -> Text:
    beta, target = level.beta, level.target_beta
    if beta > LARGEST_BETA:
        return Text("β is beyond the data", "β queda fuera de los datos")
    if beta < -LARGEST_BETA and level.standing == "undecided":
        return Text("β is unknown", "β se desconoce")
    if beta < -LARGEST_BETA:
        return Text("failure is certain", "la falla es segura")
    # Rounding must not carry β across the target.
    digits = next((n for n in range(2, 6) if (round(beta, n) >= target) == (beta >= target)), 6)
    return Text(f"β = {beta:.{digits}f}", f"β = {beta:.{digits}f}")


def plan_levels(inputs: LevelInputs, options: RunOptions | None = None) -> Plan:
    """Checks the input, but reads no library and runs no analysis."""
    suites.check_spectra(inputs)
    analysis, count = inputs.analysis, int(inputs.selection.count)
    matches = list({job.key: job for job in suites.match_jobs(inputs)}.values()) if inputs.synthesises else []
    samples = inputs.records[:count] or [matches[0].record if matches else _USUAL_RECORD]
    if inputs.records and not inputs.library:
        count = len(suites.selected(inputs, Library.of(inputs.records))[0][0].chosen)
    seconds = sum(job.seconds for job in matches) + (reading_seconds(inputs.library) if inputs.library else 0)
    histories, audits = 0, []
    for case in inputs.cases:
        shakings = [_shaking(case.frame, record, inputs) for record in samples]
        histories += (own := count * len(case.site.spectra))
        seconds += own * float(
            np.mean([FittingJob.of(each.job(1.0, analysis.solver), each).seconds for each in shakings])
        )
        if can_be_audited(case.frame.subject.model, analysis.solver):
            audits.append(shakings[0].job(1.0, "opensees").seconds)
    audited = analysis.audit_runs if audits else 0
    seconds += audited * math.fsum(audits) / max(len(audits), 1)
    warnings = (
        *cautions.about_sites(inputs),
        *cautions.about_frames(inputs),
        *record_warnings(inputs.records),
    )
    workers = (options or RunOptions()).jobs or default_workers()
    return Plan(len(inputs.frames), len(matches) + histories + audited, seconds / workers, warnings)


def assess_levels(inputs: LevelInputs, options: RunOptions | None = None) -> LevelStudy:
    suites.check_spectra(inputs)
    pool = Library.of(inputs.records)
    if inputs.library:
        pool += index_library(inputs.library, options)
    with Runner(options) as runner:
        chosen = suites.matched(inputs, runner) if inputs.synthesises else suites.selected(inputs, pool)
        levels = _analyse(inputs, chosen, runner)
        audited = _audit(levels, inputs.analysis.audit_runs, runner)
        effort = runner.effort
    recorded = [
        each.record for level in levels for each in level.selection.chosen if not each.record.synthetic
    ]
    warnings = dict.fromkeys(
        (
            *cautions.about_sites(inputs),
            *about_audit(audited),
            *cautions.about_levels(levels, inputs.scatter),
            *cautions.about_frames(inputs),
            *pool.warnings,
            *record_warnings(dict.fromkeys((*inputs.records, *recorded))),
            *cautions.about_selections(levels),
            *cautions.about_fits(levels),
        )
    )
    return LevelStudy(inputs, levels, audited, effort, tuple(warnings))


def _shaking(frame: LevelFrame, record: Record, inputs: LevelInputs) -> Shaking:
    return shaking_of(frame.subject.model, frame.subject.linear_modes, record, frame.period, inputs.analysis)


def _analyse(inputs: LevelInputs, chosen: suites.Suites, runner: Runner) -> tuple[LevelResult, ...]:
    solver, objectives = inputs.analysis.solver, inputs.objectives
    tasks: list[Task[FittedHistory]] = []
    asked: list[tuple[Case, Objective, Selection]] = []
    for case, suite in zip(inputs.cases, chosen, strict=True):
        for objective, target, selection in zip(
            objectives.of(case.frame.importance), case.site.spectra, suite, strict=True
        ):
            asked.append((case, objective, selection))
            intensity = float(target.at(case.frame.period))
            for each in selection.chosen:
                shaking = _shaking(case.frame, each.record, inputs)
                steps = fitted_history(shaking, intensity, objective.limit, solver)
                tasks.append(Task(steps, FittingJob.of(shaking.job(intensity, solver), shaking).seconds))
    done = iter(runner.run(tasks, Text("Response histories and fits", "Historias de respuesta y ajustes")))
    return tuple(
        judge(
            case,
            objective,
            objectives.target_beta,
            selection,
            [next(done) for _ in selection.chosen],
            inputs.scatter,
        )
        for case, objective, selection in asked
    )


def _audit(levels: Sequence[LevelResult], count: int, runner: Runner) -> tuple[AuditRun, ...]:
    """The frames take turns. Each gives first its history of largest drift, and then ever milder ones."""
    by_frame: dict[str, list[tuple[str, str, FittedHistory]]] = {}
    for level in levels:
        for chosen, each in zip(level.selection.chosen, level.histories, strict=True):
            if each.stood and can_be_audited(each.shaking.model, each.run.solver):
                by_frame.setdefault(level.case.frame.name, []).append(
                    (level.case.name, chosen.record.name, each)
                )
    picked = []
    for turn, own in enumerate(by_frame.values()):
        own.sort(key=lambda each: -each[2].run.drift)
        share = min(len(range(turn, count, len(by_frame))), len(own))
        picked += [own[at * len(own) // share] for at in range(share)]
    picked.sort(key=lambda each: each[2].run.drift)
    return repeat_in_opensees(
        [(case, record, fast.shaking, fast.run) for case, record, fast in picked], runner
    )
