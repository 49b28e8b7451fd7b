import pytest

from quakesheet.errors import InputError
from quakesheet.hazard import read_hazard

POINTS = "0.1 1.0E-002\n0.4 1.0E-003\n"
BLOCKS = "".join(f"Intensity {n}   T={n}.000\n  Level  Time Frame 1\n{POINTS}" for n in (1, 2))
GRA = (
    "R-CRISIS  Version 23\nHazard measure: EquivalentExceedanceRate\n\n"
    f"Site:  -99.1  19.3  north  north\n{BLOCKS.replace('0.4', '0.9')}"
    f"Site:  -99.2  19.4  Peñón Viejo  pv\n{BLOCKS}"
)


@pytest.fixture
def saved(tmp_path):
    def save(text):
        (tmp_path / "hazard.txt").write_text(text, "cp1252")
        return tmp_path / "hazard.txt"

    return save


@pytest.mark.parametrize(
    ("text", "site", "unit"),
    [
        (POINTS, None, "g"),
        ("Units: g\n" + POINTS, None, None),
        ("Tasa anual;Sa (cm/s2)\n0,001;392,266\n0,01;98,0665\n", None, None),
        ("period,intensity (g),rate\n1,0.1,0.01\n1,0.4,0.001\n", None, "g"),
        (GRA, "PENON viejo", "g"),
        ("Sa,rate\n-,-\n0.1,0.01\n0.4,0.001\n", None, "g"),
        (GRA, 2, "g"),
        (GRA, "2", "g"),
        (GRA.replace(".", ","), "pv", "g"),
    ],
)
def test_one_curve_in_many_layouts(saved, text, site, unit):
    hazard = read_hazard(saved(text), site, unit)
    assert hazard.curve(1).intensities == pytest.approx([0.1, 0.4])
    assert hazard.curve(1).rates == pytest.approx([0.01, 0.001])
    assert len(hazard.checksum) == 64


@pytest.mark.parametrize(
    ("text", "site", "unit", "field", "cause"),
    [
        (POINTS, None, None, "unit", "does not name the unit"),
        (POINTS, None, "kg", "unit", "not a unit"),
        ("Sa(g) rate\n" + POINTS, None, "gal", "unit", "is in g, not gal"),
        (GRA, None, "g", "site", "1 north, 2 Peñón Viejo"),
        (GRA.replace("1.0E", "0.0E"), 1, "g", "site", "every rate of site north is zero"),
        (GRA, 0, "g", "site", "no site"),
        (GRA.replace("pv", "north"), "north", "g", "site", "several sites"),
        (GRA.replace("EquivalentExceedanceRate", "ExceedanceProbability"), 1, "g", "file", "not a rate"),
        (GRA[:-13], 2, "g", "file", "incomplete"),
        ("Sa probability\n" + POINTS, None, "g", "file", "probabilities"),
        ("Probability in 50 years\nSa,exceedance\n0.1,0.5\n0.4,0.1\n", None, "g", "file", "probabilities"),
        ("0.1 50\n0.4 475\n", None, "g", "file", "line 2: .*return periods"),
        ("Tasas SCT\n" + POINTS, None, "g", "file", "may be the rates"),
        ("0.01 0.1\n0.001 0.4\n", None, "g", "file", "may be the rates"),
        ("1 0.1 0.01\n1 0.4 0.001\n", None, "g", "file", "needs two columns"),
    ],
)
def test_refusals(saved, text, site, unit, field, cause):
    with pytest.raises(InputError, match=cause) as caught:
        read_hazard(saved(text), site, unit)
    assert caught.value.problems[0].field == f"hazard_{field}"
