"""The unknowns of a frame model, and how each member deforms with them.

Unknowns go floor by floor: the floor's sway, then each joint's rise and rotation. Level 0 is the base, whose
unknowns are numbered like the others and always zero.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from quakesheet.structure.model import FrameModel
from quakesheet.units import Array


@dataclass(frozen=True)
class Kinematics:
    per_level: int
    bending_unknowns: NDArray[np.intp]
    """By member: the sideways movement and rotation of its start, then of its end."""
    end_rotations: Array
    """By member, 2 x 4: its end rotations from the chord, for a unit value of each of those unknowns."""
    axial_unknowns: NDArray[np.intp]
    """By member: it lengthens by the second less the first. A rigid floor keeps beams from doing so."""
    gravity: Array
    """The load on each unknown, with the beams' loads taken to the faces of their joints."""


def kinematics(model: FrameModel) -> Kinematics:
    joints_per_level = len(model.joints) // (model.storeys + 1)
    per_level = 1 + 2 * joints_per_level
    level, place = np.divmod(np.arange(len(model.joints)), joints_per_level)
    sway, rise = level * per_level, level * per_level + 1 + 2 * place
    turn = rise + 1

    ends = np.array([(member.start, member.end) for member in model.members])
    vertical = np.array([member.vertical for member in model.members])[:, None]
    length = np.array([member.length for member in model.members])
    near, far = np.array([member.offsets for member in model.members]).T
    across = np.where(vertical, sway[ends], rise[ends])
    # Seen along a column from its foot, sway to the right is a movement to the member's negative side.
    side = np.where(vertical[:, 0], -1.0, 1.0)
    chord = np.column_stack((-side, -near, side, -far)) / length[:, None]

    gravity = np.zeros((model.storeys + 1) * per_level)
    gravity[rise] = [-joint.load for joint in model.joints]
    reaction = np.array([member.load for member in model.members]) * length / 2
    np.add.at(gravity, rise[ends], -reaction[:, None])
    np.add.at(gravity, turn[ends], reaction[:, None] * np.column_stack((-near, far)))
    return Kinematics(
        per_level=per_level,
        bending_unknowns=np.stack((across, turn[ends]), axis=2).reshape(-1, 4),
        end_rotations=np.array([[0.0, 1, 0, 0], [0, 0, 0, 1]]) - chord[:, None, :],
        axial_unknowns=np.where(vertical, rise[ends], 0),
        gravity=gravity,
    )
