"""Evaluates one formula, given the values of the cells that it mentions."""

import inspect
import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache, lru_cache
from typing import Any, Protocol

import numpy as np

from quakesheet.errors import QuakeSheetError
from quakesheet_addin.books.addresses import Position, on_sheet, parse_block
from quakesheet_addin.books.book import Area, Cell, CellError
from quakesheet_addin.books.calculation import operators, searches
from quakesheet_addin.books.calculation.functions import ON_ARRAYS, ON_LISTS, ON_SCALARS, forecast
from quakesheet_addin.books.calculation.syntax import (
    OMITTED,
    Call,
    Chain,
    Constant,
    Name,
    Node,
    Parsed,
    Reference,
)
from quakesheet_addin.books.calculation.values import (
    NUM,
    REF,
    VALUE,
    Block,
    Failure,
    Operand,
    Unsupported,
    as_block,
    attempt,
    elementwise,
    number,
    truth,
)

Functions = Mapping[str, Callable[..., Any]]
Result = Operand | Area

_DEEPEST_NAMES = 16
_COST_OF_A_NAME = 20


class Source(Protocol):
    """What a formula may ask of its workbook."""

    functions: Functions

    def cell(self, sheet: str, at: Position) -> Cell: ...
    def block(self, area: Area) -> Block: ...
    def in_use(self, area: Area) -> Area: ...
    def definition(self, name: Name, sheet: str) -> Parsed | None: ...
    def spend(self, work: int) -> None: ...


@lru_cache(maxsize=20_000)
def area_of(sheet: str, block: str, shift: Position) -> Area:
    try:
        return parse_block(sheet.lower(), block, shift)
    except ValueError:
        raise Unsupported("a reference beyond the sheet") from None


@cache
def _accepts(function: Callable[..., Any], count: int) -> bool:
    try:
        inspect.signature(function).bind(*range(count))
    except TypeError:
        return False
    return True


def _as_cell(value: Any) -> Cell:
    value = value.item() if isinstance(value, np.generic) else value
    if value is None or isinstance(value, str | bool | CellError):
        return "" if value is None else value
    return float(value) if math.isfinite(value) else NUM


