import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from quakesheet.analysis.pushover import fit_pushover
from quakesheet.errors import AnalysisError

ROOFS = np.linspace(0.0, 0.4, 401)


def fitted(shears):
    """Two storeys of 4 m, the lower with three quarters of the sway."""
    drifts = np.outer(ROOFS[: len(shears)], [0.75, 0.25]) / 4
    return fit_pushover(np.asarray(shears), drifts, (4.0, 4.0), np.array([0.4, 0.6]))


def test_a_curve_of_straight_lines_is_recovered():
    found = fitted(np.interp(ROOFS, [0, 0.04, 0.2, 0.4], [0, 1000, 1200, 400]))
    points = [(each.roof, each.base_shear) for each in (found.yield_point, found.peak, found.ultimate)]
    assert np.array(points) == pytest.approx(np.array([(0.04, 1000), (0.2, 1200), (0.26, 960)]))
    assert found.complete and found.ductility == pytest.approx(6.5)
    assert found.yield_point.drift == pytest.approx(0.0075)
    assert found.storey_shears[200] == pytest.approx([1200, 720])


@given(st.floats(0.01, 0.2))
def test_the_two_lines_have_the_curves_area(bend):
    found = fitted(1000 * np.tanh(ROOFS / bend))
    corner, peak = found.yield_point, found.peak
    area = np.trapezoid([0, corner.base_shear, peak.base_shear], [0, corner.roof, peak.roof])
    assert area == pytest.approx(1000 * bend * np.log(np.cosh(peak.roof / bend)), rel=1e-3)
    assert not found.complete and found.ultimate.roof == pytest.approx(0.4)


def test_a_brittle_frame_yields_at_its_peak():
    found = fitted([0.0, 100.0, 200.0, 300.0, 100.0])
    assert found.yield_point.roof == found.peak.roof and found.ultimate.roof == pytest.approx(0.0033)


@pytest.mark.parametrize("shears", [[0.0], [0.0, -1.0, -2.0]])
def test_a_frame_with_no_strength_is_refused(shears):
    with pytest.raises(AnalysisError, match="no strength"):
        fitted(shears)
