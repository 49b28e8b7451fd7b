"""Made-up files in the layouts that networks and programs hand out."""

import io
import pickle
import zipfile

import numpy as np
import openpyxl
import pytest
import xlsxwriter
from hypothesis import given, settings
from hypothesis import strategies as st

from quakesheet.errors import InputError
from quakesheet.motions import read_channels, read_record, record_from_values
from quakesheet.motions.cautions import record_warnings
from quakesheet.motions.readers import RecordFile, archive, seismic

COUNT = 403
TIMES = np.arange(COUNT) * 0.01


def shaking(seed):
    """In gal, with no mean, from a quiet start, and large enough for fixed fields to touch."""
    noise = np.convolve(np.random.default_rng(seed).normal(size=COUNT), np.hanning(9), "same")
    motion = np.gradient(noise * np.sin(np.pi * TIMES / TIMES[-1]) ** 4)
    return np.round(300 * motion / np.abs(motion).max(), 2)


GAL, OTHER, THIRD = shaking(1), shaking(2), shaking(3)
TENTHS = GAL / 98.0665
ONE = [f"{a:.2f}" for a in GAL]
THREE = [f"{a:10.2f}{b:10.2f}{c:10.2f}" for a, b, c in zip(GAL, OTHER, THIRD, strict=True)]
TIMED = [f"{t:.2f} {a}" for t, a in zip(TIMES, ONE, strict=True)]


def fields(values, format, across):
    cells = [f"{value:{format}}" for value in np.ravel(values)]
    return ["".join(cells[at : at + across]) for at in range(0, len(cells), across)]


def parsed(content, unit=None, dt=None, name="motion.txt"):
    data = content if isinstance(content, bytes) else "\n".join(map(str, content)).encode()
    return list(RecordFile.parse(name, data).records(unit, dt).values())


def assert_is_gal(record, tolerance=0.006):
    assert record.dt == 0.01
    assert record.acceleration * 100 == pytest.approx(GAL, abs=tolerance)


NUMERIC_HEADERS = [*fields([0] * 100, "5d", 16), *fields([0.0] * 50, "10.3f", 8)]


def volume_1(name="CHAN  1: EW   (STA CHN:  1)", times=TIMES, values=TENTHS, title="", peak=0.306):
    return [
        f"{title}UNCORRECTED ACCELEROGRAM DATA",
        name,
        f"NO. OF POINTS = {len(times)}  RECORD LENGTH = 4.020 SEC",
        f"UNITS OF UNCOR ACCEL ARE SEC AND G/10.  MAX = {peak} G, AT 2.0 SEC",
        *NUMERIC_HEADERS,
        *fields(np.column_stack((times, values)), "7.3f", 10),
        "/&",
    ]


def usc_1(name="N10W"):
    return volume_1(f"COMP {name}", title="FILE   0 OF ")


def usc_2(name="N10W", unit="IN UNITS CM/SEC/SEC"):
    return [
        f"CORRECTED ACCELEROGRAM  X1 COMP {name}   FILE   0",
        "FILE   0 OF UNCORRECTED ACCELEROGRAM DATA OF VOLUME I:",
        "NO. OF POINTS =   999",
        "UNITS ARE SEC AND G/10",
        "PEAK ACCELERATION =  -300.0  CMS/SEC/SEC AT 2.0 SEC.",
        *NUMERIC_HEADERS,
        f"  {COUNT} POINTS OF ACC DATA EQUALLY SPACED AT   .010 SEC.  {unit}",
        *fields(GAL, "10.3f", 8),
        f"  {COUNT} POINTS OF VEL DATA EQUALLY SPACED AT   .010 SEC.  IN UNITS CM/SEC",
        *fields(OTHER, "10.3f", 8),
    ]


def bhrc(name="L1"):
    header = ["* VOL1DS FILE:  1/01", f"COMP {name}", f"NO. OF POINTS = {COUNT}   DURATION = 4.030"]
    reals = fields([0.0] * 8 + [100.0] + [0.0] * 41, "13.6E", 8)
    return [
        *header,
        "UNITS ARE SECONDS AND G/10",
        *NUMERIC_HEADERS[:7],
        *reals,
        *fields(TENTHS, "13.5E", 10),
        "/&",
    ]


