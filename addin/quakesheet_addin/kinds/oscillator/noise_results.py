"""What the linearization found: its key figures, tables and charts."""

from dataclasses import replace

from quakesheet.text import Text
from quakesheet_addin.kinds.oscillator import storey_inputs
from quakesheet_addin.kinds.oscillator.units import PER_SECOND, VARIANCE, VELOCITY_VARIANCE
from quakesheet_addin.layout import Axis, Chart, Charts, Form, Number, Series, Sheet, Table
from quakesheet_addin.layout.units import CENTIMETRE, GRAVITY, HERTZ, SECOND, STIFFNESS
from quakesheet_addin.parts.settings import CHANCE, RATE, Words, figure

_FINE = "[<0.01]0.00E+00;0.000"
_LINEARIZED, _SIMULATED = Text("Linearized", "Linealizada"), Text("Simulated", "Simulada")
_EXACT = (
    "Known if linear, or for one elastic storey under white noise.",
    "Se conoce si es lineal, o con un piso elástico y ruido blanco.",
)
_RICE = ("Of the threshold, either way.", "Del umbral, en cualquier sentido.")


def _deviation(name: str, label: Words, help: Words) -> Number:
    return figure(name, label, help, _FINE, CENTIMETRE)


STOREY = figure(
    "storey",
    ("Storey", "Entrepiso"),
    ("From the ground up.", "De abajo hacia arriba."),
    "0",
    whole=True,
    width=10,
)
TIME = figure(
    "time", ("Time", "Tiempo"), ("At the step's end.", "Al final del paso."), "0.00", SECOND, width=9
)
PEAK = _deviation(
    "peak_deviation",
    ("Peak standard deviation", "Desviación estándar máxima"),
    ("Of the displacement, by linearization.", "Del desplazamiento, por linealización."),
)
SIMULATED = _deviation(
    "simulated_deviation",
    ("Simulated deviation", "Desviación simulada"),
    ("At the same instant.", "En el mismo instante."),
)
PASSAGE = figure(
    "first_passage",
    ("Linearized first passage", "Primer paso linealizado"),
    ("The probability of ever passing the threshold.", "La probabilidad de rebasar el umbral alguna vez."),
    CHANCE,
)
SIMULATED_PASSAGE = figure(
    "simulated_first_passage",
    ("Simulated first passage", "Primer paso simulado"),
    ("The share of the simulations that did.", "La fracción de las simulaciones que lo rebasó."),
    CHANCE,
)
STATIONARY = _deviation(
    "stationary_deviation",
    ("Stationary deviation", "Desviación estacionaria"),
    ("Linearized, if the full noise never ended.", "Linealizada, si el ruido pleno no terminara."),
)
EXACT = _deviation(
    "exact_deviation", ("Exact stationary deviation", "Desviación estacionaria exacta"), _EXACT
)
FREQUENCY = figure(
    "equivalent_frequency",
    ("Equivalent frequency", "Frecuencia equivalente"),
    ("Of the first mode, at the peak.", "Del primer modo, en el máximo."),
    "0.000",
    HERTZ,
)
EQUIVALENT = figure(
    "equivalent_stiffness",
    ("Equivalent stiffness", "Rigidez equivalente"),
    ("For a Bouc-Wen spring, its mean tangent.", "En un resorte de Bouc-Wen, su tangente media."),
    "#,##0.0##",
    STIFFNESS,
)
CROSSINGS = figure("expected_crossings", ("Expected crossings", "Cruces esperados"), _RICE, _FINE)
CROSSING_RATE = figure("crossing_rate", ("Crossing rate", "Tasa de cruces"), _RICE, RATE, PER_SECOND)
KEY = Form(
    Text("Random vibration", "Vibración aleatoria"),
    (
        replace(
            STOREY,
            name="critical_storey",
            label=Text("Critical storey", "Entrepiso crítico"),
            help=Text("The most likely to pass its threshold.", "El más propenso a rebasar su umbral."),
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
AT_PEAK = Form(
    Text("The critical storey, and the ground", "El entrepiso crítico y el terreno"),
    (
        replace(
            EQUIVALENT, label=Text("Equivalent stiffness at the peak", "Rigidez equivalente en el máximo")
        ),
        CROSSINGS,
        figure(
            "initial_frequency",
            ("Initial frequency", "Frecuencia inicial"),
            ("Of the building's first mode, at rest.", "Del primer modo del edificio, en reposo."),
            "0.000",
            HERTZ,
        ),
        figure(
            "ground_deviation",
            ("Deviation of the ground's acceleration", "Desviación de la aceleración del terreno"),
            (
                "Stationary, above a soil layer. White noise has none.",
                "Estacionaria, sobre un estrato de suelo. El ruido blanco no la tiene.",
            ),
            "0.000",
            GRAVITY,
        ),
    ),
)
_ERROR = ("One standard error of the simulation.", "Un error estándar de la simulación.")
_END = ("Of the simulated first passage's 90 % interval.", "Del intervalo del 90 % del primer paso simulado.")
BY_STOREY = Table(
    "storey_response",
    Text("Storey by storey", "Por entrepiso"),
    Text(
        "The first passage takes the displacement as Gaussian and its crossings as independent. The simulation "
        "takes neither.",
        "El primer paso supone desplazamiento gaussiano y cruces independientes. La simulación no supone nada de eso.",
    ),
    (
        STOREY,
        PEAK,
        replace(TIME, help=Text("Of the peak.", "Del máximo.")),
        SIMULATED,
        _deviation("simulated_error", ("Its error", "Su error"), _ERROR),
        storey_inputs.THRESHOLD,
        CROSSINGS,
        PASSAGE,
        SIMULATED_PASSAGE,
        figure("low", ("From", "Desde"), _END, CHANCE, width=9),
        figure("high", ("To", "Hasta"), _END, CHANCE, width=9),
    ),
)
STEADY = Table(
    "stationary",
    Text("The springs, and their stationary response", "Los resortes y su respuesta estacionaria"),
    Text(
        "As if the noise kept its full intensity for ever. The exact answer is known for a linear building, and for "
        "one elastic storey under white noise.",
        "Como si el ruido conservara siempre toda su intensidad. La respuesta exacta se conoce para un edificio "
        "lineal, y para un piso elástico con ruido blanco.",
    ),
    (
        STOREY,
        storey_inputs.LAW,
        storey_inputs.WEIGHT,
        *storey_inputs.SPRING,
        figure(
            "variance",
            ("Linearized variance", "Varianza linealizada"),
            ("Of the displacement.", "Del desplazamiento."),
            _FINE,
            VARIANCE,
        ),
        figure("exact_variance", ("Exact variance", "Varianza exacta"), _EXACT, _FINE, VARIANCE),
        CROSSING_RATE,
        figure(
            "exact_crossing_rate", ("Exact crossing rate", "Tasa de cruces exacta"), _EXACT, RATE, PER_SECOND
        ),
    ),
)
IN_TIME = Table(
    "variances",
    Text("Step by step", "Paso a paso"),
    Text(
        "Each storey in turn, from rest at time 0.",
        "Cada entrepiso por turno, desde el reposo en el tiempo 0.",
    ),
    (
        STOREY,
        figure("step", ("Step", "Paso"), ("Its number.", "Su número."), "0", whole=True, width=7),
        TIME,
        figure(
            "variance",
            ("Variance", "Varianza"),
            ("Of the displacement.", "Del desplazamiento."),
            _FINE,
            VARIANCE,
            width=11,
        ),
        figure(
            "simulated_variance",
            ("Simulated variance", "Varianza simulada"),
            ("By Monte Carlo.", "Por Monte Carlo."),
            _FINE,
            VARIANCE,
            width=11,
        ),
        figure("simulated_error", ("Its error", "Su error"), _ERROR, _FINE, VARIANCE, width=11),
        figure(
            "velocity_variance",
            ("Variance of velocity", "Varianza de la velocidad"),
            ("Between floors.", "Relativa, entre pisos."),
            _FINE,
            VELOCITY_VARIANCE,
            width=11,
        ),
        figure(
            "correlation",
            ("Correlation", "Correlación"),
            ("Of displacement and velocity.", "Entre desplazamiento y velocidad."),
            "0.000",
            width=12,
        ),
        EQUIVALENT,
        replace(FREQUENCY, help=Text("Of the first mode.", "Del primer modo.")),
        figure(
            "zero_crossing_rate",
            ("Zero crossings", "Cruces por cero"),
            ("Upward.", "Ascendentes."),
            "0.000",
            PER_SECOND,
            width=10,
        ),
        replace(CROSSING_RATE, width=11),
        replace(PASSAGE, help=Text("Up to this time.", "Hasta este tiempo."), width=12),
    ),
)
_TIME = Axis(TIME, "0", low=0)
DEVIATION_CHART = Chart(
    Text("Displacement of the critical storey", "Desplazamiento del entrepiso crítico"),
    _TIME,
    Axis(replace(PEAK, label=Text("Standard deviation", "Desviación estándar")), low=0),
    (
        Series("simulated_deviations", _SIMULATED, "thin", "orange", 400),
        Series("deviations", _LINEARIZED, points=400),
        Series("exact_deviations", Text("Exact, stationary", "Exacta, estacionaria"), "dashed", "green", 3),
    ),
)
_PASSAGE_CHART = Chart(
    Text("First passage of the critical storey", "Primer paso del entrepiso crítico"),
    _TIME,
    Axis(Text("Probability", "Probabilidad"), low=0),
    (
        Series("passages", _LINEARIZED, points=400),
        Series("simulated_passages", _SIMULATED, "line", "orange", 400),
    ),
)
_FREQUENCY_CHART = Chart(
    FREQUENCY.label, _TIME, Axis(FREQUENCY, "0.00"), (Series("frequencies", _LINEARIZED, points=400),)
)
SHEETS = (
    Sheet(
        Text("Vibration", "Vibración"),
        Text("Response to the noise", "Respuesta al ruido"),
        "result",
        (Charts((_PASSAGE_CHART, _FREQUENCY_CHART), 250), AT_PEAK, BY_STOREY),
    ),
    Sheet(
        Text("Stationary", "Estacionaria"),
        Text("Stationary response", "Respuesta estacionaria"),
        "result",
        (STEADY,),
    ),
    Sheet(
        Text("Variances", "Varianzas"),
        Text("Variances in time", "Varianzas en el tiempo"),
        "result",
        (IN_TIME,),
    ),
)
