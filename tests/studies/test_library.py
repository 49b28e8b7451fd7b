import json
import pickle
import shutil

import numpy as np
import pytest

from quakesheet.analysis.running import JobFailed, Runner, RunOptions
from quakesheet.analysis.running.messages import Answered
from quakesheet.errors import InputError
from quakesheet.motions import Library, TargetSpectrum, select_records, synthetic_record
from quakesheet.studies.library import LibraryFolder, index_library, indexing, reading

TARGET = TargetSpectrum([0, 1, 5], [0.2, 0.6, 0.1])


def motion(seed):
    return synthetic_record("soft", seed, site_period=0.5 + seed / 50, duration=5).acceleration


def write(path, *channels, header="t,a (m/s2)"):
    path.parent.mkdir(exist_ok=True)
    columns = np.column_stack((np.arange(len(channels[0])) * 0.02, *channels))
    np.savetxt(path, columns, "%.6g", ",", header=header, comments="")


@pytest.fixture
def read(monkeypatch):
    """The names of the files read. Jobs run in this process, and still pass through the cache."""
    names, original = [], reading.read_file

    def read_file(stamp):
        names.append(stamp.path.replace("\\", "/").rpartition("/")[2])
        return original(stamp)

    def submit(runner, order):
        runner._outcomes.put((order.key, Answered(json.dumps(pickle.loads(order.job).run()).encode(), 0.01)))

    monkeypatch.setattr(reading, "read_file", read_file)
    monkeypatch.setattr(indexing, "_BATCH", 1)
    monkeypatch.setattr(Runner, "_submit", submit)
    return names


@pytest.fixture
def folder(tmp_path):
    (tmp_path / "records").mkdir()
    return tmp_path / "records"


def index(folder, progress=None, **given):
    return index_library(
        LibraryFolder(folder, **given), RunOptions(1, folder.parent / "cache", progress=progress)
    )


def fill(folder, count):
    for seed in range(count):
        write(folder / f"{seed % 3}" / f"{seed}.csv", motion(seed))


def test_the_index_holds_what_the_records_themselves_give(folder, read):
    write(folder / "named.csv", motion(1))
    write(folder / "unitless.csv", 100 * motion(2), header="")
    np.savetxt(folder / "bare.txt", 100 * motion(3))
    found = index(folder, unit="gal", dt=0.02)
    exact = Library.of([entry.load() for entry in found.entries])
    assert [entry.name for entry in found.entries] == ["bare", "named", "unitless"]
    assert found.spectra == pytest.approx(exact.spectra, rel=1e-6)
    for stored, true in zip(found.entries, exact.entries, strict=True):
        for name in ("pga", "pgv", "arias_intensity", "significant_duration", "dominant_period", "duration"):
            assert getattr(stored.description, name) == pytest.approx(getattr(true.description, name))
        assert stored.description.pga == pytest.approx(0.17, rel=1e-5)


def test_a_unit_is_never_guessed_but_a_list_in_the_folder_may_give_it(folder, read):
    for name in ("a", "b", "c"):
        np.savetxt(folder / f"{name}.txt", 100 * motion(ord(name)))
    (folder / "list.csv").write_text("archivo;unidad;dt\na.txt;gal;0,01\nc.txt;gal;0,01\nc.txt;g;0,01")
    found = index(folder)
    ((entry,), (unlisted, at_odds)) = found.entries, found.skipped
    assert (entry.description.dt, entry.description.pga) == pytest.approx((0.01, 0.17))
    assert "b.txt" in unlisted[1].en and "different units" in at_odds[1].en
    assert "does not name its unit" in index(folder, dt=0.02).skipped[0][1].en


def test_files_are_read_once_and_again_when_they_change(folder, read):
    fill(folder, 45)
    first = index(folder)
    assert len(read) == len(first.entries) == 45
    read.clear()
    assert index(folder, unit="g", dt=0.01).entries == first.entries and not read
    write(folder / "0" / "0.csv", motion(0) / 4)
    (folder / "1" / "1.csv").unlink()
    changed = index(folder)
    assert "0.csv" in read and len(read) < 44 == len(changed.entries)
    assert changed.entries[0].description.pga == pytest.approx(0.17 / 4, rel=1e-5)


