"""The file to send when something fails: versions, the doctor's findings and the safe log. No building data."""

import locale
import platform
import re
import sys
from collections.abc import Iterator
from contextlib import suppress
from datetime import datetime
from importlib import metadata
from pathlib import Path

import platformdirs

from quakesheet import __version__
from quakesheet.text import Text
from quakesheet_addin.excel import doctor, error_log
from quakesheet_addin.excel.places import free_name, places
from quakesheet_addin.macros.messages import read_message

_PATH = re.compile(r"(\b[A-Za-z]:(?=[\\/]))?[^\s:]*[\\/].*?(?=: [^\\/]*$|$)", re.DOTALL)


def write_support_file(exchange: Path, folder: Path | None = None, excel: str = "") -> tuple[Path, Text]:
    """Into `folder`, or else Documents. It replaces no file. Returns it, and what to tell the user."""
    lines = [
        f"QuakeSheet {__version__}, {datetime.now():%Y-%m-%d %H:%M}",
        f"Python {sys.version}",
        f"{platform.platform()}, {platform.machine()}, {locale.getencoding()}",
        f"Excel: {excel or 'not asked'}",
        ", ".join(sorted(f"{each.name} {each.version}" for each in metadata.distributions())),
        "\nDoctor",
        *_findings(),
        "\nFailures of the macros",
        *_macro_failures(exchange),
        "\nLog",
        *(_text_of(exchange / name) for name in (f"{error_log.SAFE}.1", error_log.SAFE)),
    ]
    folder = folder or platformdirs.user_documents_path()
    folder.mkdir(parents=True, exist_ok=True)
    path = free_name(folder / "quakesheet-support.txt")
    path.write_text("\n".join(lines), encoding="utf-8")
    return path, Text(
        f"Saved: {path}. Send it to whoever looks after QuakeSheet for you, and say what you were doing. It "
        "holds no data of your buildings, and nothing has been sent.",
        f"Se guardó: {path}. Envíelo a quien le da soporte de QuakeSheet y diga qué estaba haciendo. No "
        "contiene datos de sus edificios, y no se ha enviado nada.",
    )


def _findings() -> Iterator[str]:
    for examination in doctor.of_everything(places(), None):
        faults = examination.faults()
        yield f"{'FAULT' if faults else 'ok'}: {examination.title.en}"
        yield from (f"    {_without_paths(fault.en)}" for fault in faults)


def _without_paths(finding: str) -> str:
    """A folder may be named after a building. Its name may hold spaces, so it is cut up to a colon or the end."""
    # Its user may have given it as a relative path. The import fails if a library is broken.
    with suppress(Exception):
        from quakesheet.analysis.running import cache_folder

        finding = finding.replace(f"{cache_folder()}:", "<cache>:")
    return _PATH.sub("<path>", finding)


def _macro_failures(exchange: Path) -> Iterator[str]:
    """Their causes are left out: Excel's messages name workbooks and folders."""
    for path in sorted(exchange.glob("*.failure")):
        with suppress(OSError, ValueError):
            failure, when = read_message(path), datetime.fromtimestamp(path.stat().st_mtime)
            yield f"{when:%Y-%m-%d %H:%M:%S} {failure.get('action')}: error {failure.get('number')}"


def _text_of(log: Path) -> str:
    return log.read_text(encoding="utf-8", errors="replace") if log.exists() else ""
