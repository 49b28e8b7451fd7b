"""The forces and drifts that the code asks for: modal spectral analysis, accidental torsion and 100/30."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from itertools import product

import numpy as np
from numpy.typing import ArrayLike

from quakesheet.analysis.linear import LinearFrame
from quakesheet.design.code import DetailedCode, applied_code, drift_checks
from quakesheet.design.rules import DesignRules, LoadFactors
from quakesheet.structure.idealize import PlaneFrames
from quakesheet.structure.model import FrameModel
from quakesheet.structure.options import ModelOptions
from quakesheet.structure.regular.building import Building, Frame, Line
from quakesheet.structure.regular.frames import Place, regular_structure
from quakesheet.structure.regular.gravity import Gravity
from quakesheet.structure.regular.members import Members
from quakesheet.units import Array, G


@dataclass(frozen=True)
class Forces:
    """On the like members of one storey and frame: by member, the two end moments and the tension."""

    length: float
    gravity: Array
    gravity_load: float
    """Under the factored gravity combination, with the load per metre that gives a beam's midspan moment."""
    sustained: Array
    sustained_load: Array
    """Under the factored dead and live loads that go with the earthquake.

    Where those have several cases, the members are repeated for each, here and in the earthquake's forces.
    """
    along: Array
    across: Array
    """Factored magnitudes from the earthquake along these frames, and from the torsion of the one across.

    They have a fourth entry, the shear times the length, which magnitudes of the end moments do not give.
    """


FrameForces = dict[tuple[int, Frame, Line | None], Forces]
Static = tuple[Array, Array]
"""Under vertical load, by member of the model: its forces, and the load that gives a beam's midspan moment."""


class Direction:
    """The frames that stand along one direction, under the design spectrum."""

    def __init__(self, building: Building, members: Members, rules: DesignRules) -> None:
        self.building, self.members, self.rules = building, members, rules
        self.code = applied_code(rules.code, building.bays, building.cross_bays)
        self._weights = self._loads(1.0, [storey.instantaneous_live_load for storey in building.storeys])
        self._statics: dict[tuple[float, float], Static] = {}
        model = self._model(self._weights)
        self.frame = LinearFrame(model)
        self.places = [self._places[member.name] for member in model.members]
        """Of each member of the model."""
        self._modes = self.frame.modes()
        self.period = self._modes.fundamental.period
        self.checks = drift_checks(self.code, self.period)
        self.weight = sum(model.weights)

        sways, self.shears = self.response(self.code.reduced)
        self.shear_scale = max(1.0, self.code.least_shear(self.period) * self.weight / float(self.shears[0]))
        unit = self.frame.sway_forces
        self._unit_forces = np.concatenate((unit, unit[:, :1] + unit[:, 1:2]), axis=1)
        self.sway_forces = _srss(self._unit_forces @ sways.T, axis=2)

    def response(self, ordinates: Callable[[ArrayLike], Array]) -> tuple[Array, Array]:
        """Under a spectrum: the floors' displacements in each mode, and the storeys' shears."""
        # Every mode is taken, which covers the code's least number of them.
        modes = self._modes
        peaks = modes.participations * ordinates(modes.periods) * G
        sways = modes.shapes * (peaks * (modes.periods / (2 * np.pi)) ** 2)[:, None]
        floor_forces = modes.shapes * peaks[:, None] * self.frame.model.masses
        return sways, _srss(np.cumsum(floor_forces[:, ::-1], axis=1)[:, ::-1], axis=0)

    def torques(self, shears: Array) -> Array:
        """On each floor, so that each storey's shear acts at the accidental eccentricity."""
        if isinstance(self.code, DetailedCode):
            return -np.diff(shears * self.code.eccentricities(shears.size), append=0.0) * self.building.width
        return -np.diff(shears, append=0.0) * self.rules.eccentricity * self.building.width

    @property
    def torsional_stiffness(self) -> Array:
        arms = self._arms()
        stiffnesses = (
            self.frame.lateral_stiffness(i) * np.mean(arms[kind] ** 2) for i, kind in enumerate(arms)
        )
        return np.sum(list(stiffnesses), axis=0)

    def drifts(self, sways: Array, own_twist: Array, other_twist: Array) -> Array:
        """At the edge of the plan."""
        own, other = (
            np.abs(self.frame.model.drifts(twist)) * self.building.width / 2
            for twist in (own_twist, other_twist)
        )
        at_centre = _srss(self.frame.model.drifts(sways), axis=0)
        return np.asarray(combine(at_centre + own, other, self.rules).max(axis=0))

    def forces(self, factors: LoadFactors, own_twist: Array, other_twist: Array) -> FrameForces:
        """For single members. The twists come scaled to the least base shear."""
        building = self.building
        gravity, gravity_load = self._heaviest
        sustained, sustained_load = (np.array(each) for each in zip(*self._lasting(factors), strict=True))
        own, other = (np.abs(self._unit_forces @ twist) for twist in (own_twist, other_twist))

        groups: dict[Place, list[int]] = {}
        for index, place in enumerate(self.places):
            groups.setdefault(place, []).append(index)
        arms = {kind: float(np.abs(each).max()) for kind, each in self._arms().items()}
        found: FrameForces = {}
        for key, rows in groups.items():
            count, arm = building.frames[key[1]], arms[key[1]]
            repeated = rows * len(sustained)
            sway = self.shear_scale * self.sway_forces[repeated] + arm * own[repeated]
            found[key] = Forces(
                length=min(self.frame.model.members[row].length for row in rows),
                gravity=gravity[rows] / count,
                gravity_load=float(gravity_load[rows[0]]),
                sustained=sustained[:, rows].reshape(-1, 3) / count,
                sustained_load=sustained_load[:, rows].reshape(-1, 1),
                along=factors.seismic * sway / count,
                across=factors.seismic * arm * other[repeated] / count,
            )
        return found

    @cached_property
    def _heaviest(self) -> Static:
        basis = self.code.basis
        live = [basis.live_factor * storey.maximum_live_load for storey in self.building.storeys]
        return self._static(self._loads(basis.dead_factor, live))

    def _lasting(self, factors: LoadFactors) -> list[Static]:
        """The cases of vertical load that go with the earthquake."""
        if not self.rules.monotonic_design:
            return [self._factored(factors.dead, factors.live)]
        # Weight relieves some sections, so each load also acts unfactored: then no factor can save steel.
        cases = product({min(1.0, factors.dead), factors.dead}, {min(1.0, factors.live), factors.live})
        (dead, dead_load), (both, both_load) = self._factored(1.0, 0.0), self._factored(1.0, 1.0)
        return [
            (
                on_dead * dead + on_live * (both - dead),
                on_dead * dead_load + on_live * (both_load - dead_load),
            )
            for on_dead, on_live in cases
        ]

    def _factored(self, dead: float, live: float) -> Static:
        if (dead, live) not in self._statics:
            loads = self._loads(dead, [live * load for load in self._weights.live_loads])
            self._statics[dead, live] = self._static(loads)
        return self._statics[dead, live]

    def _static(self, loads: Gravity) -> Static:
        model = self.frame.model if loads == self._weights else self._model(loads)
        on_beams = {
            place: 0.0 if place.line else loads.on_beam(place.storey, place.frame, for_midspan=True)
            for place in set(self.places)
        }
        return self.frame.gravity_forces(model), np.array([on_beams[place] for place in self.places])

    def _arms(self) -> dict[Frame, Array]:
        """How far each frame of a kind stands from the centre of the plan."""
        building = self.building
        offsets = (np.arange(building.cross_bays + 1) - building.cross_bays / 2) * building.cross_bay_width
        return {kind: offsets[[0, -1]] if kind == "exterior" else offsets[1:-1] for kind in building.frames}

    def _loads(self, dead_factor: float, live_loads: list[float]) -> Gravity:
        return Gravity(self.building, self.members, tuple(live_loads), dead_factor)

    def _model(self, gravity: Gravity) -> FrameModel:
        basis = self.code.basis
        options = ModelOptions(
            "nominal", beam_rigidity=basis.beam_rigidity, column_rigidity=basis.column_rigidity
        )
        structure, self._places = regular_structure(gravity)
        return PlaneFrames(structure).elastic_model(options)


