"""A record from values pasted in a sheet."""

import math
from collections.abc import Iterable

import numpy as np

from quakesheet.errors import InputError, Problem
from quakesheet.motions.baseline import has_offset, without_offset
from quakesheet.motions.record import Record
from quakesheet.text import Text
from quakesheet.textfile import decimal_mark, parse_number
from quakesheet.units import acceleration_unit

_MOST_PROBLEMS = 10


def record_from_values(name: str, values: Iterable[object], dt: float | None, unit: str | None) -> Record:
    """Blanks at the end are ignored; any other would shift the later samples in time, and is a problem.

    A problem in a value carries its `row`; the others have the `column` "unit" or "dt".
    """
    cells = list(values)
    while cells and (cells[-1] is None or not str(cells[-1]).strip()):
        cells.pop()
    decimal = decimal_mark(cell.strip() for cell in cells if isinstance(cell, str))
    samples, problems, factor = [], [], 1.0
    for row, cell in enumerate(cells):
        try:
            samples.append(_sample(cell, decimal))
        except InputError as error:
            place = Text(f"{name}, sample {row + 1}", f"{name}, muestra {row + 1}")
            problems.append(Problem(error.problems[0].text.about(place), row=row))
    del problems[_MOST_PROBLEMS:]
    try:
        factor = acceleration_unit(unit or "")
    except InputError as error:
        missing = Text("give the unit: g, cm/s2 or m/s2.", "dé la unidad: g, cm/s2 o m/s2.")
        problems.append(Problem((error.problems[0].text if unit else missing).about(name), column="unit"))
    if dt is None:
        text = Text("give the time step dt, in seconds.", "dé el paso de tiempo dt, en segundos.")
        problems.append(Problem(text.about(name), column="dt"))
    if len(samples) >= 20 and np.all(np.diff(samples) > 0):
        text = Text(
            "the values only grow, as times do. Paste the accelerations alone.",
            "los valores solo crecen, como los tiempos. Pegue únicamente las aceleraciones.",
        )
        problems.append(Problem(text.about(name), row=0))
    if problems or dt is None:
        raise InputError(*problems)
    if not has_offset(np.array(samples)):
        return Record(name, dt, np.array(samples) * factor)
    centred, removed = without_offset(np.array(samples), unit or "")
    return Record(name, dt, centred * factor, notes=(removed.about(name),))


def _sample(cell: object, decimal: str | None) -> float:
    if isinstance(cell, float) and math.isfinite(cell):
        return cell
    if cell is None or isinstance(cell, str):
        return parse_number(cell or "", decimal)
    return parse_number(str(cell), ".")
