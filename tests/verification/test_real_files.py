import numpy as np
import pytest

from quakesheet.errors import InputError
from quakesheet.motions import read_channels, read_record, read_record_list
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


@pytest.mark.parametrize(
    ("name", "unit", "stated", "dt", "samples", "peaks", "verticals"),
    [
        ("*_BOG.anc", "gal", True, 0.005, 19600, "5.565 2.115 5.848 1.276 0.861 1.197", "-+--+-"),
        ("*_ROSC.anc", "gal", True, 0.005, 4200, "0.4691 0.3065 0.6727", "-+-"),
        ("*_OCA.anc", "gal", True, 0.005, 4096, "1.628 0.6326 0.9028", "-+-"),
        ("11_YERMO270.txt", "g", False, 0.02, 2200, "0.249779", "?"),
        ("RAC_04042010224522.dat", "gal", True, 0.005, 17880, "72.80 64.44 59.23", "--+"),
        ("20170720223109_0921.txt", "gal", True, 0.01, 28683, "13.200 12.164 9.841", "--+"),
        ("2-ECU.dat", "gal", True, 0.02, 6000, "1.196 2.931 2.811", "+--"),
        ("llolleo1002271.v1", "g", True, 0.005, 24923, "0.319 0.702 0.564", "-+-"),
        ("AMNT_*", "gal", True, 0.01, 5001, "514.263", "-"),
        ("*.V2A", "mm/s2", True, 0.02, 5800, "41.6 194.0 27.3", "--+"),
        ("A-CAT090.AT2.smc", "gal", True, 0.02, 1646, "41.3554", "-"),
        ("16839_H1.cor.acc", "m/s2", True, 0.005, 23709, "0.67694", "-"),
        ("5522-1.V1", "g", True, 0.005, 9984, "0.01595 0.00765 0.01237", "-+-"),
        ("017m30bt.s0a", "gal", True, 0.02, 1887, "242.39", "-"),
        ("test_motion_dt0p01.txt", "m/s2", False, 0.01, 4684, "1.41", "?"),
        ("scaled_record_0_.csv", "g", False, 0.005, 30000, "0.20588", "?"),
    ],
)
def test_downloads(data, name, unit, stated, dt, samples, peaks, verticals):
    """Each peak to its last printed digit."""
    (path,) = (data / "downloads/records").glob(name)
    records = read_channels(path, None if stated else unit)
    assert {(r.dt, len(r.acceleration)) for r in records} == {(dt, samples)}
    assert "".join({True: "+", False: "-", None: "?"}[r.vertical] for r in records) == verticals
    for record, peak in zip(records, peaks.split(), strict=True):
        found = np.abs(record.acceleration).max() / acceleration_unit(unit)
        assert found == pytest.approx(float(peak), abs=0.51 * 10.0 ** -len(peak.partition(".")[2]))
        assert any("offset" in note.en for note in record.notes) == name.endswith(".anc")
    with pytest.raises(InputError, match="time step is"):
        read_channels(path, unit, 2 * dt)


def test_downloads_that_need_more(data):
    folder = data / "downloads/records"
    assert read_record(folder / "RAC_04042010224522.dat", channel="N90E").pga == pytest.approx(
        72.8008 / 980.665
    )
    across = read_record(folder / "ARL360.g3", "g", 0.02)
    assert across.acceleration == pytest.approx(read_record(data / "records/formats/ARL360.at2").acceleration)
    uneven = read_channels(folder / "LA116TH.RAW")
    assert [r.dt for r in uneven] == pytest.approx([0.005] * 3, rel=1e-3)
    assert [len(r.acceleration) for r in uneven] == [11999, 11998, 11998]
    # Interpolating may shave a peak.
    assert [r.pga for r in uneven] == pytest.approx([0.200, 0.060, 0.143], abs=0.001)


def test_a_downloaded_sac_file(data):
    pytest.importorskip("obspy")
    (path,) = (data / "downloads/records").glob("*.sac")
    record, stored = read_record(path, "g"), np.frombuffer(path.read_bytes()[632:], "<f4").astype(float)
    assert (record.dt, len(record.acceleration), stored.max()) == (0.02, 15001, pytest.approx(0.043384))
    assert record.acceleration / acceleration_unit("g") == pytest.approx(stored - stored.mean())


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
