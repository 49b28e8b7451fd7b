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


def stated_unit(titles: Iterable[str]) -> str | None:
    """The unit, if the titles declare exactly one. A quoted peak, as in “PGA 0.3 g”, declares nothing."""
    named = (acceleration_unit_in(m[m.lastindex or 0]) for title in titles for m in _UNIT.finditer(title))
    units = {acceleration_unit(unit): unit for unit in named if unit}
    return units.popitem()[1] if len(units) == 1 else None
