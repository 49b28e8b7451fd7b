"""The shear building: its storeys, springs and damping."""

from collections.abc import Mapping
from typing import Any

from quakesheet.errors import InputError, Problem
from quakesheet.reliability.random_vibration import Arctangent, BoucWen, Polynomial, ShearStorey, ShearSystem
from quakesheet.reliability.random_vibration.springs import Spring
from quakesheet.units import TONNE_FORCE, G
from quakesheet_addin.kinds.oscillator.units import CUBIC, DASHPOT
from quakesheet_addin.layout.catalogue import Catalogue
from quakesheet_addin.layout.units import CENTIMETRE, FORCE, RATIO, STIFFNESS
from quakesheet_addin.trip import Inputs

words = Catalogue(__file__)

LAW = words.choice(
    "law",
    {
        "linear": words.text("law.linear"),
        "cubic": words.text("law.cubic"),
        "arctan": words.text("law.arctan"),
        "bouc_wen": "Bouc-Wen",
    },
    width=14,
)
WEIGHT = words.number("weight", 1, 1e9, FORCE)
LAW_PROPERTIES = (
    words.number("stiffness", 0, 1e12, STIFFNESS, optional=True),
    words.number("strength", 0.01, 1e10, FORCE, optional=True),
    words.number("cubic", 1e-3, 1e17, CUBIC, optional=True, width=16),
    words.number("hardening", 0, 0.9, RATIO, optional=True, width=12),
    words.number("sharpness", 1, 25, optional=True, width=11),
)
SPRING = (*LAW_PROPERTIES, words.number("dashpot", 1e-3, 1e11, DASHPOT, optional=True, width=14))
THRESHOLD = words.number("threshold", 0.001, 10, CENTIMETRE, width=11)
STOREYS = words.table(
    "shear_storeys",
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
DAMPING = words.form("damping", (words.number("storey_damping", 0.001, 0.5, RATIO, default=0.05),))
SHEET = words.sheet("storeys_sheet", "input", (DAMPING, STOREYS))
# For each law its spring, the columns that it needs, and those that it may have.
_SPRINGS: dict[str, tuple[type[Spring], tuple[str, ...], tuple[str, ...]]] = {
    "linear": (Polynomial, ("stiffness",), ()),
    "cubic": (Polynomial, ("cubic",), ("stiffness",)),
    "arctan": (Arctangent, ("stiffness", "strength"), ()),
    "bouc_wen": (BoucWen, ("stiffness", "strength"), ("hardening", "sharpness")),
}
_NEEDED = words.text("law_needs_it")
_UNUSED = words.text("law_does_not_use_it")


def read_system(inputs: Inputs) -> ShearSystem:
    return ShearSystem(tuple(inputs.each_row(STOREYS.name, _storey)), inputs["storey_damping"])


def _storey(row: Mapping[str, Any]) -> ShearStorey:
    spring, needed, allowed = _SPRINGS[row["law"]]
    given = {field.name: row[field.name] for field in LAW_PROPERTIES if row.get(field.name) is not None}
    problems = [Problem(_NEEDED, column=name) for name in needed if not given.get(name)]
    problems += [Problem(_UNUSED, column=name) for name in given if name not in (*needed, *allowed)]
    if problems:
        raise InputError(*problems)
    return ShearStorey(row["weight"] / G, spring(**given), row["threshold"], row.get("dashpot"))
