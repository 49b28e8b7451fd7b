"""A site's hazard curves by period."""

import math
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from quakesheet.errors import InputError
from quakesheet.hazard.curve import HazardCurve
from quakesheet.hazard.periods import neighbours
from quakesheet.text import Text
from quakesheet.units import Array

# The intensities in g, at 475 years, outside which a wrong unit is likelier than a real site.
_PLAUSIBLE = (0.005, 4.0)


@dataclass(frozen=True)
class SiteHazard:
    """One curve for each period, in increasing order; or no periods and one curve, used at any period.

    `checksum` is the SHA-256 of the file it came from, and `notes` what its reader has to tell the user.
    """

    name: str
    periods: tuple[float, ...]
    curves: tuple[HazardCurve, ...]
    checksum: str = ""
    illustrative: bool = False
    notes: tuple[Text, ...] = ()
    title: Text | None = None
    """What messages call it, where `name` is a key and not the user's own word."""
    averaged: bool = False
    """Whether its one curve is of Sa averaged over a band of periods."""
    derived_from: HazardCurve | None = None
    """Such a curve, if its own were worked out from one, and so tell nothing of the site's spectrum."""

    def __post_init__(self) -> None:
        object.__setattr__(self, "periods", tuple(float(period) for period in self.periods))
        object.__setattr__(self, "curves", tuple(self.curves))
        valid = all(0 <= t < math.inf for t in self.periods) and all(a < b for a, b in pairwise(self.periods))
        if not valid or len(self.curves) != max(len(self.periods), 1):
            text = Text(
                "give one curve for each period, with the periods increasing from zero or more.",
                "dé una curva por periodo, con periodos crecientes y no negativos.",
            )
            raise InputError(text.about(self.label))

    @property
    def label(self) -> Text:
        return self.title or Text(self.name, self.name)

    def refuse_average(self) -> None:
        """Raises InputError if it has no curves of Sa at single periods."""
        if self.averaged:
            text = Text(
                "it is of Sa averaged over several periods, which only assessment, load-factors and retrofit "
                "can use. Give curves of Sa by period.",
                "es de Sa promediada en varios periodos, que solo usan assessment, load-factors y retrofit. "
                "Dé curvas de Sa por periodo.",
            )
            raise InputError(text.about(self.label))

    def curve(self, period: float) -> HazardCurve:
        """The curve at a period inside the table.

        Between tabulated periods, ln(intensity) at equal rate is linear in ln(period): the uniform hazard
        spectrum is straight in log-log. Next to a period of zero it is linear in the period itself.
        """
        self.refuse_average()
        if not self.periods:
            return self.curves[0]
        for tabulated, curve in zip(self.periods, self.curves, strict=True):
            if math.isclose(period, tabulated, rel_tol=1e-9):
                return curve
        first, last = self.periods[0], self.periods[-1]
        if first == last:
            text = Text(
                f"the period {period:.4g} s is outside the hazard table, whose one curve is for {first:g} s. "
                "Give curves on both sides of this period; for OpenQuake, the folder with a file for "
                "each period.",
                f"el periodo {period:.4g} s queda fuera de la tabla de peligro, cuya única curva es de "
                f"{first:g} s. Dé curvas a ambos lados de este periodo; con OpenQuake, la carpeta con "
                "un archivo por periodo.",
            )
            raise InputError(text.about(self.label))
        if not first < period < last:
            text = Text(
                f"the period {period:.4g} s is outside the hazard table, which runs from {first:g} to "
                f"{last:g} s. Add curves that reach this period.",
                f"el periodo {period:.4g} s queda fuera de la tabla de peligro, que va de {first:g} a "
                f"{last:g} s. Agregue curvas que abarquen este periodo.",
            )
            raise InputError(text.about(self.label))
        (short, _), (long, weight) = neighbours(self.periods, period)
        return _between(self.curves[short], self.curves[long], weight)

    def uniform_hazard(self, rate: float) -> Array:
        """The intensity in g exceeded at this annual rate, for each curve."""
        return np.array([curve.intensity(rate) for curve in self.curves])

    def warnings(self, period: float) -> tuple[Text, ...]:
        """What the user should know before relying on the curve at this period."""
        found = list(self.notes)
        if self.illustrative:
            found.append(
                Text(
                    "it is illustrative, not for design. Use your own site's hazard curves.",
                    "es ilustrativo, no sirve para diseño. Use las curvas de su sitio.",
                )
            )
        if not self.periods:
            found.append(
                Text(
                    "the hazard curve names no period and is used as it is. "
                    f"Check that it is for Sa at {period:.2f} s.",
                    "la curva de peligro no indica periodo y se usa tal cual. "
                    f"Revise que sea de Sa en {period:.2f} s.",
                )
            )
        found += implausibility(self.curve(period))
        return tuple(text.about(self.label) for text in found)


def implausibility(curve: HazardCurve) -> tuple[Text, ...]:
    """A warning, if the curve's size suggests a wrong unit."""
    intensity = curve.intensity(1 / 475)
    text = Text(
        f"{intensity:.3g} g at a return period of 475 years is implausible. "
        "Check the unit of the intensities, and that the rates are annual.",
        f"{intensity:.3g} g con periodo de retorno de 475 años no es verosímil. "
        "Revise la unidad de las intensidades y que las tasas sean anuales.",
    )
    if curve.rates[0] < 1 / 475 and intensity < curve.intensities[0] / 10:
        years = 1 / curve.rates[0]
        text = Text(
            f"even {curve.intensities[0]:.3g} g is exceeded only once in {years:,.0f} years, which is "
            "implausible except at a very quiet site. Check the site, and that the rates are annual.",
            f"incluso {curve.intensities[0]:.3g} g se excede solo una vez cada {years:,.0f} años, lo que solo "
            "es verosímil en un sitio muy tranquilo. Revise el sitio y que las tasas sean anuales.",
        )
    return () if _PLAUSIBLE[0] <= intensity <= _PLAUSIBLE[1] else (text,)


def _between(short: HazardCurve, long: HazardCurve, weight: float) -> HazardCurve:
    def blend(a: Array, b: Array) -> Array:
        return a ** (1 - weight) * b**weight

    # The ends move gradually from one curve's to the other's, so that nothing jumps with the period.
    top, bottom = blend(short.rates[[0, -1]], long.rates[[0, -1]])
    knots = np.concatenate((short.rates, long.rates))
    flats = np.concatenate([curve.rates[1:][np.diff(curve.rates) == 0] for curve in (short, long)])
    inner = knots[(knots < top * (1 - 1e-6)) & (knots > bottom * (1 + 1e-6))]
    rates = np.unique(np.concatenate(([top, bottom], inner)))[::-1]
    # A flat stretch has two intensities at one rate; the lower is found just above that rate.
    flat = rates[np.isin(rates, flats)]
    asked, rates = np.concatenate((rates, flat * (1 + 1e-12))), np.concatenate((rates, flat))
    order = np.argsort(-asked)
    intensities = blend(short.intensity(asked[order]), long.intensity(asked[order]))
    distinct = np.diff(np.log(intensities), prepend=-np.inf) > 1e-9
    return HazardCurve(intensities[distinct], rates[order][distinct])
