"""Trimming and the chosen time step, against the whole of a real record at a far finer step."""

from dataclasses import replace

import numpy as np
import pytest

import frames
from quakesheet.analysis.excitation import Excitation
from quakesheet.motions import read_record_list

FINER = 5


def whole_and_fine(record, dt):
    """The record as straight lines between its samples, and then five seconds of rest."""
    samples = np.concatenate(([0.0], record.acceleration, np.zeros(round(5 / record.dt))))
    split = int(np.ceil(FINER * record.dt / dt))
    places = np.arange((samples.size - 1) * split + 1) / split
    return Excitation(record.dt / split, np.interp(places, np.arange(samples.size), samples))


# The first three lose more than half their length; the second and third are also decimated.
@pytest.mark.slow
@pytest.mark.parametrize(
    ("ground", "row", "strong"), [("sct", 6, 0.75), ("firm", 4, 0.75), ("firm", 5, 0.75), ("sct", 0, 0.5)]
)
@pytest.mark.parametrize("fit_step", [False, True])
def test_peak_drifts_on_real_records(data, ground, row, strong, fit_step):
    record = read_record_list(data / "records" / f"{ground}.csv")[row]
    chosen = frames.shaking(frames.model(4), record, fit_step=fit_step)
    reference = replace(chosen, excitation=whole_and_fine(record, chosen.excitation.dt))
    runs = [[frames.drive(each.run(y, "fast")) for each in (chosen, reference)] for y in (0.1, strong)]
    (elastic, exact_elastic), (inelastic, exact_inelastic) = runs
    assert exact_elastic.drift < 0.004 and exact_inelastic.drift > 0.01
    assert exact_inelastic.outcome == "converged"
    assert elastic.drift == pytest.approx(exact_elastic.drift, rel=0.01)
    assert inelastic.drift == pytest.approx(exact_inelastic.drift, rel=0.02)
