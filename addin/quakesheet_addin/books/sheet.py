"""One worksheet's cells, read from its XML and patched in place."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import groupby
from operator import itemgetter

from lxml import etree
from openpyxl.formula.tokenizer import TokenizerError
from openpyxl.formula.translate import Translator, TranslatorError

from quakesheet.errors import InputError
from quakesheet_addin.books.addresses import Position, address, column_number, parse_block, positions, within
from quakesheet_addin.books.book import Area, Cell, Value
from quakesheet_addin.books.cells import FORMULA, UNCALCULATED, CellReader, new_cell, storable, store
from quakesheet_addin.books.package import DAMAGED, MAIN, Element, Package

_ROW, _CELL = MAIN + "row", MAIN + "c"
_LARGEST_ARRAY = 2_000_000


@dataclass(frozen=True)
class Formula:
    """The formula of the cell at `home`.

    A shared formula has the text of its first cell, `shift` away. An array formula fills `block`,
    whose size Excel adapts to the result if the formula `spills`.
    """

    text: str
    home: Position
    shift: Position = (0, 0)
    block: Area | None = None
    spills: bool = False


def same(first: Cell, second: Cell) -> bool:
    return first == second and type(first) is type(second)


def _column_of(cell: Element) -> int:
    """What has no address, such as a row's extensions, comes after every cell."""
    return column_number(cell.get("r", "ZZZZ").rstrip("0123456789"))


