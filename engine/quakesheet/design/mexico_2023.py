"""The 2023 Mexico City code: three levels of performance, and its own strength in bending."""

from dataclasses import dataclass, field
from typing import Self

import numpy as np
from numpy.typing import ArrayLike

from quakesheet.design.code import DriftCheck
from quakesheet.design.flexure import Flexure
from quakesheet.design.mexico_2020 import Mexico2020
from quakesheet.errors import InputError, Problem
from quakesheet.text import Text
from quakesheet.units import Array


@dataclass(frozen=True)
class Mexico2023(Mexico2020):
    """The group does not scale the spectrum: it sets the level to meet under each intensity (secondary).

    Group B meets life safety under the design intensity. A2 meets immediate occupancy under it, and life
    safety under the infrequent one. A1 meets immediate occupancy under both. All are checked for
    non-structural damage. `collapse_drift_limit` is γSV, and `service_drift_limit` is the non-structural one.
    """

    infrequent_ratio: float | None = None
    """SASID's spectrum of the infrequent intensity over that of the design one. Group A needs it."""
    occupancy_drift_limit: float = 0.0075
    """γOI of frames."""
    occupancy_overstrength: float = 0.75
    """R' over R, for immediate occupancy."""
    drift_load_factor: float = 1.1
    """The drifts for life safety and immediate occupancy include the load factor."""
    flexure: Flexure = field(default_factory=Flexure)

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.group != "B" and not (self.infrequent_ratio or 0.0) >= 1:
            text = Text(
                "Under the 2023 code, group A is also designed for the infrequent intensity. Give the ratio of "
                "its spectrum to the design one, from SASID: 1 or more.",
                "Con el reglamento de 2023, el grupo A se diseña también para la intensidad infrecuente. Dé el "
                "cociente de su espectro entre el de diseño, según el SASID: 1 o más.",
            )
            raise InputError(Problem(text, "infrequent_ratio"))

    def applied_to(self, bays: int, cross_bays: int) -> Self:
        """k1 is 0.8 with under three bays in either direction."""
        return super().applied_to(min(bays, cross_bays), cross_bays)

    def elastic(self, periods: ArrayLike) -> Array:
        """Of the design intensity."""
        return self.importance * self.spectrum.ordinates(periods)

    def reduced(self, periods: ArrayLike) -> Array:
        """Members are given the strength for every level that their group must meet."""
        if self.group == "B":
            return self._life_safety(periods)
        return np.maximum(self._life_safety(periods), self._occupancy(periods))

    def drift_checks(self, period: float) -> tuple[DriftCheck, ...]:
        factored_r = self.drift_load_factor * float(self.overstrength(period))
        non_structural = DriftCheck(self.elastic, self._ks, self.service_drift_limit)
        life_safety = DriftCheck(self._life_safety, self.behaviour_factor * factored_r, self._collapse_limit)
        occupancy = DriftCheck(
            self._occupancy, self.occupancy_overstrength * factored_r, self.occupancy_drift_limit
        )
        levels = {"B": (life_safety,), "A2": (life_safety, occupancy), "A1": (occupancy,)}
        return non_structural, *levels[self.group]

    def drift_check(self, period: float) -> tuple[float, float]:
        """The strictest of `drift_checks` for a building that sways in one mode."""
        checks = (
            (check.amplification * float(check.ordinates(period) / self.reduced(period)), check.limit)
            for check in self.drift_checks(period)
        )
        return max(checks, key=lambda check: check[0] / check[1])

    def flexure_rules(self) -> Flexure:
        return self.flexure

    def _life_safety(self, periods: ArrayLike) -> Array:
        """a/(Q' R)."""
        return self._intensity(infrequent=self.group != "B") * super().reduced(periods)

    def _occupancy(self, periods: ArrayLike) -> Array:
        """a/R', since Q = 1."""
        reduction = self.occupancy_overstrength * self.overstrength(periods)
        return self._intensity(infrequent=self.group == "A1") * self.elastic(periods) / reduction

    def _intensity(self, infrequent: bool) -> float:
        return (self.infrequent_ratio or 1.0) if infrequent else 1.0
