"""A frame model as the flat arrays that the compiled solver works on."""

from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from quakesheet.analysis.kinematics import kinematics
from quakesheet.structure.model import Backbone, Damper, FrameModel, Spring
from quakesheet.units import Array

Table = NDArray[Any]
LANES = 4
TAKEDA, BILINEAR, CAMPOS_ESTEVA, KINEMATIC, PEAK_ORIENTED = 0, 1, 2, 3, 4
LAWS = {
    "takeda": TAKEDA,
    "bilinear": BILINEAR,
    "campos_esteva": CAMPOS_ESTEVA,
    "peak_oriented": PEAK_ORIENTED,
}
# The block between two levels is an arrow: a diagonal, the lower floor's sway row and the upper's column.
DIAGONAL, SWAY_ROW, SWAY_COLUMN = 0, 1, 2


def _fields(reals: str, whole: str = "", indices: str = "") -> np.dtype[Any]:
    kinds = ((reals, "f8"), (whole, "i8"), (indices, "u4"))
    return np.dtype([(name, kind) for names, kind in kinds for name in names.split()], align=True)


# One side of a hinge, in magnitudes. `reach` is the rotation that reloading aims at, `zero` where it starts,
# and `aim` its slope. `strength` is what wear has left of the yield moment, and `first_softening` the slope of
# the falling line before any. The peak-oriented law also keeps the moment at `reach`, and where it last turned.
SIDE = _fields(
    "yield_rotation yield_moment peak_rotation peak_moment residual_rotation residual_moment"
    " hardening softening reach zero aim strength first_softening reach_moment turn_rotation turn_moment"
)
# A hinge's line, moment = intercept + slope × rotation, is known to hold from `low` to `high` while the hinge
# keeps its `heading` (0 until it yields). `guess` is the heading that the line was drawn for. `counted` is the
# energy that has already worn its strength, and the `_capacity` fields are its spring's energies.
HINGE = _fields(
    "stiffness unloading_exponent damage rotation moment energy heading"
    " slope intercept low high guess trial unloading wear"
    " counted strength_capacity falling_capacity",
    "law on_envelope spent broken",
)
# Suffixes 1 and 2 are a member's ends. The elastic part has rotations e and lengthening d, with their rates.
# The springs turn by (g11 g12; g12 g22) times the moments left unbalanced, and k is the member's tangent.
MEMBER = _fields(
    "chord0 chord1 chord2 chord3 near far axial fixed_moment"
    " e1 e2 d e1_rate e2_rate d_rate v1 v2 p1 p2 q1 q2 g11 g12 g22 k11 k12 k22",
    "level",
    "across1 turn1 across2 turn2 rise1 rise2",
)
FLOOR = _fields("height mass geometric sway velocity acceleration peak")
# A damper's spring is a row of the hinges, whose rotation is the storey's sway. `k` is its slope in the matrix,
# `held` its intercept in the loads, and `peak` the largest displacement of the devices alone.
DAMPER = _fields("brace_flexibility k held peak", "level hinge")


class Packed(NamedTuple):
    """`matrix` holds, level by level, the block of the level and the arrow that joins it to the one below."""

    floors: Table
    members: Table
    dampers: Table
    hinges: Table
    sides: Table
    slots: Table
    """By member, where each of its 4 x 4 bending and 2 x 2 axial stiffnesses goes in `matrix`."""
    floor_slots: Table
    """The same for a storey's 2 x 2 stiffness between its floors."""
    gravity: Array
    idle_slots: Table
    """The diagonal of each unknown that no joint uses, which is set to 1 so that the matrix can be inverted."""
    size: int
    """Unknowns to a level."""
    width: int
    """`size`, padded to whole vectors."""
    mass_damping: float
    stiffness_damping: float
    tolerances: tuple[float, ...]


class Work(NamedTuple):
    matrix: Array
    inverses: Array
    loads: Array
    reduced: Array
    solution: Array
    scratch: Array


def level_stride(width: int) -> int:
    return width * (width + 3)


def fresh(packed: Packed) -> tuple[Packed, Work]:
    """A copy whose state a run may change, and its working space."""
    levels, width = packed.floors.size + 1, packed.width
    state = packed._replace(**{name: getattr(packed, name).copy() for name in Packed._fields[:8]})
    sizes = (levels * level_stride(width), levels * width**2, *[levels * width] * 3, width * (width + 1))
    return state, Work(*(_aligned(size) for size in sizes))


