import json
import math
from dataclasses import replace

import numpy as np
import openpyxl
import pytest

import libreoffice
from quakesheet.analysis.running import RunOptions
from quakesheet.cost import CostModel, Exposure, expected_damage
from quakesheet.errors import InputError
from quakesheet.hazard import HazardCurve
from quakesheet.reliability import DemandModel, fit_censored, fit_fragility
from quakesheet_addin import trip
from quakesheet_addin.books.addresses import parse_area
from quakesheet_addin.books.file import FileBook
from quakesheet_addin.functions import SHEET_FUNCTIONS
from workbooks import named, put, quakesheet

Y = np.geomspace(0.005, 5, 12)
HAZARD = np.column_stack([Y, 1e-4 * Y**-2.5]).tolist()
CHANCES = [[y, -math.expm1(-50 * rate)] for y, rate in HAZARD]
STRIPES = [[0.2, 20, 0, 0.005, 0.2], [0.6, 20, 3, 0.016, 0.3], [1.0, 18, 9, 0.03, 0.35], [2.0, 10, 10]]


def pasted(book, **inputs):
    for name, value in inputs.items():
        if isinstance(value, list):
            area = book.names()[name]
            rows = [[float(x) if type(x) is int else x for x in row] for row in value]
            book.write(replace(area, row=area.row + 1, rows=max(area.rows, len(rows))), rows)
        else:
            put(book, name, value)
    return book


@pytest.fixture(scope="module")
def paste(templates):
    """Gives the new workbook with some inputs replaced. It is opened once, and put back each time."""
    book = FileBook(templates("formulas"), functions=SHEET_FUNCTIONS)
    originals = {}

    def with_inputs(**inputs):
        for area, rows in originals.values():
            book.write(area, rows)
        for name in inputs.keys() - originals.keys():
            area = book.names()[name]
            area = replace(area, rows=area.rows + 50) if area.rows > 1 else area
            originals[name] = area, book.read(area)
        return pasted(book, **inputs)

    return with_inputs


def assert_results(book, fragility, rate=None):
    closed_form = 1e-4 * fragility.median**-2.5 * math.exp((2.5 * fragility.dispersion) ** 2 / 2)
    found = [named(book, name) for name in ("collapse_median", "collapse_dispersion", "failure_rate")]
    assert found == pytest.approx([fragility.median, fragility.dispersion, rate or closed_form], rel=1e-6)


@pytest.mark.slow
def test_a_new_workbook_holds_its_answers(templates):
    path = templates("formulas")
    summary = openpyxl.load_workbook(path, data_only=True, read_only=True)["Summary"]
    shown = [cell for row in summary.iter_rows(values_only=True) for cell in row]
    assert shown.count("Agrees") == 4
    assert any(str(cell).startswith("Collapse is expected once in") for cell in shown)


@pytest.mark.slow
def test_stripes_in_gal_against_the_engine(paste):
    hazard = [[980.665 * y, rate] for y, rate in HAZARD] + [[9000, 0]]
    book = paste(hazard=hazard, hazard_unit="cm/s2", ida=[], stripes=STRIPES, life_value=2e7)
    fragility = fit_fragility(*zip(*(row[:3] for row in STRIPES), strict=True))
    assert_results(book, fragility)
    demand = DemandModel([0.2, 0.6, 1], [0.005, 0.016, 0.03], [0.2, 0.3, 0.35], fragility)
    cost = expected_damage(
        HazardCurve(Y, 1e-4 * Y**-2.5), demand, Exposure(8e6, 2500, 0.005, 0.04), CostModel(life_value=2e7)
    )
    assert named(book, "damage_cost") == pytest.approx(cost.total, rel=0.005)
    assert named(book, "comparison.result") == [["Agrees"]] * 4


def test_collapse_intensities_with_lower_bounds(paste):
    rows = [["a", 0.7], [None, 0.9, "Yes"], ["c", 1.3, 1], ["d", 1.5, "no"], ["e", 1.5, False]]
    book = paste(hazard=HAZARD, ida=[], collapses=rows)
    assert_results(book, fit_censored([0.7, 0.9, 1.3, 1.5, 1.5], [False] * 3 + [True] * 2))
    assert named(book, "damage_cost") == "" and "There is no cost" in named(book, "main_warnings")


def test_ida_curves_as_programs_write_them(paste):
    rows = [[1, 0, 0], [1, 0.5, 0.02], [1, 1, 0.06], [1, 1.5, 0.03]]
    rows += [["b", 0.4, 0.008], ["b", 1.2, 0.024], ["b", 1.6, "Collapse"]]
    rows += [["c", 0.4, 0.004], ["c", 2, 0.02]]
    book = paste(hazard=HAZARD, ida=rows)
    assert_results(book, fit_censored([0.75, 1.2, 2], [False, False, True]))
    first = [named(book, f"demand.{name}")[0][0] for name in ("intensity", "median", "dispersion")]
    assert first == pytest.approx([0.2, 0.004, math.log(2)])
    assert "example" not in named(book, "main_warnings")


