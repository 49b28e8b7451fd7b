import json
import os
import shutil
import subprocess
import sys

import numpy as np
import pytest

from quakesheet_addin import trip
from quakesheet_addin.cli import main, running
from workbooks import quakesheet, settings


def python(code, **environment):
    return subprocess.run(
        [sys.executable, "-c", code], capture_output=True, env=os.environ | environment, check=False
    )


def test_help_loads_no_heavy_library():
    code = "import sys, quakesheet_addin.cli as cli; cli.build_parser().format_help(); print(*sys.modules)"
    loaded = set(python(code).stdout.decode().split())
    assert "quakesheet_addin.cli.commands.run" in loaded
    assert not loaded & {"numpy", "scipy", "openpyxl", "xlsxwriter", "lxml", "numba"}


def test_output_survives_an_old_console():
    code = "from quakesheet_addin.cli.console import Console; Console().say('Índice β, “año” ≤ 😀')"
    assert python(code, PYTHONIOENCODING="cp850").stdout.decode("cp850").strip() == 'Índice beta, "año" <= ?'


def test_bad_input_exits_2_in_the_workbooks_language_and_writes_nothing(templates, tmp_path):
    out = tmp_path / "out.xlsx"
    given = settings(interest_rate=5, zone="IV")
    outcome = quakesheet("run", templates("load-factors", "es", "mks"), "--out", out, *given)
    assert outcome.status == 2 and not out.exists()
    assert "2 problemas" in outcome.err and "Costos!C5" in outcome.err and "Reglamento 2004!C5" in outcome.err


@pytest.mark.parametrize(
    ("setting", "words"),
    [
        ("intrest_rate=0.1", "interest_rate"),
        ("interest_rate", "NAME=VALUE"),
        ("records=list.csv", "records=@table.csv"),
        ("records=@absent.csv", "no such file"),
        ("drift_limits=@limits.csv", "dispersoin"),
    ],
)
def test_bad_settings(templates, tmp_path, monkeypatch, setting, words):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "limits.csv").write_text("name,drift,dispersoin\na,0.01,0.3", encoding="utf-8")
    outcome = quakesheet("check", templates(), "--set", setting)
    assert outcome.status == 2 and words in outcome.err


@pytest.mark.slow
def test_files_that_cannot_be_used(templates, tmp_path):
    (tmp_path / "text.xlsx").write_text("not a workbook", encoding="utf-8")
    for arguments in (
        ("run", tmp_path / "absent.xlsx"),
        ("check", tmp_path / "text.xlsx"),
        ("new", "assessment", tmp_path / "text.xlsx"),
        ("new", "assessment", tmp_path / "book.xls"),
        ("new", "bridge", tmp_path / "book.xlsx"),
        ("run", templates(), "--json", tmp_path / "absent" / "a.json"),
        ("record", tmp_path / "text.xlsx"),
        ("hazard", tmp_path / "absent.gra"),
    ):
        outcome = quakesheet(*arguments)
        assert outcome.status == 2 and outcome.err, arguments
    assert (tmp_path / "text.xlsx").read_text(encoding="utf-8") == "not a workbook"


def test_an_interrupted_run_leaves_the_workbook_whole(templates, tmp_path, monkeypatch):
    path = shutil.copy(templates(), tmp_path)
    seen = []

    def interrupt(snapshot, options):
        seen.append((options.jobs, options.cache, options.scheduler))
        raise KeyboardInterrupt

    monkeypatch.setattr(trip, "compute", interrupt)
    outcome = quakesheet(
        "run", path, "--set", "bays=2", "--jobs", 3, "--no-cache", "--scheduler", "somewhere"
    )
    assert outcome.status == 1 and "Stopped" in outcome.err
    assert seen == [(3, False, "somewhere")]
    assert [file.read_bytes() for file in tmp_path.iterdir()] == [templates().read_bytes()]


def test_a_second_demo_leaves_the_first_alone(tmp_path, monkeypatch):
    ran = []
    monkeypatch.setattr(running, "run_file", lambda path, *_: ran.append(path))
    (tmp_path / "load-factors.xlsx").write_bytes(b"mine")
    assert quakesheet("demo", tmp_path).status == 0
    assert ran == [tmp_path / "load-factors-2.xlsx"] and ran[0].exists()
    assert (tmp_path / "load-factors.xlsx").read_bytes() == b"mine"


def test_record(tmp_path):
    path = tmp_path / "sine.txt"
    np.savetxt(path, 0.1 * np.sin(2 * np.pi * np.arange(6001) * 0.01))
    (channel,) = json.loads(
        quakesheet("record", path, "--unit", "g", "--dt", 0.01, "--periods", "0,1", "--json").out
    )
    resonant = pytest.approx([0.1, 0.1 / (2 * 0.05)], rel=0.01)
    assert channel == {
        "name": "sine",
        "dt": 0.01,
        "samples": 6001,
        "pga_g": pytest.approx(0.1),
        "sa_g": resonant,
        "vertical": None,
    }
    assert "6001" in quakesheet("record", path, "--unit", "g", "--dt", "0,01").out
    assert quakesheet("record", path, "--dt", 0.01).status == 2


def test_hazard(tmp_path):
    path = tmp_path / "curve.txt"
    path.write_text("98.0665 0.1\n980.665 0.001\n", encoding="utf-8")
    curve = json.loads(quakesheet("hazard", path, "--unit", "gal", "--json").out)
    assert curve == {"intensity_g": pytest.approx([0.1, 1]), "annual_rate": [0.1, 0.001]}
    assert "1,000" in quakesheet("hazard", path, "--unit", "gal").out


def test_a_crisis_file_needs_its_unit_and_a_period(data):
    command = ("hazard", data / "hazard" / "mexico-city.gra", "--site", "sct1")
    assert quakesheet(*command, "--period", 2).status == quakesheet(*command, "--unit", "cm/s2").status == 2
    assert quakesheet(*command, "--period", 2, "--unit", "cm/s2").status == 0


def test_compiler_settings_in_the_current_folder_are_refused(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    (tmp_path / ".numba_config.yaml").write_text("cache_dir: .", encoding="ascii")
    assert main(["call", "QS_BETA", "0.01"]) == 2
    assert ".numba_config.yaml" in capsys.readouterr().err
