"""The stiffness and rotation capacity of concrete members, by rules that come from laboratory tests.

An axial ratio is the compression over the gross area times f'c. docs/verification.md compares both rules with tests.
"""

from typing import NamedTuple

import numpy as np

from quakesheet.structure.hinges import LEAST_ROTATION
from quakesheet.units import MPA

# The fit is not carried past the most heavily confined columns that were tested.
MAX_HOOP_RATIO = 0.02


def cracked_share(axial_ratio: float) -> float:
    """EI over that of the gross rectangle, by ASCE 41: a secant to yield, which includes the slip of the bars."""
    return float(np.interp(axial_ratio, (0.1, 0.5), (0.3, 0.7)))


class RotationFit(NamedTuple):
    """θp = scale · axial^n · (0.02 + 40 ρ)^hoops · concrete^(f'c / 100 MPa), in the form of Haselton et al. (2008).

    θp is the plastic rotation at the peak of a hinge that no cycle has worn, n the axial ratio, and ρ the area of
    a set of hoops over the width times their spacing.
    """

    scale: float
    axial: float
    hoops: float
    concrete: float

    def capacity(self, axial_ratio: float, hoop_ratio: float, concrete_strength: float) -> float:
        confinement = (0.02 + 40 * min(hoop_ratio, MAX_HOOP_RATIO)) ** self.hoops
        brittleness = self.axial ** max(axial_ratio, 0.0) * self.concrete ** (concrete_strength / (100 * MPA))
        return max(LEAST_ROTATION, float(self.scale * confinement * brittleness))


# From tests/verification/laboratory.py, with the hinge of ModelOptions.recommended. The two go together.
ROTATION_FIT = RotationFit(scale=0.13, axial=0.25, hoops=0.55, concrete=0.64)
