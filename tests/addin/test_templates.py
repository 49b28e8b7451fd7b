import re
import zipfile
from pathlib import Path

import openpyxl
import pytest

from quakesheet.cost import CostModel
from quakesheet.design import ZONES, DesignRules, Mexico2004
from quakesheet.structure import ModelOptions
from quakesheet_addin.books.file import FileBook
from quakesheet_addin.kinds import kind_names, layout_of
from quakesheet_addin.layout import Beside, Field, Grid, Table
from quakesheet_addin.parts.building import model
from quakesheet_addin.parts.codes import code
from quakesheet_addin.parts.costs import costs
from quakesheet_addin.reference import reference
from workbooks import inputs_of, named, quakesheet, values_of


@pytest.mark.slow
@pytest.mark.parametrize("kind", kind_names())
def test_the_example_is_the_same_in_every_language_and_unit_system(templates, kind):
    assert values_of(templates(kind, "en", "si")) == values_of(templates(kind, "es", "mks"))
    assert quakesheet("check", templates(kind, "es", "mks")).status == 0


def test_a_new_workbook_holds_the_engines_defaults(templates):
    inputs = inputs_of(templates())
    assert costs.COSTS.read(inputs) == CostModel()
    assert code.read_rules(inputs) == DesignRules(
        Mexico2004(ZONES["IIIa"]), monotonic_design=True, count_slab_steel=True
    )
    assert vars(model.read_model(inputs)) == {
        name: pytest.approx(value) if isinstance(value, float) else value
        for name, value in vars(ModelOptions.recommended()).items()
    }


@pytest.mark.parametrize("kind", kind_names())
def test_everything_declared_has_a_name_that_excel_accepts(templates, kind):
    layout, names = layout_of(kind), FileBook(templates(kind)).names()
    assert {*layout.inputs, *layout.outputs} <= names.keys()
    for name in names:
        assert re.fullmatch(r"[a-z_][a-z0-9_.]+", name)
        assert not re.fullmatch(r"[a-z]{1,3}\d+|r\d*c\d*", name)


@pytest.mark.slow
@pytest.mark.parametrize("kind", kind_names())
def test_every_input_has_help_and_validation(templates, kind):
    workbook, names = openpyxl.load_workbook(templates(kind)), FileBook(templates(kind)).names()
    for name, declared in layout_of(kind).inputs.items():
        if isinstance(declared, Field):
            area = names[name]
            sheet = workbook[area.sheet]
            cell = sheet.cell(area.row, area.column).coordinate
            assert [rule.prompt for rule in sheet.data_validations.dataValidation if cell in rule] == [
                declared.help.en
            ]


@pytest.mark.parametrize("kind", kind_names())
def test_what_grows_has_nothing_under_it_and_no_two_headings_alike(kind):
    for sheet in layout_of(kind).all_sheets:
        for block in sheet.blocks[:-1]:
            assert not isinstance(block, Grid | Beside) and not (isinstance(block, Table) and block.grows)
    for table in (*layout_of(kind).inputs.values(), *layout_of(kind).outputs.values()):
        for column in getattr(table, "columns", ()) if isinstance(table, Table) else ():
            assert [
                table.column_headed(words) for words in (column.name, column.label.en, column.label.es)
            ] == [column] * 3


@pytest.mark.slow
def test_a_new_workbook_says_that_it_has_no_results(templates, resaved):
    path = templates("load-factors", "es", "mks")
    assert named(path, "quakesheet_state") == named(resaved(path), "quakesheet_state") == "empty"
    cells = (
        cell
        for sheet in openpyxl.load_workbook(resaved(path), data_only=True)
        for row in sheet
        for cell in row
    )
    assert not [cell for cell in cells if cell.data_type == "e"]


def test_an_xlsm_declares_itself_as_one(tmp_path):
    path = tmp_path / "book.xlsm"
    assert quakesheet("new", "assessment", path).status == 0
    with zipfile.ZipFile(path) as package:
        assert b"macroEnabled.main+xml" in package.read("[Content_Types].xml")
    assert not inputs_of(path).problems


def test_the_reference_page_is_current():
    page = Path(__file__).parents[2] / "docs" / "reference.md"
    assert page.read_text(encoding="utf-8") == reference(), (
        "python -m quakesheet_addin.reference docs/reference.md"
    )
