"""The choice of scaling measure, and one frame's results in each of the four."""

from dataclasses import replace
from typing import Any

import numpy as np

from quakesheet.motions.measures import MEASURE_NAMES, Measure
from quakesheet.studies import Assessment
from quakesheet.studies.frame_measures import FrameMeasure
from quakesheet.text import Text
from quakesheet_addin.layout import (
    Axis,
    Chart,
    Charts,
    Choice,
    Findings,
    Form,
    Note,
    Series,
    Sheet,
    Table,
)
from quakesheet_addin.layout.blocks import Colour
from quakesheet_addin.layout.units import GRAVITY, PER_YEAR, YEARS
from quakesheet_addin.parts.analysis import curves, frame_charts
from quakesheet_addin.parts.analysis.scaling import EFFICIENCY, LABELS, TITLE
from quakesheet_addin.parts.settings import DRIFT, RATE, figure

# A comma would split an entry of the cell's list.
_COLOURS: dict[Measure, Colour] = {
    "sa": "blue",
    "sa_damped": "orange",
    "yield_strength": "green",
    "sa_modal": "red",
}
_MEASURE = Choice(
    "measure", Text("Measure", "Medida"), Text("Of intensity.", "De intensidad."), options=LABELS
)
_RATIO = (
    "Of the measure to Sa at 5 %, among the records.",
    "De la medida entre Sa al 5 %, en los registros.",
)
_OF_LOGARITHM = ("Standard deviation of its logarithm.", "Desviación estándar de su logaritmo.")

CHOICE = Choice(
    "scaling_measure",
    TITLE,
    Text(
        "Of every intensity in the results; the sheet Measures explains the four. Always give the hazard for "
        "Sa at 5 %: it is converted.",
        "De las intensidades de los resultados; la hoja Medidas explica las cuatro. Dé siempre el peligro de Sa "
        "al 5 %: el programa lo convierte.",
    ),
    options=LABELS,
    default="sa",
)
OPTIONS = Form(TITLE, (CHOICE, *EFFICIENCY.forms[0].fields))

IN_USE = Form(
    Text("The measure in use", "La medida en uso"),
    (
        Choice(
            "intensity_measure",
            TITLE,
            Text("Of the other sheets' intensities.", "De las intensidades de las demás hojas."),
            options=LABELS,
        ),
        figure(
            "measure_ratio",
            ("Median ratio", "Cociente mediano"),
            ("To Sa at 5 %; empty for Sa itself.", "Entre Sa al 5 %; vacío si es la propia Sa."),
            "0.000",
        ),
        figure(
            "measure_ratio_dispersion",
            ("Dispersion of the ratio", "Dispersión del cociente"),
            _OF_LOGARITHM,
            "0.000",
        ),
    ),
)
COMPARED = Table(
    "measures",
    Text("Near collapse in each measure", "Colapso incipiente con cada medida"),
    Text(
        "The rates should be nearly the same, since they come from the same histories and the same hazard.",
        "Las tasas deben ser casi iguales, pues provienen de las mismas historias y del mismo peligro.",
    ),
    (
        _MEASURE,
        figure("median_ratio", ("Median ratio", "Cociente mediano"), _RATIO, "0.000"),
        figure("ratio_dispersion", ("Dispersion of the ratio", "Dispersión del cociente"), _RATIO, "0.000"),
        figure(
            "intensity",
            ("Median intensity", "Intensidad mediana"),
            ("Near collapse.", "En el colapso incipiente."),
            "0.000",
            GRAVITY,
        ),
        figure("dispersion", ("Dispersion of intensity", "Dispersión de intensidad"), _OF_LOGARITHM, "0.000"),
        figure(
            "failure_rate",
            ("Failure rate", "Tasa de falla"),
            ("By drift.", "Por distorsión."),
            RATE,
            PER_YEAR,
        ),
    ),
    rows=len(LABELS),
    grows=False,
)
_RETURN_PERIOD = figure(
    "return_period",
    ("Return period", "Periodo de retorno"),
    ("Of the intensity.", "De la intensidad."),
    "#,##0",
    YEARS,
)
NEEDED = Table(
    "records_needed",
    Text("Dispersion of drift, and records needed", "Dispersión de la distorsión y registros necesarios"),
    Text(
        "n = (K σ / e)², rounded up, for the median drift of the histories that stood; empty where too few did. "
        "Where many collapse, σ understates the scatter.",
        "n = (K σ / e)², redondeado hacia arriba, para la distorsión mediana de las historias sin colapso; vacío "
        "si son muy pocas. Donde muchas colapsan, σ subestima la variabilidad.",
    ),
    (
        _RETURN_PERIOD,
        _MEASURE,
        replace(curves.INTENSITY, help=Text("In that measure.", "En esa medida."), format="0.000"),
        figure(
            "median",
            ("Median drift", "Distorsión mediana"),
            ("At that intensity.", "Con esa intensidad."),
            DRIFT,
        ),
        figure("dispersion", ("Dispersion σ", "Dispersión σ"), _OF_LOGARITHM, "0.000"),
        figure(
            "collapse",
            ("Probability of collapse", "Probabilidad de colapso"),
            ("At that intensity.", "Con esa intensidad."),
            "0%",
        ),
        figure(
            "records",
            ("Records needed", "Registros necesarios"),
            (
                "For the error and confidence on the sheet Analysis.",
                "Para el error y la confianza de la hoja Análisis.",
            ),
            "0",
        ),
    ),
)
SITE_HAZARD = Table(
    "site_hazard_curve",
    Text("Site's hazard", "Peligro del sitio"),
    Text(
        "Before conversion. The converted one is on Curves.",
        "Antes de convertirlo. El convertido está en Curvas.",
    ),
    (replace(curves.INTENSITY, help=Text("Sa(T1, 5 %).", "Sa(T1, 5 %).")), curves.EXCEEDANCE),
)


