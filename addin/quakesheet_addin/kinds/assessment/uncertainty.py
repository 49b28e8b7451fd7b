"""Nominal, mean and simulated frames side by side."""

from typing import Any

import numpy as np

from quakesheet.studies import Assessment, Evaluation
from quakesheet.studies.uncertain_properties import SimulatedFrame
from quakesheet.text import Text
from quakesheet_addin.layout import (
    Axis,
    Chart,
    Charts,
    Choice,
    Field,
    Findings,
    Flag,
    Form,
    Note,
    Series,
    Sheet,
    Table,
)
from quakesheet_addin.layout.blocks import Colour
from quakesheet_addin.layout.units import GRAVITY, PER_YEAR, SECOND
from quakesheet_addin.parts.analysis.curves import STOREY_DRIFT
from quakesheet_addin.parts.analysis.frame_charts import DEMAND_HAZARD
from quakesheet_addin.parts.building.variation import PROPERTIES
from quakesheet_addin.parts.settings import DRIFT, RATE, SHARE, figure

NAMES = {
    "nominal": Text("nominal", "nominal"),
    "mean": Text("mean", "medio"),
    "simulated": Text("simulated", "simulados"),
}
FRAMES = Choice(
    "frames", Text("Frames", "Marcos"), Text("Their properties.", "Sus propiedades."), options=NAMES
)
_COLOURS: dict[str, Colour] = {"nominal": "grey", "mean": "blue", "simulated": "red"}
_FACTOR = ("Correction factor", "Factor de corrección")
_END = (
    "Of the 90 % interval for the choice of records.",
    "Del intervalo del 90 % por la elección de registros.",
)

FIGURES = Form(
    Text("Effect of the properties' scatter", "Efecto de la variabilidad de las propiedades"),
    (
        figure(
            "failure_rate_ratio",
            ("Ratio of failure rates", "Cociente de tasas de falla"),
            (
                "The simulated frames' failure rate over the mean one's.",
                "Tasa de falla de los simulados entre la del medio.",
            ),
            "0.00",
        ),
        figure(
            "frames_drawn",
            ("Frames simulated", "Marcos simulados"),
            ("As many for every record.", "Igual número por registro."),
            "0",
            whole=True,
        ),
        figure(
            "frames_lost",
            ("Frames with no result", "Marcos sin resultado"),
            ("They could not stand or be analysed.", "No se sostienen o no pudieron analizarse."),
            "0",
            whole=True,
        ),
    ),
)
RATES = Table(
    "property_rates",
    Text("Failure rates", "Tasas de falla"),
    Text(
        "Simulated frames are judged by the intensity at the mean frame's period.",
        "Los marcos simulados se juzgan con la intensidad en el periodo del marco medio.",
    ),
    (
        FRAMES,
        figure("period", ("Period", "Periodo"), ("Of the intensity.", "De la intensidad."), "0.000", SECOND),
        figure("rate", ("Failure rate", "Tasa de falla"), ("By drift.", "Por distorsión."), RATE, PER_YEAR),
        figure("low", ("Lower end", "Límite inferior"), _END, RATE, PER_YEAR),
        figure("high", ("Upper end", "Límite superior"), _END, RATE, PER_YEAR),
        figure(
            "unresolved", ("Unresolved", "Sin resolver"), ("Of the histories.", "De las historias."), SHARE
        ),
    ),
    rows=len(NAMES),
    grows=False,
)
CURVES = Table(
    "property_demand_hazard",
    Text("Demand hazard", "Peligro de demanda"),
    Text("Collapses included.", "Incluye los colapsos."),
    (
        STOREY_DRIFT,
        *(
            figure(
                key,
                (f"Rate, {name.en}", f"Tasa, {name.es}"),
                ("Of exceedance.", "De excedencia."),
                RATE,
                PER_YEAR,
            )
            for key, name in NAMES.items()
        ),
        figure("correction", _FACTOR, ("Simulated over mean.", "Simulados entre medio."), "0.00"),
    ),
)
SIMULATED = Table(
    "frames",
    Text("Each simulated frame", "Cada marco simulado"),
    Text(
        "Empty unless properties are simulated. Properties are over their means, averaged over the storeys.",
        "Vacía si no se simulan las propiedades. Estas se dan entre su media, promediadas en los pisos.",
    ),
    (
        figure("frame", ("Frame", "Marco"), ("Its number.", "Su número."), "0", whole=True, width=7),
        Field("record", Text("Record", "Registro"), Text("That shakes it.", "Al que se somete."), width=24),
        *(
            figure(key, PROPERTIES[key][0], ("Over its mean.", "Entre su media."), "0.000", width=8)
            for key in ("concrete_strength", "steel_strength", "live_load")
        ),
        figure("period", ("Period", "Periodo"), ("Its own.", "El propio."), "0.000", SECOND, width=8),
        figure(
            "near_collapse_drift",
            ("Near-collapse drift", "Distorsión de colapso incipiente"),
            ("Under its record.", "Con su registro."),
            DRIFT,
        ),
        figure(
            "collapse_intensity",
            ("Collapse intensity", "Intensidad de colapso"),
            ("At the mean frame's period.", "En el periodo del marco medio."),
            "0.000",
            GRAVITY,
            width=11,
        ),
        Flag("analysed", Text("Analysed", "Analizado"), Text("If not, why.", "Si no, por qué."), width=10),
        Field(
            "reason",
            Text("Reason", "Motivo"),
            Text("Why it has no result.", "Por qué no tiene resultado."),
            width=62,
        ),
    ),
    marks=(("analysed", False, "bad"),),
)
SHEETS = (
    Sheet(
        Text("Properties", "Propiedades"),
        Text("Nominal, mean and simulated frames", "Marcos nominal, medio y simulados"),
        "result",
        (
            Note(
                Text(
                    "Filled only with simulated properties, on the sheet Analysis. The factor carries the noise "
                    "of the sample: try another seed, or more frames.",
                    "Solo se llena con propiedades simuladas, en la hoja Análisis. El factor incluye el ruido del "
                    "muestreo: pruebe otra semilla o más marcos.",
                )
            ),
            Charts(
                (
                    Chart(
                        DEMAND_HAZARD.title,
                        DEMAND_HAZARD.x,
                        DEMAND_HAZARD.y,
                        tuple(
                            Series(f"varied_{key}", name, colour=_COLOURS[key]) for key, name in NAMES.items()
                        ),
                    ),
                    Chart(
                        Text(*_FACTOR),
                        DEMAND_HAZARD.x,
                        Axis(Text("Simulated over mean", "Simulados entre medio"), "0.0", low=0),
                        (Series("varied_correction", Text(*_FACTOR), colour="red"),),
                    ),
                ),
                255,
            ),
            FIGURES,
            RATES,
            CURVES,
        ),
        widths=(14, 14, 14, 14, 14, 14, 40),
        needs="frames_drawn",
    ),
    Sheet(
        Text("Frames", "Marcos"),
        Text("Simulated frames", "Marcos simulados"),
        "result",
        (SIMULATED,),
        needs="frames_drawn",
    ),
)


