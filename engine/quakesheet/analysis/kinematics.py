"""How each member of a frame model deforms with the unknowns, and how gravity loads them."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from quakesheet.analysis.numbering import Numbering, number_unknowns
from quakesheet.structure.model import FrameModel
from quakesheet.units import Array


@dataclass(frozen=True)
class Kinematics:
    numbering: Numbering
    bending_unknowns: NDArray[np.intp]
    """By member: the sideways movement and rotation of its start, then of its end."""
    end_rotations: Array
    """By member, 2 x 4: its end rotations from the chord, for a unit value of each of those unknowns."""
    axial_unknowns: NDArray[np.intp]
    """By member: it lengthens by the second less the first. A rigid floor keeps beams from doing so."""
    gravity: Array
    """The load on each unknown, with the beams' loads taken to the faces of their joints."""


def kinematics(model: FrameModel) -> Kinematics:
    numbering = number_unknowns(model)
    sway, rise, turn = numbering.sways, numbering.rises, numbering.turns

    ends = np.array([(member.start, member.end) for member in model.members])
    vertical = np.array([member.vertical for member in model.members])[:, None]
    length = np.array([member.length for member in model.members])
    near, far = np.array([member.offsets for member in model.members]).T
    across = np.where(vertical, sway[ends], rise[ends])
    # Seen along a column from its foot, sway to the right is a movement to the member's negative side.
    side = np.where(vertical[:, 0], -1.0, 1.0)
    chord = np.column_stack((-side, -near, side, -far)) / length[:, None]

    gravity = np.zeros(numbering.size)
    gravity[rise] = [-joint.load for joint in model.joints]
    reaction = np.array([member.load for member in model.members]) * length / 2
    np.add.at(gravity, rise[ends], -reaction[:, None])
    np.add.at(gravity, turn[ends], reaction[:, None] * np.column_stack((-near, far)))
    return Kinematics(
        numbering=numbering,
        bending_unknowns=np.stack((across, turn[ends]), axis=2).reshape(-1, 4),
        end_rotations=np.array([[0.0, 1, 0, 0], [0, 0, 0, 1]]) - chord[:, None, :],
        axial_unknowns=np.where(vertical, rise[ends], 0),
        gravity=gravity,
    )
