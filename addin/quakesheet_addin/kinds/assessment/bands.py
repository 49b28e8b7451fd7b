"""Narrow-band and broad-band records, and the frame's capacity under each group."""

import math
from typing import Any

from quakesheet.motions.bands import BAND_NAMES
from quakesheet.studies import Assessment
from quakesheet.studies.frame_bands import BandCapacity
from quakesheet.text import Text
from quakesheet_addin.layout import Axis, Charts, Findings, Number, Series
from quakesheet_addin.layout.catalogue import Catalogue
from quakesheet_addin.layout.fields import figure
from quakesheet_addin.layout.units import GRAVITY, NONE, SECOND
from quakesheet_addin.parts.analysis.curves import RECORD
from quakesheet_addin.parts.settings import DRIFT

words = Catalogue(__file__)

_NAMES = {"narrow": BAND_NAMES[True], "broad": BAND_NAMES[False]}
_GROUP = words.choice("group", _NAMES)
_STATES = words.options("states", "yield", "near_collapse")
_SLOPE_RATIO = words.figure("slope_ratio", "0.00")
_EPSILON = words.figure("epsilon", "0.00")


def _statistics(state: str, name: Text) -> list[Number]:
    columns = []
    for key, label, format, unit in (
        ("drift", words.text("drift"), DRIFT, NONE),
        ("intensity", words.text("sa"), "0.000", GRAVITY),
    ):
        en, es = f"{label.en}, {name.en}", f"{label.es}, {name.es}"
        spread = words.text("standard_deviation_of_logarithm")
        columns += [
            figure(f"{state}_{key}", Text(en, es), words.text("median"), format, unit),
            figure(f"{state}_{key}_dispersion", Text(f"σ, {en}", f"σ, {es}"), spread, "0.000"),
        ]
    return columns


SPAN = words.form(
    "from_pushover",
    (words.figure("degraded_period", "0.00", SECOND), words.figure("pushover_slope", "0.00", GRAVITY)),
)
CAPACITIES = words.table(
    "band_capacities",
    (
        _GROUP,
        words.figure("records", "0", whole=True),
        _EPSILON,
        *(column for state, name in _STATES.items() for column in _statistics(state, name)),
    ),
    rows=len(_NAMES),
    grows=False,
)
RECORDS = words.table(
    "band_records", (RECORD, _EPSILON, _SLOPE_RATIO, words.figure("ida_slope", "0.0", GRAVITY), _GROUP)
)
SHEET = words.sheet(
    "bands_sheet",
    "result",
    (
        words.note("with_all_records_scaled_to_one"),
        Charts(
            (
                words.chart(
                    "spectral_shape_and_slope_chart",
                    Axis(_SLOPE_RATIO, low=0),
                    Axis(_EPSILON, "0.0"),
                    (
                        Series("band_narrow", _NAMES["narrow"], "dots", "red", 1000),
                        Series("band_broad", _NAMES["broad"], "squares", "blue", 1000),
                    ),
                ),
            ),
            240,
        ),
        SPAN,
        CAPACITIES,
        RECORDS,
    ),
    widths=(21, 9, 11, 10, 15, *[9.8] * 6),
)


def bands_of(study: Assessment) -> Findings:
    found = study.bands
    if found is None:
        return Findings()
    epsilons, narrow, ratios = found.bands.epsilons, found.bands.narrow, found.slope_ratios
    names = [record.name for record in study.inputs.conditions.records]
    groups = ["narrow" if each else "broad" for each in narrow]
    return Findings(
        {"degraded_period": found.bands.longest_period, "pushover_slope": found.pushover_slope},
        {
            CAPACITIES.name: [_group(key, each) for key in _NAMES if (each := getattr(found, key))],
            RECORDS.name: RECORDS.from_columns(names, epsilons, ratios, found.ida_slopes, groups),
        },
        {
            "band_narrow": [(ratios[narrow], epsilons[narrow])],
            "band_broad": [(ratios[~narrow], epsilons[~narrow])],
        },
    )


def _group(key: str, group: BandCapacity) -> dict[str, Any]:
    row: dict[str, Any] = {"group": key, "records": group.records, "epsilon": group.mean_epsilon}
    for state, capacity in zip(_STATES, (group.yielding, group.near_collapse), strict=True):
        for name, fit in (("drift", capacity.drift), ("intensity", capacity.intensity)):
            row[f"{state}_{name}"] = fit.median
            row[f"{state}_{name}_dispersion"] = fit.dispersion if group.records > 1 else math.nan
    return row
