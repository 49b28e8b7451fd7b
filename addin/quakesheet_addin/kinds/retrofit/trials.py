"""The factors and confidence of every trial, and those of the final design in full."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace
from typing import NamedTuple

from quakesheet.studies.retrofit import Retrofit
from quakesheet.studies.retrofit.checks import Check
from quakesheet.studies.retrofit.inputs import STATE_NAMES, State
from quakesheet.text import Text
from quakesheet_addin.layout import Findings, Form, Number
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


class _Row(NamedTuple):
    """One limit state of one trial."""

    trial: _Trial
    state: State
    check: Check

    @property
    def has_target(self) -> bool:
        """The reference sets the targets, so it has none to meet."""
        return self.trial.step != "reference"


_STUDY, _ROW = Results[Retrofit](), Results[_Row]()

DEMAND = "[<1]0.00000;0.00"


def _narrow(name: str, symbol: str, help: Text, format: str = "0.000", width: float = 7.5) -> Number:
    return figure(name, Text(symbol, symbol), help, format, width=width)


def _count(name: str, label: Text) -> Number:
    return figure(name, label, words.text("count_help"), "0", whole=True, width=11)


def _in_trials(column: Number, value: Callable[[Check], object]) -> Number:
    return _ROW.add(column, lambda r: value(r.check))


_FACTORS: tuple[tuple[Number, Callable[[Check], object]], ...] = (
    (words.figure("intensity", "0.000", GRAVITY, width=10), lambda c: c.factors.intensity),
    (_narrow("r", "r", words.text("hazard_slope_help"), "0.00"), lambda c: c.factors.r),
    (_narrow("b", "b", words.text("demand_slope_help"), "0.00"), lambda c: c.factors.b),
    (
        _narrow("capacity", "C", words.text("median_capacity"), DEMAND, 8.5),
        lambda c: c.factors.capacity.median,
    ),
    (
        _narrow("capacity_dispersion", "σC", words.text("dispersion_help")),
        lambda c: c.factors.capacity.dispersion,
    ),
    (_narrow("demand", "D", words.text("median_demand"), DEMAND, 8.5), lambda c: c.factors.demand.median),
    (
        _narrow("demand_dispersion", "σD", words.text("dispersion_help")),
        lambda c: c.factors.demand.dispersion,
    ),
    (_narrow("phi", "φ", words.text("capacity_factor")), lambda c: c.factors.phi),
    (_narrow("gamma", "γ", words.text("demand_factor"), "[<1000]0.000;0.0E+00"), lambda c: c.factors.gamma),
    (_narrow("lambda", "λ", words.text("confidence_factor")), lambda c: c.factors.factor),
    (words.figure("confidence", SHORT_OF_CERTAIN, width=11), lambda c: c.factors.confidence),
)
_TARGET = words.figure("target", "0.0%", width=8)
TRIALS = words.table(
    "trials",
    (
        _ROW.add(words.figure("trial", "0", whole=True, width=7), lambda r: r.trial.number),
        _ROW.add(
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
            lambda r: r.trial.step,
        ),
        _ROW.add(words.figure("plates", "0", whole=True, width=7), lambda r: r.trial.plates),
        _ROW.add(words.figure("period", "0.000", SECOND, width=8), lambda r: r.trial.period),
        _ROW.add(
            words.choice("state", {**STATE_NAMES, "plates": words.text("state.plates")}, width=9),
            lambda r: r.state,
        ),
        *(_in_trials(*each) for each in _FACTORS),
        _ROW.add(_TARGET, lambda r: r.check.target if r.has_target else None),
        _ROW.add(words.flag("met", width=8), lambda r: r.check.met if r.has_target else None),
        _ROW.add(_count("collapses", words.text("collapses")), lambda r: r.check.collapses),
        _ROW.add(_count("unresolved", words.text("unresolved")), lambda r: r.check.unresolved),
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


def _of_final_design(state: State, field: Number, value: Callable[[Check], object]) -> Number:
    return _STUDY.add(
        replace(field, name=f"{state}_{field.name}"),
        lambda s: value(checks[state]) if state in (checks := s.trials[-1].checks) else None,
    )


SHEETS = (
    words.sheet("trials_sheet", "result", (TRIALS,)),
    words.sheet(
        "confidence_sheet",
        "result",
        [
            Form(
                name.about(words.text("limit_state")),
                [_of_final_design(state, *each) for each in (*_FACTORS, (_TARGET, lambda c: c.target))],
            )
            for state, name in STATE_NAMES.items()
        ],
    ),
)
_STUDY.table(
    TRIALS, lambda s: _ROW.rows(_Row(trial, *each) for trial, checks in _trials(s) for each in checks.items())
)
_STUDY.table(
    TRIAL_PLATES,
    lambda s: TRIAL_PLATES.from_rows(
        (number, storey, s.frames.devices[0].count * each)
        for number, trial in enumerate(s.trials[1:], 1)
        for storey, each in enumerate(trial.plates, 1)
    ),
)
_STUDY.table(
    DEMANDS,
    lambda s: [
        {curves.RECORD.name: record.name}
        | {state: c.demands[index] for state, c in s.trials[-1].checks.items()}
        for index, record in enumerate(s.frames.inputs.conditions.records)
    ],
)


def trials_of(study: Retrofit) -> Findings:
    return _STUDY.of(study)


def _trials(study: Retrofit) -> Iterator[tuple[_Trial, Mapping[State, Check]]]:
    if reference := study.goal.reference:
        yield _Trial(None, "reference", None, reference.result.response.period), study.goal.reference_checks
    count = study.frames.devices[0].count
    for number, trial in enumerate(study.trials):
        yield _Trial(number, trial.reason, count * sum(trial.plates), trial.period), trial.checks
