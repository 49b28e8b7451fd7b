"""Hazard files as programs hand them out: probabilities, nshmp-haz, and OpenQuake's other exports."""

import math

import numpy as np
import pytest

from quakesheet.errors import InputError
from quakesheet.hazard import hazard_from_table, read_hazard

Y = np.geomspace(0.002, 2, 16)
RATES = 2e-4 * Y**-1.6
CHANCES = -np.expm1(-50 * RATES)
POINTS = "".join(f"{y:.17g},{p:.17g}\n" for y, p in zip(Y, CHANCES, strict=True))
HALF, TENTH = math.log(2) / 50, -math.log(0.9) / 50

OLDER = (
    "# mean, investigation_time=50.0\n"
    "lon,lat,PGA-0.1,PGA-0.4,PGV-1.0,PGV-9.0,SA(1.0)-1.00000E-01,SA(1.0)-0.4\n"
    "-99.1,19.4,0.8,0.3,0.9,0.2,0.5,0.1\n"
)
NSHMP = "name,lon,lat,0.1,0.4,2.0\nNorte,-99.1,19.4,0.02,0.001,0.0\nSur,-98.2,19.0,0.01,0.002,0.0\n"
AVERAGE = (
    "#,,,\"kind='mean', investigation_time=50.0, imt='AvgSA'\"\nlon,lat,poe-0.1,poe-0.4\n-99,19,0.5,0.1\n"
)
NRML_03 = """<n:nrml xmlns:n="http://openquake.org/xmlns/nrml/0.3" xmlns:g="http://www.opengis.net/gml">
<n:hazardResult><n:config><n:hazardProcessing investigationTimeSpan="50" saPeriod="1" saDamping="0.05"/></n:config>
<n:hazardCurveField statistics="mean"><n:IML IMT="SA">0.1 0.4</n:IML><n:HCNode>
<n:site><g:Point><g:pos>-99 19</g:pos></g:Point></n:site><n:hazardCurve><n:poE>0.5 0.1</n:poE></n:hazardCurve>
</n:HCNode></n:hazardCurveField></n:hazardResult></n:nrml>"""


def nrml(*abouts):
    sites = "".join(
        f"<hazardCurve><gml:Point><gml:pos>{place}</gml:pos></gml:Point>\n<poEs>{chances}</poEs></hazardCurve>\n"
        for place, chances in (("-99.1 19.4", "0.5 0.1"), ("-98.2 19.0", "0.2 0.01"))
    )
    groups = "".join(
        f'<hazardCurves investigationTime="50.0" {about}><IMLs>0.1 0.4</IMLs>\n{sites}</hazardCurves>\n'
        for about in abouts or ['IMT="SA" saPeriod="1.0" saDamping="5.0" statistics="mean"']
    )
    return (
        '<?xml version="1.0" encoding="utf-8"?>\n<nrml xmlns="http://openquake.org/xmlns/nrml/0.5" '
        f'xmlns:gml="http://www.opengis.net/gml">\n{groups}</nrml>\n'
    )


@pytest.fixture
def saved(tmp_path):
    def save(text, name="site.txt", encoding="utf-8"):
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text(text, encoding)
        return tmp_path / name

    return save


@pytest.mark.parametrize(
    ("heading", "years"),
    [
        ("", 50),
        ("Sa,probability (5 % damping)\n", 50),
        ("Sa,PoE in 50 years\n", None),
        ("Sa,Probabilidad en 50 años\n", 50),
    ],
)
def test_probabilities_give_back_the_rates_that_made_them(saved, heading, years):
    site = read_hazard(saved(heading + POINTS), None, "g", years)
    assert site.curves[0].rates == pytest.approx(RATES[CHANCES < 1 - 5e-6])
    assert "is certain in 50 years" in site.notes[0].en


def test_per_cent_under_its_heading(saved):
    site = read_hazard(saved("Sa (g);Probability (%)\n0,1;50\n0,4;10\n"), years=50)
    assert site.curves[0].rates == pytest.approx([HALF, TENTH])


def test_any_curve_is_told_from_its_probabilities():
    chance = np.random.default_rng(3)
    for _ in range(100):
        y = np.geomspace(0.001, 3, chance.integers(10, 40))
        rates = chance.uniform(0.12, 3) * (y / y[0]) ** -chance.uniform(0.4, 1.2)
        rates *= np.exp(-y)
        chances, order = -np.expm1(-50 * rates), chance.permutation(len(y))
        hazard_from_table(None, y, rates, "a")
        with pytest.raises(InputError, match=r"levels off.*hazard_years"):
            hazard_from_table(None, y[order], chances[order], "a")
        curve = hazard_from_table(None, y[order], chances[order], "a", years=50).curves[0]
        assert curve.rates == pytest.approx(rates[-len(curve.rates) :])


