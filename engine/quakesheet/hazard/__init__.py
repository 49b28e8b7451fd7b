"""Seismic hazard: how often each intensity is exceeded at a site."""

from quakesheet.hazard.curve import HazardCurve

__all__ = ["HazardCurve"]
