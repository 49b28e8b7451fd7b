"""Choosing a code in a workbook."""

from pathlib import Path

import numpy as np
import pytest

from quakesheet.design import (
    ZONES,
    Basis,
    Flexure,
    Mexico2004,
    Mexico2017,
    Mexico2020,
    Mexico2023,
    OldRules,
    OwnSpectrum,
    SiteSpectrum,
    ZoneSpectrum,
)
from quakesheet.errors import InputError
from quakesheet_addin.books.file import FileBook
from quakesheet_addin.kinds.assessment import layout as assessment
from quakesheet_addin.kinds.retrofit import layout as retrofit
from quakesheet_addin.parts.codes import code
from workbooks import inputs_of, put

SITE = {"site_a0": 0.2, "site_c": 0.8, "site_ta": 1.0, "site_tb": 2.0, "site_k": 0.25}
OWN = {"design_code": "own", "spectrum_reduction": 4, "drift_amplification": 6, "drift_limit_own": 0.02}


def read(path, rows=(), **values):
    book = FileBook(path)
    for name, value in values.items():
        put(book, name, value)
    for down, row in enumerate(rows, 1):
        for across, value in enumerate(row):
            put(book, "own_spectrum", value, down, across)
    inputs = inputs_of(book)
    rules = code.read_rules(inputs)
    return rules.code, " ".join(text.en for text in code.cautions(inputs, rules))


def test_the_example_raises_no_caution(templates):
    assert read(templates("load-factors", "es", "mks")) == (Mexico2004(ZONES["IIIa"]), "")


def test_a_code_brings_its_own_values_and_names_those_it_leaves(templates):
    found, cautions = read(templates(), design_code=2017, importance=1.5, gravity_dead_factor=2, **SITE)
    assert found == Mexico2017(SiteSpectrum(*SITE.values()))
    assert found.basis == Basis(1.3, 1.5, 0.5, 0.7)
    assert "Code 2004 were not used: Importance factor, Dead load factor" in cautions
    assert "concrete rules" in cautions


def test_an_existing_building_is_told_of_a_spectrum_that_was_typed_but_not_chosen(templates):
    book = FileBook(templates())
    for name, value in {"members": "existing", **SITE}.items():
        put(book, name, value)
    (warning,) = assessment.prepare(inputs_of(book)).warnings
    assert "Code 2017 were not used: a0, c, Ta, Tb, k." in warning.en
    put(book, "design_code", 2017)
    assert not assessment.prepare(inputs_of(book)).warnings


def test_the_1976_drift_limit(templates):
    found, cautions = read(templates(), design_code=1976, drift_limit=0.006, site_k=1)
    assert found == Mexico2004(ZONES["IIIa"], drift_limit=0.016)
    assert "not used: Drift limit." in cautions and "Code 2017 were not used: k." in cautions


def test_each_edition_reads_its_own_entries_and_names_the_others(templates):
    typed = {"eccentricity": 0.08, "column_factor": 0.7, "top_eccentricity": 0.12, "compression_factor": 0.75}
    site = SiteSpectrum(*SITE.values())
    found, cautions = read(templates(), design_code=2017, **typed, **SITE)
    assert found == Mexico2017(site)
    assert "not used: Accidental eccentricity, last storey, FR, controlled by compression." in cautions
    found, cautions = read(templates(), design_code=2020, building_group="A2", **typed, **SITE)
    assert found == Mexico2020(site, group="A2", top_eccentricity=0.12)
    assert "Code were not used: Accidental eccentricity." in cautions and "concrete rules" in cautions
    found, cautions = read(templates(), design_code=2023, importance_2017=1.5, **typed, **SITE)
    assert found == Mexico2023(
        site, importance=1.5, top_eccentricity=0.12, flexure=Flexure(compression_factor=0.75)
    )
    assert "Code were not used: Accidental eccentricity, FR of columns." in cautions
    assert "choose the group" in cautions and "Code 2017 were not" not in cautions


