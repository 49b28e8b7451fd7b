"""Putting the add-in where Excel loads it, and taking it away. Neither starts Excel or edits the registry."""

import json
import shutil
import sys
from dataclasses import asdict, dataclass
from pathlib import Path, PureWindowsPath

from quakesheet.errors import InputError
from quakesheet.text import Language, Text
from quakesheet_addin.excel.places import ADD_IN, APPLESCRIPT, Places, interpreter
from quakesheet_addin.functions.language import remember_language

_NO_EXCEL = Text(
    "Excel runs only on Windows and macOS, so there is nothing to install here. In LibreOffice, the buttons "
    "of an .xlsm workbook need no add-in. To build the add-in anyway, give --folder.",
    "Excel solo funciona en Windows y macOS, así que aquí no hay nada que instalar. En LibreOffice, los "
    "botones de un libro .xlsm no necesitan el complemento. Para crearlo de todos modos, dé --folder.",
)
_IN_USE = Text(
    "the file is in use or protected. Close every window of Excel, and try again.",
    "el archivo está en uso o protegido. Cierre todas las ventanas de Excel e inténtelo de nuevo.",
)
_PERCENT = Text(
    "Windows would read the % in this path as a variable. Install QuakeSheet in a folder without one.",
    "Windows leería el % de esta ruta como una variable. Instale QuakeSheet en una carpeta que no lo tenga.",
)
_FROM_THE_STORE = Text(
    "This Python is the Microsoft Store's, and Excel cannot see the files that it writes. Double-click "
    "install.cmd in QuakeSheet's folder, which fetches another.",
    "Este Python es el de Microsoft Store, y Excel no ve los archivos que escribe. Haga doble clic en "
    "install.cmd, en la carpeta de QuakeSheet, que descarga otro.",
)


@dataclass(frozen=True)
class Receipt:
    """What was installed, for `uninstall` and `doctor`."""

    add_in: str
    python: str
    language: Language


def receipt(places: Places) -> Receipt | None:
    try:
        return Receipt(**json.loads(places.receipt.read_bytes()))
    except (OSError, ValueError, TypeError):
        return None


def store_faults() -> list[Text]:
    """Windows gives an app from its Store a private copy of AppData, where the add-in would go unseen."""
    return [_FROM_THE_STORE] if "windowsapps" in PureWindowsPath(sys.base_prefix.lower()).parts else []


def install(places: Places, language: Language, folder: Path | None = None) -> Path:
    from quakesheet_addin.excel.building import Setup, add_in, applescript

    folder = folder.absolute() if folder else places.startup
    if folder is None:
        raise InputError(_NO_EXCEL)
    if faults := store_faults():
        raise InputError(faults[0])
    for path in (interpreter(), places.exchange):
        if path.drive and "%" in str(path):
            raise InputError(_PERCENT.about(str(path)))
    setup, target, earlier = Setup.here(places, language), folder / ADD_IN, receipt(places)
    content = add_in(setup)
    if earlier and Path(earlier.add_in) != target:
        _remove(Path(earlier.add_in))
    _put(target, content)
    if places.scripts:
        _put(places.scripts / APPLESCRIPT, applescript(setup))
    places.exchange.mkdir(parents=True, exist_ok=True)
    _put(places.receipt, json.dumps(asdict(Receipt(str(target), str(setup.python), language))).encode())
    remember_language(language)
    return target


def uninstall(places: Places) -> list[Path]:
    """Returns the files removed. Workbooks and the cache of analyses stay."""
    earlier = receipt(places)
    files = (
        earlier and Path(earlier.add_in),
        places.startup and places.startup / ADD_IN,
        places.scripts and places.scripts / APPLESCRIPT,
    )
    removed = [path for path in files if path and _remove(path)]
    shutil.rmtree(places.exchange, ignore_errors=True)
    places.receipt.unlink(missing_ok=True)
    remember_language(None)
    return removed


def _put(path: Path, content: bytes) -> None:
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content)
    except PermissionError:
        raise InputError(_IN_USE.about(str(path))) from None


def _remove(path: Path) -> bool:
    try:
        path.unlink()
    except FileNotFoundError:
        return False
    except PermissionError:
        raise InputError(_IN_USE.about(str(path))) from None
    return True
