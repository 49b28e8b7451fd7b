"""Probabilities of exceedance: telling them from annual rates, and turning them into such."""

import math
from collections.abc import Sequence

import numpy as np

from quakesheet.errors import InputError, Problem
from quakesheet.text import Text
from quakesheet.units import Array

# Seven digits are usually written, so a probability nearer to 1 than this says little of its rate.
SATURATED = 1 - 5e-6
# Near 1 a year, real rates fall with a log-log slope of about 0.5 or more, and start at 0.999 only by chance.
NEARLY_ONE, LEVEL_SLOPE, ALL_BUT_ONE = 0.95, 0.2, 0.999


def common_ceiling(curves: Sequence[tuple[Array, Array]]) -> float | None:
    """The value just under 1, or 100 %, at which one of these curves levels off, if none passes it.

    Probabilities must do so, and annual rates have no cause to. Each curve is its intensities and its values.
    """
    top = max(float(values.max()) for _, values in curves)
    whole = 1 if top <= 1 else 100
    found = top <= whole and any(_levels_off(y, values / whole) for y, values in curves)
    return top if found else None


def _levels_off(intensities: Array, chances: Array) -> bool:
    order = np.argsort(intensities)
    y, p = intensities[order], chances[order]
    if len(y) < 2 or y[0] <= 0 or p[0] < NEARLY_ONE:
        return False
    return bool(ALL_BUT_ONE <= p[0] < 1 or p[0] >= p[1] > p[0] * (y[0] / y[1]) ** LEVEL_SLOPE)


def seems_probabilities(top: float) -> Text:
    """Why a curve that levels off at this value is doubted."""
    return Text(
        f"the curve levels off at {top:.7g}, as probabilities of exceedance do and annual rates do not.",
        f"la curva se aplana en {top:.7g}, como las probabilidades de excedencia y no como las tasas anuales.",
    )


ASK_YEARS = Text(
    "Say in how many years they are, with hazard_years or --years.",
    "Indique en cuántos años son, con hazard_years o --years.",
)


def check_years(years: float | None) -> None:
    if years is not None and not 1e-3 <= years <= 1e6:
        text = Text(
            f"{years:g} years is not allowed. Give the time that the probabilities are for, such as 50.",
            f"no se admiten {years:g} años. Dé el lapso al que corresponden las probabilidades, como 50.",
        )
        raise InputError(Problem(text, "hazard_years"))


def agreed_years(name: str, stated: float | None, given: float | None) -> float | None:
    """The time of the probabilities in the file of this name."""
    if stated and given and not math.isclose(stated, given):
        text = Text(
            f"its investigation time in years is {stated:g}, not {given:g}. Leave the years blank, or "
            "correct them.",
            f"su lapso en años es {stated:g}, no {given:g}. Deje los años en blanco o corríjalos.",
        )
        raise InputError(Problem(text.about(name), "hazard_years"))
    return stated or given


def refuse_years(name: str, given: float | None) -> None:
    """For a file that says that it holds annual rates."""
    if given is not None:
        text = Text(
            f"it holds annual rates, not probabilities in {given:g} years. Leave the years blank.",
            f"contiene tasas anuales, no probabilidades en {given:g} años. Deje los años en blanco.",
        )
        raise InputError(Problem(text.about(name), "hazard_years"))


def annual_rates(
    intensities: Array, chances: Array, years: float, period: float | None
) -> tuple[Array, tuple[Text, ...]]:
    """−ln(1 − p) / years, less the first points if they are certain, and then a note. Intensities rise, in g."""
    # Only the weakest motions can be certain. One further on stays, to be refused as a rising curve.
    first = int(np.argmax(chances < SATURATED))
    rates = -np.log1p(-np.minimum(chances[first:], SATURATED)) / years
    if not first:
        return rates, ()
    at = Text("", "") if period is None else Text(f"at {period:g} s, ", f"en {period:g} s, ")
    note = Text(
        f"{at.en}exceeding {intensities[first - 1]:.4g} g is certain in {years:g} years, which "
        f"gives no rate. The curve starts at {intensities[first]:.4g} g.",
        f"{at.es}exceder {intensities[first - 1]:.4g} g es seguro en {years:g} años, y eso no "
        f"da una tasa. La curva empieza en {intensities[first]:.4g} g.",
    )
    return rates, (note,)
