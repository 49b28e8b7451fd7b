"""Steel frames and fibres in an assessment, from the workbook to its exports."""

import json
import subprocess
import sys

import pytest

from quakesheet.structure import w_shape
from quakesheet_addin.exports import export
from quakesheet_addin.exports.contents import Contents
from quakesheet_addin.exports.report import assumptions, equations
from workbooks import named, quakesheet, settings

STOREYS = "storey,height,dead_load,maximum_live_load,instantaneous_live_load\n1,4,12,2.5,1.8"
BEAMS = "first_storey,last_storey,shape\n1,1,w 16 X 31"
COLUMNS = "first_storey,last_storey,shape_depth,flange_width,flange_thickness,web_thickness\n1,1,250,200,14,9"
QUICK = {"bays": 1, "cross_bays": 1, "resamples": 10, "simulated_lives": 500, "all_loadings": False}


def given(folder, project, **values):
    values = {
        "members": "steel",
        "storeys": STOREYS,
        "steel_beams": BEAMS,
        "steel_columns": COLUMNS,
        **QUICK,
        **values,
    }
    for name, text in values.items():
        if "\n" in str(text):
            (folder / f"{name}.csv").write_text(text, encoding="utf-8")
            values[name] = f"@{folder / name}.csv"
    return settings(**{"records": f"@{project / 'motions' / 'list.csv'}", **values})


def ran(template, folder, project, **values):
    path = folder / "steel.xlsx"
    outcome = quakesheet(
        "run",
        template,
        "--out",
        path,
        "--json",
        folder / "steel.json",
        "--jobs",
        1,
        *given(folder, project, **values),
    )
    assert outcome.status == 0, outcome.err
    return path, json.loads((folder / "steel.json").read_text(encoding="utf-8"))


@pytest.fixture(scope="module")
def hinges(templates, project, tmp_path_factory):
    return ran(
        templates(),
        tmp_path_factory.mktemp("hinges"),
        project,
        audit_runs=1,
        structural_steel_price=25_000,
        hinge_law="bilinear",
    )


@pytest.fixture(scope="module")
def fibres(templates, project, tmp_path_factory):
    record = f"file,unit,dt\n{project / 'motions' / 'quake 1.txt'},gal,0.01"
    quick = {"records": record, "period_error": 0.01, "drift_cap": 0.03, "runaway_drift": 0.04}
    return ran(templates(), tmp_path_factory.mktemp("fibres"), project, member_model="fibres", **quick)


@pytest.mark.slow
def test_a_steel_frame_is_run_compiled_audited_priced_and_listed(hinges):
    values, tables = hinges[1]["values"], hinges[1]["tables"]
    (audit,) = tables["audit"]
    assert audit["agrees"] and audit["fast_drift"] > 0.015
    materials = (
        2000 * values["concrete_volume"]
        + 13_000 * values["steel_mass"]
        + 25_000 * values["structural_steel_mass"]
    )
    assert values["initial_cost"] == pytest.approx(1.932 * materials)
    assert values["concrete_volume"] == pytest.approx(36 * 0.14)
    assert values["subject"].startswith("Steel frames with IMK hinges")
    assert [row["shape"] for row in tables["schedule"]] == ["I 250×200×14×9", "W16x31"]
    beam = tables["steel_schedule"][1]
    assert beam["yield_moment"] == pytest.approx(1.17 * 1.1 * 345e3 * w_shape("W16x31").plastic_modulus)
    assert any("were not used: Hysteresis." in warning for warning in hinges[1]["warnings"])
    assert any("Damping is still 0.05" in warning for warning in hinges[1]["warnings"])


@pytest.mark.slow
def test_check_agrees_with_a_steel_frame(hinges, assessment):
    assert named(hinges[0], "check_outcome") == named(assessment.path, "check_outcome")