@dataclass(slots=True)
class Evaluation:
    """A formula at its place. Throughout, `arrays` says whether a range stands for all its cells, or, as
    in an ordinary formula, only for the one in the formula's own row or column."""

    source: Source
    formula: Parsed
    sheet: str
    home: Position
    shift: Position = (0, 0)
    fills: Area | None = None
    depth: int = 0

    def whole(self, arrays: bool) -> Result:
        tree = self.formula.tree
        if tree is None:
            raise Unsupported("unknown syntax")
        if isinstance(tree, Chain) and tree.rest[-1][0] in ("+", "-"):
            # When the last step cancels all but rounding noise, Excel shows exactly zero.
            left = self.value(Chain(tree.first, tree.rest[:-1]), arrays)
            total = operators.apply(tree.rest[-1][0], left, self.value(tree.rest[-1][1], arrays))
            noise = type(left) is float and type(total) is float and abs(total) < 1e-15 * abs(left)
            return 0.0 if noise else total
        return self.result(tree, arrays)

    def result(self, node: Node, arrays: bool) -> Result:
        if isinstance(node, Reference):
            sheet, block = self.formula.references[node.index]
            return area_of(sheet or self.sheet, block, self.shift)
        if isinstance(node, Constant):
            return node.value
        if isinstance(node, Call):
            return attempt(self._call, node.function, node.arguments, arrays)
        if isinstance(node, Name):
            return self._name(node)
        total = self.value(node.first, arrays)
        for symbol, operand in node.rest:
            total = operators.apply(symbol, total, self.value(operand, arrays))
            if isinstance(total, Block):
                self.source.spend(total.cells.size // (1 if total.cells.dtype == object else 20))
        return total

    def value(self, node: Node, arrays: bool) -> Operand:
        return self.load(self.result(node, arrays), arrays)

    def load(self, result: Result, arrays: bool) -> Operand:
        if not isinstance(result, Area):
            return result
        row = result.row if result.rows == 1 else self.home[0]
        column = result.column if result.columns == 1 else self.home[1]
        if arrays and result.rows * result.columns > 1:
            return self.source.block(result)
        if 0 <= row - result.row < result.rows and 0 <= column - result.column < result.columns:
            return self.source.cell(result.sheet, (row, column))
        return VALUE

    def _single(self, node: Node, arrays: bool) -> Cell:
        value = self.value(node, arrays)
        if isinstance(value, Block) and value.cells.size > 1:
            raise Unsupported("an array where one value is expected")
        return value.flat[0] if isinstance(value, Block) else value

    def _list(self, node: Node, arrays: bool, trimmed: bool = False) -> Operand:
        result = self.result(node, arrays)
        if isinstance(result, Area):
            result = self.source.block(self.source.in_use(result) if trimmed else result)
        if isinstance(result, Block):
            self.source.spend(result.cells.size // 10)
        return result

    def _area(self, node: Node, arrays: bool) -> Area:
        result = self.result(node, arrays)
        if isinstance(result, CellError):
            raise Failure(result)
        if not isinstance(result, Area):
            raise Unsupported("a value where a reference is expected")
        return result

    def _each(self, function: Callable[..., Any], operands: Sequence[Operand]) -> Operand:
        result = elementwise(function, operands)
        if isinstance(result, Block):
            self.source.spend(result.cells.size)
        return result

    def _name(self, name: Name) -> Result:
        formula = self.source.definition(name, self.sheet)
        if formula is None or self.depth >= _DEEPEST_NAMES:
            raise Unsupported(f"the name {name.name}")
        self.source.spend(_COST_OF_A_NAME)
        # A file holds a name's relative references as seen from A1.
        shift = (self.home[0] - 1, self.home[1] - 1)
        return Evaluation(
            self.source, formula, self.sheet, self.home, shift, self.fills, self.depth + 1
        ).whole(True)

    def _call(self, name: str, arguments: Sequence[Node], arrays: bool) -> Result:
        if (method := _ON_NODES.get(name)) and _accepts(method, len(arguments) + 2):
            return method(self, arrays, *arguments)
        if (function := ON_SCALARS.get(name)) and _accepts(function, len(arguments)):
            operands = [self.value(argument, arrays) for argument in arguments]
            if name in ("N", "T") and isinstance(operands[0], Block) and operands[0].from_cells:
                return function(operands[0].flat[0])  # Of a range, Excel gives these the first cell alone.
            return self._each(function, operands)
        if function := ON_LISTS.get(name):
            return function(*(self._list(argument, arrays, trimmed=True) for argument in arguments))
        if (function := ON_ARRAYS.get(name)) and _accepts(function, len(arguments)):
            return function(*(self._list(argument, True) for argument in arguments))
        if function := self.source.functions.get(name):
            return self._added(function, [self._list(argument, arrays) for argument in arguments])
        raise Unsupported(f"the function {name}")

    def _added(self, function: Callable[..., Any], operands: Sequence[Operand]) -> Operand:
        blocks = [as_block(operand).check() for operand in operands]
        try:
            answer = function(*(b.flat[0] if b.cells.size == 1 else b.cells.tolist() for b in blocks))
            cells = np.atleast_2d(np.array(answer, dtype=object))
            flat = [_as_cell(value) for value in cells.ravel()]
        except (QuakeSheetError, TypeError, ValueError, ArithmeticError) as error:
            raise Unsupported("the function gave no answer") from error
        if not flat or cells.ndim > 2:
            raise Unsupported("the function gave no table")
        return flat[0] if len(flat) == 1 else Block.of(flat, cells.shape)

    def _need_array_formula(self) -> None:
        if self.fills is None and self.depth == 0:
            raise Unsupported(
                "outside an array formula, Excel and LibreOffice disagree on choices by element"
            )

    def _if(self, arrays: bool, test: Node, then: Node, otherwise: Node | None = None) -> Result:
        otherwise = otherwise or Constant(False)
        condition = self.value(test, arrays)
        if not isinstance(condition, Block):
            branch = then if truth(condition) else otherwise
            return 0.0 if branch is OMITTED else self.result(branch, arrays)
        self._need_array_formula()
        operands = [condition, self.value(then, True), self.value(otherwise, True)]
        return self._each(lambda c, yes, no: _or_zero(yes if truth(c) else no), operands)

    def _if_error(self, arrays: bool, tried: Node, fallback: Node) -> Result:
        value = self.value(tried, arrays)
        if not isinstance(value, Block):
            return self.value(fallback, arrays) if isinstance(value, CellError) else value
        if CellError not in value.kinds:
            return value
        self._need_array_formula()
        operands = [value, self.value(fallback, True)]
        return self._each(lambda x, other: _or_zero(other if isinstance(x, CellError) else x), operands)

    def _choose(self, arrays: bool, index: Node, *options: Node) -> Result:
        chosen = int(number(self._single(index, arrays)))
        return self.result(options[chosen - 1], arrays) if 1 <= chosen <= len(options) else VALUE

    def _index(self, arrays: bool, table: Node, row_node: Node, column_node: Node | None = None) -> Result:
        found = self.result(table, True)
        if isinstance(found, CellError):
            return found
        found = found if isinstance(found, Area) else as_block(found)
        rows, columns = (found.rows, found.columns) if isinstance(found, Area) else found.cells.shape
        row, column = (int(number(self._single(n or OMITTED, arrays))) for n in (row_node, column_node))
        if column_node is None and rows == 1:
            row, column = 0, row
        elif column_node is None and columns > 1 and row:
            raise Unsupported("one index into a table")
        if row < 0 or column < 0:
            return VALUE
        if row > rows or column > columns:
            return REF
        top, left = max(row - 1, 0), max(column - 1, 0)
        rows, columns = 1 if row else rows, 1 if column else columns
        if isinstance(found, Area):
            return Area(found.sheet, found.row + top, found.column + left, rows, columns)
        part = Block(found.cells[top : top + rows, left : left + columns])
        return part.flat[0] if part.cells.size == 1 else part

    def _offset(self, arrays: bool, start: Node, down: Node, across: Node, *size: Node) -> Result:
        area = self._area(start, arrays)
        row, column, rows, columns = (
            default if node is OMITTED else int(number(self._single(node, arrays)))
            for node, default in zip(
                (down, across, *size, OMITTED, OMITTED), (0, 0, area.rows, area.columns), strict=False
            )
        )
        if rows < 0 or columns < 0:
            raise Unsupported("a negative size")
        moved = attempt(on_sheet, Area(area.sheet, area.row + row, area.column + column, rows, columns))
        return moved if isinstance(moved, Area) and rows and columns else REF

    def _span(self, arrays: bool, *corners: Node) -> Result:
        areas = [self._area(corner, arrays) for corner in corners]
        if len({area.sheet for area in areas}) > 1:
            raise Unsupported("a range across sheets")
        top, left = min(area.row for area in areas), min(area.column for area in areas)
        bottom, right = max(a.row + a.rows for a in areas), max(a.column + a.columns for a in areas)
        return Area(areas[0].sheet, top, left, bottom - top, right - left)

    def _match(self, arrays: bool, sought: Node, among: Node, kind: Node | None = None) -> Result:
        cells = self._list(among, arrays, trimmed=True)
        if not isinstance(cells, Block):
            raise Failure(cells) if isinstance(cells, CellError) else Unsupported("no list to search")
        direction = self._single(kind, arrays) if kind else 1.0
        return self._search(lambda x: searches.match(x, cells, direction), self.value(sought, arrays), cells)

    def _count_if(self, arrays: bool, among: Node, criterion: Node) -> Result:
        cells = self.source.block(self._area(among, arrays))
        return self._search(lambda x: searches.count_if(cells, x), self.value(criterion, arrays), cells)

    def _search(self, search: Callable[[Cell], Any], sought: Operand, among: Block) -> Operand:
        self.source.spend(as_block(sought).cells.size * among.cells.size // 4)
        return elementwise(search, [sought])

    def _forecast(self, arrays: bool, x: Node, known_y: Node, known_x: Node) -> Result:
        return forecast(self._single(x, arrays), self._list(known_y, True), self._list(known_x, True))

    def _place(self, arrays: bool, node: Node | None) -> Area:
        area = self._area(node, arrays) if node else self.fills or Area(self.sheet, *self.home)
        return area if arrays else replace(area, rows=1, columns=1)

    def _row(self, arrays: bool, node: Node | None = None) -> Result:
        area = self._place(arrays, node)
        self.source.spend(area.rows // 20)
        return (
            Block(np.arange(area.rows, dtype=float)[:, None] + area.row) if area.rows > 1 else float(area.row)
        )

    def _column(self, arrays: bool, node: Node | None = None) -> Result:
        area = self._place(arrays, node)
        numbers = np.arange(area.columns, dtype=float)[None, :] + area.column
        return Block(numbers) if area.columns > 1 else float(area.column)

    def _size(self, node: Node) -> tuple[int, ...]:
        found = self.result(node, True)
        if isinstance(found, CellError):
            raise Failure(found)
        return (found.rows, found.columns) if isinstance(found, Area) else as_block(found).cells.shape


def _or_zero(value: Cell) -> Cell:
    return 0.0 if value is None else value


# These choose which arguments to evaluate, or work on references rather than values.
_ON_NODES: dict[str, Callable[..., Result]] = {
    ":": Evaluation._span,
    "CHOOSE": Evaluation._choose,
    "COLUMN": Evaluation._column,
    "COLUMNS": lambda evaluation, _, node: evaluation._size(node)[1],
    "COUNTIF": Evaluation._count_if,
    "FORECAST": Evaluation._forecast,
    "FORECAST.LINEAR": Evaluation._forecast,
    "IF": Evaluation._if,
    "IFERROR": Evaluation._if_error,
    "INDEX": Evaluation._index,
    "MATCH": Evaluation._match,
    "OFFSET": Evaluation._offset,
    "ROW": Evaluation._row,
    "ROWS": lambda evaluation, _, node: evaluation._size(node)[0],
}
