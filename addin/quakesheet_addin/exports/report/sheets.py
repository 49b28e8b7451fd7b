"""A sheet's blocks as parts of the report. Any kind of workbook is covered by its declarations alone."""

from collections.abc import Iterator, Sequence

from quakesheet_addin.books.book import Cell
from quakesheet_addin.exports.contents import Contents, Row
from quakesheet_addin.exports.report import figures
from quakesheet_addin.exports.report.numbers import EMPTY, in_full, shown
from quakesheet_addin.exports.report.tables import Column, room_for, ruled, tables
from quakesheet_addin.exports.report.typography import (
    ALARM,
    BODY,
    CAPTION,
    CELL,
    HINT,
    NOTE,
    VALUE,
    VERDICT,
    WIDTH,
    Flowable,
    opening,
    paragraph,
    width_of,
)
from quakesheet_addin.layout import (
    WARNINGS,
    Beside,
    Calculation,
    Charts,
    Field,
    Form,
    Formula,
    Grid,
    Note,
    Number,
    Sheet,
    Statement,
    Table,
)
from quakesheet_addin.layout.blocks import Block, Tone
from quakesheet_addin.layout.catalogue import Catalogue
from quakesheet_addin.layout.kind import declared_on
from quakesheet_addin.parts.building import members
from quakesheet_addin.trip.places import is_blank

words = Catalogue(__file__)

LONG_TABLE = 45
"""A table with more rows goes to the appendix, unless it is a whole sheet of results."""
_LONGEST_GRID, _LONGEST_TABLE = 500, 10_000

_NO_ROWS = words.text("no_rows")
_INTERVAL = words.text("interval")
_POSTPONED = words.text("postponed")
_WORKING = words.text("working")
_SUMMARISED = words.text("summarised")


def _is_count(field: Field) -> bool:
    return isinstance(field, Number) and field.whole


