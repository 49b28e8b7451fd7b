"""Sa averaged over a band of periods: the one measure of intensity in which all designs of a building are judged."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from quakesheet.errors import InputError, Problem
from quakesheet.hazard import HazardCurve, SiteHazard
from quakesheet.hazard.averaging import average_hazard
from quakesheet.hazard.conversion import convert_hazard
from quakesheet.motions import Record, response_spectrum
from quakesheet.reliability import Lognormal
from quakesheet.text import Text
from quakesheet.units import Array

BAND = (0.2, 3.0)
"""Over the building's period: from its higher modes to its period near collapse (Eads, Miranda and Lignos, 2015)."""
BAND_PERIODS = 29
DERIVED_PERIODS = np.geomspace(0.01, 10, 49)


@dataclass(frozen=True)
class CollapseOptions:
    """How the rate of collapse is found."""

    modelling_dispersion: float = 0.35
    """What the model leaves uncertain in the collapse intensity. It adds in quadrature to the records' scatter."""
    band: tuple[float, float] | None = None
    """The shortest and longest period over which Sa is averaged. None is 0.2 to 3 times the building's."""

    def __post_init__(self) -> None:
        if not 0 <= self.modelling_dispersion <= 1.5:
            text = Text("Give a dispersion from 0 to 1.5.", "Dé una dispersión de 0 a 1.5.")
            raise InputError(Problem(text, "modelling_dispersion"))
        if self.band and not 0 < self.band[0] <= self.band[1] < math.inf:
            text = Text(
                "The band must run from a period above zero to a longer one.",
                "La banda debe ir de un periodo mayor que cero a otro más largo.",
            )
            raise InputError(Problem(text, "band_end"))


@dataclass(frozen=True, eq=False)
class AverageSa:
    """The geometric mean of Sa(T, 5 %) at evenly spaced periods."""

    site: SiteHazard
    periods: Array
    hazard: HazardCurve
    spectra: Array
    """By record and period, unscaled."""

    @classmethod
    def of(
        cls, records: Sequence[Record], site: SiteHazard, options: CollapseOptions, period: float
    ) -> "AverageSa":
        """The usual band is cut to the hazard's periods. A lone curve leaves only the building's own period."""
        if options.band:
            band = options.band
        elif site.periods:
            band = max(BAND[0] * period, site.periods[0]), min(BAND[1] * period, site.periods[-1])
        else:
            band = period, period
        periods = _spaced(band)
        hazard = site.derived_from or average_hazard(site, periods)
        return cls(
            site, periods, hazard, np.array([response_spectrum(record, periods) for record in records])
        )

    @property
    def intensities(self) -> Array:
        """Of each record, unscaled."""
        return _averaged(self.spectra)

    @property
    def band(self) -> tuple[float, float]:
        return float(self.periods[0]), float(self.periods[-1])

    @cached_property
    def curves(self) -> tuple[HazardCurve, ...]:
        """The site's, at each period of the band. None if they are not the site's own but were derived."""
        if self.periods.size == 1 or self.site.derived_from or not self.site.periods:
            return ()
        inside = np.clip(self.periods, self.site.periods[0], self.site.periods[-1])
        return tuple(map(self.site.curve, inside.tolist())) if np.allclose(inside, self.periods) else ()


def curves_by_period(site: SiteHazard, records: Sequence[Record], options: CollapseOptions) -> SiteHazard:
    """Curves of Sa(T), for a site that has only one of average Sa: that one, times the records' own ratios."""
    if not options.band:
        text = Text(
            "The hazard is of average Sa, and its file does not say over which periods. Give the band's ends.",
            "El peligro es de Sa promedio, y su archivo no dice en qué periodos. Dé los extremos de la banda.",
        )
        raise InputError(Problem(text, "band_start"))
    averages = _averaged(np.array([response_spectrum(record, _spaced(options.band)) for record in records]))
    ratios = np.array([response_spectrum(record, DERIVED_PERIODS) for record in records]) / averages[:, None]
    fits = map(Lognormal.fit, ratios.T)
    curves = tuple(convert_hazard(site.curves[0], fit.median, min(fit.dispersion, 2.0)) for fit in fits)
    note = Text(
        "it is of average Sa. Figures in Sa at one period, such as the rate of near collapse, rest on curves "
        "derived from it with the records' spectra, and the records' fit to the site cannot be checked.",
        "es de Sa promedio. Las cifras en Sa de un solo periodo, como la tasa de colapso incipiente, usan curvas "
        "derivadas con los espectros de los registros, y no se puede revisar si estos corresponden al sitio.",
    )
    notes = (*site.notes, note)
    return replace(
        site,
        periods=tuple(DERIVED_PERIODS),
        curves=curves,
        notes=notes,
        averaged=False,
        derived_from=site.curves[0],
    )


def _spaced(band: tuple[float, float]) -> Array:
    return np.linspace(*band, BAND_PERIODS if band[1] > band[0] else 1)


def _averaged(spectra: Array) -> Array:
    return np.exp(np.log(spectra).mean(axis=1))


def check_band(site: SiteHazard, options: CollapseOptions) -> None:
    """Raises InputError if the site has no curves for a band that was given."""
    if site.derived_from or not (band := options.band):
        return
    if not site.periods and band[0] < band[1]:
        text = Text(
            "The hazard is one curve with no period. Say that it is of average Sa, or leave the band empty.",
            "El peligro es una sola curva sin periodo. Indique que es de Sa promedio, o deje vacía la banda.",
        )
        raise InputError(Problem(text, "band_start"))
    for period, field in zip(band, ("band_start", "band_end"), strict=True):
        try:
            site.curve(period)
        except InputError as error:
            raise InputError(*(replace(problem, field=field) for problem in error.problems)) from error
