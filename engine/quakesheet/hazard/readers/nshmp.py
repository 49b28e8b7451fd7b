"""The CSV of the USGS program nshmp-haz: a row a site, under intensities in g. Its folder names the measure."""

import re
from pathlib import Path

import numpy as np

from quakesheet.hazard.probabilities import refuse_years
from quakesheet.hazard.readers.measures import measure_in, period_of, usable
from quakesheet.hazard.readers.points import Points, refuse_no_hazard, zero_tail
from quakesheet.hazard.readers.site_rows import START, SiteRows, number
from quakesheet.text import Text
from quakesheet.textfile import TextFile

_HEADER = re.compile(r"^.{0,60}\blon(gitude)?[^\w\n]+lat(itude)?[^\w\n]+\d", re.IGNORECASE | re.MULTILINE)
_FOLDERS_OF_PARTS = ("gmm", "source", "type")
_SHORTEST_RETURN_PERIOD = 20
_PART = Text(
    "its folder holds the curves of single sources or models, not the total hazard.",
    "su carpeta contiene curvas de fuentes o modelos por separado, no el peligro total.",
)


def recognises(file: TextFile) -> bool:
    return bool(_HEADER.search(file.text[:START]))


def read(file: TextFile, site: str | None, years: float | None, folder: Path) -> Points:
    """It holds annual rates, unless the program was set to write probabilities in one year."""
    if "investigation_time" in file.text[:START]:
        raise file.error(
            "it holds OpenQuake's probabilities, but its headings lack their “poe-”. Export the file again.",
            "contiene probabilidades de OpenQuake, pero a sus encabezados les falta “poe-”. Expórtelo de nuevo.",
        )
    refuse_years(file.name, None if years == 1 else years)
    parts = [each for each in (folder, folder.parent) if each.name.lower() in _FOLDERS_OF_PARTS]
    part = next((each for each in parts if measure_in(each.parent.name)), None)
    measure = measure_in(file.name) or measure_in((part.parent if part else folder).name)
    period = period_of(usable(file, [measure])[0]) if measure else None

    table = SiteRows.under(file, _HEADER)
    name, line, row = table.chosen(site)
    first = table.header.index("lat") + 1
    intensities = np.array([number(file, heading, table.top) for heading in table.header[first:]])
    if not intensities.size or intensities.min() >= _SHORTEST_RETURN_PERIOD:
        raise file.error(
            "its columns are not intensities in g; a map's are return periods. Give the file of curves.",
            "sus columnas no son intensidades en g; las de un mapa son periodos de retorno. Dé el archivo de "
            "curvas.",
        )
    rates = np.array([number(file, cell, line) for cell in row[first:]])
    refuse_no_hazard(file, name, rates)
    notes = zero_tail(period, intensities, rates) + ((_PART,) if part else ())
    periods = None if period is None else np.full(len(rates), period)
    averaged = measure is not None and period is None
    return Points(name, periods, intensities, rates, (line,) * len(rates), "g", notes, years, averaged)