class Sheets:
    def __init__(self, contents: Contents) -> None:
        self._contents, self._say = contents, contents.dialect.say
        self.appendix: list[Flowable] = []
        """The long tables of the sheets set so far."""

    def of(self, sheet: Sheet) -> list[Flowable]:
        return [part for block in sheet.blocks for part in self._block(block, sheet)]

    def is_unused(self, sheet: Sheet) -> bool:
        """Whether it has only empty tables of inputs, or describes members or frames that were not analysed."""
        if self._contents.passes_over(sheet):
            return True
        names = [each.name for each in declared_on(sheet)]
        if sheet.role == "result" and names and not any(map(self._contents.has, names)):
            return True  # The workbook is older than the sheet.
        if sheet.needs:
            return not self._contents.value(sheet.needs)
        if any(sheet is each for each in members.TABLES.sheets) and self._contents.value("members"):
            return self._contents.inputs["members"] == "designed"
        return sheet.role == "input" and all(
            isinstance(block, Note)
            or (isinstance(block, Table) and not self._contents.rows(block))
            or (isinstance(block, Grid) and not any(self._contents.inputs[block.name].columns))
            for block in sheet.blocks
        )

    def table(self, table: Table | Calculation, rows: Sequence[Row]) -> Iterator[Flowable]:
        """Columns with nothing in them are left out."""
        show = in_full if table.name in self._contents.layout.inputs else shown
        columns = [
            Column(
                column.heading(self._contents.dialect),
                [show(column, row[column.name]) for row in rows],
                numeric=isinstance(column, Number),
                key=not isinstance(column, Number) or _is_count(column),
            )
            for column in table.columns
            if any(row[column.name] is not None for row in rows)
        ]
        # Results refer to some inputs, such as a combination, by their row.
        if show is in_full and isinstance(table, Table) and table.grows and not _is_count(table.columns[0]):
            numbers = [str(number) for number in range(1, len(rows) + 1)]
            columns.insert(0, Column(self._say(words.text("no")), numbers, numeric=True, key=True))
        tones = {index: tone for index, row in enumerate(rows) if (tone := self._tone(table, row))}
        yield from tables(columns, tones) if rows else [paragraph(self._say(_NO_ROWS), BODY)]

    def _block(self, block: Block, sheet: Sheet) -> Iterator[Flowable]:
        match block:
            case Note():
                yield paragraph(self._say(block.text), NOTE)
            case Form() if sheet.role == "input" or any(
                self._contents.value(field.name) not in (None, "") for field in block.fields
            ):
                yield from opening(self._say(block.title), CAPTION, [self._form(block)])
            # The report gives every warning, where the sheet has room for a few.
            case Statement() if block.field.name != WARNINGS.field.name:
                if (cell := self._contents.value(block.field.name)) is not None:
                    said = shown(block.field, cell)
                    labelled = f"{self._say(block.field.label)}: {said}"
                    yield paragraph(said, VERDICT) if block.prominent else paragraph(labelled, BODY)
            case Table() | Calculation():
                yield from self._titled(block, sheet)
            case Beside():
                yield from (part for table in block.tables for part in self._titled(table, sheet))
            case Grid():
                yield from self._grid(block)
            case Charts():
                yield from figures.charts(self._contents, block)

    def _form(self, form: Form) -> Flowable:
        contents, rows = self._contents, []
        for field in form.fields:
            is_input = field.name in contents.layout.inputs
            cell = contents.typed(field) if is_input else contents.value(field.name)
            value, hint = (in_full if is_input else shown)(field, cell), self._say(field.help)
            ends = [shown(end, contents.value(end.name)) for end in form.ends(field)]
            if ends and EMPTY not in ends:
                hint = f"{self._say(_INTERVAL).format(*ends)} {hint}"
            alarmed = isinstance(field, Formula) and field.alarm and cell == self._say(field.alarm)
            rows.append((field, value, ALARM if alarmed else VALUE, hint))
        # A path needs more room than a number.
        room = min(max(78, *(width_of(value, VALUE) + 8 for _, value, _, _ in rows)), 170)
        cells = [
            [
                paragraph(self._say(field.label), CELL),
                paragraph(value, style),
                paragraph(field.symbol(contents.dialect), CELL),
                paragraph(hint, HINT),
            ]
            for field, value, style, hint in rows
        ]
        return ruled(cells, (165, room, 42, WIDTH - 207 - room))

    def _titled(self, table: Table | Calculation, sheet: Sheet) -> Iterator[Flowable]:
        rows, title = self._contents.rows(table), self._say(table.title)
        if not rows and sheet.role == "input":
            return
        if len(rows) > (LONG_TABLE if isinstance(table, Calculation) else _LONGEST_TABLE):
            body = [
                paragraph(self._say(table.help), NOTE),
                paragraph(self._say(_WORKING).format(len(rows)), BODY),
            ]
            yield from opening(title, CAPTION, body, 50)
            return
        # The help of a table of inputs tells how to fill it in, unless the table is a standard one.
        explains = sheet.role == "result" or not isinstance(table, Table) or table.standard
        help = [paragraph(self._say(table.help), NOTE)] if explains else []
        body = list(self.table(table, rows))
        whole = opening(title, CAPTION, [*help, *body], room_for(body))
        if len(rows) > LONG_TABLE and (sheet.role == "input" or sheet.blocks != (table,)):
            self.appendix += whole
            yield from opening(title, CAPTION, [paragraph(self._say(_POSTPONED).format(len(rows)), BODY)], 20)
        else:
            yield from whole

    def _tone(self, table: Table | Calculation, row: Row) -> Tone | None:
        if isinstance(table, Calculation):
            return "bad" if table.alarm and self._say(table.alarm) in row.values() else None
        dialect = self._contents.dialect
        marks = (
            tone for name, key, tone in table.marks if row[name] == table.column(name).cell(key, dialect)
        )
        return next(marks, None)

    def _grid(self, grid: Grid) -> Iterator[Flowable]:
        pasted, any_cell = self._contents.inputs[grid.name], Field(grid.name, grid.title, grid.help)

        def said(cell: Cell | dict[str, str]) -> str:
            return (
                cell["error"]
                if isinstance(cell, dict)
                else in_full(any_cell, None if is_blank(cell) else cell)
            )

        given = [
            (said(name), cells) for name, cells in zip(pasted.headings, pasted.columns, strict=False) if cells
        ]
        longest = max((len(cells) for _, cells in given), default=0)
        body = [paragraph(self._say(_NO_ROWS), BODY)]
        if longest > _LONGEST_GRID:
            names = Column(self._say(words.text("column")), [name for name, _ in given])
            counts = [f"{len(cells):,}" for _, cells in given]
            summary = (names, Column(self._say(words.text("values")), counts, numeric=True))
            body = [paragraph(self._say(_SUMMARISED), NOTE), *tables(summary, {})]
        elif given:
            columns = [
                Column(name, [*map(said, cells), *[EMPTY] * (longest - len(cells))], numeric=True)
                for name, cells in given
            ]
            body = list(tables(columns, {}))
        yield from opening(self._say(grid.title), CAPTION, body, room_for(body))
