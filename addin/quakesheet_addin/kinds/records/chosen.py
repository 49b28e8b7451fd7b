"""The chosen records: their list, their scaling, and how well they follow the target."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from quakesheet.motions.selection import COMPARED_PERIODS, Chosen, Selection
from quakesheet.studies.records import RecordsInputs, RecordsStudy
from quakesheet.text import Text
from quakesheet.units import Array
from quakesheet_addin.kinds.records import shared
from quakesheet_addin.kinds.records.run import Run
from quakesheet_addin.layout import VERDICT, units
from quakesheet_addin.layout.catalogue import Catalogue
from quakesheet_addin.layout.results import Curves, Results, shown_in
from quakesheet_addin.parts.site import records
from quakesheet_addin.parts.site.selection import FACTOR, MISFIT

words = Catalogue(__file__)


class _Ranked(NamedTuple):
    rank: int
    chosen: Chosen
    run: Run


RESULTS, _RANKED = Results[Run](), Results[_Ranked]()
RESULTS.add(VERDICT.field, lambda r: _verdict(r.study, r.inputs, r.target_in_words))
LIST = words.table(
    "chosen_records",
    [replace(column, width=70) if column.name == "file" else column for column in records.RECORDS.columns],
)
SCALING = words.table(
    "chosen_scaling",
    (
        _RANKED.add(words.figure("rank", "0", whole=True, width=8), lambda r: r.rank),
        _RANKED.add(replace(shared.NAME, width=36), lambda r: r.chosen.record.name),
        _RANKED.add(
            replace(shared.SA, label=words.text("sa.label")),
            lambda r: r.run.target_intensity / r.chosen.factor,
        ),
        _RANKED.add(FACTOR, lambda r: r.chosen.factor),
        _RANKED.add(MISFIT, lambda r: r.chosen.misfit),
        _RANKED.add(words.figure("score", "0.0000"), lambda r: r.chosen.score),
        _RANKED.add(
            words.field("full_path", width=70),
            lambda r: r.run.places.full_path(r.run.saved.rows[r.chosen.index]),
        ),
    ),
)
SPECTRA = words.table(
    "selection_spectra",
    (
        shared.PERIOD,
        *(
            replace(shared.SA, name=name, label=label, width=16)
            for name, label in words.options(
                "spectra_columns", "target", "mean", "lowest", "highest", "best"
            ).items()
        ),
    ),
    rows=COMPARED_PERIODS,
    grows=False,
)
RESULTS.table(LIST, lambda r: shown_in(LIST, [r.saved.rows[c.index] for c in r.study.selection.chosen]))
RESULTS.table(
    SCALING, lambda r: _RANKED.rows(_Ranked(rank, c, r) for rank, c in enumerate(r.study.selection.chosen, 1))
)
RESULTS.columns(SPECTRA, lambda r: _compared_spectra(r.study.selection))
SHEETS = (
    words.sheet("chosen_sheet", "result", (LIST,)),
    words.sheet("scaling_sheet", "result", (SCALING,)),
    words.sheet("fit_sheet", "result", (SPECTRA,), one_page=True),
)
TARGET = RESULTS.series(
    words.series("target_drawn", "line", "red", 125), lambda r: [(r.drawn_periods, r.drawn_target)]
)
CHART = words.chart(
    "chosen_records_scaled_chart",
    shared.PERIOD_AXIS,
    shared.SA_AXIS,
    (
        RESULTS.series(
            words.series("chosen_drawn", "thin", "grey", 3000),
            lambda r: [(r.drawn_periods, each) for each in r.drawn_spectra],
        ),
        RESULTS.series(
            words.series("mean_drawn", "line", "blue", 125),
            lambda r: [(r.drawn_periods, np.exp(np.log(r.drawn_spectra).mean(axis=0)))],
        ),
        TARGET,
        RESULTS.series(words.series("range_drawn", "dashed", "black", 6), lambda r: _compared_range(r)),
    ),
)
FIGURES = (
    RESULTS.add(words.figure("records_read", "#,##0", whole=True), lambda r: len(r.study.library.entries)),
    RESULTS.add(words.figure("files_skipped", "#,##0", whole=True), lambda r: len(r.study.library.skipped)),
    RESULTS.add(words.figure("records_chosen", "0", whole=True), lambda r: len(r.study.selection.chosen)),
    RESULTS.add(words.figure("target_intensity", "0.000", units.GRAVITY), lambda r: r.target_intensity),
    RESULTS.add(
        replace(FACTOR, name="least_factor", label=words.text("least_factor.label")),
        lambda r: min(c.factor for c in r.study.selection.chosen),
    ),
    RESULTS.add(
        replace(FACTOR, name="greatest_factor", label=words.text("greatest_factor.label")),
        lambda r: max(c.factor for c in r.study.selection.chosen),
    ),
    RESULTS.add(
        replace(MISFIT, name="mean_misfit", label=words.text("mean_misfit.label")),
        lambda r: r.study.selection.misfit,
    ),
    RESULTS.add(
        words.figure("spectral_dispersion", "0.000"), lambda r: _dispersion(r.study.selection.chosen)
    ),
)


def _compared_spectra(selection: Selection) -> tuple[Array, ...]:
    scaled = np.array([each.spectrum for each in selection.chosen])
    return (
        selection.periods,
        selection.target,
        selection.mean,
        scaled.min(axis=0),
        scaled.max(axis=0),
        scaled[0],
    )


def _compared_range(run: Run) -> Curves:
    """Vertical lines at the shortest and longest periods compared."""
    top = max(run.drawn_spectra.max(), run.drawn_target.max())
    return [((end, end), (0, top)) for end in run.study.selection.periods[[0, -1]]]


def _dispersion(chosen: Sequence[Chosen]) -> float | None:
    """The standard deviation of ln Sa among the scaled records, averaged over the periods."""
    return np.log([each.spectrum for each in chosen]).std(axis=0, ddof=1).mean() if len(chosen) > 1 else None


def _verdict(study: RecordsStudy, inputs: RecordsInputs, target: Text) -> Text:
    selection = study.selection
    count, read, ratios = len(selection.chosen), len(study.library.entries), selection.mean / selection.target
    low, high = (f"{pick(each.factor for each in selection.chosen):.3g}" for pick in (min, max))
    first, last = selection.periods[[0, -1]]
    return words.text(
        "verdict",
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
