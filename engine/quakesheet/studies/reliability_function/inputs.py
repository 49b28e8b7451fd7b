"""What the study is given, and the mean frame of each direction."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Literal

import numpy as np

from quakesheet.analysis.solvers import able_solvers, first_solver
from quakesheet.errors import InputError, Problem
from quakesheet.hazard import SiteHazard
from quakesheet.motions import Record
from quakesheet.structure import Building, HingeOptions, Members, ModelOptions
from quakesheet.structure.regular.members import check_members
from quakesheet.structure.regular.variation import Variation
from quakesheet.studies.conditions import AnalysisOptions
from quakesheet.studies.prepared_frame import PreparedFrame, frame_subject
from quakesheet.text import Text

Direction = Literal["along", "across"]
DIRECTIONS: dict[Direction, Text] = {
    "along": Text("longitudinal", "longitudinal"),
    "across": Text("transverse", "transversal"),
}
LEVELS = 9
MODEL = ModelOptions(hinges=HingeOptions(law="campos_esteva"))
VARIATION = Variation(dead_load=0.1, dimensions=0.03, steel_area=0.03, frames=35)
"""Its scatter of dead load, sizes and steel areas is assumed, not measured."""


@dataclass(frozen=True)
class ReliabilityInputs:
    building: Building
    members: Members
    """As seen along the building's `bays`. Its `cross_beams` are those of the direction across."""
    records: tuple[Record, ...]
    hazard: SiteHazard | None = None
    """Without it there is no annual rate."""
    directions: tuple[Direction, ...] = ("along", "across")
    model: ModelOptions = MODEL
    variation: Variation = VARIATION
    analysis: AnalysisOptions = AnalysisOptions()  # noqa: RUF009 (it is frozen)
    """Its near-collapse settings play no part."""
    least_index: float = 0.2
    """The fit covers the index from here to 1."""
    reported_intensity: float = 0.5
    """The Sa(T1), in g, at which β and Pf are reported."""
    reported_eta: float | None = None
    """If given, they are reported at this η instead."""
    years: float = 50.0
    model_dispersion: float = 0.2
    """Of the collapse intensity, for the model's own error. It is assumed, and gives a second figure only."""

    @property
    def levels(self) -> tuple[float, ...]:
        """The indices to which records are scaled."""
        return tuple(np.linspace(self.least_index, 1, LEVELS).round(6).tolist())

    @property
    def frames(self) -> int:
        """As many for every record."""
        return len(self.records) * math.ceil(self.variation.frames / len(self.records))


def mean_frames(inputs: ReliabilityInputs) -> dict[Direction, PreparedFrame]:
    """Raises InputError for all that can be found wrong before any analysis."""
    if problems := list(_problems(inputs)):
        raise InputError(*problems)
    building, members = inputs.building, inputs.members
    check_members(building, members)
    found = {}
    try:
        # The beams across are weighed even when they are not shaken.
        if not members.steel and (members.cross_beams or "across" in inputs.directions):
            check_members(building.turned(), members.turned())
        if "across" in inputs.directions:
            found["across"] = frame_subject(building.name, building.turned(), members.turned(), inputs.model)
    except InputError as error:
        raise InputError(*(_seen_across(problem, members) for problem in error.problems)) from None
    if "along" in inputs.directions:
        found["along"] = frame_subject(building.name, building, members, inputs.model)
    frames = {direction: found[direction] for direction in inputs.directions}
    if problems := [problem for frame in frames.values() for problem in _frame_problems(frame, inputs)]:
        raise InputError(*dict.fromkeys(problems))
    return frames


def _seen_across(problem: Problem, members: Members) -> Problem:
    table = "cross_beams" if problem.field == "beams" and members.cross_beams else problem.field
    return replace(problem, text=problem.text.about(direction_name("across")), field=table)


def direction_name(direction: Direction) -> Text:
    name = DIRECTIONS[direction]
    return Text(f"{name.en.capitalize()} direction", f"Dirección {name.es}")


def _problems(inputs: ReliabilityInputs) -> Iterator[Problem]:
    if not inputs.records:
        text = Text("There are no records. Add at least one.", "No hay registros. Agregue al menos uno.")
        yield Problem(text, "records")
    if not inputs.directions or not set(inputs.directions) <= set(DIRECTIONS):
        text = Text("Choose “along”, “across” or both.", "Elija «along», «across» o ambas.")
        yield Problem(text, "directions")
    if inputs.members.steel and "across" in inputs.directions:
        text = Text(
            "A steel frame cannot be turned: its columns would bend about their weak axis, which is not modelled. "
            "Choose “longitudinal”.",
            "Un marco de acero no puede girarse: sus columnas se flexionarían en su eje débil, que no se modela. "
            "Elija «longitudinal».",
        )
        yield Problem(text, "directions")
    if inputs.model.properties != "mean":
        text = Text("Choose mean properties: frames scatter about them.", "Elija propiedades medias.")
        yield Problem(text, "properties")
    if inputs.variation.frames < 2:
        yield Problem(Text("Simulate two frames or more.", "Simule dos marcos o más."), "simulated_frames")
    if not 0 < inputs.least_index <= 0.8:
        text = Text("Give an index above 0, up to 0.8.", "Dé un índice mayor que 0, hasta 0.8.")
        yield Problem(text, "least_index")
    if not 0 <= inputs.model_dispersion <= 1:
        text = Text("Give a dispersion from 0 to 1.", "Dé una dispersión entre 0 y 1.")
        yield Problem(text, "model_dispersion")
    for name in ("reported_intensity", "reported_eta", "years"):
        if (value := getattr(inputs, name)) is not None and not 0 < value < math.inf:
            yield Problem(Text("It must be above zero.", "Debe ser mayor que cero.").about(name), name)
    for row, column in enumerate(inputs.members.columns):
        if column.hinge and column.width != column.depth and "across" in inputs.directions:
            text = Text(
                "A typed moment holds for the longitudinal direction alone, since the column is not square. "
                "Give its steel and hoops instead, or analyse only that direction.",
                "El momento dado solo vale para la dirección longitudinal, pues la columna no es cuadrada. Dé "
                "su acero y sus estribos, o analice solo esa dirección.",
            )
            yield Problem(text, "columns", row, "moment")


def _frame_problems(frame: PreparedFrame, inputs: ReliabilityInputs) -> Iterator[Problem]:
    if first_solver(frame.model, inputs.analysis.solver) not in able_solvers(frame.model):
        text = Text(
            "OpenSees has no Campos-Esteva hinge. Choose the fast solver, or another hysteresis.",
            "OpenSees no tiene la articulación de Campos-Esteva. Elija el solucionador rápido u otra histéresis.",
        )
        yield Problem(text, "solver")
    try:
        if inputs.hazard:
            inputs.hazard.curve(frame.period)
    except InputError as error:
        yield from (replace(problem, field="hazard") for problem in error.problems)
