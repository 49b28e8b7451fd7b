import math
import re
import zipfile

import openpyxl
import pytest

import libreoffice
from quakesheet_addin.books.file import FileBook
from quakesheet_addin.exports import export
from workbooks import named, quakesheet

pytestmark = pytest.mark.slow


def parts(path):
    with zipfile.ZipFile(path) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def cells(path, *, values):
    workbook = openpyxl.load_workbook(path, read_only=True, data_only=values)
    found = {
        (sheet.title, cell.coordinate): getattr(cell.value, "text", cell.value)
        for sheet in workbook
        for row in sheet.iter_rows()
        for cell in row
        if cell.value not in (None, "") and (values or cell.data_type == "f")
    }
    workbook.close()
    return found


def differ(first, second):
    if isinstance(first, int | float) and isinstance(second, int | float):
        return not math.isclose(first, second, rel_tol=1e-7, abs_tol=1e-12)
    return first != second


@pytest.mark.parametrize("kind", ["load_factors", "formulas"])
def test_only_the_add_ins_formulas_are_frozen_and_every_stored_value_is_right(
    kind, request, templates, tmp_path
):
    source = templates(kind) if kind == "formulas" else request.getfixturevalue(kind).path
    copy = tmp_path / "copy.xlsx"
    assert export(source, copy) == ()

    before = cells(source, values=False)
    frozen = {at for at, formula in before.items() if re.search(r"QS_\w+\(", formula)}
    assert cells(copy, values=False) == {at: each for at, each in before.items() if at not in frozen}
    stored = cells(copy, values=True)
    assert bool(frozen) == (kind == "formulas")
    assert all(isinstance(stored[at], float) for at in frozen)
    anew = cells(libreoffice.recalculate(copy, tmp_path), values=True)
    assert not [
        (at, stored.get(at), anew.get(at)) for at in stored | anew if differ(stored.get(at), anew.get(at))
    ]

    def references(path):
        charts = (xml for name, xml in sorted(parts(path).items()) if name.startswith("xl/charts/chart"))
        return [re.findall(rb"<c:f>(.*?)</c:f>", xml) for xml in charts]

    assert references(copy) == references(source)
    assert len(references(copy)) >= 2
    assert all(references(copy))


def test_the_copys_check_notices_a_result_that_was_typed_over(assessment, tmp_path):
    export(assessment.path, copy := tmp_path / "copy.xlsx")
    assert named(copy, "check_outcome") == "Agrees"
    book = FileBook(copy)
    book.write(book.names()["failure_rate"], [[named(copy, "failure_rate") / 2]])
    assert named(book, "check_outcome") == "DIFFERS"


def test_macros_and_buttons_go_and_missing_results_are_mentioned(tmp_path):
    source, copy = tmp_path / "libro.xlsm", tmp_path / "copia.xlsx"
    quakesheet("new", "assessment", source, "--lang", "es")
    outcome = quakesheet("export", source, copy)
    assert outcome.status == 0
    assert "no tiene resultados" in outcome.err
    for trace in (b"vbaProject", b"macroEnabled", b"QuakeSheetRun"):
        assert any(trace in xml for xml in parts(source).values())
        assert not any(trace in xml or trace in name.encode() for name, xml in parts(copy).items())


def test_stale_results_are_mentioned(assessment, edited, tmp_path):
    (note,) = export(edited(assessment.path, interest_rate=0.09), tmp_path / "copy.xlsx")
    assert "stale" in note.en
    assert named(tmp_path / "copy.xlsx", "quakesheet_state") == "stale"
