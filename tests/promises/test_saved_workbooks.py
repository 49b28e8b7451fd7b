"""A workbook saved with a release opens whole in every later one.

`format-1` holds one workbook of each kind, and what its inputs meant when it was saved. Never rebuild them.
"""

import json
from dataclasses import asdict, is_dataclass
from pathlib import Path

import pytest

from quakesheet_addin import trip
from quakesheet_addin.books.file import FileBook
from quakesheet_addin.functions import SHEET_FUNCTIONS
from quakesheet_addin.kinds import kind_names
from quakesheet_addin.layout import common
from workbooks import named, quakesheet, settings, values_of

pytestmark = pytest.mark.slow

SAVED = Path(__file__).parent / "format-1"


def meanings(book):
    """The inputs in the engine's units, as JSON data."""
    return json.loads(json.dumps(values_of(book), default=lambda x: asdict(x) if is_dataclass(x) else str(x)))


def contains(now, then):
    if isinstance(then, dict):
        return all(name in now and contains(now[name], value) for name, value in then.items())
    if isinstance(then, list):
        return len(now) == len(then) and all(map(contains, now, then))
    return now == then


@pytest.mark.parametrize("kind", kind_names())
def test_it_opens_whole(kind, tmp_path):
    path = SAVED / f"{kind}.xlsx"
    book = FileBook(path, functions=SHEET_FUNCTIONS)
    assert named(book, common.FORMAT) == 1
    now, then = meanings(book), json.loads(path.with_suffix(".json").read_text(encoding="utf-8"))
    assert not [name for name in then if not contains(now.get(name), then[name])]
    snapshot = trip.take_snapshot(book)
    if snapshot.layout.study:
        trip.validate(snapshot)
        assert named(book, common.STATE) == "current"
    outcome = quakesheet("export", path, tmp_path / "copy.xlsx")
    assert outcome.status == 0 and "stale" not in outcome.err


def test_one_that_lacks_later_inputs_and_outputs_runs_and_is_reported(tmp_path):
    records = tmp_path / "records.csv"
    records.write_text("ground,seed\nfirm,1\nfirm,2", encoding="utf-8")
    quick = settings(
        records=f"@{records}",
        properties="mean",
        audit_runs=0,
        resamples=10,
        simulated_lives=500,
        all_loadings="no",
    )
    out = tmp_path / "again.xlsx"
    assert quakesheet("run", SAVED / "assessment.xlsx", "--out", out, *quick).status == 0
    assert named(out, "failure_rate") != named(SAVED / "assessment.xlsx", "failure_rate")
    assert (named(out, "check_outcome"), named(out, common.STATE)) == ("Agrees", "current")
    assert quakesheet("export", out, tmp_path / "report.pdf").status == 0
