"""The hinge laws.

A law looks from the hinge's last accepted state towards a new rotation, and is written as if that were the
positive direction: `ahead` is the side it moves to. It gives the straight piece on which the rotation falls:
the moment there, the slope, and the rotation up to which the piece surely lasts. With `accept` it also
remembers the move.
"""

import math

from quakesheet.analysis.compiled.compiling import Row, compiled, inlined
from quakesheet.analysis.compiled.packing import BILINEAR, CAMPOS_ESTEVA, PEAK_ORIENTED, TAKEDA, Table

Piece = tuple[float, float, float]
Outline = tuple[float, float, float, float, float]
"""An envelope: its peak's rotation and moment, the slopes before and after it, and where the residual starts."""
FLAT = 1e-9
"""The slope of a flat piece, over the elastic one: a joint with only such hinges must not be a mechanism."""
CAMPOS_ESTEVA_RATE = 0.0671


@inlined
def _on_outline(outline: Outline, residual: float, x: float, flat: float) -> Piece:
    """Hardening up to the peak, then softening, and never less than the residual moment."""
    peak_rotation, peak_moment, hardening, softening, residual_rotation = outline
    if x >= residual_rotation:
        return residual, flat, math.inf
    if x >= peak_rotation:
        return peak_moment + softening * (x - peak_rotation), softening or flat, residual_rotation
    moment = peak_moment + hardening * (x - peak_rotation)
    if moment < residual:
        return residual, flat, x + (residual - moment) / hardening
    return moment, hardening or flat, peak_rotation


@inlined
def _outline(side: Row) -> Outline:
    return side.peak_rotation, side.peak_moment, side.hardening, side.softening, side.residual_rotation


@inlined
def envelope(side: Row, x: float, flat: float) -> Piece:
    return _on_outline(_outline(side), side.residual_moment, x, flat)


@inlined
def _unloading_stiffness(hinge: Row, side: Row, reach: float) -> float:
    return hinge.stiffness * (reach / side.yield_rotation) ** -hinge.unloading_exponent


@inlined
def takeda(hinge: Row, ahead: Row, behind: Row, sign: float, x: float, accept: bool) -> Piece:
    """Peak-oriented, with unloading stiffness k μ^-β.

    Beyond the farthest rotation so far, the hinge is on its envelope. Otherwise it unloads to zero moment and
    heads for that farthest point, never more steeply than it would unload. Each turn back from the other
    side, once that side has yielded, moves the point outwards in proportion to the energy dissipated.
    """
    start, moment, flat = sign * hinge.rotation, sign * hinge.moment, FLAT * hinge.stiffness
    reach, reach_behind = max(ahead.reach, start), max(behind.reach, -start)
    if accept:
        behind.reach = reach_behind
    if x >= reach:
        return envelope(ahead, x, flat)

    target, zero = reach, ahead.zero
    turning = hinge.heading == -sign and moment <= 0
    unloading = _unloading_stiffness(hinge, behind, reach_behind) if turning or x < zero else 0.0
    if turning:
        zero = start - moment / unloading
        if reach_behind > behind.yield_rotation:
            target *= 1 + hinge.damage * (hinge.energy - moment**2 / unloading / 2)
            target = max(target, ahead.yield_rotation)
        if accept:
            ahead.zero, ahead.reach = zero, target
    if x < zero:
        unloaded = moment + unloading * (x - start)
        return (
            (unloaded, unloading, min(zero, start - moment / unloading, reach))
            if unloaded < 0
            else (0.0, flat, min(zero, reach))
        )

    aim = envelope(ahead, target, flat)[0] / (target - zero)
    steepest = _unloading_stiffness(hinge, ahead, reach)
    aimed, elastic = aim * (x - zero), moment + steepest * (x - start)
    if elastic < aimed:
        return (
            elastic,
            steepest,
            min(reach, x + (aimed - elastic) / (steepest - aim)) if steepest > aim else reach,
        )
    return aimed, aim, reach if steepest >= aim else x


