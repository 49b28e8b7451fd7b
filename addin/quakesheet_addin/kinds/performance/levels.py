"""Every frame, site and earthquake side by side: for the building, and storey by storey."""

from dataclasses import replace
from typing import Any

from quakesheet.studies.performance_levels import LevelStudy
from quakesheet.studies.performance_levels.results import STANDINGS, LevelResult, StoreyResult
from quakesheet_addin.kinds.performance import columns as c
from quakesheet_addin.layout import Findings, Sheet
from quakesheet_addin.layout.catalogue import Catalogue
from quakesheet_addin.layout.results import shown_in
from quakesheet_addin.layout.units import GRAVITY, SECOND

words = Catalogue(__file__)

STANDING = words.choice("standing", STANDINGS, width=17)
ENVELOPE_BETA = c.beta(*words.entry("envelope_beta"))
STOREY_BETA = c.beta(*words.entry("storey_beta"))
WORST_STOREY = c.count(*words.entry("worst_storey"), 8)
LEVELS = words.table(
    "level_results",
    (
        c.CASE,
        c.FRAME,
        c.SITE,
        c.RETURN_PERIOD,
        c.LEVEL,
        c.LIMIT,
        STANDING,
        c.BETA,
        *c.ENDS,
        *c.CHANCES,
        WORST_STOREY,
        replace(c.INSTANT_BETA, label=words.text("instant_beta.label")),
    ),
    marks=(("standing", "fails", "bad"), ("standing", "undecided", "bad"), ("standing", "meets", "good")),
)
DEMANDS = words.table(
    "level_demands",
    (
        c.CASE,
        c.RETURN_PERIOD,
        words.field("zone", width=6),
        words.flag("illustrative", width=11),
        words.figure("period", "0.000", SECOND, width=9),
        words.figure("intensity", "0.000", GRAVITY, width=11),
        c.count(*words.entry("records"), 10),
        c.count(*words.entry("collapsed")),
        c.count(*words.entry("unresolved")),
        c.count(*words.entry("failures"), 9),
        c.MEDIAN,
        c.DISPERSION,
        c.DISPERSION_USED,
        ENVELOPE_BETA,
        STOREY_BETA,
        c.beta(*words.entry("resolved_beta")),
    ),
)
STOREYS = words.table(
    "storey_results",
    (
        c.CASE,
        c.RETURN_PERIOD,
        c.STOREY,
        c.MEDIAN,
        c.DISPERSION,
        c.DISPERSION_USED,
        c.law(*words.entry("distribution")),
        c.BETA,
        *c.ENDS,
        *c.CHANCES,
        c.law(*words.entry("instant_distribution")),
        c.INSTANT_BETA,
        *c.INSTANT_CHANCES,
    ),
)
SHEETS = (
    words.sheet("levels_sheet", "result", (LEVELS,)),
    Sheet(DEMANDS.title, words.text("demand_of_each_earthquake"), "result", (DEMANDS,)),
    words.sheet("by_storey_sheet", "result", (STOREYS,)),
)


def levels_of(study: LevelStudy) -> Findings:
    rows = [level_row(level) for level in study.levels]
    storeys = [c.place(level) | _storey_row(storey) for level in study.levels for storey in level.storeys]
    return Findings(
        tables={
            LEVELS.name: shown_in(LEVELS, rows),
            DEMANDS.name: shown_in(DEMANDS, rows),
            STOREYS.name: shown_in(STOREYS, storeys),
        }
    )


def level_row(level: LevelResult) -> dict[str, Any]:
    envelope, site = level.envelope, level.case.site
    instants = [beta for storey in level.storeys if (beta := storey.instant_beta) is not None]
    return {
        **c.place(level),
        "level": level.objective.level,
        "drift_limit": level.objective.limit,
        "standing": level.standing,
        "beta": level.beta,
        **c.ends(level.interval),
        **c.chances(level.building.exceedance),
        "worst_storey": level.worst_storey.number if envelope.peaks.size else None,
        "instant_beta": c.LOST if envelope.lost else min(instants, default=None),
        "zone": site.zone,
        "illustrative": site.illustrative,
        "period": level.case.frame.period,
        "intensity": level.intensity,
        "records": len(level.histories),
        "collapsed": level.outcomes["collapsed"],
        "unresolved": level.outcomes["unresolved"],
        "failures": envelope.failures,
        "median_drift": envelope.median,
        "dispersion": envelope.dispersion,
        "dispersion_used": envelope.fitted_dispersion,
        "envelope_beta": envelope.beta,
        "storey_beta": level.worst_storey.peaks.beta,
        "resolved_beta": level.resolved_beta,
    }


def _storey_row(storey: StoreyResult) -> dict[str, Any]:
    peaks = storey.peaks
    return {
        "storey": storey.number,
        "median_drift": peaks.median,
        "dispersion": peaks.dispersion,
        "dispersion_used": peaks.fitted_dispersion,
        "distribution": peaks.fit and peaks.fit.law,
        "beta": peaks.beta,
        **c.ends(peaks.interval),
        **c.chances(peaks.exceedance),
        "instant_distribution": next(
            (tally.law for tally in storey.history_ranking if tally.times_best), None
        ),
        "instant_beta": c.LOST if peaks.lost else storey.instant_beta,
        **c.chances(storey.instant_exceedance, "instant_"),
    }
