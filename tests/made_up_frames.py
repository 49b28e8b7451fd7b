"""A frame whose collapse under each record is given, so that its rates need no analysis."""

from dataclasses import replace

import numpy as np

import frames
from made_up import Population
from quakesheet.analysis.linear import Modes
from quakesheet.analysis.pushover import fit_pushover
from quakesheet.motions import spectral_acceleration
from quakesheet.structure import ModelOptions
from quakesheet.studies.prepared_frame import frame_subject
from quakesheet.studies.response import Response

CONDITIONS = replace(frames.conditions(records=5), method="recommended")
SUBJECT = frame_subject("", frames.building(), frames.by_sections(), ModelOptions())
SHAKINGS = tuple(frames.shaking(SUBJECT.model, record) for record in CONDITIONS.records)
SCALES = np.array([4.0, 5.5, 3.2, 6.1, 4.8])
# Yields at a drift of 0.005, and has lost a fifth of its strength at 0.05.
PUSHOVER = fit_pushover(
    np.array([0, 50, 100, 110, 88, 50.0]),
    np.array([[0, 0.0025, 0.005, 0.03, 0.05, 0.08]]).T,
    (3.0,),
    np.ones(1),
)


def response(period, scales=SCALES, records=CONDITIONS.records):
    """Of a frame that collapses, at a drift of 0.06, when each record is scaled by its factor."""
    curves = []
    for record, scale in zip(records, scales, strict=True):
        own = spectral_acceleration(record, period)
        curve = Population(b=1.0, reserve=1.5).curve(0.06 / (scale * own), 0.04)
        curves.append(replace(curve, record=record.name, record_intensity=own))
    return Response(Modes(np.array([period]), np.ones((1, 1)), np.ones(1)), PUSHOVER, SHAKINGS, tuple(curves))
