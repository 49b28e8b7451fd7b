"""The inputs of simulated frames."""

from quakesheet.studies import Variation
from quakesheet.text import Text
from quakesheet_addin.layout.catalogue import Catalogue
from quakesheet_addin.layout.fields import number
from quakesheet_addin.layout.units import RATIO
from quakesheet_addin.parts.settings import Settings
from quakesheet_addin.trip import Inputs

words = Catalogue(__file__)

_FIXED = words.text("fixed")
PROPERTIES: dict[str, tuple[Text, Text, float]] = {
    "concrete_strength": (words.text("fc"), words.text("normal_published_0_17_for_250"), 0.3),
    "steel_strength": (words.text("fy"), words.text("normal_published_0_096"), 0.3),
    "live_load": (words.text("live_load"), words.text("instantaneous_gamma_published_0_30"), 1.0),
    "dead_load": (words.text("dead_load"), words.text("slab_and_added_load"), 0.3),
    "dimensions": (words.text("section_sizes"), _FIXED, 0.15),
    "cover": (words.text("cover"), _FIXED, 0.3),
    "concrete_modulus": (words.text("ec"), words.text("normal_besides_what_it_takes"), 0.3),
    "steel_area": (words.text("steel_area"), _FIXED, 0.2),
}
"""The name, help and greatest coefficient of each."""

VARIATION = Settings(
    Variation(),
    words.form(
        "simulated_frames_with_simulated",
        (
            words.number("simulated_frames", 2, 1000, whole=True),
            *(
                number(f"{key}_variation", words.text("variation.label", name=name), help, 0, most, RATIO)
                for key, (name, help, most) in PROPERTIES.items()
            ),
            words.number("storey_correlation", 0, 1),
            words.number("frames_seed", 0, 1e9, whole=True),
        ),
    ),
    attributes={"simulated_frames": "frames", "storey_correlation": "correlation", "frames_seed": "seed"}
    | {f"{key}_variation": key for key in PROPERTIES},
)


def read_variation(inputs: Inputs) -> Variation | None:
    return VARIATION.read(inputs) if inputs["properties"] == "simulated" else None
