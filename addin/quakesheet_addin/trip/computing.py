"""The second step of a run: from a snapshot to outputs. It touches no workbook."""

import hashlib
import json
import platform
import textwrap
import time
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from datetime import datetime
from importlib import metadata
from itertools import zip_longest
from typing import Any

from quakesheet import __version__
from quakesheet.analysis.running import RunOptions, default_workers
from quakesheet.errors import InputError
from quakesheet.text import Text
from quakesheet_addin.layout import Choice, Dialect, Field, Findings, Number, Study, Workload, common
from quakesheet_addin.layout.units import RATIO
from quakesheet_addin.trip import live
from quakesheet_addin.trip.inputs import Inputs
from quakesheet_addin.trip.outputs import Outputs, encode
from quakesheet_addin.trip.places import is_blank
from quakesheet_addin.trip.plots import plots_of
from quakesheet_addin.trip.snapshot import Snapshot

_LIBRARIES = ("openseespy", "numba", "numpy", "scipy")
_LOG_LINE = 105
_WARNING = Text("Warning", "Advertencia")


def check(snapshot: Snapshot, options: RunOptions) -> Workload:
    """Raises InputError with every problem in the inputs, each a `CellProblem` where it has a cell."""
    study = snapshot.layout.study
    with _prepared(snapshot) as prepared:
        return study.plan(prepared, options) if study else live.workload(snapshot, prepared or ())


def validate(snapshot: Snapshot) -> None:
    """Raises InputError as `compute` would before it designs or analyses anything."""
    _study(snapshot)
    with _prepared(snapshot):
        pass


def compute(snapshot: Snapshot, options: RunOptions) -> Outputs:
    if snapshot.layout.live:
        with _prepared(snapshot) as reviewed:
            return live.outputs(snapshot, reviewed or ())
    started = time.monotonic()
    study = _study(snapshot)
    with _prepared(snapshot) as prepared:
        findings = study.run(prepared, options)
    findings = replace(findings, warnings=tuple(dict.fromkeys(findings.warnings)))
    plots, left_off = plots_of(findings, snapshot.layout, snapshot.dialect)
    entries = [
        *((_WARNING, warning) for warning in findings.warnings),
        *_circumstances(snapshot, options, time.monotonic() - started),
        *findings.log,
        *left_off,
        *_settings(snapshot),
    ]
    log = Findings(tables={common.LOG.name: [row for entry in entries for row in _log_rows(*entry)]})
    outputs = encode(findings | log, snapshot.layout, snapshot.dialect)
    unused = snapshot.layout.unused(Inputs(snapshot)) if snapshot.layout.unused else ()
    return replace(outputs, plots=plots, unused_sheets=[sheet.name.en for sheet in unused])


def _log_rows(item: Text, value: Text | str) -> Iterator[dict[str, Text | None]]:
    """A long entry goes on in the rows below."""
    en, es = (textwrap.wrap(Dialect(language).say(value), _LOG_LINE) for language in ("en", "es"))
    for index, lines in enumerate(zip_longest(en, es, fillvalue="")):
        yield {"item": None if index else item, "value": Text(*lines)}


def _study(snapshot: Snapshot) -> Study[Any]:
    if snapshot.layout.study is None:
        raise InputError(
            Text(
                "This workbook has nothing to run: its results are live formulas.",
                "Este libro no tiene nada que ejecutar: sus resultados son fórmulas.",
            )
        )
    return snapshot.layout.study


@contextmanager
def _prepared(snapshot: Snapshot) -> Iterator[Any]:
    """The study's inputs, or with no study the review's warnings. A problem found later is given its cell too."""
    inputs, study, prepared = Inputs(snapshot), snapshot.layout.study, None
    prepare = study.prepare if study else snapshot.layout.review
    with inputs.checking():
        prepared = prepare(inputs) if prepare else None
    if inputs.problems:
        raise InputError(*inputs.problems)
    try:
        yield prepared
    except InputError as error:
        raise InputError(*map(inputs.locate, error.problems)) from None


def fingerprint(snapshot: Snapshot) -> str:
    """A digest of the input cells' contents, wherever on their sheets they stand."""
    contents = {
        name: [row for row in cells.rows if not all(map(is_blank, row))]
        for name, cells in snapshot.cells.items()
    }
    text = json.dumps([snapshot.kind, snapshot.dialect.units, contents], sort_keys=True)
    return hashlib.sha256(text.encode()).hexdigest()


def _circumstances(snapshot: Snapshot, options: RunOptions, seconds: float) -> list[tuple[Text, Text | str]]:
    libraries = ", ".join(f"{name} {_version(name)}" for name in _LIBRARIES)
    workers = (
        Text("Dask cluster", "Clúster Dask") if options.scheduler else str(options.jobs or default_workers())
    )
    return [
        (Text("Finished", "Terminó"), datetime.now().astimezone().isoformat(" ", "seconds")),
        (Text("Time taken", "Duración"), f"{seconds:.1f} s"),
        (Text("Version of QuakeSheet", "Versión de QuakeSheet"), __version__),
        (
            Text("Kind and format of the workbook", "Tipo y formato del libro"),
            f"{snapshot.kind}, {common.FORMAT_VERSION}",
        ),
        (Text("Units", "Unidades"), snapshot.layout.units_in_words(snapshot.dialect)),
        (Text("Libraries", "Bibliotecas"), f"Python {platform.python_version()}, {libraries}"),
        (Text("System", "Sistema"), f"{platform.system()} {platform.machine()}"),
        (Text("Worker processes", "Procesos de cálculo"), workers),
        (Text("Fingerprint of the inputs (SHA-256)", "Huella de los datos (SHA-256)"), fingerprint(snapshot)),
    ]


def _settings(snapshot: Snapshot) -> Iterator[tuple[Text, Text | str]]:
    """The single inputs that differ from their defaults or that the workbook lacks, and every choice."""
    inputs = Inputs(replace(snapshot, cells={n: c for n, c in snapshot.cells.items() if c.area.rows == 1}))
    for name, field in snapshot.layout.inputs.items():
        if not isinstance(field, Field) or inputs[name] is None:
            continue
        now, default = (field.cell(value, snapshot.dialect) for value in (inputs[name], field.default))
        if now != default or isinstance(field, Choice) or name not in snapshot.cells or "seed" in name:
            en, es = (
                _in_words(field, inputs[name], replace(snapshot.dialect, language=x)) for x in ("en", "es")
            )
            yield field.label, Text(en, es)


def _in_words(field: Field, value: Any, dialect: Dialect) -> str:
    cell = field.cell(value, dialect)
    if not isinstance(field, Number):
        return str(cell)
    return f"{cell:.10g} {'' if field.unit is RATIO else field.symbol(dialect)}".strip()


def _version(library: str) -> str:
    try:
        return metadata.version(library)
    except metadata.PackageNotFoundError:
        return "-"
