"""Rates, fragility and confidence against published and independently computed values."""

import numpy as np
import pytest

from quakesheet.hazard import HazardCurve
from quakesheet.reliability import (
    DemandModel,
    Lognormal,
    confidence,
    cornell_rate,
    demand_hazard,
    failure_rate_by_drift,
    fit_fragility,
    probability,
)


def test_cornell_closed_form():
    assert cornell_rate(2e-4, 3, 0.02, 1.1, 0.3, 0.012) == pytest.approx(1.12573e-3, abs=5e-9)
    assert cornell_rate(2e-4, 3, 0.02, 1.1, 0.3, 0.04, 0.25) == pytest.approx(5.32536e-5, abs=5e-11)


@pytest.mark.parametrize("points", [2, 5, 15, 200])
def test_integrals_meet_cornell_on_any_grid(points):
    y, levels = np.geomspace(0.01, 3, points), np.geomspace(0.1, 1, points)
    hazard, demand = HazardCurve(y, 2e-4 * y**-3), DemandModel(levels, 0.02 * levels**1.1, 0.3)
    assert demand_hazard(hazard, demand, [0.012]) == pytest.approx([1.12573e-3], abs=5e-9)
    rate = failure_rate_by_drift(hazard, demand, Lognormal(0.04, 0.25))
    assert rate.value == pytest.approx(5.32536e-5, abs=5e-11)


def test_published_probabilities_in_fifty_years():
    assert round(100 * probability(0.0205, 50)) == 64
    assert round(100 * probability(0.000329, 50), 1) == 1.6


def test_maximum_likelihood_fragility():
    fit = fit_fragility([0.2, 0.3, 0.4, 0.6, 0.7, 0.8, 0.9, 1.0], [40] * 8, [0, 0, 0, 4, 6, 13, 12, 16])
    assert (fit.median, fit.dispersion) == pytest.approx((1.0761, 0.4292), abs=5e-5)


@pytest.mark.parametrize(
    ("factor", "r", "uncertainty", "expected"),
    [
        (1.00, 3, 0.2, 0.6179),
        (1.47, 3, 0.2, 0.9870),
        (1.00, 4, 0.3, 0.7257),
        (0.45, 4, 0.3, 0.0196),
        (1.44, 4, 0.3, 0.9653),
        (1.34, 4, 0.1414, 0.9907),
    ],
)
def test_confidence_levels(factor, r, uncertainty, expected):
    assert confidence(factor, r, 1, uncertainty) == pytest.approx(expected, abs=5e-5)
