"""A frame's performance point and performance level, set beside its IDA."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal

from quakesheet.analysis.capacity_spectrum import (
    CapacitySpectrum,
    Intersection,
    Spectrum,
    find_performance_point,
)
from quakesheet.design.code import Code
from quakesheet.errors import InputError, Problem
from quakesheet.hazard import SiteHazard
from quakesheet.studies.evaluation import Evaluation
from quakesheet.text import Text
from quakesheet.units import Array

Level = Literal["immediate_occupancy", "life_safety", "collapse_prevention", "beyond"]
LEVEL_NAMES: dict[Level, Text] = {
    "immediate_occupancy": Text("immediate occupancy", "ocupación inmediata"),
    "life_safety": Text("life safety", "seguridad de vida"),
    "collapse_prevention": Text("collapse prevention", "prevención del colapso"),
    "beyond": Text("none met", "ninguno"),
}
FITTED_PERIODS = (0.2, 2.0)
DISAGREEMENT = 1.5
_METHOD = Text("Capacity spectrum", "Espectro de capacidad")


@dataclass(frozen=True)
class PerformanceOptions:
    spectrum: Literal["design", "uniform_hazard"] = "design"
    """The code's elastic spectrum, or the site's at `return_period`."""
    return_period: float = 475.0
    immediate_occupancy: float = 0.007
    life_safety: float = 0.025
    collapse_prevention: float = 0.05
    """The largest storey drift of each level."""

    def __post_init__(self) -> None:
        if not 0 < self.immediate_occupancy < self.life_safety < self.collapse_prevention < 1:
            text = Text(
                "The drift limits must rise from immediate occupancy to collapse prevention.",
                "Las distorsiones límite deben crecer de ocupación inmediata a prevención del colapso.",
            )
            raise InputError(Problem(text, "life_safety_drift"))
        if not 0 < self.return_period < math.inf:
            text = Text(
                "The return period must be above zero.", "El periodo de retorno debe ser mayor que cero."
            )
            raise InputError(Problem(text, "spectrum_return_period"))

    def level(self, drift: float) -> Level:
        return next((name for name in LEVEL_NAMES if drift <= getattr(self, name, math.inf)), "beyond")


@dataclass(frozen=True)
class Performance:
    capacity: CapacitySpectrum
    spectrum: Spectrum
    intersection: Intersection
    storey_drifts: Array | None
    """At the performance point, if there is one."""
    level: Level | None
    """`beyond` too where capacity never meets demand; None where the spectrum is too short to tell."""
    intensity: float
    """The spectrum's Sa at the first period."""
    ida_drift: float | None
    """The median among the histories that stood at that intensity; None where too few did."""
    ida_collapse: float | None
    """The probability of collapse there."""

    @property
    def drift(self) -> float | None:
        return None if self.storey_drifts is None else float(self.storey_drifts.max())


@dataclass(frozen=True)
class DemandSpectrum:
    options: PerformanceOptions
    code: Code
    site: SiteHazard

    def __post_init__(self) -> None:
        if self.options.spectrum == "uniform_hazard" and len(self.site.periods) < 2:
            text = Text(
                "A uniform hazard spectrum needs hazard curves at several periods. Give them, or choose the "
                "design spectrum.",
                "Un espectro de peligro uniforme requiere curvas de peligro en varios periodos. Proporciónelas "
                "o elija el espectro de diseño.",
            )
            raise InputError(Problem(text, "demand_spectrum"))

    def __call__(self, period: float) -> float:
        if self.options.spectrum == "design":
            return float(self.code.elastic(period)) if period <= self.code.longest_period else math.nan
        try:
            return self.site.curve(period).intensity(1 / self.options.return_period)
        except InputError:
            return math.nan


