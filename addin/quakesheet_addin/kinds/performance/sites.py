"""The sites, each with its three spectra: pasted, or made up for a city's zone."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

from quakesheet.errors import InputError, Problem
from quakesheet.motions import TargetSpectrum
from quakesheet.studies.performance_levels import CITIES, LevelSite, illustrative_site
from quakesheet.studies.performance_levels.inputs import EARTHQUAKES
from quakesheet_addin.kinds.performance.columns import EARTHQUAKE_NAMES
from quakesheet_addin.layout import Sheet
from quakesheet_addin.layout.catalogue import Catalogue
from quakesheet_addin.layout.fields import number, plain
from quakesheet_addin.layout.units import GRAVITY, SECOND
from quakesheet_addin.trip import Inputs

words = Catalogue(__file__)

SITE = words.field("site", optional=True, width=26)
SITES = words.table(
    "sites",
    (SITE, words.choice("city", {city: city for city in CITIES}, optional=True, width=22)),
    example=[{"city": "Guadalajara"}],
    rows=12,
    limit=100,
)
SPECTRA = words.table(
    "site_spectra",
    (
        replace(SITE, help=words.text("site_spectra.site.help")),
        words.number("period", 0, 100, SECOND),
        *(
            number(
                key,
                words.text("ordinate.label", name=name),
                words.text("ordinate.help", name=name),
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
    Sheet(SITES.title, words.text("where_frames_stand"), "input", (SITES,)),
    Sheet(SPECTRA.title, words.text("each_site_own_spectra"), "input", (SPECTRA,)),
)
UNKNOWN = words.text("unknown")


def require_distinct(names: Sequence[str], table: str, column: str) -> None:
    keys = list(map(plain, names))
    text = words.text("earlier_row_has_this_name")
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
            text = words.text("choose_city")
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
            whose = words.text("name_site_of_these_spectra")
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
