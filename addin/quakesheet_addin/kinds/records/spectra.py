"""Elastic and constant-ductility spectra of the studied records."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from quakesheet.motions import response_spectrum
from quakesheet.studies.records import RecordsStudy, SpectrumOptions
from quakesheet.text import Text
from quakesheet.units import Array, G
from quakesheet_addin.kinds.records import shared
from quakesheet_addin.layout import Axis, Chart, Charts, Field, Findings, Series, Table, units
from quakesheet_addin.layout.catalogue import Catalogue
from quakesheet_addin.parts.settings import Settings
from quakesheet_addin.trip import Inputs

words = Catalogue(__file__)

OPTIONS = Settings(
    SpectrumOptions(),
    words.form(
        "spectra",
        (
            words.number("spectrum_damping", 0, 0.9, units.RATIO),
            words.number("spectrum_ductility", 1, 20),
            words.number("spectrum_hardening", 0, 0.5, units.RATIO),
        ),
    ),
    attributes={f"spectrum_{name}": name for name in ("damping", "ductility", "hardening")},
)
PERIODS = Table(
    "spectrum_periods",
    words.text("spectrum_periods.title"),
    words.text("spectrum_periods.help", count=len(SpectrumOptions.periods)),
    (words.number("period", 0, 20, units.SECOND),),
    rows=8,
    limit=500,
)
_SD = words.figure("sd", "0.00", units.CENTIMETRE, width=11)
_STRENGTH = words.figure("strength", "0.0000", units.GRAVITY)
_REDUCTION = words.figure("reduction", "0.00")
TABLE = words.table(
    "record_spectra",
    (
        shared.NAME,
        replace(shared.PERIOD, width=10),
        replace(shared.SA, width=11),
        _SD,
        _STRENGTH,
        replace(
            _SD,
            name="displacement",
            label=words.text("displacement.label"),
            help=words.text("displacement.help"),
            width=13,
        ),
        _REDUCTION,
    ),
)


def _chart(column: Field, text: Text) -> Chart:
    return Chart(
        text,
        shared.PERIOD_AXIS,
        Axis(column, low=0),
        (
            Series(f"{column.name}_spectra", words.text("records"), "thin", "grey", 3000),
            Series(f"{column.name}_mean", words.text("geometric_mean"), "line", "blue", 500),
        ),
    )


_NOTE = words.note("studied_records")
CHART_SHEET = words.sheet(
    "charts_sheet",
    "result",
    (
        _NOTE,
        Charts(
            (
                _chart(shared.SA, words.text("elastic_pseudo_acceleration")),
                _chart(_SD, words.text("elastic_displacement")),
            ),
            285,
        ),
        Charts(
            (
                _chart(_STRENGTH, words.text("strength_for_constant_ductility")),
                _chart(_REDUCTION, words.text("reduction_of_strength")),
            ),
            285,
        ),
    ),
)
SHEET = words.sheet("spectra_sheet", "result", (_NOTE, TABLE))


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
