"""The ways to reach a function: xlwings, the command line, a workbook file and the manual."""

import importlib.util
import io
import json
import subprocess
import sys
from pathlib import Path
from types import SimpleNamespace
from unittest.mock import MagicMock

import openpyxl
import pytest
import xlwings

from quakesheet_addin.books.reviewer import write_reviewer_copy
from quakesheet_addin.functions import FUNCTIONS, SHEET_FUNCTIONS
from quakesheet_addin.functions.reference import page
from workbooks import quakesheet


def _fresh(name):
    spec = importlib.util.find_spec(name)
    module = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(module)
    return module


@pytest.fixture
def windows(monkeypatch):
    """xlwings's own UDF module, and ours decorated by it, as on Windows."""
    for name in ("pythoncom", "pywintypes", "win32com", "win32com.client"):
        monkeypatch.setitem(sys.modules, name, MagicMock())
    theirs = _fresh("xlwings.udfs")
    monkeypatch.setattr(xlwings, "func", theirs.xlfunc)
    monkeypatch.setattr(xlwings, "arg", theirs.xlarg)
    return theirs, _fresh("quakesheet_addin.functions.udfs")


def test_xlwings_registers_every_function_as_declared(windows):
    theirs, ours = windows
    for name, function in FUNCTIONS.items():
        udf = getattr(ours, name)
        found = udf.__xlfunc__
        assert (found["name"], found["category"], found["ret"]["doc"]) == (
            name,
            "QuakeSheet",
            function.help.en,
        )
        assert [(a["name"], a["doc"], "optional" in a, a["options"]) for a in found["args"]] == [
            (a.name, a.help.en, a.optional, {"ndim": 2, "err_to_str": True}) for a in function.arguments
        ]
        cells = [[x] if isinstance(x, list) else [[x]] for x in function.example]
        cells += [None] * (len(function.arguments) - len(cells))
        assert udf(*cells) == function.in_cell(*function.example)
    vba = io.StringIO()
    theirs.generate_vba_wrapper("udfs", ours, vba, SimpleNamespace(Name="quakesheet.xlam"))
    assert vba.getvalue().count("End Function") == len(FUNCTIONS)
    assert "Function QS_RECORDS_NEEDED(dispersion, error, Optional confidence)" in vba.getvalue()


def test_call_gives_every_example():
    for name, function in FUNCTIONS.items():
        words = [x if isinstance(x, str) else json.dumps(x) for x in function.example]
        outcome = quakesheet("call", name[3:].lower(), *words)
        assert json.loads(outcome.out) == function.evaluate(*function.example)


def test_call_takes_negative_numbers_and_null():
    assert json.loads(quakesheet("call", "Qs_Present_Value", "-1.05e2", 1, "null").out) == pytest.approx(-100)


@pytest.mark.parametrize(
    ("words", "said"),
    [
        (["QS_BETA", "-1e-3"], "QS_BETA: probability: found “-0.001”"),
        (["beta", "NaN", "--lang", "es"], "probability: se encontró"),
        (["--lang", "es", "beta"], "probability: falta"),
        (["beta", "[0.1,"], "probability"),
        (["beta", '{"a": 1}'], "probability"),
        (["gamma"], "QS_BETA"),
    ],
)
def test_call_refuses_with_a_sentence(words, said):
    outcome = quakesheet("call", *words)
    assert (outcome.status, outcome.out) == (2, "") and said in outcome.err


def test_formulas_in_a_file_get_their_values(tmp_path):
    book = openpyxl.Workbook()
    for row in ([0.012, "=QS_DAMAGE_INDEX(A1,0.004,0.036)"], [None, "=QS_PRESENT_VALUE(105,1,A2)"]):
        book.active.append(row)
    book.active.append([None, "=QS_PRESENT_VALUE(105,1,)+qs_beta(0.5)"])
    book.active.append([None, "=QS_BETA(2)"])
    book.save(tmp_path / "a.xlsx")
    write_reviewer_copy(tmp_path / "a.xlsx", tmp_path / "b.xlsx", SHEET_FUNCTIONS)
    *numbers, sentence = (cell.value for cell in openpyxl.load_workbook(tmp_path / "b.xlsx").active["B"])
    assert numbers == pytest.approx([0.25, 100, 100]) and sentence.startswith("QS_BETA: probability")


def test_the_mapping_costs_nothing_until_it_is_used():
    code = "import sys, quakesheet_addin.functions as f; sys.exit(not f.SHEET_FUNCTIONS or 'numpy' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code], timeout=60).returncode == 0


def test_the_reference_page_is_current():
    path = Path(__file__).parents[3] / "docs" / "functions.md"
    assert path.read_text(encoding="utf-8") == page(), (
        "python -m quakesheet_addin.functions.reference docs/functions.md"
    )
