import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.special import ndtr

from quakesheet.errors import InputError
from quakesheet.hazard import HazardCurve, example_site
from quakesheet.hazard.conversion import convert_hazard


@pytest.mark.slow
@given(st.floats(0.5, 6), st.floats(0.1, 3), st.floats(0, 0.8), st.sampled_from([2, 15, 500]))
def test_a_power_law_has_the_closed_form(r, median, dispersion, points):
    x = np.geomspace(0.01, 3, points)
    known = HazardCurve(x, 2e-4 * x**-r)
    converted, y = convert_hazard(known, median, dispersion), np.geomspace(0.005, 5, 30)
    exact = 2e-4 * (y / median) ** -r * np.exp((r * dispersion) ** 2 / 2)
    assert converted.rate(y) == pytest.approx(exact, rel=1e-6)
    assert converted.rates[[0, -1]] == pytest.approx(known.rates[[0, -1]], rel=1e-6)


@pytest.mark.parametrize("dispersion", [0.02, 0.15, 0.4])
@pytest.mark.parametrize(
    "known",
    [
        example_site("soft").curve(1.3),
        HazardCurve([0.01, 0.03, 0.1, 0.2, 0.5, 0.7, 1], [0.3, 0.3, 0.02, 0.02, 1e-3, 1e-4, 1e-4]),
    ],
)
def test_a_bent_curve_against_a_plain_sum_over_the_known_measure(known, dispersion):
    edges = np.geomspace(1e-4, 1e3, 20_001)
    events, x = -np.diff(known.rate(edges)), np.sqrt(edges[:-1] * edges[1:])
    converted = convert_hazard(known, 0.6, dispersion)
    y = converted.intensities
    assert converted.rates == pytest.approx(
        ndtr(np.log(0.6 * x / y[:, None]) / dispersion) @ events, rel=1e-3
    )
    between = np.sqrt(y[:-1] * y[1:])
    summed = ndtr(np.log(0.6 * x / between[:, None]) / dispersion) @ events
    assert converted.rate(between) == pytest.approx(summed, rel=0.005)


@pytest.mark.parametrize(("median", "dispersion"), [(0, 0.2), (np.nan, 0.2), (1, -0.1), (1, 20)])
def test_a_ratio_that_cannot_be_is_refused(median, dispersion):
    with pytest.raises(InputError):
        convert_hazard(example_site("firm").curve(1), median, dispersion)
