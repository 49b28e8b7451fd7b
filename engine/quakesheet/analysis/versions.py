"""Keys for the cache, which change whenever a solver does."""

import hashlib
from functools import cache
from importlib import metadata
from pathlib import Path
from typing import Literal

Package = Literal["opensees", "compiled"]
ENGINE = Path(__file__).parents[1]


def source_digest(package: Package) -> str:
    """Of all the code that turns a model into a solver's answer, so that nobody has to remember a version."""
    places = (f"analysis/{package}", "analysis/kinematics.py", "analysis/numbering.py", "structure/model.py")
    if package == "compiled":
        return folder_digest(*places)
    return folder_digest(*places, "structure/fibre_section.py", salt=opensees_version())


@cache
def folder_digest(*places: str, salt: str = "") -> str:
    """A digest of the engine's source in these files and folders, subfolders included."""
    digest = hashlib.sha256(salt.encode())
    for place in (ENGINE / each for each in places):
        for path in sorted(place.rglob("*.py")) if place.is_dir() else [place]:
            digest.update(path.read_text(encoding="utf-8").encode())
    return digest.hexdigest()


@cache
def opensees_version() -> str:
    try:
        return metadata.version("openseespy")
    except metadata.PackageNotFoundError:
        return ""


def source_key(places: tuple[str, ...], *content: object) -> str:
    """For a job that the engine's source in these places answers."""
    return hashlib.sha256(repr((folder_digest(*places), content)).encode()).hexdigest()


def job_key(package: Package, *content: object) -> str:
    return hashlib.sha256(repr((source_digest(package), content)).encode()).hexdigest()
