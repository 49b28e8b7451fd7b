"""Formats that give each channel a section: lines of text, then blocks of numbers in fixed-width fields."""

import re
from collections.abc import Callable
from dataclasses import dataclass

from quakesheet.motions.readers.channel import Channel, counted, incomplete_header, not_acceleration
from quakesheet.textfile import TextFile, numbers
from quakesheet.units import Array

DECIMAL = r"[-+]?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d\d?)?"
TOUCHING = re.compile(r"(?<=\d)(?=[-+]\d*\.\d)")
_WORDS = re.compile(r"^\s*/&|[a-z]{4}", re.IGNORECASE)
_NUMBERS = re.compile(r"(?=.*\d)[-+.\deE ]{30,}$")
_LONGEST_HEADER, _LONGEST_LINE = 400, 200


@dataclass(frozen=True)
class Section:
    """One channel's lines. A line's number, from 1, is also the index of the line after it."""

    file: TextFile
    format: str
    start: int
    end: int

    def search(self, pattern: str, after: int | None = None) -> tuple[int, re.Match[str]] | None:
        """The first line of the header, or past line `after`, that holds the pattern in any letter case."""
        first = self.start if after is None else after
        for index in range(first, min(self.end, first + _LONGEST_HEADER)):
            if found := re.search(pattern, self.file.lines[index][:_LONGEST_LINE], re.IGNORECASE):
                return index + 1, found
        return None

    def find(self, pattern: str, after: int | None = None) -> tuple[int, re.Match[str]]:
        if found := self.search(pattern, after):
            return found
        raise incomplete_header(self.file, self.format, self.start + 1)

    def text(self, pattern: str) -> str:
        """What the pattern's group holds; nothing if the header lacks it."""
        return found[1][1] if (found := self.search(pattern)) else ""

    def number(self, pattern: str) -> float:
        """A positive number that the header must hold, at the pattern's `#`."""
        value = float(self.find(pattern.replace("#", f"({DECIMAL})"))[1][1])
        if not 0 < value < 1e9:
            raise incomplete_header(self.file, self.format, self.start + 1)
        return value

    def first_numbers(self) -> int:
        """The index of the first line that holds only numbers."""
        return self.find(f"^{_NUMBERS.pattern}")[0] - 1

    def values(self, start: int, width: int | None = None, rows: int | None = None) -> Array:
        """The numbers from the line after `start` to the next line of words, or in that many rows.

        Fields may touch. With no `width`, the first row shows it.
        """
        lines, margin = self.file.lines[start : min(self.end, start + rows) if rows else self.end], 0
        if width is None:
            first = lines[0].rstrip() if lines else ""
            width, margin = divmod(len(first), first.count(".")) if "." in first else (10, 0)
        found = []
        for number, text in enumerate(lines, start + 1):
            if _WORDS.search(line := text.rstrip()):
                break
            cells, (fields, over) = line.split(), divmod(len(line) - margin, width)
            if not over and len(cells) < fields:
                cells = [line[at : at + width].strip() for at in range(margin, len(line), width)]
            elif over:
                # At the end of the file, it stops in the middle of a number.
                cells = TOUCHING.sub(" ", line).split()[: -1 if number == len(self.file.lines) else None]
            found.append(cells)
        return numbers(self.file, found, list(range(start + 1, start + 1 + len(found))))

    def block(self, start: int, count: int, width: int | None = None, rows: int | None = None) -> Array:
        return counted(self.file, self.values(start, width, rows), count, start)


@dataclass(frozen=True)
class Format:
    """`title` opens the file and each section, and `mark` stands near the top.

    `channel` gives None for a section of velocities or displacements.
    """

    name: str
    title: str
    channel: Callable[[Section], Channel | None]
    mark: str = ""

    def recognises(self, file: TextFile) -> bool:
        top, flags = file.text[:4000], re.IGNORECASE | re.MULTILINE
        return bool(
            re.search(rf"^\s*(?:{self.title})", top[:1000], flags) and re.search(self.mark, top, flags)
        )

    def read(self, file: TextFile) -> list[Channel]:
        title = re.compile(rf"\s*(?:{self.title})", re.IGNORECASE)
        # A header may quote the title of the file that it was made from.
        starts, in_header = [], False
        for index, line in enumerate(file.lines):
            if in_header:
                in_header = not _NUMBERS.match(line[:_LONGEST_LINE])
            elif title.match(line[:_LONGEST_LINE]):
                starts.append(index)
                in_header = True
        if not starts:
            raise incomplete_header(file, self.name)
        ends = [*starts[1:], len(file.lines)]
        sections = (Section(file, self.name, start, end) for start, end in zip(starts, ends, strict=True))
        if channels := [channel for section in sections if (channel := self.channel(section))]:
            return channels
        raise not_acceleration(file)
