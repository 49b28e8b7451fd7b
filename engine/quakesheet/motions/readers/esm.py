"""ESM and ITACA (Europe), in the DYNA format: lines of NAME: value, then one sample a line."""

import re

from quakesheet.motions.readers.channel import Channel, counted, incomplete_header, not_acceleration
from quakesheet.textfile import TextFile, numbers
from quakesheet.units import acceleration_unit_in


def recognises(file: TextFile) -> bool:
    return bool(re.match(r"\s*EVENT_NAME:[\s\S]*\n(EVENT_ID|SAMPLING_INTERVAL_S):", file.text[:4000], re.I))


def read(file: TextFile) -> list[Channel]:
    end = max(number for number, line in enumerate(file.lines[:100], 1) if ":" in line or number == 1)
    pairs = (line.partition(":") for line in file.lines[:end])
    fields = {key.strip().upper(): (value.strip(), n) for n, (key, _, value) in enumerate(pairs, 1)}
    step, count, unit, stream, quantity = (
        fields.get(key, ("", 0)) for key in ("SAMPLING_INTERVAL_S", "NDATA", "UNITS", "STREAM", "DATA_TYPE")
    )
    if not re.fullmatch(r"(\w+ )?ACCELERATION|", quantity[0].upper()):
        raise not_acceleration(file)
    if not (step[0] and count[0].isdecimal() and acceleration_unit_in(unit[0])):
        raise incomplete_header(file, "ESM")
    rows = [line.split() for line in file.lines[end:]]
    values = numbers(file, rows, list(range(end + 1, len(file.lines) + 1)))
    samples = counted(file, values, int(count[0]), count[1])
    return [Channel(stream[0], samples, acceleration_unit_in(unit[0]), file.number(*step))]