def geonet(name="S20W", raw=False):
    return [
        f"{'Unc' if raw else 'C'}orrected accelerogram TEST",
        f"Number of points  {COUNT}    Duration 4.02 sec",
        "Raw readings in units of 1.00 mm/s/s at intervals of 0.010 s"
        if raw
        else "Data at 0.010 sec intervals",
        f"Component {name}  Axis",
        "Acceleration:  peak  -3000.0 mm/s/s at  2.00 sec",
        *fields([0] * 40, "8d", 10),
        *fields([0.0] * 60, "8.2f", 10),
        *fields(GAL * 10, "8.2f", 10),
        *([] if raw else fields(OTHER, "8.2f", 10) * 2),
    ]


def smc(tilt=90, kind="2 CORRECTED ACCELEROGRAM", even=True):
    integers, reals = np.full(48, -32768), np.full(50, 1.7e38)
    integers[[12, 13, 15, 16]], reals[1] = (tilt, 270, 2, COUNT), 100 if even else 1.7e38
    samples = fields(GAL if even else np.column_stack((TIMES, GAL)), "11.4E", 8)
    return [
        kind,
        *"*" * 10,
        *fields(integers, "10d", 8),
        *fields(reals, "15.7E", 5),
        "|",
        "| A comment",
        *samples,
    ]


def renac(name="N"):
    header = [
        "Estación: X",
        f"Componente:    {name}",
        "Frecuencia de muestreo (Hz):  1.0e+02",
        "Unidades: cm/s^2",
    ]
    return [*header, "_" * 40, *(" ".join(ONE[at : at + 6]) for at in range(0, COUNT, 6))]


def itaca(name="NS", quantity="Acceleration time series in cm/s/s"):
    header = [f"Orientation    : {name}", "Time Increment (s) : 0.01", f"Number of Data : {COUNT}"]
    return [*header, "PGA (cm/s/s) : 3.0E+02", quantity, *fields(GAL, "14.7E", 5)]


def at2(name="90", values=GAL, quantity="ACCELERATION"):
    header = ["PEER", f"Event, 1/1/2000, Station, {name}", f"{quantity} TIME SERIES IN UNITS OF G"]
    return [*header, f"NPTS= {COUNT}, DT= .0100 SEC", *fields(values / 980.665, "15.7E", 5)]


@pytest.mark.parametrize(
    ("horizontal", "vertical"),
    [
        (volume_1(), volume_1("CHAN  2: Z")),
        (usc_1(), usc_1("UP")),
        (usc_2(), usc_2("DOWN", unit="")),
        (bhrc(), bhrc("V2")),
        (geonet(), geonet("Up", raw=True)),
        (smc(), smc(0, even=False)),
        (renac(), renac("Z")),
        (itaca(), itaca("UP")),
        (at2(), at2("UD2")),
    ],
)
def test_each_network_gives_its_unit_step_and_direction(horizontal, vertical):
    for lines, is_vertical in ((horizontal, False), (vertical, True)):
        (record,) = parsed(lines)
        assert_is_gal(record, 0.05)
        assert (record.vertical, record.notes) == (is_vertical, ())
        with pytest.raises(InputError, match=r"not in/s2[\s\S]*not 0.02 s"):
            parsed(lines, "in/s2", 0.02)


@pytest.mark.parametrize("format", [volume_1, usc_1, bhrc, geonet])
def test_channels_follow_one_another(format):
    first, second = parsed(format() * 2)
    assert first.digest == second.digest


@pytest.mark.parametrize("format", [volume_1, usc_2, bhrc, geonet, smc, itaca])
def test_a_file_cut_anywhere_is_refused_or_whole(format):
    text = "\n".join(format())
    for end in range(7, len(text) - 20, 211):
        try:
            (record,) = parsed([text[:end]])
        except InputError as error:
            assert "not a number" not in str(error)
        else:
            assert_is_gal(record, 0.05)


def test_uneven_times_are_interpolated_and_touching_times_parted():
    times = 98 + np.cumsum(np.random.default_rng(0).choice([0.004, 0.005, 0.006], 1000))
    (record,) = parsed(volume_1(times=times, values=3 * np.sin(4 * np.pi * (times - times[0]))))
    even = record.dt * np.arange(1000)
    assert record.acceleration == pytest.approx(0.3 * 9.80665 * np.sin(4 * np.pi * even), abs=0.004)
    assert "interpolated" in record.warnings[0].en


