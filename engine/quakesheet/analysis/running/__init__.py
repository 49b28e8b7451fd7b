"""Runs a study's analyses on every core or on a cluster, and never runs one twice."""

from quakesheet.analysis.running.bar import ProgressBar
from quakesheet.analysis.running.cache import cache_folder
from quakesheet.analysis.running.jobs import (
    Answer,
    Effort,
    Job,
    JobFailed,
    Progress,
    RunOptions,
    Steps,
    Task,
    single,
)
from quakesheet.analysis.running.pool import default_workers
from quakesheet.analysis.running.runner import Runner

__all__ = [
    "Answer",
    "Effort",
    "Job",
    "JobFailed",
    "Progress",
    "ProgressBar",
    "RunOptions",
    "Runner",
    "Steps",
    "Task",
    "cache_folder",
    "default_workers",
    "single",
]
