import math
from dataclasses import dataclass, replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import frames
from quakesheet.analysis import ida
from quakesheet.analysis.audit import AuditRun, shortlist_runs
from quakesheet.analysis.demands import drift_peaks
from quakesheet.analysis.history import Run, Shaking
from quakesheet.analysis.running import JobFailed


class MadeUp(Shaking):
    """Its jobs are answered by `respond(intensity, solver)`: a drift, or an outcome other than converged."""

    model = frames.model()

    def __init__(self, respond):
        vars(self).update(respond=respond)

    def job(self, intensity, solver):
        return self.respond, intensity, solver


def answered(steps):
    try:
        respond, intensity, solver = next(steps)
        while True:
            reply = respond(intensity, solver)
            if reply == "crashed":
                job = steps.throw(JobFailed("the worker died"))
            elif isinstance(reply, str):
                job = steps.send({"outcome": reply, "drifts": [0.15], "devices": []})
            else:
                job = steps.send({"outcome": "converged", "drifts": [reply / 2, reply], "devices": []})
            respond, intensity, solver = job
    except StopIteration as end:
        return end.value


@dataclass(frozen=True)
class Trilinear:
    """Half the elastic slope after yield, and a tenth after `softening`."""

    yielding: float = 0.3
    softening: float = 0.9
    collapse: float = 1.2
    unresolved: tuple[float, float] = (0.0, 0.0)

    def __call__(self, y, solver):
        if self.unresolved[0] < y < self.unresolved[1]:
            return "unresolved"
        drift = 0.004 / self.yielding * (y + max(y - self.yielding, 0) + 8 * max(y - self.softening, 0))
        return "collapsed" if y >= self.collapse else drift


def curve_of(respond, guess=0.3, cap=0.08, elastic_drift=0.001):
    runs = answered(ida.trace(MadeUp(respond), guess, "fast", elastic_drift, cap, 0.2))
    return ida.read_curve("made up", 1.0, runs, cap, 0.2)


def stood(*points):
    return tuple(Run(y, "converged", drift_peaks((drift,)), "fast") for y, drift in points)


@given(st.floats(0.02, 2.0), st.floats(1.5, 4.0), st.floats(1.2, 1.5), st.floats(0.3, 5.0))
def test_yield_near_collapse_and_collapse_are_bracketed(yielding, ductility, reserve, misjudged):
    frame = Trilinear(yielding, yielding * ductility, yielding * ductility * reserve)
    curve = curve_of(frame, guess=misjudged * yielding, cap=0.14)
    assert curve.collapsed and curve.bracketed and len(curve.runs) < 30
    assert curve.collapse_intensity == pytest.approx(frame.collapse, rel=0.02)
    assert curve.yield_point.intensity == pytest.approx(frame.yielding, rel=0.12)
    assert curve.near_collapse.intensity == pytest.approx(frame.softening, rel=0.08)


def test_the_first_run_is_repeated_lower_down_if_it_had_yielded():
    curve = curve_of(Trilinear(0.005, 0.6, 0.7), cap=5.0)
    assert curve.runs[0].intensity < 0.005
    assert curve.yield_point.intensity == pytest.approx(0.005, rel=0.12)


@pytest.mark.parametrize("outcome", ["unresolved", "collapsed"])
def test_the_first_run_is_repeated_lower_down_if_it_did_not_stand(outcome):
    curve = curve_of(lambda y, solver: outcome if 0.005 < y < 0.1 else Trilinear()(y, solver))
    assert curve.standing[0].intensity < 0.005


def test_no_curve_if_nothing_stands():
    assert curve_of(lambda y, solver: "collapsed") is None
    assert curve_of(lambda y, solver: "unresolved") is None


def test_unresolved_runs_on_the_way_up_are_not_a_collapse():
    curve = curve_of(Trilinear(unresolved=(0.4, 0.7)))
    assert any(run.outcome == "unresolved" for run in curve.runs)
    assert curve.collapse_intensity == pytest.approx(1.2, rel=0.02)
    assert curve.near_collapse.intensity == pytest.approx(0.9, rel=0.08)


def test_a_bracket_steps_round_an_unresolved_run():
    curve = curve_of(Trilinear(unresolved=(1.13, 1.15)))
    assert "unresolved" in [run.outcome for run in curve.runs]
    assert curve.bracketed and curve.collapse_intensity == pytest.approx(1.2, rel=0.02)


def test_a_solver_that_fails_from_some_intensity_on_gives_only_bounds():
    curve = curve_of(Trilinear(unresolved=(0.5, math.inf)))
    assert not curve.collapsed and curve.collapse_intensity <= 0.5
    assert curve.is_bound(curve.near_collapse) and not curve.is_bound(curve.yield_point)


