"""The mean frame, which turns an intensity into η = Sd(T1)/uF; and its one-degree reference system."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from quakesheet.analysis.linear import Modes
from quakesheet.analysis.pushover import Pushover
from quakesheet.motions import Record, spectral_acceleration
from quakesheet.motions.inelastic import ductility_demand
from quakesheet.reliability.stiffness_loss import Crossing, crossings
from quakesheet.units import G

_OVERLOADS = 1.02 ** np.arange(-2, 222)
"""The intensities tried on the reference system, over that at which it yields: up to 80 times."""


@dataclass(frozen=True)
class MeanFrame:
    modes: Modes
    pushover: Pushover

    @property
    def period(self) -> float:
        return self.modes.fundamental.period

    @property
    def unit_intensity(self) -> float:
        """The Sa, in g, at which η is 1: ω² uF / g, with uF the roof's displacement at peak shear."""
        return (2 * math.pi / self.period) ** 2 * self.pushover.peak.roof / G

    @property
    def yield_intensity(self) -> float:
        """The Sa, in g, at which the first mode takes the roof to the two lines' yield point."""
        roof_over_sd = float(self.modes.fundamental.participation * self.modes.fundamental.shape[-1])
        return (2 * math.pi / self.period) ** 2 * self.pushover.yield_point.roof / roof_over_sd / G

    @property
    def hardening(self) -> float:
        """The second line's slope over the first's."""
        start, end = self.pushover.yield_point, self.pushover.peak
        if end.roof <= start.roof:
            return 0.0
        return max(
            (end.base_shear - start.base_shear) / (end.roof - start.roof) / self.pushover.stiffness, 0.0
        )

    def reference_crossings(
        self, record: Record, damping: float, levels: Sequence[float]
    ) -> tuple[Crossing, ...]:
        """Of an oscillator with the first mode's period and mass, and the pushover's two lines.

        It never degrades, so it is taken to collapse on passing the pushover's ultimate displacement.
        """
        # A record scaled up is the same as a strength scaled down.
        strengths = spectral_acceleration(record, self.period) / _OVERLOADS
        ductility = np.maximum(ductility_demand(record, self.period, strengths, damping, self.hardening), 1.0)
        indices = np.where(
            ductility > self.pushover.ductility, 1.0, (1 - self.hardening) * (1 - 1 / ductility)
        )
        return crossings(_OVERLOADS * self.yield_intensity / self.unit_intensity, indices, levels)
