"""The ground motions of a study: from files, synthetic, or pasted in a sheet."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from typing import Any

from quakesheet.errors import InputError, Problem
from quakesheet.motions import Record, read_record, record_from_values, synthetic_record
from quakesheet.motions.record_list import named_apart
from quakesheet.text import Text
from quakesheet.units import acceleration_unit
from quakesheet_addin.books.book import Value
from quakesheet_addin.layout import Choice, Dialect, Field, FilePath, Findings, Grid, Sheet, Table, units
from quakesheet_addin.layout.fields import plain
from quakesheet_addin.parts.settings import number
from quakesheet_addin.trip import Inputs
from quakesheet_addin.trip.paths import resolve


@dataclass(frozen=True, kw_only=True)
class AccelerationUnit(Choice):
    """Lists the usual units, and accepts every spelling that the readers of files do."""

    options: Mapping[Any, Text | str] = field(
        default_factory=lambda: {u: u for u in ("g", "cm/s2", "m/s2", "in/s2")}
    )

    def parse(self, cell: Value, dialect: Dialect) -> str:
        size = acceleration_unit(str(cell))
        return next((unit for unit in self.options if acceleration_unit(unit) == size), str(cell).strip())

    def cell(self, value: Any, dialect: Dialect) -> Value:
        return value


RECORDS = Table(
    "records",
    Text("Records", "Registros"),
    Text(
        "One horizontal component a row. Fill in one of three: a file (ASA 2.0, PEER AT2, COSMOS, "
        "CSMIP, K-NET, ESM or plain columns), "
        "a synthetic ground with its seed, or the heading of a column on the next sheet. Delete the "
        "example's synthetic rows when you add real records. Use at least seven.",
        "Una componente horizontal por fila. Llene una de tres: un archivo (ASA 2.0, PEER AT2, COSMOS, "
        "CSMIP, K-NET, ESM o columnas), "
        "un terreno sintético con su semilla, o el encabezado de una columna de la hoja siguiente. Borre las "
        "filas sintéticas del ejemplo al agregar registros reales. Use al menos siete.",
    ),
    (
        FilePath(
            "file",
            Text("File", "Archivo"),
            Text(
                "Its full path, or its path from this workbook's folder.",
                "Su ruta completa, o desde la carpeta de este libro.",
            ),
            optional=True,
            width=46,
        ),
        AccelerationUnit(
            "unit",
            Text("Unit", "Unidad"),
            Text(
                "Of the accelerations. Empty if the file names it.",
                "De las aceleraciones. Vacía si el archivo la indica.",
            ),
            optional=True,
            width=9,
        ),
        number(
            "dt",
            ("Time step", "Paso de tiempo"),
            (
                "Between samples. Empty if the file gives it.",
                "Entre muestras. Vacío si el archivo lo indica.",
            ),
            0.0001,
            0.2,
            units.SECOND,
            optional=True,
            width=10,
        ),
        Field(
            "channel",
            Text("Channel", "Canal"),
            Text(
                "Its name, or its number from 1, in a file with several.",
                "Su nombre, o su número desde 1, si el archivo tiene varios.",
            ),
            optional=True,
            width=10,
        ),
        Choice(
            "ground",
            Text("Synthetic ground", "Terreno sintético"),
            Text(
                "For a synthetic motion in place of a file.",
                "Para un movimiento sintético en lugar de un archivo.",
            ),
            options={"firm": Text("firm", "firme"), "soft": Text("soft", "blando")},
            optional=True,
            width=11,
        ),
        number(
            "seed",
            ("Seed", "Semilla"),
            ("Each seed gives another synthetic motion.", "Cada semilla da otro movimiento sintético."),
            0,
            1e9,
            whole=True,
            optional=True,
            width=9,
        ),
        number(
            "site_period",
            ("Site period", "Periodo del sitio"),
            (
                "Of a synthetic motion. Empty for the ground's usual one.",
                "De un movimiento sintético. Vacío para el usual del terreno.",
            ),
            0.1,
            6,
            units.SECOND,
            optional=True,
            width=10,
        ),
        Field(
            "pasted",
            Text("Pasted column", "Columna pegada"),
            Text(
                "The heading of a column of pasted values. It needs a unit and a time step.",
                "El encabezado de una columna de valores pegados. Requiere unidad y paso de tiempo.",
            ),
            optional=True,
            width=16,
        ),
    ),
    example=[{"ground": "soft", "seed": seed} for seed in range(1, 8)],
    rows=25,
)
PASTED = Grid(
    "pasted_records",
    Text("Accelerations", "Aceleraciones"),
    Text(
        "Optional. One record a column: its name in the first row, and its accelerations below, without "
        "times. Then name it under “Pasted column” in the table of records.",
        "Opcional. Un registro por columna: su nombre en la primera fila y debajo sus aceleraciones, sin "
        "tiempos. Después anótelo bajo «Columna pegada» en la tabla de registros.",
    ),
    columns=7,
)
SHEETS = (
    Sheet(
        Text("Records", "Registros"), Text("Ground motions", "Movimientos del terreno"), "input", (RECORDS,)
    ),
    Sheet(
        Text("Pasted", "Pegados"),
        Text("Records pasted as values", "Registros pegados como valores"),
        "input",
        (PASTED,),
    ),
)
CHECKSUM = Text("Its checksum (SHA-256)", "Su suma de verificación (SHA-256)")
_USES = {"file": ("unit", "dt", "channel"), "ground": ("seed", "site_period"), "pasted": ("unit", "dt")}


def read_records(inputs: Inputs) -> tuple[Record, ...]:
    records = inputs.each_row(RECORDS.name, partial(read_row, inputs))
    if not records:
        raise InputError(
            Problem(
                Text("The table is empty. List the records.", "La tabla está vacía. Anote los registros."),
                RECORDS.name,
            )
        )
    return named_apart(records)


def describe_records(records: Sequence[Record]) -> Findings:
    """Each record's checksum: of its file, or else of its samples."""
    log = []
    for record in records:
        size = f"{len(record.acceleration)} × {record.dt:g} s, {record.pga:.4g} g"
        log += [
            (Text("Record", "Registro"), "; ".join(filter(None, (record.name, record.source, size)))),
            (CHECKSUM, record.checksum or record.digest),
        ]
    return Findings(log=log)


