import csv
import json
import math
import shutil

import openpyxl
import pypdf
import pytest

import excel_limits
from quakesheet.errors import InputError
from quakesheet.hazard import (
    GROUND_MOTION_MODELS,
    CharacteristicLaw,
    CutOffLaw,
    Place,
    Source,
    Truncation,
    circle,
    own_model,
)
from quakesheet.hazard.sources import Amplification
from quakesheet.studies.hazard import HazardInputs, SourceModel, compute_hazard
from quakesheet_addin import trip
from quakesheet_addin.books.file import FileBook
from quakesheet_addin.kinds.hazard.outlines import read_polygons
from quakesheet_addin.parts.site.hazard import read_site
from quakesheet_addin.trip.overrides import override
from workbooks import Editor, inputs_of, named, put, quakesheet, settings

HEADER = "name,model,law,rate,min_magnitude,max_magnitude,b_value,"
HEADER += "elapsed_years,magnitude_deviation,depth,longitude,latitude,radius\n"
TABLES = {
    "sources": HEADER + "=Falla,own,cutoff,0.1,5,7,1,,,10,-98.2,19.3,\n"
    "Brecha,arroyo_2010,characteristic,0.03,7,8.4,,50,0.3,20,-98.5,18,40",
    "own_models": "period,alpha_1,alpha_2,alpha_3,alpha_4,dispersion\n0,1.5,1,-1,-0.003,0.6\n2,-1,1.2,-1,-0.001,0.7",
    "periods": "period\n0\n0.1\n2",
    "amplification": "period,factor\n0,5\n1,8\n3,1",
}


def given(folder, tables, **values):
    for name, text in tables.items():
        (folder / f"{name}.csv").write_text(text, encoding="utf-8")
        values[name] = f"@{folder / name}.csv"
    return settings(**values)


def run(template, path, *arguments):
    outcome = quakesheet(
        "run", template, "--out", path, "--json", path.with_suffix(".json"), "--jobs", 1, *arguments
    )
    assert outcome.status == 0, outcome.err
    return json.loads(path.with_suffix(".json").read_text(encoding="utf-8"))


@pytest.fixture(scope="module")
def book(templates, tmp_path_factory):
    folder = tmp_path_factory.mktemp("peligro sísmico")
    values = {"truncation_dispersions": 2.5, "truncation_intensity": 0.3, "detail_period": 1}
    run(templates("hazard", "es", "mks"), folder / "sitio.xlsx", *given(folder, TABLES, **values))
    return folder / "sitio.xlsx"


@pytest.fixture(scope="module")
def results(book):
    return json.loads(book.with_suffix(".json").read_text(encoding="utf-8"))


@pytest.fixture(scope="module")
def expected():
    mine = own_model("mine", {0: (1.5, 1, -1, -0.003, 0.6), 2: (-1, 1.2, -1, -0.001, 0.7)}, "cm/s2")
    gap = CharacteristicLaw(0.03, 7, 8.4, 5.36 + 1.43 * math.log10(50), 0.3)
    sources = (
        Source("=Falla", (Place(-98.2, 19.3),), 10, CutOffLaw(0.1, 5, 7, math.log(10)), mine),
        Source("Brecha", circle(Place(-98.5, 18), 40), 20, gap, GROUND_MOTION_MODELS["arroyo_2010"]),
    )
    model = SourceModel(Place(-98.2, 19.04), sources, (0, 0.1, 2), Truncation(2.5, 0.3))
    return compute_hazard(HazardInputs(model, Amplification({0: 5, 1: 8, 3: 1}), detail_period=1))


def assert_same(site, expected):
    assert site.periods == expected.hazard.periods == (0, 0.1, 1, 2)
    for found, curve in zip(site.curves, expected.hazard.curves, strict=True):
        assert found.intensities == pytest.approx(curve.intensities) and found.rates == pytest.approx(
            curve.rates
        )


def test_the_workbook_gives_the_engines_answer(results, expected):
    values = results["values"]
    assert values["hazard_intensity"] == pytest.approx(expected.detail.intensity)
    assert values["mean_distance"] == pytest.approx(expected.detail.total.distance)
    assert values["esteva_max_intensity"] == pytest.approx(expected.fits.esteva.max_intensity, rel=1e-4)
    shares = {row["source"]: row["share"] for row in results["tables"]["source_shares"]}
    assert [shares["=Falla"], shares["Brecha"]] == pytest.approx(
        [part.share for part in expected.detail.sources]
    )
    assert values["illustrative"] is False and any("fuera de su intervalo" in w for w in results["warnings"])


