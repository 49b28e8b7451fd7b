"""The design points, the sensitivities, and the working that the Check sheet starts from."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any

from quakesheet.reliability.limit_states.form import index_slopes
from quakesheet.studies.limit_state import LimitStateResult
from quakesheet.text import Text
from quakesheet_addin.kinds.limit_state import problem
from quakesheet_addin.kinds.limit_state.methods import six_digits
from quakesheet_addin.layout import Beside, Findings, Number, Statement
from quakesheet_addin.layout.catalogue import Catalogue
from quakesheet_addin.layout.fields import figure
from quakesheet_addin.parts.settings import SHARE

words = Catalogue(__file__)

_SCIENTIFIC, _DECIMALS = "0.000E+00", "0.0000"


def _column(name: str, label: Text, help: Text, format: str = "General", **more: Any) -> Number:
    return figure(name, label, help, format, **more)


_VALUE = _column(*words.entry("design_value"))
_SENSITIVITY = _column(*words.entry("sensitivity"), "0.000")
SUBSTITUTED = Statement(words.field("design_point_formula"), lines=6)
DESIGN_POINT = words.table(
    "design_point",
    (
        problem.NAME,
        problem.UNIT,
        problem.MEAN,
        _VALUE,
        _column(*words.entry("factor"), "0.000"),
        _SENSITIVITY,
        _column(*words.entry("share"), SHARE),
        _column(*words.entry("mean_slope"), _SCIENTIFIC),
        _column(*words.entry("deviation_slope"), _SCIENTIFIC, width=15),
    ),
)
ALL_POINTS = words.table(
    "design_points",
    (
        _column(*words.entry("point"), "0", whole=True, width=8),
        _column(*words.entry("index"), _DECIMALS),
        problem.NAME,
        _VALUE,
        _SENSITIVITY,
    ),
)
CURVATURES = words.table("curvatures", (_column(*words.entry("curvature"), "0.00000", width=32),))
MARGINALS = words.table(
    "marginals",
    (
        replace(problem.NAME, width=9),
        replace(problem.DISTRIBUTION, width=13),
        *(
            replace(problem.VARIABLES.column(name), width=10.5)
            for name in ("mean", "deviation", "lower", "upper")
        ),
        _column(*words.entry("shape"), "0.000", width=8),
        _column(*words.entry("slope"), _SCIENTIFIC, width=11),
        replace(_VALUE, format="0.00000E+00"),
        _column(*words.entry("normal_value"), _DECIMALS, width=11),
    ),
)
_PRODUCT = words.text("product")
PAIRS = words.table(
    "correlated_pairs",
    (
        replace(problem.FIRST, width=9),
        replace(problem.SECOND, width=9),
        replace(problem.COEFFICIENT, width=11),
        _column(*words.entry("normal_coefficient"), _DECIMALS, width=8),
        _column(*words.labelled("slopes"), _PRODUCT, _SCIENTIFIC, width=11),
        _column(*words.labelled("sensitivities"), _PRODUCT, _DECIMALS, width=10),
    ),
)
SHEETS = (
    words.sheet("design_point_sheet", "result", (SUBSTITUTED, DESIGN_POINT)),
    words.sheet("surface_sheet", "result", (Beside((ALL_POINTS, CURVATURES)),)),
    words.sheet("working_sheet", "result", (Beside((MARGINALS, PAIRS)),)),
)


def design_point_of(result: LimitStateResult, units: Sequence[str | None]) -> Findings:
    state, form = result.state, result.form
    marginals = [
        vars(variable)
        | {
            "shape": variable.shape,
            "slope": slope,
            "design_value": form and form.values[at],
            "normal_value": form and form.normal_values[at],
        }
        for at, (variable, slope) in enumerate(zip(state.variables, result.cornell.slopes, strict=True))
    ]
    found = Findings(tables={MARGINALS.name: marginals, PAIRS.name: list(_pairs(result))})
    if form is None:
        return found
    means = [variable.mean for variable in state.variables]
    nearest = DESIGN_POINT.from_columns(
        state.formula.names,
        units,
        map(six_digits, means),
        map(six_digits, form.values),
        [value / mean if mean else None for value, mean in zip(form.values, means, strict=True)],
        form.sensitivities,
        [alpha**2 for alpha in form.sensitivities],
        index_slopes(state, form, "mean"),
        index_slopes(state, form, "deviation"),
    )
    every = [
        {"point": number, "index": point.index, "name": name, "design_value": value, "sensitivity": alpha}
        for number, point in enumerate(result.design_points, 1)
        for name, value, alpha in zip(
            state.formula.names, map(six_digits, point.values), point.sensitivities, strict=True
        )
    ]
    substituted = Text(state.formula.written("en", form.values), state.formula.written("es", form.values))
    curvatures = CURVATURES.from_columns(form.point.curvatures or ())
    return found | Findings(
        {SUBSTITUTED.field.name: substituted},
        {DESIGN_POINT.name: nearest, ALL_POINTS.name: every, CURVATURES.name: curvatures},
    )


def _pairs(result: LimitStateResult) -> Iterator[dict[str, Any]]:
    state, form, slopes = result.state, result.form, result.cornell.slopes
    names = [name.casefold() for name in state.formula.names]
    for pair in state.correlations:
        i, j = names.index(pair.first.casefold()), names.index(pair.second.casefold())
        yield vars(pair) | {
            "normal_coefficient": state.normal_correlation[i, j],
            "slopes": slopes[i] * slopes[j],
            "sensitivities": form and form.sensitivities[i] * form.sensitivities[j],
        }
