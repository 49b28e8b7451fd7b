"""What a workbook needs when its results are formulas over pasted tables."""

from pathlib import Path
from typing import Any

from quakesheet_addin.books.addresses import LAST_ROW
from quakesheet_addin.books.file import FileBook
from quakesheet_addin.functions import SHEET_FUNCTIONS
from quakesheet_addin.layout import Layout, Series, Table
from quakesheet_addin.layout.common import column_name
from quakesheet_addin.templates.page import Page


def name_columns(page: Page, table: Table) -> None:
    """Whole columns, so that deleting the example's rows breaks no formula and takes away no room."""
    if not table.live:
        return
    page.sheet.repeat_rows(page.row)
    for at, column in enumerate(table.columns, 1):
        page.canvas.define(column_name(table.name, column.name), page.sheet, 0, at, LAST_ROW)


def draw_points(sheet: Any, column: int, series: Series) -> None:
    for row, point in enumerate(series.formulas, 1):
        for at, formula in enumerate(point, column):
            sheet.write_formula(row, at, f"={formula}")


def calculate(layout: Layout, path: Path) -> None:
    """Gives the formulas their cached values, which are all that a preview or Protected View shows."""
    if layout.live:
        FileBook(path, functions=SHEET_FUNCTIONS).commit()
