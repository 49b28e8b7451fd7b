"""A frame's capacities and its integrated rates, from a full IDA."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np
from scipy.special import ndtr

from quakesheet.analysis.ida import IdaCurve, Point
from quakesheet.hazard import HazardCurve
from quakesheet.reliability import Lognormal, failure_rate_by_drift, failure_rate_by_intensity
from quakesheet.reliability.lognormal import standard_score
from quakesheet.structure.dampers import StoreyDevices
from quakesheet.studies.evaluation import DriftLimit, Evaluation, evaluate
from quakesheet.studies.ida_statistics import Draws, HeldSample, IdaStatistics, Sample
from quakesheet.studies.prepared_frame import PreparedFrame
from quakesheet.studies.redrawn import INTENSITY_CELLS, redrawn_ratios
from quakesheet.studies.resampling import draw_records
from quakesheet.studies.response import Response
from quakesheet.studies.retrofit.inputs import DRIFT_STATES, Criteria, Limit, RetrofitInputs, State
from quakesheet.units import Array

Capacities = Mapping[State, Lognormal]


@dataclass(frozen=True)
class Rated:
    """The rates of `capacities` are means: the epistemic dispersion widens theirs. The others hold none.

    With dampers, the yield in `result` is that of the plates.
    """

    result: Evaluation
    capacities: Capacities
    spent: Lognormal
    """The intensity at which it collapses, or first reaches its failing drift or its plates' allowed ductility."""
    rates: Mapping[Limit, float]
    redrawn: Mapping[Limit, Array]
    """By draw of the records, the rate over its own value, with the capacity held."""


def frame_capacities(response: Response, criteria: Criteria) -> dict[State, Lognormal]:
    """Service is yield. A frame that nears collapse before the ultimate drift is given no more than that."""
    statistics = IdaStatistics(response.curves)
    yielding, failing = statistics.yielding().drift, statistics.near_collapse().drift
    median = min(criteria.ultimate_drift, failing.median)
    dispersion = np.interp(
        median, [yielding.median, failing.median], [yielding.dispersion, failing.dispersion]
    )
    given = criteria.ultimate_dispersion
    return {"service": yielding, "ultimate": Lognormal(median, float(dispersion) if given is None else given)}


def failing_drift(response: Response) -> float:
    """The median at which a bare frame nears collapse."""
    return IdaStatistics(response.curves).near_collapse().drift.median


def no_poorer(own: Capacities, existing: Capacities) -> dict[State, Lognormal]:
    """The reference's capacities, with an ultimate one neither smaller nor more scattered than the old frame's.

    Every weakness read into the reference raises the allowed rate, and a few records can read a large one.
    """
    new, old = own["ultimate"], existing["ultimate"]
    return {**own, "ultimate": Lognormal(max(new.median, old.median), min(new.dispersion, old.dispersion))}


def plate_capacity(devices: Sequence[StoreyDevices], criteria: Criteria) -> Lognormal:
    return Lognormal(min(storey.plate.allowed_ductility for storey in devices), criteria.plate_dispersion)


def rate_frame(
    subject: PreparedFrame,
    response: Response,
    inputs: RetrofitInputs,
    capacities: Capacities,
    cost: float | None,
    spent: Sequence[Point | None],
) -> Rated:
    """`spent` is by record, as `spent_points` gives it."""
    conditions = inputs.conditions
    widened = {state: _widened(capacities[state], inputs.criteria, state) for state in DRIFT_STATES}
    limits = [DriftLimit(state, each.median, each.dispersion) for state, each in widened.items()]
    result = evaluate(subject, response, conditions, limits, cost)
    states = dict(zip(DRIFT_STATES, result.limit_states[2:], strict=True))
    rates: dict[Limit, float] = {state: each.by_drift.value for state, each in states.items()}

    statistics = IdaStatistics(response.curves)
    draws = draw_records(response.records, conditions.analysis.resamples, conditions.analysis.seed)
    redrawn: dict[Limit, Array] = {}
    sample = statistics.failure_drifts
    for state, capacity in widened.items():
        statistics.failure_drifts = HeldSample.of(sample, capacity)
        redrawn[state], _ = redrawn_ratios(
            statistics, draws, result.hazard, result.exposure, conditions.costs
        )

    intensities, bounds = statistics.collapses.values.copy(), statistics.collapses.open.copy()
    for index, point in enumerate(spent):
        if point:
            intensities[index], bounds[index] = point.intensity, False
    samples: dict[Limit, Sample] = {"spent": Sample(intensities, bounds), "collapse": statistics.collapses}
    for limit, each in samples.items():
        rates[limit] = failure_rate_by_intensity(result.hazard, each.fit()).value
        redrawn[limit] = _redrawn_by_intensity(each, draws, result.hazard)
    result = replace(result, limit_states=result.limit_states[:2])
    return Rated(result, capacities, samples["spent"].fit(), rates, redrawn)


