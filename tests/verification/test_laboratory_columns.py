"""The recommended members against cyclic tests of columns, on the series that the calibration never saw."""

import pytest

from quakesheet.structure import ModelOptions
from verification.laboratory import loss, median_and_dispersion, ratios, read_specimens, split

pytestmark = pytest.mark.slow


@pytest.fixture(scope="module")
def halves(data):
    return split(read_specimens(data))


def test_no_series_is_on_both_sides_of_the_split(halves):
    used, held_out = halves
    assert (len(used), len(held_out)) == (52, 51)
    assert not {each.series for each in used} & {each.series for each in held_out}


def test_held_out_columns_are_predicted_as_the_manual_says(halves):
    found = ratios(halves[1], ModelOptions.recommended())
    stated = {
        "strength": (1.14, 0.10),
        "stiffness": (1.04, 0.39),
        "energy": (0.88, 0.26),
        "last_strength": (1.09, 0.51),
        "drift_capacity": (0.95, 0.39),
    }
    for name, values in found.items():
        assert median_and_dispersion(values) == pytest.approx(stated[name], abs=0.02), name


def test_the_recommended_members_err_far_less_than_the_published_ones(halves):
    assert loss(halves[1], ModelOptions.recommended()) < 0.7 * loss(halves[1], ModelOptions())
