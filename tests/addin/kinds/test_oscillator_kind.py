import json
import math

import openpyxl
import pytest
from pypdf import PdfReader

import excel_limits
from quakesheet_addin.books.file import FileBook
from quakesheet_addin.functions import FUNCTIONS
from workbooks import named, put, quakesheet, settings

SECTION = "name,weight,height,width,depth,steel_area,concrete_strength,steel_strength"
TABLES = {
    "records": "ground,seed\nsoft,1\nsoft,2\nsoft,3",
    "frames": "name,weight,stiffness,strength\n=1+1,6.25,101,19.5",
    "frame_sections": f"{SECTION}\nShed,600,5,35,35,9,25,450",
    "capacity_variations": "variation\n0.15",
    "envelope": "time,factor\n0,0\n1,0\n3,1\n10,1",
}
QUICK = {"frame_histories": 2000, "audit_runs": 2, "time_steps": 30, "noise_samples": 200}


def given(folder, tables, **values):
    for name, text in tables.items():
        (folder / f"{name}.csv").write_text(text, encoding="utf-8")
        values[name] = f"@{folder / name}.csv"
    return settings(**values)


def run(template, folder, tables, **values):
    book, results = folder / "book.xlsx", folder / "results.json"
    outcome = quakesheet(
        "run", template, "--out", book, "--json", results, "--jobs", 1, *given(folder, tables, **values)
    )
    assert outcome.status == 0, outcome.err
    return book, json.loads(results.read_text(encoding="utf-8"))


def verdicts(book):
    return [cell or "" for (cell,) in named(book, "check.verdict")]


@pytest.fixture(scope="module")
def both(templates, tmp_path_factory):
    return run(templates("oscillator"), tmp_path_factory.mktemp("oscillator"), TABLES, **QUICK)


@pytest.mark.slow
def test_a_run_gives_both_studies(both):
    values, tables = both[1]["values"], both[1]["tables"]
    assert values["stationary_deviation"] < values["exact_deviation"] < 1.02 * values["stationary_deviation"]
    assert values["simulated_deviation"] == pytest.approx(values["peak_deviation"], rel=0.15)
    assert (values["critical_frame"], values["failure_basis"]) == ("Shed", "direct")
    assert (
        values["failure_probability_low"] < values["failure_probability"] < values["failure_probability_high"]
    )
    cases = [(row["frame"], row["years"], row["basis"]) for row in tables["frame_failures"]]
    assert cases[:2] == [("=1+1", 50, "extrapolation"), ("=1+1", 100, "extrapolation")]
    in_50, in_100 = (row["probability"] for row in tables["frame_failures"][2:])
    assert in_100 == pytest.approx(1 - (1 - in_50) ** 2, rel=0.1)
    alone = [row["probability"] for row in tables["record_velocities"]]
    assert sum(alone) / 3 == pytest.approx(values["failure_probability"])
    assert [row["agrees"] for row in tables["frame_audit"]] == [True, True]
    assert len(tables["variances"]) == 30 and any("extrapolations" in text for text in both[1]["warnings"])


@pytest.mark.slow
def test_check_agrees_in_libreoffice(both, resaved):
    again = resaved(both[0])
    assert verdicts(both[0]) == verdicts(again) == ["Agrees"] * 6
    assert named(again, "check_outcome") == "Agrees"
    cells = (cell for sheet in openpyxl.load_workbook(again, data_only=True) for row in sheet for cell in row)
    assert not [cell for cell in cells if cell.data_type == "e"]


@pytest.mark.slow
def test_every_row_of_check_can_fail(both):
    book = FileBook(both[0])
    names = (
        "equivalent_stiffness",
        "stationary_deviation",
        "first_passage",
        "direct_probability",
        "fitted_probability",
    )
    for name in names:
        put(book, name, 1.05 * both[1]["values"][name])
    put(book, "ductility_capacities.mean", 5.3)
    assert verdicts(book) == ["DIFFERS"] * 6 and named(book, "check_outcome") == "DIFFERS"


@pytest.mark.slow
def test_the_exports(both, tmp_path):
    assert quakesheet("export", both[0], tmp_path / "copy.xlsx").status == 0
    assert named(tmp_path / "copy.xlsx", "check_outcome") == "Agrees"
    assert quakesheet("export", both[0], tmp_path / "report.pdf").status == 0
    text = " ".join(page.extract_text() for page in PdfReader(tmp_path / "report.pdf").pages[:9])
    assert all(
        words in text for words in ("Equivalent linearization", "Failure of the critical frame", "clumps")
    )
    refused = quakesheet("export", both[0], tmp_path / "model.py")
    assert refused.status == 2 and ".pdf" in refused.err


