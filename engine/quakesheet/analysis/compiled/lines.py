"""The straight line that stands for each hinge while a step is solved, and how it is improved."""

import math

from quakesheet.analysis.compiled.compiling import Row, compiled, inlined
from quakesheet.analysis.compiled.laws import respond
from quakesheet.analysis.compiled.packing import Table

NUDGE = 1e-12


@inlined
def holds(hinge: Row) -> bool:
    """Whether the trial rotation is sure to lie on the line, so that the law need not be asked."""
    trial = hinge.trial
    return (hinge.low < trial) & (trial < hinge.high) & (hinge.heading * (trial - hinge.rotation) >= 0)


@inlined
def was_redrawn(hinge: Row) -> bool:
    return hinge.low == math.inf


@inlined
def _draw(hinge: Row, rotation: float, moment: float, slope: float, guess: float) -> None:
    hinge.slope, hinge.intercept, hinge.guess = slope, moment - slope * rotation, guess
    hinge.low = math.inf


@inlined
def restart(hinge: Row) -> None:
    """Goes back to the elastic line through the accepted state."""
    _draw(hinge, hinge.rotation, hinge.moment, hinge.stiffness, 0.0)


@compiled
def redraw(hinge: Row, sides: Table, index: int, tolerance: float, cautious: bool) -> bool:
    """Gives the hinge a better line, unless its trial rotation lies on the one it has.

    That is the law's own piece or, when `cautious`, a line as steep as the elastic one. No piece is steeper,
    so every such iteration lowers the frame's energy, and they cannot go round in circles.
    """
    rotation = hinge.trial
    moment, slope, _ = respond(hinge, sides, index, rotation, False)
    if abs(moment - hinge.intercept - hinge.slope * rotation) <= tolerance:
        return False
    sign = 1.0 if rotation >= hinge.rotation else -1.0
    if cautious and was_redrawn(hinge):
        _draw(hinge, rotation, moment, hinge.stiffness, 0.0)
    elif cautious:
        restart(hinge)
    else:
        if hinge.guess == -sign:
            # On a soft line, a hinge that turns back overshoots. It first tries the piece it starts back on.
            rotation = hinge.rotation + sign * NUDGE
            moment, slope, _ = respond(hinge, sides, index, rotation, False)
        _draw(hinge, rotation, moment, slope, sign)
    return True


@inlined
def _move(hinge: Row, rotation: float, moment: float) -> None:
    hinge.energy += (moment + hinge.moment) * (rotation - hinge.rotation) / 2
    hinge.rotation, hinge.moment = rotation, moment


@compiled
def _turn(hinge: Row, sides: Table, index: int) -> bool:
    rotation, slope = hinge.trial, hinge.slope
    high, low = sides[index, 0].yield_rotation, -sides[index, 1].yield_rotation
    if hinge.heading == 0 and low <= rotation <= high:
        _move(hinge, rotation, hinge.stiffness * rotation)
        hinge.slope, hinge.intercept, hinge.low, hinge.high, hinge.guess = (
            hinge.stiffness,
            0.0,
            low,
            high,
            0.0,
        )
        return hinge.slope != slope
    sign = hinge.heading if rotation == hinge.rotation else math.copysign(1.0, rotation - hinge.rotation)
    if rotation != hinge.rotation:
        _move(hinge, rotation, respond(hinge, sides, index, rotation, True)[0])
    hinge.heading = hinge.guess = sign
    onward = rotation + sign * NUDGE
    moment, hinge.slope, end = respond(hinge, sides, index, onward, False)
    hinge.intercept = moment - hinge.slope * onward
    hinge.low, hinge.high = (-math.inf, end) if sign > 0 else (end, math.inf)
    return hinge.slope != slope


@inlined
def accept_trial(hinge: Row, sides: Table, index: int) -> bool:
    """Moves the hinge to its trial rotation and draws the line it goes on along. True if the slope changed."""
    if holds(hinge):
        _move(hinge, hinge.trial, hinge.intercept + hinge.slope * hinge.trial)
        return False
    return _turn(hinge, sides, index)
