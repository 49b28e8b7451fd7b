"""Which stiffness and hinges a workbook's concrete members get, and how it says so."""

from dataclasses import replace

import pytest

from quakesheet.structure import HingeOptions, ModelOptions
from quakesheet_addin.books.file import FileBook
from quakesheet_addin.parts.building import member_models, model
from workbooks import inputs_of, put

WITH_METHOD = ("assessment", "load-factors", "retrofit")
pytestmark = pytest.mark.slow


def typed(path, **values):
    book = FileBook(path)
    for name, value in values.items():
        put(book, name, value)
    return inputs_of(book)


def members_of(options):
    return options.beam_rigidity, options.column_rigidity, options.hinges


@pytest.mark.parametrize("kind", [*WITH_METHOD, "performance"])
def test_a_new_workbook_is_cracked_and_calibrated(templates, kind):
    assert members_of(model.read_model(typed(templates(kind)))) == members_of(ModelOptions.recommended())


@pytest.mark.parametrize("kind", WITH_METHOD)
def test_the_published_method_brings_its_own_members(templates, kind):
    assert members_of(model.read_model(typed(templates(kind), method="published"))) == (
        0.5,
        1.0,
        HingeOptions(),
    )


@pytest.mark.parametrize(
    ("method", "own"), [("published", ModelOptions()), ("recommended", ModelOptions.recommended())]
)
def test_a_typed_value_wins_over_the_methods_own(templates, method, own):
    options = model.read_model(typed(templates(), method=method, column_rigidity=0.8, hinge_law="bilinear"))
    assert members_of(options) == (own.beam_rigidity, 0.8, replace(own.hinges, law="bilinear"))


@pytest.mark.parametrize("kind", WITH_METHOD)
@pytest.mark.parametrize("method", ["recommended", "published"])
def test_an_input_that_the_law_ignores_gets_one_warning(templates, kind, method):
    inputs = typed(templates(kind), method=method, cyclic_damage=0.1)
    early = list(member_models.passed_over(inputs, of_steel=False, of_fibres=False))
    assert list(member_models.describe_concrete(model.read_model(inputs)).warnings) == early
    assert ["were not used: Cyclic damage" in text.en for text in early] == [True] * (method == "recommended")


def test_the_log_says_what_was_used():
    said = [
        value.en
        for _, value in member_models.describe_concrete(ModelOptions.recommended(beam_rigidity=0.4)).log
    ]
    assert said[0] == "Beams: 0.4 of the gross EI. Columns: cracked, by axial load (ASCE 41)."
    assert said[1].startswith("IMK peak-oriented") and "falling branch: 2.4" in said[1]
    assert said[2] == "from tests"
