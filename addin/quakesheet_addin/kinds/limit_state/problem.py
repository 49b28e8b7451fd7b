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
from quakesheet_addin.layout import Dialect, Field, Note, Number
from quakesheet_addin.layout.catalogue import Catalogue, joined
from quakesheet_addin.layout.fields import number
from quakesheet_addin.layout.units import RATIO
from quakesheet_addin.parts.settings import AMOUNT
from quakesheet_addin.trip import Inputs

words = Catalogue(__file__)

_EXAMPLE = (
    ("B", "lognormal", "", 1.02, 0.06),
    ("As", "normal", "cm²", 20.3, 0.02),
    ("fy", "lognormal", "kgf/cm²", 4680, 0.1),
    ("fc", "lognormal", "kgf/cm²", 280, 0.15),
    ("d", "normal", "cm", 54, 0.025),
    ("bw", "constant", "cm", 30, None),
    ("MD", "normal", "t·m", 16, 0.1),
    ("ML", "gumbel", "t·m", 9, 0.25),
)
_EXAMPLE_WORDS = words.options("example", *(name for name, *_ in _EXAMPLE))
_DESCRIPTIONS = {wording: text for text in _EXAMPLE_WORDS.values() for wording in (text.en, text.es)}


@dataclass(frozen=True)
class _TypedFormula(Field):
    """Text. Excel would take R-S for unknown names, and X1-X2 for two empty cells whose difference is 0."""

    def error_cure(self) -> Text:
        return words.text("g_must_be_text")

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
    """A number in the user's own unit. Its range is not checked, because the unit is unknown."""

    def allowed(self, dialect: Dialect) -> Text:
        return words.text("number") if self.low else words.text("number_0_or_more")


def _amount(name: str, label: Text, help: Text, low: float = -LARGEST) -> Number:
    return _Amount(name, label, help, low=low, high=LARGEST, optional=True, width=11)


G = words.form(
    "limit_state_function",
    (_TypedFormula(*words.entry("limit_state"), default="B*As*fy*(d-0.59*As*fy/(fc*bw))/100000-(MD+ML)"),),
)
_ALLOWED = Note(words.text("allowed_in_g", functions=joined(", ", [function.name for function in FUNCTIONS])))
NAME = words.field("name", width=12)
DISTRIBUTION = words.choice("distribution", DISTRIBUTIONS, width=14)
UNIT = words.field("unit", optional=True, width=10)
MEAN = _amount(*words.entry("mean"))
DEVIATION = _amount(*words.entry("deviation"), low=0)
VARIABLES = words.table(
    "variables",
    (
        NAME,
        DISTRIBUTION,
        _Description(*words.entry("description"), optional=True, width=56),
        UNIT,
        MEAN,
        DEVIATION,
        words.number("variation", 0, 1.99, RATIO, optional=True, width=12),
        _amount(*words.entry("lower")),
        _amount(*words.entry("upper")),
    ),
    example=[
        {
            "name": name,
            "distribution": law,
            "description": _EXAMPLE_WORDS[name],
            "unit": unit or None,
            "mean": mean,
            "variation": v,
        }
        for name, law, unit, mean, v in _EXAMPLE
    ],
    rows=18,
    limit=MOST_VARIABLES,
)
_OF_PAIR = words.text("pair_help")
FIRST = words.field("first", width=18, help=_OF_PAIR)
SECOND = words.field("second", width=18, help=_OF_PAIR)
COEFFICIENT = words.number("coefficient", -1, 1, width=16)
CORRELATIONS = words.table(
    "correlations",
    (FIRST, SECOND, COEFFICIENT),
    example=({"first": "MD", "second": "ML", "coefficient": 0.3},),
    rows=15,
    limit=math.comb(MOST_VARIABLES, 2),
)


def _samples(name: str, label: Text, help: Text) -> Number:
    default = getattr(LimitStateInputs, name)
    return number(name, label, help, FEWEST_SAMPLES, MOST_SAMPLES, whole=True, default=default, format=AMOUNT)


SETTINGS = words.form(
    "target_and_sampling",
    (
        words.number("target_index", 0.1, 10, optional=True),
        _samples(*words.entry("samples")),
        _samples(*words.entry("importance_samples")),
        words.number("seed", 0, 1e9, whole=True, default=LimitStateInputs.seed),
    ),
)
SHEETS = (
    words.sheet("limit_state_sheet", "input", (G, _ALLOWED, VARIABLES)),
    words.sheet("correlations_sheet", "input", (CORRELATIONS,)),
    words.sheet("settings_sheet", "input", (SETTINGS,)),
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
            raise fault("lower", *words.pair("uniform_needs_moments_or_bounds"))
        return Variable(name, law, (lower + upper) / 2, (upper - lower) / math.sqrt(12))
    if mean is None:
        raise fault("mean", *words.pair("mean_is_missing"))
    if variation and mean == 0:
        raise fault("variation", *words.pair("zero_mean_has_no_variation"))
    given = [each for each in (deviation, variation and variation * abs(mean)) if each is not None]
    if len(given) > 1 or not (given or law == "constant"):
        raise fault("deviation", *words.pair("give_deviation_or_variation"))
    return Variable(name, law, mean, given[0] if given else 0.0, lower, upper)
