import math
from dataclasses import replace

import numpy as np
import pytest
from scipy import stats

from quakesheet.analysis.demands import drift_peaks
from quakesheet.analysis.history import Run
from quakesheet.analysis.running import JobFailed, Runner, RunOptions
from quakesheet.analysis.trace import trace_of
from quakesheet.errors import InputError
from quakesheet.motions import SelectionRules, TargetSpectrum, response_spectrum, synthetic_record
from quakesheet.motions.selection import Chosen, Selection
from quakesheet.structure import Building, Members, Storey, steel_beam, steel_column, w_shape
from quakesheet.studies import AnalysisOptions
from quakesheet.studies.library import LibraryFolder
from quakesheet.studies.performance_levels import (
    CITIES,
    LevelFrame,
    LevelInputs,
    LevelSite,
    LevelStudy,
    Objectives,
    Scatter,
    assess_levels,
    cautions,
    illustrative_site,
    plan_levels,
    suites,
)
from quakesheet.studies.performance_levels.histories import FittedHistory, FittingJob, fitted_history
from quakesheet.studies.performance_levels.inputs import Case
from quakesheet.studies.performance_levels.results import judge

FRAME = LevelFrame(
    "low",
    Building((Storey(),) * 2, 1, 6.0, 1, 6.0),
    Members(
        (steel_beam((1, 2), None, w_shape("W18x50")),), (steel_column((1, 2), None, None, w_shape("W18x86")),)
    ),
)
SITE = illustrative_site("Oaxaca")
MOTION = synthetic_record("firm", 1, duration=10)
SCORES = stats.zscore(stats.norm.ppf((np.arange(11) + 0.5) / 11), ddof=1)


def judged(drifts, outcomes=(), synthetic=False, scatter=None):
    """Life safety, at 0.025. The first histories take `outcomes`, and the others stand."""
    ends = [*outcomes, *["converged"] * (len(drifts) - len(outcomes))]
    histories = [
        FittedHistory(None, Run(1.0, end, drift_peaks(tuple(each)), "fast"), (None, None))
        for end, each in zip(ends, drifts, strict=True)
    ]
    chosen = Chosen(replace(MOTION, synthetic=synthetic), 0, 1, 0, 0, np.ones(1))
    selection = Selection(np.ones(1), np.ones(1), (chosen,) * len(drifts), ())
    objective = Objectives().of("ordinary")[1]
    return judge(Case(1, SITE, FRAME), objective, 1.285, selection, histories, scatter or Scatter())


def lognormal(median, dispersion):
    peaks = median * np.exp(dispersion * SCORES)
    return np.c_[peaks, peaks / 2]


def said(level, scatter=None):
    return " ".join(text.en for text in cautions.about_levels([level], scatter or Scatter()))


@pytest.mark.parametrize(
    ("importance", "limits"),
    [
        ("ordinary", [0.007, 0.025, 0.05]),
        ("essential", [0.007, 0.007, 0.025]),
        ("safety_critical", [0.007] * 3),
    ],
)
def test_importance_sets_the_objectives(importance, limits):
    found = [(each.return_period, each.limit) for each in Objectives().of(importance)]
    assert found == list(zip((72, 475, 2475), limits, strict=True))


def test_the_ten_cities_rise_with_their_zone_and_are_illustrative():
    sites = [illustrative_site(city) for city in CITIES]
    levels = [float(site.spectra[1].at(1)) for site in sites]
    assert "".join(site.zone for site in sites) == "AAABBCCDDD" and all(site.illustrative for site in sites)
    assert levels == sorted(levels) and len(set(levels)) == 4


@pytest.mark.parametrize(("beta", "standing"), [(1.28, "fails"), (1.29, "doubtful"), (3, "meets")])
def test_the_verdict_follows_beta_and_its_interval(beta, standing):
    level = judged(lognormal(0.025 * math.exp(-0.3 * beta), 0.3))
    assert level.beta == pytest.approx(beta) and level.standing == standing and level.worst_storey.number == 1


