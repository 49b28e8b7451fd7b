"""A frame made ready for analysis. All that can be wrong with its input is found here, before any analysis."""

from dataclasses import dataclass, replace

from quakesheet.analysis.linear import Modes, damped
from quakesheet.analysis.solvers import Solver, first_solver
from quakesheet.design import Design
from quakesheet.errors import AnalysisError, InputError, Problem
from quakesheet.structure import Building, Members, ModelOptions
from quakesheet.structure.model import FrameModel
from quakesheet.structure.regular.frames import PlacedHinge, find_hinges, hinged_model
from quakesheet.structure.regular.members import check_members
from quakesheet.structure.regular.quantities import Quantities, take_off
from quakesheet.structure.regular.steel_limits import about_steel
from quakesheet.studies.average_sa import check_band
from quakesheet.studies.conditions import Conditions
from quakesheet.text import Text

_STEEL_FIBRES = Text(
    "Steel fibres neither buckle nor break, so only P-Delta brings the frame down, and its capacity near "
    "collapse is overstated. Hinges model that loss of strength.",
    "Las fibras de acero no se pandean ni se rompen: solo el efecto P-Delta derriba el marco, y se sobrestima "
    "su capacidad cerca del colapso. Las articulaciones sí modelan esa pérdida de resistencia.",
)
_CONCRETE_FIBRES = Text(
    "In fibres the concrete crushes, but bars neither slip, buckle nor break, so the capacity near collapse "
    "may be overstated. Compare it with that of hinges.",
    "En las fibras el concreto se aplasta, pero las barras no se deslizan, pandean ni rompen, así que puede "
    "sobrestimarse la capacidad cerca del colapso. Compárela con la de articulaciones.",
)
_ONLY_OPENSEES = Text(
    "The fast solver does not have this model, so OpenSees runs every history, which takes far longer, and "
    "there is no audit.",
    "El solucionador rápido no tiene este modelo, así que OpenSees ejecuta todas las historias, lo que tarda "
    "mucho más, y no hay auditoría.",
)


@dataclass(frozen=True)
class PreparedFrame:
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
    warnings: tuple[Text, ...] = ()
    """Where the frame lies outside what its model can tell."""

    @property
    def period(self) -> float:
        """The fundamental one, by the linear solver."""
        return self.linear_modes.fundamental.period

    @property
    def weight(self) -> float:
        return sum(self.model.weights)


def frame_subject(
    name: str,
    building: Building,
    frame: Design | Members,
    options: ModelOptions,
    hinges: tuple[PlacedHinge, ...] = (),
) -> PreparedFrame:
    """`hinges` are found here unless they are known already."""
    design, members = (frame, frame.members) if isinstance(frame, Design) else (None, frame)
    if design is None:
        check_members(building, members)
    hinges = hinges or find_hinges(building, members, options)
    try:
        model, modes = damped(hinged_model(building, members, hinges, options), options.damping)
    except AnalysisError as error:
        raise InputError(Problem(error.text, "storeys" if design else "columns")) from error
    quantities = take_off(building, members) if members.reinforced or members.steel else None
    warnings = list(about_steel(members, hinges, building.materials, options)) if members.steel else []
    if model.has_fibres:
        warnings.append(_STEEL_FIBRES if members.steel else _CONCRETE_FIBRES)
    return PreparedFrame(name, building, members, design, hinges, model, modes, quantities, tuple(warnings))


def prepare(
    name: str,
    building: Building,
    frame: Design | Members,
    conditions: Conditions,
    hinges: tuple[PlacedHinge, ...] = (),
) -> PreparedFrame:
    """As `frame_subject`, for a site that must have a hazard curve at the frame's period."""
    subject = frame_subject(name, building, frame, conditions.model, hinges)
    try:
        conditions.hazard.curve(subject.period)
    except InputError as error:
        raise InputError(*(replace(problem, field="hazard") for problem in error.problems)) from error
    check_band(conditions.hazard, conditions.collapse)
    return subject


def about_solver(subject: PreparedFrame, wanted: Solver) -> tuple[Text, ...]:
    return () if first_solver(subject.model, wanted) == wanted else (_ONLY_OPENSEES,)
