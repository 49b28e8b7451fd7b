"""Rectangles of values, and the joining of those that touch."""

from collections.abc import Iterable
from dataclasses import dataclass, replace

from quakesheet_addin.books.book import Area, Value


@dataclass(frozen=True)
class Block:
    """`rows` has a value for every cell of `area`."""

    area: Area
    rows: list[list[Value]]


def overlap(a: Area, b: Area) -> bool:
    down = max(a.row, b.row) < min(a.row + a.rows, b.row + b.rows)
    across = max(a.column, b.column) < min(a.column + a.columns, b.column + b.columns)
    return a.sheet == b.sheet and down and across


def joined(blocks: Iterable[Block]) -> list[Block]:
    """The same cells and no others, in fewer blocks. Those given are of one sheet, and do not overlap."""
    wide: list[Block] = []
    for block in sorted(blocks, key=lambda b: (b.area.row, b.area.rows, b.area.column)):
        area, last = block.area, wide[-1].area if wide else None
        if last and (last.row, last.rows, last.column + last.columns) == (area.row, area.rows, area.column):
            rows = [left + right for left, right in zip(wide[-1].rows, block.rows, strict=True)]
            wide[-1] = Block(replace(last, columns=last.columns + area.columns), rows)
        else:
            wide.append(block)
    tall: list[Block] = []
    for block in sorted(wide, key=lambda b: (b.area.column, b.area.columns, b.area.row)):
        area, last = block.area, tall[-1].area if tall else None
        if last and (last.column, last.columns, last.row + last.rows) == (
            area.column,
            area.columns,
            area.row,
        ):
            tall[-1] = Block(replace(last, rows=last.rows + area.rows), tall[-1].rows + block.rows)
        else:
            tall.append(block)
    return tall
