"""The reliability functions, the points that they were fitted to, and the collapses that check them."""

from dataclasses import replace
from typing import Any

import numpy as np

from quakesheet.studies.reliability_function import ReliabilityStudy
from quakesheet.studies.reliability_function.inputs import DIRECTIONS, Direction
from quakesheet.studies.reliability_function.results import DirectionResult
from quakesheet.text import Text
from quakesheet_addin.kinds.reliability_function.columns import ETA
from quakesheet_addin.layout import Axis, Chart, Charts, Findings, Series, Sheet
from quakesheet_addin.layout.blocks import Colour
from quakesheet_addin.layout.catalogue import Catalogue
from quakesheet_addin.parts.analysis import curves

words = Catalogue(__file__)

_COLOURS: dict[Direction, Colour] = {"along": "blue", "across": "orange"}
_ETA = Axis(replace(ETA, label=words.text("eta.label")), "0.00")
_REFERENCE = words.text("reference")
_FIT = words.text("fit")
BETAS = np.linspace(5, -2.5, 31)
"""Curves and tables are drawn at the η of these."""


def _named(direction: Direction) -> Text:
    return Text(DIRECTIONS[direction].en.capitalize(), DIRECTIONS[direction].es.capitalize())


RELIABILITY = words.chart(
    "reliability_function_chart",
    Axis(curves.INTENSITY, "0.0#"),
    Axis(words.text("reliability_index_beta_axis"), "0", low=-3, high=6),
    (
        *(Series(f"beta_{key}", _named(key), colour=colour) for key, colour in _COLOURS.items()),
        words.series("beta_interval", "thin", "grey"),
    ),
)
PUSHOVERS = words.chart(
    "pushover_of_mean_frame_chart",
    Axis(curves.ROOF, "0", low=0),
    Axis(curves.BASE_SHEAR, "#,##0", low=0),
    (
        *(Series(f"pushover_{key}", _named(key), colour=colour) for key, colour in _COLOURS.items()),
        words.series("pushover_lines", "dashed", "grey", 12),
    ),
)


def _sheet(key: Direction) -> Sheet:
    colour, name = _COLOURS[key], _named(key)
    fit = Chart(
        words.text("index_against_intensity").about(name),
        Axis(words.text("stiffness_loss_index_u_axis"), "0.0", low=0, high=1),
        _ETA,
        (
            Series(f"frames_{key}", words.text("each_frame"), "thin", "grey", 2000),
            Series(f"fit_{key}", _FIT, colour=colour, points=40),
            Series(f"fit_band_{key}", words.text("1_deviation"), "dashed", colour, 80),
            Series(f"reference_fit_{key}", _REFERENCE, "dashed", "green", 40),
        ),
    )
    chance = Chart(
        words.text("probability_of_collapse").about(name),
        _ETA,
        Axis(words.text("probability_of_collapse_pf_axis"), "0.0", low=0, high=1),
        (
            Series(f"collapses_{key}", words.text("share_collapsed"), "line", "grey", 400),
            Series(f"chance_{key}", _FIT, colour=colour, points=40),
            Series(f"direct_chance_{key}", words.text("collapses_alone"), "dashed", "black", 40),
            Series(f"reference_chance_{key}", _REFERENCE, "dashed", "green", 40),
        ),
    )
    title = words.text("sheet.title")
    return Sheet(name, title.about(name), "result", (Charts((fit,), 300), Charts((chance,), 300)))


SHEETS = {key: _sheet(key) for key in DIRECTIONS}
"""One each, so that a direction that is not analysed leaves no empty chart."""


def charts_of(study: ReliabilityStudy) -> Findings:
    found: dict[str, list[Any]] = {"beta_interval": [], "pushover_lines": []}
    for result in study.directions:
        pushover, etas = result.mean.pushover, result.function.eta_at(BETAS)
        found |= {f"{name}_{result.direction}": lines for name, lines in _curves(result, study).items()}
        if bounds := [(each.low, each.high) for eta in etas if (each := result.estimate.beta_interval(eta))]:
            found["beta_interval"] += [
                (etas * result.mean.unit_intensity, end) for end in np.transpose(bounds)
            ]
        corners = (pushover.yield_point, pushover.peak)
        found["pushover_lines"].append(
            ([0, *(p.roof for p in corners)], [0, *(p.base_shear for p in corners)])
        )
    return Findings(curves=found)


def _curves(result: DirectionResult, study: ReliabilityStudy) -> dict[str, list[Any]]:
    function, estimate, unit = result.function, result.estimate, result.mean.unit_intensity
    u, etas = np.linspace(study.inputs.least_index, 1, 30), function.eta_at(BETAS)
    collapses, deviation = estimate.collapses, np.sqrt(function.variance(u))
    found: dict[str, list[Any]] = {
        "beta": [(etas * unit, BETAS)],
        "pushover": [(result.mean.pushover.roofs, result.mean.pushover.base_shears)],
        "frames": [([p.index for p in curve], [p.middle for p in curve]) for curve in estimate.curves],
        "fit": [(u, np.exp(function.mean(u)))],
        "fit_band": [(u, np.exp(function.mean(u) + sign * deviation)) for sign in (-1, 1)],
        "collapses": [
            (np.repeat(collapses, 2), np.arange(1, 2 * collapses.size + 1) // 2 / len(estimate.curves))
        ],
        "chance": [(etas, function.failure_probability(etas))],
    }
    if direct := estimate.direct:
        found["direct_chance"] = [(etas, direct.cdf(etas))]
    if reference := result.reference:
        own = reference.eta_at(BETAS)
        found["reference_fit"] = [(u, np.exp(reference.mean(u)))]
        found["reference_chance"] = [(own, reference.failure_probability(own))]
    return found
