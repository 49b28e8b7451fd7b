"""Synthetic motions: what to make, and what was made."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np

from quakesheet.errors import InputError, Problem
from quakesheet.motions import describe_record, response_spectrum
from quakesheet.motions.target import curve_by_period
from quakesheet.studies.records import RecordsInputs, RecordsStudy, Synthesis
from quakesheet.text import Text
from quakesheet.units import G
from quakesheet_addin.kinds.records import candidates, chosen, listing, shared
from quakesheet_addin.kinds.records.saving import Saved
from quakesheet_addin.layout import Axis, Charts, Findings, Series, units
from quakesheet_addin.layout.blocks import Colour
from quakesheet_addin.layout.catalogue import Catalogue
from quakesheet_addin.layout.results import shown_in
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
INPUT_SHEETS = (
    words.sheet("synthesis_sheet", "input", (MATCHING, WANTED)),
    words.sheet("amplification_sheet", "input", (AMPLIFICATION,)),
)
_RATIO_HELP = words.text("ratio_help")
MADE = words.table(
    "synthetic_records",
    (
        shared.NAME,
        METHOD,
        shared.PGA,
        shared.PGV,
        *map(listing.TABLE.column, ("significant_duration", "dominant_period")),
        words.figure("least_ratio", "0.00", width=10, help=_RATIO_HELP),
        words.figure("greatest_ratio", "0.00", width=10, help=_RATIO_HELP),
        replace(shared.SAVED, width=50),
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
                        replace(chosen.TARGET, name="synthetic_target"),
                        *(
                            Series(f"synthetic_{key}", label, "thin", _COLOURS[key], 1200)
                            for key, label in _METHODS.items()
                        ),
                    ),
                ),
                words.chart(
                    "first_synthetic_motion_chart",
                    shared.TIME_AXIS,
                    Axis(words.text("acceleration_g_axis")),
                    (words.series("synthetic_history", "thin", "blue", 1200),),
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
    return [text] * (real and inputs[AMPLIFICATION.name] == AMPLIFICATION.example)


def _synthesis(inputs: Inputs, row: Mapping[str, Any]) -> Synthesis:
    shape = {field.name: row[field.name] for field in _SHAPE if row[field.name] is not None}
    if row["ground"] is None and (shape or row["method"] == "site"):
        text = words.text("site_parameters_bandwidth_and_duration_need")
        raise InputError(Problem(text, column="ground"))
    base = records.read_row(
        inputs, {column.name: row[column.name] for column in records.RECORDS.columns}, **shape
    )
    if row["pga"]:
        base = replace(base, acceleration=base.acceleration * row["pga"] / base.pga)
    return Synthesis(row["method"], base)


def synthetic_of(study: RecordsStudy, inputs: RecordsInputs, saved: Saved) -> Findings:
    if not study.synthetic:
        return Findings()
    periods = chosen.drawn_periods(inputs)
    rows, curves = [], {"synthetic_target": [(periods, inputs.target.at(periods))]}
    for each, file in zip(study.synthetic, saved.synthetic, strict=True):
        row = {"record": each.record.name, "method": each.method, "file": file}
        ratios = (
            {}
            if each.ratios is None
            else {"least_ratio": each.ratios.min(), "greatest_ratio": each.ratios.max()}
        )
        rows.append(row | listing.figures(describe_record(each.record)) | ratios)
        curves.setdefault(f"synthetic_{each.method}", []).append(
            (periods, response_spectrum(each.record, periods))
        )
    first = study.synthetic[0].record
    curves["synthetic_history"] = [
        (np.linspace(0, first.duration, len(first.acceleration)), first.acceleration / G)
    ]
    return Findings(tables={MADE.name: shown_in(MADE, rows)}, curves=curves)
