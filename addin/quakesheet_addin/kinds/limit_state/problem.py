"""The inputs: g, its variables, their correlations, and the sampling."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from quakesheet.errors import InputError
from quakesheet.reliability.limit_states import Correlation, LimitState, Variable
from quakesheet.reliability.limit_states.model import MOST_VARIABLES
from quakesheet.reliability.limit_states.operations import FUNCTIONS
from quakesheet.reliability.limit_states.variables import DISTRIBUTIONS, LARGEST, fault
from quakesheet.studies.limit_state import LimitStateInputs
from quakesheet.studies.limit_state.study import FEWEST_SAMPLES, MOST_SAMPLES
from quakesheet.text import Text
from quakesheet_addin.books.book import Value
from quakesheet_addin.layout import Choice, Dialect, Field, Form, Note, Number, Sheet, Table
from quakesheet_addin.layout.units import RATIO
from quakesheet_addin.parts.settings import AMOUNT, Words, number
from quakesheet_addin.trip import Inputs

_EXAMPLE = (
    ("B", "lognormal", "Error of the model of strength", "Error del modelo de resistencia", "", 1.02, 0.06),
    ("As", "normal", "Area of tension steel", "Área de acero a tensión", "cm²", 20.3, 0.02),
    ("fy", "lognormal", "Yield stress", "Esfuerzo de fluencia", "kgf/cm²", 4680, 0.1),
    ("fc", "lognormal", "Strength of the concrete", "Resistencia del concreto", "kgf/cm²", 280, 0.15),
    ("d", "normal", "Effective depth", "Peralte efectivo", "cm", 54, 0.025),
    ("bw", "constant", "Width of the beam", "Ancho de la viga", "cm", 30, None),
    ("MD", "normal", "Moment from dead load", "Momento por carga muerta", "t·m", 16, 0.1),
    (
        "ML",
        "gumbel",
        "Largest moment from live load in 50 years",
        "Momento máximo por carga viva en 50 años",
        "t·m",
        9,
        0.25,
    ),
)
_DESCRIPTIONS = {words: Text(en, es) for _, _, en, es, *_ in _EXAMPLE for words in (en, es)}


@dataclass(frozen=True)
class _TypedFormula(Field):
    """Text. Excel would take R-S for unknown names, and X1-X2 for two empty cells whose difference is 0."""

    def error_cure(self) -> Text:
        return Text(
            "g must be text that names the variables, not a formula that Excel calculates. Type it again with "
            "an apostrophe first, as in '=R-S.",
            "g debe ser un texto con los nombres de las variables, no una fórmula que Excel calcule. Escríbala "
            "de nuevo con un apóstrofo al inicio, como '=R-S.",
        )

    def parse(self, cell: Value, dialect: Dialect) -> Any:
        if not isinstance(cell, str):
            raise InputError(self.error_cure())
        return cell.strip()


@dataclass(frozen=True)
class _Description(Field):
    """The example's own words are known in both languages."""

    def parse(self, cell: Value, dialect: Dialect) -> Any:
        typed = super().parse(cell, dialect)
        return _DESCRIPTIONS.get(typed, typed)


@dataclass(frozen=True, kw_only=True)
class _Amount(Number):
    """In the user's own unit, so that no range could catch a slip."""

    def allowed(self, dialect: Dialect) -> Text:
        return (
            Text("a number", "un número") if self.low else Text("a number, 0 or more", "un número, 0 o más")
        )


def _amount(name: str, label: Words, help: Words, low: float = -LARGEST) -> Number:
    return _Amount(name, Text(*label), Text(*help), low=low, high=LARGEST, optional=True, width=11)


