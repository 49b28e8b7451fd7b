"""The buttons that make a file: New, Reviewer copy, Report, Support file and Help."""

import os
import shutil
import subprocess
import sys
import tempfile
from contextlib import suppress
from pathlib import Path

import platformdirs

from quakesheet.errors import InputError
from quakesheet.text import Text
from quakesheet_addin.excel.onedrive import local_path
from quakesheet_addin.excel.places import free_name
from quakesheet_addin.excel.request import Request
from quakesheet_addin.macros.messages import Message


def new(request: Request) -> Message:
    from quakesheet_addin.kinds import layout_of
    from quakesheet_addin.layout import Dialect
    from quakesheet_addin.templates import write_template

    path = _on_this_computer(request["target"])
    if path.suffix.lower() not in (".xlsx", ".xlsm"):
        path = path.with_name(f"{path.name.rstrip('.')}.xlsm")
    dialect = Dialect(request.language, "mks" if request["units"] == "mks" else "si")
    write_template(layout_of(request["kind"]), path, dialect)
    return {"open": str(path)}


def review(request: Request) -> Message:
    return _export(request, Text("-review.xlsx", "-revisión.xlsx"))[1]


def report(request: Request) -> Message:
    target, reply = _export(request, Text("-report.pdf", "-memoria.pdf"))
    # The reply says where it is, even if no program opens it.
    with suppress(OSError):
        show(target)
    return reply


def support(request: Request) -> Message:
    from quakesheet_addin.excel.support import write_support_file

    target, advice = write_support_file(request.exchange, excel=request.message.get("excel", ""))
    # So that its user can read it before sending it.
    with suppress(OSError):
        show(target)
    return request.say(advice)


def show_help(request: Request) -> Message:
    from quakesheet_addin.excel.help_page import help_page

    page = request.exchange / "help.html"
    page.write_text(help_page(request.language), encoding="utf-8")
    show(page)
    return {}


def show(path: Path) -> None:
    """Opens a file made here in the user's usual program for it."""
    if sys.platform == "win32":
        os.startfile(path)
    else:
        opener = "/usr/bin/open" if sys.platform == "darwin" else "/usr/bin/xdg-open"
        subprocess.Popen([opener, path], stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)


def _export(request: Request, ending: Text) -> tuple[Path, Message]:
    """From the copy that the macro saved, so that unsaved edits count. It replaces no file."""
    from quakesheet_addin import trip
    from quakesheet_addin.books.file import FileBook
    from quakesheet_addin.exports import export

    folder, name = request.folder, Path(request["book"])
    saved = request.exchange / Path(request["copy"]).name
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as scratch:
        # Under the workbook's own name, which messages and the report show.
        copy = Path(shutil.move(saved, Path(scratch, name.name)))
        request.language = trip.identify(FileBook(copy))[1].language
        beside = folder or platformdirs.user_documents_path()
        target = free_name(beside / f"{name.stem}{ending.say(request.language)}")
        notes = export(copy, target, folder=folder)
    return target, request.say(Text(f"Saved: {target}", f"Se guardó: {target}"), *notes)


def _on_this_computer(address: str) -> Path:
    if "://" not in address:
        return Path(address)
    parent, _, name = address.rpartition("/")
    if folder := local_path(parent):
        return folder / name
    raise InputError(
        Text(
            f"{parent} is not synchronised with this computer. Choose a folder on it.",
            f"{parent} no está sincronizada con este equipo. Elija una carpeta del equipo.",
        )
    )
