"""The values that automatic design follows. The defaults are those of the 2004 Mexico City code."""

from dataclasses import dataclass, field
from typing import Literal

from quakesheet.design.code import Code
from quakesheet.design.mexico_2004 import Mexico2004


@dataclass(frozen=True)
class LoadFactors:
    """Of the combination dead + instantaneous live + earthquake."""

    dead: float = 1.1
    live: float = 1.1
    seismic: float = 1.1


@dataclass(frozen=True)
class DesignRules:
    """The code, and the rules for concrete, which are those of 2004.

    From 2020 on the code's own eccentricities replace `eccentricity`. The `Flexure` of 2023 replaces the
    stress block, `flexure_factor`, `column_factor` and `least_eccentricity`.

    Values marked (recalled) or (secondary) have not been confirmed against the official text.
    """

    code: Code = field(default_factory=Mexico2004)

    orthogonal_share: float = 0.3
    eccentricity: float = 0.1
    """Accidental, over the plan's width."""

    nominal_strength_ratio: float = 0.8
    """f*c over f'c (secondary)."""
    stress_block_ratio: float = 0.85
    """f''c over f*c (secondary)."""
    flexure_factor: float = 0.9
    """FR (secondary)."""
    shear_factor: float = 0.8
    column_factor: float = 0.8
    """FR for shear and for confined columns (recalled)."""

    least_beam_steel: float = 0.7
    """The least steel ratio is this times √f'c/fy in kgf/cm2 (secondary)."""
    balanced_share: float = 0.75
    most_beam_steel: float = 0.025
    """A beam's steel ratio stays under that share of the balanced one, and under this (recalled)."""

    # Ductile frames (all recalled).
    strong_column_ratio: float = 1.5
    least_column_steel: float = 0.01
    most_column_steel: float = 0.04
    least_column_side: float = 0.30
    axial_limit: float = 0.5
    """Pu over Ag f'c."""
    least_beam_width: float = 0.25
    least_span_to_depth: float = 4.0
    positive_share: float = 0.5
    """A beam's sagging strength at the face, over its hogging strength."""
    overstrength: float = 1.25
    """Times fy, for the shear that goes with the members' flexural capacity."""
    column_shear_ceiling: float = 3.0
    column_size_ceiling: float = 1.6
    """That shear need not pass so many times a column's analysed earthquake shear: for hoops, and for size.

    A larger column has more capacity still, so without the second it would chase its own shear.
    """
    beam_shear_limit: float = 2.5
    shear_limit: float = 2.0
    """Vu of a beam, and of a column, stays under this times FR b d √f*c, in kgf and cm."""
    confinement: float = 0.09
    cover_confinement: float = 0.3
    """A column's hoops have each way s bc f'c/fy times the first, or times the second and (Ag/Ac − 1)."""
    most_leg_spacing: float = 0.35
    """Between the legs of hoops, in m."""
    least_eccentricity: float = 0.05
    """Of a column's gravity load, over its side."""
    hoop_spacing_depths: float = 0.25
    hoop_spacing_bars: float = 8.0
    hoop_spacing_hoops: float = 24.0
    most_hoop_spacing: float = 0.30
    """Near the ends, hoops stand at the least of these: times d, times the two diameters, and in m."""

    # Choices of the designer, not of the code.
    bars: Literal["exact", "real"] = "exact"
    """Exact areas show the effect of a small change in a factor, which whole bars would hide."""
    storeys_per_section: int = 3
    size_step: float = 0.05

    least_column_legs: int = 4
    """Of a column's hoops, each way."""

    monotonic_design: bool = False
    """Whether raising any of the three load factors must leave no member smaller or weaker."""
    count_slab_steel: bool = False
    """Whether the strong-column rule and the capacity shears take each beam with its strip of slab."""
