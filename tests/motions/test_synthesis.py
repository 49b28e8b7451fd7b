import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from quakesheet.errors import InputError
from quakesheet.hazard import example_site
from quakesheet.motions import GROUNDS, read_record_list, response_spectrum, synthetic_record


def mean_shape(records, periods):
    return np.exp(np.mean([np.log(response_spectrum(r, periods) / r.pga) for r in records], axis=0))


@given(st.sampled_from(GROUNDS), st.integers(0, 10**9))
def test_motions_repeat_are_labelled_and_end_at_rest(ground, seed):
    record = synthetic_record(ground, seed)
    assert record.digest == synthetic_record(ground, seed).digest != synthetic_record(ground, seed + 1).digest
    assert record.synthetic and "synthetic" in record.name and not record.warnings
    motion = record.acceleration
    for _ in ("velocity", "displacement"):
        motion = np.append(0, np.cumsum(motion[1:] + motion[:-1]) * record.dt / 2)
        assert abs(motion[-1]) < 1e-8 * np.abs(motion).max()


@pytest.mark.parametrize("period", [0.8, 1.4, 2.0])
def test_soft_ground_resonates_at_its_period(period):
    periods = np.arange(0.3, 3, 0.05)
    shape = mean_shape([synthetic_record("soft", seed, site_period=period) for seed in range(20)], periods)
    assert periods[shape.argmax()] == pytest.approx(period, rel=0.1)


@pytest.mark.parametrize("ground", GROUNDS)
def test_the_shape_resembles_the_example_site(ground):
    site = example_site(ground)
    target = site.uniform_hazard(1 / 100)
    shape = mean_shape([synthetic_record(ground, seed) for seed in range(30)], site.periods)
    assert np.abs(np.log(shape * target[0] / target)).max() < np.log(1.6)


@pytest.mark.slow
@pytest.mark.parametrize("ground", GROUNDS)
def test_the_shape_resembles_real_records(data, ground):
    periods = [0.2, 0.5, 0.8, 1, 1.4, 2, 3]
    real = mean_shape(read_record_list(data / "records" / f"{ground}.csv"), periods)
    shape = mean_shape([synthetic_record(ground, seed) for seed in range(30)], periods)
    assert np.abs(np.log(shape / real)).max() < np.log(1.6)


def test_bad_parameters():
    with pytest.raises(InputError) as caught:
        synthetic_record("soft", -1, site_period=0, bandwidth=20)
    assert [p.field for p in caught.value.problems] == ["site_period", "bandwidth", "seed"]
    with pytest.raises(InputError, match="firm or soft"):
        synthetic_record("rock", 1)
