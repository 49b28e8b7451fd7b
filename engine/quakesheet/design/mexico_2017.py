"""The design spectrum and drift limits of the 2017 Mexico City code."""

import math
from dataclasses import dataclass, field, replace
from typing import Self

import numpy as np
from numpy.typing import ArrayLike

from quakesheet.design.code import Basis
from quakesheet.errors import InputError
from quakesheet.text import Text
from quakesheet.units import Array

# The site periods between which the service factor and the least base shear pass from firm to soft ground.
FIRM_TO_SOFT = (0.5, 1.0)
_BASIS = Basis(dead_factor=1.3, live_factor=1.5, beam_rigidity=0.5, column_rigidity=0.7)


@dataclass(frozen=True)
class SiteSpectrum:
    """As the city's SASID service gives it, at 5 % damping. Ordinates are in g, and periods in s."""

    a0: float
    c: float
    ta: float
    tb: float
    k: float
    checksum: str = field(default="", compare=False)
    """Of the file that it came from, if any."""

    def __post_init__(self) -> None:
        if not (0 < self.a0 <= self.c and 0 < self.ta <= self.tb and 0 < self.k <= 2):
            raise InputError(
                Text(
                    "A site's spectrum needs 0 < a0 ≤ c, 0 < Ta ≤ Tb and 0 < k ≤ 2. Check them.",
                    "El espectro del sitio requiere 0 < a0 ≤ c, 0 < Ta ≤ Tb y 0 < k ≤ 2. Revíselos.",
                )
            )

    def ordinates(self, periods: ArrayLike) -> Array:
        return site_ordinates(np.asarray(periods, dtype=float), self.a0, self.c, self.ta, self.tb, self.k)


def site_ordinates(periods: Array, a0: float, c: float, ta: float, tb: float, k: float) -> Array:
    decay = (tb / np.maximum(periods, tb)) ** 2
    p = k + (1 - k) * decay
    return np.where(periods < ta, a0 + (c - a0) * periods / ta, c * p * decay)


@dataclass(frozen=True)
class Mexico2017:
    """A value left as None follows the code's rule."""

    spectrum: SiteSpectrum
    site_period: float | None = None
    """Ts. Without it the site is taken as soft, which asks for the most."""
    importance: float = 1.0
    behaviour_factor: float = 3.0
    """Q."""
    redundancy: float | None = None
    """k1: 0.8 under three bays, else 1."""
    basic_overstrength: float | None = None
    """R0: 2 for Q from 3, else 1.75."""
    collapse_drift_limit: float | None = None
    """0.030 for Q from 4, 0.020 from 3, else 0.015."""
    service_drift_limit: float = 0.004
    """0.004 where partitions are detached, else 0.002."""
    service_factor: float | None = None
    """Ks: from 1/6 on firm ground to 1/4 on soft."""
    least_shear_coefficient: float | None = None
    """From 0.03 on firm ground to 0.05 on soft (recalled)."""
    basis: Basis = _BASIS
    """The live-load factor and the rigidities are from secondary sources."""

    @property
    def longest_period(self) -> float:
        return math.inf

    def with_bays(self, bays: int) -> Self:
        return replace(self, redundancy=self.redundancy or (0.8 if bays < 3 else 1.0))

    def elastic(self, periods: ArrayLike) -> Array:
        return self.importance * self.spectrum.ordinates(periods)

    def ductility_reduction(self, periods: ArrayLike) -> Array:
        """Q'."""
        s, t = self.spectrum, np.asarray(periods, dtype=float)
        p = s.k + (1 - s.k) * (s.tb / np.maximum(t, s.tb)) ** 2
        return 1 + (self.behaviour_factor - 1) * np.sqrt(p / s.k) * np.minimum(t / s.ta, 1.0)

    def overstrength(self, periods: ArrayLike) -> Array:
        """R = k1 R0 + k2. Until the bays are known, k1 is 1."""
        r0 = self.basic_overstrength or (2.0 if self.behaviour_factor >= 3 else 1.75)
        k2 = 0.5 * (1 - np.sqrt(np.asarray(periods, dtype=float) / self.spectrum.ta))
        return (self.redundancy or 1.0) * r0 + np.maximum(k2, 0.0)

    def reduced(self, periods: ArrayLike) -> Array:
        """a/(Q' R)."""
        return self.elastic(periods) / (self.ductility_reduction(periods) * self.overstrength(periods))

    def least_shear(self, period: float) -> float:
        given = self.least_shear_coefficient
        return self.importance * (self._by_site(0.03, 0.05) if given is None else given)

    def drift_check(self, period: float) -> tuple[float, float]:
        """The stricter of the checks for collapse and for service."""
        q, r = self.behaviour_factor, float(self.overstrength(period))
        service = float(self.ductility_reduction(period)) * r * self._ks, self.service_drift_limit
        return max((q * r, self._collapse_limit), service, key=lambda check: check[0] / check[1])

    @property
    def _collapse_limit(self) -> float:
        q = self.behaviour_factor
        return self.collapse_drift_limit or (0.030 if q >= 4 else 0.020 if q >= 3 else 0.015)

    @property
    def _ks(self) -> float:
        return self.service_factor or 1 / self._by_site(6, 4)

    def _by_site(self, firm: float, soft: float) -> float:
        if self.site_period is None:
            return soft
        return float(np.interp(self.site_period, FIRM_TO_SOFT, (firm, soft)))
