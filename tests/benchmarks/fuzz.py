"""Feeds damaged input to every parser: python tests/benchmarks/fuzz.py [SECONDS] [FOLDER OF REAL FILES]

Whatever goes in, a result or an InputError must come out. Anything else is printed once, with a file that causes it.
"""

import io
import random
import re
import sys
import tempfile
import time
import traceback
import warnings
import zipfile
from collections import Counter
from dataclasses import replace
from pathlib import Path

import numpy as np
import xlsxwriter

from quakesheet.design import read_sasid
from quakesheet.errors import InputError
from quakesheet.hazard import read_hazard
from quakesheet.motions import read_channels, read_record_list
from quakesheet.reliability.limit_states import LimitState, Variable
from quakesheet.textfile import read_table
from quakesheet_addin import trip
from quakesheet_addin.books.file import FileBook
from quakesheet_addin.kinds import kind_names, layout_of
from quakesheet_addin.layout import Dialect, Field
from quakesheet_addin.templates import write_template

NUMBERS = (
    b"0",
    b"-1",
    b"1e999",
    b"nan",
    b"1e-320",
    b"9" * 30,
    b"1,5",
    b"",
    b"2.5D+01",
    b"1e12",
    b"0.5",
    b"x",
)
MARKS = (
    b"\n",
    b"\r",
    b"\0",
    b";",
    b",",
    b'"',
    b"(",
    b")",
    b"\xff\xfe",
    b"\xf1",
    b"=",
    b"<",
    b"[",
    b"\t",
    b"^",
)
CELLS = (
    0.0,
    -1.0,
    1e300,
    1e-300,
    0.5,
    3.0,
    1e4,
    None,
    "x",
    "=1+1",
    "1,5",
    True,
    "a/../b",
    "a\0b",
    "²",
)
FORMULA = "IF(R>S;MAX(R;2)^2-LN(S)*10%;SQRT(ABS(R-S)))/(1+1,5e-2)"


def damaged(content, chance):
    for _ in range(chance.choice((1, 1, 2, 5))):
        # Headers are where the cases are, so places near the start are favoured.
        at = int(len(content) * chance.random() ** chance.choice((1, 4, 8)))
        span = chance.choice((1, 3, 20, 200))
        number = re.compile(rb"[\d.]+").search(content, at)
        content = chance.choice(
            (
                content[:at],
                content[:at] + content[at + span :],
                content[: at + span] + content[at:],
                content[:at] + chance.choice(MARKS) + content[at:],
                content[:at] + chance.randbytes(span) + content[at + span :],
                *[
                    content[: number.start()] + chance.choice(NUMBERS) + content[number.end() :]
                    if number
                    else b""
                ]
                * 4,
            )
        )
    return content


def read_motion(path):
    try:
        records = read_channels(path)
    except InputError:
        records = read_channels(path, "g", 0.01)
    assert all(np.isfinite(record.acceleration).all() and record.dt > 0 for record in records)


def read_site(path):
    try:
        site = read_hazard(path, 1)
    except InputError:
        try:
            site = read_hazard(path, None, "g")
        except InputError:
            site = read_hazard(path, None, "g", 50)
    assert np.isfinite(site.curves[-1].rate(0.1))


def read_formula(path):
    LimitState(path.read_text("latin-1"), [Variable("R", "normal", 4, 1), Variable("S", "normal", 2, 1)])


def read_book(path):
    snapshot = trip.take_snapshot(FileBook(path))
    trip.validate(snapshot) if snapshot.layout.study else trip.Inputs(snapshot)


def with_a_damaged_part(content, chance):
    packed = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(content)) as old, zipfile.ZipFile(packed, "w") as new:
        unlucky = chance.choice(
            [name for name in old.namelist() if re.search("workbook|sheet[23]|Strings", name)]
        )
        for name in old.namelist():
            new.writestr(name, damaged(old.read(name), chance) if name == unlucky else old.read(name))
    return packed.getvalue()


