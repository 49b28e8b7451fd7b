"""A frame's capacities and its integrated rates, from a full IDA."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np
from scipy.special import ndtr

from quakesheet.analysis.demands import DemandKind
from quakesheet.analysis.ida import IdaCurve, Point
from quakesheet.hazard import HazardCurve
from quakesheet.reliability import Lognormal, failure_rate_by_drift, failure_rate_by_intensity
from quakesheet.reliability.lognormal import standard_score
from quakesheet.structure.dampers import StoreyDevices
from quakesheet.studies.collapse_statistics import CollapseStatistics, damage_range
from quakesheet.studies.evaluation import DriftLimit, Evaluation, as_published, evaluate
from quakesheet.studies.ida_statistics import Draws, HeldSample, IdaStatistics, Sample
from quakesheet.studies.prepared_frame import PreparedFrame
from quakesheet.studies.redrawn import INTENSITY_CELLS, redrawn_ratios
from quakesheet.studies.resampling import draw_records
from quakesheet.studies.response import Response
from quakesheet.studies.retrofit.inputs import DRIFT_STATES, Criteria, Limit, State
from quakesheet.studies.retrofit.subjects import Frames, Plates
from quakesheet.units import Array

Capacities = Mapping[State, Lognormal]


@dataclass(frozen=True)
class Rated:
    """The rates of `capacities` are means: the epistemic dispersion widens theirs.

    Spent capacity and collapse hold the modelling dispersion by the recommended method, and none by the published
    one. By that one, the yield in `result` of a frame with dampers is that of the plates.
    """

    result: Evaluation
    capacities: Capacities
    spent: Lognormal
    """The intensity at which it collapses, or first reaches its failing drift or its plates' allowed ductility."""
    rates: Mapping[Limit, float]
    redrawn: Mapping[Limit, Array]
    """By draw of the records, the rate over its own value, with the capacity held."""
    failing_drift: float
    """At which the frame itself is spent."""


def frame_capacities(response: Response, frames: Frames) -> tuple[dict[State, Lognormal], float]:
    """Those of a bare frame, and the drift at which it is spent. The ultimate drift is no more than that.

    Service is yield. The recommended method reads both drifts from the pushover, so they do not scatter.
    """
    criteria = frames.inputs.criteria
    if frames.by_collapse:
        drifts = damage_range(response.pushover, frames.inputs.conditions.analysis.drift_cap)
        yielding, failing = (Lognormal(drift, 0.0) for drift in drifts)
    else:
        statistics = IdaStatistics(response.curves)
        yielding, failing = statistics.yielding().drift, statistics.near_collapse().drift
    median = min(criteria.ultimate_drift, failing.median)
    dispersion = np.interp(
        median, [yielding.median, failing.median], [yielding.dispersion, failing.dispersion]
    )
    given = criteria.ultimate_dispersion
    ultimate = Lognormal(median, float(dispersion) if given is None else given)
    return {"service": yielding, "ultimate": ultimate}, failing.median


def no_poorer(own: Capacities, existing: Capacities) -> dict[State, Lognormal]:
    """The reference's capacities, with an ultimate one neither smaller nor more scattered than the old frame's.

    Every weakness read into the reference raises the allowed rate, and a few records can read a large one.
    """
    new, old = own["ultimate"], existing["ultimate"]
    return {**own, "ultimate": Lognormal(max(new.median, old.median), min(new.dispersion, old.dispersion))}


def plate_capacity(devices: Sequence[StoreyDevices], criteria: Criteria) -> Lognormal:
    return Lognormal(min(storey.plate.allowed_ductility for storey in devices), criteria.plate_dispersion)


def rate_frame(
    frames: Frames,
    subject: PreparedFrame,
    response: Response,
    capacities: Capacities,
    failing_drift: float,
    cost: float | None,
    damage_drifts: tuple[float, float] | None = None,
) -> Rated:
    conditions, criteria = frames.inputs.conditions, frames.inputs.criteria
    widened = {state: _widened(capacities[state], criteria, state) for state in DRIFT_STATES}
    limits = [DriftLimit(state, each.median, each.dispersion) for state, each in widened.items()]
    result = evaluate(subject, response, conditions, limits, cost, frames.measure, damage_drifts)
    states = dict(zip(DRIFT_STATES, result.limit_states[2:], strict=True))
    rates: dict[Limit, float] = {state: each.by_drift.value for state, each in states.items()}

    statistics = _statistics(result)
    draws = draw_records(response.records, conditions.analysis.resamples, conditions.analysis.seed)
    redrawn: dict[Limit, Array] = {}
    sample = statistics.failure_drifts
    for state, capacity in widened.items():
        statistics.failure_drifts = HeldSample.of(sample, capacity)
        redrawn[state], _ = redrawn_ratios(
            statistics, draws, result.hazard, result.exposure, conditions.costs
        )

    plates = capacities.get("plates")
    points = spent_points(result.response.curves, failing_drift, plates.median if plates else math.inf)
    intensities, bounds = statistics.collapses.values.copy(), statistics.collapses.open.copy()
    for index, point in enumerate(points):
        if point:
            intensities[index], bounds[index] = point.intensity, False
    spent = replace(statistics.collapses, values=intensities, open=bounds)
    samples: dict[Limit, Sample] = {"spent": spent, "collapse": statistics.collapses}
    for limit, each in samples.items():
        rates[limit] = failure_rate_by_intensity(result.hazard, each.fit()).value
        redrawn[limit] = redrawn_by_intensity(each, draws, result.hazard)
    if plates:
        ductility, allowed = (
            _statistics(result, "damper_ductility").demand(),
            _widened(plates, criteria, "plates"),
        )
        rates["plates"] = failure_rate_by_drift(result.hazard, ductility, allowed).value
    result = replace(result, limit_states=result.limit_states[:2])
    return Rated(result, capacities, spent.fit(), rates, redrawn, failing_drift)


