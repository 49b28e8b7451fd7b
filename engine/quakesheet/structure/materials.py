"""The concrete and steels of a structure."""

import math
from dataclasses import dataclass

from quakesheet.units import KGF_CM2, MPA, G


@dataclass(frozen=True)
class Materials:
    """Specified strengths, in Pa."""

    concrete_strength: float = 250 * KGF_CM2
    steel_strength: float = 4200 * KGF_CM2
    modulus_factor: float = 14000.0
    """Ec = modulus_factor √f'c, both in kgf/cm2."""
    steel_modulus: float = 2e6 * KGF_CM2
    concrete_density: float = 2400.0
    cover: float = 0.05
    """From a member's face to the centre of its longitudinal bars."""
    structural_strength: float = 345 * MPA
    structural_modulus: float = 200_000 * MPA
    """Both of steel shapes. The `steel_` ones are of reinforcing bars."""

    @property
    def concrete_modulus(self) -> float:
        return self.modulus_factor * math.sqrt(self.concrete_strength / KGF_CM2) * KGF_CM2

    @property
    def unit_weight(self) -> float:
        return self.concrete_density * G
