"""How much a result depends on which records were chosen."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray
from scipy.special import stdtrit

from quakesheet.units import Array

CONFIDENCE = 0.9
LEAST_RECORDS = 3


@dataclass(frozen=True)
class Interval:
    """A 90 % confidence interval for the choice of records. It leaves out errors of the model and hazard."""

    low: float
    high: float

    def plus(self, certain: float) -> "Interval":
        return Interval(float(certain + self.low), float(certain + self.high))


def draw_records(records: int, resamples: int, seed: int) -> NDArray[np.intp]:
    """By draw, the records in it. A study uses the same draws for all its designs."""
    count = resamples if records >= LEAST_RECORDS and resamples > 1 else 0
    return np.random.default_rng(seed).integers(records, size=(count, records)).astype(np.intp)


def with_their_frames(draws: NDArray[np.intp], pairing: Sequence[int]) -> NDArray[np.intp]:
    """Draws of records as draws of curves: each record brings all the simulated frames that it shook."""
    if not pairing:
        return draws
    groups = [np.flatnonzero(np.equal(pairing, record)) for record in sorted(set(pairing))]
    most = max(map(len, groups))
    curves = np.array([np.resize(group, most) for group in groups])
    return curves[draws].reshape(len(draws), curves.size)


def interval(estimate: float, resampled: Array, records: int) -> Interval | None:
    """Student's interval on the logarithm, since the draws' own percentiles are too narrow for few records."""
    if resampled.size == 0 or estimate <= 0:
        return None
    logs = np.log(np.maximum(resampled, 1e-6 * estimate))
    deviation = logs.std(ddof=1) * math.sqrt(records / (records - 1))
    reach = math.exp(stdtrit(records - 1, (1 + CONFIDENCE) / 2) * deviation)
    return Interval(estimate / reach, estimate * reach)


def percentile_interval(resampled: Array) -> Interval | None:
    """For draws that are mirrored about the records' own estimate, and so already allow for their number."""
    if resampled.size == 0:
        return None
    return Interval(
        *np.quantile(resampled, [(1 - CONFIDENCE) / 2, (1 + CONFIDENCE) / 2], method="hazen").tolist()
    )


def student_interval(estimate: float, resampled: Array, records: int) -> Interval | None:
    """For a difference, which may have either sign."""
    if resampled.size == 0:
        return None
    deviation = resampled.std(ddof=1) * math.sqrt(records / (records - 1))
    reach = float(stdtrit(records - 1, (1 + CONFIDENCE) / 2) * deviation)
    return Interval(-reach, reach).plus(estimate)
