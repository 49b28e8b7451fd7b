from dataclasses import replace

import numpy as np
import pytest

from made_up import Population
from quakesheet.analysis.history import Run
from quakesheet.analysis.ida import Point
from quakesheet.reliability import Lognormal
from quakesheet.studies.ida_statistics import IdaStatistics
from quakesheet.studies.resampling import draw_records

CURVES = Population().curves(7, np.random.default_rng(0))


def given_up(curve, drift):
    """As if the solver had failed on every run beyond this drift."""
    kept = [run for run in curve.standing if run.drift < drift]
    last = kept[-1]
    return replace(
        curve,
        runs=(*kept, Run(1.3 * last.intensity, "unresolved", {}, "opensees")),
        near_collapse=Point(last.drift, last.intensity),
        collapse_intensity=last.intensity,
        collapsed=False,
    )


def test_a_record_that_the_solver_gave_up_on_is_not_an_early_failure():
    others, with_it = IdaStatistics(CURVES[1:]), IdaStatistics([given_up(CURVES[0], 0.005), *CURVES[1:]])
    expected, found = others.near_collapse(), with_it.near_collapse()
    assert found.mean_drift == pytest.approx(expected.mean_drift)
    for fit, reference in (
        (found.drift, expected.drift),
        (found.intensity, expected.intensity),
        (with_it.demand().collapse, others.demand().collapse),
        (with_it.at_drift(Lognormal(0.02, 0.0)).intensity, others.at_drift(Lognormal(0.02, 0.0)).intensity),
    ):
        assert (fit.median, fit.dispersion) == pytest.approx(
            (reference.median, reference.dispersion), rel=0.02
        )


def test_draws_with_bounds_are_fitted_as_the_records_themselves_are():
    curves = [given_up(CURVES[0], 0.04), given_up(CURVES[1], 0.01), CURVES[2]]
    draws = draw_records(3, 40, seed=0)
    centres, dispersions = IdaStatistics(curves).failure_drifts.fits(draws)
    fits = [IdaStatistics([curves[index] for index in draw]).near_collapse().drift for draw in draws]
    assert np.exp(centres) == pytest.approx([fit.median for fit in fits])
    assert dispersions == pytest.approx([fit.dispersion for fit in fits])


def test_with_no_collapse_at_all_there_is_no_collapse_fragility():
    assert IdaStatistics([given_up(curve, 0.03) for curve in CURVES]).demand().collapse is None


def test_a_limits_own_dispersion_adds_to_that_of_its_intensity():
    sure, unsure = (IdaStatistics(CURVES).at_drift(Lognormal(0.012, each)).intensity for each in (0.0, 0.4))
    assert unsure.dispersion == pytest.approx(np.hypot(sure.dispersion, 0.4 / 1.1), rel=0.002)
