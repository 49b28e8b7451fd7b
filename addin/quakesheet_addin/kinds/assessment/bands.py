"""Narrow-band and broad-band records, and the frame's capacity under each group."""

import math
from collections.abc import Callable
from typing import NamedTuple

from quakesheet.motions.bands import BAND_NAMES
from quakesheet.reliability import Lognormal
from quakesheet.studies import Assessment
from quakesheet.studies.frame_bands import BandCapacity, FrameBands
from quakesheet.studies.ida_statistics import Capacity
from quakesheet.text import Text
from quakesheet_addin.layout import Axis, Charts, Findings, Number, Series, Unit
from quakesheet_addin.layout.catalogue import Catalogue, joined
from quakesheet_addin.layout.fields import figure
from quakesheet_addin.layout.results import Results
from quakesheet_addin.layout.units import GRAVITY, NONE, SECOND
from quakesheet_addin.parts.analysis.curves import RECORD
from quakesheet_addin.parts.settings import DRIFT

words = Catalogue(__file__)


class _Group(NamedTuple):
    name: str
    capacity: BandCapacity


_BANDS = Results[FrameBands]()
_CAPACITY = Results[_Group]()

_NAMES = {"narrow": BAND_NAMES[True], "broad": BAND_NAMES[False]}
_GROUP = words.choice("group", _NAMES)
_STATES = words.options("states", "yield", "near_collapse")
_SLOPE_RATIO = words.figure("slope_ratio", "0.00")
_EPSILON = words.figure("epsilon", "0.00")


def _statistics(
    key: str, fit: Callable[[BandCapacity], Lognormal], label: Text, format: str, unit: Unit = NONE
) -> tuple[Number, Number]:
    """The columns of a capacity's median and dispersion. One record has no dispersion."""
    median = figure(key, label, words.text("median"), format, unit)
    dispersion = figure(
        f"{key}_dispersion", words.text("dispersion.label", of=label), words.text("dispersion.help"), "0.000"
    )
    return (
        _CAPACITY.add(median, lambda g: fit(g.capacity).median),
        _CAPACITY.add(
            dispersion, lambda g: fit(g.capacity).dispersion if g.capacity.records > 1 else math.nan
        ),
    )


def _state_columns(state: str, capacity: Callable[[BandCapacity], Capacity]) -> tuple[Number, ...]:
    drift, sa = (joined(", ", (each, _STATES[state])) for each in (words.text("drift"), words.text("sa")))
    return (
        *_statistics(f"{state}_drift", lambda c: capacity(c).drift, drift, DRIFT),
        *_statistics(f"{state}_intensity", lambda c: capacity(c).intensity, sa, "0.000", GRAVITY),
    )


SPAN = words.form(
    "from_pushover",
    (
        _BANDS.add(words.figure("degraded_period", "0.00", SECOND), lambda b: b.bands.longest_period),
        _BANDS.add(words.figure("pushover_slope", "0.00", GRAVITY), lambda b: b.pushover_slope),
    ),
)
CAPACITIES = words.table(
    "band_capacities",
    (
        _CAPACITY.add(_GROUP, lambda g: g.name),
        _CAPACITY.add(words.figure("records", "0", whole=True), lambda g: g.capacity.records),
        _CAPACITY.add(_EPSILON, lambda g: g.capacity.mean_epsilon),
        *_state_columns("yield", lambda c: c.yielding),
        *_state_columns("near_collapse", lambda c: c.near_collapse),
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
        words.note("bands_note"),
        Charts(
            (
                words.chart(
                    "spectral_shape_and_slope_chart",
                    Axis(_SLOPE_RATIO, low=0),
                    Axis(_EPSILON, "0.0"),
                    (
                        _BANDS.series(
                            Series("band_narrow", _NAMES["narrow"], "dots", "red", 1000),
                            lambda b: [(b.slope_ratios[b.bands.narrow], b.bands.epsilons[b.bands.narrow])],
                        ),
                        _BANDS.series(
                            Series("band_broad", _NAMES["broad"], "squares", "blue", 1000),
                            lambda b: [(b.slope_ratios[~b.bands.narrow], b.bands.epsilons[~b.bands.narrow])],
                        ),
                    ),
                ),
            ),
            240,
        ),
        SPAN,
        _BANDS.table(
            CAPACITIES,
            lambda b: _CAPACITY.rows(_Group(key, each) for key in _NAMES if (each := getattr(b, key))),
        ),
        RECORDS,
    ),
    widths=(21, 9, 11, 10, 15, *[9.8] * 6),
)


def bands_of(study: Assessment) -> Findings:
    found = study.bands
    if found is None:
        return Findings()
    names = [record.name for record in study.inputs.conditions.records]
    groups = ["narrow" if each else "broad" for each in found.bands.narrow]
    rows = RECORDS.from_columns(names, found.bands.epsilons, found.slope_ratios, found.ida_slopes, groups)
    return _BANDS.of(found) | Findings(tables={RECORDS.name: rows})
