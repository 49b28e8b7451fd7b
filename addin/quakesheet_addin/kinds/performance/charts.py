"""The charts of one case, and β of all the cases side by side."""

from collections.abc import Sequence
from typing import Any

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

words = Catalogue(__file__)

Curves = dict[str, list[Any]]
_COLOURS: tuple[Colour, ...] = ("green", "blue", "red")
_STOREY = Axis(c.STOREY, "General", low=0)
_BETA = Axis(words.text("beta_of_peaks_axis", largest_beta=LARGEST_BETA), "0", high=LARGEST_BETA)
_TARGET, _RECORDS, _LIMIT = words.text("target"), words.text("records"), words.text("limits")
_PER_CENT = Unit("%", 0.01)


def _in_per_cent(title: Text, **more: Any) -> Axis:
    """As ratios, the labels run into each other."""
    return Axis(Number("drift", title, title, unit=_PER_CENT), **more)


def _by_earthquake(name: str, style: Any, points: int) -> list[Series]:
    return [
        Series(f"{name}_{key}", Text(label.en.capitalize(), label.es.capitalize()), style, colour, points)
        for (key, label), colour in zip(c.EARTHQUAKE_NAMES.items(), _COLOURS, strict=True)
    ]


SPECTRA = words.chart(
    "scaled_records_against_chart",
    Axis(words.text("period_s_axis"), "0.0#", low=0),
    Axis(words.text("sa_g_axis"), log=True),
    (
        Series("scaled_spectra", _RECORDS, "thin", "grey", 1700),
        *_by_earthquake("target", "line", 50),
        words.series("mean_spectra", "dashed", "black", 155),
    ),
)
PROFILES = words.chart(
    "peak_drifts_and_their_chart",
    _in_per_cent(words.text("drift"), log=True),
    _STOREY,
    (
        Series("drift_profiles", _RECORDS, "thin", "grey", 2100),
        *_by_earthquake("median_profile", "line", 60),
        Series("drift_limits", _LIMIT, "dashed", "black", 9),
    ),
)
HISTOGRAM = words.chart(
    "one_history_chart",
    _in_per_cent(words.text("signed_drift")),
    Axis(words.text("density_per_1_percent_axis"), "General", low=0),
    (
        words.series("drift_histogram", "thin", "blue", 1000),
        words.series("histogram_fit", "line", "orange", 201),
    ),
)
PEAKS = words.chart(
    "peaks_behind_verdict_chart",
    _in_per_cent(words.text("peak_drift"), low=0),
    Axis(words.text("cumulative_probability_axis"), "0.0", low=0, high=1),
    (
        words.series("peak_points", "dots", "blue", 200),
        words.series("spread_peaks", "squares", "grey", 200),
        words.series("peak_fit", "line", "orange", 101),
        words.series("peak_limit", "dashed", "black", 2),
    ),
)
BY_STOREY = words.chart(
    "beta_by_storey_chart",
    _BETA,
    _STOREY,
    (*_by_earthquake("storey_betas", "line", 120), Series("storey_target", _TARGET, "dashed", "black", 2)),
)
BY_CASE = words.chart(
    "beta_of_each_case_chart",
    _BETA,
    Axis(c.CASE, "General", low=0),
    (
        *_by_earthquake("case_betas", "dots", 200),
        words.series("case_intervals", "thin", "grey", 1800),
        Series("case_target", _TARGET, "dashed", "black", 2),
    ),
)
CAPTION = Statement(words.field("charted"), lines=3)
SHEET = words.sheet(
    "charts_sheet",
    "result",
    (CAPTION, Charts((SPECTRA, PROFILES), 300), Charts((HISTOGRAM, PEAKS), 280)),
    one_page=True,
)


