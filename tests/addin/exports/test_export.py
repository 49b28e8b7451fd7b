import errno
import os

import pytest

from workbooks import quakesheet

pytestmark = pytest.mark.slow


@pytest.mark.parametrize(
    ("target", "more", "cure"),
    [
        ("report.docx", (), ".pdf for the report"),
        ("absent/model.py", (), "folder does not exist"),
        ("copy.xlsx", ("--building", 1), "only for a .py script"),
        ("model.py", ("--combination", 1), "only one frame"),
    ],
)
def test_a_bad_request_is_refused_and_writes_nothing(assessment, tmp_path, target, more, cure):
    outcome = quakesheet("export", assessment.path, tmp_path / target, *more)
    assert outcome.status == 2
    assert cure in outcome.err
    assert not list(tmp_path.iterdir())


def test_the_workbook_is_not_written_over_under_any_name(assessment, tmp_path):
    before = assessment.path.read_bytes()
    os.link(assessment.path, tmp_path / "same.pdf")
    for target in (assessment.path, tmp_path / "same.pdf"):
        outcome = quakesheet("export", assessment.path, target)
        assert outcome.status == 2
        assert "the workbook itself" in outcome.err
    assert assessment.path.read_bytes() == before


def test_a_full_disk_leaves_the_earlier_export_whole(assessment, tmp_path, monkeypatch):
    def full(_):
        raise OSError(errno.ENOSPC, "full")

    target = tmp_path / "model.PY"
    target.write_bytes(b"earlier")
    monkeypatch.setattr(os, "fsync", full)
    assert "the disk is full" in quakesheet("export", assessment.path, target).err
    assert [path.read_bytes() for path in tmp_path.iterdir()] == [b"earlier"]
