"""The analyses, as functions of openseespy alone: an exported script carries this text as it is."""

from collections.abc import Callable, Iterable, Sequence
from typing import Any

SYSTEM = "ProfileSPD"
ITERATIONS = {"Newton": 12, "KrylovNewton": 24, "ModifiedNewton": 1000}
SPLITS = 2


def execute(ops: Any, commands: Iterable[Sequence[Any]]) -> None:
    for name, *arguments in commands:
        getattr(ops, name)(*arguments)


def prepare(ops: Any, tolerances: Sequence[float], algorithm: str = "Newton") -> None:
    ops.wipeAnalysis()
    ops.constraints("Plain")
    ops.numberer("RCM")
    ops.system(SYSTEM)
    use(ops, tolerances[0], algorithm)


def use(ops: Any, tolerance: float, algorithm: str, *options: str) -> None:
    ops.test("NormUnbalance", tolerance, ITERATIONS[algorithm], 0, 0)
    ops.algorithm(algorithm, *options)


def advance(
    ops: Any,
    attempt: Callable[[float], int],
    size: float,
    tolerances: Sequence[float],
    algorithm: str = "Newton",
    splits: int = SPLITS,
) -> bool:
    """Takes one step. If Newton's or Krylov's method fails it tries the other, the initial stiffness, then quarters."""
    if attempt(size) == 0:
        return True
    retries: list[tuple[Any, ...]] = [(tolerances[0], "KrylovNewton" if algorithm == "Newton" else "Newton")]
    retries += [(tolerance, "ModifiedNewton", "-initial") for tolerance in tolerances[1:]]
    for retry in retries:
        use(ops, *retry)
        done = attempt(size) == 0
        use(ops, tolerances[0], algorithm)
        if done:
            return True
    return splits > 0 and all(
        advance(ops, attempt, size / 4, tolerances, algorithm, splits - 1) for _ in range(4)
    )


def static_stepper(ops: Any, *integrator: Any) -> Callable[[float], int]:
    """Starts a static analysis, and gives the function that tries a step of some size."""
    last_size = None

    def attempt(size: float) -> int:
        nonlocal last_size
        # A new integrator makes OpenSees set up all its equations again, which costs more than a step.
        if size != last_size:
            ops.integrator(*integrator, size)
            last_size = size
        return ops.analyze(1)

    ops.integrator(*integrator, 0.0)
    ops.analysis("Static")
    return attempt


def apply_loads(ops: Any, tolerances: Sequence[float], steps: int = 5) -> bool:
    """Applies the loads defined so far and holds them."""
    prepare(ops, tolerances)
    attempt = static_stepper(ops, "LoadControl")
    done = all(advance(ops, attempt, 1 / steps, tolerances[:2]) for _ in range(steps))
    ops.loadConst("-time", 0.0)
    return done


def floor_flexibility(
    ops: Any, build: Callable[[bool], object], floors: Sequence[int], force: float, loaded: bool
) -> list[list[float]]:
    """The sway of every floor under a unit force at each in turn. `build` takes whether gravity acts.

    Fibres are `loaded`, because their stiffness depends on it, and built afresh, because they remember a force.
    """
    rows: list[list[float]] = []
    for node in floors:
        if loaded or not rows:
            build(loaded)
        at_rest = [ops.nodeDisp(each, 1) if loaded else 0.0 for each in floors]
        ops.algorithm("Linear")
        ops.integrator("LoadControl", 1.0)
        ops.pattern("Plain", 4, 1)
        ops.load(node, force, 0.0, 0.0)
        ops.analyze(1)
        rows.append(
            [(ops.nodeDisp(each, 1) - rest) / force for each, rest in zip(floors, at_rest, strict=True)]
        )
        ops.remove("loadPattern", 4)
    return rows


def storey_drifts(ops: Any, floors: Sequence[int], heights: Sequence[float]) -> list[float]:
    sways = [0.0, *(ops.nodeDisp(node, 1) for node in floors)]
    return [(sways[i + 1] - sways[i]) / height for i, height in enumerate(heights)]


def floor_force(ops: Any, node: int, ground: float, mass_damping: float) -> float:
    """What a floor hands to the frame while the base accelerates by `ground`."""
    own = ops.nodeAccel(node, 1) + mass_damping * ops.nodeVel(node, 1)
    return float(-ops.nodeMass(node, 1) * (ground + own))


