"""Single values with their labels, units and help, and the validation of whatever is typed."""

import math
import textwrap
from itertools import accumulate
from typing import Any

from quakesheet.text import Text
from quakesheet_addin.layout import Choice, Dialect, Field, Form, Formula, Number, Statement
from quakesheet_addin.layout.blocks import Role
from quakesheet_addin.templates import styles
from quakesheet_addin.templates.page import LINE, Page

WIDTHS = (36, 19, 10, 59)
"""Label, value, unit and help, on a sheet with no table."""


def draw_form(page: Page, form: Form, role: Role) -> None:
    value = 2 + next(i for i, width in enumerate(accumulate(page.widths)) if width >= 26)
    heights = [
        LINE * max(page.lines(field.label, 1, value - 1), page.lines(field.help, value + 2, size=9)) + 3.5
        for field in form.fields
    ]
    page.keep_together(20 + sum(heights))
    page.section(form.title)
    for field, height in zip(form.fields, heights, strict=True):
        page.put(1, value - 1, field.label, styles.PROSE | styles.LINED)
        style = styles.of_field(field, role) | {"align": "center", "indent": 0}
        if isinstance(field, Formula):
            page.formula(value, value, field.formula, styles.RESULT | style)
            if field.alarm:
                page.highlight(field.alarm, styles.ALARM, value, value)
        elif role == "input":
            page.put(value, value, field.cell(field.default, page.dialect), styles.INPUT | style)
            page.sheet.data_validation(page.row, value, page.row, value, validation(field, page.dialect))
        else:
            page.put(value, value, None, styles.RESULT | style)
        page.define(field.name, value)
        page.put(
            value + 1,
            value + 1,
            field.symbol(page.dialect) or None,
            styles.NOTE | styles.LINED | {"indent": 1},
        )
        page.put(value + 2, page.last, field.help, styles.NOTE | styles.LINED)
        page.advance(height)


def draw_statement(page: Page, statement: Statement) -> None:
    field = statement.field
    if statement.prominent:
        style, line = styles.VERDICT, 16.5
    else:
        page.section(field.label)
        style, line = styles.PROSE | {"valign": "top", "font_size": 9}, 12.5
    if isinstance(field, Formula):
        page.formula(1, page.last, field.formula, style)
    else:
        page.put(1, page.last, None, style)
    page.define(field.name, 1)
    page.advance(statement.lines * line + 4)


def validation(field: Field, dialect: Dialect) -> dict[str, Any]:
    """Excel's own check of a cell, and the help shown when it is selected."""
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
        rule |= {"validate": "list", "source": field.labels(dialect)}
    elif isinstance(field, Number) and math.isfinite(field.high - field.low):
        low, high = field.bounds(dialect)
        kind = "integer" if field.whole else "decimal"
        rule |= {"validate": kind, "criteria": "between", "minimum": low, "maximum": high}
    return rule
