"""The rules by which records are selected, and how well a selected one fits its target."""

from quakesheet.motions import SelectionRules
from quakesheet.text import Text
from quakesheet_addin.layout import Form
from quakesheet_addin.parts.settings import Settings, figure, number

RULES = Settings(
    SelectionRules(),
    Form(
        Text("Selection", "Selección"),
        (
            number(
                "records_wanted",
                ("Records wanted", "Registros deseados"),
                ("The best are kept.", "Se conservan los mejores."),
                1,
                1000,
                whole=True,
            ),
            number(
                "shortest_period_ratio",
                ("Shortest period compared", "Periodo menor comparado"),
                ("As a multiple of T1.", "Como múltiplo de T1."),
                0.02,
                1,
            ),
            number(
                "longest_period_ratio",
                ("Longest period compared", "Periodo mayor comparado"),
                ("As a multiple of T1.", "Como múltiplo de T1."),
                1,
                5,
            ),
            number(
                "factor_weight",
                ("Preference for factors near 1", "Preferencia por factores cercanos a 1"),
                (
                    "The score is misfit² + this × ln²(factor). At 0.02, a factor of 4 counts as a misfit of 0.2.",
                    "El puntaje es desajuste² + esto × ln²(factor). Con 0.02, un factor de 4 pesa como un "
                    "desajuste de 0.2.",
                ),
                0,
                1,
            ),
            number(
                "largest_factor",
                ("Largest scale factor", "Factor de escala máximo"),
                ("Up or down. Empty for no limit.", "Para ampliar o reducir. Vacío para no limitarlo."),
                1,
                1000,
                optional=True,
            ),
        ),
    ),
    attributes={
        "records_wanted": "count",
        "shortest_period_ratio": "shortest",
        "longest_period_ratio": "longest",
    },
)
FACTOR = figure(
    "scale_factor",
    ("Scale factor", "Factor de escala"),
    ("The target over the record's Sa, at T1.", "El objetivo entre el Sa del registro, en T1."),
    "[<0.1]0.0E+00;0.00",
)
MISFIT = figure(
    "misfit",
    ("Misfit", "Desajuste"),
    (
        "The root mean square of ln(scaled Sa / target) over the periods compared.",
        "La raíz cuadrática media de ln(Sa escalado / objetivo) en los periodos comparados.",
    ),
    "0.000",
)
