"""Earthquake sources, ground-motion models and closed forms of hazard."""

import math
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import astuple
from typing import Any

import numpy as np

from quakesheet import hazard
from quakesheet.errors import InputError
from quakesheet.reliability.checks import NOT_NEGATIVE, POSITIVE, Rule, refusal
from quakesheet.text import Text
from quakesheet.units import Array
from quakesheet_addin.functions import slips
from quakesheet_addin.functions.declaration import Group, each, single, word
from quakesheet_addin.functions.groups.hazard import CURVE, EXAMPLE_CURVE
from quakesheet_addin.layout.catalogue import Catalogue

words = Catalogue(__file__)

GROUP = Group(words.text("sources_and_closed_forms_of_hazard"))

_FITS = {"power": hazard.fit_power_law, "second_order": hazard.fit_second_order, "esteva": hazard.fit_esteva}
_LAWS = {"truncated": hazard.TruncatedLaw, "cutoff": hazard.CutOffLaw}


def _within(low: float, high: float, text: Text) -> Rule:
    wanted = words.text("text_from_low_to_high", text=text, low=low, high=high)
    return Rule(lambda x: (x >= low) & (x <= high), wanted)


@contextmanager
def _blaming(name: str) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        problem = error.problems[0]
        raise refusal(problem.text.en, problem.text.es, problem.column or name) from None


_MAGNITUDE = _within(3, 9.6, words.text("magnitude"))
_LAW = (
    each("magnitude", _MAGNITUDE, words.text("law.magnitude")),
    single("rate", _within(1e-7, 200, words.text("annual_rate")), words.text("law.rate")),
    single("min_magnitude", _MAGNITUDE, words.text("law.min_magnitude")),
    single("max_magnitude", _MAGNITUDE, words.text("law.max_magnitude")),
)


@GROUP.declare(
    "QS_MAGNITUDE_RATE",
    words.text("magnitude_rate.help"),
    *_LAW,
    single("beta", _within(0.1, 5, words.text("number")), words.text("magnitude_rate.beta")),
    word(
        "law",
        dict.fromkeys(_LAWS, ()) | {"truncated": ("truncada",), "cutoff": ("con corte",)},
        words.text("truncated.law"),
    ).or_else("truncated"),
    example=(6.5, 2, 5, 8, 1.8),
)
def magnitude_rate(magnitude: Array, rate: float, low: float, high: float, beta: float, law: str) -> Array:
    with _blaming("max_magnitude"):
        return _LAWS[law](rate, low, high, beta).rate_above(magnitude)


@GROUP.declare(
    "QS_CHARACTERISTIC_RATE",
    words.text("characteristic_rate.help"),
    *_LAW,
    single("mean_magnitude", _MAGNITUDE, words.text("characteristic_rate.mean_magnitude")),
    single(
        "deviation", _within(0.01, 1.5, words.text("number")), words.text("characteristic_rate.deviation")
    ),
    example=(7.8, 0.05, 7, 8.4, 7.5, 0.3),
)
def characteristic_rate(
    magnitude: Array, rate: float, low: float, high: float, mean: float, deviation: float
) -> Array:
    with _blaming("mean_magnitude"):
        return hazard.CharacteristicLaw(rate, low, high, mean, deviation).rate_above(magnitude)


@GROUP.declare(
    "QS_EXPECTED_MAGNITUDE",
    words.text("expected_magnitude.help"),
    each("years", _within(1, 900, words.text("time_in_years")), words.text("expected_magnitude.years")),
    example=(50,),
)
def expected_magnitude(years: Array) -> list[float]:
    return [hazard.expected_magnitude(t) for t in years]


@GROUP.declare(
    "QS_GROUND_MOTION",
    words.text("ground_motion.help"),
    word(
        "model",
        {name: (name.replace("reverse", "inversa"),) for name in hazard.GROUND_MOTION_MODELS},
        words.text("ground_motion.model"),
    ),
    single("period", NOT_NEGATIVE, words.text("ground_motion.period")),
    single("magnitude", _MAGNITUDE, words.text("ground_motion.magnitude")),
    single(
        "distance", _within(0.01, 2000, words.text("distance_in_km")), words.text("ground_motion.distance")
    ),
    single("depth", _within(0, 300, words.text("depth_in_km")), words.text("ground_motion.depth")).or_else(
        None
    ),
    single(
        "extrapolate",
        Rule(lambda x: (x == 0) | (x == 1), words.text("0_or_1")),
        words.text("ground_motion.extrapolate"),
    ).or_else(0),
    example=("Jaimes 2020", 0.5, 7.1, 120, 57),
)
def ground_motion(
    name: str, period: float, magnitude: float, distance: float, depth: float | None, extrapolate: float
) -> list[Array]:
    model = hazard.GROUND_MOTION_MODELS[name]
    if depth is None and math.isfinite(model.depths[1]):
        raise refusal(*words.pair("it_is_missing", name=model.name), "depth")
    for argument, value, (low, high) in (
        ("magnitude", magnitude, model.magnitudes),
        ("distance", distance, model.distances),
        ("depth", depth or 0, model.depths),
    ):
        if not (extrapolate or low <= value <= high):
            raise refusal(*words.pair("holds_from_to", name=model.name, low=low, high=high), argument)
    with _blaming("period"):
        return list(model.motion(period, magnitude, distance, depth or 0))


@GROUP.declare(
    "QS_HAZARD_FIT",
    words.text("hazard_fit.help"),
    *CURVE,
    word(
        "form",
        dict.fromkeys(_FITS, ()) | {"power": ("potencia",), "second_order": ("segundo orden",)},
        words.text("power.form"),
    ).or_else("power"),
    example=(*EXAMPLE_CURVE, "second_order"),
)
def hazard_fit(intensities: Array, rates: Array, form: str) -> tuple[float, ...]:
    curve = slips.hazard_curve(intensities, rates)
    with _blaming("rates"):
        fit: Any = _FITS[form](curve)
    return astuple(fit)


@GROUP.declare(
    "QS_ANNUAL_RATE",
    words.text("annual_rate.help"),
    each(
        "probability",
        Rule(lambda x: (x >= 0) & (x < 1), words.text("ratio_from_0_to_below_1")),
        words.text("annual_rate.probability"),
    ),
    single("years", POSITIVE, words.text("annual_rate.years")),
    example=(0.1, 50),
)
def annual_rate(probability: Array, years: float) -> Array:
    return -np.log1p(-probability) / years
