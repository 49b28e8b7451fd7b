"""Every frame, site and earthquake side by side: for the building, and storey by storey."""

from dataclasses import replace
from typing import Any

from quakesheet.studies.performance_levels import LevelStudy
from quakesheet.studies.performance_levels.results import STANDINGS, LevelResult, StoreyResult
from quakesheet.text import Text
from quakesheet_addin.kinds.performance import columns as c
from quakesheet_addin.layout import Findings, Sheet
from quakesheet_addin.layout.catalogue import Catalogue
from quakesheet_addin.layout.results import Results, shown_in
from quakesheet_addin.layout.units import GRAVITY, SECOND

words = Catalogue(__file__)

_LEVEL = Results[LevelResult]()
_STOREY = Results[StoreyResult]()


def worst_storey(level: LevelResult) -> int | None:
    return level.worst_storey.number if level.envelope.peaks.size else None


def instant_beta(level: LevelResult) -> float | Text | None:
    betas = [beta for storey in level.storeys if (beta := storey.instant_beta) is not None]
    return c.LOST if level.envelope.lost else min(betas, default=None)


STANDING = _LEVEL.add(words.choice("standing", STANDINGS, width=17), lambda v: v.standing)
ENVELOPE_BETA = _LEVEL.add(c.beta(*words.entry("envelope_beta")), lambda v: v.envelope.beta)
STOREY_BETA = _LEVEL.add(c.beta(*words.entry("storey_beta")), lambda v: v.worst_storey.peaks.beta)
WORST_STOREY = _LEVEL.add(
    c.count(*words.entry("worst_storey"), 8),
    worst_storey,
)
LEVELS = words.table(
    "level_results",
    (
        c.CASE,
        c.FRAME,
        c.SITE,
        c.RETURN_PERIOD,
        _LEVEL.add(c.LEVEL, lambda v: v.objective.level),
        _LEVEL.add(c.LIMIT, lambda v: v.objective.limit),
        STANDING,
        _LEVEL.add(c.BETA, lambda v: v.beta),
        *c.ENDS,
        *c.CHANCES,
        WORST_STOREY,
        _LEVEL.add(replace(c.INSTANT_BETA, label=words.text("instant_beta.label")), instant_beta),
    ),
    marks=(("standing", "fails", "bad"), ("standing", "undecided", "bad"), ("standing", "meets", "good")),
)
DEMANDS = words.table(
    "level_demands",
    (
        c.CASE,
        c.RETURN_PERIOD,
        _LEVEL.add(words.field("zone", width=6), lambda v: v.case.site.zone),
        _LEVEL.add(words.flag("illustrative", width=11), lambda v: v.case.site.illustrative),
        _LEVEL.add(words.figure("period", "0.000", SECOND, width=9), lambda v: v.case.frame.period),
        _LEVEL.add(words.figure("intensity", "0.000", GRAVITY, width=11), lambda v: v.intensity),
        _LEVEL.add(c.count(*words.entry("records"), 10), lambda v: len(v.histories)),
        _LEVEL.add(c.count(*words.entry("collapsed")), lambda v: v.outcomes["collapsed"]),
        _LEVEL.add(c.count(*words.entry("unresolved")), lambda v: v.outcomes["unresolved"]),
        _LEVEL.add(c.count(*words.entry("failures"), 9), lambda v: v.envelope.failures),
        _LEVEL.add(c.MEDIAN, lambda v: v.envelope.median),
        _LEVEL.add(c.DISPERSION, lambda v: v.envelope.dispersion),
        _LEVEL.add(c.DISPERSION_USED, lambda v: v.envelope.fitted_dispersion),
        ENVELOPE_BETA,
        STOREY_BETA,
        _LEVEL.add(c.beta(*words.entry("resolved_beta")), lambda v: v.resolved_beta),
    ),
)
STOREYS = words.table(
    "storey_results",
    (
        c.CASE,
        c.RETURN_PERIOD,
        _STOREY.add(c.STOREY, lambda s: s.number),
        _STOREY.add(c.MEDIAN, lambda s: s.peaks.median),
        _STOREY.add(c.DISPERSION, lambda s: s.peaks.dispersion),
        _STOREY.add(c.DISPERSION_USED, lambda s: s.peaks.fitted_dispersion),
        _STOREY.add(c.law(*words.entry("distribution")), lambda s: s.peaks.fit and s.peaks.fit.law),
        _STOREY.add(c.BETA, lambda s: s.peaks.beta),
        *c.ENDS,
        *c.CHANCES,
        _STOREY.add(
            c.law(*words.entry("instant_distribution")),
            lambda s: next((tally.law for tally in s.history_ranking if tally.times_best), None),
        ),
        _STOREY.add(c.INSTANT_BETA, lambda s: c.LOST if s.peaks.lost else s.instant_beta),
        *c.INSTANT_CHANCES,
    ),
)
SHEETS = (
    words.sheet("levels_sheet", "result", (LEVELS,)),
    Sheet(DEMANDS.title, words.text("demand_of_each_earthquake"), "result", (DEMANDS,)),
    words.sheet("by_storey_sheet", "result", (STOREYS,)),
)


def levels_of(study: LevelStudy) -> Findings:
    rows = [_level_row(level) for level in study.levels]
    storeys = [c.PLACE.row(level) | _storey_row(storey) for level in study.levels for storey in level.storeys]
    return Findings(
        tables={
            LEVELS.name: shown_in(LEVELS, rows),
            DEMANDS.name: shown_in(DEMANDS, rows),
            STOREYS.name: shown_in(STOREYS, storeys),
        }
    )


def _level_row(level: LevelResult) -> dict[str, Any]:
    return (
        c.PLACE.row(level) | _LEVEL.row(level) | c.ends(level.interval) | c.chances(level.building.exceedance)
    )


def _storey_row(storey: StoreyResult) -> dict[str, Any]:
    chances = c.chances(storey.peaks.exceedance) | c.chances(storey.instant_exceedance, "instant_")
    return _STOREY.row(storey) | c.ends(storey.peaks.interval) | chances
