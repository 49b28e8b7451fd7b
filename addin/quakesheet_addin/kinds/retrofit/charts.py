"""Pushovers, profiles, a device's loop and the rates of drift, with the tables behind them."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from quakesheet.design import DesignRules
from quakesheet.studies.retrofit import Retrofit
from quakesheet.studies.retrofit.inputs import State
from quakesheet.studies.retrofit.loop import Loop
from quakesheet.studies.retrofit.rating import Rated
from quakesheet.studies.spectra import Spectra
from quakesheet.text import Text
from quakesheet.units import Array
from quakesheet_addin.kinds.retrofit import trials
from quakesheet_addin.kinds.retrofit.storeys import buildings_of
from quakesheet_addin.layout import Axis, Beside, Charts, Findings, Series, Statement
from quakesheet_addin.layout.blocks import Colour
from quakesheet_addin.layout.catalogue import Catalogue
from quakesheet_addin.layout.results import Curves, Results
from quakesheet_addin.layout.units import CENTIMETRE, FORCE
from quakesheet_addin.parts.analysis import curves, frame_charts

words = Catalogue(__file__)


class _Building(NamedTuple):
    study: Retrofit
    name: str
    rated: Rated


_STUDY = Results[Retrofit]()
_LOOP = Results[Loop]()

_LINES: dict[str, tuple[Text, Colour]] = {
    "existing": (words.text("before"), "red"),
    "retrofitted": (words.text("after"), "blue"),
    "reference": (words.text("reference"), "grey"),
}
_STOREY = Axis(words.text("floor_axis"), "General", low=0)


def _by_building(what: str, points: int, curves: Callable[[_Building], Curves]) -> tuple[Series, ...]:
    def one(name: str, label: Text, colour: Colour) -> Series:
        return _STUDY.series(
            Series(f"{name}_{what}", label, "dashed" if name == "reference" else "line", colour, points),
            lambda s: curves(_Building(s, name, rated)) if (rated := buildings_of(s).get(name)) else [],
        )

    return tuple(one(name, *line) for name, line in _LINES.items())


def _pushover(building: _Building) -> Curves:
    study, result = building.study, building.rated.result
    pushover = result.response.pushover
    shown = pushover.roofs <= 1.2 * pushover.ultimate.roof
    for storey in study.frames.fitted(study.plates) if building.name == "retrofitted" else ():
        # The model's plates never break, so the curve is drawn only as far as they may go.
        sways = pushover.storey_drifts[:, storey.storey - 1] * result.subject.model.heights[storey.storey - 1]
        shown &= np.maximum.accumulate(sways) <= storey.plate.allowed_displacement
    return [(pushover.roofs[shown], pushover.base_shears[shown])]


def _stepped(by_storey: Array) -> list[tuple[Any, Any]]:
    """Each storey's value, held from the floor below it to the one above."""
    floors = np.repeat(np.arange(by_storey.size + 1), 2)[1:-1]
    return [(np.repeat(by_storey, 2), floors)]


def _drifts(building: _Building) -> Curves:
    first, last = building.study.trials[0].checks, building.study.trials[-1].checks
    checks = {"existing": first, "reference": building.study.goal.reference_checks, "retrofitted": last}
    return _stepped(checks[building.name]["ultimate"].profile)


def _limit(study: Retrofit, state: State) -> Curves:
    """A vertical line at the final design's median capacity."""
    check = study.trials[-1].checks.get(state)
    return [([check.factors.capacity.median] * 2, [0, len(study.plates)])] if check else []


PUSHOVERS = replace(
    frame_charts.PUSHOVER, title=words.text("pushovers.title"), series=_by_building("push", 300, _pushover)
)
DRIFTS = words.chart(
    "drift_at_ultimate_intensity_chart",
    Axis(words.text("median_peak_drift_axis"), low=0),
    _STOREY,
    (
        *_by_building("drifts", 120, _drifts),
        _STUDY.series(words.series("ultimate_limit", "thin", "black", 2), lambda s: _limit(s, "ultimate")),
    ),
)
DUCTILITIES = words.chart(
    "plates_at_ultimate_intensity_chart",
    Axis(words.text("median_ductility_axis"), low=0),
    _STOREY,
    (
        _STUDY.series(
            words.series("plate_ductilities", points=120),
            lambda s: _stepped(plates.profile) if (plates := s.trials[-1].checks.get("plates")) else [],
        ),
        _STUDY.series(words.series("ductility_limit", "thin", "black", 2), lambda s: _limit(s, "plates")),
    ),
)
LOOP = words.table(
    "device_loop",
    (
        words.figure("displacement", "0.00", CENTIMETRE, width=15),
        words.figure("force", "#,##0.0", FORCE, width=10),
    ),
)
HYSTERESIS = words.chart(
    "hysteresis_of_one_device_chart",
    Axis(LOOP.columns[0]),
    Axis(LOOP.columns[1], "#,##0"),
    (
        _LOOP.series(
            words.series("hysteresis", "thin", points=1200), lambda loop: [(loop.displacements, loop.forces)]
        ),
    ),
)
RATES = replace(
    frame_charts.DEMAND_HAZARD,
    series=_by_building(
        "drift_rates", 80, lambda b: [(b.rated.result.demand_drifts, b.rated.result.demand_rates)]
    ),
)
LOOP_CASE = Statement(
    _LOOP.add(
        words.field("loop_case"),
        lambda loop: words.text(
            "hysteresis_in_storey", storey=loop.storey, record=loop.record, intensity=loop.intensity
        ),
    ),
    lines=1,
)
EXISTING_PUSHOVER = replace(
    curves.PUSHOVER,
    name="existing_pushover",
    title=words.text("existing_pushover.title"),
    help=words.text("existing_pushover.help"),
)
_LOOP.columns(LOOP, lambda loop: (loop.displacements, loop.forces))
_STUDY.columns(
    EXISTING_PUSHOVER,
    lambda s: ((p := s.existing.result.response.pushover).roofs, p.base_shears, p.storey_drifts.max(axis=1)),
)
SHEET = words.sheet(
    "charts_sheet",
    "result",
    (Charts((DUCTILITIES, HYSTERESIS), 275), LOOP_CASE, Charts((frame_charts.IDA, RATES), 275)),
)
TABLES = words.sheet(
    "histories_sheet", "result", (Beside((trials.DEMANDS, trials.TRIAL_PLATES, LOOP, EXISTING_PUSHOVER)),)
)


def charts_of(study: Retrofit) -> Findings:
    spectra = Spectra.of(study.frames.inputs.conditions.records[:1])
    of_frame = frame_charts.charts_of(study.final.result, spectra, DesignRules()).curves
    ida = Findings(curves={series.name: of_frame[series.name] for series in frame_charts.IDA.series})
    return ida | _STUDY.of(study) | (_LOOP.of(study.loop) if study.loop else Findings())
