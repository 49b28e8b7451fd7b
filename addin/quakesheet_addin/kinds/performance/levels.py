"""Every frame, site and earthquake side by side: for the building, and storey by storey."""

from dataclasses import replace
from typing import NamedTuple

from quakesheet.studies.performance_levels import LevelStudy
from quakesheet.studies.performance_levels.results import STANDINGS, LevelResult, StoreyResult
from quakesheet.text import Text
from quakesheet_addin.kinds.performance import columns as c
from quakesheet_addin.layout import Sheet
from quakesheet_addin.layout.catalogue import Catalogue
from quakesheet_addin.layout.results import Results
from quakesheet_addin.layout.units import GRAVITY, SECOND

words = Catalogue(__file__)


class _Storey(NamedTuple):
    level: LevelResult
    storey: StoreyResult


RESULTS = Results[LevelStudy]()
_LEVEL, _DEMAND, _STOREY = Results[LevelResult](), Results[LevelResult](), Results[_Storey]()


def worst_storey(level: LevelResult) -> int | None:
    return level.worst_storey.number if level.envelope.peaks.size else None


def instant_beta(level: LevelResult) -> float | Text | None:
    betas = [beta for storey in level.storeys if (beta := storey.instant_beta) is not None]
    return c.LOST if level.envelope.lost else min(betas, default=None)


STANDING = _LEVEL.add(words.choice("standing", STANDINGS, width=17), lambda v: v.standing)
ENVELOPE_BETA = _DEMAND.add(c.beta(*words.entry("envelope_beta")), lambda v: v.envelope.beta)
STOREY_BETA = _DEMAND.add(c.beta(*words.entry("storey_beta")), lambda v: v.worst_storey.peaks.beta)
WORST_STOREY = _LEVEL.add(
    c.count(*words.entry("worst_storey"), 8),
    worst_storey,
)
LEVELS = words.table(
    "level_results",
    (
        _LEVEL.add(c.CASE, lambda v: v.case.number),
        _LEVEL.add(c.FRAME, lambda v: v.case.frame.name),
        _LEVEL.add(c.SITE, lambda v: v.case.site.name),
        _LEVEL.add(c.RETURN_PERIOD, lambda v: v.objective.return_period),
        _LEVEL.add(c.LEVEL, lambda v: v.objective.level),
        _LEVEL.add(c.LIMIT, lambda v: v.objective.limit),
        STANDING,
        _LEVEL.add(c.BETA, lambda v: v.beta),
        *c.beta_ends(_LEVEL, lambda v: v.interval),
        _LEVEL.add(c.PF, lambda v: c.pf(v.building.exceedance)),
        _LEVEL.add(c.LOG_PF, lambda v: c.log_pf(v.building.exceedance)),
        WORST_STOREY,
        _LEVEL.add(replace(c.INSTANT_BETA, label=words.text("instant_beta.label")), instant_beta),
    ),
    marks=(("standing", "fails", "bad"), ("standing", "undecided", "bad"), ("standing", "meets", "good")),
)
DEMANDS = words.table(
    "level_demands",
    (
        *c.place(_DEMAND, lambda v: v),
        _DEMAND.add(words.field("zone", width=6), lambda v: v.case.site.zone),
        _DEMAND.add(words.flag("illustrative", width=11), lambda v: v.case.site.illustrative),
        _DEMAND.add(words.figure("period", "0.000", SECOND, width=9), lambda v: v.case.frame.period),
        _DEMAND.add(words.figure("intensity", "0.000", GRAVITY, width=11), lambda v: v.intensity),
        _DEMAND.add(c.count(*words.entry("records"), 10), lambda v: len(v.histories)),
        _DEMAND.add(c.count(*words.entry("collapsed")), lambda v: v.outcomes["collapsed"]),
        _DEMAND.add(c.count(*words.entry("unresolved")), lambda v: v.outcomes["unresolved"]),
        _DEMAND.add(c.count(*words.entry("failures"), 9), lambda v: v.envelope.failures),
        _DEMAND.add(c.MEDIAN, lambda v: v.envelope.median),
        _DEMAND.add(c.DISPERSION, lambda v: v.envelope.dispersion),
        _DEMAND.add(c.DISPERSION_USED, lambda v: v.envelope.fitted_dispersion),
        ENVELOPE_BETA,
        STOREY_BETA,
        _DEMAND.add(c.beta(*words.entry("resolved_beta")), lambda v: v.resolved_beta),
    ),
)
STOREYS = words.table(
    "storey_results",
    (
        *c.place(_STOREY, lambda s: s.level),
        _STOREY.add(c.STOREY, lambda s: s.storey.number),
        _STOREY.add(c.MEDIAN, lambda s: s.storey.peaks.median),
        _STOREY.add(c.DISPERSION, lambda s: s.storey.peaks.dispersion),
        _STOREY.add(c.DISPERSION_USED, lambda s: s.storey.peaks.fitted_dispersion),
        _STOREY.add(
            c.law(*words.entry("distribution")), lambda s: s.storey.peaks.fit and s.storey.peaks.fit.law
        ),
        _STOREY.add(c.BETA, lambda s: s.storey.peaks.beta),
        *c.beta_ends(_STOREY, lambda s: s.storey.peaks.interval),
        _STOREY.add(c.PF, lambda s: c.pf(s.storey.peaks.exceedance)),
        _STOREY.add(c.LOG_PF, lambda s: c.log_pf(s.storey.peaks.exceedance)),
        _STOREY.add(
            c.law(*words.entry("instant_distribution")),
            lambda s: next((tally.law for tally in s.storey.history_ranking if tally.times_best), None),
        ),
        _STOREY.add(c.INSTANT_BETA, lambda s: c.LOST if s.storey.peaks.lost else s.storey.instant_beta),
        _STOREY.add(c.INSTANT_PF, lambda s: c.pf(s.storey.instant_exceedance)),
        _STOREY.add(c.INSTANT_LOG_PF, lambda s: c.log_pf(s.storey.instant_exceedance)),
    ),
)
SHEET = words.sheet("levels_sheet", "result", (LEVELS,))
DETAIL_SHEETS = (
    Sheet(DEMANDS.title, words.text("demand_of_each_earthquake"), "result", (DEMANDS,)),
    words.sheet("by_storey_sheet", "result", (STOREYS,)),
)
RESULTS.table(LEVELS, lambda s: _LEVEL.rows(s.levels))
RESULTS.table(DEMANDS, lambda s: _DEMAND.rows(s.levels))
RESULTS.table(STOREYS, lambda s: _STOREY.rows(_Storey(v, each) for v in s.levels for each in v.storeys))