def test_collapses_fail_the_level_however_small_the_other_drifts():
    level = judged(lognormal(0.002, 0.2), ["collapsed"] * 2)
    assert level.standing == "fails" and level.building.exceedance.probability == pytest.approx(2 / 11)
    assert all(storey.peaks.lost == 2 and storey.instant_beta is None for storey in level.storeys)
    assert "collapsed" in said(level)
    assert judged(lognormal(0.2, 0), ["collapsed"] * 11).beta == -math.inf


def test_unresolved_histories_never_pass_and_fail_only_past_the_limit():
    drifts = lognormal(0.002, 0.2)
    level = judged(drifts, ["unresolved"] * 2)
    assert level.standing == "undecided" and level.beta < 1.285 < level.resolved_beta
    assert "did not converge" in said(level)
    drifts[:2] = 0.03
    assert judged(drifts, ["unresolved"] * 2).standing == "fails"


def verdict(*levels):
    return LevelStudy(LevelInputs((FRAME,), (SITE,)), levels, (), None, ()).verdict.en


def test_the_verdict_says_no_more_than_the_histories():
    unknown = judged(lognormal(0.002, 0.2), ["unresolved"] * 11)
    assert unknown.standing == "undecided" and unknown.resolved_beta is None
    assert "β is unknown" in verdict(unknown) and "NOT" not in verdict(unknown)
    failed, doubtful = (judged(lognormal(0.025 * math.exp(-0.3 * beta), 0.3)) for beta in (1, 1.4))
    told = verdict(unknown, doubtful, failed)
    assert "1 of 3" in told and "β = 1.00" in told and "converge: 1" in told and "target: 1" in told
    assert "β = 1.499" in verdict(
        replace(judged(lognormal(0.025 * math.exp(-0.3 * 1.499), 0.3)), target_beta=1.5)
    )


def test_slips_in_pasted_spectra_are_pointed_out():
    def told(*sizes):
        site = LevelSite("x", tuple(TargetSpectrum([0, 5], [size, size]) for size in sizes))
        return " ".join(text.en for text in cautions.about_sites(LevelInputs((FRAME,), (site,))))

    assert not told(0.2, 0.5, 1) and "m/s²" in told(2, 5, 9.8) and "pasted twice" in told(0.2, 0.5, 0.5)


@pytest.mark.slow
def test_a_spectrum_that_no_motion_can_follow_is_pointed_out():
    notched = TargetSpectrum(FRAME.period * np.array([0, 0.97, 1, 1.03, 2]), [1, 1, 0.1, 1, 1])
    site = LevelSite("x", (notched,) * 3)
    inputs = LevelInputs((FRAME,), (site,), selection=SelectionRules(3), synthetic_duration=6)
    with Runner(RunOptions(jobs=1)) as runner:
        assert "mistyped" in suites.matched(inputs, runner)[0][0].warnings[0].en


def test_the_building_is_less_safe_than_storeys_that_fail_under_different_records():
    peaks = 0.016 * np.exp(0.3 * SCORES)
    peaks = np.c_[peaks, np.roll(peaks, 3)]
    level = judged(peaks)
    assert level.beta == level.envelope.beta < level.worst_storey.peaks.beta


def test_the_building_is_never_safer_than_its_worst_storey():
    level = judged(np.c_[0.014 * np.exp(0.05 * SCORES), 0.006 * np.exp(0.5 * SCORES)])
    assert level.worst_storey.number == 2 and level.beta == level.storeys[1].peaks.beta < level.envelope.beta


def test_motions_with_no_scatter_do_not_flatter_beta():
    alike = lognormal(0.02, 0.02)
    synthetic, recorded = judged(alike, synthetic=True), judged(alike)
    assert synthetic.beta == pytest.approx(math.log(1.25) / 0.3) and "assumed dispersion" in said(synthetic)
    assert recorded.standing == "meets" and "only because the peaks scatter little" in said(recorded)
    assert judged(alike, scatter=Scatter(spread_recorded=True)).beta == pytest.approx(synthetic.beta)


