"""A regular frame building: its plan, storeys, loads and materials."""

from collections.abc import Sequence
from dataclasses import asdict, replace
from typing import Any

from quakesheet.errors import InputError, Problem
from quakesheet.structure import Building, Materials, Storey
from quakesheet.units import KGF, KGF_CM2
from quakesheet_addin.layout import Unit
from quakesheet_addin.layout.catalogue import Catalogue
from quakesheet_addin.layout.units import CENTIMETRE, FLOOR_LOAD, METRE, RATIO, STRESS
from quakesheet_addin.parts.settings import Settings

words = Catalogue(__file__)

MOST_STOREYS = 60
FLOOR = Storey()
ROOF = Storey(maximum_live_load=100 * KGF, instantaneous_live_load=70 * KGF)
EXAMPLE = Building((*[FLOOR] * 4, ROOF))


def storey_rows(storeys: Sequence[Storey]) -> list[dict[str, Any]]:
    """The storeys as example rows for a template's table of storeys."""
    return [{"storey": number} | asdict(storey) for number, storey in enumerate(storeys, 1)]


PLAN_FIELDS = (
    words.number("bays", 1, 20, whole=True, width=10),
    words.number("bay_width", 2, 20, METRE, width=11),
    words.number("cross_bays", 1, 20, whole=True, width=10),
    words.number("cross_bay_width", 2, 20, METRE, width=11),
    words.number("slab_thickness", 0.05, 0.5, CENTIMETRE, width=11),
)
SLAB_STEEL = words.number("slab_steel_ratio", 0, 0.03, RATIO, default=EXAMPLE.slab_steel_ratio)
PLAN = Settings(EXAMPLE, words.form("plan", (*PLAN_FIELDS, SLAB_STEEL)))
MATERIALS = Settings(
    Materials(),
    words.form(
        "materials",
        (
            words.number("concrete_strength", 100 * KGF_CM2, 800 * KGF_CM2, STRESS),
            words.number("steel_strength", 2000 * KGF_CM2, 7000 * KGF_CM2, STRESS),
            words.number("modulus_factor", 6000, 20000, format="#,##0"),
            words.number("steel_modulus", 1.5e6 * KGF_CM2, 2.5e6 * KGF_CM2, STRESS, format="#,##0"),
            words.number("concrete_density", 1400, 3000, Unit("kg/m³"), format="#,##0"),
            words.number("cover", 0.02, 0.12, CENTIMETRE),
        ),
    ),
)
MATERIALS_AND_SLAB = tuple(replace(form, fields=(*form.fields, SLAB_STEEL)) for form in MATERIALS.forms)
"""For a workbook whose plans are rows of a table, which has no column for the slab's steel."""
HEIGHT = words.number("height", 2, 12, METRE, width=14)
LOADS = (
    words.number("dead_load", 0, 2000 * KGF, FLOOR_LOAD, width=20),
    words.number("maximum_live_load", 30 * KGF, 2500 * KGF, FLOOR_LOAD, width=20),
    words.number("instantaneous_live_load", 0, 2000 * KGF, FLOOR_LOAD, width=22),
)
STOREYS = words.table(
    "storeys",
    (words.number("storey", 1, MOST_STOREYS, whole=True), HEIGHT, *LOADS),
    example=storey_rows(EXAMPLE.storeys),
    rows=16,
    limit=MOST_STOREYS,
)
FLOOR_LOADS = Settings(FLOOR, words.form("loads_on_floors", LOADS))
ROOF_LOADS = Settings(
    ROOF,
    words.form(
        "loads_on_roof",
        [
            replace(load, name=f"roof_{load.name}", label=words.text("load.label", label=load.label))
            for load in LOADS
        ],
    ),
    attributes={f"roof_{load.name}": load.name for load in LOADS},
)


def checked_storey(storey: Storey) -> Storey:
    if storey.instantaneous_live_load > storey.maximum_live_load:
        text = words.text("live_loads_swapped")
        raise InputError(Problem(text, column="instantaneous_live_load"))
    return storey
