"""The frames' probabilities of failure: key figures, the table of all cases, and charts."""

from collections.abc import Sequence
from dataclasses import astuple, replace
from typing import Any

import numpy as np

from quakesheet.reliability import reliability_index
from quakesheet.studies.oscillator.estimates import ENOUGH_HISTORIES, Exposure, FailureEstimate
from quakesheet.studies.oscillator.frames import FrameFailures
from quakesheet.studies.resampling import Interval
from quakesheet.text import Text
from quakesheet_addin.kinds.oscillator import exposure_inputs, frame_inputs
from quakesheet_addin.layout import Axis, Chart, Charts, Findings, Number, Series
from quakesheet_addin.layout.catalogue import Catalogue
from quakesheet_addin.layout.fields import figure
from quakesheet_addin.layout.units import SECOND

words = Catalogue(__file__)

_LOWEST_SHOWN = 1e-10
_CHANCE = "0.0E+00"
_DIRECT, _FIT = words.text("direct_estimate"), words.text("extreme_value_fit")


def _chance(name: str, label: Text, help: Text) -> Number:
    return figure(name, label, help, _CHANCE, width=10)


def _ends(name: str, text: Text) -> tuple[Number, Number]:
    help = words.text("ends.help")
    return _chance(f"{name}_low", words.text("text_from", text=text), help), _chance(
        f"{name}_high", words.text("text_to", text=text), help
    )


FRAME = replace(frame_inputs.NAME, name="frame", width=12)
PERIOD = words.figure("period", "0.00", SECOND, width=9)
YEARS = replace(exposure_inputs.EXPOSURES.columns[0], width=11)
VARIATION = replace(exposure_inputs.VARIATIONS.columns[0], width=11)
BASIS = words.choice(
    "basis",
    ("direct", "extrapolation"),
    width=14,
    help=words.text("basis.help", enough_histories=ENOUGH_HISTORIES),
)
DIRECT = _chance("direct", _DIRECT, words.text("from_histories_alone"))
FITTED = _chance("fitted", _FIT, words.text("with_law_fitted_to_greatest_demands"))
HISTORIES = words.figure("failures", "#,##0", width=13)
KEY = words.form(
    "uncertain_frames",
    (
        words.field("critical_frame"),
        _chance(*words.entry("failure_probability")),
        replace(BASIS, name="failure_basis"),
        replace(DIRECT, name="direct_probability"),
        replace(FITTED, name="fitted_probability"),
        words.figure("reliability_index", "0.00"),
    ),
    ("failure_probability", "direct_probability", "fitted_probability"),
)
CASES = words.table(
    "frame_failures",
    (
        words.figure("case", "0", whole=True, width=7),
        FRAME,
        PERIOD,
        YEARS,
        VARIATION,
        replace(_chance(*words.entry("probability")), width=13),
        BASIS,
        replace(DIRECT, width=11),
        *_ends("direct", words.text("direct")),
        _chance(*words.entry("sampling_error")),
        HISTORIES,
        FITTED,
        *_ends("fitted", words.text("fitted")),
        words.figure("beyond", "0%", width=11),
    ),
    marks=(("basis", "extrapolation", "muted"),),
)
_FAILURE = Axis(words.text("probability_of_failure_axis"), "0E+00", log=True)
_ONLY = words.text("only")


def _chart(name: str, title: Text, x: Axis) -> Chart:
    return Chart(
        title,
        x,
        _FAILURE,
        (
            Series(f"{name}_fitted", _FIT, "dashed", "orange", 200),
            Series(f"{name}_interval", words.text("90_percent_interval"), "thin", "blue", 600),
            Series(f"{name}_direct", _DIRECT, "dots", "blue", 200),
            Series(f"{name}_extrapolated", _ONLY, "squares", "grey", 200),
        ),
    )


