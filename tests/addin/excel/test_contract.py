"""What every implementation of Book must do: a file, and xlwings on Windows and on a Mac."""

import json
from dataclasses import replace

import openpyxl
import pytest

from com_excel import Application, through_xlwings
from quakesheet.errors import InputError
from quakesheet_addin import trip
from quakesheet_addin.books.book import Area, CellError
from quakesheet_addin.books.file import FileBook
from quakesheet_addin.books.live import LiveBook
from quakesheet_addin.excel.adding import add_files
from quakesheet_addin.excel.request import Request, _caller
from quakesheet_addin.trip.places import read_named
from workbooks import put

SHEET = "Año d'Ana"


@pytest.fixture(params=["file", "win32", "darwin"])
def open_book(request, start_excel):
    def opened(path):
        if request.param == "file":
            return FileBook(path)
        if request.param == "win32":
            return LiveBook(through_xlwings(Application().open(path)), path.parent, "win32")
        start_excel(mac=True).open(path)
        return LiveBook(_caller(path.name, "1"), path.parent, request.param)

    return opened


def cells_of(book):
    if isinstance(book, FileBook):
        return book
    return (book.workbook.api._target if book.workbook.api else book.workbook.impl).cells


def test_reads_values_formulas_and_errors_in_any_shape(open_book, sample):
    book = open_book(sample)
    assert book.names() == {"block": Area(SHEET, 1, 1, 3, 3)}
    assert (book.extent(SHEET), book.folder) == (Area(SHEET, 1, 1, 3, 3), sample.parent)
    rows = book.read(book.names()["block"])
    assert rows == [[1.5, "text", True], [3.0, CellError("#DIV/0!"), None], [None, None, 0.123456789]]
    assert rows[0][2] is True
    assert book.read(Area(SHEET, 1, 1)) == [[1.5]]
    assert book.read(Area(SHEET, 1, 1, 2, 1)) == [[1.5], [3.0]]
    assert book.read(Area(SHEET, 1, 1, 1, 2)) == [[1.5, "text"]]


def test_text_stays_text(open_book, sample):
    book, texts = open_book(sample), ["=1+1", "-2", "007", "1/2", "2024-05-01", "TRUE", "'a", "#N/A", "ñ\nβ"]
    area = Area(SHEET, 5, 1, 1, len(texts))
    book.write(area, [texts])
    assert book.read(area) == [texts]
    assert book.extent(SHEET) == Area(SHEET, 1, 1, 5, len(texts))


def test_a_write_empties_the_rest_and_formulas_follow(open_book, sample):
    book = open_book(sample)
    book.write(Area(SHEET, 1, 1, 1, 3), [[4.0, float("nan")]])
    book.commit()
    assert book.read(Area(SHEET, 1, 1, 2, 3)) == [[4.0, None, None], [8.0, CellError("#DIV/0!"), None]]
    with pytest.raises(ValueError, match="do not fit"):
        book.write(Area(SHEET, 1, 1), [[1.0, 2.0]])


def test_names_are_moved_and_added(open_book, sample):
    book = open_book(sample)
    book.define("block", Area(SHEET, 2, 2))
    book.define("other.column", Area(SHEET, 1, 1, 9, 1))
    if isinstance(book, LiveBook):
        book = LiveBook(book.workbook, None, "darwin")
    assert book.names() == {"block": Area(SHEET, 2, 2), "other.column": Area(SHEET, 1, 1, 9, 1)}


@pytest.mark.slow
def test_the_trip_gives_the_same_workbook(open_book, tiny, computed):
    snapshot, outputs = computed
    book, reference = open_book(tiny), FileBook(tiny)
    assert trip.Snapshot.from_json(json.loads(json.dumps(trip.take_snapshot(book).to_json()))) == snapshot
    for each in (book, reference):
        trip.write_outputs(each, snapshot, outputs)
    assert book.names() == reference.names()
    for name, area in reference.names().items():
        if name in snapshot.layout.outputs or name.startswith(("quakesheet_plot", "quakesheet_copy")):
            assert book.read(area) == reference.read(area), name
    assert read_named(book, "failure_rate") == outputs.values["failure_rate"] > 0
    assert read_named(book, "quakesheet_state") == "current"
    put(book, "interest_rate", 0.031)
    assert read_named(book, "quakesheet_state") == "stale"


@pytest.mark.slow
def test_sheets_with_nothing_to_show_are_hidden_until_they_have(open_book, copy_of_tiny, computed):
    (snapshot, outputs), path = computed, copy_of_tiny("book.xlsx")

    def hidden_after(outputs):
        book = open_book(path)
        trip.write_outputs(book, snapshot, outputs)
        cells_of(book).commit()
        return {sheet.title for sheet in openpyxl.load_workbook(path) if sheet.sheet_state != "visible"}

    nothing = replace(
        outputs, values=dict.fromkeys(outputs.values), tables={n: [] for n in outputs.tables}, plots={}
    )
    idle, usual = hidden_after(nothing), hidden_after(outputs)
    assert {"IDA", "Results"} <= idle - usual and "Properties" in usual
    assert not {"Summary", "Check", "Building", "Log"} & idle


@pytest.mark.slow
def test_records_are_added_under_the_others(open_book, copy_of_tiny):
    path = copy_of_tiny("a.xlsm")
    header = (
        "PEER NGA STRONG MOTION DATABASE RECORD\nQuake, station, {}\nACCELERATION TIME SERIES IN UNITS OF G\n"
    )
    values = "NPTS= 200, DT= .0100 SEC\n" + " .1E-01 -.2E-01 .3E-01 -.2E-01\n" * 50
    for name, channel in (("=east.AT2", "90"), ("up.AT2", "UP")):
        (path.parent / name).write_text(header.format(channel) + values, encoding="ascii")
    (path.parent / "bare.txt").write_text("0.1\n-0.2\n" * 100, encoding="ascii")
    book, chosen = open_book(path), ("=east.AT2", "up.AT2", "bare.txt", "señal 1.txt", "absent.txt")
    first, notes = add_files(book, [str(path.parent / name) for name in chosen])
    files = book.read(replace(first, row=first.row - 2, rows=5))
    assert files == [["señal 1.txt"], ["señal 2.txt"], ["=east.AT2"], ["bare.txt"], [None]]
    said = " ".join(note.en for note in notes)
    assert all(words in said for words in ("added: 2", "Vertical", "already", "unit", "absent.txt"))


@pytest.mark.slow
def test_records_replace_only_an_untouched_example(templates, tiny):
    for edited, count in ((False, 1), (True, 8)):
        book = FileBook(templates())
        if edited:
            put(book, "records", 99.0, down=1, across=5)
        add_files(book, [str(tiny.parent / "señal 1.txt")])
        assert len(trip.Inputs(trip.take_snapshot(book))["records"]) == count


def test_another_workbook_is_told_apart(start_excel, sample, tmp_path):
    start_excel().open(sample)
    request = Request({"book": sample.name, "address": str(sample), "window": "1"}, tmp_path, "en")
    with pytest.raises(InputError, match="not a QuakeSheet workbook"):
        request.book()
