"""Loads xlwings, the bridge to Excel, quickly and with wrappers of COM that are whole."""

import shutil
import sys
from importlib import import_module
from pathlib import Path
from typing import Any

from quakesheet_addin.excel.places import places

_UNUSED = ("pandas", "matplotlib", "polars", "plotly")
"""xlwings imports each that it finds, which takes a second. It does without those that it does not."""


def load_xlwings() -> Any:
    if "xlwings" in sys.modules:
        return sys.modules["xlwings"]
    if sys.platform == "win32":
        keep_com_wrappers_in(places().home / "gen_py")
    masked = [name for name in _UNUSED if name not in sys.modules]
    modules: dict[str, Any] = sys.modules
    modules.update(dict.fromkeys(masked))
    try:
        return import_module("xlwings")
    finally:
        for name in masked:
            del modules[name]


def keep_com_wrappers_in(folder: Path) -> None:
    """pywin32 keeps them in %TEMP%, where Windows deletes old files and leaves their folders.

    Such a folder imports as an empty module, and then every call fails for want of CLSIDToClassMap. A damaged
    set is cleared, and pywin32 makes it again.
    """
    win32com: Any = import_module("win32com")
    try:
        modules = (each / "__init__.py" if each.is_dir() else each for each in folder.glob("*-*x*"))
        whole = all(b"CLSIDToClassMap" in each.read_bytes() for each in modules if each.suffix == ".py")
    except OSError:
        whole = False
    if not whole:
        shutil.rmtree(folder, ignore_errors=True)
    folder.mkdir(parents=True, exist_ok=True)
    win32com.__gen_path__ = str(folder)
    win32com.gen_py.__path__ = [str(folder)]
