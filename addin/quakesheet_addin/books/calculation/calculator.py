"""Finds the present value of a workbook's formulas, each one after those that it needs."""

import math
from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import TypeVar

import numpy as np

from quakesheet_addin.books.addresses import Position, positions, within
from quakesheet_addin.books.book import Area, Cell
from quakesheet_addin.books.calculation.evaluation import Evaluation, Functions, area_of
from quakesheet_addin.books.calculation.syntax import Name, Parsed, parse
from quakesheet_addin.books.calculation.values import LARGEST_BLOCK, NA, Block, Unsupported, as_block
from quakesheet_addin.books.cells import UNCALCULATED
from quakesheet_addin.books.sheet import Formula, Sheet, same
from quakesheet_addin.books.workbook import Workbook

# Counted in cells visited. Each sheet has its own allowance, so a heavy one cannot starve the others.
WORK_PER_SHEET = 20_000_000
# These read cells that their text does not show.
_REACH_ANYWHERE = {"INDIRECT", "OFFSET", "GETPIVOTDATA"}
_STRETCH_RANGES = {"SUMIF", "AVERAGEIF", "LOOKUP"}

Place = tuple[str, Position]
T = TypeVar("T")


class _Waiting(Exception):
    """These formulas must be calculated first. Raised instead of recursing, so a chain may be any length."""

    def __init__(self, places: list[Place]) -> None:
        self.places = places


def _agree(first: Cell, second: Cell) -> bool:
    if type(first) is float and type(second) is float:
        return math.isclose(first, second, rel_tol=1e-14)  # LibreOffice saves 15 digits.
    return same(first, second)


