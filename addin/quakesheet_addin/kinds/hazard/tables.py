"""The hazard workbook's tables of results."""

from dataclasses import replace
from typing import Any

from quakesheet.hazard.disaggregation import Contribution
from quakesheet.studies.hazard import HazardStudy, SourceModel
from quakesheet.studies.hazard.results import Fits, Ordinate
from quakesheet.text import Text
from quakesheet_addin.kinds.hazard import charts
from quakesheet_addin.kinds.hazard.own_models import KILOMETRE
from quakesheet_addin.layout import Beside, Charts, Field, Findings, Flag, Form, Number, Sheet, Table
from quakesheet_addin.layout.units import GRAVITY, PER_YEAR, SECOND, YEARS
from quakesheet_addin.parts.settings import SHARE, Words, figure
from quakesheet_addin.parts.site import hazard, hazard_file

_RATE, _SA = "0.000E+00", "0.0000"
_OF_EXCEEDING = ("Of the earthquakes that exceed the intensity.", "De los sismos que exceden la intensidad.")
_INTENSITY = figure(
    "intensity",
    ("Intensity", "Intensidad"),
    ("Sa at 5 % damping.", "Sa con 5 % de amortiguamiento."),
    _SA,
    GRAVITY,
)
_EXCEEDANCE = figure(
    "rate",
    ("Rate", "Tasa"),
    ("Of exceeding the intensity.", "De excedencia de la intensidad."),
    _RATE,
    PER_YEAR,
)
_SHARE = figure("share", ("Share", "Participación"), ("Of the site's rate.", "En la tasa del sitio."), SHARE)
_MEANS = (
    figure("mean_magnitude", ("Mean magnitude", "Magnitud media"), _OF_EXCEEDING, "0.00", width=11),
    figure("mean_distance", ("Mean distance", "Distancia media"), _OF_EXCEEDING, "0", KILOMETRE, width=11),
)
_SOURCE = Field("source", Text("Source", "Fuente"), Text("Its name.", "Su nombre."), width=22)
_SMALLEST_SHARE = 1e-4

SPECTRA = Table(
    "uniform_hazard",
    Text("Spectra", "Espectros"),
    Text(
        "Each period's curve is read at one rate, so no single earthquake gives a whole spectrum.",
        "La curva de cada periodo se lee en una misma tasa, así que ningún sismo da por sí solo todo el espectro.",
    ),
    (
        figure(
            "return_period",
            ("Return period", "Periodo de retorno"),
            ("1 / annual rate.", "1 / tasa anual."),
            "General",
            YEARS,
        ),
        figure(
            "period",
            ("Period", "Periodo"),
            ("0 is the ground.", "0 es el terreno."),
            "0.0##",
            SECOND,
            width=11,
        ),
        _INTENSITY,
        *_MEANS,
        replace(_SOURCE, name="main_source", label=Text("Main source", "Fuente principal")),
        _SHARE,
        Flag(
            "extrapolated",
            Text("Extrapolated", "Extrapolado"),
            Text("Beyond the curve's points.", "Fuera de los puntos de la curva."),
        ),
    ),
    marks=(("extrapolated", True, "bad"),),
)
SHARES = Table(
    "source_shares",
    Text("Sources", "Fuentes"),
    Text(
        "At the period and return period shown in detail, the largest first.",
        "En el periodo y el periodo de retorno del detalle, de mayor a menor.",
    ),
    (
        _SOURCE,
        _EXCEEDANCE,
        _SHARE,
        *_MEANS,
        figure(
            "outside_share",
            ("Outside the model's range", "Fuera del intervalo del modelo"),
            ("The part of this source's rate.", "La parte de la tasa de esta fuente."),
            SHARE,
            width=18,
        ),
    ),
)
_ABOVE, _UP_TO = ("Not included.", "No se incluye."), ("Included.", "Se incluye.")
BINS = Table(
    "disaggregation",
    Text("Magnitudes and distances", "Magnitudes y distancias"),
    Text(
        "At the period and return period shown in detail, the largest first. Shares under 0.01 % are not listed.",
        "En el periodo y el periodo de retorno del detalle, de mayor a menor. No se listan las participaciones "
        "menores que 0.01 %.",
    ),
    (
        figure("magnitude_from", ("Magnitude from", "Magnitud desde"), _ABOVE, "0.0"),
        figure("magnitude_to", ("Magnitude to", "Magnitud hasta"), _UP_TO, "0.0"),
        figure("distance_from", ("Distance from", "Distancia desde"), _ABOVE, "0", KILOMETRE),
        figure("distance_to", ("Distance to", "Distancia hasta"), _UP_TO, "0", KILOMETRE),
        _EXCEEDANCE,
        replace(_SHARE, format="0.00%"),
        *_MEANS,
    ),
)
CURVES = Table(
    hazard_file.CURVES,
    Text("Curves", "Curvas"),
    Text(
        "To use them in another workbook, name this one as its hazard file, or paste these three columns into "
        "its sheet Hazard.",
        "Para usarlas en otro libro, indique este como su archivo de peligro, o pegue estas tres columnas en su "
        "hoja Peligro.",
    ),
    [
        replace(column, format=format, width=16)
        for column, format in zip(
            hazard.TABLE.columns, ("0.0##", "[<0.001]0.000E+00;0.00000", _RATE), strict=True
        )
        if isinstance(column, Number)
    ],
)
DETAIL_CURVE = Table(
    "hazard_curve",
    Text("Curve in detail", "Curva del detalle"),
    Text("At the period shown in detail.", "En el periodo del detalle."),
    (replace(_INTENSITY, format="[<0.001]0.000E+00;0.00000"), _EXCEEDANCE),
)
MOTIONS = Table(
    "motion_classes",
    Text("Classes of earthquake", "Clases de sismos"),
    Text(
        "Those that can exceed the intensity in detail, grouped by their motion on rock.",
        "Los que pueden exceder la intensidad del detalle, agrupados por su movimiento en roca.",
    ),
    (
        figure(
            "rate",
            ("Rate", "Tasa"),
            ("Of the earthquakes themselves.", "De los propios sismos."),
            _RATE,
            PER_YEAR,
        ),
        figure("median", ("Median", "Mediana"), ("Of Sa on rock.", "De Sa en roca."), "0.00000", GRAVITY),
        figure(
            "dispersion", ("Dispersion", "Dispersión"), ("Of its logarithm.", "De su logaritmo."), "0.000"
        ),
    ),
)
_FORMS = {
    "power_law": Text("Power law", "Ley de potencia"),
    "second_order": Text("Second order", "Segundo orden"),
    "esteva": Text("Esteva", "Esteva"),
}
FITTED = Table(
    "fit_points",
    Text("Points fitted", "Puntos ajustados"),
    Text(
        "Least squares in the logarithm of the rate. Do not use a form beyond these intensities.",
        "Mínimos cuadrados en el logaritmo de la tasa. No use las formas fuera de estas intensidades.",
    ),
    (
        _INTENSITY,
        _EXCEEDANCE,
        *(
            Number(name, label, Text("Its rate.", "Su tasa."), unit=PER_YEAR, format=_RATE)
            for name, label in _FORMS.items()
        ),
    ),
)


