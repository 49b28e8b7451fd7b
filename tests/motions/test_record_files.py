import hashlib

import numpy as np
import pytest

from quakesheet.errors import InputError
from quakesheet.motions import read_channels, read_record, read_record_list
from quakesheet.units import G

TIMES = np.arange(60) * 0.02
WAVE = np.round(0.2 * np.sin(7 * TIMES), 4)
TIMED = [f"{t:.2f} {a}" for t, a in zip(TIMES, WAVE, strict=True)]
ACROSS = ["".join(f"{a:.4E}".rjust(11) for a in row) for row in WAVE.reshape(-1, 5)]
AT2 = [
    "PEER",
    "Event, Station, 90",
    "ACCELERATION TIME SERIES IN UNITS OF G",
    "NPTS= 60, DT= .0200 SEC",
    *ACROSS,
]
ASA = """ARCHIVO ESTANDAR DE ACELERACION:
ORIENTACION C1-C6 (rumbo;orientacion) : /V/N00E
INTERVALO DE MUESTREO, C1-C6 (s) : /0.01/0.01
DURACION DEL REGISTRO (s), C1-C6 : /0.03/0.03
NUM. TOTAL DE MUESTRAS, C1-C6 : /2/3
ACEL. MAX.(Gal), C1-C6 : /2.0/-100.0
UNIDADES DE LOS DATOS : Gal (cm/s/s)
FORMATO DATOS (FORTRAN,10 campos/dato) : 2F10.5
DATOS DE ACELERACION:
---------+---------+
         V      N00E
---------+---------+
   1.00000-100.00000
  -2.00000   5.00000
             7.00000
"""


@pytest.fixture
def saved(tmp_path):
    def save(lines, name="motion.txt"):
        (tmp_path / name).write_text(lines if isinstance(lines, str) else "\n".join(map(str, lines)), "utf-8")
        return tmp_path / name

    return save


@pytest.mark.parametrize(
    ("lines", "given"),
    [
        (WAVE, {"unit": "g", "dt": 0.02}),
        ([str(a).replace(".", ",") for a in WAVE], {"unit": "g", "dt": 0.02}),
        (["Unidades: g", "dt = 0.02 s", *WAVE], {}),
        (TIMED, {"unit": "g"}),
        (["Tiempo Acel", "s g", *TIMED], {}),
        (["Time (s) Acc (g) Vel (cm/s)", *(f"{row} {-a}" for row, a in zip(TIMED, WAVE, strict=True))], {}),
        ([f"{n} {row}" for n, row in enumerate(TIMED, 1)], {"unit": "g"}),
        ([" ".join(row.split()[::-1]) for row in TIMED], {"unit": "g"}),
        (ACROSS, {"unit": "g", "dt": 0.02}),
        ([60, *WAVE], {"unit": "g", "dt": 0.02}),
        (AT2, {}),
        ([*AT2[:3], "60 0.02 NPTS, DT", *ACROSS, "0.0 0.0"], {"unit": "g", "dt": 0.02}),
        ([*AT2[:3], "dt=0.02, npts=60", *(row.replace("E", "D") for row in ACROSS)], {}),
        ([*AT2[:4], *TIMED], {}),
    ],
)
def test_one_motion_in_many_layouts(saved, lines, given):
    path = saved(lines)
    record = read_record(path, **given)
    assert (record.name, record.source, record.dt) == ("motion", "motion.txt", 0.02)
    assert record.checksum == hashlib.sha256(path.read_bytes()).hexdigest()
    assert record.acceleration == pytest.approx(WAVE * G)


