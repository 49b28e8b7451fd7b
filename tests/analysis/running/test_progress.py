import io
import sys

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from quakesheet.analysis.running import Progress, ProgressBar
from quakesheet.analysis.running.forecast import Forecast
from quakesheet.analysis.running.ordering import starting_order
from toy_jobs import STAGE


def work_through(forecast, tasks, jobs=10, measured=None):
    for task in tasks:
        for _ in range(jobs):
            if measured is not None:
                forecast.timed(1.0, measured)
            forecast.answered(task, 1.0)
        forecast.finished(task)


def test_time_left_follows_the_pace_and_ignores_cache_hits():
    forecast = Forecast([10.0] * 100)
    work_through(forecast, range(10), measured=3.0)
    work_through(forecast, range(10, 60))
    assert forecast.fraction() == pytest.approx(0.6)
    assert forecast.seconds_left(4, 0.0) == pytest.approx(400 * 3.0 / 4)


def test_time_left_is_not_fooled_by_compiling():
    forecast = Forecast([10.0] * 100)
    forecast.timed(1.0, 1000.0)
    work_through(forecast, range(10), measured=1.0)
    assert forecast.seconds_left(1, 0.0) == pytest.approx(900, rel=0.05)


def test_time_left_learns_that_chains_are_longer_than_promised():
    forecast = Forecast([10.0] * 100)
    work_through(forecast, range(50), jobs=20, measured=1.0)
    assert forecast.seconds_left(1, 0.0) == pytest.approx(50 * 20, rel=0.02)


def test_the_last_chain_cannot_be_shared_among_workers():
    forecast = Forecast([100.0, 1.0])
    forecast.answered(0, 10.0)
    assert forecast.seconds_left(8, 5.0) == pytest.approx(85)


@settings(derandomize=True, database=None, deadline=None)
@given(st.lists(st.floats(0, 1e4), max_size=40), st.integers(1, 8))
def test_every_task_starts_once(seconds, at_once):
    assert sorted(starting_order(seconds, lambda: at_once)) == list(range(len(seconds)))


def test_a_long_task_goes_ahead_only_as_far_as_it_must():
    order = list(starting_order([1.0] * 100 + [10.0], lambda: 2))
    assert order == [*range(70), 100, *range(70, 100)]


def test_without_a_terminal_progress_is_an_occasional_line(capsys):
    with ProgressBar("es") as bar:
        for step in range(10, 101):
            bar(Progress(STAGE, step / 100, step, 4000.0))
    assert capsys.readouterr() == (
        "",
        "Historias: 10 %, 10 análisis, tiempo restante: 1 h 7 min\nHistorias: 100 %, 100 análisis\n",
    )


def test_a_terminal_gets_a_bar(monkeypatch):
    class Terminal(io.StringIO):
        def isatty(self):
            return True

    monkeypatch.setattr(sys, "stderr", terminal := Terminal())
    with ProgressBar("en") as bar:
        bar(Progress(STAGE, 0.5, 7, 120.0))
    last = terminal.getvalue().split("\r")[-1]
    assert last.startswith("Histories:  50 % |")
    assert last.rstrip(" ").endswith("7 analyses, about 2 min left\n")


def test_no_standard_error_is_needed(monkeypatch, capsys):
    monkeypatch.setattr(sys, "stderr", None)
    with ProgressBar("en") as bar:
        bar(Progress(STAGE, 0.5, 7, None))
    assert capsys.readouterr().out == ""
