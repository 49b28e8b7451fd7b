"""The sheets that a run has nothing for. They are hidden, so that no reader puzzles over empty charts."""

from quakesheet_addin.layout import VERDICT, Calculation, Charts, Form, Formula, Sheet, Statement
from quakesheet_addin.layout.kind import declared_on
from quakesheet_addin.trip.outputs import Outputs


def is_idle(sheet: Sheet, outputs: Outputs) -> bool:
    return sheet.name.en in outputs.unused_sheets or _is_empty(sheet, outputs)


def _is_empty(sheet: Sheet, outputs: Outputs) -> bool:
    """Whether the sheet has no figure and no formula. It may still say in words that it does not apply."""
    words = {block.field.name for block in sheet.blocks if isinstance(block, Statement)}
    names = {declared.name for declared in declared_on(sheet)} - words
    charts = [chart for block in sheet.blocks if isinstance(block, Charts) for chart in block.charts]
    fields = [field for block in sheet.blocks if isinstance(block, Form) for field in block.fields]
    return bool(names or charts) and not (
        VERDICT.field.name in words
        or any(outputs.values.get(name) is not None or outputs.tables.get(name) for name in names)
        or any(
            series.formulas or outputs.plots.get(series.name) for chart in charts for series in chart.series
        )
        or any(isinstance(each, Formula | Calculation) for each in (*fields, *sheet.blocks))
    )
