import subprocess
import sys

import pytest

MAPPED = """
from quakesheet.analysis.opensees import library
library.load()
print(*{line.split()[-1] for line in open("/proc/self/maps") if "/libblas.so" in line})
"""


def python(code):
    return subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True).stdout


@pytest.mark.skipif(sys.platform != "linux", reason="only the Linux wheel looks for the system's BLAS")
def test_opensees_uses_the_blas_that_it_ships():
    (library,) = python(MAPPED).split()
    assert "openseespylinux" in library


@pytest.mark.slow
def test_the_engine_imports_without_opensees_or_numba():
    loaded = python("import sys, quakesheet.studies; print(*sys.modules)").split()
    assert "quakesheet.studies" in loaded
    assert not {"openseespy", "numba"} & set(loaded)
