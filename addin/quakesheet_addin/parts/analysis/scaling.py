"""The scaling measures: their names, and the options of their comparison."""

from quakesheet.motions.measures import Measure
from quakesheet.studies.efficiency import EfficiencyOptions
from quakesheet.text import Text
from quakesheet_addin.layout import Form
from quakesheet_addin.layout.catalogue import Catalogue
from quakesheet_addin.layout.units import RATIO
from quakesheet_addin.parts.settings import Settings

words = Catalogue(__file__)

LABELS: dict[Measure, Text] = words.options("labels", "sa", "sa_damped", "yield_strength", "sa_modal")
TITLE = words.text("scaling_measure")
EFFICIENCY = Settings(
    EfficiencyOptions(),
    Form(
        TITLE,
        (
            words.number("median_error", 0.01, 0.5, RATIO),
            words.number("median_confidence", 0.5, 0.999, RATIO, optional=True),
        ),
    ),
    attributes={"median_error": "error", "median_confidence": "confidence"},
)
