"""A real cluster on the loopback interface, with a copy of the engine of its own."""

import json
import os
import shutil
import socket
import subprocess
import sys
from contextlib import suppress
from pathlib import Path

import psutil
import pytest

import quakesheet
import toy_jobs
from quakesheet.analysis.running import Runner, RunOptions, address, cluster, remote, single
from quakesheet.errors import AnalysisError, InputError
from toy_jobs import STAGE, call, chain, collatz_path, crash, fail, forgiving, gone, hang, pids, wait_until

pytest.importorskip("distributed")


class Cluster:
    def __init__(self, folder):
        self.folder = folder
        self.processes = []
        unwanted = shutil.ignore_patterns("__pycache__")
        shutil.copytree(Path(quakesheet.__file__).parent, folder / "code" / "quakesheet", ignore=unwanted)
        shutil.copy(toy_jobs.__file__, folder / "code")
        file = folder / "scheduler.json"
        loopback = ("--port", "0", "--dashboard-address", "127.0.0.1:0")
        self.scheduler = self.start("scheduler", *loopback, "--scheduler-file", str(file))
        wait_until(lambda: file.exists() and file.read_bytes().rstrip().endswith(b"}"))
        self.address = json.loads(file.read_bytes())["address"]

    def start(self, *arguments):
        process = psutil.Popen(
            [sys.executable, "-m", "dask", *arguments, "--host", "127.0.0.1", "--no-dashboard"],
            cwd=self.folder,
            env=os.environ | {"PYTHONPATH": str(self.folder / "code"), "DASK_TEMPORARY_DIRECTORY": "."},
            stdout=subprocess.DEVNULL,
            stderr=subprocess.DEVNULL,
        )
        self.processes.append(process)
        return process

    def add_worker(self, *arguments):
        return self.start("worker", self.address, "--dashboard-address", "127.0.0.1:0", *arguments)

    def run(self, tasks, **options):
        with Runner(RunOptions(**{"scheduler": self.address, "cache": False} | options)) as runner:
            return runner.run(tasks, STAGE)

    def close(self):
        for process in self.processes:
            with suppress(psutil.NoSuchProcess):
                for member in [process, *process.children(recursive=True)]:
                    with suppress(psutil.NoSuchProcess):
                        member.kill()
            process.wait()


@pytest.fixture(scope="module")
def working(tmp_path_factory):
    with pytest.MonkeyPatch.context() as patch:
        # The engine may have been edited since it was imported.
        patch.setattr(remote, "IDENTITY", remote._identify())
        working = Cluster(tmp_path_factory.mktemp("cluster"))
        try:
            working.add_worker("--nthreads", "2")
            yield working
        finally:
            working.close()


@pytest.fixture
def empty(tmp_path):
    empty = Cluster(tmp_path)
    yield empty
    empty.close()


@pytest.mark.slow
def test_answers_come_from_the_clusters_child_processes_and_are_cached_here(working, tmp_path):
    log, starts = str(tmp_path / "log"), range(1, 20)
    expected = [collatz_path(n) for n in starts]
    assert working.run([chain(n, log) for n in starts], cache=tmp_path) == expected
    assert len(set(pids(log))) == 2
    wait_until(lambda: all(gone(pid) for pid in set(pids(log))))
    with Runner(RunOptions(cache=tmp_path)) as runner:
        assert runner.run([chain(n, log) for n in starts], STAGE) == expected
        assert runner.effort.computed == 0


@pytest.mark.slow
def test_crashes_and_exceptions_are_as_on_one_machine(working, tmp_path):
    tasks = [forgiving(call(crash, str(tmp_path / str(times)), times)) for times in (1, 9)]
    survivor, message = working.run(tasks)
    assert survivor == {"survived": True}
    assert "the last words" in message
    with pytest.raises(InputError, match="Histories"):
        working.run([single(call(fail, InputError(STAGE)))])


