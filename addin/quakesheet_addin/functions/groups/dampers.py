"""The factors of demand and capacity, and the triangular plates of TADAS dampers."""

from quakesheet import reliability
from quakesheet.reliability.checks import NOT_NEGATIVE, POSITIVE, refusal
from quakesheet.structure import dampers
from quakesheet_addin.functions import slips
from quakesheet_addin.functions.declaration import Group, single
from quakesheet_addin.functions.groups.rates import DEMAND_SLOPE, HAZARD_SLOPE
from quakesheet_addin.layout.catalogue import Catalogue

words = Catalogue(__file__)

GROUP = Group(words.text("confidence_factors_and_dampers"))

DISPERSIONS = (
    single("dispersion", slips.DISPERSION, words.text("dispersions.dispersion")),
    single("uncertainty", slips.DISPERSION, words.text("dispersions.uncertainty")).or_else(0.0),
)
MODULUS = single("modulus", POSITIVE, words.text("modulus"))
YIELD_STRESS = single("yield_stress", POSITIVE, words.text("yield_stress"))
WIDTH = single("width", POSITIVE, words.text("width"))
HEIGHT = single("height", POSITIVE, words.text("height"))
THICKNESS = single("thickness", POSITIVE, words.text("thickness"))
COUNT = single("plates", NOT_NEGATIVE, words.text("count.plates")).or_else(1.0)
PLATE = (0.3556, 0.4826, 0.0508)

GROUP.declare(
    "QS_CAPACITY_FACTOR",
    words.text("capacity_factor.help"),
    HAZARD_SLOPE,
    DEMAND_SLOPE,
    *DISPERSIONS,
    example=(3, 1, 0.2, 0.15),
)(reliability.capacity_factor)

GROUP.declare(
    "QS_DEMAND_FACTOR",
    words.text("demand_factor.help"),
    HAZARD_SLOPE,
    DEMAND_SLOPE,
    *DISPERSIONS,
    example=(3, 1, 0.2, 0.15),
)(reliability.demand_factor)


@GROUP.declare(
    "QS_CONFIDENCE_FACTOR",
    words.text("confidence_factor.help"),
    single("phi", POSITIVE, words.text("confidence_factor.phi")),
    single("capacity", POSITIVE, words.text("confidence_factor.capacity")),
    single("gamma", POSITIVE, words.text("confidence_factor.gamma")),
    single("demand", POSITIVE, words.text("confidence_factor.demand")),
    example=(0.9, 21.84, 1.16, 12.63),
)
def confidence_factor(phi: float, capacity: float, gamma: float, demand: float) -> float:
    if phi > 1 or gamma < 1:
        raise refusal(*words.pair("cannot_exceed_1"), "phi" if phi > 1 else "gamma")
    return reliability.confidence_factor(phi, capacity, gamma, demand)


def _check_shape(height: float, thickness: float) -> None:
    if thickness >= height:
        raise refusal(*words.pair("plate_cannot_be_thicker"), "thickness")


@GROUP.declare(
    "QS_TADAS_STIFFNESS",
    words.text("tadas_stiffness.help"),
    MODULUS,
    WIDTH,
    HEIGHT,
    THICKNESS,
    COUNT,
    example=(2.1e7, *PLATE),
)
def stiffness(modulus: float, width: float, height: float, thickness: float, plates: float = 1.0) -> float:
    _check_shape(height, thickness)
    return plates * dampers.plate_stiffness(modulus, width, height, thickness)


@GROUP.declare(
    "QS_TADAS_STRENGTH",
    words.text("tadas_strength.help"),
    YIELD_STRESS,
    WIDTH,
    HEIGHT,
    THICKNESS,
    COUNT,
    example=(25300, *PLATE),
)
def strength(yield_stress: float, width: float, height: float, thickness: float, plates: float) -> float:
    _check_shape(height, thickness)
    return plates * dampers.plate_strength(yield_stress, width, height, thickness)


@GROUP.declare(
    "QS_TADAS_YIELD_DISPLACEMENT",
    words.text("tadas_yield_displacement.help"),
    YIELD_STRESS,
    MODULUS,
    HEIGHT,
    THICKNESS,
    example=(25300, 2.1e7, *PLATE[1:]),
)
def yield_displacement(yield_stress: float, modulus: float, height: float, thickness: float) -> float:
    _check_shape(height, thickness)
    if yield_stress > modulus / 50:
        raise refusal(*words.pair("no_steel_yields_at_so_large"), "yield_stress")
    return dampers.plate_yield_displacement(yield_stress, modulus, height, thickness)


@GROUP.declare(
    "QS_TADAS_PLATES",
    words.text("tadas_plates.help"),
    single("stiffness", NOT_NEGATIVE, words.text("tadas_plates.stiffness")),
    MODULUS,
    WIDTH,
    HEIGHT,
    THICKNESS,
    single("brace_stiffness", POSITIVE, words.text("tadas_plates.brace_stiffness")).or_else(None),
    example=(14476.72, 2.1e7, *PLATE),
)
def plates_needed(
    wanted: float, modulus: float, width: float, height: float, thickness: float, braces: float | None
) -> float:
    if braces is not None and braces <= wanted:
        raise refusal(*words.pair("no_number_of_plates_gives"), "brace_stiffness")
    return wanted / (1 - wanted / braces if braces else 1) / stiffness(modulus, width, height, thickness)
