"""The steel and hoops of a beam."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from quakesheet.design.actions import Forces, combine
from quakesheet.design.detailing import choose_bars, choose_hoops
from quakesheet.design.schedule import Reason
from quakesheet.design.strength import MATCH, Strengths
from quakesheet.structure.regular.members import Beam
from quakesheet.structure.sections.section import Slab
from quakesheet.units import Array

BAR_SPACING = 0.06
SPAN_POINTS = np.linspace(0.0, 1.0, 21)


@dataclass(frozen=True)
class BeamDesign:
    beam: Beam
    steel_reasons: tuple[Reason, ...]
    hoop_reason: Reason
    bars: tuple[str, ...]
    moments: tuple[float, float]
    capacities: tuple[float, float]
    """Hogging and sagging at the face of a joint: nominal, and with the steel's overstrength."""


def reinforce_beam(
    beam: Beam, slab: Slab, forces: Forces, strengths: Strengths, to_match: Sequence[Beam]
) -> BeamDesign | Reason:
    """One arrangement for all the bays, or the limit that the section is too small for.

    It is no weaker than any of `to_match`.
    """
    rules, width, depth = strengths.rules, beam.width, beam.depth
    effective_depth = depth - strengths.materials.cover
    quake = combine(forces.along, forces.across, rules).max(axis=0)[:, :3]
    # Sway bends both ends the same way round, so its moments hog one end and sag the other.
    swayed = [forces.sustained + sign * quake for sign in (1, -1)]
    under_gravity = _sagging(forces.gravity, forces.gravity_load, forces.length)
    under_quake = np.array([_sagging(each, forces.sustained_load, forces.length) for each in swayed])

    def steel(sign: int, others: dict[Reason, float]) -> tuple[Reason, float, float, str]:
        needs: dict[Reason, float] = {
            "gravity": strengths.beam_steel(
                width, depth, (sign * under_gravity).max() / strengths.beam_factor
            ),
            "earthquake": strengths.beam_steel(
                width, depth, (sign * under_quake).max() / strengths.beam_factor
            ),
            "least_steel": strengths.least_beam_ratio * width * effective_depth,
            **others,
        }
        for other in to_match:
            area = (other.bottom_steel if sign > 0 else other.top_steel) or 0.0
            moment = strengths.beam_moment(other.width, other.depth, area)
            matching = strengths.beam_steel(width, depth, MATCH * moment)
            needs["smaller_factor"] = max(matching, needs.get("smaller_factor", 0.0))
        reason = max(needs, key=lambda each: needs[each])
        return reason, *choose_bars(needs[reason], 2, 1, 2 * int(width / BAR_SPACING - 1), rules)

    most = strengths.most_beam_ratio * width * effective_depth
    top_reason, top, top_bar, top_name = steel(-1, {})
    if top > most:
        return "steel_limit"
    half = strengths.beam_steel(width, depth, rules.positive_share * strengths.beam_moment(width, depth, top))
    bottom_reason, bottom, bottom_bar, bottom_name = steel(1, {"positive_share": half})
    if bottom > most:
        return "steel_limit"

    beam = replace(beam, top_steel=float(top), bottom_steel=float(bottom))
    capacities = strengths.face_moments(beam, slab, rules.overstrength)
    shear = max(
        sum(capacities) / forces.length + forces.sustained_load.max() * forces.length / 2,
        np.abs(forces.gravity[:, :2].sum(axis=1)).max() / forces.length
        + forces.gravity_load * forces.length / 2,
    )
    if shear > rules.shear_factor * strengths.most_shear(width, depth, rules.beam_shear_limit):
        return "shear_limit"
    concrete = strengths.concrete_shear(width, depth, min(top, bottom))
    nominal = (
        max(shear / rules.shear_factor, strengths.shear_to_match(to_match, each)) for each in (False, True)
    )
    needed, in_span = (float((each - concrete) / strengths.hoop_shear(depth, 1.0)) for each in nominal)
    hoops = choose_hoops(
        width - 2 * strengths.materials.cover,
        effective_depth,
        min(top_bar, bottom_bar),
        2,
        needed,
        in_span,
        rules,
    )
    by_shear = hoops.area / (hoops.spacing + 0.01) < needed
    return BeamDesign(
        replace(beam, hoops=hoops),
        (top_reason, bottom_reason),
        "shear" if by_shear else "spacing",
        (top_name, bottom_name),
        strengths.face_moments(beam, slab),
        capacities,
    )


def _sagging(ends: Array, load: float | Array, length: float) -> Array:
    """The moment along each span."""
    x = SPAN_POINTS
    return -ends[:, :1] * (1 - x) + ends[:, 1:2] * x + load * length**2 * x * (1 - x) / 2
