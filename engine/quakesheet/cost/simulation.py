"""Simulated lives of a building: the spread of the present cost of damage, and a check on its mean."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from quakesheet.cost.damage import Exposure, full_losses, is_rebuilt, loss_shares
from quakesheet.cost.drift_curve import DriftCurve, drift_curve
from quakesheet.cost.model import CostModel
from quakesheet.reliability.checks import COUNT, NOT_NEGATIVE, POSITIVE, Rule, number, refusal
from quakesheet.text import Text
from quakesheet.units import Array

PERCENTILES = (5, 25, 50, 75, 90, 95, 99)
# Each block has its own stream of random numbers, so one can be replayed to tell a life in full.
LIVES_IN_BLOCK = 20_000
MOST_EVENTS = 2e8
MOST_EVENTS_IN_A_LIFE = 10_000

LIVES = Rule(
    lambda x: 2 <= x <= 1e7 and x % 1 == 0,
    Text("a whole number from 2 to 10,000,000", "un número entero de 2 a 10,000,000"),
)


@dataclass(frozen=True)
class SimulationOptions:
    """`downtime` is the years out of service after a rebuild, in which earthquakes cost nothing.

    `event_rate` (a year) selects the draw of Orellana (2017): events come at that rate, and each takes
    the largest drift of a year. Its mean is near the exact one only when that rate is about one.
    """

    lives: int = 100_000
    seed: int = 1
    downtime: float = 0.0
    event_rate: float | None = None

    def __post_init__(self) -> None:
        object.__setattr__(self, "lives", int(number(self.lives, "lives", LIVES)))
        object.__setattr__(self, "seed", int(number(self.seed, "seed", COUNT)))
        object.__setattr__(self, "downtime", number(self.downtime, "downtime", NOT_NEGATIVE))
        if self.event_rate is not None:
            object.__setattr__(self, "event_rate", number(self.event_rate, "event_rate", POSITIVE))


@dataclass(frozen=True)
class Event:
    """An earthquake that did damage. `drift` stops at the collapse drift."""

    year: float
    drift: float
    damage_index: float
    cost: float
    present_cost: float


@dataclass(frozen=True)
class SimulatedCost:
    """The present cost of damage in one life; `standard_error` is that of the mean.

    `sample_life` is the life whose cost is nearest the mean of the damaged ones; empty when none is.
    """

    mean: float
    standard_error: float
    deviation: float
    percentiles: dict[int, float]
    sample_life: tuple[Event, ...]


class _Round(NamedTuple):
    """The next event of each life that has one; after `lives`, the fields of `Event`."""

    lives: NDArray[np.intp]
    years: Array
    drifts: Array
    indices: Array
    costs: Array
    present_costs: Array


def simulate_lives(
    drifts: ArrayLike, rates: ArrayLike, exposure: Exposure, model: CostModel, options: SimulationOptions
) -> SimulatedCost:
    """Lives with exponential waits and drifts drawn by inverting the demand hazard curve.

    The curve is read as in `expected_damage_from_curve`. Only events beyond the yield drift are drawn:
    they are a Poisson process of their own, and the others cost nothing.
    """
    curve = drift_curve(drifts, rates, exposure)
    totals = np.zeros(options.lives)
    sample: tuple[Event, ...] = ()
    if curve is not None:
        for start in range(0, options.lives, LIVES_IN_BLOCK):
            for events in _rounds(start, curve, model, options):
                totals[events.lives] += events.present_costs
        sample = _sample_life(totals, curve, model, options)
    deviation = float(totals.std(ddof=1))
    percentiles = dict(zip(PERCENTILES, np.percentile(totals, PERCENTILES).tolist(), strict=True))
    return SimulatedCost(float(totals.mean()), deviation / options.lives**0.5, deviation, percentiles, sample)


def _rounds(start: int, curve: DriftCurve, model: CostModel, options: SimulationOptions) -> Iterator[_Round]:
    """The events of the block of lives that begins at `start`."""
    exposure = curve.exposure
    yield_rate = curve.rates.rate_at_log(np.log(exposure.yield_drift))
    yield_in_a_year = -np.expm1(-yield_rate)
    damage_rate = yield_rate if options.event_rate is None else options.event_rate * yield_in_a_year
    _check_work(damage_rate * model.years, options.lives)
    losses = full_losses(exposure.initial_cost, exposure.area, model)
    random = np.random.default_rng([options.seed, start])
    lives = np.arange(start, min(start + LIVES_IN_BLOCK, options.lives))
    years = np.zeros(lives.size)
    while True:
        waits = random.standard_exponential(lives.size)
        struck = waits < damage_rate * (model.years - years)
        if not struck.any():
            return
        lives, years = lives[struck], years[struck] + waits[struck] / damage_rate
        u = 1 - random.random(lives.size)
        rates = u * yield_rate if options.event_rate is None else -np.log1p(-u * yield_in_a_year)
        log_drifts = curve.rates.log_abscissa(np.log(rates))
        indices = curve.index(log_drifts)
        costs = (losses[:, None] * loss_shares(indices, model)).sum(axis=0)
        present_costs = costs * (1 + model.interest_rate) ** -years
        yield _Round(lives, years, curve.drift(log_drifts), indices, costs, present_costs)
        years = years + options.downtime * is_rebuilt(indices, model)


def _sample_life(
    totals: Array, curve: DriftCurve, model: CostModel, options: SimulationOptions
) -> tuple[Event, ...]:
    damaged = np.flatnonzero(totals)
    if not damaged.size:
        return ()
    life = int(damaged[np.argmin(np.abs(totals[damaged] - totals[damaged].mean()))])
    return tuple(
        Event(*(float(values[position]) for values in events[1:]))
        for events in _rounds(life - life % LIVES_IN_BLOCK, curve, model, options)
        for position in np.flatnonzero(events.lives == life)
    )


def _check_work(events_in_a_life: float, lives: int) -> None:
    if events_in_a_life > MOST_EVENTS_IN_A_LIFE or events_in_a_life * lives > MOST_EVENTS:
        raise refusal(
            f"each life would have about {events_in_a_life:,.0f} damaging earthquakes, too many to simulate; "
            "check the annual rates and the yield drift, or simulate fewer lives.",
            f"cada vida tendría unos {events_in_a_life:,.0f} sismos con daño, demasiados para simularlos; "
            "revise las tasas anuales y la distorsión de fluencia, o simule menos vidas.",
            "lives",
        )
