import datetime
import math
from decimal import Decimal

import numpy as np
import pytest

from quakesheet.errors import InputError
from quakesheet_addin.functions import FUNCTIONS, SHEET_FUNCTIONS, language

EVERY = pytest.mark.parametrize("function", FUNCTIONS.values(), ids=FUNCTIONS)
SPILL = -2146826243


def with_changes(name, /, **changes):
    function = FUNCTIONS[f"QS_{name}"]
    names = [argument.name for argument in function.arguments]
    values = dict(zip(names, function.example, strict=False)) | changes
    return function.in_cell(*map(values.get, names))


@EVERY
def test_rows_columns_and_trailing_blanks_give_the_same(function):
    rows = [[[*x, None, ""]] if isinstance(x, list) else [[x]] for x in function.example]
    columns = [[[cell] for cell in row] for (row,) in rows]
    assert function.evaluate(*rows) == function.evaluate(*columns) == function.evaluate(*function.example)


@EVERY
def test_a_bad_cell_is_named_and_never_skipped(function):
    for argument, good in zip(function.arguments, function.example, strict=False):
        bad = ["#N/A", SPILL, "abc", True, math.nan, math.inf, datetime.date(2020, 1, 1), [[1, 2], [3, 4]]]
        bad += [] if argument.optional else [None, []]
        if isinstance(good, list):
            bad += [[good[0], None, *good[1:]], [*good, "#N/A"], [*good, SPILL]]
        for value in bad:
            sentence = with_changes(function.name[3:], **{argument.name: value})
            assert sentence.startswith(f"{function.name}: {argument.name}"), (value, sentence)


@EVERY
def test_any_numbers_give_finite_answers_or_a_sentence_that_fits(function):
    for at, good in enumerate(function.example):
        for factor in (0.0, -1.0, 1e-300, 1e-9, 0.2, 50.0, 1e300):
            arguments = list(function.example)
            arguments[at] = [x * factor for x in good] if isinstance(good, list) else factor
            answer = function.in_cell(*arguments)
            assert len(answer) <= 255 if isinstance(answer, str) else np.isfinite(answer).all()


Y, RATES = FUNCTIONS["QS_FAILURE_RATE"].example[:2]


