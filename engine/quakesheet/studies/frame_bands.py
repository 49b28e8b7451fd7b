"""A frame's capacity under narrow-band and under broad-band records."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from quakesheet.analysis.ida import IdaCurve
from quakesheet.errors import InputError
from quakesheet.motions import Record
from quakesheet.motions.bands import Bands, band_groups, degraded_period
from quakesheet.studies.ida_statistics import Capacity, IdaStatistics
from quakesheet.studies.response import Response
from quakesheet.units import Array, G

LEAST_SOFTENING = 1.2
"""Of the secant stiffness. A brittle frame still needs a span of periods."""


@dataclass(frozen=True)
class BandCapacity:
    records: int
    mean_epsilon: float
    yielding: Capacity
    near_collapse: Capacity


@dataclass(frozen=True)
class FrameBands:
    """Intensities are Sa(T1, 5 %), by which ε is defined."""

    bands: Bands
    narrow: BandCapacity | None
    broad: BandCapacity | None
    ida_slopes: Array
    """By record, in g for a unit of drift, from yield to near collapse. NaN where the two coincide."""
    pushover_slope: float
    """The same of its two lines, from yield to the peak. NaN where it does not rise."""

    @property
    def slope_ratios(self) -> Array:
        return self.ida_slopes / self.pushover_slope


def find_bands(response: Response, records: Sequence[Record]) -> FrameBands | None:
    """None without two different records. `response` is one frame's, in Sa(T1, 5 %), pushed in its first mode.

    The longest degraded period is the secant one at the pushover's ultimate point.
    """
    pushover, curves = response.pushover, response.curves
    softening = pushover.stiffness * pushover.ultimate.roof / pushover.ultimate.base_shear
    try:
        bands = band_groups(
            records, response.period, degraded_period(response.period, max(softening, LEAST_SOFTENING))
        )
    except InputError:
        return None
    start, peak = pushover.yield_point, pushover.peak
    gained = (peak.base_shear - start.base_shear) / (response.modes.fundamental.participation**2 * G)
    slopes = [
        _slope(
            c.near_collapse.intensity - c.yield_point.intensity, c.near_collapse.drift - c.yield_point.drift
        )
        for c in curves
    ]
    narrow, broad = (
        _capacity([curves[i] for i in np.flatnonzero(members)], bands.epsilons[members])
        for members in (bands.narrow, ~bands.narrow)
    )
    return FrameBands(bands, narrow, broad, np.array(slopes), _slope(gained, peak.drift - start.drift))


def _slope(intensity: float, drift: float) -> float:
    return float(intensity / drift) if intensity > 0 and drift > 0 else math.nan


def _capacity(curves: Sequence[IdaCurve], epsilons: Array) -> BandCapacity | None:
    if not curves:
        return None
    statistics = IdaStatistics(curves)
    return BandCapacity(
        len(curves), float(epsilons.mean()), statistics.yielding(), statistics.near_collapse()
    )
