"""The charts of each combination's cost, against its factors and its failure rate."""

from typing import Any

from quakesheet.text import Text
from quakesheet_addin.layout import Axis, Chart, Findings, Series

MOST_COMBINATIONS = 200


def _chart(name: str, title: Text, x: Axis) -> Chart:
    return Chart(
        title,
        x,
        Axis(Text("Total cost / code's initial cost", "Costo total / inicial del reglamento"), "0.00"),
        (
            Series(f"{name}_optimal", Text("Optimal", "Óptima"), "diamond", "green", 1),
            Series(f"{name}_admissible", Text("Admissible", "Admisible"), "dots", "blue", MOST_COMBINATIONS),
            Series(
                f"{name}_inadmissible", Text("Less safe", "Menos segura"), "dots", "grey", MOST_COMBINATIONS
            ),
            Series(f"{name}_code", Text("Code", "Reglamento"), "squares", "orange", 1),
        ),
    )


CHARTS = {
    name: _chart(name, title, axis)
    for name, title, axis in (
        (
            "dead",
            Text("Cost against the dead load factor", "Costo contra el factor de carga muerta"),
            Axis(Text("Dead load factor", "Factor de carga muerta")),
        ),
        (
            "live",
            Text("Cost against the live load factor", "Costo contra el factor de carga viva"),
            Axis(Text("Live load factor", "Factor de carga viva")),
        ),
        (
            "seismic",
            Text("Cost against the seismic factor", "Costo contra el factor de sismo"),
            Axis(Text("Seismic factor", "Factor de sismo")),
        ),
        (
            "failure_rate",
            Text("Cost against the failure rate", "Costo contra la tasa de falla"),
            Axis(Text("Mean failure rate (1/year)", "Tasa de falla media (1/año)"), "0E+00", log=True),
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
