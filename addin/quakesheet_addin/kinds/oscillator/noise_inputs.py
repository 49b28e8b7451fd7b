"""The noise that shakes the shear building, and how the response is found."""

from quakesheet.reliability.random_vibration import Noise, Soil
from quakesheet.studies.oscillator import VibrationInputs
from quakesheet_addin.kinds.oscillator import storey_inputs
from quakesheet_addin.kinds.oscillator.units import NOISE
from quakesheet_addin.layout.catalogue import Catalogue
from quakesheet_addin.layout.units import RATIO, SECOND
from quakesheet_addin.trip import Inputs

words = Catalogue(__file__)

SOURCE = words.form(
    "noise",
    (
        words.number("noise_intensity", 1e-8, 10, NOISE, default=0.015),
        words.choice("noise_path", ("white", "soil"), default="white"),
        words.number("soil_period", 0.05, 6, SECOND, default=0.4),
        words.number("soil_damping", 0.01, 0.95, RATIO, default=0.6),
    ),
)
ENVELOPE = words.table(
    "envelope",
    (words.number("time", 0, 10_000, SECOND), words.number("factor", 0, 1)),
    example=[{"time": t, "factor": f} for t, f in ((0, 0), (4, 1), (18, 1), (24, 0.3), (30, 0))],
    rows=12,
)
OPTIONS = words.form(
    "random_vibration",
    (
        words.number("time_steps", 1, 2000, whole=True, default=120),
        words.choice("stiffness_definition", ("tangent", "secant"), default=VibrationInputs.definition),
        words.number("noise_samples", 0, 200_000, whole=True, default=VibrationInputs.samples),
    ),
)
SHEETS = (
    storey_inputs.SHEET,
    words.sheet("noise_sheet", "input", (SOURCE, ENVELOPE), widths=(30, 19, 10, 65)),
)


def read_vibration(inputs: Inputs) -> VibrationInputs:
    system, noise = inputs.gather(storey_inputs.read_system, _noise)
    options = (inputs[name] for name in ("time_steps", "stiffness_definition", "noise_samples", "seed"))
    return VibrationInputs(system, noise, *options)


def _noise(inputs: Inputs) -> Noise:
    soil = Soil(inputs["soil_period"], inputs["soil_damping"]) if inputs["noise_path"] == "soil" else None
    times, factors = (tuple(row[name] for row in inputs[ENVELOPE.name]) for name in ("time", "factor"))
    return Noise(inputs["noise_intensity"], times, factors, soil)
