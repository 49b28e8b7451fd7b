"""The hazard workbook's tables of results."""

from dataclasses import replace
from typing import Any

from quakesheet.hazard.disaggregation import Contribution
from quakesheet.studies.hazard import HazardStudy, SourceModel
from quakesheet.studies.hazard.results import Fits, Ordinate
from quakesheet.text import Text
from quakesheet_addin.kinds.hazard import charts
from quakesheet_addin.kinds.hazard.own_models import KILOMETRE
from quakesheet_addin.layout import Beside, Charts, Findings, Form, Number, Table
from quakesheet_addin.layout.catalogue import Catalogue
from quakesheet_addin.layout.fields import figure
from quakesheet_addin.layout.results import shown_in
from quakesheet_addin.layout.units import GRAVITY, PER_YEAR, SECOND, YEARS
from quakesheet_addin.parts.settings import SHARE
from quakesheet_addin.parts.site import hazard, hazard_file

words = Catalogue(__file__)

_RATE, _SA = "0.000E+00", "0.0000"
_OF_EXCEEDING = words.text("of_exceeding")
_INTENSITY = words.figure("intensity", _SA, GRAVITY)
_EXCEEDANCE = words.figure("rate", _RATE, PER_YEAR)
_SHARE = words.figure("share", SHARE)
_MEANS = (
    words.figure("mean_magnitude", "0.00", width=11, help=_OF_EXCEEDING),
    words.figure("mean_distance", "0", KILOMETRE, width=11, help=_OF_EXCEEDING),
)
_SOURCE = words.field("source", width=22)
_SMALLEST_SHARE = 1e-4

SPECTRA = words.table(
    "uniform_hazard",
    (
        words.figure("return_period", "General", YEARS),
        words.figure("period", "0.0##", SECOND, width=11),
        _INTENSITY,
        *_MEANS,
        replace(_SOURCE, name="main_source", label=words.text("main_source.label")),
        _SHARE,
        words.flag("extrapolated"),
    ),
    marks=(("extrapolated", True, "bad"),),
)
SHARES = words.table(
    "source_shares", (_SOURCE, _EXCEEDANCE, _SHARE, *_MEANS, words.figure("outside_share", SHARE, width=18))
)
_ABOVE, _UP_TO = words.text("not_included"), words.text("included")
BINS = words.table(
    "disaggregation",
    (
        words.figure("magnitude_from", "0.0", help=_ABOVE),
        words.figure("magnitude_to", "0.0", help=_UP_TO),
        words.figure("distance_from", "0", KILOMETRE, help=_ABOVE),
        words.figure("distance_to", "0", KILOMETRE, help=_UP_TO),
        _EXCEEDANCE,
        replace(_SHARE, format="0.00%"),
        *_MEANS,
    ),
)
CURVES = Table(
    hazard_file.CURVES,
    words.text("curves"),
    words.text("to_use_them_in_another_workbook"),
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
        words.figure("motion_classes.rate", _RATE, PER_YEAR),
        words.figure("median", "0.00000", GRAVITY),
        words.figure("dispersion", "0.000"),
    ),
)
_FORMS = words.options("forms", "power_law", "second_order", "esteva")
FITTED = words.table(
    "fit_points",
    (
        _INTENSITY,
        _EXCEEDANCE,
        *(
            Number(name, label, words.text("its_rate"), unit=PER_YEAR, format=_RATE)
            for name, label in _FORMS.items()
        ),
    ),
)


def _form(name: str, equation: str, *coefficients: tuple[str, str, Text, str]) -> Form:
    error = figure(f"{name}_error", words.text("error.label"), words.text("error.help"), SHARE)
    fields = (
        figure(f"{name}_{key}", Text(symbol, symbol), help, format)
        for key, symbol, help, format in coefficients
    )
    return Form(Text(f"{_FORMS[name].en}: {equation}", f"{_FORMS[name].es}: {equation}"), (*fields, error))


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
        ("max_intensity", "yM", words.text("in_g_it_is_fitted_not"), "0.0000"),
        ("epsilon", "ε", words.text("how_sharply_curve_falls_near_ym"), "0.0000"),
    ),
)
SHEETS = (
    words.sheet("spectra_sheet", "result", (SPECTRA,)),
    words.sheet("shares_sheet", "result", (SHARES,)),
    words.sheet("disaggregation_sheet", "result", (BINS,)),
    words.sheet(
        "fits_sheet",
        "result",
        (*_COEFFICIENTS, Charts((charts.FITS,), 270), FITTED),
        widths=(16, 16, 16, 16, 16, 24),
    ),
    words.sheet("curves_sheet", "result", (CURVES,)),
    words.sheet(
        "working_sheet", "result", (Beside((DETAIL_CURVE, MOTIONS)),), widths=(18, 18, 2, 18, 18, 18)
    ),
)
OF_SOURCES = tuple(sheet for sheet in SHEETS if sheet.blocks[0] in (SHARES, BINS))
WORKING = SHEETS[-1]


def tables_of(study: HazardStudy) -> Findings:
    origin, site, detail = study.inputs.origin, study.hazard, study.detail
    names = [source.name for source in origin.sources] if isinstance(origin, SourceModel) else []
    shares = [
        {"source": name, "outside_share": outside / part.share if part.share else None, **_cells(part)}
        for name, part, outside in zip(names, detail.sources, detail.outside, strict=False)
    ]
    tables = {
        SPECTRA.name: shown_in(SPECTRA, [_ordinate(each, names) for each in study.spectra]),
        SHARES.name: sorted(shares, key=lambda row: -row["rate"]),
        CURVES.name: [
            row
            for period, curve in zip(site.periods or (None,), site.curves, strict=True)
            for row in CURVES.from_columns([period] * len(curve.rates), curve.intensities, curve.rates)
        ],
        DETAIL_CURVE.name: DETAIL_CURVE.from_columns(study.curve.intensities, study.curve.rates),
    }
    if causes := study.causes:
        tables[MOTIONS.name] = [vars(motion) for motion in causes.motions]
        edges = [column.name for column in BINS.columns[:4]]
        tables[BINS.name] = [
            dict(zip(edges, (*each.magnitudes, *each.distances), strict=True)) | _cells(each.contribution)
            for each in causes.bins
            if each.contribution.share >= _SMALLEST_SHARE
        ]
    return Findings(tables=tables) | (_fits(study.fits) if study.fits else Findings())


def _cells(part: Contribution) -> dict[str, Any]:
    return {
        "rate": part.rate,
        "share": part.share,
        "mean_magnitude": part.magnitude,
        "mean_distance": part.distance,
    }


def _ordinate(ordinate: Ordinate, names: list[str]) -> dict[str, Any]:
    row = {name: getattr(ordinate, name) for name in ("return_period", "period", "intensity", "extrapolated")}
    if ordinate.total is None or (main := ordinate.main_source) is None:
        return row
    return row | _cells(ordinate.total) | {"main_source": names[main], "share": ordinate.sources[main].share}


def _fits(fits: Fits) -> Findings:
    forms, y = {name: getattr(fits, name) for name in _FORMS}, fits.points.intensities
    values = {
        f"{name}_{key}": value
        for name, form in forms.items()
        for key, value in (vars(form) | {"error": fits.misfit(form)}).items()
    }
    rows = FITTED.from_columns(y, fits.points.rates, *(form.rate(y) for form in forms.values()))
    return Findings(values, {FITTED.name: rows})
