"""The design points, the sensitivities, and the working that the Check sheet starts from."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from operator import attrgetter
from typing import Any, NamedTuple

from quakesheet.reliability.limit_states import Correlation, Variable
from quakesheet.reliability.limit_states.form import index_slopes
from quakesheet.studies.limit_state import LimitStateResult
from quakesheet.text import Text
from quakesheet_addin.kinds.limit_state import problem
from quakesheet_addin.kinds.limit_state.methods import six_digits
from quakesheet_addin.layout import Beside, Statement
from quakesheet_addin.layout.catalogue import Catalogue
from quakesheet_addin.layout.results import Results
from quakesheet_addin.parts.settings import SHARE

words = Catalogue(__file__)

_SCIENTIFIC, _DECIMALS = "0.000E+00", "0.0000"


class Solved(NamedTuple):
    result: LimitStateResult
    units: Sequence[str | None]


class _Marginal(NamedTuple):
    variable: Variable
    slope: float
    design_value: float | None
    normal_value: float | None


class _Pair(NamedTuple):
    """Two correlated variables, with the products of their slopes and of their sensitivities."""

    given: Correlation
    normal_coefficient: float
    slopes: float
    sensitivities: float | None


RESULTS, _MARGINAL, _PAIR = Results[Solved](), Results[_Marginal](), Results[_Pair]()
_VALUE = words.figure("design_value", "General")
_SENSITIVITY = words.figure("sensitivity", "0.000")
SUBSTITUTED = Statement(
    RESULTS.add(words.field("design_point_formula"), lambda s: _substituted(s.result)), lines=6
)
DESIGN_POINT = words.table(
    "design_point",
    (
        problem.NAME,
        problem.UNIT,
        problem.MEAN,
        _VALUE,
        words.figure("factor", "0.000"),
        _SENSITIVITY,
        words.figure("share", SHARE),
        words.figure("mean_slope", _SCIENTIFIC),
        words.figure("deviation_slope", _SCIENTIFIC, width=15),
    ),
)
ALL_POINTS = words.table(
    "design_points",
    (
        words.figure("point", "0", whole=True, width=8),
        words.figure("index", _DECIMALS),
        problem.NAME,
        _VALUE,
        _SENSITIVITY,
    ),
)
CURVATURES = words.table("curvatures", (words.figure("curvature", "0.00000", width=32),))
MARGINALS = words.table(
    "marginals",
    (
        _MARGINAL.add(replace(problem.NAME, width=9), lambda m: m.variable.name),
        _MARGINAL.add(replace(problem.DISTRIBUTION, width=13), lambda m: m.variable.distribution),
        *(
            _MARGINAL.add(replace(problem.VARIABLES.column(name), width=10.5), attrgetter(f"variable.{name}"))
            for name in ("mean", "deviation", "lower", "upper")
        ),
        _MARGINAL.add(words.figure("shape", "0.000", width=8), lambda m: m.variable.shape),
        _MARGINAL.add(words.figure("slope", _SCIENTIFIC, width=11), lambda m: m.slope),
        _MARGINAL.add(replace(_VALUE, format="0.00000E+00"), lambda m: m.design_value),
        _MARGINAL.add(words.figure("normal_value", _DECIMALS, width=11), lambda m: m.normal_value),
    ),
)
_PRODUCT = words.text("product_help")
PAIRS = words.table(
    "correlated_pairs",
    (
        _PAIR.add(replace(problem.FIRST, width=9), lambda p: p.given.first),
        _PAIR.add(replace(problem.SECOND, width=9), lambda p: p.given.second),
        _PAIR.add(replace(problem.COEFFICIENT, width=11), lambda p: p.given.coefficient),
        _PAIR.add(words.figure("normal_coefficient", _DECIMALS, width=8), lambda p: p.normal_coefficient),
        _PAIR.add(words.figure("slopes", _SCIENTIFIC, width=11, help=_PRODUCT), lambda p: p.slopes),
        _PAIR.add(
            words.figure("sensitivities", _DECIMALS, width=10, help=_PRODUCT), lambda p: p.sensitivities
        ),
    ),
)
RESULTS.columns(DESIGN_POINT, lambda s: _nearest_point(s))
RESULTS.columns(ALL_POINTS, lambda s: zip(*_all_points(s.result), strict=True))
RESULTS.columns(CURVATURES, lambda s: [(s.result.form.point.curvatures or ()) if s.result.form else ()])
RESULTS.table(MARGINALS, lambda s: _MARGINAL.rows(_marginals(s.result)))
RESULTS.table(PAIRS, lambda s: _PAIR.rows(_pairs(s.result)))
SHEET = words.sheet("design_point_sheet", "result", (SUBSTITUTED, DESIGN_POINT))
DETAIL_SHEETS = (
    words.sheet("surface_sheet", "result", (Beside((ALL_POINTS, CURVATURES)),)),
    words.sheet("working_sheet", "result", (Beside((MARGINALS, PAIRS)),)),
)


def _substituted(result: LimitStateResult) -> Text | None:
    formula, form = result.state.formula, result.form
    return Text(formula.written("en", form.values), formula.written("es", form.values)) if form else None


def _nearest_point(solved: Solved) -> Sequence[Iterable[Any]]:
    state, form = solved.result.state, solved.result.form
    if form is None:
        return ()
    means = [variable.mean for variable in state.variables]
    return (
        state.formula.names,
        solved.units,
        map(six_digits, means),
        map(six_digits, form.values),
        [value / mean if mean else None for value, mean in zip(form.values, means, strict=True)],
        form.sensitivities,
        [alpha**2 for alpha in form.sensitivities],
        index_slopes(state, form, "mean"),
        index_slopes(state, form, "deviation"),
    )


def _all_points(result: LimitStateResult) -> Iterator[tuple[int, float, str, float, float]]:
    for number, point in enumerate(result.design_points if result.form else (), 1):
        for name, value, alpha in zip(
            result.state.formula.names, point.values, point.sensitivities, strict=True
        ):
            yield number, point.index, name, six_digits(value), alpha


def _marginals(result: LimitStateResult) -> Iterator[_Marginal]:
    form = result.form
    for at, variable in enumerate(result.state.variables):
        at_point = (form.values[at], form.normal_values[at]) if form else (None, None)
        yield _Marginal(variable, result.cornell.slopes[at], *at_point)


def _pairs(result: LimitStateResult) -> Iterator[_Pair]:
    state, form, slopes = result.state, result.form, result.cornell.slopes
    names = [name.casefold() for name in state.formula.names]
    for pair in state.correlations:
        i, j = names.index(pair.first.casefold()), names.index(pair.second.casefold())
        sensitivities = form.sensitivities[i] * form.sensitivities[j] if form else None
        yield _Pair(pair, state.normal_correlation[i, j], slopes[i] * slopes[j], sensitivities)
