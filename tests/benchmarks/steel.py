"""Steel hinges in both solvers, and fibres in OpenSees: python tests/benchmarks/steel.py RECORD_LIST

Five storeys and 3 x 3 bays under the list's first record. Times are processor times.
"""

import os
import sys
from dataclasses import replace
from pathlib import Path

import numpy as np
from solvers import drive

from quakesheet.analysis import ida
from quakesheet.analysis.excitation import excite
from quakesheet.analysis.history import Shaking
from quakesheet.analysis.opensees import library
from quakesheet.design import DesignRules, LoadFactors, design_frame
from quakesheet.motions import read_record_list, spectral_acceleration
from quakesheet.structure import Building, Members, ModelOptions, Storey, steel_beam, steel_column, w_shape
from quakesheet.studies.prepared_frame import frame_subject

BUILDING = Building((Storey(),) * 5)
STEEL = Members(
    (steel_beam((1, 3), None, w_shape("W21x57")), steel_beam((4, 5), None, w_shape("W18x50"))),
    (
        steel_column((1, 3), None, None, w_shape("W18x119")),
        steel_column((4, 5), None, None, w_shape("W18x86")),
    ),
)


def shaking(frame, options, record):
    subject = frame_subject("", BUILDING, frame, options)
    modes = subject.linear_modes
    return Shaking(
        subject.model,
        excite(record, modes, 0.001),
        spectral_acceleration(record, float(modes.periods[0])),
        0.15,
    )


def compare(name, frame, record, drifts, audited):
    hinges, fibres = (
        shaking(frame, replace(ModelOptions(), member_model=m), record) for m in ("hinges", "fibres")
    )
    stood = [
        run
        for run in drive(ida.trace(hinges, 0.5, "fast", 0.002, 0.08, 0.2))[0]
        if run.outcome == "converged"
    ]
    print(f"{name}: {hinges.excitation.steps} steps with hinges, {fibres.excitation.steps} with fibres")
    for drift in drifts:
        intensity = min(stood, key=lambda run: abs(run.drift - drift)).intensity
        fast, seconds = drive(hinges.run(intensity, "fast"))
        print(f"  {intensity:.3f} g: compiled {fast.drift:.5f} in {1000 * seconds:.0f} ms", end="")
        if audited:
            slow, seconds = drive(hinges.run(intensity, "opensees"))
            difference = np.abs(np.divide(fast.storey_drifts, slow.storey_drifts) - 1).max()
            print(f"; OpenSees {slow.outcome}, differs by {difference:.4%}, in {seconds:.1f} s", end="")
        run, seconds = drive(fibres.run(intensity, "opensees"))
        expected = fibres.job(intensity, "opensees").seconds
        print(
            f"; fibres {run.outcome} {run.drift:.5f} in {seconds:.1f} s ({expected:.1f} expected)", flush=True
        )


if __name__ == "__main__":
    library.load().logFile(os.devnull, "-noEcho")
    first = read_record_list(Path(sys.argv[1]))[0]
    compare("Steel", STEEL, first, (0.02, 0.15), audited=True)
    compare(
        "Concrete", design_frame(BUILDING, DesignRules(), LoadFactors()), first, (0.01, 0.04), audited=False
    )
