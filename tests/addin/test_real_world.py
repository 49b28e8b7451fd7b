"""Every kind of workbook, and its --set tables, as people really keep them."""

import csv
import io
import unicodedata

import pytest

from quakesheet.errors import InputError
from quakesheet_addin.books.file import FileBook
from quakesheet_addin.kinds import kind_names, layout_of
from quakesheet_addin.layout import Choice, Dialect, Field, Number, Table
from quakesheet_addin.layout.units import RATIO
from quakesheet_addin.trip.inputs import parse_cell
from quakesheet_addin.trip.overrides import override
from quakesheet_addin.trip.paths import resolve
from workbooks import Editor, values_of

every_kind = pytest.mark.parametrize("kind", kind_names())
SPANISH = Dialect("es", "mks")


def fields_of(kind):
    for declared in layout_of(kind).inputs.values():
        yield from (
            declared.columns if isinstance(declared, Table) else [declared] * isinstance(declared, Field)
        )


def typed_cells(editor, layout):
    for name, declared in layout.inputs.items():
        if isinstance(declared, Field):
            yield declared, editor.cell(name)
        elif isinstance(declared, Table):
            for down in range(1, len(declared.example) + 1):
                yield from (
                    (column, editor.cell(name, down, at)) for at, column in enumerate(declared.columns)
                )


def with_a_comma(number):
    """With a fourth decimal where three could be read as thousands."""
    text = f"{number:.15g}".replace(".", ",")
    return text + "0" * (len(text.partition(",")[2]) == 3)


@pytest.mark.slow
@every_kind
def test_a_workbook_typed_and_rearranged_by_hand_reads_the_same(templates, tmp_path, kind):
    clean, layout = templates(kind, "es", "mks"), layout_of(kind)
    editor = Editor(clean)
    for count, (field, cell) in enumerate(typed_cells(editor, layout)):
        if isinstance(field, Number) and cell.value is not None:
            cell.value = f"={cell.value}*1" if count % 2 else f" {with_a_comma(cell.value)}\xa0"
        elif isinstance(field, Choice) and cell.value is not None:
            cell.value = f" {str(cell.value).upper()} "
    for name, table in layout.inputs.items():
        if isinstance(table, Table):
            for at, column in enumerate(table.columns):
                editor.cell(name, 0, at).value = f" {column.label.en.upper()}  "
            editor.swap_columns(name, 0, len(table.columns) - 1)
            editor.insert(editor.area(name).sheet, row=editor.area(name).row + 2)
    for number, sheet in enumerate({editor.area(name).sheet: None for name in layout.inputs}):
        editor.insert(sheet, row=1)
        editor.insert(sheet, column=1)
        editor.rename(sheet, f"Datos d'Ana ({number})")
    assert values_of(editor.save(tmp_path / "edited.xlsx")) == values_of(clean)


@pytest.mark.slow
@every_kind
def test_a_workbook_saved_by_libreoffice_reads_the_same(templates, resaved, kind):
    clean = templates(kind, "es", "mks")
    assert values_of(resaved(clean)) == values_of(clean)


@pytest.mark.slow
@every_kind
def test_tables_saved_by_a_spanish_excel_read_the_same(templates, tmp_path, kind):
    clean, settings = templates(kind, "es", "mks"), []
    tables = [each for each in layout_of(kind).inputs.values() if isinstance(each, Table) and each.example]
    for number, table in enumerate(tables):
        text, columns = io.StringIO(), table.columns[::-1]
        writer = csv.writer(text, delimiter=";\t"[number % 2])
        writer.writerows(
            [["Edificio de la calle Niños Héroes"], [], [f" {c.name.upper()} " for c in columns]]
        )
        for row in table.example:
            cells = (column.cell(row.get(column.name), SPANISH) for column in columns)
            writer.writerow(with_a_comma(c) if isinstance(c, float) else c for c in cells)
            writer.writerow([""] * len(columns))
        path = tmp_path / f"{table.name}.csv"
        path.write_bytes(text.getvalue().encode(("utf-8-sig", "utf-16")[number % 2]))
        settings.append(f"{table.name}=@{path}")
    book = FileBook(clean)
    override(book, [f"{table.name}=" for table in tables], book.folder)
    override(book, settings, book.folder)
    assert values_of(book) == values_of(clean)


@every_kind
def test_a_drift_in_per_cent_is_refused(kind):
    # A pasted IDA may hold any drift for a collapse, so its own formulas judge the column as a whole.
    pasted = layout_of(kind).inputs["ida"].columns if kind == "formulas" else ()
    for field in fields_of(kind):
        if (
            isinstance(field, Number)
            and field.unit is RATIO
            and "drift" in field.name
            and field not in pasted
        ):
            with pytest.raises(InputError):
                parse_cell(field, 1.2, Dialect())


@every_kind
def test_every_number_has_a_range(kind):
    unbounded = [f.name for f in fields_of(kind) if isinstance(f, Number) and f.allowed(Dialect()) is None]
    assert not unbounded


def test_paths_typed_on_windows_are_found_in_any_case(tmp_path):
    file = tmp_path / unicodedata.normalize("NFD", "Sismos de México") / "sct.TXT"
    file.parent.mkdir()
    file.touch()
    assert resolve(r".\SISMOS DE MÉXICO\Sct.txt", tmp_path).samefile(file)


def test_a_full_path_left_behind_by_a_move_names_its_cure(tmp_path):
    (tmp_path / "motions").mkdir()
    (tmp_path / "motions" / "a.txt").touch()
    with pytest.raises(InputError, match=r"type motions/a\.txt"):
        resolve(r"Q:\Ana\Torre\motions\a.txt", tmp_path)
