"""The numbers of a frame model's unknowns.

They go level by level: the floor's sway, then a rise and a rotation for each column line of each frame. Level 0
is the base, whose unknowns are numbered like the others and always zero. A line keeps its place in every level,
so a level above a setback has `idle` numbers that no joint uses.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from quakesheet.structure.model import FrameModel

Indices = NDArray[np.intp]


@dataclass(frozen=True)
class Numbering:
    per_level: int
    size: int
    sways: Indices
    rises: Indices
    turns: Indices
    """All three by joint."""
    floors: Indices
    """The sway of each floor above the base."""
    free: Indices
    """The rises and rotations of the joints above the base, in order."""
    idle: Indices


def number_unknowns(model: FrameModel) -> Numbering:
    lines = sorted({(joint.frame, joint.x) for joint in model.joints})
    places, per_level = {line: place for place, line in enumerate(lines)}, 1 + 2 * len(lines)
    sways = np.array([joint.level * per_level for joint in model.joints], dtype=np.intp)
    rises = sways + np.array([1 + 2 * places[joint.frame, joint.x] for joint in model.joints], dtype=np.intp)
    if np.unique(rises).size < rises.size:
        raise ValueError("two joints of one frame stand at the same point")
    size = (model.storeys + 1) * per_level
    floors = np.arange(per_level, size, per_level, dtype=np.intp)
    free = np.union1d(rises[sways > 0], rises[sways > 0] + 1)
    idle = np.setdiff1d(np.arange(per_level, size, dtype=np.intp), np.union1d(floors, free))
    return Numbering(per_level, size, sways, rises, rises + 1, floors, free, idle)
