"""Every candidate with its figures and flags, and the files that could not be read."""

import os
from collections.abc import Sequence
from dataclasses import replace
from functools import cache
from itertools import islice
from typing import NamedTuple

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
from quakesheet_addin.layout.results import Results
from quakesheet_addin.parts.site import selection

words = Catalogue(__file__)


class _Candidate(NamedTuple):
    place: int
    """The record's index in the library, from 0."""
    study: RecordsStudy
    status: str
    file: str | None

    @property
    def description(self) -> Description:
        return self.study.library.entries[self.place].description


@cache
def _in_words(flags: tuple[Flag, ...]) -> Text | None:
    names = [FLAG_NAMES[flag] for flag in flags]
    return joined("; ", names) if names else None


_CANDIDATE = Results[_Candidate]()
_FILE = words.field("file", width=34)
TABLE = words.table(
    "record_listing",
    (
        _CANDIDATE.add(words.figure("number", "0", whole=True, width=7), lambda c: c.place + 1),
        _CANDIDATE.add(replace(shared.NAME, width=32), lambda c: c.study.library.entries[c.place].name),
        _CANDIDATE.add(
            words.choice("status", ("chosen", "candidate", "excluded"), width=11), lambda c: c.status
        ),
        _CANDIDATE.add(words.figure("dt", "General", units.SECOND, width=8), lambda c: c.description.dt),
        _CANDIDATE.add(shared.DURATION, lambda c: c.description.duration),
        _CANDIDATE.add(shared.PGA, lambda c: c.description.pga),
        _CANDIDATE.add(shared.PGV, lambda c: c.description.pgv),
        _CANDIDATE.add(
            words.figure("arias_intensity", shared.SMALL, Unit("m/s"), width=11),
            lambda c: c.description.arias_intensity,
        ),
        _CANDIDATE.add(
            words.figure("significant_duration", "0.0", units.SECOND, width=13),
            lambda c: c.description.significant_duration,
        ),
        _CANDIDATE.add(
            words.figure("dominant_period", "0.00", units.SECOND), lambda c: c.description.dominant_period
        ),
        _CANDIDATE.add(replace(selection.FACTOR, width=9), lambda c: c.study.listing.factors[c.place]),
        _CANDIDATE.add(replace(selection.MISFIT, width=10), lambda c: c.study.listing.misfits[c.place]),
        _CANDIDATE.add(words.field("flags", width=40), lambda c: _in_words(c.study.listing.flags[c.place])),
        _CANDIDATE.add(
            words.figure("copy_of", "0", whole=True, width=7),
            lambda c: (copy := c.study.library.copies.get(c.place)) and copy.original + 1,
        ),
        _CANDIDATE.add(_FILE, lambda c: c.file),
    ),
    marks=(("status", "chosen", "good"), ("status", "excluded", "muted")),
)
SKIPPED = words.table("skipped_files", (_FILE, words.field("cause", width=100)), lines=2)
_KEY = words.note("legend")
SHEET = words.sheet("listing_sheet", "result", (_KEY, TABLE))
SKIPPED_SHEET = words.sheet("skipped_sheet", "result", (SKIPPED,))


def listing_of(study: RecordsStudy, inputs: RecordsInputs, listed: Sequence[Row], most: int) -> Findings:
    library = study.library
    root = str(in_full(inputs.library.path)) + os.sep if inputs.library else ""
    status = dict.fromkeys(library.eligible, "candidate") | {
        each.index: "chosen" for each in study.selection.chosen
    }

    def file(index: int) -> str | None:
        origin = library.entries[index].origin
        return listed[index]["file"] if isinstance(origin, Record) else origin.file.removeprefix(root)

    rows = _CANDIDATE.rows(
        _Candidate(at, study, status.get(at, "excluded"), file(at)) for at in _places(study, most)
    )
    skipped = library.skipped[:most]
    causes = SKIPPED.from_columns(
        [path.removeprefix(root) for path, _ in skipped], [cause for _, cause in skipped]
    )
    warnings = []
    if len(rows) < len(library.entries):
        warnings.append(words.text("listing_is_cut", shown=len(rows), total=len(library.entries)))
    if len(skipped) < len(library.skipped):
        warnings.append(words.text("skipped_is_cut", shown=len(skipped), total=len(library.skipped)))
    return Findings(tables={TABLE.name: rows, SKIPPED.name: causes}, warnings=warnings)


def _places(study: RecordsStudy, most: int) -> list[int]:
    """The studied records, and as many of the best others as there is room for, in the library's order."""
    others = (index for index in np.argsort(study.listing.scores).tolist() if index not in study.studied)
    return sorted([*study.studied, *islice(others, max(most - len(study.studied), 0))])
