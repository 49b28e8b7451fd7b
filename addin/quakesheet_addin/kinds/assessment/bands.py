"""Narrow-band and broad-band records, and the frame's capacity under each group."""

import math
from typing import Any

from quakesheet.motions.bands import BAND_NAMES
from quakesheet.studies import Assessment
from quakesheet.studies.frame_bands import BandCapacity
from quakesheet.text import Text
from quakesheet_addin.layout import (
    Axis,
    Chart,
    Charts,
    Choice,
    Findings,
    Form,
    Note,
    Number,
    Series,
    Sheet,
    Table,
)
from quakesheet_addin.layout.units import GRAVITY, NONE, SECOND
from quakesheet_addin.parts.analysis.curves import RECORD
from quakesheet_addin.parts.settings import DRIFT, figure

_NAMES = {"narrow": BAND_NAMES[True], "broad": BAND_NAMES[False]}
_GROUP = Choice(
    "group", Text("Group", "Grupo"), Text("I if ε is positive.", "I si ε es positivo."), options=_NAMES
)
_STATES = {"yield": Text("yield", "fluencia"), "near_collapse": Text("near collapse", "colapso incipiente")}
_SLOPE_RATIO = figure(
    "slope_ratio",
    ("Slope of the IDA over the pushover's", "Pendiente del ADI entre la del empujón"),
    ("Both after yield.", "Ambas tras la fluencia."),
    "0.00",
)
_EPSILON = figure(
    "epsilon",
    ("Mean ε", "ε medio"),
    ("From the first period to the degraded one.", "Del periodo fundamental al degradado."),
    "0.00",
)


def _statistics(state: str, name: Text) -> list[Number]:
    columns = []
    for key, label, format, unit in (
        ("drift", Text("Drift", "Distorsión"), DRIFT, NONE),
        ("intensity", Text("Sa", "Sa"), "0.000", GRAVITY),
    ):
        en, es = f"{label.en}, {name.en}", f"{label.es}, {name.es}"
        spread = ("Standard deviation of the logarithm.", "Desviación estándar del logaritmo.")
        columns += [
            figure(f"{state}_{key}", (en, es), ("The median.", "La mediana."), format, unit),
            figure(f"{state}_{key}_dispersion", (f"σ, {en}", f"σ, {es}"), spread, "0.000"),
        ]
    return columns


SPAN = Form(
    Text("From the pushover", "Del empujón"),
    (
        figure(
            "degraded_period",
            ("Longest degraded period", "Periodo degradado más largo"),
            ("The secant one at the ultimate point.", "El secante en el punto último."),
            "0.00",
            SECOND,
        ),
        figure(
            "pushover_slope",
            ("Slope after yield", "Pendiente tras la fluencia"),
            (
                "V / M1* for a unit of drift, up to the peak. Empty, as are the ratios, if it does not rise.",
                "V / M1* por unidad de distorsión, hasta el máximo. Vacía, como los cocientes, si no sube.",
            ),
            "0.00",
            GRAVITY,
        ),
    ),
)
CAPACITIES = Table(
    "band_capacities",
    Text("Capacity of each group", "Capacidad de cada grupo"),
    Text(
        "Medians, and dispersions σ where the group has two records or more.",
        "Medianas, y dispersiones σ si el grupo tiene dos registros o más.",
    ),
    (
        _GROUP,
        figure("records", ("Records", "Registros"), ("In the group.", "En el grupo."), "0", whole=True),
        _EPSILON,
        *(column for state, name in _STATES.items() for column in _statistics(state, name)),
    ),
    rows=len(_NAMES),
    grows=False,
)
RECORDS = Table(
    "band_records",
    Text("Each record", "Cada registro"),
    Text("Empty without two different records.", "Vacía si no hay dos registros distintos."),
    (
        RECORD,
        _EPSILON,
        _SLOPE_RATIO,
        figure(
            "ida_slope",
            ("Slope of the IDA", "Pendiente del ADI"),
            (
                "Sa for a unit of drift, from yield to near collapse.",
                "Sa por unidad de distorsión, de la fluencia al colapso incipiente.",
            ),
            "0.0",
            GRAVITY,
        ),
        _GROUP,
    ),
)
SHEET = Sheet(
    Text("Bands", "Bandas"),
    Text("Narrow-band and broad-band records", "Registros de banda angosta y de banda ancha"),
    "result",
    (
        Note(
            Text(
                "With all the records scaled to one Sa(T1, 5 %), ε is how many standard deviations a record's "
                "spectrum lies above the mean, at the periods of the damaged frame. The groups compare these "
                "records with one another. This sheet is of the mean or nominal frame, and always in Sa(T1, 5 %).",
                "Con todos los registros escalados a la misma Sa(T1, 5 %), ε indica cuántas desviaciones estándar "
                "excede el espectro de un registro a la media, en los periodos del marco dañado. Los grupos "
                "comparan estos registros entre sí. Esta hoja es del marco medio o nominal, y siempre en Sa(T1, 5 %).",
            )
        ),
        Charts(
            (
                Chart(
                    Text(
                        "Spectral shape and slope after yield", "Forma espectral y pendiente tras la fluencia"
                    ),
                    Axis(_SLOPE_RATIO, low=0),
                    Axis(_EPSILON, "0.0"),
                    (
                        Series("band_narrow", _NAMES["narrow"], "dots", "red", 1000),
                        Series("band_broad", _NAMES["broad"], "squares", "blue", 1000),
                    ),
                ),
            ),
            240,
        ),
        SPAN,
        CAPACITIES,
        RECORDS,
    ),
    widths=(21, 9, 11, 10, 15, *[9.8] * 6),
)


def bands_of(study: Assessment) -> Findings:
    found = study.bands
    if found is None:
        return Findings()
    epsilons, narrow, ratios = found.bands.epsilons, found.bands.narrow, found.slope_ratios
    names = [record.name for record in study.inputs.conditions.records]
    groups = ["narrow" if each else "broad" for each in narrow]
    return Findings(
        {"degraded_period": found.bands.longest_period, "pushover_slope": found.pushover_slope},
        {
            CAPACITIES.name: [_group(key, each) for key in _NAMES if (each := getattr(found, key))],
            RECORDS.name: RECORDS.from_columns(names, epsilons, ratios, found.ida_slopes, groups),
        },
        {
            "band_narrow": [(ratios[narrow], epsilons[narrow])],
            "band_broad": [(ratios[~narrow], epsilons[~narrow])],
        },
    )


def _group(key: str, group: BandCapacity) -> dict[str, Any]:
    row: dict[str, Any] = {"group": key, "records": group.records, "epsilon": group.mean_epsilon}
    for state, capacity in zip(_STATES, (group.yielding, group.near_collapse), strict=True):
        for name, fit in (("drift", capacity.drift), ("intensity", capacity.intensity)):
            row[f"{state}_{name}"] = fit.median
            row[f"{state}_{name}_dispersion"] = fit.dispersion if group.records > 1 else math.nan
    return row
