"""Examinations of a set-up. Each returns its faults, every one with its cure."""

import locale
import math
import os
import subprocess
import sys
import sysconfig
import tempfile
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial
from pathlib import Path

from quakesheet.analysis.opensees.library import LINUX_NEEDS
from quakesheet.errors import AnalysisError, InputError
from quakesheet.text import Text
from quakesheet_addin.excel import trust
from quakesheet_addin.excel.installing import receipt, store_faults
from quakesheet_addin.excel.places import APPLESCRIPT, PYTHON_ARGUMENTS, Places, interpreter

_UV = "uv tool install --reinstall --managed-python --python 3.12 ."
_REINSTALL = Text(
    f"In QuakeSheet's folder, type “{_UV}” and then “quakesheet install”.",
    f"En la carpeta de QuakeSheet, escriba «{_UV}» y después «quakesheet install».",
)
_REINSTALL_ON_WINDOWS = Text(
    "Close Excel, and double-click install.cmd in QuakeSheet's folder.",
    "Cierre Excel y haga doble clic en install.cmd, en la carpeta de QuakeSheet.",
)
_INSTALL = Text("Close Excel and type: quakesheet install", "Cierre Excel y escriba: quakesheet install")
_LOAD_OPENSEES = "from quakesheet.analysis.opensees.library import load; load()"
_LOAD_NUMBA = "import quakesheet, numba"
_PATIENCE = 120
"""Seconds that another process has to answer."""


@dataclass(frozen=True)
class Examination:
    title: Text
    examine: Callable[[], list[Text]]

    def faults(self) -> list[Text]:
        try:
            return self.examine()
        except InputError as error:
            return [problem.text for problem in error.problems]
        except AnalysisError as error:
            return [error.text]
        except Exception as error:
            cause = f"{type(error).__name__}: {error}."
            return [_with_reinstall(Text(cause, cause))]


def of_the_engine() -> Iterator[Examination]:
    yield Examination(Text("Python", "Python"), lambda: python_faults() + store_faults())
    yield Examination(Text("The compiler loads", "El compilador se carga"), compiler_faults)
    yield Examination(Text("OpenSees loads", "OpenSees se carga"), opensees_faults)
    yield Examination(Text("The cache can be written", "Se puede escribir en la caché"), cache_faults)
    yield Examination(Text("Worksheet functions", "Funciones de hoja"), function_faults)


def of_everything(places: Places, book: Path | None, system: str = sys.platform) -> Iterator[Examination]:
    yield from of_the_engine()
    if places.startup:
        yield Examination(Text("The add-in", "El complemento"), partial(add_in_faults, places))
        yield Examination(
            Text("The link to Excel", "El enlace con Excel"), partial(link_faults, places, system)
        )
    if system == "win32":
        yield Examination(Text("Macros are allowed", "Se permiten las macros"), partial(_macro_faults, book))
    yield Examination(
        Text("A small building, audited in OpenSees", "Un edificio pequeño, auditado en OpenSees"),
        study_faults,
    )


def python_faults(
    platform: str = sysconfig.get_platform(), version: tuple[int, int] = sys.version_info[:2]
) -> list[Text]:
    if platform.startswith("linux") or (version == (3, 12) and platform not in ("win32", "win-arm64")):
        return []
    found = f"Python {version[0]}.{version[1]} ({platform})"
    fault = Text(
        f"This is {found}, and OpenSees needs Python 3.12; on Windows, its x86-64 build.",
        f"Este es {found}, y OpenSees requiere Python 3.12; en Windows, la versión x86-64.",
    )
    return [_with_reinstall(fault, "win32" if platform.startswith("win") else platform)]


def compiler_faults(program: str = _LOAD_NUMBA) -> list[Text]:
    cause = _failure_of("-E", "-P", "-c", program)
    if not cause:
        return []
    fault = Text(
        f"numba does not load ({cause}). On Windows it needs msvcp140.dll, which the package msvc-runtime puts in "
        f"{sys.prefix}; Microsoft's Visual C++ Redistributable (x64) also has it.",
        f"numba no se carga ({cause}). En Windows necesita msvcp140.dll, que el paquete msvc-runtime pone en "
        f"{sys.prefix}; también viene en Visual C++ Redistributable (x64), de Microsoft.",
    )
    return [_with_reinstall(fault)]


def opensees_faults(program: str = _LOAD_OPENSEES) -> list[Text]:
    cause = _failure_of("-E", "-P", "-c", program)
    if not cause:
        return []
    if sys.platform == "linux":
        return [LINUX_NEEDS.about(cause)]
    fault = Text(
        f"OpenSees does not load ({cause}). An antivirus may have removed its files.",
        f"OpenSees no se carga ({cause}). Un antivirus pudo quitar sus archivos.",
    )
    return [_with_reinstall(fault)]


def cache_faults() -> list[Text]:
    from quakesheet.analysis.running import cache_folder

    folder = cache_folder()
    try:
        folder.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryFile(dir=folder):
            return []
    except OSError:
        fault = Text(
            "nothing can be saved here, so every run starts afresh. Name another folder in QUAKESHEET_CACHE.",
            "aquí no se puede guardar, así que cada ejecución empieza de cero. Indique otra carpeta en "
            "QUAKESHEET_CACHE.",
        )
        return [fault.about(str(folder))]


