"""Maximum-likelihood fits of a lognormal to counts of collapses and to values with lower bounds."""

from collections.abc import Callable, Sequence

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import erfcx, log_ndtr

from quakesheet.errors import AnalysisError
from quakesheet.reliability.checks import COUNT, POSITIVE, column, refusal, same_length
from quakesheet.reliability.lognormal import Lognormal
from quakesheet.text import Text
from quakesheet.units import Array

# A log-likelihood with its gradient and Hessian.
Likelihood = tuple[float, Array, Array]

LARGEST_LOG = 700.0


def fit_fragility(intensities: ArrayLike, analyses: ArrayLike, collapses: ArrayLike) -> Lognormal:
    """The fragility that makes the counts of collapses most likely, each count being binomial.

    `analyses` may be one number for all intensities. Counts that fix no finite median and positive
    dispersion are refused.
    """
    levels = column(intensities, "intensities", POSITIVE, least=2)
    runs = column(analyses, "analyses", COUNT)
    fell = column(collapses, "collapses", COUNT)
    if runs.size == 1:
        runs = np.full(levels.size, runs[0])
    same_length(intensities=levels, analyses=runs, collapses=fell)
    logs = np.log(levels)
    _check_counts(logs, runs, fell)

    centre = np.average(logs, weights=runs)
    scale = np.sqrt(np.average((logs - centre) ** 2, weights=runs))
    terms = np.column_stack([np.ones_like(logs), (logs - centre) / scale])
    signed, weights = np.vstack([terms, -terms]), np.concatenate([fell, runs - fell]) / runs.sum()
    offset, slope = _maximise(lambda at: _probit(at, signed, weights))
    if slope <= 0 or abs(centre * slope - scale * offset) > LARGEST_LOG * slope:
        raise _no_trend()
    return Lognormal(np.exp(centre - scale * offset / slope), scale / slope)


def fit_censored(values: ArrayLike, censored: Sequence[bool]) -> Lognormal:
    """The lognormal of values of which some, marked in `censored`, are only lower bounds.

    This is the maximum-likelihood fit with its dispersion multiplied by √(n/(n − 1)), so that it
    meets `Lognormal.fit` when no value is censored.
    """
    given = column(values, "values", POSITIVE)
    marks = column(censored, "censored", COUNT)
    same_length(values=given, censored=marks)
    exact, bounds = given[marks == 0], given[marks != 0]
    if not exact.size:
        raise refusal(
            "every value is only a lower bound, which fixes no median; analyse higher intensities.",
            "todos los valores son solo cotas inferiores y no definen una mediana; "
            "analice intensidades mayores.",
            "values",
        )
    if not bounds.size or np.log(given.max() / exact.min()) < 1e-9:
        return Lognormal.fit(exact)

    # Bounds far below the values say nothing, so they must not set the scale.
    centre, scale = np.log(exact).mean(), np.log(given.max() / exact.min())
    seen, unseen = (
        np.column_stack([np.ones_like(part), (np.log(part) - centre) / scale]) for part in (exact, bounds)
    )

    def likelihood(at: Array) -> Likelihood:
        value, gradient, hessian = _probit(at, -unseen, np.ones(bounds.size))
        if at[1] <= 0:
            return -np.inf, gradient, hessian
        scores = seen @ at
        return (
            value + exact.size * np.log(at[1]) - scores @ scores / 2,
            gradient + np.array([0, exact.size / at[1]]) - scores @ seen,
            hessian - np.diag([0, exact.size / at[1] ** 2]) - seen.T @ seen,
        )

    offset, slope = _maximise(likelihood)
    small_sample = np.sqrt(given.size / (given.size - 1))
    return Lognormal(np.exp(centre - scale * offset / slope), small_sample * scale / slope)


def _check_counts(logs: Array, runs: Array, fell: Array) -> None:
    if (fell > runs).any():
        row = int(np.argmax(fell > runs))
        raise refusal(
            f"{fell[row]:g} collapses in {runs[row]:g} analyses; check the order of the columns.",
            f"hay {fell[row]:g} colapsos en {runs[row]:g} análisis; revise el orden de las columnas.",
            "collapses",
            row,
        )
    with_collapses, with_survivors = logs[fell > 0], logs[fell < runs]
    if not with_collapses.size:
        raise refusal(
            "no analysis collapsed, so no fragility can be fitted; add higher intensities.",
            "ningún análisis colapsó y no se puede ajustar la fragilidad; agregue intensidades mayores.",
            "collapses",
        )
    if not with_survivors.size:
        raise refusal(
            "every analysis collapsed, so no fragility can be fitted; add lower intensities.",
            "todos los análisis colapsaron y no se puede ajustar la fragilidad; "
            "agregue intensidades menores.",
            "collapses",
        )
    if with_survivors.max() <= with_collapses.min():
        raise refusal(
            "the counts jump from no collapse to all, which does not fix the dispersion; "
            "add intensities at which only some analyses collapse.",
            "se pasa de ningún colapso a todos, lo que no define la dispersión; "
            "agregue intensidades en las que solo colapsen algunos análisis.",
            "collapses",
        )
    # The best slope has the sign of this difference.
    if np.average(logs, weights=fell) - np.average(logs, weights=runs - fell) < 1e-9:
        raise _no_trend()


def _no_trend() -> Exception:
    return refusal(
        "the share of collapses does not grow with intensity; check the columns or add higher intensities.",
        "la proporción de colapsos no crece con la intensidad; "
        "revise las columnas o agregue intensidades mayores.",
        "collapses",
    )


def _probit(at: Array, terms: Array, weights: Array) -> Likelihood:
    """Σ weight × ln Φ(terms · at)."""
    scores = terms @ at
    mills = np.sqrt(2 / np.pi) / erfcx(-scores / np.sqrt(2))
    curvature = weights * mills * (scores + mills)
    return weights @ log_ndtr(scores), (weights * mills) @ terms, -(terms.T * curvature) @ terms


def _maximise(likelihood: Callable[[Array], Likelihood]) -> Array:
    """Newton's method on (offset, slope), in which both likelihoods are concave: the maximum is unique."""
    at = np.array([0.0, 1.0])
    for _ in range(200):
        value, gradient, hessian = likelihood(at)
        step = np.linalg.solve(hessian, -gradient)
        if gradient @ step < 1e-13 * (1 + abs(value)):
            return at + step
        while likelihood(at + step)[0] < value:
            step /= 2
        at = at + step
    raise AnalysisError(
        Text(
            "The maximum-likelihood fit did not converge; add analyses near the median.",
            "El ajuste por máxima verosimilitud no convergió; agregue análisis cerca de la mediana.",
        )
    )
