"""Run, poll and write: the add-in's VBA in an interpreter, xlwings over a stand-in, and real detached runs."""

import re
import subprocess
import sys
import time
from pathlib import Path

import psutil
import pytest
import xlwings
from pyopenvba.interpreter import NOTHING

from quakesheet_addin import trip
from quakesheet_addin.books.file import FileBook
from quakesheet_addin.excel import documents, runs, working
from quakesheet_addin.excel.answering import answer
from quakesheet_addin.excel.places import PYTHON_ARGUMENTS
from quakesheet_addin.macros.messages import read_message, write_message
from workbooks import named, put


def runs_of(add_in):
    return [runs.Run(owner.with_suffix("")) for owner in add_in.exchange.glob("*.owner")]


def await_end(run):
    deadline = time.monotonic() + 120
    while run.is_alive():
        assert time.monotonic() < deadline
        time.sleep(0.05)


@pytest.mark.slow
def test_two_workbooks_get_their_own_results(load_add_in, copy_of_tiny, monkeypatch):
    add_in = load_add_in()
    paths = copy_of_tiny("Edificio ñ & 'A' %TEMP%.xlsm"), copy_of_tiny("Q=2.xlsm")
    # Nothing beside a workbook may be imported, even if that is the current folder.
    for module in ("quakesheet_addin", "json", "psutil"):
        (paths[0].parent / f"{module}.py").write_text("raise SystemExit(3)", encoding="ascii")
    monkeypatch.chdir(paths[0].parent)
    monkeypatch.setenv("PYTHONPATH", str(paths[0].parent))
    first, second = map(add_in.open, paths)
    put(first.cells, "interest_rate", 0.02)
    add_in.button("run", first)
    add_in.ribbon("run")
    assert "Run started" in named(first.cells, "quakesheet_status")
    put(second.cells, "interest_rate", 0.09)
    first.name = "saved as.xlsm"
    add_in.wait()

    assert len(add_in.started) == 4, "a poll must not start Python"
    assert any("Q=2.xlsm: " in str(status) and "saved as" in status for status in add_in.application.statuses)
    assert add_in.application.statuses[-1] is False
    assert named(first.cells, "failure_rate") == named(second.cells, "failure_rate") > 0
    assert named(first.cells, "damage_cost") > named(second.cells, "damage_cost"), "the unsaved edit counts"
    assert [named(book.cells, "quakesheet_state") for book in (first, second)] == ["current", "stale"]
    stale, ready = sorted(add_in.dialogs)
    assert ready.startswith("saved as.xlsm: the results are ready") and "marked as stale" in stale
    assert (add_in.excel.calculation, add_in.excel.screen_updating) == ("automatic", True)
    assert not list(add_in.exchange.iterdir())

    shown = []
    monkeypatch.setattr(documents, "show", shown.append)
    add_in.button("review", first)
    copy = paths[0].with_name("saved as-review.xlsx")
    assert str(copy) in add_in.dialogs[-1]
    assert named(copy, "damage_cost") == named(first.cells, "damage_cost")
    add_in.button("report", first)
    assert shown == [copy.with_name("saved as-report.pdf")], add_in.dialogs[-1]
    assert shown[0].read_bytes().startswith(b"%PDF")
    assert named(paths[0], "quakesheet_state") == "empty", "saving is left to the user"


@pytest.mark.slow
def test_a_closed_workbook_stops_its_run_and_the_next_run_ends_it_on_a_mac(load_add_in, copy_of_tiny):
    add_in, path = load_add_in(mac=True), copy_of_tiny("a.xlsm")
    book = add_in.open(path)
    add_in.ribbon("run")
    add_in.wait(until=lambda: runs_of(add_in))
    add_in.close(book)
    add_in.wait()
    (abandoned,) = runs_of(add_in)
    assert abandoned.file("cancel").exists() and not add_in.dialogs
    book = add_in.open(path)
    add_in.ribbon("run")
    add_in.wait()
    assert named(book.cells, "quakesheet_state") == "current", add_in.dialogs
    await_end(abandoned)


@pytest.mark.slow
def test_a_second_run_comes_from_the_cache(tiny, tmp_path, monkeypatch):
    first, second = runs.Run(tmp_path / "run-1"), runs.Run(tmp_path / "run-2")
    for run in (first, second):
        run.save("job", {"snapshot": trip.take_snapshot(FileBook(tiny)).to_json(), "selftest": False})
        working.work(run)
        monkeypatch.setattr("quakesheet.analysis.running.runner.LocalPool", None)
    assert second.load("result")["outputs"]["values"] == first.load("result")["outputs"]["values"]


@pytest.mark.slow
def test_cancel_stops_the_run_and_its_workers(load_add_in, copy_of_tiny):
    add_in = load_add_in()
    book = add_in.open(copy_of_tiny("a.xlsm"))
    put(book.cells, "solver", "opensees")
    add_in.ribbon("run")
    (run,) = runs_of(add_in)
    process = psutil.Process(run.load("owner")["pid"])
    add_in.wait(
        until=lambda: len(process.children(recursive=True)) > 1 and "%" in add_in.application.statuses[-1]
    )
    workers = process.children(recursive=True)
    add_in.ribbon("cancel")
    add_in.wait()
    assert "cancelled" in named(book.cells, "quakesheet_status")
    assert named(book.cells, "quakesheet_state") == "empty"
    assert workers and not psutil.wait_procs(workers, 30)[1]
    add_in.ribbon("cancel")
    assert add_in.dialogs == ["This workbook has no run going."]


