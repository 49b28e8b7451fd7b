"""OpenQuake's XML of hazard curves: NRML 0.4 and 0.5, and the 0.3 that Europe's EFEHR serves."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from xml.etree.ElementTree import Element, ParseError, fromstring

from quakesheet.hazard.readers import openquake
from quakesheet.hazard.readers.measures import usable
from quakesheet.hazard.readers.points import Points, choose_site, place_names
from quakesheet.hazard.readers.site_rows import START
from quakesheet.text import Text
from quakesheet.textfile import TextFile

_ROOT = re.compile(r"<(\w+:)?nrml\b")
_STATISTIC = re.compile(r"""\bstatistics\s*=\s*["']mean""")
_MOST_TAGS = 2_000_000


@dataclass(frozen=True)
class _Curve:
    about: dict[str, str]
    place: str
    levels: str
    chances: str

    @property
    def measure(self) -> str:
        imt = self.about.get("IMT", "?")
        return f"SA({self.about.get('saPeriod', '?')})" if imt.upper() == "SA" else imt

    @property
    def kind(self) -> str:
        branch = any(key in self.about for key in ("gsimTreePath", "endBranchLabel"))
        return self.about.get("statistics", "rlz" if branch else "mean")


def recognises(file: TextFile) -> bool:
    return file.text.lstrip().startswith("<") and bool(_ROOT.search(file.text[:START]))


def is_mean(file: TextFile) -> bool:
    return bool(_STATISTIC.search(file.text[:START]))


def read(file: TextFile, site: str | None, years: float | None) -> Points:
    root = _parsed(file)
    curves = list(_curves(root))
    if not curves and any(root.find(f".//{{*}}{tag}") is not None for tag in ("hazardMap", "uhs")):
        raise openquake.refusal_of_maps(file)
    if not curves:
        raise file.error(
            "this OpenQuake file holds no hazard curves. Export those of a classical calculation.",
            "este archivo de OpenQuake no contiene curvas de peligro. Exporte las de un cálculo clásico.",
        )
    measures = set(usable(file, (curve.measure for curve in curves)))
    curves = [curve for curve in curves if curve.measure in measures]
    curves = [curve for curve in curves if curve.kind == "mean"] or curves
    places = list(dict.fromkeys(curve.place for curve in curves))
    names = [_names(file, place) for place in places]
    index = choose_site(file, names, site)
    chosen = [curve for curve in curves if curve.place == places[index]]
    times = {
        curve.about.get("investigationTime") or curve.about.get("investigationTimeSpan") for curve in chosen
    }
    if len(times) > 1 or len({curve.measure for curve in chosen}) < len(chosen):
        raise file.error(
            "it holds several sets of curves for one site. Export the mean curves alone.",
            "contiene varios juegos de curvas para un mismo sitio. Exporte solo las curvas medias.",
        )
    time = times.pop()
    years = openquake.investigation_time(file, time and str(_numbers(file, time, 1)[0]), years)
    by_measure: dict[str, openquake.Curve] = {}
    for curve in chosen:
        levels = _numbers(file, curve.levels)
        by_measure[curve.measure] = levels, _numbers(file, curve.chances, len(levels)), None
    points = openquake.points_of(file, names[index][0], by_measure, years, chosen[0].kind)
    return replace(points, notes=(*points.notes, *_other_dampings(file, chosen)))


def _parsed(file: TextFile) -> Element:
    # Entities are declared in a DOCTYPE. With none, nothing can be fetched or made to swell.
    if "<!DOCTYPE" in file.text:
        raise file.error(
            "its XML has a DOCTYPE, which OpenQuake does not write and is not safe to read. Export it again.",
            "su XML tiene un DOCTYPE, que OpenQuake no escribe y no es seguro leer. Expórtelo de nuevo.",
        )
    if file.text.count("<") + file.text.count("=") > _MOST_TAGS:
        raise file.error(
            f"its XML has more than {_MOST_TAGS:,} tags and attributes. Export fewer sites.",
            f"su XML tiene más de {_MOST_TAGS:,} etiquetas y atributos. Exporte menos sitios.",
        )
    try:
        # The text is decoded already, whatever encoding it declares.
        return fromstring(re.sub(r"<\?xml[^>\n]*>", "", "\n".join(file.lines), count=1))
    except ParseError as error:
        raise file.error(
            "its XML is damaged or cut short. Export the file again.",
            "su XML está dañado o incompleto. Exporte de nuevo el archivo.",
            error.position[0],
        ) from None


def _curves(root: Element) -> Iterator[_Curve]:
    for result in root.findall("{*}hazardResult") or [root]:
        settings = result.find("{*}config/{*}hazardProcessing")
        for group in (*result.findall("{*}hazardCurves"), *result.findall("{*}hazardCurveField")):
            shared = _first(group, "{*}IMLs", "{*}IML")
            about = ({} if settings is None else settings.attrib) | group.attrib | shared.attrib
            for node in (*group.findall("{*}hazardCurve"), *group.findall("{*}HCNode")):
                yield _Curve(
                    about,
                    " ".join(node.findtext(".//{*}pos", "").split()),
                    node.findtext("{*}IMLs") or shared.text or "",
                    _first(node, "{*}poEs", ".//{*}poE").text or "",
                )


def _first(parent: Element, *paths: str) -> Element:
    return next((found for path in paths for found in parent.iterfind(path)), Element(""))


def _names(file: TextFile, place: str) -> list[str]:
    return [*place_names(*_numbers(file, place, 2)), place] if place else [file.name]


def _numbers(file: TextFile, text: str, count: int | None = None) -> list[float]:
    words = text.split()
    if not words or len(words) != (count or len(words)):
        raise file.error(
            "a curve lacks its place, its time, its intensities, or a probability for each. Export the file "
            "again.",
            "a una curva le falta su lugar, su lapso, sus intensidades o una probabilidad para cada una. "
            "Exporte de nuevo el archivo.",
        )
    return [file.number(word, None, ".") for word in words]


def _other_dampings(file: TextFile, curves: list[_Curve]) -> Iterator[Text]:
    """Files give the damping in per cent or as a ratio."""
    stated = {c.about.get("saDamping") or "5" for c in curves if c.measure.upper().startswith("SA")}
    for damping in sorted({_numbers(file, each, 1)[0] for each in stated} - {5, 0.05}):
        yield Text(
            f"its Sa is for a damping of {damping:g}, and is used as if for 5 %.",
            f"su Sa es para un amortiguamiento de {damping:g} y se usa como si fuera de 5 %.",
        )
