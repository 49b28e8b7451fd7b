"""What the linearization found: its key figures, tables and charts."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Any, NamedTuple

import numpy as np

from quakesheet.studies.oscillator.vibration import Vibration, VibrationInputs
from quakesheet.text import Text
from quakesheet.units import G
from quakesheet_addin.kinds.oscillator import storey_inputs
from quakesheet_addin.kinds.oscillator.units import PER_SECOND, VARIANCE, VELOCITY_VARIANCE
from quakesheet_addin.layout import Axis, Chart, Charts, Findings, Number, Series
from quakesheet_addin.layout.catalogue import Catalogue
from quakesheet_addin.layout.fields import figure
from quakesheet_addin.layout.results import Results, Span
from quakesheet_addin.layout.units import CENTIMETRE, GRAVITY, HERTZ, SECOND, STIFFNESS
from quakesheet_addin.parts.settings import CHANCE, RATE

words = Catalogue(__file__)

_NORMAL_90 = 1.6449
_FINE = "[<0.01]0.00E+00;0.000"
_LINEARIZED, _SIMULATED = words.text("linearized"), words.text("simulated")
_EXACT = words.text("exact_help")
_RICE = words.text("crossings_help")


class _Storey(NamedTuple):
    """One storey of a vibration study, numbered from 0."""

    inputs: VibrationInputs
    found: Vibration
    at: int

    @property
    def peak_step(self) -> int:
        return int(self.found.peak_steps[self.at])

    @property
    def exact_deviation(self) -> float | None:
        return float(np.sqrt(self.found.exact.variances[self.at])) if self.found.exact else None

    @property
    def deviation_interval(self) -> Span | None:
        if not (simulated := self.found.simulated_deviation(self.at)):
            return None
        centre, error = simulated
        return Span(centre - _NORMAL_90 * error, centre + _NORMAL_90 * error)

    @property
    def passage_interval(self) -> Span | None:
        runs = self.found.simulation
        return Span(*(end[self.at] for end in runs.first_passage_interval)) if runs else None

    def spring_property(self, name: str) -> float | None:
        """None where the storey's law has no such property."""
        storey = self.inputs.system.storeys[self.at]
        value = self.inputs.system.dashpots[self.at] if name == "dashpot" else vars(storey.spring).get(name)
        return None if name == "cubic" and not value else value


_CRITICAL, _RESPONSE, _STEADY = Results[_Storey](), Results[_Storey](), Results[_Storey]()


def _of_each_storey(
    field: Number,
    value: Callable[[_Storey], object],
    interval: Callable[[_Storey], Span | None] | None = None,
) -> Number:
    """A figure of the critical storey that is also a column of the table by storey."""
    return _RESPONSE.add(_CRITICAL.add(field, value, interval), value)


def _deviation(name: str, label: Text, help: Text) -> Number:
    return figure(name, label, help, _FINE, CENTIMETRE)


