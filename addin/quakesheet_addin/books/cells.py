"""One cell's value, to and from its XML."""

import math
import re
from datetime import date, time, timedelta

import numpy as np
from lxml import etree
from openpyxl.utils.datetime import to_excel
from openpyxl.worksheet._reader import WorkSheetParser

from quakesheet_addin.books.book import Cell, CellError, Value
from quakesheet_addin.books.package import MAIN, Element

UNCALCULATED = CellError("#UNCALCULATED")
LONGEST_TEXT = 32_767

FORMULA, _VALUE, _INLINE, _TEXT, _RUN = (MAIN + tag for tag in ("f", "v", "is", "t", "r"))
_SPACE = "{http://www.w3.org/XML/1998/namespace}space"
_UNSAFE = re.compile("[\x00-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]|_(?=x[0-9A-Fa-f]{4})")
_ESCAPED = re.compile("_x([0-9A-Fa-f]{4})_")


def escape(text: str) -> str:
    return _UNSAFE.sub(lambda match: f"_x{ord(match[0]):04X}_", text)


def unescape(text: str) -> str:
    if "_x" not in text:
        return text
    text = _ESCAPED.sub(lambda match: chr(int(match[1], 16)), text)
    return text.encode("utf-16-le", "surrogatepass").decode("utf-16-le", "replace")


def plain_text(item: Element) -> str:
    """A shared or inline string without its formatting. openpyxl's own reading confuses escapes with text."""
    runs = (item, *item.iterchildren(_RUN))
    return "".join(unescape(text.text or "") for run in runs for text in run.iterchildren(_TEXT))


def storable(value: Value) -> Value:
    """What a cell can hold of a value: NaN, infinities and empty text become a blank."""
    if value is None or (type(value) is float and math.isfinite(value)):
        return value
    if isinstance(value, str):
        if len(value) > LONGEST_TEXT // 2:
            # Excel's limit counts UTF-16 units.
            units = value.encode("utf-16-le", "replace")
            if len(units) > 2 * LONGEST_TEXT:
                return units[: 2 * (LONGEST_TEXT - 1)].decode("utf-16-le", "ignore") + "…"
        return str(value) or None
    if isinstance(value, bool | np.bool_):
        return bool(value)
    return float(value) if math.isfinite(value) else None


def number_text(number: float) -> str:
    return repr(number + 0.0).removesuffix(".0")


class CellReader:
    """Reads cells with openpyxl's parser, told of no date formats so that a number stays a number."""

    def __init__(self, shared_strings: list[str]) -> None:
        self._parser = WorkSheetParser(None, shared_strings, data_only=True)

    def value(self, cell: Element) -> Cell:
        kind = cell.get("t", "n")
        if kind == "n" and (last := cell[-1]).tag == _VALUE and (digits := last.text):
            # Most cells are plain numbers, and the general parser takes several times as long.
            return number if math.isfinite(number := float(digits)) else CellError("#NUM!")
        if kind == "inlineStr":
            return "".join(map(plain_text, cell.iterchildren(_INLINE)))
        if kind == "str":
            text = cell.findtext(_VALUE)
            return None if text is None else unescape(text)
        value = self._parser.parse_cell(cell)["value"]
        if value is None or kind in ("s", "b"):
            return value
        if kind == "e":
            return CellError(value)
        if isinstance(value, date | time | timedelta):
            value = to_excel(value)
        return float(value) if math.isfinite(value) else CellError("#NUM!")


def new_cell(address: str, style: str | None, value: Cell) -> str:
    """A cell as text, complete if its value is a number: parsing is far quicker than building elements."""
    styled = f' s="{int(style)}"' if style and style.isdecimal() else ""
    content = f"<v>{number_text(value)}</v>" if type(value) is float else ""
    return f'<c r="{address}"{styled}>{content}</c>'


def store(cell: Element, value: Cell, formula: Element | None = None) -> None:
    """Makes the cell hold a constant, or the result of `formula`. Its style stays."""
    children = len(cell)
    if type(value) is float and children == (1 if formula is None else 2) and cell.get("t", "n") == "n":
        last = cell[-1]
        if last.tag == _VALUE:
            last.text = number_text(value)
            return
    if children or cell.get("t"):
        cell[:] = [] if formula is None else [formula]
        for attribute in ("t", "vm", "cm") if formula is None else ("t", "vm"):
            cell.attrib.pop(attribute, None)
    if isinstance(value, float):
        etree.SubElement(cell, _VALUE).text = number_text(value)
    elif isinstance(value, bool):
        cell.set("t", "b")
        etree.SubElement(cell, _VALUE).text = "1" if value else "0"
    elif isinstance(value, str):
        cell.set("t", "inlineStr" if formula is None else "str")
        if formula is None:
            text = etree.SubElement(etree.SubElement(cell, _INLINE), _TEXT)
        else:
            text = etree.SubElement(cell, _VALUE)
        text.text = escape(value)
        if value != value.strip() or "\n" in value:
            text.set(_SPACE, "preserve")
    elif value is not None and value != UNCALCULATED:
        cell.set("t", "e")
        etree.SubElement(cell, _VALUE).text = value.code
