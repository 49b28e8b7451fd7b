"""How much of a stage is done, and how long the rest will take."""

from collections.abc import Sequence

_LEAST_SECONDS = 1e-6
_UNFINISHED_SHARE = 0.95
"""The most that a task counts for until it returns, since it may always ask for another job."""
_MEMORY = 0.98
_OUTLIER = 10.0


class Forecast:
    """Works in the tasks' expected seconds, and learns two corrections to them.

    One is the pace: real seconds for each expected second of the jobs computed lately. Reused answers say
    nothing about it. The other is how the jobs of the finished tasks added up against those tasks' own
    estimates. Tasks not yet started are assumed to miss the cache, so the time left errs on the long side.
    """

    def __init__(self, task_seconds: Sequence[float]) -> None:
        self._expected = [max(seconds, _LEAST_SECONDS) for seconds in task_seconds]
        self._total = sum(self._expected)
        self._unfinished = len(self._expected)
        self._under_way: dict[int, float] = {}
        self._finished_tasks = self._finished_jobs = 0.0
        self._measured = self._promised = 0.0
        self._fraction = 0.0

    def answered(self, task: int, job_seconds: float) -> None:
        self._under_way[task] = self._under_way.get(task, 0.0) + job_seconds

    def finished(self, task: int) -> None:
        self._finished_jobs += self._under_way.pop(task, 0.0)
        self._finished_tasks += self._expected[task]
        self._unfinished -= 1

    def timed(self, expected: float, measured: float) -> None:
        expected = max(expected, _LEAST_SECONDS)
        # A job that compiled the solver, or slept with the laptop, is no guide to the others.
        measured = min(measured, _OUTLIER * self._pace() * expected)
        self._measured = _MEMORY * self._measured + max(measured, _LEAST_SECONDS)
        self._promised = _MEMORY * self._promised + expected

    def fraction(self) -> float:
        """Never goes back, and is 1 only at the end."""
        if not self._unfinished:
            return 1.0
        done = self._finished_tasks + sum(self._done_of(task) for task in self._under_way)
        self._fraction = max(self._fraction, min(done / self._total, 0.999))
        return self._fraction

    def seconds_left(self, workers: int, since_last_answer: float) -> float:
        if not self._unfinished:
            return 0.0
        done = {task: self._done_of(task) for task in self._under_way}
        work = self._total - self._finished_tasks - sum(done.values())
        # A chain runs on one worker at a time, however many are free.
        longest = max((self._expected[task] - part for task, part in done.items()), default=0.0)
        left = max(work / min(workers, self._unfinished), longest) * self._scale() * self._pace()
        return max(left - since_last_answer, 0.05 * left)

    def _pace(self) -> float:
        return self._measured / self._promised if self._promised else 1.0

    def _scale(self) -> float:
        # One average task taken at its word keeps an odd first one from deciding.
        prior = self._total / len(self._expected)
        return (self._finished_jobs + prior) / (self._finished_tasks + prior)

    def _done_of(self, task: int) -> float:
        return min(self._under_way[task] / self._scale(), _UNFINISHED_SHARE * self._expected[task])