def find_performance(frame: Evaluation, spectrum: DemandSpectrum, damping: float) -> Performance:
    pushover, demand = frame.response.pushover, frame.demand
    capacity = CapacitySpectrum.of(pushover, frame.response.modes)
    found = find_performance_point(capacity, spectrum, damping)
    drifts = None
    level: Level | None = "beyond" if found.outcome == "none" else None
    if found.point:
        drifts = pushover.drifts_at(found.point.displacement * capacity.roof_factor)
        level = spectrum.options.level(float(drifts.max()))
    intensity = spectrum(frame.response.period)
    median = demand.median(intensity) if 0 < intensity <= demand.levels[-1] else None
    collapse = demand.collapse.cdf(intensity) if demand.collapse and intensity > 0 else None
    return Performance(capacity, spectrum, found, drifts, level, intensity, median, collapse)


def performance_in_words(performance: Performance, options: PerformanceOptions) -> Text:
    under = Text("Under the elastic design spectrum", "Con el espectro elástico de diseño")
    if options.spectrum == "uniform_hazard":
        years = f"{options.return_period:g}"
        under = Text(
            f"Under the uniform hazard spectrum of {years} years",
            f"Con el espectro de peligro uniforme de {years} años",
        )
    if performance.level is None:
        return Text(
            f"{under.en} no performance point can be given: the spectrum does not reach the damaged frame's "
            "period. Extend it to longer periods.",
            f"{under.es} no puede darse un punto de desempeño: el espectro no llega al periodo del marco "
            "dañado. Extiéndalo a periodos más largos.",
        )
    if performance.drift is None:
        return Text(
            f"{under.en} there is no performance point: demand exceeds capacity all the way to the pushover's "
            "ultimate point, so no performance level is met.",
            f"{under.es} no hay punto de desempeño: la demanda excede a la capacidad hasta el punto último "
            "del empujón, así que no se cumple ningún nivel de desempeño.",
        )
    level = LEVEL_NAMES[performance.level]
    return Text(
        f"{under.en} the performance point has a storey drift of {performance.drift:.4f}. "
        f"Performance level: {level.en}.",
        f"{under.es} el punto de desempeño tiene una distorsión de entrepiso de {performance.drift:.4f}. "
        f"Nivel de desempeño: {level.es}.",
    )


def about_performance(performance: Performance, frame: Evaluation, options: PerformanceOptions) -> list[Text]:
    return [text.about(_METHOD) for text in _cautions(performance, frame, options)]


def _cautions(performance: Performance, frame: Evaluation, options: PerformanceOptions) -> Iterator[Text]:
    drift, median = performance.drift, performance.ida_drift
    if drift is None:
        yield performance_in_words(performance, options)
        if not frame.response.pushover.complete:
            yield Text(
                "the pushover ended before losing strength, so a point may lie beyond its end.",
                "el empujón terminó antes de perder resistencia, así que puede haber un punto más allá.",
            )
        return
    if performance.intersection.several:
        yield Text(
            "capacity and demand cross more than once. The farthest performance point is given.",
            "la capacidad y la demanda se cruzan más de una vez. Se da el punto de desempeño más lejano.",
        )
    if median is None or (performance.ida_collapse or 0.0) > 0.5:
        yield Text(
            "it finds a performance point at an intensity where most response histories did not stand.",
            "da un punto de desempeño con una intensidad en la que pocas historias quedaron en pie.",
        )
    elif median > DISAGREEMENT * drift:
        yield Text(
            f"its drift, {drift:.4f}, is well below the IDA's median at that intensity, {median:.4f}.",
            f"su distorsión, {drift:.4f}, es muy inferior a la mediana del ADI con esa intensidad, {median:.4f}.",
        )
    if not FITTED_PERIODS[0] <= frame.response.period <= FITTED_PERIODS[1]:
        yield Text(
            "the first period is outside the 0.2 to 2 s for which its equations were fitted.",
            "el periodo fundamental queda fuera de los 0.2 a 2 s para los que se ajustaron sus ecuaciones.",
        )
    rates = frame.hazard.rates
    if options.spectrum == "uniform_hazard" and not rates[-1] <= 1 / options.return_period <= rates[0]:
        yield Text(
            "the return period lies outside the hazard curve, which was extrapolated.",
            "el periodo de retorno queda fuera de la curva de peligro, que se extrapoló.",
        )
