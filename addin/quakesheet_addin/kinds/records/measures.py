"""The four scaling measures on a simple building."""

import math
from dataclasses import replace

from quakesheet.motions import MEASURES
from quakesheet.motions.measures import MEASURE_NAMES
from quakesheet.studies.efficiency import EfficiencyOptions
from quakesheet.studies.records import MeasureOptions, RecordsStudy
from quakesheet.studies.records.cautions import most_efficient
from quakesheet.text import Text
from quakesheet_addin.layout import (
    Axis,
    Chart,
    Charts,
    Choice,
    Findings,
    Form,
    Number,
    Series,
    Sheet,
    Table,
    units,
)
from quakesheet_addin.layout.blocks import Colour
from quakesheet_addin.parts.analysis.scaling import EFFICIENCY
from quakesheet_addin.parts.settings import Settings, figure, number
from quakesheet_addin.trip import Inputs

_COLOURS: tuple[Colour, ...] = ("blue", "orange", "green", "red")
SYSTEM = Settings(
    MeasureOptions(),
    Form(
        Text(
            "Simple building on which the scaling measures are compared",
            "Edificio simple para comparar las medidas de escalamiento",
        ),
        (
            number(
                "system_storeys",
                ("Storeys", "Niveles"),
                (
                    "Of a uniform shear building of period T1, whose first mode yields. 1 is an oscillator.",
                    "De un edificio de cortante uniforme con periodo T1, cuyo primer modo fluye. 1 es un oscilador.",
                ),
                1,
                100,
                whole=True,
            ),
            number(
                "system_strength",
                ("Sa(T1) at yield", "Sa(T1) de fluencia"),
                ("If empty, a third of the target's.", "Si se deja vacía, un tercio de la del objetivo."),
                0.005,
                5,
                units.GRAVITY,
                optional=True,
            ),
            number(
                "system_hardening",
                ("Its hardening", "Su endurecimiento"),
                ("Stiffness after yield, over the initial.", "Rigidez de posfluencia entre la inicial."),
                0,
                0.5,
                units.RATIO,
            ),
            number(
                "band_ductility",
                ("Ductility for the band groups", "Ductilidad para los grupos de banda"),
                (
                    "ε is averaged from T1 to T1 times its square root.",
                    "ε se promedia de T1 a T1 por su raíz cuadrada.",
                ),
                1.1,
                20,
            ),
        ),
    ),
    attributes={f"system_{name}": name for name in ("storeys", "strength", "hardening")},
)
PRECISION = replace(EFFICIENCY.forms[0], title=Text("Records needed", "Registros necesarios"))
_YEARS = number(
    "return_period",
    ("Return period", "Periodo de retorno"),
    ("Of the intensity.", "De la intensidad."),
    1,
    100_000,
    units.YEARS,
    format="#,##0",
)
RETURN_PERIODS = Table(
    "return_periods",
    Text("Return periods", "Periodos de retorno"),
    Text(
        "At which the measures are compared, on the curves of the sheet Hazard.",
        "En los que se comparan las medidas, con las curvas de la hoja Peligro.",
    ),
    (_YEARS,),
    example=[{"return_period": years} for years in EfficiencyOptions.return_periods],
    standard=True,
    rows=10,
    grows=False,
    limit=100,
)
_MEASURE = Choice(
    "measure",
    Text("Scaling measure", "Medida de escalamiento"),
    Text("Of intensity.", "De intensidad."),
    options=MEASURE_NAMES,
    width=24,
)
_DISPERSION = figure(
    "dispersion",
    ("Dispersion", "Dispersión"),
    ("Of the logarithm of the ductility demand.", "Del logaritmo de la demanda de ductilidad."),
    "0.000",
    width=16,
)
_NEEDED = figure(
    "records_needed",
    ("Records needed", "Registros necesarios"),
    ("(K × dispersion / error)², not rounded.", "(K × dispersión / error)², sin redondear."),
    "0.0",
    width=16,
)
TABLE = Table(
    "scaling_measures",
    Text("Dispersion and records needed", "Dispersión y registros necesarios"),
    Text(
        "The chosen records are scaled to each measure's intensity, read from the hazard curve converted to it. "
        "The demand is the simple building's; your frame's is found in an assessment.",
        "Los elegidos se escalan a la intensidad de cada medida, leída en la curva de peligro convertida a ella. "
        "La demanda es la del edificio simple; la de su marco se obtiene en una evaluación.",
    ),
    (
        _MEASURE,
        replace(_YEARS, width=16),
        figure(
            "intensity",
            ("Intensity", "Intensidad"),
            ("In this measure.", "En esta medida."),
            "0.000",
            units.GRAVITY,
            width=16,
        ),
        figure(
            "median",
            ("Median ductility", "Ductilidad mediana"),
            ("Below 1 it stays elastic.", "Con menos de 1 permanece elástico."),
            "0.00",
            width=16,
        ),
        _DISPERSION,
        _NEEDED,
    ),
)


