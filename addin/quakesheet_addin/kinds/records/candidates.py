"""The records to choose from, and the rules of the choice."""

from dataclasses import replace

from quakesheet.motions import Record
from quakesheet.text import Text
from quakesheet_addin.kinds.records import saving
from quakesheet_addin.layout import Flag, Form, Sheet, Table, units
from quakesheet_addin.parts.settings import number
from quakesheet_addin.parts.site import library, records
from quakesheet_addin.parts.site.selection import RULES
from quakesheet_addin.trip import Inputs

_SITE_PERIODS = (0.8, 1.1, 1.2, 1.3, 1.3, 1.4, 1.4, 1.4, 1.4, 1.4, 1.4, 1.5, 1.5, 1.5, 1.9, 2.4)
TABLE = replace(
    records.RECORDS,
    help=Text(
        "Candidates, beside those of the folder on the sheet Selection. One component a row. Fill in one of "
        "three: a file, a synthetic ground with its seed, or the heading of a column on the next sheet. Delete "
        "the example's rows when you add your own; with a folder, they are ignored.",
        "Candidatos, además de los de la carpeta de la hoja Selección. Una componente por fila. Llene una de "
        "tres: un archivo, un terreno sintético con su semilla, o el encabezado de una columna de la hoja "
        "siguiente. Borre las filas del ejemplo al agregar las suyas; si da una carpeta, se ignoran.",
    ),
    example=[{"ground": "soft", "seed": seed, "site_period": t} for seed, t in enumerate(_SITE_PERIODS, 1)],
)
PERIOD = number(
    "period",
    ("Building's period T1", "Periodo del edificio T1"),
    ("Each record is scaled to the target here.", "En él se escala cada registro al objetivo."),
    0.05,
    10,
    units.SECOND,
    default=1.6,
)
ONLY_CHOSEN = Flag(
    "study_only_chosen",
    Text("Study only the chosen", "Estudiar solo los elegidos"),
    Text(
        "If No, every row of the table of records is processed and gets its spectra too, chosen or not.",
        "Con No, también se procesan y se calculan los espectros de todas las filas de la tabla de registros.",
    ),
    default=False,
)
MOST_LISTED = number(
    "most_listed",
    ("Most rows in the listing", "Máximo de filas del listado"),
    (
        "Of a larger folder, the best are listed. Each further 10,000 rows take some 5 s to write.",
        "De una carpeta mayor se listan los mejores. Escribir 10,000 filas más toma unos 5 s.",
    ),
    10,
    1_000_000,
    whole=True,
    default=500,
    format="#,##0",
)
SHEETS = (
    replace(records.SHEETS[0], blocks=(TABLE,)),
    *records.SHEETS[1:],
    Sheet(
        Text("Selection", "Selección"),
        Text("The library and the selection", "La biblioteca y la selección"),
        "input",
        (
            library.FORM,
            *(replace(form, fields=(PERIOD, *form.fields)) for form in RULES.forms),
            Form(Text("Results", "Resultados"), (ONLY_CHOSEN, MOST_LISTED, saving.FOLDER)),
        ),
        widths=(36, 26, 6, 56),
    ),
)


def applies(inputs: Inputs, table: Table) -> bool:
    """Whether the table has rows to use. An untouched example gives way to a folder."""
    filled = [{name: cell for name, cell in row.items() if cell is not None} for row in inputs[table.name]]
    return bool(filled) and not (inputs[library.FOLDER.name] and filled == list(table.example))


def read_listed(inputs: Inputs) -> tuple[Record, ...]:
    return records.read_records(inputs) if applies(inputs, TABLE) else ()
