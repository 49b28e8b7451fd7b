"""The charts of each combination's cost, against its factors and its failure rate."""

from typing import Any

from quakesheet_addin.layout import Axis, Chart, Series
from quakesheet_addin.layout.catalogue import Catalogue
from quakesheet_addin.layout.results import Curves, Results, Rows

words = Catalogue(__file__)

CHARTED = Results[Rows]()

MOST_COMBINATIONS = 200
_STATUSES = words.options("statuses", "optimal", "admissible", "inadmissible", "code")
_TITLES = words.options("titles", "dead", "live", "seismic", "failure_rate")
_AXES = words.options("axes", *_TITLES)


def _with_status(status: str, rows: Rows) -> Rows:
    """The first row is the code's combination. It has a series of its own, and may also be the optimum."""
    if status == "code":
        return rows[:1]
    return [row for row in (rows if status == "optimal" else rows[1:]) if row["status"] == status]


def _chart(column: str, **axis: Any) -> Chart:
    """Relative cost against a column of the table of combinations."""

    def series(status: str, *style: Any) -> Series:
        def points(rows: Rows) -> Curves:
            chosen = _with_status(status, rows)
            return [([row[column] for row in chosen], [row["relative_cost"] for row in chosen])]

        return CHARTED.series(Series(f"{column}_{status}", _STATUSES[status], *style), points)

    return Chart(
        _TITLES[column],
        Axis(_AXES[column], **axis),
        Axis(words.text("cost_axis"), "0.00"),
        (
            series("optimal", "diamond", "green", 1),
            series("admissible", "dots", "blue", MOST_COMBINATIONS),
            series("inadmissible", "dots", "grey", MOST_COMBINATIONS),
            series("code", "squares", "orange", 1),
        ),
    )


CHARTS = {load: _chart(load) for load in ("dead", "live", "seismic")}
CHARTS["failure_rate"] = _chart("failure_rate", format="0E+00", log=True)
