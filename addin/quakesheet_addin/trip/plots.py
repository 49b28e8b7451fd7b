"""A study's curves, fitted into the room that their charts have."""

import heapq
import math
from collections.abc import Sequence
from itertools import pairwise
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from quakesheet.text import Text
from quakesheet.units import Array
from quakesheet_addin.layout import Axis, Chart, Dialect, Findings, Layout, Number, Series
from quakesheet_addin.layout.kind import charts_on

Curves = Sequence[tuple[ArrayLike, ArrayLike]]
Points = list[list[float | None]]

_LINES = ("line", "thin", "dashed")


def plots_of(
    findings: Findings, layout: Layout, dialect: Dialect
) -> tuple[dict[str, Points], list[tuple[Text, Text]]]:
    """Each series' points, with an empty point between curves; and a log entry for each that lacks room."""
    plots: dict[str, Points] = {}
    log = []
    for chart in charts_on(layout.sheets):
        for series in chart.series:
            curves = _drawable(findings.curves.get(series.name, ()), chart, dialect)
            kept = _fitted(curves, series, chart)
            points: Points = []
            for curve in kept:
                points += [*curve.tolist(), [None, None]]
            plots[series.name] = points[:-1]
            if note := _left_off(series, curves, kept):
                log.append((chart.title, note))
    return plots, log


def _left_off(series: Series, curves: list[Array], kept: list[Array]) -> Text | None:
    """Says how many whole curves, or points that stand alone, the chart does not show."""
    if series.style in _LINES:
        shown, given, en, es = len(kept), len(curves), "curves", "curvas"
    else:
        shown, given, en, es = sum(map(len, kept)), sum(map(len, curves)), "points", "puntos"
    if shown == given:
        return None
    return Text(
        f"{series.label.en}: the chart shows {shown:,} of {given:,} {en}. The results use them all.",
        f"{series.label.es}: la gráfica muestra {shown:,} de {given:,} {es}. Los resultados no omiten nada.",
    )


def _drawable(curves: Curves, chart: Chart, dialect: Dialect) -> list[Array]:
    """In the workbook's units, without the points that an axis cannot show."""
    pairs = (
        np.column_stack([_on_axis(x, chart.x, dialect), _on_axis(y, chart.y, dialect)]) for x, y in curves
    )
    return [each[np.isfinite(each).all(axis=1)] for each in pairs]


def _fitted(curves: list[Array], series: Series, chart: Chart) -> list[Array]:
    if sum(len(curve) + 1 for curve in curves) <= series.points + 1:
        return curves
    # Each curve needs two points and a gap.
    curves = [curves[i] for i in _spread(len(curves), max(series.points // 3, 1))]
    room = (series.points + 1) // len(curves) - 1
    return [
        curve[_outline(curve, room, chart) if series.style in _LINES else _spread(len(curve), room)]
        for curve in curves
    ]


def _on_axis(values: ArrayLike, axis: Axis, dialect: Dialect) -> Any:
    size = axis.title.unit.within(dialect.units).size if isinstance(axis.title, Number) else 1.0
    shown = np.asarray(values, dtype=float).ravel() / size
    return np.where(shown > 0, shown, math.nan) if axis.log else shown


def _spread(count: int, room: int) -> list[int]:
    """At most `room` indices, evenly spaced, the first and the last among them."""
    return np.linspace(0, count - 1, min(count, room)).round().astype(int).tolist()


def _outline(curve: Array, room: int, chart: Chart) -> list[int]:
    """The ends and extremes, then always the point farthest from the line so far (Douglas and Peucker).

    Even spacing would cut the peaks off a record or a loop.
    """
    if len(curve) <= room or room < 6:
        return _spread(len(curve), room)
    seen = np.column_stack(
        [np.log(v) if a.log else v for v, a in zip(curve.T, (chart.x, chart.y), strict=True)]
    )
    seen = seen / np.maximum(np.ptp(seen, axis=0), 1e-300)

    def farthest(start: int, end: int) -> tuple[float, int, int, int]:
        chord, offsets = seen[end] - seen[start], seen[start + 1 : end] - seen[start]
        along = np.clip(offsets @ chord / max(chord @ chord, 1e-300), 0, 1)
        distances = np.hypot(*(offsets - np.outer(along, chord)).T)
        return -float(distances.max()), start + 1 + int(distances.argmax()), start, end

    kept = sorted({0, len(curve) - 1, *seen.argmin(axis=0).tolist(), *seen.argmax(axis=0).tolist()})
    gaps = sorted(farthest(start, end) for start, end in pairwise(kept) if end > start + 1)
    while len(kept) < room:
        _, middle, *ends = heapq.heappop(gaps)
        kept.append(middle)
        for start, end in ((ends[0], middle), (middle, ends[1])):
            if end > start + 1:
                heapq.heappush(gaps, farthest(start, end))
    return sorted(kept)
