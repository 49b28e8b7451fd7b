"""Plain columns, with or without a header and a column of times.

The formats of Colombia's SGC, Ecuador's RENAC, Taiwan's CWB, and the older ones of AFAD and ITACA are of this kind.
"""

import math
import re

import numpy as np

from quakesheet.motions.baseline import oscillates
from quakesheet.motions.readers.channel import (
    Channel,
    cut_short,
    names_vertical,
    not_acceleration,
    raw_counts,
)
from quakesheet.motions.readers.rows import ENOUGH_ROWS, read_rows
from quakesheet.motions.readers.times import constant_step
from quakesheet.textfile import Columns, TextFile, fold
from quakesheet.units import Array, acceleration_unit_in

_TIME = re.compile(r"(t|time|tiempo|seconds|segundos|sec|seg)(?![a-z])")
_OTHER_QUANTITY = re.compile(r"(vel|velocity|velocidad|dis|disp|displ\w*|dsp|desp|despl\w*)(?![a-z])")
_OTHER_UNIT = re.compile(r"[(\[]\s*(m|cm|mm|in)(/s(e[cg])?)?\s*[)\]]")
_SPECTRUM = re.compile(r"(period|periodo|frequency|frecuencia|freq|frec)(?![a-z])")
_COUNTS = re.compile(r"[(\[]\s*(counts|cuentas)\s*[)\]]")
_SYNTHETIC = re.compile(r"\W*(synthetic|sint[eé]tico)\b", re.IGNORECASE)
_KEY_AND_VALUE = re.compile(r"[^,;\t:=]*[:=]\s+\S")


def read(file: TextFile) -> list[Channel]:
    rows = read_rows(file)
    block, header = rows.block, rows.header
    values, last_title = block.values, "".join(block.titles[-1:])
    headings = ("",) * values.shape[1] if _KEY_AND_VALUE.match(last_title) else block.labels
    labels = [fold(heading) for heading in headings]
    if len(labels) > 1 and any(map(_SPECTRUM.match, labels)):
        raise not_acceleration(file)
    counters = [i for i, column in enumerate(values.T) if len(column) > 2 and np.all(np.diff(column) == 1)]
    others = [i for i in range(len(labels)) if i not in counters]
    times = [i for i in others if _is_time(values[:, i], labels[i], leads=i == others[0] and len(others) > 1)]
    kept = [i for i in others if i not in times and not _is_other_quantity(labels[i])]
    declared = header.count() or 0
    if len(values) < declared != len(values) * len(kept):
        raise cut_short(file, len(values), declared)

    stated = header.steps() or ([rows.step] if rows.step else [])
    steps = {i: _step(file, block, i, stated) for i in times}
    units = {i: _unit(headings, i) for i in kept}
    unit = None if all(units.values()) else header.unit()
    if any(_COUNTS.search(labels[i]) for i in kept):
        raise raw_counts(file)
    if not kept or (not stated and not any(_shakes(values[:, i]) for i in kept)):
        raise not_acceleration(file)
    if not unit and not any(units.values()) and all(_is_counts(values[:, i]) for i in kept):
        raise raw_counts(file)
    if not times and not counters:
        _refuse_stacked(file, block)

    names = [_name(headings[i]) for i in kept]
    listed = header.columns(len(kept)) if len(kept) > 1 else [header.component() or names[0]]
    # A title may pass for the headings, so a vertical that the header states is never overruled by them.
    said = [names_vertical(name) for name in names]
    if listed and True not in said and (False not in said or any(map(names_vertical, listed))):
        names = listed
    synthetic, uncorrected = any(map(_SYNTHETIC.match, block.titles)), header.is_uncorrected()
    channels = []
    for index, name in zip(kept, names, strict=True):
        # Records side by side may each have their own times.
        own = max((i for i in times if i < index), default=times[0] if times else None)
        dt = steps[own] if own is not None else stated[0] if len(stated) == 1 else None
        channels.append(
            Channel(name, values[:, index], units[index] or unit, dt, synthetic, uncorrected, rows.notes)
        )
    return channels


def _name(label: str) -> str:
    return re.sub(r"\s*[(\[].*", "", label) if acceleration_unit_in(label) else label


def _unit(headings: tuple[str, ...], index: int) -> str | None:
    # Above a single column any title passes for a label, and may only be quoting the peak.
    if len(headings) == 1 and re.search(r"\d[.,]\d|\s\d|=", headings[0]):
        return None
    return acceleration_unit_in(headings[index])


def _is_other_quantity(label: str) -> bool:
    return not acceleration_unit_in(label) and bool(_OTHER_QUANTITY.match(label) or _OTHER_UNIT.search(label))


def _is_time(column: Array, label: str, leads: bool) -> bool:
    steps = np.diff(column)
    if not len(steps):
        return False
    if leads and _TIME.match(label) and np.mean(steps > 0) > 0.7:
        return True
    # Times in reverse, rounded or with a few faults are still times, never a channel.
    rising, falling = np.mean(steps > 0), np.mean(steps < 0)
    one_way = min(rising, falling) <= 0.06 * max(rising, falling) and rising + falling > 0.05
    if len(column) < ENOUGH_ROWS:
        return bool(one_way and (leads or _TIME.match(label)))
    return bool(one_way and (leads or rising > 0.95) and not _is_other_quantity(label))


def _is_one_sided(column: Array) -> bool:
    return bool(len(column) >= ENOUGH_ROWS and column.min() * column.max() > 0 and np.ptp(column) > 0)


def _shakes(column: Array) -> bool:
    """Ground shakes both ways, about zero or about an offset. Spectra and hazard curves do not."""
    if not _is_one_sided(column):
        return True
    middle = np.median(column)
    above, below = column.max() - middle, middle - column.min()
    steady = all(abs(part.mean() - column.mean()) < 0.6 * column.std() for part in np.array_split(column, 4))
    return bool(
        oscillates(column) and max(above, below) < 3 * min(above, below) and (steady or len(column) > 1000)
    )


def _is_counts(column: Array) -> bool:
    return _is_one_sided(column) and bool(np.all(column == column.round()))


def _step(file: TextFile, block: Columns, index: int, stated: list[float]) -> float:
    dt = constant_step(file, block.values[:, index], block.lines)
    dt = dt / 1000 if re.search(r"(?<![a-z])ms\b", fold(block.labels[index])) else dt
    if stated and not any(math.isclose(dt, each, rel_tol=1e-3) for each in stated):
        raise file.error(
            f"its times advance by {dt:g} s but its header declares {stated[0]:g} s. Correct one of them.",
            f"sus tiempos avanzan {dt:g} s y su encabezado declara {stated[0]:g} s. Corrija uno de ellos.",
        )
    return dt


def _refuse_stacked(file: TextFile, block: Columns) -> None:
    if all(block.notes) and 1 < len(set(block.notes)) <= len(block.values) / ENOUGH_ROWS:
        raise file.error(
            "its column of text seems to name several records, one under another. Give each its own column.",
            "su columna de texto parece nombrar varios registros, uno bajo otro. Dé a cada uno su columna.",
        )
