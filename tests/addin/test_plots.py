"""Curves that are longer than their charts have room for."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from quakesheet.text import Text
from quakesheet_addin.layout import Axis, Chart, Charts, Dialect, Findings, Layout, Series, Sheet
from quakesheet_addin.trip.plots import plots_of

WORD = Text("word", "palabra")


def drawn(curves, style="line", points=60):
    chart = Chart(WORD, Axis(WORD), Axis(WORD), (Series("curves", WORD, style, points=points),))
    layout = Layout("test", WORD, WORD, (), (Sheet(WORD, WORD, "result", (Charts((chart,)),)),))
    plots, left_off = plots_of(Findings(curves={"curves": curves}), layout, Dialect())
    return plots["curves"], [text.en for _, text in left_off]


@given(seed=st.integers(0, 10**6), length=st.integers(1, 3000), room=st.integers(6, 200))
def test_a_thinned_line_keeps_its_ends_and_peaks_in_order(seed, length, room):
    values = np.random.default_rng(seed).normal(size=length)
    points, notes = drawn([(range(length), values)], points=room)
    xs, ys = np.array(points).T
    assert len(points) == min(length, room) and not notes
    assert (xs[0], xs[-1], ys.min(), ys.max()) == (0, length - 1, values.min(), values.max())
    assert np.all(np.diff(xs) > 0) and np.array_equal(ys, values[xs.astype(int)])


def test_corners_are_kept():
    xs = np.arange(1001.0)
    ys = np.interp(xs, [0, 37, 411, 850, 1000], [0, 5, 6, 2, 1.9])
    assert np.interp(xs, *np.array(drawn([(xs, ys)], points=6)[0]).T) == pytest.approx(ys)


def test_curves_of_unequal_length_are_whole_if_they_fit():
    assert len(drawn([(range(50), range(50)), (range(9), range(9))])[0]) == 60


def test_what_a_chart_leaves_off_is_said():
    points, (note,) = drawn([(range(500), range(500))] * 30)
    assert len(points) <= 60 and points.count([499, 499]) == 20 and "20 of 30 curves" in note
    assert "60 of 500 points" in drawn([(range(500), range(500))], "dots")[1][0]
