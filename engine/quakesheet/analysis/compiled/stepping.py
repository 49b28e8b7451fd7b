"""Gravity, then Newmark's average acceleration through the record."""

import math
from collections.abc import Callable

from quakesheet.analysis.compiled import algebra, dampers, lines, members
from quakesheet.analysis.compiled.compiling import compiled, inlined
from quakesheet.analysis.compiled.packing import Packed, Work
from quakesheet.analysis.versions import source_digest
from quakesheet.units import Array

CONVERGED, COLLAPSED, UNRESOLVED = 0, 1, 2
GRAVITY_STEPS = 5
ITERATIONS = 12
CAUTIOUS_ITERATIONS = 1000


@compiled
def _assemble(frame: Packed, work: Work, rate: float) -> None:
    matrix, c = work.matrix, 1 + frame.stiffness_damping * rate
    for i in range(matrix.size):
        matrix[i] = 0.0
    for i in range(frame.idle_slots.size):
        matrix[frame.idle_slots[i]] = 1.0
    between = (1.0, -1.0, -1.0, 1.0)
    for index in range(frame.members.size):
        member = frame.members[index]
        member.k11 = member.k12 = member.k22 = 0.0
        members.condense(
            member, frame.hinges[2 * index], frame.hinges[2 * index + 1], c, matrix, frame.slots, index
        )
        for i in range(4):
            matrix[frame.slots[index, 16 + i]] += c * member.axial * between[i]
    for index in range(frame.floors.size):
        floor = frame.floors[index]
        for i in range(4):
            matrix[frame.floor_slots[index, i]] -= floor.geometric * between[i]
        matrix[frame.floor_slots[index, 3]] += floor.mass * rate * (rate + frame.mass_damping)
    for index in range(frame.dampers.size):
        frame.dampers[index].k = 0.0
        dampers.stiffen(frame, work, frame.dampers[index])


@inlined
def _load(frame: Packed, work: Work, rate: float, gravity: float, ground: float) -> None:
    loads = work.loads
    for i in range(loads.size):
        loads[i] = gravity * frame.gravity[i]
    for index in range(frame.floors.size):
        floor = frame.floors[index]
        past = rate * floor.sway + floor.velocity
        inertia = rate * (past + floor.velocity) + floor.acceleration + frame.mass_damping * past
        loads[(index + 1) * frame.width] += floor.mass * (inertia - ground)
    for index in range(frame.members.size):
        member = frame.members[index]
        members.begin_step(member, frame.stiffness_damping, rate, gravity, loads)
        members.load_joints(member, frame.hinges[2 * index], frame.hinges[2 * index + 1], loads)
    for index in range(frame.dampers.size):
        frame.dampers[index].held = 0.0
        dampers.load_floors(frame, work, frame.dampers[index])


@inlined
def _check_hinges(frame: Packed, work: Work, c: float, tolerance: float, cautious: bool) -> tuple[bool, int]:
    """Redraws the lines that the solution leaves: whether there were any, and the top level with a new slope."""
    redrawn, stale = dampers.check(frame, work, tolerance, cautious) if frame.dampers.size else (False, 0)
    for index in range(frame.members.size):
        member, first, second = frame.members[index], frame.hinges[2 * index], frame.hinges[2 * index + 1]
        members.deform(member, first, second, c, work.solution)
        if lines.holds(first) & lines.holds(second):
            continue
        slopes = first.slope, second.slope
        moved = not lines.holds(first) and lines.redraw(first, frame.sides, 2 * index, tolerance, cautious)
        moved |= not lines.holds(second) and lines.redraw(
            second, frame.sides, 2 * index + 1, tolerance, cautious
        )
        if slopes != (first.slope, second.slope):
            members.condense(member, first, second, c, work.matrix, frame.slots, index)
            stale = max(stale, member.level)
        if moved:
            members.load_joints(member, first, second, work.loads)
            redrawn = True
    return redrawn, stale


