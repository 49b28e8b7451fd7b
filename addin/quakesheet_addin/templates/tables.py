"""Tables of inputs, of results and of formulas, and room for pasted numbers."""

import re
from collections.abc import Sequence
from functools import partial

from xlsxwriter.utility import xl_rowcol_to_cell

from quakesheet.text import Text
from quakesheet_addin.layout import Calculation, Field, Grid, Table
from quakesheet_addin.layout.common import SPARE_ROWS, column_name
from quakesheet_addin.templates import live, styles
from quakesheet_addin.templates.forms import validation
from quakesheet_addin.templates.page import LINE, ROW, Page

_STYLED_ROWS = 50_000
_LONGER_THAN_A_PAGE = 100
_ROW_RULE = {"bottom": 1, "bottom_color": styles.RULE}


def draw_input_table(page: Page, table: Table) -> None:
    rows = max(table.rows, len(table.example))
    _introduce(page, table, rows)
    # The name takes in the empty row after a closed table, so that a row inserted at its end belongs to it.
    size = 1 + rows + (SPARE_ROWS if table.grows else 1)
    page.define(table.name, 1, size, len(table.columns))
    live.name_columns(page, table)
    page.advance(_head(page, table.columns, 1))
    first, last = page.row, page.row + size - 2
    for index in range(rows):
        example = table.example[index] if index < len(table.example) else {}
        for at, column in enumerate(table.columns, 1):
            value = column.cell(example.get(column.name), page.dialect)
            page.put(at, at, value, styles.INPUT | styles.of_field(column, "input"))
        page.advance(15, fixed=False)
    for at, column in enumerate(table.columns, 1):
        page.sheet.data_validation(first, at, last, at, validation(column, page.canvas))
        if table.grows:
            _style_column(page, at, styles.of_field(column, "input"))
    if table.grows:
        _where_filled(page, page.row, 1, len(table.columns), styles.INPUT)


def draw_grid(page: Page, grid: Grid) -> None:
    _introduce(page, grid, grid.rows)
    page.define(grid.name, 1, 1 + grid.rows + SPARE_ROWS, grid.columns + 20)
    for index in range(grid.rows + 1):
        example = grid.example[index] if index < len(grid.example) else ()
        heading = {"bold": True, "bg_color": "#F6E7AE", "shrink": True} if index == 0 else {}
        for at in range(grid.columns):
            value = example[at] if at < len(example) else None
            page.put(at + 1, at + 1, value, styles.INPUT | {"align": "center"} | heading)
        page.advance(15, fixed=False)


def draw_result_tables(page: Page, tables: Sequence[Table]) -> None:
    """One table, or several side by side with an empty column between them."""
    starts = [1 + sum(len(table.columns) + 1 for table in tables[:i]) for i in range(len(tables))]
    if len(tables) == 1:
        _introduce(page, tables[0], tables[0].rows or 8)
    else:
        spans = [(t, start, start + len(t.columns) - 1) for t, start in zip(tables, starts, strict=True)]
        for table, first, last in spans:
            page.put(first, last, table.title, styles.SECTION)
        page.advance(20)
        for table, first, last in spans:
            page.put(first, last, table.help, styles.NOTE | {"valign": "top"})
        page.advance(4 + LINE * max(page.lines(t.help, first, last, 9) for t, first, last in spans))
    height = 0.0
    for table, first in zip(tables, starts, strict=True):
        page.define(table.name, first, 1 + max(table.rows, 1), len(table.columns))
        height = max(height, _head(page, table.columns, first))
        _prepare_results(page, table, first)
    if all(table.grows for table in tables) and page.row < 8:
        page.sheet.repeat_rows(page.row)
        page.sheet.freeze_panes(page.row + 1, 0)
    page.advance(height)
    for _ in range(max(table.rows for table in tables)):
        page.advance(15, fixed=False)


