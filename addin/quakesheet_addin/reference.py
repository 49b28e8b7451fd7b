"""The reference page of the manual, from the layouts.

To bring it up to date: python -m quakesheet_addin.reference docs/reference.md
"""

import sys
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path

from quakesheet_addin.kinds import kind_names, layout_of
from quakesheet_addin.layout import Choice, Dialect, Field, Flag, Layout, Number, Sheet, Table
from quakesheet_addin.layout.blocks import Role
from quakesheet_addin.layout.kind import Declared, declared_on

_SI, _MKS = Dialect("en", "si"), Dialect("en", "mks")
_INTRODUCTION = """\
# Reference: inputs and outputs

Generated from the workbooks' layouts by `python -m quakesheet_addin.reference docs/reference.md`.

- Each name is a defined name in the workbook, so your own formulas can use it. A column of a result table
  is `table.column`, as in `=MAX(ida.drift)`.
- `run --set NAME=VALUE` replaces an input, and `--set NAME=@table.csv` a table. The file's headings are the
  column names below, or the workbook's own. Paths in it start from its folder. `--set NAME=` empties it.
- `run --json` writes every output under these names. Its values are the same in both languages; only
  `warnings` follows the workbook's.
- Numbers are in the workbook's units, chosen once with `new --units si` or `--units mks`. Where they
  differ, the mks unit is in brackets. Ranges and defaults are given in SI.
- A choice may be typed as its key, listed here, or as its label in either language.
- Code values marked \\* have not been confirmed against the official text.
"""


def reference() -> str:
    """A sheet that several kinds share is described once."""
    described: list[tuple[Sheet, str]] = []
    parts = [_INTRODUCTION]
    for layout in map(layout_of, kind_names()):
        parts += [f"## `{layout.kind}`\n", f"{layout.purpose.en}\n", *_sheets(layout, described)]
    return "\n".join(parts)


def _sheets(layout: Layout, described: list[tuple[Sheet, str]]) -> Iterator[str]:
    for sheet in layout.all_sheets:
        declared = list(declared_on(sheet))
        if not declared:
            continue
        yield f"### {sheet.name.en} ({'inputs' if sheet.role == 'input' else 'outputs'})\n"
        if kind := next((kind for other, kind in described if other == sheet), None):
            yield f"As in [`{kind}`](#{kind}).\n"
            continue
        described.append((sheet, layout.kind))
        if fields := [item for item in declared if isinstance(item, Field)]:
            yield _fields("name", fields, sheet.role)
        yield from _tables(declared, sheet.role)


def _tables(declared: Iterable[Declared], role: Role) -> Iterator[str]:
    for table in declared:
        if isinstance(table, Field):
            continue
        limit = f" At most {table.limit:,} rows." if role == "input" else ""
        yield f"Table `{table.name}`. {_escaped(table.help.en)}{limit}\n"
        if isinstance(table, Table):
            yield _fields("column", table.columns, role)


def _fields(heading: str, fields: Sequence[Field], role: Role) -> str:
    rows = [[heading, "meaning", "unit", "values", "default"], ["---"] * 5]
    for field in fields:
        si, mks = field.symbol(_SI), field.symbol(_MKS)
        meaning = _escaped(f"{field.label.en}. {field.help.en}")
        rows.append(
            [
                f"`{field.name}`",
                meaning,
                si if si == mks else f"{si} [{mks}]",
                _values(field),
                _default(field),
            ]
        )
    return "".join(f"| {' | '.join(row if role == 'input' else row[:-1])} |\n" for row in rows)


def _values(field: Field) -> str:
    if isinstance(field, Choice):
        return ", ".join(f"`{str(key).lower() if isinstance(field, Flag) else key}`" for key in field.options)
    if not isinstance(field, Number):
        return "text"
    return "{:,.10g} to {:,.10g}".format(*field.bounds(_SI)) if field.allowed(_SI) else "number"


def _default(field: Field) -> str:
    if field.starting_value is None:
        return "empty" if field.optional else ""
    value = field.encode(field.starting_value, _SI)
    if isinstance(field, Number):
        return f"{float(f'{value:.5g}'):,.10g}"
    return f"`{str(value).lower() if isinstance(field, Flag) else value}`"


def _escaped(text: str) -> str:
    return text.replace("*", "\\*").replace("|", "\\|")


if __name__ == "__main__":
    Path(sys.argv[1]).write_text(reference(), encoding="utf-8", newline="\n")
