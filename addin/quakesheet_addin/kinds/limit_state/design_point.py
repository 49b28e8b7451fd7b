"""The design points, the sensitivities, and the working that the Check sheet starts from."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any

from quakesheet.reliability.limit_states.form import index_slopes
from quakesheet.studies.limit_state import LimitStateResult
from quakesheet.text import Text
from quakesheet_addin.kinds.limit_state import problem
from quakesheet_addin.kinds.limit_state.methods import six_digits
from quakesheet_addin.layout import Beside, Field, Findings, Number, Sheet, Statement, Table
from quakesheet_addin.parts.settings import SHARE, Words, figure

_SCIENTIFIC, _DECIMALS = "0.000E+00", "0.0000"


def _column(name: str, label: Words, help: Words, format: str = "General", **more: Any) -> Number:
    return figure(name, label, help, format, **more)


_VALUE = _column(
    "design_value",
    ("Design value", "Valor de diseño"),
    ("Its value at the design point.", "Su valor en el punto de diseño."),
)
_SENSITIVITY = _column(
    "sensitivity",
    ("Sensitivity α", "Sensibilidad α"),
    (
        "Negative for a resistance, positive for a load. With correlations, the importance vector γ.",
        "Negativa en una resistencia, positiva en una carga. Con correlaciones, el vector de importancia γ.",
    ),
    "0.000",
)
SUBSTITUTED = Statement(
    Field(
        "design_point_formula",
        Text(
            "g with the design values: paste it in a cell after =, and it should give almost 0",
            "g con los valores de diseño: péguela en una celda tras =, y debe dar casi 0",
        ),
        Text(
            "To check the reading of g in Excel itself.", "Para comprobar la lectura de g en el propio Excel."
        ),
    ),
    lines=6,
)
DESIGN_POINT = Table(
    "design_point",
    Text("The likeliest failure", "La falla más probable"),
    Text(
        "FORM's nearest design point; empty if the search did not converge. α is negative for a resistance and "
        "positive for a load, and α² is its share of the uncertainty. The last two columns give the change of "
        "FORM's β for each unit added to the mean or to the deviation.",
        "El punto de diseño más cercano de FORM; vacío si la búsqueda no convergió. α es negativa en una "
        "resistencia y positiva en una carga, y α² es su parte de la incertidumbre. Las dos últimas columnas dan "
        "el cambio de la β de FORM por cada unidad que aumente la media o la desviación.",
    ),
    (
        problem.NAME,
        problem.UNIT,
        problem.MEAN,
        _VALUE,
        _column(
            "factor",
            ("Design value over mean", "Valor de diseño entre media"),
            ("The partial factor on the mean.", "El factor parcial sobre la media."),
            "0.000",
        ),
        _SENSITIVITY,
        _column(
            "share", ("Share α²", "Aportación α²"), ("Of the uncertainty.", "A la incertidumbre."), SHARE
        ),
        _column(
            "mean_slope",
            ("∂β/∂mean", "∂β/∂media"),
            ("With the deviation held.", "Con la desviación fija."),
            _SCIENTIFIC,
        ),
        _column(
            "deviation_slope",
            ("∂β/∂deviation", "∂β/∂desviación"),
            ("With the mean held.", "Con la media fija."),
            _SCIENTIFIC,
            width=15,
        ),
    ),
)
ALL_POINTS = Table(
    "design_points",
    Text("Every design point found", "Todos los puntos de diseño hallados"),
    Text(
        "The nearest first. Each is a way of failing, and importance sampling draws about all of them.",
        "Primero el más cercano. Cada uno es un modo de falla, y el muestreo por importancia abarca todos.",
    ),
    (
        _column("point", ("Point", "Punto"), ("Its number.", "Su número."), "0", whole=True, width=8),
        _column("index", ("β", "β"), ("FORM's, at this point.", "La de FORM, en este punto."), _DECIMALS),
        problem.NAME,
        _VALUE,
        _SENSITIVITY,
    ),
)
CURVATURES = Table(
    "curvatures",
    Text("Curvatures at the nearest", "Curvaturas en el más cercano"),
    Text("Positive away from the origin.", "Positivas si se alejan del origen."),
    (
        _column(
            "curvature",
            ("Principal curvature κ", "Curvatura principal κ"),
            ("In the standard space.", "En el espacio estándar."),
            "0.00000",
            width=32,
        ),
    ),
)
MARGINALS = Table(
    "marginals",
    Text("Variables", "Variables"),
    Text("As the methods took them.", "Tal como las tomaron los métodos."),
    (
        replace(problem.NAME, width=9),
        replace(problem.DISTRIBUTION, width=13),
        *(
            replace(problem.VARIABLES.column(name), width=10.5)
            for name in ("mean", "deviation", "lower", "upper")
        ),
        _column(
            "shape",
            ("Shape k", "Forma k"),
            ("Of a Weibull or Fréchet variable.", "De una variable Weibull o Fréchet."),
            "0.000",
            width=8,
        ),
        _column("slope", ("σ ∂g/∂x", "σ ∂g/∂x"), ("At the means.", "En las medias."), _SCIENTIFIC, width=11),
        replace(_VALUE, format="0.00000E+00"),
        _column(
            "normal_value",
            ("z at the design point", "z en el punto de diseño"),
            ("Φ⁻¹(F(x)).", "Φ⁻¹(F(x))."),
            _DECIMALS,
            width=11,
        ),
    ),
)
_PRODUCT = ("Of the two variables.", "De las dos variables.")
PAIRS = Table(
    "correlated_pairs",
    Text("Correlated pairs", "Pares correlacionados"),
    Text(
        "ρ0 is that of the normal variables behind them.", "ρ0 es la de las variables normales subyacentes."
    ),
    (
        replace(problem.FIRST, width=9),
        replace(problem.SECOND, width=9),
        replace(problem.COEFFICIENT, width=11),
        _column(
            "normal_coefficient",
            ("ρ0", "ρ0"),
            ("By Nataf's model.", "Según el modelo de Nataf."),
            _DECIMALS,
            width=8,
        ),
        _column("slopes", ("Product of σ ∂g/∂x", "Producto de σ ∂g/∂x"), _PRODUCT, _SCIENTIFIC, width=11),
        _column("sensitivities", ("Product of α", "Producto de α"), _PRODUCT, _DECIMALS, width=10),
    ),
)
SHEETS = (
    Sheet(
        Text("Design point", "Punto de diseño"),
        Text("Design point and sensitivities", "Punto de diseño y sensibilidades"),
        "result",
        (SUBSTITUTED, DESIGN_POINT),
    ),
    Sheet(
        Text("Surface", "Superficie"),
        Text("The surface g = 0", "La superficie g = 0"),
        "result",
        (Beside((ALL_POINTS, CURVATURES)),),
    ),
    Sheet(
        Text("Working", "Desarrollo"),
        Text(
            "Variables and correlations in the standard space",
            "Variables y correlaciones en el espacio estándar",
        ),
        "result",
        (Beside((MARGINALS, PAIRS)),),
    ),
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
