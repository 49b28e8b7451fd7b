"""The tables behind the fit: the simulated frames, their histories, the points fitted, and the curves."""

import math
from collections.abc import Iterator
from dataclasses import asdict, replace
from typing import Any

from quakesheet.studies.reliability_function import ReliabilityStudy
from quakesheet.studies.reliability_function.results import DirectionResult
from quakesheet_addin.kinds.reliability_function.columns import (
    DIRECTION,
    ETA,
    FRAME,
    INDEX,
    PERIOD,
    STIFFNESS,
)
from quakesheet_addin.layout import Beside, Findings, Note, Table
from quakesheet_addin.layout.catalogue import Catalogue
from quakesheet_addin.layout.fields import figure
from quakesheet_addin.parts.analysis import curves
from quakesheet_addin.parts.building import variation

words = Catalogue(__file__)

FRAMES = words.table(
    "frame_results",
    (
        DIRECTION,
        FRAME,
        curves.RECORD,
        *(
            figure(key, name, words.text("over_its_mean"), "0.000", width=max(7, len(name.es.split()[0]) + 1))
            for key, (name, _, _) in variation.PROPERTIES.items()
        ),
        PERIOD,
        STIFFNESS,
        replace(
            ETA,
            name="collapse_eta",
            label=words.text("collapse_eta.label"),
            help=words.text("collapse_eta.help"),
        ),
        words.field("reason", width=30),
    ),
)
HISTORIES = words.table(
    "histories",
    (
        DIRECTION,
        FRAME,
        curves.INTENSITY,
        ETA,
        curves.ROOF,
        replace(curves.BASE_SHEAR, help=words.text("base_shear.help")),
        STIFFNESS,
        INDEX,
        curves.IDA.column("drift"),
        curves.IDA.column("outcome"),
    ),
    marks=curves.IDA.marks,
)
POINTS = words.table(
    "fit_points",
    (
        DIRECTION,
        FRAME,
        INDEX,
        replace(ETA, help=words.text("eta.help")),
        replace(ETA, name="eta_low", label=words.text("eta_low.label")),
        replace(ETA, name="eta_high", label=words.text("eta_high.label")),
    ),
)
PUSHOVERS = Table(
    "pushover_curves",
    curves.PUSHOVER.title,
    words.text("pushover_curves.help"),
    (DIRECTION, curves.ROOF, curves.BASE_SHEAR),
)
HAZARD = replace(curves.HAZARD, help=words.text("hazard.help"))
AUDIT = replace(
    curves.AUDIT,
    help=words.text("audit.help", help=curves.AUDIT.help),
    columns=(
        replace(
            curves.AUDIT.column("design"),
            label=FRAME.label,
            help=words.text("l_longitudinal_or_t_transverse"),
        ),
        *curves.AUDIT.columns[1:],
    ),
)
_SAME_BUILDING = words.text("same_building")
AUDIT_SHEET = words.sheet("audit_sheet", "result", (AUDIT,))
SHEETS = (
    words.sheet("frames_sheet", "result", (Note(_SAME_BUILDING), FRAMES)),
    words.sheet("histories_sheet", "result", (Note(curves.IDA.help), HISTORIES)),
    words.sheet("curves_sheet", "result", (Beside((POINTS, PUSHOVERS, HAZARD)),)),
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
