"""The charts of one case, and β of all the cases side by side."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import Any, NamedTuple

import numpy as np

from quakesheet.reliability.drift_laws import LARGEST_BETA, LAWS
from quakesheet.studies.performance_levels import LevelStudy
from quakesheet.studies.performance_levels.inputs import EARTHQUAKES
from quakesheet.studies.performance_levels.results import LevelResult
from quakesheet.studies.performance_levels.study import worst_of
from quakesheet.text import Text
from quakesheet_addin.kinds.performance import columns as c
from quakesheet_addin.layout import Axis, Charts, Findings, Number, Series, Statement, Unit
from quakesheet_addin.layout.blocks import Colour
from quakesheet_addin.layout.catalogue import Catalogue
from quakesheet_addin.layout.results import Curves, Results

words = Catalogue(__file__)


class _Case(NamedTuple):
    """The case that is charted."""

    study: LevelStudy
    levels: Sequence[LevelResult]
    """One for each earthquake, from the most frequent."""
    worst: LevelResult

    @property
    def storeys(self) -> Any:
        return np.arange(1, len(self.worst.storeys) + 1)


_CASE = Results[_Case]()
_COLOURS: tuple[Colour, ...] = ("green", "blue", "red")
_STOREY = Axis(c.STOREY, "General", low=0)
_BETA = Axis(words.text("beta_of_peaks_axis", largest_beta=LARGEST_BETA), "0", high=LARGEST_BETA)
_TARGET, _RECORDS, _LIMIT = words.text("target"), words.text("records"), words.text("limits")
_PER_CENT = Unit("%", 0.01)


def _in_per_cent(title: Text, **more: Any) -> Axis:
    """A drift axis in per cent, because labels written as ratios would overlap."""
    return Axis(Number("drift", title, title, unit=_PER_CENT), **more)


def _by_earthquake(
    name: str, style: Any, points: int, curves: Callable[[int, _Case], Curves]
) -> list[Series]:
    """A series for each earthquake. `curves` is given the earthquake's place among them."""
    named = zip(c.EARTHQUAKE_NAMES.items(), _COLOURS, strict=True)
    return [
        _CASE.series(
            Series(
                f"{name}_{key}", Text(label.en.capitalize(), label.es.capitalize()), style, colour, points
            ),
            partial(curves, at),
        )
        for at, ((key, label), colour) in enumerate(named)
    ]


def _target_spectrum(at: int, case: _Case) -> Curves:
    return [(case.levels[at].selection.periods, case.levels[at].selection.target)]


def _median_profile(at: int, case: _Case) -> Curves:
    return [([storey.peaks.median or np.nan for storey in case.levels[at].storeys], case.storeys)]


def _storey_betas(at: int, case: _Case) -> Curves:
    """A step for each storey, which shows even where there is only one."""
    betas = _drawn([storey.peaks.beta for storey in case.levels[at].storeys])
    return [(np.repeat(betas, 2), np.add.outer(case.storeys, (-0.5, 0.5)))]


def _case_betas(at: int, case: _Case) -> Curves:
    placed = _placed(at, case.study)
    return [(_drawn([level.beta for level, _ in placed]), [height for _, height in placed])]


SPECTRA = words.chart(
    "scaled_records_against_chart",
    Axis(words.text("period_s_axis"), "0.0#", low=0),
    Axis(words.text("sa_g_axis"), log=True),
    (
        _CASE.series(
            Series("scaled_spectra", _RECORDS, "thin", "grey", 1700),
            lambda k: [(v.selection.periods, each.spectrum) for v in k.levels for each in v.selection.chosen],
        ),
        *_by_earthquake("target", "line", 50, _target_spectrum),
        _CASE.series(
            words.series("mean_spectra", "dashed", "black", 155),
            lambda k: [(v.selection.periods, v.selection.mean) for v in k.levels],
        ),
    ),
)
PROFILES = words.chart(
    "peak_drifts_and_their_chart",
    _in_per_cent(words.text("drift"), log=True),
    _STOREY,
    (
        _CASE.series(
            Series("drift_profiles", _RECORDS, "thin", "grey", 2100),
            lambda k: [(h.run.storey_drifts, k.storeys) for v in k.levels for h in v.histories if h.stood],
        ),
        *_by_earthquake("median_profile", "line", 60, _median_profile),
        _CASE.series(
            Series("drift_limits", _LIMIT, "dashed", "black", 9),
            lambda k: _verticals(sorted({v.objective.limit for v in k.levels}), k.storeys.size),
        ),
    ),
)
HISTOGRAM = words.chart(
    "one_history_chart",
    _in_per_cent(words.text("signed_drift")),
    Axis(words.text("density_per_1_percent_axis"), "General", low=0),
    (
        _CASE.series(words.series("drift_histogram", "thin", "blue", 1000), lambda k: _histogram(k.worst)),
        _CASE.series(words.series("histogram_fit", "line", "orange", 201), lambda k: _histogram_fit(k.worst)),
    ),
)
PEAKS = words.chart(
    "peaks_behind_verdict_chart",
    _in_per_cent(words.text("peak_drift"), low=0),
    Axis(words.text("cumulative_probability_axis"), "0.0", low=0, high=1),
    (
        _CASE.series(
            words.series("peak_points", "dots", "blue", 200),
            lambda k: _cumulative(k.worst.building.peaks, k.worst),
        ),
        _CASE.series(words.series("spread_peaks", "squares", "grey", 200), lambda k: _spread_peaks(k.worst)),
        _CASE.series(words.series("peak_fit", "line", "orange", 101), lambda k: _peak_fit(k.worst)),
        _CASE.series(
            words.series("peak_limit", "dashed", "black", 2),
            lambda k: [((k.worst.building.limit, k.worst.building.limit), (0, 1))],
        ),
    ),
)
BY_STOREY = words.chart(
    "beta_by_storey_chart",
    _BETA,
    _STOREY,
    (
        *_by_earthquake("storey_betas", "line", 120, _storey_betas),
        _CASE.series(
            Series("storey_target", _TARGET, "dashed", "black", 2),
            lambda k: _verticals([k.study.inputs.objectives.target_beta], k.storeys.size),
        ),
    ),
)
BY_CASE = words.chart(
    "beta_of_each_case_chart",
    _BETA,
    Axis(c.CASE, "General", low=0),
    (
        *_by_earthquake("case_betas", "dots", 200, _case_betas),
        _CASE.series(
            words.series("case_intervals", "thin", "grey", 1800), lambda k: _case_intervals(k.study)
        ),
        _CASE.series(
            Series("case_target", _TARGET, "dashed", "black", 2),
            lambda k: _verticals([k.study.inputs.objectives.target_beta], k.study.levels[-1].case.number),
        ),
    ),
)
CAPTION = Statement(_CASE.add(words.field("charted"), lambda k: _caption(k.worst)), lines=3)
SHEET = words.sheet(
    "charts_sheet",
    "result",
    (CAPTION, Charts((SPECTRA, PROFILES), 300), Charts((HISTOGRAM, PEAKS), 280)),
    one_page=True,
)


