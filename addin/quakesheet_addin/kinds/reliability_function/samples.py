"""The tables behind the fit: the simulated frames, their histories, the points fitted, and the curves."""

import math
from collections.abc import Iterator
from dataclasses import asdict, replace
from typing import Any

from quakesheet.studies.reliability_function import ReliabilityStudy
from quakesheet.studies.reliability_function.results import DirectionResult
from quakesheet.text import Text
from quakesheet_addin.kinds.reliability_function.columns import (
    DIRECTION,
    ETA,
    FRAME,
    INDEX,
    PERIOD,
    STIFFNESS,
)
from quakesheet_addin.layout import Beside, Field, Findings, Note, Sheet, Table
from quakesheet_addin.parts.analysis import curves
from quakesheet_addin.parts.building import variation
from quakesheet_addin.parts.settings import figure

FRAMES = Table(
    "frame_results",
    Text("Simulated frames", "Marcos simulados"),
    Text(
        "Properties are the ground storey's, over their means.",
        "Las propiedades son las de la planta baja, entre su media.",
    ),
    (
        DIRECTION,
        FRAME,
        curves.RECORD,
        *(
            figure(
                key,
                name,
                ("Over its mean.", "Entre su media."),
                "0.000",
                width=max(7, len(name[1].split()[0]) + 1),
            )
            for key, (name, _, _) in variation.PROPERTIES.items()
        ),
        PERIOD,
        STIFFNESS,
        replace(
            ETA,
            name="collapse_eta",
            label=Text("η at collapse", "η de colapso"),
            help=Text("Empty if it was not reached.", "Vacía si no se alcanzó."),
        ),
        Field(
            "reason",
            Text("Why it has no result", "Por qué no tiene resultado"),
            Text("Empty if it has one.", "Vacío si lo tiene."),
            width=30,
        ),
    ),
)
HISTORIES = Table(
    "histories",
    Text("Every response history", "Todas las historias de respuesta"),
    Text(
        "K is the base shear over the roof's displacement, at the instant of its peak. The index is kept from 0 "
        "to 1.",
        "K es el cortante basal entre el desplazamiento de azotea, en el instante en que este es máximo. El índice "
        "se acota entre 0 y 1.",
    ),
    (
        DIRECTION,
        FRAME,
        curves.INTENSITY,
        ETA,
        curves.ROOF,
        replace(curves.BASE_SHEAR, help=Text("At the roof's peak.", "En el máximo de la azotea.")),
        STIFFNESS,
        INDEX,
        curves.IDA.column("drift"),
        curves.IDA.column("outcome"),
    ),
    marks=curves.IDA.marks,
)
POINTS = Table(
    "fit_points",
    Text("Points fitted", "Puntos ajustados"),
    Text(
        "The η at which each frame first reaches each index. Where its bounds differ it is censored: the history "
        "at the upper one collapsed, or there is none because the index was never reached.",
        "La η con la que cada marco alcanza por primera vez cada índice. Si sus cotas difieren, está censurada: la "
        "historia de la superior colapsó, o no la hay porque no se alcanzó el índice.",
    ),
    (
        DIRECTION,
        FRAME,
        INDEX,
        replace(ETA, help=Text("Between its bounds, in logarithms.", "Entre sus cotas, en logaritmos.")),
        replace(ETA, name="eta_low", label=Text("Lower bound", "Cota inferior")),
        replace(ETA, name="eta_high", label=Text("Upper bound", "Cota superior")),
    ),
)
PUSHOVERS = Table(
    "pushover_curves",
    curves.PUSHOVER.title,
    Text("Of the mean frames.", "De los marcos medios."),
    (DIRECTION, curves.ROOF, curves.BASE_SHEAR),
)
HAZARD = replace(curves.HAZARD, help=Text("In the direction on Summary.", "En la dirección del Resumen."))
AUDIT = replace(
    curves.AUDIT,
    help=Text(
        f"{curves.AUDIT.help.en} OpenSees has no Campos-Esteva hinge, and cannot audit that law.",
        f"{curves.AUDIT.help.es} OpenSees no tiene la articulación de Campos-Esteva y no puede auditar esa ley.",
    ),
    columns=(
        replace(
            curves.AUDIT.column("design"),
            label=FRAME.label,
            help=Text(
                "L longitudinal or T transverse, and its number.",
                "L longitudinal o T transversal, y su número.",
            ),
        ),
        *curves.AUDIT.columns[1:],
    ),
)
_SAME_BUILDING = Text(
    "A number is the same building in both directions.",
    "Cada número es el mismo edificio en ambas direcciones.",
)
AUDIT_SHEET = Sheet(
    Text("Audit", "Auditoría"),
    Text("Audit of the fast solver", "Auditoría del solucionador rápido"),
    "result",
    (AUDIT,),
)
SHEETS = (
    Sheet(
        Text("Frames", "Marcos"),
        Text("The frames that were simulated", "Los marcos que se simularon"),
        "result",
        (Note(_SAME_BUILDING), FRAMES),
    ),
    Sheet(
        Text("Histories", "Historias"),
        Text("The index of each history", "El índice de cada historia"),
        "result",
        (Note(curves.IDA.help), HISTORIES),
    ),
    Sheet(
        Text("Curves", "Curvas"),
        Text("Points fitted, pushovers and hazard", "Puntos ajustados, empujones y peligro"),
        "result",
        (Beside((POINTS, PUSHOVERS, HAZARD)),),
    ),
    AUDIT_SHEET,
)


