"""The one place that loads OpenSees."""

import ctypes
import sys
from functools import cache
from importlib.util import find_spec
from pathlib import Path
from typing import Any

from quakesheet.errors import AnalysisError, first_cause
from quakesheet.text import Text

_CURE = Text(
    "It needs Python 3.12, and on a Mac, Apple Silicon. Install QuakeSheet again: on Windows, double-click "
    "install.cmd in its folder.",
    "Requiere Python 3.12 y, en una Mac, Apple Silicon. Reinstale QuakeSheet: en Windows, haga doble clic en "
    "install.cmd, en su carpeta.",
)
LINUX_NEEDS = Text(
    "OpenSees needs an x86-64 computer with BLAS and LAPACK. On Debian or Ubuntu, type: sudo apt install libblas3 "
    "liblapack3",
    "OpenSees requiere un equipo x86-64 con BLAS y LAPACK. En Debian o Ubuntu, escriba: sudo apt install libblas3 "
    "liblapack3",
)


@cache
def load() -> Any:
    try:
        _load_shipped_libraries()
        if sys.platform == "win32":
            # openseespy refuses an ARM computer, although Windows runs x86-64 Python and this library there.
            import openseespywin.opensees as ops
        else:
            import openseespy.opensees as ops
    except (ImportError, OSError, RuntimeError) as error:
        version = f"{sys.version_info.major}.{sys.version_info.minor}"
        cause, cure = first_cause(error), LINUX_NEEDS if sys.platform == "linux" else _CURE
        raise AnalysisError(
            Text(
                f"OpenSees cannot be loaded on this Python {version} ({cause}). {cure.en}",
                f"No se puede cargar OpenSees en este Python {version} ({cause}). {cure.es}",
            )
        ) from error
    return ops


def _load_shipped_libraries() -> None:
    """The Linux wheel ships BLAS but looks for the system's, which a bare machine lacks."""
    package = find_spec("openseespylinux") if sys.platform == "linux" else None
    if package and package.origin:
        for pattern in ("libquadmath.so*", "libgfortran.so*", "libblas.so*"):
            for library in (Path(package.origin).parent / "lib").glob(pattern):
                ctypes.CDLL(str(library))
