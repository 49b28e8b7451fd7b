"""The answer, and the five methods side by side."""

from collections.abc import Iterator
from typing import Any

from scipy.special import ndtr

from quakesheet.reliability.limit_states.sampling import Estimate
from quakesheet.studies.limit_state import LimitStateResult
from quakesheet.studies.limit_state.results import METHODS
from quakesheet.studies.limit_state.wording import undefined_probability
from quakesheet.text import Text
from quakesheet_addin.layout import Choice, Field, Findings, Form, Number, Statement, Table
from quakesheet_addin.parts.settings import AMOUNT, RATE, Words, figure

INDEX, PRECISE = "0.000", "0.0000E+00"

AS_READ = Statement(
    Field(
        "limit_state_read",
        Text("g as it was read", "g tal como se leyó"),
        Text(
            "With decimal points, and commas between arguments.",
            "Con punto decimal, y comas entre argumentos.",
        ),
    ),
    lines=3,
)
PROBABILITY = figure(
    "limit_state_probability",
    ("Probability of failure", "Probabilidad de falla"),
    ("That g < 0, by the more precise sampling.", "De que g < 0, según el muestreo más preciso."),
    RATE,
)
RELIABILITY = figure(
    "limit_state_index",
    ("Reliability index β", "Índice de confiabilidad β"),
    ("−Φ⁻¹ of that probability.", "−Φ⁻¹ de esa probabilidad."),
    INDEX,
)
_BOUND = ("Of the probability's 90 % interval.", "Del intervalo del 90 % de la probabilidad.")
TABLE = Table(
    "methods",
    Text("The methods side by side", "Comparación de los métodos"),
    Text(
        "The intervals cover the error of sampling alone, not that of g or of the distributions.",
        "Los intervalos solo cubren el error de muestreo, no el de g ni el de las distribuciones.",
    ),
    (
        Choice(
            "method", Text("Method", "Método"), Text("How β was found.", "Cómo se obtuvo β."), options=METHODS
        ),
        figure("probability", ("Probability", "Probabilidad"), ("That g < 0.", "De que g < 0."), RATE),
        figure("index", ("β", "β"), ("The reliability index.", "El índice de confiabilidad."), INDEX),
        figure("low", ("90 % from", "90 % desde"), _BOUND, RATE),
        figure("high", ("90 % to", "90 % hasta"), _BOUND, RATE),
        Field("remark", Text("Remark", "Observación"), Text("What it rests on.", "En qué se basa.")),
    ),
    rows=len(METHODS),
    grows=False,
)


def _figure(name: str, label: Words, help: Words, format: str) -> Number:
    return figure(name, label, help, format, whole=format == AMOUNT)


_NO_INDEX = ("Empty if the search did not converge.", "Vacío si la búsqueda no convergió.")
_ERROR = ("Of the probability.", "De la probabilidad.")
APPROXIMATIONS = Form(
    Text("Cornell, FORM and SORM", "Cornell, FORM y SORM"),
    (
        _figure(
            "margin_mean",
            ("g at the means", "g en las medias"),
            ("Its mean, to first order.", "Su media, a primer orden."),
            "General",
        ),
        _figure(
            "margin_deviation",
            ("Deviation of g", "Desviación de g"),
            ("To first order.", "A primer orden."),
            "General",
        ),
        _figure(
            "cornell_index",
            ("Cornell's β", "β de Cornell"),
            ("The first over the second.", "El cociente de las dos anteriores."),
            "0.0000",
        ),
        _figure(
            "margin_median",
            ("g at the medians", "g en las medianas"),
            ("Its sign is that of FORM's β.", "Su signo es el de la β de FORM."),
            "General",
        ),
        _figure("form_index", ("FORM's β", "β de FORM"), _NO_INDEX, "0.0000"),
        _figure(
            "form_probability", ("FORM's probability", "Probabilidad de FORM"), ("Φ(−β).", "Φ(−β)."), PRECISE
        ),
        _figure(
            "sorm_index",
            ("SORM's β", "β de SORM"),
            ("Empty also at a corner.", "Vacío también en una esquina."),
            "0.0000",
        ),
        _figure(
            "sorm_probability",
            ("SORM's probability", "Probabilidad de SORM"),
            ("By Breitung's formula.", "Con la fórmula de Breitung."),
            PRECISE,
        ),
    ),
)
SAMPLING = Form(
    Text("Sampling", "Muestreo"),
    (
        _figure(
            "monte_carlo_failures",
            ("Monte Carlo: failures", "Monte Carlo: fallas"),
            ("Samples with g negative or undefined.", "Muestras con g negativa o sin valor."),
            AMOUNT,
        ),
        _figure(
            "monte_carlo_probability",
            ("Monte Carlo: probability", "Monte Carlo: probabilidad"),
            ("Failures over samples.", "Fallas entre muestras."),
            PRECISE,
        ),
        _figure(
            "monte_carlo_error", ("Monte Carlo: standard error", "Monte Carlo: error estándar"), _ERROR, RATE
        ),
        _figure(
            "importance_weights",
            ("Importance: sum of weights", "Importancia: suma de pesos"),
            (
                "Of the samples that fail; or of those that stand, if the medians fail.",
                "De las muestras que fallan; o de las que no, si las medianas fallan.",
            ),
            PRECISE,
        ),
        _figure(
            "importance_squares",
            ("Importance: sum of their squares", "Importancia: suma de sus cuadrados"),
            ("Of the same weights.", "De los mismos pesos."),
            PRECISE,
        ),
        _figure(
            "importance_probability",
            ("Importance: probability", "Importancia: probabilidad"),
            ("Empty if the search found no failure.", "Vacía si la búsqueda no halló fallas."),
            PRECISE,
        ),
        _figure(
            "importance_error", ("Importance: standard error", "Importancia: error estándar"), _ERROR, RATE
        ),
        _figure(
            "undefined_probability",
            ("Probability that g has no value", "Probabilidad de que g no tenga valor"),
            ("Counted as failure.", "Se cuenta como falla."),
            RATE,
        ),
    ),
)


