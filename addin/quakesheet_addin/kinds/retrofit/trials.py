"""The factors and confidence of every trial, and those of the final design in full."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import Any

from quakesheet.studies.retrofit import Retrofit
from quakesheet.studies.retrofit.checks import Check
from quakesheet.studies.retrofit.inputs import STATE_NAMES, State
from quakesheet.text import Text
from quakesheet_addin.layout import Field, Findings, Form, Number
from quakesheet_addin.layout.catalogue import Catalogue
from quakesheet_addin.layout.fields import figure
from quakesheet_addin.layout.units import GRAVITY, SECOND
from quakesheet_addin.parts.analysis import curves
from quakesheet_addin.parts.settings import SHORT_OF_CERTAIN

words = Catalogue(__file__)

DEMAND = "[<1]0.00000;0.00"


def _narrow(name: str, symbol: str, help: Text, format: str = "0.000") -> Number:
    return figure(name, Text(symbol, symbol), help, format, width=7.5)


_FACTORS = (
    words.figure("intensity", "0.000", GRAVITY, width=10),
    _narrow("r", "r", words.text("hazard_curve_slope_there"), "0.00"),
    _narrow("b", "b", words.text("demand_slope_there"), "0.00"),
    replace(_narrow("capacity", "C", words.text("median_capacity"), DEMAND), width=8.5),
    _narrow("capacity_dispersion", "σC", words.text("its_random_dispersion")),
    replace(_narrow("demand", "D", words.text("median_demand"), DEMAND), width=8.5),
    _narrow("demand_dispersion", "σD", words.text("its_random_dispersion")),
    _narrow("phi", "φ", words.text("capacity_factor")),
    _narrow("gamma", "γ", words.text("demand_factor"), "[<1000]0.000;0.0E+00"),
    _narrow("lambda", "λ", words.text("confidence_factor")),
    words.figure("confidence", SHORT_OF_CERTAIN, width=11),
    words.figure("target", "0.0%", width=8),
)
TRIALS = words.table(
    "trials",
    (
        words.figure("trial", "0", whole=True, width=7),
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
        words.figure("plates", "0", whole=True, width=7),
        words.figure("period", "0.000", SECOND, width=8),
        words.choice("state", {**STATE_NAMES, "plates": words.text("state.plates")}, width=9),
        *_FACTORS,
        words.flag("met", width=8),
        *(
            figure(name, label, words.text("histories_at_that_intensity"), "0", whole=True, width=11)
            for name, label in (
                ("collapses", words.text("collapses")),
                ("unresolved", words.text("unresolved")),
            )
        ),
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
    rows, last = [], study.trials[-1].checks
    if reference := study.goal.reference:
        described = {
            "step": "reference",
            "period": reference.result.response.period,
            "target": None,
            "met": None,
        }
        rows += [row | described for row in _rows(study.goal.reference_checks)]
    count = study.frames.devices[0].count
    for number, trial in enumerate(study.trials):
        described = {
            "trial": number,
            "step": trial.reason,
            "period": trial.period,
            "plates": count * sum(trial.plates),
        }
        rows += [row | described for row in _rows(trial.checks)]
    plates = [
        {"trial": number, "storey": storey, "plates": count * each}
        for number, trial in enumerate(study.trials[1:], 1)
        for storey, each in enumerate(trial.plates, 1)
    ]
    demands = [
        {"record": record.name} | {state: check.demands[index] for state, check in last.items()}
        for index, record in enumerate(study.frames.inputs.conditions.records)
    ]
    values = {f"{row['state']}_{field.name}": row[field.name] for row in _rows(last) for field in _FACTORS}
    return Findings(values, {TRIALS.name: rows, TRIAL_PLATES.name: plates, DEMANDS.name: demands})


def _rows(checks: Mapping[State, Check]) -> Iterator[dict[str, Any]]:
    for state, check in checks.items():
        factors = check.factors
        yield {
            "state": state,
            **{
                name: getattr(factors, name) for name in ("intensity", "r", "b", "phi", "gamma", "confidence")
            },
            "lambda": factors.factor,
            "capacity": factors.capacity.median,
            "capacity_dispersion": factors.capacity.dispersion,
            "demand": factors.demand.median,
            "demand_dispersion": factors.demand.dispersion,
            **{name: getattr(check, name) for name in ("target", "met", "collapses", "unresolved")},
        }
