"""A group of regular buildings that share their loads and materials: one row each, since all are designed."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from quakesheet.structure import Storey
from quakesheet.studies import BuildingGroup
from quakesheet_addin.layout.catalogue import Catalogue
from quakesheet_addin.parts.building import building
from quakesheet_addin.parts.building.building_input import read_building
from quakesheet_addin.trip import Inputs

words = Catalogue(__file__)

_PLAN = {field.name: getattr(building.EXAMPLE, field.name) for field in building.PLAN_FIELDS}
BUILDINGS = words.table(
    "buildings",
    (
        words.field("name", optional=True, width=20),
        words.number("count", 0.001, 1e7, default=BuildingGroup.count, width=11),
        words.number("storeys", 1, building.MOST_STOREYS, whole=True, width=10),
        building.HEIGHT,
        *building.PLAN_FIELDS,
    ),
    example=(
        {"name": "A", "count": 1, "storeys": len(building.EXAMPLE.storeys), "height": building.FLOOR.height}
        | _PLAN,
    ),
    rows=12,
    limit=50,
)
SHEETS = (
    words.sheet("buildings_sheet", "input", (BUILDINGS,)),
    words.sheet(
        "loads_sheet",
        "input",
        (
            *building.FLOOR_LOADS.forms,
            *building.ROOF_LOADS.forms,
            *building.MATERIALS_AND_SLAB,
        ),
    ),
)


def read_buildings(inputs: Inputs) -> tuple[BuildingGroup, ...]:
    floor = inputs.at("instantaneous_live_load", building.checked_storey, building.FLOOR_LOADS.read(inputs))
    roof = inputs.at(
        "roof_instantaneous_live_load", building.checked_storey, building.ROOF_LOADS.read(inputs)
    )

    def group(position: int, row: Mapping[str, Any]) -> BuildingGroup:
        loads: list[Storey] = [*[floor] * (row["storeys"] - 1), roof]
        storeys = tuple(replace(storey, height=row["height"]) for storey in loads)
        frame = read_building(inputs, storeys, row, row["name"] or str(position))
        return BuildingGroup(frame, row["count"])

    return tuple(group(position, row) for position, row in enumerate(inputs[BUILDINGS.name], 1))
