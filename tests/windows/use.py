"""Uses the installed QuakeSheet on Windows: every function over COM, every button, and the command line."""

import os
import sys
from dataclasses import replace
from pathlib import Path

import numpy as np
import platformdirs
import psutil

from excel_double import COM_ERRORS
from quakesheet.motions import synthetic_record
from quakesheet_addin.excel.places import places
from quakesheet_addin.functions import FUNCTIONS
from quakesheet_addin.macros.ribbon import GROUPS
from quakesheet_addin.trip.overrides import override
from windows.desktop import AddIn, as_range, call, function_server, pump_until
from windows.steps import FULL, STAND_INS, run, step
from workbooks import named, put

FOLDER = Path.home() / "Torre ñ (2) & más"
BOOK = FOLDER / "diseño.xlsm"
QUAKESHEET = Path.home() / ".local/bin/quakesheet.exe"
SMALL = ("bays=1", "cross_bays=1", "audit_runs=1", "resamples=10", "simulated_lives=500")


def as_cells(value):
    """As COM carries an argument: every number a float, and a list as a column."""
    if isinstance(value, list | tuple):
        return tuple(tuple(map(as_cells, row if isinstance(row, list | tuple) else [row])) for row in value)
    return float(value) if type(value) is int else value


def our_other_processes():
    """Every Python but this one and its launcher."""
    ours = {os.getpid(), psutil.Process().ppid()}
    others = [each for each in psutil.process_iter(["cmdline"]) if each.pid not in ours]
    return [each for each in others if (each.info["cmdline"] or [""])[0].endswith("python.exe")]


def start_functions():
    with step("the function server starts, and mends an environment in the wrong code page"):
        # Windows gives xlwings's DLL the environment in the OEM code page. Wine does not, so this does.
        profile = os.environ["USERPROFILE"]
        os.environ["USERPROFILE"] = profile.encode("oem").decode("mbcs")
        assert os.environ["USERPROFILE"] != profile
        function_server()
        os.environ["USERPROFILE"] = profile
        assert profile in [server.environ()["USERPROFILE"] for server in our_other_processes()]


def call_functions():
    with step(f"{len(FUNCTIONS)} worksheet functions over COM, with values and with ranges"):
        for name, function in FUNCTIONS.items():
            expected, values = function.evaluate(*function.example), [*map(as_cells, function.example)]
            for arguments in (values, [*map(as_range, values)]):
                answer = call(name, *arguments)
                assert not isinstance(answer, str), answer
                np.testing.assert_allclose(np.ravel(answer), expected, rtol=1e-12, err_msg=name)
        assert np.shape(call("QS_DAMAGE_INDEX", as_range(((0.01,), (0.02,))), 0.004, 0.036)) == (2, 1)
        assert "#DIV/0!" in call("QS_PROBABILITY", as_range(COM_ERRORS["#DIV/0!"]), 50.0)


def short_records():
    for seed in (1, 2):
        record, path = (
            synthetic_record("soft", seed, site_period=0.6, duration=10),
            FOLDER / f"señal {seed}.AT2",
        )
        heading = "PEER\nMade up, 1/1/2000, Here, 90\nACCELERATION TIME SERIES IN UNITS OF G\n"
        heading += f"NPTS= {len(record.acceleration)}, DT= {record.dt} SEC"
        np.savetxt(path, record.acceleration / 9.80665, header=heading, comments="")
        yield path


def press_buttons():
    add_in, pressed = AddIn("es"), set()

    def press(tag, *expected, chosen=False):
        """Waits for what it starts. Each of `expected` is a part of one dialog."""
        with step(f"the button {tag}"):
            before, add_in.application.chosen = len(add_in.dialogs), chosen
            add_in.calls.clear()
            add_in.ribbon(tag)
            add_in.wait()
            said = add_in.dialogs[before:]
            assert len(said) == len(expected) and all(map(str.__contains__, said, expected)), said
            pressed.add(tag.split()[0])
            print(f"COM calls of {tag}: {add_in.calls}")

    press("new assessment si", chosen=str(BOOK))
    book = add_in.workbooks.all[-1].double.cells
    override(book, SMALL, FOLDER)
    storeys = book.names()["storeys"]
    book.write(replace(storeys, row=storeys.row + 3, rows=storeys.rows - 3), [])
    press("records", "Registros agregados: 2", chosen=[*short_records()])
    press("check", "Los datos son válidos")
    assert 0 < add_in.calls[0] < 500

    # OpenSees is slow enough to be caught at work.
    put(book, "solver", "opensees")
    add_in.ribbon("run")
    add_in.wait(until=lambda: "%" in str(add_in.application.statuses[-1]))
    press("cancel")
    assert "Se canceló" in named(book, "quakesheet_status")
    put(book, "solver", "fast")

    press("run", "resultados listos")
    assert 0 < add_in.calls[-1] < 1000
    assert named(book, "quakesheet_state") == "current" and named(book, "failure_rate") > 0
    book.commit()
    press("review", "diseño-revisión.xlsx")
    assert named(FOLDER / "diseño-revisión.xlsx", "failure_rate") == named(book, "failure_rate")
    press("report", "diseño-memoria.pdf")
    press("help")
    pump_until(lambda: (STAND_INS / "viewed.pdf").exists() and (STAND_INS / "viewed.html").exists())
    if FULL:
        press("selftest", "Autoprueba superada")
        press("support", "quakesheet-support.txt")
        findings = (platformdirs.user_documents_path() / "quakesheet-support.txt").read_text(encoding="utf-8")
        assert "ok: The link to Excel" in findings and "FAULT" not in findings and FOLDER.name not in findings
        assert pressed == {button.action for _, buttons in GROUPS for button in buttons}
    log = places().exchange / "errors.log"
    assert not log.exists(), log.read_text(encoding="utf-8")


def type_commands():
    with step("quakesheet run, with no cache, repeats the button's result"):
        again = FOLDER / "otra vez.xlsm"
        run(QUAKESHEET, "run", BOOK, "--out", again, "--no-cache")
        np.testing.assert_allclose(named(again, "failure_rate"), named(BOOK, "failure_rate"), rtol=1e-12)
    exports = {"modelo.py": b"import openseespy"}
    if FULL:
        exports |= {"copia.xlsx": b"xl/workbook.xml", "memoria.pdf": b"%PDF"}
    for name, sign in exports.items():
        with step(f"quakesheet export {name}"):
            run(QUAKESHEET, "export", again, FOLDER / name)
            assert sign in (FOLDER / name).read_bytes()


def lose_the_runtime():
    with step("without msvcp140.dll, the doctor names it and check prints no traceback"):
        library = Path(sys.prefix, "msvcp140.dll")
        hidden = library.rename(library.with_suffix(".hidden"))
        assert "msvcp140.dll" in run(QUAKESHEET, "doctor", status=1)
        run(QUAKESHEET, "new", "assessment", FOLDER / "ejemplo.xlsx")
        said = run(QUAKESHEET, "check", FOLDER / "ejemplo.xlsx", status=1)
        assert "quakesheet doctor" in said and "Traceback" not in said, said
        hidden.rename(library)


if __name__ == "__main__":
    FOLDER.mkdir()
    start_functions()
    servers = our_other_processes()
    call_functions()
    press_buttons()
    type_commands()
    if FULL:
        lose_the_runtime()
    with step("no process is left but the function server, and the add-in uninstalls"):
        pump_until(lambda: set(our_other_processes()) == set(servers))
        run(QUAKESHEET, "uninstall")
        assert not list(places().startup.iterdir())
