"""The reliability of a limit state typed as text. A cell cannot show a warning, so a doubtful case is refused."""

import re
from collections.abc import Callable, Sequence, Sized
from dataclasses import replace
from typing import Any

import numpy as np

from quakesheet.errors import InputError, Problem
from quakesheet.reliability.checks import NOT_NEGATIVE, Rule, refusal
from quakesheet.reliability.limit_states import Correlation, LimitState, Variable
from quakesheet.reliability.limit_states.cornell import cornell
from quakesheet.reliability.limit_states.form import Form, forms
from quakesheet.reliability.limit_states.search import search
from quakesheet.reliability.limit_states.variables import DISTRIBUTIONS, Distribution
from quakesheet.text import Text
from quakesheet.textfile import fold
from quakesheet.units import Array
from quakesheet_addin.functions import cells
from quakesheet_addin.functions.declaration import Argument, Group, series
from quakesheet_addin.layout.catalogue import Catalogue

words = Catalogue(__file__)

GROUP = Group(words.text("limit_states"))

_ANY = Rule(np.isfinite, words.text("number"))
_COEFFICIENT = Rule(lambda x: abs(x) <= 1, words.text("number_from_1_to_1"))
_LAWS = {fold(word): law for law, text in DISTRIBUTIONS.items() for word in (law, text.en, text.es)}
_ARGUMENT_OF = {"name": "names", "distribution": "distributions", "mean": "means", "deviation": "deviations"}
_OTHERS_SHARE, _UNDEFINED_SHARE = 0.1, 0.01
_SAMPLES, _FEWEST_COUNTED = 100_000, 10


def _text(given: Any, name: str) -> str:
    if isinstance(cell := cells.one_cell(given, name), str):
        return cell
    raise cells.unwanted(cell, name, words.text("g_as_text"))


def _words(given: Any, name: str) -> list[str]:
    found = cells.line(given, name) or [None]
    for row, cell in enumerate(found):
        if cells.is_blank(cell) or not isinstance(cell, str):
            raise cells.unwanted(cell, name, words.text("text"), row if len(found) > 1 else None)
    return [word.strip() for word in (re.split("[,;]", found[0]) if len(found) == 1 else found)]


def _laws(given: Any, name: str) -> list[Distribution]:
    wording, known = _words(given, name), ", ".join(DISTRIBUTIONS)
    for word in wording:
        if fold(word) not in _LAWS:
            raise cells.unwanted(word, name, words.text("one_of_known", known=known))
    # A range with only its first cell filled is an unfinished list.
    if len(wording) == 1 and sum(map(len, cells.rows_of(given))) > 1:
        raise cells.unwanted(None, name, words.text("distribution"), 1)
    return [_LAWS[fold(word)] for word in wording]


def _bounds(given: Any, name: str) -> list[float | None]:
    found = enumerate(cells.line(given, name))
    return [None if cells.is_blank(cell) else cells.number(cell, name, _ANY, row) for row, cell in found]


def _matrix(given: Any, name: str) -> list[list[float | None]]:
    return [
        [None if cells.is_blank(cell) else cells.number(cell, name, _COEFFICIENT) for cell in row]
        for row in cells.rows_of(given)
    ]


_MEANS = series("means", _ANY, words.text("means"))
_ARGUMENTS = (
    Argument(*words.labelled("limit_state"), _text),
    Argument(*words.labelled("names"), _words),
    Argument(
        "distributions",
        Text(
            f"Likewise their distributions, or one for all: {', '.join(DISTRIBUTIONS)}.",
            "De igual modo sus distribuciones, o una para todas: "
            f"{', '.join(text.es for text in DISTRIBUTIONS.values())}.",
        ),
        _laws,
    ),
    _MEANS,
    series("deviations", NOT_NEGATIVE, words.text("arguments.deviations")),
    Argument(*words.labelled("correlations"), _matrix).or_else(()),
    Argument(*words.labelled("lower"), _bounds).or_else(()),
    Argument(*words.labelled("upper"), _bounds).or_else(()),
)


def _state(
    g: str,
    names: Sequence[str],
    laws: Sequence[Distribution],
    means: Array,
    deviations: Array,
    matrix: Sequence[Sequence[float | None]],
    *bounds: Sequence[float | None],
) -> LimitState:
    count = len(means)
    laws = [*laws] * count if len(laws) == 1 else laws
    lower, upper = ([*each, *[None] * (count - len(each))] for each in bounds)
    lists: dict[str, Sized] = {
        "names": names,
        "distributions": laws,
        "deviations": deviations,
        "lower": lower,
        "upper": upper,
    }
    for name, values in lists.items():
        if len(values) != count:
            raise refusal(*words.pair("its_length", count=len(values), other_count=count), name)
    pairs = _pairs(names, matrix)
    variables: list[Variable] = []
    try:
        for entries in zip(names, laws, means.tolist(), deviations.tolist(), lower, upper, strict=True):
            variables.append(Variable(*entries))
        return LimitState(g, variables, pairs)
    except InputError as error:
        raise _in_arguments(error.problems[0], len(variables) if len(variables) < count else None) from None


