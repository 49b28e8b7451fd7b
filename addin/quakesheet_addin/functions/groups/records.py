"""The figures of a pasted record, its correction, and the fit of a spectrum to a target."""

from dataclasses import replace
from typing import Any, get_args

import numpy as np

from quakesheet import motions
from quakesheet.errors import InputError
from quakesheet.motions import description
from quakesheet.motions.processing import Baseline
from quakesheet.motions.selection import misfit
from quakesheet.reliability.checks import POSITIVE, Rule, refusal
from quakesheet.text import Text
from quakesheet.units import CM, Array, G, acceleration_unit
from quakesheet_addin.functions import cells, slips
from quakesheet_addin.functions.declaration import Argument, Group, series, single
from quakesheet_addin.layout.catalogue import Catalogue

words = Catalogue(__file__)

GROUP = Group(words.text("describing_and_correcting_records"))

# Peaks in g. No instrument has recorded 5 g, and a strong record in g, read as cm/s2, is below 0.001 g.
_LOWEST_PEAK, _HIGHEST_PEAK = 0.001, 5.0
_EXAMPLE = ([0, 60, 100, 40, -70, -110, -30, 50, 20, -10] * 2, 0.1, "cm/s2")


def between(low: float, high: float, en: str = "", es: str = "") -> Rule:
    wanted = Text(f"a number from {low:g} to {high:g}{en}", f"un número de {low:g} a {high:g}{es}")
    return Rule(lambda x: (x >= low) & (x <= high), wanted)


def _unit(given: Any, name: str) -> float:
    cell = cells.one_cell(given, name)
    try:
        return acceleration_unit(cell)
    except InputError:
        wanted = words.text("g_cm_s2_gal_m_s2")
        raise cells.unwanted(cell, name, wanted) from None


ACCELERATIONS = series("accelerations", slips.ANY, words.text("accelerations"))
STEP = single("dt", between(0.00001, 0.2, *words.pair("s")), words.text("step.dt"))
UNIT = Argument(*words.labelled("unit"), _unit)


def record_of(accelerations: Array, dt: float, unit: float) -> motions.Record:
    if np.all(np.diff(accelerations) > 0):
        raise refusal(*words.pair("values_only_grow"), "accelerations")
    record = motions.Record("accelerations", dt, accelerations * unit)
    if not _LOWEST_PEAK <= (peak := np.abs(record.acceleration).max() / G) <= _HIGHEST_PEAK:
        raise refusal(*words.pair("it_makes_record_peak_g", peak=peak), "unit")
    return record


@GROUP.declare(
    "QS_PEAK_VELOCITY", words.text("peak_velocity.help"), ACCELERATIONS, STEP, UNIT, example=_EXAMPLE
)
def peak_velocity(accelerations: Array, dt: float, unit: float) -> float:
    return description.peak_velocity(record_of(accelerations, dt, unit)) / CM


@GROUP.declare(
    "QS_ARIAS_INTENSITY", words.text("arias_intensity.help"), ACCELERATIONS, STEP, UNIT, example=_EXAMPLE
)
def arias_intensity(accelerations: Array, dt: float, unit: float) -> float:
    return description.arias_intensity(record_of(accelerations, dt, unit))


@GROUP.declare(
    "QS_SIGNIFICANT_DURATION",
    words.text("significant_duration.help"),
    ACCELERATIONS,
    STEP,
    UNIT,
    single("first", slips.OPEN_FRACTION, words.text("significant_duration.first")).or_else(0.05),
    single("last", slips.OPEN_FRACTION, words.text("significant_duration.last")).or_else(0.95),
    example=_EXAMPLE,
)
def significant_duration(accelerations: Array, dt: float, unit: float, first: float, last: float) -> float:
    if last <= first:
        raise refusal(*words.pair("it_must_be_above_first_share"), "last")
    start, end = description.arias_times(record_of(accelerations, dt, unit).acceleration, dt, first, last)
    return end - start


@GROUP.declare(
    "QS_DOMINANT_PERIOD", words.text("dominant_period.help"), ACCELERATIONS, STEP, UNIT, example=_EXAMPLE
)
def dominant_period(accelerations: Array, dt: float, unit: float) -> float:
    return motions.describe_record(record_of(accelerations, dt, unit)).dominant_period


@GROUP.declare(
    "QS_CORRECTED_RECORD",
    words.text("corrected_record.help"),
    replace(ACCELERATIONS, each=True),
    STEP,
    UNIT,
    single(
        "degree",
        Rule(lambda x: np.isin(x, (0, 1, 2, 3)), words.text("0_1_2_or_3")),
        words.text("corrected_record.degree"),
    ).or_else(-1),
    single(
        "high_pass", between(0.005, 2, *words.pair("hz")), words.text("corrected_record.high_pass")
    ).or_else(None),
    single("low_pass", between(1, 200, *words.pair("hz")), words.text("corrected_record.low_pass")).or_else(
        None
    ),
    example=(*_EXAMPLE, 1),
)
def corrected_record(
    accelerations: Array,
    dt: float,
    unit: float,
    degree: float,
    high_pass: float | None,
    low_pass: float | None,
) -> Array:
    steps = motions.Processing(
        baseline=get_args(Baseline)[int(degree) + 1], high_pass=high_pass, low_pass=low_pass
    )
    return motions.process_record(record_of(accelerations, dt, unit), steps).acceleration / unit


@GROUP.declare(
    "QS_SPECTRAL_MISFIT",
    words.text("spectral_misfit.help"),
    series("spectrum", POSITIVE, words.text("spectral_misfit.spectrum")),
    series("target", POSITIVE, words.text("spectral_misfit.target")),
    single("factor", POSITIVE, words.text("spectral_misfit.factor")).or_else(1.0),
    example=([0.15, 0.3, 0.2], [0.4, 0.6, 0.3], 2),
)
def spectral_misfit(spectrum: Array, target: Array, factor: float) -> float:
    if len(spectrum) != len(target):
        raise refusal(*words.pair("it_differs_in_length_from_spectrum"), "target")
    return float(misfit(np.log(factor * spectrum / target)))
