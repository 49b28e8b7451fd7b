"""Installing, the doctor, the self-test, and OneDrive's addresses."""

import os
import shutil
import sys
from pathlib import Path

import psutil
import pytest
import xlwings

import excel_double
from quakesheet.errors import AnalysisError, InputError
from quakesheet.text import Text
from quakesheet_addin import trip
from quakesheet_addin.books.book import CellError
from quakesheet_addin.books.file import FileBook
from quakesheet_addin.books.live import LiveBook
from quakesheet_addin.excel import doctor, installing, runs, selftest, serving, trial, trust
from quakesheet_addin.excel.onedrive import local_path
from quakesheet_addin.excel.places import Places, places
from quakesheet_addin.excel.replies import dialog
from workbooks import inputs_of, put, quakesheet

CHILDREN, WIN32_CALLS = "d4f940ab-401b-4efc-aadc-ad5f3c50688a", "92e97fa1-2edf-4476-bdd6-9dd0b4dddc7b"
OTHER_RULE = "56a863a9-875e-4185-98a7-b882c64b5ce5"


@pytest.fixture
def home(tmp_path, monkeypatch):
    monkeypatch.setattr(Path, "home", lambda: tmp_path)
    monkeypatch.setattr("platformdirs.user_data_path", lambda name, **_: tmp_path / "Local" / name)
    monkeypatch.setenv("APPDATA", str(tmp_path / "Roaming"))
    for name in ("OneDrive", "OneDriveConsumer", "OneDriveCommercial"):
        monkeypatch.delenv(name, raising=False)
    return tmp_path


def said(texts):
    return " ".join(text.en for text in texts)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("system", "folder", "files"),
    [("win32", "Microsoft/Excel/XLSTART", 1), ("darwin", "Startup.localized/Excel", 2)],
)
def test_install_examine_and_uninstall(home, monkeypatch, system, folder, files):
    here = places(system)
    monkeypatch.setattr("quakesheet_addin.excel.places.places", lambda: here)
    assert "not installed" in said(doctor.add_in_faults(here))
    assert "Se instaló" in quakesheet("install", "--lang", "es").out
    (add_in,) = home.rglob("*.xlam")
    assert add_in.match(f"{folder}/quakesheet.xlam") and doctor.add_in_faults(here) == []
    add_in.write_bytes(b"older")
    assert "another version" in said(doctor.add_in_faults(here))
    monkeypatch.setattr(doctor, "interpreter", lambda: home / "python")
    assert "another Python" in said(doctor.add_in_faults(here))
    assert quakesheet("uninstall").out.count("Removed") == files
    assert not [path for path in home.rglob("*") if path.is_file()]
    assert "was not installed" in quakesheet("uninstall").out


@pytest.mark.slow
def test_install_needs_excel_or_a_folder_and_leaves_one_copy(home):
    here = places("linux")
    with pytest.raises(InputError, match="--folder"):
        installing.install(here, "en")
    for folder in ("a", "b"):
        installing.install(here, "en", home / folder)
    assert list(home.rglob("*.xlam")) == [home / "b" / "quakesheet.xlam"]


def test_an_add_in_that_excel_holds_asks_to_close_excel(home, monkeypatch):
    def held(*_):
        raise PermissionError

    monkeypatch.setattr("quakesheet_addin.excel.building.add_in", lambda setup: b"")
    monkeypatch.setattr(Path, "write_bytes", held)
    with pytest.raises(InputError, match="Close every window of Excel"):
        installing.install(places("win32"), "en")


def test_each_usual_fault_names_its_cure(tmp_path, monkeypatch):
    assert doctor.python_faults("win-amd64", (3, 12)) == doctor.python_faults("linux-x86_64", (3, 11)) == []
    for wrong in (("win-amd64", (3, 11)), ("win32", (3, 12)), ("win-arm64", (3, 12))):
        assert "install.cmd" in said(doctor.python_faults(*wrong))
    assert "--python 3.12" in said(doctor.python_faults("macosx-11.0-arm64", (3, 11)))
    assert "msvcp140.dll" in said(doctor.compiler_faults("raise ImportError('DLL load failed')"))
    assert "DLL load failed" in said(doctor.opensees_faults("raise ImportError('DLL load failed')"))
    assert "exit status 7" in said(doctor.opensees_faults("import os; os._exit(7)"))
    assert not doctor.spelling_faults("C:/Núñez", "cp1252") and doctor.spelling_faults("C:/Ōtani", "cp1252")
    (tmp_path / "file").touch()
    monkeypatch.setenv("QUAKESHEET_CACHE", str(tmp_path / "file" / "cache"))
    assert "QUAKESHEET_CACHE" in said(doctor.cache_faults())


