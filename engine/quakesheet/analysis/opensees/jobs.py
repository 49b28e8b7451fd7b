"""Modes, pushovers and response histories in OpenSees, as jobs for the runner."""

from dataclasses import dataclass
from functools import partial
from typing import Any

import numpy as np

from quakesheet.analysis.excitation import Excitation
from quakesheet.analysis.opensees import library, procedures
from quakesheet.analysis.opensees.commands import Commands, commands, history_algorithm
from quakesheet.analysis.running import Answer
from quakesheet.analysis.versions import job_key
from quakesheet.errors import AnalysisError
from quakesheet.structure.model import FrameModel
from quakesheet.text import Text
from quakesheet.units import Array

SECONDS_PER_MEMBER_STEP = 2.5e-5
SECONDS_PER_FIBRE_STEP = 2e-6
PUSH_STEP = 2e-4
"""Of the building's height."""

FALLS = Text(
    "The frame cannot carry its gravity load. Check its members and loads.",
    "El marco no resiste su carga vertical. Revise sus elementos y cargas.",
)


def _step_seconds(model: FrameModel) -> float:
    fibres = sum(len(layer.fibres) for m in model.members if m.section for layer in m.section.layers)
    return SECONDS_PER_MEMBER_STEP * len(model.members) + SECONDS_PER_FIBRE_STEP * fibres


def build(model: FrameModel, gravity: bool = True) -> tuple[Any, Commands]:
    """Puts the model into OpenSees. Without `gravity`, only the leaning column is loaded."""
    ops, made = library.load(), commands(model)
    procedures.execute(ops, [*made.frame, *made.weights, *(made.gravity if gravity else [])])
    if not procedures.apply_loads(ops, model.tolerances):
        raise AnalysisError(FALLS)
    return ops, made


@dataclass(frozen=True)
class ModesJob:
    """With P-Delta, and with every hinge at its initial stiffness, or every fibre as gravity leaves it."""

    model: FrameModel

    @property
    def key(self) -> str:
        return job_key("opensees", "modes", self.model.digest)

    @property
    def seconds(self) -> float:
        return 50 * _step_seconds(self.model)

    def run(self) -> Answer:
        """The sway of every floor under a force at each in turn, which holds all the modes exactly."""
        model = self.model
        flexibility = procedures.floor_flexibility(
            library.load(),
            partial(build, model),
            commands(model).floors,
            1e-6 * sum(model.weights),
            model.has_fibres,
        )
        return {"flexibility": flexibility}


@dataclass(frozen=True)
class PushoverJob:
    model: FrameModel
    pattern: tuple[float, ...]
    """Each floor's share of the base shear."""
    last_drift: float

    @property
    def key(self) -> str:
        return job_key("opensees", "pushover", self.model.digest, self.pattern, self.last_drift)

    @property
    def seconds(self) -> float:
        return 1000 * _step_seconds(self.model)

    def run(self) -> Answer:
        model = self.model
        ops, made = build(model)
        weight, step = sum(model.weights), PUSH_STEP * sum(model.heights)
        forces = [share * weight for share in self.pattern]
        factors, drifts = procedures.push(
            ops, made.floors, model.heights, model.tolerances, forces, step, self.last_drift
        )
        return {"base_shears": [factor * weight for factor in factors], "drifts": drifts}


@dataclass(frozen=True)
class RampJob:
    """A response history under a base acceleration that grows by `jerk` every second."""

    model: FrameModel
    jerk: float
    dt: float
    steps: int
    """About how many it will take. It is given up after ten times as many."""
    last_drift: float

    @property
    def key(self) -> str:
        return job_key("opensees", "ramp", self.model.digest, self.jerk, self.dt, self.steps, self.last_drift)

    @property
    def seconds(self) -> float:
        return (1000 + self.steps) * _step_seconds(self.model)

    def run(self) -> Answer:
        model = self.model
        ops, made = build(model)
        forces, drifts = procedures.accelerate(
            ops,
            made.floors,
            model.heights,
            model.tolerances,
            model.mass_damping,
            self.jerk,
            self.dt,
            10 * self.steps,
            PUSH_STEP * sum(model.heights),
            self.last_drift,
            history_algorithm(model),
        )
        return {"forces": forces, "drifts": drifts}


@dataclass(frozen=True)
class HistoryJob:
    model: FrameModel
    excitation: Excitation
    scale: float
    runaway_drift: float

    @staticmethod
    def supports(model: FrameModel) -> bool:
        return "campos_esteva" not in model.laws

    @classmethod
    def of(
        cls, model: FrameModel, excitation: Excitation, scale: float, runaway_drift: float
    ) -> "HistoryJob":
        return cls(model, excitation, scale, runaway_drift)

    @property
    def key(self) -> str:
        parts = (self.model.digest, self.excitation.digest, self.scale, self.runaway_drift)
        return job_key("opensees", "history", *parts)

    @property
    def seconds(self) -> float:
        return _step_seconds(self.model) * self.excitation.steps

    def run(self) -> Answer:
        return self._run(None)

    def traced(self) -> tuple[Answer, Array]:
        """With a row for each step that was solved: the floors' sways, the base shear, the dampers' forces."""
        rows = [[0.0] * (self.model.storeys + 1 + len(self.model.dampers))]
        return self._run(rows), np.array(rows)

    def _run(self, rows: list[list[float]] | None) -> Answer:
        model, ground = self.model, (self.scale * self.excitation.acceleration).tolist()
        ops, made = build(model)
        peaks = [0.0] * len(made.devices)

        def observe() -> None:
            for index, device in enumerate(made.devices):
                peaks[index] = max(peaks[index], abs(ops.basicDeformation(device)[0]))
            if rows is not None:
                base = ground[len(rows)]
                shear = sum(
                    procedures.floor_force(ops, node, base, model.mass_damping) for node in made.floors
                )
                sways = [ops.nodeDisp(node, 1) for node in made.floors]
                rows.append([*sways, shear, *(ops.basicForce(device)[0] for device in made.devices)])

        outcome, drifts = procedures.shake(
            ops,
            made.floors,
            model.heights,
            model.tolerances,
            self.excitation.dt,
            ground,
            self.runaway_drift,
            observe,
            history_algorithm(model),
        )
        return {"outcome": outcome, "drifts": drifts, "devices": peaks}
