"""A response history kept step by step, from either solver."""

from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from sys import modules

import numpy as np

from quakesheet.analysis.history import Outcome
from quakesheet.analysis.running import Answer
from quakesheet.analysis.solvers import History
from quakesheet.analysis.versions import folder_digest
from quakesheet.units import Array


@dataclass(frozen=True)
class Trace:
    """By step, from rest until the run ended."""

    outcome: Outcome
    dt: float
    sways: Array
    """By step and floor."""
    base_shears: Array
    """The sum of what the floors hand to the frame, as in a pushover: P-Delta is already taken off."""
    damper_forces: Array
    """By step and damper."""

    @property
    def storey_sways(self) -> Array:
        return np.diff(self.sways, axis=1, prepend=0.0)


def trace_of(history: History) -> Trace:
    """Runs the history here, so in OpenSees's case only inside a job."""
    answer, rows = history.traced()
    floors = len(answer["drifts"])
    return Trace(
        answer["outcome"], history.excitation.dt, rows[:, :floors], rows[:, floors], rows[:, floors + 1 :]
    )


@dataclass(frozen=True)
class TracedJob:
    """A history, of which only `summary(trace, *arguments)` is kept.

    `summary` is a function at the top of one of the engine's modules, and `arguments` have a stable repr.
    """

    history: History
    summary: Callable[..., Answer]
    arguments: tuple[object, ...] = ()

    @property
    def key(self) -> str:
        source = Path(str(modules[self.summary.__module__].__file__)).as_posix()
        salt = f"{self.summary.__name__}{self.arguments!r}"
        return f"{self.history.key}-{folder_digest('analysis/trace.py', source, salt=salt)}"

    @property
    def seconds(self) -> float:
        return self.history.seconds

    def run(self) -> Answer:
        return self.summary(trace_of(self.history), *self.arguments)
