"""The hazard workbook's charts."""

from collections import defaultdict
from collections.abc import Iterable

import numpy as np
from numpy.typing import ArrayLike

from quakesheet.hazard.geometry import mapped
from quakesheet.studies.hazard import HazardStudy, SourceModel
from quakesheet.studies.hazard.results import Causes
from quakesheet_addin.layout import Axis, Charts, Findings, Series
from quakesheet_addin.layout.catalogue import Catalogue

words = Catalogue(__file__)

Curve = tuple[ArrayLike, ArrayLike]
_RAREST = 1e-6
_SA = words.text("sa")
_RATE = words.text("rate")
_RATES = Axis(_RATE, "0E+00", log=True, low=_RAREST)
_SHARE = Axis(words.text("share_of_rate_axis"), "0%", low=0)
_IN_DETAIL, _MAIN = words.text("in_detail"), words.text("main_source")
_OTHERS = words.text("others")

CURVES = words.chart(
    "hazard_curves_chart",
    Axis(_SA, log=True),
    _RATES,
    (
        words.series("other_curves", "thin", "grey", 2500),
        words.series("detail_curve"),
        words.series("detail_point", "diamond", "red", 1),
    ),
)
SPECTRA = words.chart(
    "uniform_hazard_spectra_chart",
    Axis(words.text("period_s_axis"), low=0),
    Axis(_SA, low=0),
    (
        words.series("other_spectra", "thin", "grey", 1000),
        Series("detail_spectrum", _IN_DETAIL),
        words.series("detail_ordinate", "diamond", "red", 1),
    ),
)
_MAP = words.chart(
    "sources_around_site_chart",
    Axis(words.text("east_of_site_km_axis")),
    Axis(words.text("north_of_site_km_axis")),
    (
        words.series("map_areas", "thin", "black", 2500),
        Series("map_main", _MAIN, "line", "orange", 300),
        words.series("map_points", "dots", "black", 1000),
        words.series("map_site", "diamond", "red", 1),
    ),
)
_SOURCES = words.chart(
    "hazard_by_source_chart",
    Axis(_SA, log=True),
    _RATES,
    (
        Series("source_curves", _OTHERS, "thin", "grey", 2500),
        Series("main_curve", _MAIN, "line", "orange"),
        words.series("total_curve"),
    ),
)
_MAGNITUDES = words.chart(
    "magnitudes_that_exceed_intensity_chart",
    Axis(words.text("magnitude_axis"), low=4),
    _SHARE,
    (words.series("magnitude_shares", points=80),),
)
_DISTANCES = words.chart(
    "distances_that_exceed_intensity_chart",
    Axis(words.text("distance_km_axis"), low=0),
    _SHARE,
    (words.series("distance_shares", points=80),),
)
FITS = words.chart(
    "curve_and_its_closed_chart",
    Axis(_SA, log=True),
    Axis(_RATE, "0E+00", log=True),
    (
        words.series("fitted_points", "dots", "blue", 30),
        words.series("power_law_curve", "dashed", "grey", 30),
        words.series("second_order_curve", "line", "orange", 30),
        words.series("esteva_curve", "dashed", "green", 30),
    ),
)
SHEET = words.sheet(
    "charts_sheet",
    "result",
    (
        words.note("at_period_and_return_period_shown"),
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
