"""The reliability functions, the points that they were fitted to, and the collapses that check them."""

from collections.abc import Callable
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from quakesheet.reliability.reliability_function import ReliabilityFunction
from quakesheet.studies.reliability_function import ReliabilityStudy
from quakesheet.studies.reliability_function.inputs import DIRECTIONS, Direction
from quakesheet.studies.reliability_function.results import DirectionResult
from quakesheet.text import Text
from quakesheet.units import Array
from quakesheet_addin.kinds.reliability_function.columns import ETA
from quakesheet_addin.layout import Axis, Chart, Charts, Series, Sheet
from quakesheet_addin.layout.blocks import Colour
from quakesheet_addin.layout.catalogue import Catalogue
from quakesheet_addin.layout.results import Curves, Results
from quakesheet_addin.parts.analysis import curves

words = Catalogue(__file__)

RESULTS = Results[ReliabilityStudy]()

_COLOURS: dict[Direction, Colour] = {"along": "blue", "across": "orange"}
_ETA = Axis(replace(ETA, label=words.text("eta.label")), "0.00")
_REFERENCE = words.text("reference")
_FIT = words.text("fit")
BETAS = np.linspace(5, -2.5, 31)
"""Curves and tables are drawn at the η of these."""


def _named(direction: Direction) -> Text:
    return Text(DIRECTIONS[direction].en.capitalize(), DIRECTIONS[direction].es.capitalize())


class _Drawn(NamedTuple):
    """A direction's result, with the indices u and intensities η at which its curves are drawn."""

    result: DirectionResult
    u: Array
    etas: Array


def _of(direction: Direction, series: Series, curves: Callable[[_Drawn], Curves]) -> Series:
    """A series that is empty unless its direction was analysed."""

    def drawn(study: ReliabilityStudy) -> Curves:
        u = np.linspace(study.inputs.least_index, 1, 30)
        results = (result for result in study.directions if result.direction == direction)
        return [curve for r in results for curve in curves(_Drawn(r, u, r.function.eta_at(BETAS)))]

    return RESULTS.series(series, drawn)


def _beta_bounds(result: DirectionResult) -> Curves:
    etas = result.function.eta_at(BETAS)
    bounds = [(each.low, each.high) for eta in etas if (each := result.estimate.beta_interval(eta))]
    return [(etas * result.mean.unit_intensity, end) for end in np.transpose(bounds)]


def _pushover_lines(result: DirectionResult) -> tuple[list[float], list[float]]:
    corners = (result.mean.pushover.yield_point, result.mean.pushover.peak)
    return [0, *(p.roof for p in corners)], [0, *(p.base_shear for p in corners)]


def _fit_band(function: ReliabilityFunction, u: Array) -> Curves:
    return [(u, np.exp(function.mean(u) + sign * np.sqrt(function.variance(u)))) for sign in (-1, 1)]


def _collapsed_share(drawn: _Drawn) -> Curves:
    collapses, frames = drawn.result.estimate.collapses, len(drawn.result.estimate.curves)
    return [(np.repeat(collapses, 2), np.arange(1, 2 * collapses.size + 1) // 2 / frames)]


def _chance(function: ReliabilityFunction | None) -> Curves:
    return [(etas := function.eta_at(BETAS), function.failure_probability(etas))] if function else []


RELIABILITY = words.chart(
    "reliability_function_chart",
    Axis(curves.INTENSITY, "0.0#"),
    Axis(words.text("reliability_index_beta_axis"), "0", low=-3, high=6),
    (
        *(
            _of(
                key,
                Series(f"beta_{key}", _named(key), colour=colour),
                lambda d: [(d.etas * d.result.mean.unit_intensity, BETAS)],
            )
            for key, colour in _COLOURS.items()
        ),
        RESULTS.series(
            words.series("beta_interval", "thin", "grey"),
            lambda s: [end for result in s.directions for end in _beta_bounds(result)],
        ),
    ),
)
PUSHOVERS = words.chart(
    "pushover_of_mean_frame_chart",
    Axis(curves.ROOF, "0", low=0),
    Axis(curves.BASE_SHEAR, "#,##0", low=0),
    (
        *(
            _of(
                key,
                Series(f"pushover_{key}", _named(key), colour=colour),
                lambda d: [(d.result.mean.pushover.roofs, d.result.mean.pushover.base_shears)],
            )
            for key, colour in _COLOURS.items()
        ),
        RESULTS.series(
            words.series("pushover_lines", "dashed", "grey", 12),
            lambda s: [_pushover_lines(result) for result in s.directions],
        ),
    ),
)


def _sheet(key: Direction) -> Sheet:
    colour, name = _COLOURS[key], _named(key)
    fit = Chart(
        words.text("index_against_intensity").about(name),
        Axis(words.text("stiffness_loss_index_u_axis"), "0.0", low=0, high=1),
        _ETA,
        (
            _of(
                key,
                Series(f"frames_{key}", words.text("each_frame"), "thin", "grey", 2000),
                lambda d: [([p.index for p in c], [p.middle for p in c]) for c in d.result.estimate.curves],
            ),
            _of(
                key,
                Series(f"fit_{key}", _FIT, colour=colour, points=40),
                lambda d: [(d.u, np.exp(d.result.function.mean(d.u)))],
            ),
            _of(
                key,
                Series(f"fit_band_{key}", words.text("one_deviation"), "dashed", colour, 80),
                lambda d: _fit_band(d.result.function, d.u),
            ),
            _of(
                key,
                Series(f"reference_fit_{key}", _REFERENCE, "dashed", "green", 40),
                lambda d: [(d.u, np.exp(d.result.reference.mean(d.u)))] if d.result.reference else [],
            ),
        ),
    )
    chance = Chart(
        words.text("probability_of_collapse").about(name),
        _ETA,
        Axis(words.text("probability_of_collapse_pf_axis"), "0.0", low=0, high=1),
        (
            _of(
                key,
                Series(f"collapses_{key}", words.text("share_collapsed"), "line", "grey", 400),
                _collapsed_share,
            ),
            _of(
                key,
                Series(f"chance_{key}", _FIT, colour=colour, points=40),
                lambda d: _chance(d.result.function),
            ),
            _of(
                key,
                Series(f"direct_chance_{key}", words.text("collapses_alone"), "dashed", "black", 40),
                lambda d: [(d.etas, direct.cdf(d.etas))] if (direct := d.result.estimate.direct) else [],
            ),
            _of(
                key,
                Series(f"reference_chance_{key}", _REFERENCE, "dashed", "green", 40),
                lambda d: _chance(d.result.reference),
            ),
        ),
    )
    title = words.text("sheet.title")
    return Sheet(name, title.about(name), "result", (Charts((fit,), 300), Charts((chance,), 300)))


SHEETS = {key: _sheet(key) for key in DIRECTIONS}
"""One each, so that a direction that is not analysed leaves no empty chart."""