def samples_of(study: ReliabilityStudy) -> Findings:
    makers = {
        FRAMES.name: _frames,
        HISTORIES.name: _histories,
        POINTS.name: _points,
        PUSHOVERS.name: _pushover,
    }
    tables: dict[str, list[dict[str, Any]]] = {
        name: [{"direction": result.direction} | row for result in study.directions for row in rows(result)]
        for name, rows in makers.items()
    }
    records = study.inputs.records
    for row in tables[FRAMES.name]:
        row["record"] = records[(row["frame"] - 1) % len(records)].name
    if hazard := study.governing.hazard:
        intensities = hazard.intensities.tolist()
        # Check continues the last segment, so after a flat one it needs a point of the curve's own tail.
        intensities += [2 * intensities[-1]] if hazard.rates[-1] == hazard.rates[-2] else []
        tables[HAZARD.name] = HAZARD.from_columns(intensities, hazard.rate(intensities))
    return Findings(tables=tables) | curves.audit_of(study.audit)


def _frames(result: DirectionResult) -> Iterator[dict[str, Any]]:
    for case, curve in zip(result.cases, result.estimate.curves, strict=True):
        yield asdict(case.factors[0]) | {
            "frame": case.number,
            "period": case.period,
            "initial_stiffness": case.stiffness,
            "collapse_eta": curve[-1].middle if math.isfinite(curve[-1].high) else None,
        }
    yield from ({"frame": number, "reason": reason} for number, reason in result.lost)


def _histories(result: DirectionResult) -> Iterator[dict[str, Any]]:
    for case in result.cases:
        for each in case.samples:
            yield {
                "frame": case.number,
                "intensity": each.run.intensity,
                "eta": each.run.intensity / result.mean.unit_intensity,
                "roof": each.roof,
                "base_shear": each.base_shear,
                "initial_stiffness": case.stiffness,
                "index": each.index,
                "drift": each.run.drift if each.run.storey_drifts else None,
                "outcome": each.run.outcome,
            }


def _points(result: DirectionResult) -> Iterator[dict[str, Any]]:
    for case, curve in zip(result.cases, result.estimate.curves, strict=True):
        for point in curve:
            bounds = {"eta": point.middle, "eta_low": point.low, "eta_high": point.high}
            yield {"frame": case.number, "index": point.index} | bounds


def _pushover(result: DirectionResult) -> Iterator[dict[str, Any]]:
    pushover = result.mean.pushover
    for roof, shear in zip(pushover.roofs, pushover.base_shears, strict=True):
        yield {"roof": roof, "base_shear": shear}
