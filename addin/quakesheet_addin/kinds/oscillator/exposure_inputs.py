"""The earthquakes that the frames are exposed to, the cases to work out, and the method."""

from dataclasses import fields, replace

from quakesheet.errors import InputError, Problem
from quakesheet.reliability.random_vibration import (
    VelocityHazard,
)
from quakesheet.studies.oscillator import FrameInputs
from quakesheet.text import Text
from quakesheet_addin.kinds.oscillator import frame_inputs
from quakesheet_addin.layout import Choice, Form, Sheet, Table
from quakesheet_addin.layout.units import RATIO, VELOCITY, YEARS
from quakesheet_addin.parts.settings import Settings, number
from quakesheet_addin.parts.site import records
from quakesheet_addin.trip import Inputs

HAZARD = Settings(
    VelocityHazard(),
    Form(
        Text("Hazard: ν = ν0 (Sv^−r − Sv1^−r)", "Peligro: ν = ν0 (Sv^−r − Sv1^−r)"),
        (
            number(
                "velocity_coefficient",
                ("Coefficient ν0", "Coeficiente ν0"),
                (
                    "For a yearly rate, with Sv in cm/s: the peak of the pseudo-velocity spectrum at 10 % damping.",
                    "Para tasa anual, con Sv en cm/s: el máximo del espectro de seudovelocidad con 10 % "
                    "de amortiguamiento.",
                ),
                0.01,
                1e9,
            ),
            number(
                "velocity_exponent",
                ("Exponent r", "Exponente r"),
                (
                    "Published for Mexico City's lake bed: 25, 2 and 412; or 150, 2.5 and 200.",
                    "Publicados para la zona del lago de la Ciudad de México: 25, 2 y 412; o 150, 2.5 y 200.",
                ),
                0.5,
                6,
            ),
            number(
                "velocity_limit",
                ("Greatest velocity Sv1", "Velocidad máxima Sv1"),
                ("No earthquake exceeds it.", "Ningún sismo la excede."),
                0.1,
                20,
                VELOCITY,
            ),
        ),
    ),
    attributes={f"velocity_{field.name}": field.name for field in fields(VelocityHazard)},
)
_FIRST = Text("One a row. Summary shows the first.", "Uno por fila. El Resumen muestra el primero.")
EXPOSURES = Table(
    "exposure_times",
    Text("Exposure times", "Tiempos de exposición"),
    _FIRST,
    (
        number(
            "years",
            ("Exposure time", "Tiempo de exposición"),
            ("Such as a service life.", "Como una vida útil."),
            1,
            1000,
            YEARS,
        ),
    ),
    example=[{"years": years} for years in FrameInputs.exposure_times],
    rows=8,
    grows=False,
    limit=20,
)
VARIATIONS = Table(
    "capacity_variations",
    Text("Scatter of the ductility capacity", "Variación de la capacidad de ductilidad"),
    _FIRST,
    (number("variation", ("Variation V", "Variación V"), frame_inputs.VARIATION_HELP, 0.01, 0.6, RATIO),),
    example=[{"variation": variation} for variation in FrameInputs.capacity_variations],
    rows=8,
    limit=20,
)
TAIL_LAWS: dict[str, Text | str] = {"gumbel": "Gumbel", "frechet": "Fréchet"}
OPTIONS = Form(
    Text("Uncertain frames", "Marcos inciertos"),
    (
        number(
            "frame_histories",
            ("Histories a frame", "Historias por marco"),
            (
                "Each has its own stiffness, strength, record and intensity.",
                "Cada una tiene su rigidez, resistencia, registro e intensidad.",
            ),
            1000,
            1_000_000,
            whole=True,
            default=FrameInputs.histories,
            format="#,##0",
        ),
        Choice(
            "tail_law",
            Text("Extreme-value law", "Ley de valores extremos"),
            Text(
                "For the greatest demands. Fréchet has the longer tail, and gives higher extrapolations.",
                "Para las demandas mayores. La de Fréchet tiene cola más larga y da extrapolaciones mayores.",
            ),
            options=TAIL_LAWS,
            default=FrameInputs.tail_law,
        ),
        number(
            "tail_share",
            ("Share fitted", "Fracción ajustada"),
            (
                "The law is fitted to this share of the histories, those of greatest demand.",
                "La ley se ajusta a esta fracción de las historias, las de mayor demanda.",
            ),
            0.005,
            0.5,
            RATIO,
            default=FrameInputs.tail_share,
        ),
        number(
            "audit_runs",
            ("Histories audited", "Historias auditadas"),
            ("Repeated in OpenSees; at least one.", "Se repiten en OpenSees; al menos una."),
            1,
            500,
            whole=True,
            default=FrameInputs.audit_runs,
        ),
    ),
)
_LAKE_BED = replace(
    records.RECORDS, example=[{"ground": "soft", "seed": seed, "site_period": 2} for seed in range(1, 11)]
)
SHEETS = (
    frame_inputs.SHEET,
    frame_inputs.SECTION_SHEET,
    Sheet(
        Text("Exposure", "Exposición"),
        Text("Uncertain frames: hazard and cases", "Marcos inciertos: peligro y casos"),
        "input",
        (*HAZARD.forms, EXPOSURES, VARIATIONS),
        widths=(30, 19, 10, 65),
    ),
    replace(records.SHEETS[0], blocks=(_LAKE_BED,)),
    *records.SHEETS[1:],
)


def read_exposure(inputs: Inputs) -> FrameInputs:
    frames, motions, hazard, years, variations = inputs.gather(
        frame_inputs.read_frames,
        records.read_records,
        HAZARD.read,
        lambda given: _cases(given, EXPOSURES),
        lambda given: _cases(given, VARIATIONS),
    )
    names = (
        "nominal_ductility",
        "frame_damping",
        "frame_histories",
        "tail_law",
        "tail_share",
        "audit_runs",
        "seed",
    )
    return FrameInputs(frames, motions, hazard, years, variations, *(inputs[name] for name in names))


def _cases(inputs: Inputs, table: Table) -> tuple[float, ...]:
    values = tuple(row[table.columns[0].name] for row in inputs[table.name])
    if not values:
        text = Text(
            "The table is empty. Give at least one value.", "La tabla está vacía. Dé al menos un valor."
        )
        raise InputError(Problem(text, table.name))
    if repeats := [row for row, value in enumerate(values) if value in values[:row]]:
        raise InputError(*(Problem(frame_inputs.TWICE, table.name, row) for row in repeats))
    return values
