"""Jobs that behave, and misbehave, like analyses. Worker processes import them from here."""

import ctypes
import os
import sys
import time
from dataclasses import dataclass
from pathlib import Path

import psutil

from quakesheet.analysis.running import JobFailed, Task
from quakesheet.text import Text

STAGE = Text("Histories", "Historias")
_leaked = []


@dataclass(frozen=True)
class Call:
    """Runs `action(*arguments)`. The key is their text, so equal calls are one job."""

    action: object
    arguments: tuple = ()
    seconds: float = 0.01

    @property
    def key(self):
        return f"{self.action.__name__}{self.arguments!r}"

    def run(self):
        return self.action(*self.arguments)


def call(action, *arguments, seconds=0.01):
    return Call(action, arguments, seconds)


def note(log):
    """Record that this process ran the job, and return how many times it has been run."""
    with Path(log).open("a", encoding="ascii") as file:
        file.write(f"{os.getpid()}\n")
    return len(pids(log))


def pids(log):
    return [int(pid) for pid in Path(log).read_text(encoding="ascii").split()] if Path(log).exists() else []


def collatz(n, log=None, pause=0.0):
    if log:
        note(log)
    time.sleep(pause)
    return {"next": 3 * n + 1 if n % 2 else n // 2}


def echo(value):
    return {"value": value}


def whoami(tag=None):
    return {"pid": os.getpid(), "path": sys.path, "threads": os.environ["OMP_NUM_THREADS"]}


def crash(log, times, how="exit"):
    os.write(1, b"chatter\n" * 20_000)
    if note(log) > times:
        return {"survived": True}
    os.write(2, b"WARNING the last words \xff\n")
    if how == "sys.exit":
        sys.exit(0)
    os._exit(7)


def hang(log, times=99):
    """Blocks in C with the interpreter lock held, as OpenSees does."""
    if note(log) <= times:
        if sys.platform == "win32":
            ctypes.PyDLL("kernel32").Sleep(60_000)
        else:
            ctypes.PyDLL(None).sleep(60)
    return {"survived": True}


def leak(megabytes, tag):
    _leaked.append(b"x" * (megabytes * 2**20))
    return {"pid": os.getpid()}


def fail(error):
    raise error


def fail_unpicklably():
    raise ValueError("beyond pickle", lambda: None)


def chain(start, log=None, pause=0.0):
    """The task that returns the Collatz path from `start`. Paths merge, so tasks share jobs."""

    def steps():
        path = [start]
        while path[-1] != 1:
            path.append((yield call(collatz, path[-1], log, pause))["next"])
        return path

    return Task(steps(), 0.15)


def collatz_path(n):
    return [1] if n == 1 else [n, *collatz_path(3 * n + 1 if n % 2 else n // 2)]


def forgiving(job):
    """The task that returns the job's answer, or the message of its failure."""

    def steps():
        try:
            return (yield job)
        except JobFailed as failure:
            return str(failure)

    return Task(steps(), job.seconds)


def wait_until(condition, seconds=30):
    deadline = time.monotonic() + seconds
    while not condition():
        assert time.monotonic() < deadline, "waited in vain"
        time.sleep(0.02)


def gone(pid):
    try:
        return psutil.Process(pid).status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True
