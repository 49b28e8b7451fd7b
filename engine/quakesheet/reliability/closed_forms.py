"""Cornell's rate, probabilities over a span of years, and the confidence that a limit is met."""

import math

from scipy.special import ndtr, ndtri

from quakesheet.reliability.checks import FRACTION, NOT_NEGATIVE, POSITIVE, number, refusal


def cornell_rate(
    k: float,
    r: float,
    a: float,
    b: float,
    demand_dispersion: float,
    capacity_median: float,
    capacity_dispersion: float = 0.0,
) -> float:
    """νf = k (C/a)^(−r/b) exp(½ (r/b)² (σD² + σC²)), for hazard k y^−r and median drift a y^b.

    With no capacity dispersion it is the rate of exceeding the drift C. It knows nothing of collapse, and
    overestimates where the real hazard curve bends below the power law, as it does at large drifts.
    """
    k, a = number(k, "k", POSITIVE), number(a, "a", POSITIVE)
    slope = number(r, "r", POSITIVE) / number(b, "b", POSITIVE)
    capacity = number(capacity_median, "capacity_median", POSITIVE)
    dispersion = math.hypot(
        number(demand_dispersion, "demand_dispersion", NOT_NEGATIVE),
        number(capacity_dispersion, "capacity_dispersion", NOT_NEGATIVE),
    )
    try:
        return math.exp(math.log(k) - slope * math.log(capacity / a) + (slope * dispersion) ** 2 / 2)
    except OverflowError:
        raise refusal(
            "the rate is too large to compute; check r and b, and give the dispersions as ratios (0.3).",
            "la tasa es demasiado grande para calcularla; revise r y b, y escriba las dispersiones "
            "como fracciones (0.3).",
            "r",
        ) from None


def probability(rate: float, years: float) -> float:
    """P = 1 − exp(−ν t): at least one Poisson event in that time."""
    return -math.expm1(-number(rate, "rate", NOT_NEGATIVE) * number(years, "years", NOT_NEGATIVE))


def reliability_index(probability: float) -> float:
    """β = −Φ⁻¹(P). A probability of 0 gives +∞, and 1 gives −∞."""
    return 0.0 - float(ndtri(number(probability, "probability", FRACTION)))


def confidence(factor: float, r: float, b: float, uncertainty: float) -> float:
    """Φ(½ (r/b) σUT + ln λ / σUT): the confidence that the failure rate is within the allowed one.

    `factor` is λ = φC/(γD), above 1 on the safe side, and `uncertainty` the total epistemic dispersion
    σUT. With no uncertainty the result is 0, ½ or 1 as λ is below, at or above 1.
    """
    log_factor = math.log(number(factor, "factor", POSITIVE))
    slope = number(r, "r", POSITIVE) / number(b, "b", POSITIVE)
    uncertainty = number(uncertainty, "uncertainty", NOT_NEGATIVE)
    if uncertainty == 0:
        return 0.5 if log_factor == 0 else float(log_factor > 0)
    return float(ndtr(slope * uncertainty / 2 + log_factor / uncertainty))