@pytest.mark.parametrize(
    ("name", "changes", "named", "words"),
    [
        ("FAILURE_RATE", {"rates": [1 / x for x in RATES]}, "rates", "return period"),
        ("FAILURE_RATE", {"intensities": RATES, "rates": Y}, "intensities", "look like the rates"),
        ("FAILURE_RATE", {"intensities": RATES[::-1], "rates": Y[::-1]}, "intensities", "like the rates"),
        ("FAILURE_RATE", {"intensities": [981 * y for y in Y]}, "intensities", "981"),
        ("FAILURE_RATE", {"rates": RATES[:3]}, "rates", "length"),
        ("FAILURE_RATE", {"median": 600}, "median", "981"),
        ("FAILURE_RATE", {"median": 0.02}, "intensities", "lower intensities"),
        ("FAILURE_RATE", {"dispersion": 40}, "dispersion", "30 %"),
        ("DEMAND_RATE", {"drift": 0.5}, "drift", "ratios"),
        ("DEMAND_RATE", {"drift": 0.0002}, "intensities", "lower intensities"),
        ("DEMAND_RATE", {"medians": [0.1, 0.4, 0.9]}, "medians", "ratios"),
        ("DEMAND_RATE", {"levels": [0.003, 0.012, 0.027], "medians": [0.1, 0.4, 0.8]}, "medians", "order"),
        ("DEMAND_RATE", {"dispersions": [0.3, None, None]}, "dispersions", "empty"),
        ("DEMAND_RATE", {"collapse_median": 1}, "collapse_dispersion", "both"),
        ("FAILURE_RATE_DRIFT", {"capacity_median": 3}, "capacity_median", "ratio"),
        ("FAILURE_RATE_CORNELL", {"capacity_median": 4}, "capacity_median", "units"),
        ("FAILURE_RATE_CORNELL", {"r": -3}, "r", "greater than zero"),
        ("HAZARD_RATE", {"intensity": 300}, "intensity", "unit"),
        ("HAZARD_INTENSITY", {"return_period": 0.002}, "return_period", "not a rate"),
        ("PROBABILITY", {"rate": 475}, "rate", "return period"),
        ("BETA", {"probability": 0}, "probability", "above 0"),
        ("FRAGILITY_FIT", {"collapses": [0, 0.2, 0.55, 0.85]}, "collapses", "whole"),
        ("FRAGILITY_FIT_IDA", {"collapsed": [1, 0, 0, 0, 0]}, "intensities", "two different"),
        ("RESPONSE_SPECTRUM", {"unit": "g"}, "unit", "110 g"),
        ("RESPONSE_SPECTRUM", {"accelerations": [0, 0.1, 0.2]}, "accelerations", "times"),
        ("RESPONSE_SPECTRUM", {"damping": 5}, "damping", "5 %"),
        ("INITIAL_COST", {"steel_kg": 60}, "steel_kg", "tonnes"),
        ("INITIAL_COST", {"constants": [["labour_share", 40]]}, "constants", "40 %"),
        ("DAMAGE_COST", {"initial_cost": 8}, "initial_cost", "millions"),
        ("DAMAGE_COST", {"constants": [["life_vaule", 1]]}, "constants", "life_vaule"),
        ("DAMAGE_INDEX", {"yield_drift": 0.04}, "collapse_drift", "swapped"),
        ("LIFECYCLE_COST", {"interest": 5}, "interest", "5 %"),
        ("LIFECYCLE_COST", {"drifts": [0.4, 1.2, 3.6]}, "drifts", "ratios"),
        ("LIFECYCLE_COST", {"drifts": [0.02, 0.002, 1e-4], "rates": [0.004, 0.01, 0.04]}, "drifts", "rates"),
    ],
)
def test_slips(name, changes, named, words):
    sentence = with_changes(name, **changes)
    assert sentence.startswith(f"QS_{name}: {named}") and words in sentence


@pytest.mark.parametrize("cell", [Decimal("0.05"), "0,05", " 5 % ", np.float64(0.05)])
def test_numbers_as_cells_hold_them(cell):
    assert with_changes("PRESENT_VALUE", amount=105, years=1, interest=cell) == pytest.approx(100)


def test_answers_take_the_shape_of_the_list():
    assert with_changes("DAMAGE_INDEX", drift=[[0.0], [0.2], [None]]) == [[0], [1]]
    assert with_changes("DAMAGE_INDEX", drift=[[0.0, 0.2]]) == [[0, 1]]
    assert np.shape(with_changes("FRAGILITY_FIT", intensities=[[0.4], [0.8], [1.2], [1.6]])) == (1, 2)


def test_the_first_cause_passes_through_other_functions():
    sentence = SHEET_FUNCTIONS["QS_PROBABILITY"](-1, 50)
    assert SHEET_FUNCTIONS["QS_BETA"]([[sentence]]) == sentence


def test_too_few_and_too_many():
    with pytest.raises(InputError, match="years: it is missing"):
        FUNCTIONS["QS_PROBABILITY"].evaluate(0.1)
    with pytest.raises(InputError, match="too many"):
        FUNCTIONS["QS_BETA"].evaluate(0.1, 2)


def test_the_language_is_the_installed_one_before_the_systems(monkeypatch, tmp_path):
    monkeypatch.setattr(language, "user_config_path", lambda *_, **__: tmp_path / "new")
    monkeypatch.setattr(language.sys, "platform", "linux")
    monkeypatch.delenv("QUAKESHEET_LANGUAGE")
    monkeypatch.setenv("LC_ALL", "es_MX.UTF-8")
    assert "escriba" in SHEET_FUNCTIONS["QS_BETA"](2)
    language.remember_language("en")
    assert "enter" in SHEET_FUNCTIONS["QS_BETA"](2)
    language.remember_language(None)
    assert language.cell_language() == "es"
