import numpy as np
import pytest

from quakesheet.errors import InputError
from quakesheet.motions import read_channels, read_record_list
from quakesheet.units import acceleration_unit


@pytest.mark.slow
@pytest.mark.parametrize(
    ("name", "unit", "stated", "dt", "samples", "peaks"),
    [
        ("formats/sct190985.txt", "g", False, 0.02, 8171, [0.09953, 0.17117, 0.03734]),
        ("formats/ACAC8903.101", "gal", True, 0.01, 2456, [5.28, 11.9, 7.98]),
        ("firm/CUP50401.012", "gal", True, 0.004, 17502, [0.47, 1.189, 1.216]),
        ("firm/PZPU1709.191", "gal", True, 0.005, 48600, [53.3781, 119.972, 92.5023]),
        ("formats/RSN763_LOMAP_GIL067.AT2", "g", True, 0.005, 7999, [0.358533]),
        ("formats/RSN6_IMPVALL.I_I-ELC180-hor1.AT2", "g", True, 0.01, 5372, [0.280795]),
        ("formats/ARL360.at2", "g", True, 0.02, 2000, [0.308057]),
        ("formats/elCentro.at2", "g", True, 0.02, 1559, [0.31882]),
        ("formats/A-ELC180.AT2", "g", True, 0.01, 4000, [0.130069]),
        ("formats/elcentro_NS_trunc.dat", "m/s2", False, 0.02, 1560, [3.12762]),
        ("formats/elcentro_chopra.csv", "g", True, 0.02, 1560, [0.31882]),
        ("formats/Friuli.dat", "g", True, 0.01, 3633, [0.3513]),
        ("formats/Cosmos12TimeSeriesTest.v1", "gal", True, 0.01, 7000, [161.962]),
        ("formats/ce36456p_CE36456.V2", "gal", True, 0.02, [3251, 3250, 3250], [267.957, 94.805, 256.231]),
        ("formats/us1000hyfh_*.V2c", "gal", True, 0.005, 42000, [6.85151]),
        ("formats/HL.DLFA*.ASC", "gal", True, 0.005, 13876, [0.227973]),
        ("formats/AOM0051801241951.EW", "gal", True, 0.01, 9500, [29.0699]),
    ],
)
def test_records(data, name, unit, stated, dt, samples, peaks):
    (path,) = (data / "records").glob(name)
    records = read_channels(path, None if stated else unit)
    assert {r.dt for r in records} == {dt}
    assert [len(r.acceleration) for r in records] == np.broadcast_to(samples, len(peaks)).tolist()
    found = [np.abs(r.acceleration).max() / acceleration_unit(unit) for r in records]
    assert found == pytest.approx(peaks, rel=1e-5)


@pytest.mark.slow
@pytest.mark.parametrize(("name", "count"), [("sct", 7), ("soft", 13), ("firm", 6), ("far-field", 44)])
def test_record_lists(data, name, count):
    records = read_record_list(data / "records" / f"{name}.csv")
    assert len({r.name for r in records}) == len({r.digest for r in records}) == count
    assert not any(r.warnings for r in records)


@pytest.mark.parametrize(
    ("pattern", "name"),
    [("hazard/openquake*", "OpenQuake"), ("hazard/usgs.json", "USGS"), ("hazard/sasid/*", "SASID")],
)
def test_hazard_files_are_refused_by_name(data, pattern, name):
    paths = list(data.glob(pattern))
    assert paths
    for path in paths:
        with pytest.raises(InputError, match=f"in the {name}"):
            read_channels(path, unit="g")