@inlined
def _accept(frame: Packed, work: Work, rate: float, c: float) -> int:
    """Gives the highest level whose stiffness is different for the next step, or 0."""
    changed = dampers.accept(frame, work) if frame.dampers.size else 0
    for index in range(frame.members.size):
        member, first, second = frame.members[index], frame.hinges[2 * index], frame.hinges[2 * index + 1]
        members.end_step(member, first, second, rate, work.solution)
        if lines.accept_trial(first, frame.sides, 2 * index) | lines.accept_trial(
            second, frame.sides, 2 * index + 1
        ):
            members.condense(member, first, second, c, work.matrix, frame.slots, index)
            changed = max(changed, member.level)
    for index in range(frame.floors.size):
        floor, sway = frame.floors[index], work.solution[(index + 1) * frame.width]
        velocity = rate * (sway - floor.sway) - floor.velocity
        floor.acceleration = rate * (velocity - floor.velocity) - floor.acceleration
        floor.sway, floor.velocity = sway, velocity
    return changed


@compiled
def _iterate(frame: Packed, work: Work, c: float, stale: int, tolerance: float, cautious: bool) -> bool:
    """`stale` is the highest level that must be factorized again, or 0."""
    levels = frame.floors.size
    for _ in range(CAUTIOUS_ITERATIONS if cautious else ITERATIONS):
        if stale:
            algebra.factorize(work, stale, levels, frame.size, frame.width)
        algebra.solve(work, levels, frame.size, frame.width)
        if not math.isfinite(work.solution[levels * frame.width]):
            return False
        redrawn, stale = _check_hinges(frame, work, c, tolerance, cautious)
        if not redrawn:
            return True
    return False


@compiled
def _step(frame: Packed, work: Work, rate: float, gravity: float, ground: float, stale: int) -> int:
    """Gives `stale` for the next step, or -1 if this one cannot be solved."""
    c = 1 + frame.stiffness_damping * rate
    _load(frame, work, rate, gravity, ground)
    if _iterate(frame, work, c, stale, frame.tolerances[0], False):
        return _accept(frame, work, rate, c)
    # Newton's method circles where a joint snaps through between softening hinges, or a law has a jump.
    for tolerance in frame.tolerances[1:]:
        for index in range(frame.hinges.size):
            if lines.was_redrawn(frame.hinges[index]):
                lines.restart(frame.hinges[index])
        _assemble(frame, work, rate)
        _load(frame, work, rate, gravity, ground)
        if _iterate(frame, work, c, frame.floors.size, tolerance, True):
            return _accept(frame, work, rate, c)
    return -1


@compiled
def _record(frame: Packed, ground: float, trace: Array, step: int) -> None:
    levels, shear = frame.floors.size, 0.0
    for index in range(levels):
        floor = frame.floors[index]
        trace[step, index] = floor.sway
        shear -= floor.mass * (ground + floor.acceleration + frame.mass_damping * floor.velocity)
    trace[step, levels] = shear
    for index in range(frame.dampers.size):
        trace[step, levels + 1 + index] = frame.hinges[frame.dampers[index].hinge].moment


@compiled
def _history(frame: Packed, work: Work, dt: float, ground: Array, runaway_drift: float, trace: Array) -> int:
    levels, rate, stale = frame.floors.size, 0.0, 0
    for step in range(1 - GRAVITY_STEPS, ground.size):
        if step == 1 - GRAVITY_STEPS or step == 1:
            rate, stale = 2 / dt if step == 1 else 0.0, levels
            _assemble(frame, work, rate)
        gravity = min(1.0, 1 + step / GRAVITY_STEPS)
        stale = _step(frame, work, rate, gravity, ground[step] if step > 0 else 0.0, stale)
        if stale < 0:
            return UNRESOLVED

        below = largest = 0.0
        for index in range(levels):
            floor = frame.floors[index]
            floor.peak = max(floor.peak, abs(floor.sway - below) / floor.height)
            below, largest = floor.sway, max(largest, floor.peak)
        if 0 < step < trace.shape[0]:
            _record(frame, ground[step], trace, step)
        if largest >= runaway_drift:
            return COLLAPSED
    return CONVERGED


def _kept_on_disk(version: str) -> Callable[[Packed, Work, float, Array, float, Array], int]:
    # numba's cache watches only this file, but it also keys on what a function closes over.
    marker = int(version[:12], 16)

    def history(
        frame: Packed, work: Work, dt: float, ground: Array, runaway_drift: float, trace: Array
    ) -> int:
        """Leaves the peaks in the floors and dampers, and fills as many rows as `trace` has."""
        return _history(frame, work, dt, ground, runaway_drift, trace) + 0 * marker

    return compiled(history, cache=True, nogil=True)


history = _kept_on_disk(source_digest("compiled"))
