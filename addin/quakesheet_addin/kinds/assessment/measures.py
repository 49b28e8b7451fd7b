"""The choice of scaling measure, and one frame's results in each of the four."""

from dataclasses import replace
from typing import Any

import numpy as np

from quakesheet.motions.measures import MEASURE_NAMES, Measure
from quakesheet.studies import Assessment
from quakesheet.studies.frame_measures import FrameMeasure
from quakesheet.text import Text
from quakesheet_addin.layout import Axis, Chart, Charts, Choice, Findings, Form, Series
from quakesheet_addin.layout.blocks import Colour
from quakesheet_addin.layout.catalogue import Catalogue
from quakesheet_addin.layout.units import GRAVITY, PER_YEAR, YEARS
from quakesheet_addin.parts.analysis import curves, frame_charts
from quakesheet_addin.parts.analysis.scaling import EFFICIENCY, LABELS, TITLE
from quakesheet_addin.parts.settings import DRIFT, RATE

words = Catalogue(__file__)

# A comma would split an entry of the cell's list.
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
        Choice("intensity_measure", TITLE, words.text("intensity_measure.help"), options=LABELS),
        words.figure("measure_ratio", "0.000"),
        words.figure("measure_ratio_dispersion", "0.000", help=_OF_LOGARITHM),
    ),
)
COMPARED = words.table(
    "measures",
    (
        _MEASURE,
        words.figure("median_ratio", "0.000", help=_RATIO),
        words.figure("ratio_dispersion", "0.000", help=_RATIO),
        words.figure("intensity", "0.000", GRAVITY),
        words.figure("dispersion", "0.000", help=_OF_LOGARITHM),
        words.figure("failure_rate", RATE, PER_YEAR),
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


def _series(prefix: str) -> list[Series]:
    return [
        Series(f"{prefix}_{key}", label, "dashed" if key == "sa_modal" else "line", _COLOURS[key], 100)
        for key, label in LABELS.items()
    ]


SHEET = words.sheet(
    "measures_sheet",
    "result",
    (
        words.note("sa_at_first_period"),
        Charts(
            (
                words.chart(
                    "dispersion_of_drift_chart",
                    Axis(_RETURN_PERIOD, "#,##0", log=True, low=10),
                    Axis(words.text("dispersion_sigma_axis"), "0.00", low=0),
                    _series("dispersion"),
                ),
                replace(frame_charts.DEMAND_HAZARD, series=_series("drift_rates")),
            ),
            240,
        ),
        IN_USE,
        COMPARED,
        NEEDED,
    ),
    one_page=True,
    widths=(15, 15, 15, 15, 15, 15, 15, 19),
)


def in_any_measure(chart: Chart) -> Chart:
    """A chart is drawn before the measure is chosen, so its axis cannot name it."""
    title = words.text("in_any_measure.title")
    x, y = (
        replace(axis, title=title) if axis.title == frame_charts.INTENSITY else axis
        for axis in (chart.x, chart.y)
    )
    return replace(chart, x=x, y=y)


def measure_in_words(measure: Measure) -> Text:
    name = MEASURE_NAMES[measure]
    if measure == "sa":
        return words.text("intensity_is_name", name=name)
    return words.text("intensity_is_with_hazard_converted", name=name)


def measures_of(study: Assessment) -> Findings:
    result, compared = study.result, study.measures
    values: dict[str, Any] = {"intensity_measure": study.inputs.measure}
    needed = [row for found in compared.values() for row in _needed(found)]
    tables = {
        COMPARED.name: [_compared(found) for found in compared.values()],
        NEEDED.name: sorted(needed, key=lambda row: row["return_period"]),
    }
    if scaling := result.response.scaling:
        known = compared["sa"].efficiency.hazard
        values |= {
            "measure_ratio": scaling.median_ratio,
            "measure_ratio_dispersion": scaling.ratio_dispersion,
        }
        tables[SITE_HAZARD.name] = SITE_HAZARD.from_columns(known.intensities, known.rates)
    plots = {}
    for key, found in compared.items():
        plots[f"dispersion_{key}"] = [(found.efficiency.return_periods, found.efficiency.dispersions)]
        plots[f"drift_rates_{key}"] = [(found.demand_drifts, found.demand_rates)]
    return Findings(values, tables, plots)


def _compared(found: FrameMeasure) -> dict[str, Any]:
    scaling, intensity = found.efficiency.scaling, found.near_collapse.intensity
    return {
        "measure": scaling.measure,
        "median_ratio": scaling.median_ratio,
        "ratio_dispersion": scaling.ratio_dispersion,
        "intensity": intensity.median,
        "dispersion": intensity.dispersion,
        "failure_rate": found.failure_rate,
    }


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
