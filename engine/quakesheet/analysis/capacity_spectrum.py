"""The capacity spectrum method of ATC-40, with the equivalent period and damping of FEMA 440."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal

import numpy as np

from quakesheet.analysis.linear import Modes
from quakesheet.analysis.pushover import Pushover
from quakesheet.units import Array, G

Spectrum = Callable[[float], float]
"""Elastic Sa in g at 5 % damping, by period; NaN where it is not known."""

TRIALS = 200
LEAST_DAMPING = 0.01


@dataclass(frozen=True)
class CapacitySpectrum:
    """Sd in m and Sa in g, from the origin to the ultimate point."""

    displacements: Array
    accelerations: Array
    roof_factor: float = 1.0
    """Γ1 φroof."""

    @classmethod
    def of(cls, pushover: Pushover, modes: Modes) -> "CapacitySpectrum":
        """Sa = V/M1* and Sd = roof/(Γ1 φroof), which hold for a pushover in the first mode."""
        participation, end = modes.fundamental.participation, pushover.ultimate
        factor, before = participation * float(modes.fundamental.shape[-1]), pushover.roofs < end.roof
        return cls(
            np.append(pushover.roofs[before], end.roof) / factor,
            np.append(pushover.base_shears[before], end.base_shear) / (participation**2 * G),
            factor,
        )

    @property
    def slope(self) -> float:
        return float(self.accelerations[1] / self.displacements[1])

    @property
    def period(self) -> float:
        return 2 * math.pi / math.sqrt(G * self.slope)

    def acceleration(self, displacement: float) -> float:
        return float(np.interp(displacement, self.displacements, self.accelerations))

    def ductility(self, displacement: float) -> float:
        """Of two lines that start with the curve's slope, end on it here, and enclose the same area."""
        reached = np.append(self.displacements[self.displacements < displacement], displacement)
        heights = np.interp(reached, self.displacements, self.accelerations)
        shortfall = self.slope * displacement - heights[-1]
        if shortfall <= 1e-3 * heights[-1]:
            return 1.0
        yielding = (2 * np.trapezoid(heights, reached) - heights[-1] * displacement) / shortfall
        return float(displacement / np.clip(yielding, min(self.displacements[1], displacement), displacement))


@dataclass(frozen=True)
class Trial:
    """A point of the capacity spectrum, with the linear oscillator that stands for the frame there."""

    displacement: float
    acceleration: float
    ductility: float
    period: float
    damping: float
    demand: float
    """That oscillator's Sd."""


@dataclass(frozen=True)
class Intersection:
    outcome: Literal["found", "none", "short_spectrum"]
    """`short_spectrum`: the spectrum ended at some equivalent period before a point was found."""
    point: Trial | None
    several: bool
    """Whether capacity and demand cross more than once. The point is then the farthest."""
    trials: tuple[Trial, ...]


def equivalent_oscillator(ductility: float, damping: float) -> tuple[float, float]:
    """Teff/T0 and βeff by FEMA 440's equations for any capacity curve, fitted for T0 from 0.2 to 2 s."""
    x = ductility - 1
    if ductility < 4:
        lengthening, added = 1 + 0.20 * x**2 - 0.038 * x**3, 4.9 * x**2 - 1.1 * x**3
    elif ductility <= 6.5:
        lengthening, added = 1 + 0.28 + 0.13 * x, 14.0 + 0.32 * x
    else:
        lengthening = 1 + 0.89 * (math.sqrt(x / (1 + 0.05 * (ductility - 2))) - 1)
        added = 19 * (0.64 * x - 1) / (0.64 * x) ** 2 * lengthening**2
    return lengthening, damping + added / 100


def damping_reduction(damping: float) -> float:
    """B, which divides a spectrum at 5 %."""
    return 4 / (5.6 - math.log(100 * max(damping, LEAST_DAMPING)))


def spectral_displacement(acceleration: float, period: float) -> float:
    return acceleration * G * (period / (2 * math.pi)) ** 2


def find_performance_point(capacity: CapacitySpectrum, spectrum: Spectrum, damping: float) -> Intersection:
    """Where the equivalent oscillator's displacement equals the one from which it was derived.

    The whole curve is searched, since iteration can miss a point or settle on the least of several.
    """

    def trial(displacement: float) -> Trial:
        ductility = capacity.ductility(displacement)
        lengthening, effective = equivalent_oscillator(ductility, damping)
        period = lengthening * capacity.period
        demand = spectral_displacement(spectrum(period) / damping_reduction(effective), period)
        return Trial(displacement, capacity.acceleration(displacement), ductility, period, effective, demand)

    trials = tuple(map(trial, np.linspace(0, capacity.displacements[-1], TRIALS + 1).tolist()))
    known = [each for each in trials if math.isfinite(each.demand)]
    short = np.array([each.demand > each.displacement for each in known], dtype=bool)
    met = np.flatnonzero(short[:-1] & ~short[1:])
    if not met.size:
        return Intersection("none" if len(known) == len(trials) else "short_spectrum", None, False, trials)
    # Bisection, because the equations jump at a ductility of 4.
    low, high = known[met[-1]], known[met[-1] + 1]
    for _ in range(40):
        middle = trial((low.displacement + high.displacement) / 2)
        low, high = (middle, high) if middle.demand > middle.displacement else (low, middle)
    return Intersection("found", high, bool(np.diff(short).sum() > 1), trials)