STOREY = words.figure("storey", "0", whole=True, width=10)
TIME = words.figure("time", "0.00", SECOND, width=9)
PEAK = _of_each_storey(
    _deviation(*words.entry("peak_deviation")),
    lambda s: s.found.evolution.moments.deviations[s.peak_step, s.at],
)
SIMULATED = _of_each_storey(
    _deviation(*words.entry("simulated_deviation")),
    lambda s: (both := s.found.simulated_deviation(s.at)) and both[0],
    lambda s: s.deviation_interval,
)
PASSAGE = _of_each_storey(
    words.figure("first_passage", CHANCE), lambda s: s.found.evolution.first_passage[-1, s.at]
)
SIMULATED_PASSAGE = _of_each_storey(
    words.figure("simulated_first_passage", CHANCE),
    lambda s: s.found.simulation and s.found.simulation.first_passage[-1, s.at],
    lambda s: s.passage_interval,
)
STATIONARY = _CRITICAL.add(
    _deviation(*words.entry("stationary_deviation")),
    lambda s: s.found.stationary and s.found.stationary.deviations[s.at],
)
EXACT = _CRITICAL.add(_deviation(*words.labelled("exact_deviation"), _EXACT), lambda s: s.exact_deviation)
FREQUENCY = _CRITICAL.add(
    words.figure("equivalent_frequency", "0.000", HERTZ),
    lambda s: s.found.evolution.moments.frequencies[s.peak_step],
)
EQUIVALENT = words.figure("equivalent_stiffness", "#,##0.0##", STIFFNESS)
CROSSINGS = _of_each_storey(
    words.figure("expected_crossings", _FINE, help=_RICE), lambda s: s.found.evolution.crossings[-1, s.at]
)
CROSSING_RATE = words.figure("crossing_rate", RATE, PER_SECOND, help=_RICE)
KEY = _CRITICAL.with_intervals(
    words.form(
        "random_vibration",
        (
            _CRITICAL.add(
                replace(
                    STOREY,
                    name="critical_storey",
                    label=words.text("critical_storey.label"),
                    help=words.text("critical_storey.help"),
                ),
                lambda s: s.at + 1,
            ),
            PEAK,
            SIMULATED,
            STATIONARY,
            EXACT,
            FREQUENCY,
            PASSAGE,
            SIMULATED_PASSAGE,
        ),
    )
)
AT_PEAK = words.form(
    "critical_storey",
    (
        _CRITICAL.add(
            replace(EQUIVALENT, label=words.text("equivalent.label")),
            lambda s: s.found.evolution.moments.stiffnesses[s.peak_step, s.at],
        ),
        CROSSINGS,
        _CRITICAL.add(
            words.figure("initial_frequency", "0.000", HERTZ),
            lambda s: s.found.evolution.moments.frequencies[0],
        ),
        _CRITICAL.add(
            words.figure("ground_deviation", "0.000", GRAVITY),
            lambda s: (soil := s.inputs.noise.soil) and soil.surface_deviation(s.inputs.noise.intensity) / G,
        ),
    ),
)
_ERROR = words.text("standard_error_help")
_END = words.text("interval_end_help")
BY_STOREY = words.table(
    "storey_response",
    (
        _RESPONSE.add(STOREY, lambda s: s.at + 1),
        PEAK,
        _RESPONSE.add(
            replace(TIME, help=words.text("storey_response.time.help")),
            lambda s: s.found.evolution.times[s.peak_step],
        ),
        SIMULATED,
        _RESPONSE.add(
            _deviation(*words.labelled("simulated_error"), _ERROR),
            lambda s: (both := s.found.simulated_deviation(s.at)) and both[1],
        ),
        _RESPONSE.add(storey_inputs.THRESHOLD, lambda s: s.found.evolution.thresholds[s.at]),
        CROSSINGS,
        PASSAGE,
        SIMULATED_PASSAGE,
        _RESPONSE.add(
            words.figure("low", CHANCE, width=9, help=_END),
            lambda s: s.passage_interval and s.passage_interval.low,
        ),
        _RESPONSE.add(
            words.figure("high", CHANCE, width=9, help=_END),
            lambda s: s.passage_interval and s.passage_interval.high,
        ),
    ),
)
STEADY = words.table(
    "stationary",
    (
        _STEADY.add(STOREY, lambda s: s.at + 1),
        _STEADY.add(storey_inputs.LAW, lambda s: s.inputs.system.storeys[s.at].spring.law),
        _STEADY.add(storey_inputs.WEIGHT, lambda s: s.inputs.system.storeys[s.at].mass * G),
        *(
            _STEADY.add(each, partial(_Storey.spring_property, name=each.name))
            for each in storey_inputs.SPRING
        ),
        _STEADY.add(
            words.figure("variance", _FINE, VARIANCE),
            lambda s: s.found.stationary and s.found.stationary.variances[s.at],
        ),
        _STEADY.add(
            words.figure("exact_variance", _FINE, VARIANCE, help=_EXACT),
            lambda s: s.found.exact and s.found.exact.variances[s.at],
        ),
        _STEADY.add(
            CROSSING_RATE,
            lambda s: (
                (steady := s.found.stationary) and steady.crossing_rates(s.inputs.system.thresholds)[s.at]
            ),
        ),
        _STEADY.add(
            words.figure("exact_crossing_rate", RATE, PER_SECOND, help=_EXACT),
            lambda s: s.found.exact and s.found.exact.crossing_rates[s.at],
        ),
    ),
)
IN_TIME = words.table(
    "variances",
    (
        STOREY,
        words.figure("step", "0", whole=True, width=7),
        TIME,
        words.figure("variances.variance", _FINE, VARIANCE, width=11),
        words.figure("simulated_variance", _FINE, VARIANCE, width=11),
        words.figure("simulated_error", _FINE, VARIANCE, width=11, help=_ERROR),
        words.figure("velocity_variance", _FINE, VELOCITY_VARIANCE, width=11),
        words.figure("correlation", "0.000", width=12),
        EQUIVALENT,
        replace(FREQUENCY, help=words.text("frequency.help")),
        words.figure("zero_crossing_rate", "0.000", PER_SECOND, width=10),
        replace(CROSSING_RATE, width=11),
        replace(PASSAGE, help=words.text("passage.help"), width=12),
    ),
)
_CRITICAL.table(BY_STOREY, lambda s: _RESPONSE.rows(_all_storeys(s)))
_CRITICAL.table(STEADY, lambda s: _STEADY.rows(_all_storeys(s)))
_CRITICAL.columns(IN_TIME, lambda s: _time_columns(s.found))
_TIME = Axis(TIME, "0", low=0)
DEVIATION_CHART = words.chart(
    "displacement_of_critical_storey_chart",
    _TIME,
    Axis(replace(PEAK, label=words.text("peak.label")), low=0),
    (
        _CRITICAL.series(
            Series("simulated_deviations", _SIMULATED, "thin", "orange", 400),
            lambda s: (
                [(s.found.evolution.times, np.sqrt(runs.variances[:, s.at]))]
                if (runs := s.found.simulation)
                else []
            ),
        ),
        _CRITICAL.series(
            Series("deviations", _LINEARIZED, points=400),
            lambda s: [(s.found.evolution.times, s.found.evolution.moments.deviations[:, s.at])],
        ),
        _CRITICAL.series(
            words.series("exact_deviations", "dashed", "green", 3),
            lambda s: (
                [(s.found.evolution.times[[0, -1]], (exact, exact))] if (exact := s.exact_deviation) else []
            ),
        ),
    ),
)
_PASSAGE_CHART = words.chart(
    "first_passage_of_critical_chart",
    _TIME,
    Axis(words.text("probability_axis"), low=0),
    (
        _CRITICAL.series(
            Series("passages", _LINEARIZED, points=400),
            lambda s: [(s.found.evolution.times, s.found.evolution.first_passage[:, s.at])],
        ),
        _CRITICAL.series(
            Series("simulated_passages", _SIMULATED, "line", "orange", 400),
            lambda s: (
                [(s.found.evolution.times, runs.first_passage[:, s.at])]
                if (runs := s.found.simulation)
                else []
            ),
        ),
    ),
)
_FREQUENCY_CHART = Chart(
    FREQUENCY.label,
    _TIME,
    Axis(FREQUENCY, "0.00"),
    (
        _CRITICAL.series(
            Series("frequencies", _LINEARIZED, points=400),
            lambda s: [(s.found.evolution.times, s.found.evolution.moments.frequencies)],
        ),
    ),
)
SHEETS = (
    words.sheet(
        "vibration_sheet", "result", (Charts((_PASSAGE_CHART, _FREQUENCY_CHART), 250), AT_PEAK, BY_STOREY)
    ),
    words.sheet("stationary_sheet", "result", (STEADY,)),
    words.sheet("variances_sheet", "result", (IN_TIME,)),
)


def vibration_of(inputs: VibrationInputs, found: Vibration) -> Findings:
    return _CRITICAL.of(_Storey(inputs, found, found.critical))


def _all_storeys(one: _Storey) -> list[_Storey]:
    return [one._replace(at=at) for at in range(len(one.inputs.system.storeys))]


def _time_columns(found: Vibration) -> list[list[float | None]]:
    evolution, runs = found.evolution, found.simulation
    moments = evolution.moments
    columns: tuple[Any, ...] = (
        np.arange(len(evolution.thresholds)) + 1,
        np.arange(len(evolution.times))[:, None],
        evolution.times[:, None],
        moments.variances,
        runs and runs.variances,
        runs and runs.variance_errors,
        moments.velocity_variances,
        moments.correlations,
        moments.stiffnesses,
        moments.frequencies[:, None],
        moments.zero_crossing_rates,
        evolution.crossing_rates,
        evolution.first_passage,
    )
    return [each[1:].T.ravel().tolist() for each in np.broadcast_arrays(*columns)]
