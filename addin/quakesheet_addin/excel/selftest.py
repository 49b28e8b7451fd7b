"""The button Self-test: a small study goes the whole way that a user's does, in this very Excel."""

import math
from dataclasses import replace
from typing import TYPE_CHECKING

from quakesheet.errors import AnalysisError
from quakesheet.text import Text
from quakesheet_addin.books.addresses import address
from quakesheet_addin.books.book import CellError, Value
from quakesheet_addin.books.live import LiveBook
from quakesheet_addin.excel import doctor
from quakesheet_addin.excel.places import free_name
from quakesheet_addin.excel.request import Request
from quakesheet_addin.macros.messages import Message

if TYPE_CHECKING:
    from quakesheet_addin.trip import Outputs

_AWKWARD: list[Value] = ["=1+1", "1/2", "007", "1,5", "VERDADERO", "'ñ β", 0.1234567890123, True, None]
_SPARE_COLUMN = 30


def begin(request: Request) -> Message:
    if faults := [fault for examination in doctor.of_the_engine() for fault in examination.faults()]:
        return request.warn(*faults)
    from quakesheet_addin.excel.trial import write_trial

    path = free_name(request.exchange / "self-test.xlsx")
    write_trial(path, request.language)
    return {"open": str(path), "next": "selftest-run"}


def probe(book: LiveBook, *, functions: bool) -> None:
    """Raises unless text stays text, an error reads as one, and a worksheet function answers."""
    from quakesheet_addin.layout import common

    cell = replace(book.names()[common.STATUS], column=_SPARE_COLUMN, rows=1, columns=1)
    column = replace(cell, rows=len(_AWKWARD))
    book.write(column, [[value] for value in _AWKWARD])

    def result_of(formula: str) -> object:
        book.workbook.sheets[cell.sheet].range(address(cell.row, cell.column)).formula = formula
        book.commit()
        return book.read(cell)[0][0]

    if not isinstance(result_of("=1/0"), CellError):
        raise _failure("a cell with an error was read as a value.", "una celda con error se leyó como valor.")
    if functions:
        answer = result_of("=QS_PROBABILITY(0.01,50)")
        if not (isinstance(answer, float) and math.isclose(answer, 1 - math.exp(-0.5))):
            raise _failure(f"QS_PROBABILITY gave “{answer}”.", f"QS_PROBABILITY dio “{answer}”.")
    book.write(column, [])


def conclude(request: Request, book: LiveBook, outputs: "Outputs") -> Message:
    from quakesheet_addin.excel.trial import require_agreement
    from quakesheet_addin.layout import common
    from quakesheet_addin.trip.places import read_named

    require_agreement(outputs)
    if read_named(book, common.STATE) != "current":
        raise _failure(
            "the results show as stale. Was the workbook edited?",
            "los resultados aparecen desactualizados. ¿Se editó el libro?",
        )
    return request.say(
        Text(
            "Self-test passed. Excel and Python understand each other, a run in the background delivered its "
            "results, and they agree with OpenSees. Close this workbook without saving it.",
            "Autoprueba superada. Excel y Python se entienden, una ejecución en segundo plano entregó sus "
            "resultados, y estos coinciden con OpenSees. Cierre este libro sin guardarlo.",
        )
    )


def _failure(en: str, es: str) -> AnalysisError:
    return AnalysisError(
        Text(
            f"Self-test failed: {en} For the cure, type in a terminal: quakesheet doctor",
            f"Falló la autoprueba: {es} Para conocer el remedio, escriba en una terminal: quakesheet doctor",
        )
    )
