import pytest


@pytest.fixture(autouse=True)
def english(monkeypatch):
    monkeypatch.setenv("QUAKESHEET_LANGUAGE", "en")
