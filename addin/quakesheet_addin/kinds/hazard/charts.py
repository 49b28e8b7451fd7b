"""The hazard workbook's charts."""

from collections import defaultdict
from collections.abc import Iterable

import numpy as np
from numpy.typing import ArrayLike

from quakesheet.hazard.geometry import mapped
from quakesheet.studies.hazard import HazardStudy, SourceModel
from quakesheet.studies.hazard.results import Causes
from quakesheet.text import Text
from quakesheet_addin.layout import Axis, Chart, Charts, Findings, Note, Series, Sheet

Curve = tuple[ArrayLike, ArrayLike]
_RAREST = 1e-6
_SA = Text("Intensity, Sa (g)", "Intensidad, Sa (g)")
_RATE = Text("Rate of exceedance (1/year)", "Tasa de excedencia (1/año)")
_RATES = Axis(_RATE, "0E+00", log=True, low=_RAREST)
_SHARE = Axis(Text("Share of the rate", "Participación en la tasa"), "0%", low=0)
_IN_DETAIL, _MAIN = Text("In detail", "En detalle"), Text("Main source", "Fuente principal")
_OTHERS = Text("Other sources", "Otras fuentes")

CURVES = Chart(
    Text("Hazard curves", "Curvas de peligro"),
    Axis(_SA, log=True),
    _RATES,
    (
        Series("other_curves", Text("Other periods", "Otros periodos"), "thin", "grey", 2500),
        Series("detail_curve", Text("Period in detail", "Periodo del detalle")),
        Series("detail_point", Text("Key figure", "Cifra principal"), "diamond", "red", 1),
    ),
)
SPECTRA = Chart(
    Text("Uniform hazard spectra", "Espectros de peligro uniforme"),
    Axis(Text("Period (s)", "Periodo (s)"), low=0),
    Axis(_SA, low=0),
    (
        Series(
            "other_spectra", Text("Other return periods", "Otros periodos de retorno"), "thin", "grey", 1000
        ),
        Series("detail_spectrum", _IN_DETAIL),
        Series("detail_ordinate", Text("Key figure", "Cifra principal"), "diamond", "red", 1),
    ),
)
_MAP = Chart(
    Text("The sources around the site", "Las fuentes alrededor del sitio"),
    Axis(Text("East of the site (km)", "Al este del sitio (km)")),
    Axis(Text("North of the site (km)", "Al norte del sitio (km)")),
    (
        Series("map_areas", Text("Areas", "Áreas"), "thin", "black", 2500),
        Series("map_main", _MAIN, "line", "orange", 300),
        Series("map_points", Text("Points", "Puntos"), "dots", "black", 1000),
        Series("map_site", Text("Site", "Sitio"), "diamond", "red", 1),
    ),
)
_SOURCES = Chart(
    Text("Hazard by source", "Peligro por fuente"),
    Axis(_SA, log=True),
    _RATES,
    (
        Series("source_curves", _OTHERS, "thin", "grey", 2500),
        Series("main_curve", _MAIN, "line", "orange"),
        Series("total_curve", Text("All sources", "Todas las fuentes")),
    ),
)
_MAGNITUDES = Chart(
    Text("Magnitudes that exceed the intensity", "Magnitudes que exceden la intensidad"),
    Axis(Text("Magnitude", "Magnitud"), low=4),
    _SHARE,
    (Series("magnitude_shares", Text("Share", "Participación"), points=80),),
)
_DISTANCES = Chart(
    Text("Distances that exceed the intensity", "Distancias que exceden la intensidad"),
    Axis(Text("Distance (km)", "Distancia (km)"), low=0),
    _SHARE,
    (Series("distance_shares", Text("Share", "Participación"), points=80),),
)
FITS = Chart(
    Text("The curve and its closed forms", "La curva y sus formas cerradas"),
    Axis(_SA, log=True),
    Axis(_RATE, "0E+00", log=True),
    (
        Series("fitted_points", Text("Curve", "Curva"), "dots", "blue", 30),
        Series("power_law_curve", Text("Power law", "Ley de potencia"), "dashed", "grey", 30),
        Series("second_order_curve", Text("Second order", "Segundo orden"), "line", "orange", 30),
        Series("esteva_curve", Text("Esteva", "Esteva"), "dashed", "green", 30),
    ),
)
SHEET = Sheet(
    Text("Charts", "Gráficas"),
    Text("Where the hazard comes from", "De dónde proviene el peligro"),
    "result",
    (
        Note(
            Text(
                "At the period and return period shown in detail. A bar's share is its height, whatever its "
                "width.",
                "En el periodo y el periodo de retorno del detalle. La participación de cada barra es su altura, "
                "sin importar su ancho.",
            )
        ),
        Charts((_MAP, _SOURCES), 285),
        Charts((_MAGNITUDES, _DISTANCES), 255),
    ),
)


