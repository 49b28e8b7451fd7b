"""A finished run, from which the workbook's outputs are read."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from quakesheet.motions import response_spectrum
from quakesheet.studies.records import RecordsInputs, RecordsStudy
from quakesheet.text import Text
from quakesheet.units import Array
from quakesheet_addin.kinds.records import shared
from quakesheet_addin.kinds.records.saving import Places, Saved


@dataclass(frozen=True)
class Run:
    inputs: RecordsInputs
    study: RecordsStudy
    places: Places
    saved: Saved
    target_in_words: Text

    @property
    def target_intensity(self) -> float:
        return float(self.inputs.target.at(self.inputs.period))

    @cached_property
    def drawn_periods(self) -> Array:
        """The periods of the charts: well past those compared, as far as the target reaches."""
        known, period = self.inputs.target.periods, self.inputs.period
        longest = min(max(5, 1.3 * self.inputs.rules.longest * period), known[-1])
        return np.union1d(known[0] + (longest - known[0]) * shared.DRAWN_PERIODS, period)

    @cached_property
    def drawn_target(self) -> Array:
        return self.inputs.target.at(self.drawn_periods)

    @cached_property
    def drawn_spectra(self) -> Array:
        """The scaled spectrum of each chosen record."""
        return np.array(
            [c.factor * response_spectrum(c.record, self.drawn_periods) for c in self.study.selection.chosen]
        )
