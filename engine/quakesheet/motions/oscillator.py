"""The linear oscillator under piecewise-linear ground acceleration, compiled. Imported on first use."""

import math

import numpy as np
from numba import njit

from quakesheet.units import Array

# Up to this angle a step, a cubic through the step's ends finds a peak inside it within about 0.1 %.
_LARGEST_ANGLE = 0.6
_MOST_SUBSTEPS = 200


@njit(cache=True)  # type: ignore[untyped-decorator]
def _exact_step(u: float, v: float, p0: float, p1: float, angle: float, zeta: float) -> tuple[float, float]:
    """Solves u'' + 2 ζ u' + u = p over one step, with time in radians and p going linearly from p0 to p1."""
    slope = (p1 - p0) / angle
    root = math.sqrt(1 - zeta**2)
    a = u - (p0 - 2 * zeta * slope)
    b = (v - slope + zeta * a) / root
    decay, cos, sin = math.exp(-zeta * angle), math.cos(root * angle), math.sin(root * angle)
    free = decay * (a * cos + b * sin)
    return free + p1 - 2 * zeta * slope, decay * root * (b * cos - a * sin) - zeta * free + slope


@njit(cache=True, nogil=True)  # type: ignore[untyped-decorator]
def peak_pseudo_acceleration(ground: Array, dt: float, period: float, zeta: float) -> float:
    """The peak of ω² |displacement|, from rest, in the unit of `ground`."""
    whole_angle = 2 * math.pi * dt / period
    substeps = int(min(np.ceil(whole_angle / _LARGEST_ANGLE), _MOST_SUBSTEPS))
    angle = whole_angle / substeps
    # The step is linear in its four inputs, so four unit cases give its coefficients.
    uu, vu = _exact_step(1.0, 0.0, 0.0, 0.0, angle, zeta)
    uv, vv = _exact_step(0.0, 1.0, 0.0, 0.0, angle, zeta)
    up0, vp0 = _exact_step(0.0, 0.0, 1.0, 0.0, angle, zeta)
    up1, vp1 = _exact_step(0.0, 0.0, 0.0, 1.0, angle, zeta)
    share = 1 / substeps
    u = v = peak = 0.0
    for i in range(len(ground) - 1):
        p0, rise = ground[i], (ground[i + 1] - ground[i]) * share
        for _ in range(substeps):
            p1 = p0 + rise
            next_u = uu * u + (uv * v + (up0 * p0 + up1 * p1))
            next_v = vu * u + (vv * v + (vp0 * p0 + vp1 * p1))
            if abs(next_u) + abs(next_v) * angle > peak:
                peak = max(peak, abs(next_u))
                if v * next_v < 0 and angle < 1:
                    s = v / (v - next_v)
                    bend = angle * s * (1 - s) * (v * (1 - s) - next_v * s)
                    peak = max(peak, abs(u + (next_u - u) * s**2 * (3 - 2 * s) + bend))
            u, v, p0 = next_u, next_v, p1
    return peak
