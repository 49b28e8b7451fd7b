"""One worker process as its parent sees it: started on demand, and replaced when it fails or grows."""

import os
import pickle
import subprocess
import sys
import threading
from contextlib import suppress
from typing import IO, cast

from quakesheet.analysis.running.launching import WORKER, Guardian, launch
from quakesheet.analysis.running.messages import READY, Answered, Lost, Order, Outcome, Raised, receive, send
from quakesheet.errors import AnalysisError
from quakesheet.text import Text

TRIES = 3
MEMORY_LIMIT = 400 * 2**20
PATIENCE_FLOOR = 300.0
"""Seconds that any job may take, since it may have to compile the solver first."""
PATIENCE_FACTOR = 20.0
WATCH_TICK = 1.0
_START_PATIENCE = 120.0
_TAIL_BYTES = 2000


def patience(expected_seconds: float) -> float:
    return PATIENCE_FLOOR + PATIENCE_FACTOR * expected_seconds


class Worker:
    """Runs orders one at a time, for one thread. Any thread may `stop` it."""

    def __init__(self, guardian: Guardian) -> None:
        self._guardian = guardian
        self._lock = threading.Lock()
        self._process: _Process | None = None
        self._stopped = False

    def run(self, order: Order) -> Outcome:
        started, reason = False, "stopped"
        for attempt in range(1, TRIES + 1):
            try:
                process = self._running()
            except OSError as error:
                reason = str(error)
                continue
            if process is None:
                return Lost("The run was stopped.")
            try:
                # Each try waits longer, in case the machine is only slow.
                outcome, memory = process.ask(order.job, attempt * order.patience)
            except (EOFError, OSError):
                started |= process.ready
                reason = process.post_mortem()
                self.retire()
                continue
            if memory > MEMORY_LIMIT:
                self.retire()
            return outcome
        if started:
            return Lost(f"The analysis failed {TRIES} times. The last time, {reason}")
        return Raised.of(_cannot_start(reason))

    def stop(self) -> None:
        """Kill the process, even in the middle of a job, and start no other."""
        with self._lock:
            self._stopped = True
            if self._process is not None:
                self._process.kill()

    def retire(self) -> None:
        """End the process and free what it held. Not while another thread is in `run`."""
        with self._lock:
            process, self._process = self._process, None
        if process is not None:
            process.close()
            self._guardian.forget(process.pid)

    def _running(self) -> "_Process | None":
        with self._lock:
            if self._stopped:
                return None
            if self._process is None:
                self._process = _Process()
                self._guardian.watch(self._process.pid)
            return self._process


class _Process:
    def __init__(self) -> None:
        self._popen = launch(WORKER, subprocess.PIPE)
        self.pid = self._popen.pid
        self.ready = False
        self._orders = cast(IO[bytes], self._popen.stdin)
        self._outcomes = cast(IO[bytes], self._popen.stdout)
        self._output = cast(IO[bytes], self._popen.stderr)
        _widen(self._orders)
        self._tail = b""
        self._hung = False
        self._watched: tuple[object, float] | None = None
        self._closed = threading.Event()
        self._listener = threading.Thread(target=self._listen, name="quakesheet-output", daemon=True)
        self._listener.start()
        threading.Thread(target=self._watch, name="quakesheet-watch", daemon=True).start()

    def ask(self, job: bytes, patience: float) -> tuple[Answered | Raised, int]:
        """The job's outcome, and the bytes of memory that the process holds after it."""
        self._watched = (object(), _START_PATIENCE)
        try:
            while not self.ready:
                # Whatever Python printed as it started comes first.
                line = self._outcomes.readline()
                if not line:
                    raise EOFError
                self.ready = line.endswith(READY)
            self._watched = (object(), patience)
            send(self._orders, job)
            return pickle.loads(receive(self._outcomes))
        finally:
            self._watched = None

    def kill(self) -> None:
        self._popen.kill()

    def post_mortem(self) -> str:
        with suppress(subprocess.TimeoutExpired):
            self._popen.wait(1)
        self.close()
        cause = "hung" if self._hung else f"ended with status {self._popen.returncode}"
        tail = self._tail.decode("utf-8", "replace").strip()
        return f"its worker {cause}." + (f" Its last output:\n{tail}" if tail else "")

    def close(self) -> None:
        self._closed.set()
        self.kill()
        self._popen.wait()
        self._listener.join(1)
        for pipe in (self._orders, self._outcomes):
            with suppress(OSError):
                pipe.close()

    def _listen(self) -> None:
        with self._output, suppress(OSError):
            while chunk := os.read(self._output.fileno(), 2**16):
                self._tail = (self._tail + chunk)[-_TAIL_BYTES:]

    def _watch(self) -> None:
        """Counts ticks instead of reading a clock, so that a night with the lid closed counts as one."""
        seen, waited = None, 0.0
        while not self._closed.wait(WATCH_TICK):
            watched = self._watched
            waited = waited + WATCH_TICK if watched is seen else 0.0
            seen = watched
            if watched is not None and waited > watched[1]:
                self._hung = True
                self.kill()


def _widen(pipe: IO[bytes]) -> None:
    """Let a whole job through in one write, where the system allows it."""
    if sys.platform == "linux":
        import fcntl

        with suppress(OSError):
            fcntl.fcntl(pipe, fcntl.F_SETPIPE_SZ, 2**19)


def _cannot_start(reason: str) -> AnalysisError:
    return AnalysisError(
        Text(
            "The processes that run the analyses could not start. Run `quakesheet doctor`, and check that "
            f"no antivirus blocks {sys.executable}. Detail: {reason}",
            "No se pudieron iniciar los procesos que hacen los análisis. Ejecute `quakesheet doctor` y "
            f"revise que ningún antivirus bloquee {sys.executable}. Detalle: {reason}",
        )
    )
