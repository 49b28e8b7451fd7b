import math
from dataclasses import replace

import numpy as np
import pytest

from quakesheet.analysis import ida
from quakesheet.analysis.history import Run
from quakesheet.analysis.running import Runner, RunOptions, Task
from quakesheet.errors import InputError
from quakesheet.hazard import example_site
from quakesheet.motions import synthetic_record
from quakesheet.reliability.stiffness_loss import Crossing
from quakesheet.structure import Hinge
from quakesheet.studies import AnalysisOptions
from quakesheet.studies.reliability_function import (
    ReliabilityInputs,
    cautions,
    find_reliability_function,
    histories,
    plan_reliability_function,
)
from quakesheet.studies.reliability_function.estimates import estimate
from quakesheet.studies.reliability_function.inputs import MODEL, VARIATION
from quakesheet.studies.reliability_function.verdict import verdict
from quakesheet.text import Text
from schools import school

RECORDS = tuple(synthetic_record("soft", seed, duration=50) for seed in (1, 2, 3))
SHORT = tuple(synthetic_record("soft", seed, site_period=0.8, duration=10) for seed in (1, 2, 3))
INPUTS = ReliabilityInputs(
    *school(2),
    RECORDS,
    example_site("soft"),
    ("across",),
    variation=replace(VARIATION, frames=6),
    analysis=AnalysisOptions(resamples=10),
)
ONE = RunOptions(jobs=1)


@pytest.fixture(scope="module")
def study():
    return find_reliability_function(INPUTS, ONE)


@pytest.mark.slow
def test_every_frame_is_its_own_and_covers_the_range_of_the_index(study):
    (result,) = study.directions
    assert len({case.period for case in result.cases}) == 6
    assert [case.record for case in result.cases] == [0, 1, 2] * 2
    for case, curve in zip(result.cases, result.estimate.curves, strict=True):
        stood = [each.index for each in case.samples if each.index < 1]
        assert min(stood) < INPUTS.least_index and max(stood) > 0.7
        assert 1 < curve[-1].high / curve[-1].low <= histories.RESOLUTION


@pytest.mark.slow
def test_k0_is_the_first_slope_of_the_pushover_in_opensees(study):
    result = study.governing
    modal = histories.initial_stiffness(result.subject.linear_modes)
    assert modal == pytest.approx(result.mean.pushover.stiffness, rel=1e-3)


@pytest.mark.slow
def test_collapse_is_where_an_ida_of_the_same_frame_finds_it(study):
    result = study.governing
    shaking = result.cases[0].shaking
    with Runner(ONE) as runner:
        (runs,) = runner.run([Task(ida.trace(shaking, 0.7, "fast"), 1.0)], Text("", ""))
    found = ida.read_curve("", shaking.intensity, runs, 0.08, 0.2).collapse_intensity
    assert result.estimate.curves[0][-1].middle * result.mean.unit_intensity == pytest.approx(found, rel=0.04)


@pytest.mark.slow
def test_the_fit_agrees_with_the_collapses_and_lies_in_its_intervals(study):
    result = study.governing
    assert result.function.capacity.median == pytest.approx(result.estimate.direct.median, rel=0.05)
    betas, rates = result.estimate.beta_interval(result.eta), result.rate_interval
    assert betas.low < result.beta < betas.high and rates.low < result.rate.value < rates.high
    assert result.intensity == pytest.approx(0.5)


@pytest.mark.slow
def test_the_reference_system_yields_with_the_first_mode(study):
    mean = study.governing.mean
    (point,) = mean.reference_crossings(RECORDS[0], 0.05, [0.01])
    share = mean.pushover.yield_point.base_shear / study.governing.subject.weight / mean.modes.mass_shares[0]
    assert point.middle * mean.unit_intensity == pytest.approx(share, rel=0.03)


@pytest.mark.slow
def test_only_laws_that_opensees_has_are_audited(study):
    assert not study.audit and study.warnings[0] == cautions.NO_AUDIT
    takeda = replace(
        INPUTS,
        records=SHORT[:1],
        model=replace(MODEL, hinges=replace(MODEL.hinges, law="takeda")),
        variation=replace(VARIATION, frames=2),
        analysis=AnalysisOptions(audit_runs=1),
    )
    other = find_reliability_function(takeda, ONE)
    (audited,) = other.audit
    assert audited.agrees and audited.opensees.solver == "opensees"
    assert cautions.NO_AUDIT not in other.warnings
    assert other.governing.reference is other.governing.rate_interval is None


@pytest.mark.slow
def test_a_fit_that_the_collapses_contradict_is_said_in_the_verdict():
    """Under short records ln η curves upwards near collapse, which c ≤ 0 cannot follow."""
    study = find_reliability_function(replace(INPUTS, records=SHORT), ONE)
    assert study.governing.function.c == 0
    assert "collapses alone" in study.warnings[1].en and "do not confirm" in study.verdict.en


def said_at(result, beta, *others):
    moved = replace(result, eta=float(result.function.eta_at(beta)))
    return verdict(moved, (moved, *others), 50).en


