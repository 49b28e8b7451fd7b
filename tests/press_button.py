"""Presses a button of each workbook in a running LibreOffice. Needs a Python that has `uno`.

python3 press_button.py PIPE CAPTION BOOK... prints as JSON what is then open, and closes LibreOffice.
"""

import json
import sys
import time
from contextlib import suppress

import uno
from com.sun.star.beans import PropertyValue
from com.sun.star.connection import NoConnectException


def connect(pipe):
    local = uno.getComponentContext()
    resolver = local.ServiceManager.createInstanceWithContext("com.sun.star.bridge.UnoUrlResolver", local)
    for _ in range(600):
        with suppress(NoConnectException):
            context = resolver.resolve(f"uno:pipe,name={pipe};urp;StarOffice.ComponentContext")
            return context.ServiceManager.createInstanceWithContext("com.sun.star.frame.Desktop", context)
        time.sleep(0.2)
    sys.exit("LibreOffice did not start")


def press(document, caption):
    """Runs the macro that the button with this caption is bound to."""
    form = document.Sheets.getByIndex(0).DrawPage.Forms.getByIndex(0)
    index = next(i for i in range(form.Count) if form.getByIndex(i).Label == caption)
    (event,) = form.getScriptEvents(index)
    document.getScriptProvider().getScript(event.ScriptCode).invoke((), (), ())


def describe(document):
    document.calculateAll()
    cells = {
        name: document.NamedRanges.getByName(name).ReferredCells.getCellByPosition(0, 0)
        for name in ("failure_rate", "quakesheet_state")
    }
    return {
        "path": uno.fileUrlToSystemPath(document.URL),
        "failure_rate": cells["failure_rate"].Value,
        "state": cells["quakesheet_state"].String,
        "selected": document.CurrentSelection.AbsoluteName,
    }


def main(pipe, caption, *books):
    desktop = connect(pipe)
    try:
        for book in books:
            macros = PropertyValue(Name="MacroExecutionMode", Value=4)
            press(
                desktop.loadComponentFromURL(uno.systemPathToFileUrl(book), "_blank", 0, (macros,)), caption
            )
        documents = list(desktop.Components)
        print(json.dumps([describe(document) for document in documents]))
        for document in documents:
            document.close(True)
    finally:
        with suppress(Exception):
            desktop.terminate()


if __name__ == "__main__":
    main(*sys.argv[1:])
