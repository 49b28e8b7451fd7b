"""Faults of a record's zero line: a constant offset, which is removed, and a drift, which is reported."""

import numpy as np

from quakesheet.motions.kinematics import integral
from quakesheet.text import Text
from quakesheet.units import Array

# A pulse or a step crosses its mean a few times at most, and that mean is no offset.
_FEWEST_CROSSINGS = 10
# Of the standard deviation. Published records that are used as they are have means of up to 0.16 of it.
_LARGE_MEAN, _NEGLIGIBLE_MEAN = 0.2, 0.01
# The velocity that the mean alone builds up, over the peak velocity of the rest.
_RULES_VELOCITY, _SWAMPS_VELOCITY = 3, 20


def oscillates(values: Array) -> bool:
    return bool(np.count_nonzero(np.diff(values > values.mean())) >= _FEWEST_CROSSINGS)


def has_offset(values: Array, uncorrected: bool = False) -> bool:
    """Whether the mean is the instrument's and not the ground's. A corrected record's never is.

    Any mean that matters is an offset in a record known to be `uncorrected`.
    """
    if not (len(values) and oscillates(values)):
        return False
    mean, spread = abs(values.mean()), values.std()
    if uncorrected or not mean > _NEGLIGIBLE_MEAN * spread:
        return bool(mean > _NEGLIGIBLE_MEAN * spread)
    excess = _RULES_VELOCITY if mean > _LARGE_MEAN * spread else _SWAMPS_VELOCITY
    return bool(mean * len(values) > excess * np.abs(np.cumsum(values - values.mean())).max())


def without_offset(values: Array, unit: str) -> tuple[Array, Text]:
    """The values less their mean, and the words that say so."""
    offset = f"{values.mean():.4g} {unit}"
    return values - values.mean(), Text(
        f"its baseline had a constant offset of {offset}, which was removed.",
        f"su línea base tenía un desplazamiento constante de {offset}, que se eliminó.",
    )


def drifts(acceleration: Array, dt: float) -> bool:
    """Whether the ground seems to travel: its mean velocity is over a fifth of the peak."""
    velocity = integral(acceleration, dt)
    return bool(abs(velocity.mean()) > np.abs(velocity).max() / 5)
