"""What one earthquake costs."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import overload

import numpy as np
from numpy.typing import ArrayLike

from quakesheet.cost.model import CostModel
from quakesheet.reliability.checks import (
    FRACTION,
    NOT_NEGATIVE,
    POSITIVE,
    Rule,
    number,
    numbers,
    plain,
    refusal,
)
from quakesheet.text import Text
from quakesheet.units import Array

DRIFT = Rule(
    lambda x: 0 < x < 1,
    Text("a ratio between 0 and 1 (0.02 for 2 %)", "una fracción entre 0 y 1 (0.02 para 2 %)"),
)
# An index that is the threshold of rebuilding but for rounding has reached it.
ROUNDING = 1e-12


@dataclass(frozen=True)
class Exposure:
    """What stands to be lost. `area` is all floor area in m2; both drifts are means, not medians."""

    initial_cost: float
    area: float
    yield_drift: float
    collapse_drift: float

    def __post_init__(self) -> None:
        object.__setattr__(self, "initial_cost", number(self.initial_cost, "initial_cost", NOT_NEGATIVE))
        object.__setattr__(self, "area", number(self.area, "area", POSITIVE))
        yield_drift, collapse_drift = _checked_drifts(self.yield_drift, self.collapse_drift)
        object.__setattr__(self, "yield_drift", yield_drift)
        object.__setattr__(self, "collapse_drift", collapse_drift)


@dataclass(frozen=True)
class DamageCosts:
    repair: float
    contents: float
    rent: float
    lives: float
    injuries: float

    @property
    def total(self) -> float:
        return self.repair + self.contents + self.rent + self.lives + self.injuries


@overload
def damage_index(drift: float, yield_drift: float, collapse_drift: float) -> float: ...
@overload
def damage_index(drift: Array | Sequence[float], yield_drift: float, collapse_drift: float) -> Array: ...
def damage_index(drift: ArrayLike, yield_drift: float, collapse_drift: float) -> float | Array:
    """ID = (d − dy)/(du − dy), kept within 0 and 1."""
    dy, du = _checked_drifts(yield_drift, collapse_drift)
    return plain(np.clip((numbers(drift, "drift", NOT_NEGATIVE) - dy) / (du - dy), 0, 1))


def damage_costs(index: float, initial_cost: float, area: float, model: CostModel) -> DamageCosts:
    """The five costs of one earthquake that leaves that damage index, not discounted."""
    shares = loss_shares(np.array(number(index, "damage_index", FRACTION)), model)
    losses = full_losses(
        number(initial_cost, "initial_cost", NOT_NEGATIVE), number(area, "area", POSITIVE), model
    )
    return DamageCosts(*(losses * shares).tolist())


def full_losses(initial_cost: float, area: float, model: CostModel) -> Array:
    """The amounts that `loss_shares` multiply, in the order of `DamageCosts`."""
    injury_cost = (
        model.disabling_share * model.disabling_injury_cost
        + (1 - model.disabling_share) * model.minor_injury_cost
    )
    return np.array(
        [
            initial_cost,
            model.contents_share * initial_cost,
            model.monthly_rent * model.rebuild_months * area,
            model.deaths(area) * model.life_value,
            injury_cost * model.injured_per_m2 * area,
        ]
    )


def loss_shares(index: Array, model: CostModel) -> Array:
    """How each cost grows with the damage index, in the order of `DamageCosts`."""
    squared = index**2
    repair = np.where(is_rebuilt(index, model), model.rebuild_factor, squared)
    return np.array([repair, index, squared, squared**2, squared])


def is_rebuilt(index: Array, model: CostModel) -> Array:
    return np.asarray(index >= model.rebuild_index * (1 - ROUNDING))


def threshold_drifts(exposure: Exposure, model: CostModel) -> Array:
    """The drifts at which damage starts, the building is replaced, and the loss is complete."""
    dy, du = exposure.yield_drift, exposure.collapse_drift
    return np.array([dy, min(dy + model.rebuild_index * (du - dy), du), du])


def _checked_drifts(yield_drift: float, collapse_drift: float) -> tuple[float, float]:
    dy, du = number(yield_drift, "yield_drift", DRIFT), number(collapse_drift, "collapse_drift", DRIFT)
    if du <= dy:
        raise refusal(
            f"{du:g} is not above the yield drift, {dy:g}; check that the two are not swapped.",
            f"{du:g} no es mayor que la distorsión de fluencia, {dy:g}; revise que no estén intercambiadas.",
            "collapse_drift",
        )
    return dy, du
