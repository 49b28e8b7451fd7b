"""The hazard workbook's tables of results."""

from collections.abc import Callable
from dataclasses import replace
from operator import attrgetter
from typing import NamedTuple, TypeVar

from quakesheet.hazard.disaggregation import Bin, Contribution, MotionClass
from quakesheet.studies.hazard import HazardStudy, SourceModel
from quakesheet.studies.hazard.results import Fits, Ordinate
from quakesheet.text import Text
from quakesheet_addin.kinds.hazard import charts
from quakesheet_addin.kinds.hazard.own_models import KILOMETRE
from quakesheet_addin.layout import Beside, Charts, Form, Number, Table
from quakesheet_addin.layout.catalogue import Catalogue
from quakesheet_addin.layout.fields import figure
from quakesheet_addin.layout.results import Results, Rows
from quakesheet_addin.layout.units import GRAVITY, PER_YEAR, SECOND, YEARS
from quakesheet_addin.parts.settings import SHARE
from quakesheet_addin.parts.site import hazard, hazard_file

words = Catalogue(__file__)

_RATE, _SA = "0.000E+00", "0.0000"
_OF_EXCEEDING = words.text("means_help")
_INTENSITY = words.figure("intensity", _SA, GRAVITY)
_EXCEEDANCE = words.figure("rate", _RATE, PER_YEAR)
_SHARE = words.figure("share", SHARE)
_SOURCE = words.field("source", width=22)
_SMALLEST_SHARE = 1e-4

Item = TypeVar("Item")


class _Point(NamedTuple):
    """A point of a uniform hazard spectrum."""

    ordinate: Ordinate
    main_source: str | None


class _Share(NamedTuple):
    """One source's part of the rate, and the share of the rate that lies beyond the ranges of its model."""

    source: str
    part: Contribution
    outside: float


def _means(columns: Results[Item], part: Callable[[Item], Contribution | None]) -> tuple[Number, Number]:
    """The mean magnitude and distance of a row's earthquakes."""
    magnitude = words.figure("mean_magnitude", "0.00", width=11, help=_OF_EXCEEDING)
    distance = words.figure("mean_distance", "0", KILOMETRE, width=11, help=_OF_EXCEEDING)
    return (
        columns.add(magnitude, lambda row: (found := part(row)) and found.magnitude),
        columns.add(distance, lambda row: (found := part(row)) and found.distance),
    )


RESULTS, FIT_RESULTS = Results[HazardStudy](), Results[Fits]()
_POINT, _OF_SOURCE, _BIN, _MOTION = (
    Results[_Point](),
    Results[_Share](),
    Results[Bin](),
    Results[MotionClass](),
)
SPECTRA = words.table(
    "uniform_hazard",
    (
        _POINT.add(words.figure("return_period", "General", YEARS), lambda p: p.ordinate.return_period),
        _POINT.add(words.figure("period", "0.0##", SECOND, width=11), lambda p: p.ordinate.period),
        _POINT.add(_INTENSITY, lambda p: p.ordinate.intensity),
        *_means(_POINT, lambda p: p.ordinate.total),
        _POINT.add(
            replace(_SOURCE, name="main_source", label=words.text("main_source.label")),
            lambda p: p.main_source,
        ),
        _POINT.add(_SHARE, lambda p: main_share(p.ordinate)),
        _POINT.add(words.flag("extrapolated"), lambda p: p.ordinate.extrapolated),
    ),
    marks=(("extrapolated", True, "bad"),),
)
SHARES = words.table(
    "source_shares",
    (
        _OF_SOURCE.add(_SOURCE, lambda s: s.source),
        _OF_SOURCE.add(_EXCEEDANCE, lambda s: s.part.rate),
        _OF_SOURCE.add(_SHARE, lambda s: s.part.share),
        *_means(_OF_SOURCE, lambda s: s.part),
        _OF_SOURCE.add(
            words.figure("outside_share", SHARE, width=18),
            lambda s: s.outside / s.part.share if s.part.share else None,
        ),
    ),
)
_ABOVE, _UP_TO = words.text("not_included"), words.text("included")
BINS = words.table(
    "disaggregation",
    (
        _BIN.add(words.figure("magnitude_from", "0.0", help=_ABOVE), lambda b: b.magnitudes[0]),
        _BIN.add(words.figure("magnitude_to", "0.0", help=_UP_TO), lambda b: b.magnitudes[1]),
        _BIN.add(words.figure("distance_from", "0", KILOMETRE, help=_ABOVE), lambda b: b.distances[0]),
        _BIN.add(words.figure("distance_to", "0", KILOMETRE, help=_UP_TO), lambda b: b.distances[1]),
        _BIN.add(_EXCEEDANCE, lambda b: b.contribution.rate),
        _BIN.add(replace(_SHARE, format="0.00%"), lambda b: b.contribution.share),
        *_means(_BIN, lambda b: b.contribution),
    ),
)
CURVES = Table(
    hazard_file.CURVES,
    words.text("curves"),
    words.text("curves_help"),
    [
        replace(column, format=format, width=16)
        for column, format in zip(
            hazard.TABLE.columns, ("0.0##", "[<0.001]0.000E+00;0.00000", _RATE), strict=True
        )
        if isinstance(column, Number)
    ],
)
DETAIL_CURVE = words.table(
    "hazard_curve", (replace(_INTENSITY, format="[<0.001]0.000E+00;0.00000"), _EXCEEDANCE)
)
MOTIONS = words.table(
    "motion_classes",
    (
        _MOTION.add(words.figure("motion_classes.rate", _RATE, PER_YEAR), lambda m: m.rate),
        _MOTION.add(words.figure("median", "0.00000", GRAVITY), lambda m: m.median),
        _MOTION.add(words.figure("dispersion", "0.000"), lambda m: m.dispersion),
    ),
)
_FORMS = words.options("forms", "power_law", "second_order", "esteva")
FITTED = words.table(
    "fit_points",
    (
        _INTENSITY,
        _EXCEEDANCE,
        *(
            Number(name, label, words.text("fitted_rate_help"), unit=PER_YEAR, format=_RATE)
            for name, label in _FORMS.items()
        ),
    ),
)
RESULTS.table(SPECTRA, lambda s: _POINT.rows(_Point(each, main_source(s, each)) for each in s.spectra))
RESULTS.table(SHARES, lambda s: _OF_SOURCE.rows(_shares(s)))
RESULTS.table(
    BINS,
    lambda s: (
        _BIN.rows(b for b in s.causes.bins if b.contribution.share >= _SMALLEST_SHARE) if s.causes else []
    ),
)
RESULTS.table(CURVES, lambda s: _curve_rows(s))
RESULTS.columns(DETAIL_CURVE, lambda s: (s.curve.intensities, s.curve.rates))
RESULTS.table(MOTIONS, lambda s: _MOTION.rows(s.causes.motions if s.causes else ()))
FIT_RESULTS.columns(
    FITTED,
    lambda f: (
        f.points.intensities,
        f.points.rates,
        *(getattr(f, name).rate(f.points.intensities) for name in _FORMS),
    ),
)


