"""The 2017 design spectra against the files of Mexico City's SASID service, which are for k1 = 0.8."""

import numpy as np
import pytest

from quakesheet.design import Mexico2017, SiteSpectrum, read_sasid

GAL = 980.665
SITES = {
    "Copilco.txt": SiteSpectrum(117.0 / GAL, 320.0 / GAL, 0.350, 1.3856, 1.500),
    "EspectrosDis145.txt": SiteSpectrum(250.4 / GAL, 1009.2 / GAL, 1.225, 2.1875, 0.2453),
}


@pytest.mark.parametrize("name", SITES)
@pytest.mark.parametrize("from_file", [True, False])
def test_every_column_within_a_tenth_of_a_gal(data, name, from_file):
    path = data / "hazard" / "sasid" / name
    periods, _, elastic, *reduced = np.loadtxt(path, skiprows=1, encoding="utf-8").T
    site = read_sasid(path) if from_file else SITES[name]
    assert Mexico2017(site).elastic(periods) * GAL == pytest.approx(elastic, abs=0.1)
    for q, column in zip((1, 1.5, 2, 3, 4), reduced, strict=True):
        code = Mexico2017(site, behaviour_factor=q).with_bays(2)
        assert code.reduced(periods) * GAL == pytest.approx(column, abs=0.1)
