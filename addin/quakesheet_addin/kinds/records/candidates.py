"""The records to choose from, and the rules of the choice."""

from dataclasses import replace

from quakesheet.motions import Record
from quakesheet_addin.kinds.records import saving
from quakesheet_addin.layout import Table, units
from quakesheet_addin.layout.catalogue import Catalogue
from quakesheet_addin.parts.site import library, records
from quakesheet_addin.parts.site.selection import RULES
from quakesheet_addin.trip import Inputs

words = Catalogue(__file__)

_SITE_PERIODS = (0.8, 1.1, 1.2, 1.3, 1.3, 1.4, 1.4, 1.4, 1.4, 1.4, 1.4, 1.5, 1.5, 1.5, 1.9, 2.4)
TABLE = replace(
    records.RECORDS,
    help=words.text("table.help"),
    example=[{"ground": "soft", "seed": seed, "site_period": t} for seed, t in enumerate(_SITE_PERIODS, 1)],
)
PERIOD = words.number("period", 0.05, 10, units.SECOND, default=1.6)
ONLY_CHOSEN = words.flag("study_only_chosen", default=False)
MOST_LISTED = words.number("most_listed", 10, 1_000_000, whole=True, default=500, format="#,##0")
SHEET = replace(records.SHEET, blocks=(TABLE,))
SHEETS = (
    SHEET,
    records.PASTED_SHEET,
    words.sheet(
        "selection_sheet",
        "input",
        (
            library.FORM,
            *(replace(form, fields=(PERIOD, *form.fields)) for form in RULES.forms),
            words.form("results", (ONLY_CHOSEN, MOST_LISTED, saving.FOLDER)),
        ),
        widths=(36, 26, 6, 56),
    ),
)


def applies(inputs: Inputs, table: Table) -> bool:
    """Whether the table has rows to use. An untouched example gives way to a folder."""
    filled = [{name: cell for name, cell in row.items() if cell is not None} for row in inputs[table.name]]
    return bool(filled) and not (inputs[library.FOLDER.name] and filled == list(table.example))


def read_listed(inputs: Inputs) -> tuple[Record, ...]:
    return records.read_candidates(inputs) if applies(inputs, TABLE) else ()
