"""Simulated frames, the loadings and the performance point in a workbook."""

import json

import pytest

from quakesheet_addin.books.file import FileBook
from quakesheet_addin.exports.contents import Contents
from quakesheet_addin.exports.report.sheets import Sheets
from quakesheet_addin.kinds import layout_of
from quakesheet_addin.kinds.assessment import uncertainty
from workbooks import named, quakesheet, settings


@pytest.fixture(scope="module")
def simulated(assessment):
    path, results = assessment.path.with_name("simulated.xlsx"), assessment.path.with_name("simulated.json")
    given = settings(properties="simuladas", simulated_frames=6, pushover_loading="uniform", audit_runs=0)
    outcome = quakesheet("run", assessment.path, "--out", path, "--json", results, *given)
    assert outcome.status == 0, outcome.err
    return FileBook(path), *(
        json.loads(results.read_text(encoding="utf-8"))[key] for key in ("values", "tables")
    )


@pytest.mark.slow
def test_the_headline_and_check_describe_the_simulated_frames(simulated, assessment):
    book, values, tables = simulated
    rates = {row["frames"]: row["rate"] for row in tables["property_rates"]}
    assert list(rates) == ["nominal", "mean", "simulated"]
    assert rates["mean"] == assessment.results["values"]["failure_rate"]
    assert rates["simulated"] == values["failure_rate"] != rates["mean"]
    assert values["failure_rate_ratio"] == pytest.approx(rates["simulated"] / rates["mean"])
    assert named(book, "check_outcome") == "Agrees"
    assert "simulated frames (6 of 6 analysed)" in values["subject"]
    assert "mean properties" in assessment.results["values"]["subject"]
    for row in tables["property_demand_hazard"]:
        assert row["correction"] == pytest.approx(row["simulated"] / row["mean"])
    for series in layout_of("assessment").series:
        assert isinstance(book.read(book.names()[f"quakesheet_plot_{series}"])[0][0], float), series


@pytest.mark.slow
def test_the_loading_chosen_is_reported_and_moves_no_performance_point(simulated, assessment):
    _, values, tables = simulated
    peaks = {row["loading"]: row["peak_shear"] for row in tables["pushovers"]}
    assert list(peaks) == ["first_mode", "triangular", "uniform", "acceleration"]
    assert values["peak_shear"] == peaks["uniform"] == max(row["shear"] for row in tables["storey_curves"])
    assert assessment.results["values"]["peak_shear"] == peaks["first_mode"]
    assert values["performance_drift"] == assessment.results["values"]["performance_drift"]
    assert values["performance_drift"] == max(row["drift"] for row in tables["performance_drifts"])


@pytest.mark.slow
def test_the_ida_stands_beside_the_pushover_even_with_no_simulation(simulated, assessment):
    rows = assessment.results["tables"]["scatter"]
    assert [(row["place"], row["method"]) for row in rows[2:4]] == [("roof", "pushover"), ("roof", "ida")]
    assert rows[1]["collapse_drift"] == pytest.approx(assessment.results["values"]["collapse_drift"])
    assert len(simulated[2]["scatter"]) == 2 * len(rows) == 16


@pytest.mark.slow
def test_the_report_shows_simulated_frames_only_if_there_are_some(simulated, assessment):
    for book, shown in ((assessment.path.with_name("simulated.xlsx"), True), (assessment.path, False)):
        sheets = Sheets(Contents(book))
        assert [not sheets.is_unused(sheet) for sheet in uncertainty.SHEETS] == [shown, shown]


def test_load_factors_cannot_simulate(templates):
    assert quakesheet("check", templates("load-factors"), *settings(properties="simulated")).status == 2
