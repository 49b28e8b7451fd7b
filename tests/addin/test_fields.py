from dataclasses import fields
from pathlib import Path, PureWindowsPath

import pytest
from hypothesis import given
from hypothesis import strategies as st

from quakesheet.errors import InputError
from quakesheet_addin.functions.slips import DIVERGED_DRIFT
from quakesheet_addin.kinds import kind_names, layout_of
from quakesheet_addin.kinds.formulas.tables import IDA
from quakesheet_addin.layout import Choice, Dialect, Field, Number, Table
from quakesheet_addin.parts.analysis import conditions
from quakesheet_addin.parts.building import building, model, steel
from quakesheet_addin.parts.codes import design_rules, later_editions, mexico_2004, mexico_2017
from quakesheet_addin.parts.costs import costs
from quakesheet_addin.trip.paths import as_seen_from, resolve

DIALECTS = [Dialect(language, units) for language in ("en", "es") for units in ("si", "mks")]
INPUTS = layout_of("assessment").inputs
FIELDS = [
    field
    for kind in kind_names()
    for declared in layout_of(kind).inputs.values()
    for field in (declared.columns if isinstance(declared, Table) else [declared])
    if isinstance(field, Field)
]


@given(st.floats(0.01, 0.99), st.sampled_from(DIALECTS))
def test_every_number_comes_back_from_its_cell(share, dialect):
    for field in (field for field in FIELDS if isinstance(field, Number)):
        # A larger drift from another program is read as a run that diverged.
        high = DIVERGED_DRIFT if field is IDA.column("drift") else field.high
        value = field.low + share * (high - field.low)
        value = round(value) if field.whole else value
        assert field.parse(field.cell(value, dialect), dialect) == pytest.approx(value, rel=1e-13)


@pytest.mark.parametrize("dialect", DIALECTS)
def test_every_choice_is_read_in_either_language_and_any_case(dialect):
    for field in (field for field in FIELDS if isinstance(field, Choice)):
        for key in field.options:
            assert field.parse(f" {field.cell(key, dialect).upper()} ", Dialect()) == key


def test_tonne_metre_units():
    mks = Dialect("es", "mks")
    assert INPUTS["concrete_strength"].parse(250.0, mks) == pytest.approx(24.516625e6)
    assert INPUTS["storeys"].column("dead_load").parse(100.0, mks) == pytest.approx(980.665)
    assert INPUTS["beams"].column("positive_moment").parse(10.0, mks) == pytest.approx(98066.5)


@pytest.mark.parametrize("typed", [0.05, "0.05", " 0,05 ", "5%", "5 %", "5D-2"])
def test_numbers_as_people_type_them(typed):
    assert INPUTS["interest_rate"].parse(typed, Dialect()) == pytest.approx(0.05)


@pytest.mark.parametrize(
    ("name", "typed", "units"),
    [
        ("interest_rate", 5.0, "si"),
        ("drift_limit", 1.2, "si"),
        ("damping", 5.0, "si"),
        ("bay_width", 600.0, "si"),
        ("slab_thickness", 0.14, "si"),
        ("concrete_strength", 250.0, "si"),
        ("concrete_strength", 25.0, "mks"),
        ("steel_strength", 420.0, "mks"),
        ("bays", 2.5, "si"),
        ("bays", True, "si"),
        ("steel_price", "13,000", "si"),
        ("steel_price", "nan", "si"),
    ],
)
def test_slips_are_refused(name, typed, units):
    with pytest.raises(InputError):
        INPUTS[name].parse(typed, Dialect("en", units))


@pytest.mark.parametrize(
    ("settings", "elsewhere"),
    [
        (costs.COSTS, set(steel.PRICE.attributes)),
        (costs.SIMULATION, set()),
        (design_rules.RULES, {"code"}),
        (mexico_2004.CODE, {"spectrum", "basis"}),
        (mexico_2004.BASIS, set()),
        (mexico_2017.CODE, {"spectrum", "basis"}),
        (later_editions.FLEXURE, set()),
        (model.MODEL, {"hinges", *steel.MODEL.attributes}),
        (model.HINGES, set()),
        (conditions.ANALYSIS, {"fit_step"}),
        (building.MATERIALS, set(steel.MATERIAL.attributes)),
        (building.PLAN, {"storeys", "materials", "name"}),
    ],
)
def test_every_value_of_the_engine_is_an_input(settings, elsewhere):
    assert {field.name for field in fields(settings.defaults)} == {*settings.attributes.values(), *elsewhere}


@pytest.mark.parametrize(
    "typed",
    [
        r"\\server\share\a.txt",
        "//server/share/a.txt",
        r"\\?\UNC\server\share\a",
        r"\??\UNC\s\x\a",
        "file://s/a",
    ],
)
def test_network_paths_are_refused(typed, tmp_path):
    with pytest.raises(InputError, match="network"):
        resolve(typed, tmp_path)


def test_a_workbook_may_name_only_its_own_share():
    folder = PureWindowsPath(r"\\Server\Share\project")
    assert resolve(r"\\server\share\a.txt", folder).name == "a.txt"
    with pytest.raises(InputError, match="network"):
        resolve(r"\\server\other\a.txt", folder)


def test_paths_follow_the_workbook(tmp_path):
    assert resolve(r'"motions\a.txt"', tmp_path) == tmp_path / "motions" / "a.txt"
    assert as_seen_from(tmp_path / "out", r"motions\a.txt", tmp_path) == "../motions/a.txt"
    assert as_seen_from(tmp_path / "out", r"C:\a.txt", tmp_path) == r"C:\a.txt"
    assert resolve(str(tmp_path / "a.txt"), None) == Path(tmp_path, "a.txt")
