"""Reading a hazard curve."""

from quakesheet.reliability.checks import NOT_NEGATIVE, POSITIVE, Rule, refusal
from quakesheet.units import Array
from quakesheet_addin.functions import slips
from quakesheet_addin.functions.declaration import Group, each, series
from quakesheet_addin.layout.catalogue import Catalogue

words = Catalogue(__file__)

GROUP = Group(words.text("hazard"))

CURVE = (
    series("intensities", POSITIVE, words.text("curve.intensities")),
    series("rates", NOT_NEGATIVE, words.text("curve.rates")),
)
EXAMPLE_CURVE = ([0.02, 0.1, 0.5, 2], [0.5, 0.04, 0.0008, 0.000004])

RETURN_PERIOD = Rule(lambda x: x >= 1, words.text("return_period_of_1_year"))
# How far past either end of the table a reading may go, as a factor on the intensity.
_REACH = 2.0


@GROUP.declare(
    "QS_HAZARD_RATE",
    words.text("hazard_rate.help"),
    *CURVE,
    each("intensity", POSITIVE, words.text("hazard_rate.intensity")),
    example=(*EXAMPLE_CURVE, 0.3),
)
def hazard_rate(intensities: Array, rates: Array, intensity: Array) -> Array:
    curve = slips.hazard_curve(intensities, rates)
    _check_reach(curve.intensities, intensity, "intensity")
    return curve.rate(intensity)


@GROUP.declare(
    "QS_HAZARD_INTENSITY",
    words.text("hazard_intensity.help"),
    *CURVE,
    each("return_period", RETURN_PERIOD, words.text("hazard_intensity.return_period")),
    example=(*EXAMPLE_CURVE, 475),
)
def hazard_intensity(intensities: Array, rates: Array, return_period: Array) -> Array:
    curve = slips.hazard_curve(intensities, rates)
    if curve.rates[0] == curve.rates[1] and return_period.min() * curve.rates[0] < 1:
        raise refusal(*words.pair("no_motion_on_this_curve", rates=1 / curve.rates[0]), "return_period")
    intensity = curve.intensity(1 / return_period)
    _check_reach(curve.intensities, intensity, "return_period")
    return intensity


def _check_reach(table: Array, intensity: Array, name: str) -> None:
    if intensity.min() < table[0] / _REACH or intensity.max() > table[-1] * _REACH:
        raise refusal(*words.pair("this_is_far_outside_curve", table=table[0], other_table=table[-1]), name)
