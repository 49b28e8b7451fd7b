import ast
import re
import shutil
import subprocess
import sys
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from quakesheet.analysis.excitation import excite
from quakesheet.analysis.opensees.commands import commands
from quakesheet.analysis.opensees.script import History, Reported, model_script
from quakesheet.errors import InputError
from quakesheet.motions import synthetic_record
from quakesheet.studies.assessment import assessment_subject
from quakesheet_addin.exports import export
from quakesheet_addin.exports.contents import Contents
from quakesheet_addin.kinds.assessment.layout import prepare
from quakesheet_addin.trip import Inputs
from workbooks import inputs_of, quakesheet

pytestmark = pytest.mark.slow

# The script may import only OpenSees and the standard library.
ALONE = (
    "import runpy, sys; sys.modules.update(dict.fromkeys(['quakesheet', 'quakesheet_addin', 'numpy', 'scipy']));"
    "runpy.run_path(sys.argv[1], run_name='__main__')"
)


def run(script):
    command = [sys.executable, "-I", "-X", "utf8", "-c", ALONE, script]
    done = subprocess.run(command, capture_output=True, encoding="utf-8", timeout=120, cwd=script.parent)
    assert done.returncode == 0, done.stderr
    return dict(line.split(": ", 1) for line in done.stdout.splitlines())


def numbers(printed):
    return [float(word) for word in printed.partition("[")[0].split()]


def loaded(script):
    names = {"__name__": "model"}
    exec(script if isinstance(script, str) else script.read_text(encoding="utf-8"), names)
    return names


@pytest.fixture(scope="module")
def frame(assessment):
    given = prepare(inputs_of(assessment.path)).inputs
    subject = assessment_subject(given)
    return subject, excite(given.conditions.records[0], subject.linear_modes, 0.001)


def test_the_script_alone_repeats_the_audited_history(assessment, frame, tmp_path):
    (note,) = export(assessment.path, tmp_path / "model.py")
    assert "as Sa(T1, 5 %)" in note.en
    printed, values = run(tmp_path / "model.py"), assessment.results["values"]
    (audit,) = assessment.results["tables"]["audit"]
    assert numbers(printed["Periods (s)"]) == pytest.approx(frame[0].linear_modes.periods, rel=2e-4)
    assert numbers(printed["Pushover, peak base shear (kN)"]) == pytest.approx(
        [values["peak_shear"]], rel=1e-4
    )
    assert printed["Record"] == audit["record"]
    drifts = numbers(printed["Peak storey drifts, from the ground up"])
    assert len(drifts) == 2
    assert max(drifts) == pytest.approx(audit["opensees_drift"], rel=1e-3)
    assert f"workbook: {audit['fast_drift']:.6f}" in printed["Largest drift"]


def test_a_load_factor_study_gives_its_optimal_design(load_factors, tmp_path):
    export(load_factors.path, tmp_path / "modelo.py")
    printed, values = run(tmp_path / "modelo.py"), load_factors.results["values"]
    assert f"Edificio Escuela, combinación {values['optimal_combination']} " in printed["factores.xlsx"]
    assert numbers(printed["Periodos (s)"])[0] == pytest.approx(values["period"], rel=1e-4)
    # The workbook is in tonnes, and the script in SI.
    shear = printed["Empujón, cortante basal máximo (kN)"]
    assert numbers(shear) == pytest.approx([values["peak_shear"] * 9.80665], rel=1e-4)
    assert float(re.search(r"libro: ([\d.]+)", shear)[1]) == pytest.approx(numbers(shear)[0], rel=1e-4)
    tables = load_factors.results["tables"]
    (unscaled,) = (
        row["record_intensity"] for row in tables["capacities"] if row["record"] == printed["Registro"]
    )
    intensity = pytest.approx(loaded(tmp_path / "modelo.py")["SCALE"] * unscaled, rel=1e-3)
    (history,) = (
        row for row in tables["ida"] if (row["record"], row["intensity"]) == (printed["Registro"], intensity)
    )
    assert numbers(printed["Distorsión mayor"]) == pytest.approx([history["drift"]], rel=0.01)


def test_another_design_is_shown_only_its_own_results(load_factors, tmp_path):
    script = tmp_path / "modelo.py"
    outcome = quakesheet("export", load_factors.path, script, "--building", 1, "--combination", 3)
    assert "intensidad moderada" in outcome.err
    names = loaded(script)
    (row,) = (
        r
        for r in load_factors.results["tables"]["designs"]
        if (r["building"], r["combination"]) == ("=1+1", 3)
    )
    assert names["TITLE"].endswith("Edificio =1+1, combinación 3 (1.1, 1.1, 2.5)")
    assert names["WORKBOOK_PERIOD"] == pytest.approx(row["period"])
    assert names["WORKBOOK_PEAK_SHEAR"] is names["WORKBOOK_DRIFT"] is None
    for option, row in (("--building", 0), ("--combination", 4)):
        assert "no está en el libro" in quakesheet("export", load_factors.path, script, option, row).err