@pytest.mark.slow
@pytest.mark.skipif(sys.platform != "linux", reason="needs a system that lacks the link")
def test_a_missing_link_to_excel_is_found(tmp_path):
    bridge, library = doctor.link_faults(Places(tmp_path), "win32")
    assert "pywintypes" in bridge.en and "DLL of xlwings" in library.en


def test_blocked_macros_are_found(tmp_path):
    user = (r"Software\Microsoft\Office\16.0\Excel\Security", "VBAWarnings")
    policy = (r"Software\Policies\Microsoft\Office\16.0\Excel\Security", "VBAWarnings")

    def advice(values):
        return said(trust.blocking_settings(lambda *key: values.get(key)))

    assert advice({}) == advice({user: 2}) == advice({user: 4, policy: 2}) == ""
    assert "Macro Settings" in advice({user: 4}) and "administrator" in advice({user: 1, policy: 3})
    assert "VBA is switched off" in said(trust.blocking_policies(lambda key, name: 1))
    book = tmp_path / "a.xlsm"
    book.touch()
    assert trust.marks_of_the_web(book) == []
    Path(f"{book}:Zone.Identifier").write_text("[ZoneTransfer]\nZoneId=3\n", encoding="ascii")
    assert "Unblock" in said(trust.marks_of_the_web(book))


@pytest.mark.parametrize(
    ("policies", "listing", "found"),
    [
        ({}, "", []),
        ({}, "Get-MpPreference : Operation failed with the following error: 0x800106ba", []),
        ({CHILDREN: "1"}, "", ["start other programs", "administrator"]),
        ({CHILDREN: "2"}, "", []),
        ({}, f"{OTHER_RULE}\r\n{CHILDREN.upper()}\r\n1\r\n2\r\n", []),
        ({}, f"{OTHER_RULE}\r\n{CHILDREN.upper()}\r\n0\r\n6\r\n", ["start other programs", "Unblock"]),
        ({}, f"{WIN32_CALLS}\r\n1\r\n", ["call Windows", "administrator"]),
    ],
)
def test_defender_rules_are_found_whoever_set_them(policies, listing, found):
    faults = trust.blocking_rules(lambda key, name: policies.get(name), listing)
    assert len(faults) == bool(found) and all(words in said(faults) for words in found)


def test_the_python_of_the_store_is_refused(home, monkeypatch):
    assert installing.store_faults() == []
    monkeypatch.setattr(
        sys, "base_prefix", r"C:\Program Files\WindowsApps\PythonSoftwareFoundation.Python.3.12"
    )
    assert "Microsoft Store" in said(next(doctor.of_the_engine()).faults())
    with pytest.raises(InputError, match="Microsoft Store"):
        installing.install(places("win32"), "en")
    assert not list(home.rglob("*.xlam"))


def test_the_doctor_waits_neither_for_a_grandchild_nor_for_ever(tmp_path, monkeypatch):
    number = tmp_path / "pid"
    sleeper = "subprocess.Popen([sys.executable, '-c', 'import time; time.sleep(600)'])"
    program = f"import subprocess, sys; open({str(number)!r}, 'w').write(str({sleeper}.pid))"
    try:
        assert doctor.opensees_faults(program) == []
    finally:
        psutil.Process(int(number.read_text())).kill()
    monkeypatch.setattr(doctor, "_PATIENCE", 0.1)
    assert "TimeoutExpired" in said(doctor.opensees_faults("import time; time.sleep(600)"))


def test_a_library_that_does_not_load_is_named_without_a_traceback(tiny, monkeypatch):
    def without_numba(*_):
        try:
            raise ImportError("DLL load failed while importing _typeconv")
        except ImportError as error:
            raise ImportError("Numba could not be imported.") from error

    monkeypatch.setattr(trip, "check", without_numba)
    outcome = quakesheet("check", tiny)
    assert outcome.status == 1 and "_typeconv" in outcome.err and "quakesheet doctor" in outcome.err


def test_an_environment_in_the_wrong_code_page_is_mended(tmp_path):
    (profile := tmp_path / "José Núñez").mkdir()
    right = {"USERPROFILE": str(profile), "TEMP": str(profile / "Temp"), "OS": "Windows_NT"}
    garbled = {name: value.encode("cp850").decode("cp1252") for name, value in right.items()}
    for environment in (garbled, dict(right)):
        serving.mend_environment(environment, "cp1252", "cp850")
        assert environment == right


def test_the_doctor_goes_on_after_a_fault_and_fails(tmp_path, monkeypatch):
    monkeypatch.setattr("quakesheet_addin.excel.places.places", lambda: Places(tmp_path))
    monkeypatch.setattr(doctor, "study_faults", lambda: 1 / 0)
    outcome = quakesheet("doctor")
    assert outcome.status == 1
    assert "ok: OpenSees loads" in outcome.out and "FAULT: A small building" in outcome.out


