"""The hazard workbook's charts."""

from collections import defaultdict
from collections.abc import Iterable

import numpy as np
from numpy.typing import ArrayLike

from quakesheet.hazard.geometry import mapped
from quakesheet.studies.hazard import HazardStudy, SourceModel
from quakesheet.studies.hazard.results import Fits
from quakesheet.units import Array
from quakesheet_addin.layout import Axis, Charts, Series
from quakesheet_addin.layout.catalogue import Catalogue
from quakesheet_addin.layout.results import Curves, Results

words = Catalogue(__file__)

Curve = tuple[ArrayLike, ArrayLike]
_RAREST = 1e-6
_SA = words.text("sa")
_RATE = words.text("rate")
_RATES = Axis(_RATE, "0E+00", log=True, low=_RAREST)
_SHARE = Axis(words.text("share_of_rate_axis"), "0%", low=0)
_IN_DETAIL, _MAIN = words.text("in_detail"), words.text("main_source")
_OTHERS = words.text("others")

RESULTS = Results[HazardStudy]()
CURVES = words.chart(
    "hazard_curves_chart",
    Axis(_SA, log=True),
    _RATES,
    (
        RESULTS.series(
            words.series("other_curves", "thin", "grey", 2500),
            lambda s: [_shown(c.intensities, c.rates) for c in s.hazard.curves if c != s.curve],
        ),
        RESULTS.series(words.series("detail_curve"), lambda s: [_shown(s.curve.intensities, s.curve.rates)]),
        RESULTS.series(
            words.series("detail_point", "diamond", "red", 1),
            lambda s: _point(s.detail.intensity, 1 / s.detail.return_period),
        ),
    ),
)
SPECTRA = words.chart(
    "uniform_hazard_spectra_chart",
    Axis(words.text("period_s_axis"), low=0),
    Axis(_SA, low=0),
    (
        RESULTS.series(
            words.series("other_spectra", "thin", "grey", 1000), lambda s: _spectra(s, in_detail=False)
        ),
        RESULTS.series(Series("detail_spectrum", _IN_DETAIL), lambda s: _spectra(s, in_detail=True)),
        RESULTS.series(
            words.series("detail_ordinate", "diamond", "red", 1),
            lambda s: _point(s.detail.period, s.detail.intensity),
        ),
    ),
)
_MAP = words.chart(
    "sources_around_site_chart",
    Axis(words.text("east_of_site_km_axis")),
    Axis(words.text("north_of_site_km_axis")),
    (
        RESULTS.series(words.series("map_areas", "thin", "black", 2500), lambda s: _areas(s, main=False)),
        RESULTS.series(Series("map_main", _MAIN, "line", "orange", 300), lambda s: _areas(s, main=True)),
        RESULTS.series(words.series("map_points", "dots", "black", 1000), lambda s: _point_sources(s)),
        RESULTS.series(
            words.series("map_site", "diamond", "red", 1),
            lambda s: _point(0, 0) if isinstance(s.inputs.origin, SourceModel) else [],
        ),
    ),
)
_SOURCES = words.chart(
    "hazard_by_source_chart",
    Axis(_SA, log=True),
    _RATES,
    (
        RESULTS.series(
            Series("source_curves", _OTHERS, "thin", "grey", 2500), lambda s: _source_curves(s, main=False)
        ),
        RESULTS.series(Series("main_curve", _MAIN, "line", "orange"), lambda s: _source_curves(s, main=True)),
        RESULTS.series(
            words.series("total_curve"),
            lambda s: [_shown(s.curve.intensities, s.curve.rates)] if s.causes else [],
        ),
    ),
)
_MAGNITUDES = words.chart(
    "magnitudes_that_exceed_intensity_chart",
    Axis(words.text("magnitude_axis"), low=4),
    _SHARE,
    (
        RESULTS.series(
            words.series("magnitude_shares", points=80),
            lambda s: (
                [_bars((b.magnitudes, b.contribution.share) for b in s.causes.bins)] if s.causes else []
            ),
        ),
    ),
)
_DISTANCES = words.chart(
    "distances_that_exceed_intensity_chart",
    Axis(words.text("distance_km_axis"), low=0),
    _SHARE,
    (
        RESULTS.series(
            words.series("distance_shares", points=80),
            lambda s: [_bars((b.distances, b.contribution.share) for b in s.causes.bins)] if s.causes else [],
        ),
    ),
)
FIT_RESULTS = Results[Fits]()
FITS = words.chart(
    "curve_and_its_closed_chart",
    Axis(_SA, log=True),
    Axis(_RATE, "0E+00", log=True),
    (
        FIT_RESULTS.series(
            words.series("fitted_points", "dots", "blue", 30),
            lambda f: [(f.points.intensities, f.points.rates)],
        ),
        FIT_RESULTS.series(
            words.series("power_law_curve", "dashed", "grey", 30),
            lambda f: [(f.points.intensities, f.power_law.rate(f.points.intensities))],
        ),
        FIT_RESULTS.series(
            words.series("second_order_curve", "line", "orange", 30),
            lambda f: [(f.points.intensities, f.second_order.rate(f.points.intensities))],
        ),
        FIT_RESULTS.series(
            words.series("esteva_curve", "dashed", "green", 30),
            lambda f: [(f.points.intensities, f.esteva.rate(f.points.intensities))],
        ),
    ),
)
SHEET = words.sheet(
    "charts_sheet",
    "result",
    (
        words.note("sheet_note"),
        Charts((_MAP, _SOURCES), 285),
        Charts((_MAGNITUDES, _DISTANCES), 255),
    ),
)