def _form(name: str, equation: str, *coefficients: tuple[str, str, Words, str]) -> Form:
    error = figure(
        f"{name}_error",
        ("Largest error", "Error máximo"),
        ("In the rate, among the points fitted.", "En la tasa, entre los puntos ajustados."),
        SHARE,
    )
    fields = (
        figure(f"{name}_{key}", (symbol, symbol), help, format) for key, symbol, help, format in coefficients
    )
    return Form(Text(f"{_FORMS[name].en}: {equation}", f"{_FORMS[name].es}: {equation}"), (*fields, error))


_PER_YEAR = ("Per year, for y in g.", "Por año, con y en g.")
_SLOPE = ("The slope in logarithms.", "La pendiente en logaritmos.")
_COEFFICIENTS = (
    _form("power_law", "ν = k y^−r", ("k", "k", _PER_YEAR, _RATE), ("r", "r", _SLOPE, "0.0000")),
    _form(
        "second_order",
        "ln ν = ln k0 − k1 ln y − k2 ln²y",
        ("k0", "k0", _PER_YEAR, _RATE),
        ("k1", "k1", ("The slope at 1 g.", "La pendiente en 1 g."), "0.0000"),
        ("k2", "k2", ("The curvature.", "La curvatura."), "0.0000"),
    ),
    _form(
        "esteva",
        "ν = K y^−r (1 − (y / yM)^ε)",
        ("k", "K", _PER_YEAR, _RATE),
        ("r", "r", ("The exponent of the power law.", "El exponente de la ley de potencia."), "0.0000"),
        (
            "max_intensity",
            "yM",
            ("In g. It is fitted, not a physical limit.", "En g. Es un ajuste, no un límite físico."),
            "0.0000",
        ),
        (
            "epsilon",
            "ε",
            ("How sharply the curve falls near yM.", "Qué tan bruscamente cae la curva cerca de yM."),
            "0.0000",
        ),
    ),
)
SHEETS = (
    Sheet(
        Text("Spectra", "Espectros"),
        Text("Uniform hazard spectra", "Espectros de peligro uniforme"),
        "result",
        (SPECTRA,),
    ),
    Sheet(
        Text("Shares", "Participación"),
        Text("Each source's share", "Participación de cada fuente"),
        "result",
        (SHARES,),
    ),
    Sheet(
        Text("Disaggregation", "Desagregación"),
        Text("The earthquakes that dominate", "Los sismos que dominan"),
        "result",
        (BINS,),
    ),
    Sheet(
        Text("Fits", "Ajustes"),
        Text("Closed forms of the curve in detail", "Formas cerradas de la curva del detalle"),
        "result",
        (*_COEFFICIENTS, Charts((charts.FITS,), 270), FITTED),
        widths=(16, 16, 16, 16, 16, 24),
    ),
    Sheet(
        Text("Curves", "Curvas"),
        Text("Hazard curves by period", "Curvas de peligro por periodo"),
        "result",
        (CURVES,),
    ),
    Sheet(
        Text("Working", "Desarrollo"),
        Text("What the check starts from", "De dónde parte la comprobación"),
        "result",
        (Beside((DETAIL_CURVE, MOTIONS)),),
        widths=(18, 18, 2, 18, 18, 18),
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
        SPECTRA.name: [_ordinate(each, names) for each in study.spectra],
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
