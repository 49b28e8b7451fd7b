"""A failure in Excel leaves its cause in the log, loses no run, and can be reported without building data."""

import errno
import subprocess
import sys
from types import SimpleNamespace

import pytest
from pyopenvba.interpreter import VBARuntimeError

from quakesheet.errors import InputError
from quakesheet.text import Text
from quakesheet_addin.excel import __main__ as process
from quakesheet_addin.excel import cycle, doctor, documents, error_log
from quakesheet_addin.excel.answering import answer
from quakesheet_addin.excel.bridge import keep_com_wrappers_in
from quakesheet_addin.excel.places import places
from quakesheet_addin.macros.messages import read_message
from workbooks import quakesheet

PATHS = (r"C:\Obras\Torre Secreta\Torre.xlsx", r"\\servidor\Torre Secreta", "/srv/Torre Secreta/a b.txt")


class com_error(Exception):
    hresult, excepinfo = -2147352567, (0, "Microsoft Excel", "Torre Secreta", None, 0, -2146827284)


def fail_with_building_data(*_):
    try:
        raise PermissionError(errno.EACCES, "denied", PATHS[0])
    except OSError as cause:
        error = com_error("Torre Secreta weighs 98765.4 kN\n  File 'Torre', line 1")
        error.add_note("Torre Secreta")
        raise error from cause


def refuse(*_):
    raise VBARuntimeError(1004, "Torre Secreta.xlsx refuses")


@pytest.fixture
def quick_doctor(monkeypatch, tmp_path):
    """The real examination of a cache that cannot be written, and findings that quote paths."""
    (tmp_path / "Torre Secreta").touch()
    monkeypatch.setenv("QUAKESHEET_CACHE", str(tmp_path / "Torre Secreta" / "cache"))
    quoting = [Text("it is lost.", "").about(path) for path in PATHS]
    quoting += [Text(f"It uses another Python: {path!r}. Mend it.", "") for path in PATHS]
    examinations = [("Cache", doctor.cache_faults), ("Paths", lambda: quoting), ("Python", list)]
    found = [doctor.Examination(Text(title, title), examine) for title, examine in examinations]
    monkeypatch.setattr(doctor, "of_everything", lambda *_: found)


def test_an_unexpected_error_is_logged_whole_and_a_bad_input_is_not(tmp_path, monkeypatch):
    def bad_input(request):
        raise InputError(Text("Type a number.", ""))

    monkeypatch.setattr(cycle, "check", bad_input)
    assert answer({"action": "check"}, tmp_path) == {"warn": "Type a number."}
    assert not list(tmp_path.iterdir())
    monkeypatch.setattr(cycle, "check", fail_with_building_data)
    assert "did not expect (com_error: Torre" in answer({"action": "check"}, tmp_path)["warn"]
    logged = (tmp_path / error_log.WHOLE).read_text(encoding="utf-8")
    assert logged.count("A button or a run failed") == 1
    assert all(words in logged for words in ("PermissionError", "98765.4", "fail_with_building_data"))


def test_the_support_file_tells_the_causes_and_nothing_of_the_building(
    load_add_in, quick_doctor, sample, tmp_path, monkeypatch
):
    add_in, shown = load_add_in(), []
    add_in.open(sample.rename(sample.with_stem("Torre Secreta")))
    monkeypatch.setattr(cycle, "check", fail_with_building_data)
    add_in.ribbon("check")
    with monkeypatch.context() as patch:
        patch.setitem(add_in.globals, "removefile", refuse)
        add_in.ribbon("run")
    monkeypatch.setattr(documents, "show", shown.append)
    monkeypatch.setattr("platformdirs.user_documents_path", lambda: tmp_path)
    add_in.ribbon("support")
    assert str(shown[0]) in add_in.dialogs[-1]
    sent = shown[0].read_text(encoding="utf-8")
    for private in ("Torre", "Secreta", "98765", "Obras", "servidor", "José", tmp_path.name):
        assert private not in sent
    for useful in (
        "xlwings 0.",
        "Excel: 16.0",
        "FAULT: Cache\n    <cache>: nothing can be saved",
        "<path>: it is lost.",
        "ok: Python",
        "run: error 1004",
        "com_error hresult=-2147352567 scode=-2146827284",
        "after builtins.PermissionError errno=13",
        "in fail_with_building_data",
    ):
        assert useful in sent


