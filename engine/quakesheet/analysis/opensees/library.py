"""The one place that loads OpenSees."""

import ctypes
import sys
from functools import cache
from importlib.util import find_spec
from pathlib import Path
from typing import Any

from quakesheet.errors import AnalysisError
from quakesheet.text import Text


@cache
def load() -> Any:
    try:
        _load_shipped_libraries()
        import openseespy.opensees as ops
    except (ImportError, OSError, RuntimeError) as error:
        version = f"{sys.version_info.major}.{sys.version_info.minor}"
        raise AnalysisError(
            Text(
                f"OpenSees cannot be loaded on this Python {version} ({error}). "
                "On Windows and macOS it needs Python 3.12: install QuakeSheet again with that version.",
                f"No se puede cargar OpenSees en este Python {version} ({error}). "
                "En Windows y macOS requiere Python 3.12: reinstale QuakeSheet con esa versión.",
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
