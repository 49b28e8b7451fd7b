"""Trimming, baseline correction and filtering: the inputs, and each record before and after."""

from dataclasses import replace

import numpy as np

from quakesheet.motions import Processing, Record
from quakesheet.motions.description import arias_intensity, peak_velocity
from quakesheet.motions.kinematics import displacement
from quakesheet.motions.processing import kept_samples, lead_samples
from quakesheet.studies.records import RecordsStudy
from quakesheet.text import Text
from quakesheet.units import G
from quakesheet_addin.kinds.records import shared
from quakesheet_addin.kinds.records.saving import Saved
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
    units,
)
from quakesheet_addin.layout.units import HERTZ
from quakesheet_addin.parts.settings import SHARE, Settings, figure, number

STEPS = Settings(
    Processing(),
    Form(
        Text("Trimming", "Recorte"),
        (
            number(
                "trim_start",
                ("Start", "Inicio"),
                (
                    "From the first sample. Empty to cut nothing.",
                    "Desde la primera muestra. Vacío para no recortar.",
                ),
                0,
                2000,
                units.SECOND,
                optional=True,
            ),
            number(
                "trim_end",
                ("End", "Final"),
                (
                    "From the first sample. Empty to cut nothing.",
                    "Desde la primera muestra. Vacío para no recortar.",
                ),
                0.5,
                2000,
                units.SECOND,
                optional=True,
            ),
            number(
                "arias_kept",
                ("Arias intensity kept", "Intensidad de Arias conservada"),
                (
                    "0.99 keeps each record from 0.5 % to 99.5 % of it. Empty to cut nothing.",
                    "0.99 conserva cada registro del 0.5 % al 99.5 % de ella. Vacía para no recortar.",
                ),
                0.5,
                1,
                units.RATIO,
                optional=True,
            ),
        ),
    ),
    Form(
        Text("Baseline and filter", "Línea base y filtro"),
        (
            Choice(
                "baseline",
                Text("Baseline correction", "Corrección de línea base"),
                Text(
                    "The polynomial taken from the acceleration: the one that leaves the least velocity.",
                    "El polinomio que se resta a la aceleración: el que deja la menor velocidad.",
                ),
                options={
                    "none": Text("none", "ninguna"),
                    "constant": Text("constant", "constante"),
                    "linear": Text("linear", "lineal"),
                    "quadratic": Text("quadratic", "cuadrática"),
                    "cubic": Text("cubic", "cúbica"),
                },
            ),
            number(
                "high_pass",
                ("High-pass corner", "Frecuencia del pasa-altas"),
                (
                    "Removes slower waves: 0.1 Hz is a period of 10 s. Empty for no filter.",
                    "Elimina las ondas más lentas: 0.1 Hz es un periodo de 10 s. Vacía para no filtrar.",
                ),
                0.005,
                2,
                HERTZ,
                optional=True,
            ),
            number(
                "low_pass",
                ("Low-pass corner", "Frecuencia del pasa-bajas"),
                (
                    "Removes faster waves. Empty for no filter.",
                    "Elimina las ondas más rápidas. Vacía para no filtrar.",
                ),
                1,
                200,
                HERTZ,
                optional=True,
            ),
            number(
                "filter_order",
                ("Order of the filter", "Orden del filtro"),
                (
                    "Butterworth, run forwards and backwards.",
                    "De Butterworth, aplicado hacia adelante y hacia atrás.",
                ),
                1,
                8,
                whole=True,
            ),
        ),
    ),
)
INPUT_SHEET = Sheet(
    Text("Processing", "Proceso"),
    Text("Processing of the records", "Procesamiento de los registros"),
    "input",
    (
        Note(
            Text(
                "Optional. The steps are applied in this order to every studied record. Your files are never "
                "changed: to keep the results, give a folder for new files on the sheet Selection.",
                "Opcional. Los pasos se aplican en este orden a cada registro estudiado. Sus archivos nunca se "
                "modifican: para conservar el resultado, indique una carpeta para archivos nuevos en la "
                "hoja Selección.",
            )
        ),
        *STEPS.forms,
    ),
)
_PGD = figure(
    "pgd",
    ("PGD", "Desp. máx."),
    ("Peak ground displacement.", "Desplazamiento máximo del terreno."),
    "0.0",
    units.CENTIMETRE,
    width=10,
)
TABLE = Table(
    "processed_records",
    Text("Processed records", "Registros procesados"),
    Text("Unscaled. Empty if no step was asked for.", "Sin escalar. Vacía si no se pidió ningún paso."),
    (
        shared.NAME,
        shared.DURATION,
        shared.PGA,
        shared.PGV,
        _PGD,
        replace(_PGD, name="pgd_before", label=Text("PGD before", "Desp. máx. previo"), width=11),
        figure(
            "arias_share",
            ("Arias kept", "Arias conservada"),
            ("Of the original's.", "De la del original."),
            SHARE,
            width=12,
        ),
        shared.SAVED,
    ),
)


def _history(title: Text, name: str, axis: Axis) -> Chart:
    return Chart(
        title,
        replace(shared.TIME_AXIS, low=None),
        axis,
        (
            Series(f"{name}_as_read", Text("As read", "Original"), "thin", "grey", 1200),
            Series(f"{name}_processed", Text("Processed", "Procesado"), "thin", "blue", 1200),
        ),
    )


SHEET = Sheet(
    Text("Processed", "Procesados"),
    Text("The records after processing", "Los registros procesados"),
    "result",
    (
        Charts(
            (
                _history(
                    Text("Best record: acceleration", "Mejor registro: aceleración"),
                    "acceleration",
                    Axis(Text("Acceleration (g)", "Aceleración (g)")),
                ),
                _history(
                    Text("Best record: displacement", "Mejor registro: desplazamiento"),
                    "displacement",
                    Axis(replace(_PGD, label=Text("Displacement", "Desplazamiento"))),
                ),
            )
        ),
        TABLE,
    ),
)


def processed_of(study: RecordsStudy, steps: Processing, saved: Saved | None) -> Findings:
    best = study.selection.chosen[0]
    if not steps.changes:
        return _curves(best.record, "as_read", 0)
    originals = {index: study.library.entries[index].load() for index in study.studied}
    rows = [
        {
            "record": record.name,
            "duration": record.duration,
            "pga": record.pga,
            "pgv": peak_velocity(record),
            "pgd": _peak_displacement(record),
            "pgd_before": _peak_displacement(originals[index]),
            "arias_share": arias_intensity(record) / arias_intensity(originals[index]),
            "file": saved and saved.rows[index]["file"],
        }
        for index, record in study.studied.items()
    ]
    first = kept_samples(originals[best.index], steps)[0] - lead_samples(best.record, steps)
    curves = _curves(originals[best.index], "as_read", 0) | _curves(best.record, "processed", first)
    return Findings(tables={TABLE.name: rows}) | curves


def _peak_displacement(record: Record) -> float:
    return float(np.abs(displacement(record.acceleration, record.dt)).max())


def _curves(record: Record, state: str, first: int) -> Findings:
    times = (first + np.arange(len(record.acceleration))) * record.dt
    return Findings(
        curves={
            f"acceleration_{state}": [(times, record.acceleration / G)],
            f"displacement_{state}": [(times, displacement(record.acceleration, record.dt))],
        }
    )
