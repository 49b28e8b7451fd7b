"""A member with its two springs condensed, so that the frame sees only its joints.

The damped elastic part has moments c K e + p. By Newmark's rule c = 1 + a1 rate, with rate = 2/Δt (zero in a
static step), and p holds the last step's motion and the beam's load. The springs carry the same moments, which
fixes their rotations once the member's end rotations v are known.
"""

from quakesheet.analysis.compiled.compiling import Row, compiled, inlined
from quakesheet.analysis.compiled.packing import Table
from quakesheet.units import Array


@compiled
def condense(member: Row, first: Row, second: Row, c: float, matrix: Array, slots: Table, index: int) -> None:
    """Finds the tangent for the springs' present slopes, and adds its change to the frame's matrix."""
    near, far = c * member.near, c * member.far
    scale = 1 / ((near + first.slope) * (near + second.slope) - far * far)
    g11, g12, g22 = (near + second.slope) * scale, -far * scale, (near + first.slope) * scale
    k11 = first.slope * (g11 * near + g12 * far)
    k12 = first.slope * (g11 * far + g12 * near)
    k22 = second.slope * (g12 * far + g22 * near)
    d11, d12, d22 = k11 - member.k11, k12 - member.k12, k22 - member.k22
    member.g11, member.g12, member.g22, member.k11, member.k12, member.k22 = g11, g12, g22, k11, k12, k22

    start = (-member.chord0, 1 - member.chord1, -member.chord2, -member.chord3)
    end = (-member.chord0, -member.chord1, -member.chord2, 1 - member.chord3)
    for i in range(4):
        at_start, at_end = d11 * start[i] + d12 * end[i], d12 * start[i] + d22 * end[i]
        for j in range(4):
            matrix[slots[index, 4 * i + j]] += at_start * start[j] + at_end * end[j]


@inlined
def begin_step(member: Row, a1: float, rate: float, gravity: float, loads: Array) -> None:
    past1, past2 = rate * member.e1 + member.e1_rate, rate * member.e2 + member.e2_rate
    member.p1 = gravity * member.fixed_moment - a1 * (member.near * past1 + member.far * past2)
    member.p2 = -gravity * member.fixed_moment - a1 * (member.far * past1 + member.near * past2)
    member.q1 = member.q2 = 0.0
    if member.axial:
        push = a1 * member.axial * (rate * member.d + member.d_rate)
        loads[member.rise1] -= push
        loads[member.rise2] += push


@inlined
def load_joints(member: Row, first: Row, second: Row, loads: Array) -> None:
    """Finds the end moments q with the joints held still, and hands their change to the joints."""
    left1, left2 = member.p1 - first.intercept, member.p2 - second.intercept
    q1 = first.intercept + first.slope * (member.g11 * left1 + member.g12 * left2)
    q2 = second.intercept + second.slope * (member.g12 * left1 + member.g22 * left2)
    change1, change2 = q1 - member.q1, q2 - member.q2
    member.q1, member.q2 = q1, q2
    both = change1 + change2
    loads[member.across1] += member.chord0 * both
    loads[member.turn1] += member.chord1 * both - change1
    loads[member.across2] += member.chord2 * both
    loads[member.turn2] += member.chord3 * both - change2


@inlined
def deform(member: Row, first: Row, second: Row, c: float, solution: Array) -> None:
    """Sets the springs' trial rotations from the joints' movements."""
    turn1, turn2 = solution[member.turn1], solution[member.turn2]
    chord = member.chord0 * solution[member.across1] + member.chord1 * turn1
    chord += member.chord2 * solution[member.across2] + member.chord3 * turn2
    v1, v2 = turn1 - chord, turn2 - chord
    left1 = c * (member.near * v1 + member.far * v2) + member.p1 - first.intercept
    left2 = c * (member.far * v1 + member.near * v2) + member.p2 - second.intercept
    member.v1, member.v2 = v1, v2
    first.trial = member.g11 * left1 + member.g12 * left2
    second.trial = member.g12 * left1 + member.g22 * left2


@inlined
def end_step(member: Row, first: Row, second: Row, rate: float, solution: Array) -> None:
    e1, e2, d = (
        member.v1 - first.trial,
        member.v2 - second.trial,
        solution[member.rise2] - solution[member.rise1],
    )
    member.e1_rate = rate * (e1 - member.e1) - member.e1_rate
    member.e2_rate = rate * (e2 - member.e2) - member.e2_rate
    member.d_rate = rate * (d - member.d) - member.d_rate
    member.e1, member.e2, member.d = e1, e2, d