G = Form(
    Text("Limit-state function", "Función de estado límite"),
    (
        _TypedFormula(
            "limit_state",
            Text("g, negative at failure", "g, negativa en la falla"),
            Text(
                "Capacity less demand, written as in Excel with the names below in place of cells: R-S. The cell "
                "holds it as text, with or without a leading =. Keep the units consistent: none is converted. "
                "As in Excel, -x^2 is (-x)^2.",
                "Capacidad menos demanda, escrita como en Excel con los nombres de abajo en lugar de celdas: R-S. "
                "La celda la guarda como texto, con o sin = inicial. Use unidades congruentes: ninguna se "
                "convierte. Como en Excel, -x^2 es (-x)^2.",
            ),
            default="B*As*fy*(d-0.59*As*fy/(fc*bw))/100000-(MD+ML)",
        ),
    ),
)
_ALLOWED = Note(
    Text(
        "Allowed, in English or Spanish: + - * / ^ % = <> < > <= >= and "
        + ", ".join(function.name.en for function in FUNCTIONS)
        + ".",
        "Se admiten, en español o en inglés: + - * / ^ % = <> < > <= >= y "
        + ", ".join(function.name.es for function in FUNCTIONS)
        + ".",
    )
)
NAME = Field(
    "name",
    Text("Name", "Nombre"),
    Text(
        "As it stands in g: letters, digits and _. Capitals make no difference.",
        "Como aparece en g: letras, dígitos y _. No se distinguen las mayúsculas.",
    ),
    width=12,
)
DISTRIBUTION = Choice(
    "distribution",
    Text("Distribution", "Distribución"),
    Text(
        "Gumbel max and Fréchet are of largest values; Gumbel min and Weibull, of smallest.",
        "Gumbel máx y Fréchet son de máximos; Gumbel mín y Weibull, de mínimos.",
    ),
    options=DISTRIBUTIONS,
    width=14,
)
UNIT = Field(
    "unit",
    Text("Unit", "Unidad"),
    Text("For the reader only: nothing is converted.", "Solo para el lector: nada se convierte."),
    optional=True,
    width=10,
)
MEAN = _amount(
    "mean",
    ("Mean", "Media"),
    ("Of the variable itself, not of its logarithm.", "De la variable misma, no de su logaritmo."),
)
DEVIATION = _amount(
    "deviation",
    ("Standard deviation", "Desviación estándar"),
    (
        "Of the variable itself, not of its logarithm. Give this or the coefficient of variation.",
        "De la variable misma, no de su logaritmo. Indique esta o el coeficiente de variación.",
    ),
    low=0,
)
VARIABLES = Table(
    "variables",
    Text("Variables", "Variables"),
    Text(
        "Give the mean, and either the deviation or the coefficient of variation. A uniform variable may have "
        "its two bounds instead, and a beta variable needs them as well. The example is a concrete beam in "
        "bending, with made-up figures.",
        "Indique la media, y la desviación o el coeficiente de variación. Una variable uniforme puede llevar "
        "en su lugar los dos límites, y una beta los requiere además. El ejemplo es una viga de concreto a "
        "flexión, con cifras inventadas.",
    ),
    (
        NAME,
        DISTRIBUTION,
        _Description(
            "description",
            Text("Description", "Descripción"),
            Text("For the reader only.", "Solo para el lector."),
            optional=True,
            width=56,
        ),
        UNIT,
        MEAN,
        DEVIATION,
        number(
            "variation",
            ("Coefficient of variation", "Coeficiente de variación"),
            ("The deviation over the mean: 0.15 for 15 %.", "La desviación entre la media: 0.15 para 15 %."),
            0,
            1.99,
            RATIO,
            optional=True,
            width=12,
        ),
        _amount(
            "lower",
            ("Lower bound", "Límite inferior"),
            (
                "Of a uniform or beta variable. Or where a lognormal, gamma, Weibull or Fréchet one starts: 0 if "
                "empty.",
                "De una variable uniforme o beta. O donde inicia una lognormal, gamma, Weibull o Fréchet: 0 si se "
                "deja vacío.",
            ),
        ),
        _amount(
            "upper",
            ("Upper bound", "Límite superior"),
            ("Of a uniform or beta variable.", "De una variable uniforme o beta."),
        ),
    ),
    example=[
        {
            "name": name,
            "distribution": law,
            "description": Text(en, es),
            "unit": unit or None,
            "mean": mean,
            "variation": v,
        }
        for name, law, en, es, unit, mean, v in _EXAMPLE
    ],
    rows=18,
    limit=MOST_VARIABLES,
)
_OF_PAIR = Text("A name from the table of variables.", "Un nombre de la tabla de variables.")
FIRST = Field("first", Text("First variable", "Primera variable"), _OF_PAIR, width=18)
SECOND = Field("second", Text("Second variable", "Segunda variable"), _OF_PAIR, width=18)
COEFFICIENT = number(
    "coefficient",
    ("Correlation", "Correlación"),
    (
        "Between the variables themselves, not their logarithms.",
        "Entre las variables mismas, no sus logaritmos.",
    ),
    -1,
    1,
    width=16,
)
CORRELATIONS = Table(
    "correlations",
    Text("Correlated pairs", "Pares correlacionados"),
    Text(
        "Optional. One row a pair. A pair that is not listed is independent.",
        "Opcional. Una fila por par. Los pares que no se anotan son independientes.",
    ),
    (FIRST, SECOND, COEFFICIENT),
    example=({"first": "MD", "second": "ML", "coefficient": 0.3},),
    rows=15,
    limit=math.comb(MOST_VARIABLES, 2),
)


