"""The demand and capacity factors of each limit state, and the confidence that its rate is within the allowed one."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from quakesheet.reliability import ConfidenceCheck
from quakesheet.studies import Assessment, DriftLimit
from quakesheet.studies.frame_confidence import ConfidenceOptions
from quakesheet.text import Text
from quakesheet_addin.layout import Field, Findings, Form, Note, Number, Sheet, Statement, Table
from quakesheet_addin.layout.units import GRAVITY, PER_YEAR
from quakesheet_addin.parts.analysis.rates import LIMIT_STATES
from quakesheet_addin.parts.settings import DRIFT, RATE, SHORT_OF_CERTAIN, Settings, Words, figure, number

_TITLE = Text("Confidence", "Confianza")


def _allowed(name: str, label: Words, help: Words, **more: Any) -> Number:
    return number(name, label, help, 1e-7, 0.5, PER_YEAR, **more)


def _uncertainties(state: str, en: str, es: str, help: Words) -> Iterator[Number]:
    for key, symbol in (("demand", "σDU"), ("capacity", "σCU")):
        of = Text(key, "demanda" if key == "demand" else "capacidad")
        yield number(
            f"{state}_{key}_uncertainty",
            (f"{symbol}, {en}", f"{symbol}, {es}"),
            (f"Epistemic dispersion of {of.en}.{help[0]}", f"Dispersión epistémica de la {of.es}.{help[1]}"),
            0,
            1,
        )


OPTIONS = Settings(
    ConfidenceOptions(),
    Form(
        _TITLE,
        (
            _allowed(
                "allowed_yield_rate",
                ("Allowed rate of yield", "Tasa admisible de fluencia"),
                ("Yours to set: 0.02 is once in 50 years.", "A su criterio: 0.02 es una vez en 50 años."),
            ),
            _allowed(
                "allowed_failure_rate",
                ("Allowed rate of near collapse", "Tasa admisible de colapso incipiente"),
                ("Yours to set: 0.0004 is 2 % in 50 years.", "A su criterio: 0.0004 es 2 % en 50 años."),
            ),
            *_uncertainties("yield", "yield", "fluencia", ("", "")),
            *_uncertainties(
                "failure",
                "near collapse",
                "colapso incipiente",
                (" Also for your own limits.", " También para sus límites."),
            ),
        ),
    ),
)
ALLOWED_RATE = _allowed(
    "allowed_rate",
    ("Allowed rate", "Tasa admisible"),
    (
        "For the confidence. If empty, 0.0021: 10 % in 50 years.",
        "Para la confianza. Si se deja vacía, 0.0021: 10 % en 50 años.",
    ),
    default=DriftLimit.allowed_rate,
)

_INTENSITY = figure(
    "intensity",
    ("Intensity", "Intensidad"),
    ("The one exceeded at the allowed rate.", "La que se excede con la tasa admisible."),
    "0.000",
    GRAVITY,
)
_FIGURES = {
    "confidence_intensity": _INTENSITY,
    "hazard_slope": figure(
        "r",
        ("Hazard's slope r", "Pendiente del peligro r"),
        ("Around the limit state's median intensity.", "En torno a la intensidad mediana del estado límite."),
        "0.00",
    ),
    "demand_slope": figure(
        "b",
        ("Demand's slope b", "Pendiente de la demanda b"),
        ("Around the same intensity; at least 0.5.", "En torno a la misma intensidad; al menos 0.5."),
        "0.00",
    ),
    "confidence_demand": figure(
        "demand",
        ("Median demand D", "Demanda mediana D"),
        (
            "At the allowed rate's intensity. A collapse counts as the drift of collapse.",
            "Con la intensidad de la tasa admisible. Un colapso cuenta como la distorsión de colapso.",
        ),
        DRIFT,
    ),
    "confidence_demand_dispersion": figure(
        "demand_dispersion",
        ("Its dispersion σDR", "Su dispersión σDR"),
        ("Among the records, collapses included.", "Entre registros, con los colapsos."),
        "0.000",
    ),
    "capacity_factor": figure(
        "phi", ("Capacity factor φ", "Factor de capacidad φ"), ("exp(−½ (r/b) σCT²)",) * 2, "0.000"
    ),
    "demand_factor": figure(
        "gamma", ("Demand factor γ", "Factor de demanda γ"), ("exp(½ (r/b) σDT²)",) * 2, "0.000"
    ),
    "confidence_factor": figure(
        "factor",
        ("Confidence factor λ", "Factor de confianza λ"),
        ("φ C / (γ D). Above 1 is on the safe side.", "φ C / (γ D). Mayor que 1 está del lado seguro."),
        "0.00",
    ),
    "failure_confidence": figure(
        "confidence",
        (_TITLE.en, _TITLE.es),
        ("That the rate is within the allowed one.", "En que la tasa no excede la admisible."),
        SHORT_OF_CERTAIN,
    ),
}
"""The columns that near collapse also has as single results, by those results' names."""
NEAR_COLLAPSE = Form(
    Text("Near collapse", "Colapso incipiente"),
    tuple(replace(column, name=name) for name, column in _FIGURES.items()),
)
_COLUMNS = list(_FIGURES.values())
LEVELS = Table(
    "confidence_levels",
    Text("Every limit state", "Todos los estados límite"),
    Text(
        "The integrated rate leaves out the epistemic uncertainty, and needs no power law.",
        "La tasa integrada omite la incertidumbre epistémica y no requiere leyes de potencia.",
    ),
    (
        LIMIT_STATES.column("limit_state"),
        figure(
            "allowed_rate", ("Allowed rate", "Tasa admisible"), ("As typed.", "La indicada."), RATE, PER_YEAR
        ),
        figure(
            "rate", ("Integrated rate", "Tasa integrada"), ("By drift.", "Por distorsión."), RATE, PER_YEAR
        ),
        *_COLUMNS[:5],
        figure(
            "capacity", ("Median capacity C", "Capacidad mediana C"), ("A drift.", "Una distorsión."), DRIFT
        ),
        figure(
            "capacity_dispersion",
            ("Its dispersion σCR", "Su dispersión σCR"),
            ("Among the records, or as typed.", "Entre registros, o la indicada."),
            "0.000",
        ),
        *_COLUMNS[5:],
    ),
)
IN_WORDS = Statement(
    Field(
        "confidence_verdict",
        Text("Against the allowed rate", "Frente a la tasa admisible"),
        Text(
            "Near collapse in words, and what to beware of.",
            "El colapso incipiente en palabras, y sus salvedades.",
        ),
    ),
    lines=4,
)
SHEET = Sheet(
    _TITLE,
    Text("Demand and capacity factors, and confidence", "Factores de demanda y capacidad, y confianza"),
    "result",
    (
        Note(
            Text(
                "Confidence = Φ(½ (r/b) σUT + ln λ / σUT), with σUT² = σDU² + σCU². Each total variance, σDT² and "
                "σCT², is the records' plus the epistemic one. The allowed rates and the uncertainties are on the "
                "sheet Analysis. Hazard and demand are taken as power laws, which is rough near collapse.",
                "Confianza = Φ(½ (r/b) σUT + ln λ / σUT), con σUT² = σDU² + σCU². Cada varianza total, σDT² y σCT², "
                "es la de los registros más la epistémica. Las tasas admisibles y las incertidumbres están en la "
                "hoja Análisis. El peligro y la demanda se toman como leyes de potencia, lo que es burdo cerca del "
                "colapso.",
            )
        ),
        IN_WORDS,
        NEAR_COLLAPSE,
        LEVELS,
    ),
    widths=(19, *[10.5] * 13),
)


def confidence_of(study: Assessment) -> Findings:
    rows = [
        {"limit_state": state.name, "rate": state.by_drift.value, **(_figures(check) if check else {})}
        for state, check in zip(study.result.limit_states, study.confidence, strict=True)
    ]
    values = {name: rows[1].get(column.name) for name, column in _FIGURES.items()}
    return Findings(values | {IN_WORDS.field.name: study.confidence_verdict}, {LEVELS.name: rows})


def _figures(check: ConfidenceCheck) -> dict[str, float]:
    plain = ("allowed_rate", "intensity", "r", "b", "phi", "gamma", "factor", "confidence")
    return {name: getattr(check, name) for name in plain} | {
        "demand": check.demand.median,
        "demand_dispersion": check.demand.dispersion,
        "capacity": check.capacity.median,
        "capacity_dispersion": check.capacity.dispersion,
    }
