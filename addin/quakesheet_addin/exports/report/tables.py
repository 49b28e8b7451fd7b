"""Tables that fit the page: wide ones in parts, long narrow ones folded, and all broken over pages."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import takewhile
from typing import Any

from reportlab.platypus import LongTable, Spacer

from quakesheet_addin.exports.report.typography import (
    CELL,
    HEADINGS,
    HEIGHT,
    WIDTH,
    Flowable,
    paragraph,
    printable,
    width_of,
)
from quakesheet_addin.layout.blocks import Tone
from quakesheet_addin.templates.styles import NAVY, RULE, TONES

_PADDING, _GAP = 3, 9
_WIDEST_TEXT = 150
_FOLDED_FROM, _ROWS_A_PAGE = 16, 44
_PLAIN = (
    ("FONT", (0, 0), (-1, -1), CELL.fontName, CELL.fontSize, CELL.leading),
    ("VALIGN", (0, 0), (-1, -1), "TOP"),
    *((f"{side}PADDING", (0, 0), (-1, -1), _PADDING) for side in ("LEFT", "RIGHT")),
    *((f"{side}PADDING", (0, 0), (-1, -1), 1.5) for side in ("TOP", "BOTTOM")),
)


@dataclass(frozen=True)
class Column:
    heading: str
    cells: Sequence[str]
    numeric: bool = False
    key: bool = False
    """Leading keys tell the rows apart, so every part of a wide table repeats them."""

    @property
    def indent(self) -> float:
        """Keeps words off the numbers to their left."""
        return 0 if self.numeric else 4

    @property
    def natural(self) -> float:
        """The width at which no cell wraps, and no word of the heading is cut."""
        longest = max((width_of(word, HEADINGS[False]) for word in self.heading.split()), default=0)
        in_three_lines = width_of(self.heading, HEADINGS[False]) / 2.4
        cells = max((width_of(cell, CELL) for cell in self.cells), default=0)
        return max(longest, in_three_lines, cells) + 2 * _PADDING + self.indent + 1


def ruled(rows: Sequence[Sequence[Any]], widths: Sequence[float]) -> Flowable:
    """Rows with no heading."""
    style = [*_PLAIN, ("LINEBELOW", (0, 0), (-1, -1), 0.4, RULE)]
    return LongTable(rows, widths, style=style, hAlign="LEFT", splitInRow=HEIGHT / 4, spaceAfter=4)


def tables(columns: Sequence[Column], tones: Mapping[int, Tone]) -> Iterator[Flowable]:
    """`tones` colours rows, by their index."""
    columns = [replace(c, cells=[printable(cell) for cell in c.cells]) for c in columns]
    for part in _parts(columns):
        widths, count = _widths(part), len(part[0].cells)
        folds = int((WIDTH + _GAP) // (sum(widths) + _GAP)) if count >= _FOLDED_FROM else 1
        folds = max(1, min(folds, count // 8))
        step = count if folds == 1 else folds * _ROWS_A_PAGE
        for start in range(0, count, step):
            yield _table(part, widths, range(start, min(start + step, count)), folds, tones)
            yield Spacer(1, 6)


def room_for(body: Sequence[Flowable]) -> float:
    """What a heading needs under it, so as to share a page with a table that will not be broken."""
    return body[0].wrap(WIDTH, HEIGHT)[1] + 45 if isinstance(body[0], _Unbroken) else 110.0


class _Unbroken(LongTable):  # type: ignore[misc]
    """A folded table is read down each fold in turn, so it moves whole to the next page."""

    def split(self, width: float, height: float) -> list[Flowable]:
        return [] if self.wrap(width, height)[1] <= HEIGHT else super().split(width, height)


def _parts(columns: Sequence[Column]) -> list[list[Column]]:
    """As few as fit, and about equally wide."""
    width = {id(column): min(column.natural, _WIDEST_TEXT) for column in columns}
    keys = list(takewhile(lambda column: column.key, columns))[:4] or [columns[0]]
    while len(keys) > 1 and sum(width[id(key)] for key in keys) > WIDTH / 2:
        keys.pop()
    room = WIDTH - sum(width[id(key)] for key in keys)
    needed = sum(width[id(column)] for column in columns[len(keys) :])
    share = needed / max(math.ceil(needed / room), 1)
    parts, used = [list(keys)], 0.0
    for column in columns[len(keys) :]:
        if used and (used + width[id(column)] > room or used >= share):
            parts.append(list(keys))
            used = 0.0
        parts[-1].append(column)
        used += width[id(column)]
    return parts


def _widths(columns: Sequence[Column]) -> list[float]:
    """Long texts wrap, and share the room that is left."""
    natural = [column.natural for column in columns]
    least = [min(width, _WIDEST_TEXT) for width in natural]
    wanted = sum(natural) - sum(least)
    share = min(1.0, (WIDTH - sum(least)) / wanted) if wanted else 0.0
    return [low + share * (high - low) for low, high in zip(least, natural, strict=True)]


def _table(
    columns: Sequence[Column], widths: Sequence[float], rows: range, folds: int, tones: Mapping[int, Tone]
) -> Flowable:
    depth, stride = math.ceil(len(rows) / folds), len(columns) + 1
    stretch = min(1.5, (WIDTH - (folds - 1) * _GAP) / (folds * sum(widths)))
    widths = [stretch * width for width in widths]
    grid: list[list[Any]] = [[""] * (folds * stride - 1) for _ in range(depth + 1)]
    style: list[tuple[Any, ...]] = [*_PLAIN, ("VALIGN", (0, 0), (-1, 0), "MIDDLE")]
    for fold in range(folds):
        first, last, own = fold * stride, (fold + 1) * stride - 2, rows[fold * depth : (fold + 1) * depth]
        style.append(("BACKGROUND", (first, 0), (last, 0), NAVY))
        style.append(("LINEBELOW", (first, 1), (last, len(own)), 0.4, RULE))
        for at, (column, width) in enumerate(zip(columns, widths, strict=True), first):
            grid[0][at] = paragraph(column.heading, HEADINGS[column.numeric])
            style.append(("ALIGN", (at, 1), (at, -1), "RIGHT" if column.numeric else "LEFT"))
            style.append(("LEFTPADDING", (at, 0), (at, -1), _PADDING + column.indent))
            room = width - 2 * _PADDING - column.indent
            for line, row in enumerate(own, 1):
                cell = column.cells[row]
                # Plain strings are drawn as they are, and much faster than paragraphs.
                grid[line][at] = cell if width_of(cell, CELL) <= room else paragraph(cell, CELL)
        style += [
            ("BACKGROUND", (first, line), (last, line), TONES[tones[row]]["bg_color"])
            for line, row in enumerate(own, 1)
            if row in tones
        ]
    return (LongTable if folds == 1 else _Unbroken)(
        grid, ([*widths, _GAP] * folds)[:-1], style=style, repeatRows=1, hAlign="LEFT", splitInRow=HEIGHT / 4
    )
