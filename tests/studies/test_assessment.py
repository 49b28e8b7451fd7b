from dataclasses import replace

import numpy as np
import pytest

import frames
from quakesheet.analysis.history import Shaking
from quakesheet.errors import InputError
from quakesheet.structure import Beam, Column, Hoops, Members
from quakesheet.studies import AssessmentInputs, DriftLimit, RunOptions, assess, plan_assessment

LIMITS = (DriftLimit("sure", 0.012), DriftLimit("unsure", 0.012, 0.4))
INPUTS = AssessmentInputs(
    frames.building(), frames.conditions(audit_runs=2), frames.by_sections(), drift_limits=LIMITS
)


def said(result, words):
    return any(words in text.en for text in result.warnings)


@pytest.fixture(scope="module")
def existing(cached):
    return assess(INPUTS, cached)


@pytest.mark.slow
def test_an_existing_building_by_its_sections(existing):
    result = existing.result
    yielding, failing, sure, unsure = result.limit_states
    assert result.subject.design is None and result.response.unresolved == 0
    assert all(curve.bracketed for curve in result.response.curves)
    assert yielding.by_drift.value > sure.by_drift.value > failing.by_drift.value > 0
    assert result.failure_rate_interval.low < result.failure_rate < result.failure_rate_interval.high
    assert len(existing.audit) == 2 and all(run.agrees for run in existing.audit)
    assert not said(existing, "shear") and not said(existing, "OpenSees differs")
    # A limit's own dispersion raises its rate by about as much by either method.
    by_drift, by_intensity = (
        getattr(unsure, method).value / getattr(sure, method).value for method in ("by_drift", "by_intensity")
    )
    assert by_drift > 1.2 and by_intensity == pytest.approx(by_drift, rel=0.2)


@pytest.mark.slow
def test_the_failure_rate_is_the_hazard_summed_over_the_fragility(existing):
    result = existing.result
    edges = np.geomspace(result.hazard.intensities[0], 300, 3000)
    middles = np.sqrt(edges[:-1] * edges[1:])
    capacity = result.near_collapse.capacity.drift
    scores = np.linspace(-6, 6, 241)
    drifts = capacity.median * np.exp(capacity.dispersion * scores)
    chances = result.demand.exceedance(drifts[:, None], middles)
    failing = np.average(chances, axis=0, weights=np.exp(-(scores**2) / 2))
    assert result.failure_rate == pytest.approx(-np.diff(result.hazard.rate(edges)) @ failing, rel=0.01)


def typed(subject):
    """The same members, given by the hinges that their sections have."""
    beams = [Beam((h.storey,) * 2, h.frame, 0.3, 0.5, hinge=h.hinge) for h in subject.hinges if not h.line]
    columns = [
        Column((h.storey,) * 2, h.frame, h.line, 0.4, 0.4, hinge=h.hinge) for h in subject.hinges if h.line
    ]
    return Members(tuple(beams), tuple(columns))


@pytest.mark.slow
def test_typed_hinges_give_what_their_sections_give(existing, cached):
    inputs = replace(
        INPUTS, members=typed(existing.result.subject), building_cost=existing.result.initial_cost
    )
    found = assess(inputs, cached)
    assert found.result.cost_parts is None and found.effort.computed == 0
    assert found.result.failure_rate == existing.result.failure_rate
    assert found.result.damage_cost == existing.result.damage_cost


@pytest.mark.parametrize(
    ("change", "field", "words"),
    [
        ({"members": frames.by_hinges()}, "building_cost", "cannot be priced"),
        ({"building_cost": 0.0}, "building_cost", "above zero"),
        ({"members": frames.by_sections(1)}, "beams", "storey 2"),
        ({"members": frames.by_sections(hoops=None)}, "beams", "Give either"),
        ({"drift_limits": (DriftLimit("per cent", 2.0),)}, "drift_limits", "ratio"),
    ],
)
def test_bad_input_is_refused_before_any_analysis(change, field, words):
    def started(progress):
        raise AssertionError("an analysis was started")

    with pytest.raises(InputError, match=words) as raised:
        assess(replace(INPUTS, **change), RunOptions(progress=started))
    assert raised.value.problems[0].field == field


def test_sparse_hoops_bring_the_shear_warning():
    sparse = frames.by_sections(hoops=Hoops(0.006, 0.4))
    assert said(plan_assessment(replace(INPUTS, members=sparse)), "may fail in shear")


@pytest.mark.slow
def test_the_plan_foresees_about_as_many_analyses_as_are_run(existing):
    assert plan_assessment(INPUTS).analyses == pytest.approx(existing.result.response.analyses, rel=0.35)


@pytest.mark.slow
def test_a_compiled_solver_that_is_wrong_fails_the_audit(existing, cached, monkeypatch):
    honest = Shaking.run

    def off_by_three_per_cent(self, intensity, solver):
        run = yield from honest(self, intensity, solver)
        factor = 1.03 if solver == "fast" else 1.0
        return replace(run, peaks={demand: factor * peak for demand, peak in run.peaks.items()})

    monkeypatch.setattr(Shaking, "run", off_by_three_per_cent)
    assert said(assess(INPUTS, cached), "in 2 of 2 audited histories")


@pytest.mark.slow
def test_two_workers_give_exactly_what_one_gives(existing):
    found = assess(INPUTS, RunOptions(jobs=2, cache=False))
    assert found.effort.computed > 0
    assert found.result.response.curves == existing.result.response.curves
    assert (found.result.failure_rate, found.audit) == (existing.result.failure_rate, existing.audit)
    assert found.result.damage_cost_interval == existing.result.damage_cost_interval


@pytest.mark.slow
def test_opensees_alone_agrees_with_the_fast_solver(cached):
    def run(solver):
        conditions = frames.conditions(solver=solver, period_error=0.003)
        conditions = replace(conditions, records=(frames.record(seconds=2.0),))
        return assess(AssessmentInputs(frames.building(1), conditions, frames.by_sections(1)), cached).result

    fast, opensees = run("fast"), run("opensees")
    for solver, result in (("fast", fast), ("opensees", opensees)):
        assert {run.solver for run in result.response.curves[0].standing} == {solver}
    assert fast.failure_rate == pytest.approx(opensees.failure_rate, rel=0.01)
    assert fast.damage_cost == pytest.approx(opensees.damage_cost, rel=0.01)