@pytest.mark.parametrize(
    ("header", "rows", "verticals"),
    [
        (["INTERVALO DE MUESTREO (SEGUNDOS): 0.01", "UNIDADES: cm/s^2", "EW(R)  VER(R)  NS(R)"], THREE, 1),
        (["SAMPLING INTERVAL (sec) : 0.01", "RAW PGA VALUES (gal) : (N-S) 300", "N-S  E-W  U-D"], THREE, 2),
        (["MUESTREO : 100 muestras/segundo", "UNIDADES : cm/s2", "Z  N  E"], THREE, 0),
        (["Fs = 100 Hz", "Data units: gal", "acc_x acc_y acc_z"], THREE, 2),
        (["dt: 0.01", "Unidad: gal", "Canales: L, V, T"], THREE, 1),
        (
            [
                "#SampleRate(Hz): 100",
                "#AmplitudeUnit:  gal. DC(corr)",
                "#DataSequence: Time U(+); N(+); E(+)",
            ],
            [f"{t:10.3f}{row}" for t, row in zip(TIMES, THREE, strict=True)],
            0,
        ),
    ],
)
def test_headers_name_three_channels(header, rows, verticals):
    records = parsed([*header, *rows])
    assert_is_gal(records[0])
    assert [record.vertical for record in records] == [at == verticals for at in range(3)]


@pytest.mark.parametrize(
    "line",
    [
        "Time step (s): 0.01",
        "time_step = 1e-2",
        "DELTA T : 10 ms",
        "Δt=0,01 s",
        "dt,0.01",
        "dt\t0.01",
        "dt = 1/100",
        "Sampling period [ms]: 10",
        "Sampling rate: 0.01 s",
        "sampling_rate_hz: 100",
        "SAMPLING FREQUENCY (Hz): 100.",
        "Samples per second: 100",
        "# Tasa de muestreo: 100.0 muestras/seg",
        "Intervalo de tiempo = 0.01 seg",
        "Intervalo de muestreo: 100 mps",
        "Paso: 0.01",
        "Recorded at 100 sps, filtered at 25 Hz",
        "403 points, dt = 0.01",
        "403 points at equal spacing of 0.01 seconds",
        "7.1 Mw earthquake\ndt: 0.01",
        "403 0.01",
        "0.01, 403",
        "403\n0.01",
        "0.01\n403",
        "1\n0.01",
        "1.0 403 0.01",
        "403 points\n0.01 seconds",
        "1985\nA made-up station\ndt: 0.01",
    ],
)
@pytest.mark.parametrize("rows", [[f"{a + 0.00013:.5f}" for a in GAL], fields(GAL + 0.00013, "11.5f", 5)])
def test_a_stated_step_is_used_and_never_overruled(line, rows):
    assert_is_gal(*parsed([line, *rows], "gal"))
    with pytest.raises(InputError, match=r"time step is 0.01 s, not 0.02"):
        parsed([line, *rows], "gal", 0.02)


@pytest.mark.parametrize(
    "line",
    [
        "Units: gal",
        "UNIDADES DE LOS DATOS : cm/seg/seg",
        "Acceleration units = cm / s^2",
        "unit,cm/s2",
        "Units: s, cm/s²",
        "Datos en gal",
        "Aceleración: cm/s2",
    ],
)
def test_a_stated_unit_is_used_and_never_overruled(line):
    assert_is_gal(*parsed([line, *TIMED]))
    with pytest.raises(InputError, match="not g"):
        parsed([line, *TIMED], "g")


@pytest.mark.parametrize(
    ("line", "vertical"),
    [
        ("Componente: Vertical", True),
        ("Estacion: X Componente: HNZ", True),
        ("Orientation (deg) = UP", True),
        ("channel,Z", True),
        ("Dirección: N-S", False),
        ("Component: 270", False),
        ("Channel: 3", None),
        ("Acc m/s2", None),
    ],
)
def test_a_stated_direction(line, vertical):
    (record,) = parsed([line, *ONE], "m/s2", 0.01)
    assert record.vertical is pickle.loads(pickle.dumps(record)).vertical is vertical


def test_a_files_name_may_say_that_it_is_vertical():
    assert parsed(TIMED, "gal", name="eq_vert_ground.txt")[0].vertical


