"""The IDA's capacity beside the pushover's, with their scatter, by storey and for the roof."""

from dataclasses import replace
from typing import Any, NamedTuple

from quakesheet.studies import Assessment
from quakesheet.studies.scatter import Capacities, mean_and_variation
from quakesheet.text import Text
from quakesheet_addin.kinds.assessment.uncertainty import FRAMES
from quakesheet_addin.layout import Findings, Number
from quakesheet_addin.layout.catalogue import Catalogue
from quakesheet_addin.layout.fields import figure
from quakesheet_addin.layout.results import Results
from quakesheet_addin.layout.units import GRAVITY, STIFFNESS_PER_CM
from quakesheet_addin.parts.settings import DRIFT

words = Catalogue(__file__)


class _Row(NamedTuple):
    place: Text
    place_index: int
    frames: str
    method: str
    capacities: Capacities


_ROW = Results[_Row]()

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
    """The columns of the mean and of the coefficient of variation of the `Capacities` field of that name."""

    def statistics(row: _Row) -> tuple[Any, Any]:
        return mean_and_variation(getattr(row.capacities, quantity.name)[:, row.place_index])

    label = quantity.label
    variation = figure(
        f"{quantity.name}_variation",
        words.text("variation.label", of=Text(label.en.lower(), label.es.lower())),
        words.text("variation.help"),
        "0.00",
        width=10.5,
    )
    return _ROW.add(replace(quantity, width=10.5), lambda r: statistics(r)[0]), _ROW.add(
        variation, lambda r: statistics(r)[1]
    )


SCATTER = words.table(
    "scatter",
    (
        _ROW.add(words.field("place", width=9), lambda r: r.place),
        _ROW.add(replace(FRAMES, width=10), lambda r: r.frames),
        _ROW.add(words.choice("method", _METHODS, width=9), lambda r: r.method),
        *(column for quantity in _QUANTITIES for column in _with_variation(quantity)),
    ),
)
SHEET = words.sheet("capacity_sheet", "result", (words.note("scatter_note"), SCATTER))


def scatter_of(study: Assessment) -> Findings:
    storeys = range(1, len(study.inputs.building.storeys) + 1)
    places = (words.text("largest"), words.text("roof"), *(words.text("storey_n", n=n) for n in storeys))
    scatters = {study.inputs.conditions.model.properties: study.scatter, "simulated": study.simulated_scatter}
    rows = [
        _Row(place, index, frames, method, getattr(scatter, method))
        for index, place in enumerate(places)
        for frames, scatter in scatters.items()
        if scatter
        for method in _METHODS
    ]
    return Findings(tables={SCATTER.name: _ROW.rows(rows)})
