"""Ground motions: records, their files, their spectra, and synthetic ones."""

from quakesheet.motions.pasted import record_from_values
from quakesheet.motions.readers import read_channels, read_record
from quakesheet.motions.record import Record
from quakesheet.motions.record_list import read_record_list
from quakesheet.motions.spectra import records_needed, response_spectrum, scale_factor, spectral_acceleration
from quakesheet.motions.synthesis import GROUNDS, synthetic_record

__all__ = [
    "GROUNDS",
    "Record",
    "read_channels",
    "read_record",
    "read_record_list",
    "record_from_values",
    "records_needed",
    "response_spectrum",
    "scale_factor",
    "spectral_acceleration",
    "synthetic_record",
]
