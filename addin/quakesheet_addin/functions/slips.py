"""Checks for slips that would give a believable wrong answer: per cent, other units, swapped columns."""

from collections.abc import Callable

import numpy as np

from quakesheet.errors import InputError, Problem
from quakesheet.hazard import HazardCurve
from quakesheet.hazard.probabilities import common_ceiling, seems_probabilities
from quakesheet.reliability import DemandModel, Lognormal
from quakesheet.reliability.checks import Rule, refusal, rising_order, same_length
from quakesheet.text import Text
from quakesheet.units import Array

LARGEST_DRIFT = 0.25
# An analysis that ends beyond this drift has diverged.
DIVERGED_DRIFT = 1.0
LARGEST_DISPERSION = 2.0
# No site reaches this intensity, in g, once in a thousand years; nearly any reaches it in cm/s2.
HUGE_INTENSITY, HUGE_INTENSITY_RATE = 20.0, 1e-3
# No building drifts this much for each g while elastic; in per cent nearly all do.
LARGEST_DRIFT_PER_G = 0.3
LARGEST_SHORTFALL = 0.25

ANY = Rule(np.isfinite, Text("a number", "un número"))
DISPERSION = Rule(
    lambda x: (x >= 0) & (x <= LARGEST_DISPERSION),
    Text("a dispersion from 0 to 2 (0.3 for 30 %)", "una dispersión de 0 a 2 (0.3 para 30 %)"),
)
DRIFT = Rule(
    lambda x: (x > 0) & (x <= LARGEST_DRIFT),
    Text(
        "a drift as a ratio, above 0 and up to 0.25 (0.005 for 0.5 %)",
        "una distorsión como fracción, mayor que 0 y hasta 0.25 (0.005 para 0.5 %)",
    ),
)
OPEN_FRACTION = Rule(
    lambda x: (x > 0) & (x < 1),
    Text(
        "a ratio above 0 and below 1 (0.1 for 10 %)", "una fracción mayor que 0 y menor que 1 (0.1 para 10 %)"
    ),
)


def hazard_curve(intensities: Array, rates: Array) -> HazardCurve:
    """The points may come in any order."""
    same_length(intensities=intensities, rates=rates)
    order = rising_order(intensities, "intensities")
    try:
        curve = HazardCurve(intensities[order], rates[order])
    except InputError as error:
        problem = error.problems[0]
        name = "intensities" if problem.column == "intensity" else "rates"
        raise InputError(Problem(problem.text.about(name), name)) from None
    if top := common_ceiling([(curve.intensities, curve.rates)]):
        cause = seems_probabilities(top)
        raise refusal(
            f"{cause.en} Give -LN(1-p)/years; if they are rates, leave out the points where it is level.",
            f"{cause.es} Indique -LN(1-p)/años; si son tasas, omita los puntos donde es plana.",
            "rates",
        )
    # Swapped, a hazard curve is still a falling curve. But real rates span more decades than
    # intensities do and end smaller, and real tables start from the weakest motion.
    signs = int(is_shallow(curve.intensities, curve.rates)) + int(curve.intensities[0] < curve.rates[-1])
    if signs >= (1 if intensities[0] > intensities[-1] else 2):
        raise refusal(
            "these look like the rates; give the intensities first, from low to high, and rates that "
            "reach rare motions.",
            "parecen ser las tasas; indique primero las intensidades, de menor a mayor, y tasas que "
            "lleguen a movimientos poco frecuentes.",
            "intensities",
        )
    if curve.intensities[-1] >= HUGE_INTENSITY and curve.rate(HUGE_INTENSITY) > HUGE_INTENSITY_RATE:
        raise _not_in_g(curve.intensities[-1], "intensities")
    return curve


def is_shallow(abscissas: Array, rates: Array) -> bool:
    return bool(np.ptp(np.log(rates)) < np.ptp(np.log(abscissas)))


def check_in_g(intensity: float, name: str, hazard: HazardCurve | None = None) -> None:
    if intensity > max(HUGE_INTENSITY, hazard.intensities[-1] if hazard else 0.0):
        raise _not_in_g(intensity, name)


def check_drifts(drifts: Array, name: str) -> None:
    """A list may run on to large drifts, but must start among real ones."""
    if drifts.min() > LARGEST_DRIFT or drifts.max() > 1:
        raise refusal(
            f"{drifts.max():g} is too large; give drifts as ratios (0.005 for 0.5 %).",
            f"{drifts.max():g} es demasiado grande; escriba las distorsiones como fracciones "
            "(0.005 para 0.5 %).",
            name,
        )


def demand_model(
    hazard: HazardCurve,
    levels: Array,
    medians: Array,
    dispersions: Array,
    collapse_median: float | None,
    collapse_dispersion: float | None,
) -> DemandModel:
    collapse = None
    if collapse_median is not None and collapse_dispersion is not None:
        check_in_g(collapse_median, "collapse_median", hazard)
        collapse = Lognormal(collapse_median, collapse_dispersion)
    elif collapse_median is not None or collapse_dispersion is not None:
        raise refusal(
            "it is missing; give both the median and the dispersion of collapse, or neither.",
            "falta; indique la mediana y la dispersión del colapso, o ninguna de las dos.",
            "collapse_median" if collapse_median is None else "collapse_dispersion",
        )
    demand = DemandModel(levels, medians, dispersions, collapse)
    check_in_g(demand.levels[-1], "levels", hazard)
    steep = demand.medians[0] > LARGEST_DRIFT_PER_G * demand.levels[0]
    if medians.min() > LARGEST_DRIFT or (steep and medians.max() > LARGEST_DRIFT):
        raise refusal(
            f"{medians.max():g} is too large; give drifts as ratios (0.005 for 0.5 %), and check the order "
            "of levels, medians and dispersions.",
            f"{medians.max():g} es demasiado grande; escriba las distorsiones como fracciones (0.005 para "
            "0.5 %) y revise el orden de levels, medians y dispersions.",
            "medians",
        )
    if demand.medians[-1] <= demand.medians[0]:
        raise refusal(
            "the drift does not grow from the lowest level to the highest; check the columns.",
            "la distorsión no crece del nivel más bajo al más alto; revise las columnas.",
            "medians",
        )
    return demand


def check_start(hazard: HazardCurve, rate: float, rate_on: Callable[[HazardCurve], float]) -> None:
    """Refuses a rate that would grow by a quarter if the curve ran on down to half its first intensity."""
    first = float(hazard.intensities[0])
    longer = HazardCurve([first / 2, *hazard.intensities], [hazard.rate(first / 2), *hazard.rates])
    if rate_on(longer) > (1 + LARGEST_SHORTFALL) * rate:
        raise refusal(
            f"the curve starts at {first:g} g, and weaker motions would add much to this rate; extend it "
            "to lower intensities, and check the units.",
            f"la curva empieza en {first:g} g y los movimientos menores aumentarían mucho esta tasa; "
            "extiéndala a intensidades menores y revise las unidades.",
            "intensities",
        )


def _not_in_g(intensity: float, name: str) -> InputError:
    return refusal(
        f"{intensity:g} is too large to be in g; divide cm/s2 by 981, or m/s2 by 9.81.",
        f"{intensity:g} es demasiado para estar en g; divida cm/s2 entre 981, o m/s2 entre 9.81.",
        name,
    )