def _aligned(size: int) -> Array:
    space = np.zeros(size + 8)
    return space[-space.ctypes.data % 64 // 8 :][:size]


@lru_cache(maxsize=16)
def pack(model: FrameModel) -> Packed:
    motion = kinematics(model)
    size = motion.numbering.per_level
    width = -(-size // LANES) * LANES
    bending, axial = motion.bending_unknowns, motion.axial_unknowns

    def padded(unknowns: Table) -> Table:
        return unknowns // size * width + unknowns % size

    def slots(unknowns: Table) -> Table:
        (row_level, row), (level, column) = (
            np.divmod(unknowns[:, :, None], size),
            np.divmod(unknowns[:, None, :], size),
        )
        part = np.where(row == column, DIAGONAL, np.where(row == 0, SWAY_ROW, SWAY_COLUMN))
        within = np.where(
            row_level == level, row * width + column, (width + part) * width + np.maximum(row, column)
        )
        # What belongs to the base, or lies below the diagonal, goes to the base's block, which is never read.
        wanted = (row_level > 0) & (row_level <= level)
        return (
            np.where(wanted, level * level_stride(width) + within, 0)
            .reshape(len(unknowns), unknowns.shape[1] ** 2)
            .astype("u4")
        )

    members = np.zeros(len(model.members), MEMBER)
    for name, values in zip(MEMBER.names[-6:], padded(np.hstack((bending, axial))).T, strict=True):  # type: ignore[index]
        members[name] = values
    for index, values in enumerate(([0.0, 1, 0, 0] - motion.end_rotations[:, 0]).T):
        members[f"chord{index}"] = values
    members["near"], members["far"] = np.array([member.elastic_stiffness() for member in model.members]).T
    members["axial"] = [member.vertical * member.axial_rigidity / member.length for member in model.members]
    members["fixed_moment"] = [member.fixed_end_moment() for member in model.members]
    members["level"] = bending.max(axis=1) // size

    floors = np.zeros(model.storeys, FLOOR)
    floors["height"], floors["mass"], floors["geometric"] = (
        model.heights,
        model.masses,
        model.geometric_stiffness,
    )
    gravity = np.zeros((model.storeys + 1) * width)
    gravity[padded(np.arange(motion.gravity.size))] = motion.gravity
    storeys = size * (np.arange(model.storeys)[:, None] + [0, 1])
    springs = [spring for member in model.members for spring in member.springs or ()]
    dampers = np.zeros(len(model.dampers), DAMPER)
    dampers["level"] = [damper.storey for damper in model.dampers]
    dampers["hinge"] = len(springs) + np.arange(dampers.size)
    dampers["brace_flexibility"] = [1 / damper.brace_stiffness for damper in model.dampers]
    hinges, sides = map(np.concatenate, zip(pack_springs(springs), pack_dampers(model.dampers), strict=True))
    return Packed(
        floors,
        members,
        dampers,
        hinges.astype(HINGE),
        sides.astype(SIDE),
        np.hstack((slots(bending), slots(axial))),
        slots(storeys),
        gravity,
        slots(motion.numbering.idle[:, None]).ravel(),
        size,
        width,
        model.mass_damping,
        model.stiffness_damping,
        model.tolerances,
    )


def pack_springs(springs: list[Spring]) -> tuple[Table, Table]:
    hinges = np.zeros(len(springs), HINGE)
    sides = np.array([[_side(side, s.stiffness) for side in (s.positive, s.negative)] for s in springs], SIDE)
    hinges["stiffness"] = hinges["slope"] = hinges["unloading"] = [spring.stiffness for spring in springs]
    hinges["law"] = [LAWS[spring.law] for spring in springs]
    hinges["unloading_exponent"] = [spring.unloading_exponent for spring in springs]
    for index, name in enumerate(("strength", "falling")):
        hinges[f"{name}_capacity"] = [spring.energies[index] for spring in springs]
    hinges["high"], hinges["low"] = sides["yield_rotation"][:, 0], -sides["yield_rotation"][:, 1]
    corners = ("yield", "peak", "residual")
    rotations, moments = (
        np.pad(np.stack([sides[f"{corner}_{what}"] for corner in corners]), ((1, 0), (0, 0), (0, 0)))
        for what in ("rotation", "moment")
    )
    under_envelopes = np.trapezoid(moments, rotations, axis=0).sum(axis=1)
    hinges["damage"] = [spring.cyclic_damage for spring in springs] / under_envelopes
    return hinges, sides


def pack_dampers(dampers: tuple[Damper, ...]) -> tuple[Table, Table]:
    """A bilinear spring in series with a linear one is again bilinear."""
    hinges, sides = np.zeros(len(dampers), HINGE), np.zeros((len(dampers), 2), SIDE)
    for hinge, pair, damper in zip(hinges, sides, dampers, strict=True):
        stiffness = damper.series_stiffness()
        corner = damper.strength / stiffness
        hinge["law"], hinge["stiffness"], hinge["slope"] = KINEMATIC, stiffness, stiffness
        hinge["low"], hinge["high"] = -corner, corner
        pair["yield_rotation"], pair["yield_moment"] = corner, damper.strength
        pair["hardening"] = damper.series_stiffness(yielded=True)
    return hinges, sides


def _side(side: Backbone, stiffness: float) -> tuple[float, ...]:
    yield_rotation = side.yield_moment / stiffness
    softening = (side.residual_moment - side.peak_moment) / (side.residual_rotation - side.peak_rotation)
    return (
        *(yield_rotation, side.yield_moment),
        *(side.peak_rotation, side.peak_moment),
        *(side.residual_rotation, side.residual_moment),
        (side.peak_moment - side.yield_moment) / (side.peak_rotation - yield_rotation),
        softening,
        *(yield_rotation, 0.0, stiffness),
        *(side.yield_moment, softening),
        *(side.yield_moment, yield_rotation, side.yield_moment),
    )
