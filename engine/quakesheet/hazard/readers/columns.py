"""Plain columns: intensity, annual rate or probability, and under a header perhaps the period."""

import re

import numpy as np

from quakesheet.errors import InputError
from quakesheet.hazard.probabilities import (
    ASK_YEARS,
    agreed_years,
    common_ceiling,
    refuse_years,
    seems_probabilities,
)
from quakesheet.hazard.readers.points import Points, unused_choice
from quakesheet.text import Text
from quakesheet.textfile import TextFile, fold, is_numeric, read_columns
from quakesheet.textfile.titles import stated_unit
from quakesheet.units import Array, acceleration_unit_in

_RETURN_PERIODS = re.compile(r"return.?period|retorno|^tr\b")
_PROBABILITIES = re.compile(r"probab|\bprob\b|(?<![a-z])a?poe|%(?! ?g)")
_RATES = re.compile(r"(?<![a-z])(rate|tasa|freq|frec|lambda|maf)|(?<!\d)1/(?!\d)|^(nu|ν|λ|afe)\b")
_YEARS = re.compile(r"(?<![\d.,/])(\d{1,6}(?:\.\d+)?)[ _-]?(?:years?|yrs?|y|anos?)(?![a-z])")
_ROLES = {
    "rate": re.compile(r"rate|tasa|exce|freq|frec|annual|anual|lambda|1/|^(nu|ν|λ|maf|afe)\b|prob|^a?poe"),
    "intensity": re.compile(r"intens|ac+el|level|nivel|^(sa|psa|pga|im|iml)(?![a-z])"),
    "period": re.compile(r"period|^t\b"),
}


def read(file: TextFile, site: str | None, years: float | None) -> Points:
    _refuse_bare_rows(file)
    block = read_columns(file)
    labels, titles = [fold(label) for label in block.labels], fold(" ".join(block.titles))
    others = " ".join(label for label in labels if _role(label) != "intensity")
    if any(map(_RETURN_PERIODS.search, labels)) or (
        re.search("retorno|return", titles)
        and not (years or _RATES.search(others) or _PROBABILITIES.search(others))
    ):
        raise file.error(
            "it holds return periods. Give annual rates: 1 / return period.",
            "contiene periodos de retorno. Dé tasas anuales: 1 / periodo de retorno.",
        )
    roles = [_role(label) for label in labels]
    if len(roles) == 2 and "period" not in roles and None in roles:
        swapped = roles[0] == "rate" or roles[1] == "intensity"
        roles = ["rate", "intensity"] if swapped else ["intensity", "rate"]
        # With its columns exchanged a curve is still a valid curve, so the order must bear the reading out.
        if block.values[0, int(swapped)] > block.values[-1, int(swapped)]:
            raise file.error(
                "the column taken for intensities falls, so it may be the rates. "
                "Head the columns “intensity” and “rate”.",
                "la columna tomada como intensidades decrece y podría ser de tasas. "
                "Titule las columnas “intensidad” y “tasa”.",
            )
    if roles.count("intensity") != 1 or roles.count("rate") != 1 or roles.count("period") > 1:
        raise file.error(
            "a hazard file needs two columns, intensity and annual rate, "
            "or three headed “period”, “intensity” and “rate”.",
            "un archivo de peligro necesita dos columnas, intensidad y tasa anual, "
            "o tres tituladas “periodo”, “intensidad” y “tasa”.",
        )
    column = dict(zip(roles, block.values.T, strict=True))
    unit = acceleration_unit_in(block.labels[roles.index("intensity")]) or stated_unit(block.titles)
    periods, intensities, values = column.get("period"), column["intensity"], column["rate"]
    label = labels[roles.index("rate")]
    years, holds_rates = _what_it_holds(file, label, titles, years)
    notes = unused_choice(site)
    if years is None:
        notes += _doubts(file, periods, intensities, values, holds_rates)
    elif re.search(r"(?<!\d)(?<!\d )%", label):
        values = values / 100
    return Points(file.name, periods, intensities, values, block.lines, unit, notes, years)


def _refuse_bare_rows(file: TextFile) -> None:
    """OpenQuake's earliest exports have a row for each site, and no heading."""
    first = file.text.lstrip().partition("\n")[0][:2000]
    if is_numeric(first) and first.count(".") > 3:
        raise file.error(
            "its rows hold many values, and no heading says at which intensities. A hazard file needs two "
            "columns, intensity and annual rate.",
            "sus filas tienen muchos valores y ningún encabezado dice en qué intensidades. Un archivo de "
            "peligro necesita dos columnas, intensidad y tasa anual.",
        )


def _what_it_holds(file: TextFile, label: str, titles: str, given: float | None) -> tuple[float | None, bool]:
    """The years of its probabilities, if it holds such; and whether it says outright that it holds rates."""
    chances = bool(_PROBABILITIES.search(label))
    if not chances and not _RATES.search(label):
        # A label such as “exceedance” fits either, and then the titles decide.
        chances = bool(re.search(r"probabili[td]|\bpoe", titles))
    if not chances and (_RATES.search(label) or _RATES.search(titles)):
        refuse_years(file.name, given)
        return None, True
    # Unless the label itself speaks of probabilities, its years and the titles' can only contradict.
    own = _years_in(label)
    years = agreed_years(file.name, own if given or _PROBABILITIES.search(label) else None, given)
    if years is None and chances:
        raise file.error(
            f"it holds probabilities. {ASK_YEARS.en}", f"contiene probabilidades. {ASK_YEARS.es}"
        )
    if chances and given and not own:
        agreed_years(file.name, _years_in(titles), years)
    return years, False


def _years_in(text: str) -> float | None:
    found = {float(years) for years in _YEARS.findall(text)}
    if not found and re.search(r"\ban+ual|\bapoe", text):
        return 1.0
    return found.pop() if len(found) == 1 else None


def _doubts(
    file: TextFile, periods: Array | None, intensities: Array, values: Array, holds_rates: bool
) -> tuple[Text, ...]:
    """Refuses values that look like probabilities, or only warns of them under a heading of rates."""
    keys = np.zeros(len(values)) if periods is None else periods
    order = np.argsort(keys, kind="stable")
    groups = np.split(order, np.flatnonzero(np.diff(keys[order])) + 1)
    if not (top := common_ceiling([(intensities[rows], values[rows]) for rows in groups])):
        return ()
    cause = seems_probabilities(top)
    if holds_rates:
        return (Text(f"{cause.en} Check its heading.", f"{cause.es} Revise su encabezado."),)
    text = Text(
        f"{cause.en} {ASK_YEARS.en} If they are rates, head the columns “intensity” and “rate”.",
        f"{cause.es} {ASK_YEARS.es} Si son tasas, titule las columnas “intensidad” y “tasa”.",
    )
    raise InputError(text.about(file.name))


def _role(label: str) -> str | None:
    role = next((role for role, pattern in _ROLES.items() if pattern.search(label)), None)
    return role or ("intensity" if acceleration_unit_in(label) else None)
