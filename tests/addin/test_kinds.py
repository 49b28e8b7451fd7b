"""What a run leaves in the workbook and in JSON."""

import json
from dataclasses import replace

import openpyxl
import pytest

from quakesheet.errors import InputError
from quakesheet.text import Text
from quakesheet_addin import trip
from quakesheet_addin.books.file import FileBook
from quakesheet_addin.kinds import layout_of
from quakesheet_addin.layout import Dialect, Findings
from quakesheet_addin.trip.outputs import encode
from workbooks import Editor, named, put, quakesheet, settings, values_of


@pytest.mark.slow
def test_libreoffice_finds_no_error_and_check_agrees(written, resaved):
    path = resaved(written.path)
    cells = (cell for sheet in openpyxl.load_workbook(path, data_only=True) for row in sheet for cell in row)
    assert not [cell for cell in cells if cell.data_type == "e"]
    ours, theirs = (
        [value for (value,) in named(each, "check.formulas") if value not in ("", None)]
        for each in (written.path, path)
    )
    values = written.results["values"]
    assert theirs[:2] == pytest.approx([values["failure_rate"], values["damage_cost"]], rel=0.02)
    assert ours == pytest.approx(theirs, rel=1e-6)
    assert named(path, "check_outcome") in ("Agrees", "Coincide")


@pytest.mark.slow
def test_a_resave_changes_no_input_and_raises_no_alarm(written, resaved):
    assert values_of(resaved(written.path)) == values_of(written.path)
    assert named(resaved(written.path), "quakesheet_state") == "current"


@pytest.mark.slow
@pytest.mark.parametrize("name", ["failure_rate", "damage_cost", "collapse_median", "yield_drift"])
def test_check_can_fail(assessment, tmp_path, name):
    book = FileBook(assessment.path, tmp_path / "wrong.xlsx")
    put(book, name, named(book, name) * (0.97 if name in ("failure_rate", "damage_cost") else 0.5))
    book.commit()
    assert named(book, "check_outcome") == "DIFFERS"


@pytest.mark.slow
def test_check_agrees_with_no_scatter_at_all(assessment, project):
    single, path = project / "motions" / "single.csv", project / "results" / "single.xlsx"
    single.write_text("file,unit,dt\nquake 1.txt,gal,0.02", encoding="utf-8")
    given = settings(records=f"@{single}", audit_runs=0)
    assert quakesheet("run", assessment.path, "--out", path, *given).status == 0
    assert named(path, "capacity_dispersion") == 0
    assert named(path, "check_outcome") == "Agrees"


@pytest.mark.slow
def test_the_assessments_public_names(assessment):
    values, tables = assessment.results["values"], assessment.results["tables"]
    for name in ("period", "failure_rate", "initial_cost", "damage_cost"):
        assert named(assessment.path, name) == values[name] > 0
    assert list(tables["ida"][0]) == ["record", "intensity", "drift", "outcome"]
    assert (
        {"converged", "collapsed"}
        <= {row["outcome"] for row in tables["ida"]}
        <= {"converged", "collapsed", "unresolved"}
    )
    assert named(assessment.path, "ida")[1:] == [list(row.values()) for row in tables["ida"]]
    (audit,) = tables["audit"]
    assert audit["fast_drift"] == pytest.approx(audit["opensees_drift"], rel=0.05)


@pytest.mark.slow
def test_the_schedule_shows_an_existing_buildings_own_members(assessment):
    rows = {(row["storey"], row["member"]): row for row in assessment.results["tables"]["schedule"]}
    assert (rows[2, "column"]["positive_moment"], rows[2, "column"]["steel"]) == (130, None)
    assert (rows[2, "beam"]["depth"], rows[2, "beam"]["steel"]) == (45, 5)
    assert assessment.results["values"]["initial_cost"] == 150_000


@pytest.mark.slow
def test_the_optimum_is_the_cheapest_admissible_combination(load_factors):
    values, tables = load_factors.results["values"], load_factors.results["tables"]
    rows = tables["combinations"]
    best = min((row for row in rows if row["admissible"] is True), key=lambda row: row["total_cost"])
    assert values["optimal_combination"] == rows.index(best) + 1
    for row in rows:
        first, second = (each for each in tables["designs"] if each["combination"] == row["combination"])
        assert row["total_cost"] == pytest.approx(3 * first["total_cost"] + second["total_cost"])
        assert (row["reason"] is None) == row["admissible"]
    assert values["damage_cost"] == tables["designs"][len(rows) + rows.index(best)]["damage_cost"]