def _point(x: float | None, y: float | None) -> Curves:
    return [] if x is None or y is None else [([x], [y])]


def _spectra(study: HazardStudy, in_detail: bool) -> Curves:
    """The spectrum of the return period that is shown in detail, or those of all the others."""
    spectra: dict[float, list[tuple[float, float]]] = defaultdict(list)
    for each in study.spectra:
        wanted = (each.return_period == study.detail.return_period) == in_detail
        if wanted and each.period is not None and each.intensity is not None:
            spectra[each.return_period].append((each.period, each.intensity))
    return [(x, y) for x, y in map(np.transpose, spectra.values())]


def _shown(intensities: ArrayLike, rates: ArrayLike) -> Curve:
    """A hazard curve, cut after its first rate below the chart, so that the intensities span only what is seen."""
    y, nu = np.asarray(intensities), np.asarray(rates)
    count = int(np.sum(nu >= _RAREST)) + 1
    return y[:count], nu[:count]


def _outlines(study: HazardStudy) -> list[Array]:
    """Each source's closed outline, in km east and north of the site. A point source has two points."""
    if not isinstance(model := study.inputs.origin, SourceModel):
        return []
    return [mapped((*source.outline, source.outline[0]), model.site) for source in model.sources]


def _areas(study: HazardStudy, main: bool) -> Curves:
    outlines = (each for at, each in enumerate(_outlines(study)) if (at == study.detail.main_source) == main)
    return [(each[:, 0], each[:, 1]) for each in outlines if len(each) > 2]


def _point_sources(study: HazardStudy) -> Curves:
    points = np.reshape([each[0] for each in _outlines(study) if len(each) == 2], (-1, 2))
    return [(points[:, 0], points[:, 1])]


def _source_curves(study: HazardStudy, main: bool) -> Curves:
    rates = enumerate(study.causes.source_rates if study.causes else ())
    return [
        _shown(study.curve.intensities, each)
        for at, each in rates
        if (at == study.detail.main_source) == main
    ]


def _bars(shares: Iterable[tuple[tuple[float, float], float]]) -> Curve:
    """The outline of a histogram, without the bars too low to see."""
    heights: dict[tuple[float, float], float] = defaultdict(float)
    for span, share in shares:
        heights[span] += share
    bars = sorted((span, height) for span, height in heights.items() if height > 5e-4)
    return np.repeat([span for span, _ in bars], 2), np.outer(
        [height for _, height in bars], (0, 1, 1, 0)
    ).ravel()
