"""A demand hazard curve as it is given: drifts and their annual rates of exceedance."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from quakesheet.cost.damage import Exposure, damage_index
from quakesheet.reliability.checks import NOT_NEGATIVE, POSITIVE, column, refusal, rising_order, same_length
from quakesheet.reliability.integration import RateCurve
from quakesheet.units import Array

ROUNDING = 1e-9


@dataclass(frozen=True)
class DriftCurve:
    """`rates` holds the points with a positive rate; `log_largest` is where the first zero ends them."""

    rates: RateCurve
    log_largest: float
    exposure: Exposure

    def drift(self, log_drift: Array) -> Array:
        """Capped at the collapse drift, since a curve that ends flat gives no finite drift to collapses."""
        collapse = self.exposure.collapse_drift
        log_drift = np.minimum(log_drift, self.log_largest)
        return np.where(log_drift >= np.log(collapse), collapse, np.exp(np.minimum(log_drift, 0)))

    def index(self, log_drift: Array) -> Array:
        return damage_index(self.drift(log_drift), self.exposure.yield_drift, self.exposure.collapse_drift)


def drift_curve(drifts: ArrayLike, rates: ArrayLike, exposure: Exposure) -> DriftCurve | None:
    """The checked curve, or None when no event on it passes the yield drift."""
    drifts, rates = column(drifts, "drifts", POSITIVE, least=2), column(rates, "rates", NOT_NEGATIVE)
    same_length(drifts=drifts, rates=rates)
    order = rising_order(drifts, "drifts")
    drifts, rates = drifts[order], rates[order]
    rising = order[1:][rates[1:] > rates[:-1] * (1 + ROUNDING)]
    if rising.size:
        raise refusal(
            "the rate rises with the drift; give annual rates of exceedance, not return periods.",
            "la tasa crece con la distorsión; indique tasas anuales de excedencia, no periodos de retorno.",
            "rates",
            int(rising[0]),
        )
    first, dy = drifts[0], exposure.yield_drift
    if first > dy * (1 + ROUNDING):
        raise refusal(
            f"the curve starts at {first:g}, above the yield drift {dy:g}, so the most frequent damage "
            "would be left out; extend it down to the yield drift, with drifts as ratios.",
            f"la curva empieza en {first:g}, arriba de la distorsión de fluencia {dy:g}, y se omitiría el "
            "daño más frecuente; extiéndala hasta la fluencia, con las distorsiones como fracciones.",
            "drifts",
        )
    reached = rates > 0
    largest = drifts[~reached].min(initial=np.inf)
    if not reached.any() or largest <= dy:
        return None
    curve = RateCurve(drifts[reached], np.minimum.accumulate(rates[reached]))
    return DriftCurve(curve, float(np.log(largest)), exposure)