def test_the_example_runs_and_stays_an_example_in_other_workbooks(templates, tmp_path):
    assert run(templates("hazard"), tmp_path / "a.xlsx")["values"]["illustrative"] is True
    assert named(tmp_path / "a.xlsx", "check.verdict") == [["Agrees"]] * 9
    assert "not for design" in quakesheet("hazard", tmp_path / "a.xlsx", "--period", 1).err


@pytest.mark.slow
def test_libreoffice_finds_no_error_and_the_check_agrees(book, resaved, expected):
    again = resaved(book)
    sheets = openpyxl.load_workbook(again, data_only=True)
    assert not [cell for sheet in sheets for row in sheet for cell in row if cell.data_type == "e"]
    cells = sheets.defined_names["check.verdict"].destinations
    assert [row[0].value for sheet, area in cells for row in sheets[sheet][area]] == ["Coincide"] * 9
    shown = json.loads(quakesheet("hazard", again, "--period", 1, "--json").out)
    assert shown["annual_rate"] == pytest.approx(expected.curve.rates)


@pytest.mark.parametrize("name", ["detail_amplification", "mean_magnitude", "esteva_k"])
def test_the_check_can_fail(book, name):
    edited = FileBook(book)
    put(edited, name, 1.05 * named(edited, name))
    assert named(edited, "check_outcome") == "DIFIERE"


@pytest.mark.slow
def test_exports(book, tmp_path):
    assert quakesheet("export", book, tmp_path / "copy.xlsx").status == 0
    assert named(tmp_path / "copy.xlsx", "check_outcome") == "Coincide"
    assert quakesheet("export", book, tmp_path / "report.pdf").status == 0
    text = " ".join(page.extract_text() for page in pypdf.PdfReader(tmp_path / "report.pdf").pages)
    assert "La integral de peligro" in text and "Brecha" in text
    assert quakesheet("export", book, tmp_path / "model.py").status == 2


def test_the_curves_paste_into_another_workbook(book, templates, tmp_path, expected):
    rows = named(book, "hazard_curves")
    other = FileBook(templates("assessment", "es", "mks"))
    assert rows[0] == named(other, "hazard_table")[0]
    with (tmp_path / "pasted.csv").open("w", encoding="utf-8", newline="") as file:
        csv.writer(file).writerows(rows)
    override(other, [f"hazard_table=@{tmp_path / 'pasted.csv'}"], other.folder)
    assert_same(read_site(inputs_of(other)), expected)


@pytest.mark.slow
def test_an_assessment_takes_the_workbook_as_its_hazard_file(book, templates, tmp_path, expected):
    tables = {
        "storeys": "storey,height,dead_load,maximum_live_load,instantaneous_live_load\n1,3.5,2,2,1.8\n2,3.5,2,1,0.7",
        "records": "ground,seed\nfirm,1\nfirm,2\nfirm,3",
    }
    quick = {"bays": 1, "cross_bays": 1, "audit_runs": 0, "resamples": 10, "simulated_lives": 500}
    quick["method"] = "published"  # whose intensity is Sa at the period, as the curves' is
    found = run(templates(), tmp_path / "building.xlsx", *given(tmp_path, tables, hazard_file=book, **quick))
    curve = expected.hazard.curve(found["values"]["period"])
    assert [row["rate"] for row in found["tables"]["hazard_curve"]] == pytest.approx(curve.rates)
    assert (
        found["values"]["damage_cost"] > 100
        and named(tmp_path / "building.xlsx", "check_outcome") == "Agrees"
    )
    assert any("sitio.xlsx: its run left warnings" in warning for warning in found["warnings"])


@pytest.mark.slow
def test_a_workbook_whose_inputs_use_worksheet_functions_is_current(templates, tmp_path):
    editor = Editor(templates("hazard"))
    editor.cell("detail_return_period").value = "=1/QS_ANNUAL_RATE(0.02,50)"
    found = run(
        editor.save(tmp_path / "a.xlsx"), tmp_path / "b.xlsx", *given(tmp_path, {"periods": "period\n1"})
    )
    assert found["values"]["detail_rate"] == pytest.approx(1 / 2475, rel=1e-4)
    assert quakesheet("hazard", tmp_path / "b.xlsx").status == 0


def test_sorting_numbered_vertices_keeps_a_concave_area(templates, tmp_path):
    dart = [(-99, 18), (-98, 18.3), (-97, 18), (-98.1, 19)]
    rows = [f"Costa M5-7,{n},{east},{north}" for n, (east, north) in enumerate(dart, 1)]
    (tmp_path / "v.csv").write_text(
        "\n".join(["source,vertex,longitude,latitude", *(rows[n] for n in (0, 3, 1, 2))])
    )
    edited = FileBook(templates("hazard"))
    override(edited, [f"vertices=@{tmp_path / 'v.csv'}"], edited.folder)
    inputs = inputs_of(edited)
    assert read_polygons(inputs, inputs["sources"]) == {"costa m5-7": [Place(*each) for each in dart]}


