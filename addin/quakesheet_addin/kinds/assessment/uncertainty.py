"""Nominal, mean and simulated frames side by side."""

from typing import Any, NamedTuple

import numpy as np

from quakesheet.studies import Assessment, Evaluation
from quakesheet.studies.response import Response
from quakesheet.studies.uncertain_properties import SimulatedFrame, UncertainProperties
from quakesheet.text import Text
from quakesheet_addin.layout import Axis, Chart, Charts, Findings, Number, Series
from quakesheet_addin.layout.blocks import Colour
from quakesheet_addin.layout.catalogue import Catalogue
from quakesheet_addin.layout.fields import figure
from quakesheet_addin.layout.results import Results
from quakesheet_addin.layout.units import GRAVITY, PER_YEAR, SECOND
from quakesheet_addin.parts.analysis.curves import STOREY_DRIFT
from quakesheet_addin.parts.analysis.frame_charts import DEMAND_HAZARD
from quakesheet_addin.parts.building.variation import PROPERTIES
from quakesheet_addin.parts.settings import DRIFT, RATE, SHARE

words = Catalogue(__file__)


class _Rated(NamedTuple):
    frames: str
    result: Evaluation


class _Drawn(NamedTuple):
    frame: SimulatedFrame
    record: str
    record_intensity: float
    """Of its record unscaled, in the result's measure."""
    response: Response | None
    """None if the frame could not be analysed."""


_STUDY = Results[UncertainProperties]()
_RATED = Results[_Rated]()
_DRAWN = Results[_Drawn]()

NAMES = words.options("names", "nominal", "mean", "simulated")
FRAMES = words.choice("frames", NAMES)
_COLOURS: dict[str, Colour] = {"nominal": "grey", "mean": "blue", "simulated": "red"}
_FACTOR = words.text("factor")
_END = words.text("interval_end_help")

FIGURES = words.form(
    "effect_of_properties_scatter",
    (
        _STUDY.add(
            words.figure("failure_rate_ratio", "0.00"),
            lambda u: u.simulated.failure_rate / u.mean.failure_rate if u.mean.failure_rate else None,
        ),
        _STUDY.add(words.figure("frames_drawn", "0", whole=True), lambda u: len(u.frames)),
        _STUDY.add(words.figure("frames_lost", "0", whole=True), lambda u: len(u.lost)),
    ),
)
RATES = words.table(
    "property_rates",
    (
        _RATED.add(FRAMES, lambda r: r.frames),
        _RATED.add(words.figure("period", "0.000", SECOND), lambda r: r.result.response.period),
        _RATED.add(words.figure("rate", RATE, PER_YEAR), lambda r: r.result.failure_rate),
        _RATED.add(
            words.figure("low", RATE, PER_YEAR, help=_END),
            lambda r: (ends := r.result.failure_rate_interval) and ends.low,
        ),
        _RATED.add(
            words.figure("high", RATE, PER_YEAR, help=_END),
            lambda r: (ends := r.result.failure_rate_interval) and ends.high,
        ),
        _RATED.add(
            words.figure("unresolved", SHARE),
            lambda r: r.result.response.unresolved / r.result.response.analyses,
        ),
    ),
    rows=len(NAMES),
    grows=False,
)
CURVES = words.table(
    "property_demand_hazard",
    (
        STOREY_DRIFT,
        *(
            figure(key, words.text("rate_name", name=name), words.text("of_exceedance"), RATE, PER_YEAR)
            for key, name in NAMES.items()
        ),
        figure("correction", _FACTOR, words.text("correction.help"), "0.00"),
    ),
)


def _analysed(found: UncertainProperties) -> dict[str, Evaluation]:
    return {key: each for key in NAMES if isinstance(each := getattr(found, key), Evaluation)}


def _rate_columns(found: UncertainProperties) -> list[Any]:
    analysed, empty = _analysed(found), [None] * len(found.drifts)
    rates = (found.rates(analysed[key]) if key in analysed else empty for key in NAMES)
    return [found.drifts, *rates, found.corrections]


