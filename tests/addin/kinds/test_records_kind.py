import json
import shutil
from dataclasses import replace

import numpy as np
import openpyxl
import pypdf
import pytest

import excel_limits
from quakesheet.analysis.running import RunOptions
from quakesheet.errors import InputError
from quakesheet.motions import (
    read_record,
    read_record_list,
    select_records,
    spectral_acceleration,
    synthetic_record,
)
from quakesheet.studies.efficiency import EfficiencyOptions
from quakesheet.studies.records.cautions import about_measures
from quakesheet.studies.simple_system import SimpleSystem, compare_on_simple_system
from quakesheet_addin import trip
from quakesheet_addin.books.file import FileBook
from quakesheet_addin.functions import FUNCTIONS
from quakesheet_addin.kinds.records.layout import LAYOUT, prepare
from quakesheet_addin.parts.site.records import read_records
from quakesheet_addin.trip.overrides import override
from workbooks import inputs_of, named, put, quakesheet, settings


def motion(seed):
    return synthetic_record("soft", seed, site_period=0.8 + seed / 10, duration=10)


def tables(folder, **texts):
    for name, text in texts.items():
        (folder / f"{name}.csv").write_text(text, encoding="utf-8")
    return {name: f"@{folder / name}.csv" for name in texts}


@pytest.fixture(scope="module")
def home(tmp_path_factory):
    home = tmp_path_factory.mktemp("selección")
    (home / "library").mkdir()
    for seed in range(5):
        gal = motion(seed).acceleration * 100
        baseline = {0: 90, 4: np.linspace(-30, 30, len(gal))}.get(seed, 0)
        np.savetxt(home / "library" / f"quake {seed}.txt", gal + baseline)
    np.savetxt(home / "library" / "quake 2 again.txt", motion(2).acceleration * -100)
    three = np.column_stack([motion(seed).acceleration for seed in (5, 6, 7)])
    np.savetxt(home / "library" / "station.csv", three, delimiter=";", header="Units: m/s2\nV;NS;EW")
    (home / "library" / "readme.txt").write_text("Not a record.")
    return home


def run(template, home, name, **values):
    given = tables(
        home,
        records="ground,seed\nsoft,1",
        spectrum_periods="period\n2\n0\n1",
        synthetic_motions="method,ground,seed,duration\nmatched,firm,1,10\namplified,firm,2,10\nsite,soft,3,10",
    )
    given |= {
        "library_folder": home / "library",
        "library_unit": "gal",
        "library_dt": 0.02,
        "period": 1.3,
    } | values
    path, results = home / f"{name}.xlsx", home / f"{name}.json"
    outcome = quakesheet("run", template, "--out", path, "--json", results, "--jobs", 1, *settings(**given))
    assert outcome.status == 0, outcome.err
    return path, json.loads(results.read_text(encoding="utf-8"))


@pytest.fixture(scope="module")
def plain(templates, home):
    return run(templates("records"), home, "plain", spectrum_damping=0.1, output_folder="lists")


@pytest.fixture(scope="module")
def processed(templates, home):
    steps = {"baseline": "linear", "trim_end": 9, "output_folder": "nuevos", "records_wanted": 3}
    return run(templates("records", "es", "mks"), home, "procesados", study_only_chosen="sí", **steps)


@pytest.mark.slow
def test_the_listing_flags_and_the_selection_leaves_out(plain):
    values, found = plain[1]["values"], plain[1]["tables"]
    listing = {row["record"]: row for row in found["record_listing"]}
    assert (values["records_read"], values["files_skipped"], values["records_chosen"]) == (10, 1, 8)
    excluded = {name: row["flags"] for name, row in listing.items() if row["status"] == "excluded"}
    assert [flags.split(";")[0] for flags in excluded.values()] == ["duplicate", "vertical"]
    assert listing["quake 2"]["copy_of"] == listing["quake 2 again"]["number"]
    assert "baseline drifts" in listing["quake 4"]["flags"]
    assert [listing["quake 0"][name] for name in ("dt", "duration", "pga")] == pytest.approx([0.02, 10, 0.17])
    assert [row["file"] for row in found["skipped_files"]] == ["readme.txt"]
    assert any("constant offset was removed on reading: 1" in warning for warning in plain[1]["warnings"])


