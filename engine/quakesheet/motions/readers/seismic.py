"""SAC and miniSEED, through ObsPy. Neither states a unit that can be trusted."""

import io
import re
import struct
import warnings
from importlib.util import find_spec
from typing import Any

import numpy as np

from quakesheet.motions.readers.channel import Channel, not_acceleration, raw_counts
from quakesheet.text import Text
from quakesheet.textfile import TextFile

_LARGEST_FILE = 30_000_000
# Where SAC keeps its header's version, and its codes for the quantity.
_VERSION_AT, _HEADER_SIZE = 304, 632
_DISPLACEMENT, _VELOCITY, _ACCELERATION, _VOLTS = 6, 7, 8, 50
_SEISMOMETER = Text(
    "its channel's code is that of a seismometer, which records velocity. Check that it holds accelerations.",
    "el código de su canal es de un sismómetro, que registra velocidad. Revise que contenga aceleraciones.",
)


def is_available() -> bool:
    return find_spec("obspy") is not None


def format_of(data: bytes) -> str | None:
    """ObsPy's name for it. ObsPy is never left to guess, since one of its formats runs code."""
    if re.match(rb"[\d \0]{6}[DRQM][ \0]", data) and b"\0" in data[:64]:
        return "MSEED"
    if len(data) >= _HEADER_SIZE:
        for order in "<>":
            if struct.unpack_from(f"{order}i", data, _VERSION_AT)[0] in (6, 7):
                return "SAC"
    return "SACXY" if re.match(rb"[-+.\deE\s]{1000}", data) and data[:1100].count(b"-12345") > 10 else None


def read(file: TextFile, data: bytes, format: str) -> list[Channel]:
    name = "miniSEED" if format == "MSEED" else "SAC"
    if not is_available():
        raise file.error(
            f"reading {name} needs ObsPy, which is not installed. Run `uv sync --extra seismic` in QuakeSheet's "
            "folder, or save the record as text.",
            f"para leer {name} se necesita ObsPy, que no está instalado. Ejecute `uv sync --extra seismic` en la "
            "carpeta de QuakeSheet, o guarde el registro como texto.",
        )
    if len(data) > _LARGEST_FILE:
        raise file.error(
            f"this {name} file is over 30 MB. Cut the earthquake out of it.",
            f"este archivo {name} pasa de 30 MB. Extraiga de él el sismo.",
        )
    traces = _traces(data, format)
    if not traces or not all(np.isfinite(trace.data).all() for trace in traces):
        raise file.error(
            f"this {name} file is damaged or cut short. Get a complete copy.",
            f"este archivo {name} está dañado o incompleto. Consiga una copia completa.",
        )
    if len({trace.id for trace in traces}) < len(traces):
        raise file.error(
            "a channel has gaps or overlaps. Get a continuous record.",
            "un canal tiene huecos o traslapes. Consiga un registro continuo.",
        )
    return [_channel(file, trace) for trace in traces]


def _traces(data: bytes, format: str) -> list[Any]:
    """None of a damaged file, of which ObsPy would give a part and a warning."""
    if format == "SACXY":
        # ObsPy fails on a short last row, so the samples go in one.
        lines = data.splitlines()
        data = b"\n".join([*lines[:30], b" ".join(lines[30:])])
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        import obspy

        try:
            traces = list(obspy.read(io.BytesIO(data), format=format, check_compression=False))
        except Exception:  # ObsPy raises every kind, the bare one included.
            return []
    if format == "MSEED":
        # Every record's length is a power of two, from 128 bytes.
        damaged = len(data) % 128 or any("MSEED" in each.category.__name__ for each in caught)
        return [] if damaged else [trace for trace in traces if trace.data.dtype.kind in "if"]
    return traces


def _channel(file: TextFile, trace: Any) -> Channel:
    values, sac, code = np.asarray(trace.data, dtype=float), trace.stats.get("sac", {}), trace.stats.channel
    if sac.get("idep") in (_DISPLACEMENT, _VELOCITY) or sac.get("iftype", 1) != 1 or not sac.get("leven", 1):
        raise not_acceleration(file)
    if sac.get("idep") == _VOLTS or (values.any() and np.all(values == values.round())):
        raise raw_counts(file)
    doubtful = re.fullmatch(r"[A-Z]H\w", code) and sac.get("idep") != _ACCELERATION
    name = code or {0: "UP", 180: "DOWN"}.get(sac.get("cmpinc"), "")
    return Channel(
        name, values, None, float(f"{trace.stats.delta:.7g}"), notes=(_SEISMOMETER,) if doubtful else ()
    )
