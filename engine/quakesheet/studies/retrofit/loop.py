"""The hysteresis loop of one device."""

from dataclasses import dataclass

import numpy as np

from quakesheet.analysis.running import Answer, JobFailed, Runner, Steps, Task
from quakesheet.analysis.trace import Trace, TracedJob
from quakesheet.structure.model import Damper
from quakesheet.studies.retrofit.search import Trial
from quakesheet.studies.retrofit.subjects import Frames
from quakesheet.text import Text
from quakesheet.units import Array


@dataclass(frozen=True)
class Loop:
    """The corners of its path, without the braces' stretch."""

    storey: int
    record: str
    intensity: float
    displacements: Array
    forces: Array


def find_loop(frames: Frames, trial: Trial, runner: Runner) -> Loop | None:
    """In the storey whose plates work hardest, under the median record at the ultimate intensity."""
    check = trial.checks.get("plates")
    stood = [(i, run) for i, run in enumerate(check.runs) if run.outcome == "converged"] if check else []
    if not (check and stood):
        return None
    subject, conditions = frames.with_plates(trial.plates), frames.inputs.conditions
    storey = frames.devices[int(check.profile.argmax())]
    index = frames.fitted(trial.plates).index(storey)
    record, run = sorted(stood, key=lambda each: each[1].device_displacements[index])[len(stood) // 2]
    history = frames.shakings(subject)[record].job(run.intensity, run.solver)
    job = TracedJob(history, corners, (index, subject.model.dampers[index]))

    def steps() -> Steps[Answer | None]:
        try:
            return (yield job)
        except JobFailed:
            return None

    (answer,) = runner.run([Task(steps(), job.seconds)], Text("Hysteresis loop", "Ciclo de histéresis"))
    if answer is None:
        return None
    displacements, forces = np.array(answer["displacements"]), np.array(answer["forces"]) / storey.count
    return Loop(storey.storey, conditions.records[record].name, run.intensity, displacements, forces)


def corners(trace: Trace, index: int, damper: Damper) -> Answer:
    """Between the points that are kept the path is straight, but for elastic swings along one line."""
    forces = trace.damper_forces[:, index]
    own = trace.storey_sways[:, damper.storey - 1] - forces / damper.brace_stiffness
    slip = np.diff(own - forces / damper.stiffness)
    flow = np.sign(slip) * (np.abs(slip) > 1e-4 * damper.strength / damper.stiffness)
    turns = np.flatnonzero(np.diff(flow)) + 1
    ends = np.array([0, own.argmin(), own.argmax(), own.size - 1])
    kept = np.unique(np.concatenate((turns, turns + 1, ends)))
    return {"displacements": own[kept].tolist(), "forces": forces[kept].tolist()}