def read_row(inputs: Inputs, row: Mapping[str, Any], **shape: float | None) -> Record:
    """A row of the table of records. `shape` holds further parameters of a synthetic ground."""
    sources = [source for source in _USES if row[source] is not None]
    if len(sources) != 1:
        text = Text(
            "Give exactly one of a file, a synthetic ground and a pasted column, and empty the others.",
            "Dé solo uno: archivo, terreno sintético o columna pegada, y vacíe los demás.",
        )
        raise InputError(Problem(text, column=(sources or ["file"])[-1]))
    source = sources[0]
    unused = Text(
        "This does not apply to this row's record. Empty it.",
        "No aplica al registro de esta fila. Vacíe la celda.",
    )
    if strays := [
        name for name, value in row.items() if value is not None and name not in (source, *_USES[source])
    ]:
        raise InputError(*(Problem(unused, column=name) for name in strays))
    if source == "file":
        return read_record(resolve(row["file"], inputs.folder), row["unit"], row["dt"], row["channel"])
    if source == "pasted":
        return _pasted(inputs, row)
    if row["seed"] is None:
        raise InputError(
            Problem(Text("Type a seed, such as 1.", "Escriba una semilla, como 1."), column="seed")
        )
    record = synthetic_record(row["ground"], row["seed"], site_period=row["site_period"], **shape)
    return replace(record, name=f"{record.name}, {row['site_period']:g} s") if row["site_period"] else record


def _pasted(inputs: Inputs, row: Mapping[str, Any]) -> Record:
    grid, name = inputs[PASTED.name], row["pasted"]
    headings = [plain(f"{each:.15g}" if isinstance(each, float) else each or "") for each in grid.headings]
    if headings.count(plain(name)) != 1:
        text = Text(
            f"Exactly one column of pasted records must be headed “{name}”.",
            f"Una y solo una columna de registros pegados debe tener el encabezado “{name}”.",
        )
        raise InputError(Problem(text, column="pasted"))
    at = headings.index(plain(name))
    values = [cell["error"] if isinstance(cell, dict) else cell for cell in grid.columns[at]]
    try:
        return record_from_values(name, values, row["dt"], row["unit"])
    except InputError as error:
        located = (
            p if p.row is None else inputs.locate(Problem(p.text, PASTED.name, p.row, str(at)))
            for p in error.problems
        )
        raise InputError(*located) from None
