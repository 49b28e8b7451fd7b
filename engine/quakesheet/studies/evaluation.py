"""The failure rates and costs of one analysed frame."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Literal

import numpy as np

from quakesheet import cost, reliability
from quakesheet.hazard import HazardCurve
from quakesheet.reliability import DemandModel, Lognormal, Rate
from quakesheet.studies.average_sa import AverageSa
from quakesheet.studies.collapse import Collapse
from quakesheet.studies.collapse_statistics import CollapseStatistics, damage_range
from quakesheet.studies.conditions import Conditions
from quakesheet.studies.converted import Conversion
from quakesheet.studies.ida_statistics import Capacity, IdaStatistics
from quakesheet.studies.prepared_frame import PreparedFrame
from quakesheet.studies.redrawn import redrawn_ratios
from quakesheet.studies.resampling import (
    Interval,
    draw_records,
    interval,
    percentile_interval,
    student_interval,
    with_their_frames,
)
from quakesheet.studies.rescaling import in_average_sa
from quakesheet.studies.response import Response
from quakesheet.text import Text
from quakesheet.units import Array

DEMAND_POINTS = 80
StateKind = Literal["yield", "near_collapse", "collapse", "user"]
STATE_NAMES: dict[StateKind, Text] = {
    "yield": Text("Yield", "Fluencia"),
    "near_collapse": Text("Near collapse", "Colapso incipiente"),
    "collapse": Text("Collapse", "Colapso"),
}


@dataclass(frozen=True)
class DriftLimit:
    name: str
    drift: float
    dispersion: float = 0.0
    allowed_rate: float = 0.0021
    """Per year, for the confidence."""


@dataclass(frozen=True)
class ClosedForm:
    """Cornell's rate, with the hazard k y^-r and the median drift a y^b fitted near the limit state."""

    rate: float
    k: float
    r: float
    a: float
    b: float
    demand_dispersion: float


@dataclass(frozen=True)
class LimitState:
    """Collapse has no drift of its own, so both of its rates are by intensity."""

    kind: StateKind
    name: Text
    capacity: Capacity
    by_drift: Rate
    by_intensity: Rate
    cornell: ClosedForm | None
    """None where the median drift does not grow with intensity."""
    probability: float
    beta: float
    """Both over the building's life, from the rate by drift."""


@dataclass(frozen=True)
class Evaluation:
    subject: PreparedFrame
    response: Response
    hazard: HazardCurve
    """In the measure that its response is in: at this frame's own period, or of the building's average Sa."""
    demand: DemandModel
    demand_drifts: Array
    demand_rates: Array
    """The demand hazard curve."""
    limit_states: tuple[LimitState, ...]
    """Yield; the failure that the method judges by; then the user's."""
    cost_parts: cost.InitialCost | None
    """None if the initial cost was given."""
    exposure: cost.Exposure
    damage: cost.DamageCosts
    """Expected present values."""
    simulated: cost.SimulatedCost
    resampled_rates: Array
    resampled_damage: Array
    """The failure rate and the damage cost for each draw of the records."""
    warnings: tuple[Text, ...] = ()
    collapse: Collapse | None = None
    """In average Sa, whichever the method."""
    published: "Evaluation | None" = None
    """Beside a result of the recommended method, that of the published one, without intervals."""

    @property
    def yielding(self) -> LimitState:
        return self.limit_states[0]

    @property
    def failure(self) -> LimitState:
        return self.limit_states[1]

    @property
    def as_published(self) -> "Evaluation":
        return self.published or self

    @property
    def near_collapse(self) -> LimitState:
        return self.as_published.failure

    @property
    def near_collapse_rate(self) -> float:
        return self.near_collapse.by_drift.value

    @property
    def collapse_rate(self) -> float | None:
        return self.collapse.rate.value if self.collapse else None

    @property
    def failure_rate(self) -> float:
        """Of collapse by the recommended method; of near collapse, by drift, by the published one."""
        return self.failure.by_drift.value

    @property
    def initial_cost(self) -> float:
        return self.exposure.initial_cost

    @property
    def damage_cost(self) -> float:
        return self.damage.total

    @property
    def total_cost(self) -> float:
        return self.initial_cost + self.damage_cost

    @property
    def failure_rate_interval(self) -> Interval | None:
        return interval_of(self, self.failure_rate, self.resampled_rates)

    @property
    def total_cost_interval(self) -> Interval | None:
        damage = self.damage_cost_interval
        return damage and damage.plus(self.initial_cost)

    @property
    def damage_cost_interval(self) -> Interval | None:
        return interval_of(self, self.damage_cost, self.resampled_damage)


def interval_of(result: Evaluation, estimate: float, resampled: Array) -> Interval | None:
    """Of any figure that was worked out from the draws of this result, or of others made by the same method."""
    return (
        percentile_interval(resampled)
        if result.published
        else interval(estimate, resampled, result.response.records)
    )


def difference_interval(result: Evaluation, estimate: float, resampled: Array) -> Interval | None:
    """As `interval_of`, for the difference between two designs in the same draws."""
    return (
        percentile_interval(resampled)
        if result.published
        else student_interval(estimate, resampled, result.response.records)
    )


