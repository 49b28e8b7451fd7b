"""Which members of an existing building would fail in shear before their hinges form."""

from quakesheet.design.rules import DesignRules
from quakesheet.design.strength import Strengths
from quakesheet.structure.building import Building
from quakesheet.structure.idealize import ModelOptions, PlacedHinge, places
from quakesheet.structure.members import COLUMN_ROWS, Beam, Members
from quakesheet.structure.model import FrameModel

# Of the beams' moments at a joint, what one of its two columns may take: more than half while it shakes.
JOINT_SHARE = 2 / 3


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
    beams = {(each.storey, each.frame): each.hinge for each in hinges if each.line is None}

    def end_moments(placed: PlacedHinge) -> float:
        """A column's ends take no more than its beams can bring them."""
        moments = [placed.hinge.positive_moment, placed.hinge.negative_moment]
        for end, level in enumerate((placed.storey - 1, placed.storey)):
            if placed.line and level:
                both = beams[level, placed.frame].positive_moment, beams[level, placed.frame].negative_moment
                share = 1.0 if level == len(building.storeys) else JOINT_SHARE
                moments[end] = min(moments[end], share * (sum(both) if placed.line == "inner" else max(both)))
        return sum(moments)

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
        shear = end_moments(placed) / part.length
        if shear + part.load / building.frames[frame] * part.length / 2 > strength:
            critical.append(placed)
    return tuple(critical)
