"""The eleven distributions in order of fit, and the histories that they were fitted to."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from typing import NamedTuple

from quakesheet.motions.selection import Chosen
from quakesheet.reliability.drift_laws import Exceedance
from quakesheet.reliability.drift_laws.ranking import FAULTS, Fit
from quakesheet.studies.performance_levels import LevelStudy
from quakesheet.studies.performance_levels.histories import FittedHistory
from quakesheet.studies.performance_levels.results import LawTally, LevelResult, StoreyResult
from quakesheet_addin.kinds.performance import columns as c
from quakesheet_addin.layout import Findings
from quakesheet_addin.layout.catalogue import Catalogue
from quakesheet_addin.layout.results import Results
from quakesheet_addin.parts.analysis import curves
from quakesheet_addin.parts.site.selection import FACTOR, MISFIT

words = Catalogue(__file__)


class _PeakFit(NamedTuple):
    """One distribution, fitted to a storey's peak drifts. One that could not be fitted has no rank."""

    level: LevelResult
    storey: StoreyResult
    fit: Fit
    rank: int | None = None
    exceedance: Exceedance | None = None


class _HistoryFit(NamedTuple):
    """One distribution, fitted to each of a storey's drift histories."""

    level: LevelResult
    storey: StoreyResult
    tally: LawTally
    rank: int | None


class _History(NamedTuple):
    level: LevelResult
    chosen: Chosen
    history: FittedHistory


class _Peak(NamedTuple):
    """One storey under one record, and the distribution that best fits its drift history."""

    level: LevelResult
    storey: int
    chosen: Chosen
    history: FittedHistory
    best: Fit | None
    exceedance: Exceedance | None


def _parameter(index: int, row: _PeakFit) -> float | None:
    return row.fit.parameters[index] if row.rank and index < len(row.fit.parameters) else None


