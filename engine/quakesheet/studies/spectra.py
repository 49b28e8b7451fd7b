"""The records' spectra, to be set beside the design spectrum."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from quakesheet.motions import Record, response_spectrum
from quakesheet.units import Array

PERIODS = np.geomspace(0.05, 5.0, 70)


@dataclass(frozen=True)
class Spectra:
    periods: Array
    accelerations: Array
    """By record and period: unscaled, in g, at 5 % damping."""

    @classmethod
    def of(cls, records: Sequence[Record]) -> "Spectra":
        return cls(PERIODS, np.array([response_spectrum(record, PERIODS) for record in records]))