def test_the_command_gathers_what_a_command_or_a_silent_process_logged(quick_doctor, tmp_path, monkeypatch):
    monkeypatch.setattr("quakesheet_addin.cli.commands.check.run", fail_with_building_data)
    monkeypatch.setattr(process, "_act", fail_with_building_data)
    monkeypatch.chdir(tmp_path)
    for failing in (lambda: quakesheet("check", "a.xlsx"), lambda: process.main("answer", "")):
        with pytest.raises(com_error):
            failing()
    assert (places().exchange / error_log.WHOLE).exists()
    for name in ("quakesheet-support.txt", "quakesheet-support-2.txt"):
        outcome = quakesheet("support", "--folder", tmp_path, "--lang", "es")
        assert outcome.status == 0 and f"Se guardó: {tmp_path / name}" in outcome.out
    sent = (tmp_path / name).read_text(encoding="utf-8")
    assert "A command failed" in sent and "without answering" in sent and "Torre" not in sent


def test_a_second_failure_in_the_timer_loses_no_run(load_add_in, sample, monkeypatch):
    add_in = load_add_in()
    add_in.open(sample)
    monkeypatch.setattr(cycle, "run", lambda request: {"watch": "run-1"})
    add_in.ribbon("run")
    # The poll fails at the status bar, and so does its handler, which then cannot set the timer.
    with monkeypatch.context() as patch:
        patch.setattr(add_in.application, "statuses", SimpleNamespace(append=refuse))
        add_in.application.timers = []
        patch.setattr(type(add_in.application), "timers", property(refuse), raising=False)
        add_in.vba.run("QuakeSheetPoll")
    assert len(add_in.dialogs) == 1 and not add_in.application.timers
    logged = [read_message(path) for path in add_in.exchange.glob("*.failure")]
    assert {(each["action"], each["number"]) for each in logged} == {("poll", "1004"), ("timer", "1004")}
    add_in.vba.run("ScheduleNextPoll")
    add_in.tick()
    assert add_in.application.statuses[-1].startswith("sample.xlsx: ")


@pytest.mark.slow
def test_a_button_loads_neither_pandas_nor_matplotlib_and_both_still_load_later():
    program = """
import sys
from quakesheet_addin.excel import answering, support
assert "numpy" not in sys.modules, "a broken library must still get a reply, and a support file"
from quakesheet_addin.excel.bridge import load_xlwings
assert load_xlwings().Book
assert not [name for name in sys.modules if name.startswith(("pandas", "matplotlib"))]
import matplotlib, os
os._exit(0)"""
    subprocess.run([sys.executable, "-c", program], check=True, timeout=120)


@pytest.mark.parametrize("left", [None, "__pycache__/a.pyc", "__init__.py"])
def test_half_cleaned_com_wrappers_are_cleared_and_whole_ones_kept(tmp_path, monkeypatch, left):
    win32com = SimpleNamespace(gen_py=SimpleNamespace())
    monkeypatch.setitem(sys.modules, "win32com", win32com)
    folder = tmp_path / "gen_py"
    wrapper = folder / "00020813-0000-0000-C000-000000000046x0x1x9" / (left or "__init__.py")
    wrapper.parent.mkdir(parents=True)
    wrapper.write_text("" if left else "CLSIDToClassMap = {}", encoding="ascii")
    keep_com_wrappers_in(folder)
    assert folder.is_dir() and wrapper.exists() == (left is None)
    assert [win32com.__gen_path__] == win32com.gen_py.__path__ == [str(folder)]
