"""A new load-factors workbook under real lake-bed records, on which the published method ranks designs by chance."""

import json
from itertools import pairwise

import pytest

from workbooks import named, quakesheet, settings

pytestmark = pytest.mark.slow
DEAD, SEISMIC = (1.1, 1.14, 1.16), (1.1, 1.4, 1.6, 2.2)


@pytest.fixture(scope="module")
def study(data, tmp_path_factory):
    folder = tmp_path_factory.mktemp("sct")
    book, factors, results = folder / "study.xlsx", folder / "factors.csv", folder / "results.json"
    rows = [*(f"{dead},1.1,1.1" for dead in DEAD), *(f"1.1,1.1,{seismic}" for seismic in SEISMIC[1:])]
    factors.write_text("\n".join(["dead,live,seismic", *rows]), encoding="utf-8")
    given = settings(
        load_factors=f"@{factors}",
        records=f"@{data / 'records' / 'sct.csv'}",
        hazard_file=data / "hazard" / "mexico-city.gra",
        hazard_site="sct1",
        hazard_unit="cm/s2",
        zone="IIIb",
        audit_runs=0,
    )
    assert quakesheet("new", "load-factors", book).status == 0
    outcome = quakesheet("run", book, "--json", results, *given)
    assert outcome.status == 0, outcome.err
    return book, json.loads(results.read_text(encoding="utf-8"))


def test_rate_and_damage_fall_as_the_seismic_factor_rises(study):
    designs = [each for each in study[1]["tables"]["designs"] if each["dead"] == 1.1]
    assert [each["seismic"] for each in designs] == list(SEISMIC)
    for weaker, stronger in pairwise(designs):
        assert stronger["failure_rate"] == stronger["collapse_rate"] < weaker["collapse_rate"]
        assert stronger["damage_cost"] < weaker["damage_cost"]


def test_nearly_equal_dead_factors_give_nearly_equal_results_and_none_is_recommended(study):
    designs = study[1]["tables"]["designs"][: len(DEAD)]
    for name, most in (("failure_rate", 1.1), ("damage_cost", 1.05)):
        assert max(each[name] for each in designs) < most * min(each[name] for each in designs)
    assert study[1]["values"]["recommended_combination"] not in (2, 3)


def test_check_fits_the_fragility_and_integrates_it_again(study):
    agreed = [row for (row,) in named(study[0], "check.verdict")]
    assert agreed == ["Agrees"] * 9
