"""A record made ready for one structure: its quiet ends trimmed, at a time step small enough."""

import hashlib
import math
from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np

from quakesheet.analysis.linear import Modes
from quakesheet.motions import Record
from quakesheet.units import Array

MODAL_MASS = 0.9
HIGHER_MODE_ALLOWANCE = 10
LONGEST_STEP = 0.02
# Oscillators from a higher mode's period to that of a badly damaged frame, over the first period.
WATCHED_PERIODS = (1 / 3, 0.6, 1.0, 1.5, 2.0, 3.0)
WATCHED_DAMPING = 0.05
QUIET_START = 0.01
QUIET_END = 0.1
FREE_PERIODS = 3
FINEST_FRACTION = 4
"""A fitted step is a whole number of halves, thirds or quarters of the record's."""


@dataclass(frozen=True, eq=False)
class Excitation:
    dt: float
    acceleration: Array
    """In m/s2, starting from rest."""

    @property
    def steps(self) -> int:
        return self.acceleration.size - 1

    @cached_property
    def digest(self) -> str:
        return hashlib.sha256(repr(self.dt).encode() + self.acceleration.tobytes()).hexdigest()


def longest_step(modes: Modes, period_error: float) -> float:
    """Newmark's method lengthens a period by (ω Δt)²/12.

    That is kept within `period_error` for the first mode, and within ten times it for all the modes needed
    to reach 90 % of the mass.
    """
    last = min(int(np.searchsorted(np.cumsum(modes.mass_shares), MODAL_MASS)), modes.periods.size - 1)
    period = min(modes.fundamental.period, modes.periods[last] * math.sqrt(HIGHER_MODE_ALLOWANCE))
    return min(LONGEST_STEP, float(period / (2 * math.pi) * math.sqrt(12 * period_error)))


def excite(
    record: Record, modes: Modes, period_error: float, trim: bool = True, fit_step: bool = False
) -> Excitation:
    """The step is a whole multiple or part of the record's. With `fit_step` it may be a fraction, if that is longer."""
    # Periods within a quarter octave share a window, so that like designs see the very same motion.
    period = 2 ** (round(4 * math.log2(modes.fundamental.period)) / 4)
    steps_per_sample = record.dt / longest_step(modes, period_error)
    split, merge = math.ceil(steps_per_sample - 1e-9), max(1, math.floor(1 / steps_per_sample + 1e-9))
    if fit_step:
        parts = range(2, FINEST_FRACTION + 1)
        fractions = [(split, merge), *((each, math.floor(each / steps_per_sample + 1e-9)) for each in parts)]
        split, merge = max(fractions, key=lambda pair: pair[1] / pair[0])
    return _excite(record, period, split, merge, trim)


@lru_cache(maxsize=256)
def _excite(record: Record, period: float, split: int, merge: int, trim: bool) -> Excitation:
    window = _strong_part(record, period) if trim else slice(None)
    # A record may stop while the building still swings towards its peak.
    rest = np.zeros(math.ceil(FREE_PERIODS * period / record.dt))
    samples = np.concatenate((np.zeros(merge), record.acceleration[window], rest))
    if split > 1:
        samples = np.interp(
            np.arange((samples.size - 1) * split + 1) / split, np.arange(samples.size), samples
        )
    if merge > 1:
        # Triangular weights hand every sample's impulse to the two steps beside it, so nothing is aliased.
        weights = 1 - np.abs(np.arange(1 - merge, merge)) / merge
        samples = np.convolve(samples, weights / merge, mode="same")[::merge]
    return Excitation(record.dt * merge / split, np.ascontiguousarray(samples))


def _strong_part(record: Record, period: float) -> slice:
    """From when any watched oscillator first passes 1 % of its peak, until all stay under 10 % for good."""
    periods = period * np.array(WATCHED_PERIODS)[:, None]
    count = record.acceleration.size
    decay = math.ceil(math.log(1e3) * periods.max() / (2 * math.pi * WATCHED_DAMPING) / record.dt)
    size = 2 ** math.ceil(math.log2(count + decay))
    ratios = np.fft.rfftfreq(size, record.dt) * periods
    response = np.fft.rfft(record.acceleration, size) / (1 - ratios**2 + 2j * WATCHED_DAMPING * ratios)
    sways = np.abs(np.fft.irfft(response, size))
    loudness = (sways / sways.max(axis=1, keepdims=True)).max(axis=0)[:count]
    heard, loud = np.flatnonzero(loudness > QUIET_START), np.flatnonzero(loudness > QUIET_END)
    if loud.size == 0 or loud[-1] > count - periods.max() / record.dt:
        return slice(None if loud.size == 0 else max(0, int(heard[0]) - math.ceil(period / record.dt)), None)
    return slice(max(0, int(heard[0]) - math.ceil(period / record.dt)), int(loud[-1]) + 1)