def _rate_series(key: str) -> Series:
    return _STUDY.series(
        Series(f"varied_{key}", NAMES[key], colour=_COLOURS[key]),
        lambda u: [(u.drifts, u.rates(each))] if (each := _analysed(u).get(key)) else [],
    )


def _mean_factor(key: str) -> Number:
    column = figure(key, PROPERTIES[key][0], words.text("over_its_mean"), "0.000", width=8)
    return _DRAWN.add(column, lambda d: np.mean([getattr(storey, key) for storey in d.frame.factors]))


SIMULATED = words.table(
    "simulated.frames",
    (
        _DRAWN.add(words.figure("frame", "0", whole=True, width=7), lambda d: d.frame.number),
        _DRAWN.add(words.field("record", width=24), lambda d: d.record),
        *map(_mean_factor, ("concrete_strength", "steel_strength", "live_load")),
        _DRAWN.add(
            words.figure("frames.period", "0.000", SECOND, width=8),
            lambda d: d.response and d.response.period,
        ),
        _DRAWN.add(
            words.figure("near_collapse_drift", DRIFT),
            lambda d: d.response and d.response.curves[0].near_collapse.drift,
        ),
        _DRAWN.add(
            words.figure("collapse_intensity", "0.000", GRAVITY, width=11),
            lambda d: (
                d.response
                and (c := d.response.curves[0]).collapse_intensity * (d.record_intensity / c.record_intensity)
            ),
        ),
        _DRAWN.add(words.flag("analysed", width=10), lambda d: d.response is not None),
        _DRAWN.add(words.field("reason", width=62), lambda d: None if d.response else d.frame.response),
    ),
    marks=(("analysed", False, "bad"),),
)
SHEETS = (
    words.sheet(
        "properties_sheet",
        "result",
        (
            words.note("properties_note"),
            Charts(
                (
                    Chart(
                        DEMAND_HAZARD.title,
                        DEMAND_HAZARD.x,
                        DEMAND_HAZARD.y,
                        tuple(map(_rate_series, NAMES)),
                    ),
                    Chart(
                        _FACTOR,
                        DEMAND_HAZARD.x,
                        Axis(words.text("simulated_over_mean_axis"), "0.0", low=0),
                        (
                            _STUDY.series(
                                Series("varied_correction", _FACTOR, colour="red"),
                                lambda u: [(u.drifts, u.corrections)],
                            ),
                        ),
                    ),
                ),
                255,
            ),
            FIGURES,
            _STUDY.table(RATES, lambda u: _RATED.rows(_Rated(*each) for each in _analysed(u).items())),
            _STUDY.columns(CURVES, _rate_columns),
        ),
        widths=(14, 14, 14, 14, 14, 14, 40),
        needs="frames_drawn",
    ),
    words.sheet("frames_sheet", "result", (SIMULATED,), needs="frames_drawn"),
)


def frames_in_words(study: Assessment) -> Text:
    """Says whether the results are for nominal, mean or simulated properties."""
    if study.uncertainty:
        count, drawn = len(study.uncertainty.responses), len(study.uncertainty.frames)
        rate = f"{study.uncertainty.mean.failure_rate:.2e}"
        return words.text("results_are_simulated", count=count, drawn=drawn, rate=rate)
    if study.inputs.conditions.model.properties == "nominal":
        return words.text("results_are_nominal")
    return words.text("results_are_mean")


def uncertainty_of(study: Assessment) -> Findings:
    found = study.uncertainty
    if found is None:
        return Findings()
    records = study.inputs.conditions.records
    # The frames' own curves are in Sa(T1, 5 %), and the pooled ones in the result's measure.
    pooled = found.simulated.response
    in_measure = {
        record: curve.record_intensity for record, curve in zip(pooled.pairing, pooled.curves, strict=True)
    }
    drawn = (
        _Drawn(
            frame,
            records[frame.record].name,
            in_measure.get(frame.record, 0.0),
            None if isinstance(frame.response, Text) else frame.response,
        )
        for frame in found.frames
    )
    return _STUDY.of(found) | Findings(tables={SIMULATED.name: _DRAWN.rows(drawn)})
