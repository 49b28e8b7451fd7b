"""The engineering of QuakeSheet. Start from `quakesheet.studies`."""

from quakesheet.errors import AnalysisError, InputError

__version__ = "0.1.0"
__all__ = ["AnalysisError", "InputError", "__version__"]
