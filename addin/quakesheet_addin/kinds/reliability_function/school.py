"""The building and its members in both directions. The example is the standard school building U-2C."""

from collections.abc import Mapping, Sequence
from dataclasses import asdict, replace
from typing import Any

from quakesheet.structure import Building, Members, Storey
from quakesheet.text import Text
from quakesheet.units import CM2, KGF
from quakesheet_addin.layout import Field, Sheet, Table
from quakesheet_addin.parts.building import building, members
from quakesheet_addin.parts.settings import Settings
from quakesheet_addin.trip import Inputs

# With the slab and the usual mean ratio, these give the published dead load of 420 and live load of 100.
_STOREY = Storey(3.0, 132 * KGF, 250 * KGF, 240 * KGF)
SCHOOL = Building((_STOREY,) * 2, 13, 3.452, 1, 8.0, 0.12)

_LONGITUDINAL = Text("In the longitudinal direction.", "En la dirección longitudinal.")
_TRANSVERSE = Text("In the transverse direction.", "En la dirección transversal.")


def reworded(fields: Sequence[Field], **helps: Text) -> tuple[Field, ...]:
    return tuple(replace(field, help=helps.get(field.name, field.help)) for field in fields)


PLAN = Settings(
    SCHOOL,
    *(
        replace(
            form,
            fields=reworded(
                form.fields,
                bays=_LONGITUDINAL,
                cross_bays=_TRANSVERSE,
                cross_bay_width=Text("Between the columns' axes.", "Entre ejes de columnas."),
            ),
        )
        for form in building.PLAN.forms
    ),
)
STOREYS = replace(
    building.STOREYS,
    columns=reworded(
        building.STOREYS.columns,
        maximum_live_load=Text("Only to check the instantaneous one.", "Solo para revisar la instantánea."),
    ),
    example=[{"storey": n} | asdict(storey) for n, storey in enumerate(SCHOOL.storeys, 1)],
)
_HELP = Text(
    "Each storey of each frame needs one row. Give the steel and hoops, or else the hinge's moments and "
    "rotations, which then take their place.",
    "Cada piso de cada marco requiere una fila. Dé el acero y los estribos, o bien los momentos y rotaciones de "
    "la articulación, que los sustituyen.",
)


def _row(first: int, last: int, width: float, depth: float, spacing: float) -> dict[str, Any]:
    place = {"first_storey": first, "last_storey": last, "width": width, "depth": depth}
    return place | {"hoop_diameter": 0.0095, "hoop_spacing": spacing, "hoop_legs": 2}


def _beams(width: float, spacing: float, *steels: tuple[float, float]) -> list[Mapping[str, Any]]:
    return [
        _row(n, n, width, 0.55, spacing) | {"top_steel": top * CM2, "bottom_steel": bottom * CM2}
        for n, (top, bottom) in enumerate(steels, 1)
    ]


BEAMS = replace(
    members.BEAMS,
    title=Text("Longitudinal beams", "Vigas longitudinales"),
    help=_HELP,
    columns=reworded(members.BEAMS.columns, width=Text("Of the web.", "Del alma.")),
    example=_beams(0.2, 0.15, (6.52, 6.52), (3.98, 3.98)),
)
CROSS_BEAMS = replace(
    BEAMS,
    name="cross_beams",
    title=Text("Transverse beams", "Vigas transversales"),
    help=Text(
        f"{_HELP.en} If the table is empty, they are like the longitudinal ones.",
        f"{_HELP.es} Si la tabla queda vacía, son como las longitudinales.",
    ),
    example=_beams(0.25, 0.1, (11.48, 5.74), (8.28, 5.74)),
)
COLUMNS = replace(
    members.COLUMNS,
    help=Text(
        f"As seen in the longitudinal frames: depth lies along them, and width across. {_HELP.en}",
        f"Vistas en los marcos longitudinales: el peralte va a lo largo, y el ancho, de través. {_HELP.es}",
    ),
    columns=reworded(members.COLUMNS.columns, width=_TRANSVERSE, depth=_LONGITUDINAL),
    example=[_row(1, 2, 0.45, 0.3, 0.1) | {"steel": 22.82 * CM2}],
)


def _sheet(name: Text, title: Text, table: Table) -> Sheet:
    return Sheet(name, title, "input", (table,))


SHEETS = (
    Sheet(
        Text("Building", "Edificio"),
        Text("The building", "El edificio"),
        "input",
        (*PLAN.forms, *building.MATERIALS.forms, STOREYS),
        widths=(15, 19, 19, 16, 19, 36),
    ),
    _sheet(Text("Beams", "Vigas"), Text("Beams along the building", "Vigas a lo largo del edificio"), BEAMS),
    _sheet(
        Text("Cross beams", "Vigas transversales"),
        Text("Beams across the building", "Vigas a lo ancho del edificio"),
        CROSS_BEAMS,
    ),
    _sheet(Text("Columns", "Columnas"), Text("The building's columns", "Columnas del edificio"), COLUMNS),
)


def read_members(inputs: Inputs) -> Members:
    along, across = inputs.gather(
        members.read_members, lambda i: i.each_row(CROSS_BEAMS.name, members.read_beam)
    )
    return replace(along, cross_beams=tuple(across))
