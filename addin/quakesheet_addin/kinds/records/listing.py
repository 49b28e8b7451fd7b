"""Every candidate with its figures and flags, and the files that could not be read."""

import os
from collections.abc import Sequence
from dataclasses import replace
from functools import cache
from itertools import islice
from typing import Any

import numpy as np

from quakesheet.motions import Description, Record
from quakesheet.studies.library.folder import in_full
from quakesheet.studies.records import RecordsInputs, RecordsStudy
from quakesheet.studies.records.listing import FLAG_NAMES, Flag
from quakesheet.text import Text
from quakesheet_addin.kinds.records import shared
from quakesheet_addin.kinds.records.saving import Row
from quakesheet_addin.layout import Choice, Field, Findings, Note, Sheet, Table, Unit, units
from quakesheet_addin.parts.settings import figure
from quakesheet_addin.parts.site import selection

_FILE = Field(
    "file",
    Text("File", "Archivo"),
    Text("From the folder of records, if it lies there.", "Desde la carpeta de registros, si está en ella."),
    width=34,
)
TABLE = Table(
    "record_listing",
    Text("The candidates", "Los candidatos"),
    Text("As read, before any processing.", "Tal como se leyeron, sin procesar."),
    (
        figure("number", ("No.", "Núm."), ("Of the candidate.", "Del candidato."), "0", whole=True, width=7),
        replace(shared.NAME, width=32),
        Choice(
            "status",
            Text("Status", "Estado"),
            Text("In the selection.", "En la selección."),
            options={
                "chosen": Text("chosen", "elegido"),
                "candidate": Text("candidate", "candidato"),
                "excluded": Text("excluded", "excluido"),
            },
            width=11,
        ),
        figure(
            "dt",
            ("Time step", "Paso"),
            ("Between samples.", "Entre muestras."),
            "General",
            units.SECOND,
            width=8,
        ),
        shared.DURATION,
        shared.PGA,
        shared.PGV,
        figure(
            "arias_intensity",
            ("Arias intensity", "Intensidad de Arias"),
            ("π/2g ∫ a² dt.", "π/2g ∫ a² dt."),
            shared.SMALL,
            Unit("m/s"),
            width=11,
        ),
        figure(
            "significant_duration",
            ("Significant duration", "Duración significativa"),
            ("From 5 % to 95 % of the Arias intensity.", "Del 5 % al 95 % de la intensidad de Arias."),
            "0.0",
            units.SECOND,
            width=13,
        ),
        figure(
            "dominant_period",
            ("Dominant period", "Periodo dominante"),
            ("Of the highest Sa at 5 % damping.", "Del mayor Sa con 5 % de amortiguamiento."),
            "0.00",
            units.SECOND,
        ),
        replace(selection.FACTOR, width=9),
        replace(selection.MISFIT, width=10),
        Field(
            "flags", Text("Flags", "Avisos"), Text("What to look into.", "Lo que conviene revisar."), width=40
        ),
        figure(
            "copy_of",
            ("Copy of", "Copia de"),
            (
                "The number of the first record with the same motion.",
                "El número del primer registro con el mismo movimiento.",
            ),
            "0",
            whole=True,
            width=7,
        ),
        _FILE,
    ),
    marks=(("status", "chosen", "good"), ("status", "excluded", "muted")),
)
SKIPPED = Table(
    "skipped_files",
    Text("Files that could not be read", "Archivos que no se pudieron leer"),
    Text(
        "Of the folder. A unit or a time step that is missing can be given on the sheet Selection.",
        "De la carpeta. Si falta la unidad o el paso de tiempo, puede darlos en la hoja Selección.",
    ),
    (_FILE, Field("cause", Text("Cause", "Causa"), Text("With its cure.", "Con su remedio."), width=100)),
    lines=2,
)
_KEY = Note(
    Text(
        "The chosen are green, and those that cannot be chosen grey. For records not chosen, the scale factor "
        "and the misfit come from a stored spectrum and may be up to 10 % off.",
        "Los elegidos van en verde, y los que no pueden elegirse, en gris. En los no elegidos, el factor de "
        "escala y el desajuste salen de un espectro guardado y pueden diferir hasta 10 %.",
    )
)
SHEETS = (
    Sheet(
        Text("Listing", "Listado"),
        Text("Listing of the records", "Listado de los registros"),
        "result",
        (_KEY, TABLE),
    ),
    Sheet(Text("Skipped", "Omitidos"), Text("Files skipped", "Archivos omitidos"), "result", (SKIPPED,)),
)


def figures(description: Description) -> dict[str, Any]:
    names = ("dt", "duration", "pga", "pgv", "arias_intensity", "significant_duration", "dominant_period")
    return {name: getattr(description, name) for name in names}


def listing_of(study: RecordsStudy, inputs: RecordsInputs, listed: Sequence[Row], most: int) -> Findings:
    library, listing = study.library, study.listing
    root = str(in_full(inputs.library.path)) + os.sep if inputs.library else ""
    status = dict.fromkeys(library.eligible, "candidate") | {
        each.index: "chosen" for each in study.selection.chosen
    }
    places = _places(study, most)
    rows = [
        {
            "number": index + 1,
            "record": entry.name,
            "status": status.get(index, "excluded"),
            **figures(entry.description),
            "scale_factor": listing.factors[index],
            "misfit": listing.misfits[index],
            "flags": _in_words(listing.flags[index]),
            "copy_of": library.copies[index].original + 1 if index in library.copies else None,
            "file": listed[index]["file"]
            if isinstance(entry.origin, Record)
            else entry.origin.file.removeprefix(root),
        }
        for index, entry in ((index, library.entries[index]) for index in places)
    ]
    skipped = [{"file": path.removeprefix(root), "cause": cause} for path, cause in library.skipped[:most]]
    values = {"records_read": len(library.entries), "files_skipped": len(library.skipped)}
    cuts = (
        (len(rows), len(library.entries), "Listing shows the best", "Listado muestra los mejores"),
        (len(skipped), len(library.skipped), "Skipped shows the first", "Omitidos muestra los primeros"),
    )
    warnings = [
        Text(
            f"The sheet {en} {shown:,} of {total:,}. To see more, raise the most rows on the sheet Selection.",
            f"La hoja {es} {shown:,} de {total:,}. Para ver más, aumente el máximo de filas en la hoja Selección.",
        )
        for shown, total, en, es in cuts
        if shown < total
    ]
    return Findings(values, {TABLE.name: rows, SKIPPED.name: skipped}, warnings=warnings)


def _places(study: RecordsStudy, most: int) -> list[int]:
    """The studied records, and as many of the best others as there is room for, in the library's order."""
    others = (index for index in np.argsort(study.listing.scores).tolist() if index not in study.studied)
    return sorted([*study.studied, *islice(others, max(most - len(study.studied), 0))])


@cache
def _in_words(flags: tuple[Flag, ...]) -> Text | None:
    names = [FLAG_NAMES[flag] for flag in flags]
    return Text("; ".join(name.en for name in names), "; ".join(name.es for name in names)) if names else None
