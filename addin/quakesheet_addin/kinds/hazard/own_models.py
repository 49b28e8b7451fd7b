"""The user's own ground-motion models."""

from collections.abc import Mapping
from typing import Any

from quakesheet.errors import InputError, Problem
from quakesheet.hazard import GroundMotionModel, own_model
from quakesheet.hazard.ground_motion import ANY, Range
from quakesheet.text import Text
from quakesheet_addin.layout import Number, Unit
from quakesheet_addin.layout.catalogue import Catalogue
from quakesheet_addin.layout.fields import number
from quakesheet_addin.layout.units import NONE, SECOND
from quakesheet_addin.parts.site.records import AccelerationUnit
from quakesheet_addin.trip import Inputs

words = Catalogue(__file__)

KILOMETRE = Unit("km")
NAMES = {"own": words.text("names.own"), **{f"own_{n}": words.text("own_n", n=n) for n in range(2, 10)}}
_TERMS = ("alpha_1", "alpha_2", "alpha_3", "alpha_4", "dispersion")


def period_column(**more: Any) -> Number:
    help = words.text("period_column.help")
    return words.number("period", 0, 20, SECOND, **more, help=help)


def _limit(name: str, label: Text, low: float, high: float, unit: Unit = NONE) -> Number:
    help = words.text("limit.help")
    return number(f"own_{name}", label, help, low, high, unit, optional=True)


SCOPE = words.form(
    "unit_and_range",
    (
        AccelerationUnit(*words.entry("own_model_unit"), default="cm/s2"),
        _limit(*words.labelled("min_magnitude"), 3, 9.5),
        _limit(*words.labelled("max_magnitude"), 4, 9.6),
        _limit(*words.labelled("min_distance"), 0, 1000, KILOMETRE),
        _limit(*words.labelled("max_distance"), 10, 3000, KILOMETRE),
    ),
)
COEFFICIENTS = words.table(
    "own_models",
    (
        words.choice("model", NAMES, default="own", width=16),
        period_column(),
        words.number("alpha_1", -40, 40),
        words.number("alpha_2", 0, 5),
        words.number("alpha_3", -5, 1),
        words.number("alpha_4", -0.1, 0.01),
        words.number("dispersion", 0.1, 1.5),
    ),
    rows=20,
    limit=2000,
)
SHEET = words.sheet("own_models_sheet", "input", (SCOPE, COEFFICIENTS))


def by_period(found: dict[float, Any], row: Mapping[str, Any], value: Any) -> None:
    """Files the value under the row's period, which must be new."""
    if row["period"] in found:
        text = words.text("this_period_is_listed_twice")
        raise InputError(Problem(text, column="period"))
    found[row["period"]] = value


def read_models(inputs: Inputs) -> dict[str, GroundMotionModel]:
    tables: dict[str, dict[float, Any]] = {}

    def file(row: Mapping[str, Any]) -> None:
        by_period(tables.setdefault(row["model"], {}), row, tuple(row[term] for term in _TERMS))
        if row["alpha_3"] >= 0 and row["alpha_4"] >= 0 and (row["alpha_3"] or row["alpha_4"]):
            text = words.text("motion_grows_with_distance")
            raise InputError(Problem(text, column="alpha_3"))

    inputs.each_row(COEFFICIENTS.name, file)
    ranges = _range(inputs, "magnitude"), _range(inputs, "distance")
    label = inputs.dialect.say
    return {
        key: own_model(label(NAMES[key]), rows, inputs["own_model_unit"], *ranges)
        for key, rows in tables.items()
    }


def _range(inputs: Inputs, of: str) -> Range:
    low, high = inputs[f"own_min_{of}"] or ANY[0], inputs[f"own_max_{of}"] or ANY[1]
    if low >= high:
        text = words.text("it_must_exceed_value_above")
        raise InputError(Problem(text, f"own_max_{of}"))
    return low, high
