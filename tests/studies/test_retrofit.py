from contextlib import nullcontext
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import frames
from quakesheet.analysis.demands import damper_peaks, drift_peaks
from quakesheet.analysis.history import Run
from quakesheet.analysis.ida import IdaCurve, Point
from quakesheet.analysis.running import Runner
from quakesheet.design import DesignRules, LoadFactors, OldRules, design_frame
from quakesheet.errors import AnalysisError, InputError
from quakesheet.hazard import HazardCurve, SiteHazard
from quakesheet.motions import spectral_acceleration
from quakesheet.reliability import Lognormal
from quakesheet.structure import Beam, Column, Hinge, Members
from quakesheet.studies.ida_statistics import IdaStatistics
from quakesheet.studies.retrofit import (
    AllowedRates,
    Brace,
    BracedBay,
    Bracing,
    Criteria,
    Prices,
    ReferenceFrame,
    RetrofitInputs,
    Tadas,
    YieldingBraces,
    design_retrofit,
    plan_retrofit,
    search,
    sizing,
)
from quakesheet.studies.retrofit.checks import read_stripes
from quakesheet.studies.retrofit.columns import column_forces
from quakesheet.studies.retrofit.harm import about_harm
from quakesheet.studies.retrofit.rating import no_poorer, spent_points, with_plates_breaking
from quakesheet.studies.retrofit.subjects import Frames
from quakesheet.studies.retrofit.verdict import judged

Y = np.geomspace(0.01, 10, 7)


def site(*scales):
    """Intensities scale so at 0.05, 0.4 and 2 s."""
    return SiteHazard("site", (0.05, 0.4, 2.0), tuple(HazardCurve(s * Y, 1e-3 * Y**-2.5) for s in scales))


def members(beam, column, moment):
    hinge = Hinge(moment, moment, 0.04, 0.04)
    stronger = Hinge(1.5 * moment, 1.5 * moment, 0.04, 0.04)
    return Members(
        (Beam((1, 2), None, 0.3, beam, hinge=hinge),),
        (Column((1, 2), None, None, column, column, hinge=stronger),),
    )


OLD, NEW = members(0.4, 0.3, 70e3), members(0.55, 0.42, 200e3)
INPUTS = RetrofitInputs(
    frames.building(),
    replace(frames.conditions(resamples=20, period_error=0.005), hazard=site(0.8, 1, 1.3)),
    OLD,
    reference=ReferenceFrame(NEW),
    device=Tadas(0.3, 0.1, 0.025),
    bracing=Bracing((BracedBay("exterior", 1),), (Brace(1, 0.004, 0.07),), most_plates=30),
    prices=Prices(100, 1000, 5),
    building_cost=200_000,
)


@pytest.fixture(scope="module")
def run(cached):
    """One runner serves all, since starting its worker takes longer than most of these studies."""
    with Runner(cached) as runner, pytest.MonkeyPatch.context() as patch:
        patch.setattr("quakesheet.studies.retrofit.study.Runner", lambda _: nullcontext(runner))
        yield lambda **changes: design_retrofit(replace(INPUTS, **changes))


@pytest.fixture(scope="module")
def study(run):
    return run()


def unconditional(study, **changes):
    """As if the columns, which were given no steel, could take the braces' tension."""
    return judged(replace(study, outcome="confirmed", columns=(), **changes))


@pytest.mark.slow
def test_a_weak_frame_gets_plates_until_it_is_confirmed(study):
    assert study.outcome == "conditional" and "columns beside the braces" in study.verdict.en
    assert "as reliable as" in unconditional(study).verdict.en
    assert study.trials[-1].reason == "confirmation" and study.trials[-2].short is None
    first, matched, *_ = study.trials
    assert (first.plates, matched.reason) == ((0, 0), "period")
    assert first.short and study.trials[-1].short is None
    assert matched.period == pytest.approx(study.goal.reference.result.response.period, rel=0.06)
    assert np.all(np.diff([trial.plates for trial in study.trials], axis=0) >= 0)
    assert max(study.excess.values()) <= 1 < study.goal.excess(study.existing)["ultimate"]
    assert study.price == 5 + 100 * sum(study.storey_plates) + 1000 * 4
    assert study.final.result.damage_cost < study.existing.result.damage_cost


