"""The time step that a list of times gives."""

from collections.abc import Sequence

import numpy as np

from quakesheet.motions.readers.channel import Channel
from quakesheet.text import Text
from quakesheet.textfile import TextFile
from quakesheet.textfile.file import MOST_ROWS
from quakesheet.units import Array

# The share of a step by which rounding may move a time. A lost row moves one by half a step or more.
_JITTER = 0.4
# Film was digitised at its peaks, which a longer step than this would cut off.
_FINE_STEP, _SHORTEST_STEP = 0.005, 1e-5


def constant_step(file: TextFile, times: Array, lines: Sequence[int]) -> float:
    """The roundest step that the times' own rounding allows."""
    intervals, steps = len(times) - 1, np.diff(times)
    dt = float(times[-1] - times[0]) / intervals
    jitter = np.abs(times - times[0] - dt * np.arange(len(times))).max()
    if dt > 0 and max(jitter, np.abs(steps - dt).max()) <= _JITTER * dt:
        slack = 2 * jitter / intervals + 1e-12 * dt
        return next((r for digits in range(12) if abs((r := float(f"{dt:.{digits}e}")) - dt) <= slack), dt)
    if 1e-9 < dt < 1e9 and (step := _step_before_rounding(times, dt)):
        return step
    row = int(np.argmax(np.abs(steps - np.median(steps)))) + 1
    raise file.error(
        f"the time goes from {times[row - 1]:g} to {times[row]:g}. It must advance by a constant step: "
        "look for missing or repeated rows.",
        f"el tiempo pasa de {times[row - 1]:g} a {times[row]:g}. Debe avanzar con paso constante: "
        "busque filas faltantes o repetidas.",
        lines[row],
    )


def _step_before_rounding(times: Array, dt: float) -> float | None:
    """A round step or rate that gives these very times, once cut to the decimals or digits that they show."""
    decade = 10 ** np.floor(np.log10(np.maximum(np.abs(times), 1e-9)))
    last_digit = np.zeros(len(times))
    for scale in (np.ones(len(times)), decade):
        for places in range(9):
            units = times / (scale * 10.0**-places)
            if np.abs(units - units.round()).max() < 1e-4:
                last_digit = np.maximum(last_digit, scale * 10.0**-places)
                break
    # Where the last digit is the step itself, nothing was rounded, and a fault is a lost or repeated row.
    rounding = np.where(np.abs(last_digit / dt - 1) > 0.05, 0.501 * last_digit, 0)
    allowed = rounding + (rounding[0] if times[0] else 0) + 1e-3 * dt
    for step in (*(float(f"{dt:.{digits}e}") for digits in range(4)), 1 / max(round(1 / dt), 1)):
        if np.all(np.abs(times - times[0] - step * np.arange(len(times))) <= allowed):
            return step
    return None


def from_pairs(file: TextFile, name: str, pairs: Array, unit: str | None) -> Channel:
    """Times and accelerations in turn. Uneven ones are interpolated, at their mean step unless that is long."""
    # Digitised times may step back a little.
    times, values = np.maximum.accumulate(pairs[::2]), pairs[1::2]
    steps = np.diff(times)
    if (
        len(times) != len(values)
        or not steps.any()
        or (times - pairs[::2]).max() > 10 * _FINE_STEP
        or not _SHORTEST_STEP * len(steps) < np.ptp(times) < _FINE_STEP * MOST_ROWS
    ):
        raise file.error(
            f"the times of channel {name} do not advance. Get an unaltered copy of the file.",
            f"los tiempos del canal {name} no avanzan. Consiga una copia sin alterar.",
        )
    dt = float(f"{steps.mean():.6g}")
    if np.ptp(steps) < 1e-3 * dt:
        return Channel(name, values, unit, dt)
    dt = dt if dt < 1.1 * _FINE_STEP else _FINE_STEP
    even = times[0] + dt * np.arange(round(np.ptp(times) / dt) + 1)
    note = Text(
        f"its samples are unevenly spaced, and were interpolated every {dt:.4g} s.",
        f"sus muestras no están igualmente espaciadas, y se interpolaron cada {dt:.4g} s.",
    )
    return Channel(name, np.interp(even, times, values), unit, dt, notes=(note,))
