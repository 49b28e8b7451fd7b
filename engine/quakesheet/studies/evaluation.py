"""The failure rates and costs of one analysed frame."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Literal

import numpy as np

from quakesheet import cost, reliability
from quakesheet.hazard import HazardCurve
from quakesheet.reliability import DemandModel, Lognormal, Rate
from quakesheet.studies.conditions import Conditions
from quakesheet.studies.ida_statistics import Capacity, Draw, IdaStatistics
from quakesheet.studies.resampling import Interval, draw_records, interval
from quakesheet.studies.response import Response
from quakesheet.studies.subject import Subject
from quakesheet.text import Text
from quakesheet.units import Array

DEMAND_POINTS = 80


@dataclass(frozen=True)
class DriftLimit:
    name: str
    drift: float
    dispersion: float = 0.0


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
    kind: Literal["yield", "near_collapse", "user"]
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
    subject: Subject
    response: Response
    hazard: HazardCurve
    """At this frame's own period."""
    demand: DemandModel
    demand_drifts: Array
    demand_rates: Array
    """The demand hazard curve."""
    limit_states: tuple[LimitState, ...]
    """Yield, near-collapse, then the user's."""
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

    @property
    def yielding(self) -> LimitState:
        return self.limit_states[0]

    @property
    def near_collapse(self) -> LimitState:
        return self.limit_states[1]

    @property
    def failure_rate(self) -> float:
        """Of near-collapse, by drift."""
        return self.near_collapse.by_drift.value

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
        return interval(self.failure_rate, self.resampled_rates, len(self.response.curves))

    @property
    def damage_cost_interval(self) -> Interval | None:
        return interval(self.damage_cost, self.resampled_damage, len(self.response.curves))


def evaluate(
    subject: Subject,
    response: Response,
    conditions: Conditions,
    limits: Sequence[DriftLimit] = (),
    building_cost: float | None = None,
) -> Evaluation:
    costs, hazard = conditions.costs, conditions.hazard.curve(response.period)
    parts = None
    if building_cost is None:
        assert subject.quantities
        parts = cost.initial_cost(subject.quantities.concrete, subject.quantities.steel, costs)
        building_cost = parts.total
    statistics = IdaStatistics(response.curves)
    everyone = statistics.everyone
    demand = statistics.demand(everyone)
    yielding, failing = statistics.yielding(everyone), statistics.near_collapse(everyone)
    exposure = cost.Exposure(building_cost, subject.building.floor_area, *_damage_range(yielding, failing))

    def state(kind: Literal["yield", "near_collapse", "user"], name: Text, capacity: Capacity) -> LimitState:
        by_drift = reliability.failure_rate_by_drift(hazard, demand, capacity.drift)
        by_intensity = reliability.failure_rate_by_intensity(hazard, capacity.intensity)
        chance = reliability.probability(by_drift.value, costs.years)
        cornell = _closed_form(hazard, demand, capacity)
        return LimitState(
            kind,
            name,
            capacity,
            by_drift,
            by_intensity,
            cornell,
            chance,
            reliability.reliability_index(chance),
        )

    def resample(draw: Draw) -> tuple[float, float]:
        drawn, capacity = statistics.demand(draw), statistics.near_collapse(draw)
        start, end = _damage_range(statistics.yielding(draw), capacity)
        at_risk = replace(exposure, yield_drift=start, collapse_drift=end)
        rate = reliability.failure_rate_by_drift(hazard, drawn, capacity.drift)
        return rate.value, cost.expected_damage(hazard, drawn, at_risk, costs).total

    draws = draw_records(everyone.size, conditions.analysis.resamples, conditions.analysis.seed)
    resampled = np.array([resample(draw) for draw in draws]).reshape(-1, 2)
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
        limit_states=(
            state("yield", Text("Yield", "Fluencia"), yielding),
            state("near_collapse", Text("Near collapse", "Colapso incipiente"), failing),
            *(
                state(
                    "user",
                    Text(each.name, each.name),
                    statistics.at_drift(Lognormal(each.drift, each.dispersion)),
                )
                for each in limits
            ),
        ),
        cost_parts=parts,
        exposure=exposure,
        damage=cost.expected_damage(hazard, demand, exposure, costs),
        simulated=cost.simulate_lives(drifts, rates, exposure, costs, conditions.simulation),
        resampled_rates=resampled[:, 0],
        resampled_damage=resampled[:, 1],
    )


def _damage_range(yielding: Capacity, failing: Capacity) -> tuple[float, float]:
    """A brittle frame fails as it yields, and its damage index is then a step."""
    return min(yielding.mean_drift, 0.99 * failing.mean_drift), failing.mean_drift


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
