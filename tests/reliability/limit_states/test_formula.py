import math
import random
import re

import numpy as np
import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import libreoffice
from quakesheet.errors import InputError
from quakesheet.reliability.limit_states.formula import parse_formula
from quakesheet.reliability.limit_states.operations import FUNCTIONS

VALUES = {"R": 5.0, "S": 2.0, "X1": -3.0, "PI": 7.0, "min": 0.5, "φ": 0.9, "año": 4.0}
NAMES, CELLS = re.compile(r"\b(R|S|X1)\b"), {"R": "B1", "S": "B2", "X1": "B3"}


def read(text):
    return parse_formula(text, list(VALUES))


def value(text):
    return read(text)(np.array([*VALUES.values()])[:, None])[0]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("-2^2", 4),
        ("0-2^2", -4),
        ("2^3^2", 64),
        ("2^-1", 0.5),
        ("200%^2", 4),
        ("4^50%", 2),
        ("R-S-1", 2),
        ("R/S*4", 10),
        (" = r - s ", 3),
        ("'=R-S", 3),
        ("g(X) = R − S×2", 1),
        ("+R\n-S", 3),
        ("X1*PI-PI()", -21 - math.pi),
        ("MIN(min,R)", 0.5),
        ("Φ*an\u0303o", 3.6),
        ("raíz(año)+Potencia(S;3)", 10),
        ("SI(Y(R>S;NO(S=3));1,5;2)", 1.5),
        ("R-1,5*S", 2),
        ("RAIZ(0,25)", 0.5),
        ("1,5E1+0,125", 15.125),
        ("MAX(0,1-X1)", 4),
        ("MAX(0.5;S)", 2),
        ("IF(R>1,2,3)", 2),
        ("POWER(2,3)", 8),
        ("LOG(8, 2)", 3),
        ("IF(X1>0,LN(X1),1)", 1),
        ("IFERROR(SQRT(X1),9)", 9),
    ],
)
def test_values(text, expected):
    assert value(text) == pytest.approx(expected)


@pytest.mark.parametrize(
    "text",
    [
        "1/0",
        "1/(1/0)",
        "0^0",
        "SQRT(X1)^0",
        "1^LN(0)",
        "MAX(1,LN(X1))",
        "(LN(X1)>0)*1",
        "IF(LN(X1),1,1)",
        "1/EXP(999)",
    ],
)
def test_errors_pass_through_as_in_excel(text):
    assert math.isnan(value(text))


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("", "is missing"),
        ("R-", "character 3: a number"),
        ("(R-S", "not closed"),
        ("R-S)", "closes nothing"),
        ("2R", "operator such as"),
        ("R(S+1)", "put *"),
        ("R-B7", "cannot refer to cells"),
        ("R-$A$1", "not allowed"),
        ("R**2", "is missing"),
        ("R.real", "not among the variables"),
        ("VLOOKUP(R,S,1)", "allowed functions"),
        ('R&"a"', "not allowed"),
        ("R>S", "not a margin"),
        ("M = R-S", "not among the variables"),
        ("IF(1<R<3,1,2)", "chained"),
        ("SQRT(R,S)", "takes 1"),
        ("R-1,500*S", "1500 or 1.5"),
        ("R-1.500*0,5", "1500 or 1.5"),
        ("MAX(R;1,500)", "two ways"),
        ("LOG(2,5*R)", "decimal mark or"),
        ("MAX(R;S,1)", "semicolons"),
        ("1E999*R", "not a number"),
        ("(" * 65 + "R" + ")" * 65, "64 deep"),
        ("R+" * 1000 + "R", "2,000"),
    ],
)
def test_refusals_name_their_cause(text, said):
    with pytest.raises(InputError) as caught:
        read(text)
    assert said in str(caught.value) and caught.value.problems[0].field == "limit_state"


def test_the_largest_formulas_allowed_are_evaluated():
    assert value("1+1*1^(" * 64 + "R" + ")" * 64) == 2
    assert value("R+" * 999 + "R") == 5000
    assert value("-" * 1998 + "R") == 5


@pytest.mark.parametrize(
    ("text", "said"),
    [("EXP(-S^2)", "(-x)^2"), ("R^S^2", "(a^b)^c"), ("MAX(R,1,5*S)", "“1,5”"), ("R-r*S", "one variable")],
)
def test_what_excel_reads_otherwise_than_an_engineer_might_is_told(text, said):
    (doubt,) = read(text).doubts
    assert said in doubt.en


@pytest.mark.parametrize(
    "text", ["R-S^2", "-(S^2)", "(-S)^2", "R^-2", "-R*S^2", "MAX(R,1, 5*S)", "MAX(0,1-R)"]
)
def test_plain_formulas_raise_no_doubt(text):
    assert not read(text).doubts


def test_it_is_written_back_in_either_language():
    formula = read("=si(r>1,5; raiz(S); x1^2)")
    assert formula.written("en") == "IF(R>1.5, SQRT(S), X1^2)"
    assert formula.written("es", [*VALUES.values()]) == "SI(5>1.5, RAIZ(2), -3^2)"


@settings(max_examples=300)
@given(st.lists(st.sampled_from([*"RS125.,;()+-*/^%<= e'", "MAX(", "SI(", "PI()", "²"]), max_size=12))
def test_any_text_is_refused_or_means_what_it_is_written_back_as(pieces):
    try:
        formula = read("".join(pieces))
    except InputError:
        return
    assert read(formula.written("es")).steps == formula.steps


def _random_formula(generator, depth):
    if depth == 0:
        return generator.choice(["", "", "-"]) + generator.choice(
            ["R", "S", "X1", "0.7", "3", "45%", "1.5E-1"]
        )
    first, second = (_random_formula(generator, depth - 1) for _ in range(2))
    pattern = generator.choice(
        ["{}+{}", "{}-{}", "{}*{}", "{}/{}", "({})*{}", "{}^2+{}", "S^{}-{}", "-({})%-{}"]
    )
    return pattern.format(first, second)


@pytest.mark.slow
def test_libreoffice_gives_the_same_values(tmp_path):
    texts = [
        "-2^2",
        "2^3^2",
        "2^-2^2",
        "-S%^2",
        "R*-S^2",
        "(-8)^(1/3)",
        "X1^0.5",
        "1/(R-5)",
        "LOG(R, 1)",
        "LOG(R, 0)",
    ]
    texts += [f"1*(R-3{sign}S)" for sign in ("=", "<>", "<", ">", "<=", ">=")]
    for function in FUNCTIONS:
        for arguments in (["0.3", "S", "R"], ["X1", "R", "0"], ["0", "S", "X1"]):
            texts.append(f"1*{function.name.en}({', '.join(arguments[: function.most])})")
    generator = random.Random(1)
    texts += [_random_formula(generator, 3) for _ in range(300)]
    book = openpyxl.Workbook()
    for row, text in enumerate(texts, 1):
        book.active.cell(row, 1, "=" + NAMES.sub(lambda name: CELLS[name[0]], text))
    for name, cell in CELLS.items():
        book.active[cell] = VALUES[name]
    book.save(tmp_path / "formulas.xlsx")
    sheet = openpyxl.load_workbook(
        libreoffice.recalculate(tmp_path / "formulas.xlsx", tmp_path), data_only=True
    )
    for text, cell in zip(texts, sheet.active["A"], strict=True):
        theirs = math.nan if cell.data_type == "e" else float(cell.value)
        assert value(text) == pytest.approx(theirs, rel=1e-11, abs=1e-13, nan_ok=True), text
