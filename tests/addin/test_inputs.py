"""Reading workbooks that users have filled in and rearranged."""

import json

import numpy as np
import pytest

from quakesheet.analysis.running import RunOptions
from quakesheet.errors import InputError
from quakesheet.structure import Hinge
from quakesheet_addin import trip
from quakesheet_addin.books.book import Area
from quakesheet_addin.books.file import FileBook
from quakesheet_addin.kinds.assessment import layout as assessment
from quakesheet_addin.parts.site.hazard import read_site
from quakesheet_addin.parts.site.records import read_records
from quakesheet_addin.trip.overrides import override
from workbooks import Editor, inputs_of, put, quakesheet, settings, values_of


@pytest.fixture
def book(templates):
    return FileBook(templates())


def problems_of(book):
    with pytest.raises(InputError) as caught:
        trip.check(trip.take_snapshot(book), RunOptions())
    return caught.value.problems


def place(book, name, down=0, across=0):
    area = book.names()[name]
    return area.sheet, area.row + down, area.column + across


def places(problems):
    return {(problem.area.sheet, problem.area.row, problem.area.column) for problem in problems}


def test_every_problem_is_listed_at_once_with_its_cell(book):
    put(book, "interest_rate", 5.0)
    put(book, "solver", "quick")
    put(book, "bay_width", None)
    put(book, "storeys", 400.0, 2, 1)
    put(book, "records", "absent.txt", 9, 0)
    put(book, "hazard_file", "absent.gra")
    problems = problems_of(book)
    assert places(problems) == {
        *(place(book, name) for name in ("interest_rate", "solver", "bay_width", "hazard_file")),
        place(book, "storeys", 2, 1),
        place(book, "records", 9, 0),
    }
    assert any(p.text.en.startswith("Costs!C5, Interest rate") and "type 0.05" in p.text.en for p in problems)


def test_the_engines_problems_get_their_cells(book):
    put(book, "members", "existing")
    put(book, "beams", 4.0, 1, 1)
    put(book, "drift_cap", 0.2)
    assert places(problems_of(book)) == {place(book, "beams", 2), place(book, "runaway_drift")}


def test_an_error_cell_is_not_taken_for_an_empty_one(book):
    snapshot = trip.take_snapshot(book)
    snapshot.cells["building_cost"].rows[0][0] = {"error": "#DIV/0!"}
    assert "#DIV/0!" in trip.Inputs(snapshot).problems[0].text.en


def test_an_existing_building_with_typed_hinges(book):
    put(book, "members", "existing")
    for across, value in enumerate((100.0, 200.0, 0.03, 0.02), 10):
        put(book, "beams", value, 1, across)
    members = assessment.prepare(inputs_of(book)).inputs.members
    assert members.beam(2, "interior").hinge == Hinge(100e3, 200e3, 0.03, 0.02)
    assert members.column(5, "exterior", "outer").steel == pytest.approx(60.8e-4)
    put(book, "members", "designed")
    assert "not used" in assessment.prepare(inputs_of(book)).warnings[0].en


def test_storeys_may_be_sorted_but_not_skipped(book):
    put(book, "storeys", 5.0, 1)
    put(book, "storeys", 1.0, 5)
    put(book, "storeys", 6.0, 5, 1)
    assert assessment.prepare(inputs_of(book)).inputs.building.heights == (6, 4, 4, 4, 4)
    put(book, "storeys", 7.0, 1)
    assert places(problems_of(book)) == {place(book, "storeys", 1)}


def test_pasted_records(book):
    values = np.sin(np.arange(600) / 5).tolist()
    book.write(Area(*place(book, "pasted_records", 0, 2), 601), [[value] for value in ("Mío", *values)])
    for across, value in ((1, "gal"), (2, 0.01), (7, "MIO")):
        put(book, "records", value, 8, across)
    assert read_records(inputs_of(book))[-1].acceleration == pytest.approx(np.array(values) / 100)
    put(book, "pasted_records", "x", 500, 2)
    assert places(problems_of(book)) == {place(book, "pasted_records", 500, 2)}


