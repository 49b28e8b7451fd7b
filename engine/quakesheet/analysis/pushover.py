"""Modes and pushover of the nonlinear model, with the bilinear fit."""

from dataclasses import dataclass, replace
from typing import Literal, get_args

import numpy as np

from quakesheet.analysis.linear import Modes
from quakesheet.analysis.opensees.jobs import ModesJob, PushoverJob, RampJob
from quakesheet.analysis.running import Steps
from quakesheet.errors import AnalysisError
from quakesheet.structure.model import FrameModel
from quakesheet.text import Text
from quakesheet.units import Array

ULTIMATE_SHARE = 0.8
LAST_DRIFT = 0.15
RAMP_PERIODS = 100
"""A rising base acceleration takes this many first periods to reach the frame's strength."""
RAMP_STEPS_PER_PERIOD = 10

Pattern = Literal["first_mode", "triangular", "uniform"]
Loading = Literal[Pattern, "acceleration"]
LOADINGS: tuple[Loading, ...] = get_args(Loading)


@dataclass(frozen=True)
class PushPoint:
    roof: float
    """The roof's displacement."""
    base_shear: float
    drift: float
    """The largest among the storeys."""


@dataclass(frozen=True)
class Pushover:
    """The two lines run from the origin to `yield_point` and on to `peak`, with the curve's own area."""

    roofs: Array
    base_shears: Array
    storey_drifts: Array
    storey_shears: Array
    """Both by step and storey."""
    stiffness: float
    yield_point: PushPoint
    peak: PushPoint
    ultimate: PushPoint
    """Where strength has fallen to 80 %, or the last point if `complete` is false."""
    complete: bool

    @property
    def ductility(self) -> float:
        return self.ultimate.roof / self.yield_point.roof

    def drifts_at(self, roof: float) -> Array:
        """Of each storey."""
        return np.array([np.interp(roof, self.roofs, drifts) for drifts in self.storey_drifts.T])


def find_modes(model: FrameModel) -> Steps[Modes]:
    answer = yield ModesJob(model)
    root = np.sqrt(model.masses)
    values, vectors = np.linalg.eigh(np.array(answer["flexibility"]) * np.outer(root, root))
    return Modes.of(1 / values[::-1], vectors.T[::-1] / root, model.masses)


def push_over(model: FrameModel, modes: Modes, shape: Pattern = "first_mode") -> Steps[Pushover]:
    """Under forces proportional to m φ, to m h, or to m."""
    sways = {
        "first_mode": modes.fundamental.shape,
        "triangular": model.elevations,
        "uniform": np.ones(model.storeys),
    }
    forces = model.masses * sways[shape]
    # Rounded, so that the last bits of an eigenvector do not change the job's key.
    pattern = np.round(forces / forces.sum(), 8)
    answer = yield PushoverJob(model, tuple(pattern.tolist()), LAST_DRIFT)
    return fit_pushover(np.array(answer["base_shears"]), np.array(answer["drifts"]), model.heights, pattern)


def ramp_job(model: FrameModel, period: float, strength: float) -> RampJob:
    """`strength` is a guess of the greatest base shear. It only sets the pace."""
    jerk, dt = strength / model.masses.sum() / (RAMP_PERIODS * period), period / RAMP_STEPS_PER_PERIOD
    return RampJob(
        model, float(f"{jerk:.3g}"), float(f"{dt:.3g}"), RAMP_PERIODS * RAMP_STEPS_PER_PERIOD, LAST_DRIFT
    )


def accelerate_base(model: FrameModel, period: float, strength: float) -> Steps[Pushover]:
    """Under a slowly rising base acceleration. Past the peak the frame runs away, and its inertia counts."""
    answer = yield ramp_job(model, period, strength)
    shears = np.cumsum(np.array(answer["forces"])[:, ::-1], axis=1)[:, ::-1]
    fit = fit_pushover(
        shears[:, 0], np.array(answer["drifts"]), model.heights, model.masses / model.masses.sum()
    )
    return replace(fit, storey_shears=shears)


def fit_pushover(shears: Array, drifts: Array, heights: tuple[float, ...], pattern: Array) -> Pushover:
    if shears.size < 3 or shears[1] <= 0:
        raise AnalysisError(
            Text(
                "The frame has no strength left for sideways load after gravity. Check its members and loads.",
                "Tras la carga vertical, el marco no resiste carga lateral. Revise sus elementos y cargas.",
            )
        )
    roofs = (drifts - drifts[0]) @ np.array(heights)

    def point(roof: float, shear: float) -> PushPoint:
        return PushPoint(float(roof), float(shear), float(np.interp(roof, roofs, drifts.max(axis=1))))

    top = int(shears.argmax())
    stiffness = float(shears[1] / roofs[1])
    area = np.trapezoid(shears[: top + 1], roofs[: top + 1])
    # The two lines enclose (k dy dp + Vp (dp − dy))/2.
    shortfall = stiffness * roofs[top] - shears[top]
    bent = shortfall > 1e-3 * shears[top]
    yield_roof = (
        np.clip((2 * area - shears[top] * roofs[top]) / shortfall, roofs[1], roofs[top])
        if bent
        else roofs[top]
    )

    weak = top + np.flatnonzero(shears[top:] <= ULTIMATE_SHARE * shears[top])
    ultimate = point(roofs[-1], shears[-1])
    if weak.size:
        crossing, shear = [weak[0], weak[0] - 1], ULTIMATE_SHARE * shears[top]
        ultimate = point(float(np.interp(shear, shears[crossing], roofs[crossing])), shear)
    return Pushover(
        roofs=roofs,
        base_shears=shears,
        storey_drifts=drifts,
        storey_shears=np.outer(shears, np.cumsum(pattern[::-1])[::-1]),
        stiffness=stiffness,
        yield_point=point(yield_roof, stiffness * yield_roof),
        peak=point(roofs[top], shears[top]),
        ultimate=ultimate,
        complete=bool(weak.size),
    )
