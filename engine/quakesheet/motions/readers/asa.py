"""ASA 2.0, the Mexican standard acceleration file: a header of named fields, then a column a channel."""

import re

from quakesheet.motions.readers.channel import Channel, check_peak, cut_short
from quakesheet.textfile import TextFile, fold, is_numeric, numbers
from quakesheet.units import acceleration_unit_in

_TITLE = re.compile(r"ARCHIVO EST.{1,2}NDAR DE ACELERACI", re.IGNORECASE)
_DATA = re.compile(r"\s*DATOS DE ACELERACI", re.IGNORECASE)


def recognises(file: TextFile) -> bool:
    return bool(_TITLE.search(file.text[:4000]))


def read(file: TextFile) -> list[Channel]:
    """Keeps the few rows that files often have beyond the declared number."""
    marker = next((i for i, line in enumerate(file.lines) if _DATA.match(line)), len(file.lines))
    header = _Header(file, marker)
    names = [name for name, _ in header.entries("orientacion")]
    steps = header.numbers("intervalo de muestreo") or [
        1 / rate for rate in header.numbers("vel. de muestreo") if rate
    ]
    counts = header.numbers("num. total de muestras")
    if marker == len(file.lines) or not counts or not len(names) == len(steps) == len(counts):
        raise file.error(
            "this ASA file lacks its data, or a channel's orientation, sampling interval or number of "
            "samples. Get a complete copy in version 2.0.",
            "a este archivo ASA le faltan los datos, o la orientación, el intervalo de muestreo o el número "
            "de muestras de un canal. Consiga una copia completa en la versión 2.0.",
        )
    unit = acceleration_unit_in(header.text("unidades de los datos"))
    layout = re.search(r"[fegd](\d+)\.", header.text("formato datos").lower())
    rows, lines = _rows(file, marker, names, int(layout[1]) if layout else 10)

    channels = []
    for index, (name, dt, count) in enumerate(zip(names, steps, counts, strict=True)):
        cells = [row[index] for row in rows]
        while cells and not cells[-1]:
            cells.pop()
        if len(cells) < max(count, 1):
            raise cut_short(file, len(cells), count)
        values = numbers(file, [[cell] for cell in cells], lines[: len(cells)])
        channels.append(Channel(orientation(name), values, unit, dt))
    _check_against_header(file, header, channels)
    return channels


def orientation(stated: str) -> str:
    """Some networks add the polarity after a semicolon, as in V;+."""
    return re.sub(r"\s*;\s*[-+]?\s*$", "", stated)


class _Header:
    def __init__(self, file: TextFile, end: int) -> None:
        self._file = file
        fields = (line.partition(":") for line in file.lines[:end])
        self._fields = [(fold(key), value, n) for n, (key, _, value) in enumerate(fields, 1)]

    def text(self, key: str) -> str:
        return next((value for name, value, _ in self._fields if name.startswith(key)), "")

    def entries(self, key: str) -> list[tuple[str, int]]:
        """A field's value for each channel, from its C1-C6 and C7-C12 lines."""
        return [
            (entry.strip(), line)
            for name, value, line in self._fields
            if name.startswith(key) and re.search(r"c\d", name)
            for entry in value.split("/")
            if entry.strip()
        ]

    def numbers(self, key: str) -> list[float]:
        return [self._file.number(entry, line) for entry, line in self.entries(key)]

    def hints(self, key: str) -> list[float]:
        """Numbers that only serve as a check, and may be missing or unreadable."""
        return self.numbers(key) if all(re.fullmatch(r"-?\d+\.?\d*", e) for e, _ in self.entries(key)) else []


def _rows(file: TextFile, marker: int, names: list[str], width: int) -> tuple[list[list[str]], list[int]]:
    rows: list[list[str]] = []
    lines = []
    for number, line in enumerate(file.lines[marker + 1 :], marker + 2):
        cells = line.split()
        if not cells:
            continue
        if not rows and not (is_numeric(line) or re.match(r"\s*-?\d*\.\d", line)):
            if cells != names and sorted(cells) == sorted(names):
                raise file.error(
                    "the channels are in another order than in the header. Correct whichever is wrong.",
                    "los canales tienen otro orden que en el encabezado. Corrija el que esté mal.",
                    number,
                )
            continue
        if not rows and cells == names:
            continue
        if len(cells) != len(names):
            # Fields touch, or a channel has ended: only their places tell them apart.
            if len(line.rstrip()) % width or len(line.rstrip()) > width * len(names):
                raise file.error(
                    f"{len(names)} values were expected. Get a complete copy of the file.",
                    f"se esperaban {len(names)} valores. Consiga una copia completa del archivo.",
                    number,
                )
            cells = [line[i * width : (i + 1) * width].strip() for i in range(len(names))]
        rows.append(cells)
        lines.append(number)
    return rows, lines


def _check_against_header(file: TextFile, header: _Header, channels: list[Channel]) -> None:
    """Catches data that were rescaled or decimated under an unchanged header."""
    peaks = header.hints("acel. max.(gal)")
    for channel, declared in zip(channels, peaks if len(peaks) == len(channels) else (), strict=False):
        check_peak(file, channel, declared, "gal")
    for channel, declared in zip(channels, header.hints("duracion del registro"), strict=False):
        duration = len(channel.values) * (channel.dt or 0)
        if declared and not 2 / 3 < duration / declared < 3 / 2:
            raise file.error(
                f"its samples last {duration:.4g} s but the header declares {declared:g} s. "
                "Check the sampling interval.",
                f"sus muestras duran {duration:.4g} s y el encabezado declara {declared:g} s. "
                "Revise el intervalo de muestreo.",
            )
