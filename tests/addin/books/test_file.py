import math
import re

import numpy as np
import openpyxl
import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

import libreoffice
from quakesheet.errors import InputError
from quakesheet_addin.books.book import Area, CellError
from quakesheet_addin.books.file import FileBook

SHEET = "xl/worksheets/sheet1.xml"


def everything(path, sheet="Data"):
    book = FileBook(path)
    return book.read(book.extent(sheet))


def write(path, area, rows):
    book = FileBook(path)
    book.write(area, rows)
    book.commit()


def test_reads_every_kind_of_value(files):
    with files.building() as (workbook, sheet):
        sheet.write_row("A1", [1.5, "año", True, None, 7])
        sheet.write_number("A2", 0.123456789012345, workbook.add_format({"num_format": "dd/mm/yyyy"}))
        sheet.write_rich_string("B2", "in ", workbook.add_format({"bold": True}), "bold")
        sheet.write_formula("C2", "=1/0", None, "#DIV/0!")
        sheet.write_string("D2", "_x000D_\r")
        sheet.write_blank("H9", None, workbook.add_format({"bold": True}))
    rows = everything(files.path)
    assert rows == [
        [1.5, "año", True, None, 7.0],
        [0.123456789012345, "in bold", CellError("#DIV/0!"), "_x000D_\r", None],
    ]
    assert [type(cell) for cell in rows[0]] == [float, str, bool, type(None), float]


def test_write_is_seen_at_once_and_empties_the_rest_of_the_area(files):
    book = FileBook(files.with_cells(A1=1, B1=2, A2=3, B2="=A1", C2="=SUM(A1:B2)"))
    assert book.read(Area("Data", 2, 3)) == [[7]]
    book.write(Area("data", 1, 1, 2, 2), [[np.float64(9)]])
    assert book.read(Area("Data", 1, 1, 2, 3)) == [[9, None, None], [None, None, 9]]
    with pytest.raises(ValueError, match="do not fit"):
        book.write(Area("Data", 1, 1), [[1, 2]])
    with pytest.raises(InputError, match="no sheet 'Gone'"):
        book.read(Area("Gone", 1, 1))


cells = st.none() | st.booleans() | st.floats() | st.text() | st.text("_x0D5F=\r\n\0 <&")
writes = st.tuples(st.integers(1, 5), st.integers(1, 5), st.lists(st.lists(cells, max_size=3), max_size=3))


@pytest.mark.slow
@settings(max_examples=60, derandomize=True, deadline=None, suppress_health_check=list(HealthCheck))
@given(st.lists(writes, max_size=4))
def test_any_writes_come_back_in_well_ordered_xml(files, steps):
    path = files.with_cells(C3="kept")
    expected = {(3, 3): "kept"}
    for top, left, rows in steps:
        write(path, Area("Data", top, left, 3, 3), rows)
        expected |= {(top + r, left + c): None for r in range(3) for c in range(3)}
        for r, row in enumerate(rows):
            for c, cell in enumerate(row):
                if cell != "" and not (isinstance(cell, float) and not math.isfinite(cell)):
                    expected[top + r, left + c] = cell
    found = FileBook(path).read(Area("Data", 1, 1, 7, 7))
    assert found == [[expected.get((r, c)) for c in range(1, 8)] for r in range(1, 8)]
    order = [(row, column) for column, row in re.findall(rb'<c r="(\w)(\d)"', files.parts()[SHEET])]
    assert order == sorted(set(order))


@pytest.mark.slow
def test_text_stays_text_in_libreoffice_and_its_file_can_be_patched(files, tmp_path):
    texts = ["=1+1", "+A1", "007", "_x000D_", "a\x01b", " padded ", "<&>", "#N/A", "😀ñ"]
    with files.building() as (workbook, _):
        workbook.add_worksheet("Diseño d'O").write_formula("A1", "=Data!A2*2")
        workbook.define_name("twice", "='Diseño d''O'!$A$1")
    write(files.path, Area("Data", 1, 1, 2, 9), [texts, [4, math.nan, -math.inf, np.True_]])
    saved = libreoffice.recalculate(files.path, tmp_path)
    assert everything(saved) == [texts, [4, None, None, True, *[None] * 5]]
    write(saved, Area("Data", 2, 1), [[21]])
    assert openpyxl.load_workbook(saved, data_only=True)["Diseño d'O"]["A1"].value == 42
    assert FileBook(saved).names() == {"twice": Area("Diseño d'O", 1, 1)}


def test_text_too_long_for_a_cell_is_cut_visibly(files):
    write(files.with_cells(), Area("Data", 1, 1), [["😀" * 20_000]])
    assert everything(files.path) == [["😀" * 16_383 + "…"]]


def test_only_the_written_cells_change(files):
    with files.building("book.xlsm") as (workbook, sheet):
        files.add_macros(workbook)
        own = workbook.add_worksheet("Mine")
        for each in (sheet, own):
            each.write_row("A1", [1, 2, "three"])
            each.insert_textbox("C5", "note")
            each.insert_button("F5", {"macro": "Run"})
            each.add_sparkline("E1", {"range": "A1:B1"})
            each.conditional_format("A1:B1", {"type": "data_bar", "data_bar_2010": True})
        own.write_formula("A2", "=A1+B1", None, 3)
    before = files.parts()
    write(files.path, Area("Data", 1, 1), [[5]])
    after = files.parts()
    assert list(after) == list(before)
    assert [part for part in before if before[part] != after[part]] == [SHEET]
    assert after[SHEET].partition(b"?>")[2] == before[SHEET].partition(b"?>")[2].replace(b">1</v>", b">5</v>")


