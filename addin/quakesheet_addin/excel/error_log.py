"""Two logs of failures: one whole, which stays on this computer, and one that is safe to send.

An exception's message may quote a cell, a name or a path. The safe log is therefore made only of what the
program's own code holds: kinds of error, their numbers, and the lines where they arose.
"""

import logging
import traceback
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from logging.handlers import RotatingFileHandler
from pathlib import Path

WHOLE, SAFE = "errors.log", "errors-safe.log"
_MOST_BYTES = 500_000


@contextmanager
def kept_in(folder: Path) -> Iterator[None]:
    """Meanwhile, whatever a module of the add-in logs goes to both logs."""
    with suppress(OSError):
        folder.mkdir(parents=True, exist_ok=True)
    logger, handlers = logging.getLogger("quakesheet_addin"), []
    for name, formatter in ((WHOLE, logging.Formatter("%(asctime)s %(message)s")), (SAFE, _SafeFormatter())):
        handler = RotatingFileHandler(folder / name, "a", _MOST_BYTES, 1, "utf-8", True, "backslashreplace")
        handler.setFormatter(formatter)
        logger.addHandler(handler)
        handlers.append(handler)
    try:
        yield
    finally:
        for handler in handlers:
            logger.removeHandler(handler)
            handler.close()


def log_failure(folder: Path, what: str, error: BaseException | None = None) -> None:
    """`what` goes into the safe log as it is, so it must be a fixed sentence."""
    with kept_in(folder):
        logging.getLogger(__name__).error(what, exc_info=error)


class _SafeFormatter(logging.Formatter):
    def format(self, record: logging.LogRecord) -> str:
        # The sentence without its arguments.
        lines = [f"{self.formatTime(record)} {record.msg}"]
        seen: set[int] = set()
        error = record.exc_info[1] if record.exc_info else None
        while error is not None and id(error) not in seen:
            kind = f"{type(error).__module__}.{type(error).__qualname__}"
            lines.append(f"  {'after ' if seen else ''}{kind} {' '.join(_codes(error))}".rstrip())
            for frame, line in traceback.walk_tb(error.__traceback__):
                lines.append(f"    {frame.f_globals.get('__name__')}, line {line}, in {frame.f_code.co_name}")
            seen.add(id(error))
            error = error.__cause__ or error.__context__
        return "\n".join(lines)


def _codes(error: BaseException) -> list[str]:
    """The system's numbers for the error, Excel's own among them, or the module that did not load."""
    found = {name: getattr(error, name, None) for name in ("errno", "winerror", "hresult")}
    found["scode"] = (getattr(error, "excepinfo", None) or [None])[-1]
    codes = [f"{name}={value}" for name, value in found.items() if isinstance(value, int)]
    return [*codes, f"module={error.name}"] if isinstance(error, ImportError) else codes
