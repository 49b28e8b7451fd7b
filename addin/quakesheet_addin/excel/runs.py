"""A run in a process of its own, and the files through which it is watched, cancelled and collected."""

import json
import re
import secrets
import subprocess
import sys
import time
from collections import defaultdict
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import psutil

from quakesheet_addin.excel.places import PYTHON_ARGUMENTS, interpreter
from quakesheet_addin.macros.messages import write_whole

_KEPT_FOR = 7 * 24 * 3600


@dataclass(frozen=True)
class Run:
    """Its files are `stem` plus .job, .owner, .progress, .cancel, .result and .log."""

    stem: Path

    @classmethod
    def named(cls, folder: Path, name: str) -> "Run":
        if not re.fullmatch("run-[0-9a-f]+", name):
            raise ValueError(f"not the name of a run: {name}")
        return cls(folder / name)

    def file(self, ending: str) -> Path:
        return self.stem.with_suffix(f".{ending}")

    def save(self, ending: str, data: dict[str, Any]) -> None:
        write_whole(self.file(ending), json.dumps(data))

    def load(self, ending: str) -> dict[str, Any]:
        """Empty if the file is not there."""
        try:
            return json.loads(self.file(ending).read_bytes())
        except FileNotFoundError:
            return {}

    def cancel(self) -> None:
        self.file("cancel").touch()

    def is_alive(self) -> bool:
        owner = self.load("owner")
        with suppress(psutil.Error, KeyError):
            process = psutil.Process(owner["pid"])
            # A process number is used again once it is free.
            same = abs(process.create_time() - owner["since"]) < 2
            return same and process.status() != psutil.STATUS_ZOMBIE
        return False

    def discard(self) -> None:
        _remove(list(self.stem.parent.glob(f"{self.stem.name}.*")))


def start(folder: Path, address: str, job: dict[str, Any]) -> Run:
    """Stops any earlier run of the workbook at `address`. What that one computed is in the cache."""
    cancel_runs(folder, address)
    run = Run(folder / f"run-{secrets.token_hex(8)}")
    run.save("job", job)
    with run.file("log").open("wb") as log:
        process = _detach([str(interpreter()), *PYTHON_ARGUMENTS, "work", str(run.stem)], log.fileno())
    since = psutil.Process(process.pid).create_time()
    run.save("owner", {"pid": process.pid, "since": since, "address": address})
    return run


def cancel_runs(folder: Path, address: str) -> bool:
    runs = (Run(owner.with_suffix("")) for owner in folder.glob("run-*.owner"))
    going = [run for run in runs if run.load("owner").get("address") == address and run.is_alive()]
    for run in going:
        run.cancel()
    return bool(going)


def sweep(folder: Path) -> None:
    """Removes what runs that nobody collected have left. A live run keeps touching its progress file."""
    groups = defaultdict(list)
    for path in folder.iterdir():
        groups[path.name.partition(".")[0]].append(path)
    for paths in groups.values():
        with suppress(OSError):
            if time.time() - max(path.stat().st_mtime for path in paths) > _KEPT_FOR:
                _remove(paths)


def _remove(paths: list[Path]) -> None:
    for path in paths:
        with suppress(OSError):
            path.unlink()


def _detach(command: list[str], log: int) -> "subprocess.Popen[bytes]":
    """Shares no pipe, console or job with its parent, so that Excel does not wait for it."""
    common: dict[str, Any] = {"stdin": subprocess.DEVNULL, "stdout": log, "stderr": log}
    common["cwd"] = interpreter().parent
    if sys.platform == "win32":
        # The workers inherit the low priority, which leaves Excel responsive.
        flags = subprocess.CREATE_NO_WINDOW | subprocess.BELOW_NORMAL_PRIORITY_CLASS
        # Not every job lets its processes leave.
        with suppress(OSError):
            return subprocess.Popen(
                command, creationflags=flags | subprocess.CREATE_BREAKAWAY_FROM_JOB, **common
            )
        return subprocess.Popen(command, creationflags=flags, **common)
    return subprocess.Popen(command, start_new_session=True, **common)
