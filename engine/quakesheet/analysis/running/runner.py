"""Drives tasks to their ends, finding each job's answer in the cheapest place."""

import json
import time
from collections.abc import Iterable, Sequence
from contextlib import ExitStack
from dataclasses import dataclass, field
from pathlib import Path
from queue import Empty, SimpleQueue
from typing import Generic, Self

from quakesheet.analysis.running.address import scheduler_address
from quakesheet.analysis.running.cache import Cache, cache_folder
from quakesheet.analysis.running.forecast import Forecast
from quakesheet.analysis.running.jobs import Effort, Job, JobFailed, Progress, RunOptions, T, Task
from quakesheet.analysis.running.messages import Answered, Lost, Order, Outcome, Raised, pack
from quakesheet.analysis.running.ordering import starting_order
from quakesheet.analysis.running.pool import LocalPool, Pool, default_workers
from quakesheet.analysis.running.worker import patience
from quakesheet.errors import InputError
from quakesheet.text import Text

REPORT_EVERY = 0.2
_JOBS_PER_WORKER = 2
"""One running and one ready, so that a worker goes on while the task that it answered thinks."""


class Runner:
    """Runs tasks in worker processes, which it keeps until its `with` block ends. For one thread at a time.

    Tasks and the progress callback run in the caller's thread. Jobs must be of classes that a fresh Python
    can import: not defined in `__main__`, nor in the current folder.
    """

    def __init__(self, options: RunOptions | None = None) -> None:
        self._options = options = options or RunOptions()
        if options.jobs is not None and options.jobs < 1:
            raise InputError(
                Text(
                    f"The number of processes (jobs) is {options.jobs}. Give 1 or more, or leave it out to "
                    "use every core.",
                    f"El número de procesos (jobs) es {options.jobs}. Indique 1 o más, u omítalo para usar "
                    "todos los núcleos.",
                )
            )
        self._local_workers = options.jobs or default_workers()
        self._address = None if options.scheduler is None else scheduler_address(options.scheduler)
        self._answers = _Answers(options.cache)
        self._pool: Pool | None = None
        self._outcomes: SimpleQueue[tuple[str, Outcome]] = SimpleQueue()
        self._flights: dict[str, _Flight] = {}
        self._seconds = 0.0

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    @property
    def workers(self) -> int:
        """How many jobs can run at once. A cluster's number is known once a job has gone there."""
        return self._local_workers if self._pool is None else self._pool.workers

    @property
    def effort(self) -> Effort:
        """Totals over every call to `run`; the seconds are those spent inside it, by the clock."""
        return Effort(self._answers.computed, self._answers.reused, self._seconds)

    def run(self, tasks: Sequence[Task[T]], stage: Text) -> list[T]:
        """Each task's result, in the tasks' order. Any exception stops the workers before it goes on."""
        start = time.perf_counter()
        try:
            return _Stage(self, tasks, stage).run()
        except BaseException:
            self.close()
            raise
        finally:
            self._seconds += time.perf_counter() - start

    def start(self, jobs: Iterable[Job]) -> None:
        """Send jobs ahead, to run while the caller does other work. A later `run` asks for them as usual."""
        for job in jobs:
            if job.key not in self._flights and self._answers.find(job.key, count=False) is None:
                self._launch(job)

    def close(self) -> None:
        """End the workers and let go of the cache. A later `run` starts them again."""
        pool, self._pool = self._pool, None
        outcomes, self._outcomes = self._outcomes, SimpleQueue()
        self._flights = {}
        with ExitStack() as closing:
            closing.callback(self._answers.close)
            if pool is not None:
                pool.close()
            while not outcomes.empty():
                key, outcome = outcomes.get()
                if isinstance(outcome, Answered):
                    self._answers.keep(key, outcome.json)

    def _launch(self, job: Job) -> None:
        key, seconds = job.key, job.seconds
        self._submit(Order(key, pack(job), patience(seconds)))
        self._flights[key] = _Flight(seconds)

    def _submit(self, order: Order) -> None:
        if self._pool is None:
            outcomes = self._outcomes

            def deliver(key: str, outcome: Outcome) -> None:
                outcomes.put((key, outcome))

            if self._address is None:
                self._pool = LocalPool(self._local_workers, deliver)
            else:
                from quakesheet.analysis.running.cluster import ClusterPool

                self._pool = ClusterPool(self._address, deliver)
        self._pool.submit(order)


