"""The compiled solver beside OpenSees, over whole IDAs on one core: python tests/benchmarks/solvers.py RECORD_LIST

Both get the same model, time steps and tolerance. Each traces its own IDA, so that their collapse intensities
can be compared, and drifts are compared wherever both ran the same intensity. Times are processor times.
"""

import argparse
import os
import time
from dataclasses import replace
from pathlib import Path

import numpy as np
from threadpoolctl import threadpool_limits

from quakesheet.analysis import ida
from quakesheet.analysis.excitation import Excitation, excite
from quakesheet.analysis.history import Shaking
from quakesheet.analysis.opensees import jobs, library, procedures
from quakesheet.analysis.pushover import push_over
from quakesheet.design import ZONES, DesignRules, LoadFactors, Mexico2004, design_frame
from quakesheet.hazard import example_site
from quakesheet.motions import read_record_list, spectral_acceleration
from quakesheet.structure import Building, Storey
from quakesheet.studies import Conditions
from quakesheet.studies.prepared_frame import prepare

# Storeys: the bay's width, the slab's thickness and the zone.
DESIGNS = {4: (6.0, 0.14, "I"), 12: (8.0, 0.19, "IIIa"), 16: (8.0, 0.19, "IIIa")}
SYSTEMS = ("ProfileSPD", "SparseSYM", "UmfPack")
ALGORITHMS = ("Newton", "KrylovNewton")


def drive(steps):
    """Runs a chain of jobs in this process. Gives its result and the processor time."""
    start, answer = time.process_time(), None
    try:
        while True:
            answer = steps.send(answer).run()
    except StopIteration as end:
        return end.value, time.process_time() - start


def use_settings(system, algorithm):
    procedures.SYSTEM, jobs.history_algorithm = system, lambda model: algorithm


def choose_fastest_settings(shaking, intensity):
    """By a trial on the record's strongest 200 steps. The band solvers are left out: they take far longer."""
    ground = shaking.excitation.acceleration
    start = max(0, int(np.abs(ground).argmax()) - 100)
    trial = replace(shaking, excitation=Excitation(shaking.excitation.dt, ground[start : start + 200]))
    seconds = {}
    for settings in [(system, algorithm) for system in SYSTEMS for algorithm in ALGORITHMS]:
        use_settings(*settings)
        seconds[settings] = drive(trial.run(intensity, "opensees"))[1]
    use_settings(*min(seconds, key=seconds.get))


def compare(storeys, records, period_error):
    bay, slab, zone = DESIGNS[storeys]
    building = Building((Storey(),) * storeys, 3, bay, 3, bay, slab)
    design = design_frame(building, DesignRules(Mexico2004(ZONES[zone])), LoadFactors())
    subject = prepare("", building, design, Conditions(records, example_site("soft")))
    modes = subject.linear_modes
    guess = (
        drive(push_over(subject.model, modes))[0].yield_point.base_shear
        / subject.weight
        / modes.mass_shares[0]
    )
    seconds, collapses = {"fast": 0.0, "opensees": 0.0}, {"fast": [], "opensees": []}
    differences, histories, unresolved = [], 0, 0
    for index, record in enumerate(records):
        own = spectral_acceleration(record, modes.periods[0])
        shaking = Shaking(subject.model, excite(record, modes, period_error), own, 0.15)
        if index == 0:
            shaking.job(guess, "fast").run()
            choose_fastest_settings(shaking, 2 * guess)
        runs = {}
        for solver in seconds:
            runs[solver], spent = drive(ida.trace(shaking, guess, solver))
            seconds[solver] += spent
            collapses[solver].append(ida.read_curve("", own, runs[solver], 0.08, 0.2).collapse_intensity)
        histories += len(runs["opensees"])
        unresolved += sum(run.outcome == "unresolved" or run.solver != s for s in runs for run in runs[s])
        for run in runs["opensees"]:
            if run.outcome == "converged":
                drifts = shaking.job(run.intensity, "fast").run()["drifts"]
                differences.append(np.abs(np.divide(drifts, run.storey_drifts) - 1).max())
    fast, slow = (np.exp(np.log(each).mean()) for each in collapses.values())
    print(
        f"| {storeys} | {histories} | {procedures.SYSTEM}, {jobs.history_algorithm(subject.model)} "
        f"| {seconds['opensees']:.0f} | {seconds['fast']:.2f} | {seconds['opensees'] / seconds['fast']:.0f} "
        f"| {sum(d <= 0.01 for d in differences)} of {len(differences)} | {np.median(differences):.3%} "
        f"| {max(differences):.2%} | {fast / slow - 1:+.2%} | {unresolved} |",
        flush=True,
    )


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("records", type=Path, help="a record list")
    parser.add_argument("--count", type=int, default=3, help="how many of its first records to use")
    parser.add_argument("--storeys", type=int, nargs="+", choices=DESIGNS, default=list(DESIGNS))
    parser.add_argument(
        "--period-error", type=float, default=0.001, help="sets the time step of both solvers"
    )
    arguments = parser.parse_args()
    records = read_record_list(arguments.records)[: arguments.count]
    library.load().logFile(os.devnull, "-noEcho")
    print("| storeys | histories | OpenSees's settings | OpenSees (s) | compiled (s) | ratio ", end="")
    print("| drifts within 1 % | median | worst | median collapse intensity | unresolved |")
    with threadpool_limits(1):
        for storeys in arguments.storeys:
            compare(storeys, records, arguments.period_error)


if __name__ == "__main__":
    main()
