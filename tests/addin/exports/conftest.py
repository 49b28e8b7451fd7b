import pytest

from quakesheet_addin.books.file import FileBook
from workbooks import put


@pytest.fixture
def edited(tmp_path):
    """Gives a copy of a workbook, away from its record files, with some named cells changed."""

    def edit(path, name="edited.xlsx", **cells):
        book = FileBook(path, tmp_path / name)
        for cell, value in cells.items():
            put(book, cell, *(value if isinstance(value, tuple) else (value,)))
        book.commit()
        return book.saved_to

    return edit