def test_rates_that_start_at_one_a_year_or_level_off_under_their_heading_are_read(saved):
    assert not read_hazard(saved("0.01 1\n0.02 0.5\n0.3 0.002\n"), None, "g").notes
    site = read_hazard(saved("Sa (g),annual rate\n0.001,0.99\n0.002,0.98\n0.3,0.002\n"))
    assert site.curves[0].rates[0] == 0.99 and "levels off at 0.99" in site.notes[0].en


@pytest.mark.parametrize(
    ("text", "name", "years", "periods"),
    [
        (OLDER, "site.csv", None, (0, 1)),
        (OLDER.replace(",lat,", ":float32,lat:float32,"), "site.csv", 50, (0, 1)),
        (OLDER.split("\n", 1)[1], "site.csv", 50, (0, 1)),
        (AVERAGE.replace(", imt='AvgSA'", ""), "hazard_curve-mean-SA(1.0)_4.csv", None, (1,)),
        (nrml(), "site.xml", None, (1,)),
        (nrml('IMT="PGA"', 'IMT="PGV"', 'IMT="SA(1.0)"'), "site.xml", 50, (0, 1)),
        (nrml('IMT="SA(1.0)" statistics="quantile"', 'IMT="SA(1.0)" statistics="mean"'), "a", None, (1,)),
        (NRML_03, "site.xml", None, (1,)),
    ],
)
@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_openquake_exports(saved, text, name, years, periods, encoding):
    site = read_hazard(saved(text, name, encoding), 1, None, years)
    assert (site.periods, site.notes, site.averaged) == (periods, (), False)
    assert site.curve(1).intensities.tolist() == [0.1, 0.4]
    assert site.curve(1).rates == pytest.approx([HALF, TENTH])


def test_xml_says_what_is_unusual(saved):
    site = read_hazard(saved(nrml('IMT="SA" saPeriod="1" saDamping="10" gsimTreePath="b"')), "-98.2 19")
    assert site.curve(1).rates[0] == pytest.approx(-math.log(0.8) / 50)
    assert "not the mean" in site.notes[0].en and "damping of 10" in site.notes[1].en


@pytest.mark.parametrize("text", [AVERAGE, AVERAGE.replace("AvgSA", "AvgSA(1.0)"), nrml('IMT="AvgSA"')])
def test_average_sa_has_no_period(saved, text):
    site = read_hazard(saved(text), 1)
    assert site.averaged and not site.periods
    assert site.curves[0].rates == pytest.approx([HALF, TENTH])


def test_nshmp_takes_its_period_from_its_folder(saved):
    alone = read_hazard(saved(NSHMP), "sur")
    assert (alone.name, alone.periods, alone.curves[0].rates.tolist()) == ("Sur", (), [0.01, 0.002])
    assert read_hazard(saved(NSHMP), 2, years=1).curves[0].rates[0] == pytest.approx(-math.log(0.99))
    grid = "lon,lat,0.1,0.4\n-99.1,19.4,0.02,0.001\n"
    assert read_hazard(saved(grid, "SA0P75/curves.csv"), "-99.1 19.4").periods == (0.75,)
    assert "not the total" in read_hazard(saved(grid, "PGA/source/Slab.csv")).notes[0].en
    paths = [saved(NSHMP, f"out/{measure}/total.csv") for measure in ("SA1P0", "PGV", "PGA", "SA0P2")]
    assert read_hazard(paths[0].parents[1], "Norte").periods == (0, 0.2, 1)
    with pytest.raises(InputError, match="curves are of PGV"):
        read_hazard(paths[1], 1)


def test_a_folder_of_xml_gives_its_mean_curves(saved):
    for name, about in {
        "mean-PGA": 'IMT="PGA" statistics="mean"',
        "mean-AvgSA": 'IMT="AvgSA" statistics="mean"',
        "mean-SA": 'IMT="SA" saPeriod="2" statistics="mean"',
        "rlz-PGA": 'IMT="PGA" gsimTreePath="b"',
    }.items():
        path = saved(nrml(about), f"hazard_curve-{name}.xml")
    assert read_hazard(path.parent, 2).periods == (0, 2)


MAP = "# mean, investigation_time=50.0\nlon,lat,PGA-0.1,PGA-0.02\n-99.1,19.4,0.2,0.4\n"
ENTITY = '<!DOCTYPE nrml [<!ENTITY a "0.5">]>\n<nrml '


