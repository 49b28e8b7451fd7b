"""The plates of each storey, what they ask of the columns, and the three buildings side by side."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from quakesheet.studies.retrofit import Retrofit
from quakesheet.studies.retrofit.rating import Rated
from quakesheet.studies.retrofit.subjects import EXISTING, REFERENCE, RETROFITTED
from quakesheet.text import Text
from quakesheet_addin.layout import Choice, Findings, Number
from quakesheet_addin.layout.catalogue import Catalogue
from quakesheet_addin.layout.fields import figure
from quakesheet_addin.layout.results import shown_in
from quakesheet_addin.layout.units import CENTIMETRE, FORCE, PER_YEAR, SECOND, STIFFNESS
from quakesheet_addin.parts.building.members import FRAMES, LINE
from quakesheet_addin.parts.settings import AMOUNT, DRIFT, RATE

words = Catalogue(__file__)

BUILDING_NAMES = {"existing": EXISTING, "reference": REFERENCE, "retrofitted": RETROFITTED}
_MEDIAN = words.text("median")


def _count(name: str, label: Text, help: Text, width: float = 9) -> Number:
    return figure(name, label, help, "0", whole=True, width=width)


def _force(name: str, label: Text, help: Text) -> Number:
    return figure(name, label, help, AMOUNT, FORCE, width=12)


PLATES = words.table(
    "storey_plates",
    (
        _count(*words.entry("storey"), 7),
        _count(*words.entry("plates"), 7),
        _count(*words.entry("devices"), 11.5),
        _count(*words.entry("plates_per_device")),
        _count(*words.entry("most_plates")),
        words.figure("stiffness_ratio", "0.00", width=7),
        words.figure("stiffness", AMOUNT, STIFFNESS, width=10),
        _force(*words.entry("strength")),
        words.figure("yield_displacement", "0.000", CENTIMETRE, width=15),
        words.figure("existing_drift", DRIFT, width=10.5, help=_MEDIAN),
        words.figure("drift", DRIFT, width=10.5, help=_MEDIAN),
        words.figure("reference_drift", DRIFT, width=10.5, help=_MEDIAN),
        words.figure("ductility", "0.0", width=10.5, help=_MEDIAN),
    ),
)
COLUMNS = words.table(
    "column_forces",
    (
        _count(*words.entry("column_forces.storey"), 7),
        words.choice("frame", FRAMES, width=10),
        Choice("line", LINE.label, words.text("line.help"), options=LINE.options, width=11),
        _force(*words.entry("gravity")),
        _force(*words.entry("added")),
        _force(*words.entry("compression")),
        _force(*words.entry("compression_limit")),
        _force(*words.entry("tension")),
        _force(*words.entry("tension_limit")),
        words.flag("overloaded", width=11),
    ),
    marks=(("overloaded", True, "bad"),),
)


def _rate(name: str, label: Text) -> Number:
    return figure(name, label, words.text("from_full_ida"), RATE, PER_YEAR, width=11)


def _drift(name: str, label: Text) -> Number:
    return figure(name, label, words.text("median_capacity"), DRIFT, width=11)


BUILDINGS = words.table(
    "building_rates",
    (
        words.choice("building", BUILDING_NAMES, width=21),
        words.figure("period", "0.000", SECOND, width=9),
        words.figure("shear_coefficient", "0.000", width=8),
        _drift(*words.labelled("service_drift")),
        _drift(*words.labelled("ultimate_drift")),
        _drift(*words.labelled("near_collapse_drift")),
        _rate(*words.labelled("service_rate")),
        _rate(*words.labelled("ultimate_rate")),
        _rate(*words.labelled("spent_rate")),
        _rate(*words.labelled("collapse_rate")),
        _rate(*words.labelled("failure_rate")),
    ),
)
SHEETS = (
    words.sheet("plates_sheet", "result", (PLATES,)),
    words.sheet("column_forces_sheet", "result", (COLUMNS,)),
    words.sheet("comparison_sheet", "result", (BUILDINGS,)),
)


def buildings_of(study: Retrofit) -> dict[str, Rated]:
    """Those that were analysed, under the keys of `BUILDING_NAMES`."""
    rated = (study.existing, study.goal.reference, study.final if any(study.plates) else None)
    return {name: each for name, each in zip(BUILDING_NAMES, rated, strict=True) if each}


def storeys_of(study: Retrofit) -> Findings:
    buildings = [
        {
            "building": name,
            "period": rated.result.response.period,
            "shear_coefficient": _shear_coefficient(rated),
            "near_collapse_drift": rated.result.near_collapse.capacity.drift.median,
            "failure_rate": rated.result.failure_rate,
            **{f"{state}_drift": capacity.median for state, capacity in rated.capacities.items()},
            **{f"{state}_rate": rate for state, rate in rated.rates.items()},
        }
        for name, rated in buildings_of(study).items()
    ]
    columns = [
        {column.name: getattr(each, column.name) for column in COLUMNS.columns}
        | ({} if each.storey else {"overloaded": None})
        for each in study.columns
    ]
    return Findings(
        tables={
            PLATES.name: list(_plates(study)),
            COLUMNS.name: columns,
            BUILDINGS.name: shown_in(BUILDINGS, buildings),
        }
    )


def _shear_coefficient(rated: Rated) -> float:
    pushover = rated.result.response.pushover
    drifts = np.maximum.accumulate(pushover.storey_drifts.max(axis=1))
    shear = np.interp(rated.capacities["ultimate"].median, drifts, pushover.base_shears)
    return float(shear) / rated.result.subject.weight


def _plates(study: Retrofit) -> Iterator[dict[str, Any]]:
    last, reference, ratios = study.trials[-1].checks, study.goal.reference_checks, study.stiffness_ratios
    for index, (storey, plates) in enumerate(zip(study.frames.devices, study.plates, strict=True)):
        yield {
            "storey": storey.storey,
            "plates": storey.count * plates,
            "devices": storey.count if plates else 0,
            "plates_per_device": plates,
            "most_plates": storey.most_plates,
            "stiffness_ratio": None if ratios is None else ratios[index],
            "stiffness": storey.stiffness(plates),
            "strength": storey.damper(plates).strength,
            "yield_displacement": storey.plate.yield_displacement,
            "existing_drift": study.trials[0].checks["ultimate"].profile[index],
            "drift": last["ultimate"].profile[index],
            "reference_drift": reference["ultimate"].profile[index] if reference else None,
            "ductility": last["plates"].profile[index] if plates else None,
        }