def test_the_1987_spectrum_comes_with_a_warning(templates):
    found, cautions = read(templates(), design_code=1987, zone="IIIc")
    assert found == Mexico2004(ZoneSpectrum(0.4, 0.1, 0.6, 3.9, 1))
    assert "does not show that the building meets today's code" in cautions and "not used" not in cautions
    assert read(templates(), design_code=1987, zone="II")[0].spectrum.tb == 1.5


def test_a_retrofits_old_frame_can_take_a_spectrum_of_1987(templates):
    book = FileBook(templates("retrofit"))
    assert retrofit.prepare(inputs_of(book)).inputs.old_rules == OldRules()
    put(book, "old_spectrum", "1987, zone II")
    prepared = retrofit.prepare(inputs_of(book))
    assert prepared.inputs.old_rules == OldRules(0.32, 0.08, 0.3, 1.5, 2 / 3)
    assert any("a spectrum of 1987" in warning.en for warning in prepared.warnings)


def test_a_saved_workbook_takes_the_defaults_of_2023():
    saved = Path(__file__).parents[1] / "promises" / "format-1" / "assessment.xlsx"
    found, cautions = read(saved, design_code=2023, **SITE)
    assert found == Mexico2023(SiteSpectrum(*SITE.values())) and "not used" not in cautions
    assert "not used" not in read(saved)[1]


def test_a_pasted_spectrum(templates):
    assert read(templates(), [(0, 0.2), (4, 0.6)], **OWN)[0] == OwnSpectrum((0, 4), (0.2, 0.6), 4, 6, 0.02)


@pytest.mark.parametrize(
    ("values", "places"),
    [
        ({"design_code": 2017}, ["sasid_file"]),
        ({"design_code": 2017, "sasid_file": "site.txt", "site_k": 1}, ["sasid_file"]),
        ({"design_code": 2017, **SITE, "site_tb": None}, ["site_tb"]),
        ({"design_code": 2023, **SITE, "building_group": "A1"}, ["infrequent_ratio"]),
        (OWN | {"drift_amplification": None}, ["drift_amplification"]),
        (OWN, ["own_spectrum"]),
    ],
)
def test_what_a_code_lacks_is_asked_for(templates, values, places):
    with pytest.raises(InputError) as caught:
        read(templates(), **values)
    assert [problem.field for problem in caught.value.problems] == places


def test_a_sasid_file_is_read_and_logged(templates, tmp_path):
    periods, path = np.arange(101) * 0.05, tmp_path / "site.txt"
    ordinates = 980.665 * Mexico2017(SiteSpectrum(*SITE.values())).elastic(periods)
    np.savetxt(path, np.column_stack((periods, ordinates)), "%.2f", header="Periodo Elastico", comments="")
    found, _ = read(templates(), design_code=2017, sasid_file=str(path))
    assert "c = 0.8000 g, Ta = 1.000 s, Tb = 2.000 s, k = 0.250" in code.describe_code(found).log[0][1]


def test_a_hazard_of_ones_own_comes_with_a_reminder_of_the_zone(templates):
    assert "designed for zone IIIa, which does not follow" in read(templates(), hazard_file="site.gra")[1]


@pytest.mark.parametrize("kind", ["assessment", "load-factors", "retrofit"])
@pytest.mark.parametrize(
    ("values", "expected"),
    [
        ({}, (True, True)),
        ({"method": "published"}, (False, False)),
        ({"method": "published", "count_slab_steel": "Yes"}, (False, True)),
        ({"monotonic_design": "No"}, (False, True)),
    ],
)
def test_rules_left_empty_follow_the_method(templates, kind, values, expected):
    book = FileBook(templates(kind))
    for name, value in values.items():
        put(book, name, value)
    rules = code.read_rules(inputs_of(book))
    assert (rules.monotonic_design, rules.count_slab_steel) == expected
    assert [said.en == "Yes" for _, said in code.describe_rules(rules).log] == list(expected)


def test_a_saved_workbook_keeps_its_rules():
    saved = Path(__file__).parents[1] / "promises" / "format-1" / "assessment.xlsx"
    rules = code.read_rules(inputs_of(FileBook(saved)))
    assert not (rules.monotonic_design or rules.count_slab_steel)