@pytest.mark.slow
def test_the_trial_is_small_and_a_failed_audit_fails_it(tmp_path):
    trial.write_trial(tmp_path / "trial.xlsx", "es")
    inputs = inputs_of(tmp_path / "trial.xlsx")
    assert (len(inputs["storeys"]), len(inputs["records"]), inputs["audit_runs"]) == (2, 2, 1)
    for audit in ([], [{"agrees": False}], [{"agrees": None}]):
        with pytest.raises(AnalysisError, match="disagree"):
            trial.require_agreement(trip.Outputs({"failure_rate": 1e-3}, {"audit": audit}, {}, []))


@pytest.fixture
def formulas(monkeypatch):
    """The stand-in shows these results for the formulas that it is given."""
    results = {"=1/0": CellError("#DIV/0!"), "=QS_PROBABILITY(0.01,50)": 0.3934693402873666}

    def enter(cell, formula):
        formula = formula if isinstance(formula, str) else formula[0][0]
        cell.cells.write(cell.area, [[None]])
        cell.cells._workbook.sheet(cell.area.sheet).values[cell.row, cell.column] = results[formula]

    monkeypatch.setattr(excel_double.Range, "formula", property(fset=enter))
    return results


@pytest.mark.slow
def test_the_self_test_passes(load_add_in, formulas, copy_of_tiny, monkeypatch):
    def with_short_records(path, language):
        shutil.copytree(copy_of_tiny("a.xlsm").parent, path.parent, dirs_exist_ok=True)
        book = FileBook(path.with_name("a.xlsm"), path)
        put(book, "audit_runs", 1.0)
        book.commit()

    monkeypatch.setattr(trial, "write_trial", with_short_records)
    add_in = load_add_in()
    add_in.ribbon("selftest")
    add_in.wait()
    assert [words[:16] for words in add_in.dialogs] == ["Self-test passed"], add_in.dialogs


def test_the_self_test_notices_a_function_that_fails(start_excel, formulas, tiny):
    book = LiveBook(xlwings.Book(impl=start_excel().open(tiny)), None, "win32")
    selftest.probe(book, functions=True)
    formulas["=QS_PROBABILITY(0.01,50)"] = "Could not create Python process."
    with pytest.raises(AnalysisError, match="Could not create Python process"):
        selftest.probe(book, functions=True)


@pytest.mark.parametrize(
    ("address", "found"),
    [
        ("https://d.docs.live.net/1a2b/Obra ñ/a.xlsm", "Own/Obra ñ/a.xlsm"),
        ("https://d.docs.live.net/1a2b/Obra%20%C3%B1/a.xlsm", "Own/Obra ñ/a.xlsm"),
        ("https://d.docs.live.net/1a2b", "Own"),
        ("https://mi-casa-my.sharepoint.com/personal/ana_mx/Documents/Obra ñ/a.xlsm", "Work/Obra ñ/a.xlsm"),
        ("https://x.sharepoint.com/sites/s/Docs/Obra ñ/a.xlsm", "Site - Obra ñ/a.xlsm"),
        ("https://x.sharepoint.com/sites/s/Docs/Otra/a.xlsm", None),
        ("https://d.docs.live.net/1a2b/Otra/a.xlsm", None),
        ("https://d.docs.live.net/1a2b/../Work/Obra ñ/a.xlsm", None),
        ("Libro1", None),
    ],
)
def test_onedrive_addresses(home, monkeypatch, address, found):
    for folder in ("Own/Obra ñ", "Work/Obra ñ", "Site - Obra ñ"):
        (home / folder).mkdir(parents=True)
        (home / folder / "a.xlsm").touch()
    monkeypatch.setenv("OneDriveConsumer", str(home / "Own"))
    monkeypatch.setenv("OneDriveCommercial", str(home / "Work"))
    mounts = {"https://x.sharepoint.com/sites/s/Docs/": str(home / "Site - Obra ñ")}
    assert local_path(address, mounts) == (found and home / found)


def test_a_dialog_fits_msgbox():
    words = dialog([Text("β ≤ 3 " + "x" * 300, "")] * 9, "en")
    assert words.startswith("beta <= 3") and words.endswith("And 6 more.") and len(words) < 1024


def test_only_what_nobody_collected_is_swept(tmp_path):
    for name in ("run-a.job", "run-a.progress", "run-b.job", "run-b.result"):
        (tmp_path / name).touch()
        if name != "run-a.progress":
            os.utime(tmp_path / name, (0, 0))
    runs.sweep(tmp_path)
    assert sorted(path.name for path in tmp_path.iterdir()) == ["run-a.job", "run-a.progress"]
