"""The directions side by side: their mean frames, coefficients, estimates and reliability functions."""

from collections.abc import Iterator
from dataclasses import asdict, replace
from typing import Any

from quakesheet.reliability import Lognormal
from quakesheet.studies.reliability_function import ReliabilityStudy
from quakesheet.studies.reliability_function.estimates import beta_of
from quakesheet.studies.reliability_function.results import DirectionResult
from quakesheet_addin.kinds.reliability_function import columns
from quakesheet_addin.kinds.reliability_function.charts import BETAS
from quakesheet_addin.kinds.reliability_function.columns import (
    BASIS,
    BETA,
    CHANCE,
    DIRECTION,
    ETA,
    PROBABILITY,
    basis,
    with_ends,
)
from quakesheet_addin.layout import Findings
from quakesheet_addin.layout.catalogue import Catalogue
from quakesheet_addin.layout.results import ends
from quakesheet_addin.layout.units import CENTIMETRE, FORCE, GRAVITY, PER_YEAR
from quakesheet_addin.parts.analysis import curves
from quakesheet_addin.parts.settings import AMOUNT, RATE

words = Catalogue(__file__)

_WHOLE = words.text("whole")
_METHOD = words.choice("method", ("fit", "collapses", "widened", "reference"), width=20)
ESTIMATES = words.table(
    "estimates",
    (
        DIRECTION,
        _METHOD,
        words.figure("median_eta", "0.0000"),
        words.figure("median_intensity", "0.000", GRAVITY),
        words.figure("dispersion", "0.000"),
        *with_ends(BETA),
        PROBABILITY,
        BASIS,
        *with_ends(words.figure("rate", RATE, PER_YEAR)),
    ),
    rows=8,
    grows=False,
    marks=(("method", "reference", "muted"),),
)
FITS = words.table(
    "fits", (DIRECTION, _METHOD, *columns.COEFFICIENTS), rows=4, grows=False, marks=ESTIMATES.marks
)
MEAN_FRAMES = words.table(
    "mean_frames",
    (
        DIRECTION,
        columns.PERIOD,
        words.figure("weight", AMOUNT, FORCE),
        columns.STIFFNESS,
        words.figure("yield_shear", AMOUNT, FORCE, help=_WHOLE),
        words.figure("peak_shear", AMOUNT, FORCE, help=_WHOLE),
        columns.PEAK_ROOF,
        words.figure("ultimate_roof", "0.00", CENTIMETRE),
        words.figure("unit_intensity", "0.000", GRAVITY),
        replace(ETA, label=words.text("eta.label")),
    ),
    rows=2,
    grows=False,
)
FUNCTION = words.table(
    "reliability_function",
    (
        DIRECTION,
        ETA,
        curves.INTENSITY,
        *with_ends(BETA),
        *with_ends(PROBABILITY),
        BASIS,
        words.figure("direct_probability", CHANCE, width=11),
        words.figure("collapsed_share", "0%", width=11),
        words.figure("reference_probability", CHANCE, width=11),
    ),
    marks=(("basis", "extrapolation", "muted"),),
)
SHEETS = (
    words.sheet(
        "directions_sheet",
        "result",
        (ESTIMATES, FITS, MEAN_FRAMES),
        widths=(13, 20, 10, 10, 13, 13, 9, 15, 10, 14, 10, 10, 10),
    ),
    words.sheet("function_sheet", "result", (FUNCTION,)),
)


def directions_of(study: ReliabilityStudy) -> Findings:
    makers = {
        ESTIMATES.name: _estimates,
        FITS.name: _fits,
        MEAN_FRAMES.name: _mean_frame,
        FUNCTION.name: _function,
    }
    return Findings(
        tables={
            name: [
                {"direction": result.direction} | row for result in study.directions for row in rows(result)
            ]
            for name, rows in makers.items()
        }
    )


def _estimates(result: DirectionResult) -> Iterator[dict[str, Any]]:
    def row(method: str, capacity: Lognormal) -> dict[str, Any]:
        rate = result.rate_of(capacity)
        return {
            "method": method,
            "median_eta": capacity.median,
            "median_intensity": capacity.median * result.mean.unit_intensity,
            "dispersion": capacity.dispersion,
            "beta": beta_of(capacity, result.eta),
            "probability": capacity.cdf(result.eta),
            "basis": None if method == "reference" else basis(result.estimate, result.eta),
            "rate": rate and rate.value,
        }

    intervals = ends("beta", result.estimate.beta_interval(result.eta)) | ends("rate", result.rate_interval)
    yield row("fit", result.function.capacity) | intervals
    if direct := result.estimate.direct:
        yield row("collapses", direct)
    if result.model_dispersion:
        yield row("widened", result.widened)
    if result.reference:
        yield row("reference", result.reference.capacity)


def _fits(result: DirectionResult) -> Iterator[dict[str, Any]]:
    for method, function in (("fit", result.function), ("reference", result.reference)):
        if function:
            yield {"method": method} | asdict(function)


def _mean_frame(result: DirectionResult) -> Iterator[dict[str, Any]]:
    pushover = result.mean.pushover
    yield {
        "period": result.mean.period,
        "weight": result.subject.weight,
        "initial_stiffness": pushover.stiffness,
        "yield_shear": pushover.yield_point.base_shear,
        "peak_shear": pushover.peak.base_shear,
        "peak_roof": pushover.peak.roof,
        "ultimate_roof": pushover.ultimate.roof,
        "unit_intensity": result.mean.unit_intensity,
        "eta": result.eta,
    }


def _function(result: DirectionResult) -> Iterator[dict[str, Any]]:
    estimate, direct, reference = result.estimate, result.estimate.direct, result.reference
    for eta in result.function.eta_at(BETAS[::2]).tolist():
        yield {
            "eta": eta,
            "intensity": eta * result.mean.unit_intensity,
            "beta": round(float(result.function.beta(eta)), 12) + 0.0,
            "probability": float(result.function.failure_probability(eta)),
            "basis": basis(estimate, eta),
            "direct_probability": direct and direct.cdf(eta),
            "collapsed_share": estimate.collapsed_share(eta),
            "reference_probability": reference and float(reference.failure_probability(eta)),
            **ends("beta", estimate.beta_interval(eta)),
            **ends("probability", estimate.probability_interval(eta)),
        }