def test_an_unresolved_gap_below_collapse_leaves_near_collapse_a_bound():
    curve = curve_of(Trilinear(unresolved=(0.7, 1.2)))
    assert curve.collapsed and not curve.bracketed and curve.is_bound(curve.near_collapse)


def test_a_frame_that_never_collapses():
    curve = curve_of(lambda y, solver: 1e-4 * y)
    assert not curve.collapsed and curve.is_bound(curve.near_collapse)
    assert curve.collapse_intensity == curve.runs[-1].intensity


def test_the_drift_cap_is_where_the_curve_first_reaches_it():
    runs = stood((0.1, 0.001), (2.0, 0.02), (3.0, 0.04), (3.5, 0.025), (5.0, 0.05))
    point = ida.read_curve("", 1.0, runs, 0.03, 0.2).near_collapse
    assert (point.drift, point.intensity) == pytest.approx((0.03, 2.5))


def test_a_weaving_curve_nears_collapse_where_it_is_steep_for_the_last_time():
    runs = stood((0.1, 0.001), (1.0, 0.01), (1.1, 0.03), (1.3, 0.028), (1.4, 0.07))
    assert ida.read_curve("", 1.0, runs, 0.08, 0.2).near_collapse == ida.Point(0.028, 1.3)


def test_runs_that_stand_above_a_collapse_do_not_count():
    runs = (
        *stood((0.1, 0.001), (1.0, 0.01)),
        Run(1.04, "collapsed", drift_peaks((0.15,)), "fast"),
        *stood((2.0, 0.02)),
    )
    curve = ida.read_curve("", 1.0, runs, 0.08, 0.2)
    assert curve.near_collapse.intensity == 1.0 and curve.collapse_intensity == pytest.approx(1.02, abs=0.001)


@pytest.mark.parametrize("failure", ["unresolved", "crashed", math.nan])
def test_what_the_compiled_solver_cannot_finish_goes_to_opensees(failure):
    run = answered(MadeUp(lambda y, solver: failure if solver == "fast" else 0.01).run(1.0, "fast"))
    assert (run.outcome, run.solver, run.drift) == ("converged", "opensees", 0.01)
    assert answered(MadeUp(lambda y, solver: failure).run(1.0, "fast")).outcome == "unresolved"


def test_a_real_frames_first_run_is_the_linear_response():
    shaking = frames.shaking(frames.model(1), frames.record())
    first = frames.drive(ida.trace(shaking, 1.5, "fast"))[0]
    model = shaking.model
    period = frames.LinearFrame(model).modes().periods[0]
    sway = first.intensity * 9.80665 * (period / (2 * np.pi)) ** 2
    assert first.drift == pytest.approx(sway / model.heights[0], rel=0.01)


def choose_runs(curves, count):
    return [each[0] for each in shortlist_runs(curves, [1.0] * len(curves), count)]


def test_the_audit_spans_mild_to_strong_runs():
    curves = [curve_of(Trilinear(0.3, softening, 1.3 * softening)) for softening in (0.8, 0.9, 1.0)]
    chosen = choose_runs(curves, 3)
    drifts = [run.drift for _, run in chosen]
    assert 0.004 < drifts[0] < 0.008 < drifts[1] < drifts[2] and drifts[2] > 0.014
    assert choose_runs(curves, 0) == []
    assert len(choose_runs(curves, 1000)) == sum(len(curve.standing) for curve in curves)


def test_the_audit_prefers_cheap_curves():
    (runs,) = shortlist_runs([curve_of(Trilinear(0.3, 0.8, 1.04))] * 6, [6, 5, 1, 4, 2, 3], 1)
    assert [index for index, _ in runs] == [2, 4, 5, 3]


def test_the_audit_reaches_strong_runs_when_near_collapse_comes_early():
    curve = curve_of(Trilinear(0.3, 0.8, 1.04))
    early = replace(curve, near_collapse=curve.yield_point)
    ((_, run),) = choose_runs([early], 1)
    assert run.drift > 0.3 * max(each.drift for each in curve.standing) > 2 * curve.yield_point.drift


def test_the_audit_leaves_out_runs_that_opensees_made():
    curve = curve_of(lambda y, solver: "unresolved" if solver == "fast" else Trilinear()(y, solver))
    assert choose_runs([curve], 3) == []


@pytest.mark.parametrize(
    ("outcome", "drifts", "agrees"),
    [
        ("converged", (0.02001, 0.01), True),
        ("converged", (0.02, 0.0102), False),
        ("collapsed", (0.02, 0.01), False),
        ("unresolved", (), False),
    ],
)
def test_an_audit_agrees_only_if_every_storey_does(outcome, drifts, agrees):
    fast = Run(1.0, "converged", drift_peaks((0.02, 0.01)), "fast")
    assert AuditRun("", "", fast, Run(1.0, outcome, drift_peaks(drifts), "opensees")).agrees is agrees
