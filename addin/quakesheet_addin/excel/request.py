"""A button's request, and the open workbook that it is about."""

import sys
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Any

from quakesheet.errors import InputError
from quakesheet.text import Language, Text
from quakesheet_addin.excel.bridge import load_xlwings
from quakesheet_addin.excel.onedrive import local_path
from quakesheet_addin.excel.replies import dialog
from quakesheet_addin.macros.messages import Message

if TYPE_CHECKING:
    from quakesheet_addin.books.live import LiveBook


@dataclass
class Request:
    """`language` is the ribbon's until the workbook is opened, and the workbook's from then on."""

    message: Message
    exchange: Path
    language: Language

    def __getitem__(self, key: str) -> str:
        return self.message[key]

    @property
    def folder(self) -> Path | None:
        path = local_path(self["address"])
        return path.parent if path else None

    def book(self) -> "LiveBook":
        """Raises InputError unless it is a QuakeSheet workbook."""
        from quakesheet_addin import trip
        from quakesheet_addin.books.live import LiveBook

        book = LiveBook(_caller(self["book"], self["window"]), self.folder)
        self.language = trip.identify(book)[1].language
        return book

    def say(self, *texts: Text) -> Message:
        return {"say": dialog(texts, self.language)}

    def warn(self, *texts: Text) -> Message:
        return {"warn": dialog(texts, self.language)}


def _caller(name: str, window: str) -> Any:
    xlwings = load_xlwings()
    if "=" not in name and name == name.strip():
        # Book.caller() looks here. On a real command line, a shell would have read the name first.
        sys.argv[1:] = [f"--wb={name}", "--from_xl=1", f"--hwnd={window}"]
        return xlwings.Book.caller()
    # Book.caller() would cut a name such as "Q=2.xlsx" short.
    found = [book for app in xlwings.apps for book in app.books if book.name == name]
    if len(found) != 1:
        raise InputError(
            Text(
                f"QuakeSheet cannot tell which open workbook is {name}. Save it under another name.",
                f"QuakeSheet no distingue cuál de los libros abiertos es {name}. Guárdelo con otro nombre.",
            )
        )
    return found[0]
