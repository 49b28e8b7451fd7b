"""The worker processes of this machine."""

import math
import os
import sys
import threading
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from queue import SimpleQueue
from typing import Protocol

from quakesheet.analysis.running.launching import Guardian
from quakesheet.analysis.running.messages import Order, Outcome, Raised
from quakesheet.analysis.running.worker import Worker

Deliver = Callable[[str, Outcome], None]
"""Takes a job's key and its outcome, from any thread."""

_CPU_QUOTA = Path("/sys/fs/cgroup/cpu.max")


class Pool(Protocol):
    """Somewhere to run orders. Each one's outcome is delivered once."""

    @property
    def workers(self) -> int: ...

    def submit(self, order: Order) -> None: ...

    def check(self) -> None:
        """Raise if the orders in hand can no longer be expected to finish."""

    def close(self) -> None:
        """Abandon every order at once."""


def default_workers() -> int:
    """The cores that this process may use, within its affinity and a container's quota."""
    cores = os.cpu_count() or 1
    if sys.platform == "linux":
        cores = len(os.sched_getaffinity(0))
        with suppress(OSError, ValueError):
            quota, period = _CPU_QUOTA.read_text(encoding="ascii").split()
            cores = min(cores, math.ceil(int(quota) / int(period)))
    elif sys.platform == "win32":
        import psutil

        with suppress(psutil.Error, OSError):
            cores = len(psutil.Process().cpu_affinity()) or cores
    return max(cores, 1)


class LocalPool:
    """A thread feeds each worker from one queue, so no worker waits for the runner's own thread.

    Threads, because Windows cannot wait on several pipes. Workers start only as orders outnumber them.
    """

    def __init__(self, workers: int, deliver: Deliver) -> None:
        self.workers = workers
        self._deliver = deliver
        self._orders: SimpleQueue[Order | None] = SimpleQueue()
        self._unfinished: set[str] = set()
        self._guardian = Guardian()
        self._lanes: list[tuple[Worker, threading.Thread]] = []

    def submit(self, order: Order) -> None:
        self._unfinished.add(order.key)
        if len(self._lanes) < min(self.workers, len(self._unfinished)):
            worker = Worker(self._guardian)
            thread = threading.Thread(target=self._feed, args=(worker,), name="quakesheet-feed", daemon=True)
            self._lanes.append((worker, thread))
            thread.start()
        self._orders.put(order)

    def check(self) -> None:
        """Each worker is watched on its own, so there is nothing to check here."""

    def close(self) -> None:
        for worker, _ in self._lanes:
            worker.stop()
            self._orders.put(None)
        for _, thread in self._lanes:
            if thread.is_alive():
                thread.join()
        self._guardian.close()

    def _feed(self, worker: Worker) -> None:
        while (order := self._orders.get()) is not None:
            try:
                outcome = worker.run(order)
            except Exception as error:
                outcome = Raised.of(error)
            self._unfinished.discard(order.key)
            self._deliver(order.key, outcome)
        worker.retire()
