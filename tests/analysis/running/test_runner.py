import math
import pickle
import threading

import numpy as np
import psutil
import pytest

from quakesheet.analysis.running import Runner, RunOptions, Task, single
from quakesheet.analysis.running.messages import pack
from quakesheet.errors import AnalysisError, InputError, Problem
from quakesheet.text import Text
from toy_jobs import (
    STAGE,
    call,
    chain,
    collatz,
    collatz_path,
    echo,
    fail,
    fail_unpicklably,
    gone,
    hang,
    pids,
    wait_until,
    whoami,
)


def run(tasks, **options):
    with Runner(RunOptions(**{"jobs": 2, "cache": False} | options)) as runner:
        return runner.run(tasks, STAGE), runner.effort


@pytest.mark.parametrize("jobs", [1, 3])
def test_results_keep_their_order_and_each_job_runs_once(tmp_path, jobs):
    log, starts = str(tmp_path / "log"), [*range(1, 30), 27, 27]
    results, effort = run([chain(n, log) for n in starts], jobs=jobs)
    paths = [collatz_path(n) for n in starts]
    assert results == paths
    assert effort.computed == len(pids(log)) == len({n for path in paths for n in path[:-1]})
    assert effort.computed + effort.reused == sum(len(path) - 1 for path in paths)
    assert len(set(pids(log))) == jobs
    assert all(gone(pid) for pid in set(pids(log)))


def test_workers_and_answers_are_kept_between_stages():
    with Runner(RunOptions(jobs=4, cache=False)) as runner:
        assert runner.run([], STAGE) == []
        answers = [runner.run([single(call(whoami, tag))], STAGE)[0] for tag in (1, 2, 1)]
        assert len({answer["pid"] for answer in answers}) == 1
        assert (runner.effort.computed, runner.effort.reused, runner.workers) == (2, 1, 4)


def test_an_answer_is_the_same_computed_shared_or_cached(tmp_path):
    value = (math.inf, math.nan, -0.0, 0.1 + 0.2, np.int64(3), np.array([1.5]), np.True_, {1: "ñ"}, None)
    computed, _ = run([single(call(echo, value)) for _ in range(2)], cache=tmp_path)
    cached, effort = run([single(call(echo, value))], cache=tmp_path)
    expected = "{'value': [inf, nan, -0.0, 0.30000000000000004, 3, [1.5], True, {'1': 'ñ'}, None]}"
    assert [repr(answer) for answer in computed + cached] == [expected] * 3
    assert computed[0]["value"] is not computed[1]["value"]
    assert (effort.computed, effort.reused) == (0, 1)


def test_large_arrays_of_any_layout_travel_whole():
    square = np.arange(90_000.0).reshape(300, 300)
    arrays = [square, square.T, square[::2], np.frombuffer(square.tobytes()), np.empty(0)]
    for sent, received in zip(arrays, pickle.loads(pack(arrays)), strict=True):
        np.testing.assert_array_equal(received, sent, strict=True)


def test_tasks_start_only_as_workers_need_them():
    under_way, most = set(), []

    def steps(n):
        under_way.add(n)
        most.append(len(under_way))
        yield call(echo, n)
        yield call(echo, -n)
        under_way.remove(n)

    run([Task(steps(n), 1.0) for n in range(1, 100)])
    assert max(most) == 4


def test_a_worker_goes_on_while_a_task_thinks(tmp_path):
    log = str(tmp_path / "log")

    def thinker():
        yield call(collatz, 2, log)
        wait_until(lambda: len(pids(log)) == 2)
        return "done"

    assert run([Task(thinker(), 1), single(call(collatz, 4, log))], jobs=1)[0] == ["done", {"next": 2}]


@pytest.mark.parametrize(
    "error",
    [InputError(Problem(Text("a", "b"), "dt", 3)), AnalysisError(Text("c", "d")), ZeroDivisionError("e")],
)
def test_a_jobs_exception_is_raised_as_itself(error):
    with pytest.raises(type(error)) as raised:
        run([single(call(fail, error))])
    notes = vars(raised.value).pop("__notes__")
    assert (raised.value.args, vars(raised.value)) == (error.args, vars(error))
    assert "toy_jobs.py" in notes[0]


def test_an_exception_that_cannot_travel_keeps_its_words():
    with pytest.raises(RuntimeError, match="beyond pickle"):
        run([single(call(fail_unpicklably))])


def test_an_answer_must_be_json():
    with pytest.raises(TypeError, match="JSON"):
        run([single(call(echo, {1, 2}))])


@pytest.mark.slow
@pytest.mark.parametrize("stop", [KeyboardInterrupt, ValueError])
def test_progress_goes_on_during_a_long_job_and_can_stop_it(tmp_path, stop):
    log, reports = str(tmp_path / "log"), []
    children = set(psutil.Process().children())

    def progress(report):
        if pids(log):
            reports.append(report)
        if len(reports) == 3:
            raise stop

    with Runner(RunOptions(jobs=1, cache=False, progress=progress)) as runner:
        with pytest.raises(stop):
            runner.run([single(call(hang, log, times, seconds=100)) for times in (8, 9)], STAGE)
        assert set(psutil.Process().children()) <= children
        assert not [thread for thread in threading.enumerate() if thread.name == "quakesheet-feed"]
        assert len(pids(log)) == 1
        assert 200 > reports[0].seconds_left > reports[2].seconds_left > 150
        reports.append(None)
        assert runner.run([chain(2)], STAGE) == [[2, 1]]


def test_progress_runs_from_nothing_to_all():
    reports = []
    run([chain(7, pause=0.03)], progress=reports.append)
    fractions = [report.fraction for report in reports]
    assert fractions == sorted(fractions)
    assert (fractions[0], fractions[-1]) == (0, 1)
    assert any(0 < fraction < 1 for fraction in fractions)
    assert (reports[-1].stage, reports[-1].analyses, reports[-1].seconds_left) == (STAGE, 16, 0)


@pytest.mark.parametrize("jobs", [0, -1])
def test_at_least_one_worker_is_needed(jobs):
    with pytest.raises(InputError, match="1 or more"):
        Runner(RunOptions(jobs=jobs))


@pytest.mark.parametrize("done_meanwhile", [False, True])
def test_a_job_sent_ahead_runs_unasked_and_only_once(tmp_path, done_meanwhile):
    log = str(tmp_path / "log")
    ahead = call(collatz, 6, log)
    with Runner(RunOptions(jobs=1, cache=False)) as runner:
        runner.start([ahead, ahead])
        wait_until(lambda: pids(log))
        if done_meanwhile:
            assert runner.run([single(call(echo, 1))], STAGE) == [{"value": 1}]
        assert runner.run([single(ahead)], STAGE) == [{"next": 3}]
        assert (len(pids(log)), runner.effort.computed, runner.effort.reused) == (1, 1 + done_meanwhile, 0)


@pytest.mark.slow
def test_a_stage_does_not_wait_for_jobs_sent_ahead():
    slow = call(collatz, 6, None, 600.0)
    with Runner(RunOptions(jobs=2, cache=False)) as runner:
        runner.start([slow])
        assert runner.run([single(call(echo, n)) for n in range(6)], STAGE) == [
            {"value": n} for n in range(6)
        ]
