"""The hidden sheet that says what a workbook is, and whether its inputs have changed since the last run.

A run leaves a copy of every input here. Ordinary formulas compare the two cell by cell, so no edit can
escape as it could from a checksum, and saving in another program changes both sides alike.
"""

from quakesheet.text import Text
from quakesheet_addin.layout import Field, Layout, Table, common
from quakesheet_addin.templates import styles
from quakesheet_addin.templates.page import Canvas, Page

_FIRST_INPUT_ROW, _LISTS_COLUMN, _COPIES_COLUMN = 8, 4, 6
_EMPTY = Text("No results yet: press Run.", "Aún no hay resultados: pulse Ejecutar.")
_CURRENT = Text("The results match the inputs.", "Los resultados corresponden a los datos.")
_STALE = Text(
    "STALE RESULTS: the inputs have changed since the last run. Run again.",
    "RESULTADOS DESACTUALIZADOS: los datos cambiaron desde la última ejecución. Ejecute de nuevo.",
)


def draw_memory(canvas: Canvas, layout: Layout) -> None:
    sheet = canvas.workbook.add_worksheet("QuakeSheet")
    sheet.hide()
    facts = {
        common.KIND: layout.kind,
        common.LANGUAGE: canvas.dialect.language,
        common.UNITS: canvas.dialect.units,
        common.FORMAT: common.FORMAT_VERSION,
        common.HAS_RESULTS: 0,
        common.STATE: None,
    }
    for row, (name, value) in enumerate(facts.items()):
        sheet.write_row(row, 0, (name, value))
        canvas.define(name, sheet, row, 1)
    changes = f"SUM(D{_FIRST_INPUT_ROW + 1}:D{_FIRST_INPUT_ROW + len(layout.inputs)})"
    state = f'=IF({common.HAS_RESULTS}=1,IF({changes}=0,"current","stale"),"empty")'
    sheet.write_formula(len(facts) - 1, 1, state, None, "empty")

    canvas.define(common.MEMORY, sheet, _FIRST_INPUT_ROW, 0, len(layout.inputs), 3)
    canvas.define(common.COPIES, sheet, 0, _COPIES_COLUMN)
    for row, (name, declared) in enumerate(layout.inputs.items(), _FIRST_INPUT_ROW):
        sheet.write_string(row, 0, name)
        if isinstance(declared, Table):
            sheet.write_string(row, 1, " ".join(column.name for column in declared.columns))
        if isinstance(declared, Field):
            changed = f"IF(EXACT({name},C{row + 1}),0,1)"
        else:
            copy = common.copy_name(name)
            canvas.define(copy, sheet, 0, _COPIES_COLUMN)
            same_size = f"AND(ROWS({name})=ROWS({copy}),COLUMNS({name})=COLUMNS({copy}))"
            # <> overlooks case and takes an empty cell for 0. LibreOffice's EXACT needs arrays of text.
            differences = f'SUMPRODUCT(({name}<>{copy})+1-EXACT({name}&"",{copy}&""))'
            changed = f"IF({same_size},{differences},1)"
        sheet.write_formula(row, 3, f"=IFERROR({changed},1)", None, 1)

    top = 0
    for labels, name in canvas.lists.items():
        canvas.define(name, sheet, top, _LISTS_COLUMN, len(labels))
        for row, label in enumerate(labels, top):
            sheet.write_string(row, _LISTS_COLUMN, label)
        top += len(labels)


def draw_banner(page: Page) -> None:
    empty, current, stale = (page.dialect.say(text) for text in (_EMPTY, _CURRENT, _STALE))
    formula = f'IF({common.STATE}="current","{current}",IF({common.STATE}="empty","{empty}","{stale}"))'
    page.formula(1, page.last, formula, styles.BANNER | styles.TONES["muted"], empty)
    page.highlight(current, styles.TONES["good"], 1, 1)
    page.highlight(stale, styles.ALARM, 1, 1)
    page.advance(19)
