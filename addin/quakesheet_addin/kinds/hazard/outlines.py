"""Where the site and each source lie: a point, a circle, or a polygon's vertices."""

from collections.abc import Mapping, Sequence
from typing import Any

from quakesheet.errors import InputError, Problem
from quakesheet.hazard import Place, circle
from quakesheet.hazard.geometry import check_polygon
from quakesheet.text import Text
from quakesheet.textfile import fold
from quakesheet_addin.layout import Number, Unit
from quakesheet_addin.layout.catalogue import Catalogue
from quakesheet_addin.layout.fields import number
from quakesheet_addin.trip import Inputs

words = Catalogue(__file__)

Row = Mapping[str, Any]
DEGREE = Unit("°")
_MOST_VERTICES = 2000


def coordinates(prefix: str = "", place: Place | None = None, **more: Any) -> tuple[Number, Number]:
    east, north = (place.longitude, place.latitude) if place else (None, None)
    west = words.text("longitude_help")
    south = words.text("latitude_help")
    return (
        number(
            f"{prefix}longitude", words.text("longitude.label"), west, -180, 180, DEGREE, default=east, **more
        ),
        number(
            f"{prefix}latitude", words.text("latitude.label"), south, -90, 90, DEGREE, default=north, **more
        ),
    )


_COAST = ((-100.4, 16.8), (-98.2, 16.0), (-98.0, 16.6), (-100.1, 17.3))
_SLAB = ((-100.3, 17.7), (-97.1, 16.9), (-96.9, 18.3), (-99.9, 18.8))
VERTICES = words.table(
    "vertices",
    (
        words.field("source", width=26),
        words.number("vertex", 1, _MOST_VERTICES, whole=True, optional=True, width=10),
        *coordinates(width=16),
    ),
    example=[
        {"source": name, "vertex": vertex, "longitude": east, "latitude": north}
        for name, outline in (("Costa M5-7", _COAST), ("Costa M7-8", _COAST), ("Cocos", _SLAB))
        for vertex, (east, north) in enumerate(outline, 1)
    ],
    rows=30,
    limit=20_000,
)
SHEET = words.sheet("vertices_sheet", "input", (VERTICES,))


def read_polygons(inputs: Inputs, sources: Sequence[Row]) -> dict[str, list[Place]]:
    """Each area's vertices, by its source's name without case or accents."""
    known, rows = {fold(row["name"]) for row in sources}, inputs[VERTICES.name]
    groups: dict[str, list[int]] = {}
    for index, row in enumerate(rows):
        groups.setdefault(fold(row["source"]), []).append(index)
    polygons, problems = {}, []
    for name, indices in groups.items():
        try:
            if name not in known:
                raise fault("source", words.text("no_source_has_this_name"))
            polygons[name] = _polygon([rows[index] for index in indices])
        except InputError as error:
            first = error.problems[0]
            problems.append(
                Problem(first.text, VERTICES.name, indices[first.row or 0], first.column or "source")
            )
    if problems:
        raise InputError(*problems)
    return polygons


def _polygon(rows: Sequence[Row]) -> list[Place]:
    """The vertices in the order of their numbers, if they have any, so that sorting the table changes no area."""
    if len(rows) > _MOST_VERTICES:
        raise fault("source", words.text("too_many_vertices", most_vertices=_MOST_VERTICES))
    numbers = [row["vertex"] for row in rows]
    if any(numbers):
        text = words.text("number_each_vertex")
        for at, given in enumerate(numbers):
            if given is None or given in numbers[:at]:
                raise InputError(Problem(text, row=at, column="vertex"))
        rows = sorted(rows, key=lambda row: row["vertex"])
    polygon = [Place(row["longitude"], row["latitude"]) for row in rows]
    check_polygon(polygon)
    return polygon


def outline(row: Row, vertices: list[Place] | None) -> tuple[Place, ...]:
    if vertices:
        refuse_filled(row, ("longitude", "latitude", "radius"), words.text("source_with_vertices"))
        return tuple(vertices)
    for column in ("longitude", "latitude"):
        if row[column] is None:
            raise fault(column, words.text("give_source_longitude_and_latitude"))
    centre = Place(row["longitude"], row["latitude"])
    return circle(centre, row["radius"]) if row["radius"] else (centre,)


def refuse_filled(row: Row, columns: tuple[str, ...], subject: Text) -> None:
    text = words.text("does_not_apply", subject=subject)
    if problems := [Problem(text, column=column) for column in columns if row[column] is not None]:
        raise InputError(*problems)


def fault(column: str, text: Text) -> InputError:
    return InputError(Problem(text, column=column))