def function_faults() -> list[Text]:
    from quakesheet_addin.functions import FUNCTIONS

    answer = FUNCTIONS["QS_PROBABILITY"].evaluate(0.01, 50)
    if isinstance(answer, float) and math.isclose(answer, 1 - math.exp(-0.5)):
        return []
    return [_with_reinstall(Text(f"QS_PROBABILITY gave {answer}.", f"QS_PROBABILITY dio {answer}."))]


def add_in_faults(places: Places) -> list[Text]:
    from quakesheet_addin.excel.building import Setup, add_in

    installed = receipt(places)
    script_lost = places.scripts and not (places.scripts / APPLESCRIPT).is_file()
    if not installed or not Path(installed.add_in).is_file() or script_lost:
        fault = Text("It is not installed.", "No está instalado.")
    elif Path(installed.python) != interpreter():
        fault = Text(f"It uses another Python: {installed.python}.", f"Usa otro Python: {installed.python}.")
    elif Path(installed.add_in).read_bytes() != add_in(Setup.here(places, installed.language)):
        fault = Text("It is of another version, or was changed.", "Es de otra versión, o se modificó.")
    else:
        return []
    return [Text(f"{fault.en} {_INSTALL.en}", f"{fault.es} {_INSTALL.es}")]


def link_faults(places: Places, system: str) -> list[Text]:
    """Python as the add-in starts it, and the parts of xlwings that speak to Excel."""
    from quakesheet_addin.excel.building import Setup

    faults = []
    # Left abruptly, since xlwings acts on Excel as Python exits.
    bridge = f"import os, xlwings.{'_xlwindows' if system == 'win32' else '_xlmac'}; os._exit(0)"
    for arguments in ((*PYTHON_ARGUMENTS, "probe", ""), ("-E", "-P", "-c", bridge)):
        if cause := _failure_of(*arguments):
            fault = Text(f"Excel cannot reach Python ({cause}).", f"Excel no puede usar Python ({cause}).")
            faults.append(_with_reinstall(fault))
    if system != "win32":
        return faults
    setup = Setup.here(places, "en")
    if not list(Path(setup.libraries).glob("xlwings64-*.dll")):
        faults.append(_with_reinstall(Text("The DLL of xlwings is missing.", "Falta la DLL de xlwings.")))
    return faults + [fault for path in (setup.python, setup.exchange) for fault in spelling_faults(str(path))]


def spelling_faults(path: str, encoding: str | None = None) -> list[Text]:
    """VBA opens files, and xlwings starts Python, through the system's code page."""
    try:
        path.encode(encoding or locale.getencoding())
    except UnicodeEncodeError:
        fault = Text(
            "Excel's macros cannot spell this path. In Windows, set the language for non-Unicode programs to "
            "that of your user name.",
            "las macros de Excel no pueden escribir esta ruta. En Windows, elija como idioma para programas "
            "no Unicode el de su nombre de usuario.",
        )
        return [fault.about(path)]
    return []


def study_faults() -> list[Text]:
    from quakesheet.analysis.running import RunOptions
    from quakesheet_addin import trip
    from quakesheet_addin.books.file import FileBook
    from quakesheet_addin.excel.trial import require_agreement, write_trial

    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as scratch:
        path = Path(scratch, "trial.xlsx")
        write_trial(path, "en")
        require_agreement(trip.compute(trip.take_snapshot(FileBook(path)), RunOptions(cache=False)))
    return []


def _macro_faults(book: Path | None) -> list[Text]:
    settings = trust.blocking_settings(trust.user_registry) + trust.blocking_policies(trust.machine_registry)
    marks = trust.marks_of_the_web(book) if book else []
    return settings + trust.blocking_rules(trust.machine_registry, _defender_rules()) + marks


def _defender_rules() -> str:
    """Empty where PowerShell is forbidden, or another antivirus stands in for Defender."""
    system = Path(os.environ.get("SYSTEMROOT", "C:/Windows"))
    powershell = system / "System32" / "WindowsPowerShell" / "v1.0" / "powershell.exe"
    try:
        return _run(powershell, "-NoProfile", "-NonInteractive", "-Command", trust.DEFENDER_QUERY)[1]
    except (OSError, subprocess.TimeoutExpired):
        return ""


def _failure_of(*arguments: str) -> str:
    """Why Python fails with these arguments; empty if it does not.

    It is another process, since a library that fails to load can take Python down with it.
    """
    try:
        status, output = _run(interpreter(), *arguments)
    except subprocess.TimeoutExpired:
        return f"TimeoutExpired: {_PATIENCE} s"
    if status == 0:
        return ""
    # The first exception's own line: later ones only wrap it.
    lines = [line for line in output.splitlines() if "Error: " in line and not line.startswith(" ")]
    return lines[0][:200] if lines else f"exit status {status}"


def _run(*command: str | Path) -> tuple[int, str]:
    """The exit status and the output. That goes to a file: a pipe stays open while any grandchild holds it."""
    with tempfile.TemporaryFile() as output:
        status = subprocess.call(
            command,
            stdin=subprocess.DEVNULL,
            stdout=output,
            stderr=output,
            cwd=interpreter().parent,
            timeout=_PATIENCE,
            creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
        )
        output.seek(0)
        return status, output.read().decode(locale.getencoding(), errors="replace")


def _with_reinstall(fault: Text, system: str = sys.platform) -> Text:
    cure = _REINSTALL_ON_WINDOWS if system == "win32" else _REINSTALL
    return Text(f"{fault.en} {cure.en}", f"{fault.es} {cure.es}")
