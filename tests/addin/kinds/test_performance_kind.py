import json

import openpyxl
import pytest
from pypdf import PdfReader

import excel_limits
from quakesheet_addin.books.file import FileBook
from quakesheet_addin.functions import FUNCTIONS
from workbooks import Editor, named, put, quakesheet, settings

FRAMES = "frame_name,site,bays,bay_width,cross_bays,cross_bay_width,slab_thickness,importance_class\n"
STOREYS = "frame_name,storey,height,dead_load,maximum_live_load,instantaneous_live_load\n"
SHAPES = "frame_name,first_storey,last_storey,shape\n"
SPECTRA = "site,period,frequent,rare,very_rare\n"
PLAN = "1,6,1,6,12"
SMALL = {
    "frames": FRAMES + f"a,,{PLAN},\nb,MERIDA,{PLAN},essential",
    "frame_storeys": STOREYS + ",1,4,2,2,1\n,2,4,2,2,1\nb,1,4,2,2,1",
    "frame_steel_beams": SHAPES + "a,1,2,W18x50",
    "frame_steel_columns": SHAPES + "a,1,2,W18x86",
    "frame_beams": "frame_name,first_storey,last_storey,width,depth,top_steel,bottom_steel,hoop_diameter,hoop_spacing\n"
    "b,1,1,30,50,12,8,9.5,10",
    "frame_columns": "frame_name,first_storey,last_storey,width,depth,steel,hoop_diameter,hoop_spacing\n"
    "b,1,1,45,45,30,9.5,10",
    "sites": "site,city\n,Mérida\nCoast,Oaxaca",
    "site_spectra": SPECTRA + "coast,0,0.5,1,2\n,0.5,0.5,,\n,2,0.5,1,2",
}


def given(folder, **values):
    values = SMALL | values
    for name, text in values.items():
        if "\n" in str(text):
            (folder / f"{name}.csv").write_text(text, encoding="utf-8")
            values[name] = f"@{folder / name}.csv"
    return settings(**{"records_wanted": 3, "synthetic_duration": 10, "audit_runs": 0} | values)


def run(template, folder, **values):
    path, results = folder / "run.xlsx", folder / "run.json"
    outcome = quakesheet(
        "run", template, "--out", path, "--json", results, "--jobs", 1, *given(folder, **values)
    )
    assert outcome.status == 0, outcome.err
    return path, json.loads(results.read_text(encoding="utf-8"))


@pytest.fixture(scope="module")
def template(templates):
    return templates("performance")


@pytest.fixture(scope="module")
def collapsing(template, tmp_path_factory):
    return run(
        template,
        tmp_path_factory.mktemp("collapsing"),
        frames=FRAMES + "a,,1,10,1,12,30,",
        frame_storeys=STOREYS + ",1,5,5,2,1",
        frame_steel_beams=SHAPES + "a,1,1,W24x94",
        frame_steel_columns=SHAPES + "a,1,1,W14x82",
        sites="site\nCoast",
        site_spectra=SPECTRA + ",0,0.001,0.1,9\n,0.5,0.002,,\n,3,0.001,0.1,9",
    )


@pytest.fixture(scope="module")
def standing(template, tmp_path_factory):
    return run(template, tmp_path_factory.mktemp("standing"))


@pytest.mark.slow
def test_frames_and_sites_stand_side_by_side(standing):
    tables = standing[1]["tables"]
    cases = [(row["frame_name"], row["site"]) for row in tables["level_results"][::3]]
    assert cases == [("a", "Mérida"), ("b", "Mérida"), ("a", "Coast")]
    assert [row["drift_limit"] for row in tables["level_results"][3:6]] == [0.007, 0.007, 0.025]
    sources = [(row["zone"], row["illustrative"]) for row in tables["level_demands"][::3]]
    assert sources == [("A", True), ("A", True), ("D", False)]
    assert [row["intensity"] for row in tables["level_demands"][6:]] == [0.5, 1, 2]
    assert len(tables["peak_fits"]) == len(tables["history_fits"]) == 11 * 3 * 5
    assert "Illustrative" in standing[1]["values"]["verdict"]


