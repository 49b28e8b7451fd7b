"""How the optimum moves with the two inputs that are most a matter of opinion."""

from dataclasses import dataclass

from quakesheet.cost import CostModel, annuity_factor
from quakesheet.studies.ranking import rank
from quakesheet.units import Array

INTEREST_MULTIPLES = (0.5, 1.0, 2.0)
RATES_BESIDE_ZERO = (0.0, 0.025, 0.05)
LIFE_MULTIPLES = (0.5, 1.0, 2.0, 10.0)


@dataclass(frozen=True)
class Scenario:
    """The comparison at another interest rate and cost of a life. Injuries keep their cost."""

    interest_rate: float
    life_value: float
    optimal: int
    """An index of the combinations, from 0."""
    total_cost: float
    saving: float
    """The share of the first combination's total cost that the optimum saves."""


def scenarios(
    rates: Array, initial: Array, damage: Array, lives: Array, counts: Array, costs: CostModel
) -> tuple[Scenario, ...]:
    """The arrays are by building and combination; `lives` is the part of `damage` that pays for deaths.

    Damage is proportional to the annuity factor, and that part to the cost of a life, so this is exact.
    """
    given = costs.interest_rate
    interests = [given * each for each in INTEREST_MULTIPLES] if given else RATES_BESIDE_ZERO
    found = []
    for interest in (each for each in interests if each < 1):
        discount = annuity_factor(costs.years, interest) / annuity_factor(costs.years, given)
        for multiple in LIFE_MULTIPLES if costs.life_value else (1.0,):
            ranking = rank(rates, initial + discount * (damage + (multiple - 1) * lives), counts)
            if (best := int(ranking.best)) >= 0:
                total, codes = ranking.totals[[best, 0]].tolist()
                saving = 1 - total / codes if codes else 0.0
                found.append(Scenario(interest, multiple * costs.life_value, best, total, saving))
    return tuple(found)
