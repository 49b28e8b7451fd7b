"""Check, Run and Cancel on the open workbook, and the collection of a run's results."""

import sys
from contextlib import suppress
from datetime import datetime

from quakesheet.analysis.running import RunOptions
from quakesheet.text import Text
from quakesheet_addin import trip
from quakesheet_addin.books.live import LiveBook
from quakesheet_addin.excel import error_log, runs
from quakesheet_addin.excel.request import Request
from quakesheet_addin.excel.selftest import conclude, probe
from quakesheet_addin.layout import VERDICT, common
from quakesheet_addin.macros.messages import Message
from quakesheet_addin.trip.places import read_named

_VALID = Text("The inputs are valid.", "Los datos son válidos.")
_CANCELLED = Text(
    "The run was cancelled. The next one takes up the analyses already done.",
    "Se canceló la ejecución. La siguiente retoma los análisis ya hechos.",
)
_FAILED = Text(
    "The last run failed, and wrote no results.", "La última ejecución falló y no escribió resultados."
)
_HALF_WRITTEN = Text(
    "The results could not all be written. Do not use them: run again.",
    "No se pudieron escribir todos los resultados. No los use: ejecute de nuevo.",
)
_STALE = Text(
    "The inputs changed during the run, so its results are marked as stale. Run again.",
    "Los datos cambiaron durante la ejecución, así que sus resultados quedan marcados como desactualizados. "
    "Ejecute de nuevo.",
)


def check(request: Request) -> Message:
    return request.say(*workload_in_words(_snapshot(request.book())))


def workload_in_words(snapshot: trip.Snapshot) -> list[Text]:
    workload = trip.check(snapshot, RunOptions())
    return [_VALID, *([workload.in_words()] if workload.analyses else []), *workload.warnings]


def run(request: Request) -> Message:
    return start(request, request.book())


def run_selftest(request: Request) -> Message:
    book = request.book()
    probe(book, functions=sys.platform == "win32")
    return start(request, book, selftest=True)


def start(request: Request, book: LiveBook, *, selftest: bool = False) -> Message:
    snapshot = _snapshot(book)
    trip.validate(snapshot)
    when = f"{datetime.now():%Y-%m-%d %H:%M}"
    status = Text(
        f"Run started: {when}. The status bar shows its progress; if it does not, press Run to take it up.",
        f"Ejecución iniciada: {when}. La barra de estado muestra su avance; si no, pulse Ejecutar para "
        "retomarla.",
    )
    # First, so that a protected workbook is refused before hours of work and not after.
    trip.write_status(book, status)
    runs.sweep(request.exchange)
    job = {"snapshot": snapshot.to_json(), "selftest": selftest}
    return {"watch": runs.start(request.exchange, request["address"], job).stem.name}


def cancel(request: Request) -> Message:
    """For a run that this Excel is not watching, such as one that outlived a crash."""
    if runs.cancel_runs(request.exchange, request["address"]):
        trip.write_status(request.book(), _CANCELLED)
        return request.say(_CANCELLED)
    return request.say(Text("This workbook has no run going.", "Este libro no tiene una ejecución en curso."))


def collect(request: Request) -> Message:
    finished = runs.Run.named(request.exchange, request["run"])
    # Asked before the result is read: a run may end between the two.
    alive = finished.is_alive()
    result = finished.load("result")
    if not result and alive:
        return {"watch": request["run"]}
    book = request.book()
    if "outputs" in result:
        reply = _deliver(request, book, finished, trip.Outputs.from_json(result["outputs"]))
        finished.discard()
        return reply
    if "cancelled" in result:
        trip.write_status(book, _CANCELLED)
        finished.discard()
        return {}
    trip.write_status(book, _FAILED)
    if not result:
        error_log.log_failure(request.exchange, "A run's process ended without a result.")
    log = finished.file("log")
    return result.get("failure") or request.warn(
        Text(
            f"The run stopped without warning. Press Run to take it up. Anything it said is in {log}",
            f"La ejecución se detuvo sin aviso. Pulse Ejecutar para retomarla. Sus mensajes están en {log}",
        )
    )


def _snapshot(book: LiveBook) -> trip.Snapshot:
    # Under manual calculation, an input's formula may not show its present value.
    book.commit()
    return trip.take_snapshot(book)


def _deliver(request: Request, book: LiveBook, finished: runs.Run, outputs: trip.Outputs) -> Message:
    job = finished.load("job")
    snapshot = trip.Snapshot.from_json(job["snapshot"])
    try:
        with book.paused():
            trip.write_outputs(book, snapshot, outputs)
    except Exception:
        _disown(book)
        raise
    book.commit()
    if job["selftest"]:
        return conclude(request, book, outputs)
    name, count = request["book"], len(outputs.warnings)
    if read_named(book, common.STATE) == "stale":
        return request.warn(_STALE.about(name))
    ready = Text(f"the results are ready. Warnings: {count}.", f"resultados listos. Advertencias: {count}.")
    verdict = outputs.values.get(VERDICT.field.name)
    return request.say(ready.about(name), *([Text(**verdict)] if verdict else []))


def _disown(book: LiveBook) -> None:
    """A mixture of old and new results must not pass for current."""
    changed = book.changed
    # The first failure is the one to report.
    with suppress(Exception):
        if changed:
            book.write(book.names()[common.HAS_RESULTS], [[0.0]])
        trip.write_status(book, _HALF_WRITTEN if changed else _FAILED)
    with suppress(Exception):
        book.commit()