@pytest.mark.slow
def test_words_stand_for_a_beta_that_means_nothing(collapsing):
    path, results = collapsing
    first, _, last = results["tables"]["level_results"]
    assert (first["beta"], first["pf"]) == ("beyond the data", None) and first["log_pf"] < -16
    assert (last["beta"], last["pf"], last["instant_beta"]) == ("certain failure", 1, "histories lost")
    assert "NOT met" in results["values"]["verdict"] and named(path, "check_outcome") == "Agrees"
    assert "Illustrative" not in results["values"]["verdict"] and "not analysed: b" in results["warnings"][-1]


@pytest.mark.slow
def test_libreoffice_agrees(standing, resaved):
    again = resaved(standing[0])
    cells = (cell for sheet in openpyxl.load_workbook(again, data_only=True) for row in sheet for cell in row)
    assert not [cell for cell in cells if cell.data_type == "e"]
    assert named(again, "check.verdict")[:7] == [["Agrees"]] * 7
    assert named(again, "check_outcome") == named(standing[0], "check_outcome") == "Agrees"


@pytest.mark.slow
@pytest.mark.parametrize("name", ["building_beta", "least_dispersion_used", "objectives_met"])
def test_check_can_fail(standing, tmp_path, name):
    book = FileBook(standing[0], tmp_path / "wrong.xlsx")
    put(book, name, 0.5)
    assert named(book, "check_outcome") == "DIFFERS"


@pytest.mark.slow
def test_exports(collapsing, tmp_path):
    for name in ("copy.xlsx", "report.pdf"):
        assert quakesheet("export", collapsing[0], tmp_path / name).status == 0
    assert named(tmp_path / "copy.xlsx", "check_outcome") == "Agrees"
    assert "certain failure" in "".join(
        page.extract_text() for page in PdfReader(tmp_path / "report.pdf").pages[:3]
    )


def test_bad_input_names_its_cells(template, tmp_path):
    editor = Editor(template)
    for values, places in (
        (
            {"frame_steel_beams": SHAPES + "a,1,2,W18x5", "site_spectra": SPECTRA + "Coats,0,1,1,1"},
            [("frame_steel_beams", 1, 4), ("site_spectra", 1, 0)],
        ),
        (
            {
                "frame_steel_columns": SHAPES + "z,1,1,W18x86\na,1,2,W18x86\na,2,2,W18x86",
                "sites": "site,city\n,Mérida\nCoast,\nx,",
            },
            [("frame_steel_columns", 3, 0), ("sites", 3, 1)],
        ),
        (
            {
                "frame_storeys": STOREYS + ",1,4,2,2,1\nbb,1,4,2,2,1",
                "site_spectra": SPECTRA + "Coast,1,1,1,\n,2,1,1,",
            },
            [("frame_storeys", 2, 0), ("site_spectra", 1, 4)],
        ),
    ):
        outcome = quakesheet("check", template, *given(tmp_path, **values))
        assert outcome.status == 2 and outcome.err.count("!") == len(places), outcome.err
        for place in places:
            cell = editor.cell(*place)
            assert any(
                cell.parent.title in line and f"!{cell.coordinate}," in line
                for line in outcome.err.splitlines()
            ), outcome.err


@pytest.mark.slow
def test_the_function_gives_the_workbooks_beta(standing):
    tables = standing[1]["tables"]
    row = min(
        (row for row in tables["storey_results"] if isinstance(row["beta"], float)),
        key=lambda row: row["beta"],
    )
    place = ("case", "return_period", "storey")
    peaks = [each["drift"] for each in tables["storey_peaks"] if all(each[key] == row[key] for key in place)]
    limit = {72: 0.007, 475: 0.025, 2475: 0.05}[row["return_period"]]
    found = FUNCTIONS["QS_PEAK_BETA"].evaluate(peaks, limit, 0, 0.3)
    assert found[:2] == pytest.approx([row["beta"], row["beta_low"]])


@pytest.mark.slow
def test_excel_would_accept_the_results(standing):
    assert excel_limits.faults(standing[0]) == []
