"""From the areas that a member needs to bars and hoops."""

import math

from quakesheet.design.rules import DesignRules
from quakesheet.structure.sections.moment_curvature import Hoops
from quakesheet.units import CM, INCH

# Mexican bars are numbered in eighths of an inch.
BAR_NUMBERS = (5, 6, 8, 10, 12)
HOOP_NUMBERS = (3, 4, 5)
EXACT_BAR = INCH
LEAST_HOOP_SPACING = 0.07


def choose_bars(
    area: float, least: int, step: int, most: int, rules: DesignRules
) -> tuple[float, float, str]:
    """The area given, the bars' diameter, and their name: at most `most` of them, if any size allows."""
    if rules.bars == "exact" or not math.isfinite(area):
        return area, EXACT_BAR, ""
    options = []
    for number in BAR_NUMBERS:
        diameter = number * INCH / 8
        each = math.pi * diameter**2 / 4
        count = max(least, step * math.ceil(area / each / step))
        options.append((max(count, most), count * each, diameter, f"{count} #{number}"))
    return min(options)[1:]


def choose_hoops(
    bar_spread: float,
    effective_depth: float,
    bar_diameter: float,
    least_legs: int,
    at_ends: float,
    in_span: float,
    rules: DesignRules,
) -> Hoops:
    """The lightest hoops with the areas per metre asked for, and with room to pour between them.

    `bar_spread` is the width between the corner bars.
    """
    legs = max(least_legs, 1 + math.ceil(bar_spread / rules.most_leg_spacing - 1e-9))
    while True:
        for number in HOOP_NUMBERS:
            diameter = number * INCH / 8
            area = legs * math.pi * diameter**2 / 4
            if at_ends * LEAST_HOOP_SPACING > area:
                continue
            spacing = min(
                area / max(at_ends, 1e-9),
                rules.hoop_spacing_depths * effective_depth,
                rules.hoop_spacing_bars * bar_diameter,
                rules.hoop_spacing_hoops * diameter,
                rules.most_hoop_spacing,
            )
            span = max(spacing, min(area / max(in_span, 1e-9), 2 * spacing, effective_depth / 2))
            if rules.bars == "real":
                spacing, span = (max(1, math.floor(each / CM + 1e-9)) * CM for each in (spacing, span))
            return Hoops(diameter, spacing, legs, span)
        legs += 1