@pytest.mark.slow
def test_the_reference_has_a_factor_near_one_at_its_own_rates(study):
    for check in study.goal.reference_checks.values():
        assert check.factors.factor == pytest.approx(1, abs=0.15)


@pytest.mark.slow
def test_each_trial_is_shaken_at_its_own_periods_intensity(study):
    for trial in study.trials:
        wanted = INPUTS.conditions.hazard.curve(trial.period).intensity(study.goal.allowed["ultimate"])
        assert [run.intensity for run in trial.checks["ultimate"].runs] == pytest.approx(
            [wanted] * 3, rel=1e-5
        )


@pytest.mark.slow
def test_ductility_is_the_plates_own_displacement_over_their_first_yield(study):
    check = study.trials[-1].checks["plates"]
    peaks = [max(run.device_displacements) for run in check.runs]
    assert check.demands == pytest.approx(np.array(peaks) / (2530 / 2.1e6 * 0.3**2 / 0.025))
    assert all(peak < 3.5 * run.drift for peak, run in zip(peaks, check.runs, strict=True))
    loop = study.loop
    assert np.abs(loop.displacements).max() == pytest.approx(
        np.median([run.device_displacements[loop.storey - 1] for run in check.runs])
    )


@pytest.mark.slow
def test_the_concrete_keeps_its_capacity_and_spent_plates_are_near_collapse(study):
    before, after = study.existing.result, study.final.result
    assert study.final.capacities["service"] == before.yielding.capacity.drift
    assert after.exposure.collapse_drift == pytest.approx(before.exposure.collapse_drift)
    assert after.near_collapse.capacity.drift.median < 1.1 * 0.25 * 0.3 / 3.5 < before.exposure.collapse_drift


def test_a_building_is_as_reliable_as_itself_and_a_wide_dispersion_is_warned_of(run):
    study = run(reference=ReferenceFrame(OLD), criteria=Criteria(ultimate_dispersion=0.6))
    assert any("dispersion of 0.60" in text.en for text in study.warnings)
    assert (study.outcome, study.plates, study.price, study.net_benefit) == ("not_needed", (0, 0), 0, 0)
    assert (study.loop, study.columns, len(study.trials)) == (None, (), 1)
    assert "reverse" not in study.verdict.en
    assert study.excess == {"service": 1, "ultimate": 1, "spent": 1, "collapse": 1}


@pytest.mark.slow
def test_no_weakness_of_the_reference_eases_the_ultimate_rate(study):
    old = {"service": Lognormal(0.006, 0.2), "ultimate": Lognormal(0.02, 0.3)}
    new = {"service": Lognormal(0.003, 0.4), "ultimate": Lognormal(0.012, 0.9)}
    assert no_poorer(new, old) == {**new, "ultimate": old["ultimate"]}
    assert no_poorer(old, new) == old
    spreads = [rated.capacities["ultimate"].dispersion for rated in (study.goal.reference, study.final)]
    assert spreads[0] <= spreads[1]


@pytest.mark.slow
def test_the_rate_of_collapse_is_the_closed_form_of_a_power_law(study):
    result = study.final.result
    logs = np.log([curve.collapse_intensity for curve in result.response.curves])
    expected = result.hazard.rate(np.exp(logs.mean())) * np.exp((2.5 * logs.std(ddof=1)) ** 2 / 2)
    assert study.final.rates["collapse"] == pytest.approx(expected, rel=1e-3)
    assert study.final.rates["spent"] > study.final.rates["collapse"]


def braced_curve():
    """At an intensity y, the drift is 0.01 y and the plates' ductility 5 y. It collapses at 4.1."""
    step = DEVICES[0].plate.yield_displacement
    runs = tuple(
        Run(
            y,
            "converged",
            drift_peaks([0.01 * y]) | damper_peaks([DEVICES[0].damper(2)], [5 * step * y]),
            "fast",
        )
        for y in (1, 2, 4)
    )
    return IdaCurve("r", 1, runs, Point(0.01, 1), Point(0.04, 4), 4.1, True)


