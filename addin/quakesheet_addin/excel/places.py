"""Where the add-in and its files go on this computer, and how it starts Python."""

import os
import sys
from dataclasses import dataclass
from pathlib import Path

import platformdirs

ADD_IN = "quakesheet.xlam"
APPLESCRIPT = "quakesheet.applescript"
PYTHON_ARGUMENTS = ("-E", "-P", "-m", "quakesheet_addin.excel")
"""-P keeps the current folder off the module path, and -E ignores PYTHONPATH."""


@dataclass(frozen=True)
class Places:
    """`startup` is the folder whose files Excel loads, and `scripts` the one it runs AppleScript from."""

    home: Path
    startup: Path | None = None
    scripts: Path | None = None

    @property
    def exchange(self) -> Path:
        return self.home / "excel"

    @property
    def receipt(self) -> Path:
        return self.home / "installed.json"


def places(system: str = sys.platform) -> Places:
    if system == "darwin":
        # Excel's sandbox lets VBA into Office's shared folder without asking the user.
        office = Path.home() / "Library" / "Group Containers" / "UBF8T346G9.Office"
        return Places(
            office / "quakesheet",
            office / "User Content.localized" / "Startup.localized" / "Excel",
            Path.home() / "Library" / "Application Scripts" / "com.microsoft.Excel",
        )
    home = platformdirs.user_data_path("quakesheet", appauthor=False)
    if system == "win32":
        roaming = Path(os.environ.get("APPDATA") or Path.home() / "AppData" / "Roaming")
        return Places(home, roaming / "Microsoft" / "Excel" / "XLSTART")
    return Places(home)


def interpreter() -> Path:
    """Not resolved: a virtual environment's Python is a link to one that lacks QuakeSheet."""
    running = Path(sys.executable)
    return running.with_name("python.exe") if running.name.lower() == "pythonw.exe" else running


def free_name(path: Path) -> Path:
    """The path itself, or the first numbered one that replaces no file."""
    candidate, number = path, 1
    while candidate.exists():
        number += 1
        candidate = path.with_stem(f"{path.stem}-{number}")
    return candidate