@pytest.mark.slow
def test_cells_are_in_spanish_and_json_in_no_language(load_factors):
    assert ["óptima"] in named(load_factors.path, "combinations.status")
    assert "óptima" in load_factors.out
    assert "optimal" in {row["status"] for row in load_factors.results["tables"]["combinations"]}
    assert any("ilustrativo" in warning for warning in load_factors.results["warnings"])


@pytest.mark.slow
def test_a_name_like_a_formula_stays_text(load_factors):
    cell = Editor(load_factors.path).cell("designs.building")
    assert (cell.value, cell.data_type) == ("=1+1", "s")


@pytest.mark.slow
def test_settings_show_and_records_resolve_from_the_written_workbook(assessment, project, templates):
    assert named(assessment.path, "records")[1][:3] == ["../motions/quake 1.txt", "cm/s2", 0.02]
    assert named(assessment.path, "bays") == 1 and named(templates(), "bays") == 3
    moved = project / "moved.xlsx"
    outcome = quakesheet("run", assessment.path, "--out", moved, *settings(interest_rate=0.1))
    assert outcome.status == 0
    assert named(moved, "records")[1][0] == "motions/quake 1.txt"
    log = dict(named(moved, "run_log"))
    assert log["Analyses"].startswith("0 computed") and log["Interest rate"].startswith("0.1")
    assert named(moved, "failure_rate") == named(assessment.path, "failure_rate")
    assert named(moved, "damage_cost") < 0.7 * named(assessment.path, "damage_cost")


@pytest.mark.slow
def test_every_chart_has_data(written):
    book = FileBook(written.path)
    for series in trip.identify(book)[0].series:
        # No two of its combinations share other factors than the code's, so the second lines are empty.
        if not series.endswith(("admissible", "_line1", "_band1")) and not series.startswith("varied_"):
            area = book.names()[f"quakesheet_plot_{series}"]
            assert all(isinstance(value, float) for value in book.read(area)[0]), series


@pytest.mark.slow
def test_tables_grow_and_shrink_but_never_over_the_users_cells(assessment, steps):
    snapshot, outputs = steps
    book, rows = FileBook(assessment.path), outputs.tables["ida"]
    for count in (3000, 2):
        longer = replace(outputs, tables=outputs.tables | {"ida": (rows * 3000)[:count]})
        trip.write_outputs(book, snapshot, trip.Outputs.from_json(json.loads(json.dumps(longer.to_json()))))
        filled = [row for row in book.read(replace(book.names()["ida"], rows=4000)) if any(row)]
        assert len(filled) == count + 1 == len(named(book, "ida"))
    put(book, "ida", "mine", 10, 1)
    with pytest.raises(InputError, match="IDA!L"):
        trip.write_outputs(book, snapshot, outputs)


def test_summary_says_how_many_warnings_do_not_fit():
    warnings = [Text(f"warning {n}", f"advertencia {n}") for n in range(30)]
    digest = encode(Findings(warnings=warnings), layout_of("assessment"), Dialect()).values["main_warnings"]
    assert digest["en"].splitlines()[-1] == "• 23 more: see the sheet Log."


@pytest.mark.slow
def test_a_run_on_a_rearranged_and_resaved_workbook(assessment, resaved):
    editor = Editor(assessment.path)
    mine = editor.workbook.create_sheet("Mine", 1)
    mine["A1"], mine["A2"] = 0.05, "=2*damage_cost"
    mine["A1"].font = openpyxl.styles.Font(bold=True)
    editor.cell("interest_rate").value = "=Mine!A1"
    editor.cell("storeys", 1, 1).value = "=80*Mine!A1"
    editor.insert("IDA", column=editor.area("ida").column + 1)
    editor.swap_columns("ida", 0, 4)
    editor.cell("ida", 3, 1).value = "my note"
    editor.insert("Building", row=editor.area("storeys").row + 2)
    editor.rename("Results", "Mis cifras")
    editor.forget("ductility")
    editor.cell("damage_cost").value = None
    path = resaved(editor.save(assessment.path.with_name("rearranged.xlsx")))

    assert quakesheet("run", path).status == 0
    expected = assessment.results
    assert named(path, "damage_cost") == expected["values"]["damage_cost"]
    assert named(path, "quakesheet_state") == "current" and named(path, "check_outcome") == "Agrees"
    third = expected["tables"]["ida"][2]
    assert named(path, "ida")[3] == [
        third["outcome"],
        "my note",
        third["intensity"],
        third["drift"],
        third["record"],
    ]
    after = Editor(path)
    assert after.cell("interest_rate").value == "=Mine!A1"
    assert after.workbook["Mine"]["A2"].value == "=2*damage_cost" and after.workbook["Mine"]["A1"].font.bold
    shown = openpyxl.load_workbook(path, data_only=True)["Mine"]["A2"].value
    assert shown == pytest.approx(2 * expected["values"]["damage_cost"])
