"""A folder of curves, with a file for each period, as OpenQuake and nshmp-haz leave them."""

import hashlib
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path

from quakesheet.errors import InputError
from quakesheet.hazard.readers import nrml, nshmp, openquake
from quakesheet.hazard.readers.measures import OtherMeasureError, measure_in
from quakesheet.hazard.site import SiteHazard
from quakesheet.text import Text
from quakesheet.textfile import TextFile, read_text

_NO_CURVES = Text(
    "this folder holds no OpenQuake curves of PGA or SA, which are files with “curve” in their names, and none "
    "of nshmp-haz, such as SA1P0/total.csv. Give a file, or the folder that holds them.",
    "esta carpeta no contiene curvas de PGA o SA de OpenQuake, que son archivos con “curve” en su nombre, ni "
    "de nshmp-haz, como SA1P0/total.csv. Dé un archivo, o la carpeta que las contiene.",
)


def read(folder: Path, read_file: Callable[[TextFile, Path], SiteHazard]) -> SiteHazard:
    """One site from the curves by period; or else from the only curve that has none."""
    parts = []
    for file, place in _of_openquake(folder) or _of_nshmp(folder):
        with suppress(OtherMeasureError):
            parts.append((file, read_file(file, place)))
    if len(parts) == 1:
        return parts[0][1]
    parts = sorted((part for part in parts if part[1].periods), key=lambda part: part[1].periods)
    if not parts:
        raise InputError(_NO_CURVES.about(str(folder)))
    files: dict[float, TextFile] = {}
    for file, site in parts:
        for period in site.periods:
            if (other := files.setdefault(period, file)) is not file:
                raise file.error(
                    f"{other.name} is for {period:g} s too. Keep one file for each period in the folder.",
                    f"{other.name} también es de {period:g} s. Deje en la carpeta un archivo por periodo.",
                )
    first, name = parts[0][0], parts[0][1].name
    for file, site in parts:
        if site.name != name:
            raise file.error(
                f"its site is {site.name}, but that of {first.name} is {name}. Keep the curves of one "
                "calculation in the folder.",
                f"su sitio es {site.name}, pero el de {first.name} es {name}. Deje en la carpeta las curvas "
                "de un solo cálculo.",
            )
    curves = {
        period: curve for _, site in parts for period, curve in zip(site.periods, site.curves, strict=True)
    }
    return SiteHazard(
        name,
        tuple(sorted(curves)),
        tuple(curves[period] for period in sorted(curves)),
        hashlib.sha256("".join(file.checksum for file, _ in parts).encode()).hexdigest(),
        notes=tuple(dict.fromkeys(note for _, site in parts for note in site.notes)),
    )


def _of_openquake(folder: Path) -> list[tuple[TextFile, Path]]:
    """The CSV files, or else the XML ones: the mean curves, if there are any."""

    def named(pattern: str) -> list[TextFile]:
        return [read_text(path) for path in sorted(folder.glob(pattern)) if "curve" in path.name.lower()]

    if files := list(filter(openquake.recognises, named("*.[cC][sS][vV]"))):
        means = [file for file in files if openquake.kind(file) == "mean"]
    else:
        files = list(filter(nrml.recognises, named("*.[xX][mM][lL]")))
        means = list(filter(nrml.is_mean, files))
    return [(file, folder) for file in means or files]


def _of_nshmp(folder: Path) -> list[tuple[TextFile, Path]]:
    paths = sorted(path for name in ("total", "curves") for path in folder.glob(f"*/{name}.csv"))
    files = [(read_text(path), path.parent) for path in paths if measure_in(path.parent.name)]
    return [(file, place) for file, place in files if nshmp.recognises(file)]
