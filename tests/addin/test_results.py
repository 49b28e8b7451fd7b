"""Outputs declared with their getters, and the refusal of any that has no place."""

import pytest

from quakesheet.studies.resampling import Interval
from quakesheet.text import Text
from quakesheet_addin.kinds import layout_of
from quakesheet_addin.layout import Dialect, Findings, Form, Number, Series, Table
from quakesheet_addin.layout.results import Results
from quakesheet_addin.trip.outputs import encode

WORDS = Text("Words", "Palabras")


def figure(name):
    return Number(name, WORDS, WORDS)


def test_each_output_comes_from_its_own_getter():
    results, row = Results[float](), Results[int]()
    fields = (
        results.add(figure("double"), lambda x: 2 * x, lambda x: Interval(x, 3 * x)),
        results.add(figure("zero"), lambda x: 0.0),
        results.add(figure("absent"), lambda x: None),
    )
    squares = Table("squares", WORDS, WORDS, (row.add(figure("square"), lambda n: n * n),))
    results.table(squares, lambda x: row.rows((2, 3)))
    results.columns(Table("pairs", WORDS, WORDS, (figure("a"), figure("b"))), lambda x: ([x], [-x]))
    results.series(Series("line", WORDS), lambda x: [([0], [x])])
    assert results.with_intervals(Form(WORDS, fields)).intervals == ("double",)
    assert results.of(5) == Findings(
        {"double": 10, "double_low": 5, "double_high": 15, "zero": 0},
        {"squares": [{"square": 4}, {"square": 9}], "pairs": [{"a": 5, "b": -5}]},
        {"line": [([0], [5])]},
    )


def test_a_name_has_one_getter():
    results = Results[float]()
    results.add(figure("size"), abs)
    with pytest.raises(ValueError, match="size has two"):
        results.add(figure("size"), abs)


def test_a_misspelt_column_is_refused():
    findings = Findings(tables={"limit_states": [{"rate": 0.1}, {"rtae": 0.2}]})
    with pytest.raises(ValueError, match=r"limit_states for \['rtae'\]"):
        encode(findings, layout_of("assessment"), Dialect())
