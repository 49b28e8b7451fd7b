"""What `check` tells the user of a comparison of load factors."""

from types import SimpleNamespace

import pytest

from quakesheet.design import LoadFactors
from quakesheet_addin.kinds.load_factors.cost_charts import every_point, lines_of
from workbooks import quakesheet, settings

BUILDING = "name,storeys,height,bays,bay_width,cross_bays,cross_bay_width,slab_thickness\nA,2,3.5,1,6,1,6,12"


def checked(template, folder, tables=(), **values):
    tables = {"buildings": BUILDING, "load_factors": "dead,live,seismic\n1.1,1.1,1.1", **dict(tables)}
    for name, text in tables.items():
        (folder / f"{name}.csv").write_text(text, encoding="utf-8")
        values[name] = f"@{folder / name}.csv"
    return quakesheet("check", template, *settings(**values))


def test_a_short_spectrum_is_blamed_on_its_own_table(templates, tmp_path):
    outcome = checked(
        templates("load-factors"),
        tmp_path,
        {"own_spectrum": "period,ordinate\n0,0.2\n0.1,0.4"},
        design_code="own",
        spectrum_reduction=2,
        drift_amplification=2,
        drift_limit_own=0.012,
    )
    assert outcome.status == 2
    assert "Own spectrum" in outcome.err and "Building A" in outcome.err and "Buildings" not in outcome.err


@pytest.mark.slow
@pytest.mark.parametrize(
    ("tables", "words"),
    [
        ({}, "Sitio de ejemplo blando: "),
        ({"hazard_table": "intensity,rate\n0.01,0.5\n0.3,0.002\n2,0.00001"}, "Curvas pegadas: "),
    ],
)
def test_spanish_warnings_name_the_site_in_spanish(templates, tmp_path, tables, words):
    outcome = checked(templates("load-factors", "es"), tmp_path, tables)
    assert outcome.status == 0 and words in outcome.err


def test_the_peak_oriented_law_runs_in_the_fast_solver(templates, tmp_path):
    imk = checked(templates("load-factors"), tmp_path, hinge_law="peak_oriented")
    assert imk.status == 0 and "OpenSees runs every history" not in imk.err


def test_a_line_joins_the_combinations_that_differ_in_one_factor():
    factors = ((1.1, 1.1, 1.1), (1.3, 1.1, 1.1), (1.1, 1.1, 1.9), (1.1, 1.1, 1.4), (1, 1, 1.4), (1, 1, 1.1))
    combinations = [SimpleNamespace(factors=LoadFactors(*each)) for each in factors]

    def lines(load):
        return [[combinations.index(each) for each in line] for line in lines_of(combinations, load)]

    assert (lines("seismic"), lines("dead"), lines("live")) == ([[0, 3, 2], [5, 4]], [[0, 1], []], [[0], []])


def test_a_workbook_older_than_the_lines_still_charts_every_combination():
    tried = [
        SimpleNamespace(factors=LoadFactors(*factors), relative_cost=cost, admissible=True)
        for *factors, cost in ((1.1, 1.1, 1.1, 1.5), (1.1, 1.1, 1.4, 1.6), (1.3, 1.2, 1.9, 1.7))
    ]
    curves = every_point(SimpleNamespace(combinations=tried, optimal=0)).curves
    assert curves["dead_admissible"] == [([1.1, 1.3], [1.6, 1.7])]
    assert curves["seismic_admissible"] == [([1.4, 1.9], [1.6, 1.7])]
