"""Files that a workbook names."""

import os
import re
from contextlib import suppress
from pathlib import Path, PureWindowsPath

from quakesheet.errors import InputError
from quakesheet.text import Text

# Two slashes start a network path; \??\ is another way to the same places on Windows.
_NETWORK = re.compile(r"[\\/]{2}|[\\/]\?\?[\\/]")
_ADDRESS = re.compile(r"[a-z][a-z0-9+.-]+://", re.IGNORECASE)


def resolve(typed: str, folder: Path | None) -> Path:
    """The file that a cell names. The disk is not touched.

    Merely opening a network path hands the user's credentials to its server, so a workbook may name
    only the share that it is on.
    """
    typed = typed.strip().strip('"')
    if _ADDRESS.match(typed) or (_NETWORK.match(typed) and not _on_share_of(typed, folder)):
        raise InputError(
            Text(
                f"{typed} is on the network, and the workbook is not there. Copy the file to the workbook's "
                "folder, or map its share to a drive letter.",
                f"{typed} está en la red, y el libro no está ahí. Copie el archivo a la carpeta del libro, o "
                "asigne una letra de unidad a su recurso compartido.",
            )
        )
    path = Path(typed.replace("\\", "/"))
    if path.is_absolute() or PureWindowsPath(typed).is_absolute():
        return path
    if folder is None:
        raise InputError(
            Text(
                f"The workbook has no folder on this computer in which to find {typed}. Save it, or give "
                "the file's full path.",
                f"El libro no tiene en este equipo una carpeta donde buscar {typed}. Guárdelo, o dé la ruta "
                "completa del archivo.",
            )
        )
    return folder / path


def as_seen_from(folder: Path, typed: str, base: Path) -> str:
    """A path typed from `base`, as it must be typed in a workbook in `folder`."""
    typed = typed.strip().strip('"')
    if _NETWORK.match(typed) or _ADDRESS.match(typed) or PureWindowsPath(typed).anchor:
        return typed
    folder, base = folder.resolve(), base.resolve()
    if folder == base:
        return typed
    target = (base / typed.replace("\\", "/")).resolve()
    # Files that share no folder with the workbook will not move with it, so they keep their full path.
    with suppress(ValueError):
        if Path(os.path.commonpath([folder, target])) != Path(target.anchor):
            return Path(os.path.relpath(target, folder)).as_posix()
    return str(target)


def _on_share_of(typed: str, folder: Path | None) -> bool:
    share = PureWindowsPath(typed).drive.casefold()
    return bool(folder and share) and share == PureWindowsPath(str(folder)).drive.casefold()
