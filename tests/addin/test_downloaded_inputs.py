"""Hazard curves, results and tables from other programs, as commands, workbooks and functions take them."""

import json
import math
from pathlib import Path
from statistics import geometric_mean

import pytest

from quakesheet.analysis.running import RunOptions
from quakesheet.errors import InputError
from quakesheet.motions import read_record_list
from quakesheet.studies.library import LibraryFolder, index_library
from workbooks import quakesheet, settings

SAVED_FORMULAS = next((Path(__file__).parents[1] / "promises" / "format-1").glob("formulas.xls*"))
Y, CHANCES = [0.005, 0.01, 0.03, 0.1, 0.3, 1, 3], [0.9999, 0.998, 0.9, 0.4, 0.06, 0.003, 0.00005]
POINTS = "".join(f"{y},{p}\n" for y, p in zip(Y, CHANCES, strict=True))
AVERAGE = (
    "#,,,\"kind='mean', investigation_time=50.0, imt='AvgSA'\"\n"
    f"lon,lat,{','.join(f'poe-{y}' for y in Y)}\n-99,19,{','.join(map(str, CHANCES))}\n"
)
PEAKS = [0.0041, 0.0053, 0.0038, 0.0069, 0.0047, 0.0059]


@pytest.fixture
def saved(tmp_path):
    def save(text, name="table.csv"):
        (tmp_path / name).write_text(text, "utf-8")
        return tmp_path / name

    return save


def call(name, *arguments):
    return quakesheet("call", name, *map(json.dumps, arguments), "--lang", "en")


def test_the_hazard_command_takes_years_and_shows_average_sa(saved):
    rates = pytest.approx([-math.log(1 - p) / 50 for p in CHANCES])
    refused = quakesheet("hazard", saved(POINTS), "--unit", "g")
    assert refused.status == 2 and "levels off" in refused.err
    shown = quakesheet("hazard", saved(POINTS), "--unit", "g", "--years", 50, "--json")
    assert json.loads(shown.out)["annual_rate"] == rates
    shown = quakesheet("hazard", saved(AVERAGE), "--json")
    assert json.loads(shown.out)["annual_rate"] == rates and "average Sa" in shown.err


@pytest.mark.slow
def test_a_study_takes_years_for_a_file_or_a_table(templates, saved):
    def check(**values):
        return quakesheet("check", templates("assessment"), *settings(**values))

    table = {"hazard_table": f"@{saved('intensity,rate' + chr(10) + POINTS)}"}
    file = {"hazard_file": saved(POINTS, "bare.txt"), "hazard_unit": "g"}
    for given in (table, file):
        assert "levels off" in check(**given).err
        assert check(**given, hazard_years=50).status == 0
    assert "[hazard_years]" in check(hazard_years=50).err
    assert "[hazard_years]" in check(hazard_file=saved(AVERAGE), hazard_years=1).err


@pytest.mark.slow
def test_average_sa_needs_its_band(templates, saved):
    book, file = templates("assessment"), settings(hazard_file=saved(AVERAGE))
    assert "[band_start]" in quakesheet("check", book, *file).err
    assert quakesheet("check", book, *file, *settings(band_start=0.2, band_end=3)).status == 0
    for kind in ("hazard", "records"):
        refused = quakesheet("check", templates(kind), *file)
        assert "[hazard_file]" in refused.err and "averaged" in refused.err


def test_functions_refuse_probabilities():
    assert "rates: the curve levels off at 0.9999" in call("failure_rate", Y, CHANCES, 1.1, 0.4).err


def test_diverged_peaks_are_collapses():
    counted = call("peak_beta", PEAKS, 0.007, 5)
    assert counted.status == 0
    assert call("peak_beta", [1e78, *PEAKS, "NaN", "-inf", 40], 0.007, 1).out == counted.out
    assert "no history stood" in call("peak_beta", ["inf", 1e9], 0.007).err
    for name, last in (("drift_beta", 0.007), ("drift_fit", "lognormal"), ("drift_rank", "gamma")):
        assert "diverged (huge, infinite or NaN): 2" in call(name, [*PEAKS, 1e40, "nan"], last).err


