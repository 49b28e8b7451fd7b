"""Hazard curves from a long table: one row for each point."""

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from quakesheet.errors import InputError, Problem
from quakesheet.hazard.curve import HazardCurve
from quakesheet.hazard.probabilities import (
    ASK_YEARS,
    annual_rates,
    check_years,
    common_ceiling,
    seems_probabilities,
)
from quakesheet.hazard.site import SiteHazard
from quakesheet.text import Text
from quakesheet.textfile import parse_number
from quakesheet.units import Array, G, acceleration_unit

Cells = Sequence[float | str | None] | Array

# Finely sampled curves carry numerical ripples: a rise of up to 10 % between intensities within 2 %.
_RIPPLE_RISE, _RIPPLE_SPACING = 1.10, 1.02


def hazard_from_table(
    periods: Cells | None,
    intensities: Cells,
    rates: Cells,
    name: str,
    unit: str = "g",
    years: float | None = None,
) -> SiteHazard:
    """Rows may come in any order, and blank ones are skipped. With no period at all it is a single curve.

    With `years`, the rates are probabilities of exceedance in that time. Without, a curve that levels off just
    under 1 is refused. Each problem carries its `row` and its `column`: "period", "intensity" or "rate".
    """
    check_years(years)
    site = tabulated_site(periods, intensities, rates, name, unit, years)
    if years is None and (top := common_ceiling([(curve.intensities, curve.rates) for curve in site.curves])):
        cause = seems_probabilities(top)
        text = Text(
            f"{cause.en} {ASK_YEARS.en} If they are rates, delete the points where it is level.",
            f"{cause.es} {ASK_YEARS.es} Si son tasas, borre los puntos donde es plana.",
        )
        raise InputError(Problem(text, column="rate"))
    return site


def tabulated_site(
    periods: Cells | None,
    intensities: Cells,
    rates: Cells,
    name: str,
    unit: str = "g",
    years: float | None = None,
) -> SiteHazard:
    """As `hazard_from_table`, for values of which it is known whether they are rates."""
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
    notes: list[Text] = []
    for period, points in sorted(groups.items()):
        y, nu, rows = np.array(sorted(points)).T
        if years is not None:
            _check_probabilities(nu, rows)
            nu, certain = annual_rates(y * to_g, nu, years, period if "period" in columns else None)
            y, rows = y[-len(nu) :], rows[-len(nu) :]
            notes += certain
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
    return SiteHazard(name, tabulated, tuple(curves), notes=(*notes, note) if ripples else tuple(notes))


def unit_to_g(unit: str) -> float:
    try:
        return acceleration_unit(unit) / G
    except InputError as error:
        raise InputError(replace(error.problems[0], field="hazard_unit")) from None


def _check_probabilities(chances: Array, rows: Array) -> None:
    if (largest := chances.max()) > 1:
        text = Text(
            f"{largest:g} is above 1, so it is no probability. For annual rates leave the years blank; divide "
            "per cent by 100.",
            f"{largest:g} es mayor que 1 y no es una probabilidad. Con tasas anuales deje los años en blanco; "
            "divida los porcentajes entre 100.",
        )
        raise InputError(Problem(text, row=int(rows[chances.argmax()]), column="rate"))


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
