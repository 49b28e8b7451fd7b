"""Linear analysis of a frame model: gravity, sway and modes, for design and for setting the damping."""

from dataclasses import dataclass, replace

import numpy as np
from threadpoolctl import ThreadpoolController

from quakesheet.analysis import fibre_members
from quakesheet.analysis.kinematics import kinematics
from quakesheet.errors import AnalysisError
from quakesheet.structure.model import FrameModel
from quakesheet.text import Text
from quakesheet.units import Array

# On matrices this small, BLAS's threads wait on each other: ten times slower when the cores are busy.
_threads = ThreadpoolController()

NO_PUSH = 1e-9
"""A sideways force that is nothing, as a share of the gravity load."""
UNSTABLE = Text(
    "The frame is unstable under its own weight. Check its sections and loads.",
    "El marco es inestable bajo su propio peso. Revise sus secciones y cargas.",
)


@dataclass(frozen=True)
class Mode:
    period: float
    shape: Array
    participation: float
    mass_share: float


@dataclass(frozen=True)
class Modes:
    """From the longest period down."""

    periods: Array
    shapes: Array
    """By mode and floor, scaled to a modal mass of 1, with the roof moving to the right."""
    masses: Array

    @classmethod
    def of(cls, squared_frequencies: Array, shapes: Array, masses: Array) -> "Modes":
        if squared_frequencies.min() <= 0:
            raise AnalysisError(UNSTABLE)
        scale = np.copysign(np.sqrt(shapes**2 @ masses), shapes[:, -1])
        return cls(2 * np.pi / np.sqrt(squared_frequencies), shapes / scale[:, None], masses)

    @property
    def participations(self) -> Array:
        return self.shapes @ self.masses

    @property
    def mass_shares(self) -> Array:
        return self.participations**2 / self.masses.sum()

    @property
    def fundamental(self) -> Mode:
        """The mode by which the building is judged. In plane frames it is the longest."""
        return Mode(
            float(self.periods[0]), self.shapes[0], float(self.participations[0]), float(self.mass_shares[0])
        )