@pytest.mark.parametrize("top", [[1, 0.0039], [COUNT, 0.0039], ["403 0.00391"]])
def test_a_leading_step_need_not_be_round(top):
    (record,) = parsed([*top, *(GAL / 981 + 0.0012)], "g")
    assert (round(record.dt, 4), len(record.acceleration)) == (0.0039, COUNT)


def test_a_lone_step_is_known_by_the_samples_many_digits():
    (record,) = parsed([0.005, *(GAL / 3 + 0.1)], "gal")
    assert (record.dt, len(record.acceleration)) == (0.005, COUNT)
    assert "line 1 were read as a header" in record.warnings[0].en


@pytest.mark.parametrize("pattern", ["{},{}", '"{}","{}"', "{}\t{}"])
def test_keys_and_values_in_cells_are_not_headings(pattern):
    top = [("Frecuencia de muestreo", 100), ("unit", "gal"), ("NS", "V")]
    north, up = parsed([pattern.format(*row) for row in (*top, *zip(GAL, OTHER, strict=True))])
    assert_is_gal(north)
    assert (north.name, up.name) == ("motion NS", "motion V")


def test_what_is_not_stated_is_not_guessed():
    for line in (
        "Delta: 35.2",
        "Filter: 25 Hz",
        "dt = 0.005\ndt = 0.01",
        "Time interval: 0 - 40 s",
        "0.05 damping",
    ):
        with pytest.raises(InputError, match="states no time step"):
            parsed([line, *ONE], "gal")
    # Among coarse samples, a first one that could be a step is still a sample.
    assert len(parsed([0.01, *[0] * 30, *ONE], "gal", 0.005)[0].acceleration) == COUNT + 31


@pytest.mark.parametrize("header", ["981 403 0.01", "Scale factor: 981\ndt: 0.01"])
def test_a_factor_is_reported_and_not_applied(header):
    (record,) = parsed([header, *ONE], "gal")
    assert_is_gal(record)
    assert "981, which was not applied" in record.warnings[0].en


@pytest.mark.parametrize(
    "lines",
    [
        ["403 0.01", *TIMED],
        ["403", *TIMED],
        fields(np.column_stack((TIMES, GAL)), "9.3f", 8),
        [f"{0.05 * n:.2f} {row}" for n, row in enumerate(fields(GAL, "9.2f", 5))],
    ],
)
def test_times_under_a_count_or_across_the_page(lines):
    assert_is_gal(*parsed(lines, "gal"))


@settings(derandomize=True, deadline=None, max_examples=30)
@given(st.integers(0, 1000), st.integers(2, 10))
def test_values_across_the_page_and_channels_side_by_side_are_told_apart(seed, width):
    (record,) = parsed(fields(shaking(seed), "9.2f", width), "gal", 0.01)
    assert record.acceleration * 100 == pytest.approx(shaking(seed))
    table = np.column_stack([shaking(seed + n) for n in range(width)])
    assert len(parsed(fields(table, "9.2f", width), "gal", 0.01)) == width
    with pytest.raises(InputError, match="most rows have"):
        parsed(fields(table.ravel()[:-1], "9.2f", width), "gal", 0.01)


@pytest.mark.parametrize(
    ("dt", "format"), [(0.005, ".3g"), (0.005, ".2f"), (0.0125, ".2f"), (1 / 128, ".2f")]
)
def test_rounded_times(dt, format):
    rows = [f"{n * dt:{format}} {a}" for n, a in enumerate(GAL)]
    assert parsed(rows, "gal")[0].dt == dt
    with pytest.raises(InputError, match="constant step"):
        parsed(rows[:200] + rows[203:], "gal")


def test_records_side_by_side_keep_their_own_times():
    rows = [f"{row} {2 * t:.2f} {b}" for row, t, b in zip(TIMED, TIMES, OTHER, strict=True)]
    assert [record.dt for record in parsed(rows, "gal")] == [0.01, 0.02]


