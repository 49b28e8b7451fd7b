"""Fitting a fragility to the results of analyses."""

from quakesheet.reliability import fit_censored, fit_fragility
from quakesheet.reliability.checks import COUNT, POSITIVE, Rule, refusal, same_length
from quakesheet.units import Array
from quakesheet_addin.functions import slips
from quakesheet_addin.functions.declaration import Group, series, series_or_single
from quakesheet_addin.layout.catalogue import Catalogue

words = Catalogue(__file__)

GROUP = Group(words.text("fragility"))

ZERO_OR_ONE = Rule(lambda x: (x == 0) | (x == 1), words.text("1_or_0"))


@GROUP.declare(
    "QS_FRAGILITY_FIT",
    words.text("fragility_fit.help"),
    series("intensities", POSITIVE, words.text("fragility_fit.intensities")),
    series_or_single("analyses", COUNT, words.text("fragility_fit.analyses")),
    series("collapses", COUNT, words.text("fragility_fit.collapses")),
    example=([0.4, 0.8, 1.2, 1.6], 20, [0, 4, 11, 17]),
)
def fragility_fit(intensities: Array, analyses: Array, collapses: Array) -> tuple[float, float]:
    slips.check_in_g(intensities.max(), "intensities")
    fit = fit_fragility(intensities, analyses, collapses)
    return fit.median, fit.dispersion


@GROUP.declare(
    "QS_FRAGILITY_FIT_IDA",
    words.text("fragility_fit_ida.help"),
    series("intensities", POSITIVE, words.text("fragility_fit_ida.intensities")),
    series("collapsed", ZERO_OR_ONE, words.text("fragility_fit_ida.collapsed")).or_else(None),
    example=([0.7, 0.9, 1.1, 1.4, 1.6], [1, 1, 1, 1, 0]),
)
def fragility_fit_ida(intensities: Array, collapsed: Array | None) -> tuple[float, float]:
    slips.check_in_g(intensities.max(), "intensities")
    fell = intensities > 0 if collapsed is None else collapsed == 1
    same_length(intensities=intensities, collapsed=fell.astype(float))
    if len(set(intensities[fell])) < 2:
        raise refusal(*words.pair("dispersion_needs_collapses_at_two_different"), "intensities")
    fit = fit_censored(intensities, (~fell).tolist())
    return fit.median, fit.dispersion