@pytest.mark.slow
def test_spectra_measures_and_groups(plain):
    found = plain[1]["tables"]
    rigid, row, _ = (each for each in found["record_spectra"] if each["record"] == "quake 1")
    assert (rigid["sa"], row["sa"]) == pytest.approx((0.17, spectral_acceleration(motion(1), 1, 0.1)))
    assert row["sd"] == pytest.approx(row["sa"] * 980.665 / (2 * np.pi) ** 2)
    assert row["displacement"] == pytest.approx(3 * row["sd"] / row["reduction"])
    assert len(found["scaling_measures"]) == 4 * 7
    assert sum(row["epsilon"] for row in found["record_groups"]) == pytest.approx(0, abs=1e-9)
    assert {row["group"] for row in found["record_groups"]} == {"narrow", "broad"}


def assert_gives_the_chosen(records, results):
    scaled = [
        spectral_acceleration(record, 1.3) * row["scale_factor"]
        for record, row in zip(records, results["tables"]["chosen_scaling"], strict=True)
    ]
    assert scaled == pytest.approx([results["values"]["target_intensity"]] * len(records))


@pytest.mark.slow
def test_the_chosen_list_drops_into_other_workbooks_after_the_folder_is_moved(
    plain, templates, home, tmp_path
):
    path, results = plain
    moved = shutil.copytree(home, tmp_path / "moved")
    cells = named(path, "chosen_records")
    assert cells[0] == named(path, "records")[0]
    assert {row[0].partition("/")[0] for row in cells[1:] if row[0]} == {"library"}
    pasted = FileBook(shutil.copy(templates("assessment"), moved))
    override(pasted, ["records="], pasted.folder)
    pasted.write(replace(pasted.names()["records"], rows=len(cells)), cells)
    assert_gives_the_chosen(read_records(inputs_of(pasted)), results)

    assert home.name not in (moved / "lists" / "chosen.csv").read_text("utf-8")
    given = FileBook(templates("assessment"))
    override(given, [f"records=@{moved / 'lists' / 'chosen.csv'}"], given.folder)
    assert_gives_the_chosen(read_records(inputs_of(given)), results)


@pytest.mark.slow
def test_saved_files_serve_other_workbooks_and_stay_labelled(processed, templates, home):
    folder, results = home / "nuevos", processed[1]
    book = FileBook(templates("assessment"))
    override(book, [f"records=@{folder / 'chosen.csv'}"], book.folder)
    chosen = read_records(inputs_of(book))
    assert_gives_the_chosen(chosen, results)
    assert chosen == tuple(read_record(row["full_path"]) for row in results["tables"]["chosen_scaling"])
    assert [record.duration for record in chosen] == pytest.approx([9] * 3)
    made = read_record_list(folder / "synthetic.csv")
    assert [record.synthetic and record.name.startswith("synthetic") for record in made] == [True] * 3
    assert made[0] == read_record(home / results["tables"]["synthetic_records"][0]["file"])
    assert spectral_acceleration(made[0], 1.3) == pytest.approx(
        results["values"]["target_intensity"], rel=0.1
    )
    book = FileBook(processed[0])
    override(book, [f"library_folder={home}"], home)
    assert not [
        stamp for stamp in prepare(inputs_of(book)).inputs.library.scan()[0] if "nuevos" in stamp.path
    ]


def test_one_pasted_record_is_enough(templates, home):
    samples = "\n".join(map(str, ["mine", *motion(1).acceleration]))
    given = tables(home, pasted_records=samples, pasted="pasted,unit,dt\nmine,m/s2,0.02")
    given = {"records": given.pop("pasted"), "synthetic_motions": "", "output_folder": "own"} | given
    (home / "own").mkdir()
    (home / "own" / "chosen.csv").write_text("mine")
    path, results = run(
        templates("records"), home, "one", library_folder="", library_unit="", library_dt="", **given
    )
    (row,) = results["tables"]["chosen_records"]
    assert_gives_the_chosen([read_record(home / row["file"])], results)
    assert any("at least two records" in warning for warning in results["warnings"])
    assert named(path, "check_outcome") == "Agrees"
    assert (home / "own" / "chosen.csv").read_text() == "mine"
    assert any("own/chosen-2.csv" in warning for warning in results["warnings"])