def test_capacity_is_spent_by_the_plates_or_the_frame_whichever_is_first():
    curves = [braced_curve()]
    for drift, ductility, intensity in ((0.035, 15, 3), (0.025, 15, 2.5), (0.005, 99, 0.5)):
        (point,) = spent_points(curves, drift, ductility)
        assert (point.intensity, point.drift) == pytest.approx((intensity, 0.01 * intensity))
    assert spent_points(curves, 0.05, 21) == [None]


@pytest.mark.parametrize(
    ("bare_scale", "ductility", "expected"),
    [(2, 15, 3), (3.5, 15, 3.5), (9, 15, 4.1), (2, 21, 4.1), (0.5, 4, 0.8)],
)
def test_broken_plates_leave_the_bare_frame(bare_scale, ductility, expected):
    curve = braced_curve()
    bare = replace(curve, record_intensity=0.4, collapse_intensity=0.4 * bare_scale)
    (broken,) = with_plates_breaking([curve], [bare], ductility)
    assert broken.collapse_intensity == pytest.approx(expected)


def test_histories_above_the_plates_breaking_are_no_part_of_the_demand():
    curve = braced_curve()
    runs = tuple(replace(run, peaks=drift_peaks([4 * run.drift])) for run in curve.runs)
    demand = IdaStatistics([curve, curve, replace(curve, runs=runs, collapse_intensity=1.5)]).demand()
    expected = 0.01 * demand.levels * np.where(demand.levels <= 1.5, 4 ** (1 / 3), 1)
    assert demand.levels[-1] > 2 and demand.medians == pytest.approx(expected)


RECOMMENDED = replace(INPUTS.conditions, method="recommended")


@pytest.fixture(scope="module")
def recommended(run):
    return run(conditions=RECOMMENDED, criteria=Criteria(most_confirmations=1))


def scales(rated):
    return np.array(
        [each.collapse_intensity / each.record_intensity for each in rated.result.response.curves]
    )


@pytest.mark.slow
def test_the_recommended_method_shakes_every_frame_by_the_same_scale_factors(recommended):
    measure = RECOMMENDED.average_sa(recommended.frames.existing.period)
    wanted = measure.hazard.intensity(recommended.goal.allowed["ultimate"])
    assert recommended.loop.intensity == pytest.approx(wanted, rel=1e-5)
    for checks in (recommended.goal.reference_checks, *(trial.checks for trial in recommended.trials)):
        assert [run.intensity for run in checks["ultimate"].runs] == pytest.approx([wanted] * 3, rel=1e-5)
    averages = [
        np.exp(np.mean([np.log(spectral_acceleration(record, period)) for period in measure.periods]))
        for record in RECOMMENDED.records
    ]
    # The service stripe is nearly elastic, so it lies on the IDA only if both are in the same measure.
    curves = recommended.final.result.response.curves
    for curve, average, run in zip(
        curves, averages, recommended.trials[-1].checks["service"].runs, strict=True
    ):
        assert curve.record_intensity == pytest.approx(average, rel=1e-3)
        path = np.array([(each.intensity, each.drift) for each in curve.standing]).T
        assert run.drift == pytest.approx(np.interp(run.intensity, *path), rel=0.1)


@pytest.mark.slow
def test_the_recommended_rates_are_of_collapse_with_the_modelling_dispersion(recommended):
    measure = recommended.frames.measure
    for rated in (recommended.existing, recommended.goal.reference, recommended.final):
        logs = np.log(scales(rated) * measure.intensities)
        variance = logs.var(ddof=1) + 0.35**2
        expected = measure.hazard.rate(np.exp(logs.mean())) * np.exp(2.5**2 * variance / 2)
        found = rated.rates["collapse"], rated.result.failure_rate, rated.result.collapse_rate
        assert found == pytest.approx([expected] * 3, rel=5e-3)
        assert rated.spent.dispersion >= 0.35 and rated.spent.median <= np.exp(logs.mean()) * (1 + 1e-9)


@pytest.mark.slow
def test_the_recommended_capacities_are_the_bare_pushovers(recommended):
    pushover, final = recommended.existing.result.response.pushover, recommended.final
    drifts = final.result.exposure.yield_drift, final.result.exposure.collapse_drift
    assert drifts == (pushover.yield_point.drift, pushover.ultimate.drift)
    assert (final.capacities["service"].median, final.failing_drift) == drifts


