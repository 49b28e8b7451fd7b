"""A sheet being drawn from top to bottom, on a grid of columns that starts at B."""

import textwrap
from collections.abc import Sequence
from typing import Any

from xlsxwriter.utility import quote_sheetname, xl_range_abs

from quakesheet.text import Text
from quakesheet_addin.books.book import Value
from quakesheet_addin.layout import Dialect
from quakesheet_addin.templates import styles
from quakesheet_addin.templates.styles import Style

LINE = 13.5
"""Points taken by a line of text."""
ROW = 17.0
_MARGIN = 1.5
# Letter paper less its margins, in points.
_PAPER = (540.0, 690.0)
_WIDEST_PORTRAIT = 132


class Canvas:
    """An XlsxWriter workbook, with its dialect and one format for each style."""

    def __init__(self, workbook: Any, dialect: Dialect) -> None:
        self.workbook, self.dialect = workbook, dialect
        self.plots: dict[str, tuple[list[Any], list[Any]]] = {}
        """The cells of each series' x and y."""
        self.lists: dict[tuple[str, ...], str] = {}
        """The name of each drop-down list that must stand in cells."""
        self._formats: dict[tuple[Any, ...], Any] = {}

    def format(self, style: Style) -> Any:
        key = tuple(sorted(style.items()))
        if key not in self._formats:
            self._formats[key] = self.workbook.add_format(styles.BASE | style)
        return self._formats[key]

    def define(self, name: str, sheet: Any, row: int, column: int, rows: int = 1, columns: int = 1) -> None:
        cells = xl_range_abs(row, column, row + rows - 1, column + columns - 1)
        self.workbook.define_name(name, f"={quote_sheetname(sheet.name)}!{cells}")


class Page:
    """Rows and columns count from 0, as XlsxWriter's do. `row` is the next free one."""

    def __init__(self, canvas: Canvas, name: Text, widths: Sequence[float]) -> None:
        self.canvas, self.dialect, self.widths = canvas, canvas.dialect, widths
        self.sheet = canvas.workbook.add_worksheet(self.dialect.say(name))
        self.row, self.last = 0, len(widths)
        self.breaks: list[int] = []
        self._used = 0.0
        self.sheet.hide_gridlines(2)
        self.sheet.set_column(0, 0, _MARGIN)
        for column, width in enumerate(widths, 1):
            self.sheet.set_column(column, column, width)
        self.landscape = sum(widths) > _WIDEST_PORTRAIT
        across, down = (_PAPER[1] + 30, _PAPER[0] - 30) if self.landscape else _PAPER
        self._page_height = 0.95 * down * max(1, self.pixels * 0.75 / across)

    @property
    def pixels(self) -> int:
        return sum(int(7 * width + 0.5) + 5 for width in self.widths)

    def lines(self, text: Text | str, first: int = 1, last: int | None = None, size: float = 10) -> int:
        """How many lines wrapped text needs. Rows of merged cells do not fit themselves to it."""
        room = max(4, int((sum(self.widths[first - 1 : last or self.last]) - 1) * 11.3 / size))
        return sum(len(textwrap.wrap(part, room)) or 1 for part in self.dialect.say(text).split("\n"))

    def put(
        self, first: int, last: int, value: Text | Value, style: Style, *, row: int | None = None
    ) -> None:
        """A constant across some columns. Text stays text, whatever it starts with."""
        row, format = self._span(first, last, style, row)
        if isinstance(value, Text | str):
            self.sheet.write_string(row, first, self.dialect.say(value), format)
        else:
            self.sheet.write(row, first, value, format)

    def formula(self, first: int, last: int, formula: Text | str, style: Style, shows: Value = "") -> None:
        row, format = self._span(first, last, style, None)
        self.sheet.write_formula(row, first, "=" + self.dialect.say(formula), format, shows)

    def define(self, name: str, column: int, rows: int = 1, columns: int = 1) -> None:
        self.canvas.define(name, self.sheet, self.row, column, rows, columns)

    def highlight(self, words: Text | str, style: Style, first: int, last: int, rows: int = 1) -> None:
        """Styles the cells from this row down whenever they show these words."""
        value, format = f'"{self.dialect.say(words)}"', self.canvas.workbook.add_format(style)
        rule = {"type": "cell", "criteria": "==", "value": value, "format": format}
        self.sheet.conditional_format(self.row, first, self.row + rows - 1, last, rule)

    def advance(self, height: float = ROW, *, fixed: bool = True) -> None:
        """Ends the row. One that is not `fixed` fits itself to what is later written in it."""
        if fixed:
            self.sheet.set_row(self.row, height)
        self._used = height if self._used + height > self._page_height else self._used + height
        self.row += 1

    def keep_together(self, height: float) -> None:
        """Starts a new printed page unless this much still fits on the present one."""
        if self._used + height > self._page_height > height:
            self.breaks.append(self.row)
            self._used = 0.0

    def paragraph(self, text: Text, style: Style = styles.NOTE) -> None:
        self.put(1, self.last, text, style)
        self.advance(self.lines(text, size=style.get("font_size", 10)) * LINE + 4)

    def section(self, title: Text, last: int | None = None) -> None:
        self.put(1, last or self.last, title, styles.SECTION)
        self.advance(20)

    def gap(self) -> None:
        self.advance(9)

    def finish(self, footer: Text, *, one_page: bool = False) -> None:
        self.sheet.set_paper(1)
        self.sheet.set_margins(0.5, 0.5, 0.6, 0.75)
        self.sheet.center_horizontally()
        self.sheet.set_footer(f"&L&8QuakeSheet · {self.dialect.say(footer)}&C&8&A&R&8&P / &N")
        self.sheet.fit_to_pages(1, int(one_page))
        if self.landscape:
            self.sheet.set_landscape()
        if not one_page:
            self.sheet.set_h_pagebreaks(self.breaks)

    def _span(self, first: int, last: int, style: Style, row: int | None) -> tuple[int, Any]:
        row, format = self.row if row is None else row, self.canvas.format(style)
        if last > first:
            self.sheet.merge_range(row, first, row, last, "", format)
        return row, format