class Sheet:
    """`values` holds constants and cached results; `formulas` has an entry for every calculated cell."""

    def __init__(self, package: Package, name: str, part: str, reader: CellReader) -> None:
        self.name, self.part = name, part
        self.values: dict[Position, Cell] = {}
        self.formulas: dict[Position, Formula] = {}
        self.changed: set[Position] = set()
        self.lost_formulas = False
        self._package = package
        self._root = package.xml(part)
        self._data = self._root.find(MAIN + "sheetData")
        self._rows: dict[int, Element] = {}
        self._cells: dict[Position, Element] = {}
        self._shared: dict[str, list[Position]] = defaultdict(list)
        self._unsaved: set[Position] = set()
        self._table_tops: dict[Position, int] = {}
        try:
            self._load_formulas(self._load_cells(reader))
        except (ValueError, IndexError, TypeError, AttributeError, OverflowError) as error:
            raise InputError(DAMAGED.about(f"{package.label}, {name}")) from error

    def _load_cells(self, reader: CellReader) -> list[tuple[Position, Element]]:
        number = 0
        for row in self._data.iterchildren(_ROW):
            number = int(row.get("r") or number + 1)
            # Rows and cells may omit their address, which no longer works once others are put between.
            row.set("r", str(number))
            self._rows[number] = row
            column = 0
            for cell in row.iterchildren(_CELL):
                if given := cell.get("r"):
                    column = column_number(given.rstrip("0123456789"))
                else:
                    column += 1
                    cell.set("r", address(number, column))
                self._cells[number, column] = cell
                if len(cell) and (value := reader.value(cell)) is not None:
                    self.values[number, column] = value
        found = []
        for element in self._data.iter(FORMULA):
            cell = element.getparent()
            found.append(((int(cell.getparent().get("r")), _column_of(cell)), element))
        return found

    def _load_formulas(self, found: list[tuple[Position, Element]]) -> None:
        firsts = {f.get("si"): (at, f.text) for at, f in found if f.get("t") == "shared" and f.text}
        for at, element in found:
            kind, text = element.get("t"), element.text or ""
            if kind == "shared":
                self._shared[element.get("si")].append(at)
                first, text = (at, text) if text else firsts.get(element.get("si"), (at, ""))
                self.formulas[at] = Formula(text, at, (at[0] - first[0], at[1] - first[1]))
            elif kind in ("array", "dataTable"):
                block = parse_block(self.name, element.get("ref") or address(*at))
                if len(self.formulas) + block.rows * block.columns > _LARGEST_ARRAY:
                    raise ValueError("array formulas of absurd size")
                if (block.row, block.column) != at:
                    raise ValueError("an array formula outside its own cells")
                formula = Formula(text, at, block=block, spills="cm" in element.getparent().attrib)
                self.formulas.update(dict.fromkeys(positions(block), formula))
            elif text:
                self.formulas[at] = Formula(text, at)
        for at in self.formulas:
            self.values.setdefault(at, UNCALCULATED)

    def extent(self) -> Area:
        rows = max((row for row, _ in self.values), default=1)
        return Area(self.name, 1, 1, rows, max((column for _, column in self.values), default=1))

    def write(self, area: Area, rows: Sequence[Sequence[Value]]) -> None:
        if len(rows) > area.rows or any(len(row) > area.columns for row in rows):
            raise ValueError(f"the values do not fit in {area}")
        new: dict[Position, Value] = dict.fromkeys(within(area, self.values))
        for number, row in enumerate(rows, area.row):
            for column, value in enumerate(row, area.column):
                new[number, column] = storable(value)
        for at in within(area, self.formulas):
            if (formula := self.formulas.get(at)) and formula.block:
                # What an array formula leaves outside the area would pass for live results.
                new = dict.fromkeys(positions(formula.block)) | new
            self.freeze(at)
        for at, value in new.items():
            if same(self.values.get(at), value):
                continue
            self.changed.add(at)
            self.set_value(at, value)
            if at not in self._cells:
                self._table_tops[at] = area.row

    def set_value(self, at: Position, value: Cell) -> None:
        """Sets a constant, or the cached result where the cell has a formula."""
        if value is None:
            self.values.pop(at, None)
        else:
            self.values[at] = value
        self._unsaved.add(at)

    def freeze(self, at: Position) -> None:
        """Removes a cell's formula and keeps its value. An array formula goes as a whole."""
        formula = self.formulas.get(at)
        if formula is None:
            return
        element = self._cells[formula.home].find(FORMULA)
        if element.get("t") == "shared":
            self._unshare(element.get("si"))
        for member in {formula.home, *(positions(formula.block) if formula.block else ())}:
            self.formulas.pop(member, None)
            self._unsaved.add(member)
        self.lost_formulas = True

    def _unshare(self, group: str) -> None:
        """Gives each cell of a shared formula its own text, so that any one of them can go."""
        for at in self._shared.pop(group):
            formula = self.formulas[at]
            try:
                translator = Translator("=" + formula.text, "A1")
                text = translator.translate_formula(row_delta=formula.shift[0], col_delta=formula.shift[1])
            except (TokenizerError, TranslatorError) as error:
                raise InputError(
                    DAMAGED.about(f"{self._package.label}, {self.name}!{address(*at)}")
                ) from error
            element = self._cells[at].find(FORMULA)
            element.text = text[1:]
            for attribute in ("t", "si", "ref"):
                element.attrib.pop(attribute, None)
            self.formulas[at] = Formula(text[1:], at)

    def flush(self) -> None:
        """Carries the changes into the XML."""
        if not self._unsaved:
            return
        missing = sorted(at for at in self._unsaved - self._cells.keys() if at in self.values)
        if missing:
            self._add_cells(missing)
        for at in self._unsaved.difference(at for at in missing if type(self.values[at]) is float):
            if (cell := self._cells.get(at)) is not None:
                store(cell, self.values.get(at), cell.find(FORMULA) if at in self.formulas else None)
        self._unsaved.clear()
        self._package.touch(self.part)

    def _add_cells(self, missing: list[Position]) -> None:
        """Creates the cells at these sorted positions, with their numbers already in them."""
        column_styles = self._column_styles({column for _, column in missing})
        styles: dict[Position, str | None] = {}
        by_row = {number: list(group) for number, group in groupby(missing, key=itemgetter(0))}
        pieces = [f'<sheetData xmlns="{MAIN[1:-1]}">']
        for number, group in by_row.items():
            row: Element = self._rows.get(number)
            row_style = row.get("s") if row is not None and row.get("customFormat") in ("1", "true") else None
            pieces.append(f'<row r="{number}">')
            for at in group:
                styles[at] = row_style or column_styles.get(at[1]) or self._style_above(at, styles)
                pieces.append(new_cell(address(*at), styles[at], self.values[at]))
            pieces.append("</row>")
        made = etree.fromstring("".join(pieces) + "</sheetData>")

        rows_before = len(self._rows)
        for (number, group), new_row in zip(by_row.items(), list(made), strict=True):
            cells = list(new_row)
            self._cells.update(zip(group, cells, strict=True))
            row = self._rows.setdefault(number, new_row)
            if row is new_row:
                self._data.append(row)
                continue
            row.attrib.pop("spans", None)
            in_order = len(row) == 0 or _column_of(row[-1]) < group[0][1]
            row.extend(cells)
            if not in_order:
                row[:] = sorted(row, key=_column_of)
        if len(self._rows) > rows_before and list(self._rows) != sorted(self._rows):
            self._rows = dict(sorted(self._rows.items()))
            for row in self._rows.values():
                self._data.append(row)
        if (dimension := self._root.find(MAIN + "dimension")) is not None:
            last = address(max(self._rows), max(column for _, column in self._cells))
            dimension.set("ref", f"A1:{last}")

    def _style_above(self, at: Position, new_styles: dict[Position, str | None]) -> str | None:
        row, column = at
        top = self._table_tops.get(at, row)
        # Blank rows part the curves of one table, so the nearest cell may be some rows up.
        for above in range(row - 1, top - 1, -1):
            if (above, column) in new_styles:
                return new_styles[above, column]
            if (cell := self._cells.get((above, column))) is not None:
                return cell.get("s")
        # What stands over the written area is a heading, unless it is a number.
        if (top - 1, column) in new_styles and type(self.values[top - 1, column]) is float:
            return new_styles[top - 1, column]
        cell = self._cells.get((top - 1, column))
        return (
            cell.get("s") if cell is not None and type(self.values.get((top - 1, column))) is float else None
        )

    def _column_styles(self, columns: set[int]) -> dict[int, str]:
        return {
            column: span.get("style")
            for span in self._root.iterfind(f"{MAIN}cols/{MAIN}col")
            if span.get("style", "0") != "0"
            for column in columns
            if int(span.get("min")) <= column <= int(span.get("max"))
        }
