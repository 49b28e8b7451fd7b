"""Hazard curves from a long table: one row for each point."""

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from quakesheet.errors import InputError, Problem
from quakesheet.hazard.curve import HazardCurve
from quakesheet.hazard.site import SiteHazard
from quakesheet.text import Text
from quakesheet.textfile import parse_number
from quakesheet.units import Array, G, acceleration_unit

Cells = Sequence[float | str | None] | Array

# Finely sampled curves carry numerical ripples: a rise of up to 10 % between intensities within 2 %.
_RIPPLE_RISE, _RIPPLE_SPACING = 1.10, 1.02


def hazard_from_table(
    periods: Cells | None, intensities: Cells, rates: Cells, name: str, unit: str = "g"
) -> SiteHazard:
    """Rows may come in any order, and blank ones are skipped. With no period at all it is a single curve.

    Each problem carries its `row` and its `column`: "period", "intensity" or "rate".
    """
    to_g = unit_to_g(unit)
    periods = [None] * len(rates) if periods is None else periods
    if not len(periods) == len(intensities) == len(rates):
        text = Text(
            "the columns differ in length. Give a period, an intensity and a rate in each row.",
            "las columnas tienen distinta longitud. Dé periodo, intensidad y tasa en cada fila.",
        )
        raise InputError(text.about(name))
    columns = {"intensity": intensities, "rate": rates}
    if not all(map(_is_blank, periods)):
        columns["period"] = periods
    groups, problems = _points_by_period(columns)
    if not groups and not problems:
        text = Text("the hazard table is empty. Fill it in.", "la tabla de peligro está vacía. Llénela.")
        raise InputError(text.about(name))
    if problems:
        raise InputError(*problems)

    curves, ripples = [], 0
    for period, points in sorted(groups.items()):
        y, nu, rows = np.array(sorted(points)).T
        levelled = _without_ripples(y, nu)
        ripples += int(np.count_nonzero(levelled != nu))
        try:
            curves.append(HazardCurve(y * to_g, levelled))
        except InputError as error:
            for problem in error.problems:
                text = problem.text.about(f"T = {period:g} s") if "period" in columns else problem.text
                problems.append(replace(problem, text=text, row=int(rows[problem.row or 0])))
    if problems:
        raise InputError(*problems)
    note = Text(
        f"the rates rise slightly between close intensities; {ripples} were raised to level the curve.",
        f"las tasas suben un poco entre intensidades cercanas; se aumentaron {ripples} para nivelarlas.",
    )
    tabulated = tuple(sorted(groups)) if "period" in columns else ()
    return SiteHazard(name, tabulated, tuple(curves), notes=(note,) if ripples else ())


def unit_to_g(unit: str) -> float:
    try:
        return acceleration_unit(unit) / G
    except InputError as error:
        raise InputError(replace(error.problems[0], field="hazard_unit")) from None


def _points_by_period(
    columns: dict[str, Cells],
) -> tuple[dict[float, list[tuple[float, float, int]]], list[Problem]]:
    groups: dict[float, list[tuple[float, float, int]]] = {}
    problems = []
    for row, cells in enumerate(zip(*columns.values(), strict=True)):
        if all(map(_is_blank, cells)):
            continue
        point = {}
        for column, cell in zip(columns, cells, strict=True):
            try:
                point[column] = _number(cell)
            except InputError as error:
                problems.append(Problem(error.problems[0].text, row=row, column=column))
        if len(point) == len(columns):
            groups.setdefault(point.get("period", 0.0), []).append((point["intensity"], point["rate"], row))
    return groups, problems


def _is_blank(cell: object) -> bool:
    return cell is None or (isinstance(cell, str) and not cell.strip())


def _number(cell: object) -> float:
    if isinstance(cell, float) and math.isfinite(cell):
        value = float(cell)
    elif isinstance(cell, str) or cell is None:
        value = parse_number(cell or "")
    else:
        value = parse_number(str(cell), ".")
    if value < 0:
        raise InputError(Text(f"{value:g} cannot be negative.", f"{value:g} no puede ser negativo."))
    return value


def _without_ripples(y: Array, nu: Array) -> Array:
    """The lowest falling curve on or above the rates, if all their rises are ripples."""
    envelope = np.maximum.accumulate(nu[::-1])[::-1]
    rises = np.diff(nu) > 0
    close = np.all(y[1:][rises] <= _RIPPLE_SPACING * y[:-1][rises])
    return envelope if close and np.all(envelope <= _RIPPLE_RISE * nu) else nu
