"""Charts whose points are formulas."""

from collections.abc import Callable
from typing import Any

from quakesheet.text import Text
from quakesheet_addin.kinds.formulas import tables
from quakesheet_addin.kinds.formulas.damage import DRIFTS
from quakesheet_addin.layout import Axis, Chart, Charts, Series


def _series(
    name: str, label: Text, when: str, points: int, point: Callable[[int], tuple[str, str]], **look: Any
) -> Series:
    formulas = [(f"IF({when},{x},NA())", f"IF({when},{y},NA())") for x, y in map(point, range(1, points + 1))]
    return Series(name, label, points=points, formulas=formulas, **look)


def _at(name: str, row: int, last: str) -> str:
    """Rows past the table's end repeat its last, since a chart would draw an empty text as zero."""
    return f"INDEX({name},MIN({row},{last}))"


def _fitted(k: int) -> tuple[str, str]:
    score = f"({(k - 21) * 0.125:g})"
    return f"collapse_median*EXP({score}*collapse_dispersion)", f"NORMSDIST({score})"


def _drift(name: str, label: Text, score: int, **look: Any) -> Series:
    def point(k: int) -> tuple[str, str]:
        y, median, dispersion = (
            _at(f"demand.{c}", k, "demand_levels") for c in ("intensity", "median", "dispersion")
        )
        return f"{median}*EXP({score}*{dispersion})", y

    return _series(name, label, "has_cost", tables.STRIPES.limit, point, **look)


def _table(table: str, x: str, y: str, last: str) -> Callable[[int], tuple[str, str]]:
    return lambda k: (_at(f"{table}.{x}", k, last), _at(f"{table}.{y}", k, last))


_INTENSITY = Text("Intensity (g)", "Intensidad (g)")
_RATE = Text("Rate of exceedance (1/year)", "Tasa de excedencia (1/año)")
FIRST_ROW = Charts(
    (
        Chart(
            Text("Fragility", "Fragilidad"),
            Axis(_INTENSITY, low=0),
            Axis(Text("Probability of collapse", "Probabilidad de colapso"), "0.0", low=0, high=1),
            (
                _series("fitted", Text("Fitted", "Ajustada"), "results_ok", 41, _fitted),
                _series(
                    "observed",
                    Text("Observed", "Observada"),
                    "results_ok",
                    tables.MOST_RECORDS,
                    _table("sample", "intensity", "share", "sample_size"),
                    style="dots",
                    colour="orange",
                ),
            ),
        ),
        Chart(
            Text("Hazard", "Peligro"),
            Axis(_INTENSITY, log=True),
            Axis(_RATE, "0E+00", log=True),
            (
                _series(
                    "hazard",
                    Text("Hazard", "Peligro"),
                    "results_ok",
                    tables.HAZARD.limit,
                    _table("segments", "intensity", "rate", "hazard_points"),
                ),
            ),
        ),
    ),
    height=195,
)
SECOND_ROW = Charts(
    (
        Chart(
            Text("Drift without collapse", "Distorsión sin colapso"),
            Axis(Text("Peak drift", "Distorsión máxima"), low=0),
            Axis(_INTENSITY, low=0),
            (
                _drift("low_drift", Text("16 %", "16 %"), -1, style="dashed", colour="grey"),
                _drift("median_drift", Text("50 %", "50 %"), 0),
                _drift("high_drift", Text("84 %", "84 %"), 1, style="dashed", colour="black"),
            ),
        ),
        Chart(
            Text("How often each drift is exceeded", "Excedencia de cada distorsión"),
            Axis(Text("Peak drift", "Distorsión máxima"), low=0),
            Axis(_RATE, "0E+00", log=True),
            (
                _series(
                    "drift_hazard",
                    Text("Drift", "Distorsión"),
                    "has_cost",
                    len(DRIFTS.rows),
                    _table(DRIFTS.name, "drift", "rate", str(len(DRIFTS.rows))),
                ),
            ),
        ),
    ),
    height=195,
)
