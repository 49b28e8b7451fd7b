"""The sites, each with its three spectra: pasted, or made up for a city's zone."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

from quakesheet.errors import InputError, Problem
from quakesheet.motions import TargetSpectrum
from quakesheet.studies.performance_levels import CITIES, LevelSite, illustrative_site
from quakesheet.studies.performance_levels.inputs import EARTHQUAKES
from quakesheet.text import Text
from quakesheet_addin.kinds.performance.columns import EARTHQUAKE_NAMES
from quakesheet_addin.layout import Choice, Field, Sheet, Table
from quakesheet_addin.layout.fields import plain
from quakesheet_addin.layout.units import GRAVITY, SECOND
from quakesheet_addin.parts.settings import number
from quakesheet_addin.trip import Inputs

SITE = Field(
    "site",
    Text("Site", "Sitio"),
    Text("Any name. Empty for the city's.", "Cualquier nombre. Vacío para usar el de la ciudad."),
    optional=True,
    width=26,
)
SITES = Table(
    "sites",
    Text("Sites", "Sitios"),
    Text(
        "One row a site. A city gives only its seismic zone and ILLUSTRATIVE spectra, made up for that zone and "
        "not for design. Spectra pasted on the next sheet replace them.",
        "Una fila por sitio. Una ciudad solo aporta su zona sísmica y espectros ILUSTRATIVOS, inventados para esa "
        "zona y no aptos para diseño. Los espectros que se peguen en la hoja siguiente los sustituyen.",
    ),
    (
        SITE,
        Choice(
            "city",
            Text("City", "Ciudad"),
            Text(
                "May be empty if the site's spectra are pasted.",
                "Puede quedar vacía si se pegan los espectros del sitio.",
            ),
            options={city: city for city in CITIES},
            optional=True,
            width=22,
        ),
    ),
    example=[{"city": "Guadalajara"}],
    rows=12,
    limit=100,
)
SPECTRA = Table(
    "site_spectra",
    Text("Spectra", "Espectros"),
    Text(
        "Elastic, at 5 % damping, in g: divide cm/s² by 981. Name the site in its first row, and list the next site "
        "below. A site needs all three spectra; leave a cell empty where one has no value at that period. They "
        "are taken as straight between points in log-log.",
        "Elásticos, con 5 % de amortiguamiento, en g: divida los cm/s² entre 981. Anote el sitio en su primera fila, "
        "y el siguiente sitio debajo. Cada sitio requiere los tres espectros; deje vacía la celda si uno no tiene "
        "valor en ese periodo. Se toman rectos entre puntos en escala doble logarítmica.",
    ),
    (
        replace(
            SITE,
            help=Text(
                "As in the table of sites. Empty for that of the row above.",
                "Como en la tabla de sitios. Vacío para usar el de la fila anterior.",
            ),
        ),
        number(
            "period",
            ("Period", "Periodo"),
            ("Rising, within each site.", "Creciente, en cada sitio."),
            0,
            100,
            SECOND,
        ),
        *(
            number(
                key,
                (f"Sa, {name.en}", f"Sa, {name.es}"),
                (f"Of the {name.en} earthquake.", f"Del sismo {name.es}."),
                1e-6,
                10,
                GRAVITY,
                optional=True,
                width=19,
            )
            for key, name in EARTHQUAKE_NAMES.items()
        ),
    ),
    rows=30,
    limit=100_000,
)
SHEETS = (
    Sheet(SITES.title, Text("Where the frames stand", "Dónde están los marcos"), "input", (SITES,)),
    Sheet(
        SPECTRA.title,
        Text("Each site's own spectra", "Los espectros propios de cada sitio"),
        "input",
        (SPECTRA,),
    ),
)
UNKNOWN = Text(
    "The table of sites has no such name. Spell it alike in both.",
    "La tabla de sitios no tiene este nombre. Escríbalo igual en ambas.",
)


def require_distinct(names: Sequence[str], table: str, column: str) -> None:
    keys = list(map(plain, names))
    text = Text(
        "An earlier row has this name. Give each its own.",
        "Una fila anterior tiene este nombre. Dé uno distinto.",
    )
    if repeated := [at for at, key in enumerate(keys) if key in keys[:at]]:
        raise InputError(*(Problem(text, table, at, column) for at in repeated))


def read_sites(inputs: Inputs, return_periods: Sequence[float]) -> tuple[LevelSite, ...]:
    names = inputs.each_row(SITES.name, _name)
    require_distinct(names, SITES.name, "site")
    pasted = _rows_by_site(inputs[SPECTRA.name], names)

    def read(row: Mapping[str, Any]) -> LevelSite:
        name, city = _name(row), row["city"]
        if rows := pasted.get(plain(name)):
            return LevelSite(name, inputs.at(SPECTRA.name, _spectra, rows), CITIES.get(city))
        if city is None:
            text = Text(
                "Choose a city, or paste this site's spectra.",
                "Elija una ciudad, o pegue los espectros del sitio.",
            )
            raise InputError(Problem(text, column="city"))
        return replace(illustrative_site(city, return_periods), name=name)

    return tuple(inputs.each_row(SITES.name, read))


def _name(row: Mapping[str, Any]) -> str:
    return str(row["site"] or row["city"])


def _rows_by_site(
    rows: Sequence[Mapping[str, Any]], names: Sequence[str]
) -> dict[str, dict[int, Mapping[str, Any]]]:
    found: dict[str, dict[int, Mapping[str, Any]]] = {plain(name): {} for name in names}
    site = names[0] if len(names) == 1 else None
    for at, row in enumerate(rows):
        site = row["site"] or site
        if site is None or plain(site) not in found:
            whose = Text("Name the site of these spectra.", "Anote el sitio de estos espectros.")
            raise InputError(Problem(UNKNOWN if site else whose, SPECTRA.name, at, "site"))
        found[plain(site)][at] = row
    return found


def _spectra(rows: Mapping[int, Mapping[str, Any]]) -> tuple[TargetSpectrum, ...]:
    spectra = []
    for key in EARTHQUAKES:
        filled = [at for at, row in rows.items() if row[key] is not None]
        try:
            spectra.append(
                TargetSpectrum([rows[at]["period"] for at in filled], [rows[at][key] for at in filled])
            )
        except InputError as error:
            places = (
                (min(rows), key) if p.row is None else (filled[p.row], "period") for p in error.problems
            )
            raise InputError(
                *(
                    Problem(p.text, SPECTRA.name, *place)
                    for p, place in zip(error.problems, places, strict=True)
                )
            ) from None
    return tuple(spectra)