def _form(name: str, equation: str, *coefficients: tuple[str, str, Text, str]) -> Form:
    """A fitted equation's coefficients, each given by attribute, symbol, help and format; then its error."""
    fields = [
        FIT_RESULTS.add(
            figure(f"{name}_{key}", Text(symbol, symbol), help, format), attrgetter(f"{name}.{key}")
        )
        for key, symbol, help, format in coefficients
    ]
    error = figure(f"{name}_error", words.text("error.label"), words.text("error.help"), SHARE)
    FIT_RESULTS.add(error, lambda f: f.misfit(getattr(f, name)))
    return Form(words.text("form_title", form=_FORMS[name], equation=equation), (*fields, error))


_PER_YEAR = words.text("per_year")
_SLOPE = words.text("slope")
_COEFFICIENTS = (
    _form("power_law", "ν = k y^−r", ("k", "k", _PER_YEAR, _RATE), ("r", "r", _SLOPE, "0.0000")),
    _form(
        "second_order",
        "ln ν = ln k0 − k1 ln y − k2 ln²y",
        ("k0", "k0", _PER_YEAR, _RATE),
        ("k1", "k1", words.text("slope_at_1_g"), "0.0000"),
        ("k2", "k2", words.text("curvature"), "0.0000"),
    ),
    _form(
        "esteva",
        "ν = K y^−r (1 − (y / yM)^ε)",
        ("k", "K", _PER_YEAR, _RATE),
        ("r", "r", words.text("exponent_of_power_law"), "0.0000"),
        ("max_intensity", "yM", words.text("max_intensity_help"), "0.0000"),
        ("epsilon", "ε", words.text("epsilon_help"), "0.0000"),
    ),
)
OF_SOURCES = (
    words.sheet("shares_sheet", "result", (SHARES,)),
    words.sheet("disaggregation_sheet", "result", (BINS,)),
)
WORKING = words.sheet(
    "working_sheet", "result", (Beside((DETAIL_CURVE, MOTIONS)),), widths=(18, 18, 2, 18, 18, 18)
)
SHEETS = (
    words.sheet("spectra_sheet", "result", (SPECTRA,)),
    *OF_SOURCES,
    words.sheet(
        "fits_sheet",
        "result",
        (*_COEFFICIENTS, Charts((charts.FITS,), 270), FITTED),
        widths=(16, 16, 16, 16, 16, 24),
    ),
    words.sheet("curves_sheet", "result", (CURVES,)),
    WORKING,
)


def main_source(study: HazardStudy, ordinate: Ordinate) -> str | None:
    """The name of the source that most often exceeds the ordinate."""
    return None if ordinate.main_source is None else _source_names(study)[ordinate.main_source]


def main_share(ordinate: Ordinate) -> float | None:
    return None if ordinate.main_source is None else ordinate.sources[ordinate.main_source].share


def _source_names(study: HazardStudy) -> list[str]:
    origin = study.inputs.origin
    return [source.name for source in origin.sources] if isinstance(origin, SourceModel) else []


def _shares(study: HazardStudy) -> list[_Share]:
    shares = map(_Share, _source_names(study), study.detail.sources, study.detail.outside)
    return sorted(shares, key=lambda share: -share.part.rate)


def _curve_rows(study: HazardStudy) -> Rows:
    return [
        row
        for period, curve in zip(study.hazard.periods or (None,), study.hazard.curves, strict=True)
        for row in CURVES.from_columns([period] * len(curve.rates), curve.intensities, curve.rates)
    ]