def charts_of(study: HazardStudy) -> Findings:
    detail, origin = study.detail, study.inputs.origin
    spectra: dict[float, list[tuple[float, float]]] = defaultdict(list)
    for each in study.spectra:
        if each.period is not None and each.intensity is not None:
            spectra[each.return_period].append((each.period, each.intensity))
    lines = {years: tuple(np.transpose(points)) for years, points in spectra.items()}
    curves: dict[str, list[Curve]] = {
        "other_curves": [_shown(c.intensities, c.rates) for c in study.hazard.curves if c != study.curve],
        "detail_curve": [_shown(study.curve.intensities, study.curve.rates)],
        "other_spectra": [(x, y) for years, (x, y) in lines.items() if years != detail.return_period],
        "detail_spectrum": [(x, y) for years, (x, y) in lines.items() if years == detail.return_period],
    }
    if detail.intensity is not None:
        curves["detail_point"] = [([detail.intensity], [1 / detail.return_period])]
        curves["detail_ordinate"] = [] if detail.period is None else [([detail.period], [detail.intensity])]
    if fits := study.fits:
        y = fits.points.intensities
        curves["fitted_points"] = [(y, fits.points.rates)]
        for name in ("power_law", "second_order", "esteva"):
            curves[f"{name}_curve"] = [(y, getattr(fits, name).rate(y))]
    if isinstance(origin, SourceModel):
        curves |= _map(origin, detail.main_source)
    if study.causes:
        curves |= _causes(study, study.causes)
    return Findings(curves=curves)


def _shown(intensities: ArrayLike, rates: ArrayLike) -> Curve:
    """Down to the first point below the axis, so that the other axis spans only what can be seen."""
    y, nu = np.asarray(intensities), np.asarray(rates)
    count = int(np.sum(nu >= _RAREST)) + 1
    return y[:count], nu[:count]


def _map(model: SourceModel, main: int | None) -> dict[str, list[Curve]]:
    outlines = [mapped((*source.outline, source.outline[0]), model.site) for source in model.sources]
    points = np.reshape([each[0] for each in outlines if len(each) == 2], (-1, 2))
    areas = {index: (each[:, 0], each[:, 1]) for index, each in enumerate(outlines) if len(each) > 2}
    return {
        "map_areas": [area for index, area in areas.items() if index != main],
        "map_main": [area for index, area in areas.items() if index == main],
        "map_points": [(points[:, 0], points[:, 1])],
        "map_site": [([0], [0])],
    }


def _causes(study: HazardStudy, causes: Causes) -> dict[str, list[Curve]]:
    y, main = study.curve.intensities, study.detail.main_source
    own = [_shown(y, rates) for rates in causes.source_rates]
    return {
        "source_curves": [curve for index, curve in enumerate(own) if index != main],
        "main_curve": [curve for index, curve in enumerate(own) if index == main],
        "total_curve": [_shown(y, study.curve.rates)],
        "magnitude_shares": [_bars((b.magnitudes, b.contribution.share) for b in causes.bins)],
        "distance_shares": [_bars((b.distances, b.contribution.share) for b in causes.bins)],
    }


def _bars(shares: Iterable[tuple[tuple[float, float], float]]) -> Curve:
    """The outline of a histogram, without the bars too low to see."""
    heights: dict[tuple[float, float], float] = defaultdict(float)
    for span, share in shares:
        heights[span] += share
    bars = sorted((span, height) for span, height in heights.items() if height > 5e-4)
    return np.repeat([span for span, _ in bars], 2), np.outer(
        [height for _, height in bars], (0, 1, 1, 0)
    ).ravel()
