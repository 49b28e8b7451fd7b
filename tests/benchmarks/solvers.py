"""The compiled solver beside OpenSees, over whole IDAs on one core: python tests/benchmarks/solvers.py RECORD_LIST

Both get the same model, time steps and tolerance. Each traces its own IDA, so that their collapse intensities
can be compared, and drifts are compared wherever both ran the same intensity. Times are processor times.
With --lean the frame loses its joint zones and P-Delta, which lets OpenSees do without stiff links.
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
from quakesheet.analysis.linear import LinearFrame
from quakesheet.analysis.opensees import jobs, library, procedures
from quakesheet.analysis.opensees.commands import commands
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


def lean_model(model):
    members = (replace(m, length=m.length + sum(m.offsets), offsets=(0.0, 0.0)) for m in model.members)
    return replace(model, members=tuple(members), p_delta=False)


def lean_commands(model):
    """A hinge's two nodes share their translations, instead of being held together by stiff springs."""
    made, frame = commands(model), []
    floor_of = {command[2]: command[1] for command in made.frame if command[0] == "equalDOF"}
    for command in made.frame:
        if "-orient" not in command:
            frame.append(command)
            continue
        link, face, joint = command[2:5]
        directions = command.index("-dir")
        frame.append(("equalDOF", joint, face, 2))
        if command[directions + 1] == 1:
            frame.append(("equalDOF", floor_of[joint], face, 1))
        frame.append(("element", "zeroLength", link, face, joint, "-mat", command[directions - 1], "-dir", 3))
    return replace(made, frame=frame)


def repeat(shaking, runs, solver):
    repeated = []
    for run in runs:
        repeated.append((yield from shaking.run(run.intensity, solver)))
    return repeated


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


def compare(storeys, records, period_error, lean, sample):
    bay, slab, zone = DESIGNS[storeys]
    building = Building((Storey(),) * storeys, 3, bay, 3, bay, slab)
    design = design_frame(building, DesignRules(Mexico2004(ZONES[zone])), LoadFactors())
    subject = prepare("", building, design, Conditions(records, example_site("soft")))
    model = lean_model(subject.model) if lean else subject.model
    jobs.commands = lean_commands if lean else commands
    modes = LinearFrame(model).modes()
    guess = drive(push_over(model, modes))[0].yield_point.base_shear / subject.weight / modes.mass_shares[0]
    seconds, collapses = {"fast": 0.0, "opensees": 0.0}, {"fast": [], "opensees": []}
    differences, histories, unresolved = [], 0, 0
    for index, record in enumerate(records):
        own = spectral_acceleration(record, modes.periods[0])
        shaking = Shaking(model, excite(record, modes, period_error), own, 0.15)
        if index == 0:
            shaking.job(guess, "fast").run()
            choose_fastest_settings(shaking, 2 * guess)
        runs = {}
        if sample:
            whole = drive(ida.trace(shaking, guess, "fast"))[0]
            sampled = [whole[(2 * k + 1) * len(whole) // (2 * sample)] for k in range(sample)]
        for solver in seconds:
            steps = repeat(shaking, sampled, solver) if sample else ida.trace(shaking, guess, solver)
            runs[solver], spent = drive(steps)
            seconds[solver] += spent
            if not sample:
                collapses[solver].append(ida.read_curve("", own, runs[solver], 0.08, 0.2).collapse_intensity)
        histories += len(runs["opensees"])
        unresolved += sum(run.outcome == "unresolved" or run.solver != s for s in runs for run in runs[s])
        for run in runs["opensees"]:
            if run.outcome == "converged":
                drifts = shaking.job(run.intensity, "fast").run()["drifts"]
                differences.append(np.abs(np.divide(drifts, run.storey_drifts) - 1).max())
    collapse = "" if sample else f"{np.expm1(np.log(np.divide(*collapses.values())).mean()):+.2%}"
    print(
        f"| {storeys} | {histories} | {procedures.SYSTEM}, {jobs.history_algorithm(model)} "
        f"| {seconds['opensees']:.0f} | {seconds['fast']:.2f} | {seconds['opensees'] / seconds['fast']:.0f} "
        f"| {sum(d <= 0.01 for d in differences)} of {len(differences)} | {np.median(differences):.3%} "
        f"| {max(differences):.2%} | {collapse} | {unresolved} |",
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
    parser.add_argument("--lean", action="store_true", help="no joint zones, stiff links or P-Delta")
    parser.add_argument("--sample", type=int, help="time only this many runs, evenly spread over each IDA")
    arguments = parser.parse_args()
    records = read_record_list(arguments.records)[: arguments.count]
    library.load().logFile(os.devnull, "-noEcho")
    print("| storeys | histories | OpenSees's settings | OpenSees (s) | compiled (s) | ratio ", end="")
    print("| drifts within 1 % | median | worst | median collapse intensity | unresolved |")
    with threadpool_limits(1):
        for storeys in arguments.storeys:
            compare(storeys, records, arguments.period_error, arguments.lean, arguments.sample)


if __name__ == "__main__":
    main()
