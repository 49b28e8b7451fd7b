import json
import re

import numpy as np
import openpyxl
import pytest

import excel_limits
from quakesheet.motions import synthetic_record
from quakesheet.units import TONNE_FORCE
from quakesheet_addin.books.file import FileBook
from workbooks import named, put, quakesheet, settings

SECTION = "first_storey,last_storey,width,depth"
BEAM = f"{SECTION},positive_moment,negative_moment,positive_rotation,negative_rotation"
TABLES = {
    "storeys": "storey,height,dead_load,maximum_live_load,instantaneous_live_load\n"
    "1,3.5,200,250,180\n2,3.5,200,250,180",
    "beams": f"{BEAM}\n1,2,30,40,7,7,0.04,0.04",
    "columns": f"{SECTION},moment,rotation\n1,2,30,30,10,0.04",
    "reference_beams": f"{BEAM}\n1,2,30,50,15,15,0.04,0.04",
    "reference_columns": f"{SECTION},moment,rotation\n1,2,40,40,22,0.04",
    "braced_bays": "frame,bay\nexterior,1",
}
SMALL = {
    "existing_frame": "typed",
    "reference_frame": "typed",
    "building_cost": 200_000,
    "bays": 1,
    "cross_bays": 1,
    "plate_width": 25,
    "audit_runs": 1,
    "most_confirmations": 1,
    "resamples": 10,
    "simulated_lives": 500,
    "period_error": 0.005,
    # Typed, so that both methods judge the same model.
    "beam_rigidity": 0.5,
    "column_rigidity": 1.0,
    "hinge_law": "takeda",
    "softening_ratio": 1.0,
    "rotation_rule": "curvature",
}


def run(book, path, **values):
    results = path.with_suffix(".json")
    outcome = quakesheet("run", book, "--out", path, "--json", results, "--jobs", 1, *settings(**values))
    assert outcome.status == 0, outcome.err
    return json.loads(results.read_text(encoding="utf-8"))


@pytest.fixture(scope="module")
def retrofit(templates, tmp_path_factory):
    folder, lines = tmp_path_factory.mktemp("refuerzo"), ["file,unit,dt"]
    for seed in (1, 2):
        record = synthetic_record("soft", seed, site_period=0.6, duration=8)
        np.savetxt(folder / f"{seed}.txt", record.acceleration)
        lines.append(f"{seed}.txt,m/s2,{record.dt}")
    tables = {**TABLES, "records": "\n".join(lines)}
    for name, text in tables.items():
        (folder / f"{name}.csv").write_text(text, encoding="utf-8")
    path = folder / "refuerzo.xlsx"
    given = {name: f"@{folder / name}.csv" for name in tables}
    return path, run(templates("retrofit", "es", "mks"), path, **SMALL, **given)


@pytest.mark.slow
def test_the_results_tell_one_story(retrofit):
    values, tables = retrofit[1]["values"], retrofit[1]["tables"]
    assert values["outcome"] == "not_confirmed" and values["collapse_ratio"] > 1
    assert values["period"] < values["existing_period"] and "as reliable" not in values["verdict"]
    assert values["spent_ratio"] == pytest.approx(
        values["spent_rate"] / tables["building_rates"][1]["spent_rate"]
    )
    assert values["failure_rate"] == pytest.approx(values["collapse_rate"])
    assert values["near_collapse_rate"] == tables["building_rates"][2]["near_collapse_rate"]
    assert values["averaged_to"] == pytest.approx(3 * values["existing_period"], rel=1e-3)
    last = tables["trials"][-3:]
    assert [(row["state"], row["met"]) for row in last] == [
        ("service", True),
        ("ultimate", True),
        ("plates", True),
    ]
    assert (
        last[0]["plates"] == values["total_plates"] == sum(row["plates"] for row in tables["storey_plates"])
    )
    assert values["ultimate_ratio"] == pytest.approx(
        values["ultimate_rate"] / values["allowed_ultimate_rate"]
    )
    assert values["existing_total_cost"] - values["total_cost"] == pytest.approx(values["net_benefit"])
    assert values["plate_stiffness"] == pytest.approx(2.1e7 * 0.25 * 0.0635**3 / (6 * 0.8**3), rel=1e-5)
    assert tables["device_loop"] and values["audit_difference"] < 0.01


