"""The samples of a plain file: under leading lines of numbers, and one a row or several."""

import re
from collections import Counter
from dataclasses import dataclass, replace
from itertools import islice, takewhile

import numpy as np

from quakesheet.motions.readers.blocks import TOUCHING
from quakesheet.motions.readers.channel import cut_short
from quakesheet.motions.readers.header import Header, is_field, unapplied_factor
from quakesheet.text import Text
from quakesheet.textfile import Columns, TextFile, is_numeric, read_columns
from quakesheet.textfile.number import NUMBER
from quakesheet.units import Array

ENOUGH_ROWS = 20
"""With fewer, the shape of a column proves nothing about what it holds."""
_MOST_LEADING, _TOP = 4, 150
_BARE = re.compile(r"[-+.\deEdD\s]+")
_STARTS_AS_ROW = re.compile(r'[\s";,]*([-+]?\d*[.,]\d|[-+]?\d+[\s,;]+[-+]?[\d.,]+(\s|$))')
_ABOUT_TIME = re.compile(r"\b(s|se[cg]\w*|dt|step|paso|interval\w*|delta\w*)\b", re.IGNORECASE)
# How many times larger than the first samples a number must be, to be none of them.
_STANDS_OUT = 5


@dataclass(frozen=True)
class Rows:
    """`block` has one sample a row. `step` is what a leading line of numbers gave."""

    block: Columns
    header: Header
    step: float | None
    notes: tuple[Text, ...]


def read_rows(file: TextFile) -> Rows:
    titles = takewhile(lambda line: not is_numeric(line), file.lines[:_TOP])
    fields = {number: line for number, line in enumerate(titles, 1) if is_field(line)}
    whole = _with_lines(_separated(file), dict.fromkeys(fields, ""))
    leading, last = _leading_lines(whole), _short_last_row(whole)
    block = read_columns(_with_lines(whole, dict.fromkeys([*leading, *last], "")))
    above = [whole.lines[number - 1] for number in leading]
    header = Header(file, [*fields.values(), *above, *block.titles])
    numbers = [
        value for line in above if is_numeric(line) or _ABOUT_TIME.search(line) for value in _numbers(line)
    ]
    tail = np.array([value for number in last for value in _numbers(whole.lines[number - 1])])
    if series := _as_one_series(block, tail, [header.count(), *numbers]):
        block = series
    elif last:
        block = read_columns(_with_lines(whole, dict.fromkeys(leading, "")))
    if rows := _leading_rows(file, block):
        numbers += block.values[:rows].ravel().tolist()
        leading = [*leading, *block.lines[:rows]]
        block = replace(block, values=block.values[rows:], lines=block.lines[rows:], notes=block.notes[rows:])

    found, steps = len(block.values), [value for value in numbers if _is_step(value)]
    step, notes = steps[0] if len(steps) == 1 else None, header.notes()
    if found not in numbers and step and (larger := [n for n in numbers if n > found and n.is_integer()]):
        raise cut_short(file, found, larger[0])
    if found not in numbers and leading:
        notes.append(
            Text(
                f"the numbers down to line {leading[-1]} were read as a header, not as samples.",
                f"los números hasta la línea {leading[-1]} se leyeron como encabezado, no como muestras.",
            )
        )
    if step or found in numbers:
        notes += [unapplied_factor(value) for value in numbers if value not in (0, 1, found, step)][:1]
    return Rows(block, header, step, tuple(notes))


def _with_lines(file: TextFile, changed: dict[int, str]) -> TextFile:
    if not changed:
        return file
    return replace(file, text="\n".join(changed.get(n, line) for n, line in enumerate(file.lines, 1)))


def _separated(file: TextFile) -> TextFile:
    """In fixed-width fields, a minus sign may touch the number before it."""
    if not re.search(r"\d-\d*\.\d", file.text):
        return file
    touching = ((n, line) for n, line in enumerate(file.lines, 1) if TOUCHING.search(line))
    return _with_lines(file, {n: TOUCHING.sub(" ", line) for n, line in touching if _BARE.fullmatch(line)})


