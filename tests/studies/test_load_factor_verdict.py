"""When the code's factors are left, and what is said of a stronger design that is less safe. On made-up responses."""

from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from made_up_frames import CONDITIONS, PUSHOVER, SCALES, SUBJECT, response
from quakesheet.design import LoadFactors
from quakesheet.studies.combining import combine
from quakesheet.studies.evaluation import evaluate
from quakesheet.studies.recommending import recommend, verdict_on

COST = 1e6
MEASURE = CONDITIONS.average_sa(0.8)
STRONGER = replace(PUSHOVER, peak=replace(PUSHOVER.peak, base_shear=150.0))


def design(scales=1.0, cost=COST, period=0.8, pushover=PUSHOVER, conditions=CONDITIONS):
    found = replace(response(period, SCALES / 3 * scales), pushover=pushover)
    return evaluate(SUBJECT, found, conditions, (), cost, MEASURE)


def compared(*designs, conditions=CONDITIONS):
    factors = [LoadFactors(seismic=1.1 + c / 10) for c in range(len(designs))]
    outcomes = {(0, c): each for c, each in enumerate(designs)}
    return combine(outcomes, factors, ["A"], np.ones(1), conditions)[:2]


CODE = design()


def test_a_clear_saving_is_recommended():
    combinations, optimal = compared(CODE, design(1.5, 1.01 * COST))
    assert recommend(combinations, optimal) == optimal == 1
    best = combinations[1]
    assert 0.01 < best.saving_interval.low < best.saving < best.saving_interval.high
    assert verdict_on(combinations, optimal).en.startswith("Use combination 2 (1.1, 1.1, 1.2).")


def test_a_saving_on_which_the_records_disagree_is_not():
    combinations, optimal = compared(CODE, design(np.array([0.9, 1.15, 1.1, 1.1, 0.92])))
    assert combinations[1].saving > 0.01 and (optimal, recommend(combinations, optimal)) == (1, 0)
    assert "is not clear of the noise" in verdict_on(combinations, optimal).en


def test_a_sure_but_trifling_saving_is_not():
    combinations, optimal = compared(CODE, design(1.0, 0.997 * COST))
    assert combinations[1].saving_interval.low > 0 and (optimal, recommend(combinations, optimal)) == (1, 0)


def test_without_draws_nothing_is_clear():
    quick = replace(CONDITIONS, analysis=replace(CONDITIONS.analysis, resamples=0))
    combinations, optimal = compared(
        design(conditions=quick), design(1.5, conditions=quick), conditions=quick
    )
    assert (optimal, recommend(combinations, optimal)) == (1, 0)
    assert "cannot be tested" in verdict_on(combinations, optimal).en


@pytest.mark.slow
@given(st.floats(1.01, 2))
def test_a_design_that_bears_more_of_every_record_fails_less_and_costs_less_in_damage(factor):
    stronger = design(factor)
    assert stronger.failure_rate < CODE.failure_rate and stronger.damage_cost < CODE.damage_cost


@pytest.mark.parametrize(
    ("changes", "said"),
    [
        ({"scales": 0.8, "period": 1.4}, "moves from 0.80 to 1.40 s, towards the site's peak"),
        (
            {"scales": 0.8, "pushover": replace(STRONGER, ultimate=replace(STRONGER.ultimate, roof=0.12))},
            "20 % smaller",
        ),
        ({"scales": np.array([1.1, 1.05, 0.9, 1.1, 0.9])}, "within the scatter"),
        ({"scales": 0.8}, "bring it down sooner"),
    ],
)
def test_why_a_stronger_design_is_less_safe(changes, said):
    (_, stronger), _ = compared(CODE, design(**{"pushover": STRONGER, **changes}))
    assert not stronger.admissible and said in stronger.reason.en


def test_a_weaker_design_needs_no_excuse():
    (_, weaker), _ = compared(CODE, design(0.8))
    assert weaker.cases[0].why_less_safe is None and weaker.reason.en.endswith(").")