class _Answers:
    """Every answer of this run, over the cache. Held as JSON, so each task gets a copy of its own."""

    def __init__(self, cache: bool | Path) -> None:
        self._cache = None if cache is False else Cache(cache_folder() if cache is True else Path(cache))
        self._known: dict[str, bytes] = {}
        self.unclaimed: set[str] = set()
        """Computed ahead of the task that wants them, whose first use is therefore no reuse."""
        self.computed = self.reused = 0

    def find(self, key: str, count: bool = True) -> bytes | None:
        answer = self._known.get(key)
        if answer is None and self._cache is not None and (answer := self._cache.get(key)) is not None:
            self._known[key] = answer
        if count:
            self.reused += answer is not None and key not in self.unclaimed
            self.unclaimed.discard(key)
        return answer

    def keep(self, key: str, answer: bytes) -> None:
        self._known[key] = answer
        self.computed += 1
        if self._cache is not None:
            self._cache.put(key, answer)

    def close(self) -> None:
        if self._cache is not None:
            self._cache.close()


@dataclass
class _Flight:
    """A job that is with the workers, and the tasks that wait for it."""

    seconds: float
    tasks: list[int] = field(default_factory=list)


class _Stage(Generic[T]):
    """One call to `Runner.run`."""

    def __init__(self, runner: Runner, tasks: Sequence[Task[T]], stage: Text) -> None:
        self._runner = runner
        self._answers = runner._answers
        self._tasks = tasks
        self._stage = stage
        self._results: dict[int, T] = {}
        self._flights = runner._flights
        self._lost: dict[str, Lost] = {}
        self._forecast = Forecast([task.seconds for task in tasks])
        self._analyses = 0
        self._next_report = float("-inf")
        self._last_answer: float | None = None

    def run(self) -> list[T]:
        self._report()
        waiting = starting_order([task.seconds for task in self._tasks], self._room)
        while len(self._results) < len(self._tasks):
            while len(self._flights) < self._room() and (task := next(waiting, None)) is not None:
                self._advance(task, None)
                self._report_if_due()
            if self._flights and len(self._results) < len(self._tasks):
                self._collect()
        self._report()
        return [self._results[task] for task in range(len(self._tasks))]

    def _room(self) -> int:
        ahead = sum(not flight.tasks for flight in self._flights.values())
        return _JOBS_PER_WORKER * self._runner.workers + ahead

    def _advance(self, task: int, reply: bytes | Lost | None) -> None:
        """Resume a task, and go on until it ends or wants a job that has no answer yet."""
        steps = self._tasks[task].steps
        while True:
            try:
                if reply is None:
                    job = next(steps)
                elif isinstance(reply, Lost):
                    job = steps.throw(JobFailed(reply.reason))
                else:
                    job = steps.send(json.loads(reply))
            except StopIteration as end:
                self._results[task] = end.value
                self._forecast.finished(task)
                return
            key, seconds = job.key, job.seconds
            if key not in self._flights:
                reply = self._lost.get(key) or self._answers.find(key)
                if reply is not None:
                    self._count(task, seconds)
                    self._report_if_due()
                    continue
                self._runner._launch(job)
            self._last_answer = self._last_answer or time.monotonic()
            self._flights[key].tasks.append(task)
            return

    def _collect(self) -> None:
        """Wait for one outcome, but not past the next report."""
        self._report_if_due()
        try:
            key, outcome = self._runner._outcomes.get(timeout=max(self._next_report - time.monotonic(), 0))
        except Empty:
            return
        if isinstance(outcome, Raised):
            raise outcome.exception()
        flight = self._flights.pop(key)
        self._last_answer = time.monotonic()
        if isinstance(outcome, Lost):
            self._lost[key] = outcome
        else:
            self._answers.keep(key, outcome.json)
            if flight.tasks:
                self._answers.reused += len(flight.tasks) - 1
            else:
                self._answers.unclaimed.add(key)
            self._forecast.timed(flight.seconds, outcome.seconds)
        for task in flight.tasks:
            self._count(task, flight.seconds)
            self._advance(task, outcome if isinstance(outcome, Lost) else outcome.json)

    def _count(self, task: int, seconds: float) -> None:
        self._analyses += 1
        self._forecast.answered(task, seconds)

    def _report_if_due(self) -> None:
        if time.monotonic() >= self._next_report:
            if self._flights and self._runner._pool is not None:
                self._runner._pool.check()
            self._report()

    def _report(self) -> None:
        if (progress := self._runner._options.progress) is not None:
            progress(Progress(self._stage, self._forecast.fraction(), self._analyses, self._seconds_left()))
        self._next_report = time.monotonic() + REPORT_EVERY

    def _seconds_left(self) -> float | None:
        if len(self._results) == len(self._tasks):
            return 0.0
        if self._last_answer is None:
            return None
        return self._forecast.seconds_left(self._runner.workers, time.monotonic() - self._last_answer)
