"""The assessment by either method, in another scaling measure, its band groups and its confidence."""

import json
import math
from pathlib import Path
from statistics import NormalDist, geometric_mean
from types import SimpleNamespace

import openpyxl
import pytest

from quakesheet_addin.books.file import FileBook
from quakesheet_addin.exports import export
from quakesheet_addin.exports.contents import Contents
from quakesheet_addin.exports.report.equations import filled
from quakesheet_addin.exports.report.numbers import shown
from quakesheet_addin.exports.report.sheets import Sheets
from quakesheet_addin.kinds.assessment import confidence, method
from quakesheet_addin.kinds.assessment.layout import LAYOUT
from workbooks import Editor, inputs_of, named, put, quakesheet, settings


def rerun(source, name, **values):
    path, results = source.with_name(f"{name}.xlsx"), source.with_name(f"{name}.json")
    outcome = quakesheet("run", source, "--out", path, "--json", results, *settings(**values))
    assert outcome.status == 0, outcome.err
    found = json.loads(results.read_text(encoding="utf-8"))
    return path, found["values"], found["tables"]


@pytest.fixture(scope="module")
def published(assessment):
    path, *_ = rerun(assessment.path, "published", method="published")
    return SimpleNamespace(
        path=path, results=json.loads(path.with_suffix(".json").read_text(encoding="utf-8"))
    )


@pytest.fixture(scope="module")
def converted(published):
    return rerun(published.path, "converted", scaling_measure="resistencia", median_confidence=0.9)


def script_of(book, folder):
    notes, names = export(book, folder / "model.py"), {"__name__": "model"}
    exec((folder / "model.py").read_text(encoding="utf-8"), names)
    return notes, names


@pytest.mark.slow
def test_every_intensity_follows_the_measure(published, converted):
    _, values, tables = converted
    before = published.results["tables"]
    ratios = {
        new["record"]: new["record_intensity"] / old["record_intensity"]
        for new, old in zip(tables["capacities"], before["capacities"], strict=True)
    }
    assert values["measure_ratio"] == pytest.approx(geometric_mean(ratios.values()))
    for table in ("ida", "audit"):
        for new, old in zip(tables[table], before[table], strict=True):
            assert new == pytest.approx(old | {"intensity": old["intensity"] * ratios[old["record"]]})
    assert tables["site_hazard_curve"] == before["hazard_curve"] and not before["site_hazard_curve"]
    assert "Cy(T1, μ = 3)" in values["subject"] and "Sa(T1, 5 %)" in published.results["values"]["subject"]
    for table in ("measures", "band_records", "band_capacities", "scatter"):
        assert tables[table] == before[table]
    rates = {row["measure"]: row["failure_rate"] for row in tables["measures"]}
    assert rates["yield_strength"] == values["failure_rate"]
    assert rates["sa"] == published.results["values"]["failure_rate"]


@pytest.mark.slow
def test_records_needed_follow_the_dispersion(converted):
    rows = [row for row in converted[2]["records_needed"] if row["dispersion"] is not None]
    assert {row["measure"] for row in rows} == {"sa", "sa_damped", "yield_strength", "sa_modal"}
    for row in rows:
        assert row["records"] == max(math.ceil((1.644854 * row["dispersion"] / 0.1) ** 2), 1)


@pytest.mark.slow
def test_each_limit_states_confidence_follows_from_its_row(converted):
    for row, epistemic in zip(converted[2]["confidence_levels"], (0.15, 0.2, 0.2), strict=True):
        slope, total = row["r"] / row["b"], epistemic * math.sqrt(2)
        phi = math.exp(-slope / 2 * (row["capacity_dispersion"] ** 2 + epistemic**2))
        gamma = math.exp(slope / 2 * (row["demand_dispersion"] ** 2 + epistemic**2))
        factor = phi * row["capacity"] / (gamma * row["demand"])
        confidence = NormalDist().cdf(slope * total / 2 + math.log(factor) / total)
        found = [row[name] for name in ("phi", "gamma", "factor", "confidence")]
        assert found == pytest.approx([phi, gamma, factor, confidence])


@pytest.mark.slow
def test_check_agrees_in_a_real_spreadsheet(converted, resaved):
    book = FileBook(resaved(converted[0]))
    verdicts = [row[0] for row in named(book, "check.verdict")]
    assert named(book, "check_outcome") == verdicts[-1] == verdicts[-3] == "Agrees"


@pytest.mark.slow
@pytest.mark.parametrize(("name", "row"), [("measure_ratio", -1), ("confidence_demand", -3)])
def test_check_can_fail(converted, name, row):
    book = FileBook(converted[0])
    put(book, name, 1.1 * named(book, name))
    assert named(book, "check.verdict")[row][0] == named(book, "check_outcome") == "DIFFERS"


@pytest.mark.slow
@pytest.mark.parametrize(("rate", "outcome"), [(1e-20, "Agrees"), (1e-8, "DIFFERS")])
def test_check_passes_over_only_negligible_figures(published, rate, outcome):
    book = FileBook(published.path)
    for name, value in (("collapse_median", None), ("capacity_median", 1e12), ("failure_rate", rate)):
        put(book, name, value)
    assert named(book, "check.formulas")[0][0] < 1e-12
    assert named(book, "check.verdict")[0][0] == outcome


