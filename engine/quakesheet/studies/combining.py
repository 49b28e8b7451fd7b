"""The results of every building under every combination of load factors, summed by combination."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from quakesheet.design import LoadFactors
from quakesheet.studies.conditions import Conditions
from quakesheet.studies.evaluation import Evaluation, difference_interval, interval_of
from quakesheet.studies.less_safe import why_less_safe
from quakesheet.studies.ranking import rank
from quakesheet.studies.resampling import Interval
from quakesheet.studies.sensitivity import Scenario, scenarios
from quakesheet.text import Text
from quakesheet.units import Array

Key = tuple[int, int]
"""A building and a combination, from 0."""


@dataclass(frozen=True)
class Case:
    """One building under one combination. It has a result, or the reason why not."""

    result: Evaluation | None
    failure: Text | None
    admissible: bool
    relative_cost: float | None
    """The total cost over this building's initial cost under the first combination."""
    why_less_safe: Text | None = None
    """If it fails more often than the code's design although it is stronger."""


@dataclass(frozen=True)
class Combination:
    """Costs are summed over all the buildings, and None if one of them has no result."""

    factors: LoadFactors
    cases: tuple[Case, ...]
    """By building."""
    admissible: bool
    reason: Text | None
    """Why it is not admissible."""
    initial_cost: float | None
    damage_cost: float | None
    total_cost: float | None
    relative_cost: float | None
    """The total cost over the initial cost under the first combination."""
    total_cost_interval: Interval | None
    failure_rate: float | None
    """The mean, weighted by how many buildings there are of each."""
    failure_rate_interval: Interval | None
    chance_admissible: float | None
    chance_best: float | None
    """Shares of the draws of the records; None without draws."""
    saving: float | None = None
    saving_interval: Interval | None = None
    """The share of the first combination's total cost that it saves, with both under the same draws."""


def combine(
    outcomes: Mapping[Key, Evaluation | Text],
    tried: Sequence[LoadFactors],
    names: Sequence[str],
    counts: Array,
    conditions: Conditions,
) -> tuple[tuple[Combination, ...], int | None, tuple[Scenario, ...]]:
    """Each combination, the optimal one's index, and its sensitivity. `names` and `counts` are by building."""
    results = {key: each for key, each in outcomes.items() if isinstance(each, Evaluation)}
    shape = (counts.size, len(tried))
    draws = max((each.resampled_rates.size for each in results.values()), default=0)
    rates, initial, damage, lives = np.full((4, *shape), np.nan)
    drawn_rates, drawn_damage = np.full((2, draws, *shape), np.nan)
    for (b, c), each in results.items():
        rates[b, c], initial[b, c], damage[b, c] = each.failure_rate, each.initial_cost, each.damage_cost
        lives[b, c] = each.damage.lives
        drawn_rates[:, b, c], drawn_damage[:, b, c] = each.resampled_rates, each.resampled_damage
    ranking, drawn = rank(rates, initial + damage, counts), rank(drawn_rates, initial + drawn_damage, counts)

    combinations = []
    for c, factors in enumerate(tried):
        cases = tuple(
            Case(
                result=results.get((b, c)),
                failure=outcome if isinstance(outcome := outcomes[b, c], Text) else None,
                admissible=bool(ranking.safe[b, c]),
                relative_cost=_known((initial[b, c] + damage[b, c]) / initial[b, 0]),
                why_less_safe=why_less_safe(results.get((b, c)), results.get((b, 0)), conditions),
            )
            for b in range(counts.size)
        )
        first, later = counts @ initial[:, c], counts @ damage[:, c]
        shares, sample = counts / counts.sum(), cases[0].result
        rate = _known(shares @ rates[:, c])
        spread = (
            interval_of(sample, later, drawn_damage[:, :, c] @ counts) if sample and _known(later) else None
        )
        saving, savings = (
            _known(1 - ranking.totals[c] / ranking.totals[0]),
            1 - drawn.totals[:, c] / drawn.totals[:, 0],
        )
        combinations.append(
            Combination(
                factors=factors,
                cases=cases,
                admissible=bool(ranking.admissible[c]),
                reason=_reason(names, cases, [results.get((b, 0)) for b in range(counts.size)]),
                initial_cost=_known(first),
                damage_cost=_known(later),
                total_cost=_known(ranking.totals[c]),
                relative_cost=_known(ranking.totals[c] / (counts @ initial[:, 0])),
                total_cost_interval=spread and spread.plus(float(first)),
                failure_rate=rate,
                failure_rate_interval=interval_of(sample, rate, drawn_rates[:, :, c] @ shares)
                if sample and rate
                else None,
                chance_admissible=float(drawn.admissible[:, c].mean()) if draws else None,
                chance_best=float((drawn.best == c).mean()) if draws else None,
                saving=saving,
                saving_interval=difference_interval(sample, saving, savings)
                if sample and saving is not None
                else None,
            )
        )
    sensitivity = scenarios(rates, initial, damage, lives, counts, conditions.costs)
    return tuple(combinations), int(ranking.best) if ranking.best >= 0 else None, sensitivity


def _known(value: float) -> float | None:
    return None if np.isnan(value) else float(value)


def _reason(names: Sequence[str], cases: Sequence[Case], codes: Sequence[Evaluation | None]) -> Text | None:
    """Why a combination is not admissible. `codes` are the buildings' results under the first one."""
    for name, case in zip(names, cases, strict=True):
        if case.failure:
            return case.failure.about(name)
    for name, case, code in zip(names, cases, codes, strict=True):
        if case.admissible:
            continue
        if not (code and case.result):
            text = Text(
                "the code's combination has no result.", "la combinación del reglamento no tiene resultado."
            )
            return text.about(name)
        excess = 100 * (case.result.failure_rate / code.failure_rate - 1) if code.failure_rate else np.inf
        more = f"+{excess:.2g} %" if excess < 99 else f"×{1 + excess / 100:.1f}"
        why = case.why_less_safe or Text("", "")
        return Text(
            f"fails more often than the code's ({more}). {why.en}".strip(),
            f"falla más que la del reglamento ({more}). {why.es}".strip(),
        ).about(name)
    return None
