"""The steel and hoops of square columns under axial load and bending both ways."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from quakesheet.design.actions import Forces, combine
from quakesheet.design.beams import BeamDesign
from quakesheet.design.detailing import choose_bars, choose_hoops
from quakesheet.design.schedule import Reason
from quakesheet.design.strength import MATCH, Strengths
from quakesheet.structure.regular.members import Column
from quakesheet.structure.sections.concrete import COLUMN_ROWS
from quakesheet.units import Array

BAR_SPACING = 0.08
CASES: tuple[Reason, ...] = (
    "gravity",
    "earthquake",
    "earthquake",
    "earthquake",
    "earthquake",
    "strong_column",
    "strong_column",
    "smaller_factor",
)
FACTORED = np.array([case in ("gravity", "earthquake") for case in CASES])


@dataclass(frozen=True)
class ColumnDemand:
    """A column, with its forces in each of its two frames, and the beams that it meets."""

    column: Column
    forces: tuple[Forces, Forces]
    beams_above: tuple[BeamDesign, BeamDesign]
    beams_below: tuple[BeamDesign, BeamDesign] | None
    """By direction; None on the ground."""
    inner: tuple[bool, bool]
    """By direction: whether beams meet it from both sides."""
    under_roof: bool
    to_match: tuple[Column, ...] = ()
    """It is to be no weaker than any of these, under the sustained load."""


@dataclass(frozen=True)
class ColumnDesign:
    column: Column
    steel_reason: Reason
    hoop_reason: Reason
    bars: str


class ColumnGroup:
    """Many columns at once, since their interaction diagrams are solved together.

    Biaxial bending is checked as Mx/MRx + My/MRy ≤ 1, which is safe because the true surface is convex.
    Slenderness is not considered.
    """

    def __init__(self, demands: Sequence[ColumnDemand], strengths: Strengths) -> None:
        self._demands, self._strengths = demands, strengths
        self._sides = np.array([demand.column.depth for demand in demands])
        self._axial, self._moments = np.array([self._cases(demand) for demand in demands]).transpose(2, 0, 1)
        for matched in zip(*(demand.to_match for demand in demands), strict=True):
            sides, steel = np.array([(column.depth, column.steel) for column in matched]).T
            moments = MATCH * strengths.column_moment(sides, steel / sides**2, self._axial[:, -1])
            self._moments[:, -1] = np.maximum(self._moments[:, -1], moments)

    def limits(self) -> list[Reason | None]:
        """For each column, the limit that its section is too small for even with the most steel."""
        rules, fc = self._strengths.rules, self._strengths.materials.concrete_strength
        crushed = self._axial.max(axis=1) > rules.axial_limit * fc * self._sides**2
        weak = self._use(np.full(self._sides.size, rules.most_column_steel)).max(axis=1) > 1
        return [
            "axial_load" if a else "steel_limit" if b else None for a, b in zip(crushed, weak, strict=True)
        ]

    def reinforce(self) -> list[ColumnDesign | Reason]:
        rules = self._strengths.rules
        low, high = (
            np.full(self._sides.size, r) for r in (rules.least_column_steel, rules.most_column_steel)
        )
        least_is_enough = self._use(low).max(axis=1) <= 1
        high = np.where(least_is_enough, low, high)
        for _ in range(14):
            middle = (low + high) / 2
            enough = self._use(middle).max(axis=1) <= 1
            low, high = np.where(enough, low, middle), np.where(enough, middle, high)
        reasons: list[Reason] = [
            "least_steel" if least else CASES[case]
            for least, case in zip(least_is_enough, self._use(high).argmax(axis=1), strict=True)
        ]
        bars = [
            choose_bars(float(ratio * side**2), 12, 4, 4 * int(side / BAR_SPACING - 1), rules)
            for ratio, side in zip(high, self._sides, strict=True)
        ]
        ratios = np.array([area for area, _, _ in bars]) / self._sides**2
        capacities = self._strengths.column_moment(
            self._sides[:, None], ratios[:, None], self._axial, rules.overstrength
        ).max(axis=1)
        return [self._detail(*each) for each in zip(self._demands, reasons, bars, capacities, strict=True)]

    def _use(self, ratios: Array) -> Array:
        resisted = self._strengths.column_resistance(
            self._sides[:, None], ratios[:, None], self._axial, FACTORED
        )
        return self._moments / np.maximum(resisted, 1e-9)

    def _cases(self, demand: ColumnDemand) -> list[tuple[float, float]]:
        """The compression and Mx + My of each of CASES."""
        rules = self._strengths.rules
        x, y = demand.forces
        # Each direction's model carries the whole weight, but each adds its own share of the earthquake.
        gravity_axial = max(-x.gravity[:, 2].min(), -y.gravity[:, 2].min())
        sustained = -np.concatenate((x.sustained[:, 2], y.sustained[:, 2]))
        gravity_moment = (np.abs(x.gravity[:, :2]).max(axis=0) + np.abs(y.gravity[:, :2]).max(axis=0)).max()
        cases = [
            (
                gravity_axial,
                max(gravity_moment, self._strengths.least_eccentricity(demand.column.depth) * gravity_axial),
            )
        ]
        quakes = combine(
            x.along.max(axis=0) + y.across.max(axis=0), x.across.max(axis=0) + y.along.max(axis=0), rules
        )
        steady = np.abs(x.sustained[:, :2]).max(axis=0) + np.abs(y.sustained[:, :2]).max(axis=0)
        for quake in quakes:
            moment = (steady + quake[:2]).max()
            cases += [(sustained.max() + quake[2], moment), (sustained.min() - quake[2], moment)]

        # The columns above and below a joint each take half. The rule does not apply at the roof.
        joints = [demand.beams_below, None if demand.under_roof else demand.beams_above]
        beams = [
            _at_joint(joint[axis].moments, demand.inner[axis]) for joint in joints if joint for axis in (0, 1)
        ]
        moment = rules.strong_column_ratio / 2 * max(beams, default=0.0)
        swing = quakes[:, 2].max()
        return [
            *cases,
            (sustained.max() + swing, moment),
            (sustained.min() - swing, moment),
            # The least load is the same whatever the factors.
            (sustained.min() if rules.monotonic_design else sustained.max(), 0.0),
        ]

    def _shear(self, demand: ColumnDemand, capacity: float, ceiling: float) -> float:
        """With hinges at both ends, in the column or in the beams, whichever are weaker."""
        rules, shears = self._strengths.rules, []
        for axis, forces in enumerate(demand.forces):
            inner = demand.inner[axis]
            above = _at_joint(demand.beams_above[axis].capacities, inner)
            top = min(capacity, above if demand.under_roof else above / 2)
            foot = capacity
            if demand.beams_below:
                foot = min(foot, _at_joint(demand.beams_below[axis].capacities, inner) / 2)
            steady = np.abs(forces.sustained[:, :2].sum(axis=1)).max()
            quake = combine(forces.along, forces.across, rules)[:, :, 3].max()
            shears.append(max(steady + quake, min(top + foot, steady + ceiling * quake)) / forces.length)
        return float(max(shears))

    def _detail(
        self, demand: ColumnDemand, reason: Reason, bars: tuple[float, float, str], capacity: float
    ) -> ColumnDesign | Reason:
        strengths, rules, materials = self._strengths, self._strengths.rules, self._strengths.materials
        side, (steel, bar_diameter, name) = demand.column.depth, bars
        if steel > rules.most_column_steel * side**2 * (1 + 1e-9):
            return "steel_limit"
        shear, for_size = (
            self._shear(demand, capacity, ceiling) / rules.shear_factor
            for ceiling in (rules.column_shear_ceiling, rules.column_size_ceiling)
        )
        if for_size > strengths.most_shear(side, side, rules.shear_limit):
            return "shear_limit"
        concrete = strengths.concrete_shear(side, side, COLUMN_ROWS[0][1] * steel)
        nominal = (max(shear, strengths.shear_to_match(demand.to_match, each)) for each in (False, True))
        for_shear, in_span = ((each - concrete) / strengths.hoop_shear(side, 1.0) for each in nominal)
        core = side - materials.cover
        share = max(rules.confinement, rules.cover_confinement * ((side / core) ** 2 - 1))
        for_core = share * core * materials.concrete_strength / materials.steel_strength
        needed = max(for_shear, for_core)
        hoops = choose_hoops(
            side - 2 * materials.cover,
            side - materials.cover,
            bar_diameter,
            rules.least_column_legs,
            needed,
            in_span,
            rules,
        )
        by_area: Reason = "shear" if for_shear > for_core else "confinement"
        hoop_reason = by_area if hoops.area / (hoops.spacing + 0.01) < needed else "spacing"
        return ColumnDesign(replace(demand.column, steel=steel, hoops=hoops), reason, hoop_reason, name)


def _at_joint(moments: tuple[float, float], inner: bool) -> float:
    """What the beams bring to a joint: one hogs while the other, if there is one, sags."""
    return sum(moments) if inner else max(moments)
