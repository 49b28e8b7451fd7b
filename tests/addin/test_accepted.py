"""Every kind of written workbook is one that Excel would open without repairing it.

The kinds' own tests do the same for their runs, and `excel/test_vba.py` for the add-in.
"""

import re
import zipfile

import pytest
from lxml import etree

import excel_limits
from quakesheet_addin.books.addresses import parse_block, positions
from quakesheet_addin.books.file import FileBook
from quakesheet_addin.exports import export
from quakesheet_addin.kinds import kind_names, layout_of
from quakesheet_addin.layout import Choice, Dialect, Table
from quakesheet_addin.templates.forms import validation
from quakesheet_addin.templates.page import Canvas
from workbooks import named, quakesheet

pytestmark = pytest.mark.slow
DIALECTS = [("en", "si"), ("es", "mks")]


def drop_downs(path, book):
    """What Excel offers in each cell that has a list."""
    found = {}
    with zipfile.ZipFile(path) as package:
        for sheet in book._workbook.sheets():
            for rule in etree.fromstring(package.read(sheet.part)).iterfind(
                ".//{*}dataValidation[@type='list']"
            ):
                source = rule.findtext("{*}formula1")
                inline = re.fullmatch('"([^"]*)"', source)
                offered = inline[1].split(",") if inline else [label for (label,) in named(book, source)]
                for at in positions(parse_block(sheet.name, rule.get("sqref"))):
                    found[sheet.name, *at] = offered
    return found


@pytest.mark.parametrize("dialect", DIALECTS)
@pytest.mark.parametrize("kind", kind_names())
def test_a_new_workbook_and_its_drop_down_lists(templates, kind, dialect):
    path, dialect = templates(kind, *dialect), Dialect(*dialect)
    # The two differ only in their words, and the schemas take seconds.
    assert (excel_limits.faults if dialect.language == "es" else excel_limits.too_long)(path) == []
    book = FileBook(path)
    offered, names = drop_downs(path, book), book.names()
    for name, declared in layout_of(kind).inputs.items():
        area, is_table = names[name], isinstance(declared, Table)
        for at, field in enumerate(declared.columns if is_table else [declared], area.column):
            if isinstance(field, Choice):
                labels = offered[area.sheet, area.row + is_table, at]
                assert [field.parse(label, dialect) for label in labels] == list(field.options), name


@pytest.mark.parametrize("label", ["a, b", 'a "b"', "a" * 254])
def test_a_list_that_a_rule_cannot_hold_stands_in_cells(label):
    canvas, words = Canvas(None, Dialect("en")), layout_of("assessment").title
    rule = validation(Choice("x", words, words, options={1: label, 2: "c"}), canvas)
    assert rule["source"] == "=" + canvas.lists[label, "c"]


def test_a_workbook_after_a_run_and_its_reviewers_copy(written, tmp_path):
    export(written.path, tmp_path / "copy.xlsx")
    assert excel_limits.faults(written.path) == excel_limits.faults(tmp_path / "copy.xlsx") == []


def test_a_workbook_with_buttons_and_its_reviewers_copy(tmp_path):
    path = tmp_path / "a.xlsm"
    assert quakesheet("new", "limit-state", path, "--lang", "es").status == 0
    export(path, tmp_path / "copy.xlsx")
    assert excel_limits.faults(path) == excel_limits.faults(tmp_path / "copy.xlsx") == []


@pytest.mark.parametrize(
    ("new", "fault"), [(f'promptTitle="{"a" * 32}', "over 32"), ('unknown="1" promptTitle="', "unknown")]
)
def test_a_faulty_file_is_caught(templates, tmp_path, new, fault):
    with zipfile.ZipFile(templates("limit-state")) as good, zipfile.ZipFile(tmp_path / "a.xlsx", "w") as bad:
        for part in good.namelist():
            bad.writestr(part, good.read(part).replace(b'promptTitle="', new.encode(), 1))
    assert fault in " ".join(excel_limits.faults(tmp_path / "a.xlsx"))