def test_a_kinder_distribution_than_the_lognormal_is_pointed_out():
    level = judged(lognormal(0.025 * math.exp(-0.3 * 1.27), 0.3), scatter=Scatter("log_logistic"))
    assert level.beta > 1.285 and "not with the lognormal" in said(level, Scatter("log_logistic"))


@pytest.fixture(scope="module")
def study(tmp_path_factory):
    folder = tmp_path_factory.mktemp("library")
    for seed in range(5):
        record = synthetic_record("firm" if seed else "soft", seed, duration=10)
        np.savetxt(folder / f"motion {seed}.txt", 8 * record.acceleration)
    inputs = LevelInputs(
        (FRAME,),
        (SITE,),
        library=LibraryFolder(folder, "m/s2", 0.02),
        selection=SelectionRules(4),
        analysis=AnalysisOptions(audit_runs=1, trim_records=False),
    )
    return assess_levels(inputs, RunOptions(jobs=1))


@pytest.mark.slow
def test_each_earthquake_scales_records_of_the_library_to_its_own_spectrum(study):
    assert plan_levels(study.inputs).analyses == 13 and study.audit[0].agrees
    assert study.audit[0].fast.drift == max(
        each.run.drift for level in study.levels for each in level.histories
    )
    for level, target in zip(study.levels, SITE.spectra, strict=True):
        assert len(level.histories) == 4 and level.least_dispersion == 0
        for chosen, history in zip(level.selection.chosen, level.histories, strict=True):
            scaled = chosen.factor * response_spectrum(chosen.record, [FRAME.period])[0]
            assert scaled == pytest.approx(target.at(FRAME.period))
            assert history.run.intensity / history.shaking.intensity == pytest.approx(chosen.factor)


@pytest.mark.slow
def test_the_published_beta_is_the_mean_over_whole_signed_histories(study):
    level, normal = study.levels[0], []
    for history in level.histories:
        job = history.shaking.job(history.run.intensity, "fast")
        assert history.run.storey_drifts == pytest.approx(job.run()["drifts"])
        drifts = np.diff(trace_of(job).sways)[:, 0] / 4
        law = stats.norm(drifts.mean(), drifts.std(ddof=1))
        normal.append(-stats.norm.ppf(law.cdf(-0.007) + law.sf(0.007)))
    tallies = {tally.law: tally for tally in level.storeys[1].history_ranking}
    assert tallies["normal"].beta == pytest.approx(np.mean(normal))
    assert (
        sum(tally.times_best for tally in tallies.values()) == 4
        and tallies["gamma"].faults == ("signed",) * 4
    )


@pytest.mark.slow
def test_a_history_that_no_solver_finishes_is_unresolved(study):
    steps = fitted_history(study.levels[0].histories[0].shaking, 1.0, 0.007, "fast")
    fast, slow = next(steps), steps.send({"outcome": "unresolved", "drifts": [0, 0], "storeys": []})
    assert isinstance(slow, FittingJob) and slow.key != fast.key
    with pytest.raises(StopIteration) as ended:
        steps.throw(JobFailed())
    assert (ended.value.value.run.outcome, ended.value.value.run.solver) == ("unresolved", "opensees")


@pytest.mark.parametrize(
    ("changes", "field"),
    [
        ({"records": (MOTION, replace(MOTION, name="again"), synthetic_record("firm", 2))}, "records"),
        ({"sites": (LevelSite("x", SITE.spectra[::-1]),)}, "site_spectra"),
        ({"sites": (LevelSite("x", (TargetSpectrum([1, 2], [1, 1]),) * 3),)}, "site_spectra"),
        ({"frames": (replace(FRAME, site="Puebla"),)}, "frames"),
        ({"sites": (SITE,) * 100, "selection": SelectionRules(1000)}, "records_wanted"),
        ({"synthetic_duration": 6}, "synthetic_duration"),
    ],
)
def test_bad_input_is_found_before_any_analysis(changes, field):
    with pytest.raises(InputError) as error:
        plan_levels(LevelInputs(**{"frames": (FRAME,), "sites": (SITE,)} | changes))
    assert error.value.problems[0].field == field
