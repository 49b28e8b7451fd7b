"""Keeps the copies of their data that charts hold equal to the cells."""

import math
from collections.abc import Sequence

from lxml import etree

from quakesheet_addin.books.book import Cell, CellError
from quakesheet_addin.books.calculation.calculator import Calculator
from quakesheet_addin.books.calculation.syntax import parse
from quakesheet_addin.books.calculation.values import text
from quakesheet_addin.books.cells import UNCALCULATED, escape, number_text
from quakesheet_addin.books.package import CONTENT_TYPES, Element, Package

CHART = "{http://schemas.openxmlformats.org/drawingml/2006/chart}"
_NUMBERS, _TEXTS, _LEVELS = CHART + "numRef", CHART + "strRef", CHART + "multiLvlStrRef"
_CACHES = {_NUMBERS: CHART + "numCache", _TEXTS: CHART + "strCache", _LEVELS: CHART + "multiLvlStrCache"}


def parts(package: Package) -> list[str]:
    entries = (
        e for e in package.xml(CONTENT_TYPES) if e.get("ContentType", "").endswith("drawingml.chart+xml")
    )
    return [part for entry in entries if (part := entry.get("PartName", "").lstrip("/")) in package.parts]


def refresh(package: Package, calculator: Calculator) -> None:
    for part in parts(package):
        for source in list(package.xml(part).iter(*_CACHES)):
            if _refresh(source, calculator):
                package.touch(part)


def _levels(reference: str, calculator: Calculator, nested: bool) -> list[list[Cell]] | None:
    """The values as one list, or for nested categories one list a level, innermost first."""
    parsed = parse(reference)
    pieces = [reference]
    if parsed.references and all(
        kind == "reference" or word in ("(", ",", ")") for kind, word, _ in parsed.tokens
    ):
        pieces = ["'{}'!{}".format(sheet.replace("'", "''"), block) for sheet, block in parsed.references]
    blocks = [block for piece in pieces if (block := calculator.series(piece))]
    if len(blocks) < len(pieces) or (nested and len(blocks) > 1):
        return None
    if nested:
        cells = blocks[0].cells
        return (cells.T if cells.shape[0] >= cells.shape[1] else cells).tolist()[::-1]
    return [[cell for block in blocks for cell in block.flat]]


def _refresh(source: Element, calculator: Calculator) -> bool:
    """Returns whether anything changed."""
    formula = source.find(CHART + "f")
    if formula is None or not formula.text:
        return False
    old = source.find(_CACHES[source.tag])
    levels = _levels(formula.text, calculator, source.tag == _LEVELS)
    if levels is None:
        if old is None or not calculator.is_outdated(formula.text):
            return False
        source.remove(old)
        return True

    kind = source.tag
    if kind != _LEVELS and source.getparent().tag in (CHART + "cat", CHART + "xVal"):
        # A template is made before its cells are filled, and cannot know whether they will hold text.
        if any(isinstance(cell, str) and cell for cell in levels[0]):
            kind = _TEXTS
        elif source.getparent().tag == CHART + "xVal" and float in map(type, levels[0]):
            kind = _NUMBERS
    if source.getparent().tag == CHART + "tx" and len(levels[0]) > 1:
        levels = [[" ".join(_points(levels[0], False).values())]]
    points = [_points(level, kind == _NUMBERS) for level in levels]
    if old is not None and kind == source.tag and _holds(old, points, len(levels[0])):
        return False

    cache = etree.SubElement(source, _CACHES[kind])
    if kind == _NUMBERS:
        number_format = None if old is None else old.findtext(CHART + "formatCode")
        etree.SubElement(cache, CHART + "formatCode").text = number_format or "General"
    etree.SubElement(cache, CHART + "ptCount", val=str(len(levels[0])))
    for level in points:
        holder = etree.SubElement(cache, CHART + "lvl") if kind == _LEVELS else cache
        for index, value in level.items():
            etree.SubElement(etree.SubElement(holder, CHART + "pt", idx=index), CHART + "v").text = value
    source.tag = kind
    if old is not None:
        source.replace(old, cache)
    elif (extensions := source.find(CHART + "extLst")) is not None:
        source.append(extensions)
    return True


def _points(cells: Sequence[Cell], numeric: bool) -> dict[str, str]:
    if numeric:
        return {str(index): number_text(cell) for index, cell in enumerate(cells) if type(cell) is float}
    return {
        str(index): cell.code if isinstance(cell, CellError) else escape(text(cell))
        for index, cell in enumerate(cells)
        if cell is not None and cell is not UNCALCULATED
    }


def _holds(cache: Element, points: list[dict[str, str]], count: int) -> bool:
    size = cache.find(CHART + "ptCount")
    holders = cache.findall(CHART + "lvl") or [cache]
    if size is None or size.get("val") != str(count) or len(holders) != len(points):
        return False
    for holder, level in zip(holders, points, strict=True):
        held = {
            point.get("idx"): point.findtext(CHART + "v", "") for point in holder.iterchildren(CHART + "pt")
        }
        if held.keys() != level.keys() or not all(_equal(held[index], level[index]) for index in level):
            return False
    return True


def _equal(first: str, second: str) -> bool:
    try:
        return first == second or math.isclose(float(first), float(second), rel_tol=1e-14)
    except ValueError:
        return False