def _samples(name: str, label: Words, help: Words) -> Number:
    default = getattr(LimitStateInputs, name)
    return number(name, label, help, FEWEST_SAMPLES, MOST_SAMPLES, whole=True, default=default, format=AMOUNT)


SETTINGS = Form(
    Text("Target and sampling", "Objetivo y muestreo"),
    (
        number(
            "target_index",
            ("Target reliability index β", "Índice de confiabilidad β objetivo"),
            (
                "Optional. The least that you accept, over the same span of time as the loads.",
                "Opcional. El mínimo que usted acepta, en el mismo lapso que las cargas.",
            ),
            0.1,
            10,
            optional=True,
        ),
        _samples(
            "samples",
            ("Monte Carlo samples", "Muestras de Monte Carlo"),
            (
                "An error of 10 % takes about 100 divided by the probability of failure.",
                "Un error de 10 % requiere cerca de 100 entre la probabilidad de falla.",
            ),
        ),
        _samples(
            "importance_samples",
            ("Importance samples", "Muestras por importancia"),
            (
                "Drawn about the design points. 100,000 usually give an error under 1 %.",
                "Se toman en torno a los puntos de diseño. Con 100,000 el error suele ser menor que 1 %.",
            ),
        ),
        number(
            "seed",
            ("Seed", "Semilla"),
            ("The same seed gives the same samples.", "La misma semilla da las mismas muestras."),
            0,
            1e9,
            whole=True,
            default=LimitStateInputs.seed,
        ),
    ),
)
SHEETS = (
    Sheet(
        Text("Limit state", "Estado límite"),
        Text("The limit state and its variables", "El estado límite y sus variables"),
        "input",
        (G, _ALLOWED, VARIABLES),
    ),
    Sheet(
        Text("Correlations", "Correlaciones"),
        Text("Correlations between variables", "Correlaciones entre variables"),
        "input",
        (CORRELATIONS,),
    ),
    Sheet(Text("Settings", "Opciones"), Text("Settings", "Opciones"), "input", (SETTINGS,)),
)


def read_problem(inputs: Inputs) -> LimitStateInputs:
    variables = inputs.each_row(VARIABLES.name, _variable)
    pairs = [Correlation(**row) for row in inputs[CORRELATIONS.name]]
    state = LimitState(inputs["limit_state"], variables, pairs)
    return LimitStateInputs(state, **{field.name: inputs[field.name] for field in SETTINGS.fields})


def _variable(row: Mapping[str, Any]) -> Variable:
    name, law, mean, lower, upper = (row[key] for key in ("name", "distribution", "mean", "lower", "upper"))
    deviation, variation = row["deviation"], row["variation"]
    if law == "uniform" and (lower, upper) != (None, None):
        if (mean, deviation, variation) != (None, None, None) or None in (lower, upper) or lower >= upper:
            raise fault(
                "lower",
                "give a uniform variable either its mean and scatter, or both bounds with the lower one first.",
                "dé a una variable uniforme su media y su dispersión, o bien ambos límites, primero el menor.",
            )
        return Variable(name, law, (lower + upper) / 2, (upper - lower) / math.sqrt(12))
    if mean is None:
        raise fault("mean", "the mean is missing. Type it.", "falta la media. Escríbala.")
    if variation and mean == 0:
        raise fault(
            "variation",
            "a mean of 0 has no coefficient of variation. Give the deviation.",
            "una media de 0 no tiene coeficiente de variación. Indique la desviación.",
        )
    given = [deviation] * (deviation is not None) + ([] if variation is None else [variation * abs(mean)])
    if len(given) > 1 or not (given or law == "constant"):
        raise fault(
            "deviation",
            "give either the deviation or the coefficient of variation, and leave the other empty.",
            "indique la desviación o el coeficiente de variación, y deje vacío el otro.",
        )
    return Variable(name, law, mean, given[0] if given else 0.0, lower, upper)
