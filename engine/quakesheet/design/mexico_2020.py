"""What the 2020 edition of the Mexico City code changes in that of 2017."""

from dataclasses import dataclass, replace
from typing import Literal, Self

import numpy as np
from numpy.typing import ArrayLike

from quakesheet.design.code import DriftCheck
from quakesheet.design.flexure import Flexure
from quakesheet.design.mexico_2017 import Mexico2017
from quakesheet.errors import InputError, Problem
from quakesheet.text import Text
from quakesheet.units import Array

Group = Literal["B", "A2", "A1"]
IMPORTANCE: dict[Group, float] = {"B": 1.0, "A2": 1.3, "A1": 1.5}
GROUP_A_DEAD_FACTOR = 1.5
GROUP_A_LIVE_FACTOR = 1.7
"""(Secondary.)"""


@dataclass(frozen=True)
class Mexico2020(Mexico2017):
    """The least base shear is from 0.04 W/R on firm ground to 0.06 W/R on soft, unless it is given."""

    group: Group = "B"
    """Group A raises `importance`, and the factors of dead and maximum live load, to at least its own."""
    ground_eccentricity: float = 0.05
    top_eccentricity: float = 0.10
    """Accidental, over the plan's width, in the first and last storeys. It is linear between them."""

    def __post_init__(self) -> None:
        if self.group not in IMPORTANCE:
            text = Text("The group must be B, A2 or A1.", "El grupo debe ser B, A2 o A1.")
            raise InputError(Problem(text, "building_group"))

    def applied_to(self, bays: int, cross_bays: int) -> Self:
        code = self.with_bays(bays)
        if self.group == "B":
            return code
        dead = max(self.basis.dead_factor, GROUP_A_DEAD_FACTOR)
        live = max(self.basis.live_factor, GROUP_A_LIVE_FACTOR)
        return replace(code, basis=replace(self.basis, dead_factor=dead, live_factor=live))

    def elastic(self, periods: ArrayLike) -> Array:
        return max(self.importance, IMPORTANCE[self.group]) * self.spectrum.ordinates(periods)

    def least_shear(self, period: float) -> float:
        if self.least_shear_coefficient is not None:
            return super().least_shear(period)
        return self._by_site(0.04, 0.06) / float(self.overstrength(period))

    def eccentricities(self, storeys: int) -> Array:
        """A single storey is taken as the last one."""
        return np.linspace(self.top_eccentricity, self.ground_eccentricity, storeys)[::-1]

    def drift_checks(self, period: float) -> tuple[DriftCheck, ...]:
        return (DriftCheck(self.reduced, *self.drift_check(period)),)

    def flexure_rules(self) -> Flexure | None:
        return None
