"""The limit states, their epistemic uncertainties, and when the iteration stops."""

from quakesheet.studies.retrofit import Criteria
from quakesheet.studies.retrofit.inputs import STATE_NAMES
from quakesheet.text import Text
from quakesheet_addin.layout import Form, Sheet
from quakesheet_addin.layout.units import RATIO
from quakesheet_addin.parts.settings import Settings, number

_SIDES = {"demand": ("Demand σDU", "Demanda σDU"), "capacity": ("Capacity σCU", "Capacidad σCU")}
CRITERIA = Settings(
    Criteria(),
    Form(
        Text("Limit states", "Estados límite"),
        (
            number(
                "ultimate_drift",
                ("Ultimate drift", "Distorsión última"),
                (
                    "Its median. Service is the frame's yield.",
                    "Su mediana. El de servicio es la fluencia del marco.",
                ),
                0.003,
                0.08,
                RATIO,
            ),
            number(
                "ultimate_dispersion",
                ("Its dispersion", "Su dispersión"),
                (
                    "Empty to interpolate between those at yield and near collapse.",
                    "Vacía para interpolar entre las de fluencia y colapso incipiente.",
                ),
                0,
                1,
                optional=True,
            ),
            number(
                "plate_confidence",
                ("Confidence for the plates", "Confianza para las placas"),
                (
                    "That their ductility is within the allowed one: 0.95 for 95 %.",
                    "De que su ductilidad no excede la admisible: 0.95 para 95 %.",
                ),
                0.5,
                0.9999,
                RATIO,
            ),
            number(
                "plate_dispersion",
                ("Dispersion of the plates' capacity", "Dispersión de la capacidad de las placas"),
                ("Random, as between tests.", "Aleatoria, como la que hay entre ensayes."),
                0,
                0.8,
            ),
        ),
    ),
    Form(
        Text("Epistemic uncertainties", "Incertidumbres epistémicas"),
        [
            number(
                f"{state}_{side}_uncertainty",
                (f"{en}, {name.en}", f"{es}, {name.es}"),
                ("Standard deviation of the logarithm.", "Desviación estándar del logaritmo."),
                0.01,
                0.8,
            )
            for state, name in STATE_NAMES.items()
            for side, (en, es) in _SIDES.items()
        ],
    ),
    Form(
        Text("Iteration", "Iteración"),
        (
            number(
                "most_trials",
                ("Most trials", "Máximo de tanteos"),
                ("Each takes six histories a record.", "Cada uno requiere seis historias por registro."),
                1,
                500,
                whole=True,
            ),
            number(
                "most_confirmations",
                ("Most confirmations", "Máximo de confirmaciones"),
                (
                    "A design that its full IDA does not confirm gets more plates, and another IDA.",
                    "Un diseño que el análisis incremental no confirma recibe más placas, y se repite.",
                ),
                1,
                100,
                whole=True,
            ),
        ),
    ),
)
SHEET = Sheet(
    Text("Criteria", "Criterios"),
    Text("What the retrofit must meet", "Lo que debe cumplir el refuerzo"),
    "input",
    CRITERIA.forms,
    widths=(42, 14, 12, 56),
)
