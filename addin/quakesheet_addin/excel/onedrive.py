"""The file on this computer for a workbook that Excel knows only by its OneDrive or SharePoint address."""

import os
import re
from collections.abc import Iterator, Mapping
from pathlib import Path
from urllib.parse import unquote

_PERSONAL = re.compile(r"https://d\.docs\.live\.net/[^/]+(?:/|$)(.*)", re.IGNORECASE)
_BUSINESS = re.compile(r"https://[^/]+-my\.sharepoint\.[^/]+/personal/[^/]+/[^/]+(?:/|$)(.*)", re.IGNORECASE)


def local_path(address: str, mounts: Mapping[str, str] | None = None) -> Path | None:
    """None for a workbook never saved, and unless exactly one synchronised file or folder fits.

    Nothing is searched for by name: a namesake's folder would supply the wrong records. `mounts` gives
    the folder of each synchronised library's address.
    """
    if "://" not in address:
        return Path(address) if Path(address).is_absolute() else None
    if mounts is None:
        from xlwings.utils import get_url_to_mount

        mounts = get_url_to_mount()
    # Excel gives some addresses percent-encoded and others not.
    spellings = {address, unquote(address)}
    for candidates in (
        {path for spelling in spellings for path in _mounted(spelling, mounts)},
        {path for spelling in spellings for path in _in_own_drive(spelling)},
    ):
        if found := [path for path in candidates if ".." not in path.parts and path.exists()]:
            return found[0] if len(found) == 1 else None
    return None


def _mounted(address: str, mounts: Mapping[str, str]) -> Iterator[Path]:
    for library, folder in mounts.items():
        library = library.rstrip("/")
        if not f"{address}/".lower().startswith(f"{library.lower()}/"):
            continue
        parts = _parts(address[len(library) :])
        yield Path(folder, *parts)
        # One folder of a library may be synchronised alone, as "Site - Folder".
        for count, part in enumerate(parts, 1):
            if Path(folder).name == part or Path(folder).name.endswith(f" - {part}"):
                yield Path(folder, *parts[count:])


def _in_own_drive(address: str) -> Iterator[Path]:
    on_mac = list((Path.home() / "Library" / "CloudStorage").glob("OneDrive-*"))
    if match := _PERSONAL.fullmatch(address):
        variable, roots = "OneDriveConsumer", [root for root in on_mac if root.name == "OneDrive-Personal"]
    elif match := _BUSINESS.fullmatch(address):
        variable, roots = "OneDriveCommercial", [root for root in on_mac if root.name != "OneDrive-Personal"]
    else:
        return
    if named := os.environ.get(variable) or os.environ.get("OneDrive"):  # noqa: SIM112
        roots.append(Path(named))
    yield from (root.joinpath(*_parts(match[1])) for root in roots)


def _parts(relative: str) -> list[str]:
    return [part for part in re.split(r"[\\/]", relative) if part]
