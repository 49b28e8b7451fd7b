"""Ground motions: records, their files, their spectra, and synthetic ones."""

from quakesheet.motions.record import Record

__all__ = ["Record"]
