"""How long Excel waits: the COM calls that xlwings's own Windows engine makes."""

from dataclasses import replace

import pytest
from hypothesis import given
from hypothesis import strategies as st
from pyopenvba.interpreter import Interpreter

import com_excel
from com_excel import CALLS, Application, through_xlwings
from quakesheet.errors import InputError
from quakesheet_addin import trip
from quakesheet_addin.books.addresses import positions
from quakesheet_addin.books.blocks import Block, joined, overlap
from quakesheet_addin.books.book import Area
from quakesheet_addin.books.file import FileBook
from quakesheet_addin.books.live import LiveBook, ValuesAlteredError
from quakesheet_addin.excel import cycle, runs
from quakesheet_addin.excel import request as requests
from quakesheet_addin.kinds import kind_names
from quakesheet_addin.macros import project
from workbooks import Editor, named


def live(workbook):
    return LiveBook(through_xlwings(workbook), None, "win32")


def collect(workbook, computed, exchange, monkeypatch):
    """What the timer asks for when a run has ended."""
    monkeypatch.setattr(requests.Request, "book", lambda request: live(workbook))
    run = runs.Run(exchange / "run-1")
    run.save("job", {"snapshot": computed[0].to_json(), "selftest": False})
    run.save("result", {"outputs": computed[1].to_json()})
    CALLS.clear()
    return cycle.collect(requests.Request({"run": "run-1", "book": workbook.Name}, exchange, "en"))


def assert_as_in_a_file(workbook, path, computed):
    reference = FileBook(path)
    trip.write_outputs(reference, *computed)
    assert workbook.cells.names() == reference.names()
    for sheet in {area.sheet for area in reference.names().values()} - {"Start", "Check"}:
        extent = reference.extent(sheet)
        assert workbook.cells.extent(sheet) == extent, sheet
        assert workbook.cells.read(extent) == reference.read(extent), sheet


@pytest.mark.slow
@pytest.mark.parametrize("kind", kind_names())
def test_reading_takes_under_500_calls(templates, kind):
    workbook, expected = Application().open(templates(kind)), trip.take_snapshot(FileBook(templates(kind)))
    CALLS.clear()
    book = live(workbook)
    trip.identify(book)
    book.commit()
    assert trip.take_snapshot(book).cells == expected.cells
    assert 0 < CALLS.total() < 500, CALLS


@pytest.mark.slow
def test_delivering_an_assessment_takes_under_1000_calls(tiny, computed, tmp_path, monkeypatch):
    workbook = Application().open(tiny)
    for _ in ("first run", "over its results"):
        assert "the results are ready" in collect(workbook, computed, tmp_path, monkeypatch)["say"]
        assert 0 < CALLS.total() < 1000, CALLS
    assert_as_in_a_file(workbook, tiny, computed)


@pytest.mark.slow
def test_a_rearranged_workbook_keeps_what_its_user_put_between_results(tiny, computed, tmp_path, monkeypatch):
    editor = Editor(tiny)
    editor.insert("Results", row=editor.area("mass_share").row)
    editor.cell("mass_share", down=-1).value = "=2+3"
    editor.insert("IDA", column=editor.area("capacities").column + 2)
    editor.cell("capacities", down=1, across=2).value = "=4+5"
    editor.swap_columns("capacities", 0, 1)
    editor.rename("Audit", "Año d'Ana")
    workbook = Application().open(path := editor.save(tmp_path / "moved.xlsx"))
    # As a copy of the sheet leaves, with that copy in front.
    twin = com_excel.Name(Name="'Start'!capacities", book=workbook, reference="=Start!$A$1")
    workbook.Names.items.insert(0, twin)
    collect(workbook, computed, tmp_path, monkeypatch)
    assert CALLS.total() < 1000 and twin.RefersTo == "=Start!$A$1"
    assert_as_in_a_file(workbook, path, computed)
    assert named(workbook.cells, "capacities")[1][2] == 9
    workbook.cells.commit()
    saved = Editor(path)
    assert (saved.cell("mass_share", -1).value, saved.cell("capacities", 1, 2).value) == ("=2+3", "=4+5")


def test_without_the_add_in_the_names_are_listed_one_by_one(sample, caplog):
    workbook = Application().open(sample)
    listed = live(workbook).names()
    assert listed and not caplog.records
    workbook.Application.add_in = False
    assert live(workbook).names() == listed and "Cannot run the macro" in caplog.text


def test_the_macro_lists_the_names_as_the_stand_in_does():
    vba = Interpreter()
    vba.add_module(project.sources("Listing.bas")["Listing.bas"], name="Listing")
    stub = """Public Name, RefersTo, Count
        Function Names()\nSet Names = New Stub\nNames.Count = 2\nEnd Function
        Function Item(i)\nSet Item = New Stub\nItem.Name = "n" & i\nItem.RefersTo = "=1+" & vbLf & i\nEnd Function"""
    vba.add_module(stub, name="Stub", kind="class")
    books = (
        'Function Workbooks(name)\nIf name <> "a" Then Err.Raise 9\nSet Workbooks = New Stub\nEnd Function'
    )
    vba.add_module(books, name="Excel")
    assert vba.run("QuakeSheetNames", ["a"]) == "n1\t=1+ 1\nn2\t=1+ 2"
    assert vba.run("QuakeSheetNames", ["closed"]) == ""


def test_gathered_writes_are_read_back_in_their_order(sample):
    book = live(Application().open(sample))
    area = replace(book.names()["block"], row=5, rows=1)
    with book.paused():
        book.write(area, [["=1+1", "007", "1/2"]])
        book.write(replace(area, column=2, columns=1), [])
        assert book.read(area) == [["=1+1", None, "1/2"]]
        book.write(replace(area, row=9), [[1.0]])
        assert book.extent(area.sheet).rows == 9


@pytest.mark.parametrize(("setting", "cure"), [("ProtectContents", "Unprotect"), ("FilterMode", "a filter")])
def test_an_obstacle_is_named_when_excel_confirms_it(sample, setting, cure):
    workbook = Application().open(sample)
    setattr(workbook.ActiveSheet, setting, True)
    with pytest.raises(InputError, match=f"Año d'Ana!A5: .*{cure}"):
        live(workbook).write(Area(workbook.ActiveSheet.Name, 5, 1, 2, 1), [[1.0], [2.0]])


@pytest.mark.parametrize(
    ("entered", "error"), [(lambda v: 1 / 0, ZeroDivisionError), (str, ValuesAlteredError)]
)
def test_any_other_failure_to_write_is_not_blamed_on_the_user(sample, monkeypatch, entered, error):
    workbook = Application().open(sample)
    monkeypatch.setattr(com_excel, "as_typed", entered)
    with pytest.raises(error):
        live(workbook).write(Area(workbook.ActiveSheet.Name, 5, 1), [[1.0]])


@given(st.lists(st.builds(Area, st.just("S"), *[st.integers(1, 4)] * 2, *[st.integers(1, 2)] * 2)))
def test_joined_blocks_hold_the_same_cells_and_no_others(areas):
    def cells(blocks):
        return sorted(
            pair
            for block in blocks
            for pair in zip(positions(block.area), (v for row in block.rows for v in row), strict=True)
        )

    blocks = []
    for area in areas:
        touched = [bool({*positions(area)} & {*positions(block.area)}) for block in blocks]
        assert touched == [overlap(area, block.area) for block in blocks]
        if not any(touched):
            rows = [[f"{len(blocks)} {r} {c}" for c in range(area.columns)] for r in range(area.rows)]
            blocks.append(Block(area, rows))
    assert cells(joined(blocks)) == cells(blocks)
