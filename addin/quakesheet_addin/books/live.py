"""A workbook that is open in Excel, reached through xlwings. Unsaved edits count."""

import math
import sys
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from functools import cache
from pathlib import Path
from typing import Any

from quakesheet.errors import InputError
from quakesheet.text import Text
from quakesheet_addin.books.addresses import absolute_reference, address, on_sheet, parse_block
from quakesheet_addin.books.blocks import Block, joined, overlap
from quakesheet_addin.books.book import Area, Cell, CellError, Value
from quakesheet_addin.books.cells import storable
from quakesheet_addin.books.live_names import LiveNames

_ERRORS = {
    2000: "#NULL!",
    2007: "#DIV/0!",
    2015: "#VALUE!",
    2023: "#REF!",
    2029: "#NAME?",
    2036: "#NUM!",
    2042: "#N/A",
    2045: "#SPILL!",
    2050: "#CALC!",
}
_MOST_SEARCHED = 5_000_000
_OBSTACLES = {
    "protected": Text(
        "Excel did not take the values written here, because the sheet is protected. Unprotect the sheet and "
        "try again.",
        "Excel no aceptó los valores escritos aquí porque la hoja está protegida. Desprotéjala e inténtelo de "
        "nuevo.",
    ),
    "filtered": Text(
        "Excel did not take the values written here, and the sheet has a filter. Clear it and try again.",
        "Excel no aceptó los valores escritos aquí, y la hoja tiene un filtro. Quítelo e inténtelo de nuevo.",
    ),
    "merged": Text(
        "Excel did not take the values written from here on, where cells are merged. Unmerge them and try again.",
        "Excel no aceptó los valores escritos a partir de aquí, donde hay celdas combinadas. Sepárelas e "
        "inténtelo de nuevo.",
    ),
    "rounded": Text(
        "Excel rounded the values written here. In its advanced options, turn off “Set precision as displayed”.",
        "Excel redondeó los valores escritos aquí. En sus opciones avanzadas, desactive «Establecer precisión "
        "de pantalla».",
    ),
}