@pytest.mark.slow
def test_check_agrees_in_libreoffice(plain, resaved):
    again = resaved(plain[0])
    assert named(plain[0], "check_outcome") == named(again, "check_outcome") == "Agrees"
    sheets = openpyxl.load_workbook(again, data_only=True)
    assert not [cell for sheet in sheets for row in sheet for cell in row if cell.data_type == "e"]


@pytest.mark.slow
@pytest.mark.parametrize("name", ["chosen_scaling.scale_factor", "mean_misfit"])
def test_check_can_fail(processed, tmp_path, name):
    assert named(processed[0], "check_outcome") == "Coincide"
    book = FileBook(processed[0], tmp_path / "changed.xlsx")
    put(book, name, 1.03 * book.read(book.names()[name])[0][0])
    book.commit()
    assert named(tmp_path / "changed.xlsx", "check_outcome") == "DIFIERE"


@pytest.mark.slow
def test_exports(processed, tmp_path):
    statuses = [
        quakesheet("export", processed[0], tmp_path / f"out.{end}").status for end in ("xlsx", "pdf", "py")
    ]
    assert statuses == [0, 0, 2]
    assert named(tmp_path / "out.xlsx", "records_chosen") == 3
    text = "".join(page.extract_text() for page in pypdf.PdfReader(tmp_path / "out.pdf").pages)
    assert "Registros elegidos: 3 de 10" in text and "Escalamiento y selección" in text


def changed(templates, **values):
    book = FileBook(templates("records"))
    override(book, settings(**values)[1::2], book.folder)
    return book


def test_targets(templates, tmp_path):
    def prepared(**values):
        return prepare(inputs_of(changed(templates, **values)))

    assert prepared(return_period=1000).inputs.target.at(1.4) == pytest.approx(2.1)
    code = prepared(target=2004, zone="IIIb", importance=1.5).inputs.target
    assert code.at([0.425, 2, 6]) == pytest.approx(1.5 * np.array([0.28, 0.45, 0.45 / 4]), rel=1e-4)
    site = {"site_a0": 0.3, "site_c": 1, "site_ta": 1, "site_tb": 2, "site_k": 0.5}
    assert prepared(target=2017, **site).inputs.target.at(4) == pytest.approx(0.625 / 4, rel=1e-4)
    pasted = tables(tmp_path, target_spectrum="period,ordinate\n0,0.2\n1,0.8\n4,0.05")
    assert prepared(target="pasted", **pasted).inputs.target.at(2) == pytest.approx(0.2)
    assert "were not used: Pasted spectrum" in prepared(**pasted).findings.warnings[0].en


def test_the_example_gives_way_to_a_folder(templates, home):
    given = prepare(inputs_of(changed(templates, library_folder=home / "library"))).inputs
    assert not given.records and not given.synthetic


@pytest.mark.parametrize(
    ("values", "texts", "place", "cause"),
    [
        ({"period": 2.5}, {}, "target", "is needed from 0.5 to 3.75"),
        (
            {"target": "pasted"},
            {"target_spectrum": "period,ordinate\n1,1\n0.5,1"},
            "target_spectrum",
            "must rise",
        ),
        ({"records": ""}, {}, "records", "no records"),
        ({"library_folder": "absent"}, {}, "library_folder", "no such folder"),
        ({"high_pass": 2, "low_pass": 1}, {}, "high_pass", "below the low-pass"),
        ({"amplification_curve": ""}, {}, "amplification_curve", "two or more"),
        ({}, {"spectrum_periods": "period\n0.001"}, "spectrum_periods", "from 0.01"),
        (
            {},
            {"synthetic_motions": "method,ground,seed,duration\nmatched,firm,1,5"},
            "synthetic_motions",
            "twice",
        ),
        (
            {"match_shortest": 0.02},
            {"synthetic_motions": "method,ground,seed,duration\nmatched,firm,1,600"},
            "synthetic_motions",
            "too long",
        ),
    ],
)
def test_bad_input_names_its_cell(templates, tmp_path, values, texts, place, cause):
    book = changed(templates, **values, **tables(tmp_path, **texts))
    with pytest.raises(InputError, match=cause) as caught:
        trip.check(trip.take_snapshot(book), RunOptions())
    assert [(problem.field, bool(problem.area)) for problem in caught.value.problems] == [(place, True)]


