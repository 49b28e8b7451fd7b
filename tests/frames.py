"""Small frames, records and conditions for the tests of analyses and studies, and a way to run jobs in-process."""

from dataclasses import replace
from functools import cache

import numpy as np

from quakesheet.analysis.excitation import excite
from quakesheet.analysis.history import Shaking
from quakesheet.analysis.linear import LinearFrame, with_damping
from quakesheet.cost import SimulationOptions
from quakesheet.hazard import example_site
from quakesheet.motions import Record, spectral_acceleration
from quakesheet.structure import (
    Beam,
    Building,
    Column,
    Hinge,
    HingeOptions,
    Hoops,
    Members,
    ModelOptions,
    Storey,
)
from quakesheet.structure.regular.frames import find_hinges, hinged_model
from quakesheet.studies import AnalysisOptions, Conditions

BEAM_HINGE = Hinge(160e3, 220e3, 0.03, 0.025)
COLUMN_HINGE = Hinge(300e3, 300e3, 0.03, 0.03)
HOOPS = Hoops(diameter=0.0095, spacing=0.1, legs=3)


def drive(steps):
    """Runs a chain of jobs in this process, and gives its result."""
    try:
        job = next(steps)
        while True:
            job = steps.send(job.run())
    except StopIteration as end:
        return end.value


def building(storeys=2, bays=1, cross_bays=1, name=""):
    """With one bay across, the model is a single plane frame, which stands for the two exterior ones."""
    return Building((Storey(height=3.5),) * storeys, bays, 6.0, cross_bays, 6.0, name=name)


def by_hinges(storeys=2, beam=BEAM_HINGE, column=COLUMN_HINGE):
    return Members(
        (Beam((1, storeys), None, 0.3, 0.5, hinge=beam),),
        (Column((1, storeys), None, None, 0.4, 0.4, hinge=column),),
    )


def by_sections(storeys=2, hoops=HOOPS):
    return Members(
        (Beam((1, storeys), None, 0.3, 0.5, 12e-4, 8e-4, hoops),),
        (Column((1, storeys), None, None, 0.4, 0.4, 32e-4, hoops),),
    )


def model_of(building, members, options=None):
    options = options or ModelOptions()
    model = hinged_model(building, members, find_hinges(building, members, options), options)
    return with_damping(model, options.damping)


@cache
def model(storeys=2, bays=1, cross_bays=1, law="takeda", p_delta=True):
    options = ModelOptions(p_delta=p_delta, hinges=HingeOptions(law))
    return model_of(building(storeys, bays, cross_bays), by_hinges(storeys), options)


@cache
def record(seed=0, seconds=4.0, dt=0.01):
    """A short burst of harmonics from 0.5 to 8 Hz, with a peak of 3 m/s2."""
    random = np.random.default_rng(seed)
    time = np.arange(round(seconds / dt) + 1) * dt
    frequencies = np.geomspace(0.5, 8.0, 40)
    waves = np.sin(2 * np.pi * (np.outer(time, frequencies) + random.random(frequencies.size)))
    burst = waves.sum(axis=1) * np.sin(np.pi * time / seconds) ** 2
    return Record(name=f"burst {seed}", dt=dt, acceleration=3.0 * burst / np.abs(burst).max())


def shaking(model, record, period_error=0.001, trim=True, fit_step=False):
    modes = LinearFrame(model).modes()
    intensity = spectral_acceleration(record, float(modes.periods[0]))
    return Shaking(model, excite(record, modes, period_error, trim, fit_step), intensity, runaway_drift=0.15)


def conditions(records=3, **analysis):
    """Quick ones: no audit unless asked for, and few draws and lives."""
    return Conditions(
        records=tuple(record(seed) for seed in range(records)),
        hazard=example_site("soft"),
        analysis=replace(AnalysisOptions(audit_runs=0, resamples=50), **analysis),
        simulation=SimulationOptions(lives=1000),
    )
