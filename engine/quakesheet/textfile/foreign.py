"""Formats that hold columns of numbers and must not be taken for plain columns."""

import re

from quakesheet.text import Text
from quakesheet.textfile.file import TextFile

_SIGNATURES = {
    "COSMOS": r"\(Format v\d+\.\d+ with +\d+ text lines",
    "CSMIP": r"^\s*(un)?corrected accelerogram.*\bchan\b|^\s*uncorrected accelerogram data",
    "K-NET": r"^Origin Time\s[\s\S]*^Scale Factor\s",
    "ESM": r"^EVENT_NAME:[\s\S]*^(EVENT_ID|SAMPLING_INTERVAL_S):",
    "OpenQuake": r"OpenQuake engine|\bpoe-\d",
    "USGS (JSON)": r'\A\s*\{[\s\S]*"response"\s*:',
    "JSON": r'\A\s*(\[\s*)?\{\s*"',
    "XML": r"\A\s*<[?!a-z]",
    "SASID": r"^\W*Periodo\W+EPU\b",
    "ASA": r"ARCHIVO EST.{1,2}NDAR DE ACELERACI",
    "R-CRISIS": r"\A\s*(R-)?CRISIS\s*(\d{4}\s*)?Ver",
}


def refuse_foreign(file: TextFile, cure: Text) -> None:
    """Raises an InputError that names the file's format, if it is a known one."""
    for name, signature in _SIGNATURES.items():
        if re.search(signature, file.text[:4000], re.IGNORECASE | re.MULTILINE):
            raise file.error(
                f"it is in the {name} format, which cannot be read here. {cure.en}",
                f"está en formato {name}, que no puede leerse aquí. {cure.es}",
            )
