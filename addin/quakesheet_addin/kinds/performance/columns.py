"""The columns that several tables of results share."""

import math
from dataclasses import dataclass
from typing import Any

from quakesheet.reliability.drift_laws import LARGEST_BETA, LAWS, Exceedance
from quakesheet.studies.performance_levels.inputs import EARTHQUAKES, LEVELS
from quakesheet.studies.performance_levels.results import LevelResult
from quakesheet.text import Text
from quakesheet_addin.layout import Choice, Dialect, Field, Number
from quakesheet_addin.layout.units import YEARS
from quakesheet_addin.parts.settings import CHANCE, DRIFT, Words, figure

EARTHQUAKE_NAMES = dict(
    zip(
        EARTHQUAKES,
        (Text("frequent", "frecuente"), Text("rare", "raro"), Text("very rare", "muy raro")),
        strict=True,
    )
)
LAW_NAMES = {key: law.name for key, law in LAWS.items()}
BEYOND = Text("beyond the data", "fuera de los datos")
BOUNDED = Text("bounded: Pf = 0", "acotada: Pf = 0")
CERTAIN = Text("certain failure", "falla segura")
LOST = Text("histories lost", "historias perdidas")


@dataclass(frozen=True, kw_only=True)
class Beta(Number):
    """Words take the place of a β that means nothing."""

    def encode(self, value: Any, dialect: Dialect) -> Any:
        if not isinstance(value, Text) and abs(value) > LARGEST_BETA:
            value = CERTAIN if value < 0 else BOUNDED if value == math.inf else BEYOND
        return (
            Field.encode(self, value, dialect) if isinstance(value, Text) else super().encode(value, dialect)
        )


def beta(name: str, label: Words, help: Words) -> Beta:
    return Beta(name, Text(*label), Text(*help), format="0.00", width=17)


def count(name: str, label: Words, help: Words, width: float = 11) -> Number:
    return figure(name, label, help, "0", whole=True, width=width)


def law(name: str, label: Words, help: Words) -> Choice:
    return Choice(name, Text(*label), Text(*help), options=LAW_NAMES, width=25)


CASE = count("case", ("Case", "Caso"), ("A frame at a site.", "Un marco en un sitio."), 6)
FRAME = Field("frame_name", Text("Frame", "Marco"), Text("Its name.", "Su nombre."), width=14)
SITE = Field("site", Text("Site", "Sitio"), Text("Its name.", "Su nombre."), width=16)
RETURN_PERIOD = figure(
    "return_period",
    ("Return period", "Periodo de retorno"),
    ("Of the earthquake.", "Del sismo."),
    "0",
    YEARS,
    whole=True,
    width=10,
)
STOREY = count("storey", ("Storey", "Piso"), ("From 1, at the ground.", "Desde 1, en la planta baja."), 7)
LEVEL = Choice(
    "level",
    Text("Performance level", "Nivel de desempeño"),
    Text(
        "What the frame's importance asks in this earthquake.",
        "El que pide la importancia del marco en este sismo.",
    ),
    options=LEVELS,
    width=22,
)
LIMIT = figure(
    "drift_limit",
    ("Drift limit", "Distorsión límite"),
    ("Either way.", "En ambos sentidos."),
    DRIFT,
    width=11,
)
MEDIAN = figure(
    "median_drift",
    ("Median peak drift", "Mediana de la distorsión máxima"),
    ("The geometric mean, over the histories that stood.", "La media geométrica de las historias en pie."),
    "0.00000",
)
DISPERSION = figure(
    "dispersion",
    ("Dispersion", "Dispersión"),
    ("Of the peaks' logarithms.", "Del logaritmo de los máximos."),
    "0.000",
    width=11,
)
DISPERSION_USED = figure(
    "dispersion_used",
    ("Dispersion used", "Dispersión usada"),
    (
        "No less than the least dispersion, where that applies.",
        "No menor que la dispersión mínima, si esta aplica.",
    ),
    "0.000",
    width=11,
)
BETA = beta(
    "beta",
    ("β of the peaks", "β de los máximos"),
    ("Of passing the limit during the earthquake.", "De rebasar el límite durante el sismo."),
)
INSTANT_BETA = beta(
    "instant_beta",
    ("β at an instant", "β en un instante"),
    (
        "As published, from the whole signed histories. It gives no verdict.",
        "Como se publicó, de las historias completas con signo. No decide el cumplimiento.",
    ),
)
ENDS = (
    beta(
        "beta_low",
        ("β, lower end", "β, límite inferior"),
        ("Of its 90 % interval.", "De su intervalo del 90 %."),
    ),
    beta(
        "beta_high",
        ("β, upper end", "β, límite superior"),
        ("Of its 90 % interval.", "De su intervalo del 90 %."),
    ),
)


def chance(prefix: str, en: str, es: str) -> tuple[Number, Number]:
    return (
        figure(
            f"{prefix}pf",
            (f"Pf{en}", f"Pf{es}"),
            ("Empty beyond the data.", "Vacía fuera de los datos."),
            CHANCE,
            width=11,
        ),
        figure(
            f"{prefix}log_pf",
            (f"log₁₀ Pf{en}", f"log₁₀ Pf{es}"),
            (
                "By the fitted distribution, however far it is carried.",
                "Según la distribución ajustada, por mucho que se extrapole.",
            ),
            "General",
            width=11,
        ),
    )


CHANCES, INSTANT_CHANCES = chance("", "", ""), chance("instant_", " at an instant", " en un instante")


def chances(found: Exceedance | None, prefix: str = "") -> dict[str, float | None]:
    if found is None:
        return {}
    return {
        f"{prefix}pf": None if found.beyond_data and not found.bounded else found.probability,
        # No fixed format suits both −0.17 and −1e40, so the digits are cut here.
        f"{prefix}log_pf": None if found.overflows else float(f"{found.log10:.5g}"),
    }


def ends(interval: tuple[float, float] | None, name: str = "beta") -> dict[str, float]:
    return {f"{name}_low": interval[0], f"{name}_high": interval[1]} if interval else {}


def place(level: LevelResult) -> dict[str, Any]:
    case = level.case
    return {
        "case": case.number,
        "frame_name": case.frame.name,
        "site": case.site.name,
        "return_period": level.objective.return_period,
    }
