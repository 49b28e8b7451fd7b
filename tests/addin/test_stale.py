"""The banner that says whether the results match the inputs."""

import pytest

from quakesheet_addin import trip
from quakesheet_addin.books.file import FileBook
from workbooks import Editor, named, put

pytestmark = pytest.mark.slow

# Each edit is in another input, so one recalculation shows whether each was caught.
EDITS = {
    "interest_rate": [(0.05 * (1 + 1e-12), 0, 0)],
    "zone": [("IIIb", 0, 0)],
    "event_rate": [(0.0, 0, 0)],
    "bays": [(None, 0, 0)],
    "records": [("../motions/Quake 1.txt", 1, 0)],
    "storeys": [(3.5, 1, 1), (4.0, 2, 1)],
    "drift_limits": [("added", 40, 0)],
    "zone_spectra": [(0.16 * (1 + 1e-12), 1, 1)],
    "pasted_records": [(0.0, 5, 3)],
    "beams": [(None, 2, 3)],
}


def changed(path):
    book = FileBook(path)
    memory = book.names()["quakesheet_memory"]
    rows = book.read(type(memory)(memory.sheet, memory.row, memory.column, memory.rows, 4))
    return {name for name, _, _, differences in rows if differences}


def banners(path):
    book = FileBook(path)
    cells = (
        cell
        for sheet in ("Start", "Summary", "Check")
        for row in book.read(book.extent(sheet))
        for cell in row
    )
    return [cell for cell in cells if isinstance(cell, str) and cell.startswith("STALE")]


def test_every_kind_of_edit_is_caught_and_nothing_else(assessment, resaved, tmp_path):
    assert not changed(assessment.path) and not banners(assessment.path)
    path = tmp_path / "edited.xlsx"
    book = FileBook(assessment.path, path)
    for name, edits in EDITS.items():
        for edit in edits:
            put(book, name, *edit)
    book.commit()
    assert changed(path) == changed(resaved(path)) == set(EDITS)
    assert len(banners(path)) == len(banners(resaved(path))) == 3


@pytest.mark.parametrize(("name", "edit"), [("life_value", (1.0,)), ("records", ("soft", 400, 4))])
def test_results_written_over_edited_inputs_arrive_stale(assessment, steps, tmp_path, name, edit):
    book = FileBook(assessment.path, tmp_path / "late.xlsx")
    put(book, name, *edit)
    trip.write_outputs(book, *steps)
    book.commit()
    assert named(book, "quakesheet_state") == "stale"


def test_inputs_that_are_formulas_raise_no_false_alarm(assessment, steps, resaved, tmp_path):
    editor = Editor(assessment.path)
    editor.cell("interest_rate").value = "=1/30"
    editor.cell("storeys", 1, 1).value = "=10/3"
    book = FileBook(editor.save(tmp_path / "formulas.xlsx"))
    book.commit()
    trip.write_outputs(book, trip.take_snapshot(book), steps[1])
    book.commit()
    assert named(book, "quakesheet_state") == named(resaved(book.path), "quakesheet_state") == "current"
    again = FileBook(resaved(book.path))
    again.commit()
    assert named(again, "quakesheet_state") == "current"
