"""Synthetic motions: what to make, and what was made."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np

from quakesheet.errors import InputError, Problem
from quakesheet.motions import describe_record, response_spectrum
from quakesheet.motions.target import curve_by_period
from quakesheet.studies.records import RecordsInputs, RecordsStudy, Synthesis
from quakesheet.text import Text
from quakesheet.units import G
from quakesheet_addin.kinds.records import candidates, chosen, listing, shared
from quakesheet_addin.kinds.records.saving import Saved
from quakesheet_addin.layout import Axis, Chart, Charts, Choice, Findings, Form, Series, Sheet, Table, units
from quakesheet_addin.layout.blocks import Colour
from quakesheet_addin.parts.settings import figure, number
from quakesheet_addin.parts.site import records
from quakesheet_addin.trip import Inputs

_METHODS = {
    "site": Text("site parameters", "parámetros del sitio"),
    "matched": Text("matched to target", "ajustado al objetivo"),
    "amplified": Text("amplified rock", "roca amplificada"),
}
_COLOURS: dict[str, Colour] = {"site": "green", "matched": "blue", "amplified": "orange"}
METHOD = Choice(
    "method",
    Text("Method", "Método"),
    Text("What is done with the row's motion.", "Lo que se hace con el movimiento de la fila."),
    options=_METHODS,
    width=20,
)
_SHAPE = (
    number(
        "bandwidth",
        ("Bandwidth", "Ancho de banda"),
        (
            "The damping ratio of the ground's filter. If empty: 0.9 for firm, 0.12 for soft.",
            "El amortiguamiento del filtro del terreno. Si se deja vacío: 0.9 en firme, 0.12 en blando.",
        ),
        0.02,
        1,
        optional=True,
        width=11,
    ),
    number(
        "duration",
        ("Duration", "Duración"),
        ("If empty: 40 s for firm, 60 s for soft.", "Si se deja vacía: 40 s en firme, 60 s en blando."),
        5,
        600,
        units.SECOND,
        optional=True,
        width=10,
    ),
)
WANTED = Table(
    "synthetic_motions",
    Text("Motions to make", "Movimientos por generar"),
    Text(
        "Optional. Each row starts from a synthetic ground with its seed, or from a record as on the sheet "
        "Records. It is kept as the site's parameters give it, matched to the target, or taken as rock and passed "
        "through the curve on the next sheet. These motions take no part in the selection. With a folder of "
        "records, the untouched example is ignored.",
        "Opcional. Cada fila parte de un terreno sintético con su semilla, o de un registro como en la hoja "
        "Registros. Se deja como lo dan los parámetros del sitio, se ajusta al objetivo, o se toma como roca y se "
        "pasa por la curva de la hoja siguiente. Estos movimientos no entran en la selección. Si da una "
        "carpeta de registros, se ignora el ejemplo sin modificar.",
    ),
    (
        METHOD,
        *map(records.RECORDS.column, ("ground", "seed", "site_period")),
        *_SHAPE,
        number(
            "pga",
            ("Starting peak", "Máximo inicial"),
            (
                "The starting motion is scaled to this peak. Empty to leave it.",
                "El movimiento de partida se escala a este máximo. Vacío para dejarlo igual.",
            ),
            0.001,
            2,
            units.GRAVITY,
            optional=True,
            width=10,
        ),
        replace(records.RECORDS.column("file"), width=26),
        *map(records.RECORDS.column, ("unit", "dt", "channel", "pasted")),
    ),
    example=(
        {
            "method": "site",
            "ground": "soft",
            "seed": 101,
            "site_period": 1.4,
            "bandwidth": 0.12,
            "duration": 60,
        },
        {"method": "matched", "ground": "soft", "seed": 102},
        {"method": "amplified", "ground": "firm", "seed": 103, "pga": 0.06},
    ),
    rows=15,
    limit=500,
)
MATCHING = Form(
    Text("Periods matched", "Periodos que se ajustan"),
    (
        number(
            "match_shortest",
            ("Shortest", "Menor"),
            (
                "If empty: 0.1 s, or the target's first period.",
                "Si se deja vacío: 0.1 s, o el primer periodo del objetivo.",
            ),
            0.02,
            5,
            units.SECOND,
            optional=True,
        ),
        number(
            "match_longest",
            ("Longest", "Mayor"),
            (
                "If empty: 5 s, or the target's last period.",
                "Si se deja vacío: 5 s, o el último periodo del objetivo.",
            ),
            0.2,
            20,
            units.SECOND,
            optional=True,
        ),
    ),
)
_CURVE = ((0.1, 1), (0.4, 1.6), (0.8, 2.2), (1.1, 4), (1.4, 9), (1.7, 4), (2.2, 1.8), (4, 1.1), (10, 1))
AMPLIFICATION = Table(
    "amplification_curve",
    Text("Amplification curve", "Curva de amplificación"),
    Text(
        "The ratio of Fourier amplitudes, surface over rock, such as a measured H/V. It is held beyond its ends. "
        "The example is invented.",
        "El cociente de amplitudes de Fourier, superficie entre roca, como un H/V medido. Se mantiene constante "
        "más allá de sus extremos. El ejemplo es inventado.",
    ),
    (
        number(
            "period",
            ("Period", "Periodo"),
            ("1 / frequency, rising from row to row.", "1 / frecuencia, creciente de fila en fila."),
            0,
            200,
            units.SECOND,
            width=16,
        ),
        number(
            "factor",
            ("Factor", "Factor"),
            ("1 for no amplification.", "1 si no hay amplificación."),
            0.001,
            100,
            width=16,
        ),
    ),
    example=[{"period": period, "factor": factor} for period, factor in _CURVE],
    rows=25,
    limit=20_000,
)
INPUT_SHEETS = (
    Sheet(
        Text("Synthesis", "Síntesis"),
        Text("Synthetic motions", "Movimientos sintéticos"),
        "input",
        (MATCHING, WANTED),
    ),
    Sheet(
        Text("Amplification", "Amplificación"),
        Text("Site amplification", "Amplificación del sitio"),
        "input",
        (AMPLIFICATION,),
    ),
)
_RATIO_HELP = ("Of a matched motion's Sa to the target.", "Del Sa de un movimiento ajustado al objetivo.")
MADE = Table(
    "synthetic_records",
    Text("Motions made", "Movimientos generados"),
    Text(
        "All are synthetic. To use them in other workbooks, give a folder for new files on the sheet Selection.",
        "Todos son sintéticos. Para usarlos en otros libros, indique una carpeta para archivos nuevos en "
        "la hoja Selección.",
    ),
    (
        shared.NAME,
        METHOD,
        shared.PGA,
        shared.PGV,
        *map(listing.TABLE.column, ("significant_duration", "dominant_period")),
        figure("least_ratio", ("Least ratio", "Cociente mínimo"), _RATIO_HELP, "0.00", width=10),
        figure("greatest_ratio", ("Greatest ratio", "Cociente máximo"), _RATIO_HELP, "0.00", width=10),
        replace(shared.SAVED, width=50),
    ),
)
SHEET = Sheet(
    Text("Synthetic", "Sintéticos"),
    Text("Synthetic motions made", "Movimientos sintéticos generados"),
    "result",
    (
        Charts(
            (
                Chart(
                    Text("Spectra at 5 % damping", "Espectros con 5 % de amortiguamiento"),
                    shared.PERIOD_AXIS,
                    shared.SA_AXIS,
                    (
                        replace(chosen.TARGET, name="synthetic_target"),
                        *(
                            Series(f"synthetic_{key}", label, "thin", _COLOURS[key], 1200)
                            for key, label in _METHODS.items()
                        ),
                    ),
                ),
                Chart(
                    Text("The first synthetic motion", "El primer movimiento sintético"),
                    shared.TIME_AXIS,
                    Axis(Text("Acceleration (g)", "Aceleración (g)")),
                    (Series("synthetic_history", Text("Synthetic", "Sintético"), "thin", "blue", 1200),),
                ),
            ),
            270,
        ),
        MADE,
    ),
)


def read_wanted(inputs: Inputs) -> tuple[Synthesis, ...]:
    if not candidates.applies(inputs, WANTED):
        return ()
    return tuple(inputs.each_row(WANTED.name, partial(_synthesis, inputs)))


def read_amplification(inputs: Inputs) -> tuple[Sequence[float], Sequence[float]]:
    if not candidates.applies(inputs, WANTED) or all(
        row["method"] != "amplified" for row in inputs[WANTED.name]
    ):
        return (), ()
    columns = ([row[column.name] for row in inputs[AMPLIFICATION.name]] for column in AMPLIFICATION.columns)
    return inputs.at(AMPLIFICATION.name, curve_by_period, *columns)


def about_amplification(inputs: Inputs) -> list[Text]:
    """A real rock record must not pass through the example's curve unnoticed."""
    real = any(row["method"] == "amplified" and not row["ground"] for row in inputs[WANTED.name])
    text = Text(
        "The amplification curve is the invented example. Replace it with your site's.",
        "La curva de amplificación es el ejemplo inventado. Sustitúyala por la de su sitio.",
    )
    return [text] * (real and inputs[AMPLIFICATION.name] == AMPLIFICATION.example)


