"""Automatic design of a regular concrete frame building.

It makes comparable archetypes for reliability studies, not a design for construction.
"""

from dataclasses import dataclass, replace
from functools import lru_cache, reduce
from itertools import count

import numpy as np

from quakesheet.design.actions import Actions
from quakesheet.design.beams import BeamDesign, reinforce_beam
from quakesheet.design.code import applied_code
from quakesheet.design.columns import ColumnDemand, ColumnDesign, ColumnGroup
from quakesheet.design.rules import DesignRules, LoadFactors
from quakesheet.design.schedule import Reason, ScheduleRow
from quakesheet.design.sizes import COLUMNS, DesignError, Sizes
from quakesheet.design.strength import Strengths
from quakesheet.errors import Problem
from quakesheet.structure.regular.building import Building, Frame, cross_frame, cross_line
from quakesheet.structure.regular.frames import slab_overhang
from quakesheet.structure.regular.gravity import Gravity
from quakesheet.structure.regular.members import Beam, Column, Members
from quakesheet.structure.sections.section import Slab
from quakesheet.text import Text

Needs = dict[tuple[int, int], Reason]
"""Why each (tier, part) must grow."""
FIRST_RUNG = 1.1
RUNG = 0.1
_CLOSE_RUNGS = tuple(tenths / 10 for tenths in (*range(11, 20), *range(20, 51, 2)))
LADDERS = {"dead": _CLOSE_RUNGS, "live": (1.1, 1.5, 2.0, 2.5, 3.0, 4.0, 5.0), "seismic": _CLOSE_RUNGS}
"""The rungs of each factor in a monotonic design. Live load is a small part of the weight, and needs few."""


@dataclass(frozen=True)
class Design:
    factors: LoadFactors
    members: Members
    schedule: tuple[ScheduleRow, ...]
    periods: tuple[float, float]
    """Of the design model, along and across the shaking."""
    shear_coefficient: float
    """The base shear along the shaking over the weight, without the load factor."""
    drifts: tuple[float, ...]
    cross_drifts: tuple[float, ...]
    drift_limit: float
    cross_drift_limit: float
    """Where the code has several checks, the drifts and limits are those of the strictest."""


def design_frame(building: Building, rules: DesignRules, factors: LoadFactors) -> Design:
    """Sizes the sections for drift, then reinforces them, enlarging only those that pass a limit.

    A larger section draws forces away from its neighbours, so designs made afresh could come out weaker
    for a larger factor. Instead the factors climb in rungs, and no member may end weaker than on the rung
    below. A factor between two rungs takes the sections of the upper one, with its own steel. Only the
    seismic factor climbs, unless the rules ask for a `monotonic_design`.
    """
    climb = _climb_all if rules.monotonic_design else _climb_seismic
    design = climb(_sized_for_drift(building, rules), factors)[1]
    if (period := max(design.periods)) > rules.code.longest_period:
        text = Text(
            f"The design's period, {period:.2f} s, lies beyond the design spectrum. Extend its table.",
            f"El periodo del diseño, {period:.2f} s, queda fuera del espectro de diseño. Amplíe su tabla.",
        )
        raise DesignError(Problem(text, "own_spectrum"))
    return design


def _climb_seismic(sizes: Sizes, factors: LoadFactors) -> tuple[Sizes, Design]:
    below: tuple[Members, ...] = ()
    for step in count():
        rung = round(FIRST_RUNG + step * RUNG, 9)
        sizes, design = _grow(sizes, replace(factors, seismic=rung), below)
        if rung >= factors.seismic:
            break
        below = (design.members,)
    return _grow(sizes, factors, below)


@lru_cache(maxsize=1024)
def _climb_all(start: Sizes, factors: LoadFactors) -> tuple[Sizes, Design]:
    """Covers the designs that are one rung lower in each factor, and so, by induction, all lower ones."""
    lower, upper = [], {}
    for name, ladder in LADDERS.items():
        factor = getattr(factors, name)
        upper[name] = min((rung for rung in ladder if rung >= factor), default=factor)
        if passed := [rung for rung in ladder if rung < factor]:
            lower.append(_climb_all(start, replace(factors, **{name: passed[-1]})))
    if (rungs := LoadFactors(**upper)) == factors:
        sizes = reduce(Sizes.covering, (each for each, _ in lower), start)
    else:
        sizes = _climb_all(start, rungs)[0]
    return _grow(sizes, factors, tuple(design.members for _, design in lower))


@lru_cache(maxsize=512)
def _grow(sizes: Sizes, factors: LoadFactors, below: tuple[Members, ...]) -> tuple[Sizes, Design]:
    while True:
        actions = _actions(sizes)
        outcome = _drift_needs(sizes, actions) or _reinforce(sizes, actions, factors, below)
        if not isinstance(outcome, dict):
            break
        sizes = sizes.grown(outcome)
    along, across = actions.directions
    (drifts, limit), (cross_drifts, cross_limit) = actions.drifts
    return sizes, Design(
        factors=factors,
        members=Members(
            beams=_beams(outcome, "beam"),
            columns=tuple(row.member for row in outcome if isinstance(row.member, Column)),
            cross_beams=_beams(outcome, "cross_beam"),
        ),
        schedule=outcome,
        periods=(along.period, across.period),
        shear_coefficient=float(along.shear_scale * along.shears[0] / along.weight),
        drifts=tuple(drifts.tolist()),
        cross_drifts=tuple(cross_drifts.tolist()),
        drift_limit=limit,
        cross_drift_limit=cross_limit,
    )


@lru_cache(maxsize=8)
def _actions(sizes: Sizes) -> Actions:
    return Actions(sizes.building, sizes.members(), sizes.rules)


