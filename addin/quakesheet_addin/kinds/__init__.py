"""The kinds of workbook. Each module here is one kind, and defines its `LAYOUT`."""

import pkgutil
from importlib import import_module
from typing import TYPE_CHECKING

from quakesheet.errors import InputError
from quakesheet.text import Text

if TYPE_CHECKING:
    from quakesheet_addin.layout import Layout

__all__ = ["kind_names", "layout_of"]


def kind_names() -> list[str]:
    return sorted(module.name.replace("_", "-") for module in pkgutil.iter_modules(__path__))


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
    return import_module(f"{__name__}.{kind.replace('-', '_')}").LAYOUT
