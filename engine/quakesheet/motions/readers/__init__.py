"""Record files, recognised by content.

A format of fixed-width blocks is a function and a line in `networks`. Any other is a module like `asa` and an
entry in `_FORMATS`.
"""

import hashlib
import math
import re
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from pathlib import Path

from quakesheet.errors import InputError, Problem
from quakesheet.motions.baseline import has_offset, without_offset
from quakesheet.motions.readers import asa, columns, cosmos, esm, knet, networks, peer, seismic, sheets
from quakesheet.motions.readers.archive import Unpacking, is_zip
from quakesheet.motions.readers.channel import (
    ACCEPTED,
    Channel,
    NotAcceleration,
    RecordText,
    names_vertical,
    not_acceleration,
)
from quakesheet.motions.record import Record, is_vertical
from quakesheet.text import Text
from quakesheet.textfile import TextFile, choose
from quakesheet.textfile.file import decode_text, read_bytes
from quakesheet.textfile.foreign import refuse_foreign
from quakesheet.units import acceleration_unit

_FORMATS = tuple(
    (each.recognises, each.read) for each in (asa, cosmos.FORMAT, *networks.FORMATS, knet, esm, peer)
)
_SPECTRA = re.compile(r"\s*response (and fourier amplitude )?spectr", re.IGNORECASE)
_SAYS_VERTICAL = re.compile(r"(?<![a-z])vert(ical)?(?![a-z])", re.IGNORECASE)
_UNPACK = Text("Unpack it first.", "Desempáquelo primero.")
_EXPORT = Text(
    "Save the record as text, in units of acceleration.",
    "Guarde el registro como texto, en unidades de aceleración.",
)
_BINARY = {
    b"\x1f\x8b": ("gzip", _UNPACK),
    b"Rar!\x1a": ("RAR", _UNPACK),
    b"7z\xbc\xaf": ("7z", _UNPACK),
    b"\xd0\xcf\x11\xe0": (
        "Excel 97-2003",
        Text("Save it as .xlsx, with no password.", "Guárdelo como .xlsx, sin contraseña."),
    ),
    b"MATLAB 5": ("MATLAB", _EXPORT),
    b"MATLAB 7": ("MATLAB", _EXPORT),
    b"\x89HDF": ("HDF5", _EXPORT),
    b"MS\x03": ("miniSEED 3", _EXPORT),
}
_MAY_BE_VERTICAL = Text(
    "it may be vertical, being much the weakest of three channels with no names. Head them NS, EW and V.",
    "podría ser vertical, pues es por mucho el más débil de tres canales sin nombre. Encabécelos NS, EW y V.",
)


def read_channels(path: str | Path, unit: str | None = None, dt: float | None = None) -> tuple[Record, ...]:
    """Every channel of a file, or of the files in a zip archive, but for those that hold only zeros.

    `unit` and `dt` are needed where the file does not give them, and must agree with it where it does.
    Each problem's `column` is "file", "unit", "dt" or "channel". A constant offset is removed, with a warning.
    """
    return tuple(RecordFile.read(path).records(unit, dt).values())


def read_record(
    path: str | Path, unit: str | None = None, dt: float | None = None, channel: str | int | None = None
) -> Record:
    """One channel of a file, by name or by number from 1. A column of times is not a channel."""
    found = RecordFile.read(path)
    wanted = asa.orientation(channel) if isinstance(channel, str) else channel
    with _blaming("channel"):
        index = choose(found.file, found.names, wanted, Text("channel", "canal"), Text("channels", "canales"))
    return found.record(index + 1, unit, dt)


@dataclass(frozen=True)
class Part:
    """A file that holds channels: alone, in an archive, or as a workbook's sheet. They count from 0."""

    file: TextFile
    title: str
    channels: list[Channel]

    @classmethod
    def parse(cls, name: str, data: bytes, title: str | None = None) -> "Part":
        file = TextFile(name, "", hashlib.sha256(data).hexdigest())
        # An ASA file's ending is part of its date, so it stays in the title.
        endings = r"(?<=.)\.(txt|dat|csv|tsv|prn|at2|acc|sac|mseed|xlsx)$"
        title = re.sub(endings, "", title or name.rpartition("/")[2], flags=re.IGNORECASE)
        for mark, (kind, cure) in _BINARY.items():
            if data.startswith(mark):
                raise file.error(
                    f"it is in the {kind} format, which cannot be read here. {cure.en}",
                    f"está en formato {kind}, que no puede leerse aquí. {cure.es}",
                )
        if format := seismic.format_of(data):
            return cls(file, title, seismic.read(file, data, format))
        text = RecordText(name, decode_text(name, data).text, file.checksum)
        if _SPECTRA.match(text.text):
            raise not_acceleration(file)
        for recognises, read in _FORMATS:
            if recognises(text):
                return cls(file, title, read(text))
        refuse_foreign(text, ACCEPTED)
        return cls(file, title, columns.read(text))

    @cached_property
    def likely_vertical(self) -> int | None:
        """Of three channels with no direction in their names, one with under half the energy of each other."""
        if len(self.channels) != 3 or any(names_vertical(each.name) is not None for each in self.channels):
            return None
        energies = [float(each.values.var()) if len(each.values) else 0.0 for each in self.channels]
        weakest, second, _ = sorted(energies)
        return energies.index(weakest) if 0 < weakest < second / 2 else None

    @cached_property
    def _has_offsets(self) -> bool:
        """One channel with an offset shows that none was corrected."""
        return any(each.uncorrected or has_offset(each.values) for each in self.channels)

    def has_offset(self, index: int) -> bool:
        return self._has_offsets and has_offset(self.channels[index].values, uncorrected=True)

    def name(self, index: int) -> str:
        own = self.channels[index].name
        if len(self.channels) > 1:
            unique = own and [known.name for known in self.channels].count(own) == 1
            return " ".join(filter(None, (self.title, "" if unique else f"#{index + 1}", own)))
        return f"{self.title} {own}" if names_vertical(own) and not is_vertical(self.title) else self.title

    def record(self, index: int, unit: str | None, dt: float | None, notes: tuple[Text, ...]) -> Record:
        file, channel, name, unit = self.file, self.channels[index], self.name(index), (unit or "").strip()
        faults = {"unit": unit_fault(channel.unit, unit), "dt": _step_fault(channel.dt, dt)}
        if problems := [Problem(text.about(file.name), column=at) for at, text in faults.items() if text]:
            raise InputError(*problems)
        values, unit, step = channel.values, channel.unit or unit, channel.dt or dt or 0.0
        notes += tuple(note.about(file.name) for note in channel.notes)
        if self.has_offset(index):
            values, removed = without_offset(values, unit)
            notes += (removed.about(name),)
        if index == self.likely_vertical:
            notes += (_MAY_BE_VERTICAL.about(name),)
        acceleration, vertical = values * acceleration_unit(unit), names_vertical(channel.name)
        if vertical is None and len(self.channels) == 1 and _SAYS_VERTICAL.search(self.title):
            vertical = True
        with _blaming("file"):
            return Record(
                name, step, acceleration, file.name, file.checksum, channel.synthetic, vertical, notes
            )


