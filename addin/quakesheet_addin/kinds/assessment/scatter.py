"""The IDA's capacity beside the pushover's, with their scatter, by storey and for the roof."""

from dataclasses import replace
from typing import Any

from quakesheet.studies import Assessment
from quakesheet.studies.scatter import Capacities, mean_and_variation
from quakesheet.text import Text
from quakesheet_addin.kinds.assessment.uncertainty import FRAMES
from quakesheet_addin.layout import Choice, Field, Findings, Note, Number, Sheet, Table
from quakesheet_addin.layout.units import GRAVITY, STIFFNESS_PER_CM
from quakesheet_addin.parts.settings import DRIFT, figure

_METHODS = {"pushover": Text("pushover", "empujón"), "ida": Text("IDA", "ADI")}
_QUANTITIES = (
    figure(
        "stiffness",
        ("Stiffness", "Rigidez"),
        ("Initial: shear over displacement.", "Inicial: cortante entre desplazamiento."),
        "#,##0.0",
        STIFFNESS_PER_CM,
    ),
    figure(
        "yield_drift",
        ("Yield drift", "Distorsión de fluencia"),
        ("When the frame yields.", "Cuando fluye el marco."),
        DRIFT,
    ),
    figure(
        "collapse_drift",
        ("Collapse drift", "Distorsión de colapso"),
        ("Near collapse, or at the ultimate point.", "En el colapso incipiente o en el punto último."),
        DRIFT,
    ),
    figure(
        "ductility",
        ("Ductility", "Ductilidad"),
        ("Collapse over yield drift.", "Distorsión de colapso entre la de fluencia."),
        "0.0",
    ),
    figure(
        "yield_intensity",
        ("Yield intensity", "Intensidad de fluencia"),
        ("Of the frame. In a pushover, V / M1*.", "Del marco. En el empujón, V / M1*."),
        "0.000",
        GRAVITY,
    ),
    figure(
        "collapse_intensity",
        ("Collapse intensity", "Intensidad de colapso"),
        ("Of the frame. A pushover has none.", "Del marco. El empujón no la da."),
        "0.000",
        GRAVITY,
    ),
)


def _with_variation(quantity: Number) -> tuple[Number, Number]:
    label = quantity.label
    variation = figure(
        f"{quantity.name}_variation",
        (f"CoV, {label.en.lower()}", f"CV, {label.es.lower()}"),
        ("Standard deviation over mean.", "Desviación estándar entre media."),
        "0.00",
        width=10.5,
    )
    return replace(quantity, width=10.5), variation


SCATTER = Table(
    "scatter",
    Text("Means and coefficients of variation", "Medias y coeficientes de variación"),
    Text(
        "One frame's IDA scatters by record, simulated frames' pushovers by properties, and their IDA by both.",
        "El ADI de un marco varía por los registros; los empujones de los simulados, por las propiedades; y su "
        "ADI, por ambos.",
    ),
    (
        Field(
            "place",
            Text("Place", "Lugar"),
            Text(
                "The largest among the storeys, the roof, or a storey.",
                "El mayor de los pisos, la azotea o un piso.",
            ),
            width=9,
        ),
        replace(FRAMES, width=10),
        Choice(
            "method",
            Text("Method", "Método"),
            Text("Of analysis.", "De análisis."),
            options=_METHODS,
            width=9,
        ),
        *(column for quantity in _QUANTITIES for column in _with_variation(quantity)),
    ),
)
SHEET = Sheet(
    Text("Capacity", "Capacidad"),
    Text("Capacity by pushover and by IDA", "Capacidad según el empujón y el ADI"),
    "result",
    (
        Note(
            Text(
                "Drifts are those of each place when the whole frame yields and nears collapse; the roof's is over "
                "the building's height. The first-mode pushover yields at the corner of its two lines, and the "
                "IDA earlier, where its slope first changes. Intensities here are always Sa(T1, 5 %).",
                "Las distorsiones son las de cada lugar cuando todo el marco fluye y llega al colapso incipiente; "
                "la de azotea es entre la altura del edificio. El empujón según el primer modo fluye en el vértice "
                "de sus dos rectas, y el ADI antes, al cambiar su pendiente. "
                "Aquí la intensidad siempre es Sa(T1, 5 %).",
            )
        ),
        SCATTER,
    ),
)


def scatter_of(study: Assessment) -> Findings:
    storeys = range(1, len(study.inputs.building.storeys) + 1)
    places = (
        Text("largest", "máxima"),
        Text("roof", "azotea"),
        *(Text(f"storey {n}", f"piso {n}") for n in storeys),
    )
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
