import subprocess
import sys
from types import ModuleType

import pytest

from quakesheet.analysis.opensees import library
from quakesheet.errors import AnalysisError

MAPPED = """
from quakesheet.analysis.opensees import library
library.load()
print(*{line.split()[-1] for line in open("/proc/self/maps") if "/libblas.so" in line})
"""


def python(code):
    return subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True).stdout


@pytest.mark.skipif(sys.platform != "linux", reason="only the Linux wheel looks for the system's BLAS")
def test_opensees_uses_the_blas_that_it_ships():
    (blas,) = python(MAPPED).split()
    assert "openseespylinux" in blas


def test_windows_goes_round_the_wrapper_that_refuses_arm(monkeypatch):
    package, opensees = ModuleType("openseespywin"), ModuleType("openseespywin.opensees")
    for name, module in ((package.__name__, package), (opensees.__name__, opensees), ("openseespy", None)):
        monkeypatch.setitem(sys.modules, name, module)
    monkeypatch.setattr(sys, "platform", "win32")
    assert library.load.__wrapped__() is opensees


def test_a_missing_library_on_linux_is_named_with_its_cure(monkeypatch):
    def without_blas():
        try:
            raise ImportError("libblas.so.3: cannot open shared object file")
        except ImportError as error:
            raise RuntimeError("Failed to import openseespy on Linux.") from error

    monkeypatch.setattr(library, "_load_shipped_libraries", without_blas)
    monkeypatch.setattr(sys, "platform", "linux")
    with pytest.raises(AnalysisError, match=r"libblas.so.3.*apt install libblas3"):
        library.load.__wrapped__()


@pytest.mark.slow
def test_the_engine_imports_without_opensees_or_numba():
    loaded = python("import sys, quakesheet.studies; print(*sys.modules)").split()
    assert "quakesheet.studies" in loaded
    assert not {"openseespy", "numba"} & set(loaded)