@settings(derandomize=True, deadline=None, max_examples=30)
@given(st.integers(0, 1000), st.floats(30, 1e4), st.sampled_from([-1, 1]))
def test_a_constant_offset_is_removed_and_reported(seed, size, sign):
    motion = shaking(seed)
    values = motion + sign * (size + 0.123)
    for record in (*parsed(["dt: 0.01", *values], "gal"), record_from_values("a", values, 0.01, "gal")):
        assert record.acceleration * 100 == pytest.approx(motion, abs=0.01)
        assert f"offset of {values.mean():.4g} gal" in record.warnings[0].en
    (corrected,) = parsed(motion, "gal", 0.01)
    assert (corrected.acceleration.tolist(), corrected.notes) == ((motion * 0.01).tolist(), ())


def test_an_offset_needs_no_header_and_a_pulse_has_none():
    assert_is_gal(*parsed(GAL + 500.5, "gal", 0.01))
    pulse = 100 * np.sin(np.pi * TIMES / TIMES[-1])
    assert parsed(pulse, "gal", 0.01)[0].acceleration * 100 == pytest.approx(pulse)


def test_a_small_mean_is_removed_only_where_the_file_owns_to_it():
    (kept,) = parsed(GAL + 5, "gal", 0.01)
    assert "baseline drifts" in record_warnings([kept])[0].en
    assert_is_gal(*parsed(["CORRECCION: LINEA BASE NO REMOVIDA", *(GAL + 5)], "gal", 0.01))


def test_a_coarse_quiet_channel_is_not_taken_for_time():
    quiet = np.where(np.arange(COUNT) % 25 == 0, -2.5, -2.0) - 0.5 * (np.arange(COUNT) == 7)
    assert len(parsed([f"{a} {b}" for a, b in zip(quiet, GAL, strict=True)], "gal", 0.01)) == 2


def test_the_weakest_of_three_unnamed_channels_draws_a_warning():
    records = parsed(fields(np.column_stack((GAL, OTHER / 3, THIRD)), "9.2f", 3), "gal", 0.01)
    assert [(r.vertical, len(r.warnings)) for r in records] == [(None, 0), (None, 1), (None, 0)]


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (["Units: counts", *ONE], "raw counts"),
        (np.round(GAL + 5000), "raw counts"),
        (["Unidades: cm/s", *ONE], "not hold accel"),
        (["Units: 0.001 g", *ONE], "has a factor"),
        (itaca(quantity="Velocity time series in cm/s"), "not hold accel"),
        (smc(kind="3 VELOCITY"), "not hold accel"),
        (["Response and Fourier amplitude spectra", *usc_2()], "not hold accel"),
        (volume_1(peak=3.06), "header declares 3.06"),
        (volume_1(times=TIMES[::-1]), "do not advance"),
        (["500 0.01", *ONE], "403 samples but its header declares 500"),
        (["NUMERO DE DATOS: 500", *ONE], "403 samples but its header declares 500"),
        ([*ONE, "Second channel of the station", *ONE], "line 404: text interrupts"),
        ([*ONE[:50], "*******", *ONE[50:]], "line 51: .* asterisks"),
        ([*ONE[:50], "NaN", *ONE[50:]], "line 51: “NaN” stands where a value should"),
        ([*TIMED[:2], "0.02", *TIMED[3:]], "line 3: it has 1 values"),
        (b"\x1f\x8b\x08\0", "gzip format"),
        (b"\xd0\xcf\x11\xe0\0", "Save it as .xlsx"),
    ],
)
def test_refusals_name_the_cause(content, cause):
    with pytest.raises(InputError, match=cause):
        parsed(content, "g", 0.01)


def zipped(members, compression=zipfile.ZIP_DEFLATED):
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", compression) as archive:
        for name, content in members.items():
            archive.writestr(name, content if isinstance(content, bytes) else "\n".join(content))
    return packed.getvalue()


def test_an_archive_from_peer(tmp_path):
    members = {
        "RSN1_A090.AT2": at2(),
        "RSN1_A090.VT2": at2(quantity="VELOCITY"),
        "RSN1_A-UP.AT2": at2("UP", OTHER),
        "_SearchResults.csv": TIMED,
        "__MACOSX/._RSN1_A090.AT2": b"\0\5",
        "more.zip": zipped({"../B.AT2": at2("180", THIRD), "C.AT2": at2()[:-3]}),
    }
    (path := tmp_path / "peer.zip").write_bytes(zipped(members))
    records = read_channels(path)
    assert [(r.name, r.vertical) for r in records] == [
        ("RSN1_A-UP", True),
        ("RSN1_A090", False),
        ("B", False),
    ]
    assert_is_gal(records[1])
    assert records[1] == read_record(path, channel="rsn1_a090.at2") == read_record(path, channel=2)
    assert (
        "could not be read: 1. The first: peer.zip/more.zip/C.AT2: it holds 390" in records[1].warnings[0].en
    )
    with pytest.raises(InputError, match="1 RSN1_A-UP, 2 RSN1_A090, 3 B"):
        read_record(path)
    assert list(tmp_path.iterdir()) == [path]


