"""Pushovers, profiles, a device's loop and the rates of drift, with the tables behind them."""

from dataclasses import replace
from typing import Any

import numpy as np

from quakesheet.design import DesignRules
from quakesheet.studies.retrofit import Retrofit
from quakesheet.studies.spectra import Spectra
from quakesheet.text import Text
from quakesheet.units import Array
from quakesheet_addin.kinds.retrofit import trials
from quakesheet_addin.kinds.retrofit.storeys import buildings_of
from quakesheet_addin.layout import Axis, Beside, Charts, Findings, Series, Statement
from quakesheet_addin.layout.blocks import Colour
from quakesheet_addin.layout.catalogue import Catalogue
from quakesheet_addin.layout.units import CENTIMETRE, FORCE
from quakesheet_addin.parts.analysis import curves, frame_charts

words = Catalogue(__file__)

_LINES: dict[str, tuple[Text, Colour]] = {
    "existing": (words.text("before"), "red"),
    "retrofitted": (words.text("after"), "blue"),
    "reference": (words.text("reference"), "grey"),
}
_STOREY = Axis(words.text("floor_axis"), "General", low=0)


def _by_building(what: str, points: int) -> tuple[Series, ...]:
    return tuple(
        Series(f"{name}_{what}", label, "dashed" if name == "reference" else "line", colour, points)
        for name, (label, colour) in _LINES.items()
    )


PUSHOVERS = replace(
    frame_charts.PUSHOVER, title=words.text("pushovers.title"), series=_by_building("push", 300)
)
DRIFTS = words.chart(
    "drift_at_ultimate_intensity_chart",
    Axis(words.text("median_peak_drift_axis"), low=0),
    _STOREY,
    (*_by_building("drifts", 120), words.series("ultimate_limit", "thin", "black", 2)),
)
DUCTILITIES = words.chart(
    "plates_at_ultimate_intensity_chart",
    Axis(words.text("median_ductility_axis"), low=0),
    _STOREY,
    (words.series("plate_ductilities", points=120), words.series("ductility_limit", "thin", "black", 2)),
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
    (words.series("hysteresis", "thin", points=1200),),
)
RATES = replace(frame_charts.DEMAND_HAZARD, series=_by_building("drift_rates", 80))
LOOP_CASE = Statement(words.field("loop_case"), lines=1)
EXISTING_PUSHOVER = replace(
    curves.PUSHOVER,
    name="existing_pushover",
    title=words.text("existing_pushover.title"),
    help=words.text("existing_pushover.help"),
)
SHEET = words.sheet(
    "charts_sheet",
    "result",
    (Charts((DUCTILITIES, HYSTERESIS), 275), LOOP_CASE, Charts((frame_charts.IDA, RATES), 275)),
)
TABLES = words.sheet(
    "histories_sheet", "result", (Beside((trials.DEMANDS, trials.TRIAL_PLATES, LOOP, EXISTING_PUSHOVER)),)
)


def _stepped(by_storey: Array) -> list[tuple[Any, Any]]:
    """Each storey's value, held from the floor below it to the one above."""
    floors = np.repeat(np.arange(by_storey.size + 1), 2)[1:-1]
    return [(np.repeat(by_storey, 2), floors)]


def charts_of(study: Retrofit) -> Findings:
    first, last, top = study.trials[0].checks, study.trials[-1].checks, len(study.plates)
    checks = {"existing": first, "reference": study.goal.reference_checks, "retrofitted": last}
    spectra = Spectra.of(study.frames.inputs.conditions.records[:1])
    of_frame = frame_charts.charts_of(study.final.result, spectra, DesignRules()).curves
    lines = {series.name: of_frame[series.name] for series in frame_charts.IDA.series}
    lines["ultimate_limit"] = [([last["ultimate"].factors.capacity.median] * 2, [0, top])]
    for name, rated in buildings_of(study).items():
        result, pushover = rated.result, rated.result.response.pushover
        shown = pushover.roofs <= 1.2 * pushover.ultimate.roof
        for storey in study.frames.fitted(study.plates) if name == "retrofitted" else ():
            # The model's plates never break, so the curve is drawn only as far as they may go.
            sways = (
                pushover.storey_drifts[:, storey.storey - 1] * result.subject.model.heights[storey.storey - 1]
            )
            shown &= np.maximum.accumulate(sways) <= storey.plate.allowed_displacement
        lines[f"{name}_push"] = [(pushover.roofs[shown], pushover.base_shears[shown])]
        lines[f"{name}_drifts"] = _stepped(checks[name]["ultimate"].profile)
        lines[f"{name}_drift_rates"] = [(result.demand_drifts, result.demand_rates)]
    if plates := last.get("plates"):
        lines["plate_ductilities"] = _stepped(plates.profile)
        lines["ductility_limit"] = [([plates.factors.capacity.median] * 2, [0, top])]
    before = study.existing.result.response.pushover
    rows = EXISTING_PUSHOVER.from_columns(before.roofs, before.base_shears, before.storey_drifts.max(axis=1))
    found = Findings(tables={EXISTING_PUSHOVER.name: rows}, curves=lines)
    if (loop := study.loop) is None:
        return found
    case = words.text(
        "hysteresis_in_storey", storey=loop.storey, record=loop.record, intensity=loop.intensity
    )
    path = loop.displacements, loop.forces
    return found | Findings(
        {LOOP_CASE.field.name: case}, {LOOP.name: LOOP.from_columns(*path)}, {"hysteresis": [path]}
    )
