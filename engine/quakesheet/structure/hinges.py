"""A plastic hinge, and the springs that stand for a concrete one in the model."""

import math
from dataclasses import dataclass
from typing import Literal

from quakesheet.structure.model import NO_WEAR, Backbone, Law, Spring

# A spring longer than L/6 would be more flexible than the whole member.
LONGEST_SPRING = 0.15
LEAST_ROTATION = 0.001
RotationRule = Literal["curvature", "tests"]


@dataclass(frozen=True)
class Hinge:
    """Yield moments, and the plastic rotations at which strength starts to fall. Positive is sagging."""

    positive_moment: float
    negative_moment: float
    positive_rotation: float
    negative_rotation: float


@dataclass(frozen=True)
class HingeOptions:
    """Of concrete members. Steel ones take theirs from their shapes."""

    law: Law = "takeda"
    takeda_hardening: float = 0.012
    """Of the section's moment-curvature, over a hinge half a section deep."""
    bilinear_hardening: float = 0.03
    """Of the whole member in double curvature."""
    unloading_exponent: float = 0.3
    """Takeda unloads with the stiffness k μ^-exponent."""
    cyclic_damage: float = 0.02
    """How far dissipated energy moves Takeda's reloading target. Uncalibrated."""
    peak_ratio: float = 1.5
    """Hardening is lessened where it would take a hinge past this many times its yield moment."""
    softening_ratio: float = 1.0
    """The rotation over which strength falls to the residual, over the plastic rotation capacity."""
    residual_ratio: float = 0.2
    energy_ratio: float = 30.0
    """What a peak-oriented IMK hinge can dissipate, over yield moment × rotation capacity."""
    rotation_rule: RotationRule = "curvature"
    """Whether the rotation capacity comes from the section's ultimate curvature, or from a fit to column tests."""


def end_springs(
    hinge: Hinge, rigidity: float, length: float, depth: float, options: HingeOptions, count: int = 1
) -> tuple[Spring, Spring]:
    """The springs at the start and end of `count` like members side by side, each of this rigidity.

    A spring has the hinge's own stiffness, EI/(h/2). In a stubby member it has to be stiffer, and then its
    hardening and unloading are converted so that the member still behaves as with the true hinge.
    """
    true_flexibility = depth / 2 / rigidity
    flexibility = min(depth / 2, LONGEST_SPRING * length) / rigidity
    if options.law in ("takeda", "peak_oriented"):
        plastic_flexibility = true_flexibility * (1 / max(options.takeda_hardening, 1e-6) - 1)
    else:
        plastic_flexibility = length / (6 * rigidity) * (1 / max(options.bilinear_hardening, 1e-6) - 1)

    def backbone(moment: float, capacity: float) -> Backbone:
        peak = min(moment + capacity / plastic_flexibility, max(options.peak_ratio, 1 + 1e-6) * moment)
        peak_rotation = peak * flexibility + capacity
        return Backbone(
            yield_moment=count * moment,
            peak_rotation=peak_rotation,
            peak_moment=count * peak,
            residual_rotation=peak_rotation + options.softening_ratio * capacity,
            residual_moment=count * max(options.residual_ratio, 1e-3) * moment,
        )

    sagging = backbone(hinge.positive_moment, hinge.positive_rotation)
    hogging = backbone(hinge.negative_moment, hinge.negative_rotation)
    exponent = _unloading_exponent(hinge, options.unloading_exponent, true_flexibility, flexibility)
    cyclic = (exponent, options.cyclic_damage) if options.law == "takeda" else (0.0, 0.0)
    energies = NO_WEAR
    if options.law == "peak_oriented":
        work = (
            hinge.positive_moment * hinge.positive_rotation + hinge.negative_moment * hinge.negative_rotation
        )
        energy = options.energy_ratio * count * work / 2
        energies = (energy, energy)
    # An anticlockwise moment hogs a beam's left end and sags its right.
    return (
        Spring(options.law, count / flexibility, hogging, sagging, *cyclic, energies),
        Spring(options.law, count / flexibility, sagging, hogging, *cyclic, energies),
    )


def _unloading_exponent(hinge: Hinge, exponent: float, true_flexibility: float, flexibility: float) -> float:
    """The exponent with which a stiffer spring loses as much stiffness, at half the rotation capacity."""
    moment = (hinge.positive_moment + hinge.negative_moment) / 2
    plastic = (hinge.positive_rotation + hinge.negative_rotation) / 4
    gained = true_flexibility * ((1 + plastic / (moment * true_flexibility)) ** exponent - 1)
    return math.log(1 + gained / flexibility) / math.log(1 + plastic / (moment * flexibility))