@inlined
def _wear(energy: float, total: float, capacity: float) -> float:
    """β = Ei/(Et − ΣE): the share that an excursion's energy takes from what is left. Above 1, it breaks."""
    return max(0.0, energy / (capacity - total))


@inlined
def _worn(
    hinge: Row, side: Row, of_strength: float, of_falling: float, earliest: float
) -> tuple[float, Outline]:
    """A side's yield moment and envelope for a new excursion, which has the residual moment at `earliest`.

    The yield moment and the hardening slope shrink together. The falling line moves inwards, and flattens as
    the yield moment nears the residual. The hardening line is then turned about its peak if need be, so that
    reloading meets it at no less than the residual.
    """
    residual = side.residual_moment
    strength, hardening = side.strength * (1 - of_strength), side.hardening * (1 - of_strength)
    softening = side.first_softening * max(0.0, strength - residual) / (side.yield_moment - residual)
    # Where each line crosses zero rotation.
    rising = strength * (1 - hardening / hinge.stiffness)
    falling = (side.peak_moment - side.softening * side.peak_rotation) * (1 - of_falling)
    peak_rotation = (falling - rising) / (hardening - softening) if hardening > softening else 0.0
    peak_moment = rising + hardening * peak_rotation
    if peak_moment < residual:
        return residual, (0.0, residual, 0.0, 0.0, math.inf)
    if peak_rotation > earliest and peak_moment > residual:
        hardening = min(hardening, (peak_moment - residual) / (peak_rotation - earliest))
    end = peak_rotation + (residual - peak_moment) / softening if softening < 0 else math.inf
    return strength, (peak_rotation, peak_moment, hardening, softening, end)


@inlined
def bilinear(hinge: Row, ahead: Row, sign: float, x: float, accept: bool) -> Piece:
    """Kinematic hardening within an envelope that dissipated energy wears down, as OpenSees's IMKBilin.

    The side ahead wears at each change of sign, and a hinge whose energy runs out there carries nothing more.
    Unloading is half as stiff once the residual moment has been reached.
    """
    start, moment, flat = sign * hinge.rotation, sign * hinge.moment, FLAT * hinge.stiffness
    if hinge.broken:
        return 0.0, flat, math.inf
    on_envelope, stiffness = hinge.on_envelope and moment >= 0, hinge.unloading
    if hinge.on_envelope and moment < 0 and hinge.spent:
        stiffness = hinge.stiffness / 2
    elastic = moment + stiffness * (x - start)

    strength, outline, counted = ahead.strength, _outline(ahead), hinge.counted
    if hinge.heading != 0 and moment <= 0 <= elastic:
        excursion, counted = max(0.0, hinge.energy - hinge.counted), hinge.energy
        of_strength = _wear(excursion, hinge.energy, hinge.strength_capacity)
        of_falling = _wear(excursion, hinge.energy, hinge.falling_capacity)
        if max(of_strength, of_falling) > 1:
            hinge.broken = accept
            return 0.0, flat, math.inf
        earliest = start + (ahead.residual_moment - moment) / stiffness
        strength, outline = _worn(hinge, ahead, of_strength, of_falling, earliest)

    bound, slope, end = _on_outline(outline, ahead.residual_moment, x, flat)
    if accept:
        ahead.peak_rotation, ahead.peak_moment, ahead.hardening, ahead.softening, ahead.residual_rotation = (
            outline
        )
        ahead.strength, hinge.counted = strength, counted
        hinge.unloading, hinge.on_envelope = stiffness, on_envelope or elastic > bound
        on_residual = ahead.softening == 0 and elastic > bound and bound == ahead.residual_moment
        hinge.spent = hinge.spent or on_residual or x >= ahead.residual_rotation
    if elastic > bound:
        return bound, slope, end
    if stiffness > slope:
        end = min(end, x + (bound - elastic) / (stiffness - slope))
    return elastic, stiffness, min(end, x - elastic / stiffness) if elastic < 0 else end


