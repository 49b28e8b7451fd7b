"""Hazard files, recognised by content. A new format is a module like `crisis` and a branch of `_points`."""

import math
import os
from dataclasses import replace
from pathlib import Path

from quakesheet.errors import InputError, Problem
from quakesheet.hazard.probabilities import check_years, refuse_years
from quakesheet.hazard.readers import columns, crisis, folders, nrml, nshmp, openquake, usgs
from quakesheet.hazard.readers.points import Points
from quakesheet.hazard.site import SiteHazard
from quakesheet.hazard.table import tabulated_site, unit_to_g
from quakesheet.text import Text
from quakesheet.textfile import TextFile, read_text
from quakesheet.textfile.choosing import typed_choice
from quakesheet.textfile.foreign import refuse_foreign

_MOST_PROBLEMS = 10
_ACCEPTED = Text(
    "Give columns of intensity and annual rate, an R-CRISIS .gra file, or hazard curves from OpenQuake (CSV or "
    "XML), nshmp-haz (CSV) or the USGS (JSON).",
    "Dé columnas de intensidad y tasa anual, un archivo .gra de R-CRISIS, o curvas de peligro de OpenQuake "
    "(CSV o XML), de nshmp-haz (CSV) o del USGS (JSON).",
)


def read_hazard(
    path: str | Path, site: str | int | None = None, unit: str | None = None, years: float | None = None
) -> SiteHazard:
    """Reads plain columns, R-CRISIS, USGS, nshmp-haz or OpenQuake curves, or a folder with a file a period.

    `site` is a name, or a number from 1. `unit` is needed when the file names none, and `years` when it holds
    probabilities of exceedance and does not state their time. Each problem's `field` is "hazard_file",
    "hazard_site", "hazard_unit" or "hazard_years".
    """

    def read_file(file: TextFile, folder: Path) -> SiteHazard:
        points = _points(file, typed_choice(site) or None, years, folder)
        return _site(file, points, check_unit(file.name, points.unit, unit))

    check_years(years)
    try:
        if os.path.isdir(path):  # noqa: PTH112 (Path.is_dir raises on names that the system refuses)
            return folders.read(Path(path), read_file)
        return read_file(read_text(path), Path(path).absolute().parent)
    except InputError as error:
        raise InputError(*(replace(p, field=p.field or "hazard_file") for p in error.problems)) from None


def check_unit(name: str, stated: str | None, given: str | None) -> str:
    """The unit of the intensities in the file of this name."""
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
    raise InputError(Problem(text.about(name), field="hazard_unit"))


def _points(file: TextFile, site: str | None, years: float | None, folder: Path) -> Points:
    for of_rates in (crisis, usgs):
        if of_rates.recognises(file):
            points: Points = of_rates.read(file, site)
            refuse_years(file.name, years)
            return points
    if nrml.recognises(file):
        return nrml.read(file, site, years)
    if openquake.recognises(file):
        return openquake.read(file, site, years)
    if nshmp.recognises(file):
        return nshmp.read(file, site, years, folder)
    refuse_foreign(file, _ACCEPTED)
    return columns.read(file, site, years)


def _site(file: TextFile, points: Points, unit: str) -> SiteHazard:
    try:
        site = tabulated_site(
            points.periods, points.intensities, points.rates, points.name, unit, points.years
        )
    except InputError as error:
        lines = dict(enumerate(points.lines))
        problems = (
            Problem(p.text.about(file.place(None if p.row is None else lines.get(p.row))), p.field)
            for p in error.problems[:_MOST_PROBLEMS]
        )
        raise InputError(*problems) from None
    return replace(site, checksum=file.checksum, notes=site.notes + points.notes, averaged=points.averaged)
