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
from quakesheet_addin.layout import (
    Axis,
    Chart,
    Charts,
    Field,
    Findings,
    Number,
    Series,
    Sheet,
    Statement,
    Unit,
)
from quakesheet_addin.layout.blocks import Colour

Curves = dict[str, list[Any]]
_COLOURS: tuple[Colour, ...] = ("green", "blue", "red")
_STOREY = Axis(c.STOREY, "General", low=0)
_BETA = Axis(
    Text(
        f"β of the peaks ({LARGEST_BETA:g}: beyond the data)",
        f"β de los máximos ({LARGEST_BETA:g}: fuera de los datos)",
    ),
    "0",
    high=LARGEST_BETA,
)
_TARGET, _RECORDS, _LIMIT = Text("Target", "Meta"), Text("Records", "Registros"), Text("Limits", "Límites")
_PER_CENT = Unit("%", 0.01)


def _in_per_cent(title: Text, **more: Any) -> Axis:
    """As ratios, the labels run into each other."""
    return Axis(Number("drift", title, title, unit=_PER_CENT), **more)


def _by_earthquake(name: str, style: Any, points: int) -> list[Series]:
    return [
        Series(f"{name}_{key}", Text(label.en.capitalize(), label.es.capitalize()), style, colour, points)
        for (key, label), colour in zip(c.EARTHQUAKE_NAMES.items(), _COLOURS, strict=True)
    ]


SPECTRA = Chart(
    Text("Scaled records against each target", "Registros escalados y espectros objetivo"),
    Axis(Text("Period (s)", "Periodo (s)"), "0.0#", low=0),
    Axis(Text("Sa (g)", "Sa (g)"), log=True),
    (
        Series("scaled_spectra", _RECORDS, "thin", "grey", 1700),
        *_by_earthquake("target", "line", 50),
        Series("mean_spectra", Text("Mean of the records", "Media de los registros"), "dashed", "black", 155),
    ),
)
PROFILES = Chart(
    Text("Peak drifts and their median", "Distorsiones máximas y su mediana"),
    _in_per_cent(Text("Drift", "Distorsión"), log=True),
    _STOREY,
    (
        Series("drift_profiles", _RECORDS, "thin", "grey", 2100),
        *_by_earthquake("median_profile", "line", 60),
        Series("drift_limits", _LIMIT, "dashed", "black", 9),
    ),
)
HISTOGRAM = Chart(
    Text("One history and its best fit", "Una historia y su mejor ajuste"),
    _in_per_cent(Text("Signed drift", "Distorsión con signo")),
    Axis(Text("Density, per 1 % of drift", "Densidad, por 1 % de distorsión"), "General", low=0),
    (
        Series("drift_histogram", Text("Histogram", "Histograma"), "thin", "blue", 1000),
        Series("histogram_fit", Text("Best fit", "Mejor ajuste"), "line", "orange", 201),
    ),
)
PEAKS = Chart(
    Text("The peaks behind the verdict", "Los máximos que deciden"),
    _in_per_cent(Text("Peak drift", "Distorsión máxima"), low=0),
    Axis(Text("Cumulative probability", "Probabilidad acumulada"), "0.0", low=0, high=1),
    (
        Series("peak_points", Text("Peaks", "Máximos"), "dots", "blue", 200),
        Series(
            "spread_peaks", Text("With the least dispersion", "Con dispersión mínima"), "squares", "grey", 200
        ),
        Series("peak_fit", Text("Fit used", "Ajuste usado"), "line", "orange", 101),
        Series("peak_limit", Text("Limit", "Límite"), "dashed", "black", 2),
    ),
)
BY_STOREY = Chart(
    Text("β by storey and earthquake", "β por piso y sismo"),
    _BETA,
    _STOREY,
    (*_by_earthquake("storey_betas", "line", 120), Series("storey_target", _TARGET, "dashed", "black", 2)),
)
BY_CASE = Chart(
    Text("β of each case, with its 90 % interval", "β de cada caso, con su intervalo del 90 %"),
    _BETA,
    Axis(c.CASE, "General", low=0),
    (
        *_by_earthquake("case_betas", "dots", 200),
        Series("case_intervals", Text("Interval", "Intervalo"), "thin", "grey", 1800),
        Series("case_target", _TARGET, "dashed", "black", 2),
    ),
)
CAPTION = Statement(
    Field(
        "charted",
        Text("What is drawn", "Qué se dibuja"),
        Text("The case, storey and record.", "El caso, el piso y el registro."),
    ),
    lines=3,
)
SHEET = Sheet(
    Text("Charts", "Gráficas"),
    Text("Spectra, drifts and fits of one case", "Espectros, distorsiones y ajustes de un caso"),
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
        "spread_peaks": [(np.sort(found.fitted), shares)] * spread,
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
        return {}, Text("No history stood.", "Ninguna historia quedó en pie.")
    at = int(storey.peaks.peaks.argmax())
    names = [
        chosen.record.name
        for chosen, each in zip(level.selection.chosen, level.histories, strict=True)
        if each.stood
    ]
    history = storey.histories[at]
    heights = [y for density in _PER_CENT.size * history.densities for y in (0, density, density)]
    curves: Curves = {"drift_histogram": [(np.repeat(history.edges, 3)[1:-1], [*heights, 0])]}
    law = Text("none", "ninguno")
    if best := history.ranking.best:
        drifts, law = np.linspace(history.edges[0], history.edges[-1], 201), LAWS[best.law].name
        curves["histogram_fit"] = [(drifts, _PER_CENT.size * best.density(drifts))]
    return curves, Text(
        f"The history is that of storey {storey.number} under {names[at]}; its best fit: {law.en}.",
        f"La historia es la del piso {storey.number} con {names[at]}; su mejor ajuste: {law.es}.",
    )


def _caption(level: LevelResult, history: Text) -> Text:
    case, years = level.case, f"{level.objective.return_period:g}"
    made_up = (
        Text(", with ILLUSTRATIVE spectra", ", con espectros ILUSTRATIVOS")
        if case.site.illustrative
        else Text("", "")
    )
    return Text(
        f"Case {case.number}: {case.name}{made_up.en}. The lower charts show its worst earthquake, of {years} "
        f"years. {history.en}",
        f"Caso {case.number}: {case.name}{made_up.es}. Las gráficas inferiores son de su peor sismo, el de "
        f"{years} años. {history.es}",
    )
