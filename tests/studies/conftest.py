import pytest

from quakesheet.studies import RunOptions


@pytest.fixture(scope="session")
def cached(tmp_path_factory):
    """One worker and one cache for all the studies, so that a frame is analysed once."""
    return RunOptions(jobs=1, cache=tmp_path_factory.mktemp("analyses"))