@pytest.mark.parametrize(
    ("text", "years", "field", "cause"),
    [
        (POINTS, None, "file", "levels off at 1, as probabilities.*--years"),
        ("0.01 99.99\n0.02 99.7\n0.3 10\n", None, "file", "levels off at 99.99"),
        ("Sa,probability\n" + POINTS, None, "file", "holds probabilities.*--years"),
        ("Probability in 50 years\nSa,annual exceedance\n" + POINTS, None, "file", "holds probabilities"),
        ("Sa,rate\n" + POINTS, 50, "years", "holds annual rates"),
        ("Tasas de excedencia\n\n" + POINTS, 50, "years", "holds annual rates"),
        ("Sa,PoE in 50 years\n" + POINTS, 1, "years", "is 50, not 1"),
        ("Sa,annual probability\n" + POINTS, 50, "years", "is 1, not 50"),
        ("Probabilities in 50 years\n" + POINTS, 1, "years", "is 50, not 1"),
        ("0.01 2.5\n0.3 0.01\n", 50, "file", "line 1: 2.5 is above 1"),
        (POINTS, 0, "years", "not allowed"),
        (POINTS, math.nan, "years", "not allowed"),
        (OLDER, 1, "years", "is 50, not 1"),
        (nrml(), 1, "years", "is 50, not 1"),
        (NSHMP, 50, "years", "holds annual rates"),
        (OLDER.replace("mean", "std"), None, "file", "standard deviations"),
        (MAP, None, "file", "hazard map"),
        (MAP.replace("PGA-0.1,PGA-0.02", "PGA-0.02,PGA-0.1"), None, "file", "hazard map"),
        (MAP.replace("PGA-0.1,PGA-0.02", "0.1~PGA,0.1~SA(1.0)"), None, "file", "uniform hazard"),
        ("lon,lat,475,2475\n-99,19,0.2,0.4\n", None, "file", "return periods"),
        ("-99.1 19.4,0.6 0.5 0.2,0.7 0.4 0.1\n", None, "file", "no heading says"),
        (nrml('IMT="PGD"'), None, "file", "curves are of PGD"),
        (nrml('IMT="PGA"', 'IMT="PGA"'), None, "file", "several sets"),
        (nrml()[:-30], None, "file", r"line \d+: its XML is damaged"),
        (nrml().replace("0.5 0.1", "0.5"), None, "file", "a probability for each"),
        (nrml().replace("<nrml ", ENTITY), None, "file", "DOCTYPE"),
        ("<nrml><hazardMap/></nrml>", None, "file", "hazard map"),
        ("<nrml><sourceModel/></nrml>", None, "file", "no hazard curves"),
    ],
    ids=lambda value: str(value)[:20],
)
def test_refusals_name_their_cause(saved, text, years, field, cause):
    with pytest.raises(InputError, match=cause) as caught:
        read_hazard(saved(text), 1, "g", years)
    assert caught.value.problems[0].field == f"hazard_{field}"


def test_xml_too_large_to_hold_is_refused(saved):
    with pytest.raises(InputError, match="Export fewer sites"):
        read_hazard(saved("<nrml>" + "<a/>" * 2_000_000 + "</nrml>"))


def test_real_probabilities_with_no_heading(data):
    path = data / "downloads/hazard/lisbon-pga.csv"
    for unit in (None, "g"):
        with pytest.raises(InputError, match=r"levels off at 0\.99998"):
            read_hazard(path, None, unit)
    assert read_hazard(path, None, "g", 50).curves[0].intensity(1 / 475) == pytest.approx(0.1887, abs=5e-5)


@pytest.mark.parametrize(
    ("name", "site", "intensity", "rate"),
    [
        ("nshmp-total.csv", "Concord CA", 0.005, 2.8528e-3),
        ("openquake-2016.csv", None, 0.1, -math.log(1 - 2.856619e-2)),
        ("openquake-avgsa.csv", None, 0.1186091, -math.log(1 - 0.1823388) / 50),
    ],
)
def test_real_exports(data, name, site, intensity, rate):
    found = read_hazard(data / "downloads/hazard" / name, site)
    assert found.curves[0].rate(intensity) == pytest.approx(rate, rel=1e-5)
    assert found.averaged is ("avgsa" in name)


def test_real_xml_is_of_displacement(data, saved):
    path = data / "downloads/hazard/openquake.xml"
    with pytest.raises(InputError, match="curves are of PGD"):
        read_hazard(path, 1)
    as_acceleration = read_hazard(saved(path.read_text("utf-8").replace("PGD", "PGA")), 2)
    assert as_acceleration.curve(0).rate(0.007) == pytest.approx(-math.log(1 - 9.8266e-2) / 50)


@pytest.mark.parametrize("name", ["mexico-city.gra", "usgs.json"])
def test_real_rates_contradict_years(data, name):
    with pytest.raises(InputError, match="holds annual rates"):
        read_hazard(data / "hazard" / name, "cup5" if name.endswith("gra") else 1, "g", 50)