@pytest.mark.slow
def test_the_verdict_says_no_more_than_the_collapses_show(study):
    result = study.governing
    middle, tail, remote, certain = (said_at(result, beta) for beta in (0, 4, 30, -9))
    assert "β = 0.0 (-" in middle and "Pf = 0.5" in middle and "extrapolation" not in middle
    assert "β = 4.0 (" in tail and "No frame collapsed below" in tail
    widened = 4 / math.hypot(1, 0.2 / result.function.capacity.dispersion)
    assert f"assumed error, β = {widened:.1f}." in tail
    assert "β > 5" in remote and "Pf" not in remote and "extrapolation" in remote
    assert "β < −5" in certain and "collapses all came by" in certain
    assert "Pf > 0.99" in said_at(result, -3)
    assert result.rate.beyond_hazard > 0.5 and "beyond the hazard curve" in middle


@pytest.mark.slow
def test_a_lower_index_in_the_other_direction_is_said(study):
    result = study.governing
    other = replace(result, direction="along", eta=float(result.function.eta_at(1.0)))
    assert "longitudinal index is lower: β = 1.0" in said_at(result, 2, other)
    assert "is lower" not in said_at(result, 0, other)


@pytest.mark.slow
def test_frames_that_are_all_alike_give_no_certain_answer(study):
    alike = replace(
        study.governing, estimate=estimate(study.governing.estimate.curves[:1] * 6, [0] * 6, 10, 1)
    )
    assert alike.beta > 10 and alike.widened.dispersion > 0.2
    said = verdict(alike, (alike,), 50).en
    assert "β > 5" in said and "do not confirm" in said
    assert any("a dispersion of only" in text.en for text in cautions.about_direction(alike, INPUTS))


@pytest.mark.slow
def test_frames_that_never_collapsed_are_said(study):
    curves = [
        (*curve[:-1], Crossing(1, curve[-1].low, math.inf)) for curve in study.governing.estimate.curves
    ]
    cut = replace(study.governing, estimate=estimate(curves, [0, 1, 2] * 2, 0, 1))
    said = " ".join(text.en for text in cautions.about_direction(cut, INPUTS))
    assert "extrapolation" in said and "6 of 6 frames were never" in said
    assert cut.estimate.collapsed_share(100) == 0


def climb(monkeypatch, respond):
    """`respond` gives the index at an intensity, or None where the solver fails. It is elastic below 1."""

    def sample(shaking, stiffness, intensity, solver):
        index, roof = respond(intensity), intensity * max(intensity, 1)
        run = Run(intensity, "converged", {}, solver)
        return (
            histories.Sample(run) if index is None else histories.Sample(run, roof, roof * (1 - index), index)
        )
        yield

    monkeypatch.setattr(histories, "sample", sample)
    with pytest.raises(StopIteration) as stop:
        next(histories.cover_range(None, 1.0, 1.0, 0.2, "fast"))
    return stop.value.value


def test_the_index_that_higher_modes_give_an_elastic_frame_is_no_loss(monkeypatch):
    samples = climb(monkeypatch, lambda y: float(np.interp(y, [1, 3], [0.4, 1])))
    assert [loss for intensity, loss in histories.losses(samples) if intensity <= 1] == [0, 0]
    assert len(samples) < 15


def test_an_unresolved_history_is_no_collapse(monkeypatch):
    samples = climb(monkeypatch, lambda y: None if y > 2 else max(0.0, 1 - 1 / y))
    assert sum(each.index is None for each in samples) == histories.MAX_UNRESOLVED_RUNS
    assert max(loss for _, loss in histories.losses(samples)) < 0.5


def members_with(**changes):
    return {"members": replace(INPUTS.members, **changes)}


def test_typed_hinges_are_said_not_to_scatter():
    beams = tuple(replace(b, hinge=Hinge(1.4e5, 3e5, 0.04, 0.04)) for b in INPUTS.members.cross_beams)
    warnings = plan_reliability_function(replace(INPUTS, **members_with(cross_beams=beams))).warnings
    assert any("typed hinges" in text.en for text in warnings)


@pytest.mark.parametrize(
    ("changes", "field"),
    [
        ({"records": ()}, "records"),
        ({"directions": ("north",)}, "directions"),
        ({"least_index": 20}, "least_index"),
        ({"model_dispersion": 20}, "model_dispersion"),
        ({"reported_eta": math.nan}, "reported_eta"),
        ({"analysis": AnalysisOptions(solver="opensees")}, "solver"),
        (
            members_with(cross_beams=INPUTS.members.cross_beams[:1]) | {"directions": ("along",)},
            "cross_beams",
        ),
        (
            members_with(columns=(replace(INPUTS.members.columns[0], hinge=Hinge(1e5, 1e5, 0.03, 0.03)),)),
            "columns",
        ),
    ],
)
def test_bad_input_is_named(changes, field):
    with pytest.raises(InputError) as error:
        plan_reliability_function(replace(INPUTS, **changes))
    assert {problem.field for problem in error.value.problems} == {field}