def check_odd_cells(template, chance):
    """Many studies' inputs for the price of one workbook, since a snapshot is plain data."""
    snapshot = trip.Snapshot.from_json(template.to_json())
    for name in chance.sample(sorted(snapshot.cells), chance.choice((1, 1, 2))):
        cells = snapshot.cells[name]
        rows = [list(row) for row in cells.rows]
        single = isinstance(snapshot.layout.inputs.get(name), Field)
        row = rows[0 if single else chance.randrange(min(len(rows), 4))]
        at = chance.randrange(len(row))
        scaled = [row[at] * factor for factor in (0.01, 0.5, 2, 100)] if isinstance(row[at], float) else []
        row[at] = chance.choice((*CELLS, *scaled, *scaled))
        snapshot.cells[name] = replace(cells, rows=rows)
        print(name, repr(row[at]), file=LAST)
    trip.validate(snapshot)


LAST = io.StringIO()


def samples(folder, real):
    def files(*patterns):
        found = [path for pattern in patterns for path in sorted(real.glob(pattern))] if real else []
        return [path.read_bytes() for path in found if path.is_file() and path.stat().st_size < 250_000]

    columns = "Time (s),Acc (g)\n" + "".join(f"{0.01 * n:.2f},{np.sin(n):.4f}\n" for n in range(50))
    curve = b"Sa (g),rate\n0.01,0.1\n0.1,0.01\n0.5,1e-3\n1,1e-4\n"
    motions, archive, book = files("records/formats/*", "downloads/records/*"), io.BytesIO(), io.BytesIO()
    with zipfile.ZipFile(archive, "w", zipfile.ZIP_DEFLATED) as packed:
        packed.writestr("a.csv", columns)
    with xlsxwriter.Workbook(book) as sheets:
        sheets.add_worksheet().write_column(0, 0, ["Acc (g)", *np.sin(np.arange(50))])
    for kind in kind_names():
        write_template(layout_of(kind), folder / f"{kind}.xlsx", Dialect())
    return {
        read_motion: [columns.encode(), *motions, archive.getvalue(), book.getvalue()],
        read_site: [curve, *files("hazard/*", "downloads/hazard/*")],
        read_sasid: [curve, *files("hazard/sasid/*")],
        read_table: [curve, b'a;b\n"1,5";x\n'],
        read_record_list: [b"file,unit,dt,channel\na.txt,g,0.01,1\n"],
        read_formula: [FORMULA.encode()],
        read_book: [(folder / "limit-state.xlsx").read_bytes()],
    }


def main(seconds, real):
    folder, chance = Path(tempfile.mkdtemp(prefix="quakesheet-fuzz-")), random.Random(1)
    seeds, faults, tried, spent = samples(folder, real), set(), Counter(), Counter()
    studies = [kind for kind in kind_names() if layout_of(kind).study]
    templates = [trip.take_snapshot(FileBook(folder / f"{kind}.xlsx")) for kind in studies]
    warnings.simplefilter("ignore")
    while spent.total() < seconds:
        target, started = min((*seeds, check_odd_cells), key=spent.__getitem__), time.process_time()
        path, content = folder / "case", b""
        LAST.truncate(LAST.seek(0))
        try:
            if target is check_odd_cells:
                check_odd_cells(chance.choice(templates), chance)
            else:
                spoil = with_a_damaged_part if target is read_book and chance.random() < 0.9 else damaged
                path.write_bytes(content := spoil(chance.choice(seeds[target]), chance))
                target(path)
        except InputError:
            pass
        except Exception as error:
            where = traceback.extract_tb(error.__traceback__)[-1]
            if (place := (where.filename, where.lineno)) not in faults:
                faults.add(place)
                (kept := folder / f"fault-{len(faults)}").write_bytes(content or LAST.getvalue().encode())
                print(kept, *traceback.format_exception(error, limit=-2))
        tried[target.__name__] += 1
        spent[target] += time.process_time() - started
    print(dict(tried), f"{tried.total():,} cases, {len(faults)} faults")
    return bool(faults)


if __name__ == "__main__":
    sys.exit(main(float([*sys.argv[1:], 60][0]), Path(sys.argv[2]) if sys.argv[2:] else None))
