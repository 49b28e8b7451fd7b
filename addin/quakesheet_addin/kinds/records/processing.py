"""Trimming, baseline correction and filtering: the inputs, and each record before and after."""

from collections.abc import Callable
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from quakesheet.motions import Processing, Record
from quakesheet.motions.description import arias_intensity, peak_velocity
from quakesheet.motions.kinematics import displacement
from quakesheet.motions.processing import kept_samples, lead_samples
from quakesheet.text import Text
from quakesheet.units import Array, G
from quakesheet_addin.kinds.records import shared
from quakesheet_addin.kinds.records.run import Run
from quakesheet_addin.layout import Axis, Chart, Charts, Series, units
from quakesheet_addin.layout.catalogue import Catalogue
from quakesheet_addin.layout.results import Curves, Results
from quakesheet_addin.layout.units import HERTZ
from quakesheet_addin.parts.settings import SHARE, Settings

words = Catalogue(__file__)

STEPS = Settings(
    Processing(),
    words.form(
        "trimming",
        (
            words.number("trim_start", 0, 2000, units.SECOND, optional=True),
            words.number("trim_end", 0.5, 2000, units.SECOND, optional=True),
            words.number("arias_kept", 0.5, 1, units.RATIO, optional=True),
        ),
    ),
    words.form(
        "baseline_and_filter",
        (
            words.choice("baseline", ("none", "constant", "linear", "quadratic", "cubic")),
            words.number("high_pass", 0.005, 2, HERTZ, optional=True),
            words.number("low_pass", 1, 200, HERTZ, optional=True),
            words.number("filter_order", 1, 8, whole=True),
        ),
    ),
)
INPUT_SHEET = words.sheet("processing_sheet", "input", (words.note("sheet_note"), *STEPS.forms))


class _Processed(NamedTuple):
    record: Record
    original: Record
    file: str | None


RESULTS, _RECORD = Results[Run](), Results[_Processed]()
_PGD = words.figure("pgd", "0.0", units.CENTIMETRE, width=10)
TABLE = words.table(
    "processed_records",
    (
        _RECORD.add(shared.NAME, lambda p: p.record.name),
        _RECORD.add(shared.DURATION, lambda p: p.record.duration),
        _RECORD.add(shared.PGA, lambda p: p.record.pga),
        _RECORD.add(shared.PGV, lambda p: peak_velocity(p.record)),
        _RECORD.add(_PGD, lambda p: _peak_displacement(p.record)),
        _RECORD.add(
            replace(_PGD, name="pgd_before", label=words.text("pgd_before.label"), width=11),
            lambda p: _peak_displacement(p.original),
        ),
        _RECORD.add(
            words.figure("arias_share", SHARE, width=12),
            lambda p: arias_intensity(p.record) / arias_intensity(p.original),
        ),
        _RECORD.add(shared.SAVED, lambda p: p.file),
    ),
)
RESULTS.table(TABLE, lambda r: _RECORD.rows(_processed(r)))


def _history(title: Text, name: str, axis: Axis, y: Callable[[Record], Array]) -> Chart:
    """A history of the best record, as read and as processed, on the time axis of the record as read."""

    def curve(record: Record, first: int = 0) -> Curves:
        return [((first + np.arange(len(record.acceleration))) * record.dt, y(record))]

    def processed(run: Run) -> Curves:
        best, steps = run.study.selection.chosen[0].record, run.inputs.processing
        if not steps.changes:
            return []
        return curve(best, kept_samples(_best_as_read(run), steps)[0] - lead_samples(best, steps))

    return Chart(
        title,
        replace(shared.TIME_AXIS, low=None),
        axis,
        (
            RESULTS.series(
                Series(f"{name}_as_read", words.text("as_read"), "thin", "grey", 1200),
                lambda r: curve(_best_as_read(r)),
            ),
            RESULTS.series(
                Series(f"{name}_processed", words.text("processed"), "thin", "blue", 1200), processed
            ),
        ),
    )


SHEET = words.sheet(
    "processed_sheet",
    "result",
    (
        Charts(
            (
                _history(
                    words.text("best_record_acceleration"),
                    "acceleration",
                    Axis(words.text("acceleration_g_axis")),
                    lambda record: record.acceleration / G,
                ),
                _history(
                    words.text("best_record_displacement"),
                    "displacement",
                    Axis(replace(_PGD, label=words.text("sheet.pgd.label"))),
                    lambda record: displacement(record.acceleration, record.dt),
                ),
            )
        ),
        TABLE,
    ),
)


def _processed(run: Run) -> list[_Processed]:
    if not run.inputs.processing.changes:
        return []
    return [
        _Processed(
            record,
            run.study.library.entries[at].load(),
            run.saved.rows[at]["file"] if run.places.output else None,
        )
        for at, record in run.study.studied.items()
    ]


def _best_as_read(run: Run) -> Record:
    best = run.study.selection.chosen[0]
    return run.study.library.entries[best.index].load() if run.inputs.processing.changes else best.record


def _peak_displacement(record: Record) -> float:
    return float(np.abs(displacement(record.acceleration, record.dt)).max())
