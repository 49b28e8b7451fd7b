"""Finds a kind of workbook by its name, and loads only that kind."""

import pkgutil
from importlib import import_module
from typing import TYPE_CHECKING

from quakesheet.errors import InputError
from quakesheet.text import Text

if TYPE_CHECKING:
    # The command line lists the kinds, and must start without NumPy.
    from quakesheet_addin.layout import Layout

_KINDS = "quakesheet_addin.kinds"


def kind_names() -> list[str]:
    return sorted(
        module.name.replace("_", "-") for module in pkgutil.iter_modules(import_module(_KINDS).__path__)
    )


def layout_of(kind: str) -> "Layout":
    # The kind may come from a workbook, which must not be able to name any other module.
    if kind not in kind_names():
        known = ", ".join(kind_names())
        raise InputError(
            Text(
                f"This version of QuakeSheet has no workbook of the kind “{kind}”. It has: {known}.",
                f"Esta versión de QuakeSheet no tiene libros del tipo “{kind}”. Tiene: {known}.",
            )
        )
    return import_module(f"{_KINDS}.{kind.replace('-', '_')}.layout").LAYOUT
