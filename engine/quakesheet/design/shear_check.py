"""Which members of an existing building would fail in shear before their hinges form."""

from quakesheet.design.rules import DesignRules
from quakesheet.design.strength import Strengths
from quakesheet.structure.building import Building
from quakesheet.structure.idealize import ModelOptions, PlacedHinge, places
from quakesheet.structure.members import COLUMN_ROWS, Beam, Members
from quakesheet.structure.model import FrameModel


def shear_critical(
    building: Building,
    members: Members,
    hinges: tuple[PlacedHinge, ...],
    model: FrameModel,
    options: ModelOptions,
) -> tuple[PlacedHinge, ...]:
    """By the code's nominal shear strength. Members given only by their hinges cannot be checked."""
    strengths = Strengths(options.materials(building.materials), DesignRules())
    parts = {
        (p.storey, p.frame, p.line): part for p, part in zip(places(building), model.members, strict=True)
    }
    critical = []
    for placed in hinges:
        storey, frame, line = placed.storey, placed.frame, placed.line
        member = members.column(storey, frame, line) if line else members.beam(storey, frame)
        if not (member.reinforced and member.hoops):
            continue
        if isinstance(member, Beam):
            tension = min(member.top_steel or 0.0, member.bottom_steel or 0.0)
        else:
            tension = COLUMN_ROWS[0][1] * (member.steel or 0.0)
        strength = strengths.concrete_shear(member.width, member.depth, tension)
        strength += strengths.hoop_shear(member.depth, member.hoops.area / member.hoops.spacing)
        part = parts[storey, frame, line]
        shear = (placed.hinge.positive_moment + placed.hinge.negative_moment) / part.length
        if shear + part.load / building.frames[frame] * part.length / 2 > strength:
            critical.append(placed)
    return tuple(critical)