def methods_of(result: LimitStateResult) -> Findings:
    state, answer, plain, weighted = result.state, result.answer, result.monte_carlo, result.importance
    form_index = result.form.index if result.form else None
    values: dict[str, Any] = {
        "verdict": result.verdict,
        "limit_state_read": Text(state.formula.written("en"), state.formula.written("es")),
        "margin_mean": six_digits(result.cornell.mean),
        "margin_deviation": six_digits(result.cornell.deviation),
        "margin_median": six_digits(state.at_medians),
        "cornell_index": result.cornell.index,
        "form_index": form_index,
        "form_probability": _probability(form_index),
        "sorm_index": result.sorm_index,
        "sorm_probability": _probability(result.sorm_index),
        "monte_carlo_failures": round(plain.probability * plain.tally.samples),
        "monte_carlo_probability": plain.probability,
        "monte_carlo_error": plain.error if plain.is_usable else None,
        "undefined_probability": undefined_probability(result),
    }
    if weighted:
        values |= {
            "importance_weights": weighted.tally.weights,
            "importance_squares": weighted.tally.squares,
            "importance_probability": weighted.probability,
            "importance_error": weighted.error,
        }
    if answer:
        for field, value, (low, high) in (
            (PROBABILITY, answer.probability, answer.interval),
            (RELIABILITY, answer.index, answer.index_interval),
        ):
            values |= {field.name: value, f"{field.name}_low": low, f"{field.name}_high": high}
    return Findings(values, {TABLE.name: list(_rows(result))})


def six_digits(value: float) -> float:
    """For a figure in the user's own units, whose size no number format could foresee."""
    return float(f"{value:.6g}")


def _probability(index: float | None) -> float | None:
    return None if index is None else float(ndtr(-index))


def _rows(result: LimitStateResult) -> Iterator[dict[str, Any]]:
    lost = Text("The search did not converge", "La búsqueda no convergió")
    if result.search.converged:
        lost = Text("The search missed a nearer failure", "La búsqueda omitió una falla más cercana")
    bent = Text("Does not apply to this surface", "No aplica a esta superficie") if result.form else lost
    for method, index, basis, otherwise in (
        (
            "cornell",
            result.cornell.index,
            Text("Means and deviations only", "Solo medias y desviaciones"),
            Text("g has no slope at the means", "g no tiene pendiente en las medias"),
        ),
        (
            "form",
            result.form.index if result.form else None,
            Text("A plane at the nearest design point", "Un plano en el punto de diseño más cercano"),
            lost,
        ),
        (
            "sorm",
            result.sorm_index,
            Text("With the curvatures there", "Con las curvaturas en ese punto"),
            bent,
        ),
    ):
        remark = otherwise if index is None else basis
        yield {"method": method, "index": index, "probability": _probability(index), "remark": remark}
    yield {"method": "monte_carlo"} | _sampled(result.monte_carlo)
    nothing = Text("No failure within its reach", "Ninguna falla a su alcance")
    nothing = (
        Text("No safe point within its reach", "Ningún punto seguro a su alcance")
        if result.search.side < 0
        else nothing
    )
    yield {"method": "importance"} | (
        _sampled(result.importance) if result.importance else {"remark": nothing}
    )


def _sampled(estimate: Estimate) -> dict[str, Any]:
    samples, (low, high) = estimate.tally.samples, estimate.interval
    failures = round(estimate.probability * samples)
    remark = Text(f"{failures:,} of {samples:,} failed", f"Fallaron {failures:,} de {samples:,}")
    if estimate.weighted:
        remark = Text(f"{samples:,} samples", f"{samples:,} muestras")
    if not estimate.is_usable:
        return {"low": low, "high": high, "remark": remark}
    error = f"; error {100 * estimate.error / estimate.probability:.1f} %"
    remark = Text(remark.en + error, remark.es + error)
    return {
        "probability": estimate.probability,
        "index": estimate.index,
        "low": low,
        "high": high,
        "remark": remark,
    }