@pytest.mark.slow
def test_a_saved_formulas_workbook_gets_the_checks_that_its_formulas_lack(saved):
    refused = quakesheet(
        "check", SAVED_FORMULAS, "--set", f"hazard=@{saved('intensity,rate' + chr(10) + POINTS)}"
    )
    assert refused.status == 2 and "levels off" in refused.err
    ends = {0.7: "1e40", 0.9: "NaN", 1.2: "Infinity", 1.5: "collapse"}
    rows = "".join(f"r{y},0.2,0.004\nr{y},{y},0.02\nr{y},2,{end}\n" for y, end in ends.items())
    found = quakesheet(
        "check", SAVED_FORMULAS, "--set", f"ida=@{saved('record,intensity,drift' + chr(10) + rows)}"
    )
    assert found.status == 0 and "count as collapses: 3." in found.err


@pytest.mark.slow
@pytest.mark.parametrize("older", [False, True])
def test_real_diverged_runs(data, templates, tmp_path, older):
    book, folder = SAVED_FORMULAS if older else templates("formulas"), data / "downloads/ida"
    given = settings(
        ida=f"@{folder / 'diverged.csv'}", hazard=f"@{folder / 'hazard.csv'}", collapse_drift=0.1
    )
    ran = quakesheet("run", book, *given, "--out", tmp_path / book.name, "--json", tmp_path / "out.json")
    assert ran.err.count("count as collapses: 46.") == 1
    median = json.loads((tmp_path / "out.json").read_text("utf-8"))["values"]["collapse_median"]
    # Each record's last run is its collapse, 0.01 g above the last that stood.
    last = dict(line.split(",")[:2] for line in (folder / "diverged.csv").read_text("utf-8").split()[1:])
    assert median == pytest.approx(geometric_mean(float(y) - 0.01 for y in last.values()), abs=0.001)
    assert round(median, 2) == 0.54


@pytest.mark.slow
def test_a_set_table_may_have_columns_of_the_users_own(templates, saved):
    def check(text):
        return quakesheet("check", templates("oscillator"), "--set", f"records=@{saved(text)}")

    accepted = check('ground,Remarks,seed\nsoft,"first, of two",1\nfirm,,2\n')
    assert accepted.status == 0 and "ignored: “Remarks”" in accepted.err
    refused = check("ground,seed,site_perod\nsoft,1,2\n")
    assert refused.status == 2 and "looks like “site_period”" in refused.err


@pytest.mark.parametrize("heading", ["remarks", "notes", "Observaciones", "date", "site", "Mw", "file notes"])
def test_a_record_list_may_have_columns_of_the_users_own(saved, heading):
    saved("0\n0.1\n-0.2\n0.1\n", "a.txt")
    (record,) = read_record_list(saved(f"file,{heading},unit,dt\na.txt,x,g,0.01\n"))
    assert f"ignored: “{heading}”" in record.warnings[0].en


@pytest.mark.parametrize("heading", ["unti", "chanel", "td", "dt_s", "Time step", "unidda", "channel no."])
def test_a_misspelt_column_of_a_record_list_is_refused(saved, heading):
    with pytest.raises(InputError, match="is unknown, and looks like"):
        read_record_list(saved(f"file,{heading}\na.txt,1\n"))


def test_a_library_tells_of_its_lists_columns(saved):
    saved("".join(f"{0.1 * math.sin(n / 3):.4f}\n" for n in range(400)), "a.txt")
    saved("file,unti\nb.txt,g\n", "misspelt.csv")
    library = index_library(
        LibraryFolder(saved("file,unit,dt,remarks\na.txt,g,0.01,x\n").parent), RunOptions(1, False)
    )
    assert any("ignored: “remarks”" in note.en for note in library.notes)
    assert "looks like “unit”" in library.skipped[0][1].en
