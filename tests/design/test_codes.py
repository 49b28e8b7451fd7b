from dataclasses import astuple, replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from quakesheet.design import ZONES, Mexico2004, Mexico2017, OwnSpectrum, SiteSpectrum, read_sasid
from quakesheet.errors import InputError

SITE = SiteSpectrum(0.2, 0.8, 1.0, 2.0, 0.25)
PERIODS = np.array([0, *np.arange(2, 101) * 0.05])


def sasid_text(site=SITE, scale=980.665, heading="Elástico", periods=PERIODS):
    rows = zip(periods, Mexico2017(site).elastic(periods) * scale, strict=True)
    return f"Periodo\tEPU\t{heading}\tED(Q=2)\r\n" + "".join(
        f"{t:.3f}\t1.0\t{a:.1f}\t1.0\r\n" for t, a in rows
    )


def read(folder, text, encoding="utf-8"):
    (folder / "site.txt").write_bytes(text.encode(encoding))
    return read_sasid(folder / "site.txt")


def test_the_2004_spectrum_by_hand():
    code = Mexico2004(ZONES["IIIb"], importance=1.5)
    assert code.elastic([0, 0.425, 2, 6]) == pytest.approx([0.165, 0.42, 0.675, 0.16875])
    assert code.reduced([0, 0.425, 2]) == pytest.approx([0.165, 0.21, 0.225])
    assert [code.least_shear(t) for t in (2, 6)] == pytest.approx([0.18, 0.165])


def test_the_2017_spectrum_by_hand():
    code = Mexico2017(SITE).with_bays(3)
    # At 0.25 s, Q' = 2 and R = 2.25. On the plateau Q' = 5. At 4 s, p = 0.4375.
    assert code.reduced([0.25, 1.5, 4]) == pytest.approx([0.35 / 4.5, 0.08, 0.0875 / 2 / (1 + 7**0.5)])
    assert Mexico2017(SITE).with_bays(2).reduced(1.5) == pytest.approx(0.1)
    assert Mexico2017(SITE, redundancy=1.25).with_bays(2).reduced(1.5) == pytest.approx(0.064)


@pytest.mark.parametrize(
    ("changes", "check"),
    [
        ({}, (2.5, 0.004)),
        ({"site_period": 0.75}, (2.0, 0.004)),
        ({"site_period": 0.3, "service_drift_limit": 0.002}, (10 / 6, 0.002)),
        ({"service_drift_limit": 0.04}, (6, 0.020)),
        ({"service_drift_limit": 0.04, "behaviour_factor": 4}, (8, 0.030)),
        ({"service_drift_limit": 0.04, "behaviour_factor": 2}, (3.5, 0.015)),
    ],
)
def test_the_stricter_drift_check_of_2017_holds(changes, check):
    assert replace(Mexico2017(SITE), **changes).drift_check(1.5) == pytest.approx(check)


@given(st.floats(0.3, 1.6), st.floats(0.3, 1.6), st.floats(0.15, 2.4), st.floats(0.2, 1.5))
def test_a_sites_parameters_come_back_from_its_file(tmp_path_factory, c, ta, plateau, k):
    site = SiteSpectrum(c / 3.5, c, ta, ta + plateau, k)
    found = read(tmp_path_factory.getbasetemp(), sasid_text(site))
    assert Mexico2017(found).reduced(PERIODS) == pytest.approx(Mexico2017(site).reduced(PERIODS), rel=0.003)


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        (sasid_text(), "utf-16"),
        (sasid_text(), "cp1252"),
        (sasid_text().upper(), "utf-8-sig"),
        (sasid_text(heading="ElÃ¡stico"), "utf-8"),
        ("Sitio de la obra\n\n" + sasid_text().replace(".", ",").replace("\t", ";"), "utf-8"),
    ],
    ids=range(5),
)
def test_a_sasid_file_as_people_save_it(tmp_path, text, encoding):
    assert astuple(read(tmp_path, text, encoding))[:5] == pytest.approx(astuple(SITE)[:5], rel=1e-3)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (sasid_text(heading="Sa"), "headings"),
        (sasid_text(scale=9.8), "cm/s2"),
        (sasid_text(heading="Elástico (g)"), "plateau would be 784 g"),
        (sasid_text(periods=PERIODS[:38]), "falling"),
        (sasid_text().replace("0.500\t", "0.100\t"), "line 11"),
        (sasid_text().replace("490.3", "400.0"), "shape"),
    ],
    ids=range(6),
)
def test_a_wrong_sasid_file_is_refused_with_its_cause(tmp_path, text, cause):
    with pytest.raises(InputError, match=cause):
        read(tmp_path, text)


@pytest.mark.parametrize(
    ("periods", "ordinates", "row"),
    [((), (), None), ((0.5, 1), (1, 1), None), ((0, 1, 1), (1, 1, 1), 2), ((0, 1), (1, 0), 1)],
)
def test_a_wrong_pasted_spectrum_is_refused_at_its_row(periods, ordinates, row):
    with pytest.raises(InputError) as caught:
        OwnSpectrum(periods, ordinates, 1, 3, 0.012)
    assert [problem.row for problem in caught.value.problems] == [row]
