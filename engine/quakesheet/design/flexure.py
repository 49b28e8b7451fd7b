"""Bending of concrete sections under a code whose resistance factor follows the strain of the steel."""

from dataclasses import dataclass

import numpy as np

from quakesheet.units import Array


@dataclass(frozen=True)
class Flexure:
    """The defaults, and the clause numbers, are those of Mexico City's norm for concrete of 2023."""

    block_stress_ratio: float = 0.85
    """The stress of the compression block, over f'c."""
    compression_factor: float = 0.65
    """FR while the farthest bars have not yielded in tension; 0.75 with spirals (table 3.8.2.2)."""
    tension_factor: float = 0.90
    transition_strain: float = 0.003
    """FR rises linearly to `tension_factor` as those bars pass their yield strain by this (table 3.8.2.2)."""
    least_eccentricity: float = 0.05
    least_eccentricity_length: float = 0.02
    """Of a column's load: over its side, and in m (5.3.2.1)."""

    def resistance_factor(self, strain_past_yield: Array) -> Array:
        """FR, from εt − εy."""
        factors = self.compression_factor, self.tension_factor
        return np.asarray(np.interp(strain_past_yield, (0.0, self.transition_strain), factors))
