"""Single values with their labels, units and help, and the validation of whatever is typed."""

import math
import textwrap
from itertools import accumulate
from typing import Any

from quakesheet.text import Text
from quakesheet_addin.layout import Choice, Field, Form, Formula, Number, Statement
from quakesheet_addin.layout.blocks import Role
from quakesheet_addin.templates import styles
from quakesheet_addin.templates.page import LINE, Canvas, Page

WIDTHS = (36, 19, 10, 59)
"""Label, value, unit and help, on a sheet with no table."""


def draw_form(page: Page, form: Form, role: Role) -> None:
    value = 2 + next(i for i, width in enumerate(accumulate(page.widths)) if width >= 26)
    help = value + (4 if form.intervals else 2)
    heights = [
        LINE * max(page.lines(field.label, 1, value - 1), page.lines(field.help, help, size=9)) + 3.5
        for field in form.fields
    ]
    page.keep_together(20 + sum(heights))
    if form.intervals:
        caption = styles.SECTION | {"font_size": 9, "align": "center"}
        page.put(value + 2, value + 3, Text("90 % interval", "Intervalo del 90 %"), caption)
        page.put(help, page.last, None, styles.SECTION)
    page.section(form.title, value + 1 if form.intervals else None)
    for field, height in zip(form.fields, heights, strict=True):
        page.put(1, value - 1, field.label, styles.PROSE | styles.LINED)
        style = styles.of_field(field, role, wrap=height > 2 * LINE) | {"align": "center", "indent": 0}
        _draw_value(page, field, role, value, style)
        unit = field.symbol(page.dialect) or None
        page.put(value + 1, value + 1, unit, styles.NOTE | styles.LINED | {"indent": 1, "align": "left"})
        for at in range(value + 2, help):
            page.put(at, at, None, styles.LINED | style)
        for at, end in enumerate(form.ends(field), value + 2):
            page.define(end.name, at)
        page.put(help, page.last, field.help, styles.NOTE | styles.LINED)
        page.advance(height)


def _draw_value(page: Page, field: Field, role: Role, at: int, style: styles.Style) -> None:
    if isinstance(field, Formula):
        page.formula(at, at, field.formula, styles.RESULT | style)
        if field.alarm:
            page.highlight(field.alarm, styles.ALARM, at, at)
    elif role == "input":
        page.put(at, at, field.cell(field.starting_value, page.dialect), styles.INPUT | style)
        page.sheet.data_validation(page.row, at, page.row, at, validation(field, page.canvas))
    else:
        page.put(at, at, None, styles.RESULT | style)
    page.define(field.name, at)


def draw_statement(page: Page, statement: Statement) -> None:
    field = statement.field
    if statement.prominent:
        style, line = styles.VERDICT, 16.5
    else:
        page.section(field.label)
        page.advance(3)
        style, line = styles.PROSE | {"valign": "top"}, LINE
    if isinstance(field, Formula):
        page.formula(1, page.last, field.formula, style)
    else:
        page.put(1, page.last, None, style)
    page.define(field.name, 1)
    page.advance(statement.lines * line + 4)


def validation(field: Field, canvas: Canvas) -> dict[str, Any]:
    """Excel's own check of a cell, and the help shown when it is selected."""
    dialect = canvas.dialect
    # Excel limits titles to 32 characters and messages to 255.
    title = textwrap.shorten(dialect.say(field.label), 32, placeholder="…")
    rule: dict[str, Any] = {
        "validate": "any",
        "input_title": title,
        "input_message": textwrap.shorten(dialect.say(field.help), 255, placeholder="…"),
    }
    if allowed := field.allowed(dialect):
        cure = dialect.say(Text(f"Type {allowed.en}.", f"Escriba {allowed.es}."))
        rule |= {"error_title": title, "error_message": textwrap.shorten(cure, 255, placeholder="…")}
    if isinstance(field, Choice):
        rule |= {"validate": "list", "source": _source(field.labels(dialect), canvas)}
    elif isinstance(field, Number) and math.isfinite(field.high - field.low):
        low, high = field.bounds(dialect)
        kind = "integer" if field.whole else "decimal"
        rule |= {"validate": kind, "criteria": "between", "minimum": low, "maximum": high}
    return rule


def _source(labels: list[str], canvas: Canvas) -> list[str] | str:
    """A list within the rule is one quoted text of at most 255 characters, which Excel splits at each comma."""
    if len(",".join(labels)) <= 255 and not any({",", '"'} & set(label) for label in labels):
        return labels
    return "=" + canvas.lists.setdefault(tuple(labels), f"quakesheet_list_{len(canvas.lists) + 1}")
