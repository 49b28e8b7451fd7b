"""The eleven distributions in order of fit, and the histories that they were fitted to."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from quakesheet.reliability.drift_laws.ranking import FAULTS
from quakesheet.studies.performance_levels import LevelStudy
from quakesheet.studies.performance_levels.results import LevelResult, StoreyResult
from quakesheet_addin.kinds.performance import columns as c
from quakesheet_addin.layout import Findings
from quakesheet_addin.layout.catalogue import Catalogue
from quakesheet_addin.layout.results import shown_in
from quakesheet_addin.parts.analysis import curves
from quakesheet_addin.parts.site.selection import FACTOR, MISFIT

words = Catalogue(__file__)

_PLACE = (c.CASE, c.RETURN_PERIOD, c.STOREY)
_RANK = c.count(*words.entry("rank"), 7)
_LAW = c.law(*words.entry("distribution"))
_FAULT = words.choice("fault", FAULTS, width=29)
_SCORE = "[<10000]0.00;0.0E+00"
_PARAMETERS = (
    words.figure("location", "0.00000", width=10),
    words.figure("scale", "0.000000", width=10),
    words.figure("shape", "[<10000]0.000;0.0E+00", width=10),
    words.figure("skew", "0.000", width=10),
)
_RECORD = replace(curves.RECORD, width=30)
_OUTCOME = words.choice("outcome", curves.OUTCOMES, width=12)
_UNTIL = words.text("until")

PEAK_FITS = words.table(
    "peak_fits",
    (
        *_PLACE,
        _RANK,
        _LAW,
        words.figure("score", _SCORE, width=10),
        c.BETA,
        c.CHANCES[1],
        words.flag("used", width=7),
        *_PARAMETERS,
        _FAULT,
    ),
    marks=(("used", True, "good"),),
)
HISTORY_FITS = words.table(
    "history_fits",
    (
        *_PLACE,
        _RANK,
        _LAW,
        c.count(*words.entry("times_best"), 9),
        words.figure("history_fits.score", _SCORE),
        replace(c.INSTANT_BETA, help=words.text("instant_beta.help")),
        c.count(*words.entry("unfitted")),
        _FAULT,
    ),
    marks=(("fault", "signed", "muted"),),
)
HISTORIES = words.table(
    "level_histories",
    (
        c.CASE,
        c.RETURN_PERIOD,
        _RECORD,
        FACTOR,
        MISFIT,
        _OUTCOME,
        words.figure("drift", "0.00000", help=_UNTIL),
        replace(c.STOREY, help=words.text("storey.help")),
    ),
    marks=(("outcome", "collapsed", "bad"), ("outcome", "unresolved", "bad")),
)
PEAKS = words.table(
    "storey_peaks",
    (
        *_PLACE,
        _RECORD,
        _OUTCOME,
        words.figure("storey_peaks.drift", "0.00000", width=11, help=_UNTIL),
        _LAW,
        words.figure("storey_peaks.score", _SCORE, width=10),
        c.INSTANT_BETA,
        c.INSTANT_CHANCES[1],
    ),
    marks=HISTORIES.marks,
)
AUDIT = replace(
    curves.AUDIT,
    columns=(
        replace(curves.AUDIT.columns[0], label=c.CASE.label, help=c.CASE.help, width=24),
        *(_RECORD if column is curves.RECORD else column for column in curves.AUDIT.columns[1:]),
    ),
)
SHEETS = (
    words.sheet("peak_fits_sheet", "result", (PEAK_FITS,)),
    words.sheet("history_fits_sheet", "result", (HISTORY_FITS,)),
    words.sheet("histories_sheet", "result", (HISTORIES,)),
    words.sheet("peaks_sheet", "result", (PEAKS,)),
    replace(curves.SHEETS[-1], blocks=(AUDIT,)),
)


LONG_SHEETS = tuple(sheet for sheet in SHEETS if sheet.blocks[0] in (PEAK_FITS, HISTORY_FITS, PEAKS))
"""They would add some thirty pages to the report for each case."""


def fits_of(study: LevelStudy) -> Findings:
    storeys = [
        (c.PLACE.row(level) | {"storey": each.number}, each)
        for level in study.levels
        for each in level.storeys
    ]
    tables = {
        PEAK_FITS.name: shown_in(
            PEAK_FITS, [place | row for place, storey in storeys for row in _peak_fits(storey)]
        ),
        HISTORY_FITS.name: shown_in(
            HISTORY_FITS, [place | row for place, storey in storeys for row in _history_fits(storey)]
        ),
        HISTORIES.name: shown_in(
            HISTORIES, [c.PLACE.row(level) | row for level in study.levels for row in _histories(level)]
        ),
        PEAKS.name: shown_in(
            PEAKS, [c.PLACE.row(level) | row for level in study.levels for row in _peaks(level)]
        ),
    }
    return Findings(tables=tables) | curves.audit_of(study.audit)


def _peak_fits(storey: StoreyResult) -> Iterator[dict[str, Any]]:
    peaks = storey.peaks
    for rank, fit in enumerate(storey.peak_ranking.fits if storey.peak_ranking else (), 1):
        row = {"distribution": fit.law, "fault": fit.fault, "used": peaks.fit and fit.law == peaks.fit.law}
        if fit.fault:
            yield row
            continue
        found = peaks.with_lost(fit.exceedance(peaks.limit, signed=False))
        parameters = {column.name: value for column, value in zip(_PARAMETERS, fit.parameters, strict=False)}
        yield row | {"rank": rank, "score": fit.score, "beta": found.beta, **c.chances(found), **parameters}


def _history_fits(storey: StoreyResult) -> Iterator[dict[str, Any]]:
    for rank, tally in enumerate(storey.history_ranking, 1):
        fitted = {
            "rank": rank,
            "times_best": tally.times_best,
            "score": tally.score,
            "instant_beta": tally.beta,
        }
        faults = {"unfitted": len(tally.faults), "fault": next(iter(tally.faults), None)}
        yield {"distribution": tally.law} | faults | ({} if tally.score is None else fitted)


def _histories(level: LevelResult) -> Iterator[dict[str, Any]]:
    for chosen, history in zip(level.selection.chosen, level.histories, strict=True):
        run = history.run
        largest = (
            {"drift": run.drift, "storey": run.storey_drifts.index(run.drift) + 1}
            if run.storey_drifts
            else {}
        )
        yield {
            "record": chosen.record.name,
            FACTOR.name: chosen.factor,
            MISFIT.name: chosen.misfit,
            "outcome": run.outcome,
        } | largest


def _peaks(level: LevelResult) -> Iterator[dict[str, Any]]:
    for at in range(len(level.storeys)):
        for chosen, history in zip(level.selection.chosen, level.histories, strict=True):
            run = history.run
            row = {"storey": at + 1, "record": chosen.record.name, "outcome": run.outcome}
            if history.stood and (best := history.storeys[at].ranking.best):
                found = history.storeys[at].exceedances[best.law]
                row |= {"distribution": best.law, "score": best.score, "instant_beta": found.beta}
                row |= c.chances(found, "instant_")
            yield row | {"drift": run.storey_drifts[at] if run.storey_drifts else None}
