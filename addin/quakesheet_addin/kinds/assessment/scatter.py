"""The IDA's capacity beside the pushover's, with their scatter, by storey and for the roof."""

from dataclasses import replace
from typing import Any

from quakesheet.studies import Assessment
from quakesheet.studies.scatter import Capacities, mean_and_variation
from quakesheet.text import Text
from quakesheet_addin.kinds.assessment.uncertainty import FRAMES
from quakesheet_addin.layout import Findings, Number
from quakesheet_addin.layout.catalogue import Catalogue
from quakesheet_addin.layout.fields import figure
from quakesheet_addin.layout.units import GRAVITY, STIFFNESS_PER_CM
from quakesheet_addin.parts.settings import DRIFT

words = Catalogue(__file__)

_METHODS = words.options("methods", "pushover", "ida")
_QUANTITIES = (
    words.figure("stiffness", "#,##0.0", STIFFNESS_PER_CM),
    words.figure("yield_drift", DRIFT),
    words.figure("collapse_drift", DRIFT),
    words.figure("ductility", "0.0"),
    words.figure("yield_intensity", "0.000", GRAVITY),
    words.figure("collapse_intensity", "0.000", GRAVITY),
)


def _with_variation(quantity: Number) -> tuple[Number, Number]:
    label = quantity.label
    variation = figure(
        f"{quantity.name}_variation",
        Text(f"CoV, {label.en.lower()}", f"CV, {label.es.lower()}"),
        words.text("variation.help"),
        "0.00",
        width=10.5,
    )
    return replace(quantity, width=10.5), variation


SCATTER = words.table(
    "scatter",
    (
        words.field("place", width=9),
        replace(FRAMES, width=10),
        words.choice("method", _METHODS, width=9),
        *(column for quantity in _QUANTITIES for column in _with_variation(quantity)),
    ),
)
SHEET = words.sheet("capacity_sheet", "result", (words.note("drifts_are_those_of_each_place"), SCATTER))


def scatter_of(study: Assessment) -> Findings:
    storeys = range(1, len(study.inputs.building.storeys) + 1)
    places = (words.text("largest"), words.text("roof"), *(words.text("storey_n", n=n) for n in storeys))
    scatters = {study.inputs.conditions.model.properties: study.scatter, "simulated": study.simulated_scatter}
    rows = [
        {"place": place, "frames": frames, "method": method} | _figures(getattr(scatter, method), index)
        for index, place in enumerate(places)
        for frames, scatter in scatters.items()
        if scatter
        for method in _METHODS
    ]
    return Findings(tables={SCATTER.name: rows})


def _figures(capacities: Capacities, place: int) -> dict[str, Any]:
    row = {}
    for name in (quantity.name for quantity in _QUANTITIES):
        row[name], row[f"{name}_variation"] = mean_and_variation(getattr(capacities, name)[:, place])
    return row
