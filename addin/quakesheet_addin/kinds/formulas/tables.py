"""What the user pastes and types."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from quakesheet.units import CM, G
from quakesheet_addin.books.book import Value
from quakesheet_addin.functions.cells import is_not_finite
from quakesheet_addin.functions.slips import DIVERGED_DRIFT
from quakesheet_addin.layout import Dialect, Field, Number, Sheet
from quakesheet_addin.layout.catalogue import Catalogue
from quakesheet_addin.layout.fields import as_number, number
from quakesheet_addin.layout.units import AREA, GRAVITY, MONEY, PER_YEAR, RATIO, YEARS
from quakesheet_addin.parts.costs.costs import COSTS
from quakesheet_addin.parts.settings import AMOUNT

words = Catalogue(__file__)

MOST_RECORDS = 100
COLLAPSE_WORDS = ("collapse", "colapso")
UNITS_PER_G = {"g": 1.0, "cm/s2": G / CM, "m/s2": G}
EXAMPLE_PREFIX = "demo-"


@dataclass(frozen=True, kw_only=True)
class _DriftOrCollapse(Number):
    def parse(self, cell: Value, dialect: Dialect) -> Any:
        """The word for a collapse, infinity for a run that diverged, or else the drift."""
        if str(cell).lower() in COLLAPSE_WORDS:
            return cell
        if is_not_finite(cell) or abs(as_number(cell)) > DIVERGED_DRIFT:
            return math.inf
        return super().parse(cell, dialect)

    def cell(self, value: Any, dialect: Dialect) -> Value:
        """The formulas of every release understand “inf”."""
        if isinstance(value, str):
            return value
        return "inf" if value == math.inf else super().cell(value, dialect)


def _example_runs() -> Iterator[dict[str, Any]]:
    """Made-up curves that soften towards an intensity of their own."""
    curves = ((0.62, 21), (0.78, 18), (0.9, 23), (1.02, 19), (1.13, 17), (1.3, 20), (1.55, 16), (2.4, 15))
    for record, (strength, slope) in enumerate(curves, 1):
        for intensity in (0.1, 0.25, 0.4, 0.55, 0.7, 0.9, 1.1, 1.35, 1.6):
            drift = slope / 1000 * intensity + 0.022 * (intensity / strength) ** 4
            yield {"record": f"{EXAMPLE_PREFIX}{record}", "intensity": intensity, "drift": round(drift, 4)}
            if drift >= 0.04:
                break


def _example_rate(intensity: float) -> float:
    log = math.log(intensity / 0.1)
    return float(f"{0.04 * math.exp(-1.9 * log - 0.28 * log**2):.3g}")


_RECORD = (words.text("record"), words.text("its_name_or_number"))
_INTENSITY = words.text("intensity")
_SAME_MEASURE = words.text("same_measure")

HAZARD = words.table(
    "hazard",
    (
        number("intensity", _INTENSITY, words.text("intensity.help"), 1e-6, 1e5, width=30),
        words.number("rate", 0, 1e6, PER_YEAR, format="0.00E+00", width=19),
    ),
    example=[
        {"intensity": y, "rate": _example_rate(y)}
        for y in (0.01, 0.02, 0.05, 0.1, 0.15, 0.2, 0.3, 0.5, 0.7, 1, 1.5, 2, 3)
    ],
    rows=25,
    limit=200,
    live=True,
)
HAZARD_UNIT = words.choice("hazard_unit", {unit: unit for unit in UNITS_PER_G}, default="g")
HAZARD_YEARS = words.number("hazard_years", 0.01, 100_000, YEARS, optional=True)
IDA = words.table(
    "ida",
    (
        Field("record", *_RECORD, width=26),
        number("intensity", _INTENSITY, _SAME_MEASURE, 0, 20, GRAVITY, width=18),
        _DriftOrCollapse(*words.entry("drift"), unit=RATIO, low=0, high=1e6, width=18),
    ),
    example=list(_example_runs()),
    limit=5000,
    live=True,
)
COLLAPSES = words.table(
    "collapses",
    (
        Field("record", *_RECORD, optional=True, width=26),
        words.number("collapses.intensity", 0.0001, 20, GRAVITY, width=18),
        words.flag("collapsed", default=True, width=18),
    ),
    rows=30,
    limit=MOST_RECORDS,
    live=True,
)
STRIPES = words.table(
    "stripes",
    (
        number("intensity", _INTENSITY, _SAME_MEASURE, 0.0001, 20, GRAVITY, width=18),
        *(
            number(name, label, help, least, 1e6, whole=True, optional=True, width=18)
            for name, label, help, least in (
                ("analyses", words.text("analyses"), words.text("how_many_were_run"), 1),
                ("collapses", words.text("collapses"), words.text("count_not_share"), 0),
            )
        ),
        words.number("median", 1e-6, 0.25, RATIO, optional=True, width=18),
        words.number("dispersion", 0, 2, optional=True, width=18),
    ),
    rows=20,
    limit=40,
    live=True,
)
TABLES = (HAZARD, IDA, COLLAPSES, STRIPES)

BUILDING = words.form(
    "building",
    (
        words.number("yield_drift", 0.0001, 0.05, RATIO, default=0.005),
        words.number("collapse_drift", 0.001, 0.25, RATIO, default=0.04),
        words.number("initial_cost", 1000, 1e13, MONEY, format=AMOUNT, default=8e6),
        words.number("floor_area", 10, 1e6, AREA, format=AMOUNT, default=2500.0),
    ),
)
# The initial cost is typed, so the prices of materials play no part.
COST_FORMS = tuple(form for form in COSTS.forms if all(f.name != "concrete_price" for f in form.fields))

SHEET_OF = {
    HAZARD.name: words.sheet(
        "hazard_sheet",
        "input",
        (words.form("unit", (HAZARD_UNIT, HAZARD_YEARS)), HAZARD),
        widths=(30, 19, 8, 46),
    ),
    IDA.name: words.sheet("ida_sheet", "input", (IDA,)),
    COLLAPSES.name: words.sheet("collapses_sheet", "input", (COLLAPSES,)),
    STRIPES.name: words.sheet("stripes_sheet", "input", (STRIPES,)),
}
BUILDING_SHEET = Sheet(BUILDING.title, words.text("drifts_cost_and_size"), "input", (BUILDING,))
COSTS_SHEET = words.sheet("costs_sheet", "input", COST_FORMS)
SHEETS = (*SHEET_OF.values(), BUILDING_SHEET, COSTS_SHEET)
