"""The building and its members in both directions. The example is the standard school building U-2C."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

from quakesheet.structure import Building, Storey
from quakesheet.text import Text
from quakesheet.units import CM2, KGF
from quakesheet_addin.layout import Field
from quakesheet_addin.layout.catalogue import Catalogue
from quakesheet_addin.parts.building import building, members, steel
from quakesheet_addin.parts.building.building_input import WIDTHS, BuildingInput
from quakesheet_addin.parts.building.member_tables import MemberTables
from quakesheet_addin.parts.settings import Settings

words = Catalogue(__file__)

# With the slab and the usual mean ratio, these give the published dead load of 420 and live load of 100.
_STOREY = Storey(3.0, 132 * KGF, 250 * KGF, 240 * KGF)
SCHOOL = Building((_STOREY,) * 2, 13, 3.452, 1, 8.0, 0.12)

_LONGITUDINAL = words.text("longitudinal")
_TRANSVERSE = words.text("transverse")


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
                cross_bay_width=words.text("plan.cross_bay_width"),
            ),
        )
        for form in building.PLAN.forms
    ),
)
STOREYS = replace(
    building.STOREYS,
    columns=reworded(building.STOREYS.columns, maximum_live_load=words.text("storeys.maximum_live_load")),
    example=building.storey_rows(SCHOOL.storeys),
)
_HELP = words.text("tables_help")


def _row(first: int, last: int, width: float, depth: float, spacing: float) -> dict[str, Any]:
    place = {"first_storey": first, "last_storey": last, "width": width, "depth": depth}
    return place | {"hoop_diameter": 0.0095, "hoop_spacing": spacing, "hoop_legs": 2}


def _beams(width: float, spacing: float, *steels: tuple[float, float]) -> list[Mapping[str, Any]]:
    return [
        _row(n, n, width, 0.55, spacing) | {"top_steel": top * CM2, "bottom_steel": bottom * CM2}
        for n, (top, bottom) in enumerate(steels, 1)
    ]


def _shape(name: str) -> dict[str, Any]:
    return {"example": [{"first_storey": 1, "last_storey": len(SCHOOL.storeys), "shape": name}]}


_BEAMS = members.TABLES.tables["beams"].changed(
    words.text("beams_sheet.name"),
    words.text("beams_sheet.title"),
    title=words.text("beams.title"),
    help=_HELP,
    columns=reworded(members.BEAMS.columns, width=words.text("beams.width")),
    example=_beams(0.2, 0.15, (6.52, 6.52), (3.98, 3.98)),
)
_CROSS_BEAMS = _BEAMS.changed(
    words.text("cross_beams_sheet.name"),
    words.text("cross_beams_sheet.title"),
    name="cross_beams",
    title=words.text("cross_beams.title"),
    help=words.text("cross_beams.help", help=_HELP),
    example=_beams(0.25, 0.1, (11.48, 5.74), (8.28, 5.74)),
)
_COLUMNS = members.TABLES.tables["columns"].changed(
    words.text("columns_sheet.name"),
    words.text("columns_sheet.title"),
    help=words.text("columns.help", help=_HELP),
    columns=reworded(members.COLUMNS.columns, width=_TRANSVERSE, depth=_LONGITUDINAL),
    example=[_row(1, 2, 0.45, 0.3, 0.1) | {"steel": 22.82 * CM2}],
)
_MATERIAL = words.choice("frame_material", ("concrete", "steel"), default="concrete")
BUILDING = BuildingInput(
    {
        "concrete": MemberTables({"beams": _BEAMS, "cross_beams": _CROSS_BEAMS, "columns": _COLUMNS}),
        "steel": steel.TABLES.adapted(beams=_shape("W12x26"), columns=_shape("W10x45")),
    },
    _MATERIAL,
    plan=PLAN,
    storeys=STOREYS,
)
SHEETS = (
    words.sheet(
        "building_sheet",
        "input",
        (words.form("members", (_MATERIAL,)), *BUILDING.forms, BUILDING.storeys),
        widths=WIDTHS,
    ),
    *BUILDING.member_sheets,
)
