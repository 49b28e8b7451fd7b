"""Runs install.cmd as a double click does, on a Windows that has neither uv nor QuakeSheet."""

import os
import shutil
import tempfile
import winreg
from contextlib import contextmanager
from pathlib import Path

from windows.steps import FULL, PROJECT, STAND_INS, run, step

ADD_IN = Path(os.environ["APPDATA"], "Microsoft/Excel/XLSTART/quakesheet.xlam")
TOOL = Path(os.environ["APPDATA"], "uv/tools/quakesheet")
ENGINE = TOOL / "Lib/site-packages/quakesheet"


def double_click(folder=PROJECT, status=0):
    return run(os.environ["COMSPEC"], "/c", "install.cmd", folder=folder, status=status)


@contextmanager
def pretending(state):
    (STAND_INS / state).touch()
    yield
    (STAND_INS / state).unlink()


with step("install.cmd stops inside a zip, with Excel open, and with no network"):
    alone = Path(shutil.copy(PROJECT / "install.cmd", tempfile.mkdtemp(suffix="_año (1).zip")))
    assert "Extraer todo" in double_click(alone.parent, status=1)
    with pretending("excel-is-open"):
        assert "Close every window of Excel" in double_click(status=1)
    with pretending("offline"):
        assert "Check the internet connection" in double_click(status=1)
    assert not TOOL.exists()

with step("install.cmd installs, and the doctor finds no fault"):
    said = double_click()
    print(said[said.index("Installed: ") :])
    assert "No fault found" in said and ADD_IN.is_file()
    assert "uv\\python\\cpython-3.12" in (TOOL / "pyvenv.cfg").read_text(encoding="utf-8")
    assert list(ENGINE.glob("analysis/compiled/__pycache__/*.nbc")), "the solver was not left compiled"
    assert list(ENGINE.glob("reliability/limit_states/__pycache__/form.*.pyc")), (
        "a module that has not run has no bytecode"
    )
    with winreg.OpenKey(winreg.HKEY_CURRENT_USER, "Environment") as key:
        assert ".local\\bin" in winreg.QueryValueEx(key, "PATH")[0]

if FULL:
    with step("install.cmd updates, without fetching uv again, and keeps the language"):
        run(Path.home() / ".local/bin/quakesheet.exe", "install", "--lang", "es")
        (PROJECT / "engine/quakesheet/newer.py").touch()
        ADD_IN.write_bytes(b"older")
        with pretending("offline"):
            assert "No hay fallas" in double_click()
        assert (ENGINE / "newer.py").is_file()
