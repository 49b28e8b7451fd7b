"""Design codes, and the automatic design of concrete frames."""

from quakesheet.design.code import Basis, Code
from quakesheet.design.flexure import Flexure
from quakesheet.design.frame import Design, design_frame
from quakesheet.design.mexico_2004 import DRIFT_LIMIT_1976, ZONES, ZONES_1987, Mexico2004, ZoneSpectrum
from quakesheet.design.mexico_2017 import Mexico2017, SiteSpectrum
from quakesheet.design.mexico_2020 import Mexico2020
from quakesheet.design.mexico_2023 import Mexico2023
from quakesheet.design.old_rules import OldRules
from quakesheet.design.own_spectrum import OwnSpectrum
from quakesheet.design.rules import DesignRules, LoadFactors
from quakesheet.design.sasid import read_sasid
from quakesheet.design.sizes import DesignError

__all__ = [
    "DRIFT_LIMIT_1976",
    "ZONES",
    "ZONES_1987",
    "Basis",
    "Code",
    "Design",
    "DesignError",
    "DesignRules",
    "Flexure",
    "LoadFactors",
    "Mexico2004",
    "Mexico2017",
    "Mexico2020",
    "Mexico2023",
    "OldRules",
    "OwnSpectrum",
    "SiteSpectrum",
    "ZoneSpectrum",
    "design_frame",
    "read_sasid",
]
