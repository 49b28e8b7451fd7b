"""Design codes, and the automatic design of concrete frames."""

from quakesheet.design.frame import Design, design_frame
from quakesheet.design.mexico_2004 import ZONES, Mexico2004, ZoneSpectrum
from quakesheet.design.rules import DesignRules, LoadFactors
from quakesheet.design.sizes import DesignError

__all__ = [
    "ZONES",
    "Design",
    "DesignError",
    "DesignRules",
    "LoadFactors",
    "Mexico2004",
    "ZoneSpectrum",
    "design_frame",
]
