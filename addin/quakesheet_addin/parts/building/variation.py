"""The inputs of simulated frames."""

from quakesheet.studies import Variation
from quakesheet.text import Text
from quakesheet_addin.layout import Form
from quakesheet_addin.layout.units import RATIO
from quakesheet_addin.parts.settings import Settings, Words, number
from quakesheet_addin.trip import Inputs

_FIXED = ("Normal; 0 keeps it fixed.", "Normal; con 0 no varía.")
PROPERTIES: dict[str, tuple[Words, Words, float]] = {
    "concrete_strength": (
        ("f′c", "f′c"),
        (
            "Normal. Published: 0.17 for 250 kgf/cm², 0.13 for 300.",
            "Normal. Publicado: 0.17 para 250 kgf/cm² y 0.13 para 300.",
        ),
        0.3,
    ),
    "steel_strength": (("fy", "fy"), ("Normal. Published: 0.096.", "Normal. Publicado: 0.096."), 0.3),
    "live_load": (
        ("live load", "carga viva"),
        ("Instantaneous; gamma. Published: 0.30.", "Instantánea; gamma. Publicado: 0.30."),
        1.0,
    ),
    "dead_load": (
        ("dead load", "carga muerta"),
        ("Slab and added load. Normal; 0 keeps it fixed.", "Losa y carga adicional. Normal; con 0 no varía."),
        0.3,
    ),
    "dimensions": (("section sizes", "dimensiones"), _FIXED, 0.15),
    "cover": (("cover", "recubrimiento"), _FIXED, 0.3),
    "concrete_modulus": (
        ("Ec", "Ec"),
        ("Normal, besides what it takes from √f′c.", "Normal, además de lo que hereda de √f′c."),
        0.3,
    ),
    "steel_area": (("steel area", "área de acero"), _FIXED, 0.2),
}
"""The name, help and greatest coefficient of each."""

VARIATION = Settings(
    Variation(),
    Form(
        Text("Simulated frames (with simulated properties)", "Marcos simulados (con propiedades simuladas)"),
        (
            number(
                "simulated_frames",
                ("Frames", "Marcos"),
                (
                    "Each is shaken by one record. Rounded up to a multiple of the records.",
                    "Cada uno se somete a un registro. Se redondea al siguiente múltiplo de los registros.",
                ),
                2,
                1000,
                whole=True,
            ),
            *(
                number(
                    f"{key}_variation",
                    (f"Coeff. of variation, {name[0]}", f"Coef. de variación, {name[1]}"),
                    help,
                    0,
                    most,
                    RATIO,
                )
                for key, (name, help, most) in PROPERTIES.items()
            ),
            number(
                "storey_correlation",
                ("Correlation between storeys", "Correlación entre pisos"),
                (
                    "An assumption, not a measurement: 0 for independent storeys, 1 for all alike.",
                    "Es una hipótesis, no una medición: 0 si son independientes, 1 si varían igual.",
                ),
                0,
                1,
            ),
            number(
                "frames_seed",
                ("Seed of the frames", "Semilla de los marcos"),
                ("The same seed gives the same frames.", "La misma semilla da los mismos marcos."),
                0,
                1e9,
                whole=True,
            ),
        ),
    ),
    attributes={"simulated_frames": "frames", "storey_correlation": "correlation", "frames_seed": "seed"}
    | {f"{key}_variation": key for key in PROPERTIES},
)


def read_variation(inputs: Inputs) -> Variation | None:
    return VARIATION.read(inputs) if inputs["properties"] == "simulated" else None
