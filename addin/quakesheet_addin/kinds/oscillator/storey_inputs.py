"""The shear building: its storeys, springs and damping."""

from collections.abc import Mapping
from typing import Any

from quakesheet.errors import InputError, Problem
from quakesheet.reliability.random_vibration import (
    Arctangent,
    BoucWen,
    Polynomial,
    ShearStorey,
    ShearSystem,
)
from quakesheet.reliability.random_vibration.springs import Spring
from quakesheet.text import Text
from quakesheet.units import TONNE_FORCE, G
from quakesheet_addin.kinds.oscillator.units import CUBIC, DASHPOT
from quakesheet_addin.layout import Choice, Form, Sheet, Table
from quakesheet_addin.layout.units import CENTIMETRE, FORCE, RATIO, STIFFNESS
from quakesheet_addin.parts.settings import number
from quakesheet_addin.trip import Inputs

LAW = Choice(
    "law",
    Text("Spring", "Resorte"),
    Text(
        "Cubic hardens and arctangent softens, both elastically. Bouc-Wen yields and dissipates energy.",
        "El cúbico se endurece y el arcotangente se ablanda, ambos elásticos. El de Bouc-Wen fluye y disipa energía.",
    ),
    options={
        "linear": Text("linear", "lineal"),
        "cubic": Text("cubic", "cúbico"),
        "arctan": Text("arctangent", "arcotangente"),
        "bouc_wen": "Bouc-Wen",
    },
    width=14,
)
WEIGHT = number("weight", ("Weight", "Peso"), ("Of the floor above.", "Del piso que soporta."), 1, 1e9, FORCE)
SPRING = (
    number(
        "stiffness",
        ("Stiffness", "Rigidez"),
        ("Initial, k. A cubic spring may have none.", "Inicial, k. Un resorte cúbico puede no tenerla."),
        0,
        1e12,
        STIFFNESS,
        optional=True,
    ),
    number(
        "strength",
        ("Strength", "Resistencia"),
        ("For arctangent and Bouc-Wen springs.", "Para resortes arcotangente y de Bouc-Wen."),
        0.01,
        1e10,
        FORCE,
        optional=True,
    ),
    number(
        "cubic",
        ("Cubic coefficient", "Coeficiente cúbico"),
        ("α of k x + α x³, for a cubic spring.", "α de k x + α x³, para un resorte cúbico."),
        1e-3,
        1e17,
        CUBIC,
        optional=True,
        width=16,
    ),
    number(
        "hardening",
        ("Hardening", "Rigidez posfluencia"),
        (
            "Bouc-Wen: the stiffness after yield over the initial one; 0.05 if empty.",
            "Bouc-Wen: la rigidez tras la fluencia entre la inicial; 0.05 si se deja vacía.",
        ),
        0,
        0.9,
        RATIO,
        optional=True,
        width=12,
    ),
    number(
        "sharpness",
        ("Sharpness", "Exponente"),
        (
            "Bouc-Wen: the exponent n. 1, if empty, yields gradually; 10 is nearly bilinear.",
            "Bouc-Wen: el exponente n. Con 1, o vacío, fluye gradualmente; con 10 es casi bilineal.",
        ),
        1,
        25,
        optional=True,
        width=11,
    ),
    number(
        "dashpot",
        ("Dashpot", "Amortiguador"),
        (
            "Viscous, across the storey. Empty to follow the damping ratio.",
            "Viscoso, del entrepiso. Vacío para usar la fracción de amortiguamiento.",
        ),
        1e-3,
        1e11,
        DASHPOT,
        optional=True,
        width=14,
    ),
)
THRESHOLD = number(
    "threshold",
    ("Threshold", "Umbral"),
    (
        "The displacement between floors, either way, whose crossings are counted.",
        "El desplazamiento de entrepiso, en cualquier sentido, cuyos cruces se cuentan.",
    ),
    0.001,
    10,
    CENTIMETRE,
    width=11,
)
STOREYS = Table(
    "shear_storeys",
    Text("Storeys", "Entrepisos"),
    Text(
        "One a row, from the ground up. Leave empty what a storey's spring does not use. Displacements are "
        "relative, between floors.",
        "Uno por fila, de abajo hacia arriba. Deje vacío lo que el resorte del entrepiso no usa. Los "
        "desplazamientos son relativos, entre pisos.",
    ),
    (LAW, WEIGHT, *SPRING, THRESHOLD),
    example=(
        {
            "law": "arctan",
            "weight": 100 * TONNE_FORCE,
            "stiffness": 400 * TONNE_FORCE,
            "strength": 30 * TONNE_FORCE,
            "threshold": 0.1,
        },
    ),
    rows=12,
    limit=60,
)
DAMPING = Form(
    Text("Damping", "Amortiguamiento"),
    (
        number(
            "storey_damping",
            ("Damping ratio", "Fracción de amortiguamiento"),
            (
                "Of the first mode. Storeys with no dashpot get one in proportion to their initial stiffness.",
                "Del primer modo. Los entrepisos sin amortiguador reciben uno proporcional a su rigidez inicial.",
            ),
            0.001,
            0.5,
            RATIO,
            default=0.05,
        ),
    ),
)
SHEET = Sheet(
    Text("Storeys", "Entrepisos"),
    Text("Random vibration: the shear building", "Vibración aleatoria: el edificio de cortante"),
    "input",
    (DAMPING, STOREYS),
)
# For each law its spring, the columns that it needs, and those that it may have.
_SPRINGS: dict[str, tuple[type[Spring], tuple[str, ...], tuple[str, ...]]] = {
    "linear": (Polynomial, ("stiffness",), ()),
    "cubic": (Polynomial, ("cubic",), ("stiffness",)),
    "arctan": (Arctangent, ("stiffness", "strength"), ()),
    "bouc_wen": (BoucWen, ("stiffness", "strength"), ("hardening", "sharpness")),
}
_NEEDED = Text(
    "This storey's spring needs a value above 0 here.",
    "El resorte de este entrepiso requiere aquí un valor mayor que 0.",
)
_UNUSED = Text(
    "This storey's spring does not use this. Empty it, or choose another spring.",
    "El resorte de este entrepiso no usa este dato. Vacíe la celda o elija otro resorte.",
)


def read_system(inputs: Inputs) -> ShearSystem:
    return ShearSystem(tuple(inputs.each_row(STOREYS.name, _storey)), inputs["storey_damping"])


def _storey(row: Mapping[str, Any]) -> ShearStorey:
    spring, needed, allowed = _SPRINGS[row["law"]]
    given = {field.name: row[field.name] for field in SPRING[:-1] if row.get(field.name) is not None}
    problems = [Problem(_NEEDED, column=name) for name in needed if not given.get(name)]
    problems += [Problem(_UNUSED, column=name) for name in given if name not in (*needed, *allowed)]
    if problems:
        raise InputError(*problems)
    return ShearStorey(row["weight"] / G, spring(**given), row["threshold"], row.get("dashpot"))
