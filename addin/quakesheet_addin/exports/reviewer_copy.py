"""The reviewer's copy, with a word about results that a reviewer should not be given."""

from pathlib import Path

from quakesheet.errors import InputError
from quakesheet.text import Text
from quakesheet_addin.books.reviewer import write_reviewer_copy
from quakesheet_addin.exports.contents import Contents
from quakesheet_addin.functions import SHEET_FUNCTIONS
from quakesheet_addin.trip import live


def write_copy(contents: Contents, target: Path) -> tuple[Text, ...]:
    write_reviewer_copy(contents.path, target, SHEET_FUNCTIONS)
    if (fault := contents.fault) is None:
        return _faults_in_inputs(contents)
    return (
        Text(
            f"{fault.en} The copy says so too. Run the workbook, and export it again before you send it.",
            f"{fault.es} La copia lo indica. Ejecute el libro y expórtelo de nuevo antes de enviarlo.",
        ),
    )


def _faults_in_inputs(contents: Contents) -> tuple[Text, ...]:
    """Where the results are formulas, a bad input leaves them empty."""
    try:
        if contents.layout.live:
            live.outputs(contents.snapshot)
    except InputError as error:
        return tuple(problem.text for problem in error.problems)
    return ()
