"""OpenQuake's CSV of hazard curves: a row a site, and probabilities in a stated time.

A file holds one measure, under headings such as poe-0.1. Until 2016 it held all, under such as SA(1.0)-0.1.
"""

import re
from collections.abc import Mapping

import numpy as np

from quakesheet.errors import InputError
from quakesheet.hazard.probabilities import ASK_YEARS, agreed_years, annual_rates
from quakesheet.hazard.readers.measures import measure_in, period_of, usable
from quakesheet.hazard.readers.points import Points, refuse_no_hazard, zero_tail
from quakesheet.hazard.readers.site_rows import START, SiteRows, number
from quakesheet.text import Text
from quakesheet.textfile import TextFile

_NUMBER = r"\d+(?:[.,]\d+)?(?:e[-+]?\d+)?"
_HEADER = re.compile(
    r"^(?=.*\bpoe-\d.*\bpoe-\d)|^(?=.*\blon\b)(?=.*\blat\b)(?=.*(?:(?:poe|pg[avd]|sa|mmi|\))-\d|\d~\w))",
    re.IGNORECASE | re.MULTILINE,
)
_LEVEL = re.compile(rf"([a-z]\w*(?:\([^)]*\))?)-({_NUMBER})")
_TIME = re.compile(rf"investigation_time\s*=\W*({_NUMBER})", re.IGNORECASE)
_MEASURE = re.compile(r"""\bimt\s*=['"\s]*(\w+(?:\([^)]*\))?)""", re.IGNORECASE)
_KIND = re.compile(
    r"""\bkind\s*=['"\s]*([\w.-]+)|^\W*(mean|max|std|quantile-[\d.]+)\W+investigation""", re.IGNORECASE
)
_KIND_IN_NAME = re.compile(r"rlz-\d+|quantile|smltp", re.IGNORECASE)
_PROBABILITIES_OF_MAPS = {0.005, 0.01, 0.02, 0.05, 0.1, 0.2, 0.39, 0.5}

Curve = tuple[list[float], list[float], int | None]
"""Intensities in g, their probabilities, and the line of these if it is known."""


def recognises(file: TextFile) -> bool:
    return bool(_HEADER.search(file.text[:START]))


def read(file: TextFile, site: str | None, years: float | None) -> Points:
    table = SiteRows.under(file, _HEADER)
    levels: dict[str, dict[int, float]] = {}
    for at, heading in enumerate(table.header):
        if found := _LEVEL.fullmatch(heading):
            levels.setdefault(found[1], {})[at] = number(file, found[2], table.top)
        elif heading.startswith("poe-"):
            number(file, heading.removeprefix("poe-"), table.top)
    if "poe" in levels:
        levels = {_measure(file): levels["poe"]}
    elif _is_map(file, [list(each.values()) for each in levels.values()]):
        raise refusal_of_maps(file)
    measures = usable(file, levels)
    stated = _TIME.search(file.text[:START])
    years = investigation_time(file, stated and stated[1], years)
    name, line, row = table.chosen(site)
    curves = {
        measure: (
            list(levels[measure].values()),
            [number(file, row[at], line) for at in levels[measure]],
            line,
        )
        for measure in measures
    }
    return points_of(file, name, curves, years, kind(file))


def kind(file: TextFile) -> str:
    """What statistic, or which branch of the logic tree, the curves are."""
    if found := _KIND.search(file.text[:START]):
        return (found[1] or found[2]).lower()
    if found := _KIND_IN_NAME.search(file.name):
        return found[0].lower().replace("smltp", "rlz")
    return "rlz" if "gsim_tree_path" in file.text[:START] else "mean"


def investigation_time(file: TextFile, stated: str | None, given: float | None) -> float:
    own = number(file, stated, 1) if stated else None
    if own is not None and own <= 0:
        raise file.error(
            "its investigation_time is not above zero. Export the file again.",
            "su investigation_time no es mayor que cero. Exporte de nuevo el archivo.",
        )
    if years := agreed_years(file.name, own, given):
        return years
    raise file.error(
        f"it holds probabilities, and does not state its investigation_time. {ASK_YEARS.en}",
        f"contiene probabilidades y no indica su investigation_time. {ASK_YEARS.es}",
    )


def points_of(file: TextFile, name: str, curves: Mapping[str, Curve], years: float, kind: str) -> Points:
    """One site's annual rates, from its probabilities by measure."""
    if kind == "std":
        raise file.error(
            "it holds the standard deviations of curves. Export the mean curves.",
            "contiene las desviaciones estándar de las curvas. Exporte las curvas medias.",
        )
    rows: list[tuple[float | None, float, float, int | None]] = []
    notes: list[Text] = []
    for measure, (levels, values, line) in curves.items():
        period = period_of(measure)
        intensities, chances = np.transpose(sorted(zip(levels, values, strict=True)))
        if chances.min() < 0 or chances.max() > 1:
            raise file.error(
                "a probability is not between 0 and 1. Export the file again.",
                "una probabilidad no está entre 0 y 1. Exporte de nuevo el archivo.",
                line,
            )
        refuse_no_hazard(file, name, chances)
        rates, certain = annual_rates(intensities, chances, years, period)
        notes += (*zero_tail(period, intensities, chances), *certain)
        rows += [(period, y, rate, line) for y, rate in zip(intensities[-len(rates) :], rates, strict=True)]
    if kind != "mean":
        notes.append(
            Text(f"the curves are “{kind}”, not the mean.", f"las curvas son “{kind}”, no la media.")
        )
    periods, ys, nus, lines = zip(*rows, strict=True)
    averaged = periods[0] is None
    by_period = None if averaged else np.array(periods)
    return Points(name, by_period, np.array(ys), np.array(nus), lines, "g", tuple(notes), averaged=averaged)


def refusal_of_maps(file: TextFile) -> InputError:
    return file.error(
        "it seems to be a hazard map or uniform hazard spectra in the OpenQuake format, which give intensities "
        "at a few probabilities. Export the hazard curves, and keep “curve” in the file's name.",
        "parece un mapa de peligro o espectros de peligro uniforme en formato OpenQuake, que dan intensidades "
        "para unas pocas probabilidades. Exporte las curvas de peligro y conserve “curve” en el nombre.",
    )


def _is_map(file: TextFile, levels: list[list[float]]) -> bool:
    """A map is headed like the older curves, with probabilities for intensities, and would pass for them."""
    name = file.name.lower()
    if not levels or "generated_by" in file.text[:START].lower():
        return True
    if "curve" in name:
        return False
    return bool(re.search(r"(?<![a-z])(h?maps?|uhs)(?![a-z])", name)) or all(
        max(each) < 1 and (each != sorted(each) or max(each) < 0.05 or set(each) <= _PROBABILITIES_OF_MAPS)
        for each in levels
    )


def _measure(file: TextFile) -> str:
    if found := _MEASURE.search(file.text[:START]):
        return found[1]
    if measure := measure_in(file.name):
        return measure
    raise file.error(
        "it does not state its imt. Keep the first line that OpenQuake writes, which starts with #, or the "
        "measure in the file's name, as in hazard_curve-mean-SA(1.0).csv.",
        "no indica su imt. Conserve la primera línea que escribe OpenQuake, la que empieza con #, o la medida "
        "en el nombre del archivo, como en hazard_curve-mean-SA(1.0).csv.",
    )
