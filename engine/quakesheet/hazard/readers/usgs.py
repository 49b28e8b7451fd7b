"""The JSON of the USGS hazard-curve services, older and newer: annual rates, with one entry for each period."""

import json
import re
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np

from quakesheet.hazard.readers.measures import period_of
from quakesheet.hazard.readers.points import Points, choose_site, place_names, refuse_no_hazard, zero_tail
from quakesheet.text import Text
from quakesheet.textfile import TextFile, fold
from quakesheet.units import Array, acceleration_unit_in

_MAXIMUM_DIRECTION = Text(
    "the intensities are scaled to the direction of maximum response, and exceed those of one component.",
    "las intensidades están escaladas a la dirección de respuesta máxima y superan a las de una componente.",
)


@dataclass(frozen=True)
class _Curve:
    place: tuple[float, float]
    ground: str
    period: float
    intensities: Array
    rates: Array
    unit: str | None
    maximum_direction: bool


def recognises(file: TextFile) -> bool:
    return file.text.lstrip().startswith("{") and bool(re.search(r'"response"\s*:', file.text))


def read(file: TextFile, site: str | None) -> Points:
    """Each place and class of ground is a site. Peak velocity, and the curves of single sources, are skipped."""
    try:
        curves = [curve for entry in _entries(json.loads(file.text)) for curve in _curves(file, *entry)]
    except json.JSONDecodeError as error:
        raise file.error(
            "its JSON is damaged or cut short. Download the file again.",
            "su JSON está dañado o incompleto. Descargue de nuevo el archivo.",
            error.lineno,
        ) from None
    except (KeyError, TypeError, ValueError, AttributeError, OverflowError, RecursionError):
        curves = []
    if not curves:
        raise file.error(
            "it holds no whole curves of acceleration as the USGS hazard-curve service writes them. "
            "Download it again, or give columns of period, intensity and annual rate.",
            "no contiene curvas de aceleración completas como las escribe el servicio de curvas de peligro "
            "del USGS. Descárguelo de nuevo, o dé columnas de periodo, intensidad y tasa anual.",
        )
    sites = list(dict.fromkeys((curve.place, curve.ground) for curve in curves))
    names = [[f"{place_names(*at)[0]} {ground}".strip(), *place_names(*at)] for at, ground in sites]
    index = choose_site(file, names, site)
    chosen = [curve for curve in curves if (curve.place, curve.ground) == sites[index]]
    rates = np.concatenate([curve.rates for curve in chosen])
    refuse_no_hazard(file, names[index][0], rates)
    units = {curve.unit for curve in chosen}
    notes = [note for curve in chosen for note in zero_tail(curve.period, curve.intensities, curve.rates)]
    notes += [_MAXIMUM_DIRECTION] * any(curve.maximum_direction for curve in chosen)
    return Points(
        names[index][0],
        np.concatenate([np.full(len(curve.rates), curve.period) for curve in chosen]),
        np.concatenate([curve.intensities for curve in chosen]),
        rates,
        (),
        units.pop() if len(units) == 1 else None,
        tuple(notes),
    )


def _entries(document: dict[str, Any]) -> Iterator[tuple[dict[str, Any], list[dict[str, Any]]]]:
    """What is said of each measure, and its curves. The newer services name the site only in the request."""
    response, request = document["response"], document.get("request")
    if isinstance(response, dict) and "hazardCurves" in response:
        response = [
            {"metadata": response["metadata"] | {"imt": each["imt"]}, "data": each["data"]}
            for each in response["hazardCurves"]
        ]
    for entry in response if isinstance(response, list) else [response]:
        about = (request if isinstance(request, dict) else {}) | entry["metadata"]
        curves = entry["data"] if isinstance(entry["data"], list) else [entry["data"]]
        yield {key.lower(): value for key, value in about.items()}, curves


def _curves(file: TextFile, about: dict[str, Any], curves: list[dict[str, Any]]) -> Iterator[_Curve]:
    measure = about["imt"]["value"].upper()
    if (period := period_of(measure)) is None:
        return
    if not re.search(r"annual (frequency|rate)", fold(about["ylabel"])):
        raise file.error(
            f"its values are “{about['ylabel']}”. Download annual frequencies of exceedance.",
            f"sus valores son “{about['ylabel']}”. Descargue frecuencias anuales de excedencia.",
        )
    unit = acceleration_unit_in(about["xlabel"])
    for data in curves:
        if fold(data.get("component", "total")) != "total":
            continue
        stated = about | data | data.get("values", {})
        intensities, rates = (
            np.array(
                stated.get(f"{axis}s") or stated.get(f"{axis}vals") or stated[f"{axis}values"], dtype=float
            )
            for axis in "xy"
        )
        if rates.ndim != 1 or rates.shape != intensities.shape:
            raise ValueError(measure)
        place = float(stated["longitude"]), float(stated["latitude"])
        yield _Curve(place, _ground(about), period, intensities, rates, unit, about.get("maxdir") is True)


def _ground(about: dict[str, Any]) -> str:
    if "vs30" not in about:
        return str(about.get("siteclass", ""))
    vs30 = about["vs30"]
    return f"Vs30 {vs30['value']}" if isinstance(vs30, dict) else f"Vs30 {float(vs30):g}"
