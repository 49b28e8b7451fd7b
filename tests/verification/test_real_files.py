import numpy as np
import pytest

from quakesheet.errors import InputError
from quakesheet.hazard import example_site, read_hazard
from quakesheet.motions import read_channels, read_record_list
from quakesheet.units import acceleration_unit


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
    ],
)
def test_records(data, name, unit, stated, dt, samples, peaks):
    records = read_channels(data / "records" / name, None if stated else unit)
    assert {(r.dt, len(r.acceleration)) for r in records} == {(dt, samples)}
    found = [np.abs(r.acceleration).max() / acceleration_unit(unit) for r in records]
    assert found == pytest.approx(peaks, rel=1e-5)


@pytest.mark.parametrize(("name", "count"), [("sct", 7), ("soft", 13), ("firm", 6), ("far-field", 44)])
def test_record_lists(data, name, count):
    records = read_record_list(data / "records" / f"{name}.csv")
    assert len({r.name for r in records}) == len({r.digest for r in records}) == count
    assert not any(r.warnings for r in records)


@pytest.mark.parametrize("read", [read_channels, read_hazard])
@pytest.mark.parametrize(
    ("pattern", "name"),
    [
        ("records/formats/*.v1", "COSMOS"),
        ("records/formats/*.V2c", "COSMOS"),
        ("records/formats/*.V2", "CSMIP"),
        ("records/formats/*.EW", "K-NET"),
        ("records/formats/*.ASC", "ESM"),
        ("hazard/openquake*", "OpenQuake"),
        ("hazard/usgs.json", "USGS"),
        ("hazard/sasid/*", "SASID"),
    ],
)
def test_other_formats_are_refused_by_name(data, read, pattern, name):
    paths = list(data.glob(pattern))
    assert paths
    for path in paths:
        with pytest.raises(InputError, match=f"in the {name}"):
            read(path, unit="g")


@pytest.mark.parametrize(("station", "example"), [("cup5", "firm"), ("si53", "soft"), ("SCT1", "SCT")])
def test_stations_agree_with_the_rounded_example_sites(data, station, example):
    site, rounded = read_hazard(data / "hazard/mexico-city.gra", station, "cm/s2"), example_site(example)
    assert len(site.periods) == 51
    found = [site.curve(period).intensity(1 / 250) for period in rounded.periods]
    assert found == pytest.approx(rounded.uniform_hazard(1 / 250), rel=0.05)
    assert not site.warnings(1.85)


def test_two_columns_with_ripples(data):
    path = data / "hazard/two-columns.txt"
    site, table = read_hazard(path, unit="g"), np.loadtxt(path)
    ratio = site.curve(1).rates / table[:, 1]
    assert ratio.min() == 1 and ratio.max() < 1.07 and np.count_nonzero(ratio > 1) < 10
    assert "rise slightly" in site.warnings(1)[0].en
