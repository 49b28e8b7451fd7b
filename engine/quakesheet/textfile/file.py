"""Decoding a text file, and pointing at its lines."""

import codecs
import hashlib
import re
import unicodedata
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

import numpy as np

from quakesheet.errors import InputError
from quakesheet.text import Text
from quakesheet.textfile.number import decimal_mark, parse_number
from quakesheet.units import Array

_LARGEST_FILE = 500_000_000
MOST_ROWS = 2_000_000
_SPARE_LINES, _MOST_CELLS = 1000, 6_000_000
_CHUNK = 1_000_000
_GAPS = str.maketrans(";|", "  ")
# Non-breaking spaces, and full-width letters, digits and signs.
_LOOKALIKES = re.compile("[\xa0\u2007\u2009\u202f\uff01-\uff5e]")
_HEADER, _MOST_PADDING = 10_000, 500
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


@dataclass(frozen=True)
class TextFile:
    """A decoded file, with every line ending turned into a line feed. `checksum` is the bytes' SHA-256."""

    name: str
    text: str
    checksum: str

    @cached_property
    def lines(self) -> list[str]:
        """Refuses a text whose lines or cells, once split, might not fit in memory."""
        if self.text.count("\n") > MOST_ROWS + _SPARE_LINES or _has_too_many_cells(self.text):
            raise self.error(
                f"it holds more than {MOST_ROWS:,} rows of samples, or {_MOST_CELLS:,} values. Keep only the "
                "part that you need.",
                f"contiene más de {MOST_ROWS:,} filas de muestras, o de {_MOST_CELLS:,} valores. Deje solo la "
                "parte que necesita.",
            )
        return self.text.split("\n")

    def place(self, line: int | None = None) -> Text:
        if line is None:
            return Text(self.name, self.name)
        return Text(f"{self.name}, line {line}", f"{self.name}, línea {line}")

    def error(self, en: str, es: str, line: int | None = None) -> InputError:
        return InputError(Text(en, es).about(self.place(line)))

    def number(self, cell: str, line: int | None, decimal: str | None = None) -> float:
        try:
            return parse_number(cell, decimal)
        except InputError as error:
            raise InputError(error.problems[0].text.about(self.place(line))) from None


def _has_too_many_cells(text: str) -> bool:
    """Counted a piece at a time. A comma counts as a gap unless it may be a decimal mark."""
    count = 0
    for start in range(0, len(text) if len(text) > 2 * _MOST_CELLS else 0, _CHUNK):
        piece = text[start : start + _CHUNK].translate(_GAPS)
        words, commas = len(piece.split()), piece.count(",")
        count += len(piece.replace(",", " ").split()) if "." in piece or commas > words else words
        if count > _MOST_CELLS:
            return True
    return False


def fold(text: str) -> str:
    """The text without case, accents or extra spaces, for comparing names."""
    letters = (c for c in unicodedata.normalize("NFKD", text) if unicodedata.category(c) not in ("Mn", "Cf"))
    return " ".join("".join(letters).casefold().split())


def read_text(path: str | Path) -> TextFile:
    return decode_text(Path(path).name, read_bytes(path))


def read_bytes(path: str | Path) -> bytes:
    path = Path(path)
    try:
        data = path.read_bytes() if path.is_file() and path.stat().st_size <= _LARGEST_FILE else None
        exists = path.exists()
    except (OSError, ValueError):
        data, exists = None, True
    if not exists:
        text = Text("there is no such file. Check the path.", "el archivo no existe. Revise la ruta.")
        raise InputError(text.about(str(path)))
    if data is None:
        text = Text(
            "it cannot be read. Give a file under 500 MB, not a folder, and close it in other programs.",
            "no se puede leer. Dé un archivo de menos de 500 MB, no una carpeta, "
            "y ciérrelo en otros programas.",
        )
        raise InputError(text.about(str(path)))
    return data


def decode_text(name: str, data: bytes) -> TextFile:
    """Reads UTF-8, UTF-16 or UTF-32, and anything else as Windows-1252."""
    content = _decode(data).rstrip("\x00\x1a")
    if not content.isascii():
        content = _LOOKALIKES.sub(lambda found: unicodedata.normalize("NFKC", found[0]), content)
        content = content.replace("\ufeff", "").replace("−", "-")
    content = content.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    content = _without_padding(content)
    file = TextFile(name, content, hashlib.sha256(data).hexdigest())
    if "\x00" in content or data.startswith((b"PK\x03\x04", b"%PDF")):
        raise file.error(
            "it is not a text file. Save it as text or CSV.",
            "no es un archivo de texto. Guárdelo como texto o CSV.",
        )
    if not content.strip():
        raise file.error("the file is empty.", "el archivo está vacío.")
    return file


def _without_padding(content: str) -> str:
    """Old programs fill a header's text with NULs. Among numbers they are damage, and stay."""
    if not 0 < content.count("\x00", 0, _HEADER) <= _MOST_PADDING:
        return content
    lines = content[:_HEADER].split("\n")
    words = re.compile(r"[^\W\d_]{3}")
    return "\n".join(s.replace("\x00", " ") if words.search(s) else s for s in lines) + content[_HEADER:]


def _decode(data: bytes) -> str:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return data.decode(encoding, errors="replace")
    start = data[:400]
    for zeros, encoding in ((start[1::2], "utf-16-le"), (start[::2], "utf-16-be")):
        if zeros.count(0) > 0.8 * len(zeros):
            return data.decode(encoding, errors="replace")
    try:
        return data.decode("utf-8")
    except UnicodeDecodeError:
        return data.removeprefix(codecs.BOM_UTF8).decode("cp1252", errors="replace")


def numbers(file: TextFile, rows: list[list[str]], lines: list[int], decimal: str | None = None) -> Array:
    """Every cell of these rows, in reading order."""
    cells = [cell for row in rows for cell in row]
    if not re.search(r"[^-+.\deE]", "".join(cells)):
        try:
            values = np.array(cells, dtype=float)
        except ValueError:
            pass  # The slow way names the line.
        else:
            if np.isfinite(values).all():
                return values
    decimal = decimal_mark(cells) or decimal
    return np.array([file.number(c, n, decimal) for row, n in zip(rows, lines, strict=True) for c in row])
