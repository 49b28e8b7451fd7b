"""The plates of each storey, what they ask of the columns, and the three buildings side by side."""

from typing import NamedTuple

import numpy as np

from quakesheet.structure.dampers import StoreyDevices
from quakesheet.studies.retrofit import Retrofit
from quakesheet.studies.retrofit.columns import ColumnForce
from quakesheet.studies.retrofit.inputs import Limit
from quakesheet.studies.retrofit.rating import Rated
from quakesheet.studies.retrofit.subjects import EXISTING, REFERENCE, RETROFITTED
from quakesheet.text import Text
from quakesheet_addin.layout import Choice, Findings, Number
from quakesheet_addin.layout.catalogue import Catalogue
from quakesheet_addin.layout.fields import figure
from quakesheet_addin.layout.results import Results
from quakesheet_addin.layout.units import CENTIMETRE, FORCE, PER_YEAR, SECOND, STIFFNESS
from quakesheet_addin.parts.building.members import FRAMES, LINE
from quakesheet_addin.parts.settings import AMOUNT, DRIFT, RATE

words = Catalogue(__file__)


class _Storey(NamedTuple):
    study: Retrofit
    at: int
    """The storey's index, from 0."""
    devices: StoreyDevices
    plates: int
    """The number of plates in each device."""


_STOREY = Results[_Storey]()
_COLUMN = Results[ColumnForce]()
_NAME = Results[str]()
_RATED = Results[Rated]()

BUILDING_NAMES = {"existing": EXISTING, "reference": REFERENCE, "retrofitted": RETROFITTED}
_MEDIAN = words.text("median")


def _count(name: str, label: Text, help: Text, width: float = 9) -> Number:
    return figure(name, label, help, "0", whole=True, width=width)


def _force(name: str, label: Text, help: Text) -> Number:
    return figure(name, label, help, AMOUNT, FORCE, width=12)


PLATES = words.table(
    "storey_plates",
    (
        _STOREY.add(_count(*words.entry("storey"), 7), lambda s: s.devices.storey),
        _STOREY.add(_count(*words.entry("plates"), 7), lambda s: s.devices.count * s.plates),
        _STOREY.add(_count(*words.entry("devices"), 11.5), lambda s: s.devices.count if s.plates else 0),
        _STOREY.add(_count(*words.entry("plates_per_device")), lambda s: s.plates),
        _STOREY.add(_count(*words.entry("most_plates")), lambda s: s.devices.most_plates),
        _STOREY.add(
            words.figure("stiffness_ratio", "0.00", width=7),
            lambda s: None if (ratios := s.study.stiffness_ratios) is None else ratios[s.at],
        ),
        _STOREY.add(
            words.figure("stiffness", AMOUNT, STIFFNESS, width=10), lambda s: s.devices.stiffness(s.plates)
        ),
        _STOREY.add(_force(*words.entry("strength")), lambda s: s.devices.damper(s.plates).strength),
        _STOREY.add(
            words.figure("yield_displacement", "0.000", CENTIMETRE, width=15),
            lambda s: s.devices.plate.yield_displacement,
        ),
        _STOREY.add(
            words.figure("existing_drift", DRIFT, width=10.5, help=_MEDIAN),
            lambda s: s.study.trials[0].checks["ultimate"].profile[s.at],
        ),
        _STOREY.add(
            words.figure("drift", DRIFT, width=10.5, help=_MEDIAN),
            lambda s: s.study.trials[-1].checks["ultimate"].profile[s.at],
        ),
        _STOREY.add(
            words.figure("reference_drift", DRIFT, width=10.5, help=_MEDIAN),
            lambda s: checks["ultimate"].profile[s.at] if (checks := s.study.goal.reference_checks) else None,
        ),
        _STOREY.add(
            words.figure("ductility", "0.0", width=10.5, help=_MEDIAN),
            lambda s: s.study.trials[-1].checks["plates"].profile[s.at] if s.plates else None,
        ),
    ),
)
COLUMNS = words.table(
    "column_forces",
    (
        _COLUMN.add(_count(*words.entry("column_forces.storey"), 7), lambda c: c.storey),
        _COLUMN.add(words.choice("frame", FRAMES, width=10), lambda c: c.frame),
        _COLUMN.add(
            Choice("line", LINE.label, words.text("line.help"), options=LINE.options, width=11),
            lambda c: c.line,
        ),
        _COLUMN.add(_force(*words.entry("gravity")), lambda c: c.gravity),
        _COLUMN.add(_force(*words.entry("added")), lambda c: c.added),
        _COLUMN.add(_force(*words.entry("compression")), lambda c: c.compression),
        _COLUMN.add(_force(*words.entry("compression_limit")), lambda c: c.compression_limit),
        _COLUMN.add(_force(*words.entry("tension")), lambda c: c.tension),
        _COLUMN.add(_force(*words.entry("tension_limit")), lambda c: c.tension_limit),
        _COLUMN.add(words.flag("overloaded", width=11), lambda c: c.overloaded if c.storey else None),
    ),
    marks=(("overloaded", True, "bad"),),
)