PERIOD_CHART = _chart(*words.labelled("by_period"), Axis(PERIOD, low=0))
_YEARS_CHART = _chart(*words.labelled("by_years"), Axis(YEARS, low=0))
_SCATTER_CHART = _chart(*words.labelled("by_scatter"), Axis(VARIATION, low=0))
_TAIL_CHART = words.chart(
    "demand_on_critical_frame_chart",
    Axis(words.text("ductility_demand_axis"), low=0),
    Axis(words.text("probability_of_exceedance_axis"), "0E+00", log=True, high=1),
    (
        words.series("demand_direct"),
        Series("demand_fitted", _FIT, "dashed", "orange"),
        words.series("mean_capacity", "thin", "black", 3),
    ),
)
SHEETS = (
    words.sheet("failure_sheet", "result", (CASES,)),
    words.sheet(
        "charts_sheet", "result", (Charts((_YEARS_CHART, _SCATTER_CHART), 270), Charts((_TAIL_CHART,), 290))
    ),
)


def failures_of(found: FrameFailures) -> Findings:
    worst = found.governing
    first = worst.estimates[0]
    values = {
        "critical_frame": worst.frame.name,
        "failure_probability": first.probability,
        "failure_basis": _basis(first),
        "direct_probability": first.direct,
        "fitted_probability": first.fitted,
        "reliability_index": None if first.extrapolated else reliability_index(first.probability),
        **_interval("failure_probability", first.interval),
        **_interval("direct_probability", first.direct_interval),
        **_interval("fitted_probability", first.fitted_interval),
    }
    rows = [_row(each, estimate) for each in found.exposures for estimate in each.estimates]
    rows = [row | {"case": case} for case, row in enumerate(rows, 1)]
    curves = (
        _curves(
            "by_period", [(e.frame.period, e.estimates[0]) for e in found.exposures if e.years == worst.years]
        )
        | _curves("by_years", [(e.years, e.estimates[0]) for e in found.exposures if e.frame == worst.frame])
        | _curves("by_scatter", [(estimate.capacity.variation, estimate) for estimate in worst.estimates])
        | _tail_curves(worst)
    )
    return Findings(values, {CASES.name: rows}, curves)


def _basis(estimate: FailureEstimate) -> str:
    return "extrapolation" if estimate.extrapolated else "direct"


def _interval(name: str, interval: Interval | None) -> dict[str, float]:
    return {f"{name}_low": interval.low, f"{name}_high": interval.high} if interval else {}


def _row(exposure: Exposure, estimate: FailureEstimate) -> dict[str, Any]:
    return {
        "frame": exposure.frame.name,
        "period": exposure.frame.period,
        "years": exposure.years,
        "variation": estimate.capacity.variation,
        "probability": estimate.probability,
        "basis": _basis(estimate),
        "direct": estimate.direct,
        "sampling_error": estimate.sampling_error,
        "failures": estimate.histories,
        "fitted": estimate.fitted,
        "beyond": estimate.beyond,
        **_interval("direct", estimate.direct_interval),
        **_interval("fitted", estimate.fitted_interval),
    }


def _curves(name: str, cases: Sequence[tuple[float, FailureEstimate]]) -> dict[str, Any]:
    """Remote extrapolations would flatten the rest, so they are shown only where there is nothing else."""
    shown = sorted([c for c in cases if c[1].probability >= _LOWEST_SHOWN] or cases, key=lambda case: case[0])
    points = {
        "fitted": [(x, each.fitted) for x, each in shown],
        "direct": [(x, each.direct) for x, each in shown if not each.extrapolated],
        "extrapolated": [(x, each.fitted) for x, each in shown if each.extrapolated],
    }
    lines = {f"{name}_{kind}": [tuple(zip(*pairs, strict=True))] for kind, pairs in points.items() if pairs}
    bars = [((x, x), astuple(each.interval)) for x, each in shown if not each.extrapolated]
    return lines | {f"{name}_interval": bars}


def _tail_curves(exposure: Exposure) -> dict[str, Any]:
    demands, tail, capacity = exposure.demands, exposure.tail, exposure.estimates[0].capacity.mean
    seen = np.linspace(demands.ductilities[-1], demands.ductilities[1], 150)
    fitted = np.linspace(tail.start, 1.2 * demands.ductilities[0], 60)
    lowest = demands.exceedance(seen).min() or _LOWEST_SHOWN
    return {
        "demand_direct": [(seen, demands.exceedance(seen).clip(max=1))],
        "demand_fitted": [(fitted, tail.exceedance(fitted))],
        "mean_capacity": [((capacity, capacity), (lowest, 1))],
    }