def _statistics(result: Evaluation, kind: DemandKind = "storey_drift") -> IdaStatistics:
    if result.published and result.collapse:
        drifts = result.exposure.yield_drift, result.exposure.collapse_drift
        return CollapseStatistics(result.response, result.collapse.modelling_dispersion, drifts, kind)
    return IdaStatistics(result.response.curves, kind=kind)


def redrawn_by_intensity(sample: Sample, draws: Draws, hazard: HazardCurve) -> Array:
    """By draw, the rate of reaching these intensities, over that of the records as they are."""
    first = float(hazard.intensities[0])
    edges = np.geomspace(first, 3 * max(first, sample.values.max()), INTENSITY_CELLS + 1)
    centres, spreads = np.hstack((sample.fits(np.arange(sample.values.size)[None]), sample.fits(draws)))
    chances = ndtr(standard_score(np.log(edges[:-1] * edges[1:]) / 2 - centres[:, None], spreads[:, None]))
    rates = chances @ -np.diff(hazard.rate(edges[:-1]), append=0.0)
    return np.divide(rates[1:], rates[0], out=np.ones(len(draws)), where=rates[0] > 0)


def rate_retrofit(frames: Frames, plates: Plates, response: Response, existing: Rated) -> Rated:
    """Dampers do not change the drifts at which the concrete yields or fails, so those stay the existing frame's.

    The model's plates never break, and would hold up a frame that has failed. So the building is spent once
    they reach their allowed ductility, or a storey the drift that spends the bare frame. Its near-collapse is
    put no later than that. Damage is still measured against the concrete, and the price joins the value at risk.
    """
    subject, allowed = (
        frames.with_plates(plates),
        plate_capacity(frames.fitted(plates), frames.inputs.criteria),
    )
    capacities: dict[State, Lognormal] = {**existing.capacities, "plates": allowed}
    cost, bare = existing.result.initial_cost + frames.price(plates), existing.result.as_published
    points = spent_points(response.curves, bare.near_collapse.capacity.drift.median, allowed.median)
    of_concrete, until_spent = [], []
    for curve, point, own in zip(response.curves, points, bare.response.curves, strict=True):
        # The intensity stays that at which the plates yield: the demand is tabulated finely from there.
        yielding = replace(curve.yield_point, drift=own.yield_point.drift)
        failing = replace(curve.near_collapse, drift=own.near_collapse.drift)
        of_concrete.append(replace(curve, yield_point=yielding, near_collapse=failing))
        early = point and point.intensity < curve.near_collapse.intensity
        until_spent.append(replace(curve, near_collapse=point) if point and early else curve)

    def published(curves: Sequence[IdaCurve]) -> Evaluation:
        conditions = as_published(frames.inputs.conditions)
        return evaluate(
            subject, replace(response, curves=tuple(curves)), conditions, (), cost, frames.measure
        )

    def costed(result: Evaluation) -> Evaluation:
        right = published(of_concrete)
        return replace(
            result,
            exposure=right.exposure,
            damage=right.damage,
            simulated=right.simulated,
            resampled_damage=right.resampled_damage,
        )

    curves = until_spent
    if frames.by_collapse:
        curves = with_plates_breaking(until_spent, bare.response.curves, allowed.median)
    drifts = existing.result.exposure.yield_drift, existing.result.exposure.collapse_drift
    judged = replace(response, curves=tuple(curves))
    rated = rate_frame(frames, subject, judged, capacities, existing.failing_drift, cost, drifts)
    if frames.by_collapse:
        return replace(rated, result=replace(rated.result, published=costed(published(until_spent))))
    return replace(rated, result=costed(rated.result))


def with_plates_breaking(
    curves: Sequence[IdaCurve], bare: Sequence[IdaCurve], ductility: float
) -> list[IdaCurve]:
    """Plates beyond this ductility hold nothing up, so the building then stands only if the bare frame would.

    The two IDAs may be in different measures: they are compared by the records' scale factors.
    """

    def broken(curve: IdaCurve, own: IdaCurve, exhausted: Point | None) -> IdaCurve:
        unaided = own.collapse_intensity / own.record_intensity * curve.record_intensity
        if exhausted and (intensity := max(exhausted.intensity, unaided)) < curve.collapse_intensity:
            return replace(curve, collapse_intensity=intensity, collapsed=own.collapsed)
        return curve

    return list(map(broken, curves, bare, spent_points(curves, math.inf, ductility)))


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
