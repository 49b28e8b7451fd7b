"""Distributions fitted to drifts, and the reliability against a drift limit."""

import math
from typing import Any

import numpy as np
from numpy.typing import NDArray

from quakesheet.reliability.checks import POSITIVE, Rule, refusal
from quakesheet.reliability.drift_laws import (
    LARGEST_BETA,
    LAWS,
    Exceedance,
    Fit,
    fit_law,
    peak_reliability,
    rank_laws,
)
from quakesheet.reliability.drift_laws.peaks import BEST, LOST
from quakesheet.reliability.drift_laws.ranking import FAULTS, LARGE_SAMPLE, usual_law
from quakesheet.text import Text
from quakesheet.textfile import fold
from quakesheet.units import Array
from quakesheet_addin.functions import cells, slips
from quakesheet_addin.functions.declaration import Argument, Group, single
from quakesheet_addin.layout.catalogue import Catalogue

words = Catalogue(__file__)

GROUP = Group(words.text("drift_limits"))
# No drift is this large, in any unit.
_DIVERGED = 1e6


def _letters(word: str) -> str:
    return "".join(filter(str.isalpha, fold(word)))


_NAMES = {_letters(word): key for key, law in LAWS.items() for word in (key, law.name.en, law.name.es)} | {
    "best": BEST,
    "mejor": BEST,
    "gumbel": "extreme_value",
    "student": "t",
    "generalizedextremevalue": "gev",
}
_KEYS = ", ".join(LAWS)


def _law(given: Any, name: str) -> str:
    cell = cells.one_cell(given, name)
    if isinstance(cell, str) and _letters(cell) in _NAMES:
        return _NAMES[_letters(cell)]
    raise cells.unwanted(cell, name, words.text("keys_or_best", keys=_KEYS))


def _drifts(name: str, rule: Rule, help: Text) -> Argument:
    """As `series`, but a drift that is infinite, NaN or past `_DIVERGED` reads as infinite."""

    def read(given: Any, _: str) -> Array:
        line = [_DIVERGED if cells.is_not_finite(cell) else cell for cell in cells.line(given, name)]
        drifts = cells.numbers(line, name, Rule(lambda x: rule.holds(x) | (x <= -_DIVERGED), rule.wanted))
        return np.where(np.abs(drifts) >= _DIVERGED, np.inf, drifts)

    return Argument(name, help, read)


_SAMPLES = _drifts("samples", slips.ANY, words.text("samples"))
_LIMIT = single("limit", POSITIVE, words.text("limit"))
_LAW = Argument("distribution", words.text("one_of_keys", keys=_KEYS), _law)
_LAW_OR_USUAL = Argument(
    "distribution", words.text("or_best_if_left_out_lognormal", keys=_KEYS), _law
).or_else(None)
_PEAKS = [0.0041, 0.0053, 0.0038, 0.0069, 0.0047, 0.0059, 0.0032, 0.0044, 0.0078, 0.0051, 0.0049]


@GROUP.declare(
    "QS_DRIFT_BETA",
    words.text("drift_beta.help"),
    _SAMPLES,
    _LIMIT,
    _LAW_OR_USUAL,
    single("largest", POSITIVE, words.text("drift_beta.largest", largest_beta=LARGEST_BETA)).or_else(None),
    example=(_PEAKS, 0.007),
)
def drift_beta(samples: Array, limit: float, law: str | None, largest: float | None) -> float:
    usual = LARGEST_BETA if law in (None, BEST) else math.inf
    return _beta(_exceedance(samples, limit, law), largest or usual)


@GROUP.declare(
    "QS_DRIFT_LOG_PF",
    words.text("drift_log_pf.help"),
    _SAMPLES,
    _LIMIT,
    _LAW_OR_USUAL,
    example=(_PEAKS, 0.05),
)
def drift_log_pf(samples: Array, limit: float, law: str | None) -> float:
    return _exceedance(samples, limit, law).log10