@pytest.mark.slow
def test_near_collapse_is_the_published_methods_under_both(recommended, study, cached):
    frames = replace(recommended.frames, inputs=INPUTS)
    with Runner(cached) as runner:
        (response,) = search.analyse([frames.with_plates(recommended.plates)], INPUTS.conditions, runner)
    published = search.rate_retrofit(frames, recommended.plates, response, study.existing)
    assert recommended.final.result.near_collapse_rate == published.result.failure_rate
    assert recommended.existing.result.near_collapse_rate == study.existing.result.failure_rate
    # These plates are spent long before the model collapses.
    assert np.all(scales(recommended.final) < scales(published))
    assert np.all(scales(recommended.final) >= scales(recommended.existing) * (1 - 1e-9))


@pytest.mark.slow
def test_harm_comes_with_its_cause(recommended):
    before, after = recommended.existing, recommended.final

    def said(**ratios):
        rates = {limit: rate * ratios.get(limit, 1) for limit, rate in before.rates.items()}
        return [text.en for text in about_harm(replace(recommended, final=replace(after, rates=rates)))]

    assert said() == []
    spent, collapse = said(spent=3, collapse=1.5)
    assert "3.00 times" in spent and "plates are spent before the frame" in spent
    assert "(collapse) is 1.50 times" in collapse and "its dispersion grows" in collapse


@pytest.mark.slow
def test_what_the_model_leaves_out_makes_the_verdict_conditional(study, monkeypatch):
    def judge(**changes):
        found = unconditional(study, **changes)
        assert found.outcome == "conditional" and "as reliable" not in found.verdict.en
        return found.verdict.en

    assert unconditional(study).outcome == "confirmed"
    one_curve = SiteHazard("site", (), (HazardCurve(Y, 1e-3 * Y**-2.5),))
    inputs = replace(INPUTS, conditions=replace(INPUTS.conditions, hazard=one_curve))
    assert "curves by period" in judge(frames=replace(study.frames, inputs=inputs))
    monkeypatch.setattr("quakesheet.studies.cautions.about_shear", lambda *_: [study.verdict])
    assert "shear" in judge()


def test_too_few_plates_end_with_every_trial_and_a_plain_verdict(run):
    study = run(bracing=replace(INPUTS.bracing, braces=(Brace(1, 0.0003, 0.05),)))
    assert study.outcome == "not_enough" and study.plates == study.frames.most_plates == (3, 3)
    assert "No practical number" in study.verdict.en and "as reliable" not in study.verdict.en
    warnings = " ".join(map(str, study.warnings))
    assert "buckle or yield first" in warnings and "The period stays at" in warnings


@pytest.mark.slow
@pytest.mark.parametrize("limit", ["ultimate", "spent", "collapse"])
def test_the_verdict_follows_the_confirmation(run, study, monkeypatch, limit):
    rate = search.rate_retrofit

    def doubting(*arguments):
        rated = rate(*arguments)
        return replace(rated, rates={**study.goal.allowed, limit: 1.1 * study.goal.allowed[limit]})

    monkeypatch.setattr(search, "rate_retrofit", doubting)
    doubted = run(criteria=Criteria(most_confirmations=1))
    assert doubted.outcome == "not_confirmed" and doubted.trials[-1].short is None
    assert "1.10 times the allowed" in doubted.verdict.en and "as reliable" not in doubted.verdict.en


@pytest.mark.slow
def test_yielding_braces_meet_typed_rates_or_say_that_they_ran_out_of_trials(run, study):
    rates = AllowedRates(*(study.existing.rates[state] / 3 for state in ("service", "ultimate")))
    given = {"reference": rates, "device": YieldingBraces(core_area=2e-4)}
    braced = run(**given)
    assert braced.succeeded and "period" not in [trial.reason for trial in braced.trials]
    assert min(braced.trials[-1].checks[state].factors.factor for state in ("service", "ultimate")) >= 1
    assert "held to no limit" in braced.verdict.en and "as reliable" not in braced.verdict.en
    stopped = run(**given, criteria=Criteria(most_trials=0))
    assert (stopped.outcome, len(stopped.trials)) == ("unfinished", 1)