class LinearFrame:
    """Forces are by member: the moment at its start, the moment at its end, and its tension.

    Members of fibres have the tangent stiffness that gravity leaves them with, cracked where it cracks them.
    """

    def __init__(self, model: FrameModel) -> None:
        self.model = model
        motion = kinematics(model)
        count, size = len(model.members), motion.gravity.size
        self._unknowns = np.hstack((motion.bending_unknowns, motion.axial_unknowns))
        self._deform = np.zeros((count, 3, 6))
        self._deform[:, :2, :4] = motion.end_rotations
        self._deform[:, 2, 4:] = [[-1.0, 1.0] if member.vertical else [0.0, 0.0] for member in model.members]
        self._stiffness = np.zeros((count, 3, 3))
        for k, member in zip(self._stiffness, model.members, strict=True):
            near, far = member.elastic_stiffness(whole=True)
            k[:] = [[near, far, 0], [far, near, 0], [0, 0, member.axial_rigidity / member.length]]

        self._floors, self._joints = motion.numbering.floors, motion.numbering.free
        whole = self._assemble(size)
        if model.has_fibres:
            whole = self._settle(motion.gravity)

        sway = np.zeros((size, model.storeys))
        sway[self._floors] = np.eye(model.storeys)
        sway[self._joints] = -self._joint_movements(whole[np.ix_(self._joints, self._floors)])
        self._sway_deformations = self._deform @ sway[self._unknowns]
        self.sway_forces: Array = self._stiffness @ self._sway_deformations
        """Along the last axis, for a unit displacement of each floor with the others held."""

    def _assemble(self, size: int) -> Array:
        whole = np.zeros((size, size))
        blocks = self._deform.transpose(0, 2, 1) @ self._stiffness @ self._deform
        np.add.at(whole, (self._unknowns[:, :, None], self._unknowns[:, None, :]), blocks)
        self._whole, self._joint_stiffness = whole, whole[np.ix_(self._joints, self._joints)]
        return whole

    def _settle(self, gravity: Array) -> Array:
        """Newton's method on the members' forces under gravity. Gives the frame's tangent stiffness."""
        # From a part of the elastic forces, since fibres may be unable to carry them in full.
        forces = self.gravity_forces(self.model) / 2
        for _ in range(fibre_members.ITERATIONS):
            lines = map(fibre_members.linearized, self.model.members, forces)
            self._stiffness, held = map(np.array, zip(*lines, strict=True))
            whole = self._assemble(gravity.size)
            forces, before = self._forces(gravity, held), forces
            if np.abs(forces - before).max() < self.model.tolerances[0]:
                return whole
        raise AnalysisError(fibre_members.OVERLOADED)

    def _joint_movements(self, loads: Array) -> Array:
        with _threads.limit(limits=1):
            return np.linalg.solve(self._joint_stiffness, loads).astype(float)

    def lateral_stiffness(self, frame: int | None = None) -> Array:
        """Of one frame or of all, without P-Delta or dampers."""
        chosen = [frame in (None, self.model.joints[member.start].frame) for member in self.model.members]
        return np.einsum("mki,mkj->ij", self._sway_deformations[chosen], self.sway_forces[chosen])

    def gravity_forces(self, loaded: FrameModel) -> Array:
        """Under the loads of a model with the same members. The floors are free to sway."""
        fixed = np.array([member.fixed_end_moment(whole=True) for member in loaded.members])
        return self._forces(kinematics(loaded).gravity, np.outer(fixed, [1.0, -1.0, 0.0]))

    def _forces(self, gravity: Array, held: Array) -> Array:
        load = gravity.copy()
        np.add.at(load, self._unknowns, -np.einsum("mki,mk->mi", self._deform, held))
        moved = np.zeros_like(load)
        moved[self._joints] = self._joint_movements(load[self._joints])
        # Symmetric frames push on their floors only by rounding errors, and are left unswayed.
        pushes = load[self._floors] - self._whole[self._floors] @ moved
        if np.abs(pushes).max() > NO_PUSH * np.abs(gravity).sum():
            free = np.concatenate((self._floors, self._joints))
            moved[free] = np.linalg.solve(self._whole[np.ix_(free, free)], load[free])
        return held + (self._stiffness @ self._deform @ moved[self._unknowns][:, :, None])[:, :, 0]

    def modes(self) -> Modes:
        model = self.model
        storey_sway = np.eye(model.storeys) - np.eye(model.storeys, k=-1)
        by_storey = model.damper_stiffness - model.geometric_stiffness
        stiffness = self.lateral_stiffness() + storey_sway.T * by_storey @ storey_sway
        root = np.sqrt(model.masses)
        values, vectors = np.linalg.eigh(stiffness / np.outer(root, root))
        return Modes.of(values, vectors.T / root, model.masses)


def with_damping(model: FrameModel, ratio: float) -> FrameModel:
    return damped(model, ratio)[0]


def damped(model: FrameModel, ratio: float) -> tuple[FrameModel, Modes]:
    """Gives the first and third modes (or the last, if there are fewer) this damping ratio. Returns the modes too.

    Springs and dampers take no damping, since it would give them false forces once they yield. The stiffness
    coefficient makes up for the strain energy that they hold.
    """
    frame = LinearFrame(model)
    modes = frame.modes()
    chosen = [0, min(2, model.storeys - 1)]
    shapes, frequencies = modes.shapes[chosen], 2 * np.pi / modes.periods[chosen]
    moments = (frame.sway_forces @ shapes.T)[:, :2]
    flexibility = np.array([1 / m.springs[0].stiffness if m.springs else 0.0 for m in model.members])
    in_springs = np.einsum("m,mei->i", flexibility, moments**2)
    viscous = np.einsum("if,fg,ig->i", shapes, frame.lateral_stiffness(), shapes) - in_springs
    if model.has_fibres:
        # The tangent stiffness includes P-Delta.
        viscous -= np.diff(shapes, prepend=0.0) ** 2 @ model.geometric_stiffness
    # Each mode has 2 ξ ω = a0 + a1 φ' K_damped φ.
    if model.storeys == 1:
        a0, a1 = ratio * frequencies[0], ratio * frequencies[0] / viscous[0]
    else:
        a0, a1 = np.linalg.solve(np.column_stack((np.ones(2), viscous)), 2 * ratio * frequencies)
    return replace(model, mass_damping=float(a0), stiffness_damping=float(a1)), modes
