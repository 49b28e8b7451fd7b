"""What runs inside a Dask worker. It hands each job to a child process, just as a local run does.

Dask runs tasks in threads, where OpenSees would share its state, leak, or take the whole worker down.
"""

import hashlib
import threading
import time
from collections.abc import Callable
from pathlib import Path

import quakesheet
from quakesheet.analysis.running.launching import Guardian
from quakesheet.analysis.running.messages import Order, Outcome, Raised
from quakesheet.analysis.running.worker import Worker
from quakesheet.errors import InputError
from quakesheet.text import Text

_IDLE_LIMIT = 120.0
_TICK = 0.25


def _identify() -> str:
    """The version and a digest of the source, since copies taken between releases share a number."""
    package = Path(quakesheet.__file__).parent
    digest = hashlib.sha256()
    for name in sorted(path.relative_to(package).as_posix() for path in package.rglob("*.py")):
        digest.update((package / name).read_bytes().replace(b"\r\n", b"\n"))
    return f"{quakesheet.__version__} ({digest.hexdigest()[:8]})"


IDENTITY = _identify()


def other_version(ours: str, theirs: str) -> InputError:
    return InputError(
        Text(
            f"The cluster runs QuakeSheet {theirs} and this computer runs {ours}. Install the same copy "
            "everywhere, and restart the cluster.",
            f"El clúster usa QuakeSheet {theirs} y esta computadora usa {ours}. Instale la misma copia en "
            "todos los equipos y reinicie el clúster.",
        )
    )


def run_order(identity: str, key: str, job: bytes, patience: float) -> Outcome:
    from distributed import Reschedule, get_worker

    # Checked for every job, because workers may join at any time.
    if identity != IDENTITY:
        return Raised.of(other_version(identity, IDENTITY))
    host = get_worker()
    task = host.state.tasks.get(host.get_current_task())
    # Dask cannot interrupt a task. It only marks one that its client has dropped.
    outcome = _children.run(Order(key, job, patience), lambda: getattr(task, "state", "") == "cancelled")
    if outcome is None:
        raise Reschedule
    return outcome


def release() -> None:
    _children.retire_idle(0.0)


class _Children:
    """The child processes of one Dask worker: at most one for each of its threads."""

    def __init__(self) -> None:
        self._lock = threading.Lock()
        self._guardian = Guardian()
        self._idle: dict[Worker, float] = {}
        self._busy: dict[Worker, Callable[[], bool]] = {}
        self._tended = False

    def run(self, order: Order, abandoned: Callable[[], bool]) -> Outcome | None:
        """The outcome, or None if the order was abandoned on the way."""
        with self._lock:
            worker = self._idle.popitem()[0] if self._idle else Worker(self._guardian)
            self._busy[worker] = abandoned
            if not self._tended:
                self._tended = True
                threading.Thread(target=self._tend, name="quakesheet-tend", daemon=True).start()
        try:
            outcome = worker.run(order)
        except Exception as error:
            worker.retire()
            outcome = Raised.of(error)
        with self._lock:
            if self._busy.pop(worker, None) is not None:
                self._idle[worker] = time.monotonic()
                return outcome
        worker.retire()
        return None

    def retire_idle(self, seconds: float) -> None:
        with self._lock:
            for worker, since in list(self._idle.items()):
                if time.monotonic() - since >= seconds:
                    del self._idle[worker]
                    worker.retire()

    def _tend(self) -> None:
        while True:
            time.sleep(_TICK)
            self.retire_idle(_IDLE_LIMIT)
            with self._lock:
                for worker, abandoned in list(self._busy.items()):
                    if abandoned():
                        del self._busy[worker]
                        worker.stop()
                if not self._busy and not self._idle:
                    self._guardian.close()
                    self._tended = False
                    return


_children = _Children()
