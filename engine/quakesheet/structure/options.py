"""The choices that turn a structure into a model."""

from dataclasses import dataclass, field, replace
from typing import Any, Literal

from quakesheet.structure.hinges import HingeOptions
from quakesheet.structure.materials import Materials
from quakesheet.structure.regular.building import Building
from quakesheet.structure.regular.gravity import Gravity
from quakesheet.structure.regular.members import Members


@dataclass(frozen=True)
class ModelOptions:
    properties: Literal["mean", "nominal"] = "mean"
    concrete_mean_ratio: float = 268 / 250
    steel_mean_ratio: float = 4680 / 4200
    live_mean_ratio: float = 75 / 180
    """Mean over nominal: of f'c, of fy, and of the instantaneous live load."""
    beam_rigidity: float | None = 0.5
    column_rigidity: float | None = 1.0
    """Shares of the gross rectangle's EI, in concrete members with hinges. Steel ones have their whole EI.

    None is the cracked stiffness that goes with each member's axial load.
    """
    damping: float = 0.05
    p_delta: bool = True
    hinges: HingeOptions = field(default_factory=HingeOptions)
    member_model: Literal["hinges", "fibres"] = "hinges"
    structural_mean_ratio: float = 1.1
    """Mean over nominal Fy of steel shapes."""
    fibre_hardening: float = 0.01
    """The slope of steel fibres after yield, over their modulus."""

    @classmethod
    def recommended(cls, **changes: Any) -> "ModelOptions":
        """Cracked members, with the hinge that was calibrated on column tests. `changes` set any other option."""
        hinges = HingeOptions("peak_oriented", softening_ratio=2.4, rotation_rule="tests")
        return replace(cls(beam_rigidity=None, column_rigidity=None, hinges=hinges), **changes)

    def materials(self, specified: Materials) -> Materials:
        if self.properties == "nominal":
            return specified
        return replace(
            specified,
            concrete_strength=specified.concrete_strength * self.concrete_mean_ratio,
            steel_strength=specified.steel_strength * self.steel_mean_ratio,
            structural_strength=specified.structural_strength * self.structural_mean_ratio,
        )

    def gravity(self, building: Building, members: Members) -> Gravity:
        ratio = self.live_mean_ratio if self.properties == "mean" else 1.0
        return Gravity(building, members, tuple(ratio * s.instantaneous_live_load for s in building.storeys))
