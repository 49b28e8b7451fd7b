"""The detached process of a run. It never touches Excel: it leaves a result file for the add-in to collect."""

import os
import time
from typing import TYPE_CHECKING, Any

from quakesheet_addin.excel.progress import ProgressFile
from quakesheet_addin.excel.replies import complaint
from quakesheet_addin.excel.runs import Run
from quakesheet_addin.macros.messages import write_message

if TYPE_CHECKING:
    from quakesheet.analysis.running import Progress

_GRACE = 5.0
"""Seconds that a cancelled run has to stop by itself."""


class _Cancelled(BaseException):
    pass


def work(run: Run) -> None:
    job = run.load("job")
    language = job["snapshot"]["dialect"]["language"]
    cancelled_at: list[float] = []

    def enforce_cancel() -> None:
        # Design and statistics report no progress, so they give no chance to stop.
        if run.file("cancel").exists():
            cancelled_at.append(time.monotonic())
            if cancelled_at[-1] - cancelled_at[0] > _GRACE:
                _end(run, {"cancelled": True})
                os._exit(0)

    with ProgressFile(run.file("progress"), language, enforce_cancel) as shown:
        try:
            result = {"outputs": _compute(run, job, shown)}
        except _Cancelled:
            result = {"cancelled": True}
        except Exception as error:
            result = {"failure": complaint(error, language, run.stem.parent)}
    _end(run, result)


def _compute(run: Run, job: dict[str, Any], shown: ProgressFile) -> Any:
    from quakesheet.analysis.running import RunOptions
    from quakesheet_addin import trip

    def report(progress: "Progress") -> None:
        if run.file("cancel").exists():
            raise _Cancelled
        shown(progress)

    # An answer from the cache would prove nothing about this computer.
    options = RunOptions(progress=report, cache=not job["selftest"])
    return trip.compute(trip.Snapshot.from_json(job["snapshot"]), options).to_json()


def _end(run: Run, result: dict[str, Any]) -> None:
    run.save("result", result)
    write_message(run.file("progress"), {"ended": "yes"})
