"""The cache's keys follow the source that answers them."""

from quakesheet.analysis import versions


def test_a_change_in_a_subfolder_changes_the_digest(tmp_path, monkeypatch):
    source = tmp_path / "solver" / "laws" / "takeda.py"
    source.parent.mkdir(parents=True)
    monkeypatch.setattr(versions, "ENGINE", tmp_path)
    digests = set()
    for text in ("hardening = 0.01", "hardening = 0.02"):
        source.write_text(text, encoding="utf-8")
        digests.add(versions.folder_digest.__wrapped__("solver"))
    assert len(digests) == 2