class LiveBook:
    """`workbook` is an `xlwings.Book`. `changed` tells whether any cell may have been written.

    Every call to Excel crosses between processes while its user waits. So a sheet is read whole and kept
    until something is written, and what is written while `paused` goes in blocks.

    `folder` is given rather than asked of xlwings, which would consult settings in the workbook.
    """

    def __init__(self, workbook: Any, folder: Path | None, system: str = sys.platform) -> None:
        self.workbook, self.changed = workbook, False
        self._folder, self._on_mac = folder, system == "darwin"
        self._names = LiveNames(workbook, by_macro=not self._on_mac)
        self._sheet = cache(workbook.sheets.__call__)
        self._used: dict[str, tuple[Area, list[list[Cell]] | None]] = {}
        self._unsent: dict[str, list[Block]] = {}
        self._unmoved: dict[str, Area] = {}
        self._paused = False
        self._front: str | None = None

    @property
    def folder(self) -> Path | None:
        return self._folder

    def names(self) -> Mapping[str, Area]:
        return self._names.areas | self._unmoved

    def extent(self, sheet: str) -> Area:
        if sheet in self._unsent:
            self._send()
        # Excel's used range also counts cells that have only a format.
        area, values = self._used_cells(sheet)
        if values is None:
            return area
        return Area(sheet, 1, 1, _last_filled(values), _last_filled(list(zip(*values, strict=True))))

    def read(self, area: Area) -> list[list[Cell]]:
        self._send_if_over(on_sheet(area))
        _, values = self._used_cells(area.sheet)
        return self._fetch(self._cells(area), area) if values is None else _cut(values, area)

    def write(self, area: Area, rows: Sequence[Sequence[Value]]) -> None:
        if len(rows) > area.rows or any(len(row) > area.columns for row in rows):
            raise ValueError(f"the values do not fit in {area}")
        if not (area.rows and area.columns):
            return
        self._send_if_over(on_sheet(area))
        padded = (*rows, *[()] * (area.rows - len(rows)))
        wanted = [[*map(storable, row), *[None] * (area.columns - len(row))] for row in padded]
        self._unsent.setdefault(area.sheet, []).append(Block(area, wanted))
        if not self._paused:
            self._send()

    def define(self, name: str, area: Area) -> None:
        self._unmoved[name.lower()] = on_sheet(area)
        if not self._paused:
            self._send()

    def show(self, sheet: str, shown: bool) -> None:
        # Excel refuses if the workbook's structure is protected, with an error class of its own system.
        with suppress(Exception):
            self._front = self._front or self.workbook.sheets.active.name
            if shown or self._front != sheet:
                self._sheet(sheet).visible = shown

    def commit(self) -> None:
        """Recalculates. Saving is left to the user."""
        self._send()
        self._used.clear()
        self.workbook.app.calculate()

    @contextmanager
    def paused(self) -> Iterator[None]:
        """Gathers writes, and keeps Excel from recalculating and redrawing. An error drops those not yet sent."""
        app = self.workbook.app
        calculation, drawing = app.calculation, app.screen_updating
        try:
            app.calculation, app.screen_updating, self._paused = "manual", False, True
            yield
            self._send()
        finally:
            self._paused, self._unsent, self._unmoved, self._used = False, {}, {}, {}
            app.calculation, app.screen_updating = calculation, drawing

    def _used_cells(self, sheet: str) -> tuple[Area, list[list[Cell]] | None]:
        """From A1 to the end of the used range. Too many cells to read at once give no values."""
        if sheet not in self._used:
            used = parse_block(sheet, self._sheet(sheet).used_range.address)
            area = Area(sheet, 1, 1, used.row + used.rows - 1, used.column + used.columns - 1)
            fits = area.rows * area.columns <= _MOST_SEARCHED
            self._used[sheet] = area, self._fetch(self._cells(area), area) if fits else None
        return self._used[sheet]

    def _cells(self, area: Area) -> Any:
        """Excel's own range. xlwings's takes a hundred calls to write, and reads dates and currencies as such."""
        last = (area.row + area.rows - 1, area.column + area.columns - 1)
        return self._sheet(area.sheet).range(f"{address(area.row, area.column)}:{address(*last)}").api

    def _fetch(self, cells: Any, area: Area) -> list[list[Cell]]:
        if not self._on_mac:
            return [[_from_windows(value) for value in row] for row in _rows(cells.Value2, area)]
        pairs = zip(_rows(cells.value2.get(), area), _rows(cells.string_value.get(), area), strict=True)
        return [[_from_mac(*cell) for cell in zip(*pair, strict=True)] for pair in pairs]

    def _send_if_over(self, area: Area) -> None:
        if any(overlap(area, block.area) for block in self._unsent.get(area.sheet, ())):
            self._send()

    def _send(self) -> None:
        """Sheet by sheet, in the order first written, so that a failure leaves each table inside its name."""
        unsent, unmoved, self._unsent, self._unmoved = self._unsent, self._unmoved, {}, {}
        for sheet in dict.fromkeys([*unsent, *(area.sheet for area in unmoved.values())]):
            _, before = self._used.get(sheet, (None, None))
            for block in joined(unsent.get(sheet, ())):
                if before is None or not (_is_empty(block.rows) and _is_empty(_cut(before, block.area))):
                    self._enter(block)
            for name, area in unmoved.items():
                if area.sheet == sheet:
                    self._names.point(name, area)
                    self._names.areas[name] = area
        if not self._paused:
            # Formulas on any sheet may have followed.
            self._used.clear()

    def _enter(self, block: Block) -> None:
        area, cells = block.area, self._cells(block.area)
        self._used.pop(area.sheet, None)
        self.changed = True
        typed = [[_typed(value) for value in row] for row in block.rows]
        try:
            if self._on_mac:
                self._sheet(area.sheet).range(address(area.row, area.column)).value = typed
            else:
                cells.Value2 = typed
        # COM and AppleScript each have errors of their own, whose classes exist only on their system.
        except Exception as error:
            if self._is_on(self._sheet(area.sheet).api, "Protect Contents"):
                raise _refusal(area, "protected") from error
            raise
        # With rows filtered out, Excel can misplace a block's values without a word.
        pairs = zip(block.rows, self._fetch(cells, area), strict=True)
        if all(_arrived(*cell) for pair in pairs for cell in zip(*pair, strict=True)):
            return
        for obstacle, owner, setting in (
            ("filtered", self._sheet(area.sheet).api, "Filter Mode"),
            ("rounded", self.workbook.api, "Precision As Displayed"),
            ("merged", cells, "Merge Cells"),
        ):
            if self._is_on(owner, setting):
                raise _refusal(area, obstacle)
        raise ValuesAlteredError(f"Excel holds other values than were written at {absolute_reference(area)}")

    def _is_on(self, owner: Any, setting: str) -> bool:
        """Whether Excel says so. Of a range that has the setting only in part, it says None."""
        with suppress(Exception):
            if self._on_mac:
                return getattr(owner, setting.lower().replace(" ", "_")).get() is True
            return getattr(owner, setting.replace(" ", "")) is not False
        return False


