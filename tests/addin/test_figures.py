"""The figures of one frame."""

from quakesheet.design import DesignRules, LoadFactors, Mexico2017, SiteSpectrum, design_frame
from quakesheet.structure import Building, Storey
from quakesheet_addin.parts.analysis.figures import drift_check


def test_a_design_drift_comes_with_the_limit_that_governs_it():
    code = Mexico2017(SiteSpectrum(0.2, 0.8, 1.0, 2.0, 0.25), service_drift_limit=0.002)
    design = design_frame(Building((Storey(),) * 2, bays=1, cross_bays=2), DesignRules(code), LoadFactors())
    shown = drift_check(design)
    assert shown.limit == 0.002
    assert 0.001 < shown.drift == max(*design.drifts, *design.cross_drifts) <= 0.002
