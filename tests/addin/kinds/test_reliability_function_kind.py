import json
import math
import subprocess

import openpyxl
import pytest

import excel_limits
import libreoffice
from quakesheet_addin.books.file import FileBook
from quakesheet_addin.functions import FUNCTIONS
from quakesheet_addin.kinds import layout_of
from quakesheet_addin.kinds.reliability_function.options import read_study
from schools import school
from workbooks import inputs_of, named, put, quakesheet, settings

KIND = "reliability-function"


def run(book, path, **values):
    results = path.with_suffix(".json")
    outcome = quakesheet("run", book, "--out", path, "--json", results, "--jobs", 1, *settings(**values))
    assert outcome.status == 0, outcome.err
    return path, *json.loads(results.read_text(encoding="utf-8")).values()


@pytest.fixture(scope="module")
def result(templates, project):
    records = f"@{project / 'motions' / 'list.csv'}"
    path = project / "results" / "escuela.xlsx"
    return run(templates(KIND, "es", "mks"), path, records=records, simulated_frames=6, resamples=10, bays=3)


def test_the_template_is_the_school_with_its_published_loads(templates):
    study = read_study(inputs_of(templates(KIND)))
    assert study.model.hinges.law == "campos_esteva"
    assert study.model.gravity(study.building, study.members).on_slab(1) == pytest.approx(520 * 9.80665)
    building, members = school(2)
    assert (study.building.length, study.building.width) == (building.length, building.width)
    for ours, theirs in (
        (study.members.beams, members.beams),
        (study.members.cross_beams, members.cross_beams),
    ):
        assert [beam.top_steel for beam in ours] == pytest.approx([beam.top_steel for beam in theirs])


@pytest.mark.slow
def test_the_summary_is_the_direction_with_the_highest_rate(result):
    path, values, tables, warnings = result
    fits = [row for row in tables["estimates"] if row["method"] == "fit"]
    worst = max(fits, key=lambda row: row["rate"])
    assert [row["direction"] for row in fits] == ["along", "across"]
    assert values["governing_direction"] == worst["direction"]
    assert values["conditional_beta"] == pytest.approx(worst["beta"])
    assert values["collapse_rate_low"] < values["collapse_rate"] == worst["rate"]
    spread = math.hypot(worst["dispersion"], 0.2)
    assert values["widened_beta"] == pytest.approx(math.log(values["collapse_median"] / 0.5) / spread)
    for row in tables["reliability_function"]:
        assert (row["basis"] == "direct") == (0 < row["collapsed_share"] < 1)
    assert "no puede auditar" in warnings[0] and "no puede auditar" in named(path, "main_warnings")
    book = FileBook(path)
    for series in layout_of(KIND).series:
        assert isinstance(book.read(book.names()[f"quakesheet_plot_{series}"])[0][0], float), series


@pytest.mark.slow
def test_the_worksheet_function_repeats_the_fit(result):
    _, values, tables, _ = result
    points = [row for row in tables["fit_points"] if row["direction"] == values["governing_direction"]]
    given = ([row[name] for row in points] for name in ("index", "eta_high", "eta_low"))
    expected = [values[f"fit_{name}"] for name in ("a", "b", "c", "a1", "b1")]
    assert FUNCTIONS["QS_RELIABILITY_FIT"].evaluate(*given) == pytest.approx(expected, abs=1e-5)


@pytest.mark.slow
def test_libreoffice_finds_no_error_and_check_agrees(result, resaved):
    path = resaved(result[0])
    cells = (cell for sheet in openpyxl.load_workbook(path, data_only=True) for row in sheet for cell in row)
    assert not [cell for cell in cells if cell.data_type == "e"]
    assert named(path, "check.verdict") == named(result[0], "check.verdict") == [["Coincide"]] * 7


@pytest.mark.slow
@pytest.mark.parametrize(
    ("name", "rows"),
    [("collapse_rate", {6}), ("peak_roof", {3, 6}), ("fit_b", {1, 2}), ("histories.roof", {0})],
)
def test_check_can_fail(result, tmp_path, name, rows):
    book = FileBook(result[0], tmp_path / "wrong.xlsx")
    put(book, name, 30.0 if "." in name else 1.5 * named(book, name))
    book.commit()
    assert {at for at, (said,) in enumerate(named(book, "check.verdict")) if said == "DIFIERE"} == rows
    assert named(book, "check_outcome") == "DIFIERE"


@pytest.mark.slow
def test_with_no_hazard_there_is_no_rate(result):
    path = result[0].with_name("sin peligro.xlsx")
    _, values, tables, _ = run(result[0], path, example_site="", directions="transversal", reported_eta=0.1)
    assert values["collapse_rate"] is None and not tables["hazard_curve"] and "rate" not in values["verdict"]
    assert (values["eta_used"], values["governing_direction"]) == (0.1, "across")
    assert named(path, "check_outcome") == "Coincide"
    idle = layout_of(KIND).unused(inputs_of(path))
    assert [sheet.name.en for sheet in idle] == ["Longitudinal", "Steel beams", "Steel columns", "Audit"]


@pytest.mark.slow
def test_the_exports(result, tmp_path):
    for name in ("copy.xlsx", "report.pdf"):
        assert quakesheet("export", result[0], tmp_path / name).status == 0
    assert named(tmp_path / "copy.xlsx", "check_outcome") == "Coincide"
    command = [libreoffice.require("pdftotext"), "-enc", "UTF-8", tmp_path / "report.pdf", "-"]
    text = " ".join(subprocess.run(command, capture_output=True, check=True).stdout.decode().split())
    assert "no puede auditar" in text and "(a − ln η)" in text and "colapso incipiente" not in text
    assert quakesheet("export", result[0], tmp_path / "model.py").status == 2


@pytest.mark.parametrize(
    ("name", "value", "down", "across", "sheet"),
    [("solver", "OpenSees", 0, 0, "Analysis"), ("cross_beams", 3, 2, 1, "Cross beams")],
)
def test_bad_input_names_its_cell(templates, tmp_path, name, value, down, across, sheet):
    book = FileBook(templates(KIND), tmp_path / "bad.xlsx")
    put(book, name, value, down, across)
    book.commit()
    outcome = quakesheet("check", tmp_path / "bad.xlsx")
    assert outcome.status == 2 and sheet in outcome.err and str(book.names()[name].row + down) in outcome.err


@pytest.mark.slow
def test_excel_would_accept_the_results(result):
    assert excel_limits.faults(result[0]) == []
