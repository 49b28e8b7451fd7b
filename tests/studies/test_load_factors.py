from dataclasses import replace

import numpy as np
import pytest

import frames
from quakesheet.analysis.history import Run, Shaking
from quakesheet.design import LoadFactors
from quakesheet.errors import InputError
from quakesheet.studies import BuildingGroup, LoadFactorInputs, compare_load_factors, plan_load_factors
from quakesheet.studies.ranking import rank
from quakesheet.studies.sensitivity import scenarios

CODE, STRONG, IMPOSSIBLE = LoadFactors(), LoadFactors(seismic=2.5), LoadFactors(dead=1000.0)
INPUTS = LoadFactorInputs(
    (BuildingGroup(frames.building(2, name="low"), 3), BuildingGroup(frames.building(3, name="high"))),
    (CODE, STRONG, IMPOSSIBLE, CODE),
    frames.conditions(),
)


def with_costs(**costs):
    return replace(
        INPUTS, conditions=replace(INPUTS.conditions, costs=replace(INPUTS.conditions.costs, **costs))
    )


def results(combination):
    return [case.result for case in combination.cases]


def unresolved_for(monkeypatch, model):
    """Every run of this model between 0.3 and 0.6 g fails."""
    honest = Shaking.run

    def run(self, intensity, solver):
        if self.model == model and 0.3 < intensity < 0.6:
            return Run(intensity, "unresolved", {}, "opensees")
        return (yield from honest(self, intensity, solver))

    monkeypatch.setattr(Shaking, "run", run)


@pytest.fixture(scope="module")
def study(cached):
    return compare_load_factors(INPUTS, cached)


@pytest.mark.slow
def test_costs_are_summed_over_the_buildings_and_the_cheapest_admissible_wins(study):
    code, strong, _, twin = study.combinations
    for combination in (code, strong):
        low, high = results(combination)
        assert combination.total_cost == pytest.approx(3 * low.total_cost + high.total_cost)
        assert combination.relative_cost == pytest.approx(combination.total_cost / code.initial_cost)
        assert (
            combination.total_cost_interval.low
            < combination.total_cost
            < combination.total_cost_interval.high
        )
    assert strong.initial_cost > code.initial_cost
    safer = [a.failure_rate <= b.failure_rate for a, b in zip(results(strong), results(code), strict=True)]
    assert [case.admissible for case in strong.cases] == safer and strong.admissible == all(safer)
    assert study.optimal == (1 if all(safer) and strong.total_cost < code.total_cost else 0)
    assert sum(each.chance_best for each in study.combinations) == pytest.approx(1.0)
    # The draws are the same for every design, so a design is never less safe than its twin.
    assert (twin.chance_admissible, twin.total_cost) == (1.0, code.total_cost)


@pytest.mark.slow
def test_a_combination_that_cannot_be_designed_says_why_and_never_wins(study):
    impossible = study.combinations[2]
    assert not impossible.admissible and impossible.total_cost is None and impossible.chance_best == 0
    assert impossible.reason.en.startswith("low: ")
    assert any(text.en.startswith("high, combination 3") for text in study.warnings)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("change", "field"),
    [
        ({"combinations": (IMPOSSIBLE, CODE)}, "buildings"),
        ({"combinations": ()}, "load_factors"),
        ({"buildings": (BuildingGroup(frames.building(), -1),)}, "buildings"),
    ],
)
def test_bad_input(change, field):
    with pytest.raises(InputError) as raised:
        plan_load_factors(replace(INPUTS, **change))
    assert raised.value.problems[0].field == field


@pytest.mark.slow
def test_a_combination_that_is_too_often_unresolved_never_wins(study, cached, monkeypatch):
    unresolved_for(monkeypatch, results(study.combinations[1])[1].subject.model)
    found = compare_load_factors(replace(INPUTS, combinations=(CODE, STRONG)), cached)
    code, strong = found.combinations
    assert found.optimal == 0 and code.total_cost == study.combinations[0].total_cost
    assert not strong.admissible and strong.chance_best == 0 and strong.cases[0].result
    assert found.verdict.en.endswith("not compared: 1.")
    assert strong.reason.en.startswith("high: Too many analyses did not converge")


@pytest.mark.slow
def test_there_is_no_optimum_if_the_codes_own_design_has_no_result(study, cached, monkeypatch):
    unresolved_for(monkeypatch, results(study.combinations[0])[0].subject.model)
    found = compare_load_factors(replace(INPUTS, combinations=(CODE, STRONG)), cached)
    assert found.optimal is None and found.sensitivity == ()
    assert found.verdict.en.startswith("There is no optimum")


@pytest.mark.slow
def test_identical_designs_are_analysed_once(study):
    distinct = [result for combination in study.combinations[:2] for result in results(combination)]
    assert study.effort.computed == sum(2 + result.response.analyses for result in distinct)
    assert plan_load_factors(INPUTS).designs == 4


@pytest.mark.slow
def test_an_added_combination_repeats_no_analysis(study, cached):
    inputs = replace(
        INPUTS, buildings=INPUTS.buildings[:1], combinations=(CODE, LoadFactors(seismic=1.9), STRONG)
    )
    found = compare_load_factors(inputs, cached)
    assert found.effort.computed == 2 + results(found.combinations[1])[0].response.analyses


@pytest.mark.slow
def test_changed_costs_repeat_no_analysis_and_give_what_the_sensitivity_foresaw(study, cached):
    assert len(study.sensitivity) == 12
    by_inputs = {(each.interest_rate, each.life_value): each for each in study.sensitivity}
    assert by_inputs[0.05, 3.9e6].optimal == study.optimal
    found = compare_load_factors(with_costs(interest_rate=0.025, life_value=39e6), cached)
    assert found.effort.computed == 0
    assert by_inputs[0.025, 39e6].optimal == found.optimal
    total = found.combinations[found.optimal].total_cost
    assert by_inputs[0.025, 39e6].total_cost == pytest.approx(total, rel=1e-9)
    assert total > study.combinations[study.optimal].total_cost


def test_the_optimum_moves_to_the_stronger_design_as_lives_and_the_future_count_for_more():
    rates, initial, damage, lives = np.array([[[2.0, 1.0]], [[100, 110]], [[12, 4]], [[1.0, 0.2]]])
    found = scenarios(rates, initial, damage, lives, np.ones(1), INPUTS.conditions.costs)
    best = {(each.interest_rate, each.life_value): each.optimal for each in found}
    assert (best[0.05, 3.9e6], best[0.025, 3.9e6], best[0.05, 39e6], best[0.1, 39e6]) == (0, 1, 1, 0)


def test_a_combination_that_makes_one_building_less_safe_cannot_win_however_cheap():
    rates = np.array([[1.0, 0.5, 0.9, np.nan], [1.0, 1.01, 1.0, 0.1]])
    costs = np.array([[10.0, 1.0, 8.0, np.nan], [10.0, 1.0, 13.0, 1.0]])
    assert rank(rates, costs, np.ones(2)).admissible.tolist() == [True, False, True, False]
    assert [rank(rates, costs, np.array(counts)).best for counts in ([1.0, 1.0], [2.0, 1.0])] == [0, 2]