def draw_calculation(page: Page, calculation: Calculation) -> None:
    _introduce(page, calculation, len(calculation.rows))
    if len(calculation.rows) > _LONGER_THAN_A_PAGE:
        page.sheet.repeat_rows(page.row)
    page.advance(_head(page, calculation.columns, 1))
    if calculation.printed:
        page.sheet.print_area(0, 0, page.row + calculation.printed - 1, page.last)
    places = {column.name: at for at, column in enumerate(calculation.columns, 1)}
    for name, at in places.items():
        page.define(column_name(calculation.name, name), at, len(calculation.rows))
    if calculation.alarm:
        page.highlight(calculation.alarm, styles.ALARM, 1, len(places), len(calculation.rows))
    looks = [styles.of_field(column, "result") | styles.LINED for column in calculation.columns]
    for row in calculation.rows:
        for at, (cell, style) in enumerate(zip(row, looks, strict=True), 1):
            value = page.dialect.say(cell) if isinstance(cell, Text) else cell
            if isinstance(value, str) and value.startswith("="):
                formula = re.sub(r"\{(\w+)(?::([+-]\d+))?\}", partial(_address, page.row, places), value[1:])
                page.formula(
                    at, at, f'IF({calculation.when},{formula},"")' if calculation.when else formula, style
                )
            else:
                page.put(at, at, value, style)
        page.advance(13.5, fixed=False)


def _address(row: int, places: dict[str, int], mention: re.Match[str]) -> str:
    return xl_rowcol_to_cell(row + int(mention[2] or 0), places[mention[1]])


def _introduce(page: Page, table: Table | Grid | Calculation, rows: int) -> None:
    page.keep_together(90 + 14 * min(rows, 45))
    page.section(table.title)
    page.paragraph(table.help)


def _head(page: Page, columns: Sequence[Field], first: int) -> float:
    """Writes the headings, and returns the height that they need."""
    lines = 1
    for at, column in enumerate(columns, first):
        heading = column.heading(page.dialect)
        page.put(at, at, heading, styles.HEADING)
        page.sheet.data_validation(
            page.row, at, page.row, at, validation(Field("", column.label, column.help), page.canvas)
        )
        lines = max(lines, page.lines(heading, at, at, 10.5))
    return max(ROW, lines * LINE + 5)


def _prepare_results(page: Page, table: Table, first: int) -> None:
    if table.lines > 1:
        page.sheet.set_default_row(table.lines * LINE + 2)
    top, last = page.row + 1, first + len(table.columns) - 1
    for at, column in enumerate(table.columns, first):
        page.canvas.define(column_name(table.name, column.name), page.sheet, top, at, max(table.rows, 1))
        style = styles.of_field(column, "result", wrap=table.lines > 1)
        if table.grows:
            _style_column(page, at, style)
        for row in range(top, top + max(table.rows, 1)):
            page.put(at, at, None, style if table.grows else style | styles.LINED, row=row)
    bottom = top + (_STYLED_ROWS if table.grows else table.rows - 1)
    for name, key, tone in table.marks:
        column = table.column(name)
        cell = xl_rowcol_to_cell(top, first + table.columns.index(column), col_abs=True)
        rule = {
            "type": "formula",
            "criteria": f'={cell}="{column.cell(key, page.dialect)}"',
            "format": page.canvas.workbook.add_format(styles.TONES[tone] | _ROW_RULE),
        }
        page.sheet.conditional_format(top, first, bottom, last, rule)
    if table.grows:
        _where_filled(page, top, first, last, _ROW_RULE)


def _style_column(page: Page, at: int, style: styles.Style) -> None:
    """Rows that a table grows into take their format from the column."""
    page.sheet.set_column(at, at, page.widths[at - 1], page.canvas.format(style))


def _where_filled(page: Page, top: int, first: int, last: int, style: styles.Style) -> None:
    row = ":".join(xl_rowcol_to_cell(top, at, col_abs=True) for at in (first, last))
    rule = {
        "type": "formula",
        "criteria": f"=COUNTA({row})>0",
        "format": page.canvas.workbook.add_format(style),
    }
    page.sheet.conditional_format(top, first, top + _STYLED_ROWS, last, rule)
