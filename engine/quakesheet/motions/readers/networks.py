"""The formats that descend from Caltech's volumes: a text header, integer and real headers, and the samples."""

import math
import re
from dataclasses import replace

import numpy as np

from quakesheet.motions.readers.blocks import DECIMAL, Format, Section
from quakesheet.motions.readers.channel import (
    Channel,
    check_peak,
    component_name,
    counted,
    incomplete_header,
)
from quakesheet.motions.readers.peer import OTHER_QUANTITY, title_component
from quakesheet.motions.readers.times import from_pairs
from quakesheet.units import acceleration_unit_in

_ACCELEROGRAM = r"(file +\d+ +of +)?(un)?corrected accelerogram"
_EVEN_SAMPLES = (
    r"^\s*(?P<count>\d+) +(?:points of acc\w* data equally spaced at *(?P<dt>\d*\.\d+) *sec"
    r"|accelerogram points at *(?P<rate>[1-9]\d*) *pts/sec)(?P<rest>.*)"
)
_POINTS = r"no\. of points *= *#"
_UNITS = r"units .*\bsec\w* and +(\S+)"
_REAL_HEADER_ROWS = 7
# Places in SMC's headers, from 0, and the least of its marks for a real that is not given.
_TILT, _AZIMUTH, _COMMENTS, _COUNT, _RATE, _UNDEFINED = 12, 13, 15, 16, 1, 1e38


def _volume(section: Section) -> Channel:
    """CSMIP's, USC's and RENADIC's: even samples under a line that announces them, or else pairs in volume 1."""
    name = section.text(r"\bchan +\d+ *: *(\d+ *deg|[-+\w]+)") or section.text(r"\bcomp +([-+\w]+)")
    name = " ".join(name.upper().split())
    name = component_name(name) or name
    if not (found := section.search(_EVEN_SAMPLES)):
        count, unit = int(section.number(_POINTS)), acceleration_unit_in(section.find(_UNITS)[1][1])
        if section.text(r"^\s*(corrected) accelerogram"):
            raise incomplete_header(section.file, section.format, section.start + 1)
        values = section.values(_real_header(section) + _REAL_HEADER_ROWS)
        pairs = counted(section.file, values[: len(values) // 2 * 2].reshape(-1, 2), count)
        channel = from_pairs(section.file, name, pairs.ravel(), unit)
        check_peak(section.file, channel, float(section.text(rf"\bmax *= *({DECIMAL}) *g\b(?!/)") or 0), "g")
        return channel
    line, size = found
    width = re.search(r"\(\d+[fe]([1-9]\d*)\.", size["rest"], re.IGNORECASE)
    values = section.block(line, int(size["count"]), int(width[1]) if width else 10)
    unit, peak = (
        acceleration_unit_in(size["rest"]),
        section.search(rf"peak acceleration *= *({DECIMAL}) *(\S+)"),
    )
    # The oldest files name the unit only beside the peak, which then proves it.
    if (
        not unit
        and peak
        and math.isclose(abs(float(peak[1][1])), np.abs(values).max(initial=0), rel_tol=0.02)
    ):
        unit = acceleration_unit_in(peak[1][2])
    return Channel(name, values, unit, float(size["dt"]) if size["dt"] else 1 / int(size["rate"]))


def _real_header(section: Section) -> int:
    return section.find(r"\.", after=section.first_numbers())[0] - 1


def _bhrc(section: Section) -> Channel:
    count, start = int(section.number(_POINTS)), _real_header(section)
    # The second row of reals starts with the samples a second.
    rate = float(section.find(rf"({DECIMAL})", after=start + 1)[1][1])
    if not math.isclose(rate * section.number(r"duration *= *#"), count, rel_tol=0.01):
        raise incomplete_header(section.file, section.format, section.start + 1)
    values = section.block(start + _REAL_HEADER_ROWS, count)
    return Channel(
        section.text(r"^comp +([a-z]+)"), values, acceleration_unit_in(section.text(_UNITS)), 1 / rate
    )


def _geonet(section: Section) -> Channel:
    """Ten rows of header, and ten values a row. Velocities and displacements follow with nothing between."""
    count = int(section.number(r"^number of points +#"))
    dt = section.number(r"(?:intervals of|data at) +# *s")
    peak = section.find(rf"^acceleration: +peak +({DECIMAL}) *(\S+)")[1]
    unit, factor = acceleration_unit_in(peak[2]), float(section.text(rf"in units of +({DECIMAL}) ") or 1)
    values = section.block(section.first_numbers() + 10, count, 8, rows=math.ceil(count / 10))
    name = section.text(r"^component +(\S+)")
    channel = Channel(component_name(name) or name, values * factor, unit, dt)
    check_peak(section.file, channel, float(peak[1]), unit or "")
    return channel


def _smc(section: Section) -> Channel | None:
    """Always in cm/s2. With no sampling rate, the samples are pairs of time and acceleration."""
    if section.text(r"(\d)") not in "012" or section.search(OTHER_QUANTITY):
        return None
    start = section.find(r"^( +-?\d+){8} *$")[0] - 1
    integers, reals = section.block(start, 48, 10, rows=6), section.block(start + 6, 50, 15, rows=10)
    first, count = start + 16 + max(int(integers[_COMMENTS]), 0), int(integers[_COUNT])
    if count < 1:
        raise incomplete_header(section.file, section.format, start + 3)
    names = (
        {0: "UP", 180: "DOWN"}.get(int(integers[_TILT]), ""),
        component_name(section.text(r"component *= *(\S+)")),
        f"{integers[_AZIMUTH]:.0f} DEG" if integers[_TILT] == 90 and 0 <= integers[_AZIMUTH] <= 360 else "",
        # One converted from PEER's format quotes that file's titles.
        title_component(section.text(r"^\|(.*\d+/\d+/\d+.*,.*)")),
    )
    name, values = next(filter(None, names), ""), section.values(first)
    if 0 < reals[_RATE] < _UNDEFINED:
        return Channel(name, counted(section.file, values, count), "cm/s2", float(1 / reals[_RATE]))
    pairs = counted(section.file, values, count if len(values) < 2 * count else 2 * count)
    return from_pairs(section.file, name, pairs, "cm/s2")


_CSMIP = Format("CSMIP", _ACCELEROGRAM, _volume, mark=r"\bchan +\d+ *:")
FORMATS = (
    Format("GeoNet", _ACCELEROGRAM, _geonet, mark=r"^number of points[\s\S]*^component "),
    replace(_CSMIP, name="RENADIC", mark=r"\bchan +\d+ *:[\s\S]*\brenadic\b"),
    _CSMIP,
    replace(_CSMIP, name="USC", mark=r"\bcomp +\S[\s\S]*no\. of points"),
    Format("BHRC", r"\* *vol\d\w* +file", _bhrc),
    Format("SMC", r"\d +[a-z]{4}", _smc, mark=r"-32768[\s\S]*(\.170*e\+39|1\.70*e\+38)"),
)
