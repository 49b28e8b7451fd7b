"""The sheets of an .xlsx file as text, a line a row, with the values that were last saved."""

import io
import posixpath
import re
import zipfile
from collections.abc import Iterator
from xml.etree.ElementTree import Element, ParseError, iterparse

from quakesheet.errors import InputError
from quakesheet.motions.readers.archive import Unpacking
from quakesheet.text import Text

_BOOK, _LINKS, _STRINGS = "xl/workbook.xml", "xl/_rels/workbook.xml.rels", "xl/sharedStrings.xml"
_LAST_ROW, _MOST_CELLS = 1_048_576, 3_000_000
_DAMAGED = Text(
    "this workbook is damaged. Open it in Excel and save it again.",
    "este libro está dañado. Ábralo en Excel y guárdelo de nuevo.",
)
_TOO_LARGE = Text(
    f"its sheets span more than {_MOST_CELLS:,} cells. Keep only the record.",
    f"sus hojas abarcan más de {_MOST_CELLS:,} celdas. Deje solo el registro.",
)


def is_workbook(archive: zipfile.ZipFile) -> bool:
    return _BOOK in archive.namelist()


def read_sheets(archive: zipfile.ZipFile, unpacking: Unpacking) -> list[tuple[str, str]]:
    """The name and text of each sheet that holds anything."""

    def elements(part: str, tag: str) -> Iterator[Element]:
        data = unpacking.read(archive, part)
        if b"<!DOCTYPE" in data or b"\0" in data:
            raise ValueError(part)
        if data.count(b"<") > 5 * _MOST_CELLS:
            raise InputError(_TOO_LARGE.about(unpacking.name))
        for _, element in iterparse(io.BytesIO(data)):
            if element.tag.rpartition("}")[2] == tag:
                yield element
                element.clear()

    try:
        strings = [_text(each) for each in elements(_STRINGS, "si")] if _STRINGS in archive.namelist() else []
        parts = {link.get("Id"): link.get("Target", "") for link in elements(_LINKS, "Relationship")}
        sheets, room = [], _MOST_CELLS
        for sheet in elements(_BOOK, "sheet"):
            link = {key.rpartition("}")[2]: value for key, value in sheet.items()}["id"]
            part = posixpath.normpath(posixpath.join("/xl", parts[link])).lstrip("/")
            rows = _rows(elements(part, "row"), strings)
            columns, last = sorted({column for row in rows.values() for column in row}), max(rows, default=0)
            if (room := room - last * len(columns)) < 0:
                raise InputError(_TOO_LARGE.about(unpacking.name))
            lines = (";".join(rows.get(n, {}).get(c, "") for c in columns) for n in range(1, last + 1))
            sheets += [(sheet.get("name", ""), "\n".join(lines))] if rows else []
    except (ParseError, LookupError, ValueError):
        raise InputError(_DAMAGED.about(unpacking.name)) from None
    return sheets


def _text(element: Element) -> str:
    """With nothing that would split a cell or a row, and cut since every cell may repeat it."""
    return re.sub(r'[;"\s]+', " ", "".join(each.text or "" for each in element.iterfind(".//{*}t")))[:100]


def _rows(elements: Iterator[Element], strings: list[str]) -> dict[int, dict[int, str]]:
    rows, number = {}, 0
    for row in elements:
        number, column, cells = int(row.get("r", number + 1)), 0, {}
        if not 0 < number <= _LAST_ROW:
            raise ValueError(number)
        for cell in row:
            letters = cell.get("r", "").rstrip("0123456789")[:3]
            column = sum((ord(c) - 64) * 26**i for i, c in enumerate(reversed(letters))) or column + 1
            kind, value = cell.get("t"), re.sub(r"[;\s]+", " ", cell.findtext("{*}v") or "")
            value = strings[int(value)] if kind == "s" else _text(cell) if kind == "inlineStr" else value
            if not value and kind != "str" and cell.find("{*}f") is not None:
                value = "#FORMULA!"  # Never calculated; a blank would pass for the end of the column.
            if value.strip():
                cells[column] = value
        if cells:
            rows[number] = cells
    return rows
