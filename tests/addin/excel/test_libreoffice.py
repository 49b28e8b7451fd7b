"""LibreOffice presses Run."""

import json
import math
import os
import secrets
import subprocess
import sys
import sysconfig
from contextlib import suppress
from pathlib import Path

import openpyxl
import psutil
import pytest

import libreoffice
import workbooks
from quakesheet_addin import trip
from quakesheet_addin.books.addresses import column_letters
from quakesheet_addin.books.file import FileBook
from quakesheet_addin.excel.places import interpreter
from quakesheet_addin.macros.messages import escape, read_message

DRIVER = Path(workbooks.__file__).with_name("press_button.py")


def press(caption, books, scratch):
    soffice, python = libreoffice.require(), libreoffice.require("/usr/bin/python3")
    if subprocess.run([python, "-c", "import uno"], capture_output=True).returncode:
        (pytest.fail if os.environ.get("CI") else pytest.skip)("python3-uno is not installed")
    pipe = f"quakesheet{secrets.token_hex(6)}"
    command = [
        soffice,
        f"-env:UserInstallation={(scratch / 'profile').as_uri()}",
        "--headless",
        "--norestore",
    ]
    path = os.pathsep.join([".", "", sysconfig.get_path("scripts"), os.environ["PATH"]])
    with subprocess.Popen(
        [*command, f"--accept=pipe,name={pipe};urp;"], env=os.environ | {"PATH": path}, cwd=books[0].parent
    ) as office:
        try:
            done = subprocess.run([python, DRIVER, pipe, caption, *books], capture_output=True, timeout=240)
        finally:
            with suppress(psutil.NoSuchProcess):
                for child in psutil.Process(office.pid).children(recursive=True):
                    child.kill()
            office.kill()
    assert done.returncode == 0, done.stderr.decode()
    return {Path(document["path"]).name: document for document in json.loads(done.stdout)}


@pytest.mark.slow
@pytest.mark.skipif(sys.platform != "linux", reason="uses the system's Python for UNO")
def test_run_opens_the_results_and_a_bad_input_is_selected(copy_of_tiny, tmp_path):
    good, bad = copy_of_tiny("-ñ 'a' \"b\" $(touch x); 5%.xlsm"), copy_of_tiny("bad.xlsm")
    book = FileBook(bad)
    workbooks.put(book, "interest_rate", "mucho")
    book.commit()
    decoy = good.with_name("quakesheet")
    decoy.write_text("#!/bin/sh\ntouch x\n", encoding="ascii")
    decoy.chmod(0o755)
    before = good.read_bytes()

    documents = press("Run", [good, bad], tmp_path)

    results = good.with_stem(f"{good.stem}-results")
    assert documents.keys() == {good.name, bad.name, results.name}
    assert documents[results.name]["state"] == "current"
    assert documents[results.name]["failure_rate"] == pytest.approx(workbooks.named(results, "failure_rate"))
    assert documents[results.name]["failure_rate"] > 0
    cell = book.names()["interest_rate"]
    assert documents[bad.name]["selected"] == f"${cell.sheet}.${column_letters(cell.column)}${cell.row}"
    assert good.read_bytes() == before and not good.with_name("x").exists()


def test_check_answers_in_the_reply_file(tiny, tmp_path):
    reply = tmp_path / "a.reply"
    for book, key, words in ((tiny.as_uri(), "say", "analyses"), ("", "warn", "Save the workbook")):
        assert workbooks.quakesheet("button", "check", escape(book), escape(reply.as_uri())).status == 0
        assert words in read_message(reply)[key]


@pytest.mark.slow
def test_an_input_may_be_a_worksheet_function_and_the_folder_is_left(tiny, tmp_path, monkeypatch):
    cell, seen = FileBook(tiny).names()["interest_rate"], []
    with_formula = openpyxl.load_workbook(tiny)
    with_formula[cell.sheet].cell(cell.row, cell.column).value = "=QS_PROBABILITY(0.001,50)"
    with_formula.save(path := tmp_path / "a.xlsx")

    def note(snapshot):
        seen.extend([trip.Inputs(snapshot)["interest_rate"], Path.cwd()])
        return []

    monkeypatch.setattr("quakesheet_addin.excel.cycle.workload_in_words", note)
    monkeypatch.chdir(tmp_path)
    workbooks.quakesheet("button", "check", escape(path.as_uri()), escape((tmp_path / "a.reply").as_uri()))
    assert seen == [pytest.approx(1 - math.exp(-0.05)), interpreter().parent.resolve()]
