"""The sheets that describe the sources: their seismicity, and the model and outline of each."""

import math
from collections.abc import Mapping
from typing import Any

from quakesheet.hazard import (
    GROUND_MOTION_MODELS,
    CharacteristicLaw,
    CutOffLaw,
    GroundMotionModel,
    Source,
    TruncatedLaw,
    expected_magnitude,
)
from quakesheet.hazard.magnitudes import MagnitudeLaw
from quakesheet.text import Text
from quakesheet.textfile import fold
from quakesheet_addin.kinds.hazard import outlines, own_models
from quakesheet_addin.kinds.hazard.outlines import Row, coordinates, fault, refuse_filled
from quakesheet_addin.kinds.hazard.own_models import KILOMETRE
from quakesheet_addin.layout import Choice, Field, Number, Sheet, Table
from quakesheet_addin.layout.units import PER_YEAR, YEARS
from quakesheet_addin.parts.settings import Words, number
from quakesheet_addin.trip import Inputs

MODELS: dict[str, Text | str] = {
    "arroyo_2010": "Arroyo 2010",
    "garcia_2005": "García 2005",
    "jaimes_2020": "Jaimes 2020",
    "sadigh_1997": "Sadigh 1997",
    "sadigh_1997_reverse": Text("Sadigh 1997 reverse", "Sadigh 1997 inversa"),
    **own_models.NAMES,
}


def _optional(name: str, label: Words, help: Words, low: float, high: float, **more: Any) -> Number:
    return number(name, label, help, low, high, optional=True, **{"width": 10, **more})


def _example(name: str, model: str, law: str, depth: float, *numbers: float, **more: float) -> Row:
    seismicity = dict(zip(("rate", "min_magnitude", "max_magnitude"), numbers, strict=True))
    return {"name": name, "model": model, "law": law, "depth": depth, **seismicity, **more}


SOURCES = Table(
    "sources",
    Text("Sources", "Fuentes"),
    Text(
        "One source a row. The Gutenberg-Richter laws, cut-off and truncated, need β or b. The characteristic "
        "law needs a deviation, and its mean or the years elapsed. A point needs its longitude and latitude, "
        "a circle its radius too, and a polygon its rows on Vertices. The example's sources are made up.",
        "Una fuente por fila. Las leyes de Gutenberg-Richter, con corte y truncada, requieren β o b. La ley "
        "característica requiere la desviación, y la media o los años transcurridos. Un punto requiere "
        "longitud y latitud; un círculo, además el radio; un polígono, sus filas en Vértices. Las fuentes del "
        "ejemplo son ficticias.",
    ),
    (
        Field(
            "name", Text("Name", "Nombre"), Text("Different for each.", "Distinto para cada una."), width=17
        ),
        Choice(
            "model",
            Text("Ground-motion model", "Modelo de atenuación"),
            Text(
                "Arroyo for the subduction interface, García or Jaimes for the slab, Sadigh for the shallow "
                "crust, or one of your own.",
                "Arroyo para sismos interplaca, García o Jaimes para intraplaca de profundidad intermedia, "
                "Sadigh para corticales, o uno propio.",
            ),
            options=MODELS,
            width=19,
        ),
        Choice(
            "law",
            Text("Magnitude law", "Ley de magnitudes"),
            Text(
                "Cut-off lumps the remaining rate at the largest magnitude; truncated tapers to it.",
                "Con corte, la tasa restante se concentra en la magnitud máxima; truncada, decae hasta ella.",
            ),
            options={
                "cutoff": Text("cut-off", "con corte"),
                "truncated": Text("truncated", "truncada"),
                "characteristic": Text("characteristic", "característica"),
            },
            width=14,
        ),
        number(
            "rate",
            ("Rate λ0", "Tasa λ0"),
            (
                "Of earthquakes of the smallest magnitude or more, in the whole source. Not a return period.",
                "De sismos de magnitud mínima o mayor, en toda la fuente. No es un periodo de retorno.",
            ),
            1e-7,
            200,
            PER_YEAR,
            width=10,
        ),
        number(
            "min_magnitude",
            ("Smallest M0", "M0 mínima"),
            ("Moment magnitude.", "Magnitud de momento."),
            3,
            9.5,
            width=9,
        ),
        number(
            "max_magnitude",
            ("Largest Mu", "Mu máxima"),
            ("Moment magnitude.", "Magnitud de momento."),
            4,
            9.6,
            width=9,
        ),
        _optional(
            "beta",
            ("Slope β", "Pendiente β"),
            ("In natural logarithms: 2.303 b.", "En logaritmos naturales: 2.303 b."),
            0.1,
            5,
        ),
        _optional(
            "b_value",
            ("Or slope b", "O pendiente b"),
            ("In place of β; near 1.", "En lugar de β; cercana a 1."),
            0.05,
            2,
        ),
        _optional(
            "mean_magnitude",
            ("Mean magnitude", "Magnitud media"),
            ("Of the characteristic law.", "De la ley característica."),
            4,
            9.6,
            width=11,
        ),
        _optional(
            "elapsed_years",
            ("Or time elapsed", "O tiempo transcurrido"),
            (
                "Since the last characteristic earthquake, t. It gives E(M) = 5.36 + 1.43 log10 t.",
                "Desde el último sismo característico, t. Da E(M) = 5.36 + 1.43 log10 t.",
            ),
            1,
            900,
            unit=YEARS,
            width=12,
        ),
        _optional(
            "magnitude_deviation",
            ("Deviation σ", "Desviación σ"),
            ("Of the characteristic law's magnitude.", "De la magnitud, en la ley característica."),
            0.01,
            1.5,
            width=11,
        ),
        number(
            "depth",
            ("Depth", "Profundidad"),
            ("Of every focus.", "De todos los focos."),
            1,
            300,
            KILOMETRE,
            width=12,
        ),
        *coordinates(optional=True, width=10),
        _optional(
            "radius",
            ("Radius", "Radio"),
            ("Of a circular area; empty for a point.", "De un área circular; vacío para un punto."),
            0.1,
            1000,
            unit=KILOMETRE,
            width=8,
        ),
    ),
    example=(
        _example("Costa M5-7", "arroyo_2010", "truncated", 20, 2.0, 5, 7, beta=1.8),
        _example(
            "Costa M7-8",
            "arroyo_2010",
            "characteristic",
            20,
            0.05,
            7,
            8,
            mean_magnitude=7.5,
            magnitude_deviation=0.3,
        ),
        _example("Cocos", "jaimes_2020", "truncated", 60, 0.6, 5, 7.9, beta=1.7),
        _example(
            "Local",
            "sadigh_1997",
            "cutoff",
            10,
            0.02,
            5,
            6.5,
            b_value=0.9,
            longitude=-98.3,
            latitude=19.1,
            radius=60,
        ),
    ),
    rows=20,
    limit=1000,
)
SHEETS = (
    Sheet(Text("Sources", "Fuentes"), Text("Seismic sources", "Fuentes sísmicas"), "input", (SOURCES,)),
    outlines.SHEET,
    own_models.SHEET,
)


