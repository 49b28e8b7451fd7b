import errno
import os
import zipfile
from pathlib import Path

import openpyxl
import pytest

from quakesheet.errors import InputError
from quakesheet_addin.books import package
from quakesheet_addin.books.book import Area
from quakesheet_addin.books.file import FileBook

A1 = Area("Data", 1, 1)
OLE = b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1"


def edited(path, out=None):
    book = FileBook(path, out)
    book.write(A1, [[2]])
    return book


def first_cell(path):
    return openpyxl.load_workbook(path)["Data"]["A1"].value


def failing(number):
    def fail(*_, **__):
        raise OSError(number, os.strerror(number))

    return fail


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (b"a,b\n1,2\n", "not an .xlsx"),
        (b"", "not an .xlsx"),
        (OLE + "Workbook".encode("utf-16-le"), "old .xls"),
        (OLE + "EncryptedPackage".encode("utf-16-le"), "encrypted"),
        (b"PK\x03\x04 cut short", "damaged"),
        ({"mimetype": "application/vnd.oasis.opendocument.spreadsheet"}, ".ods"),
        ({"notes.txt": "text"}, "not an .xlsx"),
    ],
)
def test_what_is_not_a_workbook_is_named(tmp_path, content, words):
    path = tmp_path / "book.xlsx"
    if isinstance(content, dict):
        with zipfile.ZipFile(path, "w") as archive:
            archive.writestr(*next(iter(content.items())))
    else:
        path.write_bytes(content)
    with pytest.raises(InputError, match=f"book.xlsx: .*{words}"):
        FileBook(path)


def test_missing_file_and_folder(tmp_path):
    with pytest.raises(InputError, match="no such file"):
        FileBook(tmp_path / "book.xlsx")
    with pytest.raises(InputError, match="not a file"):
        FileBook(tmp_path)


def test_absurd_unzipped_size(files, monkeypatch):
    files.with_cells()
    files.put("xl/filler.xml", " " * 200_000)
    monkeypatch.setattr(package, "LARGEST_UNZIPPED", 100_000)
    with pytest.raises(InputError, match="unpacks to more"):
        FileBook(files.path)


@pytest.mark.parametrize(
    "rows",
    [
        "<row><c>",
        '<row><c t="s"><v>7</v></c></row>',
        "<row><c><v>seven</v></c></row>",
        '<row><c><f t="array" ref="A1:XFD1048576">1</f></c></row>',
    ],
)
def test_a_damaged_sheet_is_found_before_the_run(files, rows):
    with pytest.raises(InputError, match="damaged"):
        FileBook(files.with_rows(rows)).check_writable()


def test_entities_are_refused(files):
    files.with_cells()
    files.replace("xl/workbook.xml", "<workbook ", '<!DOCTYPE workbook [<!ENTITY a "b">]><workbook ')
    with pytest.raises(InputError, match="damaged"):
        FileBook(files.path)


def test_out_leaves_the_source_alone(files, tmp_path):
    before = files.with_cells(A1=1).read_bytes()
    book = edited(files.path, tmp_path / "out.xlsx")
    book.check_writable()
    book.commit()
    assert (files.path.read_bytes(), first_cell(book.saved_to), book.notes) == (before, 2, ())
    assert sorted(path.name for path in tmp_path.iterdir()) == ["book.xlsx", "out.xlsx"]


def test_a_second_commit_is_not_taken_for_a_change_by_someone_else(files):
    book = edited(files.with_cells(A1=1))
    book.commit()
    book.write(A1, [[3]])
    book.commit()
    assert (book.saved_to, first_cell(files.path)) == (files.path, 3)


@pytest.mark.parametrize(("out", "words"), [("out.csv", "must end in"), ("no/out.xlsx", "does not exist")])
def test_unusable_out(files, tmp_path, out, words):
    book = edited(files.with_cells(), tmp_path / out)
    for step in (book.check_writable, book.commit):
        with pytest.raises(InputError, match=words):
            step()


@pytest.mark.parametrize(
    ("interfere", "words"),
    [
        (lambda files: (files.folder / "~$book.xlsx").touch(), "is open"),
        (lambda files: (files.folder / ".~lock.book.xlsx#").touch(), "is open"),
        (lambda files: files.with_cells(A1="newer"), "changed on disk"),
        (lambda files: files.path.chmod(0o444), "read-only"),
    ],
)
def test_results_go_beside_a_file_that_must_not_be_replaced(files, interfere, words):
    book = edited(files.with_cells(A1=1))
    interfere(files)
    (taken := files.folder / "book (2).xlsx").write_bytes(b"earlier results")
    before = files.path.read_bytes()
    with pytest.raises(InputError, match=words):
        book.check_writable()
    book.commit()
    assert (files.path.read_bytes(), taken.read_bytes()) == (before, b"earlier results")
    assert (book.saved_to.name, first_cell(book.saved_to)) == ("book (3).xlsx", 2)
    assert words in book.notes[0].en
    assert "book (3).xlsx" in book.notes[0].es


