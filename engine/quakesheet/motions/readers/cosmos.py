"""COSMOS 1.20 (V1 and V2c): for each channel, titles, integer and real headers, comments and samples."""

import re

from quakesheet.motions.readers.blocks import Format, Section
from quakesheet.motions.readers.channel import Channel, incomplete_header, raw_counts
from quakesheet.units import Array, acceleration_unit_in

_WIDTH = r".*Format\s*=\s*\(\d*[a-z](?P<width>[1-9]\d*)"
_INTEGERS = rf"^\s*(?P<count>\d+) +Integer.header{_WIDTH}"
_REALS = rf"^\s*(?P<count>\d+) +Real.header{_WIDTH}"
_SAMPLES = (
    r"^\s*(?P<count>\d+) +(?P<quantity>[a-z. ]+?) *pts.*?(?P<seconds>\d+) *secs?"
    rf".*units *= *(?P<unit>[^(,]+){_WIDTH}"
)
# Places in the headers, from 0.
_AZIMUTH, _STEP_S, _STEP_MS = 53, 33, 61
_VERTICALS = {400: "UP", 401: "DOWN", 402: "V"}


def _channel(section: Section) -> Channel | None:
    file, (line, size) = section.file, section.find(_SAMPLES)
    unit = acceleration_unit_in(size["unit"])
    if "count" in size["unit"].lower():
        raise raw_counts(file, line)
    if not size["quantity"].lower().startswith("acc"):
        return None
    integers, reals = (_numbers(section, *section.find(pattern)) for pattern in (_INTEGERS, _REALS))
    if unit is None or len(reals) <= _STEP_MS or len(integers) <= _AZIMUTH:
        raise incomplete_header(file, "COSMOS", section.start + 1)
    # The step in seconds is the recorder's, which processing may have changed.
    dt = float(reals[_STEP_MS] / 1000 if reals[_STEP_MS] > 0 else reals[_STEP_S])
    values, seconds = _numbers(section, line, size), int(size["seconds"])
    if abs(dt * len(values) - seconds) > 1 + 0.05 * seconds:
        raise file.error(
            f"its time step of {dt:g} s does not give the {seconds} s that it declares. Get an unaltered copy.",
            f"su paso de {dt:g} s no da los {seconds} s que declara. Consiga una copia sin alterar.",
            line,
        )
    return Channel(_name(section, int(integers[_AZIMUTH])), values, unit, dt)


def _name(section: Section, azimuth: int) -> str:
    return (
        _VERTICALS.get(azimuth)
        or section.text(r"<SCNL> *\w+\.(\w{3})\.")
        or section.text(r"^Sta Cha.*?: *(up|down)\b")
        or (f"{azimuth} DEG" if 0 <= azimuth <= 360 else "")
    )


def _numbers(section: Section, line: int, size: re.Match[str]) -> Array:
    return section.block(line, int(size["count"]), int(size["width"]))


FORMAT = Format("COSMOS", r"[^(\n]*\(Format v\d+\.\d+ with +\d+ text lines", _channel)
