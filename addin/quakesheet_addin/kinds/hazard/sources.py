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
from quakesheet_addin.layout import Number
from quakesheet_addin.layout.catalogue import Catalogue
from quakesheet_addin.layout.fields import number
from quakesheet_addin.layout.units import PER_YEAR, YEARS
from quakesheet_addin.trip import Inputs

words = Catalogue(__file__)

MODELS: dict[str, Text | str] = {
    "arroyo_2010": "Arroyo 2010",
    "garcia_2005": "García 2005",
    "jaimes_2020": "Jaimes 2020",
    "sadigh_1997": "Sadigh 1997",
    "sadigh_1997_reverse": words.text("models.sadigh_1997_reverse"),
    **own_models.NAMES,
}


def _optional(name: str, label: Text, help: Text, low: float, high: float, **more: Any) -> Number:
    return number(name, label, help, low, high, optional=True, **{"width": 10, **more})


def _example(name: str, model: str, law: str, depth: float, *numbers: float, **more: float) -> Row:
    seismicity = dict(zip(("rate", "min_magnitude", "max_magnitude"), numbers, strict=True))
    return {"name": name, "model": model, "law": law, "depth": depth, **seismicity, **more}


SOURCES = words.table(
    "sources",
    (
        words.field("name", width=17),
        words.choice("model", MODELS, width=19),
        words.choice("law", ("cutoff", "truncated", "characteristic"), width=14),
        words.number("rate", 1e-7, 200, PER_YEAR, width=10),
        words.number("min_magnitude", 3, 9.5, width=9),
        words.number("max_magnitude", 4, 9.6, width=9),
        _optional(*words.entry("beta"), 0.1, 5),
        _optional(*words.entry("b_value"), 0.05, 2),
        _optional(*words.entry("mean_magnitude"), 4, 9.6, width=11),
        _optional(*words.entry("elapsed_years"), 1, 900, unit=YEARS, width=12),
        _optional(*words.entry("magnitude_deviation"), 0.01, 1.5, width=11),
        words.number("depth", 1, 300, KILOMETRE, width=12),
        *coordinates(optional=True, width=10),
        _optional(*words.entry("radius"), 0.1, 1000, unit=KILOMETRE, width=8),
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
SHEETS = (words.sheet("sources_sheet", "input", (SOURCES,)), outlines.SHEET, own_models.SHEET)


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
            raise fault("name", words.text("another_source_has_this_name"))
        names.add(name)
        outline = outlines.outline(row, polygons.get(name))
        return Source(row["name"], outline, row["depth"], _law(row), _model(row, models))

    return tuple(inputs.each_row(SOURCES.name, source))


def _law(row: Row) -> MagnitudeLaw:
    common = row["rate"], row["min_magnitude"], row["max_magnitude"]
    # The whole Earth has about this many.
    if row["rate"] > 10 ** (8 - row["min_magnitude"]):
        raise fault("rate", words.text("no_source_breaks_so_often"))
    this_law = words.text("this_magnitude_law")
    if row["law"] != "characteristic":
        refuse_filled(row, ("mean_magnitude", "elapsed_years", "magnitude_deviation"), this_law)
        if (row["beta"] is None) == (row["b_value"] is None):
            raise fault("beta", words.text("give_either_beta_or_b"))
        law = CutOffLaw if row["law"] == "cutoff" else TruncatedLaw
        return law(*common, row["beta"] or row["b_value"] * math.log(10))
    refuse_filled(row, ("beta", "b_value"), this_law)
    if (row["mean_magnitude"] is None) == (row["elapsed_years"] is None):
        raise fault("mean_magnitude", words.text("give_either_mean_magnitude_or_time"))
    if row["magnitude_deviation"] is None:
        raise fault("magnitude_deviation", words.text("characteristic_law_needs_it"))
    mean = row["mean_magnitude"] or expected_magnitude(row["elapsed_years"])
    return CharacteristicLaw(*common, mean, row["magnitude_deviation"])


def _model(row: Row, models: Mapping[str, GroundMotionModel]) -> GroundMotionModel:
    if row["model"] not in models:
        raise fault("model", words.text("this_model_has_no_coefficients"))
    return models[row["model"]]
