"""Synthetic motions: what to make, and what was made."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import partial
from operator import attrgetter
from typing import Any, NamedTuple

import numpy as np

from quakesheet.errors import InputError, Problem
from quakesheet.motions import Description, Record, describe_record, response_spectrum
from quakesheet.motions.target import curve_by_period
from quakesheet.studies.records import Synthesis
from quakesheet.studies.records.synthetic import Synthetic
from quakesheet.text import Text
from quakesheet.units import Array, G
from quakesheet_addin.kinds.records import candidates, chosen, listing, shared
from quakesheet_addin.kinds.records.run import Run
from quakesheet_addin.layout import Axis, Charts, Series, units
from quakesheet_addin.layout.blocks import Colour
from quakesheet_addin.layout.catalogue import Catalogue
from quakesheet_addin.layout.results import Curves, Results
from quakesheet_addin.parts.site import records
from quakesheet_addin.trip import Inputs

words = Catalogue(__file__)

_METHODS = words.options("methods", "site", "matched", "amplified")
_COLOURS: dict[str, Colour] = {"site": "green", "matched": "blue", "amplified": "orange"}
METHOD = words.choice("method", _METHODS, width=20)
_SHAPE = (
    words.number("bandwidth", 0.02, 1, optional=True, width=11),
    words.number("duration", 5, 600, units.SECOND, optional=True, width=10),
)
WANTED = words.table(
    "synthetic_motions",
    (
        METHOD,
        *map(records.RECORDS.column, ("ground", "seed", "site_period")),
        *_SHAPE,
        words.number("pga", 0.001, 2, units.GRAVITY, optional=True, width=10),
        replace(records.RECORDS.column("file"), width=26),
        *map(records.RECORDS.column, ("unit", "dt", "channel", "pasted")),
    ),
    example=(
        {
            "method": "site",
            "ground": "soft",
            "seed": 101,
            "site_period": 1.4,
            "bandwidth": 0.12,
            "duration": 60,
        },
        {"method": "matched", "ground": "soft", "seed": 102},
        {"method": "amplified", "ground": "firm", "seed": 103, "pga": 0.06},
    ),
    rows=15,
    limit=500,
)
MATCHING = words.form(
    "periods_matched",
    (
        words.number("match_shortest", 0.02, 5, units.SECOND, optional=True),
        words.number("match_longest", 0.2, 20, units.SECOND, optional=True),
    ),
)
_CURVE = ((0.1, 1), (0.4, 1.6), (0.8, 2.2), (1.1, 4), (1.4, 9), (1.7, 4), (2.2, 1.8), (4, 1.1), (10, 1))
AMPLIFICATION = words.table(
    "amplification_curve",
    (words.number("period", 0, 200, units.SECOND, width=16), words.number("factor", 0.001, 100, width=16)),
    example=[{"period": period, "factor": factor} for period, factor in _CURVE],
    rows=25,
    limit=20_000,
)
INPUT_SHEET = words.sheet("synthesis_sheet", "input", (MATCHING, WANTED))
AMPLIFICATION_SHEET = words.sheet("amplification_sheet", "input", (AMPLIFICATION,))


class _Made(NamedTuple):
    motion: Synthetic
    description: Description
    file: str | None


RESULTS, _MOTION = Results[Run](), Results[_Made]()


def _spectra(method: str, run: Run) -> Curves:
    made = (each.record for each in run.study.synthetic if each.method == method)
    return [(run.drawn_periods, response_spectrum(record, run.drawn_periods)) for record in made]


_RATIO_HELP = words.text("ratio_help")
MADE = words.table(
    "synthetic_records",
    (
        _MOTION.add(shared.NAME, lambda m: m.motion.record.name),
        _MOTION.add(METHOD, lambda m: m.motion.method),
        *(
            _MOTION.add(listing.TABLE.column(name), attrgetter(f"description.{name}"))
            for name in ("pga", "pgv", "significant_duration", "dominant_period")
        ),
        _MOTION.add(
            words.figure("least_ratio", "0.00", width=10, help=_RATIO_HELP),
            lambda m: None if m.motion.ratios is None else m.motion.ratios.min(),
        ),
        _MOTION.add(
            words.figure("greatest_ratio", "0.00", width=10, help=_RATIO_HELP),
            lambda m: None if m.motion.ratios is None else m.motion.ratios.max(),
        ),
        _MOTION.add(replace(shared.SAVED, width=50), lambda m: m.file),
    ),
)
RESULTS.table(
    MADE,
    lambda r: _MOTION.rows(
        _Made(each, describe_record(each.record), file)
        for each, file in zip(r.study.synthetic, r.saved.synthetic, strict=True)
    ),
)
SHEET = words.sheet(
    "synthetic_sheet",
    "result",
    (
        Charts(
            (
                words.chart(
                    "spectra_at_5_percent_chart",
                    shared.PERIOD_AXIS,
                    shared.SA_AXIS,
                    (
                        RESULTS.series(
                            replace(chosen.TARGET, name="synthetic_target"),
                            lambda r: [(r.drawn_periods, r.drawn_target)] if r.study.synthetic else [],
                        ),
                        *(
                            RESULTS.series(
                                Series(f"synthetic_{key}", label, "thin", _COLOURS[key], 1200),
                                partial(_spectra, key),
                            )
                            for key, label in _METHODS.items()
                        ),
                    ),
                ),
                words.chart(
                    "first_synthetic_motion_chart",
                    shared.TIME_AXIS,
                    Axis(words.text("acceleration_g_axis")),
                    (
                        RESULTS.series(
                            words.series("synthetic_history", "thin", "blue", 1200),
                            lambda r: [_history(each.record) for each in r.study.synthetic[:1]],
                        ),
                    ),
                ),
            ),
            270,
        ),
        MADE,
    ),
)


def read_wanted(inputs: Inputs) -> tuple[Synthesis, ...]:
    if not candidates.applies(inputs, WANTED):
        return ()
    return tuple(inputs.each_row(WANTED.name, partial(_synthesis, inputs)))


def read_amplification(inputs: Inputs) -> tuple[Sequence[float], Sequence[float]]:
    if not candidates.applies(inputs, WANTED) or all(
        row["method"] != "amplified" for row in inputs[WANTED.name]
    ):
        return (), ()
    columns = ([row[column.name] for row in inputs[AMPLIFICATION.name]] for column in AMPLIFICATION.columns)
    return inputs.at(AMPLIFICATION.name, curve_by_period, *columns)


def about_amplification(inputs: Inputs) -> list[Text]:
    """A real rock record must not pass through the example's curve unnoticed."""
    real = any(row["method"] == "amplified" and not row["ground"] for row in inputs[WANTED.name])
    text = words.text("amplification_curve_is_invented_example")
    return [text] if real and inputs[AMPLIFICATION.name] == AMPLIFICATION.example else []


def _synthesis(inputs: Inputs, row: Mapping[str, Any]) -> Synthesis:
    shape = {field.name: row[field.name] for field in _SHAPE if row[field.name] is not None}
    if row["ground"] is None and (shape or row["method"] == "site"):
        text = words.text("ground_is_needed")
        raise InputError(Problem(text, column="ground"))
    base = records.read_row(
        inputs, {column.name: row[column.name] for column in records.RECORDS.columns}, **shape
    )
    if row["pga"]:
        base = replace(base, acceleration=base.acceleration * row["pga"] / base.pga)
    return Synthesis(row["method"], base)


def _history(record: Record) -> tuple[Array, Array]:
    return np.linspace(0, record.duration, len(record.acceleration)), record.acceleration / G