@pytest.mark.slow
def test_the_published_method_judges_by_near_collapse_at_each_frames_own_period(retrofit):
    path = retrofit[0].with_name("publicado.xlsx")
    found = run(retrofit[0], path, method="published", audit_runs=0)
    values, (existing, *_) = found["values"], found["tables"]["building_rates"]
    assert values["failure_rate"] == values["near_collapse_rate"] and values["averaged_to"] is None
    assert existing["failure_rate"] == retrofit[1]["tables"]["building_rates"][0]["near_collapse_rate"]
    assert values["outcome"] == "conditional" and "columns beside the braces" in values["verdict"]
    # Here the shorter period meets more hazard, and the plates are spent before the frame would be.
    assert values["spent_rate"] > existing["spent_rate"]
    assert any("perjudican" in text for text in found["warnings"])
    assert named(path, "check_outcome") == "Coincide"


@pytest.mark.slow
def test_libreoffice_finds_no_error_and_check_agrees(retrofit, resaved):
    book = openpyxl.load_workbook(resaved(retrofit[0]), data_only=True)
    assert not [cell for sheet in book for row in sheet for cell in row if cell.data_type == "e"]
    verdicts = [cell.value for row in book["Comprobación"] for cell in row]
    assert verdicts.count("Coincide") == 26 and "DIFIERE" not in verdicts


@pytest.mark.slow
def test_check_can_fail(retrofit, tmp_path):
    book = FileBook(retrofit[0], tmp_path / "wrong.xlsx")
    for name in ("plates_lambda", "service_rate", "spent_rate", "collapse_rate"):
        put(book, name, named(book, name) * 0.96)
    book.commit()
    assert named(book, "check_outcome") == "DIFIERE"
    # The plates' confidence follows their λ, unless it is all but 1.
    assert [verdict for (verdict,) in named(book, "check.verdict")].count("DIFIERE") in (4, 5)


@pytest.mark.slow
def test_exports(retrofit, tmp_path):
    for name, start in (("copy.xlsx", b"PK"), ("report.pdf", b"%PDF")):
        outcome = quakesheet("export", retrofit[0], tmp_path / name)
        assert outcome.status == 0, outcome.err
        assert (tmp_path / name).read_bytes().startswith(start)


@pytest.mark.slow
def test_the_script_has_the_dampers_and_needs_a_run(retrofit, templates, tmp_path):
    outcome = quakesheet("export", retrofit[0], tmp_path / "model.py")
    assert outcome.status == 0, outcome.err
    strengths = re.findall(r"'Steel01', \d+, ([\d.]+)", (tmp_path / "model.py").read_text(encoding="utf-8"))
    wanted = [row["strength"] * TONNE_FORCE for row in retrofit[1]["tables"]["storey_plates"]]
    assert list(map(float, strengths)) == pytest.approx(wanted)
    outcome = quakesheet("export", templates("retrofit", "es", "mks"), tmp_path / "none.py")
    assert outcome.status == 2 and "Ejecute el libro" in outcome.err


@pytest.mark.slow
def test_lax_rates_need_no_plates_and_leave_none_of_the_last_run(retrofit):
    path = retrofit[0].with_name("tasas.xlsx")
    rates = {"reference_frame": "rates", "given_service_rate": 0.4, "given_ultimate_rate": 0.05}
    values = run(retrofit[0], path, **rates, device="braces", audit_runs=0)["values"]
    assert (values["outcome"], values["total_plates"], values["plates_lambda"]) == ("not_needed", 0, None)
    assert named(path, "check_outcome") == "Coincide"


@pytest.mark.parametrize(
    ("values", "place"),
    [
        ({"bays": 1}, "Disipadores"),
        ({"reference_frame": "rates"}, "Referencia"),
        ({"plate_thickness": 0.05}, "Disipadores"),
    ],
)
def test_bad_input_names_its_cell(templates, tmp_path, values, place):
    outcome = quakesheet(
        "run", templates("retrofit", "es", "mks"), "--out", tmp_path / "out.xlsx", *settings(**values)
    )
    assert outcome.status == 2 and f"{place}!" in outcome.err, outcome.err


@pytest.mark.slow
def test_excel_would_accept_the_results(retrofit):
    assert excel_limits.faults(retrofit[0]) == []
