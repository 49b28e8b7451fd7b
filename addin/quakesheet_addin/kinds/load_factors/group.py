"""A group of regular buildings that share their loads and materials."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from quakesheet.structure import Building, Storey
from quakesheet.studies import (
    BuildingGroup,
)
from quakesheet.text import Text
from quakesheet_addin.layout import (
    Field,
    Sheet,
    Table,
)
from quakesheet_addin.parts.building import building
from quakesheet_addin.parts.settings import number
from quakesheet_addin.trip import Inputs

_PLAN = {field.name: getattr(building.EXAMPLE, field.name) for field in building.PLAN_FIELDS}
BUILDINGS = Table(
    "buildings",
    Text("Buildings", "Edificios"),
    Text(
        "One row for each kind of building. Each is designed and analysed under every combination.",
        "Una fila por tipo de edificio. Cada uno se diseña y se analiza con todas las combinaciones.",
    ),
    (
        Field(
            "name",
            Text("Name", "Nombre"),
            Text("Optional; it labels the results.", "Opcional; identifica los resultados."),
            optional=True,
            width=20,
        ),
        number(
            "count",
            ("How many", "Cantidad"),
            (
                "Such buildings in the group; 1 if empty.",
                "De edificios como este en el conjunto; 1 si se deja vacía.",
            ),
            0.001,
            1e7,
            default=BuildingGroup.count,
            width=11,
        ),
        number(
            "storeys",
            ("Storeys", "Pisos"),
            ("Above the ground.", "Sobre el terreno."),
            1,
            building.MOST_STOREYS,
            whole=True,
            width=10,
        ),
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
    Sheet(
        Text("Buildings", "Edificios"),
        Text("The group of buildings", "El conjunto de edificios"),
        "input",
        (BUILDINGS,),
    ),
    Sheet(
        Text("Loads", "Cargas"),
        Text("Loads and materials of all the buildings", "Cargas y materiales de todos los edificios"),
        "input",
        (
            *building.FLOOR_LOADS.forms,
            *building.ROOF_LOADS.forms,
            *(replace(form, fields=(*form.fields, building.SLAB_STEEL)) for form in building.MATERIALS.forms),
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
        frame = Building(
            tuple(replace(storey, height=row["height"]) for storey in loads),
            **{name: row[name] for name in _PLAN},
            slab_steel_ratio=inputs["slab_steel_ratio"],
            materials=building.MATERIALS.read(inputs),
            name=row["name"] or str(position),
        )
        return BuildingGroup(frame, row["count"])

    return tuple(group(position, row) for position, row in enumerate(inputs[BUILDINGS.name], 1))