def test_new_cells_take_the_style_of_row_column_or_table(files):
    with files.building() as (workbook, sheet):
        styles = {code: workbook.add_format({"num_format": code}) for code in ("0.0", "0.00", "0.000", "@")}
        sheet.write_row("A1", ["a", "b", "c"], styles["@"])
        sheet.write_blank("A2", None, styles["0.0"])
        sheet.set_column("B:B", None, styles["0.00"])
        sheet.set_row(5, None, styles["0.000"])
    write(files.path, Area("Data", 2, 1, 5, 3), [[1, 1, 1], [1, 1, 1], [], [1, 1, 1], [1, 1, 1]])
    sheet = openpyxl.load_workbook(files.path)["Data"]
    formats = [[cell.number_format for cell in sheet[row]] for row in (2, 3, 5, 6)]
    assert formats == [["0.0", "0.00", "General"]] * 3 + [["0.000"] * 3]


def test_cells_without_addresses_stay_in_place(files):
    path = files.with_rows(
        '<row><c><v>1</v></c><c r="C1" t="inlineStr"><is><t>c</t></is></c><c><v>4</v></c></row>'
        '<row r="3"><c><v>5</v></c></row><row><c t="d"><v>1900-03-01T00:00:00</v></c></row>'
    )
    write(path, Area("Data", 1, 2, 2, 1), [[2], [3]])
    rows = [row[:4] for row in openpyxl.load_workbook(path)["Data"].iter_rows(max_row=3, values_only=True)]
    assert rows == [(1, 2, "c", 4), (None, 3, None, None), (5, None, None, None)]
    assert everything(path)[3][0] == 61


def test_overwriting_the_first_cell_of_a_shared_formula_keeps_the_others(files):
    rows = (
        '<row r="1"><c r="A1"><v>1</v></c><c r="B1"><f t="shared" si="0" ref="B1:B3">A1*10+$A$1</f></c></row>'
    )
    for r in (2, 3):
        rows += f'<row r="{r}"><c r="A{r}"><v>{r}</v></c><c r="B{r}"><f t="shared" si="0"/></c></row>'
    path = files.with_rows(rows)
    files.link("xl/_rels/workbook.xml.rels", "chain", "calcChain", "xl/calcChain.xml", "<calcChain/>")
    assert everything(path) == [[1, 11], [2, 21], [3, 31]]
    write(path, Area("Data", 1, 2), [[11]])
    assert [c.value for c in openpyxl.load_workbook(path)["Data"]["B"]] == [11, "=A2*10+$A$1", "=A3*10+$A$1"]
    assert not any(b"calcChain" in name.encode() + content for name, content in files.parts().items())


def test_writing_into_an_array_formula_removes_all_of_it(files):
    with files.building() as (_, sheet):
        sheet.write_array_formula("A1:A3", "{=ROW(A1:A3)}", None, 1)
    write(files.path, Area("Data", 2, 1), [["x"]])
    assert everything(files.path) == [[None], ["x"]]


def test_names(files):
    with files.building() as (workbook, _):
        workbook.add_worksheet("Año's copy")
        for name, meaning in {
            "Table": "Data!$B$2:$C$5",
            "'Año''s copy'!Table": "'Año''s copy'!$A$1",
            "Data!local": "'Año''s copy'!$D$4",
            "Data!twice": "Data!$A$1",
            "'Año''s copy'!twice": "Data!$A$2",
            "broken": "Data!#REF!",
            "Data!broken": "Data!$A$1",
            "lost": "#REF!$A$1",
            "computed": "Data!$A$1*2",
            "split": "Data!$A$1,Data!$A$3",
        }.items():
            workbook.define_name(name, "=" + meaning)
    book = FileBook(files.path)
    assert book.names() == {"table": Area("Data", 2, 2, 4, 2), "local": Area("Año's copy", 4, 4)}
    moved = {name: Area("Año's copy", 7, 27, 2, 1) for name in ("table", "local", "broken", "new")}
    for name, area in moved.items():
        book.define(name, area)
    book.commit()
    assert FileBook(files.path).names() == moved
    assert sorted(openpyxl.load_workbook(files.path).defined_names) == sorted(
        ["Table", "broken", "lost", "computed", "split", "new"]
    )


def test_a_file_saved_by_openpyxl_has_its_formulas_evaluated(tmp_path):
    workbook = openpyxl.Workbook()
    workbook.active.title = "Data"
    workbook.active.append([3, "=A1*2", "=BESSELJ(A1,1)"])
    workbook.save(path := tmp_path / "book.xlsx")
    assert everything(path) == [[3, 6, CellError("#UNCALCULATED")]]


def test_new_sections_keep_the_order_that_excel_demands(files):
    files.with_cells()
    files.replace("xl/workbook.xml", '<calcPr calcId="124519" fullCalcOnLoad="1"/>', "<extLst/>")
    book = FileBook(files.path)
    book.define("first", Area("Data", 1, 1))
    book.commit()
    pattern = rb'</sheets><definedNames>.*</definedNames><calcPr fullCalcOnLoad="1"/><extLst/>'
    assert re.search(pattern, files.parts()["xl/workbook.xml"])
