"""From sources or imported curves to spectra, their causes and the closed forms."""

import math
import time
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial

import numpy as np

from quakesheet.analysis.running import Progress, RunOptions
from quakesheet.errors import InputError, Problem
from quakesheet.hazard import HazardCurve, SiteHazard, fit_esteva, fit_power_law, fit_second_order
from quakesheet.hazard.disaggregation import Disaggregation
from quakesheet.hazard.integral import Earthquakes, Seismicity, Shaking
from quakesheet.studies.hazard import cautions
from quakesheet.studies.hazard.inputs import HazardInputs, SourceModel
from quakesheet.studies.hazard.results import Causes, Fits, HazardStudy, Ordinate
from quakesheet.text import Text

_STAGE = Text("Hazard curves", "Curvas de peligro")
_FIT_POINTS = 25
# How far past either end of an imported curve a spectrum may be read, as a factor on the intensity.
_REACH = 2.0
# For each earthquake at each period.
_SECONDS_PER_CURVE, _SECONDS_PER_SPECTRUM = 5e-7, 1e-7


def plan_hazard(inputs: HazardInputs) -> tuple[int, float]:
    """How many curves, of one source at one period, a run integrates, and roughly in how many seconds.

    Raises InputError for what can be found wrong without them.
    """
    origin = inputs.origin
    if isinstance(origin, SiteHazard):
        _imported(inputs, origin)
        return 0, 0.0
    earthquakes = Seismicity(origin.site, origin.sources, origin.finite_ruptures).earthquakes
    periods = len(_periods(inputs, origin))
    seconds = _SECONDS_PER_CURVE + _SECONDS_PER_SPECTRUM * len(_years(inputs))
    return periods * len(origin.sources), periods * len(earthquakes.rate) * seconds


def compute_hazard(inputs: HazardInputs, options: RunOptions | None = None) -> HazardStudy:
    """It takes seconds, in the caller's own process, so of `options` it uses only `progress`."""
    origin = inputs.origin
    if isinstance(origin, SiteHazard):
        study = _from_curves(inputs, origin)
    else:
        study = _from_sources(inputs, origin, options.progress if options else None)
    study = replace(study, fits=_fits(inputs, study.curve))
    return replace(study, warnings=tuple(cautions.warnings(study)))


def _from_curves(inputs: HazardInputs, given: SiteHazard) -> HazardStudy:
    given.refuse_average()
    hazard = _imported(inputs, given)
    curves = dict(zip(hazard.periods or (None,), hazard.curves, strict=True))
    if inputs.detail_period is not None and hazard.periods:
        curves[inputs.detail_period] = hazard.curve(inputs.detail_period)
    spectra = [_read(curve, period, years) for period, curve in curves.items() for years in _years(inputs)]
    detail = _detail(inputs, spectra)
    return HazardStudy(inputs, hazard, _ordered(spectra), detail, curves[detail.period], None, None)


def _imported(inputs: HazardInputs, given: SiteHazard) -> SiteHazard:
    problems = _problems(partial(inputs.amplification.applied_to, given), "amplification")
    if inputs.detail_period is not None:
        problems += _problems(partial(given.curve, inputs.detail_period), "detail_period")
    if problems:
        raise InputError(*problems)
    return inputs.amplification.applied_to(given)


def _read(curve: HazardCurve, period: float | None, years: float) -> Ordinate:
    with np.errstate(over="ignore"):
        intensity = curve.intensity(1 / years)
    first, last = curve.intensities[[0, -1]]
    # A curve that starts flat has no slope to be continued with.
    if not first / _REACH <= intensity <= last * _REACH or not math.isclose(curve.rate(intensity), 1 / years):
        return Ordinate(years, period, None)
    return Ordinate(years, period, intensity, not curve.rates[-1] <= 1 / years <= curve.rates[0])


def _from_sources(
    inputs: HazardInputs, model: SourceModel, progress: Callable[[Progress], None] | None
) -> HazardStudy:
    seismicity = Seismicity(model.site, model.sources, model.finite_ruptures)
    earthquakes, periods, started = seismicity.earthquakes, _periods(inputs, model), time.monotonic()

    def shaking(period: float) -> Shaking:
        return seismicity.shaking(period, model.truncation, inputs.amplification.at(period))

    curves, spectra = {}, []
    for done, period in enumerate(periods, 1):
        motions = shaking(period)
        curves[period] = motions.curve()
        spectra += [
            _explained(earthquakes, motions, curves[period], period, years) for years in _years(inputs)
        ]
        if progress:
            left = (time.monotonic() - started) * (len(periods) - done) / done
            progress(Progress(_STAGE, done / len(periods), done * len(model.sources), left))
    detail = _detail(inputs, spectra)
    assert detail.period is not None
    curve = curves[detail.period]
    causes = (
        _causes(earthquakes, shaking(detail.period), curve, detail.intensity) if detail.intensity else None
    )
    hazard = SiteHazard(f"{model.site.longitude:g} {model.site.latitude:g}", periods, tuple(curves.values()))
    return HazardStudy(inputs, hazard, _ordered(spectra), detail, curve, causes, None)


