"""A frame's confidence at each limit state, from response histories at the intensities of the allowed rates."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass

import numpy as np
from scipy.special import ndtri

from quakesheet.analysis.demands import Demand
from quakesheet.analysis.history import Run, Shaking
from quakesheet.analysis.running import Runner, Task
from quakesheet.errors import AnalysisError
from quakesheet.reliability import ConfidenceCheck, Lognormal, confidence
from quakesheet.reliability.confidence import FIT_SPAN, LEAST_B, hazard_slope
from quakesheet.studies.prepared_frame import PreparedFrame
from quakesheet.studies.retrofit.inputs import DRIFT_STATES, DriftState, Limit, State
from quakesheet.studies.retrofit.rating import Capacities, plate_capacity
from quakesheet.studies.retrofit.subjects import Frames
from quakesheet.text import Text
from quakesheet.units import Array

STRIPES = (1 / FIT_SPAN, 1.0, FIT_SPAN)
"""The middle intensity gives the demand, and the three together give b."""
HISTORIES_PER_RECORD = len(STRIPES) * len(DRIFT_STATES)

Peaks = Callable[[Run], Sequence[float]]


@dataclass(frozen=True)
class Check:
    state: State
    factors: ConfidenceCheck
    target: float
    """The confidence that is asked for."""
    runs: tuple[Run, ...]
    demands: tuple[float | None, ...]
    """Both by record, at the intensity of the allowed rate. An unresolved run has no demand."""
    profile: Array
    """By storey, the median drift of the runs that ended, or the plates' median ductility."""

    @property
    def met(self) -> bool:
        return self.factors.confidence >= self.target

    @property
    def collapses(self) -> int:
        return sum(run.outcome == "collapsed" for run in self.runs)

    @property
    def unresolved(self) -> int:
        return sum(run.outcome == "unresolved" for run in self.runs)

    @property
    def shortfall(self) -> float:
        """The intensity that must be borne, over the one that would meet the target."""
        factors, spread = self.factors, self.factors.epistemic.total
        wanted = spread * (float(ndtri(min(self.target, 1 - 1e-12))) - factors.r / factors.b * spread / 2)
        return math.exp((wanted - math.log(factors.factor)) / factors.b)


def check_frame(
    frames: Frames,
    subject: PreparedFrame,
    capacities: Capacities,
    allowed: Mapping[Limit, float],
    targets: Mapping[State, float],
    runner: Runner,
    stage: Text,
) -> dict[State, Check]:
    """The records are scaled, and the hazard is read, in the method's measure of intensity.

    A state with no entry in `targets` is asked for the confidence that goes with λ = 1.
    """
    conditions, criteria = frames.inputs.conditions, frames.inputs.criteria
    hazard, solver = frames.hazard(subject), conditions.analysis.solver
    motions = frames.shakings(subject)
    intensities = {state: hazard.intensity(allowed[state]) for state in DRIFT_STATES}
    tasks = [
        Task(shaking.run(_rounded(share * y), solver), shaking.job(1.0, solver).seconds)
        for y in intensities.values()
        for share in STRIPES
        for shaking in motions
    ]
    done = iter(runner.run(tasks, stage))
    stripes = {state: [[next(done) for _ in motions] for _ in STRIPES] for state in DRIFT_STATES}

    def check(state: State, at: DriftState, capacity: Lognormal, peaks: Peaks, collapsed: float) -> Check:
        demands, b, profile = read_stripes(stripes[at], peaks, collapsed)
        demand = Lognormal.fit([each for each in demands if each is not None])
        r, epistemic = hazard_slope(hazard, intensities[at]), criteria.epistemic(state)
        factors = ConfidenceCheck(allowed[at], intensities[at], r, b, capacity, demand, epistemic)
        target = targets.get(state, confidence(1.0, r, b, epistemic.total))
        return Check(state, factors, target, tuple(stripes[at][1]), demands, profile)

    runaway = conditions.analysis.runaway_drift
    checks: dict[State, Check] = {
        state: check(state, state, capacities[state], lambda run: run.storey_drifts, runaway)
        for state in DRIFT_STATES
    }
    if fitted := [frames.devices[damper.storey - 1] for damper in subject.model.dampers]:
        peaks, collapsed = _of_plates(motions[0])
        checks["plates"] = check("plates", "ultimate", plate_capacity(fitted, criteria), peaks, collapsed)
    return checks


def read_stripes(
    stripes: Sequence[Sequence[Run]], peaks: Peaks, collapsed: float
) -> tuple[tuple[float | None, ...], float, Array]:
    """Each record's demand in the middle stripe, b, and the median of each storey's peaks.

    A collapse counts as a demand of `collapsed`. It stays out of b, since a steeper b would lessen γ and so
    reward it. An unresolved run is left out of everything.
    """
    ended = [run for run in stripes[1] if run.outcome != "unresolved"]
    if 2 * len(ended) <= len(stripes[1]):
        intensity = f"{stripes[1][0].intensity:.3g} g"
        raise AnalysisError(
            Text(
                f"Half or more of the histories at {intensity} did not converge, so no confidence can be "
                "given. Lower the error allowed in the period, which shortens the time step.",
                f"La mitad o más de las historias con {intensity} no convergió, y no se puede dar la confianza. "
                "Reduzca el error admitido en el periodo, lo que acorta el paso de tiempo.",
            )
        )
    least = {"converged": 0.0, "collapsed": collapsed}
    demands = tuple(
        max(least[run.outcome], *peaks(run)) if run.outcome in least else None for run in stripes[1]
    )
    slopes = []
    for runs in zip(*stripes, strict=True):
        stood = [(run.intensity, max(peaks(run))) for run in runs if run.outcome == "converged"]
        if len(stood) > 1:
            log_intensities, log_demands = np.log(stood).T
            slopes.append(np.polyfit(log_intensities, log_demands, 1)[0])
    b = max(float(np.mean(slopes)), LEAST_B) if slopes else 1.0
    return demands, b, np.median([peaks(run) for run in ended], axis=0)


def _of_plates(shaking: Shaking) -> tuple[Peaks, float]:
    """The ductility in every storey, 0 where there are no plates; and that which a collapse counts as."""
    model = shaking.model
    demands = [Demand("damper_ductility", storey) for storey in range(1, model.storeys + 1)]
    at_runaway = (
        each.ductility(shaking.runaway_drift * model.heights[each.storey - 1]) for each in model.dampers
    )
    return lambda run: [run.peaks.get(demand, 0.0) for demand in demands], max(at_runaway)


def _rounded(intensity: float) -> float:
    """So that the last bits of an integral do not change a job's key."""
    return float(f"{intensity:.6g}")