@dataclass(frozen=True)
class RecordFile:
    """A file's channels before any unit is applied. They are numbered from 1, through all its parts."""

    file: TextFile
    parts: list[Part]
    skipped: tuple[Text, ...] = ()
    """Why each of an archive's other files, or a workbook's other sheets, could not be read."""

    @classmethod
    def read(cls, path: str | Path) -> "RecordFile":
        with _blaming("file"):
            return cls.parse(Path(path).name, read_bytes(path))

    @classmethod
    def parse(cls, name: str, data: bytes) -> "RecordFile":
        if is_zip(data):
            return _unpacked(name, data)
        part = Part.parse(name, data)
        return cls(part.file, [part])

    @cached_property
    def places(self) -> list[tuple[Part, int]]:
        return [(part, index) for part in self.parts for index in range(len(part.channels))]

    @cached_property
    def channels(self) -> list[Channel]:
        return [part.channels[index] for part, index in self.places]

    @cached_property
    def names(self) -> list[list[str]]:
        """What each channel may be chosen by. The first is the one to show."""
        names = []
        for part, index in self.places:
            own, whole = part.channels[index].name, part.name(index)
            short = [asa.orientation(own), *own.split()[-1:], own.removesuffix(" DEG")]
            member = [part.title, part.file.name.rpartition("/")[2]] if len(part.channels) == 1 else []
            # A small number always counts the channels.
            short = [name for name in short if not re.fullmatch(r"\d\d?", name) or name == "90"]
            names.append([whole, own, *member] if len(self.parts) > 1 else [own, whole, *short, *member])
        return names

    @cached_property
    def live(self) -> list[int]:
        """The channels that moved; or all, if none did, so that reading them says so."""
        every = range(1, len(self.channels) + 1)
        return [number for number in every if self.channels[number - 1].values.any()] or list(every)

    @cached_property
    def warnings(self) -> tuple[Text, ...]:
        found = [
            Text(
                f"channel {number} holds only zeros and is left out.",
                f"el canal {number} solo contiene ceros y se omite.",
            )
            for number in sorted(set(range(1, len(self.channels) + 1)).difference(self.live))
        ]
        if self.skipped:
            count, first = len(self.skipped), self.skipped[0]
            found.append(
                Text(
                    f"files or sheets in it that could not be read: {count}. The first: {first.en}",
                    f"archivos u hojas que contiene y no se pudieron leer: {count}. El primero: {first.es}",
                )
            )
        return tuple(text.about(self.file.name) for text in found)

    def records(self, unit: str | None, dt: float | None) -> dict[int, Record]:
        return {number: self.record(number, unit, dt) for number in self.live}

    def record(self, number: int, unit: str | None, dt: float | None) -> Record:
        part, index = self.places[number - 1]
        return part.record(index, unit, dt, self.warnings)


# A table may take hundreds of rows from one archive.
@lru_cache(maxsize=1)
def _unpacked(name: str, data: bytes) -> RecordFile:
    file, unpacking = TextFile(name, "", hashlib.sha256(data).hexdigest()), Unpacking(name)
    archive = unpacking.open(data)
    members: Iterator[tuple[str, bytes, str | None]]
    if is_workbook := sheets.is_workbook(archive):
        found, book = sheets.read_sheets(archive, unpacking), Path(name).stem
        members = (
            (
                f"{name}/{sheet}",
                text.encode(),
                f"{book} {sheet}" if len(found) > 1 or is_vertical(sheet) else name,
            )
            for sheet, text in found
        )
    else:
        members = ((f"{name}/{path}", content, None) for path, content in unpacking.files(archive))
    parts, refused = [], []
    for path, content, title in members:
        try:
            part = Part.parse(path, content, title)
            parts.append(
                replace(part, file=replace(part.file, checksum=file.checksum)) if is_workbook else part
            )
        except InputError as error:
            refused.append(error)
    skipped = tuple(error.problems[0].text for error in refused if not isinstance(error, NotAcceleration))
    if not parts:
        raise InputError(skipped[0]) if skipped else not_acceleration(file)
    return RecordFile(file, parts, skipped)


@contextmanager
def _blaming(column: str) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise InputError(*(replace(p, column=p.column or column) for p in error.problems)) from None


def unit_fault(stated: str | None, given: str) -> Text | None:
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
