"""The job that reads a few files of a library, and describes each channel in them."""

import base64
import hashlib
import os
import re
from dataclasses import astuple, dataclass
from functools import cached_property
from pathlib import Path
from typing import Any

import numpy as np

from quakesheet.analysis.running import Answer
from quakesheet.analysis.versions import folder_digest
from quakesheet.errors import InputError
from quakesheet.motions.description import describe_with_spectrum
from quakesheet.motions.library import Direction
from quakesheet.motions.readers import Part, RecordFile, seismic
from quakesheet.motions.readers.channel import names_vertical
from quakesheet.motions.record import Record
from quakesheet.motions.record_list import list_entries, own_columns
from quakesheet.studies.library.folder import CANNOT_OPEN, Stamp
from quakesheet.text import Text
from quakesheet.textfile import parse_number
from quakesheet.textfile.file import read_bytes
from quakesheet.units import Array

_LARGEST_FILE = 50_000_000
_SECONDS_A_FILE, _SECONDS_A_BYTE = 0.002, 1e-7
_LIST_HEADING = re.compile(r'(^|[,;\t|])[ "]*(file|archivo)[ "]*([,;\t|]|$)', re.IGNORECASE | re.MULTILINE)
_SOURCES = (
    "motions/readers",
    "motions/baseline.py",
    "motions/description.py",
    "motions/kinematics.py",
    "motions/oscillator.py",
    "motions/record.py",
    "motions/record_list.py",
    "motions/spectra.py",
    "studies/library/reading.py",
    "textfile",
    "units.py",
)
_TOO_LARGE = Text(
    "it is over 50 MB. Cut the record out of it, or name it in the table of records.",
    "pasa de 50 MB. Extraiga el registro, o anótelo en la tabla de registros.",
)


@dataclass(frozen=True)
class Reading:
    """Unlike other jobs it opens files, so it runs only on this machine."""

    files: tuple[Stamp, ...]

    @cached_property
    def key(self) -> str:
        return hashlib.sha256(
            ascii((folder_digest(*_SOURCES), seismic.is_available(), self.files)).encode()
        ).hexdigest()

    @cached_property
    def seconds(self) -> float:
        return sum(_SECONDS_A_FILE + _SECONDS_A_BYTE * min(file.size, _LARGEST_FILE) for file in self.files)

    def run(self) -> Answer:
        return {"files": [read_file(file) for file in self.files]}


def read_file(stamp: Stamp) -> dict[str, Any]:
    """The file's `channels`, or the rows of a `list`, or a `problem`.

    A channel with no unit is described as if in m/s2, to be scaled once its unit is known.
    """
    try:
        if stamp.size > _LARGEST_FILE:
            raise InputError(_TOO_LARGE.about(Path(stamp.path).name))
        data = read_bytes(stamp.path)
        # Whatever the encoding, a list's heading is what remains of these bytes in ASCII.
        top = data[:8000].replace(b"\0", b"").decode("ascii", "ignore").replace("\r", "\n")
        if _LIST_HEADING.search(top[:2000]) and (listed := _record_list(stamp.path)):
            return listed
        return _channels(RecordFile.parse(Path(stamp.path).name, data), stamp.dt)
    except InputError as error:
        if not _opens(stamp.path):
            return {"problem": astuple(CANNOT_OPEN.about(Path(stamp.path).name)), "closed": True}
        return {"problem": astuple(error.problems[0].text), "lacks_dt": error.problems[0].column == "dt"}


def spectra_of(packed: list[str]) -> Array:
    return np.frombuffer(b"".join(map(base64.b64decode, packed)), "<f4").astype(float)


def _channels(found: RecordFile, dt: float | None) -> dict[str, Any]:
    rows = []
    for number in found.live:
        own, (part, index) = found.channels[number - 1], found.places[number - 1]
        record = found.record(number, None if own.unit else "m/s2", None if own.dt else dt)
        description, spectrum = describe_with_spectrum(record)
        if not np.all((spectrum > 1e-30) & (spectrum < 1e30)):
            raise found.file.error(
                "its values cannot be accelerations. Check the file.",
                "sus valores no pueden ser aceleraciones. Revise el archivo.",
            )
        rows.append(
            {
                "name": record.name,
                "number": number if len(found.channels) > 1 else None,
                "figures": astuple(description),
                "synthetic": record.synthetic,
                "direction": _direction(part, index, record),
                "had_offset": part.has_offset(index),
                "lacks_unit": own.unit is None,
                "spectrum": base64.b64encode(spectrum.astype("<f4").tobytes()).decode(),
            }
        )
    return {"channels": rows, "notes": [astuple(note) for note in found.warnings]}


def _direction(part: Part, index: int, record: Record) -> Direction:
    named = [names_vertical(channel.name) for channel in part.channels if channel.values.any()]
    if record.vertical or index == part.likely_vertical:
        return "vertical"
    if len(part.channels) == 1 or True in named or None not in named:
        return "horizontal"
    return "unnamed" if len(named) < 3 or part.likely_vertical is not None else "unknown"


def _record_list(path: str) -> dict[str, Any] | None:
    """Each file that a record list names, with its unit and step. Only the list itself is opened."""
    try:
        table, entries = list_entries(path)
    except InputError:
        return None
    rows = [
        (
            os.path.normpath(Path(path).parent / entry["file"].replace("\\", "/")),
            entry.get("unit") or None,
            parse_number(entry["dt"], table.decimal) if entry.get("dt") else None,
        )
        for entry in entries
    ]
    return {"list": rows, "notes": [astuple(note) for note in own_columns(table)]}


def _opens(path: str) -> bool:
    try:
        if Path(path).is_file():
            Path(path).open("rb").close()
            return True
    except OSError:
        pass
    return False