def test_a_record_has_one_source(book):
    put(book, "records", "a.txt", 1, 0)
    assert places(problems_of(book)) == {place(book, "records", 1, 4)}


def test_a_hazard_table_or_file_replaces_the_example_site(book, tmp_path):
    table = tmp_path / "table.csv"
    table.write_text(
        "Periodo (s);Intensidad (g);Tasa\n0,5;0,1;0,1\n0,5;1;0,001\n2;0,1;0,1\n2;1;0,001", "cp1252"
    )
    override(book, [f"hazard_table=@{table}"], book.folder)
    assert read_site(inputs_of(book)).curve(1.0).rate(10**-0.5) == pytest.approx(0.01)
    put(book, "hazard_table", 0.5, 4, 2)
    assert places(problems_of(book)) == {place(book, "hazard_table", 4, 2)}

    (tmp_path / "curve.txt").write_text("98.0665 0.1\n980.665 0.0001\n", "ascii")
    override(book, [f"hazard_file={tmp_path / 'curve.txt'}"], book.folder)
    assert places(problems_of(book)) == {place(book, "hazard_unit")}
    put(book, "hazard_unit", "cm/s2")
    assert read_site(inputs_of(book)).curve(1.0).rate(1.0) == pytest.approx(1e-4)


def test_real_records_and_hazard(templates, data):
    given = settings(
        records=f"@{data / 'records' / 'sct.csv'}",
        hazard_file=data / "hazard" / "mexico-city.gra",
        hazard_site="sct1",
        hazard_unit="cm/s2",
    )
    outcome = quakesheet("check", templates(), *given)
    assert outcome.status == 0
    assert "ynthetic" not in outcome.err and "illustrative" not in outcome.err


@pytest.mark.slow
def test_a_rearranged_workbook_reads_the_same(templates, tmp_path):
    editor = Editor(templates())
    editor.insert("Building", row=3)
    editor.insert("Building", column=1)
    editor.insert("Building", row=editor.area("storeys").row + 2)
    editor.swap_columns("storeys", 0, 3)
    editor.insert("Records", column=4)
    editor.cell("records", 0, 2).value, editor.cell("records", 12, 2).value = "My notes", "ask Ana"
    editor.cell("beams", 0, 3).value = "  ANCHO "
    editor.cell("bay_width").value = "6,0"
    editor.cell("storeys", 1, 1).value = " 4 "
    editor.cell("solver").value = "RAPIDO"
    editor.rename("Costs", "Ana's prices")
    assert values_of(editor.save(tmp_path / "edited.xlsx")) == values_of(templates())


def test_a_changed_heading_is_not_passed_over(book):
    put(book, "storeys", "Storey height (cm)", 0, 1)
    put(book, "drift_limits", "Sigma", 0, 2)
    assert places(problems_of(book)) == {place(book, "storeys", 0, 1), place(book, "drift_limits")}


@pytest.mark.slow
def test_an_older_workbook_takes_defaults_but_a_deleted_input_does_not(templates, tmp_path):
    editor = Editor(templates())
    editor.forget("contents_share")
    editor.forget("zone_spectra")
    assert values_of(editor.save(tmp_path / "older.xlsx")) == values_of(templates())
    editor.workbook.defined_names["interest_rate"].attr_text = "Costs!#REF!"
    (problem,) = inputs_of(editor.save(tmp_path / "deleted.xlsx")).problems
    assert "Interest rate" in problem.text.en and "deleted" in problem.text.en


@pytest.mark.parametrize(
    ("name", "value", "words"),
    [
        ("quakesheet_format", 2.0, "newer"),
        ("quakesheet_kind", "..cli", "no workbook of the kind"),
        ("quakesheet_units", None, "not a QuakeSheet"),
    ],
)
def test_a_foreign_workbook_is_refused(book, name, value, words):
    put(book, name, value)
    with pytest.raises(InputError, match=words):
        trip.take_snapshot(book)


def test_a_snapshot_passes_through_json(book):
    snapshot = trip.take_snapshot(book)
    assert trip.Snapshot.from_json(json.loads(json.dumps(snapshot.to_json()))) == snapshot
