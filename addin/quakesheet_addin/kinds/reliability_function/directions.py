"""The directions side by side: their mean frames, coefficients, estimates and reliability functions."""

from collections.abc import Iterator
from dataclasses import asdict, replace
from typing import Any, NamedTuple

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
)
from quakesheet_addin.layout import Findings
from quakesheet_addin.layout.catalogue import Catalogue
from quakesheet_addin.layout.results import Results, with_ends
from quakesheet_addin.layout.units import CENTIMETRE, FORCE, GRAVITY, PER_YEAR
from quakesheet_addin.parts.analysis import curves
from quakesheet_addin.parts.settings import AMOUNT, RATE

words = Catalogue(__file__)

_ENDS = words.options("interval", "low", "high", "help")


class _Estimate(NamedTuple):
    result: DirectionResult
    method: str
    capacity: Lognormal
    """The η at collapse."""


class _Point(NamedTuple):
    """The reliability function at one η."""

    result: DirectionResult
    eta: float


_ESTIMATE = Results[_Estimate]()
_MEAN = Results[DirectionResult]()
_POINT = Results[_Point]()

_WHOLE = words.text("whole")
_METHOD = words.choice("method", ("fit", "collapses", "widened", "reference"), width=20)
ESTIMATES = words.table(
    "estimates",
    (
        _ESTIMATE.add(DIRECTION, lambda e: e.result.direction),
        _ESTIMATE.add(_METHOD, lambda e: e.method),
        _ESTIMATE.add(words.figure("median_eta", "0.0000"), lambda e: e.capacity.median),
        _ESTIMATE.add(
            words.figure("median_intensity", "0.000", GRAVITY),
            lambda e: e.capacity.median * e.result.mean.unit_intensity,
        ),
        _ESTIMATE.add(words.figure("dispersion", "0.000"), lambda e: e.capacity.dispersion),
        *with_ends(
            _ESTIMATE.add(
                BETA,
                lambda e: beta_of(e.capacity, e.result.eta),
                lambda e: e.result.estimate.beta_interval(e.result.eta) if e.method == "fit" else None,
            ),
            _ENDS,
        ),
        _ESTIMATE.add(PROBABILITY, lambda e: e.capacity.cdf(e.result.eta)),
        _ESTIMATE.add(
            BASIS, lambda e: None if e.method == "reference" else basis(e.result.estimate, e.result.eta)
        ),
        *with_ends(
            _ESTIMATE.add(
                words.figure("rate", RATE, PER_YEAR),
                lambda e: (rate := e.result.rate_of(e.capacity)) and rate.value,
                lambda e: e.result.rate_interval if e.method == "fit" else None,
            ),
            _ENDS,
        ),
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
        _MEAN.add(DIRECTION, lambda r: r.direction),
        _MEAN.add(columns.PERIOD, lambda r: r.mean.period),
        _MEAN.add(words.figure("weight", AMOUNT, FORCE), lambda r: r.subject.weight),
        _MEAN.add(columns.STIFFNESS, lambda r: r.mean.pushover.stiffness),
        _MEAN.add(
            words.figure("yield_shear", AMOUNT, FORCE, help=_WHOLE),
            lambda r: r.mean.pushover.yield_point.base_shear,
        ),
        _MEAN.add(
            words.figure("peak_shear", AMOUNT, FORCE, help=_WHOLE), lambda r: r.mean.pushover.peak.base_shear
        ),
        _MEAN.add(columns.PEAK_ROOF, lambda r: r.mean.pushover.peak.roof),
        _MEAN.add(words.figure("ultimate_roof", "0.00", CENTIMETRE), lambda r: r.mean.pushover.ultimate.roof),
        _MEAN.add(words.figure("unit_intensity", "0.000", GRAVITY), lambda r: r.mean.unit_intensity),
        _MEAN.add(replace(ETA, label=words.text("eta.label")), lambda r: r.eta),
    ),
    rows=2,
    grows=False,
)
FUNCTION = words.table(
    "reliability_function",
    (
        _POINT.add(DIRECTION, lambda p: p.result.direction),
        _POINT.add(ETA, lambda p: p.eta),
        _POINT.add(curves.INTENSITY, lambda p: p.eta * p.result.mean.unit_intensity),
        *with_ends(
            _POINT.add(
                BETA,
                lambda p: round(float(p.result.function.beta(p.eta)), 12) + 0.0,
                lambda p: p.result.estimate.beta_interval(p.eta),
            ),
            _ENDS,
        ),
        *with_ends(
            _POINT.add(
                PROBABILITY,
                lambda p: float(p.result.function.failure_probability(p.eta)),
                lambda p: p.result.estimate.probability_interval(p.eta),
            ),
            _ENDS,
        ),
        _POINT.add(BASIS, lambda p: basis(p.result.estimate, p.eta)),
        _POINT.add(
            words.figure("direct_probability", CHANCE, width=11),
            lambda p: p.result.estimate.direct and p.result.estimate.direct.cdf(p.eta),
        ),
        _POINT.add(
            words.figure("collapsed_share", "0%", width=11),
            lambda p: p.result.estimate.collapsed_share(p.eta),
        ),
        _POINT.add(
            words.figure("reference_probability", CHANCE, width=11),
            lambda p: p.result.reference and float(p.result.reference.failure_probability(p.eta)),
        ),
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
    results = study.directions
    points = (_Point(r, eta) for r in results for eta in r.function.eta_at(BETAS[::2]).tolist())
    return Findings(
        tables={
            ESTIMATES.name: _ESTIMATE.rows(each for result in results for each in _estimates(result)),
            FITS.name: [row for result in results for row in _fits(result)],
            MEAN_FRAMES.name: _MEAN.rows(results),
            FUNCTION.name: _POINT.rows(points),
        }
    )


def _estimates(result: DirectionResult) -> Iterator[_Estimate]:
    yield _Estimate(result, "fit", result.function.capacity)
    if direct := result.estimate.direct:
        yield _Estimate(result, "collapses", direct)
    if result.model_dispersion:
        yield _Estimate(result, "widened", result.widened)
    if result.reference:
        yield _Estimate(result, "reference", result.reference.capacity)


def _fits(result: DirectionResult) -> Iterator[dict[str, Any]]:
    for method, function in (("fit", result.function), ("reference", result.reference)):
        if function:
            yield {DIRECTION.name: result.direction, _METHOD.name: method} | asdict(function)
