"""Seismic hazard: how often each intensity is exceeded at a site."""

from quakesheet.hazard.curve import HazardCurve
from quakesheet.hazard.examples import EXAMPLE_SITES, example_site
from quakesheet.hazard.readers import read_hazard
from quakesheet.hazard.site import SiteHazard
from quakesheet.hazard.table import hazard_from_table

__all__ = ["EXAMPLE_SITES", "HazardCurve", "SiteHazard", "example_site", "hazard_from_table", "read_hazard"]
