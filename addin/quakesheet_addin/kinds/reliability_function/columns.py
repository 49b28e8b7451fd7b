"""The quantities that several tables and charts share."""

from quakesheet.studies.reliability_function.estimates import Estimate
from quakesheet.studies.reliability_function.inputs import DIRECTIONS
from quakesheet.text import Text
from quakesheet_addin.layout.catalogue import Catalogue
from quakesheet_addin.layout.fields import figure
from quakesheet_addin.layout.units import CENTIMETRE, SECOND, STIFFNESS_PER_CM

words = Catalogue(__file__)

CHANCE = "[<0.01]0.0E+00;0.0%"
DIRECTION = words.choice("direction", dict(DIRECTIONS))
FRAME = words.figure("frame", "0", whole=True, width=7)
ETA = words.figure("eta", "0.0000", width=10)
INDEX = words.figure("index", "0.000", width=9)
BETA = words.figure("beta", "0.00", width=8)
PROBABILITY = words.figure("probability", CHANCE, width=10)
BASIS = words.choice("basis", ("direct", "extrapolation"), width=14)
PERIOD = words.figure("period", "0.000", SECOND, width=12)
STIFFNESS = words.figure("initial_stiffness", "#,##0.0", STIFFNESS_PER_CM, width=10)
PEAK_ROOF = words.figure("peak_roof", "0.00", CENTIMETRE, width=9)
COEFFICIENTS = tuple(
    figure(name, Text(name, name), help, "0.00000" if name.endswith("1") else "0.0000", width=10)
    for name, help in words.options("coefficients", "a", "b", "c", "a1", "b1").items()
)


def basis(estimate: Estimate, eta: float) -> str:
    return "extrapolation" if estimate.is_extrapolated(eta) else "direct"
