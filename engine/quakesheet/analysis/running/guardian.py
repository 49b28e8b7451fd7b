"""A small process that ends the workers when their parent dies.

A worker inside C code cannot notice that it is an orphan, so this one watches for it. The parent writes
`+pid` and `-pid` lines to its input, which the system closes however the parent ends.
"""

import signal
import sys
from contextlib import suppress

import psutil


def guard() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    # psutil remembers when each began, so a stranger that inherits the number is safe.
    workers: dict[int, psutil.Process] = {}
    for line in sys.stdin.buffer:
        pid = int(line[1:])
        if line.startswith(b"+"):
            with suppress(psutil.Error):
                workers[pid] = psutil.Process(pid)
        else:
            workers.pop(pid, None)
    for worker in workers.values():
        with suppress(psutil.Error):
            worker.kill()


if __name__ == "__main__":
    guard()
