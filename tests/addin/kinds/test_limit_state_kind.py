import json

import openpyxl
import pytest

import excel_limits
from limit_state_cases import EVERY_LAW
from quakesheet_addin.books.file import FileBook
from workbooks import Editor, named, put, quakesheet, settings

HEADER = "name,distribution,mean,deviation,variation,lower,upper\n"
TWO = HEADER + "x,normal,0,1,,,\ny,normal,0,1,,,"
PAIRS = "first,second,coefficient\n"


def given(folder, **values):
    for name in ("variables", "correlations"):
        if values.get(name):
            (folder / f"{name}.csv").write_text(values[name], encoding="utf-8")
            values[name] = f"@{folder / name}.csv"
    return settings(samples=5000, importance_samples=5000, **values)


def run(template, folder, **values):
    path, results = folder / "run.xlsx", folder / "run.json"
    outcome = quakesheet("run", template, "--out", path, "--json", results, *given(folder, **values))
    assert outcome.status == 0, outcome.err
    return path, json.loads(results.read_text(encoding="utf-8"))


@pytest.fixture(scope="module")
def template(templates):
    return templates("limit-state")


@pytest.fixture(scope="module")
def example(template, tmp_path_factory):
    return run(template, tmp_path_factory.mktemp("example"))


@pytest.mark.slow
def test_the_example(example):
    path, results = example
    values = results["values"]
    assert not results["warnings"] and named(path, "check_outcome") == "Agrees"
    assert values["limit_state_index_low"] < values["limit_state_index"] < values["limit_state_index_high"]
    assert values["limit_state_index"] == pytest.approx(values["sorm_index"], abs=0.03)
    assert sum(row["share"] for row in results["tables"]["design_point"]) == pytest.approx(1)


@pytest.mark.slow
def test_libreoffice_agrees_for_every_distribution_and_finds_g_zero(templates, resaved, tmp_path):
    rows = (
        f"{v.name},{v.distribution},{v.mean},{v.deviation},,{v.lower or ''},{v.upper or ''}"
        for v in EVERY_LAW
    )
    path, results = run(
        templates("limit-state", "es", "mks"),
        tmp_path,
        limit_state="=a+c+e+g+k-0,5*SUMA(b;d;f;h;i;j)",
        variables=HEADER + "\n".join(rows) + "\nk,uniforme,,,,4,8\nm,constante,1,,,,",
        correlations=PAIRS + "a,b,0.3\nH,j,-0.4",
    )
    assert named(path, "check_outcome") == "Coincide" and named(path, "limit_state").startswith("=a+")
    editor = Editor(path)
    editor.cell("seed", 5).value = "=" + results["values"]["design_point_formula"]
    again = resaved(editor.save(tmp_path / "pasted.xlsx"))
    cells = (cell for sheet in openpyxl.load_workbook(again, data_only=True) for row in sheet for cell in row)
    assert not [cell for cell in cells if cell.data_type == "e"]
    assert named(again, "check.verdict") == [["Coincide"]] * 9
    area = editor.area("seed")
    pasted = openpyxl.load_workbook(again, data_only=True)[area.sheet].cell(area.row + 5, area.column)
    assert pasted.value == pytest.approx(0, abs=1e-5)


@pytest.mark.parametrize(
    "name", ["marginals.design_value", "curvatures.curvature", "marginals.slope", "importance_weights"]
)
def test_check_can_fail(example, tmp_path, name):
    book = FileBook(example[0], tmp_path / "wrong.xlsx")
    put(book, name, 0.5)
    assert named(book, "check_outcome") == "DIFFERS"


@pytest.mark.slow
@pytest.mark.parametrize(
    ("g", "empty"),
    [
        ("IF(x+y>4, -1, 1)", "form_index"),
        ("1+x^2+y^2", "limit_state_index"),
        ("x-y^2/9-2", None),
        ("x-y", None),
    ],
)
def test_awkward_margins_leave_a_sound_workbook(template, tmp_path, g, empty):
    path, results = run(template, tmp_path, limit_state=g, variables=TWO, correlations="")
    assert named(path, "check_outcome") == "Agrees"
    if empty:
        assert named(path, empty) is None and not results["tables"]["design_point"]
    else:
        assert results["values"]["limit_state_probability"] > 0.45


@pytest.mark.parametrize(("formula", "said"), [("=R-S", "The cell shows #"), ("=X1-X2", "")])
def test_a_real_formula_in_the_cell_of_g_names_its_cure(template, tmp_path, formula, said):
    editor = Editor(template)
    assert editor.cell("limit_state").number_format == "@"
    editor.cell("limit_state").value = formula
    outcome = quakesheet("check", editor.save(tmp_path / "formula.xlsx"))
    cell = editor.cell("limit_state").coordinate
    assert outcome.status == 2 and all(words in outcome.err for words in (f"!{cell}", "apostrophe", said))


@pytest.mark.slow
@pytest.mark.parametrize(
    ("values", "places"),
    [
        ({"limit_state": "MD-MV"}, [("limit_state", 0, 0)]),
        (
            {"variables": HEADER + "R,lognormal,-1,1,,,\nS,normal,1,1,0.1,,"},
            [("variables", 1, 4), ("variables", 2, 5)],
        ),
        ({"variables": HEADER + "R,normal,1,,15,,"}, [("variables", 1, 6)]),
        ({"variables": HEADER + "d,normal,1,1,,,\nD,normal,1,1,,,"}, [("variables", 2, 0)]),
        (
            {"correlations": PAIRS + "MD,ML,0.9\nfy,fc,0.1\nML,d,0.9\nd,MD,-0.9"},
            [("correlations", row, 2) for row in (1, 3, 4)],
        ),
    ],
)
def test_bad_input_names_its_cells(template, tmp_path, values, places):
    outcome, editor = quakesheet("check", template, *given(tmp_path, **values)), Editor(template)
    assert outcome.status == 2 and outcome.err.count("!") == len(places)
    assert all(f"!{editor.cell(*place).coordinate}," in outcome.err for place in places)


@pytest.mark.slow
def test_exports(example, tmp_path):
    statuses = [
        quakesheet("export", example[0], tmp_path / f"x.{end}").status for end in ("xlsx", "pdf", "py")
    ]
    assert statuses == [0, 0, 2] and (tmp_path / "x.pdf").read_bytes().startswith(b"%PDF")
    assert named(tmp_path / "x.xlsx", "form_index") == example[1]["values"]["form_index"]


@pytest.mark.slow
def test_excel_would_accept_the_results(example):
    assert excel_limits.faults(example[0]) == []