def test_stale_results_give_the_codes_own_design_at_a_moderate_intensity(load_factors, edited, tmp_path):
    stale = edited(load_factors.path, interest_rate=0.09)
    with pytest.raises(InputError, match=r"quake 1\.txt"):
        export(stale, tmp_path / "modelo.py")
    (note,) = export(stale, tmp_path / "modelo.py", folder=load_factors.path.parent)
    assert "stale" in note.en
    # A fiftieth of the intensity keeps the frame elastic, where the drift is known but for the second mode.
    script = tmp_path / "modelo.py"
    script.write_bytes(script.read_bytes().replace(b"SCALE = INTENSITY", b"SCALE = INTENSITY / 50"))
    printed = run(script)
    assert "combinación 1 " in printed["edited.xlsx"]
    assert not any("[libro" in line for line in printed.values())
    assert numbers(printed["Distorsión mayor"]) == pytest.approx([0.01 / 50], rel=0.1)


def test_a_record_edited_since_the_run_is_not_compared(assessment, project, tmp_path):
    (tmp_path / "results").mkdir()
    for record in shutil.copytree(project / "motions", tmp_path / "motions").glob("*.txt"):
        record.write_bytes(record.read_bytes() + b"50.0\n")
    notes = export(assessment.path, tmp_path / "model.py", folder=tmp_path / "results")
    assert "records have changed" in notes[0].en
    assert loaded(tmp_path / "model.py")["WORKBOOK_DRIFT"] is None


def test_synthetic_records_made_on_another_system_are_still_compared(tmp_path, monkeypatch):
    def an_ulp_away(*arguments, **options):
        record = synthetic_record(*arguments, **options)
        return replace(record, acceleration=np.nextafter(record.acceleration, 9))

    monkeypatch.setattr("quakesheet_addin.parts.site.records.synthetic_record", an_ulp_away)
    saved = Path(__file__).parents[2] / "promises" / "format-1" / "retrofit.xlsx"
    assert all(row["ground"] for row in inputs_of(saved)["records"])
    assert export(saved, tmp_path / "model.py") == ()
    assert loaded(tmp_path / "model.py")["WORKBOOK_DRIFT"] > 0


def test_a_workbook_with_no_frame_has_no_script(templates, tmp_path):
    with pytest.raises(InputError, match="have a script"):
        export(templates("formulas"), tmp_path / "model.py")


def script_named(frame, name):
    return model_script(frame[0].model, name, History(name, frame[1], 1.0, 2.0, 0.1), Reported(), "en")


def test_the_script_gives_opensees_exactly_the_engines_commands(frame):
    class Recorder(list):
        def __getattr__(self, name):
            return lambda *arguments: self.append((name, *arguments))

    names, calls, made = loaded(script_named(frame, "A")), Recorder(), commands(frame[0].model)
    for part in ("frame", "weights", "gravity"):
        names[f"define_{part}"](calls)
    assert calls == [*made.frame, *made.weights, *made.gravity]


@given(
    st.lists(
        st.sampled_from(["'", '"', '"""', "\\", "\n", "\r", "\0", "\x1b", "\ud800", "{0}", "#", "ñ", "x=1"])
    )
)
def test_a_name_changes_nothing_but_its_own_literals(frame, pieces):
    def without_names(name):
        tree = ast.parse(script_named(frame, name).encode())
        found = [n for n in tree.body if isinstance(n, ast.Assign) and n.targets[0].id in ("TITLE", "RECORD")]
        assert [len(ast.literal_eval(node.value)) for node in found] == [len(name)] * 2
        assert all(node.value.value.isprintable() and node.lineno == node.end_lineno for node in found)
        return [(type(node), node.lineno, node.end_lineno) for node in tree.body]

    assert without_names("".join(pieces)) == without_names("A")


@pytest.mark.parametrize("combination", [1, 2])
def test_a_load_factor_audit_is_in_sa_by_the_recommended_method_too(combination, tmp_path, monkeypatch):
    saved = Path(__file__).parents[2] / "promises" / "format-1" / "load-factors.xlsx"
    results, value, given = Contents.results, Contents.value, Inputs.__getitem__

    def in_average_sa(contents, name):
        rows = results(contents, name)
        if name == "audit":
            return [rows[0] | {"design": f"4 storeys / {combination}", "intensity": 0.3}]
        return [row | {"record_intensity": 0.01} for row in rows] if name == "capacities" else rows

    monkeypatch.setattr(Contents, "results", in_average_sa)
    monkeypatch.setattr(Contents, "value", lambda c, name: name == "averaged_from" or value(c, name))
    monkeypatch.setattr(Inputs, "__getitem__", lambda i, n: "recommended" if n == "method" else given(i, n))
    export(saved, tmp_path / "model.py", building=1, combination=combination)
    assert loaded(tmp_path / "model.py")["INTENSITY"] == pytest.approx(0.3)