def keeps_the_example(inputs: Inputs) -> bool:
    """Whether a source still has the example's name and rate."""
    made_up = {(row["name"], row["rate"]) for row in SOURCES.example}
    return any((row["name"], row["rate"]) in made_up for row in inputs[SOURCES.name])


def read_sources(inputs: Inputs) -> tuple[Source, ...]:
    own, polygons = inputs.gather(
        own_models.read_models, lambda _: outlines.read_polygons(inputs, inputs[SOURCES.name])
    )
    models, names = {**GROUND_MOTION_MODELS, **own}, set()

    def source(row: Row) -> Source:
        name = fold(row["name"])
        if name in names:
            raise fault(
                "name", "Another source has this name. Change one.", "Otra fuente se llama igual. Cambie una."
            )
        names.add(name)
        outline = outlines.outline(row, polygons.get(name))
        return Source(row["name"], outline, row["depth"], _law(row), _model(row, models))

    return tuple(inputs.each_row(SOURCES.name, source))


def _law(row: Row) -> MagnitudeLaw:
    common = row["rate"], row["min_magnitude"], row["max_magnitude"]
    # The whole Earth has about this many.
    if row["rate"] > 10 ** (8 - row["min_magnitude"]):
        raise fault(
            "rate",
            "No source breaks so often with these magnitudes. Give the annual rate: 1 / return period.",
            "Ninguna fuente produce tantos sismos de estas magnitudes. Dé la tasa anual: 1 / periodo de retorno.",
        )
    this_law = Text("this magnitude law", "esta ley de magnitudes")
    if row["law"] != "characteristic":
        refuse_filled(row, ("mean_magnitude", "elapsed_years", "magnitude_deviation"), this_law)
        if (row["beta"] is None) == (row["b_value"] is None):
            raise fault("beta", "Give either β or b, and only one.", "Dé β o b, solo una de las dos.")
        law = CutOffLaw if row["law"] == "cutoff" else TruncatedLaw
        return law(*common, row["beta"] or row["b_value"] * math.log(10))
    refuse_filled(row, ("beta", "b_value"), this_law)
    if (row["mean_magnitude"] is None) == (row["elapsed_years"] is None):
        raise fault(
            "mean_magnitude",
            "Give either the mean magnitude or the time elapsed, and only one.",
            "Dé la magnitud media o el tiempo transcurrido, solo uno de los dos.",
        )
    if row["magnitude_deviation"] is None:
        raise fault(
            "magnitude_deviation",
            "The characteristic law needs it. Fill it in.",
            "La ley característica la requiere. Escríbala.",
        )
    mean = row["mean_magnitude"] or expected_magnitude(row["elapsed_years"])
    return CharacteristicLaw(*common, mean, row["magnitude_deviation"])


def _model(row: Row, models: Mapping[str, GroundMotionModel]) -> GroundMotionModel:
    if row["model"] not in models:
        raise fault(
            "model",
            "This model has no coefficients. Type them on the sheet Own models.",
            "Este modelo no tiene coeficientes. Escríbalos en la hoja Modelos propios.",
        )
    return models[row["model"]]
