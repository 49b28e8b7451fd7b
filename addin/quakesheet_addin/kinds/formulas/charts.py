"""Charts whose points are formulas."""

from collections.abc import Callable
from typing import Any

from quakesheet.text import Text
from quakesheet_addin.kinds.formulas import tables
from quakesheet_addin.kinds.formulas.damage import DRIFTS
from quakesheet_addin.layout import Axis, Charts, Series
from quakesheet_addin.layout.catalogue import Catalogue

words = Catalogue(__file__)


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


_INTENSITY = words.text("intensity")
_RATE = words.text("rate")
FIRST_ROW = Charts(
    (
        words.chart(
            "fragility_chart",
            Axis(_INTENSITY, low=0),
            Axis(words.text("probability_of_collapse_axis"), "0.0", low=0, high=1),
            (
                _series(*words.labelled("fitted"), "results_ok", 41, _fitted),
                _series(
                    *words.labelled("observed"),
                    "results_ok",
                    tables.MOST_RECORDS,
                    _table("sample", "intensity", "share", "sample_size"),
                    style="dots",
                    colour="orange",
                ),
            ),
        ),
        words.chart(
            "hazard_chart",
            Axis(_INTENSITY, log=True),
            Axis(_RATE, "0E+00", log=True),
            (
                _series(
                    *words.labelled("hazard"),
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
        words.chart(
            "drift_without_collapse_chart",
            Axis(words.text("peak_drift_axis"), low=0),
            Axis(_INTENSITY, low=0),
            (
                _drift(*words.labelled("low_drift"), -1, style="dashed", colour="grey"),
                _drift(*words.labelled("median_drift"), 0),
                _drift(*words.labelled("high_drift"), 1, style="dashed", colour="black"),
            ),
        ),
        words.chart(
            "how_often_each_drift_chart",
            Axis(words.text("peak_drift_axis"), low=0),
            Axis(_RATE, "0E+00", log=True),
            (
                _series(
                    *words.labelled("drift_hazard"),
                    "has_cost",
                    len(DRIFTS.rows),
                    _table(DRIFTS.name, "drift", "rate", str(len(DRIFTS.rows))),
                ),
            ),
        ),
    ),
    height=195,
)