@pytest.mark.slow
def test_three_storeys_on_soil_alone_in_spanish_and_tonnes(templates, tmp_path):
    storeys = "law,weight,stiffness,strength,cubic,threshold\n"
    storeys += "Bouc-Wen,100,2000,45,,3\nlineal,100,1600,,,9\ncúbico,80,1200,,9e5,9"
    tables = {"shear_storeys": storeys, "records": "file\nnowhere.txt"}
    values = {"study": "vibration", "noise_path": "soil", "noise_samples": 0, "time_steps": 40}
    book, results = run(templates("oscillator", "es", "mks"), tmp_path, tables, **values)
    assert results["values"]["exact_deviation"] is results["values"]["failure_probability"] is None
    assert results["values"]["initial_frequency"] == pytest.approx(0.980, abs=0.001)
    assert verdicts(book) == ["", "", "Coincide", "", "", ""]


@pytest.mark.slow
@pytest.mark.parametrize(
    ("table", "text", "cell", "words"),
    [
        ("shear_storeys", "law,weight,stiffness,threshold\narctan,900,4000,10", "Storeys!E", "needs a value"),
        (
            "shear_storeys",
            "law,weight,stiffness,strength,threshold\nlinear,900,4000,9,10",
            "Storeys!E",
            "does not use",
        ),
        ("shear_storeys", "law,weight,cubic,threshold\ncubic,900,4000,10", "Storeys!I", "dashpot"),
        ("envelope", "time,factor\n0,1\n5,1\n4,0", "Noise!B", "rise"),
        ("frames", "name,weight,stiffness,strength\nA,637,0.1,20", "Frames!C", "period"),
        ("frames", "name,weight,stiffness,strength\nA,6.3,101,1993", "Frames!C", "times its weight"),
        ("frame_sections", f"{SECTION}\nA,600,5,35,35,9,25,450", "Sections!B", "twice"),
        ("exposure_times", "years\n50\n50", "Exposure!B", "twice"),
        ("capacity_variations", "variation\n15", "Exposure!B", "0.15"),
    ],
)
def test_bad_input_names_its_cell(templates, tmp_path, table, text, cell, words):
    outcome = quakesheet("check", templates("oscillator"), *given(tmp_path, {table: text}))
    assert outcome.status == 2 and cell in outcome.err and words in outcome.err, outcome.err


@pytest.mark.parametrize(
    ("name", "arguments", "expected"),
    [
        ("WHITE_NOISE_VARIANCE", ("cubic", 4, 9), 0.67598 * 1.5),
        ("WHITE_NOISE_VARIANCE", (" Cúbico ", 4, 9, "LINEARIZED"), 0.57735 * 1.5),
        ("WHITE_NOISE_VARIANCE", ("linear", 4, 9, "exact"), 2.25),
        # So stiff that the force is ± 1: a Laplace density, and ke = √(2/π) / σ.
        ("WHITE_NOISE_VARIANCE", ("arctan", 1e9, 3, "exact"), 18),
        ("WHITE_NOISE_VARIANCE", ("arctan", 1e9, 3, "linearized"), 9 * math.pi / 2),
        ("EQUIVALENT_STIFFNESS", ("cubic", 2, 0.5), 1.5),
        ("CROSSING_RATE", (2, 4 * math.pi, [0, 6]), [2, 2 * math.exp(-4.5)]),
        ("FIRST_PASSAGE", (2, 4 * math.pi, 6, 10), 1 - math.exp(-20 * math.exp(-4.5))),
        ("DUCTILITY_CAPACITY", (4, 0.15), [5.3394, 1.4510, 0.18303]),
        ("LARGEST_VELOCITY", (0.95, 50, 25, 2, 412), 145.98),
    ],
)
def test_the_worksheet_functions(name, arguments, expected):
    assert FUNCTIONS[f"QS_{name}"].evaluate(*arguments) == pytest.approx(expected, rel=1e-4)


@pytest.mark.slow
def test_excel_would_accept_the_results(both):
    assert excel_limits.faults(both[0]) == []