@pytest.mark.slow
def test_the_default_allowed_rate_is_judged_on_its_own_sheet(published):
    values = published.results["values"]
    relation = "above" if values["failure_rate"] > 0.0004 else "within"
    assert f"is {relation} the allowed 4.00e-04" in values["confidence_verdict"]
    assert "only a default" in values["confidence_verdict"]
    assert not any("allowed" in warning for warning in published.results["warnings"])
    assert [shown(confidence.LEVELS.column("confidence"), each) for each in (0.999, 1.0)] == [
        "99.9\N{NO-BREAK SPACE}%",
        "> 99.9%",
    ]


@pytest.mark.slow
def test_a_run_hides_the_sheets_that_do_not_apply(published, converted):
    def hidden(path):
        book = openpyxl.load_workbook(path, read_only=True)
        states = {sheet.title: sheet.sheet_state for sheet in book.worksheets}
        book.close()
        return {sheet.name.en for sheet in LAYOUT.sheets if states[sheet.name.en] == "hidden"}

    assert hidden(converted[0]) == {"Properties", "Frames", "Shapes", "Record fit"}
    assert hidden(published.path) == hidden(converted[0]) | {"Conversion"}


@pytest.mark.slow
def test_the_script_scales_the_record_as_the_workbook_did(published, converted, tmp_path):
    (_, before), (notes, after) = (script_of(book, tmp_path) for book in (published.path, converted[0]))
    assert [after["SCALE"], after["INTENSITY"]] == pytest.approx(
        [before["SCALE"], before["INTENSITY"]], rel=1e-3
    )
    assert "Sa(T1, 5 %)" in notes[0].en


@pytest.mark.slow
def test_the_report_gives_the_conversion_only_where_there_was_one(published, converted):
    for book, lines in ((published.path, [0, 5]), (converted[0], [2, 5])):
        contents = Contents(book)
        assert [len(filled(contents, step)) for step in method.EQUATIONS] == lines


@pytest.mark.slow
@pytest.mark.parametrize("method", ["published", "recommended"])
def test_simulated_frames_agree_with_their_curves(converted, method):
    path, _, tables = rerun(
        converted[0],
        f"{method} frames",
        method=method,
        properties="simulated",
        simulated_frames=6,
        audit_runs=0,
    )
    assert [row["collapse_intensity"] for row in tables["frames"]] == pytest.approx(
        [row["collapse_intensity"] for row in tables["capacities"]]
    )
    assert named(path, "check_outcome") == "Agrees"


@pytest.mark.slow
def test_an_older_workbook_scales_by_sa(published, converted):
    editor = Editor(converted[0])
    editor.forget("scaling_measure")
    _, values, _ = rerun(editor.save(converted[0].with_name("older.xlsx")), "older run")
    assert values["failure_rate"] == published.results["values"]["failure_rate"]


def test_the_report_leaves_out_the_sheets_that_an_older_workbook_lacks():
    sheets = Sheets(Contents(Path(__file__).parents[2] / "promises" / "format-1" / "assessment.xlsx"))
    results = (sheet for sheet in LAYOUT.sheets if sheet.role == "result")
    left_out = {sheet.name.en for sheet in results if sheets.is_unused(sheet)}
    assert left_out - {"Properties", "Frames"} == {
        "Confidence",
        "Measures",
        "Bands",
        "Shapes",
        "Conversion",
        "Record fit",
    }


@pytest.mark.parametrize(
    "given",
    [{"scaling_measure": "PGA"}, {"median_error": 10}, *({"allowed_failure_rate": r} for r in (2500, 0.02))],
)
def test_bad_input_names_its_cell(templates, given):
    outcome = quakesheet("check", templates(), *settings(**given))
    assert outcome.status == 2 and "Analysis" in outcome.err


def test_load_factors_offers_no_other_measure(templates):
    assert quakesheet("check", templates("load-factors"), *settings(scaling_measure="sa_damped")).status == 2


@pytest.mark.slow
def test_each_method_judges_by_its_own_rate_and_shows_both(assessment, published):
    new, old = assessment.results["values"], published.results["values"]
    assert new["failure_rate"] == new["collapse_rate"] != new["near_collapse_rate"]
    assert old["failure_rate"] == old["near_collapse_rate"] != old["collapse_rate"]
    assert "Sa averaged from" in new["subject"] and len(assessment.results["tables"]["record_fit"]) == 29


@pytest.mark.slow
@pytest.mark.parametrize(("name", "down"), [("capacities.collapse_intensity", 1), ("collapse_dispersion", 0)])
def test_check_traces_the_rate_of_collapse_to_the_records(assessment, name, down):
    book = FileBook(assessment.path)
    assert named(book, "check_outcome") == "Agrees"
    put(book, name, 9.0, down)
    assert named(book, "check_outcome") == "DIFFERS"


def test_a_workbook_that_does_not_name_the_method_gets_the_published_one(templates):
    saved = Path(__file__).parents[2] / "promises" / "format-1" / "assessment.xlsx"
    assert [inputs_of(book)["method"] for book in (saved, templates())] == ["published", "recommended"]


@pytest.mark.parametrize(
    ("given", "said"),
    [
        ({"band_start": 0.5}, "both ends"),
        ({"band_start": 0.5, "band_end": 9}, "outside the hazard table"),
        ({"average_hazard": "yes"}, "curves by period"),
    ],
)
def test_a_band_that_cannot_be_used_names_its_cell(templates, given, said):
    outcome = quakesheet("check", templates(), *settings(**given))
    assert outcome.status == 2 and "Analysis" in outcome.err and said in outcome.err
