"""What the scripts of the Windows job share. They stop at the first step that fails."""

import subprocess
import sys
import tempfile
import time
from contextlib import contextmanager
from pathlib import Path

FULL = sys.argv[1:] != ["short"]
PROJECT = Path(__file__).parents[2]
STAND_INS = Path("C:/stand-ins")
PATIENCE = 900
"""Seconds for any one program. The slowest takes a few minutes on a busy machine."""

sys.stdout.reconfigure(encoding="utf-8", errors="replace")
sys.stderr.reconfigure(encoding="utf-8", errors="replace")


@contextmanager
def step(title):
    started = time.monotonic()
    yield
    print(f"ok: {title} ({time.monotonic() - started:.0f} s)")


def run(*command, status=0, folder=None):
    """Returns what it printed. That goes to a file, which no process left behind can hold up."""
    with tempfile.TemporaryFile() as output:
        done = subprocess.run(
            command, input=b"\n", stdout=output, stderr=output, cwd=folder, timeout=PATIENCE
        )
        output.seek(0)
        said = output.read().decode("mbcs", errors="replace")
    assert done.returncode == status, f"{command} ended with {done.returncode}:\n{said}"
    return said