def charts_of(study: LevelStudy, case: int) -> Findings:
    levels, target = study.of_case(case), study.inputs.objectives.target_beta
    worst, storeys = worst_of(levels), np.arange(1, len(levels[0].storeys) + 1)
    height = (0.5, storeys.size + 0.5)
    found: Curves = {
        "scaled_spectra": [
            (v.selection.periods, each.spectrum) for v in levels for each in v.selection.chosen
        ],
        "mean_spectra": [(v.selection.periods, v.selection.mean) for v in levels],
        "drift_profiles": [
            (each.run.storey_drifts, storeys) for v in levels for each in v.histories if each.stood
        ],
        "drift_limits": [((limit, limit), height) for limit in sorted({v.objective.limit for v in levels})],
        "storey_target": [((target, target), height)],
    }
    for key, level in zip(EARTHQUAKES, levels, strict=True):
        betas = _drawn([storey.peaks.beta for storey in level.storeys])
        found[f"target_{key}"] = [(level.selection.periods, level.selection.target)]
        found[f"median_profile_{key}"] = [
            ([storey.peaks.median or np.nan for storey in level.storeys], storeys)
        ]
        # A step for each storey, which shows even where there is only one.
        found[f"storey_betas_{key}"] = [(np.repeat(betas, 2), np.add.outer(storeys, (-0.5, 0.5)))]
    histogram, said = _histogram(worst)
    return Findings(
        {"charted": _caption(worst, said)}, curves=found | histogram | _peaks(worst) | _cases(study)
    )


def _drawn(betas: Sequence[float]) -> Any:
    return np.clip(betas, -LARGEST_BETA, LARGEST_BETA)


def _cases(study: LevelStudy) -> Curves:
    target, count = study.inputs.objectives.target_beta, study.levels[-1].case.number
    found: Curves = {"case_target": [((target, target), (0.5, count + 0.5))], "case_intervals": []}
    for at, key in enumerate(EARTHQUAKES):
        levels = study.levels[at :: len(EARTHQUAKES)]
        places = [level.case.number + 0.15 * (1 - at) for level in levels]
        found[f"case_betas_{key}"] = [(_drawn([level.beta for level in levels]), places)]
        found["case_intervals"] += [
            (_drawn(v.interval), (y, y)) for v, y in zip(levels, places, strict=True) if v.interval
        ]
    return found


def _peaks(level: LevelResult) -> Curves:
    found, count = level.building, len(level.histories)
    shares, spread = (
        (np.arange(found.peaks.size) + 0.5) / count,
        not np.array_equal(found.peaks, found.fitted),
    )
    curves: Curves = {
        "peak_points": [(np.sort(found.peaks), shares)],
        "spread_peaks": [(np.sort(found.fitted), shares)] if spread else [],
        "peak_limit": [((found.limit, found.limit), (0, 1))],
    }
    if found.fit:
        drifts = np.linspace(0, 1.2 * max(found.limit, found.fitted.max()), 101)
        curves["peak_fit"] = [(drifts, found.fit.cdf(drifts) * found.peaks.size / count)]
    return curves


def _histogram(level: LevelResult) -> tuple[Curves, Text]:
    """Of the worst storey, under the record that drifted it most."""
    storey = level.worst_storey
    if not storey.histories:
        return {}, words.text("no_history_stood")
    at = int(storey.peaks.peaks.argmax())
    names = [
        chosen.record.name
        for chosen, each in zip(level.selection.chosen, level.histories, strict=True)
        if each.stood
    ]
    history = storey.histories[at]
    heights = [y for density in _PER_CENT.size * history.densities for y in (0, density, density)]
    curves: Curves = {"drift_histogram": [(np.repeat(history.edges, 3)[1:-1], [*heights, 0])]}
    law = words.text("none")
    if best := history.ranking.best:
        drifts, law = np.linspace(history.edges[0], history.edges[-1], 201), LAWS[best.law].name
        curves["histogram_fit"] = [(drifts, _PER_CENT.size * best.density(drifts))]
    return curves, words.text("history_caption", number=storey.number, at=names[at], law=law)


def _caption(level: LevelResult, history: Text) -> Text:
    case, years = level.case, f"{level.objective.return_period:g}"
    made_up = words.text("with_illustrative_spectra") if case.site.illustrative else Text("", "")
    return words.text(
        "case_caption",
        number=case.number,
        name=case.name,
        made_up=made_up,
        years=years,
        history=history,
    )
