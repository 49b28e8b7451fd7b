"""The engineering of QuakeSheet. Start from `quakesheet.studies`."""

import os
import sys

from quakesheet.errors import AnalysisError, InputError

__version__ = "0.1.0"
__all__ = ["AnalysisError", "InputError", "__version__"]

if sys.platform == "win32":
    # msvc-runtime puts there the C++ library that numba needs, and Python looks only where it is told to.
    os.add_dll_directory(sys.prefix)
