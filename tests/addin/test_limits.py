"""Input far past the limits is refused in words, before it can fill the memory."""

import json
import os
import subprocess
import sys
import zipfile

import pytest

from quakesheet_addin.books.file import FileBook
from workbooks import put

# The refusals share one process, which may take 1.5 GB in all.
CAPPED = """
import json, resource, sys
resource.setrlimit(resource.RLIMIT_DATA, (1_500_000_000,) * 2)
from workbooks import quakesheet
json.dump({name: vars(quakesheet(*words)) for name, words in json.load(sys.stdin).items()}, sys.stdout)
"""
EXPECTED = {
    "storeys": "most allowed is",
    "bays": "from 1 to",
    "records": "most allowed is",
    "combinations": "most allowed is",
    "buildings": "most allowed is",
    "lives": "is not allowed",
    "table file": "up to 50 MB",
    "record file": "MB",
    "declared samples": "header",
    "samples": "samples",
    "unzipped size": "unpacks to more than",
    "cells": "more than about",
    "stray cell": "holds too much",
}


def repacked(source, target, pieces):
    """With the pieces added to the rows of its second sheet."""
    with (
        zipfile.ZipFile(source) as old,
        zipfile.ZipFile(target, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as new,
    ):
        for name in old.namelist():
            head, end, tail = old.read(name).partition(b"</sheetData>")
            with new.open(name, "w") as part:
                part.writelines((head, *(pieces if name.endswith("/sheet2.xml") else ()), end, tail))
    return target


@pytest.fixture(scope="module")
def refusals(templates, tmp_path_factory):
    folder, one, many = tmp_path_factory.mktemp("limits"), templates(), templates("load-factors")

    def file(name, head, line="", times=0, size=0):
        with (folder / name).open("w", encoding="ascii") as stream:
            stream.write(head + line * times)
            stream.truncate(size or None)
        return folder / name

    def table(book, name, heading, row):
        return "check", book, "--set", f"{name}=@{file(f'{name}.csv', heading, row, 20_000)}"

    stray = FileBook(one, folder / "stray.xlsx")
    put(stray, "records", "x", 1_000_000)
    stray.commit()
    at2 = "PEER\nquake\nACCELERATION TIME SERIES IN UNITS OF G\nNPTS= 900000000000, DT= .0100 SEC\n"
    cases = {
        "storeys": table(one, "storeys", "storey,height\n", "1,3\n"),
        "bays": ("check", one, "--set", "bays=1000000"),
        "records": table(one, "records", "ground,seed\n", "soft,1\n"),
        "combinations": table(many, "load_factors", "dead,live,seismic\n", "1,1,1\n"),
        "buildings": table(many, "buildings", "name,storeys\n", "a,4\n"),
        "lives": ("check", one, "--set", "simulated_lives=1e12"),
        "table file": ("check", one, "--set", f"records=@{file('huge.csv', 'file', size=10**8)}"),
        "record file": ("record", file("huge.txt", "0.1", size=3 * 10**9), "--unit", "g", "--dt", "0.01"),
        "declared samples": ("record", file("short.at2", at2, ".1 .2 .1 .3 .1\n", 20)),
        "samples": ("record", file("long.txt", "", "0.1\n0.2\n", 3_000_000), "--unit", "g", "--dt", "0.01"),
        "unzipped size": ("check", repacked(one, folder / "wide.xlsx", [b" " * 10**6] * 301)),
        "cells": (
            "check",
            repacked(one, folder / "full.xlsx", [b"<row>" + b"<c/>" * 16000 + b"</row>"] * 1500),
        ),
        "stray cell": ("check", folder / "stray.xlsx"),
    }
    done = subprocess.run(
        [sys.executable, "-c", CAPPED],
        input=json.dumps(cases, default=str),
        env=os.environ | {"PYTHONPATH": os.pathsep.join(sys.path), "OPENBLAS_NUM_THREADS": "1"},
        capture_output=True,
        encoding="utf-8",
    )
    assert done.returncode == 0, done.stderr
    return json.loads(done.stdout)


@pytest.mark.slow
@pytest.mark.skipif(sys.platform != "linux", reason="caps the memory with setrlimit")
@pytest.mark.parametrize("case", EXPECTED)
def test_too_much_is_refused(refusals, case):
    assert refusals[case]["status"] == 2
    assert EXPECTED[case] in refusals[case]["err"]
