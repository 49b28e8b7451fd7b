"""The look of every workbook, in one place."""

from typing import Any

from quakesheet_addin.layout import Choice, Field, FilePath, Number
from quakesheet_addin.layout.blocks import Colour, Role, Tone

Style = dict[str, Any]

NAVY, RULE, GREY = "#1F3A5F", "#D5DAE1", "#5F6B7A"
COLOURS: dict[Colour, str] = {
    "blue": "#1F5FA8",
    "orange": "#E07B00",
    "green": "#1B8A4B",
    "red": "#C0392B",
    "grey": "#9AA5B1",
    "black": "#222222",
}
TABS: dict[Role, str] = {"input": "#E8B93A", "result": "#1F5FA8"}
TONES: dict[Tone, Style] = {
    "good": {"bg_color": "#DDF1E2", "font_color": "#14632F"},
    "bad": {"bg_color": "#FBDDD9", "font_color": "#9C1C10"},
    "muted": {"bg_color": "#EEF0F3", "font_color": GREY},
}

BASE: Style = {"font_name": "Calibri", "font_size": 10, "valign": "vcenter"}
TITLE: Style = {"font_size": 16, "bold": True, "font_color": NAVY}
SECTION: Style = {"font_size": 11, "bold": True, "font_color": NAVY, "bottom": 2, "bottom_color": NAVY}
PROSE: Style = {"text_wrap": True}
NOTE: Style = {"font_size": 9, "font_color": GREY, "text_wrap": True}
LINED: Style = {"bottom": 1, "bottom_color": RULE}
HEADING: Style = {
    "bold": True,
    "font_color": "#FFFFFF",
    "bg_color": NAVY,
    "text_wrap": True,
    "align": "center",
}
INPUT: Style = {"bg_color": "#FFF9E0", "font_color": "#0B3FB5", "border": 1, "border_color": "#DDD2A0"}
RESULT: Style = {"bg_color": "#EAF1FA", "bold": True} | LINED
VERDICT: Style = {
    "font_size": 12,
    "bold": True,
    "font_color": NAVY,
    "bg_color": "#EAF1FA",
    "indent": 1,
} | PROSE
ALARM: Style = {"bg_color": COLOURS["red"], "font_color": "#FFFFFF"}
BANNER: Style = {"bold": True, "indent": 1}


def of_field(field: Field, role: Role, *, wrap: bool = False) -> Style:
    """Alignment and number format.

    LibreOffice does not fit a row to wrapped text on opening, so text shrinks to its cell unless there
    is room to `wrap`.
    """
    if isinstance(field, Number):
        amount = role == "result" and "#,##" in field.format
        return {"num_format": field.format, "align": "right" if amount else "center", "indent": int(amount)}
    fit: Style = {"text_wrap" if wrap else "shrink": True}
    if isinstance(field, Choice):
        return fit | {"align": "center"}
    words = fit | {"align": "left", "indent": 1}
    # The text format keeps a name such as 1-3 from turning into a date; a path may be a formula.
    return words | {"num_format": "@"} if role == "input" and not isinstance(field, FilePath) else words
