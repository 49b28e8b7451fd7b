"""Milliseconds for one warm call of each worksheet function: python tests/benchmarks/functions.py

Arguments are columns of cells, of the size that real work has. The time that Excel takes to hand them over
is not in it.
"""

import statistics
import time

import numpy as np

from quakesheet.motions import synthetic_record
from quakesheet_addin.functions import FUNCTIONS, SHEET_FUNCTIONS


def column(values):
    return [[float(value)] for value in values]


def cases():
    y, levels = np.geomspace(0.005, 4, 50), np.geomspace(0.05, 1.5, 15)
    logs = np.log(y / 0.1)
    hazard = column(y), column(0.04 * np.exp(-1.9 * logs - 0.28 * logs**2))
    demand = column(levels), column(0.025 * levels**1.1), column(np.linspace(0.15, 0.45, 15))
    drifts = np.geomspace(0.004, 0.04, 60)
    record = synthetic_record("soft", 1, site_period=2.0, duration=160)
    ground = column(
        np.interp(
            np.arange(8000) * 0.02, np.arange(len(record.acceleration)) * record.dt, record.acceleration
        )
    )
    real = {
        "QS_HAZARD_RATE": (*hazard, 0.3),
        "QS_HAZARD_INTENSITY": (*hazard, 475),
        "QS_RESPONSE_SPECTRUM": (ground, 0.02, "m/s2", 2.0),
        "QS_FRAGILITY_FIT_IDA": (column(np.linspace(0.5, 2, 44)), column(np.arange(44) < 38)),
        "QS_FAILURE_RATE": (*hazard, 1.1, 0.4),
        "QS_DEMAND_RATE": (*hazard, *demand, 0.012, 1.1, 0.4),
        "QS_FAILURE_RATE_DRIFT": (*hazard, *demand, 0.03, 0.25, 1.1, 0.4),
        "QS_LIFECYCLE_COST": (
            column(drifts),
            column(0.02 * (drifts / 0.004) ** -2.3),
            0.004,
            0.04,
            8e6,
            2500,
        ),
    }
    for name, function in FUNCTIONS.items():
        yield name, "", real.get(name, function.example)
    yield "QS_DEMAND_RATE", ", 60 drifts", (*hazard, *demand, column(drifts), 1.1, 0.4)
    yield "QS_RESPONSE_SPECTRUM", ", 100 periods", (ground, 0.02, "m/s2", column(np.linspace(0.05, 5, 100)))


if __name__ == "__main__":
    print(f"{'':40}{'processor':>10}{'clock':>10}")
    for name, note, arguments in cases():
        call = SHEET_FUNCTIONS[name]
        if isinstance(answer := call(*arguments), str):
            raise SystemExit(answer)
        times, started = [], time.process_time()
        for _ in range(40):
            before = time.perf_counter()
            call(*arguments)
            times.append(time.perf_counter() - before)
        processor = (time.process_time() - started) / len(times)
        print(f"{name + note:40}{1000 * processor:10.2f}{1000 * statistics.median(times):10.2f}")