def test_a_link_does_not_lead_the_new_files_outside(templates, tmp_path):
    try:
        (templates("records").parent / "link").symlink_to(tmp_path, target_is_directory=True)
    except OSError:
        pytest.skip("Links need a privilege on Windows.")
    with pytest.raises(InputError, match="just the name"):
        trip.validate(trip.take_snapshot(changed(templates, output_folder="link")))


def test_new_files_go_only_to_a_plain_name_beside_the_workbook(templates, tmp_path):
    book = changed(templates, records="", library_folder=tmp_path)
    for typed in (
        "..",
        ".",
        "../out",
        "a/b",
        "a\\b",
        ".hidden",
        "C:out",
        "nul",
        "COM1.x",
        "a.",
        str(tmp_path),
        book.path.name,
    ):
        put(book, "output_folder", typed)
        with pytest.raises(InputError, match="just the name"):
            trip.validate(trip.take_snapshot(book))
    put(book, "output_folder", "Señales 2 (copia)/")
    assert prepare(inputs_of(book)).places.output == book.folder.resolve() / "Señales 2 (copia)"


@pytest.mark.slow
def test_a_long_listing_keeps_the_best_and_says_so_and_lists_hold_no_formula(templates, tmp_path):
    (tmp_path / "in").mkdir()
    for seed in range(12):
        np.savetxt(
            tmp_path / "in" / f"a;=1+{seed}.txt", motion(seed).acceleration, header="Units: m/s2\ndt = 0.02"
        )
    given = {
        "library_folder": tmp_path / "in",
        "output_folder": "out",
        "most_listed": 10,
        "records_wanted": 2,
    }
    book = changed(templates, **given)
    prepared = prepare(trip.Inputs(replace(trip.take_snapshot(book), folder=str(tmp_path))))
    found = LAYOUT.study.run(prepared, RunOptions(1))
    assert any("best 10 of 12" in warning.en for warning in found.warnings)
    whole = LAYOUT.study.run(replace(prepared, most_listed=12), RunOptions(1)).tables["record_listing"]
    whole.sort(key=lambda row: row["misfit"] ** 2 + 0.02 * np.log(row["scale_factor"]) ** 2)
    assert {row["record"] for row in found.tables["record_listing"]} == {row["record"] for row in whole[:10]}
    assert [row["record"] for row in found.tables["record_groups"]] == [row["record"] for row in whole[:2]]
    assert "=" not in (tmp_path / "out" / "chosen.csv").read_text("utf-8")


def test_warnings_on_the_records_needed(templates):
    given = prepare(inputs_of(templates("records"))).inputs
    for strength, said in ((0.3, "and 3 were chosen"), (0.005, "mean little")):
        system, precise = SimpleSystem(1.6, strength), EfficiencyOptions((475,), 0.01)
        found = compare_on_simple_system(given.records[:3], system, given.hazard.curve(1.6), precise)
        assert [said in warning.en for warning in about_measures(found, 3)] == [True]


def test_the_example_fits_its_target(templates):
    given = prepare(inputs_of(templates("records"))).inputs
    assert not select_records(given.records, given.target, given.period).warnings


def test_worksheet_functions():
    def call(name, *arguments):
        return FUNCTIONS[f"QS_{name}"].evaluate(*arguments)

    wave = 100 * np.cos(2 * np.pi * np.arange(4001) * 0.005)
    record = (wave.tolist(), 0.005, "gal")
    assert call("PEAK_VELOCITY", *record) == pytest.approx(100 / (2 * np.pi), rel=1e-3)
    assert call("ARIAS_INTENSITY", *record) == pytest.approx(np.pi / (2 * 9.80665) * 10)
    assert call("SIGNIFICANT_DURATION", *record, 0.05, 0.75) == pytest.approx(14)
    assert call("DOMINANT_PERIOD", *record) == pytest.approx(1, rel=0.01)
    assert call("CORRECTED_RECORD", (wave + 7).tolist(), 0.005, "gal", 0) == pytest.approx(wave, abs=0.2)
    assert call("SPECTRAL_MISFIT", [1, 4], [4, 4], 2) == pytest.approx(np.log(2))


@pytest.mark.slow
def test_excel_would_accept_the_results(processed):
    assert excel_limits.faults(processed[0]) == []
