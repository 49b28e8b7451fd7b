from dataclasses import replace

import numpy as np
import pytest

import frames
from quakesheet.analysis.audit import Candidate, finish_audit, start_audit
from quakesheet.analysis.running import Runner, RunOptions
from quakesheet.motions import Record
from quakesheet.structure.model import Damper

pytestmark = pytest.mark.slow


def candidate(model, name, *bursts):
    """Under bursts of 4 s, each of this relative strength."""
    ground = np.concatenate([strength * frames.record().acceleration for strength in bursts])
    shaking = frames.shaking(model, Record(name=name, dt=0.01, acceleration=ground), trim=False)
    return Candidate("", name, shaking, frames.drive(shaking.run(3 * shaking.intensity, "fast")))


@pytest.mark.parametrize("dampers", [(), (Damper(2, 2e7, 5e4, 0.02, brace_stiffness=4e7),)])
def test_the_quickest_runs_of_different_records_are_repeated_up_to_their_last_peaks(dampers):
    model = replace(frames.model(2), dampers=dampers)
    early, late = candidate(model, "early", 1, 0.2, 0.2, 0.2), candidate(model, "late", 0.2, 0.2, 1, 0.2)
    with Runner(RunOptions(jobs=1, cache=False)) as runner:
        chosen = start_audit([[late, early], [early, late]], runner)
        audited = finish_audit(chosen, runner)
    seconds = [each.shaking.excitation.steps * each.shaking.excitation.dt for each in chosen]
    assert 10 < seconds[0] < 15 and 2 < seconds[1] < 7
    assert [each.fast for each in audited] == [late.run, early.run]
    assert max(each.difference for each in audited) < 1e-3
