"""The choice of the intensity measure that scales the records, and the results under each measure."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

import numpy as np

from quakesheet.motions.measures import MEASURE_NAMES, Measure
from quakesheet.studies import Assessment
from quakesheet.studies.frame_measures import FrameMeasure
from quakesheet.text import Text
from quakesheet_addin.layout import Axis, Charts, Choice, Form, Series
from quakesheet_addin.layout.blocks import Colour
from quakesheet_addin.layout.catalogue import Catalogue
from quakesheet_addin.layout.results import Curves, Results
from quakesheet_addin.layout.units import GRAVITY, PER_YEAR, YEARS
from quakesheet_addin.parts.analysis import curves, frame_charts
from quakesheet_addin.parts.analysis.scaling import EFFICIENCY, LABELS, TITLE
from quakesheet_addin.parts.settings import DRIFT, RATE

words = Catalogue(__file__)

RESULTS = Results[Assessment]()
_COMPARED = Results[FrameMeasure]()

_COLOURS: dict[Measure, Colour] = {
    "sa": "blue",
    "sa_damped": "orange",
    "yield_strength": "green",
    "sa_modal": "red",
}
_MEASURE = words.choice("measure", LABELS)
_RATIO = words.text("ratio")
_OF_LOGARITHM = words.text("of_logarithm")

CHOICE = Choice("scaling_measure", TITLE, words.text("scaling_measure.help"), options=LABELS, default="sa")
OPTIONS = Form(TITLE, (CHOICE, *EFFICIENCY.forms[0].fields))

IN_USE = words.form(
    "measure_in_use",
    (
        RESULTS.add(
            Choice("intensity_measure", TITLE, words.text("intensity_measure.help"), options=LABELS),
            lambda s: s.inputs.measure,
        ),
        RESULTS.add(
            words.figure("measure_ratio", "0.000"),
            lambda s: (scaling := s.result.as_published.response.scaling) and scaling.median_ratio,
        ),
        RESULTS.add(
            words.figure("measure_ratio_dispersion", "0.000", help=_OF_LOGARITHM),
            lambda s: (scaling := s.result.as_published.response.scaling) and scaling.ratio_dispersion,
        ),
    ),
)
COMPARED = words.table(
    "measures",
    (
        _COMPARED.add(_MEASURE, lambda m: m.efficiency.scaling.measure),
        _COMPARED.add(
            words.figure("median_ratio", "0.000", help=_RATIO), lambda m: m.efficiency.scaling.median_ratio
        ),
        _COMPARED.add(
            words.figure("ratio_dispersion", "0.000", help=_RATIO),
            lambda m: m.efficiency.scaling.ratio_dispersion,
        ),
        _COMPARED.add(
            words.figure("intensity", "0.000", GRAVITY), lambda m: m.near_collapse.intensity.median
        ),
        _COMPARED.add(
            words.figure("dispersion", "0.000", help=_OF_LOGARITHM),
            lambda m: m.near_collapse.intensity.dispersion,
        ),
        _COMPARED.add(words.figure("failure_rate", RATE, PER_YEAR), lambda m: m.failure_rate),
    ),
    rows=len(LABELS),
    grows=False,
)
_RETURN_PERIOD = words.figure("return_period", "#,##0", YEARS)
NEEDED = words.table(
    "records_needed",
    (
        _RETURN_PERIOD,
        _MEASURE,
        replace(curves.INTENSITY, help=words.text("records_needed.intensity.help"), format="0.000"),
        words.figure("median", DRIFT),
        words.figure("records_needed.dispersion", "0.000", help=_OF_LOGARITHM),
        words.figure("collapse", "0%"),
        words.figure("records", "0"),
    ),
)
SITE_HAZARD = words.table(
    "site_hazard_curve",
    (replace(curves.INTENSITY, help=words.text("site_hazard_curve.intensity.help")), curves.EXCEEDANCE),
)


def _needed(found: FrameMeasure) -> list[dict[str, Any]]:
    each = found.efficiency
    return NEEDED.from_columns(
        each.return_periods,
        [each.measure] * len(each.return_periods),
        each.intensities,
        each.medians,
        each.dispersions,
        found.collapse_chances,
        np.maximum(np.ceil(each.records_needed - 1e-9), 1),
    )


def _all_needed(study: Assessment) -> list[dict[str, Any]]:
    rows = [row for found in study.measures.values() for row in _needed(found)]
    return sorted(rows, key=lambda row: row[_RETURN_PERIOD.name])


def _site_hazard(study: Assessment) -> list[dict[str, Any]]:
    """The hazard curve as given, in Sa; empty unless it was converted to another measure."""
    hazard = study.measures["sa"].efficiency.hazard
    return (
        SITE_HAZARD.from_columns(hazard.intensities, hazard.rates)
        if study.result.as_published.response.scaling
        else []
    )


RESULTS.table(SITE_HAZARD, _site_hazard)


def _series(prefix: str, curves: Callable[[FrameMeasure], Curves]) -> list[Series]:
    def one(key: Measure) -> Series:
        series = Series(
            f"{prefix}_{key}", LABELS[key], "dashed" if key == "sa_modal" else "line", _COLOURS[key], 100
        )
        return RESULTS.series(series, lambda s: curves(s.measures[key]) if key in s.measures else [])

    return [one(key) for key in LABELS]


SHEET = words.sheet(
    "measures_sheet",
    "result",
    (
        words.note("measures_note"),
        Charts(
            (
                words.chart(
                    "dispersion_of_drift_chart",
                    Axis(_RETURN_PERIOD, "#,##0", log=True, low=10),
                    Axis(words.text("dispersion_sigma_axis"), "0.00", low=0),
                    _series(
                        "dispersion", lambda m: [(m.efficiency.return_periods, m.efficiency.dispersions)]
                    ),
                ),
                replace(
                    frame_charts.DEMAND_HAZARD,
                    series=_series("drift_rates", lambda m: [(m.demand_drifts, m.demand_rates)]),
                ),
            ),
            240,
        ),
        IN_USE,
        RESULTS.table(COMPARED, lambda s: _COMPARED.rows(s.measures.values())),
        RESULTS.table(NEEDED, _all_needed),
    ),
    one_page=True,
    widths=(15, 15, 15, 15, 15, 15, 15, 19),
)


def measure_in_words(study: Assessment) -> Text:
    if study.result.published and study.result.collapse:
        start, end = study.result.collapse.measure.band
        return words.text("measure_averaged", start=start, end=end)
    name = MEASURE_NAMES[study.inputs.measure]
    if study.inputs.measure == "sa":
        return words.text("measure_as_given", name=name)
    return words.text("measure_converted", name=name)
