"""Design and response spectra, scaling measures, and the size of a set of records."""

from typing import Any

import numpy as np

from quakesheet import motions
from quakesheet.design import ZONES, Mexico2004, ZoneSpectrum
from quakesheet.errors import InputError
from quakesheet.hazard.conversion import convert_hazard
from quakesheet.motions import inelastic
from quakesheet.motions.measures import MEASURES, Measure, ModalPeriods, record_intensity
from quakesheet.reliability.checks import NOT_NEGATIVE, POSITIVE, refusal
from quakesheet.units import Array
from quakesheet_addin.functions import cells, slips
from quakesheet_addin.functions.declaration import Argument, Group, each, series, single
from quakesheet_addin.functions.groups.hazard import CURVE, EXAMPLE_CURVE, hazard_rate
from quakesheet_addin.functions.groups.records import ACCELERATIONS, STEP, UNIT, between, record_of
from quakesheet_addin.layout.catalogue import Catalogue

words = Catalogue(__file__)

GROUP = Group(words.text("spectra_and_records"))

_HIGHEST_ORDINATE = 5.0

PERIOD = each("period", between(0, 100, *words.pair("s")), words.text("period"))
YIELDING_PERIOD = between(inelastic.SHORTEST_PERIOD, inelastic.LONGEST_PERIOD, *words.pair("s"))
RECORD = (ACCELERATIONS, STEP, UNIT)
DAMPING = single(
    "damping", between(0, 0.5, *words.pair("0_05_for_5_percent")), words.text("damping")
).or_else(0.05)
HARDENING = single(
    "hardening", between(0, 0.5, *words.pair("0_03_for_3_percent")), words.text("hardening")
).or_else(0.0)
_EXAMPLE = ([0, 60, 100, 40, -70, -110, -30, 50, 20, 0], 0.1, "cm/s2")


def _zone(given: Any, name: str) -> ZoneSpectrum:
    typed = cells.line(given, name)
    if len(typed) == 5:
        zone = ZoneSpectrum(*cells.numbers(given, name, POSITIVE).tolist())
        if zone.a0 <= zone.c <= _HIGHEST_ORDINATE and zone.ta <= zone.tb:
            return zone
        raise refusal(*words.pair("give_c_a0_ta_tb"), name)
    for key, zone in ZONES.items():
        if len(typed) == 1 and "".join(str(typed[0]).lower().split()) == key.lower():
            return zone
    known = ", ".join(ZONES)
    wanted = words.text("one_of_or_five_numbers", known=known)
    raise cells.unwanted(typed[0] if typed else None, name, wanted)


def _measure(given: Any, name: str) -> Measure:
    cell = cells.one_cell(given, name)
    if found := [measure for measure in MEASURES if measure == str(cell).strip().lower()]:
        return found[0]
    known = ", ".join(MEASURES)
    raise cells.unwanted(cell, name, words.text("one_of_known", known=known))


@GROUP.declare(
    "QS_DESIGN_SPECTRUM_2004",
    words.text("design_spectrum_2004.help"),
    PERIOD,
    Argument(*words.labelled("zone"), _zone),
    single("behaviour_factor", between(1, 6), words.text("design_spectrum_2004.behaviour_factor")).or_else(
        1.0
    ),
    single("importance", between(1, 2), words.text("design_spectrum_2004.importance")).or_else(1.0),
    example=([0.5, 1, 4], "IIIb", 3),
)
def design_spectrum_2004(
    period: Array, zone: ZoneSpectrum, behaviour_factor: float, importance: float
) -> Array:
    return Mexico2004(zone, importance, behaviour_factor).reduced(period)


@GROUP.declare(
    "QS_RESPONSE_SPECTRUM",
    words.text("response_spectrum.help"),
    *RECORD,
    PERIOD,
    DAMPING,
    example=(*_EXAMPLE, [0, 0.5, 1]),
)
def response_spectrum(accelerations: Array, dt: float, unit: float, period: Array, damping: float) -> Array:
    return motions.response_spectrum(record_of(accelerations, dt, unit), period, damping)