def stripes(*outcomes):
    """Drift is 0.01 y^1.5 wherever a run stood."""
    return [
        [Run(y, each if y >= 1 else "converged", drift_peaks((0.01 * y**1.5,)), "fast") for each in outcomes]
        for y in (0.5, 1, 2)
    ]


def test_collapses_count_against_a_trial_and_unresolved_runs_do_not():
    def read(*outcomes):
        return read_stripes(stripes(*outcomes), lambda run: run.storey_drifts, 0.15)

    demands, b, _ = read("converged", "collapsed", "unresolved")
    assert (demands, b) == ((0.01, 0.15, None), pytest.approx(1.5))
    assert Lognormal.fit(read("collapsed", "collapsed")[0]).median == 0.15
    with pytest.raises(AnalysisError, match="did not converge"):
        read("converged", "unresolved")


DEVICES = Frames.of(INPUTS).devices


@given(
    st.tuples(st.integers(0, 30), st.integers(0, 30)), st.floats(0, 50), st.floats(0.01, 100), st.booleans()
)
def test_growth_always_adds_a_plate_and_never_passes_the_most(plates, shortfall, share, by_stiffness):
    most = tuple(each.most_plates for each in DEVICES)
    plates = tuple(map(min, plates, most))
    curves = sizing.StoreyCurves(np.full(2, 1e7), np.ones(2), np.full(2, 1e5))
    grown = sizing.grow(DEVICES, plates, curves, np.array([1.0, share]), shortfall, by_stiffness)
    assert all(old <= new <= limit for old, new, limit in zip(plates, grown, most, strict=True))
    assert (grown == plates) == (plates == most)


def test_the_ductility_rule_by_hand():
    plate = DEVICES[0].plate
    sways = np.array([1.6, 0.9]) * plate.allowed_displacement
    forces = sizing.ductility_forces(DEVICES, (5, 5), sways)
    # 0.6 of the yield displacement is 0.4 of the loop's corner, so 0.4 of the strength.
    assert sizing.add_force(DEVICES, (5, 5), forces) == (7, 5)


def test_the_columns_forces_balance_the_devices_overturning():
    bays = (BracedBay("exterior", 1), BracedBay("exterior", 2))
    given = Frames.of(
        replace(INPUTS, building=frames.building(bays=2), bracing=replace(INPUTS.bracing, bays=bays))
    )
    foundation, column = column_forces(given, (20, 15))
    shears = [storey.greatest_force(plates) for storey, plates in zip(given.devices, (20, 15), strict=True)]
    assert (foundation.line, column.line) == ("outer", "outer")
    assert 2 * foundation.added * 12 == pytest.approx(sum(shears) * 3.5)
    assert 2 * column.added * 12 == pytest.approx(shears[1] * 3.5)
    assert column.tension > 0 and column.overloaded and not foundation.overloaded


@pytest.mark.parametrize(("scales", "warned"), [((1, 1, 0.3), True), ((0.8, 1, 1.3), False)])
def test_the_falling_branch_is_known_before_any_analysis(scales, warned):
    inputs = replace(INPUTS, conditions=replace(INPUTS.conditions, hazard=site(*scales)))
    assert any("falling branch" in text.en for text in plan_retrofit(inputs).warnings) == warned


def test_a_fault_of_the_reference_names_its_own_table():
    with pytest.raises(InputError) as caught:
        plan_retrofit(replace(INPUTS, reference=ReferenceFrame(replace(NEW, beams=()))))
    assert {problem.field for problem in caught.value.problems} == {"reference_beams"}


def test_the_old_rules_give_a_weaker_frame_with_fewer_hoops():
    building = frames.building(3)
    old, new = (design_frame(building, each, LoadFactors()) for each in (OldRules().rules(), DesignRules()))
    assert old.shear_coefficient < 0.6 * new.shear_coefficient and old.drift_limit == 0.016
    hoops = [each.members.column(1, "exterior", "outer").hoops for each in (old, new)]
    assert hoops[0].area / hoops[0].spacing < 0.6 * hoops[1].area / hoops[1].spacing
