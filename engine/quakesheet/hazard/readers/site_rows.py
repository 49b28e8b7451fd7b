"""Tables with a row for each site and a column for each intensity, as OpenQuake and nshmp-haz write them."""

import csv
import re
from dataclasses import dataclass

from quakesheet.hazard.readers.points import choose_site, place_names
from quakesheet.textfile import TextFile, fold

START = 20_000
_ALIASES = {"longitude": "lon", "latitude": "lat", "custom_site_id": "name", "site": "name"}


@dataclass(frozen=True)
class SiteRows:
    """`top` is the header's line, and `header` its headings in lower case."""

    file: TextFile
    top: int
    delimiter: str
    header: list[str]

    @classmethod
    def under(cls, file: TextFile, header: re.Pattern[str]) -> "SiteRows":
        top = next(number for number, line in enumerate(file.lines, 1) if header.match(line))
        line = file.lines[top - 1]
        delimiter = next((mark for mark in ";\t|," if mark in line), " ")
        # Some versions of OpenQuake add each column's type, as in lon:float32.
        headings = (fold(cell).partition(":")[0] for cell in _cells(line.lstrip("# "), delimiter))
        return cls(file, top, delimiter, [_ALIASES.get(heading, heading) for heading in headings])

    def chosen(self, site: str | None) -> tuple[str, int, list[str]]:
        """The chosen site's name, line and cells."""
        rows = []
        for number, line in enumerate(self.file.lines[self.top :], self.top + 1):
            if not (row := _cells(line, self.delimiter)):
                continue
            if row[0].startswith("#") or len(row) != len(self.header):
                raise self.file.error(
                    "a site's row, with a value under each heading, was expected. Export the file again.",
                    "se esperaba la fila de un sitio, con un valor bajo cada encabezado. Exporte de nuevo el "
                    "archivo.",
                    number,
                )
            rows.append((number, row))
        if not rows or not {"lon", "lat"} <= set(self.header):
            raise self.file.error(
                "it has no sites under the headings lon, lat and poe, or intensities. Export the file again.",
                "no tiene sitios bajo los encabezados lon, lat y poe, o intensidades. Exporte de nuevo el "
                "archivo.",
                self.top,
            )
        names = [self._names(*row) for row in rows]
        index = choose_site(self.file, names, site)
        return names[index][0], *rows[index]

    def _names(self, line: int, row: list[str]) -> list[str]:
        lon, lat = (row[self.header.index(heading)] for heading in ("lon", "lat"))
        own = row[self.header.index("name")] if "name" in self.header else ""
        place = place_names(number(self.file, lon, line), number(self.file, lat, line))
        return [name for name in (own, *place, *(f"{lon}{mark}{lat}" for mark in (" ", ",", ", "))) if name]


def number(file: TextFile, cell: str, line: int) -> float:
    """Programs write no thousands separators, so a comma is a decimal mark."""
    return file.number(cell, line, "," if "," in cell else ".")


def _cells(line: str, delimiter: str) -> list[str]:
    try:
        cells = next(csv.reader([line.strip(" ")], delimiter=delimiter, skipinitialspace=True), [])
    except csv.Error:
        return [line]
    while cells and not cells[-1].strip():
        cells.pop()
    return [cell.strip() for cell in cells]
