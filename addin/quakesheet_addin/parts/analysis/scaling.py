"""The scaling measures: their names, and the options of their comparison."""

from quakesheet.motions.measures import Measure
from quakesheet.studies.efficiency import EfficiencyOptions
from quakesheet.text import Text
from quakesheet_addin.layout import (
    Form,
)
from quakesheet_addin.layout.units import RATIO
from quakesheet_addin.parts.settings import Settings, number

LABELS: dict[Measure, Text] = {
    "sa": Text("Sa at 5 %", "Sa al 5 %"),
    "sa_damped": Text("Sa at 20 %", "Sa al 20 %"),
    "yield_strength": Text("yield strength", "resistencia"),
    "sa_modal": Text("modal Sa", "Sa modal"),
}
TITLE = Text("Scaling measure", "Medida de escalamiento")
EFFICIENCY = Settings(
    EfficiencyOptions(),
    Form(
        TITLE,
        (
            number(
                "median_error",
                ("Error allowed in a median", "Error admitido en una mediana"),
                ("For the number of records needed.", "Para el número de registros necesarios."),
                0.01,
                0.5,
                RATIO,
            ),
            number(
                "median_confidence",
                ("Confidence in that error", "Confianza en ese error"),
                ("Empty for one standard deviation, 68 %.", "Vacía para una desviación estándar, 68 %."),
                0.5,
                0.999,
                RATIO,
                optional=True,
            ),
        ),
    ),
    attributes={"median_error": "error", "median_confidence": "confidence"},
)
