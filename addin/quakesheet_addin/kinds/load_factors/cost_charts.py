"""The charts of each combination's cost, against its factors and its failure rate."""

from typing import Any

from quakesheet.text import Text
from quakesheet_addin.layout import Axis, Chart, Findings, Series
from quakesheet_addin.layout.catalogue import Catalogue

words = Catalogue(__file__)

MOST_COMBINATIONS = 200


def _chart(name: str, title: Text, x: Axis) -> Chart:
    return Chart(
        title,
        x,
        Axis(words.text("total_cost_code_initial_axis"), "0.00"),
        (
            Series(f"{name}_optimal", words.text("optimal"), "diamond", "green", 1),
            Series(f"{name}_admissible", words.text("admissible"), "dots", "blue", MOST_COMBINATIONS),
            Series(f"{name}_inadmissible", words.text("less_safe"), "dots", "grey", MOST_COMBINATIONS),
            Series(f"{name}_code", words.text("code"), "squares", "orange", 1),
        ),
    )


CHARTS = {
    name: _chart(name, title, axis)
    for name, title, axis in (
        ("dead", words.text("cost_against_dead_load_factor"), Axis(words.text("dead_load_factor_axis"))),
        ("live", words.text("cost_against_live_load_factor"), Axis(words.text("live_load_factor_axis"))),
        ("seismic", words.text("cost_against_seismic_factor"), Axis(words.text("seismic_factor_axis"))),
        (
            "failure_rate",
            words.text("cost_against_failure_rate"),
            Axis(words.text("mean_failure_rate_1_axis"), "0E+00", log=True),
        ),
    )
}


def cost_charts_of(rows: list[dict[str, Any]]) -> Findings:
    """From the rows of the table of combinations."""
    chosen = {
        status: [row for row in rows[1:] if row["status"] == status]
        for status in ("admissible", "inadmissible")
    }
    chosen |= {"code": rows[:1], "optimal": [row for row in rows if row["status"] == "optimal"]}
    curves = {
        f"{x}_{status}": [([row[x] for row in group], [row["relative_cost"] for row in group])]
        for x in CHARTS
        for status, group in chosen.items()
    }
    return Findings(curves=curves)