def frames_in_words(study: Assessment) -> Text:
    """Which frames the headline and Check describe."""
    if study.uncertainty:
        count, drawn = len(study.uncertainty.responses), len(study.uncertainty.frames)
        rate = f"{study.uncertainty.mean.failure_rate:.2e}"
        return Text(
            f"Rates, damage and Check describe the simulated frames ({count} of {drawn} analysed); the period "
            f"and pushovers, the mean frame, whose own failure rate is {rate}.",
            f"Las tasas, los daños y la Comprobación describen los marcos simulados ({count} de {drawn} "
            f"analizados); el periodo y los empujones, el marco medio, cuya tasa de falla es {rate}.",
        )
    if study.inputs.conditions.model.properties == "nominal":
        return Text(
            "All figures are for nominal properties.", "Todas las cifras son con propiedades nominales."
        )
    return Text("All figures are for mean properties.", "Todas las cifras son con propiedades medias.")


def uncertainty_of(study: Assessment) -> Findings:
    found = study.uncertainty
    if found is None:
        return Findings()
    analysed = {key: each for key in NAMES if isinstance(each := getattr(found, key), Evaluation)}
    rates = {key: found.rates(each) for key, each in analysed.items()}
    columns = {"drift": found.drifts, **rates, "correction": found.corrections}
    mean = found.mean.failure_rate
    values = {
        "failure_rate_ratio": found.simulated.failure_rate / mean if mean else None,
        "frames_drawn": len(found.frames),
        "frames_lost": len(found.lost),
    }
    records = study.inputs.conditions.records
    scaling = found.simulated.response.scaling
    ratios = scaling.ratios if scaling else np.ones(len(records))
    tables = {
        RATES.name: [_rate(key, each) for key, each in analysed.items()],
        CURVES.name: [dict(zip(columns, row, strict=True)) for row in zip(*columns.values(), strict=True)],
        SIMULATED.name: [
            _frame(frame, records[frame.record].name, ratios[frame.record]) for frame in found.frames
        ],
    }
    curves = {f"varied_{key}": [(found.drifts, each)] for key, each in columns.items() if key != "drift"}
    return Findings(values, tables, curves)


def _rate(key: str, frames: Evaluation) -> dict[str, Any]:
    interval, response = frames.failure_rate_interval, frames.response
    return {
        "frames": key,
        "period": response.period,
        "rate": frames.failure_rate,
        "low": interval and interval.low,
        "high": interval and interval.high,
        "unresolved": response.unresolved / response.analyses,
    }


def _frame(frame: SimulatedFrame, record: str, ratio: float) -> dict[str, Any]:
    """`ratio` is that of the scaling measure to Sa, in its record."""
    row: dict[str, Any] = {"frame": frame.number, "record": record}
    row |= {key: np.mean([getattr(storey, key) for storey in frame.factors]) for key in PROPERTIES}
    if isinstance(frame.response, Text):
        return row | {"analysed": False, "reason": frame.response}
    (curve,) = frame.response.curves
    return row | {
        "analysed": True,
        "period": frame.response.period,
        "near_collapse_drift": curve.near_collapse.drift,
        "collapse_intensity": curve.collapse_intensity * ratio,
    }
