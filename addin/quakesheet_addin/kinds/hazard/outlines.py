"""Where the site and each source lie: a point, a circle, or a polygon's vertices."""

from collections.abc import Mapping, Sequence
from typing import Any

from quakesheet.errors import InputError, Problem
from quakesheet.hazard import Place, circle
from quakesheet.hazard.geometry import check_polygon
from quakesheet.text import Text
from quakesheet.textfile import fold
from quakesheet_addin.layout import Field, Number, Sheet, Table, Unit
from quakesheet_addin.parts.settings import number
from quakesheet_addin.trip import Inputs

Row = Mapping[str, Any]
DEGREE = Unit("°")
_MOST_VERTICES = 2000


def coordinates(prefix: str = "", place: Place | None = None, **more: Any) -> tuple[Number, Number]:
    east, north = (place.longitude, place.latitude) if place else (None, None)
    west = ("In decimal degrees; negative in Mexico.", "En grados decimales; negativa en México.")
    south = ("In decimal degrees; south is negative.", "En grados decimales; el sur es negativo.")
    return (
        number(
            f"{prefix}longitude", ("Longitude", "Longitud"), west, -180, 180, DEGREE, default=east, **more
        ),
        number(f"{prefix}latitude", ("Latitude", "Latitud"), south, -90, 90, DEGREE, default=north, **more),
    )


_COAST = ((-100.4, 16.8), (-98.2, 16.0), (-98.0, 16.6), (-100.1, 17.3))
_SLAB = ((-100.3, 17.7), (-97.1, 16.9), (-96.9, 18.3), (-99.9, 18.8))
VERTICES = Table(
    "vertices",
    Text("Vertices", "Vértices"),
    Text(
        "For each polygon, three or more vertices in order around it, either way round.",
        "Para cada polígono, tres o más vértices en el orden de su contorno, en cualquier sentido.",
    ),
    (
        Field(
            "source",
            Text("Source", "Fuente"),
            Text("Its name on Sources.", "Su nombre en Fuentes."),
            width=26,
        ),
        number(
            "vertex",
            ("Vertex", "Vértice"),
            (
                "Its place around the area, from 1. If empty, the order of the rows.",
                "Su lugar en el contorno, desde 1. Si se deja vacío, el orden de las filas.",
            ),
            1,
            _MOST_VERTICES,
            whole=True,
            optional=True,
            width=10,
        ),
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
SHEET = Sheet(
    Text("Vertices", "Vértices"),
    Text("Outlines of the areas", "Contornos de las áreas"),
    "input",
    (VERTICES,),
)


def read_polygons(inputs: Inputs, sources: Sequence[Row]) -> dict[str, list[Place]]:
    """By the source's folded name."""
    known, rows = {fold(row["name"]) for row in sources}, inputs[VERTICES.name]
    groups: dict[str, list[int]] = {}
    for index, row in enumerate(rows):
        groups.setdefault(fold(row["source"]), []).append(index)
    polygons, problems = {}, []
    for name, indices in groups.items():
        try:
            if name not in known:
                raise fault(
                    "source",
                    "No source has this name. Correct it, or delete its rows.",
                    "Ninguna fuente se llama así. Corrija el nombre o borre sus filas.",
                )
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
    """Its numbers keep it the same when the table is sorted: one set of vertices may outline several areas."""
    if len(rows) > _MOST_VERTICES:
        raise fault(
            "source",
            f"An area may have up to {_MOST_VERTICES:,} vertices. Simplify it.",
            f"Un área admite hasta {_MOST_VERTICES:,} vértices. Simplifíquela.",
        )
    numbers = [row["vertex"] for row in rows]
    if any(numbers):
        text = Text(
            "Give each vertex of this area a different number, or number none.",
            "Dé un número distinto a cada vértice de esta área, o no numere ninguno.",
        )
        for at, given in enumerate(numbers):
            if given is None or given in numbers[:at]:
                raise InputError(Problem(text, row=at, column="vertex"))
        rows = sorted(rows, key=lambda row: row["vertex"])
    polygon = [Place(row["longitude"], row["latitude"]) for row in rows]
    check_polygon(polygon)
    return polygon


def outline(row: Row, vertices: list[Place] | None) -> tuple[Place, ...]:
    if vertices:
        refuse_filled(
            row,
            ("longitude", "latitude", "radius"),
            Text("a source with vertices", "una fuente con vértices"),
        )
        return tuple(vertices)
    for column in ("longitude", "latitude"):
        if row[column] is None:
            raise fault(
                column,
                "Give the source's longitude and latitude, or its rows on Vertices.",
                "Dé la longitud y la latitud de la fuente, o sus filas en Vértices.",
            )
    centre = Place(row["longitude"], row["latitude"])
    return circle(centre, row["radius"]) if row["radius"] else (centre,)


def refuse_filled(row: Row, columns: tuple[str, ...], subject: Text) -> None:
    text = Text(
        f"This does not apply to {subject.en}. Empty it.", f"No aplica a {subject.es}. Vacíe la celda."
    )
    if problems := [Problem(text, column=column) for column in columns if row[column] is not None]:
        raise InputError(*problems)


def fault(column: str, en: str, es: str) -> InputError:
    return InputError(Problem(Text(en, es), column=column))