_STUDY = Results[LevelStudy]()
_PEAK_FIT, _HISTORY_FIT = Results[_PeakFit](), Results[_HistoryFit]()
_HISTORY, _PEAK = Results[_History](), Results[_Peak]()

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
        *c.place(_PEAK_FIT, lambda r: r.level),
        _PEAK_FIT.add(c.STOREY, lambda r: r.storey.number),
        _PEAK_FIT.add(_RANK, lambda r: r.rank),
        _PEAK_FIT.add(_LAW, lambda r: r.fit.law),
        _PEAK_FIT.add(words.figure("score", _SCORE, width=10), lambda r: r.fit.score if r.rank else None),
        _PEAK_FIT.add(c.BETA, lambda r: r.exceedance and r.exceedance.beta),
        _PEAK_FIT.add(c.LOG_PF, lambda r: c.log_pf(r.exceedance)),
        _PEAK_FIT.add(
            words.flag("used", width=7), lambda r: r.storey.peaks.fit and r.fit.law == r.storey.peaks.fit.law
        ),
        *(_PEAK_FIT.add(column, partial(_parameter, index)) for index, column in enumerate(_PARAMETERS)),
        _PEAK_FIT.add(_FAULT, lambda r: r.fit.fault),
    ),
    marks=(("used", True, "good"),),
)
HISTORY_FITS = words.table(
    "history_fits",
    (
        *c.place(_HISTORY_FIT, lambda r: r.level),
        _HISTORY_FIT.add(c.STOREY, lambda r: r.storey.number),
        _HISTORY_FIT.add(_RANK, lambda r: r.rank),
        _HISTORY_FIT.add(_LAW, lambda r: r.tally.law),
        _HISTORY_FIT.add(
            c.count(*words.entry("times_best"), 9), lambda r: r.tally.times_best if r.rank else None
        ),
        _HISTORY_FIT.add(words.figure("history_fits.score", _SCORE), lambda r: r.tally.score),
        _HISTORY_FIT.add(
            replace(c.INSTANT_BETA, help=words.text("instant_beta.help")),
            lambda r: r.tally.beta if r.rank else None,
        ),
        _HISTORY_FIT.add(c.count(*words.entry("unfitted")), lambda r: len(r.tally.faults)),
        _HISTORY_FIT.add(_FAULT, lambda r: next(iter(r.tally.faults), None)),
    ),
    marks=(("fault", "signed", "muted"),),
)
HISTORIES = words.table(
    "level_histories",
    (
        *c.place(_HISTORY, lambda r: r.level),
        _HISTORY.add(_RECORD, lambda r: r.chosen.record.name),
        _HISTORY.add(FACTOR, lambda r: r.chosen.factor),
        _HISTORY.add(MISFIT, lambda r: r.chosen.misfit),
        _HISTORY.add(_OUTCOME, lambda r: r.history.run.outcome),
        _HISTORY.add(
            words.figure("drift", "0.00000", help=_UNTIL),
            lambda r: r.history.run.drift if r.history.run.storey_drifts else None,
        ),
        _HISTORY.add(
            replace(c.STOREY, help=words.text("storey.help")),
            lambda r: (
                drifts.index(r.history.run.drift) + 1 if (drifts := r.history.run.storey_drifts) else None
            ),
        ),
    ),
    marks=(("outcome", "collapsed", "bad"), ("outcome", "unresolved", "bad")),
)
PEAKS = words.table(
    "storey_peaks",
    (
        *c.place(_PEAK, lambda r: r.level),
        _PEAK.add(c.STOREY, lambda r: r.storey),
        _PEAK.add(_RECORD, lambda r: r.chosen.record.name),
        _PEAK.add(_OUTCOME, lambda r: r.history.run.outcome),
        _PEAK.add(
            words.figure("storey_peaks.drift", "0.00000", width=11, help=_UNTIL),
            lambda r: drifts[r.storey - 1] if (drifts := r.history.run.storey_drifts) else None,
        ),
        _PEAK.add(_LAW, lambda r: r.best and r.best.law),
        _PEAK.add(words.figure("storey_peaks.score", _SCORE, width=10), lambda r: r.best and r.best.score),
        _PEAK.add(c.INSTANT_BETA, lambda r: r.exceedance and r.exceedance.beta),
        _PEAK.add(c.INSTANT_LOG_PF, lambda r: c.log_pf(r.exceedance)),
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
_PEAK_FITS_SHEET = words.sheet("peak_fits_sheet", "result", (PEAK_FITS,))
_HISTORY_FITS_SHEET = words.sheet("history_fits_sheet", "result", (HISTORY_FITS,))
_PEAKS_SHEET = words.sheet("peaks_sheet", "result", (PEAKS,))
SHEETS = (
    _PEAK_FITS_SHEET,
    _HISTORY_FITS_SHEET,
    words.sheet("histories_sheet", "result", (HISTORIES,)),
    _PEAKS_SHEET,
    replace(curves.AUDIT_SHEET, blocks=(AUDIT,)),
)
LONG_SHEETS = (_PEAK_FITS_SHEET, _HISTORY_FITS_SHEET, _PEAKS_SHEET)
"""They would add some thirty pages to the report for each case."""

_STUDY.table(PEAK_FITS, lambda s: _PEAK_FIT.rows(row for v in s.levels for row in _peak_fits(v)))
_STUDY.table(HISTORY_FITS, lambda s: _HISTORY_FIT.rows(row for v in s.levels for row in _history_fits(v)))
_STUDY.table(HISTORIES, lambda s: _HISTORY.rows(row for v in s.levels for row in _histories(v)))
_STUDY.table(PEAKS, lambda s: _PEAK.rows(row for v in s.levels for row in _peaks(v)))


def fits_of(study: LevelStudy) -> Findings:
    return _STUDY.of(study) | curves.audit_of(study.audit)


def _peak_fits(level: LevelResult) -> Iterator[_PeakFit]:
    for storey in level.storeys:
        for rank, fit in enumerate(storey.peak_ranking.fits if storey.peak_ranking else (), 1):
            if fit.fault:
                yield _PeakFit(level, storey, fit)
            else:
                found = storey.peaks.with_lost(fit.exceedance(storey.peaks.limit, signed=False))
                yield _PeakFit(level, storey, fit, rank, found)


def _history_fits(level: LevelResult) -> Iterator[_HistoryFit]:
    for storey in level.storeys:
        for rank, tally in enumerate(storey.history_ranking, 1):
            yield _HistoryFit(level, storey, tally, None if tally.score is None else rank)


def _histories(level: LevelResult) -> Iterator[_History]:
    for chosen, history in zip(level.selection.chosen, level.histories, strict=True):
        yield _History(level, chosen, history)


def _peaks(level: LevelResult) -> Iterator[_Peak]:
    for at in range(len(level.storeys)):
        for _, chosen, history in _histories(level):
            best = history.storeys[at].ranking.best if history.stood else None
            found = history.storeys[at].exceedances[best.law] if best else None
            yield _Peak(level, at + 1, chosen, history, best, found)