def test_a_stopped_run_goes_on_and_a_damaged_index_is_rebuilt(folder, read, monkeypatch):
    fill(folder, 45)
    monkeypatch.setattr("quakesheet.analysis.running.runner.REPORT_EVERY", 0)

    def stop(progress):
        if progress.fraction > 0.01:
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        index(folder, stop)
    whole = index(folder)
    assert len(read) == len(whole.entries) == 45
    (file,) = (folder.parent / "cache" / "library").glob("*.sqlite")
    content = file.read_bytes()
    for damaged in (
        content.replace(b"horizontal", b"verticalXX", 3),
        content[: len(content) // 2],
        b"junk" * 99,
    ):
        file.write_bytes(damaged)
        assert index(folder).entries == whole.entries


@pytest.mark.slow
def test_unreadable_files_are_reported_and_skipped(folder):
    fill(folder, 3)
    (folder / "notes.pdf").write_bytes(b"%PDF-1.4")
    (folder / "short.at2").write_text("UNITS OF G\nNPTS= 60, DT= .02 SEC\n.1 -.2 .1")
    (folder / "huge.txt").write_text("t a(g)\n0 1e300\n0.01 -1e300\n0.02 1e300")
    (folder / ".hidden").write_text("x")
    (folder / "book.xlsx").write_text("x")
    reports = []
    found = index(folder, reports.append)
    assert len(found.entries) == 3 and reports[-1].fraction == 1
    assert [cause.en.partition(":")[0] for _, cause in found.skipped] == [
        "huge.txt",
        "notes.pdf",
        "short.at2",
    ]
    assert "skipped: 3" in found.warnings[0].en
    (folder / "0" / "0.csv").unlink()
    selection = select_records(found, TARGET, 1.0)
    assert len(selection.chosen) == 2 and "0.csv" in selection.warnings[-1].en


def test_a_file_that_crashes_its_worker_costs_only_itself(folder):
    fill(folder, 2)
    steps = indexing._steps(reading.Reading(tuple(LibraryFolder(folder).scan()[0])))
    next(steps)
    steps.throw(JobFailed())
    last = steps.throw(JobFailed())
    with pytest.raises(StopIteration) as end:
        steps.send(last.run())
    assert [next(iter(file)) for file in end.value.value] == ["problem", "channels"]


def test_what_is_or_may_be_vertical_is_not_selected(folder, read):
    write(folder / "headed.csv", motion(1), motion(2), motion(3), header="t,V,NS,EW")
    write(folder / "weak.csv", motion(4), motion(5) / 3, motion(6), header="")
    write(folder / "alike.csv", motion(7), motion(7)[::-1] + motion(8) / 3, np.roll(motion(7), 99), header="")
    found = select_records(index(folder, unit="m/s2"), TARGET, 1.0)
    assert {each.record.name for each in found.chosen} == {"headed NS", "headed EW", "weak #1", "weak #3"}
    assert any("none of these is vertical" in warning.en for warning in found.warnings)


def test_an_archive_is_read_and_an_offset_is_not_ranked_as_shaking(folder, read, tmp_path):
    write(tmp_path / "packed" / "a.csv", motion(1) + 5)
    write(tmp_path / "packed" / "b.csv", motion(2), motion(3), header="t,UP (m/s2),NS (m/s2)")
    shutil.make_archive(folder / "records", "zip", tmp_path / "packed")
    found = index(folder)
    assert [entry.direction for entry in found.entries] == ["horizontal", "vertical", "horizontal"]
    assert found.entries[0].description.pga == pytest.approx(np.abs(motion(1)).max() / 9.80665, rel=1e-3)
    selection = select_records(found, TARGET, 1.0)
    assert {each.record.name for each in selection.chosen} == {"a", "b NS"}
    assert any("constant offset" in warning.en for warning in selection.warnings)


def test_a_missing_or_empty_folder(folder, read):
    with pytest.raises(InputError, match="no such folder"):
        LibraryFolder(folder / "absent")
    with pytest.raises(InputError, match="holds no record"):
        index(folder)
    with pytest.raises(InputError, match="no record to select from"):
        select_records([], TARGET, 1.0)


def test_a_named_copy_is_selected_though_an_unnamed_one_comes_first(folder, read):
    write(folder / "alike.csv", motion(7), motion(7)[::-1] + motion(8) / 3, np.roll(motion(7), 99), header="")
    write(folder / "north.csv", motion(7))
    found = select_records(index(folder, unit="m/s2"), TARGET, 1.0)
    assert [each.record.name for each in found.chosen] == ["north"]


def test_a_disk_or_a_home_folder_is_refused_unopened(folder, monkeypatch):
    monkeypatch.delattr("os.scandir")
    for variable in ("HOME", "USERPROFILE"):
        monkeypatch.setenv(variable, str(folder))
    for path in (folder, folder.parent, folder / "..", folder.anchor):
        with pytest.raises(InputError, match="is not searched"):
            LibraryFolder(path)
    monkeypatch.undo()


def test_a_large_folder_of_other_things_is_given_up(folder, read, monkeypatch):
    for number in range(300):
        (folder / f"letter {number}.txt").write_text("Dear all")
    with pytest.raises(InputError, match="the rest were not read"):
        index(folder)
    assert len(read) < 150
    monkeypatch.setattr("quakesheet.studies.library.folder.MOST_FILES", 300)
    (folder / "empty").mkdir()
    with pytest.raises(InputError, match="more than 300"):
        index(folder)


def test_links_are_reported_and_not_followed(folder, read):
    fill(folder, 1)
    write(folder.parent / "outside" / "a.csv", motion(5))
    try:
        (folder / "file.csv").symlink_to(folder.parent / "outside" / "a.csv")
        (folder / "more").symlink_to(folder.parent / "outside", target_is_directory=True)
    except OSError:
        pytest.skip("Links need a privilege on Windows.")
    assert ["is a link" in cause.en for _, cause in index(folder).skipped] == [True, True]
    assert read == ["0.csv"]