@GROUP.declare(
    "QS_INELASTIC_SPECTRUM",
    words.text("inelastic_spectrum.help"),
    *RECORD,
    each("period", YIELDING_PERIOD, words.text("inelastic_spectrum.period")),
    single("ductility", between(1, inelastic.MOST_DUCTILITY), words.text("inelastic_spectrum.ductility")),
    DAMPING,
    HARDENING,
    example=(*_EXAMPLE, [0.5, 1], 3),
)
def inelastic_spectrum(
    accelerations: Array,
    dt: float,
    unit: float,
    period: Array,
    ductility: float,
    damping: float,
    hardening: float,
) -> Array:
    record = record_of(accelerations, dt, unit)
    return inelastic.constant_ductility_spectrum(record, period, ductility, damping, hardening).strengths


@GROUP.declare(
    "QS_DUCTILITY_DEMAND",
    words.text("ductility_demand.help"),
    *RECORD,
    single("period", YIELDING_PERIOD, words.text("ductility_demand.period")),
    each("strength", between(0.001, 10), words.text("ductility_demand.strength")),
    DAMPING,
    HARDENING,
    example=(*_EXAMPLE, 0.5, [0.1, 0.2]),
)
def ductility_demand(
    accelerations: Array,
    dt: float,
    unit: float,
    period: float,
    strength: Array,
    damping: float,
    hardening: float,
) -> Array:
    return inelastic.ductility_demand(
        record_of(accelerations, dt, unit), period, strength, damping, hardening
    )


@GROUP.declare(
    "QS_RECORD_INTENSITY",
    words.text("record_intensity.help"),
    *RECORD,
    Argument(*words.labelled("measure"), _measure),
    series("periods", YIELDING_PERIOD, words.text("record_intensity.periods")),
    series("masses", NOT_NEGATIVE, words.text("record_intensity.masses")).or_else(None),
    example=(*_EXAMPLE, "sa_modal", [1, 0.33, 0.2], [0.8, 0.15, 0.05]),
)
def intensity_in_measure(
    accelerations: Array, dt: float, unit: float, measure: Measure, periods: Array, masses: Array | None
) -> float:
    if masses is None and measure == "sa_modal":
        raise refusal(*words.pair("sa_modal_needs_each_mode_effective"), "masses")
    try:
        modes = ModalPeriods(tuple(periods), tuple(np.ones_like(periods) if masses is None else masses))
    except InputError as error:
        raise InputError(error.problems[0].text.about("periods, masses")) from None
    return record_intensity(record_of(accelerations, dt, unit), measure, modes)


@GROUP.declare(
    "QS_CONVERTED_HAZARD",
    words.text("converted_hazard.help"),
    *CURVE,
    single("median_ratio", between(0.01, 100), words.text("converted_hazard.median_ratio")),
    single("dispersion", slips.DISPERSION, words.text("converted_hazard.dispersion")),
    each("intensity", POSITIVE, words.text("converted_hazard.intensity")),
    example=(*EXAMPLE_CURVE, 0.6, 0.15, 0.2),
)
def converted_hazard(
    intensities: Array, rates: Array, median_ratio: float, dispersion: float, intensity: Array
) -> Array:
    curve = convert_hazard(slips.hazard_curve(intensities, rates), median_ratio, dispersion)
    return np.asarray(hazard_rate(curve.intensities, curve.rates, intensity))


GROUP.declare(
    "QS_RECORDS_NEEDED",
    words.text("records_needed.help"),
    single("dispersion", slips.DISPERSION, words.text("records_needed.dispersion")),
    single("error", slips.OPEN_FRACTION, words.text("records_needed.error")),
    single("confidence", slips.OPEN_FRACTION, words.text("records_needed.confidence")).or_else(None),
    example=(0.4, 0.1, 0.95),
)(motions.records_needed)
