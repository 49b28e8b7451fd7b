"""Nominal, mean and simulated frames side by side."""

from typing import Any

import numpy as np

from quakesheet.studies import Assessment, Evaluation
from quakesheet.studies.uncertain_properties import SimulatedFrame
from quakesheet.text import Text
from quakesheet_addin.layout import Axis, Chart, Charts, Findings, Series
from quakesheet_addin.layout.blocks import Colour
from quakesheet_addin.layout.catalogue import Catalogue
from quakesheet_addin.layout.fields import figure
from quakesheet_addin.layout.units import GRAVITY, PER_YEAR, SECOND
from quakesheet_addin.parts.analysis.curves import STOREY_DRIFT
from quakesheet_addin.parts.analysis.frame_charts import DEMAND_HAZARD
from quakesheet_addin.parts.building.variation import PROPERTIES
from quakesheet_addin.parts.settings import DRIFT, RATE, SHARE

words = Catalogue(__file__)

NAMES = words.options("names", "nominal", "mean", "simulated")
FRAMES = words.choice("frames", NAMES)
_COLOURS: dict[str, Colour] = {"nominal": "grey", "mean": "blue", "simulated": "red"}
_FACTOR = words.text("factor")
_END = words.text("end")

FIGURES = words.form(
    "effect_of_properties_scatter",
    (
        words.figure("failure_rate_ratio", "0.00"),
        words.figure("frames_drawn", "0", whole=True),
        words.figure("frames_lost", "0", whole=True),
    ),
)
RATES = words.table(
    "property_rates",
    (
        FRAMES,
        words.figure("period", "0.000", SECOND),
        words.figure("rate", RATE, PER_YEAR),
        words.figure("low", RATE, PER_YEAR, help=_END),
        words.figure("high", RATE, PER_YEAR, help=_END),
        words.figure("unresolved", SHARE),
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
_SHOWN = ("concrete_strength", "steel_strength", "live_load")
SIMULATED = words.table(
    "simulated.frames",
    (
        words.figure("frame", "0", whole=True, width=7),
        words.field("record", width=24),
        *(figure(key, PROPERTIES[key][0], words.text("over_its_mean"), "0.000", width=8) for key in _SHOWN),
        words.figure("frames.period", "0.000", SECOND, width=8),
        words.figure("near_collapse_drift", DRIFT),
        words.figure("collapse_intensity", "0.000", GRAVITY, width=11),
        words.flag("analysed", width=10),
        words.field("reason", width=62),
    ),
    marks=(("analysed", False, "bad"),),
)
SHEETS = (
    words.sheet(
        "properties_sheet",
        "result",
        (
            words.note("filled_only_with_simulated_properties"),
            Charts(
                (
                    Chart(
                        DEMAND_HAZARD.title,
                        DEMAND_HAZARD.x,
                        DEMAND_HAZARD.y,
                        tuple(
                            Series(f"varied_{key}", name, colour=_COLOURS[key]) for key, name in NAMES.items()
                        ),
                    ),
                    Chart(
                        _FACTOR,
                        DEMAND_HAZARD.x,
                        Axis(words.text("simulated_over_mean_axis"), "0.0", low=0),
                        (Series("varied_correction", _FACTOR, colour="red"),),
                    ),
                ),
                255,
            ),
            FIGURES,
            RATES,
            CURVES,
        ),
        widths=(14, 14, 14, 14, 14, 14, 40),
        needs="frames_drawn",
    ),
    words.sheet("frames_sheet", "result", (SIMULATED,), needs="frames_drawn"),
)


def frames_in_words(study: Assessment) -> Text:
    """Which frames the headline and Check describe."""
    if study.uncertainty:
        count, drawn = len(study.uncertainty.responses), len(study.uncertainty.frames)
        rate = f"{study.uncertainty.mean.failure_rate:.2e}"
        return words.text("rates_damage_and_check_describe_simulated", count=count, drawn=drawn, rate=rate)
    if study.inputs.conditions.model.properties == "nominal":
        return words.text("all_figures_are_for_nominal_properties")
    return words.text("all_figures_are_for_mean_properties")


def uncertainty_of(study: Assessment) -> Findings:
    found = study.uncertainty
    if found is None:
        return Findings()
    analysed = {key: each for key in NAMES if isinstance(each := getattr(found, key), Evaluation)}
    rates = {key: found.rates(each) for key, each in analysed.items()}
    columns = {"drift": found.drifts, **rates, "correction": found.corrections}
    mean = found.mean.failure_rate
    values = {
        "failure_rate_ratio": found.simulated.failure_rate / mean if mean else None,
        "frames_drawn": len(found.frames),
        "frames_lost": len(found.lost),
    }
    records = study.inputs.conditions.records
    scaling = found.simulated.response.scaling
    ratios = scaling.ratios if scaling else np.ones(len(records))
    tables = {
        RATES.name: [_rate(key, each) for key, each in analysed.items()],
        CURVES.name: [dict(zip(columns, row, strict=True)) for row in zip(*columns.values(), strict=True)],
        SIMULATED.name: [
            _frame(frame, records[frame.record].name, ratios[frame.record]) for frame in found.frames
        ],
    }
    curves = {f"varied_{key}": [(found.drifts, each)] for key, each in columns.items() if key != "drift"}
    return Findings(values, tables, curves)


def _rate(key: str, frames: Evaluation) -> dict[str, Any]:
    interval, response = frames.failure_rate_interval, frames.response
    return {
        "frames": key,
        "period": response.period,
        "rate": frames.failure_rate,
        "low": interval and interval.low,
        "high": interval and interval.high,
        "unresolved": response.unresolved / response.analyses,
    }


def _frame(frame: SimulatedFrame, record: str, ratio: float) -> dict[str, Any]:
    """`ratio` is that of the scaling measure to Sa, in its record."""
    row: dict[str, Any] = {"frame": frame.number, "record": record}
    row |= {key: np.mean([getattr(storey, key) for storey in frame.factors]) for key in _SHOWN}
    if isinstance(frame.response, Text):
        return row | {"analysed": False, "reason": frame.response}
    (curve,) = frame.response.curves
    return row | {
        "analysed": True,
        "period": frame.response.period,
        "near_collapse_drift": curve.near_collapse.drift,
        "collapse_intensity": curve.collapse_intensity * ratio,
    }
