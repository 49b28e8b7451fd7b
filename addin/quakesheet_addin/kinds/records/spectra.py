"""Elastic and constant-ductility spectra of the studied records."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from quakesheet.motions import response_spectrum
from quakesheet.studies.records import RecordsStudy, SpectrumOptions
from quakesheet.text import Text
from quakesheet.units import Array, G
from quakesheet_addin.kinds.records import shared
from quakesheet_addin.layout import (
    Axis,
    Chart,
    Charts,
    Field,
    Findings,
    Form,
    Note,
    Series,
    Sheet,
    Table,
    units,
)
from quakesheet_addin.parts.settings import Settings, figure, number
from quakesheet_addin.trip import Inputs

OPTIONS = Settings(
    SpectrumOptions(),
    Form(
        Text("Spectra", "Espectros"),
        (
            number(
                "spectrum_damping",
                ("Damping", "Amortiguamiento"),
                (
                    "Of the spectra shown: 0.05 for 5 %. The selection is always at 5 %.",
                    "De los espectros mostrados: 0.05 para 5 %. La selección siempre usa 5 %.",
                ),
                0,
                0.9,
                units.RATIO,
            ),
            number(
                "spectrum_ductility",
                ("Ductility", "Ductilidad"),
                ("Of the constant-ductility spectra.", "De los espectros de ductilidad constante."),
                1,
                20,
            ),
            number(
                "spectrum_hardening",
                ("Hardening", "Endurecimiento"),
                (
                    "Their stiffness after yield, over the initial. 0 is elastoplastic.",
                    "Su rigidez de posfluencia entre la inicial. 0 es elastoplástico.",
                ),
                0,
                0.5,
                units.RATIO,
            ),
        ),
    ),
    attributes={f"spectrum_{name}": name for name in ("damping", "ductility", "hardening")},
)
PERIODS = Table(
    "spectrum_periods",
    Text("Periods of the spectra", "Periodos de los espectros"),
    Text(
        f"Optional. If empty, {len(SpectrumOptions.periods)} periods from 0 to 5 s.",
        f"Opcional. Si se deja vacía, {len(SpectrumOptions.periods)} periodos de 0 a 5 s.",
    ),
    (
        number(
            "period", ("Period", "Periodo"), ("0, or from 0.01 s.", "0, o desde 0.01 s."), 0, 20, units.SECOND
        ),
    ),
    rows=8,
    limit=500,
)
_SD = figure(
    "sd",
    ("Sd", "Sd"),
    ("The elastic peak displacement.", "El desplazamiento elástico máximo."),
    "0.00",
    units.CENTIMETRE,
    width=11,
)
_STRENGTH = figure(
    "strength",
    ("Yield strength Cy", "Resistencia Cy"),
    (
        "Over the weight: the largest that reaches the ductility.",
        "Entre el peso: la mayor que alcanza la ductilidad.",
    ),
    "0.0000",
    units.GRAVITY,
)
_REDUCTION = figure(
    "reduction",
    ("Reduction Sa/Cy", "Reducción Sa/Cy"),
    ("Of strength, by ductility.", "De resistencia, por ductilidad."),
    "0.00",
)
TABLE = Table(
    "record_spectra",
    Text("Ordinates", "Ordenadas"),
    Text("The synthetic motions come last.", "Los movimientos sintéticos van al final."),
    (
        shared.NAME,
        replace(shared.PERIOD, width=10),
        replace(shared.SA, width=11),
        _SD,
        _STRENGTH,
        replace(
            _SD,
            name="displacement",
            label=Text("Inelastic Sd", "Sd inelástico"),
            help=Text("The peak at that strength.", "El máximo con esa resistencia."),
            width=13,
        ),
        _REDUCTION,
    ),
)


def _chart(column: Field, en: str, es: str) -> Chart:
    return Chart(
        Text(en, es),
        shared.PERIOD_AXIS,
        Axis(column, low=0),
        (
            Series(f"{column.name}_spectra", Text("Records", "Registros"), "thin", "grey", 3000),
            Series(f"{column.name}_mean", Text("Geometric mean", "Media geométrica"), "line", "blue", 500),
        ),
    )


_NOTE = Note(
    Text(
        "The studied records, unscaled, at the damping and ductility of the sheet Options.",
        "Los registros estudiados, sin escalar, con el amortiguamiento y la ductilidad de la hoja Opciones.",
    )
)
CHART_SHEET = Sheet(
    Text("Charts", "Gráficas"),
    Text("Elastic and constant-ductility spectra", "Espectros elásticos y de ductilidad constante"),
    "result",
    (
        _NOTE,
        Charts(
            (
                _chart(shared.SA, "Elastic pseudo-acceleration", "Seudoaceleración elástica"),
                _chart(_SD, "Elastic displacement", "Desplazamiento elástico"),
            ),
            285,
        ),
        Charts(
            (
                _chart(_STRENGTH, "Strength for constant ductility", "Resistencia para ductilidad constante"),
                _chart(_REDUCTION, "Reduction of strength", "Reducción de resistencia"),
            ),
            285,
        ),
    ),
)
SHEET = Sheet(
    Text("Spectra", "Espectros"),
    Text("Spectra of each record", "Espectros de cada registro"),
    "result",
    (_NOTE, TABLE),
)


def read_options(inputs: Inputs) -> SpectrumOptions:
    periods = inputs.each_row(PERIODS.name, lambda row: SpectrumOptions([row["period"]]).periods[0], "period")
    return OPTIONS.read(inputs, periods=tuple(sorted(set(periods))) or SpectrumOptions.periods)


def spectra_of(study: RecordsStudy, options: SpectrumOptions) -> Findings:
    periods, rows = np.array(options.periods, dtype=float), []
    for each in study.spectra:
        yielding = each.inelastic
        rows += TABLE.from_columns(
            [each.record.name] * len(periods),
            periods,
            each.elastic,
            _displacements(each.elastic, periods),
            yielding.strengths,
            yielding.displacements,
            yielding.reductions,
        )
    studied = study.spectra[: len(study.studied)]
    close = shared.DRAWN_PERIODS * (periods.max() or 5)
    elastic = [response_spectrum(each.record, close, options.damping) for each in studied]
    return (
        Findings(tables={TABLE.name: rows})
        | _curves(shared.SA, close, elastic)
        | _curves(_SD, close, [_displacements(each, close) for each in elastic])
        | _curves(_STRENGTH, periods, [each.inelastic.strengths for each in studied])
        | _curves(_REDUCTION, periods, [each.inelastic.reductions for each in studied])
    )


def _displacements(sa: Array, periods: Array) -> Array:
    return sa * G * (periods / (2 * np.pi)) ** 2


def _curves(column: Field, periods: Array, spectra: Sequence[Array]) -> Findings:
    with np.errstate(divide="ignore"):  # Sd is zero at period zero.
        mean = np.exp(np.log(spectra).mean(axis=0))
    each = [(periods, spectrum) for spectrum in spectra]
    return Findings(curves={f"{column.name}_spectra": each, f"{column.name}_mean": [(periods, mean)]})
