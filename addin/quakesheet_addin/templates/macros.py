"""What sets a `.xlsm` template apart from a `.xlsx` one: two buttons, and the small macro behind them."""

import io
import zipfile
from functools import cache

from quakesheet.text import Language
from quakesheet_addin.layout import Layout
from quakesheet_addin.macros import project, ribbon, wording
from quakesheet_addin.templates.page import Page

_PLAIN = b"application/vnd.openxmlformats-officedocument.spreadsheetml.sheet.main+xml"
_MACRO_ENABLED = b"application/vnd.ms-excel.sheet.macroEnabled.main+xml"
_BUTTONS = {"QuakeSheetRun": ribbon.RUN, "QuakeSheetCheck": ribbon.CHECK}
_WIDTH, _HEIGHT, _GAP = 135, 36, 10


def add_macros(start: Page, row: int, layout: Layout) -> None:
    """A kind with nothing to run gets no macro, and so no warning about macros."""
    if layout.study is None:
        return
    start.canvas.workbook.add_vba_project(io.BytesIO(_vba_project(start.dialect.language)), is_stream=True)
    for number, (macro, button) in enumerate(_BUTTONS.items()):
        options = {"macro": macro, "width": _WIDTH, "height": _HEIGHT, "x_offset": number * (_WIDTH + _GAP)}
        words = {"caption": start.dialect.say(button.label), "description": start.dialect.say(button.help)}
        start.sheet.insert_button(row, 1, options | words)


@cache
def _vba_project(language: Language) -> bytes:
    modules = project.sources("StartSheet.bas", "LibreOffice.bas", "Messages.bas", "Files.bas")
    modules["Wording.bas"] = wording.module(wording.WORKBOOK, language)
    return project.workbook_with(modules, ".xlsm")[project.VBA_PART]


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
