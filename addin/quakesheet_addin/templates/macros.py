"""What sets a `.xlsm` template apart from a `.xlsx` one."""

import io
import zipfile

from quakesheet_addin.layout import Layout
from quakesheet_addin.templates.page import Page

_PLAIN = b"application/vnd.openxmlformats-officedocument.spreadsheetml.sheet.main+xml"
_MACRO_ENABLED = b"application/vnd.ms-excel.sheet.macroEnabled.main+xml"


def add_macros(start: Page, row: int, layout: Layout) -> None:
    """The place to add a VBA project to `start.canvas.workbook`, and buttons to the free `row` of Start."""


def macro_enabled(package: bytes) -> bytes:
    """Excel refuses a `.xlsm` that declares itself a plain workbook, as one with no VBA project does."""
    result = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(package)) as source, zipfile.ZipFile(result, "w") as target:
        for part in source.infolist():
            content = source.read(part)
            if part.filename == "[Content_Types].xml":
                content = content.replace(_PLAIN, _MACRO_ENABLED)
            target.writestr(part, content)
    return result.getvalue()