def evaluate(
    subject: PreparedFrame,
    response: Response,
    conditions: Conditions,
    limits: Sequence[DriftLimit] = (),
    building_cost: float | None = None,
    measure: AverageSa | None = None,
    damage_drifts: tuple[float, float] | None = None,
) -> Evaluation:
    """By the conditions' method. Designs that are compared must share one `measure`.

    `damage_drifts` replace those of the frame's own pushover in the recommended method.
    """
    measure = measure or conditions.average_sa(subject.period)
    collapse = Collapse.of(response, measure, conditions.collapse.modelling_dispersion)
    known = conditions.hazard.curve(response.period)
    conversion = Conversion.of(response, known)
    hazard = conversion.hazard if conversion else known
    statistics = IdaStatistics(response.curves, response.records, conversion)
    capacities: dict[StateKind, Capacity] = {
        "yield": statistics.yielding(),
        "near_collapse": statistics.near_collapse(),
    }
    own = as_published(conditions)
    published = _integrate(subject, response, hazard, statistics, capacities, own, limits, building_cost)
    if conditions.method == "published":
        return replace(published, collapse=collapse)

    response = in_average_sa(response, measure)
    start, end = damage_drifts or damage_range(response.pushover, conditions.analysis.drift_cap)
    statistics = CollapseStatistics(response, collapse.modelling_dispersion, (start, end))
    capacities = {
        "yield": statistics.at_drift(Lognormal(start, 0.0)),
        "collapse": Capacity(Lognormal(end, 0.0), collapse.fragility, end),
    }
    result = _integrate(
        subject, response, measure.hazard, statistics, capacities, conditions, limits, building_cost
    )
    return replace(result, collapse=collapse, published=published)


def as_published(conditions: Conditions) -> Conditions:
    """Where the published method only stands beside the recommended one, it needs no intervals."""
    if conditions.method == "published":
        return conditions
    few_lives = replace(conditions.simulation, lives=min(conditions.simulation.lives, 100))
    no_draws = replace(conditions.analysis, resamples=0)
    return replace(conditions, analysis=no_draws, simulation=few_lives, method="published")


def _integrate(
    subject: PreparedFrame,
    response: Response,
    hazard: HazardCurve,
    statistics: IdaStatistics,
    capacities: dict[StateKind, Capacity],
    conditions: Conditions,
    limits: Sequence[DriftLimit],
    building_cost: float | None,
) -> Evaluation:
    """`capacities` are those of yield and of failure."""
    costs, parts = conditions.costs, None
    if building_cost is None:
        taken = subject.quantities
        assert taken
        parts = cost.initial_cost(taken.concrete, taken.steel, costs, taken.structural_steel)
        building_cost = parts.total
    demand = statistics.demand()
    (start,), (end,) = statistics.damage_ranges(statistics.everyone)
    exposure = cost.Exposure(building_cost, subject.building.floor_area, start, end)
    damage = cost.expected_damage(hazard, demand, exposure, costs)

    def state(kind: StateKind, name: Text, capacity: Capacity) -> LimitState:
        rate = by_intensity = reliability.failure_rate_by_intensity(hazard, capacity.intensity)
        cornell = None
        if kind != "collapse":
            rate = reliability.failure_rate_by_drift(hazard, demand, capacity.drift)
            cornell = _closed_form(hazard, demand, capacity)
        chance = reliability.probability(rate.value, costs.years)
        return LimitState(
            kind, name, capacity, rate, by_intensity, cornell, chance, reliability.reliability_index(chance)
        )

    states = [state(kind, STATE_NAMES[kind], capacity) for kind, capacity in capacities.items()]
    for each in limits:
        capacity = statistics.at_drift(Lognormal(each.drift, each.dispersion))
        states.append(state("user", Text(each.name, each.name), capacity))
    draws = draw_records(response.records, conditions.analysis.resamples, conditions.analysis.seed)
    draws = with_their_frames(draws, response.pairing)
    rate_ratios, damage_ratios = redrawn_ratios(statistics, draws, hazard, exposure, costs)
    last = max(conditions.analysis.runaway_drift, exposure.collapse_drift)
    drifts = np.geomspace(exposure.yield_drift / 5, last, DEMAND_POINTS)
    rates = reliability.demand_hazard(hazard, demand, drifts)
    return Evaluation(
        subject=subject,
        response=response,
        hazard=hazard,
        demand=demand,
        demand_drifts=drifts,
        demand_rates=rates,
        limit_states=tuple(states),
        cost_parts=parts,
        exposure=exposure,
        damage=damage,
        simulated=cost.simulate_lives(drifts, rates, exposure, costs, conditions.simulation),
        resampled_rates=states[1].by_drift.value * rate_ratios,
        resampled_damage=damage.total * damage_ratios,
    )


def _closed_form(hazard: HazardCurve, demand: DemandModel, capacity: Capacity) -> ClosedForm | None:
    # Most of a rate comes from intensities somewhat below the median capacity.
    median = capacity.intensity.median
    centre = median * math.exp(-capacity.intensity.dispersion)
    nearest = np.sort(demand.levels[np.argsort(np.abs(np.log(demand.levels / centre)))[:7]])
    fit = demand.power_law(float(nearest[0]), float(nearest[-1]))
    if fit.b < 0.1:
        return None
    k, r = hazard.power_law(centre)
    if r <= 0:
        return None
    drift = capacity.drift
    rate = reliability.cornell_rate(k, r, fit.a, fit.b, fit.dispersion, drift.median, drift.dispersion)
    return ClosedForm(rate, k, r, fit.a, fit.b, fit.dispersion)
