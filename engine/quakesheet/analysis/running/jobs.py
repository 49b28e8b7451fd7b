"""What a study hands to the runner: jobs, and tasks that decide which job comes next."""

from collections.abc import Callable, Generator
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Generic, Protocol, TypeVar

from quakesheet.text import Text

T = TypeVar("T")
Answer = dict[str, Any]
"""A job's result. Plain JSON data, so that the cache holds nothing that could run."""


class Job(Protocol):
    """One analysis: picklable, deterministic, and free of files, since a worker may be on another machine."""

    @property
    def key(self) -> str:
        """A digest of everything the answer depends on. Jobs with one key are run once."""

    @property
    def seconds(self) -> float:
        """A rough time on one core, for the progress bar and for telling a hung worker from a slow one."""

    def run(self) -> Answer: ...


class JobFailed(Exception):
    """Thrown into a task whose job crashed or hung its worker on every try."""


Steps = Generator[Job, Answer, T]
"""Yields a job, is sent its answer, and in the end returns its own result."""


@dataclass(frozen=True)
class Task(Generic[T]):
    """A chain of jobs, each chosen from the answers before it, with the time expected for all of them."""

    steps: Steps[T]
    seconds: float


@dataclass(frozen=True)
class Progress:
    stage: Text
    fraction: float
    analyses: int
    seconds_left: float | None


@dataclass(frozen=True)
class RunOptions:
    """Where and how analyses run. None of this changes a result."""

    jobs: int | None = None
    """Worker processes; None uses every core."""
    cache: bool | Path = True
    """True for the user's cache folder, or another folder."""
    scheduler: str | None = None
    """The address of a Dask scheduler, to run there instead of on this machine."""
    progress: Callable[[Progress], None] | None = None
    """Called a few times a second. An exception raised in it stops the run and its workers."""


@dataclass(frozen=True)
class Effort:
    """How many analyses a run computed, and how many it took from the cache or from an identical job."""

    computed: int
    reused: int
    seconds: float


def single(job: Job) -> Task[Answer]:
    """The task that runs one job and returns its answer. A `JobFailed` goes on to the runner's caller."""

    def steps() -> Steps[Answer]:
        return (yield job)

    return Task(steps(), job.seconds)
