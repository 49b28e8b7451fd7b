"""Stiffness and capacity by storey and for the roof, from pushovers and from IDA curves."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from quakesheet.analysis.history import Shaking
from quakesheet.analysis.ida import IdaCurve
from quakesheet.analysis.roof import drifts_at
from quakesheet.analysis.running import Runner, Steps, Task
from quakesheet.studies.response import Response
from quakesheet.text import Text
from quakesheet.units import Array, G

ROOF_RUNS = 2
"""Usual for one IDA curve: at yield and near collapse."""


@dataclass(frozen=True)
class Capacities:
    """By case and place: the storey that drifts most, the roof, then each storey. NaN where there is none.

    A place's drifts are those it has when the frame as a whole yields and nears collapse, so a storey that
    stays elastic has a low ductility. The intensities are the frame's, and alike at every place.
    """

    stiffness: Array
    yield_drift: Array
    collapse_drift: Array
    yield_intensity: Array
    collapse_intensity: Array

    @property
    def ductility(self) -> Array:
        return self.collapse_drift / self.yield_drift


@dataclass(frozen=True)
class Scatter:
    pushover: Capacities
    """One case for each frame, pushed in its first mode."""
    ida: Capacities
    """One for each IDA curve."""


def find_scatter(responses: Sequence[Response], runner: Runner) -> Scatter:
    return Scatter(_pushover_capacities(responses), _ida_capacities(responses, runner))


def mean_and_variation(values: Array) -> tuple[float | None, float | None]:
    """The mean and the coefficient of variation of the values that are known."""
    known = values[np.isfinite(values)]
    if known.size < 2:
        return (float(known[0]) if known.size else None), None
    return float(known.mean()), float(known.std(ddof=1) / abs(known.mean()))


def _pushover_capacities(responses: Sequence[Response]) -> Capacities:
    """At the bilinear fit's yield point and at the ultimate point. A pushover has no collapse intensity."""
    cases = []
    for response in responses:
        pushover, heights = response.pushover, np.array(response.shakings[0].model.heights)
        sways = (pushover.storey_drifts[1] - pushover.storey_drifts[0]) * heights
        stiffness = np.array([np.nan, pushover.stiffness, *(pushover.storey_shears[1] / sways)])
        drifts = (
            [point.drift, point.roof / heights.sum(), *pushover.drifts_at(point.roof)]
            for point in (pushover.yield_point, pushover.ultimate)
        )
        intensity = pushover.yield_point.base_shear / (response.modes.fundamental.participation**2 * G)
        cases.append(
            [stiffness, *drifts, np.full_like(stiffness, intensity), np.full_like(stiffness, np.nan)]
        )
    return Capacities(*np.array(cases).transpose(1, 0, 2))


def _ida_capacities(responses: Sequence[Response], runner: Runner) -> Capacities:
    def case(shaking: Shaking, curve: IdaCurve) -> Steps[Array]:
        yielding = yield from drifts_at(shaking, curve, curve.yield_point)
        failing = yield from drifts_at(shaking, curve, curve.near_collapse)
        intensities = np.outer([curve.yield_point.intensity, curve.collapse_intensity], np.ones_like(failing))
        return np.array([np.full_like(failing, np.nan), yielding, failing, *intensities])

    tasks = [
        Task(case(shaking, curve), ROOF_RUNS * shaking.job(1.0, curve.standing[0].solver).seconds)
        for response in responses
        for shaking, curve in zip(response.shakings, response.curves, strict=True)
    ]
    cases = runner.run(tasks, Text("Roof displacements", "Desplazamientos de azotea"))
    return Capacities(*np.array(cases).transpose(1, 0, 2))
