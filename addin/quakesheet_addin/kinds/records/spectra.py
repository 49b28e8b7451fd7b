"""Elastic and constant-ductility spectra of the studied records."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from quakesheet.motions import response_spectrum
from quakesheet.studies.records import RecordsStudy, SpectrumOptions
from quakesheet.studies.records.study import RecordSpectra
from quakesheet.text import Text
from quakesheet.units import Array, G
from quakesheet_addin.kinds.records import shared
from quakesheet_addin.layout import Axis, Chart, Charts, Field, Findings, Series, Table, units
from quakesheet_addin.layout.catalogue import Catalogue
from quakesheet_addin.layout.results import Curves, Results, Rows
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


class _Spectra(NamedTuple):
    """The table holds every record at `periods`. Elastic charts draw the studied ones at `fine_periods`."""

    every: Sequence[RecordSpectra]
    studied: Sequence[RecordSpectra]
    periods: Array
    fine_periods: Array
    elastic: Sequence[Array]


_RESULTS = Results[_Spectra]()
_RESULTS.table(TABLE, lambda s: [row for each in s.every for row in _rows(each, s.periods)])


def _chart(column: Field, text: Text, spectra: Callable[[_Spectra], tuple[Array, Sequence[Array]]]) -> Chart:
    """`spectra` gives the periods, and each record's ordinates at them."""
    return Chart(
        text,
        shared.PERIOD_AXIS,
        Axis(column, low=0),
        (
            _RESULTS.series(
                Series(f"{column.name}_spectra", words.text("records"), "thin", "grey", 3000),
                lambda s: _each(*spectra(s)),
            ),
            _RESULTS.series(
                Series(f"{column.name}_mean", words.text("geometric_mean"), "line", "blue", 500),
                lambda s: _geometric_mean(*spectra(s)),
            ),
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
                _chart(
                    shared.SA,
                    words.text("elastic_pseudo_acceleration"),
                    lambda s: (s.fine_periods, s.elastic),
                ),
                _chart(
                    _SD,
                    words.text("elastic_displacement"),
                    lambda s: (s.fine_periods, [_displacements(each, s.fine_periods) for each in s.elastic]),
                ),
            ),
            285,
        ),
        Charts(
            (
                _chart(
                    _STRENGTH,
                    words.text("strength_for_constant_ductility"),
                    lambda s: (s.periods, [each.inelastic.strengths for each in s.studied]),
                ),
                _chart(
                    _REDUCTION,
                    words.text("reduction_of_strength"),
                    lambda s: (s.periods, [each.inelastic.reductions for each in s.studied]),
                ),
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
    periods, studied = np.array(options.periods, dtype=float), study.spectra[: len(study.studied)]
    fine = shared.DRAWN_PERIODS * (periods.max() or 5)
    elastic = [response_spectrum(each.record, fine, options.damping) for each in studied]
    return _RESULTS.of(_Spectra(study.spectra, studied, periods, fine, elastic))


def _rows(found: RecordSpectra, periods: Array) -> Rows:
    elastic, yielding = (found.elastic, _displacements(found.elastic, periods)), found.inelastic
    inelastic = yielding.strengths, yielding.displacements, yielding.reductions
    return TABLE.from_columns([found.record.name] * len(periods), periods, *elastic, *inelastic)


def _displacements(sa: Array, periods: Array) -> Array:
    return sa * G * (periods / (2 * np.pi)) ** 2


def _each(periods: Array, spectra: Sequence[Array]) -> Curves:
    return [(periods, spectrum) for spectrum in spectra]


def _geometric_mean(periods: Array, spectra: Sequence[Array]) -> Curves:
    with np.errstate(divide="ignore"):  # Sd is zero at period zero.
        return [(periods, np.exp(np.log(spectra).mean(axis=0)))]