def test_a_run_that_dies_is_noticed_once_protected_view_is_left(load_add_in, copy_of_tiny, monkeypatch):
    add_in = load_add_in()
    book = add_in.open(copy_of_tiny("a.xlsm"))
    add_in.ribbon("run")
    (run,) = runs_of(add_in)
    psutil.Process(run.load("owner")["pid"]).kill()
    await_end(run)
    with monkeypatch.context() as protected_view:
        protected_view.setitem(add_in.globals, "activeworkbook", lambda: NOTHING)
        for _ in range(40):
            add_in.tick()
        assert len(add_in.started) == 1
    while add_in.application.timers:
        add_in.tick()
    assert "stopped without warning" in add_in.dialogs[0]
    assert "failed" in named(book.cells, "quakesheet_status")


@pytest.mark.slow
def test_half_written_results_do_not_pass_for_current(load_add_in, copy_of_tiny):
    add_in = load_add_in()
    book = add_in.open(copy_of_tiny("a.xlsm"))
    put(book.cells, "quakesheet_has_results", 1.0)
    add_in.ribbon("run")
    book.sheets(book.cells.names()["failure_rate"].sheet).protected = True
    add_in.wait()
    assert "Unprotect the sheet" in add_in.dialogs[0]
    assert named(book.cells, "quakesheet_state") == "empty"
    assert "Do not use them" in named(book.cells, "quakesheet_status")
    assert add_in.excel.calculation == "automatic"


@pytest.mark.slow
@pytest.mark.parametrize("action", ["run", "check"])
def test_a_bad_input_selects_its_cell(load_add_in, copy_of_tiny, action):
    add_in = load_add_in()
    book = add_in.open(copy_of_tiny("a.xlsm"))
    put(book.cells, "interest_rate", "mucho")
    put(book.cells, "quakesheet_language", "es")
    add_in.ribbon(action)
    cell = book.cells.names()["interest_rate"]
    assert add_in.application.selected == ("a.xlsm", cell.sheet, cell.row, cell.column)
    assert "interés [interest_rate]" in add_in.dialogs[0]
    assert not runs_of(add_in) and not add_in.application.timers


@pytest.mark.slow
def test_new_add_records_and_help_in_spanish(load_add_in, tiny, tmp_path, monkeypatch):
    add_in, shown = load_add_in(language="es"), []
    add_in.ribbon("run")
    assert "Abra un libro" in add_in.dialogs[-1]
    add_in.ribbon("new assessment mks")
    assert not add_in.started, "the user cancelled the dialog"
    add_in.application.chosen = str(tmp_path / "Diseño v1.2")
    add_in.ribbon("new assessment mks")
    made = FileBook(tmp_path / "Diseño v1.2.xlsm")
    assert (named(made, "quakesheet_language"), named(made, "quakesheet_units")) == ("es", "mks")
    add_in.application.chosen = [tiny.parent / "señal 1.txt", tiny.parent / "señal 2.txt"]
    add_in.ribbon("records")
    assert add_in.dialogs[-1].startswith("Registros agregados: 2.")
    assert add_in.application.selected[:2] == ("Diseño v1.2.xlsm", "Registros")
    monkeypatch.setattr(documents, "show", shown.append)
    add_in.ribbon("help")
    assert "QS_FAILURE_RATE(" in (page := shown[0].read_text(encoding="utf-8")) and "Autoprueba" in page


def test_a_silent_python_gets_its_cure_and_the_workbook_stays_off_the_command_line(load_add_in, copy_of_tiny):
    add_in = load_add_in()
    add_in.python_works = False
    book = add_in.open(copy_of_tiny("β & ñ $(x).xlsm"))
    add_in.ribbon("check")
    assert "quakesheet doctor" in add_in.dialogs[0]
    assert Path(add_in.started[0]).parent == add_in.exchange
    assert read_message(Path(add_in.started[0]))["address"] == book.fullname


@pytest.mark.slow
def test_the_real_command_replies_even_to_a_fault(tmp_path):
    request = tmp_path / "1A-1.request"
    write_message(request, {"action": "new", "kind": "os", "units": "si", "target": str(tmp_path / "a.xlsm")})
    subprocess.run([sys.executable, *PYTHON_ARGUMENTS, "answer", request], check=True, timeout=120)
    assert "no workbook of the kind “os”" in read_message(request.with_suffix(".reply"))["warn"]
    assert not request.exists()


@pytest.mark.parametrize("bridge", ["_xlwindows", "_xlmac"])
def test_xlwings_does_not_act_on_excel_as_python_exits(bridge):
    source = (Path(xlwings.__file__).parent / f"{bridge}.py").read_text(encoding="utf-8")
    assert re.findall(r"atexit\.register\W+def (\w+)", source) == ["cleanup"]
    program = f"""
import atexit, sys, types
from quakesheet_addin.excel.__main__ import main
atexit.register(print, "ended")
sys.modules["xlwings.{bridge}"] = types.SimpleNamespace(cleanup=atexit.register(lambda: print("acted")))
main("no such role", "")"""
    done = subprocess.run([sys.executable, "-c", program], capture_output=True, text=True, timeout=60)
    assert done.stdout.split() == ["ended"]


def test_an_export_moves_no_file_but_the_macros_copy(tmp_path):
    (other := tmp_path / "thesis.xlsx").touch()
    (exchange := tmp_path / "excel").mkdir()
    request = {"action": "review", "book": "a.xlsx", "address": "a.xlsx", "copy": str(other)}
    assert "warn" in answer(request, exchange) and other.exists()


@pytest.mark.slow
def test_closing_excel_leaves_no_timer_and_no_run(load_add_in, copy_of_tiny):
    add_in = load_add_in()
    add_in.open(copy_of_tiny("a.xlsm"))
    add_in.ribbon("run")
    add_in.vba.run("StopEverything")
    assert not add_in.application.timers
    assert runs_of(add_in)[0].file("cancel").exists()