def _in_arguments(problem: Problem, row: int | None) -> InputError:
    name = (
        _ARGUMENT_OF.get(problem.column or "", problem.column)
        if problem.field == "variables"
        else problem.field
    )
    return refusal(problem.text.en, problem.text.es, name or "", row)


def _pairs(names: Sequence[str], matrix: Sequence[Sequence[float | None]]) -> list[Correlation]:
    if not matrix:
        return []
    count = len(names)
    square = len(matrix) == count and all(len(row) == count for row in matrix)
    given = {
        (i, j): {matrix[i][j], matrix[j][i], 1.0 if i == j else None} - {None}
        for i in range(count if square else 0)
        for j in range(i, count)
    }
    if not square or any(len(values) > 1 for values in given.values()):
        raise refusal(*words.pair("give_symmetric_matrix_of_cells", count=count), "correlations")
    return [
        Correlation(names[i], names[j], value)
        for (i, j), values in given.items()
        for value in values
        if value and i < j
    ]


def _declare(
    name: str, text: Text, *, for_each: bool = False
) -> Callable[[Callable[[LimitState], Any]], Any]:
    """With `for_each` the answer has a value for each variable, and lies as the means do."""
    arguments = [replace(each, each=for_each) if each is _MEANS else each for each in _ARGUMENTS]
    register = GROUP.declare(
        name, text, *arguments, example=("R-S", "R, S", "lognormal, gumbel", [30, 14], [3, 2.8])
    )
    return lambda compute: register(lambda *values: compute(_state(*values)))


def _doubtful(text: Text) -> InputError:
    return refusal(
        f"{text.en}; use QS_LIMIT_STATE_PROBABILITY.",
        f"{text.es}; use QS_LIMIT_STATE_PROBABILITY.",
        "limit_state",
    )


def _only_design_point(state: LimitState) -> Form:
    found = search(state)
    if not found.converged:
        raise _doubtful(words.text("search_for_design_point_did_not"))
    if sum(found.shares) - 1 > _OTHERS_SHARE:
        raise _doubtful(words.text("there_are_several_design_points"))
    if any(np.linalg.norm(u) < found.points[0].distance for u in found.undefined):
        raise _undefined()
    return forms(state, found)[0]


def _undefined() -> InputError:
    return refusal(*words.pair("g_has_no_value_for_some"), "limit_state")


@_declare("QS_CORNELL_BETA", words.text("cornell_beta.help"))
def cornell_beta(state: LimitState) -> float:
    if (index := cornell(state).index) is None:
        raise _doubtful(words.text("g_has_no_slope_at_means"))
    return index


@_declare("QS_FORM_BETA", words.text("form_beta.help"))
def form_beta(state: LimitState) -> float:
    return _only_design_point(state).index


@_declare("QS_SORM_BETA", words.text("sorm_beta.help"))
def sorm_beta(state: LimitState) -> float:
    if (index := _only_design_point(state).second_order_index) is None:
        raise _doubtful(words.text("surface_has_corner"))
    return index


@_declare("QS_DESIGN_POINT", words.text("design_point.help"), for_each=True)
def design_point(state: LimitState) -> Sequence[float]:
    return _only_design_point(state).values


@_declare("QS_FORM_SENSITIVITIES", words.text("form_sensitivities.help"), for_each=True)
def form_sensitivities(state: LimitState) -> Sequence[float]:
    return _only_design_point(state).sensitivities


@_declare("QS_LIMIT_STATE_PROBABILITY", words.text("limit_state_probability.help"))
def limit_state_probability(state: LimitState) -> tuple[float, float]:
    # The studies load the solvers, which no other function needs.
    from quakesheet.studies.limit_state import LimitStateInputs, assess_limit_state

    result = assess_limit_state(LimitStateInputs(state, _SAMPLES, _SAMPLES))
    answer = result.monte_carlo if result.search_is_incomplete else result.answer
    if result.search_is_incomplete and result.monte_carlo.tally.count < _FEWEST_COUNTED:
        raise refusal(*words.pair("g_fails_in_more_ways"), "limit_state")
    if answer is None or not answer.is_usable:
        raise refusal(*words.pair("g_had_same_sign_in_every"), "limit_state")
    if answer.undefined > _UNDEFINED_SHARE * answer.probability:
        raise _undefined()
    return answer.probability, answer.error
