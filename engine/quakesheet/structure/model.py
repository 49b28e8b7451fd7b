"""The frame that the solvers analyse: plane frames side by side, tied by rigid floors, on a fixed base.

A floor has one sideways unknown, and a joint a vertical one and a rotation. Like frames are merged into one
with their summed stiffness, strength and load. Moments and rotations are positive anticlockwise.
"""

import hashlib
import math
from dataclasses import dataclass
from functools import cached_property
from typing import Literal

import numpy as np

from quakesheet.structure.fibre_section import FibreSection
from quakesheet.units import Array, G

Law = Literal["takeda", "bilinear", "campos_esteva", "peak_oriented"]
NO_WEAR = (math.inf, math.inf)


@dataclass(frozen=True)
class Backbone:
    """One side of a spring's envelope, as magnitudes: yield, peak, then a residual that it keeps."""

    yield_moment: float
    peak_rotation: float
    peak_moment: float
    residual_rotation: float
    residual_moment: float


@dataclass(frozen=True)
class Spring:
    """A hinge at the face of a joint. It turns by the joint's rotation less that of the member's end."""

    law: Law
    stiffness: float
    positive: Backbone
    negative: Backbone
    unloading_exponent: float = 0.0
    cyclic_damage: float = 0.0
    energies: tuple[float, float] = NO_WEAR
    """Of the IMK laws: the dissipated energy that would wear out its strength, and its falling line."""


@dataclass(frozen=True)
class Joint:
    frame: int
    level: int
    """0 is the base."""
    x: float
    load: float = 0.0
    """Downward, besides what the beams bring."""


@dataclass(frozen=True)
class Member:
    """A beam from left to right, or a column from the bottom up, between two joints of `FrameModel.joints`.

    It is a rigid zone, a spring, an elastic part, a spring and a rigid zone. Without springs it is elastic,
    unless it has a `section` of fibres; its rigidities then count for nothing.
    """

    start: int
    end: int
    vertical: bool
    length: float
    """Between the faces of the joints."""
    offsets: tuple[float, float]
    axial_rigidity: float
    rigidity: float
    """EI of the whole member, springs included."""
    load: float = 0.0
    """Downward, per metre of `length`."""
    springs: tuple[Spring, Spring] | None = None
    section: FibreSection | None = None
    name: str = ""
    """Of the structure's member that it stands for."""

    def elastic_stiffness(self, whole: bool = False) -> tuple[float, float]:
        """The moments at the near and far end for a unit end rotation, of the elastic part or the whole."""
        near = self.length / (3 * self.rigidity) - (0.0 if whole else self._spring_flexibility)
        far = self.length / (6 * self.rigidity)
        return near / (near**2 - far**2), far / (near**2 - far**2)

    def fixed_end_moment(self, whole: bool = False) -> float:
        """For the elastic part, the moment that gives the whole member its w L²/12."""
        flexibility = self.length / (2 * self.rigidity)
        share = 1.0 if whole else 1 - self._spring_flexibility / flexibility
        return self.load * self.length**2 / 12 / share

    @property
    def _spring_flexibility(self) -> float:
        return 1 / self.springs[0].stiffness if self.springs else 0.0


@dataclass(frozen=True)
class Damper:
    """All of a storey's yielding devices, in series with their braces, beside the storey's columns.

    It resists only the storey's sway, with kinematic hardening and no viscous damping. What the braces add to
    the columns' axial forces is left out.
    """

    storey: int
    """From 1."""
    stiffness: float
    strength: float
    hardening: float
    """A share of `stiffness`. All three are the devices' own."""
    brace_stiffness: float = math.inf
    yield_displacement: float | None = None
    """Over which the devices' ductility is measured, if it is not the corner of their loop."""

    def ductility(self, displacement: float) -> float:
        return displacement / (self.yield_displacement or self.strength / self.stiffness)

    def series_stiffness(self, yielded: bool = False) -> float:
        own = self.stiffness * (self.hardening if yielded else 1.0)
        return own / (1 + own / self.brace_stiffness)


@dataclass(frozen=True)
class FrameModel:
    heights: tuple[float, ...]
    weights: tuple[float, ...]
    """Of each floor. They give both the masses and the P-Delta forces."""
    joints: tuple[Joint, ...]
    members: tuple[Member, ...]
    p_delta: bool = True
    mass_damping: float = 0.0
    stiffness_damping: float = 0.0
    """Rayleigh's coefficients. The second acts on the members' elastic parts, never on the springs.

    In fibres it acts on the tangent stiffness, so that it fades where they yield.
    """
    dampers: tuple[Damper, ...] = ()

    @cached_property
    def laws(self) -> frozenset[Law]:
        return frozenset(spring.law for member in self.members for spring in member.springs or ())

    @property
    def solvers(self) -> tuple[str, ...]:
        """Those that can run its response histories. Released scripts read it; the engine asks the solvers."""
        from quakesheet.analysis.solvers import able_solvers

        return able_solvers(self)

    def solver(self, wanted: str) -> str:
        """What the compiled solver does not have goes to OpenSees."""
        return wanted if "fast" in self.solvers else "opensees"

    @cached_property
    def has_fibres(self) -> bool:
        return any(member.section for member in self.members)

    @property
    def storeys(self) -> int:
        return len(self.heights)

    @property
    def masses(self) -> Array:
        return np.array(self.weights) / G

    @property
    def elevations(self) -> Array:
        return np.cumsum(self.heights)

    @property
    def geometric_stiffness(self) -> Array:
        """P/h: the sideways stiffness that the weight above takes from each storey."""
        above = np.cumsum(self.weights[::-1])[::-1]
        return above / np.array(self.heights) * self.p_delta

    @property
    def damper_stiffness(self) -> Array:
        """What the dampers add to each storey, before they yield."""
        added = np.zeros(self.storeys)
        for damper in self.dampers:
            added[damper.storey - 1] += damper.series_stiffness()
        return added

    def drifts(self, displacements: Array) -> Array:
        """Storey drift ratios from floor displacements, along the last axis."""
        return np.diff(displacements, axis=-1, prepend=0.0) / np.array(self.heights)

    @cached_property
    def tolerances(self) -> tuple[float, ...]:
        """The unbalanced moment at which both solvers accept a step, and then each retry of it.

        The last two serve where Takeda's reloading meets its envelope with a jump: a step that lands inside
        the jump has no equilibrium. What it leaves unbalanced is made good in the next.
        """
        if strengths := [member.section.strength for member in self.members if member.section]:
            return 1e-5 * min(strengths), 1e-3 * min(strengths)
        sides = [(s.positive, s.negative) for member in self.members for s in member.springs or ()]
        moments = [side.yield_moment for pair in sides for side in pair]
        return 1e-6 * min(moments), 1e-4 * min(moments), 0.01 * max(moments), 0.1 * max(moments)

    @cached_property
    def digest(self) -> str:
        return hashlib.sha256(repr(self).encode()).hexdigest()

    def __hash__(self) -> int:
        # Hashing thousands of springs afresh would cost more than a compiled history.
        return hash(self.digest)