@inlined
def _shrunk(hinge: Row, side: Row, of_strength: float, of_falling: float) -> Outline:
    """A peak-oriented side's envelope after an excursion. Its falling line moves inwards and keeps its slope."""
    hardening, softening = side.hardening * (1 - of_strength), side.softening
    # Where each line crosses zero rotation.
    rising = side.strength * (1 - of_strength) * (1 - hardening / hinge.stiffness)
    falling = (side.peak_moment - softening * side.peak_rotation) * (1 - of_falling)
    peak_rotation = (falling - rising) / (hardening - softening)
    peak_moment = rising + hardening * peak_rotation
    end = peak_rotation + (side.residual_moment - peak_moment) / softening
    return peak_rotation, peak_moment, hardening, softening, end


@inlined
def _beyond_reach(outline: Outline, residual: float, x: float, flat: float) -> Piece:
    """As in OpenSees, a worn hardening line holds even where it lies below the residual moment."""
    peak_rotation, peak_moment, hardening = outline[:3]
    if x < peak_rotation:
        return peak_moment + hardening * (x - peak_rotation), hardening or flat, peak_rotation
    return _on_outline(outline, residual, x, flat)


@inlined
def peak_oriented(hinge: Row, ahead: Row, behind: Row, sign: float, x: float, accept: bool) -> Piece:
    """Ibarra, Medina and Krawinkler's law, as OpenSees's IMKPeakOriented with no wear of stiffness.

    It unloads elastically, and reloads towards the farthest point so far, by way of the point where it last
    turned back if that path is steeper. The side ahead wears at each change of sign, and a hinge whose energy
    runs out there carries nothing more. `on_envelope` is false while it is on an unloading line.
    """
    start, moment, stiffness = sign * hinge.rotation, sign * hinge.moment, hinge.stiffness
    elastic, flat = moment + stiffness * (x - start), FLAT * stiffness
    if hinge.broken:
        return 0.0, flat, math.inf
    if accept and hinge.on_envelope and moment < 0:
        hinge.on_envelope = False
        behind.turn_rotation, behind.turn_moment, behind.aim = -start, -moment, stiffness
        if -start > behind.reach:
            behind.reach, behind.reach_moment = -start, -moment
    if elastic < 0:
        return elastic, stiffness, start - moment / stiffness

    outline, reach, target = _outline(ahead), ahead.reach, ahead.reach_moment
    turn, turn_moment, aim = ahead.turn_rotation, ahead.turn_moment, ahead.aim
    crossing = hinge.heading != 0 and moment <= 0
    if crossing:
        excursion = max(0.0, hinge.energy - hinge.counted)
        of_strength = _wear(excursion, hinge.energy, hinge.strength_capacity)
        of_falling = _wear(excursion, hinge.energy, hinge.falling_capacity)
        if max(of_strength, of_falling) > 1:
            hinge.broken = accept
            return 0.0, flat, x
        outline, zero = _shrunk(hinge, ahead, of_strength, of_falling), start - moment / stiffness
        target = _on_outline(outline, ahead.residual_moment, reach, flat)[0]
        if zero < turn and target * (turn - zero) / (reach - zero) < turn_moment < target:
            aim = turn_moment / (turn - zero)
        else:
            turn, turn_moment = zero, 0.0
        if accept:
            ahead.peak_rotation, ahead.peak_moment, ahead.hardening, _, ahead.residual_rotation = outline
            ahead.turn_rotation, ahead.turn_moment, ahead.aim = turn, turn_moment, aim
            ahead.strength, ahead.reach_moment = ahead.strength * (1 - of_strength), target
            hinge.counted = hinge.energy

    starts_loading = crossing or (x > turn and not hinge.on_envelope)
    if accept and starts_loading:
        hinge.on_envelope = True
    if x <= turn:
        bound, slope, end = turn_moment + aim * (x - turn), aim, turn
    elif x <= reach:
        slope = (target - turn_moment) / (reach - turn)
        bound, end = target + slope * (x - reach), reach
    else:
        bound, slope, end = _beyond_reach(outline, ahead.residual_moment, x, flat)
    # A piece on which the state changes ends at once, so that the change is sure to be remembered.
    return bound, slope or flat, x if starts_loading else end


