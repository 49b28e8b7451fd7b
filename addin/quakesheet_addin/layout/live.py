"""The cells through which a kind with no study tells what its formulas found."""

from collections.abc import Iterator

from quakesheet_addin.layout.blocks import Calculation
from quakesheet_addin.layout.common import VERDICT, WARNINGS, column_name
from quakesheet_addin.layout.kind import Layout

FAULTY_INPUT = "quakesheet_faulty_input"
"""Empty if the workbook's own checks pass; otherwise the verdict says what is wrong with this input."""
FAULTY_ROW = "quakesheet_faulty_row"


def live_names(layout: Layout) -> Iterator[str]:
    if layout.live:
        yield from (VERDICT.field.name, WARNINGS.field.name, FAULTY_INPUT, FAULTY_ROW)
    for item in layout.live:
        if isinstance(item, Calculation):
            yield from (column_name(item.name, column.name) for column in item.columns)
        else:
            yield item.name
