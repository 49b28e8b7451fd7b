"""Latin-hypercube frames."""

from dataclasses import astuple, replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import stats

import frames
from quakesheet.errors import InputError
from quakesheet.structure.regular.variation import PROPERTIES, Factors, Variation, draw_factors
from quakesheet.studies.prepared_frame import prepare
from quakesheet.studies.uncertain_properties import simulated_subject
from quakesheet.text import Text

MEAN = Factors(*[1.0] * len(PROPERTIES))
CONDITIONS = frames.conditions()
SUBJECT = prepare("", frames.building(), frames.by_sections(), CONDITIONS)


def drawn(variation, count, storeys):
    """By property, frame and storey."""
    factors = draw_factors(variation, count, storeys)
    return np.array([[astuple(storey) for storey in frame] for frame in factors]).transpose(2, 0, 1)


@settings(max_examples=15, derandomize=True, deadline=None)
@given(st.integers(2, 40), st.floats(0, 1), st.integers(0, 10**9))
def test_every_stratum_of_every_storey_is_drawn_once(count, correlation, seed):
    laws = (stats.norm(1, 0.17), stats.norm(1, 0.096), stats.gamma(1 / 0.09, scale=0.09))
    values = drawn(Variation(correlation=correlation, seed=seed), count, 3)
    for law, each in zip(laws, values[:3], strict=True):
        assert (np.arange(count) == np.sort(np.floor(count * law.cdf(each)), axis=0).T).all()
    assert (values[3:] == 1).all()


@pytest.mark.parametrize("correlation", [0, 0.6, 1])
def test_storeys_are_correlated_and_properties_are_not(correlation):
    concrete, steel, *_ = drawn(Variation(correlation=correlation), 2000, 2)
    assert np.corrcoef(concrete.T)[0, 1] == pytest.approx(correlation, abs=0.06)
    assert np.corrcoef(concrete[:, 0], steel[:, 0])[0, 1] == pytest.approx(0, abs=0.06)


def test_the_seed_fixes_the_frames():
    first, again, other = (draw_factors(Variation(seed=seed), 5, 2) for seed in (1, 1, 2))
    assert first == again != other


def test_mean_factors_give_the_mean_frame_to_the_last_bit():
    assert simulated_subject(SUBJECT, (MEAN, MEAN), CONDITIONS.model).model.digest == SUBJECT.model.digest


def upper_beam(subject):
    return subject.model.members[-1]


@pytest.mark.parametrize(
    ("name", "measure", "low", "high"),
    [
        ("concrete_strength", lambda s: upper_beam(s).rigidity, 1.1**0.5, 1.1**0.5),
        ("concrete_modulus", lambda s: upper_beam(s).rigidity, 1.1, 1.1),
        ("dimensions", lambda s: upper_beam(s).rigidity, 1.1**4, 1.1**4),
        ("steel_strength", lambda s: s.hinges[-1].hinge.negative_moment, 1.07, 1.11),
        ("steel_area", lambda s: s.hinges[-1].hinge.negative_moment, 1.05, 1.1),
        ("cover", lambda s: s.hinges[-1].hinge.negative_moment, 0.97, 0.999),
        ("live_load", lambda s: s.building.storeys[1].instantaneous_live_load, 1.1, 1.1),
        (
            "dead_load",
            lambda s: CONDITIONS.model.gravity(s.building, s.members).on_slab(2),
            664.6 / 611,
            664.6 / 611,
        ),
    ],
)
def test_a_factor_acts_on_its_own_storey(name, measure, low, high):
    varied = simulated_subject(SUBJECT, (MEAN, replace(MEAN, **{name: 1.1})), CONDITIONS.model)
    assert low - 1e-9 <= measure(varied) / measure(SUBJECT) <= high + 1e-9
    assert varied.model.members[2] == SUBJECT.model.members[2]


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"concrete_strength": -0.1}, "impossible"),
        ({"cover": 4}, "impossible"),
        ({"dead_load": 200}, "gravity"),
    ],
)
def test_a_frame_that_cannot_exist_gives_its_reason(change, words):
    reason = simulated_subject(SUBJECT, (replace(MEAN, **change), MEAN), CONDITIONS.model)
    assert isinstance(reason, Text) and words in reason.en


@pytest.mark.parametrize("wrong", [{"concrete_strength": 17}, {"correlation": -0.1}, {"frames": 0}])
def test_slips_are_refused(wrong):
    with pytest.raises(InputError):
        Variation(**wrong)
