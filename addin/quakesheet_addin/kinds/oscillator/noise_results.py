"""What the linearization found: its key figures, tables and charts."""

from dataclasses import replace

from quakesheet.text import Text
from quakesheet_addin.kinds.oscillator import storey_inputs
from quakesheet_addin.kinds.oscillator.units import PER_SECOND, VARIANCE, VELOCITY_VARIANCE
from quakesheet_addin.layout import Axis, Chart, Charts, Number, Series
from quakesheet_addin.layout.catalogue import Catalogue
from quakesheet_addin.layout.fields import figure
from quakesheet_addin.layout.units import CENTIMETRE, GRAVITY, HERTZ, SECOND, STIFFNESS
from quakesheet_addin.parts.settings import CHANCE, RATE

words = Catalogue(__file__)

_FINE = "[<0.01]0.00E+00;0.000"
_LINEARIZED, _SIMULATED = words.text("linearized"), words.text("simulated")
_EXACT = words.text("exact")
_RICE = words.text("rice")


def _deviation(name: str, label: Text, help: Text) -> Number:
    return figure(name, label, help, _FINE, CENTIMETRE)


STOREY = words.figure("storey", "0", whole=True, width=10)
TIME = words.figure("time", "0.00", SECOND, width=9)
PEAK = _deviation(*words.entry("peak_deviation"))
SIMULATED = _deviation(*words.entry("simulated_deviation"))
PASSAGE = words.figure("first_passage", CHANCE)
SIMULATED_PASSAGE = words.figure("simulated_first_passage", CHANCE)
STATIONARY = _deviation(*words.entry("stationary_deviation"))
EXACT = _deviation(*words.labelled("exact_deviation"), _EXACT)
FREQUENCY = words.figure("equivalent_frequency", "0.000", HERTZ)
EQUIVALENT = words.figure("equivalent_stiffness", "#,##0.0##", STIFFNESS)
CROSSINGS = words.figure("expected_crossings", _FINE, help=_RICE)
CROSSING_RATE = words.figure("crossing_rate", RATE, PER_SECOND, help=_RICE)
KEY = words.form(
    "random_vibration",
    (
        replace(
            STOREY,
            name="critical_storey",
            label=words.text("critical_storey.label"),
            help=words.text("critical_storey.help"),
        ),
        PEAK,
        SIMULATED,
        STATIONARY,
        EXACT,
        FREQUENCY,
        PASSAGE,
        SIMULATED_PASSAGE,
    ),
    (SIMULATED.name, SIMULATED_PASSAGE.name),
)
AT_PEAK = words.form(
    "critical_storey",
    (
        replace(EQUIVALENT, label=words.text("equivalent.label")),
        CROSSINGS,
        words.figure("initial_frequency", "0.000", HERTZ),
        words.figure("ground_deviation", "0.000", GRAVITY),
    ),
)
_ERROR = words.text("error")
_END = words.text("end")
BY_STOREY = words.table(
    "storey_response",
    (
        STOREY,
        PEAK,
        replace(TIME, help=words.text("storey_response.time.help")),
        SIMULATED,
        _deviation(*words.labelled("simulated_error"), _ERROR),
        storey_inputs.THRESHOLD,
        CROSSINGS,
        PASSAGE,
        SIMULATED_PASSAGE,
        words.figure("low", CHANCE, width=9, help=_END),
        words.figure("high", CHANCE, width=9, help=_END),
    ),
)
STEADY = words.table(
    "stationary",
    (
        STOREY,
        storey_inputs.LAW,
        storey_inputs.WEIGHT,
        *storey_inputs.SPRING,
        words.figure("variance", _FINE, VARIANCE),
        words.figure("exact_variance", _FINE, VARIANCE, help=_EXACT),
        CROSSING_RATE,
        words.figure("exact_crossing_rate", RATE, PER_SECOND, help=_EXACT),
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
_TIME = Axis(TIME, "0", low=0)
DEVIATION_CHART = words.chart(
    "displacement_of_critical_storey_chart",
    _TIME,
    Axis(replace(PEAK, label=words.text("peak.label")), low=0),
    (
        Series("simulated_deviations", _SIMULATED, "thin", "orange", 400),
        Series("deviations", _LINEARIZED, points=400),
        words.series("exact_deviations", "dashed", "green", 3),
    ),
)
_PASSAGE_CHART = words.chart(
    "first_passage_of_critical_chart",
    _TIME,
    Axis(words.text("probability_axis"), low=0),
    (
        Series("passages", _LINEARIZED, points=400),
        Series("simulated_passages", _SIMULATED, "line", "orange", 400),
    ),
)
_FREQUENCY_CHART = Chart(
    FREQUENCY.label, _TIME, Axis(FREQUENCY, "0.00"), (Series("frequencies", _LINEARIZED, points=400),)
)
SHEETS = (
    words.sheet(
        "vibration_sheet", "result", (Charts((_PASSAGE_CHART, _FREQUENCY_CHART), 250), AT_PEAK, BY_STOREY)
    ),
    words.sheet("stationary_sheet", "result", (STEADY,)),
    words.sheet("variances_sheet", "result", (IN_TIME,)),
)
