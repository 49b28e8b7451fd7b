"""Zip archives, unpacked in memory and within limits."""

import io
import re
import zipfile
import zlib
from collections.abc import Iterator
from dataclasses import dataclass

from quakesheet.errors import InputError
from quakesheet.text import Text

_MOST_MEMBERS, _MOST_BYTES, _DEEPEST = 2000, 300_000_000, 2
# Hidden files, what macOS adds, PEER's table of search results, and its velocities and displacements.
_PASSED_OVER = re.compile(
    r"(^|/)(\.[^./]|__MACOSX/|_SearchResults|readme|l[eé]+a?me)|\.(vt2|dt2|pdf)$", re.IGNORECASE
)
_TOO_LARGE = Text(
    f"unpacked, it holds more than {_MOST_MEMBERS:,} files or 300 MB. Keep only the records that you need.",
    f"desempacado, contiene más de {_MOST_MEMBERS:,} archivos o de 300 MB. Deje solo los registros que necesita.",
)
_TOO_DEEP = Text(
    "its archives are nested more than two deep. Unpack it into a folder.",
    "sus archivos zip están anidados en más de dos niveles. Desempáquelo en una carpeta.",
)
_DAMAGED = Text(
    "this zip archive is damaged or cut short. Download it again.",
    "este archivo zip está dañado o incompleto. Descárguelo de nuevo.",
)
_LOCKED = Text(
    "this zip archive has a password or an unusual compression. Unpack it into a folder.",
    "este archivo zip tiene contraseña o una compresión inusual. Desempáquelo en una carpeta.",
)
_FAULTS = (zipfile.BadZipFile, zlib.error, EOFError, OSError, ValueError, NotImplementedError, OverflowError)


def is_zip(data: bytes) -> bool:
    return data.startswith((b"PK\x03\x04", b"PK\x05\x06"))


@dataclass
class Unpacking:
    """What one file, with all the archives inside it, has used of the limits."""

    name: str
    members: int = 0
    size: int = 0

    def open(self, data: bytes) -> zipfile.ZipFile:
        # Counted first, since merely listing millions of entries would fill the memory.
        if data.count(b"PK\x01\x02") > 2 * _MOST_MEMBERS:
            raise InputError(_TOO_LARGE.about(self.name))
        try:
            archive = zipfile.ZipFile(io.BytesIO(data))
        except _FAULTS:
            raise InputError(_DAMAGED.about(self.name)) from None
        self.members += len(archive.infolist())
        if self.members > _MOST_MEMBERS:
            raise InputError(_TOO_LARGE.about(self.name))
        return archive

    def read(self, archive: zipfile.ZipFile, name: str) -> bytes:
        """No more than the declared size is ever unpacked."""
        member = archive.getinfo(name)
        self.size += member.file_size
        if self.size > _MOST_BYTES:
            raise InputError(_TOO_LARGE.about(self.name))
        if member.flag_bits & 1 or member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
            raise InputError(_LOCKED.about(self.name))
        try:
            with archive.open(member) as stream:
                return stream.read(member.file_size)
        except _FAULTS:
            raise InputError(_DAMAGED.about(self.name)) from None

    def files(self, archive: zipfile.ZipFile, depth: int = 1) -> Iterator[tuple[str, bytes]]:
        """Each file that may be a record, by its path, with those of the archives inside."""
        for name in sorted(set(archive.namelist())):
            if name.endswith("/") or _PASSED_OVER.search(name):
                continue
            data = self.read(archive, name)
            if not (is_zip(data) and name.lower().endswith(".zip")):
                yield name, data
            elif depth == _DEEPEST:
                raise InputError(_TOO_DEEP.about(self.name))
            else:
                yield from (
                    (f"{name}/{inner}", each) for inner, each in self.files(self.open(data), depth + 1)
                )