def _series(prefix: str) -> list[Series]:
    return [
        Series(f"{prefix}_{key}", label, "dashed" if key == "sa_modal" else "line", _COLOURS[key], 100)
        for key, label in LABELS.items()
    ]


SHEET = Sheet(
    Text("Measures", "Medidas"),
    Text("The four scaling measures", "Las cuatro medidas de escalamiento"),
    "result",
    (
        Note(
            Text(
                "Sa at the first period, at 5 or 20 % damping; the yield strength over weight, Cy, that holds an "
                "elastoplastic oscillator of that period to a ductility of 3; and Sa at 20 % averaged over the "
                "first three modes by effective mass. Under the last three, the hazard is converted with the "
                "records' ratios to Sa at 5 %, and medians are corrected because a given intensity comes oftener "
                "from a record with a high ratio.",
                "Sa en el periodo fundamental, con 5 o 20 % de amortiguamiento; la resistencia de fluencia entre "
                "el peso, Cy, con la que un oscilador elastoplástico de ese periodo alcanza una ductilidad de 3; y "
                "Sa al 20 % promediada en los tres primeros modos según su masa efectiva. Con las tres últimas, el "
                "peligro se convierte con los cocientes de los registros respecto a Sa al 5 %, y las medianas se "
                "corrigen porque una intensidad dada proviene más a menudo de un registro con cociente alto.",
            )
        ),
        Charts(
            (
                Chart(
                    Text("Dispersion of drift", "Dispersión de la distorsión"),
                    Axis(_RETURN_PERIOD, "#,##0", log=True, low=10),
                    Axis(Text("Dispersion σ", "Dispersión σ"), "0.00", low=0),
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
    title = Text("Intensity, in the scaling measure (g)", "Intensidad, en la medida elegida (g)")
    x, y = (
        replace(axis, title=title) if axis.title == frame_charts.INTENSITY else axis
        for axis in (chart.x, chart.y)
    )
    return replace(chart, x=x, y=y)


def measure_in_words(measure: Measure) -> Text:
    name = MEASURE_NAMES[measure]
    if measure == "sa":
        return Text(f"Intensity is {name.en}.", f"La intensidad es {name.es}.")
    return Text(
        f"Intensity is {name.en}, with the hazard converted to it.",
        f"La intensidad es {name.es}, con el peligro convertido a ella.",
    )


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
