import math

import pytest

from limit_state_cases import difference, rp22, run, standard, three_correlated
from quakesheet.reliability.limit_states.sampling import running_estimates, samplers
from quakesheet.reliability.limit_states.search import search

RP22 = 4.2073e-3


def test_the_difference_of_two_normals():
    result = run(difference(), 200_000)
    assert [result.cornell.index, result.form.index, result.sorm_index] == pytest.approx(
        [1.41421] * 3, abs=5e-6
    )
    for estimate in (result.monte_carlo, result.importance):
        assert estimate.probability == pytest.approx(math.erfc(1) / 2, abs=3 * estimate.error)


def test_tno_benchmark_rp22():
    result = run(rp22(), 1_000_000, 100_000)
    assert result.form.index == pytest.approx(2.5, abs=1e-6)
    assert result.form.point.curvatures == pytest.approx([0.4], abs=1e-6)
    for estimate in (result.monte_carlo, result.importance):
        assert abs(estimate.probability - RP22) < 3 * estimate.error < 0.05 * RP22


def test_pystras_three_correlated_variables():
    result = run(three_correlated())
    assert (result.form.index, result.sorm_index) == pytest.approx((3.7347, 3.8537), rel=1e-4)


@pytest.mark.slow
def test_the_intervals_hold_the_truth_nine_times_in_ten():
    state, held = standard("2-x1+0*x2"), [0, 0]
    found, exact = search(state), math.erfc(math.sqrt(2)) / 2
    for seed in range(200):
        for at, sampler in enumerate(samplers(state, found, 1000, 1000, seed)):
            low, high = running_estimates(sampler, map(sampler.tally, range(sampler.batches)))[-1].interval
            held[at] += low <= exact <= high
    assert all(168 <= count <= 194 for count in held)
