"""Hazard files, recognised by content. A new format is a module like `crisis` and an entry in `_FORMATS`."""

import math
import re
from dataclasses import replace
from pathlib import Path

from quakesheet.errors import InputError, Problem
from quakesheet.hazard.readers import columns, crisis
from quakesheet.hazard.readers.points import Points
from quakesheet.hazard.site import SiteHazard
from quakesheet.hazard.table import hazard_from_table, unit_to_g
from quakesheet.text import Text
from quakesheet.textfile import TextFile, read_text
from quakesheet.textfile.foreign import refuse_foreign

_FORMATS = ((crisis.recognises, crisis.read),)
_MOST_PROBLEMS = 10


def read_hazard(path: str | Path, site: str | int | None = None, unit: str | None = None) -> SiteHazard:
    """Reads plain columns or an R-CRISIS .gra file. `site` is a name, or a number from 1.

    `unit` is needed when the file names none. Each problem's `field` is "hazard_file", "hazard_site"
    or "hazard_unit".
    """
    chosen = None if site is None else re.sub(r"^(\d+)\.0$", r"\1", str(site).strip()) or None
    try:
        file = read_text(path)
        reader = next((read for recognises, read in _FORMATS if recognises(file)), None)
        if reader is None:
            accepted = Text(
                "Give columns of intensity and annual rate, or an R-CRISIS .gra file.",
                "Dé columnas de intensidad y tasa anual, o un archivo .gra de R-CRISIS.",
            )
            refuse_foreign(file, accepted)
        points = (reader or columns.read)(file, chosen)
        return _site(file, points, _unit(file, points.unit, unit))
    except InputError as error:
        raise InputError(*(replace(p, field=p.field or "hazard_file") for p in error.problems)) from None


def _unit(file: TextFile, stated: str | None, given: str | None) -> str:
    given = given.strip() if given else None
    if stated and given and not math.isclose(unit_to_g(stated), unit_to_g(given)):
        text = Text(
            f"the file is in {stated}, not {given}. Leave the unit blank, or correct it.",
            f"el archivo está en {stated}, no en {given}. Deje la unidad en blanco o corríjala.",
        )
    elif unit := stated or given:
        return unit
    else:
        text = Text(
            "the file does not name the unit of its intensities. Give the unit: g, cm/s2 or m/s2.",
            "el archivo no indica la unidad de sus intensidades. Dé la unidad: g, cm/s2 o m/s2.",
        )
    raise InputError(Problem(text.about(file.name), field="hazard_unit"))


def _site(file: TextFile, points: Points, unit: str) -> SiteHazard:
    try:
        site = hazard_from_table(points.periods, points.intensities, points.rates, points.name, unit)
    except InputError as error:
        problems = (
            Problem(p.text.about(file.place(None if p.row is None else points.lines[p.row])), p.field)
            for p in error.problems[:_MOST_PROBLEMS]
        )
        raise InputError(*problems) from None
    return replace(site, checksum=file.checksum, notes=site.notes + points.notes)