@pytest.mark.slow
def test_diverged_runs_are_collapses_and_are_counted(paste):
    ends = {0.6: 1e78, 0.7: "NaN", 0.9: "-Inf", 1.1: -3e40, 1.2: 7, 1.5: "collapse"}
    rows = [[f"r{y}", *run] for y, end in ends.items() for run in ((0.2, 0.004), (y, 0.02), (2, end))]
    book = paste(hazard=HAZARD, ida=rows)
    assert_results(book, fit_censored(list(ends), [False] * 6))
    assert "count as collapses: 5." in named(book, "main_warnings")


@pytest.mark.slow
def test_probabilities_become_rates(paste):
    book = paste(hazard=CHANCES, hazard_years=50, ida=[], collapses=[["a", 0.7], ["b", 0.9], ["c", 1.3]])
    assert_results(book, fit_censored([0.7, 0.9, 1.3], [False] * 3))


@pytest.mark.slow
@pytest.mark.parametrize(
    ("inputs", "words"),
    [
        ({"hazard": CHANCES}, "levels off"),
        ({"hazard": HAZARD, "hazard_years": 50}, "cannot be above 1"),
        ({"hazard_years": "fifty"}, "Probabilities in"),
        ({"hazard": [[y, 1 / rate] for y, rate in HAZARD]}, "not return periods. (Row 11)"),
        ({"hazard": [row[::-1] for row in HAZARD]}, "order of the columns"),
        ({"hazard": [row[::-1] for row in HAZARD[::-1]]}, "Hazard: "),
        ({"hazard": [[981 * y, rate] for y, rate in HAZARD]}, "unit chosen"),
        ({"hazard": [*HAZARD[:3], [], *HAZARD[3:]]}, "no empty row. (Row 13)"),
        ({"hazard": [["0,1", "0,02"], ["0,2", "0,01"]]}, "not text"),
        ({"hazard": [[y, 1e-4 / y**3] for y in np.geomspace(0.01, 3, 201).tolist()]}, "room for 200 rows"),
        ({"hazard": HAZARD[9:]}, "starts too high"),
        ({"stripes": STRIPES}, "clear this table"),
        ({"ida": []}, "paste your results"),
        ({"ida": [["a", 0.2, 0.4], ["a", 0.4, 0.9]]}, "drifts as ratios"),
        ({"ida": [["a", 0.2, 0.004], ["b", 0.2, 0.005], ["a", 0.4, 0.09]]}, "not together"),
        ({"ida": [["a", 0.2, 0.004], ["demo-8", 0.2, 0.005]]}, "example"),
        ({"ida": [["a", 0.2, 0.004], ["a", 0.4, "0,01"]]}, "each drift"),
        ({"ida": [[k, 0.2, 0.004] for k in range(101)]}, "room for 100 records"),
        ({"ida": [], "stripes": [[0.5, 9, 0], [1, 9, 4], [2, 9, 9]]}, "fix no fragility"),
        ({"ida": [], "stripes": [[0.5, 9, 0.1], [1, 9, 0.5]]}, "whole counts"),
        ({"interest_rate": 5.0}, "Interest rate"),
    ],
)
def test_a_fault_is_named_and_no_number_is_shown(paste, inputs, words):
    book = paste(**inputs)
    assert words in named(book, "verdict")
    assert named(book, "failure_rate") == named(book, "total_cost") == ""


def test_damage_below_the_hazard_curve_is_warned_of(paste):
    warnings = named(paste(hazard=HAZARD[8:]), "main_warnings")
    assert "its cost is too low" in warnings and "QS_DEMAND_RATE: intensities" in warnings


def test_check_points_at_the_row(paste):
    book = paste(hazard=[*HAZARD[:2], [0.5, 900.0]])
    with pytest.raises(InputError, match="not return periods") as caught:
        trip.check(trip.take_snapshot(book), RunOptions())
    assert caught.value.problems[0].area.row == book.names()["hazard"].row + 3


@pytest.mark.slow
def test_run_sets_inputs_and_libreoffice_agrees_without_the_add_in(templates, tmp_path):
    out, results, table = (tmp_path / name for name in ("out.xlsx", "out.json", "ida.csv"))
    rows = [f"r{k};{y};{y * (0.01 + k / 500):.4f}" for k in range(12) for y in (0.2, 0.8, 1.5, 2.5)]
    table.write_text("\n".join(["record;intensity;drift", *rows, "r11;3;inf"]), encoding="utf-8")
    before = templates("formulas").read_bytes()
    outcome = quakesheet(
        "run", templates("formulas"), "--out", out, "--json", results, "--set", f"ida=@{table}"
    )
    assert outcome.status == 0 and "Failure rate" in outcome.out, outcome.err
    assert templates("formulas").read_bytes() == before
    published = json.loads(results.read_text(encoding="ascii"))
    assert published["warnings"][0] == "The hazard curve is the made-up example's."
    assert [row["result"] for row in published["tables"]["comparison"]] == ["Agrees"] * 4
    for path in (out, libreoffice.recalculate(out, tmp_path)):
        book = openpyxl.load_workbook(path, data_only=True, read_only=True)
        cells = list(book["Summary"].iter_rows(values_only=True))
        for name, value in published["values"].items():
            area = parse_area(book.defined_names[name].attr_text)
            assert cells[area.row - 1][area.column - 1] == pytest.approx(value)