def _periods(inputs: HazardInputs, model: SourceModel) -> tuple[float, ...]:
    """Those asked for, and between them the amplification's own, so that no peak of it is passed over."""
    if not model.periods:
        raise InputError(Problem(Text("Give at least one period.", "Dé al menos un periodo."), "periods"))
    asked: dict[float, tuple[str, int | None]] = {t: ("periods", row) for row, t in enumerate(model.periods)}
    if inputs.detail_period is not None:
        asked.setdefault(inputs.detail_period, ("detail_period", None))
    models = {source.model.name: source.model for source in model.sources}.values()
    problems = []
    for period, place in asked.items():
        for each in models:
            problems += _problems(partial(each.motion, period, 7.0, 100.0, 50.0), *place)
        problems += _problems(partial(inputs.amplification.at, period), *place)
    if problems:
        raise InputError(*problems)
    return tuple(sorted({*asked, *(t for t in inputs.amplification.factors if min(asked) < t < max(asked))}))


def _problems(step: Callable[[], object], field: str, row: int | None = None) -> list[Problem]:
    try:
        step()
    except InputError as error:
        return [Problem(problem.text, field, row) for problem in error.problems]
    return []


def _explained(
    earthquakes: Earthquakes, shaking: Shaking, curve: HazardCurve, period: float, years: float
) -> Ordinate:
    intensity = _intensity(shaking, curve, 1 / years)
    if intensity is None:
        return Ordinate(years, period, None)
    causes = Disaggregation(earthquakes, shaking, intensity)
    outside = tuple(causes.outside_models().tolist())
    return Ordinate(years, period, intensity, False, causes.total, causes.by_source(), outside)


def _intensity(shaking: Shaking, curve: HazardCurve, rate: float) -> float | None:
    """Read on the curve. Against a bound the curve is too steep for that to give the rate, so it is solved for."""
    if rate > curve.rates[0]:
        return None
    read = min(curve.intensity(rate), float(curve.intensities[-1]))
    if math.isclose(shaking.rate(read), rate, rel_tol=0.01):
        return read
    low, high = read / 1.05, read * 1.05
    if not shaking.rate(low) >= rate >= shaking.rate(high):
        return None
    from scipy.optimize import brentq

    return float(brentq(lambda y: shaking.rate(y) - rate, low, high, xtol=1e-14 * read))


def _causes(earthquakes: Earthquakes, shaking: Shaking, curve: HazardCurve, intensity: float) -> Causes:
    causes = Disaggregation(earthquakes, shaking, intensity)
    rates = [np.bincount(earthquakes.source, shaking.exceedances(y)) for y in curve.intensities]
    source_rates = tuple(map(tuple, np.transpose(rates).tolist()))
    return Causes(causes.bins(), *causes.spread(), causes.motion_classes(), source_rates)


def _years(inputs: HazardInputs) -> set[float]:
    return {*inputs.return_periods, inputs.detail_return_period}


def _ordered(spectra: Sequence[Ordinate]) -> tuple[Ordinate, ...]:
    return tuple(sorted(spectra, key=lambda ordinate: (ordinate.return_period, ordinate.period or 0)))


def _detail(inputs: HazardInputs, spectra: Sequence[Ordinate]) -> Ordinate:
    spectrum = [each for each in spectra if each.return_period == inputs.detail_return_period]
    chosen = [each for each in spectrum if each.period == inputs.detail_period]
    return max(chosen or spectrum, key=lambda each: each.intensity or 0)


def _fits(inputs: HazardInputs, curve: HazardCurve) -> Fits | None:
    """Over the part of the range that the curve tabulates, at even steps of ln y. None if that is too short."""
    frequent, rare = min(1 / inputs.fit_from, curve.rates[0]), max(1 / inputs.fit_to, curve.rates[-1])
    if frequent < 1.2 * rare:
        return None
    intensities = np.geomspace(curve.intensity(frequent), curve.intensity(rare), _FIT_POINTS)
    points = HazardCurve(intensities, np.minimum.accumulate(curve.rate(intensities)))
    # Against a bound on the motion the curve falls so steeply that k has no finite value.
    if math.log(frequent / rare) > 30 * math.log(intensities[-1] / intensities[0]):
        return None
    with np.errstate(all="ignore"):
        fits = Fits(points, fit_power_law(points), fit_second_order(points), fit_esteva(points))
        misfits = [fits.misfit(form) for form in (fits.power_law, fits.second_order, fits.esteva)]
    return fits if np.isfinite(misfits).all() and fits.second_order.k0 > 1e-290 else None
