"""The demand and capacity factors of each limit state, and the confidence that its rate is within the allowed one."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import Any

from quakesheet.reliability import ConfidenceCheck
from quakesheet.studies import Assessment, DriftLimit
from quakesheet.studies.evaluation import LimitState
from quakesheet.studies.frame_confidence import ConfidenceOptions
from quakesheet.text import Text
from quakesheet_addin.layout import Form, Number, Sheet, Statement
from quakesheet_addin.layout.catalogue import Catalogue
from quakesheet_addin.layout.fields import figure, number
from quakesheet_addin.layout.results import Results
from quakesheet_addin.layout.units import GRAVITY, PER_YEAR
from quakesheet_addin.parts.analysis.rates import LIMIT_STATES
from quakesheet_addin.parts.settings import DRIFT, RATE, SHORT_OF_CERTAIN, Settings

words = Catalogue(__file__)

RESULTS = Results[Assessment]()
_STATE = Results[LimitState]()
_CHECK = Results[ConfidenceCheck]()

_TITLE = words.text("confidence")


def _allowed(name: str, label: Text, help: Text, **more: Any) -> Number:
    return number(name, label, help, 1e-7, 0.5, PER_YEAR, **more)


def _uncertainties(state: str, text: Text, help: Text) -> Iterator[Number]:
    sides = words.options("sides", "demand", "capacity")
    for (key, of), symbol in zip(sides.items(), ("σDU", "σCU"), strict=True):
        yield number(
            f"{state}_{key}_uncertainty",
            words.text("uncertainty.label", symbol=symbol, state=text),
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


def _column(column: Number, value: Callable[[ConfidenceCheck], float], single_name: str) -> Number:
    """A column of the table, whose near-collapse row is also a result of its own, `single_name`."""
    single = replace(column, name=single_name)
    _NEAR_COLLAPSE.append(RESULTS.add(single, lambda s: (check := s.confidence[1]) and value(check)))
    return _CHECK.add(column, value)


_NEAR_COLLAPSE: list[Number] = []
LEVELS = words.table(
    "confidence_levels",
    (
        _STATE.add(LIMIT_STATES.column("limit_state"), lambda state: state.name),
        _CHECK.add(words.figure("confidence_levels.allowed_rate", RATE, PER_YEAR), lambda c: c.allowed_rate),
        _STATE.add(words.figure("rate", RATE, PER_YEAR), lambda state: state.by_drift.value),
        _column(words.figure("intensity", "0.000", GRAVITY), lambda c: c.intensity, "confidence_intensity"),
        _column(words.figure("r", "0.00"), lambda c: c.r, "hazard_slope"),
        _column(words.figure("b", "0.00"), lambda c: c.b, "demand_slope"),
        _column(words.figure("demand", DRIFT), lambda c: c.demand.median, "confidence_demand"),
        _column(
            words.figure("demand_dispersion", "0.000"),
            lambda c: c.demand.dispersion,
            "confidence_demand_dispersion",
        ),
        _CHECK.add(words.figure("capacity", DRIFT), lambda c: c.capacity.median),
        _CHECK.add(words.figure("capacity_dispersion", "0.000"), lambda c: c.capacity.dispersion),
        _column(words.figure("phi", "0.000"), lambda c: c.phi, "capacity_factor"),
        _column(words.figure("gamma", "0.000"), lambda c: c.gamma, "demand_factor"),
        _column(words.figure("factor", "0.00"), lambda c: c.factor, "confidence_factor"),
        _column(
            figure("confidence", _TITLE, words.text("confidence.help"), SHORT_OF_CERTAIN),
            lambda c: c.confidence,
            "failure_confidence",
        ),
    ),
)
NEAR_COLLAPSE = words.form("near_collapse", tuple(_NEAR_COLLAPSE))
IN_WORDS = Statement(RESULTS.add(words.field("confidence_verdict"), lambda s: s.confidence_verdict), lines=4)


def _rows(study: Assessment) -> list[dict[str, Any]]:
    states = zip(study.result.as_published.limit_states, study.confidence, strict=True)
    return [_STATE.row(state) | (_CHECK.row(check) if check else {}) for state, check in states]


SHEET = Sheet(
    _TITLE,
    words.text("sheet_title"),
    "result",
    (words.note("equation_note"), IN_WORDS, NEAR_COLLAPSE, RESULTS.table(LEVELS, _rows)),
    widths=(19, *[10.5] * 13),
)
