"""The program of a worker process: read a job, run it, write the outcome."""

import faulthandler
import json
import os
import pickle
import signal
import sys
import time
from typing import IO, Any

import psutil

from quakesheet.analysis.running.messages import READY, Answered, Raised, pack, receive, send


def serve() -> None:
    # Ctrl-C reaches the whole terminal; the parent decides what it means.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    orders, outcomes = _take_pipes()
    faulthandler.enable(2)
    if sys.platform == "win32":
        import ctypes

        # A crash must end the process, not wait behind a dialog.
        ctypes.windll.kernel32.SetErrorMode(0x8003)
    process = psutil.Process()
    outcomes.write(READY)
    outcomes.flush()
    while True:
        try:
            job = receive(orders)
        except EOFError:
            os._exit(0)
        send(outcomes, pack((_run(job), process.memory_info().rss)))


def _take_pipes() -> tuple[IO[bytes], IO[bytes]]:
    """Move the conversation off the standard streams, where C code could read or print into it."""
    orders, outcomes = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    os.dup2(2, 1)
    return orders, outcomes


def _run(pickled: bytes) -> Answered | Raised:
    try:
        job = pickle.loads(pickled)
        start = time.perf_counter()
        answer = job.run()
        seconds = time.perf_counter() - start
        return Answered(json.dumps(answer, separators=(",", ":"), default=_plain).encode(), seconds)
    except Exception as error:
        return Raised.of(error)


def _plain(value: Any) -> Any:
    """NumPy's arrays and scalars, as lists and numbers."""
    if hasattr(value, "tolist"):
        return value.tolist()
    raise TypeError(f"A job's answer must be JSON data, not {type(value).__name__}")
