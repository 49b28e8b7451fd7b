"""Starting Python processes that are silent, single-threaded and blind to the current folder.

`multiprocessing` will not do: it imports the user's script again, passes on the current folder, and is
refused inside Dask's daemonic workers.
"""

import json
import os
import subprocess
import sys
import sysconfig
import threading
from contextlib import suppress
from pathlib import Path

_HERE = Path(__file__).resolve()
_THREAD_LIMITS = (
    "OMP_NUM_THREADS",
    "OPENBLAS_NUM_THREADS",
    "MKL_NUM_THREADS",
    "BLIS_NUM_THREADS",
    "VECLIB_MAXIMUM_THREADS",
    "NUMBA_NUM_THREADS",
)
_SET_PATH = "import json, os, sys; sys.path[:] = json.loads(os.environ['QUAKESHEET_WORKER_PATH']); "

WORKER = "from quakesheet.analysis.running.child import serve; serve()"
# Run as a file, so that it does not load the engine.
_GUARDIAN = f"import runpy; runpy.run_path({str(_HERE.with_name('guardian.py'))!a}, run_name='__main__')"


def launch(program: str, output: int) -> "subprocess.Popen[bytes]":
    environment = {name: value for name, value in os.environ.items() if name != "PYTHONPATH"}
    environment |= dict.fromkeys(_THREAD_LIMITS, "1")
    environment |= {"QUAKESHEET_WORKER_PATH": json.dumps(_import_path()), "PYTHONIOENCODING": "utf-8"}
    return subprocess.Popen(
        [_interpreter(), "-P", "-u", "-c", _SET_PATH + program],
        stdin=subprocess.PIPE,
        stdout=output,
        stderr=output,
        env=environment,
        # Windows also looks for DLLs in the current folder.
        cwd=Path(sys.executable).parent,
        creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
    )


def _interpreter() -> Path:
    """The console Python even under pythonw: only a console program can be told to hide its window."""
    running = Path(sys.executable)
    console = running.with_name("python.exe")
    return console if running.name.lower() == "pythonw.exe" and console.exists() else running


def _import_path() -> list[str]:
    """This process's own, less the current folder, unless Python or QuakeSheet is installed there."""
    try:
        current = Path.cwd().resolve()
    except OSError:
        current = None
    package_root = _HERE.parents[3]
    installed = {package_root, *(Path(sysconfig.get_path(name)).resolve() for name in ("stdlib", "purelib"))}
    folders = [Path(entry) for entry in sys.path if Path(entry).is_absolute()]
    kept = [str(folder) for folder in folders if folder.resolve() in installed or folder.resolve() != current]
    return [*kept, str(package_root)]


class Guardian:
    """The parent's side of `guardian.py`. Its process starts with the first worker."""

    def __init__(self) -> None:
        self._lock = threading.Lock()
        self._process: subprocess.Popen[bytes] | None = None

    def watch(self, pid: int) -> None:
        with self._lock:
            if self._process is None:
                self._process = launch(_GUARDIAN, subprocess.DEVNULL)
            self._tell(b"+%d\n" % pid)

    def forget(self, pid: int) -> None:
        with self._lock:
            self._tell(b"-%d\n" % pid)

    def close(self) -> None:
        with self._lock:
            process, self._process = self._process, None
        if process is not None:
            process.kill()
            process.communicate()

    def _tell(self, line: bytes) -> None:
        if self._process is not None and self._process.stdin is not None:
            with suppress(OSError):
                os.write(self._process.stdin.fileno(), line)
