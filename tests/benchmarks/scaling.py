"""How a run scales with workers, storeys and record length, and what it holds in memory.

python tests/benchmarks/scaling.py [workers] [size] [memory] [demo], on an otherwise idle machine.
"""

import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import numpy as np
import psutil

from quakesheet.analysis.excitation import Excitation, excite
from quakesheet.analysis.history import Shaking
from quakesheet.analysis.linear import LinearFrame, with_damping
from quakesheet.analysis.running import Runner, RunOptions, Task
from quakesheet.motions import spectral_acceleration, synthetic_record
from quakesheet.structure import Beam, Building, Column, Hinge, Members, ModelOptions, Storey
from quakesheet.structure.regular.frames import find_hinges, hinged_model
from quakesheet.text import Text

STAGE = Text("", "")


def shaking(storeys, repeats=1):
    """Like storeys without P-Delta, so that any height stands."""
    building = Building((Storey(),) * storeys)
    members = Members(
        (Beam((1, storeys), None, 0.35, 0.7, hinge=Hinge(350e3, 600e3, 0.04, 0.04)),),
        (Column((1, storeys), None, None, 0.7, 0.7, hinge=Hinge(1200e3, 1200e3, 0.04, 0.04)),),
    )
    options = ModelOptions(p_delta=False)
    model = with_damping(
        hinged_model(building, members, find_hinges(building, members, options), options), 0.05
    )
    record, modes = synthetic_record("soft", 1), LinearFrame(model).modes()
    ground = Excitation(
        record.dt, np.tile(excite(record, modes, 1.0, trim=False).acceleration[:3000], repeats)
    )
    return Shaking(model, ground, spectral_acceleration(record, modes.periods[0]), 0.15)


def at_drift(case, drift):
    """The intensity at which the elastic frame would reach a drift."""
    return 1e-4 * drift / max(case.job(1e-4, "fast").run()["drifts"])


def histories(case, intensities):
    return [Task(case.run(float(each), "fast"), case.job(1.0, "fast").seconds) for each in intensities]


def workers():
    for storeys, count in ((5, 400), (12, 200)):
        case, seconds = shaking(storeys), {}
        intensities = at_drift(case, 1.0) * np.geomspace(0.002, 0.02, count)
        for jobs in (1, 2):
            with tempfile.TemporaryDirectory() as cache, Runner(RunOptions(jobs, Path(cache))) as runner:
                runner.run(histories(case, 1.001 * intensities[:20]), STAGE)
                start = time.perf_counter()
                runner.run(histories(case, intensities), STAGE)
                seconds[jobs] = time.perf_counter() - start
        print(
            f"{storeys} storeys, {count} histories: {seconds[1]:.1f} s on one worker, {seconds[2]:.1f} s on two,",
            end="",
        )
        print(f" {seconds[1] / seconds[2]:.2f} times")


def size():
    for storeys, repeats in ((4, 1), (12, 1), (40, 1), (120, 1), (12, 3), (12, 10)):
        case, costs = shaking(storeys, repeats), []
        for drift in (0.001, 0.006):
            job, start = case.job(at_drift(case, drift), "fast"), time.process_time()
            assert job.run()["outcome"] == "converged"
            costs.append(1e6 * (time.process_time() - start) / case.excitation.steps / storeys)
        print(f"{storeys} storeys, {case.excitation.steps} steps: µs a storey and step, ", end="")
        print(f"{costs[0]:.2f} elastic and {costs[1]:.2f} yielding")


def memory():
    case = shaking(12)
    intensities = at_drift(case, 1.0) * np.geomspace(0.002, 0.02, 1000)
    with Runner(RunOptions(jobs=1, cache=False)) as runner:
        for part in range(10):
            runner.run(histories(case, intensities[part::10]), STAGE)
            worker = max(psutil.Process().children(recursive=True), key=lambda each: each.memory_info().rss)
            print(
                f"{100 * (part + 1)} histories: process {worker.pid}, {worker.memory_info().rss / 1e6:.0f} MB"
            )


def demo():
    with tempfile.TemporaryDirectory() as folder:
        cold = {**os.environ, "QUAKESHEET_CACHE": f"{folder}/cache", "NUMBA_CACHE_DIR": f"{folder}/numba"}
        program = str(Path(sys.executable).with_name("quakesheet"))
        book = f"{folder}/load-factors.xlsx"
        for name, command in (
            ("demo, with nothing compiled or cached", ["demo", folder]),
            ("the same with another interest rate", ["run", book, "--set", "interest_rate=0.07"]),
        ):
            start = time.perf_counter()
            subprocess.run([program, *command], env=cold, check=True, capture_output=True)
            print(f"{name}: {time.perf_counter() - start:.1f} s")


if __name__ == "__main__":
    for benchmark in (workers, size, memory, demo):
        if benchmark.__name__ in sys.argv[1:] or len(sys.argv) == 1:
            benchmark()