def _by_measure(title: Text, column: Number, prefix: str) -> Chart:
    """The modal measure is dashed, since it often lies on that of the first mode."""
    series = [
        Series(
            f"{prefix}_{each}", MEASURE_NAMES[each], "dashed" if each == "sa_modal" else "line", colour, 100
        )
        for each, colour in zip(MEASURES, _COLOURS, strict=True)
    ]
    return Chart(title, Axis(_YEARS, "#,##0", log=True), Axis(column, low=0), series)


NEEDED_CHART = _by_measure(
    Text("Records needed by each measure", "Registros necesarios con cada medida"), _NEEDED, "needed"
)
FIGURES = (
    replace(
        _MEASURE,
        name="best_measure",
        label=Text("Measure that needs fewest records", "Medida que requiere menos registros"),
        help=Text(
            "On the simple building, at its worst return period.",
            "En el edificio simple, con su peor periodo de retorno.",
        ),
    ),
    figure(
        "records_needed",
        ("Records that it needs", "Registros que requiere"),
        (
            "For the error allowed in the median demand; rounded up.",
            "Para el error admisible en la demanda mediana; redondeado hacia arriba.",
        ),
        "0",
        whole=True,
    ),
)
SHEET = Sheet(
    Text("Measures", "Medidas"),
    Text("The four scaling measures", "Las cuatro medidas de escalamiento"),
    "result",
    (
        Form(
            Text("The simple building", "El edificio simple"),
            (
                figure(
                    "yield_intensity",
                    ("Sa(T1) at yield", "Sa(T1) de fluencia"),
                    ("As used.", "La que se usó."),
                    "0.000",
                    units.GRAVITY,
                ),
            ),
        ),
        Charts(
            (
                _by_measure(
                    Text("Dispersion of the demand", "Dispersión de la demanda"),
                    _DISPERSION,
                    "dispersion",
                ),
            ),
            230,
        ),
        TABLE,
    ),
)


def read_options(inputs: Inputs) -> MeasureOptions:
    years = tuple(sorted({row["return_period"] for row in inputs[RETURN_PERIODS.name]}))
    return SYSTEM.read(inputs, efficiency=EFFICIENCY.read(inputs, return_periods=years))


def measures_of(study: RecordsStudy) -> Findings:
    values = {"yield_intensity": study.system.strength}
    if not study.measures:
        return Findings(values)
    rows, curves = [], {}
    for each in study.measures:
        years = each.return_periods
        rows += TABLE.from_columns(
            [each.measure] * len(years),
            years,
            each.intensities,
            each.medians,
            each.dispersions,
            each.records_needed,
        )
        curves[f"needed_{each.measure}"] = [(years, each.records_needed)]
        curves[f"dispersion_{each.measure}"] = [(years, each.dispersions)]
    best = most_efficient(study.measures)
    answer = {"best_measure": best.measure, "records_needed": max(math.ceil(best.records_needed.max()), 1)}
    return Findings(values | answer, {TABLE.name: rows}, curves)