@pytest.mark.slow
def test_fibres_go_to_opensees_and_say_so(fibres, hinges):
    path, results = fibres
    assert results["values"]["period"] == pytest.approx(hinges[1]["values"]["period"], rel=1e-3)
    assert {row["outcome"] for row in results["tables"]["ida"]} == {"converged", "collapsed"}
    assert results["tables"]["audit"] == [] and results["values"]["audit_difference"] is None
    assert results["tables"]["steel_schedule"][0]["plastic_rotation"] is None
    assert any("OpenSees runs every history" in str(row["value"]) for row in Contents(path).log)


def test_the_estimate_for_fibres_is_opensees_own(templates, project, tmp_path):
    fast, slow = (
        quakesheet("check", templates(), *given(tmp_path, project, member_model="fibres", solver=solver))
        for solver in ("fast", "opensees")
    )
    estimates = [
        next(line for line in (each.out + each.err).splitlines() if "A run needs" in line)
        for each in (fast, slow)
    ]
    assert estimates[0] == estimates[1]
    assert "OpenSees runs every history" in fast.out + fast.err


@pytest.mark.slow
@pytest.mark.parametrize(("case", "material"), [("hinges", "IMKBilin"), ("fibres", "Steel02")])
def test_the_script_repeats_the_workbook(case, material, request, tmp_path):
    export(request.getfixturevalue(case)[0], script := tmp_path / "model.py")
    assert f"ops.uniaxialMaterial('{material}'" in script.read_text(encoding="utf-8")
    done = subprocess.run(
        [sys.executable, "-I", "-X", "utf8", script], capture_output=True, encoding="utf-8", timeout=120
    )
    differences = [
        float(line.rpartition("; ")[2].rstrip("%]"))
        for line in done.stdout.splitlines()
        if "[workbook" in line
    ]
    assert differences == pytest.approx([0, 0, 0], abs=0.1), done.stderr


@pytest.mark.slow
def test_the_report_states_the_model_that_was_run(hinges, fibres, assessment, templates):
    def said(path):
        return " ".join(text.en for group in assumptions.of_the_model(Contents(path)) for text in group)

    steel, fibred, concrete = map(said, (hinges[0], fibres[0], assessment.path))
    assert "Lignos" in steel and "moment-curvature" not in steel and "calibrated" not in steel
    assert (
        "force-based" in fibred and "Lignos" not in fibred and "change of a column's strength" not in fibred
    )
    assert all(words in said(templates("performance")) for words in ("Lignos", "moment-curvature"))
    assert "moment-curvature" in concrete and "panel zones" not in concrete
    assert "only as the dispersions assumed" in concrete
    assert "only as the dispersions assumed" in said(templates("load-factors"))
    (line,) = (
        line
        for step in equations.STEPS
        for line in equations.filled(Contents(hinges[0]), step)
        if line.symbols.startswith("C_I =")
    )
    assert "25,000 ×" in line.numbers


@pytest.mark.parametrize(
    ("values", "words"),
    [
        ({"steel_beams": "first_storey,last_storey,shape\n1,1,W16x32"}, ("Steel beams", "Shape", "W16x31")),
        (
            {"steel_beams": "first_storey,last_storey,shape,shape_depth\n1,1,W16x31,400"},
            ("Steel beams", "not both"),
        ),
        ({"steel_columns": "first_storey,last_storey,shape\n1,1,W6x9"}, ("Steel columns", "cannot carry")),
        (
            {"steel_columns": "first_storey,last_storey,frame,shape\n1,1,interior,W14x82"},
            ("Steel columns", "no row gives it"),
        ),
    ],
)
def test_bad_steel_input_names_its_place(values, words, templates, project, tmp_path):
    outcome = quakesheet("check", templates(), *given(tmp_path, project, **values))
    assert outcome.status == 2
    assert all(word in outcome.err for word in words), outcome.err


def test_steel_that_is_typed_but_not_chosen_is_not_passed_over_in_silence(templates, project, tmp_path):
    outcome = quakesheet(
        "check", templates(), *given(tmp_path, project, members="designed", structural_strength=250)
    )
    assert "Automatic design is for concrete only" in outcome.out + outcome.err
    assert "Yield stress of the shapes" in outcome.out + outcome.err
