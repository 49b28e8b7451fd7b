"""Oscillators under noise, and the capacity and intensity of uncertain one-storey frames."""

import math

from quakesheet.reliability import random_vibration as vibration
from quakesheet.reliability.checks import NOT_NEGATIVE, POSITIVE, Rule
from quakesheet.reliability.random_vibration.crossings import first_passage
from quakesheet.reliability.random_vibration.frames import ABOVE_ONE, CAPACITY_VARIATION
from quakesheet.reliability.random_vibration.springs import Elastic
from quakesheet.units import CM, Array
from quakesheet_addin.functions import slips
from quakesheet_addin.functions.declaration import Group, each, single, word
from quakesheet_addin.layout.catalogue import Catalogue

words = Catalogue(__file__)

GROUP = Group(words.text("oscillators"))

# Powers of these stay within what a number can hold.
_MODERATE = Rule(lambda x: (x >= 1e-20) & (x <= 1e20), words.text("number_from_1e_20_to_1e"))


SPRING = (
    word(
        "law",
        {
            "linear": ("lineal",),
            "cubic": ("cubico", "cubica"),
            "arctan": ("arctangent", "arcotangente", "atan"),
        },
        words.text("spring.law"),
    ),
    single("parameter", _MODERATE, words.text("spring.parameter")),
)
RICE = (
    single("deviation", POSITIVE, words.text("rice.deviation")),
    single("velocity_deviation", POSITIVE, words.text("rice.velocity_deviation")),
    each("threshold", NOT_NEGATIVE, words.text("rice.threshold")),
)


def _spring(law: str, parameter: float) -> Elastic:
    if law == "arctan":
        return vibration.Arctangent(parameter, 1.0)
    return vibration.Polynomial(cubic=parameter) if law == "cubic" else vibration.Polynomial(parameter)


@GROUP.declare(
    "QS_WHITE_NOISE_VARIANCE",
    words.text("white_noise_variance.help"),
    *SPRING,
    single("intensity", _MODERATE, words.text("white_noise_variance.intensity")),
    word(
        "method",
        {"exact": ("exacto", "exacta"), "linearized": ("linearised", "linealizado", "linealizada")},
        words.text("exact.method"),
    ).or_else("exact"),
    example=("cubic", 1, 1, "linearized"),
)
def white_noise_variance(law: str, parameter: float, intensity: float, method: str) -> float:
    variance = vibration.exact_variance if method == "exact" else vibration.linearized_variance
    return variance(_spring(law, parameter), intensity)


@GROUP.declare(
    "QS_EQUIVALENT_STIFFNESS",
    words.text("equivalent_stiffness.help"),
    *SPRING,
    single("deviation", _MODERATE, words.text("equivalent_stiffness.deviation")),
    example=("arctan", 1, 0.5),
)
def equivalent_stiffness(law: str, parameter: float, deviation: float) -> float:
    return vibration.equivalent_stiffness(_spring(law, parameter), deviation, "secant")


@GROUP.declare("QS_CROSSING_RATE", words.text("crossing_rate.help"), *RICE, example=(2, 12, 6))
def crossing_rate(deviation: float, velocity_deviation: float, threshold: Array) -> Array:
    return vibration.crossing_rate(deviation, velocity_deviation, threshold)


@GROUP.declare(
    "QS_FIRST_PASSAGE",
    words.text("first_passage.help"),
    *RICE,
    single("duration", POSITIVE, words.text("first_passage.duration")),
    example=(2, 12, 6, 20),
)
def passage(deviation: float, velocity_deviation: float, threshold: Array, duration: float) -> Array:
    return first_passage(duration * vibration.crossing_rate(deviation, velocity_deviation, threshold))


@GROUP.declare(
    "QS_DUCTILITY_CAPACITY",
    words.text("ductility_capacity.help"),
    single("nominal_ductility", ABOVE_ONE, words.text("ductility_capacity.nominal_ductility")),
    single("variation", CAPACITY_VARIATION, words.text("ductility_capacity.variation")),
    example=(4, 0.15),
)
def ductility_capacity(nominal_ductility: float, variation: float) -> tuple[float, float, float]:
    capacity = vibration.ductility_capacity(nominal_ductility, variation)
    return capacity.mean, math.log(capacity.excess.median), capacity.excess.dispersion


@GROUP.declare(
    "QS_LARGEST_VELOCITY",
    words.text("largest_velocity.help"),
    single("probability", slips.OPEN_FRACTION, words.text("largest_velocity.probability")),
    single("years", POSITIVE, words.text("largest_velocity.years")),
    single("coefficient", POSITIVE, words.text("largest_velocity.coefficient")),
    single("exponent", POSITIVE, words.text("largest_velocity.exponent")),
    single("limit", _MODERATE, words.text("largest_velocity.limit")),
    example=(0.95, 50, 25, 2, 412),
)
def largest_velocity(
    probability: float, years: float, coefficient: float, exponent: float, limit: float
) -> float:
    return vibration.VelocityHazard(coefficient, exponent, limit * CM).quantile(probability, years) / CM
