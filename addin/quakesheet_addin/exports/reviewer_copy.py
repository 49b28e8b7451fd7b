"""The reviewer's copy, with a word about results that a reviewer should not be given."""

from pathlib import Path

from quakesheet.text import Text
from quakesheet_addin.books.reviewer import write_reviewer_copy
from quakesheet_addin.exports.contents import Contents
from quakesheet_addin.functions import SHEET_FUNCTIONS


def write_copy(contents: Contents, target: Path) -> tuple[Text, ...]:
    write_reviewer_copy(contents.path, target, SHEET_FUNCTIONS)
    if (fault := contents.fault) is None:
        return ()
    return (
        Text(
            f"{fault.en} The copy says so too. Run the workbook, and export it again before you send it.",
            f"{fault.es} La copia lo indica. Ejecute el libro y expórtelo de nuevo antes de enviarlo.",
        ),
    )
