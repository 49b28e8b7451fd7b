"""The design spectrum and drift limit of the 2004 Mexico City code (RCDF-2004), and the spectra of 1987."""

import math
from dataclasses import dataclass
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from quakesheet.design.code import Basis
from quakesheet.units import Array

Zone = Literal["I", "II", "IIIa", "IIIb", "IIIc", "IIId"]
DRIFT_LIMIT_1976 = 0.016
_BASIS = Basis(dead_factor=1.4, live_factor=1.4, beam_rigidity=0.5, column_rigidity=1.0)


@dataclass(frozen=True)
class ZoneSpectrum:
    """Ordinates in g, and periods in s."""

    c: float
    a0: float
    ta: float
    tb: float
    r: float


ZONES: dict[Zone, ZoneSpectrum] = {
    "I": ZoneSpectrum(0.16, 0.04, 0.20, 1.35, 1.0),
    "II": ZoneSpectrum(0.32, 0.08, 0.20, 1.35, 1.33),
    "IIIa": ZoneSpectrum(0.40, 0.10, 0.53, 1.8, 2.0),
    "IIIb": ZoneSpectrum(0.45, 0.11, 0.85, 3.0, 2.0),
    "IIIc": ZoneSpectrum(0.40, 0.10, 1.25, 4.2, 2.0),
    "IIId": ZoneSpectrum(0.30, 0.10, 0.85, 4.2, 2.0),
}
ZONES_1987: dict[str, ZoneSpectrum] = {
    "I": ZoneSpectrum(0.16, 0.04, 0.2, 0.6, 1 / 2),
    "II": ZoneSpectrum(0.32, 0.08, 0.3, 1.5, 2 / 3),
    "III": ZoneSpectrum(0.40, 0.10, 0.6, 3.9, 1.0),
}


@dataclass(frozen=True)
class Mexico2004:
    spectrum: ZoneSpectrum = ZONES["IIIb"]
    importance: float = 1.0
    """1.5 for buildings of group A."""
    behaviour_factor: float = 3.0
    """Q; 3 for ductile frames."""
    drift_limit: float = 0.012
    """0.012 where partitions are detached, else 0.006 (recalled)."""
    least_shear_share: float = 0.8
    """The modal base shear is raised to this share of a W/Q' at the first period, and to a0 W (recalled)."""
    basis: Basis = _BASIS
    """The rigidities are recalled."""

    @property
    def longest_period(self) -> float:
        return math.inf

    def with_bays(self, bays: int) -> "Mexico2004":
        return self

    def elastic(self, periods: ArrayLike) -> Array:
        s, t = self.spectrum, np.asarray(periods, dtype=float)
        rising = s.a0 + (s.c - s.a0) * t / s.ta
        return self.importance * np.where(t < s.ta, rising, s.c * (s.tb / np.maximum(t, s.tb)) ** s.r)

    def reduced(self, periods: ArrayLike) -> Array:
        """a/Q', in g."""
        ramp = np.minimum(np.asarray(periods, dtype=float) / self.spectrum.ta, 1.0)
        return self.elastic(periods) / (1 + (self.behaviour_factor - 1) * ramp)

    def least_shear(self, period: float) -> float:
        return max(self.least_shear_share * float(self.reduced(period)), self.importance * self.spectrum.a0)

    def drift_check(self, period: float) -> tuple[float, float]:
        return self.behaviour_factor, self.drift_limit
