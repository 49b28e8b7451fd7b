"""The small study with which a set-up is proved: two storeys, one bay, two records and one audited run."""

from dataclasses import replace
from pathlib import Path

from quakesheet.errors import AnalysisError
from quakesheet.text import Language, Text
from quakesheet_addin import trip
from quakesheet_addin.books.file import FileBook
from quakesheet_addin.kinds import layout_of
from quakesheet_addin.layout import Dialect
from quakesheet_addin.templates import write_template
from quakesheet_addin.trip.overrides import override

_SETTINGS = ("bays=1", "cross_bays=1", "audit_runs=1", "resamples=10", "simulated_lives=500")
_ROWS = 2


def write_trial(path: Path, language: Language) -> None:
    write_template(layout_of("assessment"), path, Dialect(language, "si"))
    book = FileBook(path)
    override(book, _SETTINGS, path.parent)
    for table in ("storeys", "records"):
        area = book.names()[table]
        book.write(replace(area, row=area.row + 1 + _ROWS, rows=area.rows - 1 - _ROWS), [])
    book.commit()


def require_agreement(outputs: trip.Outputs) -> None:
    audited = outputs.tables["audit"]
    if not (audited and all(row["agrees"] is True for row in audited) and outputs.values["failure_rate"] > 0):
        raise AnalysisError(
            Text(
                "The compiled solver and OpenSees disagree on this computer. Do not use its results; install "
                "QuakeSheet again.",
                "El solucionador compilado y OpenSees no coinciden en este equipo. No use sus resultados; "
                "reinstale QuakeSheet.",
            )
        )