def _cells(line: str) -> list[str]:
    """A comma is a decimal mark where it can be."""
    words = re.findall(r"""[^\s;|"']+""", line.rstrip(", \t"))
    if "." not in line and all(word.count(",") < 2 and not word.endswith(",") for word in words):
        return [word.replace(",", ".") for word in words]
    return [cell for word in words for cell in word.split(",") if cell]


def _numbers(line: str) -> list[float]:
    return [float(cell.lower().replace("d", "e")) for cell in _cells(line) if NUMBER.fullmatch(cell)]


def _is_step(value: float) -> bool:
    return 0.0005 <= value <= 0.05


def _is_round_step(value: float) -> bool:
    """Whether it is a whole number of samples a second, as most recorders take."""
    return _is_step(value) and abs(1 / value - round(1 / value)) < 1e-9


def _leading_lines(file: TextFile) -> list[int]:
    """The lines at the top that start as rows do, and are plainly no rows of the table below them."""
    top = enumerate(file.lines[: 10 * _TOP], 1)
    lines = list(islice(((n, s) for n, s in top if is_numeric(s) or _STARTS_AS_ROW.match(s)), _TOP))
    below = Counter(len(_cells(line)) for _, line in lines[_MOST_LEADING:] if is_numeric(line))
    if below.total() < max(ENOUGH_ROWS // 4, (len(lines) - _MOST_LEADING) / 2):
        return []
    width = below.most_common(1)[0][0]
    for count in range(_MOST_LEADING, 0, -1):
        (number, line), following = lines[count - 1], lines[count][0]
        values = [value for _, each in lines[:count] for value in _numbers(each)]
        # Rows of samples above it make it a damaged row, to be reported.
        if any(is_numeric(s) and len(_cells(s)) == width > 1 for _, s in lines[:count]):
            continue
        sizes = any(_is_step(v) or (v.is_integer() and v >= ENOUGH_ROWS) for v in values)
        plausible = min(values, default=0) >= 0 and (sizes or all(v.is_integer() and v for v in values))
        if is_numeric(line):
            titled = any(re.match(r"\s*[^\W\d_].*[ :=].*\w", s) for s in file.lines[number : following - 1])
            is_header = plausible and (titled or (len(_cells(line)) != width and sizes and values[0] > 0))
        else:
            words = re.findall(r"(?!nan|inf|null)\b(?:[^\W\d_]{2,}|s\b)", line.lower())
            is_title = count == 1 and len(words) > 1 and (width == 1 or len(values) != width)
            is_header = is_title or (plausible and bool(words))
        if is_header:
            return [n for n, _ in lines[:count]]
    return []


def _short_last_row(file: TextFile) -> list[int]:
    ending = enumerate(file.lines[-_TOP:], max(len(file.lines) - _TOP, 0) + 1)
    rows = [(n, len(_cells(line))) for n, line in ending if is_numeric(line)][-3:]
    return [rows[2][0]] if len(rows) == 3 and rows[0][1] == rows[1][1] > rows[2][1] else []


def _as_one_series(block: Columns, tail: Array, counts: list[float | None]) -> Columns | None:
    """One record written across the page, as values or as pairs of time and value, put one sample a row."""
    values, (rows, width) = block.values, block.values.shape
    if width < 2 or rows < 3 or values.size < ENOUGH_ROWS:
        return None
    flat = np.concatenate((values.ravel(), tail))
    if width > 2 and width % 2 == len(flat) % 2 == 0 and np.mean(np.diff(flat[::2]) > 0) > 0.95:
        series = flat.reshape(-1, 2)
    elif width > 4 and np.all(np.diff(values[:, 0]) > 0) and _runs_across(values[:, 1:], likely=False):
        # Each row starts with the time of its first sample, or with a number that counts rows or samples.
        samples, starts = np.concatenate((values[:, 1:].ravel(), tail[1:])), values[:, 0]
        times = np.interp(np.arange(len(samples)) / (width - 1), np.arange(rows), starts)
        times[(rows - 1) * (width - 1) :] += (times[1] - times[0]) * np.arange(
            len(times) - (rows - 1) * (width - 1)
        )
        series = samples[:, None] if np.all(starts == starts.round()) else np.column_stack((times, samples))
    elif _runs_across(values, likely=len(flat) in counts or (len(tail) > 0 and width > 3)):
        series = flat[:, None]
    else:
        return None
    lines = np.take(block.lines, np.arange(len(series)) * rows // len(series))
    return Columns(block.titles, ("",) * series.shape[1], series, tuple(lines.tolist()))


def _runs_across(values: Array, likely: bool) -> bool:
    """In one series, a row's end is closer to the next row's start than a column is to itself.

    Where other signs make it `likely`, it is enough that the columns are not plainly series of their own.
    """
    wrap = np.abs(values[1:, 0] - values[:-1, -1]).mean()
    along = np.abs(np.diff(values, axis=1)).mean()
    down = np.abs(np.diff(values[:, [0, -1]], axis=0)).mean(axis=0).min()
    if likely:
        return bool(max(wrap, along) < 1.2 * down)
    return bool(
        (len(values) >= 5 and wrap < 0.75 * down) or (len(values) >= 100 and max(wrap, along) < 0.9 * down)
    )


def _leading_rows(file: TextFile, block: Columns) -> int:
    """How many of the first rows are a factor, a count or the step, though as wide as the rest."""
    values = block.values
    if len(values) < ENOUGH_ROWS + _MOST_LEADING or values.shape[1] > 3:
        return 0
    likely = 0
    for rows in range(1, _MOST_LEADING // values.shape[1] + 1):
        top, rest = values[:rows].ravel().tolist(), values[rows:, -1]
        level, steps = np.median(rest), list(filter(_is_step, top))
        start, others = np.abs(rest[:ENOUGH_ROWS] - level).max(), [v for v in top if v not in steps]
        is_count = len(rest) in others and len(rest) not in np.abs(rest)
        stand_out = all(v in (1, len(rest)) or v - level > _STANDS_OUT * start for v in others)
        if min(top) <= 0 or len(steps) > 1 or not stand_out:
            continue
        if is_count:
            return rows
        if steps and values.shape[1] == 1 and _is_no_sample(steps[0], rest, beside_others=bool(others)):
            likely = rows
    if likely:
        return likely
    first, rest = values[0, 0], values[1:, 0]
    if values.shape[1] == 1 and first - np.median(rest) > 1.5 * np.ptp(rest) > 0:
        raise file.error(
            f"{first:g} is too large to be a sample. If it is a factor, delete the line; if it is the number of "
            f"samples, only {len(rest)} follow.",
            f"{first:g} es demasiado grande para ser una muestra. Si es un factor, borre la línea; si es el número "
            f"de muestras, solo siguen {len(rest)}.",
            block.lines[0],
        )
    return 0


def _is_no_sample(step: float, samples: Array, beside_others: bool) -> bool:
    """Whether a number that could be the step is round and, if alone, too large or too short for a sample."""
    unit = 10 ** np.floor(np.log10(step) - 1)
    is_round = _is_round_step(step) or (beside_others and abs(step / unit - round(step / unit)) < 1e-6)
    is_coarse = np.abs(samples / unit - (samples / unit).round()).max() < 1e-6
    is_large = step > _STANDS_OUT * np.abs(samples[:ENOUGH_ROWS]).max()
    is_short = np.mean([float(f"{value:.4g}") != value for value in samples[:_TOP]]) > 0.5
    return bool(is_round and (beside_others or is_short or (is_large and not is_coarse)))