def _redrawn_by_intensity(sample: Sample, draws: Draws, hazard: HazardCurve) -> Array:
    first = float(hazard.intensities[0])
    edges = np.geomspace(first, 3 * max(first, sample.values.max()), INTENSITY_CELLS + 1)
    centres, spreads = sample.fits(np.vstack((np.arange(sample.values.size), draws)))
    chances = ndtr(standard_score(np.log(edges[:-1] * edges[1:]) / 2 - centres[:, None], spreads[:, None]))
    rates = chances @ -np.diff(hazard.rate(edges[:-1]), append=0.0)
    return np.divide(rates[1:], rates[0], out=np.ones(len(draws)), where=rates[0] > 0)


def rate_retrofit(
    subject: PreparedFrame,
    response: Response,
    inputs: RetrofitInputs,
    existing: Rated,
    fitted: Sequence[StoreyDevices],
    price: float,
) -> Rated:
    """Dampers do not change the drifts at which the concrete yields or fails, so those stay the existing frame's.

    The model's plates never break, and would hold up a frame that has failed. So the building is spent once
    they reach their allowed ductility, or a storey the drift at which the bare frame nears collapse. Its
    near-collapse is put no later than that. Damage is still measured against the concrete, and the
    price joins the value at risk.
    """
    allowed = plate_capacity(fitted, inputs.criteria)
    spent = spent_points(response.curves, failing_drift(existing.result.response), allowed.median)
    of_concrete, until_spent = [], []
    for curve, point, bare in zip(response.curves, spent, existing.result.response.curves, strict=True):
        # The intensity stays that at which the plates yield: the demand is tabulated finely from there.
        yielding = replace(curve.yield_point, drift=bare.yield_point.drift)
        failing = replace(curve.near_collapse, drift=bare.near_collapse.drift)
        of_concrete.append(replace(curve, yield_point=yielding, near_collapse=failing))
        early = point and point.intensity < curve.near_collapse.intensity
        until_spent.append(replace(curve, near_collapse=point) if point and early else curve)
    capacities: dict[State, Lognormal] = {**existing.capacities, "plates": allowed}
    cost = existing.result.initial_cost + price
    rated = rate_frame(subject, replace(response, curves=tuple(until_spent)), inputs, capacities, cost, spent)
    costed = evaluate(subject, replace(response, curves=tuple(of_concrete)), inputs.conditions, (), cost)
    result = replace(
        rated.result,
        exposure=costed.exposure,
        damage=costed.damage,
        simulated=costed.simulated,
        resampled_damage=costed.resampled_damage,
    )
    ductility = IdaStatistics(response.curves, kind="damper_ductility").demand()
    rate = failure_rate_by_drift(result.hazard, ductility, _widened(allowed, inputs.criteria, "plates")).value
    return replace(rated, result=result, rates={**rated.rates, "plates": rate})


def _widened(capacity: Lognormal, criteria: Criteria, state: State) -> Lognormal:
    return Lognormal(capacity.median, math.hypot(capacity.dispersion, criteria.epistemic(state).total))


def spent_points(curves: Sequence[IdaCurve], drift: float, ductility: float = 1.0) -> list[Point | None]:
    """Where each curve first reaches this drift, or this ductility of the plates. None if it collapses first."""

    def first(curve: IdaCurve) -> Point | None:
        path = np.zeros((len(curve.standing) + 1, 4))
        for row, run in zip(path[1:], curve.standing, strict=True):
            row[:] = run.drift, run.intensity, run.drift / drift, run.largest("damper_ductility") / ductility
        points = []
        for used in path[:, 2:].T:
            if (beyond := np.flatnonzero(used >= 1)).size:
                step = slice(beyond[0] - 1, beyond[0] + 1)
                points.append(Point(*(float(np.interp(1, used[step], each)) for each in path[step, :2].T)))
        return min(points, key=lambda point: point.intensity, default=None)

    return [first(curve) for curve in curves]