def _rate(limit: Limit, label: Text) -> Number:
    column = figure(f"{limit}_rate", label, words.text("from_full_ida"), RATE, PER_YEAR, width=11)
    return _RATED.add(column, lambda r: r.rates.get(limit))


def _drift(name: str, label: Text) -> Number:
    return figure(name, label, words.text("median_capacity"), DRIFT, width=11)


BUILDINGS = words.table(
    "building_rates",
    (
        _NAME.add(words.choice("building", BUILDING_NAMES, width=21), lambda name: name),
        _RATED.add(words.figure("period", "0.000", SECOND, width=9), lambda r: r.result.response.period),
        _RATED.add(words.figure("shear_coefficient", "0.000", width=8), lambda r: _shear_coefficient(r)),
        _RATED.add(_drift(*words.labelled("service_drift")), lambda r: r.capacities["service"].median),
        _RATED.add(_drift(*words.labelled("ultimate_drift")), lambda r: r.capacities["ultimate"].median),
        _RATED.add(
            _drift(*words.labelled("near_collapse_drift")),
            lambda r: r.result.near_collapse.capacity.drift.median,
        ),
        _rate("service", words.text("service_rate.label")),
        _rate("ultimate", words.text("ultimate_rate.label")),
        _rate("spent", words.text("spent_rate.label")),
        _rate("collapse", words.text("collapse_rate.label")),
        _RATED.add(
            words.figure("near_collapse_rate", RATE, PER_YEAR, help=words.text("from_full_ida"), width=11),
            lambda r: r.result.near_collapse_rate,
        ),
        _RATED.add(
            words.figure("failure_rate", RATE, PER_YEAR, width=11),
            lambda r: r.result.failure_rate,
        ),
    ),
)
SHEETS = (
    words.sheet("plates_sheet", "result", (PLATES,)),
    words.sheet("column_forces_sheet", "result", (COLUMNS,)),
    words.sheet("comparison_sheet", "result", (BUILDINGS,)),
)


def buildings_of(study: Retrofit) -> dict[str, Rated]:
    """The existing, reference and retrofitted buildings, leaving out any that was not analysed."""
    rated = (study.existing, study.goal.reference, study.final if any(study.plates) else None)
    return {name: each for name, each in zip(BUILDING_NAMES, rated, strict=True) if each}


def storeys_of(study: Retrofit) -> Findings:
    storeys = enumerate(zip(study.frames.devices, study.plates, strict=True))
    return Findings(
        tables={
            PLATES.name: _STOREY.rows(_Storey(study, at, *storey) for at, storey in storeys),
            COLUMNS.name: _COLUMN.rows(study.columns),
            BUILDINGS.name: [
                _NAME.row(name) | _RATED.row(rated) for name, rated in buildings_of(study).items()
            ],
        }
    )


def _shear_coefficient(rated: Rated) -> float:
    pushover = rated.result.response.pushover
    drifts = np.maximum.accumulate(pushover.storey_drifts.max(axis=1))
    shear = np.interp(rated.capacities["ultimate"].median, drifts, pushover.base_shears)
    return float(shear) / rated.result.subject.weight
