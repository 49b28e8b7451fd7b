"""Record files, recognised by content. A new format is a module like `asa` and an entry in `_FORMATS`."""

import math
import re
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path

from quakesheet.errors import InputError, Problem
from quakesheet.motions.readers import asa, columns, peer
from quakesheet.motions.readers.channel import Channel
from quakesheet.motions.record import Record, is_vertical
from quakesheet.text import Text
from quakesheet.textfile import TextFile, fold, read_text
from quakesheet.textfile.foreign import refuse_foreign
from quakesheet.units import acceleration_unit

_FORMATS = ((asa.recognises, asa.read), (peer.recognises, peer.read))


def read_channels(path: str | Path, unit: str | None = None, dt: float | None = None) -> tuple[Record, ...]:
    """Every channel of an ASA 2.0, PEER AT2 or plain-column file.

    `unit` and `dt` are needed where the file does not give them, and must agree with it where it does.
    Each problem's `column` is "file", "unit", "dt" or "channel".
    """
    with _blaming("file"):
        file, channels = _read(path)
        return tuple(_record(file, channels, index, unit, dt) for index in range(len(channels)))


def read_record(
    path: str | Path, unit: str | None = None, dt: float | None = None, channel: str | int | None = None
) -> Record:
    """One channel of a file, by name or by number from 1. A column of times is not a channel."""
    with _blaming("file"):
        file, channels = _read(path)
        return _record(file, channels, _choose(file, channels, channel), unit, dt)


@contextmanager
def _blaming(column: str) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise InputError(*(replace(p, column=p.column or column) for p in error.problems)) from None


def _read(path: str | Path) -> tuple[TextFile, list[Channel]]:
    file = read_text(path)
    for recognises, read in _FORMATS:
        if recognises(file):
            return file, read(file)
    accepted = Text(
        "Give an ASA 2.0 or PEER AT2 file, or plain columns of time and acceleration.",
        "Dé un archivo ASA 2.0 o PEER AT2, o columnas simples de tiempo y aceleración.",
    )
    refuse_foreign(file, accepted)
    return file, columns.read(file)


def _choose(file: TextFile, channels: list[Channel], channel: str | int | None) -> int:
    wanted = "" if channel is None else re.sub(r"^#?(\d+)(\.0)?$", r"\1", str(channel).strip())
    if not wanted and len(channels) == 1:
        return 0
    matches = [i for i, known in enumerate(channels) if wanted and fold(known.name) == fold(wanted)]
    if len(matches) == 1:
        return matches[0]
    if wanted.isdecimal() and 1 <= int(wanted) <= len(channels):
        return int(wanted) - 1
    listing = ", ".join(f"{i} {known.name}".strip() for i, known in enumerate(channels, 1))
    if not wanted:
        cause = Text(f"it holds {len(channels)} channels", f"contiene {len(channels)} canales")
    elif matches:
        cause = Text(f"several channels are named “{wanted}”", f"hay varios canales llamados “{wanted}”")
    else:
        cause = Text(f"it has no channel “{wanted}”", f"no tiene el canal “{wanted}”")
    text = Text(
        f"{cause.en}. Choose one by name or number: {listing}.",
        f"{cause.es}. Elija uno por nombre o número: {listing}.",
    )
    raise InputError(Problem(text.about(file.name), column="channel"))


def _record(
    file: TextFile, channels: list[Channel], index: int, unit: str | None, dt: float | None
) -> Record:
    channel, unit = channels[index], (unit or "").strip()
    faults = {"unit": _unit_fault(channel.unit, unit), "dt": _step_fault(channel.dt, dt)}
    if problems := [Problem(text.about(file.name), column=column) for column, text in faults.items() if text]:
        raise InputError(*problems)
    # An ASA file's ending is part of its date, so it stays in the name.
    name = re.sub(r"(?<=.)\.(txt|dat|csv|tsv|prn|at2|acc)$", "", file.name, flags=re.IGNORECASE)
    if len(channels) > 1:
        unique = channel.name and [known.name for known in channels].count(channel.name) == 1
        name = " ".join(filter(None, (name, "" if unique else f"#{index + 1}", channel.name)))
    elif is_vertical(channel.name) and not is_vertical(name):
        name = f"{name} {channel.name}"
    acceleration = channel.values * acceleration_unit(channel.unit or unit)
    return Record(name, channel.dt or dt or 0.0, acceleration, file.name, file.checksum)


def _unit_fault(stated: str | None, given: str) -> Text | None:
    if not given:
        missing = Text(
            "the file does not name its unit. Give the unit: g, cm/s2 (gal), m/s2 or in/s2.",
            "el archivo no indica su unidad. Dé la unidad: g, cm/s2 (gal), m/s2 o in/s2.",
        )
        return None if stated else missing
    try:
        factor = acceleration_unit(given)
    except InputError as error:
        return error.problems[0].text
    if stated and factor != acceleration_unit(stated):
        return Text(
            f"the file is in {stated}, not {given}. Leave the unit blank, or correct it.",
            f"el archivo está en {stated}, no en {given}. Deje la unidad en blanco o corríjala.",
        )
    return None


def _step_fault(stated: float | None, given: float | None) -> Text | None:
    if stated is None and given is None:
        return Text(
            "the file has no column of times and states no time step. Give dt, in seconds.",
            "el archivo no tiene columna de tiempos ni indica el paso. Dé dt, en segundos.",
        )
    if stated is not None and given is not None and not math.isclose(stated, given, rel_tol=1e-3):
        return Text(
            f"the file's time step is {stated:g} s, not {given:g} s. Leave dt blank, or correct it.",
            f"el paso del archivo es {stated:g} s, no {given:g} s. Deje dt en blanco o corríjalo.",
        )
    return None
