"""The hazard of Sa averaged over several periods, from the curves of each."""

import numpy as np

from quakesheet.hazard.curve import HazardCurve
from quakesheet.hazard.periods import neighbours
from quakesheet.hazard.site import SiteHazard
from quakesheet.units import Array

MOST_POINTS = 40


def average_hazard(site: SiteHazard, periods: Array) -> HazardCurve:
    """At each rate, the geometric mean of the uniform hazard spectrum at these periods.

    That takes the ordinates to be perfectly correlated. They are not, so the true curve is lower: by about
    exp(r² σ²/2) in rate, for a slope r and a dispersion σ of the ordinates about their own average.
    """
    if periods.size == 1 or not site.periods:
        return site.curve(float(periods[0]))
    weights = np.zeros(len(site.curves))
    for period in periods.tolist():
        for index, weight in neighbours(site.periods, period):
            weights[index] += weight / periods.size
    curves, weights = [site.curves[index] for index in np.flatnonzero(weights)], weights[weights > 0]
    top, last = np.exp(weights @ np.log([curve.rates[[0, -1]] for curve in curves]))
    bottom = min(last, top / 10)
    knots = np.concatenate([curve.rates for curve in curves])
    rates = np.unique(np.append(knots[(knots < top / 1.001) & (knots > bottom * 1.001)], (top, bottom)))[::-1]
    # Rates that differ only by rounding would give one intensity twice.
    rates = rates[np.diff(np.log(rates), prepend=np.inf) < -1e-9]
    if rates.size > MOST_POINTS:
        rates = np.geomspace(top, bottom, MOST_POINTS)
    return HazardCurve(np.exp(weights @ np.log([_continued(curve, rates) for curve in curves])), rates)


def _continued(curve: HazardCurve, rates: Array) -> Array:
    """The intensity at each rate. Above the curve's first rate, a head that is nearly level is given a slope of 1."""
    first = curve.rates[0]
    slope = max(np.log(first / curve.rates[1]) / np.log(curve.intensities[1] / curve.intensities[0]), 1.0)
    beyond = curve.intensities[0] * (rates / first) ** (-1 / slope)
    return np.where(rates > first * (1 + 1e-9), beyond, curve.intensity(np.minimum(rates, first)))
