"""The factors and confidence of every trial, and those of the final design in full."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import Any, NamedTuple

from quakesheet.studies.retrofit import Retrofit
from quakesheet.studies.retrofit.checks import Check
from quakesheet.studies.retrofit.inputs import STATE_NAMES, State
from quakesheet.text import Text
from quakesheet_addin.layout import Field, Findings, Form, Number
from quakesheet_addin.layout.catalogue import Catalogue
from quakesheet_addin.layout.fields import figure
from quakesheet_addin.layout.results import Results
from quakesheet_addin.layout.units import GRAVITY, SECOND
from quakesheet_addin.parts.analysis import curves
from quakesheet_addin.parts.settings import SHORT_OF_CERTAIN

words = Catalogue(__file__)


class _Trial(NamedTuple):
    number: int | None
    step: str
    plates: int | None
    period: float


_FACTOR = Results[Check]()
_COUNT = Results[Check]()
_TRIAL = Results[_Trial]()

DEMAND = "[<1]0.00000;0.00"


def _narrow(name: str, symbol: str, help: Text, format: str = "0.000", width: float = 7.5) -> Number:
    return figure(name, Text(symbol, symbol), help, format, width=width)


def _count(name: str, label: Text) -> Number:
    return figure(name, label, words.text("count_help"), "0", whole=True, width=11)


_FACTORS = (
    _FACTOR.add(words.figure("intensity", "0.000", GRAVITY, width=10), lambda c: c.factors.intensity),
    _FACTOR.add(_narrow("r", "r", words.text("hazard_slope_help"), "0.00"), lambda c: c.factors.r),
    _FACTOR.add(_narrow("b", "b", words.text("demand_slope_help"), "0.00"), lambda c: c.factors.b),
    _FACTOR.add(
        _narrow("capacity", "C", words.text("median_capacity"), DEMAND, 8.5),
        lambda c: c.factors.capacity.median,
    ),
    _FACTOR.add(
        _narrow("capacity_dispersion", "σC", words.text("dispersion_help")),
        lambda c: c.factors.capacity.dispersion,
    ),
    _FACTOR.add(
        _narrow("demand", "D", words.text("median_demand"), DEMAND, 8.5), lambda c: c.factors.demand.median
    ),
    _FACTOR.add(
        _narrow("demand_dispersion", "σD", words.text("dispersion_help")),
        lambda c: c.factors.demand.dispersion,
    ),
    _FACTOR.add(_narrow("phi", "φ", words.text("capacity_factor")), lambda c: c.factors.phi),
    _FACTOR.add(
        _narrow("gamma", "γ", words.text("demand_factor"), "[<1000]0.000;0.0E+00"), lambda c: c.factors.gamma
    ),
    _FACTOR.add(_narrow("lambda", "λ", words.text("confidence_factor")), lambda c: c.factors.factor),
    _FACTOR.add(words.figure("confidence", SHORT_OF_CERTAIN, width=11), lambda c: c.factors.confidence),
    _FACTOR.add(words.figure("target", "0.0%", width=8), lambda c: c.target),
)
TRIALS = words.table(
    "trials",
    (
        _TRIAL.add(words.figure("trial", "0", whole=True, width=7), lambda t: t.number),
        _TRIAL.add(
            words.choice(
                "step",
                {
                    "reference": words.text("step.reference"),
                    "existing": words.text("step.existing"),
                    "period": words.text("step.period"),
                    "service": STATE_NAMES["service"],
                    "ultimate": STATE_NAMES["ultimate"],
                    "plates": words.text("step.plates"),
                    "confirmation": words.text("step.confirmation"),
                },
                width=12,
            ),
            lambda t: t.step,
        ),
        _TRIAL.add(words.figure("plates", "0", whole=True, width=7), lambda t: t.plates),
        _TRIAL.add(words.figure("period", "0.000", SECOND, width=8), lambda t: t.period),
        words.choice("state", {**STATE_NAMES, "plates": words.text("state.plates")}, width=9),
        *_FACTORS,
        _COUNT.add(words.flag("met", width=8), lambda c: c.met),
        _COUNT.add(_count("collapses", words.text("collapses")), lambda c: c.collapses),
        _COUNT.add(_count("unresolved", words.text("unresolved")), lambda c: c.unresolved),
    ),
    marks=(("met", False, "bad"), ("step", "reference", "muted")),
)
TRIAL_PLATES = words.table(
    "trial_plates",
    (
        TRIALS.column("trial"),
        words.figure("storey", "0", whole=True, width=8),
        words.figure("trial_plates.plates", "0", whole=True, width=8),
    ),
)
DEMANDS = words.table(
    "final_demands",
    (
        curves.RECORD,
        *(
            figure(state, label, words.text("peak_among_storeys"), DEMAND, width=11)
            for state, label in (
                ("service", words.text("service_drift")),
                ("ultimate", words.text("ultimate_drift")),
                ("plates", words.text("plate_ductility")),
            )
        ),
    ),
)


def _named(state: State, field: Field) -> Field:
    return replace(field, name=f"{state}_{field.name}")


SHEETS = (
    words.sheet("trials_sheet", "result", (TRIALS,)),
    words.sheet(
        "confidence_sheet",
        "result",
        [
            Form(name.about(words.text("limit_state")), [_named(state, field) for field in _FACTORS])
            for state, name in STATE_NAMES.items()
        ],
    ),
)


def trials_of(study: Retrofit) -> Findings:
    rows, last, count = [], study.trials[-1].checks, study.frames.devices[0].count
    if reference := study.goal.reference:
        described = _Trial(None, "reference", None, reference.result.response.period)
        # The reference sets the targets, so it has none to meet.
        rows += [row | {"target": None, "met": None} for row in _rows(described, study.goal.reference_checks)]
    for number, trial in enumerate(study.trials):
        rows += _rows(_Trial(number, trial.reason, count * sum(trial.plates), trial.period), trial.checks)
    plates = TRIAL_PLATES.from_rows(
        (number, storey, count * each)
        for number, trial in enumerate(study.trials[1:], 1)
        for storey, each in enumerate(trial.plates, 1)
    )
    demands = [
        {curves.RECORD.name: record.name} | {state: check.demands[index] for state, check in last.items()}
        for index, record in enumerate(study.frames.inputs.conditions.records)
    ]
    values = {
        f"{state}_{name}": value
        for state, check in last.items()
        for name, value in _FACTOR.row(check).items()
    }
    return Findings(values, {TRIALS.name: rows, TRIAL_PLATES.name: plates, DEMANDS.name: demands})


def _rows(trial: _Trial, checks: Mapping[State, Check]) -> Iterator[dict[str, Any]]:
    for state, check in checks.items():
        yield _TRIAL.row(trial) | {"state": state} | _FACTOR.row(check) | _COUNT.row(check)
