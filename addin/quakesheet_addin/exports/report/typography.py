"""The report's type and pages. All words pass through `words`, so none is ever read as markup."""

import io
import unicodedata
from collections.abc import Sequence
from functools import cache
from pathlib import Path
from typing import Any
from xml.sax.saxutils import escape

import matplotlib
from reportlab import rl_config
from reportlab.lib.pagesizes import LETTER
from reportlab.lib.styles import ParagraphStyle
from reportlab.pdfbase import pdfmetrics
from reportlab.pdfbase.ttfonts import TTFont
from reportlab.platypus import BaseDocTemplate, CondPageBreak, Frame, Image, PageTemplate, Paragraph
from reportlab.platypus.tableofcontents import TableOfContents

from quakesheet_addin.templates.styles import GREY, NAVY, RULE, TONES

Flowable = Any

MARGIN = 54
WIDTH, HEIGHT = LETTER[0] - 2 * MARGIN, LETTER[1] - 2 * MARGIN
REGULAR, BOLD = "DejaVuSans", "DejaVuSans-Bold"
SHADE = "#EAF1FA"


def _style(name: str, size: float, font: str = REGULAR, **more: Any) -> Any:
    return ParagraphStyle(name, fontName=font, fontSize=size, leading=1.3 * size, **more)


TITLE = _style("title", 20, BOLD, textColor=NAVY, spaceAfter=6)
SUBTITLE = _style("subtitle", 13, textColor=GREY, spaceAfter=10)
CHAPTER = _style("chapter", 14, BOLD, textColor=NAVY, spaceBefore=18, spaceAfter=6)
SECTION = _style("section", 11, BOLD, textColor=NAVY, spaceBefore=13, spaceAfter=4)
CAPTION = _style("caption", 8.5, BOLD, spaceBefore=9, spaceAfter=3)
BODY = _style("body", 8.5, spaceAfter=5)
BULLET = _style("bullet", 8.5, spaceAfter=3, leftIndent=11, bulletFontName=REGULAR, bulletFontSize=8.5)
NOTE = _style("note", 7.5, textColor=GREY, spaceBefore=2, spaceAfter=4)
EQUATION = _style("equation", 8.5, leftIndent=14, spaceBefore=2, spaceAfter=4)
VERDICT = _style(
    "verdict",
    10,
    BOLD,
    textColor=NAVY,
    backColor=SHADE,
    borderPadding=7,
    spaceBefore=12,
    spaceAfter=14,
    leftIndent=7,
    rightIndent=7,
)
CELL = _style("cell", 7.5)
HINT = _style("hint", 7, textColor=GREY)
VALUE = _style("value", 7.5, BOLD, alignment=2)
ALARM = _style("alarm", 7.5, BOLD, alignment=2, textColor=TONES["bad"]["font_color"])
HEADINGS = {
    numeric: _style("heading", 7, BOLD, textColor="white", alignment=2 * numeric) for numeric in (False, True)
}
"""Of columns: those of numbers stand to the right."""
_LEVELS = {CHAPTER.name: 0, SECTION.name: 1}


@cache
def load_fonts() -> None:
    """Matplotlib's own, which have Greek letters and accents on every system."""
    folder = Path(matplotlib.get_data_path(), "fonts", "ttf")
    for name in (REGULAR, BOLD):
        pdfmetrics.registerFont(TTFont(name, str(folder / f"{name}.ttf")))
    pdfmetrics.registerFontFamily(REGULAR, normal=REGULAR, bold=BOLD)


def printable(text: str) -> str:
    composed = unicodedata.normalize("NFC", text)
    return "".join(" " if c != "\n" and unicodedata.category(c)[0] == "C" else c for c in composed)


def paragraph(text: str, style: Any = BODY, **more: Any) -> Flowable:
    return Paragraph(escape(printable(text)).replace("\n", "<br/>"), style, **more)


def bullet(text: str) -> Flowable:
    return paragraph(text, BULLET, bulletText="•")


def opening(title: str, style: Any, body: Sequence[Flowable], room: float = 80) -> list[Flowable]:
    """A heading and its body. The heading moves to the next page unless `room` is left for the body."""
    if body and isinstance(body[0], CondPageBreak):
        room, body = body[0].height, body[1:]
    elif pictures := [part for part in body[:2] if isinstance(part, Image)]:
        room = pictures[0].drawHeight + 50
    needed = room + style.spaceBefore + style.leading + style.spaceAfter
    return [CondPageBreak(min(needed, HEIGHT - 1)), paragraph(title, style), *body]


def width_of(text: str, style: Any) -> float:
    return pdfmetrics.stringWidth(text, style.fontName, style.fontSize)


def table_of_contents() -> Flowable:
    levels = [_style("contents", 8.5, BOLD), _style("subcontents", 7.5, leftIndent=14)]
    return TableOfContents(levelStyles=levels, dotsMinLevel=0)


class _Document(BaseDocTemplate):  # type: ignore[misc]
    def afterFlowable(self, flowable: Flowable) -> None:
        level = _LEVELS.get(flowable.style.name) if isinstance(flowable, Paragraph) else None
        if level is not None:
            text = flowable.getPlainText()
            key = text.partition(" ")[0]
            self.canv.bookmarkHorizontalAbsolute(key, self.frame._y + 40)
            self.canv.addOutlineEntry(text, key, level, closed=True)
            self.notify("TOCEntry", (level, escape(text), self.page, key))


def typeset(story: Sequence[Flowable], title: str, footer: str, language: str) -> bytes:
    footer = printable(footer).replace("\n", " ")
    while width_of(footer, HINT) > WIDTH - 50:
        footer = footer[:-2] + "…"

    def foot(canvas: Any, document: Any) -> None:
        canvas.saveState()
        canvas.setStrokeColor(RULE)
        canvas.line(MARGIN, MARGIN - 10, MARGIN + WIDTH, MARGIN - 10)
        canvas.setFont(REGULAR, HINT.fontSize)
        canvas.setFillColor(GREY)
        canvas.drawString(MARGIN, MARGIN - 21, footer)
        canvas.drawRightString(MARGIN + WIDTH, MARGIN - 21, str(document.page))
        canvas.restoreState()

    # Writing the figures as ASCII would take longer than all the rest.
    rl_config.useA85 = 0
    stream = io.BytesIO()
    document = _Document(
        stream,
        pagesize=LETTER,
        title=title,
        author="",
        creator="QuakeSheet",
        lang=language,
        initialFontName=REGULAR,
    )
    document.addPageTemplates(
        PageTemplate(frames=Frame(MARGIN, MARGIN, WIDTH, HEIGHT, 0, 0, 0, 0), onPage=foot)
    )
    document.multiBuild(list(story))
    return stream.getvalue()
