"""The hazard curve: the annual rate at which each intensity is exceeded."""

import math
from dataclasses import dataclass
from typing import overload

import numpy as np
from numpy.typing import ArrayLike

from quakesheet.errors import InputError, Problem
from quakesheet.text import Text
from quakesheet.units import Array

# The local power law spans from y / 1.5 to 1.5 y, so that it does not jump at tabulated points.
_FIT_SPAN = 1.5


@dataclass(frozen=True, init=False, eq=False)
class HazardCurve:
    """Rates of exceedance (1/year) against intensity (g), straight between points in log-log.

    The end slopes are continued both ways. A curve that ends flat is continued beyond its last point
    with its last falling slope: a level tail would give that rate to any intensity whatever.
    Trailing zero rates have no logarithm and are dropped.
    """

    intensities: Array
    rates: Array

    def __init__(self, intensities: ArrayLike, rates: ArrayLike) -> None:
        y, nu = _column(intensities, "intensity"), _column(rates, "rate")
        if problems := _problems(y, nu):
            raise InputError(*problems)
        for name, values in (("intensities", y[nu > 0]), ("rates", nu[nu > 0])):
            values.flags.writeable = False
            object.__setattr__(self, name, values)

    def __reduce__(self) -> tuple[type, tuple[Array, Array]]:
        return HazardCurve, (self.intensities, self.rates)

    def __eq__(self, other: object) -> bool:
        return (
            isinstance(other, HazardCurve)
            and np.array_equal(self.intensities, other.intensities)
            and np.array_equal(self.rates, other.rates)
        )

    def __hash__(self) -> int:
        return hash((self.intensities.tobytes(), self.rates.tobytes()))

    @overload
    def rate(self, intensity: float) -> float: ...
    @overload
    def rate(self, intensity: ArrayLike) -> Array: ...
    def rate(self, intensity: ArrayLike) -> float | Array:
        """ν(y), for positive intensities."""
        x = _logarithm(intensity, Text("The intensity", "La intensidad"))
        ln_y, ln_nu, head, tail = self._log_log()
        beyond = tail * np.maximum(x - ln_y[-1], 0)
        if head < 0:
            beyond = beyond + head * np.minimum(x - ln_y[0], 0)
        rate = np.exp(np.interp(x, ln_y, ln_nu) + beyond)
        return rate if rate.ndim else float(rate)

    @overload
    def intensity(self, rate: float) -> float: ...
    @overload
    def intensity(self, rate: ArrayLike) -> Array: ...
    def intensity(self, rate: ArrayLike) -> float | Array:
        """The largest intensity exceeded at this rate; the first, if the curve starts flat below the rate."""
        z = _logarithm(rate, Text("The rate", "La tasa"))
        ln_y, ln_nu, head, tail = self._log_log()
        reached = np.searchsorted(-ln_nu, -z, side="right")
        slopes = np.concatenate(([head or -np.inf], np.diff(ln_nu) / np.diff(ln_y), [tail]))
        start = np.maximum(reached - 1, 0)
        intensity = np.exp(ln_y[start] + (z - ln_nu[start]) / slopes[reached])
        return intensity if intensity.ndim else float(intensity)

    def power_law(self, intensity: float) -> tuple[float, float]:
        """(k, r) of k y^-r through the curve at this intensity, with the mean slope from y/1.5 to 1.5 y."""
        rate = self.rate(intensity)
        fall = self.rate(intensity / _FIT_SPAN) / self.rate(intensity * _FIT_SPAN)
        r = math.log(fall) / math.log(_FIT_SPAN**2)
        return rate * intensity**r, r

    def _log_log(self) -> tuple[Array, Array, float, float]:
        ln_y, ln_nu = np.log(self.intensities), np.log(self.rates)
        slopes = np.diff(ln_nu) / np.diff(ln_y)
        return ln_y, ln_nu, float(slopes[0]), float(slopes[slopes < 0][-1])


def _logarithm(values: ArrayLike, subject: Text) -> Array:
    array = np.asarray(values, dtype=float)
    if not np.all(array > 0):
        raise InputError(
            Text(f"{subject.en} must be greater than zero.", f"{subject.es} debe ser mayor que cero.")
        )
    return np.log(array)


def _column(values: ArrayLike, column: str) -> Array:
    text = Text(
        "A hazard curve needs one column of intensities and one of rates, with numbers only.",
        "Una curva de peligro necesita una columna de intensidades y una de tasas, solo con números.",
    )
    try:
        array = np.atleast_1d(np.array(values, dtype=float).squeeze())
    except (TypeError, ValueError):
        raise InputError(Problem(text, column=column)) from None
    if array.ndim != 1:
        raise InputError(Problem(text, column=column))
    return array


def _problems(y: Array, nu: Array) -> list[Problem]:
    if len(y) != len(nu):
        text = Text(
            f"The hazard curve has {len(y)} intensities and {len(nu)} rates. Give one rate for each.",
            f"La curva de peligro tiene {len(y)} intensidades y {len(nu)} tasas. Dé una tasa para cada una.",
        )
        return [Problem(text)]
    return _value_problems(y, nu) or _order_problems(y, nu) or _extent_problems(nu)


def _value_problems(y: Array, nu: Array) -> list[Problem]:
    intensity = Text(
        "The intensity must be a number greater than zero.",
        "La intensidad debe ser un número mayor que cero.",
    )
    rate = Text("The rate must be a number, zero or more.", "La tasa debe ser un número, cero o mayor.")
    return [
        Problem(text, row=int(row), column=column)
        for text, column, valid in (
            (intensity, "intensity", np.isfinite(y) & (y > 0)),
            (rate, "rate", np.isfinite(nu) & (nu >= 0)),
        )
        for row in np.flatnonzero(~valid)
    ]


def _order_problems(y: Array, nu: Array) -> list[Problem]:
    problems = []
    for row in np.flatnonzero(np.diff(np.log(y)) <= 0) + 1:
        text = Text(
            f"Intensity {y[row]:g} g follows {y[row - 1]:g} g. List each once, from low to high.",
            f"La intensidad {y[row]:g} g sigue a {y[row - 1]:g} g. Ordénelas de menor a mayor, sin repetir.",
        )
        problems.append(Problem(text, row=int(row), column="intensity"))
    if problems:
        return problems
    rises = np.flatnonzero(np.diff(nu) > 0) + 1
    if len(rises) and np.all(np.diff(nu) >= 0) and nu[-1] > 1:
        text = Text(
            "The rates grow with intensity, as return periods do. Give annual rates: 1 / return period.",
            "Las tasas crecen con la intensidad, como los periodos de retorno. "
            "Dé tasas anuales: 1 / periodo de retorno.",
        )
        return [Problem(text, row=int(rises[0]), column="rate")]
    for row in rises:
        text = Text(
            f"The rate rises from {nu[row - 1]:g} to {nu[row]:g} at {y[row]:g} g. "
            "A stronger motion cannot be exceeded more often: correct the rate.",
            f"La tasa sube de {nu[row - 1]:g} a {nu[row]:g} en {y[row]:g} g. "
            "Un movimiento más intenso no puede excederse más seguido: corrija la tasa.",
        )
        problems.append(Problem(text, row=int(row), column="rate"))
    return problems


def _extent_problems(nu: Array) -> list[Problem]:
    if len(np.unique(np.log(nu[nu > 0]))) >= 2:
        return []
    text = Text(
        "A hazard curve needs at least two points, with different rates above zero. Add points.",
        "Una curva de peligro necesita al menos dos puntos, con tasas distintas y mayores que cero. "
        "Agregue puntos.",
    )
    return [Problem(text, column="rate")]