@pytest.mark.slow
def test_stopping_a_run_kills_its_jobs_on_the_cluster(working, tmp_path):
    log = str(tmp_path / "log")

    def progress(_):
        if pids(log):
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        working.run([single(call(hang, log))], progress=progress)
    wait_until(lambda: gone(pids(log)[0]))
    assert working.run([chain(2)]) == [[2, 1]]
    assert len(pids(log)) == 1


@pytest.mark.slow
def test_a_worker_killed_midway_costs_nothing_but_time(working, tmp_path):
    log, killed = str(tmp_path / "log"), []

    def progress(_):
        if pids(log) and not killed:
            killed.append(psutil.Process(pids(log)[0]).parent())
            killed[0].kill()

    tasks = [single(call(hang, log, 1)), *(chain(n, pause=0.02) for n in range(1, 10))]
    assert working.run(tasks, progress=progress) == [{"survived": True}, *map(collatz_path, range(1, 10))]
    assert len(pids(log)) == 2
    assert gone(pids(log)[0])


@pytest.mark.slow
@pytest.mark.parametrize("joined_late", [False, True])
def test_another_version_is_refused(working, monkeypatch, joined_late):
    async def unchecked(*_):
        pass

    if joined_late:
        monkeypatch.setattr(cluster.ClusterPool, "_check_installation", unchecked)
    monkeypatch.setattr(remote, "IDENTITY", "0.0.1 (00000000)")
    with pytest.raises(InputError, match=r"this computer runs 0\.0\.1"):
        working.run([chain(2)])


@pytest.mark.slow
def test_a_cluster_without_workers_or_without_quakesheet(empty, monkeypatch):
    with monkeypatch.context() as patch, pytest.raises(InputError, match="no workers"):
        patch.setattr(cluster, "WORKER_WAIT", 0.5)
        empty.run([chain(2)])

    (empty.folder / "code" / "quakesheet" / "__init__.py").write_bytes(b"raise ImportError")
    empty.add_worker("--nthreads", "1", "--no-nanny")
    with pytest.raises(InputError, match="not installed at"):
        empty.run([chain(2)])


@pytest.mark.slow
def test_losing_the_scheduler_ends_the_run_in_words(working, tmp_path, monkeypatch):
    """Last of those that use the working cluster, since it destroys it."""
    monkeypatch.setattr(cluster, "CONNECT_WAIT", 2.0)
    log = str(tmp_path / "log")

    def progress(_):
        if pids(log):
            working.scheduler.kill()

    with pytest.raises(AnalysisError, match="failed during the run"):
        working.run([single(call(hang, log))], progress=progress)


def test_an_address_where_nothing_listens(monkeypatch):
    monkeypatch.setattr(cluster, "CONNECT_WAIT", 0.5)
    with socket.socket() as unused:
        unused.bind(("127.0.0.1", 0))
        options = RunOptions(scheduler=f"127.0.0.1:{unused.getsockname()[1]}", cache=False)
        with Runner(options) as runner, pytest.raises(InputError, match="No Dask scheduler answers"):
            runner.run([chain(2)], STAGE)


@pytest.mark.parametrize("typed", ["", "host", "http://host:8787", "tcp://host:99999", "tcp://:1", "a b:1"])
def test_a_bad_address_is_refused_before_any_analysis(typed):
    with pytest.raises(InputError, match="not a scheduler's address"):
        Runner(RunOptions(scheduler=typed))


def test_an_address_is_taken_as_people_paste_it():
    assert address.scheduler_address(" TCP://Node-1:8786/ ") == "tcp://node-1:8786"
    assert address.scheduler_address("[::1]:8786") == "tcp://[::1]:8786"


def test_a_missing_dask_is_named(monkeypatch):
    monkeypatch.setitem(sys.modules, "distributed", None)
    with pytest.raises(InputError, match=r"uv pip install --python .*dask"):
        Runner(RunOptions(scheduler="127.0.0.1:1"))
