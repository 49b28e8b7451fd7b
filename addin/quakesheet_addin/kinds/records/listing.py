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
from quakesheet_addin.layout import Findings, Unit, units
from quakesheet_addin.layout.catalogue import Catalogue, joined
from quakesheet_addin.parts.site import selection

words = Catalogue(__file__)

_FILE = words.field("file", width=34)
TABLE = words.table(
    "record_listing",
    (
        words.figure("number", "0", whole=True, width=7),
        replace(shared.NAME, width=32),
        words.choice("status", ("chosen", "candidate", "excluded"), width=11),
        words.figure("dt", "General", units.SECOND, width=8),
        shared.DURATION,
        shared.PGA,
        shared.PGV,
        words.figure("arias_intensity", shared.SMALL, Unit("m/s"), width=11),
        words.figure("significant_duration", "0.0", units.SECOND, width=13),
        words.figure("dominant_period", "0.00", units.SECOND),
        replace(selection.FACTOR, width=9),
        replace(selection.MISFIT, width=10),
        words.field("flags", width=40),
        words.figure("copy_of", "0", whole=True, width=7),
        _FILE,
    ),
    marks=(("status", "chosen", "good"), ("status", "excluded", "muted")),
)
SKIPPED = words.table("skipped_files", (_FILE, words.field("cause", width=100)), lines=2)
_KEY = words.note("key")
SHEETS = (
    words.sheet("listing_sheet", "result", (_KEY, TABLE)),
    words.sheet("skipped_sheet", "result", (SKIPPED,)),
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
    return joined("; ", names) if names else None
