"""The noise that shakes the shear building, and how the response is found."""

from quakesheet.reliability.random_vibration import (
    Noise,
    Soil,
)
from quakesheet.studies.oscillator import VibrationInputs
from quakesheet.text import Text
from quakesheet_addin.kinds.oscillator import storey_inputs
from quakesheet_addin.kinds.oscillator.units import NOISE
from quakesheet_addin.layout import Choice, Form, Sheet, Table
from quakesheet_addin.layout.units import RATIO, SECOND
from quakesheet_addin.parts.settings import number
from quakesheet_addin.trip import Inputs

SOURCE = Form(
    Text("Noise", "Ruido"),
    (
        number(
            "noise_intensity",
            ("Intensity D", "Intensidad D"),
            (
                "The autocorrelation is 2 D δ(τ), so D = π S0 for a two-sided density S0 per rad/s. A strong "
                "earthquake has about 0.02.",
                "La autocorrelación es 2 D δ(τ), así que D = π S0 con densidad bilateral S0 por rad/s. Un sismo "
                "intenso tiene cerca de 0.02.",
            ),
            1e-8,
            10,
            NOISE,
            default=0.015,
        ),
        Choice(
            "noise_path",
            Text("Where it acts", "Dónde actúa"),
            Text(
                "As the ground's acceleration itself, or at the base of a soil layer that filters it.",
                "Como la propia aceleración del terreno, o en la base de un estrato de suelo que lo filtra.",
            ),
            options={
                "white": Text("white noise", "ruido blanco"),
                "soil": Text("through soil", "filtrado por suelo"),
            },
            default="white",
        ),
        number(
            "soil_period",
            ("Period of the soil", "Periodo del suelo"),
            (
                "Only through soil: about 0.4 s if firm, and 2 s on the lake bed.",
                "Solo con suelo: cerca de 0.4 s si es firme, y 2 s en la zona del lago.",
            ),
            0.05,
            6,
            SECOND,
            default=0.4,
        ),
        number(
            "soil_damping",
            ("Damping of the soil", "Amortiguamiento del suelo"),
            (
                "Only through soil: about 0.6 if firm, and 0.1 on the lake bed.",
                "Solo con suelo: cerca de 0.6 si es firme, y 0.1 en la zona del lago.",
            ),
            0.01,
            0.95,
            RATIO,
            default=0.6,
        ),
    ),
)
ENVELOPE = Table(
    "envelope",
    Text("Envelope", "Envolvente"),
    Text(
        "It multiplies the noise's amplitude, and is straight between rows. Start at time 0, and reach 1. The last "
        "time ends the analysis. Two rows of 1 give a steady noise.",
        "Multiplica la amplitud del ruido y es recta entre filas. Empiece en el tiempo 0 y llegue a 1. El último "
        "tiempo termina el análisis. Dos filas con 1 dan un ruido constante.",
    ),
    (
        number("time", ("Time", "Tiempo"), ("From the start.", "Desde el inicio."), 0, 10_000, SECOND),
        number("factor", ("Factor", "Factor"), ("From 0 to 1.", "De 0 a 1."), 0, 1),
    ),
    example=[{"time": t, "factor": f} for t, f in ((0, 0), (4, 1), (18, 1), (24, 0.3), (30, 0))],
    rows=12,
)
OPTIONS = Form(
    Text("Random vibration", "Vibración aleatoria"),
    (
        number(
            "time_steps",
            ("Steps", "Pasos"),
            (
                "Of the linearization. The run says if they are too few.",
                "De la linealización. La ejecución avisa si son muy pocos.",
            ),
            1,
            2000,
            whole=True,
            default=120,
        ),
        Choice(
            "stiffness_definition",
            Text("Equivalent stiffness", "Rigidez equivalente"),
            Text(
                "Tangent: E[g′(x)], after Atalik and Utku. Secant: E[x g(x)] / E[x²], after Iwan. For a Gaussian "
                "response they are equal.",
                "Tangente: E[g′(x)], de Atalik y Utku. Secante: E[x g(x)] / E[x²], de Iwan. Con respuesta "
                "gaussiana son iguales.",
            ),
            options={"tangent": Text("tangent", "tangente"), "secant": Text("secant", "secante")},
            default=VibrationInputs.definition,
        ),
        number(
            "noise_samples",
            ("Simulations", "Simulaciones"),
            (
                "Histories of the Monte Carlo check: 100 or more, or 0 for none.",
                "Historias de la verificación por Monte Carlo: 100 o más, o 0 para omitirla.",
            ),
            0,
            200_000,
            whole=True,
            default=VibrationInputs.samples,
        ),
    ),
)
SHEETS = (
    storey_inputs.SHEET,
    Sheet(
        Text("Noise", "Ruido"),
        Text("Random vibration: the noise", "Vibración aleatoria: el ruido"),
        "input",
        (SOURCE, ENVELOPE),
        widths=(30, 19, 10, 65),
    ),
)


def read_vibration(inputs: Inputs) -> VibrationInputs:
    system, noise = inputs.gather(storey_inputs.read_system, _noise)
    options = (inputs[name] for name in ("time_steps", "stiffness_definition", "noise_samples", "seed"))
    return VibrationInputs(system, noise, *options)


def _noise(inputs: Inputs) -> Noise:
    soil = Soil(inputs["soil_period"], inputs["soil_damping"]) if inputs["noise_path"] == "soil" else None
    times, factors = (tuple(row[name] for row in inputs[ENVELOPE.name]) for name in ("time", "factor"))
    return Noise(inputs["noise_intensity"], times, factors, soil)