@inlined
def _lower(first: Piece, second: Piece, x: float) -> Piece:
    """The lower of two pieces, for as long as it stays so."""
    low, high = (first, second) if first[0] <= second[0] else (second, first)
    end = min(low[2], high[2])
    return low[0], low[1], min(end, x + (high[0] - low[0]) / (low[1] - high[1])) if low[1] > high[1] else end


@inlined
def campos_esteva(hinge: Row, ahead: Row, behind: Row, sign: float, x: float, accept: bool) -> Piece:
    """Unloads elastically, and reloads towards the farthest point of the envelope so far, lowered by ε.

    ε = 1 − exp(−0.0671 D), and a whole cycle of plastic amplitude θ adds θ/θF to D. Such a cycle travels 4 θ,
    so each change of sign adds a quarter of the plastic rotation since the last one, over the plastic rotation
    capacity θF of the side just left. The reloading line goes on until it meets the envelope.
    """
    start, moment, stiffness = sign * hinge.rotation, sign * hinge.moment, hinge.stiffness
    if accept:
        behind.reach = max(behind.reach, -start)
    elastic = moment + stiffness * (x - start)
    if elastic <= 0:
        return elastic, stiffness, start - moment / stiffness

    zero, aim, end, flat = ahead.zero, ahead.aim, math.inf, FLAT * stiffness
    if moment <= 0:
        # The piece ends at once, so that the change of sign is sure to be remembered.
        zero, end = start - moment / stiffness, x
        wear = hinge.wear + abs(zero + behind.zero) / (4 * (behind.peak_rotation - behind.yield_rotation))
        peak = envelope(ahead, ahead.reach, flat)[0]
        target = peak * math.exp(-CAMPOS_ESTEVA_RATE * wear)
        aim = target / max(ahead.reach - zero, target / stiffness)
        if accept:
            ahead.zero, ahead.aim, hinge.wear = zero, aim, wear
    inside = _lower((aim * (x - zero), aim, end), (elastic, stiffness, end), x)
    return _lower(inside, envelope(ahead, x, flat), x)


@inlined
def kinematic(hinge: Row, ahead: Row, sign: float, x: float) -> Piece:
    """Elastic between two parallel hardening lines, with no loss of strength: OpenSees's Steel01."""
    elastic = sign * hinge.moment + hinge.stiffness * (x - sign * hinge.rotation)
    slope = max(ahead.hardening, FLAT * hinge.stiffness)
    bound = ahead.yield_moment + ahead.hardening * (x - ahead.yield_rotation)
    return _lower((bound, slope, math.inf), (elastic, hinge.stiffness, math.inf), x)


@compiled
def respond(hinge: Row, sides: Table, index: int, rotation: float, accept: bool) -> Piece:
    sign = 1.0 if rotation >= hinge.rotation else -1.0
    forward = 0 if sign > 0 else 1
    ahead, behind = sides[index, forward], sides[index, 1 - forward]
    if hinge.law == TAKEDA:
        moment, slope, end = takeda(hinge, ahead, behind, sign, sign * rotation, accept)
    elif hinge.law == PEAK_ORIENTED:
        moment, slope, end = peak_oriented(hinge, ahead, behind, sign, sign * rotation, accept)
    elif hinge.law == BILINEAR:
        moment, slope, end = bilinear(hinge, ahead, sign, sign * rotation, accept)
    elif hinge.law == CAMPOS_ESTEVA:
        moment, slope, end = campos_esteva(hinge, ahead, behind, sign, sign * rotation, accept)
    else:
        moment, slope, end = kinematic(hinge, ahead, sign, sign * rotation)
    return sign * moment, slope, sign * end
