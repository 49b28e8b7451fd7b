"""A frame made ready for analysis. All that can be wrong with its input is found here, before any analysis."""

from dataclasses import dataclass, replace

from quakesheet.analysis.linear import LinearFrame, Modes, with_damping
from quakesheet.design import Design
from quakesheet.errors import AnalysisError, InputError, Problem
from quakesheet.structure import Building, Members
from quakesheet.structure.idealize import PlacedHinge, find_hinges, hinged_model
from quakesheet.structure.members import check_members
from quakesheet.structure.model import FrameModel
from quakesheet.structure.quantities import Quantities, take_off
from quakesheet.studies.conditions import Conditions


@dataclass(frozen=True)
class Subject:
    name: str
    building: Building
    members: Members
    design: Design | None
    """None for an existing building."""
    hinges: tuple[PlacedHinge, ...]
    model: FrameModel
    linear_modes: Modes
    quantities: Quantities | None
    """None if some members are given only by their hinges."""

    @property
    def weight(self) -> float:
        return sum(self.model.weights)


def prepare(
    name: str,
    building: Building,
    frame: Design | Members,
    conditions: Conditions,
    hinges: tuple[PlacedHinge, ...] = (),
) -> Subject:
    """`hinges` are found here unless they are known already."""
    design, members = (frame, frame.members) if isinstance(frame, Design) else (None, frame)
    if design is None:
        check_members(building, members)
    hinges = hinges or find_hinges(building, members, conditions.model)
    try:
        model = with_damping(
            hinged_model(building, members, hinges, conditions.model), conditions.model.damping
        )
    except AnalysisError as error:
        raise InputError(Problem(error.text, "storeys" if design else "columns")) from error
    modes = LinearFrame(model).modes()
    try:
        conditions.hazard.curve(float(modes.periods[0]))
    except InputError as error:
        raise InputError(*(replace(problem, field="hazard") for problem in error.problems)) from error
    quantities = take_off(building, members) if members.reinforced else None
    return Subject(name, building, members, design, hinges, model, modes, quantities)
