"""What every hazard reader returns, and what they share in choosing a site."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from quakesheet.errors import InputError, Problem
from quakesheet.text import Text
from quakesheet.textfile import TextFile, choose
from quakesheet.units import Array


@dataclass(frozen=True)
class Points:
    """One site's points as the file gives them, each with its line if the format has lines.

    `unit` is None if the file names none. With `years`, the rates are still probabilities in that time.
    """

    name: str
    periods: Array | None
    intensities: Array
    rates: Array
    lines: tuple[int | None, ...]
    unit: str | None = None
    notes: tuple[Text, ...] = ()
    years: float | None = None
    averaged: bool = False


def choose_site(file: TextFile, names: Sequence[Sequence[str]], site: str | None) -> int:
    try:
        return choose(file, names, site, Text("site", "sitio"), Text("sites", "sitios"))
    except InputError as error:
        raise InputError(replace(error.problems[0], field="hazard_site")) from None


def place_names(longitude: float, latitude: float) -> list[str]:
    """The ways to name a site by its coordinates."""
    east, north = f"{longitude:.10g}", f"{latitude:.10g}"
    return [f"{east}{mark}{north}" for mark in (" ", ",", ", ")]


def refuse_no_hazard(file: TextFile, name: str, rates: Array) -> None:
    if not rates.any():
        text = Text(
            f"every rate of site {name} is zero. Choose another site.",
            f"todas las tasas del sitio {name} son cero. Elija otro sitio.",
        )
        raise InputError(Problem(text.about(file.name), field="hazard_site"))


def zero_tail(period: float | None, intensities: Array, rates: Array) -> tuple[Text, ...]:
    """A note, if the curve ends in zeros."""
    if rates.all():
        return ()
    start = np.min(intensities[rates == 0])
    at = Text("", "") if period is None else Text(f"at {period:g} s ", f"en {period:g} s ")
    text = Text(
        f"{at.en}the file gives zero from {start:.4g} g on. Those points are dropped, and the curve "
        "continues with its last slope.",
        f"{at.es}el archivo da cero desde {start:.4g} g. Esos puntos se omiten y la curva se "
        "prolonga con su última pendiente.",
    )
    return (text,)


def unused_choice(site: str | None) -> tuple[Text, ...]:
    """A note, if a site was chosen in a file that names none."""
    text = Text(
        f"the file holds one site, so the choice of site “{site}” was not used.",
        f"el archivo contiene un solo sitio, así que no se usó la elección del sitio “{site}”.",
    )
    return () if site in (None, "1") else (text,)
