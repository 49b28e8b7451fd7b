import os
import signal
import subprocess
import sys
from contextlib import contextmanager
from pathlib import Path

import psutil
import pytest

import toy_jobs
from quakesheet.analysis.running import JobFailed, Runner, RunOptions, default_workers, single, worker
from quakesheet.errors import AnalysisError
from toy_jobs import STAGE, call, chain, crash, forgiving, gone, hang, leak, pids, wait_until

PREAMBLE = f"""
import sys
sys.path.append({str(Path(toy_jobs.__file__).parent)!r})
from toy_jobs import *
from quakesheet.analysis.running import *
"""


@pytest.fixture
def runner(tmp_path):
    with Runner(RunOptions(jobs=1, cache=tmp_path / "cache")) as runner:
        yield runner


@contextmanager
def python(*arguments, **options):
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "encoding": "utf-8"}
    with subprocess.Popen([sys.executable, *arguments], **pipes, **options) as process:
        try:
            yield process
        finally:
            process.kill()


@pytest.mark.slow
@pytest.mark.parametrize("how", ["exit", "sys.exit"])
def test_a_crashed_job_is_retried_in_silence(runner, tmp_path, capfd, how):
    log = str(tmp_path / "log")
    assert runner.run([single(call(crash, log, 2, how)), chain(2)], STAGE) == [{"survived": True}, [2, 1]]
    assert len(set(pids(log))) == 3
    assert capfd.readouterr() == ("", "")


def test_a_job_that_always_crashes_fails_in_each_of_its_tasks_and_is_not_cached(runner, tmp_path):
    log = str(tmp_path / "log")
    job = call(crash, log, 3)
    *messages, path = runner.run([forgiving(job), forgiving(job), chain(2)], STAGE)
    assert all("status 7" in text and "the last words" in text and len(text) < 2500 for text in messages)
    assert (path, len(pids(log))) == ([2, 1], 3)
    assert runner.run([single(job)], STAGE) == [{"survived": True}]


@pytest.mark.slow
def test_a_hung_job_is_retried_and_then_fails(runner, tmp_path, monkeypatch):
    monkeypatch.setattr(worker, "WATCH_TICK", 0.05)
    monkeypatch.setattr(worker, "PATIENCE_FLOOR", 0.2)
    assert runner.run([single(call(hang, str(tmp_path / "once"), 1))], STAGE) == [{"survived": True}]
    log = str(tmp_path / "always")
    with pytest.raises(JobFailed, match="hung"):
        runner.run([single(call(hang, log))], STAGE)
    assert all(gone(pid) for pid in pids(log))


def test_a_worker_is_replaced_when_it_has_grown(runner, monkeypatch):
    monkeypatch.setattr(worker, "MEMORY_LIMIT", 250 * 2**20)
    tasks = [single(call(leak, megabytes, tag)) for tag, megabytes in enumerate([1, 250, 1])]
    first, second, third = (answer["pid"] for answer in runner.run(tasks, STAGE))
    assert first == second != third
    assert gone(first)


def test_workers_that_cannot_start_stop_the_run_instead_of_failing_every_job(runner, monkeypatch):
    monkeypatch.setattr(worker, "WORKER", "import no_such_module")
    with pytest.raises(AnalysisError, match=r"(?s)could not start.*no_such_module"):
        runner.run([forgiving(call(leak, 0, 0))], STAGE)


def test_what_python_prints_as_it_starts_is_harmless(runner, monkeypatch):
    monkeypatch.setattr(worker, "WORKER", "print('a banner\\nunended', end=''); " + worker.WORKER)
    assert runner.run([chain(2)], STAGE) == [[2, 1]]


def test_an_unguarded_script_runs_once_and_its_folder_is_not_trusted(tmp_path):
    script = """
Path("psutil.py").write_text("raise SystemExit('planted')")
sys.path += ["", ".", os.getcwd()]
with Runner(RunOptions(cache=False)) as runner:
    (answer,) = runner.run([single(call(whoami))], STAGE)
print(answer["threads"], {"", ".", os.getcwd()} & set(answer["path"]))
"""
    (tmp_path / "script.py").write_text(PREAMBLE + script, encoding="utf-8")
    with python("script.py", cwd=tmp_path, env=os.environ | {"PYTHONPATH": "."}) as process:
        assert process.communicate() == ("1 set()\n", "")


def test_a_killed_run_leaves_no_process_and_resumes_without_workers_or_dask(tmp_path):
    log, environment = str(tmp_path / "log"), os.environ | {"QUAKESHEET_CACHE": str(tmp_path)}
    killed = f"""
with Runner(RunOptions(jobs=2)) as runner:
    runner.run([chain(7)], STAGE)
    runner.run([single(call(hang, {log!r}, times)) for times in (8, 9)], STAGE)
"""
    with python("-c", PREAMBLE + killed, env=environment) as process:
        wait_until(lambda: len(pids(log)) == 2)
        family = [child.pid for child in psutil.Process(process.pid).children(recursive=True)]
    assert set(pids(log)) < set(family)
    wait_until(lambda: all(gone(pid) for pid in family))

    resumed = """
for scheduler in (None, "127.0.0.1:1"):
    with Runner(RunOptions(scheduler=scheduler)) as runner:
        runner.run([chain(7)], STAGE)
        print(runner.effort.reused, psutil.Process().children(), {"dask", "distributed"} & set(sys.modules))
"""
    with python("-c", PREAMBLE + resumed, env=environment) as process:
        assert process.communicate() == ("16 [] set()\n" * 2, "")


@pytest.mark.skipif(sys.platform == "win32", reason="signals a process group")
def test_ctrl_c_stops_everything(tmp_path):
    log = str(tmp_path / "log")
    script = f"""
import signal
signal.signal(signal.SIGINT, signal.default_int_handler)
with Runner(RunOptions(cache=False)) as runner:
    runner.run([single(call(hang, {log!r}))], STAGE)
"""
    with python("-c", PREAMBLE + script, start_new_session=True) as process:
        wait_until(lambda: pids(log))
        family = [child.pid for child in psutil.Process(process.pid).children()]
        os.killpg(process.pid, signal.SIGINT)
        assert process.communicate(timeout=30)[1].count("KeyboardInterrupt") == 1
    assert all(gone(pid) for pid in family)
    assert len(pids(log)) == 1


@pytest.mark.skipif(sys.platform != "linux", reason="sets the affinity")
def test_only_the_cores_allowed_are_used():
    allowed = os.sched_getaffinity(0)
    os.sched_setaffinity(0, {min(allowed)})
    try:
        assert default_workers() == 1
    finally:
        os.sched_setaffinity(0, allowed)
