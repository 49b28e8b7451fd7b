"""Which members of an existing building would fail in shear before their hinges form."""

from quakesheet.design.rules import DesignRules
from quakesheet.design.strength import Strengths
from quakesheet.structure.options import ModelOptions
from quakesheet.structure.regular.building import Building
from quakesheet.structure.regular.frames import PlacedHinge
from quakesheet.structure.regular.members import Members, section_of
from quakesheet.structure.sections.concrete import ReinforcedSection

# Of the beams' moments at a joint, what one of its two columns may take: more than half while it shakes.
JOINT_SHARE = 2 / 3


def shear_critical(
    building: Building,
    members: Members,
    hinges: tuple[PlacedHinge, ...],
    options: ModelOptions,
) -> tuple[PlacedHinge, ...]:
    """By the code's nominal shear strength. Members given only by their hinges cannot be checked."""
    strengths = Strengths(options.materials(building.materials), DesignRules())
    gravity = options.gravity(building, members)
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
        section = section_of(members.at(placed.storey, placed.frame, placed.line))
        if not isinstance(section, ReinforcedSection):
            continue
        strength = strengths.concrete_shear(section.width, section.depth, section.tension_steel)
        strength += strengths.hoop_shear(section.depth, section.hoops.area / section.hoops.spacing)
        load = 0.0 if placed.line else gravity.on_beam(placed.storey, placed.frame)
        if end_moments(placed) / placed.length + load * placed.length / 2 > strength:
            critical.append(placed)
    return tuple(critical)
