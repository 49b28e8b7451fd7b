"""An engine under xlwings that stands in for Excel, so that its real Book.caller(), Range and converters run.

Cells live in a FileBook that is never saved. Values cross as they do through COM, or through AppleScript
with `mac`. Neither of those is tested by this.
"""

import re
from contextlib import suppress
from dataclasses import replace
from types import SimpleNamespace

from xlwings import base_classes

from quakesheet_addin.books.addresses import absolute_reference, address, parse_area, parse_block
from quakesheet_addin.books.book import CellError
from quakesheet_addin.books.file import FileBook

COM_ERRORS = {"#DIV/0!": -2146826281, "#N/A": -2146826246, "#NAME?": -2146826259, "#REF!": -2146826265}
MISSING_VALUE = object()


class Collection(list):
    def __call__(self, key):
        return self[key - 1] if isinstance(key, int) else next(item for item in self if item.name == key)

    @property
    def active(self):
        return self[0]


class Excel:
    """The engine, and its one running application."""

    name, type, pid, version = "excel", "desktop", 1, "16.0"

    def __init__(self, mac=False):
        self.mac, self.books, self.apps, self.engine = mac, Collection(), Collection([self]), self
        self.calculation, self.screen_updating = "automatic", True

    def open(self, path):
        self.books.append(Workbook(self, path))
        return self.books[-1]

    def run(self, macro, arguments):
        return "\n".join(
            f"{name}\t{each.refers_to}" for name, each in self.books(*arguments).names.snapshot()
        )

    def calculate(self):
        """A FileBook calculates whatever is read."""

    @staticmethod
    def prepare_xl_data_element(value, options):
        return "" if value is None else value


class Workbook(base_classes.Book):
    api = app = name = fullname = sheets = None

    def __init__(self, app, path):
        self.app, self.name, self.fullname, self.cells = app, path.name, str(path), FileBook(path)
        titles = dict.fromkeys(area.sheet for area in self.cells.names().values())
        self.sheets = Collection(Sheet(self, title) for title in titles)

    @property
    def names(self):
        return Names(self.cells)


class Names(base_classes.Names):
    def __init__(self, cells):
        self.cells = cells

    def api(self, index):
        return Name(self.cells, self.snapshot()[index - 1][0], None)

    def snapshot(self):
        strangers = [
            SimpleNamespace(name="Start!bays", refers_to="=Start!$A$1"),
            SimpleNamespace(name="lost", refers_to="=#REF!$A$1"),
            SimpleNamespace(name="abroad", refers_to="='[other book.xlsx]Start'!$A$1"),
        ]
        names = [Name(self.cells, name, area) for name, area in self.cells.names().items()]
        return [(name.name, name) for name in names + strangers]

    def add(self, name, refers_to):
        added = Name(self.cells, name, None)
        added.refers_to = refers_to
        return added


class Name(base_classes.Name):
    name = None

    def __init__(self, cells, name, area):
        self.cells, self.name, self.area = cells, name, area

    @property
    def refers_to(self):
        return "=" + absolute_reference(self.area)

    @refers_to.setter
    def refers_to(self, reference):
        self.area = parse_area(reference)
        self.cells.define(self.name, self.area)

    RefersTo = refers_to


class Sheet(base_classes.Sheet):
    book = name = None

    def __init__(self, book, name):
        self.book, self.name, self.protected, self.filtered = book, name, False, False

    visible = property(fset=lambda self, shown: self.book.cells.show(self.name, shown))

    @property
    def api(self):
        return SimpleNamespace(ProtectContents=self.protected, FilterMode=self.filtered)

    def range(self, first, last=None):
        ends = [end for end in (first, last) if end is not None]
        corners = [(end.row, end.column) if isinstance(end, Range) else end for end in ends]
        block = ":".join(corner if isinstance(corner, str) else address(*corner) for corner in corners)
        return Range(self, parse_block(self.name, block))

    @property
    def used_range(self):
        """Larger than the values, as formats make it."""
        extent = self.book.cells.extent(self.name)
        return Range(self, replace(extent, row=2, column=2, rows=extent.rows + 3, columns=extent.columns + 1))


class Range(base_classes.Range):
    sheet = row = column = shape = None

    def __init__(self, sheet, area):
        self.sheet, self.area, self.cells = sheet, area, sheet.book.cells
        self.row, self.column, self.shape = area.row, area.column, (area.rows, area.columns)

    def __call__(self, row, column):
        return self.sheet.range((self.row + row - 1, self.column + column - 1))

    def __len__(self):
        return self.area.rows * self.area.columns

    @property
    def api(self):
        return self

    @property
    def address(self):
        return absolute_reference(self.area).rpartition("!")[2]

    @property
    def Value2(self):
        assert not self.sheet.book.app.mac
        return self._shaped(lambda cell: COM_ERRORS[cell.code] if isinstance(cell, CellError) else cell)

    @property
    def value2(self):
        values = self._shaped(lambda c: MISSING_VALUE if isinstance(c, CellError) else "" if c is None else c)
        return SimpleNamespace(get=lambda: values)

    @property
    def string_value(self):
        texts = self._shaped(lambda c: c.code if isinstance(c, CellError) else "" if c is None else str(c))
        return SimpleNamespace(get=lambda: texts)

    def _shaped(self, convert):
        rows = tuple(tuple(map(convert, row)) for row in self.cells.read(self.area))
        return rows[0][0] if len(self) == 1 else rows

    def _enter(self, rows):
        if self.sheet.protected:
            raise OSError("The cell or chart you're trying to change is on a protected sheet.")
        rows = [rows[0]] * len(rows) if self.sheet.filtered else rows
        self.cells.write(self.area, [[as_typed(value) for value in row] for row in rows])

    raw_value = property(fset=_enter)
    Value2 = Value2.setter(_enter)


def as_typed(value):
    """Excel parses a string that it is given."""
    if not isinstance(value, str):
        return value
    if value.startswith("'"):
        return value[1:]
    with suppress(ValueError):
        return float(value)
    if value.startswith(("=", "+", "-", "@")) or re.fullmatch(r"\d+[/-]\d+.*|true|false", value.lower()):
        return 45000.0
    return value or None
