"""The calculation report: the inputs and results that stand in a workbook, as a PDF."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import datetime

from reportlab.platypus import PageBreak

from quakesheet import __version__
from quakesheet.errors import InputError
from quakesheet.text import Text
from quakesheet_addin.exports.contents import WARNING_WORDS, Contents
from quakesheet_addin.exports.report import assumptions, equations, frame, typography
from quakesheet_addin.exports.report.sheets import Sheets
from quakesheet_addin.exports.report.tables import ruled
from quakesheet_addin.exports.report.typography import (
    BODY,
    CAPTION,
    CELL,
    CHAPTER,
    HINT,
    NOTE,
    SECTION,
    SUBTITLE,
    TITLE,
    WIDTH,
    Flowable,
    bullet,
    opening,
    paragraph,
)
from quakesheet_addin.layout import Form, Sheet, common
from quakesheet_addin.layout.catalogue import Catalogue
from quakesheet_addin.layout.live import FAULTY_INPUT

words = Catalogue(__file__)

__all__ = ["report_of"]

_SECTION_ROOM = 170
_REPORT = words.text("report")
_UNUSED = words.text("unused")


@dataclass(frozen=True)
class _Chapter:
    title: Text
    body: Sequence[Flowable] = ()
    sections: Sequence[tuple[Text, Sequence[Flowable]]] = ()


def report_of(contents: Contents) -> tuple[bytes, tuple[Text, ...]]:
    _check(contents)
    typography.load_fonts()
    say = contents.dialect.say
    story = _cover(contents)
    chapters = (chapter for chapter in _chapters(contents) if chapter.body or chapter.sections)
    for number, chapter in enumerate(chapters, 1):
        body = list(chapter.body)
        for inner, (title, parts) in enumerate(chapter.sections, 1):
            body += opening(f"{number}.{inner} {say(title)}", SECTION, parts, _SECTION_ROOM)
        story += opening(f"{number} {say(chapter.title)}", CHAPTER, body)
    name = f"{say(_REPORT)}: {say(contents.layout.title)}"
    return typography.typeset(story, name, f"{name} · {contents.path.name}", contents.dialect.language), ()


def _check(contents: Contents) -> None:
    if fault := contents.fault:
        cure = words.text("press_run_or_type_quakesheet_run", fault=fault)
        raise InputError(cure.about(contents.path.name))
    if contents.inputs.problems:
        raise InputError(*contents.inputs.problems)


def _cover(contents: Contents) -> list[Flowable]:
    say, layout = contents.dialect.say, contents.layout
    facts = {
        words.text("workbook"): contents.path.name,
        words.text("units"): say(layout.units_in_words(contents.dialect)),
        words.text("report_written"): f"{datetime.now():%Y-%m-%d %H:%M}, QuakeSheet {__version__}",
        words.text("prepared_by"): "",
        words.text("reviewed_by"): "",
    }
    return [
        paragraph(say(_REPORT), SUBTITLE),
        paragraph(say(layout.title), TITLE),
        paragraph(say(layout.purpose), BODY),
        ruled(
            [[paragraph(say(name), HINT), paragraph(fact, CELL)] for name, fact in facts.items()],
            (110, WIDTH - 110),
        ),
        paragraph(say(words.text("contents")), CAPTION),
        typography.table_of_contents(),
        PageBreak(),
    ]


def _guards_inputs(sheet: Sheet) -> bool:
    """A sheet of formulas that validate the inputs. There is a report only if they all pass."""
    forms = (block for block in sheet.blocks if isinstance(block, Form))
    return any(field.name == FAULTY_INPUT for form in forms for field in form.fields)


def _chapters(contents: Contents) -> Iterator[_Chapter]:
    say, layout, sheets = contents.dialect.say, contents.layout, Sheets(contents)

    def sections(chosen: Sequence[Sheet]) -> list[tuple[Text, list[Flowable]]]:
        return [(sheet.title, sheets.of(sheet)) for sheet in chosen]

    results = [sheet for sheet in layout.sheets if sheet.role == "result" and not _guards_inputs(sheet)]
    yield from (_Chapter(sheet.title, sheets.of(sheet)) for sheet in results[:1])
    warnings = list(map(bullet, contents.warnings)) or [paragraph(say(words.text("none")))]
    yield _Chapter(common.WARNINGS.field.label, warnings)
    yield _Chapter(assumptions.TITLE, list(assumptions.assumptions(contents)))

    inputs = [sheet for sheet in layout.sheets if sheet.role == "input"]
    used = sections([sheet for sheet in inputs if not sheets.is_unused(sheet)])
    if used and (unused := ", ".join(say(sheet.name) for sheet in inputs if sheets.is_unused(sheet))):
        used[-1][1].append(paragraph(say(_UNUSED).format(unused), NOTE))
    yield _Chapter(words.text("inputs"), sections=used)

    if frames := frame.elevations(contents):
        yield _Chapter(frame.TITLE, frame.frame_section(contents, frames))
    if steps := list(equations.equations(contents)):
        preface = [paragraph(say(equations.PREFACE), BODY)] if contents.layout.has_intensities else []
        yield _Chapter(equations.TITLE, [*preface, *steps])
    yield _Chapter(
        words.text("results"), sections=sections([each for each in results[1:] if not sheets.is_unused(each)])
    )
    if layout.study:
        log = [row for row in contents.log if row["item"] not in WARNING_WORDS]
        yield _Chapter(common.LOG_SHEET.title, list(sheets.table(common.LOG, log)))
    yield _Chapter(words.text("appendix_long_tables"), sheets.appendix)