def _beams(schedule: tuple[ScheduleRow, ...], kind: str) -> tuple[Beam, ...]:
    return tuple(row.member for row in schedule if row.kind == kind and isinstance(row.member, Beam))


@lru_cache(maxsize=64)
def _sized_for_drift(building: Building, rules: DesignRules) -> Sizes:
    """The sizes that all load factors start from."""
    sizes = Sizes.least(building, rules)
    while needs := _axial_needs(sizes) or _drift_needs(sizes, _actions(sizes)):
        sizes = sizes.grown(needs)
    # Sections that grew early may have been relieved by those that grew later.
    while True:
        for smaller in sizes.smaller():
            if not (_axial_needs(smaller) or _drift_needs(smaller, _actions(smaller))):
                sizes = smaller
                break
        else:
            return sizes


def _axial_needs(sizes: Sizes) -> Needs:
    building, rules = sizes.building, sizes.rules
    basis = applied_code(rules.code, building.bays, building.cross_bays).basis
    live = tuple(basis.live_factor * storey.maximum_live_load for storey in building.storeys)
    gravity = Gravity(building, sizes.members(), live, basis.dead_factor)
    frame, line = list(building.frames)[-1], list(building.lines)[-1]
    stress = rules.axial_limit * building.materials.concrete_strength
    return {
        (sizes.tier_of(storey), COLUMNS): "axial_load"
        for storey in range(1, len(building.storeys) + 1, rules.storeys_per_section)
        if gravity.on_column(storey, frame, line) > stress * sizes.at(storey, COLUMNS).depth ** 2
    }


def _drift_needs(sizes: Sizes, actions: Actions) -> Needs:
    """Where drift is too large, the beams or the columns grow: whichever work harder for their volume."""
    needs: Needs = {}
    for axis, direction in enumerate(actions.directions):
        drifts, limit = actions.drifts[axis]
        use = drifts / limit
        # Stiffening the worst storeys first relieves the others, which then need not grow.
        storeys = np.flatnonzero(use > max(1.0, 0.85 * use.max())) + 1
        if storeys.size == 0:
            continue
        parts = direction.frame.model.members
        start, end, _, both = direction.sway_forces.T
        energy = (3 * start**2 + 3 * end**2 - both**2) * [part.length / part.rigidity for part in parts]
        volume = np.array([part.axial_rigidity * part.length for part in parts])
        levels = np.array([place.storey for place in direction.places])
        columns = np.array([part.vertical for part in parts])
        for storey in storeys.tolist():
            in_columns, in_beams = (
                energy[chosen].sum() / volume[chosen].sum()
                for chosen in ((levels == storey) & columns, (levels == storey) & ~columns)
            )
            tier = sizes.tier_of(storey)
            # A larger column serves both directions.
            if 2 * in_columns > in_beams:
                needs[tier, COLUMNS] = "drift"
            else:
                needs[tier, axis] = "drift"
    return needs


def _reinforce(
    sizes: Sizes, actions: Actions, factors: LoadFactors, below: tuple[Members, ...]
) -> tuple[ScheduleRow, ...] | Needs:
    building = sizes.building
    strengths = Strengths(building.materials, sizes.rules)
    forces = actions.forces(factors)
    needs: Needs = {}
    rows = []

    beams: dict[tuple[int, int, Frame], BeamDesign] = {}
    for axis, found in enumerate(forces):
        seen = building.turned() if axis else building
        for (storey, frame, line), each in found.items():
            if line:
                continue
            size = sizes.at(storey, axis)
            to_match = [(other.cross_beam if axis else other.beam)(storey, frame) for other in below]
            slab = Slab(slab_overhang(seen, frame, size.width), seen.slab_thickness, seen.slab_steel_ratio)
            beam = reinforce_beam(
                Beam((storey, storey), frame, size.width, size.depth), slab, each, strengths, to_match
            )
            if isinstance(beam, BeamDesign):
                beams[axis, storey, frame] = beam
                details = (beam.beam, size.reason, beam.steel_reasons, beam.hoop_reason, beam.bars)
                rows.append(ScheduleRow("cross_beam" if axis else "beam", *details))
            else:
                needs[sizes.tier_of(storey), axis] = beam
    if needs:
        return needs

    demands = []
    for (storey, frame, line), each in forces[0].items():
        if line is None:
            continue
        side, other = sizes.at(storey, COLUMNS).depth, cross_frame(line)
        demands.append(
            ColumnDemand(
                column=Column((storey, storey), frame, line, side, side),
                forces=(each, forces[1][storey, other, cross_line(frame)]),
                beams_above=(beams[0, storey, frame], beams[1, storey, other]),
                beams_below=(beams[0, storey - 1, frame], beams[1, storey - 1, other])
                if storey > 1
                else None,
                inner=(line == "inner", frame == "interior"),
                under_roof=storey == len(building.storeys),
                to_match=tuple(other.column(storey, frame, line) for other in below),
            )
        )
    group = ColumnGroup(demands, strengths)
    limits = group.limits()
    for demand, column in zip(demands, limits if any(limits) else group.reinforce(), strict=True):
        storey = demand.column.storeys[0]
        if isinstance(column, ColumnDesign):
            reasons = (sizes.at(storey, COLUMNS).reason, (column.steel_reason,), column.hoop_reason)
            rows.append(ScheduleRow("column", column.column, *reasons, (column.bars,)))
        elif column:
            needs[sizes.tier_of(storey), COLUMNS] = column
    return needs or tuple(sorted(rows, key=lambda row: row.member.storeys))
