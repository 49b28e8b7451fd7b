"""Which solver runs a model's response histories. OpenSees finds the modes and the pushover of any model."""

from functools import lru_cache
from typing import Literal

from quakesheet.analysis.compiled.job import CompiledJob
from quakesheet.analysis.opensees.jobs import HistoryJob
from quakesheet.structure.model import FrameModel

Solver = Literal["fast", "opensees"]
History = CompiledJob | HistoryJob
HISTORIES: dict[Solver, type[History]] = {"fast": CompiledJob, "opensees": HistoryJob}


@lru_cache(maxsize=256)
def able_solvers(model: FrameModel) -> tuple[Solver, ...]:
    return tuple(solver for solver, history in HISTORIES.items() if history.supports(model))


def first_solver(model: FrameModel, wanted: Solver) -> Solver:
    """The one wanted, except that what the compiled solver cannot represent goes to OpenSees."""
    return wanted if "fast" in able_solvers(model) else "opensees"


def solvers_in_turn(model: FrameModel, wanted: Solver) -> tuple[Solver, ...]:
    """OpenSees takes over a history that the compiled solver cannot finish, if it has the model's hinges."""
    first = first_solver(model, wanted)
    return able_solvers(model) if first == "fast" else (first,)


def can_be_audited(model: FrameModel, wanted: Solver) -> bool:
    """Whether the compiled solver runs the histories, and OpenSees could repeat them."""
    return solvers_in_turn(model, wanted) == ("fast", "opensees")
