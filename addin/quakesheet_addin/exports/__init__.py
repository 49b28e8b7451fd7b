"""What is handed to a reviewer: a copy without macros, a calculation report, or the model as a script."""

from pathlib import Path

from quakesheet.errors import InputError
from quakesheet.text import Text
from quakesheet_addin.books import saving
from quakesheet_addin.exports.contents import Contents

__all__ = ["export"]

_ENDINGS = Text(
    "end the name in .xlsx for the reviewer's copy, .pdf for the report, or .py for the OpenSees script.",
    "termine el nombre en .xlsx para la copia del revisor, .pdf para la memoria de cálculo o .py para el "
    "programa de OpenSees.",
)
_SAME = Text(
    "this is the workbook itself. Give the export a name of its own.",
    "es el propio libro. Dé otro nombre al archivo exportado.",
)
_FOLDER = Text("this is a folder. Give the name of a file.", "es una carpeta. Dé el nombre de un archivo.")
_ONLY_SCRIPTS = Text(
    "A building and a combination can be chosen only for a .py script. The copy and the report show the "
    "design that the workbook shows in detail.",
    "El edificio y la combinación solo se eligen para un programa .py. La copia y la memoria muestran el "
    "diseño que el libro presenta en detalle.",
)


def export(
    book: Path,
    target: Path,
    *,
    folder: Path | None = None,
    building: int | None = None,
    combination: int | None = None,
) -> tuple[Text, ...]:
    """Writes what the ending of `target` asks for, whole or not at all, and returns notes for the user.

    `folder` is where the workbook's relative paths start, if not its own. `building` and `combination` are
    rows, from 1, that choose the design of a script.
    """
    book, target = Path(book), Path(target)
    ending = target.suffix.lower()
    if saving.same_file(book, target):
        raise InputError(_SAME.about(str(target)))
    if ending not in (".xlsx", ".pdf", ".py"):
        raise InputError(_ENDINGS.about(str(target)))
    if target.is_dir():
        raise InputError(_FOLDER.about(str(target)))
    if ending != ".py" and (building, combination) != (None, None):
        raise InputError(_ONLY_SCRIPTS)
    contents = Contents(book, folder)
    # Each export loads only its own libraries.
    if ending == ".xlsx":
        from quakesheet_addin.exports.reviewer_copy import write_copy

        return write_copy(contents, target)
    if ending == ".pdf":
        from quakesheet_addin.exports.report import report_of

        content, notes = report_of(contents)
    else:
        from quakesheet_addin.exports.model import script_of

        content, notes = script_of(contents, building, combination)
    saving.save(content, target, None, divert=False)
    return notes
