"""Trimming, baseline correction and filtering: the inputs, and each record before and after."""

from dataclasses import replace

import numpy as np

from quakesheet.motions import Processing, Record
from quakesheet.motions.description import arias_intensity, peak_velocity
from quakesheet.motions.kinematics import displacement
from quakesheet.motions.processing import kept_samples, lead_samples
from quakesheet.studies.records import RecordsStudy
from quakesheet.text import Text
from quakesheet.units import G
from quakesheet_addin.kinds.records import shared
from quakesheet_addin.kinds.records.saving import Saved
from quakesheet_addin.layout import Axis, Chart, Charts, Findings, Series, units
from quakesheet_addin.layout.catalogue import Catalogue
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
INPUT_SHEET = words.sheet(
    "processing_sheet", "input", (words.note("optional_steps_are_applied"), *STEPS.forms)
)
_PGD = words.figure("pgd", "0.0", units.CENTIMETRE, width=10)
TABLE = words.table(
    "processed_records",
    (
        shared.NAME,
        shared.DURATION,
        shared.PGA,
        shared.PGV,
        _PGD,
        replace(_PGD, name="pgd_before", label=words.text("pgd_before.label"), width=11),
        words.figure("arias_share", SHARE, width=12),
        shared.SAVED,
    ),
)


def _history(title: Text, name: str, axis: Axis) -> Chart:
    return Chart(
        title,
        replace(shared.TIME_AXIS, low=None),
        axis,
        (
            Series(f"{name}_as_read", words.text("as_read"), "thin", "grey", 1200),
            Series(f"{name}_processed", words.text("processed"), "thin", "blue", 1200),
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
                ),
                _history(
                    words.text("best_record_displacement"),
                    "displacement",
                    Axis(replace(_PGD, label=words.text("sheet.pgd.label"))),
                ),
            )
        ),
        TABLE,
    ),
)


def processed_of(study: RecordsStudy, steps: Processing, saved: Saved | None) -> Findings:
    best = study.selection.chosen[0]
    if not steps.changes:
        return _curves(best.record, "as_read", 0)
    originals = {index: study.library.entries[index].load() for index in study.studied}
    rows = [
        {
            "record": record.name,
            "duration": record.duration,
            "pga": record.pga,
            "pgv": peak_velocity(record),
            "pgd": _peak_displacement(record),
            "pgd_before": _peak_displacement(originals[index]),
            "arias_share": arias_intensity(record) / arias_intensity(originals[index]),
            "file": saved and saved.rows[index]["file"],
        }
        for index, record in study.studied.items()
    ]
    first = kept_samples(originals[best.index], steps)[0] - lead_samples(best.record, steps)
    curves = _curves(originals[best.index], "as_read", 0) | _curves(best.record, "processed", first)
    return Findings(tables={TABLE.name: rows}) | curves


def _peak_displacement(record: Record) -> float:
    return float(np.abs(displacement(record.acceleration, record.dt)).max())


def _curves(record: Record, state: str, first: int) -> Findings:
    times = (first + np.arange(len(record.acceleration))) * record.dt
    return Findings(
        curves={
            f"acceleration_{state}": [(times, record.acceleration / G)],
            f"displacement_{state}": [(times, displacement(record.acceleration, record.dt))],
        }
    )