@GROUP.declare(
    "QS_PEAK_BETA",
    words.text("peak_beta.help"),
    _drifts("peaks", POSITIVE, words.text("peak_beta.peaks")),
    _LIMIT,
    single("collapses", LOST, words.text("peak_beta.collapses")).or_else(0),
    single("least_dispersion", slips.DISPERSION, words.text("peak_beta.least_dispersion")).or_else(0.0),
    example=(_PEAKS, 0.007, 1),
)
def peak_beta(peaks: Array, limit: float, collapses: float, least_dispersion: float) -> tuple[float, ...]:
    stood = peaks[~_diverged(peaks, limit)]
    if not stood.size:
        raise refusal(*words.pair("every_run_diverged"), "peaks")
    _check_units(stood, limit)
    found = peak_reliability(
        stood, limit, int(collapses) + peaks.size - stood.size, least_dispersion=least_dispersion
    )
    if (interval := found.interval) is None:
        raise refusal(*words.pair("interval_needs_three_or_more"), "peaks")
    return _beta(found.exceedance, LARGEST_BETA), *interval


@GROUP.declare("QS_DRIFT_FIT", words.text("drift_fit.help"), _SAMPLES, _LAW, example=(_PEAKS, "lognormal"))
def drift_fit(samples: Array, law: str) -> tuple[float, ...]:
    return _fit(samples, law).parameters


@GROUP.declare(
    "QS_DRIFT_RANK",
    words.text("drift_rank.help", large_sample=LARGE_SAMPLE),
    _SAMPLES,
    _LAW,
    example=(_PEAKS, "gamma"),
)
def drift_rank(samples: Array, law: str) -> int:
    fitted = _fit(samples, law).law
    return [fit.law for fit in rank_laws(samples).fits].index(fitted) + 1


def _diverged(drifts: Array, limit: float) -> NDArray[np.bool_]:
    """A thousand times the limit is too much even for drifts in per cent and a limit as a ratio."""
    return np.abs(drifts) > max(1000 * limit, slips.DIVERGED_DRIFT)


def _refuse_diverged(samples: Array, limit: float = _DIVERGED) -> None:
    if count := int(_diverged(samples, limit).sum()):
        raise refusal(*words.pair("runs_diverged", count=count), "samples")


def _fit(samples: Array, law: str) -> Fit:
    _refuse_diverged(samples)
    fit = rank_laws(samples).fits[0] if law == BEST else fit_law(law, samples)
    if fit.fault:
        name, why = LAWS[fit.law].name, FAULTS[fit.fault]
        raise refusal(
            *words.pair("no_fit", name=name, why=why), "distribution" if fit.fault == "signed" else "samples"
        )
    return fit


def _exceedance(samples: Array, limit: float, law: str | None) -> Exceedance:
    _refuse_diverged(samples, limit)
    _check_units(samples, limit)
    # Peaks towards the negative side are the same peaks.
    samples = -samples if samples.max() <= 0 else samples
    fit = _fit(samples, law or usual_law(samples))
    if fit.exceedance(limit, signed=bool(samples.min() < 0)).bounded:
        raise refusal(*words.pair("beyond_data"), "limit")
    if (found := fit.exceedance(limit)).overflows:
        raise refusal(*words.pair("beyond_data_even_logarithm_of_pf_is_too_large"), "limit")
    return found


def _beta(found: Exceedance, largest: float) -> float:
    if found.beta > largest:
        raise refusal(*words.pair("beyond_data_beta_exceeds_qs_drift_log_pf_gives", largest=largest), "limit")
    # Certain failure stays a number: to a spreadsheet any text is above the target, and MIN passes over it.
    return max(found.beta, -LARGEST_BETA)


def _check_units(samples: Array, limit: float) -> None:
    """Any one unit for both gives the right answer; per cent for only one of them does not."""
    sizes, largest = np.abs(samples), slips.LARGEST_DRIFT
    if sizes.max() <= largest < limit or (limit <= largest < sizes.max() and 2 * limit < np.median(sizes)):
        raise refusal(*words.pair("it_and_drifts_seem"), "limit")