def test_the_command_doubts_the_unit_of_a_single_curve(tmp_path):
    (tmp_path / "curve.txt").write_text("0.01 1\n1 0.0001", encoding="utf-8")
    assert "implausible" in quakesheet("hazard", tmp_path / "curve.txt", "--unit", "gal").err
    assert not quakesheet("hazard", tmp_path / "curve.txt", "--unit", "g").err


def test_workbooks_that_cannot_give_curves(book, templates, tmp_path):
    stale = FileBook(book, tmp_path / "stale.xlsx")
    put(stale, "sources", 0.2, 1, 3)
    stale.commit()
    for path, cause in (
        (tmp_path / "stale.xlsx", "stale"),
        (templates("hazard"), "no results"),
        (templates(), "not a hazard workbook"),
    ):
        other = FileBook(templates())
        put(other, "hazard_file", str(path))
        with pytest.raises(InputError, match=rf"Hazard!C\d+.*{cause}"):
            trip.validate(trip.take_snapshot(other))
    assert "is in g, not gal" in quakesheet("hazard", book, "--unit", "gal").err


def test_a_workbook_does_not_amplify_its_own_curves_run_after_run(book, tmp_path):
    own = shutil.copyfile(book, tmp_path / "own.xlsx")
    assert quakesheet("run", own, *settings(hazard_file=own)).status == 0
    assert "de sí mismo" in quakesheet("run", own).err


@pytest.mark.parametrize(
    ("text", "intensity"),
    [
        ("Sa (g),rate\n0.01,1\n1,0.0001", 0.0475**0.5),
        ("period,Sa (g),rate\n1,0.1,0.00001\n1,1,0.0000001", None),
    ],
)
def test_imported_curves_replace_the_sources(templates, tmp_path, text, intensity):
    (tmp_path / "curve.csv").write_text(text, encoding="utf-8")
    found = run(templates("hazard"), tmp_path / "a.xlsm", *settings(hazard_file=tmp_path / "curve.csv"))
    assert found["values"]["hazard_intensity"] == pytest.approx(intensity)
    assert (
        found["values"]["power_law_r"] == pytest.approx(intensity and 2)
        and not found["tables"]["source_shares"]
    )
    assert (named(tmp_path / "a.xlsm", "check_outcome") or None) == (intensity and "Agrees")
    assert len(json.loads(quakesheet("hazard", tmp_path / "a.xlsm", "--json").out)["annual_rate"]) == 2


@pytest.mark.slow
@pytest.mark.parametrize(
    ("name", "value", "down", "across", "cause"),
    [
        ("sources", 4.5, 1, 5, "must exceed the smallest"),
        ("sources", 2.0, 2, 6, "does not apply"),
        ("sources", None, 1, 6, "either β or b"),
        ("sources", "own 2", 3, 1, "no coefficients"),
        ("sources", "COCOS", 4, 0, "Another source"),
        ("sources", -99.0, 1, 12, "a source with vertices"),
        ("sources", 20_000.0, 1, 11, "not allowed"),
        ("vertices", "Cost", 1, 0, "No source has this name"),
        ("sources", 20.0, 2, 3, "1 / return period"),
        ("vertices", 1.0, 3, 1, "a different number"),
        ("vertices", None, 6, 1, "a different number"),
        ("periods", 0.05, 3, 0, "listed twice"),
        ("periods", 5.0, 12, 0, "Sadigh 1997: it covers"),
        ("detail_period", 4.5, 0, 0, "Sadigh 1997: it covers"),
        ("site_longitude", 98.2, 0, 0, "west and south are negative"),
        ("fit_to", 20.0, 0, 0, "must end at"),
    ],
)
def test_bad_input_names_its_cell(templates, name, value, down, across, cause):
    edited = FileBook(templates("hazard"))
    put(edited, name, value, down, across)
    with pytest.raises(InputError, match=cause) as caught:
        trip.check(trip.take_snapshot(edited), None)
    area, cell = edited.names()[name], caught.value.problems[0].area
    assert (cell.sheet, cell.row, cell.column) == (area.sheet, area.row + down, area.column + across)


@pytest.mark.slow
def test_excel_would_accept_the_results(book):
    assert excel_limits.faults(book) == []