@pytest.mark.parametrize(
    ("lines", "given", "column", "cause"),
    [
        (TIMED, {}, "unit", "does not name its unit"),
        (["Peak acceleration 0.2 (g)", *WAVE], {"dt": 0.02}, "unit", "does not name its unit"),
        (WAVE, {"unit": "g"}, "dt", "no time step"),
        (AT2, {"unit": "gal"}, "unit", "is in G, not gal"),
        (TIMED, {"unit": "g", "dt": 0.01}, "dt", "0.02 s, not 0.01"),
        (TIMED[:30] + TIMED[31:], {"unit": "g"}, "file", "line 31: the time goes"),
        (TIMED[::-1], {"unit": "g"}, "file", "the time goes"),
        (AT2[:-1], {}, "file", "55 samples"),
        (AT2 + ACROSS, {}, "file", "120 samples"),
        (["VELOCITY TIME SERIES IN UNITS OF CM/S", *AT2[3:]], {"unit": "g"}, "file", "not hold accel"),
        ([80, *WAVE], {"unit": "g", "dt": 0.02}, "file", "number of samples, only 60 follow"),
        (["Period Sa(g)", *TIMED], {}, "file", "not hold accel"),
        (ASA, {}, "channel", "1 V, 2 N00E"),
        (ASA, {"channel": 3}, "channel", "no channel"),
        (ASA.replace("/2/3", "/2/4"), {}, "file", "3 samples"),
        (ASA.replace("/-100.0", "/-0.1"), {}, "file", "peaks at 100"),
        (ASA.replace("/0.03/0.03", "/0.12/0.12"), {}, "file", "sampling interval"),
        (ASA.replace("/V/N00E", "/N00E/V"), {}, "file", "another order"),
    ],
)
def test_refusals(saved, lines, given, column, cause):
    with pytest.raises(InputError, match=cause) as caught:
        read_record(saved(lines), **given)
    assert [problem.column for problem in caught.value.problems] == [column]


def test_asa_with_touching_fields_and_a_shorter_channel(saved):
    path = saved(ASA, "TEST8509.191")
    vertical, north = read_channels(path)
    assert vertical.acceleration == pytest.approx([0.01, -0.02])
    assert north.acceleration == pytest.approx([-1, 0.05, 0.07])
    assert read_record(path, channel="n00e") == read_record(path, channel=2) == north
    assert "vertical" in vertical.warnings[0].en


def test_a_vertical_at2_is_known_by_its_title(saved):
    assert "vertical" in read_record(saved([AT2[0], "Event, Station, UP", *AT2[2:]])).warnings[0].en


def test_lists(saved, tmp_path):
    (tmp_path / "sub").mkdir()
    saved(WAVE, "sub/a.txt")
    saved(AT2, "a.at2")
    records = read_record_list(saved(["Mis registros", "DT;Archivo;Unidad", "0,02;sub\\a.txt;gal", ";a.at2"]))
    assert [r.name for r in records] == ["1: a", "2: a"]
    assert records[1].pga / records[0].pga == pytest.approx(980.665)
    assert len(read_record_list(saved(["file", "a.at2"]))) == 1


def test_a_list_reports_every_problem(saved):
    saved(WAVE, "a.txt")
    with pytest.raises(InputError, match="line 4") as caught:
        read_record_list(saved(["file,unit,dt", "absent.txt", "a.txt", "a.txt,g,soon"]))
    assert [(p.row, p.column) for p in caught.value.problems] == [
        (0, "file"),
        (1, "unit"),
        (1, "dt"),
        (2, "dt"),
    ]


@pytest.mark.parametrize(
    "heading",
    ["V （g）", "V_g", "UD g", "Vertical acceleration (g)", "Aceleración vertical (g)", "V (g),empty (g)"],
)
def test_a_vertical_column_is_known_however_it_is_headed(tmp_path, heading):
    rows = (f"{t:.2f},{a},{a / 2}" + "," * heading.count(",") for t, a in zip(TIMES, WAVE, strict=True))
    (tmp_path / "a.csv").write_text("\n".join([f"t,NS (g),{heading}", *rows]), encoding="utf-8")
    assert [len(record.warnings) for record in read_channels(tmp_path / "a.csv")] == [0, 1]
