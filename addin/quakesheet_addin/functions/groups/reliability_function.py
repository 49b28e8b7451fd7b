"""The stiffness-loss index, and reliability functions fitted to it."""

import math
from dataclasses import astuple

import numpy as np

from quakesheet.reliability.checks import FRACTION, NOT_NEGATIVE, POSITIVE, Rule, refusal, same_length
from quakesheet.reliability.reliability_function import ReliabilityFunction, fit_reliability_function
from quakesheet.reliability.stiffness_loss import Crossing, stiffness_loss
from quakesheet.units import Array, G
from quakesheet_addin.functions import slips
from quakesheet_addin.functions.declaration import Group, each, series, single
from quakesheet_addin.layout.catalogue import Catalogue

words = Catalogue(__file__)

GROUP = Group(words.text("reliability_functions"))

STIFFEST_SECANT = 2
"""Over the initial stiffness. Higher modes do not explain more than this; a wrong unit does."""
LEAST_VARIANCE = 1e-6
"""Less is what a fit to points with no scatter leaves, and would make β any size."""
ETA = Rule(lambda x: (x > 0) & (x <= 20), words.text("ratio_above_0"))
ROOF = Rule(lambda x: (x > 0) & (x <= 5), words.text("metres_above_0_and_up"))
_FUNCTION = (
    each("eta", ETA, words.text("function.eta")),
    single("a", slips.ANY, words.text("function.a")),
    single("var_constant", slips.ANY, words.text("function.var_constant")),
    single("var_slope", slips.ANY, words.text("function.var_slope")),
)
_EXAMPLE = (0.55, -0.312, 0.0025, 0)


@GROUP.declare(
    "QS_STIFFNESS_LOSS",
    words.text("stiffness_loss.help"),
    single("base_shear", NOT_NEGATIVE, words.text("stiffness_loss.base_shear")),
    single("roof", POSITIVE, words.text("stiffness_loss.roof")),
    single("initial_stiffness", POSITIVE, words.text("stiffness_loss.initial_stiffness")),
    example=(38, 12, 7.07),
)
def loss(base_shear: float, roof: float, initial_stiffness: float) -> float:
    if base_shear / roof > STIFFEST_SECANT * initial_stiffness:
        raise refusal(*words.pair("it_is_far_below_base_shear"), "initial_stiffness")
    return stiffness_loss(base_shear / roof, initial_stiffness)


@GROUP.declare(
    "QS_NORMALIZED_INTENSITY",
    words.text("normalized_intensity.help"),
    each("intensity", POSITIVE, words.text("normalized_intensity.intensity")),
    single("period", POSITIVE, words.text("normalized_intensity.period")),
    single("peak_roof", ROOF, words.text("normalized_intensity.peak_roof")),
    example=(0.5, 0.4, 0.1543),
)
def normalized_intensity(intensity: Array, period: float, peak_roof: float) -> Array:
    slips.check_in_g(intensity.max(), "intensity")
    return intensity * G * (period / (2 * math.pi)) ** 2 / peak_roof


@GROUP.declare(
    "QS_RELIABILITY_FIT",
    words.text("reliability_fit.help"),
    series("indices", FRACTION, words.text("reliability_fit.indices")),
    series("etas", ETA, words.text("reliability_fit.etas")),
    series("lower_etas", NOT_NEGATIVE, words.text("reliability_fit.lower_etas")).or_else(None),
    example=(
        [0.2, 0.2, 0.4, 0.4, 0.6, 0.6, 0.8, 0.8, 1, 1],
        [0.41, 0.45, 0.47, 0.54, 0.55, 0.65, 0.64, 0.77, 0.86, 0.95],
    ),
)
def reliability_fit(indices: Array, etas: Array, lower_etas: Array | None) -> tuple[float, ...]:
    same_length(indices=indices, etas=etas)
    lows = np.where(indices < 1, etas, 0.0) if lower_etas is None else lower_etas
    same_length(indices=indices, lower_etas=lows)
    if (lows > etas).any():
        raise refusal(*words.pair("it_is_above_its_eta"), "lower_etas", int(np.argmax(lows > etas)))
    return astuple(fit_reliability_function(list(map(Crossing, indices, lows, etas))))


def _at_collapse(a: float, a1: float, b1: float) -> ReliabilityFunction:
    function = ReliabilityFunction(a, 0.0, 0.0, a1, b1)
    if a1 + b1 < LEAST_VARIANCE:
        raise refusal(*words.pair("it_is_all_but_zero"), "a1 + b1")
    return function


@GROUP.declare("QS_RELIABILITY_BETA", words.text("reliability_beta.help"), *_FUNCTION, example=_EXAMPLE)
def reliability_beta(eta: Array, a: float, a1: float, b1: float) -> Array:
    return _at_collapse(a, a1, b1).beta(eta)


@GROUP.declare("QS_RELIABILITY_PF", words.text("reliability_pf.help"), *_FUNCTION, example=_EXAMPLE)
def reliability_pf(eta: Array, a: float, a1: float, b1: float) -> Array:
    return _at_collapse(a, a1, b1).failure_probability(eta)
