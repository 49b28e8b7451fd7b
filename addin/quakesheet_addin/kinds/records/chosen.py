"""The chosen records: their list, their scaling, and how well they follow the target."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from quakesheet.motions import response_spectrum
from quakesheet.motions.selection import COMPARED_PERIODS
from quakesheet.studies.records import RecordsInputs, RecordsStudy
from quakesheet.text import Text
from quakesheet.units import Array
from quakesheet_addin.kinds.records import shared
from quakesheet_addin.kinds.records.saving import Places, Row, Saved
from quakesheet_addin.layout import Findings, units
from quakesheet_addin.layout.catalogue import Catalogue
from quakesheet_addin.layout.results import shown_in
from quakesheet_addin.parts.site import records
from quakesheet_addin.parts.site.selection import FACTOR, MISFIT

words = Catalogue(__file__)

LIST = words.table(
    "chosen_records",
    [replace(column, width=70) if column.name == "file" else column for column in records.RECORDS.columns],
)
SCALING = words.table(
    "chosen_scaling",
    (
        words.figure("rank", "0", whole=True, width=8),
        replace(shared.NAME, width=36),
        replace(shared.SA, label=words.text("sa.label")),
        FACTOR,
        MISFIT,
        words.figure("score", "0.0000"),
        words.field("full_path", width=70),
    ),
)
SPECTRA = words.table(
    "selection_spectra",
    (
        shared.PERIOD,
        *(
            replace(shared.SA, name=name, label=Text(en, es), width=16)
            for name, en, es in (
                ("target", "Target", "Objetivo"),
                ("mean", "Mean", "Media"),
                ("lowest", "Lowest", "Mínimo"),
                ("highest", "Highest", "Máximo"),
                ("best", "Best record", "Mejor registro"),
            )
        ),
    ),
    rows=COMPARED_PERIODS,
    grows=False,
)
SHEETS = (
    words.sheet("chosen_sheet", "result", (LIST,)),
    words.sheet("scaling_sheet", "result", (SCALING,)),
    words.sheet("fit_sheet", "result", (SPECTRA,), one_page=True),
)
TARGET = words.series("target_drawn", "line", "red", 125)
CHART = words.chart(
    "chosen_records_scaled_chart",
    shared.PERIOD_AXIS,
    shared.SA_AXIS,
    (
        words.series("chosen_drawn", "thin", "grey", 3000),
        words.series("mean_drawn", "line", "blue", 125),
        TARGET,
        words.series("range_drawn", "dashed", "black", 6),
    ),
)
FIGURES = (
    words.figure("records_read", "#,##0", whole=True),
    words.figure("files_skipped", "#,##0", whole=True),
    words.figure("records_chosen", "0", whole=True),
    words.figure("target_intensity", "0.000", units.GRAVITY),
    replace(FACTOR, name="least_factor", label=words.text("least_factor.label")),
    replace(FACTOR, name="greatest_factor", label=words.text("greatest_factor.label")),
    replace(MISFIT, name="mean_misfit", label=words.text("mean_misfit.label")),
    words.figure("spectral_dispersion", "0.000"),
)


def drawn_periods(inputs: RecordsInputs) -> Array:
    """Well past those compared, where the target reaches."""
    known = inputs.target.periods
    longest = min(max(5, 1.3 * inputs.rules.longest * inputs.period), known[-1])
    return np.union1d(known[0] + (longest - known[0]) * shared.DRAWN_PERIODS, inputs.period)


def chosen_of(
    study: RecordsStudy, inputs: RecordsInputs, saved: Saved, places: Places, target: Text
) -> Findings:
    selection, chosen = study.selection, study.selection.chosen
    intensity = float(inputs.target.at(inputs.period))
    factors, scaled = [each.factor for each in chosen], np.array([each.spectrum for each in chosen])
    values = {
        "verdict": _verdict(study, inputs, target),
        "records_chosen": len(chosen),
        "target_intensity": intensity,
        "least_factor": min(factors),
        "greatest_factor": max(factors),
        "mean_misfit": selection.misfit,
        "spectral_dispersion": np.log(scaled).std(axis=0, ddof=1).mean() if len(chosen) > 1 else None,
    }
    tables: dict[str, Sequence[Row]] = {
        LIST.name: shown_in(LIST, [saved.rows[each.index] for each in chosen]),
        SCALING.name: [
            {
                "rank": rank,
                "record": c.record.name,
                "sa": intensity / c.factor,
                "scale_factor": c.factor,
                "misfit": c.misfit,
                "score": c.score,
                "full_path": places.full_path(saved.rows[c.index]),
            }
            for rank, c in enumerate(chosen, 1)
        ],
        SPECTRA.name: SPECTRA.from_columns(
            selection.periods,
            selection.target,
            selection.mean,
            scaled.min(axis=0),
            scaled.max(axis=0),
            scaled[0],
        ),
    }
    periods = drawn_periods(inputs)
    drawn = np.array([each.factor * response_spectrum(each.record, periods) for each in chosen])
    wanted = inputs.target.at(periods)
    top = max(drawn.max(), wanted.max())
    curves = {
        "chosen_drawn": [(periods, spectrum) for spectrum in drawn],
        "mean_drawn": [(periods, np.exp(np.log(drawn).mean(axis=0)))],
        TARGET.name: [(periods, wanted)],
        "range_drawn": [(np.full(2, end), np.array([0, top])) for end in selection.periods[[0, -1]]],
    }
    return Findings(values, tables, curves)


def _verdict(study: RecordsStudy, inputs: RecordsInputs, target: Text) -> Text:
    selection = study.selection
    count, read, ratios = len(selection.chosen), len(study.library.entries), selection.mean / selection.target
    low, high = (f"{pick(each.factor for each in selection.chosen):.3g}" for pick in (min, max))
    first, last = selection.periods[[0, -1]]
    return words.text(
        "records_chosen_of_against_scaled",
        count=count,
        read=read,
        target=target,
        period=inputs.period,
        low=low,
        high=high,
        min_ratios=ratios.min(),
        max_ratios=ratios.max(),
        first=first,
        last=last,
    )
