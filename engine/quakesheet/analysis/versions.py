"""Keys for the cache, which change whenever a solver does."""

import hashlib
from functools import cache
from importlib import metadata
from pathlib import Path
from typing import Literal

Package = Literal["opensees", "compiled"]


@cache
def source_digest(package: Package) -> str:
    """Of all the code that turns a model into a solver's answer, so that nobody has to remember a version."""
    here = Path(__file__).parent
    shared = [here / "kinematics.py", here.parent / "structure" / "model.py"]
    digest = hashlib.sha256(opensees_version().encode() if package == "opensees" else b"")
    for path in (*sorted((here / package).glob("*.py")), *shared):
        digest.update(path.read_text(encoding="utf-8").encode())
    return digest.hexdigest()


@cache
def opensees_version() -> str:
    try:
        return metadata.version("openseespy")
    except metadata.PackageNotFoundError:
        return ""


def job_key(package: Package, *content: object) -> str:
    return hashlib.sha256(repr((source_digest(package), content)).encode()).hexdigest()
