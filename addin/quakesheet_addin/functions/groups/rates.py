"""Annual rates of failure and of drift, and what follows from them."""

import math

from quakesheet import reliability
from quakesheet.reliability import Lognormal
from quakesheet.reliability.checks import NOT_NEGATIVE, POSITIVE, refusal
from quakesheet.units import Array
from quakesheet_addin.functions import slips
from quakesheet_addin.functions.declaration import Group, each, series, series_or_single, single
from quakesheet_addin.functions.groups.hazard import CURVE, EXAMPLE_CURVE
from quakesheet_addin.layout.catalogue import Catalogue

words = Catalogue(__file__)

GROUP = Group(words.text("rates_and_reliability"))

DEMAND = (
    series("levels", POSITIVE, words.text("demand.levels")),
    series("medians", POSITIVE, words.text("demand.medians")),
    series_or_single("dispersions", slips.DISPERSION, words.text("demand.dispersions")),
)
COLLAPSE = (
    single("collapse_median", POSITIVE, words.text("collapse.collapse_median")).or_else(None),
    single("collapse_dispersion", slips.DISPERSION, words.text("collapse.collapse_dispersion")).or_else(None),
)
CAPACITY_DISPERSION = single("capacity_dispersion", slips.DISPERSION, words.text("capacity_dispersion"))
HAZARD_SLOPE = single("r", POSITIVE, words.text("hazard_slope.r"))
DEMAND_SLOPE = single("b", POSITIVE, words.text("demand_slope.b"))
EXAMPLE_DEMAND = ([0.1, 0.4, 0.8], [0.003, 0.012, 0.027], [0.2, 0.3, 0.4])


@GROUP.declare(
    "QS_FAILURE_RATE",
    words.text("failure_rate.help"),
    *CURVE,
    single("median", POSITIVE, words.text("failure_rate.median")),
    single("dispersion", slips.DISPERSION, words.text("failure_rate.dispersion")),
    example=(*EXAMPLE_CURVE, 1.1, 0.4),
)
def failure_rate(intensities: Array, rates: Array, median: float, dispersion: float) -> float:
    hazard, fragility = slips.hazard_curve(intensities, rates), Lognormal(median, dispersion)
    slips.check_in_g(median, "median", hazard)
    rate = reliability.failure_rate_by_intensity(hazard, fragility).value
    slips.check_start(
        hazard, rate, lambda curve: reliability.failure_rate_by_intensity(curve, fragility).value
    )
    return rate


@GROUP.declare(
    "QS_DEMAND_RATE",
    words.text("demand_rate.help"),
    *CURVE,
    *DEMAND,
    each("drift", POSITIVE, words.text("demand_rate.drift")),
    *COLLAPSE,
    example=(*EXAMPLE_CURVE, *EXAMPLE_DEMAND, 0.012),
)
def demand_rate(
    intensities: Array,
    rates: Array,
    levels: Array,
    medians: Array,
    dispersions: Array,
    drift: Array,
    collapse_median: float | None,
    collapse_dispersion: float | None,
) -> Array:
    hazard = slips.hazard_curve(intensities, rates)
    demand = slips.demand_model(hazard, levels, medians, dispersions, collapse_median, collapse_dispersion)
    slips.check_drifts(drift, "drift")
    found = reliability.demand_hazard(hazard, demand, drift)
    slips.check_start(
        hazard, found.max(), lambda curve: reliability.demand_hazard(curve, demand, drift.min())[0]
    )
    return found


@GROUP.declare(
    "QS_FAILURE_RATE_DRIFT",
    words.text("failure_rate_drift.help"),
    *CURVE,
    *DEMAND,
    single("capacity_median", slips.DRIFT, words.text("failure_rate_drift.capacity_median")),
    CAPACITY_DISPERSION,
    *COLLAPSE,
    example=(*EXAMPLE_CURVE, *EXAMPLE_DEMAND, 0.03, 0.25),
)
def failure_rate_drift(
    intensities: Array,
    rates: Array,
    levels: Array,
    medians: Array,
    dispersions: Array,
    capacity_median: float,
    capacity_dispersion: float,
    collapse_median: float | None,
    collapse_dispersion: float | None,
) -> float:
    hazard, capacity = slips.hazard_curve(intensities, rates), Lognormal(capacity_median, capacity_dispersion)
    demand = slips.demand_model(hazard, levels, medians, dispersions, collapse_median, collapse_dispersion)
    rate = reliability.failure_rate_by_drift(hazard, demand, capacity).value
    slips.check_start(
        hazard, rate, lambda curve: reliability.failure_rate_by_drift(curve, demand, capacity).value
    )
    return rate


@GROUP.declare(
    "QS_FAILURE_RATE_CORNELL",
    words.text("failure_rate_cornell.help"),
    single("k", POSITIVE, words.text("failure_rate_cornell.k")),
    HAZARD_SLOPE,
    single("a", POSITIVE, words.text("failure_rate_cornell.a")),
    DEMAND_SLOPE,
    single("demand_dispersion", slips.DISPERSION, words.text("failure_rate_cornell.demand_dispersion")),
    single("capacity_median", POSITIVE, words.text("failure_rate_cornell.capacity_median")),
    CAPACITY_DISPERSION,
    example=(0.0001, 3, 0.03, 1, 0.3, 0.04, 0.25),
)
def failure_rate_cornell(
    k: float,
    r: float,
    a: float,
    b: float,
    demand_dispersion: float,
    capacity: float,
    capacity_dispersion: float,
) -> float:
    # The equation holds in any unit that a and the capacity share, so only a mismatch is refused.
    mismatch = abs(math.log(capacity) - math.log(a)) / b > math.log(slips.HUGE_INTENSITY)
    if mismatch and max(a, capacity) > slips.LARGEST_DRIFT > min(a, capacity):
        raise refusal(*words.pair("and_capacity_median_seem"), "a" if a > capacity else "capacity_median")
    return reliability.cornell_rate(k, r, a, b, demand_dispersion, capacity, capacity_dispersion)


@GROUP.declare(
    "QS_PROBABILITY",
    words.text("probability.help"),
    single("rate", NOT_NEGATIVE, words.text("probability.rate")),
    single("years", NOT_NEGATIVE, words.text("probability.years")),
    example=(0.0021, 50),
)
def probability(rate: float, years: float) -> float:
    if rate > 10 and years >= 1:
        raise refusal(*words.pair("looks_like_return_period", rate=rate), "rate")
    return reliability.probability(rate, years)


GROUP.declare(
    "QS_BETA",
    words.text("beta.help"),
    single("probability", slips.OPEN_FRACTION, words.text("beta.probability")),
    example=(0.001,),
)(reliability.reliability_index)

GROUP.declare(
    "QS_CONFIDENCE",
    words.text("confidence.help"),
    single("factor", POSITIVE, words.text("confidence.factor")),
    HAZARD_SLOPE,
    DEMAND_SLOPE,
    single("uncertainty", slips.DISPERSION, words.text("confidence.uncertainty")),
    example=(1.2, 3, 1, 0.3),
)(reliability.confidence)