class Actions:
    """Both directions of a building, which share its torsion. Index 0 is along the shaking."""

    def __init__(self, building: Building, members: Members, rules: DesignRules) -> None:
        along = Direction(building, members, rules)
        turned = building.turned(), members.turned()
        self.directions = (along, along if turned == (building, members) else Direction(*turned, rules))
        self._stiffness = self.directions[0].torsional_stiffness + self.directions[1].torsional_stiffness

    @cached_property
    def drifts(self) -> list[tuple[Array, float]]:
        """By direction: the storeys' amplified drifts in its strictest check, and their limit."""
        found: tuple[list[tuple[Array, float]], ...] = ([], [])
        for checks in zip(*(each.checks for each in self.directions), strict=True):
            responses = [
                each.response(check.ordinates) for each, check in zip(self.directions, checks, strict=True)
            ]
            twists = [self._twist(axis, shears) for axis, (_, shears) in enumerate(responses)]
            for axis, check in enumerate(checks):
                drifts = self.directions[axis].drifts(responses[axis][0], twists[axis], twists[1 - axis])
                found[axis].append((drifts * check.amplification, check.limit))
        return [max(each, key=lambda checked: checked[0].max() / checked[1]) for each in found]

    def forces(self, factors: LoadFactors) -> tuple[FrameForces, FrameForces]:
        scaled = [
            self._twist(axis, each.shears) * each.shear_scale for axis, each in enumerate(self.directions)
        ]
        along, across = self.directions
        first = along.forces(factors, scaled[0], scaled[1])
        return first, first if across is along else across.forces(factors, scaled[1], scaled[0])

    def _twist(self, axis: int, shears: Array) -> Array:
        return np.linalg.solve(self._stiffness, self.directions[axis].torques(shears)).astype(float)


def combine(first: Array, second: Array, rules: DesignRules) -> Array:
    """The two 100/30 cases of the magnitudes from two earthquakes, along a new first axis."""
    return np.array([first + rules.orthogonal_share * second, rules.orthogonal_share * first + second])


def _srss(values: Array, axis: int) -> Array:
    return np.sqrt((values**2).sum(axis=axis))
