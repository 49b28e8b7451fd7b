"""The failure rates and costs of one analysed frame."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

import numpy as np

from quakesheet import cost, reliability
from quakesheet.hazard import HazardCurve
from quakesheet.reliability import DemandModel, Lognormal, Rate
from quakesheet.studies.conditions import Conditions
from quakesheet.studies.converted import Conversion
from quakesheet.studies.ida_statistics import Capacity, IdaStatistics
from quakesheet.studies.prepared_frame import PreparedFrame
from quakesheet.studies.redrawn import redrawn_ratios
from quakesheet.studies.resampling import Interval, draw_records, interval, with_their_frames
from quakesheet.studies.response import Response
from quakesheet.text import Text
from quakesheet.units import Array

DEMAND_POINTS = 80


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
    subject: PreparedFrame
    response: Response
    hazard: HazardCurve
    """At this frame's own period, in the measure that its response is in."""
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
        return interval(self.failure_rate, self.resampled_rates, self.response.records)

    @property
    def total_cost_interval(self) -> Interval | None:
        damage = self.damage_cost_interval
        return damage and damage.plus(self.initial_cost)

    @property
    def damage_cost_interval(self) -> Interval | None:
        return interval(self.damage_cost, self.resampled_damage, self.response.records)


def evaluate(
    subject: PreparedFrame,
    response: Response,
    conditions: Conditions,
    limits: Sequence[DriftLimit] = (),
    building_cost: float | None = None,
) -> Evaluation:
    costs, known = conditions.costs, conditions.hazard.curve(response.period)
    conversion = Conversion.of(response, known)
    hazard = conversion.hazard if conversion else known
    parts = None
    if building_cost is None:
        taken = subject.quantities
        assert taken
        parts = cost.initial_cost(taken.concrete, taken.steel, costs, taken.structural_steel)
        building_cost = parts.total
    statistics = IdaStatistics(response.curves, response.records, conversion)
    demand, yielding, failing = statistics.demand(), statistics.yielding(), statistics.near_collapse()
    (start,), (end,) = statistics.damage_ranges(statistics.everyone)
    exposure = cost.Exposure(building_cost, subject.building.floor_area, start, end)
    damage = cost.expected_damage(hazard, demand, exposure, costs)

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

    near_collapse = state("near_collapse", Text("Near collapse", "Colapso incipiente"), failing)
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
        limit_states=(
            state("yield", Text("Yield", "Fluencia"), yielding),
            near_collapse,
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
        damage=damage,
        simulated=cost.simulate_lives(drifts, rates, exposure, costs, conditions.simulation),
        resampled_rates=near_collapse.by_drift.value * rate_ratios,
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
