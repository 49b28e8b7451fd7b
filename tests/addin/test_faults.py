"""Whole runs of the command, killed or in each other's way."""

import os
import shutil
import subprocess
import sys

import pytest

from quakesheet_addin.layout import common
from workbooks import named, quakesheet

pytestmark = pytest.mark.slow

PROGRAM = "import os, sys, pathlib, quakesheet_addin.cli as cli; {}; sys.exit(cli.main())"


def start(*words, patch="pass"):
    command = [sys.executable, "-c", PROGRAM.format(patch), *map(str, words)]
    return subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)


@pytest.fixture
def book(templates, tmp_path):
    return shutil.copyfile(templates("limit-state"), tmp_path / "book.xlsx")


@pytest.mark.parametrize("moment", ["os.fsync", "pathlib.Path.replace"])
def test_a_kill_while_saving_leaves_the_workbook_whole_and_its_draft_is_cleared(book, moment):
    before = book.read_bytes()
    assert start("run", book, patch=f"{moment} = lambda *_: os._exit(9)").wait() == 9
    assert book.read_bytes() == before
    (draft,) = book.parent.glob("*.tmp")
    os.utime(draft, (0, 0))
    assert quakesheet("run", book).status == 0
    assert list(book.parent.iterdir()) == [book] and named(book, common.STATE) == "current"


def test_two_runs_at_once_each_keep_their_results(book):
    # Each waits, with its results ready, until the other has read the workbook too.
    meet = (
        "import time, quakesheet_addin.trip as t; write = t.write_outputs; here = pathlib.Path(sys.argv[2]).parent\n"
        "def late(*given):\n"
        "    (here / f'{os.getpid()}.ready').touch()\n"
        "    end = time.time() + 60\n"
        "    while len(list(here.glob('*.ready'))) < 2 and time.time() < end: time.sleep(0.01)\n"
        "    write(*given)\n"
        "t.write_outputs = late"
    )
    runs = [start("run", book, "--set", f"seed={seed}", patch=meet) for seed in (11, 12)]
    assert [run.wait() for run in runs] == [0, 0]
    saved = list(book.parent.glob("*.xlsx"))
    assert sorted(named(each, "seed") for each in saved) == [11, 12]
    assert {named(each, common.STATE) for each in saved} == {"current"}
