import openpyxl
import pytest

import libreoffice
from quakesheet.errors import InputError
from quakesheet_addin.books.reviewer import write_reviewer_copy

FUNCTIONS = {"QS_TWICE": lambda x: 2 * x, "QS_PAIR": lambda x: [[x, "two"]]}


def first_row(path, **options):
    return [cell.value for cell in openpyxl.load_workbook(path, **options)["Data"][1]]


@pytest.mark.slow
def test_add_in_formulas_become_values_and_the_rest_stays_alive(files, tmp_path):
    with files.building("book.xlsm") as (workbook, sheet):
        files.add_macros(workbook)
        workbook.define_name("doubled", "=QS_TWICE(Data!$A$1)")
        sheet.write_row(
            "A1", [3, r"='C:\x\quakesheet.xlam'!QS_TWICE(A1)+1", "=B1*10", "=doubled", '="QS_X("']
        )
        sheet.write_array_formula("F1:G1", "{=QS_PAIR(A1)}")
        sheet.write_formula("H1", "=QS_OTHER(A1)", None, 8)
        sheet.conditional_format("A1", {"type": "formula", "criteria": "=doubled>1"})
        sheet.insert_button("A3", {"macro": "RunStudy"})
        chart = workbook.add_chart({"type": "line"})
        chart.add_series({"values": "=Data!$B$1:$C$1"})
        sheet.insert_chart("A6", chart)
    before = files.path.read_bytes()
    write_reviewer_copy(files.path, copy := tmp_path / "copy.xlsx", FUNCTIONS)

    assert files.path.read_bytes() == before
    assert first_row(copy) == [3, 7, "=B1*10", 6, '="QS_X("', 3, "two", 8]
    assert first_row(copy, data_only=True) == [3, 7, 70, 6, "QS_X(", 3, "two", 8]
    assert b"<c:v>70</c:v>" in files.parts(copy)["xl/charts/chart1.xml"]
    whole = b"".join(content for part, content in files.parts(copy).items() if part != "docProps/app.xml")
    for trace in (b"QS_TWICE", b"doubled", b"xlam", b"vbaProject", b"RunStudy", b"conditionalFormatting"):
        assert trace not in whole
    assert first_row(libreoffice.recalculate(copy, tmp_path), data_only=True) == first_row(
        copy, data_only=True
    )
    assert libreoffice.render(copy, tmp_path)[0].read_bytes().startswith(b"\x89PNG")


def test_the_link_to_the_add_in_goes_and_other_links_keep_their_meaning(files, tmp_path):
    files.with_cells(A1="=[1]!QS_TWICE(2)", B1=('=[2]Costs!A1&"[2]"', "9[2]"))
    for number in (1, 2):
        part = f"xl/externalLinks/externalLink{number}.xml"
        files.link("xl/_rels/workbook.xml.rels", f"e{number}", "externalLink", part, "<externalLink/>")
    entries = '<externalReference r:id="e1"/><externalReference r:id="e2"/>'
    files.replace(
        "xl/workbook.xml", "</sheets>", f"</sheets><externalReferences>{entries}</externalReferences>"
    )
    write_reviewer_copy(files.path, copy := tmp_path / "copy.xlsx", FUNCTIONS)
    parts = files.parts(copy)
    assert [part for part in parts if "external" in part] == ["xl/externalLinks/externalLink2.xml"]
    assert b'"e1"' not in parts["xl/workbook.xml"]
    assert first_row(copy, keep_links=False) == [4, '=[1]Costs!A1&"[2]"']


def test_every_formula_with_no_value_is_named(files, tmp_path):
    files.with_cells(A1=("=QS_OTHER(1)", ""), B2=("=QS_OTHER(1)", "#NAME?"), C3="=QS_TWICE(1)")
    with pytest.raises(InputError, match=r"Data!A1.*\n.*Data!B2[^\n]*$"):
        write_reviewer_copy(files.path, tmp_path / "copy.xlsx", FUNCTIONS)
    assert not (tmp_path / "copy.xlsx").exists()


@pytest.mark.parametrize(
    ("name", "words"), [("book.xlsx", "own"), ("copy.xlsm", ".xlsx"), ("open.xlsx", "is open")]
)
def test_unusable_targets(files, tmp_path, name, words):
    for existing in ("open.xlsx", "~$open.xlsx"):
        (tmp_path / existing).touch()
    with pytest.raises(InputError, match=words):
        write_reviewer_copy(files.with_cells(), tmp_path / name, FUNCTIONS)
