"""Steel frames in the kinds `retrofit` and `reliability-function`."""

import json

import numpy as np
import pytest

from quakesheet.motions import synthetic_record
from quakesheet.studies.retrofit.columns import column_forces
from quakesheet.studies.retrofit.subjects import Frames
from quakesheet_addin.books.file import FileBook
from quakesheet_addin.kinds.retrofit.layout import prepare
from workbooks import inputs_of, put, quakesheet, settings

KIP = 4448.22
SHAPE = "first_storey,last_storey,shape\n1,2,"
RETROFIT_TABLES = {
    "storeys": "storey,height,dead_load,maximum_live_load,instantaneous_live_load\n"
    "1,3.5,200,250,180\n2,3.5,200,250,180",
    "steel_beams": SHAPE + "W14x26",
    "steel_columns": SHAPE + "W10x45",
    "reference_steel_beams": SHAPE + "W18x40",
    "reference_steel_columns": SHAPE + "W14x68",
    "braced_bays": "frame,bay\nexterior,1",
}
STEEL_RETROFIT = {"existing_frame": "steel", "reference_frame": "steel", "bays": 1, "cross_bays": 1}
QUICK = {"audit_runs": 1, "resamples": 10, "period_error": 0.005, "damping": 0.02}


def from_files(folder, tables):
    lines = ["file,unit,dt"]
    for seed in (1, 2):
        record = synthetic_record("soft", seed, site_period=0.6, duration=8)
        np.savetxt(folder / f"{seed}.txt", record.acceleration)
        lines.append(f"{seed}.txt,m/s2,{record.dt}")
    tables = {**tables, "records": "\n".join(lines)}
    for name, text in tables.items():
        (folder / f"{name}.csv").write_text(text, encoding="utf-8")
    return {name: f"@{folder / name}.csv" for name in tables}


def run(book, folder, tables, **values):
    given, results = settings(**from_files(folder, tables), **QUICK, **values), folder / "out.json"
    outcome = quakesheet("run", book, "--out", folder / "out.xlsx", "--json", results, "--jobs", 1, *given)
    assert outcome.status == 0, outcome.err
    return json.loads(results.read_text(encoding="utf-8")).values()


@pytest.mark.slow
def test_dampers_stiffen_a_steel_frame(templates, tmp_path):
    small = {"plate_width": 25, "most_confirmations": 1, "simulated_lives": 500}
    book = templates("retrofit", "en", "mks")
    values, _, warnings = run(book, tmp_path, RETROFIT_TABLES, **STEEL_RETROFIT, **small)
    assert values["period"] < values["existing_period"]
    assert not [text for text in warnings if "not used" in text or "concrete" in text]


def test_a_steel_column_beside_the_braces_has_the_limits_of_its_shape(templates):
    book = FileBook(templates("retrofit"))
    put(book, "existing_frame", "steel")
    put(book, "structural_steel_price", 31_000)
    prepared = prepare(inputs_of(book))
    assert prepared.inputs.conditions.costs.structural_steel_price == 31_000
    assert any("of steel and the other of concrete" in text.en for text in prepared.warnings)
    column = next(each for each in column_forces(Frames.of(prepared.inputs), (2,) * 5) if each.storey == 1)
    # By hand, for a W14x109 (32.0 in², ry 3.73 in) of 50 ksi over 4 m: Fe = 160.6 ksi, and Fcr = 43.9 ksi.
    assert column.compression_limit == pytest.approx(32.0 * 43.9 * KIP / 2, rel=0.01)
    assert column.tension_limit == pytest.approx(32.0 * 50 * KIP, rel=0.01)


def test_a_missing_reference_shape_is_reported_on_its_own_sheet(templates, tmp_path):
    (tmp_path / "beams.csv").write_text(SHAPE + "W18x40", encoding="utf-8")
    given = settings(reference_frame="steel", reference_steel_beams=f"@{tmp_path / 'beams.csv'}")
    outcome = quakesheet("check", templates("retrofit"), *given)
    assert outcome.status and "Reference steel beams" in outcome.err and "no row gives it" in outcome.err


def test_a_steel_frame_is_not_turned(templates):
    outcome = quakesheet("check", templates("reliability-function"), *settings(frame_material="steel"))
    assert outcome.status and "Analysis!" in outcome.err and "cannot be turned" in outcome.err


@pytest.mark.slow
def test_a_steel_frame_has_a_reliability_function_along_its_length(templates, tmp_path):
    given = {"frame_material": "steel", "directions": "along", "simulated_frames": 6, "bays": 3}
    values, tables, warnings = run(templates("reliability-function"), tmp_path, {}, **given)
    assert values["subject"].startswith("Steel frames with IMK hinges")
    assert {row["direction"] for row in tables["estimates"]} == {"along"}
    assert values["audit_difference"] < 0.05
    assert "weak axis, may be less safe" in warnings[0]
