"""The user's own ground-motion models."""

from collections.abc import Mapping
from typing import Any

from quakesheet.errors import InputError, Problem
from quakesheet.hazard import GroundMotionModel, own_model
from quakesheet.hazard.ground_motion import ANY, Range
from quakesheet.text import Text
from quakesheet_addin.layout import Choice, Form, Number, Sheet, Table, Unit
from quakesheet_addin.layout.units import NONE, SECOND
from quakesheet_addin.parts.settings import Words, number
from quakesheet_addin.parts.site.records import AccelerationUnit
from quakesheet_addin.trip import Inputs

KILOMETRE = Unit("km")
NAMES = {"own": Text("own", "propio"), **{f"own_{n}": Text(f"own {n}", f"propio {n}") for n in range(2, 10)}}
_TERMS = ("alpha_1", "alpha_2", "alpha_3", "alpha_4", "dispersion")


def period_column(**more: Any) -> Number:
    help = ("0 for the peak ground acceleration.", "0 para la aceleración máxima del terreno.")
    return number("period", ("Period", "Periodo"), help, 0, 20, SECOND, **more)


def _limit(name: str, label: Words, low: float, high: float, unit: Unit = NONE) -> Number:
    help = (
        "Optional. Earthquakes beyond it draw a warning.",
        "Opcional. Se advierte de los sismos que la rebasen.",
    )
    return number(f"own_{name}", label, help, low, high, unit, optional=True)


SCOPE = Form(
    Text("Unit and range", "Unidad e intervalo"),
    (
        AccelerationUnit(
            "own_model_unit",
            Text("Unit of Y", "Unidad de Y"),
            Text("That which the coefficients give.", "La que dan los coeficientes."),
            default="cm/s2",
        ),
        _limit("min_magnitude", ("Smallest magnitude", "Magnitud mínima"), 3, 9.5),
        _limit("max_magnitude", ("Largest magnitude", "Magnitud máxima"), 4, 9.6),
        _limit("min_distance", ("Shortest distance", "Distancia mínima"), 0, 1000, KILOMETRE),
        _limit("max_distance", ("Longest distance", "Distancia máxima"), 10, 3000, KILOMETRE),
    ),
)
COEFFICIENTS = Table(
    "own_models",
    Text("Coefficients", "Coeficientes"),
    Text(
        "ln Y = α1 + α2 M + α3 ln R + α4 R, with R the distance to the focus in km. One row for each model and "
        "period. For a model in log10 Y and log10 R, multiply α1, α2, α4 and σ by 2.303.",
        "ln Y = α1 + α2 M + α3 ln R + α4 R, con R la distancia al foco en km. Una fila por modelo y periodo. "
        "Si el modelo está en log10 Y y log10 R, multiplique α1, α2, α4 y σ por 2.303.",
    ),
    (
        Choice(
            "model",
            Text("Model", "Modelo"),
            Text(
                "As chosen on Sources; “own” if empty.", "El elegido en Fuentes; «propio» si se deja vacío."
            ),
            options=NAMES,
            default="own",
            width=16,
        ),
        period_column(),
        number("alpha_1", ("α1", "α1"), ("The constant.", "La constante."), -40, 40),
        number("alpha_2", ("α2", "α2"), ("Of the magnitude.", "De la magnitud."), 0, 5),
        number(
            "alpha_3", ("α3", "α3"), ("Of ln R; usually negative.", "De ln R; suele ser negativo."), -5, 1
        ),
        number("alpha_4", ("α4", "α4"), ("Of R; usually negative.", "De R; suele ser negativo."), -0.1, 0.01),
        number("dispersion", ("σ", "σ"), ("Of ln Y, not of log10 Y.", "De ln Y, no de log10 Y."), 0.1, 1.5),
    ),
    rows=20,
    limit=2000,
)
SHEET = Sheet(
    Text("Own models", "Modelos propios"),
    Text("Your own ground-motion models", "Modelos de atenuación propios"),
    "input",
    (SCOPE, COEFFICIENTS),
)


def by_period(found: dict[float, Any], row: Mapping[str, Any], value: Any) -> None:
    """Files the value under the row's period, which must be new."""
    if row["period"] in found:
        text = Text(
            "This period is listed twice. Keep one row.", "Este periodo está repetido. Deje una fila."
        )
        raise InputError(Problem(text, column="period"))
    found[row["period"]] = value


def read_models(inputs: Inputs) -> dict[str, GroundMotionModel]:
    tables: dict[str, dict[float, Any]] = {}

    def file(row: Mapping[str, Any]) -> None:
        by_period(tables.setdefault(row["model"], {}), row, tuple(row[term] for term in _TERMS))
        if row["alpha_3"] >= 0 and row["alpha_4"] >= 0 and (row["alpha_3"] or row["alpha_4"]):
            text = Text(
                "The motion grows with distance. Check the signs of α3 and α4.",
                "El movimiento crece con la distancia. Revise los signos de α3 y α4.",
            )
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
        text = Text("It must exceed the value above.", "Debe superar al valor de arriba.")
        raise InputError(Problem(text, f"own_max_{of}"))
    return low, high
