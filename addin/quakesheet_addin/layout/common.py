"""What every kind of workbook has: its reserved names, its verdict and warnings, and its Log."""

from quakesheet.text import Text
from quakesheet_addin.layout.blocks import Sheet, Statement, Table
from quakesheet_addin.layout.fields import Field

FORMAT_VERSION = 1

KIND, LANGUAGE, UNITS, FORMAT = (
    "quakesheet_kind",
    "quakesheet_language",
    "quakesheet_units",
    "quakesheet_format",
)
STATUS = "quakesheet_status"
"""The cell on Start that tells how the last run went, or how the present one is going."""
BUTTONS = "quakesheet_buttons"
"""The free room on Start for buttons."""
HAS_RESULTS = "quakesheet_has_results"
STATE = "quakesheet_state"
"""A live cell: "empty", "current" or "stale"."""
MEMORY = "quakesheet_memory"
"""A row for each input that the workbook was made with: name, columns, and value at the last run."""
COPIES = "quakesheet_copies"
"""Where the copies of the input tables at the last run are kept."""
SPARE_ROWS = 200
"""Empty rows under a growing table that are watched for additions."""


def copy_name(table: str) -> str:
    return f"quakesheet_copy_{table}"


def series_name(series: str) -> str:
    return f"quakesheet_plot_{series}"


def column_name(table: str, column: str) -> str:
    return f"{table}.{column}"


VERDICT = Statement(
    Field(
        "verdict", Text("Verdict", "Conclusión"), Text("The answer in words.", "La respuesta en palabras.")
    ),
    lines=4,
    prominent=True,
)
WARNINGS = Statement(
    Field(
        "main_warnings",
        Text("Warnings", "Advertencias"),
        Text(
            "As many warnings as fit on the page. Log has them all.",
            "Las advertencias que caben en la página. La Bitácora las tiene todas.",
        ),
    ),
    lines=8,
)
LOG = Table(
    "run_log",
    Text("Entries", "Anotaciones"),
    Text(
        "Warnings, versions, settings, seeds and checksums: what is needed to repeat these results.",
        "Advertencias, versiones, opciones, semillas y sumas de verificación: lo necesario para repetir "
        "estos resultados.",
    ),
    (
        Field("item", Text("Item", "Concepto"), Text("What is recorded.", "Lo que se registra."), width=38),
        Field("value", Text("Value", "Valor"), Text("Its value.", "Su valor."), width=90),
    ),
)
LOG_SHEET = Sheet(
    Text("Log", "Bitácora"), Text("Log of the last run", "Bitácora de la última ejecución"), "result", (LOG,)
)
RUN_STEP = Text(
    "Press Run, or save and close the workbook and type: quakesheet run BOOK. A later run repeats only the "
    "analyses that have changed.",
    "Pulse Ejecutar, o guarde y cierre el libro y escriba: quakesheet run LIBRO. Las ejecuciones siguientes "
    "solo repiten los análisis que cambian.",
)