def test_a_file_that_windows_holds_open(files, monkeypatch):
    book = edited(files.with_cells(A1=1))
    monkeypatch.setattr(Path, "replace", failing(errno.EACCES))
    book.commit()
    assert (first_cell(files.path), first_cell(book.saved_to)) == (1, 2)


def test_a_full_disk_loses_nothing(files, monkeypatch):
    book = edited(files.with_cells(A1=1))
    with monkeypatch.context() as patch:
        patch.setattr(os, "fsync", failing(errno.ENOSPC))
        with pytest.raises(InputError, match="disk is full"):
            book.commit()
    assert (list(files.folder.iterdir()), first_cell(files.path)) == ([files.path], 1)
    book.commit()
    assert first_cell(files.path) == 2


def test_a_read_only_folder(files, monkeypatch):
    book = edited(files.with_cells(A1=1))
    monkeypatch.setattr(Path, "touch", failing(errno.EACCES))
    monkeypatch.setattr(Path, "open", failing(errno.EROFS))
    for step in (book.check_writable, book.commit):
        with pytest.raises(InputError, match="folder is read-only"):
            step()


def test_macros_and_buttons_do_not_reach_an_xlsx(files, tmp_path):
    with files.building("book.xlsm") as (workbook, sheet):
        files.add_macros(workbook)
        sheet.insert_button("C3", {"macro": "RunStudy"})
        commented = workbook.add_worksheet("Commented")
        commented.insert_button("C3", {"macro": "RunStudy"})
        commented.write_comment("A1", "kept")
    edited(files.path, out := tmp_path / "out.xlsx").commit()
    parts = files.parts(out)
    whole = b"".join(name.encode() + content for name, content in parts.items())
    for trace in (b"vbaProject", b"macroEnabled", b"RunStudy", b"Button", b"vmlDrawing1"):
        assert trace not in whole
    assert b"legacyDrawing" not in parts["xl/worksheets/sheet1.xml"]
    assert b'ObjectType="Note"' in parts["xl/drawings/vmlDrawing2.vml"]
    assert openpyxl.load_workbook(out)["Commented"]["A1"].comment.text == "kept"


def test_buttons_as_excel_saves_them_are_removed_too(files, tmp_path):
    with files.building("book.xlsm") as (workbook, sheet):
        files.add_macros(workbook)
        sheet.insert_textbox("A5", "kept")
    wrapper = (
        '<mc:AlternateContent xmlns:mc="http://schemas.openxmlformats.org/markup-compatibility/2006">'
        '<mc:Choice Requires="x14">{}</mc:Choice><mc:Fallback/></mc:AlternateContent>'
    ).format
    control = wrapper('<control shapeId="1025" r:id="c1"><controlPr macro="[0]!RunStudy"/></control>')
    shape = '<xdr:sp><xdr:nvSpPr><xdr:cNvPr id="1025" name="Button"/></xdr:nvSpPr></xdr:sp>'
    anchor = wrapper(f"<xdr:twoCellAnchor><xdr:from/>{shape}</xdr:twoCellAnchor>")
    sheet, drawing = "xl/worksheets/sheet1.xml", "xl/drawings/drawing1.xml"
    files.replace(sheet, "</worksheet>", wrapper(f"<controls>{control}</controls>") + "</worksheet>")
    files.replace(drawing, "</xdr:wsDr>", anchor + "</xdr:wsDr>")
    files.replace(drawing, 'macro=""', 'macro="[0]!RunStudy"')
    properties = '<formControlPr objectType="Button"/>'
    files.link("xl/worksheets/_rels/sheet1.xml.rels", "c1", "ctrlProp", "xl/ctrlProps/c.xml", properties)
    edited(files.path, out := tmp_path / "out.xlsx").commit()
    whole = b"".join(files.parts(out).values())
    for trace in (b"AlternateContent", b"control", b"ctrlProp", b"RunStudy", b"Button"):
        assert trace not in whole
    assert b"kept" in whole


def test_an_xlsm_gets_its_own_content_type(files, tmp_path):
    edited(files.with_cells(), out := tmp_path / "out.XLSM").commit()
    types = files.parts(out)["[Content_Types].xml"]
    assert b"sheet.macroEnabled.main+xml" in types
    assert b"spreadsheetml.sheet.main+xml" not in types
