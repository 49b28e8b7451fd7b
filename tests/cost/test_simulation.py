import numpy as np
import pytest

from quakesheet.cost import (
    CostModel,
    Exposure,
    SimulationOptions,
    annuity_factor,
    damage_costs,
    damage_index,
    expected_damage_from_curve,
    present_value,
    simulate_lives,
)
from quakesheet.errors import InputError

MODEL = CostModel()
EXPOSURE = Exposure(30e6, 7000, 0.003, 0.035)
LOSS = damage_costs(1, 30e6, 7000, MODEL).total
DRIFTS, RATES = [0.002, 0.006, 0.01, 0.02, 0.025], [0.2, 0.02, 0.02, 1e-3, 1e-3]


def simulate(drifts=DRIFTS, rates=RATES, model=MODEL, **options):
    return simulate_lives(drifts, rates, EXPOSURE, model, SimulationOptions(**options))


def assert_mean(result, expected):
    assert abs(result.mean - expected) < 3.5 * result.standard_error < 0.04 * expected


@pytest.mark.parametrize("rates", [RATES, [0.2, 0.02, 0.01, 0, 0]])
def test_mean_meets_the_exact_cost(rates):
    assert_mean(simulate(rates=rates), expected_damage_from_curve(DRIFTS, rates, EXPOSURE, MODEL).total)


def test_collapses_alone_without_interest_are_poisson():
    result = simulate([0.001, 0.01], [0.04, 0.04], CostModel(interest_rate=0))
    assert_mean(result, 2 * LOSS)
    assert result.deviation == pytest.approx(2**0.5 * LOSS, rel=0.01)
    counts = {5: 0, 25: 1, 50: 2, 75: 3, 90: 4, 95: 5, 99: 6}
    assert result.percentiles == pytest.approx({level: count * LOSS for level, count in counts.items()})


def test_deviation_follows_campbells_theorem():
    variance = 0.04 * LOSS**2 * annuity_factor(50, 1.05**2 - 1)
    assert simulate([0.001, 0.01], [0.04, 0.04]).deviation == pytest.approx(variance**0.5, rel=0.01)


def test_downtime_follows_renewal_theory():
    result = simulate(
        [0.001, 0.01], [0.2, 0.2], CostModel(years=100, interest_rate=0.2), downtime=2, lives=30_000
    )
    first = 0.2 / (0.2 + np.log(1.2))
    assert_mean(result, LOSS * first / (1 - first / 1.2**2))


@pytest.mark.parametrize("event_rate", [0.3, 1.0])
def test_annual_maximum_draw(event_rate):
    drifts = np.geomspace(0.003, 0.04, 200)
    rates = 0.8 * (drifts / 0.003) ** -2.5
    equivalent = expected_damage_from_curve(drifts, event_rate * -np.expm1(-rates), EXPOSURE, MODEL)
    assert_mean(simulate(drifts, rates, event_rate=event_rate, lives=50_000), equivalent.total)


def test_sample_life_is_consistent_and_typical():
    result = simulate()
    years = [event.year for event in result.sample_life]
    assert years == sorted(years) and 0 < years[0] <= years[-1] < 50
    assert sum(event.present_cost for event in result.sample_life) == pytest.approx(result.mean, rel=0.05)
    for event in result.sample_life:
        assert event.damage_index == pytest.approx(damage_index(event.drift, 0.003, 0.035))
        assert event.cost == pytest.approx(damage_costs(event.damage_index, 30e6, 7000, MODEL).total)
        assert event.present_cost == pytest.approx(present_value(event.cost, event.year, 0.05))


def test_sample_life_has_damage_however_rare():
    result = simulate([0.001, 0.01], [1e-6, 1e-6])
    assert result.percentiles[99] == 0
    assert [event.damage_index for event in result.sample_life] == [1]


@pytest.mark.parametrize("rates", [[0, 0], [1e-20, 1e-300]])
def test_no_damage(rates):
    result = simulate([0.001, 0.002], rates)
    assert (result.mean, result.deviation, result.sample_life) == (0, 0, ())


def test_the_seed_fixes_the_result():
    assert simulate(lives=500) == simulate(lives=500) != simulate(lives=500, seed=2)


def test_an_endless_simulation_is_refused():
    with pytest.raises(InputError, match="too many to simulate"):
        simulate([0.003, 0.01], [5000, 10])
