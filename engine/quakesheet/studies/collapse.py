"""How often a frame collapses, and how far that figure depends on the records' fit to the site."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from quakesheet.reliability import Lognormal, Rate, failure_rate_by_intensity
from quakesheet.studies.average_sa import AverageSa
from quakesheet.studies.ida_statistics import Sample
from quakesheet.studies.response import Response
from quakesheet.units import Array

FIT_RATES = (1e-4, 0.01)
"""The records are compared with the site's spectrum at the median collapse intensity's rate, kept within these."""


@dataclass(frozen=True, eq=False)
class Collapse:
    """A lognormal fragility in average Sa, from the factors by which the records had to be scaled."""

    measure: AverageSa
    scales: Sample
    spectra: Array
    """Of the record that each curve was run under, by curve and period of the band."""
    modelling_dispersion: float

    @classmethod
    def of(cls, response: Response, measure: AverageSa, modelling_dispersion: float) -> "Collapse":
        curves = response.curves
        scales = Sample(
            np.array([curve.collapse_intensity / curve.record_intensity for curve in curves]),
            np.array([not curve.collapsed for curve in curves]),
            len(curves) / response.records if response.records > 1 else 1.0,
        )
        return cls(measure, scales, response.by_curve(measure.spectra), modelling_dispersion)

    @cached_property
    def of_records(self) -> Lognormal:
        """The fragility with the scatter between records alone."""
        return self.scales.times(np.exp(np.log(self.spectra).mean(axis=1))).fit()

    @property
    def fragility(self) -> Lognormal:
        return self._widened(self.of_records)

    @cached_property
    def rate(self) -> Rate:
        return failure_rate_by_intensity(self.measure.hazard, self.fragility)

    @cached_property
    def rates_by_period(self) -> Array:
        """What the rate would be with the records scaled, and the hazard read, at each one period of the band."""
        fragilities = (self._widened(self.scales.times(ordinates).fit()) for ordinates in self.spectra.T)
        pairs = zip(self.measure.curves, fragilities, strict=False)
        return np.array([failure_rate_by_intensity(*pair).value for pair in pairs])

    @property
    def spread(self) -> float | None:
        """The highest of the rates by period over the lowest."""
        rates = self.rates_by_period
        return float(rates.max() / rates.min()) if rates.size and rates.min() > 0 else None

    @property
    def fit_rate(self) -> float:
        return float(np.clip(self.measure.hazard.rate(self.of_records.median), *FIT_RATES))

    @cached_property
    def site_spectrum(self) -> Array:
        """The uniform hazard spectrum over the band, at `fit_rate`. Empty without curves by period."""
        return np.array([curve.intensity(self.fit_rate) for curve in self.measure.curves])

    @cached_property
    def records_spectrum(self) -> Array:
        """Their geometric mean, scaled to the same average as `site_spectrum`."""
        if not self.site_spectrum.size:
            return self.site_spectrum
        logs = np.log(self.measure.spectra).mean(axis=0)
        return np.exp(logs - logs.mean() + np.log(self.site_spectrum).mean())

    @property
    def misfit(self) -> float | None:
        """The root mean square of the logarithm of the records' spectrum over the site's."""
        logs = np.log(self.records_spectrum / self.site_spectrum)
        return float(np.sqrt(np.mean(logs**2))) if logs.size else None

    def _widened(self, fit: Lognormal) -> Lognormal:
        return Lognormal(fit.median, math.hypot(fit.dispersion, self.modelling_dispersion))