def shake(
    ops: Any,
    floors: Sequence[int],
    heights: Sequence[float],
    tolerances: Sequence[float],
    dt: float,
    accelerations: Sequence[float],
    runaway_drift: float,
    observe: Callable[[], None] | None = None,
    algorithm: str = "Newton",
) -> tuple[str, list[float]]:
    """A response history by Newmark's average acceleration: its outcome, and each storey's peak drift."""
    ops.timeSeries("Path", 3, "-dt", dt, "-values", *accelerations)
    ops.pattern("UniformExcitation", 3, 1, "-accel", 3)
    prepare(ops, tolerances, algorithm)
    ops.integrator("Newmark", 0.5, 0.25)
    ops.analysis("Transient")
    peaks = [0.0] * len(floors)
    for _ in range(len(accelerations) - 1):
        if not advance(ops, lambda size: ops.analyze(1, size), dt, tolerances, algorithm):
            return "unresolved", peaks
        drifts = storey_drifts(ops, floors, heights)
        peaks = [max(peak, abs(drift)) for peak, drift in zip(peaks, drifts, strict=True)]
        if observe:
            observe()
        if max(peaks) >= runaway_drift:
            return "collapsed", peaks
    return "converged", peaks


def push(
    ops: Any,
    floors: Sequence[int],
    heights: Sequence[float],
    tolerances: Sequence[float],
    forces: Sequence[float],
    step: float,
    last_drift: float,
) -> tuple[list[float], list[list[float]]]:
    """Pushes the roof until half the strength is lost, a storey reaches `last_drift`, or no step converges.

    Gives the factor on `forces` and the storey drifts at each step. Steps grow once the frame has yielded.
    """
    ops.timeSeries("Linear", 4)
    ops.pattern("Plain", 4, 4)
    for node, force in zip(floors, forces, strict=True):
        ops.load(node, force, 0.0, 0.0)
    # Newton's method often circles once hinges soften, where Krylov's does not.
    prepare(ops, tolerances, "KrylovNewton")
    attempt = static_stepper(ops, "DisplacementControl", floors[-1], 1)
    factors, drifts = [0.0], [storey_drifts(ops, floors, heights)]
    while factors[-1] >= max(factors) / 2 and max(drifts[-1]) < last_drift:
        size = min(max(step, ops.nodeDisp(floors[-1], 1) / 20), 5 * step)
        if not advance(ops, attempt, size, tolerances[:2], "KrylovNewton"):
            break
        factors.append(ops.getLoadFactor(4))
        drifts.append(storey_drifts(ops, floors, heights))
    return factors, drifts


def accelerate(
    ops: Any,
    floors: Sequence[int],
    heights: Sequence[float],
    tolerances: Sequence[float],
    mass_damping: float,
    jerk: float,
    dt: float,
    most_steps: int,
    step: float,
    last_drift: float,
    algorithm: str,
) -> tuple[list[list[float]], list[list[float]]]:
    """A pushover by a base acceleration of `jerk` times the time. It ends as `push` does.

    Gives the force that each floor hands to the frame, and the storey drifts, whenever the roof has gained `step`.
    """

    ops.timeSeries("Linear", 5, "-factor", -jerk)
    ops.pattern("UniformExcitation", 5, 1, "-accel", 5)
    prepare(ops, tolerances, algorithm)
    ops.integrator("Newmark", 0.5, 0.25)
    ops.analysis("Transient")
    forces, drifts = [[0.0] * len(floors)], [storey_drifts(ops, floors, heights)]
    roof, peak = ops.nodeDisp(floors[-1], 1), 0.0
    for _ in range(most_steps):
        # Once the frame runs away, shorter steps keep the falling branch in sight.
        size = dt / max(1.0, dt * abs(ops.nodeVel(floors[-1], 1)) / (5 * step))
        if not advance(ops, lambda part: ops.analyze(1, part), size, tolerances[:2], algorithm):
            break
        if ops.nodeDisp(floors[-1], 1) >= roof + step:
            roof = ops.nodeDisp(floors[-1], 1)
            forces.append([floor_force(ops, node, -jerk * ops.getTime(), mass_damping) for node in floors])
            drifts.append(storey_drifts(ops, floors, heights))
            peak = max(peak, sum(forces[-1]))
            if sum(forces[-1]) < peak / 2 or max(drifts[-1]) >= last_drift:
                break
    return forces, drifts