def charts_of(study: LevelStudy, case: int) -> Findings:
    levels = study.of_case(case)
    return _CASE.of(_Case(study, levels, worst_of(levels)))


def _drawn(betas: Sequence[float]) -> Any:
    return np.clip(betas, -LARGEST_BETA, LARGEST_BETA)


def _verticals(values: Sequence[float], rows: int) -> Curves:
    """A line at each value, across all the rows of storeys or cases."""
    return [((value, value), (0.5, rows + 0.5)) for value in values]


def _placed(at: int, study: LevelStudy) -> list[tuple[LevelResult, float]]:
    """Each case under one earthquake, and its height on the chart, clear of the other earthquakes."""
    return [(level, level.case.number + 0.15 * (1 - at)) for level in study.levels[at :: len(EARTHQUAKES)]]


def _case_intervals(study: LevelStudy) -> Curves:
    placed = (each for at in range(len(EARTHQUAKES)) for each in _placed(at, study))
    return [(_drawn(level.interval), (y, y)) for level, y in placed if level.interval]


def _cumulative(peaks: Any, level: LevelResult) -> Curves:
    return [(np.sort(peaks), (np.arange(peaks.size) + 0.5) / len(level.histories))]


def _spread_peaks(level: LevelResult) -> Curves:
    found = level.building
    return [] if np.array_equal(found.peaks, found.fitted) else _cumulative(found.fitted, level)


def _peak_fit(level: LevelResult) -> Curves:
    found = level.building
    if not found.fit:
        return []
    drifts = np.linspace(0, 1.2 * max(found.limit, found.fitted.max()), 101)
    return [(drifts, found.fit.cdf(drifts) * found.peaks.size / len(level.histories))]


def _worst_history(level: LevelResult) -> int | None:
    """Among the histories without collapse, the index of the one that drifted the worst storey most."""
    storey = level.worst_storey
    return int(storey.peaks.peaks.argmax()) if storey.histories else None


def _histogram(level: LevelResult) -> Curves:
    if (at := _worst_history(level)) is None:
        return []
    history = level.worst_storey.histories[at]
    heights = [y for density in _PER_CENT.size * history.densities for y in (0, density, density)]
    return [(np.repeat(history.edges, 3)[1:-1], [*heights, 0])]


def _histogram_fit(level: LevelResult) -> Curves:
    at, histories = _worst_history(level), level.worst_storey.histories
    if at is None or not (best := histories[at].ranking.best):
        return []
    drifts = np.linspace(histories[at].edges[0], histories[at].edges[-1], 201)
    return [(drifts, _PER_CENT.size * best.density(drifts))]


def _history_caption(level: LevelResult) -> Text:
    if (at := _worst_history(level)) is None:
        return words.text("no_history_stood")
    storey, runs = level.worst_storey, zip(level.selection.chosen, level.histories, strict=True)
    names = [chosen.record.name for chosen, history in runs if history.stood]
    best = storey.histories[at].ranking.best
    law = LAWS[best.law].name if best else words.text("none")
    return words.text("history_caption", number=storey.number, at=names[at], law=law)


def _caption(level: LevelResult) -> Text:
    case, years = level.case, f"{level.objective.return_period:g}"
    made_up = words.text("with_illustrative_spectra") if case.site.illustrative else Text("", "")
    return words.text(
        "case_caption",
        number=case.number,
        name=case.name,
        made_up=made_up,
        years=years,
        history=_history_caption(level),
    )