def _synthesis(inputs: Inputs, row: Mapping[str, Any]) -> Synthesis:
    shape = {field.name: row[field.name] for field in _SHAPE if row[field.name] is not None}
    if row["ground"] is None and (shape or row["method"] == "site"):
        text = Text(
            "Site parameters, a bandwidth and a duration need a synthetic ground. Choose one.",
            "Los parámetros del sitio, el ancho de banda y la duración requieren un terreno sintético. Elija uno.",
        )
        raise InputError(Problem(text, column="ground"))
    base = records.read_row(
        inputs, {column.name: row[column.name] for column in records.RECORDS.columns}, **shape
    )
    if row["pga"]:
        base = replace(base, acceleration=base.acceleration * row["pga"] / base.pga)
    return Synthesis(row["method"], base)


def synthetic_of(study: RecordsStudy, inputs: RecordsInputs, saved: Saved) -> Findings:
    if not study.synthetic:
        return Findings()
    periods = chosen.drawn_periods(inputs)
    rows, curves = [], {"synthetic_target": [(periods, inputs.target.at(periods))]}
    for each, file in zip(study.synthetic, saved.synthetic, strict=True):
        row = {"record": each.record.name, "method": each.method, "file": file}
        ratios = (
            {}
            if each.ratios is None
            else {"least_ratio": each.ratios.min(), "greatest_ratio": each.ratios.max()}
        )
        rows.append(row | listing.figures(describe_record(each.record)) | ratios)
        curves.setdefault(f"synthetic_{each.method}", []).append(
            (periods, response_spectrum(each.record, periods))
        )
    first = study.synthetic[0].record
    curves["synthetic_history"] = [
        (np.linspace(0, first.duration, len(first.acceleration)), first.acceleration / G)
    ]
    return Findings(tables={MADE.name: rows}, curves=curves)
