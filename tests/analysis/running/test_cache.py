import sqlite3
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from quakesheet.analysis.running import Runner, RunOptions, cache_folder
from quakesheet.analysis.running.cache import FILE_NAME, Cache
from toy_jobs import STAGE, chain, collatz_path

ANSWERS = {f"key{n}": b'{"drift":%d.25}' % n for n in range(300)}


def fill(folder, answers=ANSWERS):
    with closing(Cache(folder)) as cache:
        for key, answer in answers.items():
            cache.put(key, answer)


def read(folder, keys=ANSWERS):
    with closing(Cache(folder)) as cache:
        return {key: answer for key in keys if (answer := cache.get(key)) is not None}


def test_the_folder_can_be_chosen(monkeypatch, tmp_path):
    monkeypatch.setenv("QUAKESHEET_CACHE", str(tmp_path))
    assert cache_folder() == tmp_path
    monkeypatch.setenv("QUAKESHEET_CACHE", "")
    assert "quakesheet" in cache_folder().parts


def test_with_the_cache_off_nothing_is_written(monkeypatch, tmp_path):
    monkeypatch.setenv("QUAKESHEET_CACHE", str(tmp_path))
    with Runner(RunOptions(cache=False)) as runner:
        runner.run([chain(2)], STAGE)
    assert not list(tmp_path.iterdir())


def test_the_answers_used_longest_ago_go_first(tmp_path):
    with closing(Cache(tmp_path, limit=300_000)) as cache:
        for n in range(200):
            cache.put(str(n), b"1" * 10_000)
            assert cache.get("0") is not None
    kept = [int(key) for key in read(tmp_path, map(str, range(200)))]
    assert 20 < len(kept) < 30
    assert kept == [0, *range(201 - len(kept), 200)]
    assert sum(file.stat().st_size for file in tmp_path.iterdir()) < 330_000


def test_runs_may_share_it(tmp_path):
    shares = [dict(list(ANSWERS.items())[start::3]) for start in range(3)]
    with ThreadPoolExecutor(4) as threads:
        list(threads.map(lambda share: fill(tmp_path, share), [*shares, shares[0]]))
    assert read(tmp_path) == ANSWERS


def test_answers_wait_out_a_lock(tmp_path):
    with closing(Cache(tmp_path)) as cache:
        cache.put("first", b"1")
        with closing(sqlite3.connect(tmp_path / FILE_NAME)) as other:
            other.execute("BEGIN IMMEDIATE")
            cache.put("second", b"2")
            assert cache.get("first") == b"1"
    assert read(tmp_path, ["second"]) == {"second": b"2"}


def test_an_altered_answer_is_a_miss(tmp_path):
    fill(tmp_path)
    file = tmp_path / FILE_NAME
    file.write_bytes(file.read_bytes().replace(b":17.25", b":71.25"))
    assert read(tmp_path) == {key: answer for key, answer in ANSWERS.items() if key != "key17"}


@pytest.fixture(scope="module")
def sound_file(tmp_path_factory):
    folder = tmp_path_factory.mktemp("sound")
    fill(folder)
    return (folder / FILE_NAME).read_bytes()


@pytest.mark.slow
@settings(max_examples=25, deadline=None, derandomize=True, database=None)
@given(
    damage=st.lists(st.tuples(st.integers(0, 9), st.integers(0, 4095), st.binary(max_size=40)), max_size=8),
    cut=st.sampled_from([None, None, None, 50, 9000]),
)
def test_damage_never_raises_or_changes_an_answer(tmp_path_factory, sound_file, damage, cut):
    folder, content = tmp_path_factory.mktemp("damaged"), bytearray(sound_file)
    for page, offset, noise in damage:
        start = (4096 * page + offset) % len(content)
        content[start : start + len(noise)] = noise
    (folder / FILE_NAME).write_bytes(content[:cut])
    assert read(folder).items() <= ANSWERS.items()
    fill(folder)
    assert read(folder).items() <= ANSWERS.items()


@pytest.mark.parametrize("sound", [b"SQLite format", b"TABLE answers", b"checksum"])
def test_a_ruined_file_is_replaced(tmp_path, sound_file, sound):
    (tmp_path / FILE_NAME).write_bytes(sound_file.replace(sound, b"\xff" * len(sound)))
    read(tmp_path)
    fill(tmp_path)
    assert read(tmp_path) == ANSWERS


def test_a_read_only_cache_is_still_read_and_is_written_when_it_can_be(tmp_path, monkeypatch):
    def refuse(*_, **__):
        raise PermissionError

    fill(tmp_path)
    with closing(Cache(tmp_path)) as cache, monkeypatch.context() as patch:
        # Real permissions would not bind an administrator.
        patch.setattr(Path, "mkdir", refuse)
        cache.put("new", b"1")
        assert read(tmp_path, [*ANSWERS, "new"]) == ANSWERS
    assert read(tmp_path, ["new"]) == {"new": b"1"}


def test_a_full_disk_loses_only_the_new_answers(tmp_path):
    fill(tmp_path)
    with closing(Cache(tmp_path)) as cache:
        cache._open().execute("PRAGMA max_page_count = 1")
        cache.put("new", b"1" * 100_000)
    assert read(tmp_path, [*ANSWERS, "new"]) == ANSWERS


def test_a_folder_that_cannot_be_made_does_not_stop_a_run(tmp_path):
    (tmp_path / "file").touch()
    with Runner(RunOptions(cache=tmp_path / "file" / "cache")) as runner:
        assert runner.run([chain(7)], STAGE) == [collatz_path(7)]