class Calculator:
    """Holds for one state of the workbook: make a new one after any change.

    Every formula that can be evaluated is, since a cached value may be a placeholder or out of date. Any
    other keeps its cached value if nothing that it depends on has changed, and is UNCALCULATED if not.
    """

    def __init__(self, workbook: Workbook, functions: Functions) -> None:
        self.functions = functions
        self._workbook = workbook
        self._names = {(scope, name): element.text or "" for scope, name, element in workbook.name_elements()}
        self._results: dict[Place, Cell] = {}
        self._blocks: dict[Area, Block | None] = {}
        self._altered: dict[Area, bool] = {}
        self._extents: dict[str, Area] = {}
        self._started: dict[Place, None] = {}
        self._circular: set[Place] = set()
        self._spent: Counter[str] = Counter()
        self._spender = ""

    def value(self, sheet: Sheet, at: Position) -> Cell:
        if at not in sheet.formulas:
            return sheet.values.get(at)
        self._calculate([(sheet.name.lower(), at)])
        return self._results[sheet.name.lower(), at]

    def series(self, reference: str) -> Block | None:
        """What a chart's reference gives, with UNCALCULATED for cells of unknown value; None if unknown."""
        evaluation = Evaluation(self, parse(reference), "", (1, 1))
        try:
            found = self._settled(lambda: evaluation.whole(True))
            if not isinstance(found, Area):
                return as_block(found)
            sheet = self._sheet(found.sheet)
            area = self.in_use(found) if found.rows * found.columns > 100_000 else found
            self._check_size(area)
            return Block.of([self.value(sheet, at) for at in positions(area)], (area.rows, area.columns))
        except Unsupported:
            return None

    def is_outdated(self, reference: str) -> bool:
        return self._settled(lambda: self._depends_on_change(parse(reference), "", Formula("", (1, 1))))

    def store(self) -> None:
        """Makes the results the cached values. Call it last: changes are judged against the old ones."""
        for sheet in self._workbook.sheets():
            self._calculate([(sheet.name.lower(), at) for at in reversed(sheet.formulas)])
        for (name, at), result in self._results.items():
            sheet = self._workbook.sheet(name)
            if not same(result, sheet.values[at]):
                sheet.set_value(at, result)

    def cell(self, sheet: str, at: Position) -> Cell:
        cells = self._sheet(sheet)
        if at not in cells.formulas:
            return cells.values.get(at)
        result = self._results.get((sheet, at))
        if result is None:
            raise _Waiting([(sheet, at)])
        if result is UNCALCULATED:
            raise Unsupported("it needs a cell of unknown value")
        return result

    def block(self, area: Area) -> Block:
        if area not in self._blocks:
            self._check_size(area)
            sheet = self._sheet(area.sheet)
            results = self._results_in(area)
            values = sheet.values
            flat = [results[at] if at in results else values.get(at) for at in positions(area)]
            unknown = any(result is UNCALCULATED for result in results.values())
            self._blocks[area] = None if unknown else Block.of(flat, (area.rows, area.columns), True)
        block = self._blocks[area]
        if block is None:
            raise Unsupported("it needs a cell of unknown value")
        return block

    def in_use(self, area: Area) -> Area:
        """The area less the blank rows and columns beyond the sheet's last value."""
        if area.rows * area.columns < 10_000:
            return area
        if area.sheet not in self._extents:
            self._extents[area.sheet] = self._sheet(area.sheet).extent()
        used = self._extents[area.sheet]
        rows = min(area.rows, max(2, used.rows - area.row + 1))
        return replace(area, rows=rows, columns=min(area.columns, max(2, used.columns - area.column + 1)))

    def definition(self, name: Name, sheet: str) -> Parsed | None:
        text = self._names.get((name.sheet or sheet, name.name), self._names.get((None, name.name)))
        return None if text is None else parse(text)

    def spend(self, work: int) -> None:
        self._spent[self._spender] += work
        if work and self._spent[self._spender] > WORK_PER_SHEET:
            raise Unsupported("too much work")

    def with_names(self, formula: Parsed, sheet: str) -> Iterator[tuple[str, Parsed | None]]:
        """The formula, then each name that it uses, directly or not, with its definition if it has one."""
        yield "", formula
        waiting, seen = [formula], set()
        while waiting:
            current = waiting.pop()
            names = [Name(scope, word) for word, scope in current.mentioned("name")]
            called = (Name("", word.lower()) for word, _ in current.mentioned("function"))
            for name in names + [name for name in called if self.definition(name, sheet)]:
                if name not in seen and not name.name.startswith("_xlpm."):
                    seen.add(name)
                    definition = self.definition(name, sheet)
                    yield name.name, definition
                    waiting += [definition] if definition else []

    def _check_size(self, area: Area) -> None:
        if area.rows * area.columns > LARGEST_BLOCK:
            raise Unsupported("too large a range")
        self.spend(area.rows * area.columns // 2)

    def _sheet(self, name: str) -> Sheet:
        if not self._workbook.has_sheet(name):
            raise Unsupported(f"the sheet {name}")
        return self._workbook.sheet(name)

    def _results_in(self, area: Area) -> dict[Position, Cell]:
        calculated = within(area, self._sheet(area.sheet).formulas)
        if missing := [(area.sheet, at) for at in calculated if (area.sheet, at) not in self._results]:
            raise _Waiting(missing[::-1])
        return {at: self._results[area.sheet, at] for at in calculated}

    def _settled(self, task: Callable[[], T]) -> T:
        while True:
            self._spender = ""
            try:
                return task()
            except _Waiting as waiting:
                self._calculate(waiting.places)

    def _calculate(self, stack: list[Place]) -> None:
        while stack:
            place = stack[-1]
            if place not in self._results:
                self._started[place] = None
                try:
                    self._calculate_one(*place)
                except _Waiting as waiting:
                    if (again := next((p for p in waiting.places if p in self._started), None)) is None:
                        stack += waiting.places
                    else:
                        path = list(self._started)
                        self._circular.update(path[path.index(again) :])
                    continue
            self._started.pop(stack.pop(), None)

    def _calculate_one(self, name: str, at: Position) -> None:
        sheet = self._workbook.sheet(name)
        formula = sheet.formulas[at]
        members = positions(formula.block) if formula.block else [at]
        self._spender = name
        values: list[Cell] | None = None
        if (name, at) in self._circular:
            outdated = self._workbook.has_changes()
        else:
            try:
                values, outdated = self._evaluate(name, formula), False
            except (Unsupported, RecursionError):
                outdated = self._depends_on_change(parse(formula.text), name, formula)
        for index, member in enumerate(members):
            if sheet.formulas.get(member) is formula:
                cached = sheet.values[member]
                new = values[index] if values else UNCALCULATED if outdated else cached
                self._results[name, member] = cached if _agree(new, cached) else new

    def _evaluate(self, sheet: str, formula: Formula) -> list[Cell]:
        block = formula.block and replace(formula.block, sheet=sheet)
        evaluation = Evaluation(self, parse(formula.text), sheet, formula.home, formula.shift, block)
        with np.errstate(all="ignore"):
            value = evaluation.load(evaluation.whole(block is not None), block is not None)
        if block is None:
            flat = [value.flat[0] if isinstance(value, Block) else value]
        else:
            rows = as_block(value).cells.tolist()
            if formula.spills and (len(rows) < block.rows or len(rows[0]) < block.columns):
                raise Unsupported("the result no longer fills the cells that it spilled into")
            # A single row or column is repeated; cells beyond any other result show #N/A.
            rows = [row * block.columns if len(row) == 1 else row + [NA] * block.columns for row in rows]
            rows = rows * block.rows if len(rows) == 1 else rows + [[NA] * block.columns] * block.rows
            flat = [cell for row in rows[: block.rows] for cell in row[: block.columns]]
        return [0.0 if cell is None else cell for cell in flat]

    def _depends_on_change(self, parsed: Parsed, sheet: str, formula: Formula) -> bool:
        areas, called, reaches_anywhere = [], set(), False
        for name, part in self.with_names(parsed, sheet):
            if name in self._workbook.redefined:
                return True
            if part is None or any(
                kind == "unknown" or (kind, word) == ("sign", ":") for kind, word, _ in part.tokens
            ):
                reaches_anywhere = True
            if part is None:
                continue
            called |= {word for word, _ in part.mentioned("function")}
            shift = (formula.home[0] - 1, formula.home[1] - 1) if name else formula.shift
            for other, block in part.references:
                try:
                    areas.append(area_of(self._sheet(other or sheet).name, block, shift))
                except Unsupported:
                    reaches_anywhere = True
        if (reaches_anywhere or called & _REACH_ANYWHERE) and self._workbook.has_changes():
            return True
        if called & _STRETCH_RANGES and areas:
            rows, columns = max(area.rows for area in areas), max(area.columns for area in areas)
            shortened = (
                len([area for area in areas if area.rows * area.columns > 1 and area.rows == rows]) < 2
            )
            areas = [replace(area, rows=rows, columns=columns) for area in areas] if shortened else areas
        return any(self._has_changed(area) for area in areas)

    def _has_changed(self, area: Area) -> bool:
        if area not in self._altered:
            sheet = self._sheet(area.sheet)
            self._altered[area] = bool(within(area, sheet.changed)) or any(
                not same(result, sheet.values[at]) for at, result in self._results_in(area).items()
            )
        return self._altered[area]
