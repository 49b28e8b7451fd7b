"""From a button's request file to its reply file."""

from contextlib import suppress
from importlib import import_module
from pathlib import Path

from quakesheet_addin.excel import error_log
from quakesheet_addin.excel.replies import complaint
from quakesheet_addin.excel.request import Request
from quakesheet_addin.macros.messages import Message, read_message, write_message

ACTIONS = {
    "check": "cycle.check",
    "run": "cycle.run",
    "cancel": "cycle.cancel",
    "collect": "cycle.collect",
    "new": "documents.new",
    "review": "documents.review",
    "report": "documents.report",
    "help": "documents.show_help",
    "support": "documents.support",
    "records": "adding.add_records",
    "selftest": "selftest.begin",
    "selftest-run": "cycle.run_selftest",
}
"""The function behind each action. Its module is loaded late, so that a broken library gets a reply too."""


def answer_file(path: Path) -> None:
    message = read_message(path)
    with suppress(OSError):
        path.unlink()
    write_message(path.with_suffix(".reply"), answer(message, path.parent) | {"ended": "yes"})


def answer(message: Message, exchange: Path) -> Message:
    request = Request(message, exchange, "es" if message.get("language") == "es" else "en")
    try:
        module, function = ACTIONS[message["action"]].split(".")
        with error_log.kept_in(exchange):
            return getattr(import_module(f"{__package__}.{module}"), function)(request)
    except Exception as error:
        return complaint(error, request.language, exchange)
