"""Addresses in A1 style, as workbook files hold them."""

import re
from collections.abc import Collection
from functools import cache
from itertools import product

from quakesheet_addin.books.book import Area

LAST_ROW = 1_048_576
LAST_COLUMN = 16_384

Position = tuple[int, int]

SHEET = r"'(?:[^']|'')+'|[^\s'\"!(),;:+\-*/^&=<>{}%#@\[\]]+"
_COLUMN, _ROW = r"\$?[A-Za-z]{1,3}", r"\$?[0-9]{1,7}"
BLOCK = rf"{_COLUMN}{_ROW}(?::{_COLUMN}{_ROW})?|{_COLUMN}:{_COLUMN}|{_ROW}:{_ROW}"
_QUALIFIED = re.compile(rf"=?({SHEET})!({BLOCK})")
_CORNER = re.compile(r"(?:(\$?)([A-Za-z]+))?(?:(\$?)([0-9]+))?")


@cache
def column_letters(column: int) -> str:
    before, last = divmod(column - 1, 26)
    return (column_letters(before) if before else "") + chr(ord("A") + last)


@cache
def column_number(letters: str) -> int:
    return sum((ord(letter) - ord("A") + 1) * 26**place for place, letter in enumerate(letters.upper()[::-1]))


def address(row: int, column: int) -> str:
    return f"{column_letters(column)}{row}"


def unquote(sheet: str) -> str:
    return sheet[1:-1].replace("''", "'") if sheet.startswith("'") else sheet


def parse_block(sheet: str, block: str, shift: Position = (0, 0)) -> Area:
    """The area of `B2`, `B2:C5`, `B:C` or `2:5`, its relative parts moved by `shift`."""
    rows, columns = [], []
    for corner in block.split(":"):
        match = _CORNER.fullmatch(corner)
        if not corner or match is None:
            raise ValueError(f"not an address: {block}")
        fixed_column, letters, fixed_row, digits = match.groups()
        if letters:
            columns.append(column_number(letters) + (0 if fixed_column else shift[1]))
        if digits:
            rows.append(int(digits) + (0 if fixed_row else shift[0]))
    rows, columns = rows or [1, LAST_ROW], columns or [1, LAST_COLUMN]
    top, left = min(rows), min(columns)
    return on_sheet(Area(sheet, top, left, max(rows) - top + 1, max(columns) - left + 1))


def on_sheet(area: Area) -> Area:
    if not (
        1 <= area.row <= area.row + area.rows <= LAST_ROW + 1
        and 1 <= area.column <= area.column + area.columns <= LAST_COLUMN + 1
    ):
        raise ValueError(f"beyond the edge of a sheet: {area}")
    return area


def parse_area(reference: str) -> Area | None:
    """The area of `Sheet!$A$1:$B$2`; None for anything else, such as a formula or #REF!."""
    match = _QUALIFIED.fullmatch(reference.strip())
    try:
        return parse_block(unquote(match[1]), match[2]) if match else None
    except ValueError:
        return None


def absolute_reference(area: Area) -> str:
    first = f"${column_letters(area.column)}${area.row}"
    last = f"${column_letters(area.column + area.columns - 1)}${area.row + area.rows - 1}"
    sheet = area.sheet.replace("'", "''")
    return f"'{sheet}'!{first}" if first == last else f"'{sheet}'!{first}:{last}"


def positions(area: Area) -> list[Position]:
    return list(
        product(range(area.row, area.row + area.rows), range(area.column, area.column + area.columns))
    )


def within(area: Area, candidates: Collection[Position]) -> list[Position]:
    """Those of `candidates` that lie in the area, found by walking whichever of the two is smaller."""
    rows, columns = range(area.row, area.row + area.rows), range(area.column, area.column + area.columns)
    if area.rows * area.columns <= len(candidates):
        return [position for position in product(rows, columns) if position in candidates]
    return [position for position in candidates if position[0] in rows and position[1] in columns]
