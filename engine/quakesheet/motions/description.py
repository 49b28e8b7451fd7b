"""The figures by which engineers tell one record from another."""

from dataclasses import dataclass

import numpy as np

from quakesheet.motions.baseline import drifts
from quakesheet.motions.kinematics import integral
from quakesheet.motions.record import Record
from quakesheet.motions.spectra import response_spectrum
from quakesheet.units import Array, G

PERIODS = np.geomspace(0.04, 10, 112)
"""5 % apart: where a record's spectrum is kept for a first ranking, and its peak is sought."""


@dataclass(frozen=True, slots=True)
class Description:
    """Of the record as it is: one with a drifting baseline has too large a peak velocity."""

    dt: float
    samples: int
    pga: float
    """g."""
    pgv: float
    """m/s."""
    arias_intensity: float
    """m/s."""
    significant_duration: float
    """Seconds from 5 % to 95 % of the Arias intensity."""
    dominant_period: float
    """Of the highest Sa at 5 % damping, between 0.04 and 10 s."""
    drifts: bool
    """Whether the ground seems to travel: its mean velocity is over a fifth of the peak."""

    @property
    def duration(self) -> float:
        return (self.samples - 1) * self.dt


def describe_record(record: Record) -> Description:
    return describe_with_spectrum(record)[0]


def describe_with_spectrum(record: Record) -> tuple[Description, Array]:
    """The description, and Sa at `PERIODS`."""
    spectrum = response_spectrum(record, PERIODS)
    peak = int(np.argmax(spectrum))
    near = np.geomspace(PERIODS[max(peak - 1, 0)], PERIODS[min(peak + 1, len(PERIODS) - 1)], 11)
    start, end = arias_times(record.acceleration, record.dt, 0.05, 0.95)
    description = Description(
        record.dt,
        len(record.acceleration),
        record.pga,
        peak_velocity(record),
        arias_intensity(record),
        end - start,
        float(near[np.argmax(response_spectrum(record, near))]),
        drifts(record.acceleration, record.dt),
    )
    return description, spectrum


def peak_velocity(record: Record) -> float:
    return float(np.abs(integral(record.acceleration, record.dt)).max())


def arias_intensity(record: Record) -> float:
    """π/2g ∫ a² dt, in m/s."""
    return float(np.pi / (2 * G) * integral(record.acceleration**2, record.dt)[-1])


def arias_times(acceleration: Array, dt: float, first: float, last: float) -> tuple[float, float]:
    """When these shares of the Arias intensity are reached."""
    energy = integral((acceleration / np.abs(acceleration).max()) ** 2, dt)
    start, end = np.interp(energy[-1] * np.array([first, last]), energy, np.arange(len(energy)) * dt)
    return float(start), float(end)
