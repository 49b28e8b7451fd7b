"""What the free text above a file's numbers states outright."""

import re
from collections.abc import Iterable

from quakesheet.units import acceleration_unit, acceleration_unit_in

_UNIT = re.compile(
    r"\b(?:units?|unidad(?:es)?)\b(?:\s+(?:of|are|is|in|de|en|son))*[\s:=,;]*(\S+)"
    r"|^\W*(?:acc|acel)\w*\.?\s+(?:in|en)\s+(\S+)"
    r"|^\W*(?:acc|acel)\w*\.?\s*([(\[][^)\]]+[)\]])\W*$",
    re.IGNORECASE,
)
_STEP = re.compile(
    r"(?:\bdt|\bdelta[ _]?t|Δt|time[ _]step|paso de tiempo|intervalo de muestreo)"
    r"\s*(?:[(\[]s\w*[)\]])?\s*[=:]\s*"
    r"(\d*[.,]?\d+(?:e[-+]?\d+)?)\s*(ms\b)?",
    re.IGNORECASE,
)
_COUNT = re.compile(
    r"\b(?:npts|number of (?:samples|points)|n[uú]mero de (?:muestras|puntos))\s*[=:]\s*(\d+)", re.IGNORECASE
)


def stated_unit(titles: Iterable[str]) -> str | None:
    """The unit, if the titles declare exactly one. A quoted peak, as in “PGA 0.3 g”, declares nothing."""
    named = (acceleration_unit_in(m[m.lastindex or 0]) for title in titles for m in _UNIT.finditer(title))
    units = {acceleration_unit(unit): unit for unit in named if unit}
    return units.popitem()[1] if len(units) == 1 else None


def stated_step(titles: Iterable[str]) -> float | None:
    found = _STEP.search("\n".join(titles))
    return float(found[1].replace(",", ".")) / (1000 if found[2] else 1) if found else None


def stated_count(titles: Iterable[str]) -> int | None:
    found = _COUNT.search("\n".join(titles))
    return int(found[1]) if found else None
