"""PEER AT2: a few titles, a line with NPTS and DT, then the samples across the page."""

import re

from quakesheet.motions.readers.blocks import TOUCHING
from quakesheet.motions.readers.channel import Channel, component_name, counted, not_acceleration
from quakesheet.motions.readers.header import Header
from quakesheet.textfile import TextFile, is_numeric, numbers

_NUMBER = r"(\d*[.,]?\d+(?:[ed][-+]?\d+)?)"
_SIZE_LINES = tuple(
    re.compile(pattern, re.IGNORECASE)
    for pattern in (
        rf"(?=.*\bNPTS\s*[=:]?\s*(?P<count>\d+))(?=.*\bDT\s*[=:]?\s*(?P<dt>{_NUMBER}))",
        rf"\s*(?P<count>\d+)[\s,]+(?P<dt>{_NUMBER})[\s,]+NPTS[\s,]+DT",
        rf"\s*(?P<dt>{_NUMBER})[\s,]+(?P<count>\d+)[\s,]+DT[\s,]+NPTS",
    )
)
OTHER_QUANTITY = r"(velocity|displacement)\s+time"
_LONGEST_HEADER = 40


def recognises(file: TextFile) -> bool:
    if (size := _size(file)) is None:
        return False
    # The same header is sometimes kept above columns of time and acceleration.
    start, count, _ = size
    rows = [line for line in file.lines[start:] if line.strip()]
    return not (
        len(rows) >= count and all(len(re.split(r"[\s;]+|,(?=.*\.)", r.strip())) > 1 for r in rows[-5:])
    )


def read(file: TextFile) -> list[Channel]:
    size = _size(file)
    assert size is not None
    start, count, dt = size
    titles = file.lines[:start]
    if re.search(OTHER_QUANTITY, " ".join(titles), re.IGNORECASE):
        raise not_acceleration(file)
    body = [(n, TOUCHING.sub(" ", s)) for n, s in enumerate(file.lines[start:], start + 1) if s.strip()]
    while body and not re.search(r"\d[.,]\d|[.,]\d\d", body[0][1]) and not is_numeric(body[0][1]):
        titles.append(body.pop(0)[1])
    while body and not re.match(r"\s*[-+.\d]", body[-1][1]):
        body.pop()
    rows = [(line.replace(",", " ") if "." in line else line).replace(";", " ").split() for _, line in body]
    values = counted(file, numbers(file, rows, [n for n, _ in body]), count, start)
    header = Header(file, titles)
    return [Channel(title_component("".join(titles[1:2])) or header.component(), values, header.unit(), dt)]


def title_component(title: str) -> str:
    """The direction that ends a title of earthquake, station and component."""
    _, comma, last = re.sub(r"\([^)]*\)?", "", title).rpartition(",")
    return component_name(last) if comma else ""


def _size(file: TextFile) -> tuple[int, int, float] | None:
    """The number of the line that gives NPTS and DT, and those two."""
    for number, line in enumerate(file.lines[:_LONGEST_HEADER], 1):
        for pattern in _SIZE_LINES:
            if found := pattern.match(line[:500]):
                return number, int(found["count"]), file.number(found["dt"], number)
    return None
