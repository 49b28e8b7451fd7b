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
from quakesheet_addin.layout import (
    Axis,
    Beside,
    Chart,
    Charts,
    Field,
    Findings,
    Series,
    Sheet,
    Statement,
    Table,
)
from quakesheet_addin.layout.blocks import Colour
from quakesheet_addin.layout.units import CENTIMETRE, FORCE
from quakesheet_addin.parts.analysis import curves, frame_charts
from quakesheet_addin.parts.settings import figure

_LINES: dict[str, tuple[Text, Colour]] = {
    "existing": (Text("Before", "Antes"), "red"),
    "retrofitted": (Text("After", "Después"), "blue"),
    "reference": (Text("Reference", "Referencia"), "grey"),
}
_STOREY = Axis(Text("Floor", "Nivel"), "General", low=0)


def _by_building(what: str, points: int) -> tuple[Series, ...]:
    return tuple(
        Series(f"{name}_{what}", label, "dashed" if name == "reference" else "line", colour, points)
        for name, (label, colour) in _LINES.items()
    )


PUSHOVERS = replace(
    frame_charts.PUSHOVER, title=Text("Pushovers", "Empujones"), series=_by_building("push", 300)
)
DRIFTS = Chart(
    Text("Drift at the ultimate intensity", "Distorsión con la intensidad última"),
    Axis(Text("Median peak drift", "Distorsión máxima mediana"), low=0),
    _STOREY,
    (
        *_by_building("drifts", 120),
        Series("ultimate_limit", Text("Capacity", "Capacidad"), "thin", "black", 2),
    ),
)
DUCTILITIES = Chart(
    Text("Plates at the ultimate intensity", "Placas con la intensidad última"),
    Axis(Text("Median ductility", "Ductilidad mediana"), low=0),
    _STOREY,
    (
        Series("plate_ductilities", Text("Plates", "Placas"), points=120),
        Series("ductility_limit", Text("Allowed", "Admisible"), "thin", "black", 2),
    ),
)
LOOP = Table(
    "device_loop",
    Text("Loop of one device", "Ciclos de un disipador"),
    Text("Its corners, in order.", "Sus vértices, en orden."),
    (
        figure(
            "displacement",
            ("Displacement", "Desplazamiento"),
            ("Without the braces' own.", "Sin el de los contraventeos."),
            "0.00",
            CENTIMETRE,
            width=15,
        ),
        figure(
            "force", ("Force", "Fuerza"), ("On one device.", "En un disipador."), "#,##0.0", FORCE, width=10
        ),
    ),
)
HYSTERESIS = Chart(
    Text("Hysteresis of one device", "Histéresis de un disipador"),
    Axis(LOOP.columns[0]),
    Axis(LOOP.columns[1], "#,##0"),
    (Series("hysteresis", Text("Device", "Disipador"), "thin", points=1200),),
)
RATES = replace(frame_charts.DEMAND_HAZARD, series=_by_building("drift_rates", 80))
LOOP_CASE = Statement(
    Field("loop_case", Text("The loop", "Los ciclos"), Text("Where it comes from.", "De dónde provienen.")),
    lines=1,
)
EXISTING_PUSHOVER = replace(
    curves.PUSHOVER,
    name="existing_pushover",
    title=Text("Pushover before", "Empujón antes"),
    help=Text("The sheet Curves has the one after.", "La hoja Curvas tiene el de después."),
)
SHEET = Sheet(
    Text("Charts", "Gráficas"),
    Text("The plates' work, and the confirmation", "El trabajo de las placas y la confirmación"),
    "result",
    (Charts((DUCTILITIES, HYSTERESIS), 275), LOOP_CASE, Charts((frame_charts.IDA, RATES), 275)),
)
TABLES = Sheet(
    Text("Histories", "Historias"),
    Text("The data behind the trials and charts", "Los datos de los tanteos y las gráficas"),
    "result",
    (Beside((trials.DEMANDS, trials.TRIAL_PLATES, LOOP, EXISTING_PUSHOVER)),),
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
    case = Text(
        f"Hysteresis in storey {loop.storey}, under {loop.record} scaled to {loop.intensity:.3f} g.",
        f"Histéresis en el piso {loop.storey}, con {loop.record} escalado a {loop.intensity:.3f} g.",
    )
    path = loop.displacements, loop.forces
    return found | Findings(
        {LOOP_CASE.field.name: case}, {LOOP.name: LOOP.from_columns(*path)}, {"hysteresis": [path]}
    )