class ValuesAlteredError(RuntimeError):
    """Cells read back other than they were written, and nothing in the workbook explains it."""


def _typed(value: Value) -> Value:
    """Excel parses text as if it were typed. An apostrophe stops that, and is not kept in the value."""
    return "" if value is None else f"'{value}" if isinstance(value, str) else value


def _cut(values: list[list[Cell]], area: Area) -> list[list[Cell]]:
    """An area of a sheet's values, which may reach beyond them."""
    left = area.column - 1
    rows = [row[left : left + area.columns] for row in values[area.row - 1 : area.row - 1 + area.rows]]
    return [[*row, *[None] * (area.columns - len(row))] for row in (*rows, *[()] * (area.rows - len(rows)))]


def _is_empty(rows: Sequence[Sequence[Cell]]) -> bool:
    return all(cell is None for row in rows for cell in row)


def _rows(values: Any, area: Area) -> Sequence[Sequence[Any]]:
    """One cell comes alone, and on a Mac one row or column may come flat."""
    if not isinstance(values, list | tuple):
        return [[values]]
    if isinstance(values[0], list | tuple):
        return values
    return [values] if area.rows == 1 else [[value] for value in values]


def _from_windows(value: Any) -> Cell:
    """COM gives every number as a float, and an error as an integer whose low half is its code."""
    if isinstance(value, int) and not isinstance(value, bool):
        return CellError(_ERRORS.get(value & 0xFFFF, "#ERROR"))
    return value


def _from_mac(value: Any, shown: Any) -> Cell:
    """AppleScript gives an error no value, only its text, and that in Excel's language."""
    if isinstance(value, bool) or (isinstance(value, str) and value):
        return value
    if isinstance(value, int | float):
        return float(value)
    return CellError(shown) if isinstance(shown, str) and shown.startswith("#") else None


def _last_filled(lines: Sequence[Sequence[Cell]]) -> int:
    return max((n for n, line in enumerate(lines, 1) if any(cell is not None for cell in line)), default=1)


def _arrived(wanted: Value, found: Cell) -> bool:
    if isinstance(wanted, float) and isinstance(found, float):
        return math.isclose(wanted, found, rel_tol=1e-12, abs_tol=1e-300)
    if isinstance(wanted, str) and isinstance(found, str):
        # Line breaks differ between systems.
        return wanted.split() == found.split()
    return wanted == (None if found == "" else found)


def _refusal(area: Area, obstacle: str) -> InputError:
    return InputError(_OBSTACLES[obstacle].about(f"{area.sheet}!{address(area.row, area.column)}"))
