"""What Python tells the macro to do.

A reply may hold `say` or `warn` (a dialog), `sheet`, `row` and `column` (a cell to select), `watch` (a run),
`open` (a workbook) and `next` (an action to ask for on that workbook).
"""

from collections.abc import Sequence
from pathlib import Path

from quakesheet.errors import AnalysisError, InputError
from quakesheet.text import Language, Text
from quakesheet_addin.excel import error_log
from quakesheet_addin.macros.messages import Message
from quakesheet_addin.spelling import spelt_for

_ROOM = 950
"""MsgBox cuts its text at about 1,024 characters."""


def dialog(texts: Sequence[Text], language: Language) -> str:
    """As many of the texts as fit, in the code page to which MsgBox is limited."""
    paragraphs = [spelt_for("cp1252", text.say(language)) for text in texts]
    shown = paragraphs[:1]
    while len(shown) < len(paragraphs) and len("\n\n".join(paragraphs[: len(shown) + 1])) <= _ROOM:
        shown.append(paragraphs[len(shown)])
    words = "\n\n".join(shown)
    words = words if len(words) <= _ROOM else words[:_ROOM] + "..."
    if more := len(paragraphs) - len(shown):
        words += Text(f"\n\nAnd {more} more.", f"\n\nY {more} más.").say(language)
    return words


def complaint(error: Exception, language: Language, folder: Path) -> Message:
    """The reply to a failure. Any but a plain fault of the inputs is logged in `folder`."""
    if not isinstance(error, InputError) or error.__cause__:
        error_log.log_failure(folder, "A button or a run failed.", error)
    if isinstance(error, InputError):
        reply = {"warn": dialog([problem.text for problem in error.problems], language)}
        if area := next(filter(None, (getattr(problem, "area", None) for problem in error.problems)), None):
            reply |= {"sheet": area.sheet, "row": str(area.row), "column": str(area.column)}
        return reply
    if isinstance(error, AnalysisError):
        return {"warn": dialog([error.text], language)}
    cause, log = f"{type(error).__name__}: {error}"[:400], folder / error_log.WHOLE
    text = Text(
        f"QuakeSheet met an error that it did not expect ({cause}). If it happens again, press Support file on "
        f"the ribbon, or type in a terminal: quakesheet support. The details are in {log}",
        f"QuakeSheet encontró un error imprevisto ({cause}). Si se repite, pulse Archivo de soporte en la "
        f"cinta, o escriba en una terminal: quakesheet support. Los detalles están en {log}",
    )
    return {"warn": dialog([text], language)}
