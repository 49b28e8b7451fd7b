"""The tables behind the fit: the simulated frames, their histories, the points fitted, and the curves."""

import math
from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from typing import Any, NamedTuple

from quakesheet.studies.reliability_function import ReliabilityStudy
from quakesheet.studies.reliability_function.histories import Sample
from quakesheet.studies.reliability_function.results import Case, DirectionResult
from quakesheet.text import Text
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
from quakesheet_addin.layout.results import Results
from quakesheet_addin.parts.analysis import curves
from quakesheet_addin.parts.building import variation

words = Catalogue(__file__)


class _History(NamedTuple):
    result: DirectionResult
    case: Case
    sample: Sample


class _Frame(NamedTuple):
    """A simulated frame. One that was lost has a reason instead of a case."""

    result: DirectionResult
    number: int
    record: str
    case: Case | None = None
    collapse_eta: float | None = None
    reason: Text | None = None


def _factor(name: str, frame: _Frame) -> float | None:
    return getattr(frame.case.factors[0], name) if frame.case else None


_FRAME, _HISTORY = Results[_Frame](), Results[_History]()

FRAMES = words.table(
    "frame_results",
    (
        _FRAME.add(DIRECTION, lambda f: f.result.direction),
        _FRAME.add(FRAME, lambda f: f.number),
        _FRAME.add(curves.RECORD, lambda f: f.record),
        *(
            _FRAME.add(
                figure(
                    key, name, words.text("over_its_mean"), "0.000", width=max(7, len(name.es.split()[0]) + 1)
                ),
                partial(_factor, key),
            )
            for key, (name, _, _) in variation.PROPERTIES.items()
        ),
        _FRAME.add(PERIOD, lambda f: f.case and f.case.period),
        _FRAME.add(STIFFNESS, lambda f: f.case and f.case.stiffness),
        _FRAME.add(
            replace(
                ETA,
                name="collapse_eta",
                label=words.text("collapse_eta.label"),
                help=words.text("collapse_eta.help"),
            ),
            lambda f: f.collapse_eta,
        ),
        _FRAME.add(words.field("reason", width=30), lambda f: f.reason),
    ),
)
HISTORIES = words.table(
    "histories",
    (
        _HISTORY.add(DIRECTION, lambda h: h.result.direction),
        _HISTORY.add(FRAME, lambda h: h.case.number),
        _HISTORY.add(curves.INTENSITY, lambda h: h.sample.run.intensity),
        _HISTORY.add(ETA, lambda h: h.sample.run.intensity / h.result.mean.unit_intensity),
        _HISTORY.add(curves.ROOF, lambda h: h.sample.roof),
        _HISTORY.add(
            replace(curves.BASE_SHEAR, help=words.text("base_shear.help")), lambda h: h.sample.base_shear
        ),
        _HISTORY.add(STIFFNESS, lambda h: h.case.stiffness),
        _HISTORY.add(INDEX, lambda h: h.sample.index),
        _HISTORY.add(
            curves.IDA.column("drift"), lambda h: h.sample.run.drift if h.sample.run.storey_drifts else None
        ),
        _HISTORY.add(curves.IDA.column("outcome"), lambda h: h.sample.run.outcome),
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
            help=words.text("audit_frame_help"),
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
    tables = {
        table.name: [row for result in study.directions for row in rows(result)]
        for table, rows in (
            (HISTORIES, _histories),
            (POINTS, _points),
            (PUSHOVERS, _pushover),
        )
    }
    tables[FRAMES.name] = _FRAME.rows(_frames(study))
    if hazard := study.governing.hazard:
        intensities = hazard.intensities.tolist()
        # Check continues the last segment, so after a flat one it needs a point of the curve's own tail.
        intensities += [2 * intensities[-1]] if hazard.rates[-1] == hazard.rates[-2] else []
        tables[HAZARD.name] = HAZARD.from_columns(intensities, hazard.rate(intensities))
    return Findings(tables=tables) | curves.audit_of(study.audit)


def _frames(study: ReliabilityStudy) -> Iterator[_Frame]:
    def record(number: int) -> str:
        return study.inputs.records[(number - 1) % len(study.inputs.records)].name

    for result in study.directions:
        for case, curve in zip(result.cases, result.estimate.curves, strict=True):
            collapse_eta = curve[-1].middle if math.isfinite(curve[-1].high) else None
            yield _Frame(result, case.number, record(case.number), case, collapse_eta)
        for number, reason in result.lost:
            yield _Frame(result, number, record(number), reason=reason)


def _histories(result: DirectionResult) -> list[dict[str, Any]]:
    return _HISTORY.rows(_History(result, case, sample) for case in result.cases for sample in case.samples)


def _points(result: DirectionResult) -> list[dict[str, Any]]:
    return POINTS.from_rows(
        (result.direction, case.number, point.index, point.middle, point.low, point.high)
        for case, curve in zip(result.cases, result.estimate.curves, strict=True)
        for point in curve
    )


def _pushover(result: DirectionResult) -> list[dict[str, Any]]:
    roofs, shears = result.mean.pushover.roofs, result.mean.pushover.base_shears
    return PUSHOVERS.from_columns([result.direction] * len(roofs), roofs, shears)
