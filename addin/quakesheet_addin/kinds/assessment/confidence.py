"""The demand and capacity factors of each limit state, and the confidence that its rate is within the allowed one."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from quakesheet.reliability import ConfidenceCheck
from quakesheet.studies import Assessment, DriftLimit
from quakesheet.studies.frame_confidence import ConfidenceOptions
from quakesheet.text import Text
from quakesheet_addin.layout import Findings, Form, Number, Sheet, Statement
from quakesheet_addin.layout.catalogue import Catalogue
from quakesheet_addin.layout.fields import figure, number
from quakesheet_addin.layout.units import GRAVITY, PER_YEAR
from quakesheet_addin.parts.analysis.rates import LIMIT_STATES
from quakesheet_addin.parts.settings import DRIFT, RATE, SHORT_OF_CERTAIN, Settings

words = Catalogue(__file__)

_TITLE = words.text("confidence")


def _allowed(name: str, label: Text, help: Text, **more: Any) -> Number:
    return number(name, label, help, 1e-7, 0.5, PER_YEAR, **more)


def _uncertainties(state: str, text: Text, help: Text) -> Iterator[Number]:
    sides = words.options("sides", "demand", "capacity")
    for (key, of), symbol in zip(sides.items(), ("σDU", "σCU"), strict=True):
        yield number(
            f"{state}_{key}_uncertainty",
            Text(f"{symbol}, {text.en}", f"{symbol}, {text.es}"),
            words.text("uncertainty.help", of=of, help=help),
            0,
            1,
        )


OPTIONS = Settings(
    ConfidenceOptions(),
    Form(
        _TITLE,
        (
            _allowed(*words.entry("allowed_yield_rate")),
            _allowed(*words.entry("allowed_failure_rate")),
            *_uncertainties("yield", words.text("yield"), Text("", "")),
            *_uncertainties("failure", words.text("failure"), words.text("also_for_your_own_limits")),
        ),
    ),
)
ALLOWED_RATE = _allowed(*words.entry("allowed_rate"), default=DriftLimit.allowed_rate)

_INTENSITY = words.figure("intensity", "0.000", GRAVITY)
_FIGURES = {
    "confidence_intensity": _INTENSITY,
    "hazard_slope": words.figure("r", "0.00"),
    "demand_slope": words.figure("b", "0.00"),
    "confidence_demand": words.figure("demand", DRIFT),
    "confidence_demand_dispersion": words.figure("demand_dispersion", "0.000"),
    "capacity_factor": words.figure("phi", "0.000"),
    "demand_factor": words.figure("gamma", "0.000"),
    "confidence_factor": words.figure("factor", "0.00"),
    "failure_confidence": figure("confidence", _TITLE, words.text("confidence.help"), SHORT_OF_CERTAIN),
}
"""The columns that near collapse also has as single results, by those results' names."""
NEAR_COLLAPSE = words.form(
    "near_collapse", tuple(replace(column, name=name) for name, column in _FIGURES.items())
)
_COLUMNS = list(_FIGURES.values())
LEVELS = words.table(
    "confidence_levels",
    (
        LIMIT_STATES.column("limit_state"),
        words.figure("confidence_levels.allowed_rate", RATE, PER_YEAR),
        words.figure("rate", RATE, PER_YEAR),
        *_COLUMNS[:5],
        words.figure("capacity", DRIFT),
        words.figure("capacity_dispersion", "0.000"),
        *_COLUMNS[5:],
    ),
)
IN_WORDS = Statement(words.field("confidence_verdict"), lines=4)
SHEET = Sheet(
    _TITLE,
    words.text("demand_and_capacity_factors"),
    "result",
    (words.note("confidence_12_r_b_sigma_ut"), IN_WORDS, NEAR_COLLAPSE, LEVELS),
    widths=(19, *[10.5] * 13),
)


def confidence_of(study: Assessment) -> Findings:
    rows = [
        {"limit_state": state.name, "rate": state.by_drift.value, **(_figures(check) if check else {})}
        for state, check in zip(study.result.limit_states, study.confidence, strict=True)
    ]
    values = {name: rows[1].get(column.name) for name, column in _FIGURES.items()}
    return Findings(values | {IN_WORDS.field.name: study.confidence_verdict}, {LEVELS.name: rows})


def _figures(check: ConfidenceCheck) -> dict[str, float]:
    plain = ("allowed_rate", "intensity", "r", "b", "phi", "gamma", "factor", "confidence")
    return {name: getattr(check, name) for name in plain} | {
        "demand": check.demand.median,
        "demand_dispersion": check.demand.dispersion,
        "capacity": check.capacity.median,
        "capacity_dispersion": check.capacity.dispersion,
    }
