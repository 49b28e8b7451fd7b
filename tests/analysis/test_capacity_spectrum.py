"""The capacity spectrum method against cases worked by hand."""

import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import frames
from quakesheet.analysis.capacity_spectrum import (
    CapacitySpectrum,
    damping_reduction,
    equivalent_oscillator,
    find_performance_point,
)
from quakesheet.analysis.pushover import find_modes, push_over
from quakesheet.units import G

YIELD = 0.2 * G / (2 * math.pi) ** 2
"""The displacement at 0.2 g with a period of 1 s."""


def bilinear(last=10.0, hardening=0.0):
    return CapacitySpectrum(
        YIELD * np.array([0, 0.5, 1, last]), 0.2 * np.array([0, 0.5, 1, 1 + hardening * (last - 1)])
    )


@pytest.mark.parametrize(
    ("ductility", "lengthening", "damping"),
    [(1, 1, 0.05), (2, 1.162, 0.088), (3, 1.496, 0.158), (5, 1.8, 0.2028), (8, 2.1752, 0.2059)],
)
def test_equivalent_period_and_damping(ductility, lengthening, damping):
    assert equivalent_oscillator(ductility, 0.05) == pytest.approx((lengthening, damping), abs=1e-4)


def test_the_reduction_for_damping():
    assert [damping_reduction(each) for each in (0.05, 0.2)] == pytest.approx([1.0024, 1.5359], abs=1e-4)


def test_an_elastic_frame_takes_the_spectrums_own_displacement():
    point = find_performance_point(bilinear(), lambda period: 0.1, 0.05).point
    assert (point.ductility, point.period) == pytest.approx((1, 1))
    assert point.displacement == pytest.approx(YIELD / 2 / 1.0024, rel=1e-4)


# μ = (Sa(Teff) / 0.2) (Teff/T0)² / B. At μ = 3, B = 1.4085 and Teff = 1.496; at μ = 5, 1.5442 and 1.8.
@pytest.mark.parametrize("hardening", [0.0, 0.1, -0.02])
@pytest.mark.parametrize(("ductility", "at_one_second"), [(3, 0.56490), (5, 0.85789)])
def test_a_spectrum_of_constant_velocity(ductility, at_one_second, hardening):
    found = find_performance_point(bilinear(hardening=hardening), lambda period: at_one_second / period, 0.05)
    assert found.point.displacement == pytest.approx(ductility * YIELD, rel=1e-3)
    assert found.point.acceleration == pytest.approx(0.2 * (1 + hardening * (ductility - 1)), rel=1e-3)
    assert not found.several


def test_no_intersection_differs_from_a_spectrum_that_ends():
    weak = find_performance_point(bilinear(last=2.5), lambda period: 0.5649 / period, 0.05)
    short = find_performance_point(bilinear(), lambda period: 0.5649 if period < 1.2 else math.nan, 0.05)
    assert (weak.outcome, weak.point) == ("none", None)
    assert (short.outcome, short.point) == ("short_spectrum", None)


def test_of_several_points_the_farthest_is_given():
    found = find_performance_point(
        bilinear(), lambda period: 0.25 if period < 1.1 else 0.85789 / period, 0.05
    )
    assert found.several and found.point.ductility == pytest.approx(5, rel=1e-3)


def test_the_two_lines_enclose_the_curves_area():
    # The area is 0.5 + 1.25 + 3 = 4.75, and (dy + 1.5 (4 − dy) + 3 dy) / 2 equals it at dy = 1.4.
    curve = CapacitySpectrum(np.array([0, 1, 2, 4.0]), np.array([0, 1, 1.5, 1.5]))
    assert curve.ductility(4) == pytest.approx(4 / 1.4)


@settings(max_examples=15, derandomize=True, deadline=None)
@given(st.floats(0.05, 1.0), st.floats(1.01, 1.3))
def test_a_stronger_earthquake_never_moves_the_point_back(level, growth):
    low, high = (
        find_performance_point(bilinear(30), lambda period, a=a: a / period, 0.05).point.displacement
        for a in (level, level * growth)
    )
    assert high >= low * (1 - 1e-9)


def test_a_frames_capacity_spectrum_starts_at_its_first_period():
    modes = frames.drive(find_modes(frames.model(3)))
    pushover = frames.drive(push_over(frames.model(3), modes))
    capacity = CapacitySpectrum.of(pushover, modes)
    assert capacity.period == pytest.approx(modes.periods[0], rel=1e-3)
    assert capacity.accelerations[-1] == pytest.approx(0.8 * capacity.accelerations.max())