def test_an_archive_has_limits(monkeypatch):
    one = zipped({"a.AT2": at2()})
    monkeypatch.setattr(archive, "_MOST_BYTES", 100_000)
    for content, cause in (
        (zipped({f"{n}.txt": b"" for n in range(2001)}), "more than 2,000 files"),
        (zipped({f"{n}.zip": zipped({"a.txt": b" " * 60_000}) for n in range(2)}), "300 MB"),
        (zipped({"b.zip": zipped({"c.zip": one})}), "nested"),
        (zipped({"a.AT2": at2()}, zipfile.ZIP_BZIP2), "unusual compression"),
        (one[:-30], "damaged"),
        (one[:100] + b"???" + one[103:], "damaged"),
        (zipped({"a.VT2": at2(quantity="VELOCITY")}), "not hold accel"),
    ):
        with pytest.raises(InputError, match=cause):
            parsed(content, name="a.zip")


def test_columns_in_a_workbook(tmp_path):
    with xlsxwriter.Workbook(path := tmp_path / "book.xlsx") as book:
        sheet = book.add_worksheet()
        sheet.write("B1", "A made-up record; east")
        sheet.write_row("B3", ["Tiempo (s)", "Aceleración (gal)"])
        sheet.write_column("B4", TIMES)
        sheet.write_column("C4", GAL)
        book.add_worksheet()
    assert_is_gal(record := read_record(path))
    assert record.name == "book"

    book = openpyxl.Workbook()
    for name in ("NS", "V"):
        sheet = book.create_sheet(name)
        for row in (["dt", 0.01], ["Unidades", "gal"], *GAL[:, None].tolist()):
            sheet.append(row)
    book.save(path)
    assert_is_gal(read_record(path, channel="book NS"))
    assert read_record(path, channel=2).vertical
    del book["NS"]
    sheet["A9"] = "=A8"
    book.save(path)
    with pytest.raises(InputError, match="V, line 9: “#FORMULA!”"):
        read_record(path)
    sheet["Z1000000"] = sheet["Y1"] = 1
    book.save(path)
    with pytest.raises(InputError, match="3,000,000 cells"):
        read_record(path)


def binary(format, values=GAL, codes=("HNE",), **sac):
    obspy = pytest.importorskip("obspy")
    data = values if values.dtype.kind == "i" else values.astype("f4")
    traces = [obspy.Trace(data, {"delta": 0.01, "channel": code, "sac": sac}) for code in codes]
    obspy.Stream(traces).write(packed := io.BytesIO(), format)
    return packed.getvalue()


@pytest.mark.parametrize("format", ["SAC", "SACXY", "MSEED"])
def test_sac_and_miniseed(format, monkeypatch):
    content = binary(format, codes=["HNZ"])
    assert_is_gal(record := parsed(content, "gal")[0])
    assert record.vertical
    with pytest.raises(InputError, match="does not name its unit"):
        parsed(content)
    with pytest.raises(InputError, match="raw counts"):
        parsed(binary(format, GAL.astype("i4")), "gal")
    with pytest.raises(InputError, match="cut short"):
        parsed(content[:-300], "gal")
    monkeypatch.setattr(seismic, "is_available", lambda: False)
    with pytest.raises(InputError, match="--extra seismic"):
        parsed(content, "gal")


def test_binary_records_that_are_not_one_accelerogram():
    with pytest.raises(InputError, match="not hold accel"):
        parsed(binary("SAC", idep=7), "gal")
    with pytest.raises(InputError, match="gaps or overlaps"):
        parsed(binary("MSEED", codes=["HNE", "HNE"]), "gal")
    assert "seismometer" in parsed(binary("MSEED", codes=["HHE"]), "gal")[0].warnings[0].en
