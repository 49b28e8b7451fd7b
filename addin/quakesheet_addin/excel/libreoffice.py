"""A button pressed in LibreOffice. It works on the saved file, and leaves the results in a new one."""

import re
from contextlib import chdir
from pathlib import Path
from urllib.parse import urlsplit
from urllib.request import url2pathname

from quakesheet.errors import InputError
from quakesheet.text import Text
from quakesheet_addin.excel.places import free_name, interpreter, places
from quakesheet_addin.excel.progress import ProgressFile
from quakesheet_addin.excel.replies import complaint, dialog
from quakesheet_addin.macros.messages import Message, unescape, write_message

_RESULTS = Text("-results", "-resultados")


def press(action: str, book: str, reply: str) -> None:
    """`book` and `reply` are escaped file URLs. The reply file holds the progress until the end."""
    reply_path = _path(reply)
    # The current folder may be the workbook's, and libraries look there for their settings.
    with chdir(interpreter().parent), ProgressFile(reply_path, "en") as shown:
        try:
            message = _perform(action, _path(book), shown)
        except Exception as error:
            message = complaint(error, shown.language, places().exchange)
    write_message(reply_path, message | {"ended": "yes"})


def _perform(action: str, path: Path, shown: ProgressFile) -> Message:
    from quakesheet.analysis.running import RunOptions
    from quakesheet_addin import trip
    from quakesheet_addin.books.file import FileBook
    from quakesheet_addin.excel.cycle import workload_in_words
    from quakesheet_addin.functions import SHEET_FUNCTIONS

    shown.language = trip.language_of(FileBook(path))
    ending = _RESULTS.say(shown.language)
    target = free_name(path.with_stem(re.sub(rf"{ending}(-\d+)?$", "", path.stem) + ending))
    book = FileBook(path, target, functions=SHEET_FUNCTIONS)
    snapshot = trip.take_snapshot(book)
    if action == "check":
        return {"say": dialog(workload_in_words(snapshot), shown.language)}
    book.check_writable()
    trip.write_outputs(book, snapshot, trip.compute(snapshot, RunOptions(progress=shown)))
    book.commit()
    return {"open": (book.saved_to or target).as_uri()}


def _path(escaped: str) -> Path:
    url = urlsplit(unescape(escaped))
    if url.scheme != "file":
        raise InputError(
            Text(
                "Save the workbook in a folder on this computer first.",
                "Guarde primero el libro en una carpeta de este equipo.",
            )
        )
    return Path(url2pathname(f"//{url.netloc}{url.path}" if url.netloc else url.path))
