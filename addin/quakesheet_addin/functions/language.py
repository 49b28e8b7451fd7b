"""The language of the sentences that functions return in cells."""

import ctypes
import locale
import os
import sys
from pathlib import Path

from platformdirs import user_config_path

from quakesheet.text import Language

_SPANISH_ON_WINDOWS = 0x0A


def cell_language() -> Language:
    """That of QUAKESHEET_LANGUAGE, else the one the add-in was installed in, else the system's."""
    name = os.environ.get("QUAKESHEET_LANGUAGE") or _remembered() or _system()
    return "es" if name.strip().lower().startswith(("es", "spanish")) else "en"


def remember_language(language: Language | None) -> None:
    """Keeps the language in which the add-in is installed; None forgets it."""
    if language is None:
        _file().unlink(missing_ok=True)
    else:
        _file().parent.mkdir(parents=True, exist_ok=True)
        _file().write_text(language, encoding="ascii")


def _file() -> Path:
    return user_config_path("QuakeSheet", appauthor=False) / "language.txt"


def _remembered() -> str:
    try:
        return _file().read_text(encoding="ascii", errors="ignore")
    except OSError:
        return ""


def _system() -> str:
    if sys.platform == "win32":
        primary = ctypes.windll.kernel32.GetUserDefaultUILanguage() & 0x3FF
        return "es" if primary == _SPANISH_ON_WINDOWS else "en"
    named = (os.environ.get(variable) for variable in ("LC_ALL", "LC_MESSAGES", "LANG"))
    return next(filter(None, named), None) or locale.getlocale()[0] or "en"
