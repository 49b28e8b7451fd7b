"""From candidates and a target to the chosen records, their spectra and their scatter."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from quakesheet.analysis.running import Runner, RunOptions, default_workers, single
from quakesheet.errors import InputError
from quakesheet.motions import (
    Bands,
    InelasticSpectrum,
    Library,
    Record,
    Selection,
    band_groups,
    process_record,
    response_spectrum,
    select_records,
)
from quakesheet.motions.bands import degraded_period
from quakesheet.motions.cautions import record_warnings
from quakesheet.motions.record_list import named_apart
from quakesheet.studies.cautions import about_records
from quakesheet.studies.efficiency import MeasureEfficiency
from quakesheet.studies.library import index_library, reading_seconds
from quakesheet.studies.records.cautions import about_measures, about_processing
from quakesheet.studies.records.inputs import RecordsInputs, SpectrumOptions
from quakesheet.studies.records.jobs import InelasticJob
from quakesheet.studies.records.listing import Listing
from quakesheet.studies.records.synthetic import Synthetic, about_synthetic, match_jobs, synthesise
from quakesheet.studies.response import Plan
from quakesheet.studies.simple_system import SimpleSystem, compare_on_simple_system
from quakesheet.text import Text
from quakesheet.units import Array

_USUAL_REDUCTION = 3.0
# Work that takes less than a worker does to start is done here.
_WORKER_SECONDS = 1.0
_START_SECONDS, _SECONDS_A_RECORD = 3.0, 0.2


@dataclass(frozen=True, eq=False)
class RecordSpectra:
    """Of an unscaled record, at the study's periods and damping."""

    record: Record
    elastic: Array
    inelastic: InelasticSpectrum


@dataclass(frozen=True, eq=False)
class RecordsStudy:
    library: Library
    """All the candidates, as read: the listed records, then the folder's."""
    listing: Listing
    selection: Selection
    studied: dict[int, Record]
    """After processing, by their place in the library."""
    synthetic: tuple[Synthetic, ...]
    spectra: tuple[RecordSpectra, ...]
    """Of the studied records, then of the synthetic motions."""
    system: SimpleSystem
    measures: tuple[MeasureEfficiency, ...]
    bands: Bands | None
    """Both of the chosen records."""
    warnings: tuple[Text, ...]


def plan_records(inputs: RecordsInputs, options: RunOptions | None = None) -> Plan:
    """With no index and nothing in the cache. Each spectrum and each match counts as an analysis."""
    others = len(inputs.synthetic) + (inputs.rules.count if inputs.library else 0)
    matches = match_jobs(inputs)
    seconds = sum(InelasticJob(record, inputs.spectra).seconds for record in inputs.records)
    seconds += sum(job.seconds for job in matches)
    seconds += _SECONDS_A_RECORD * others + (reading_seconds(inputs.library) if inputs.library else 0)
    workers = (options and options.jobs) or default_workers()
    warnings = record_warnings(inputs.records)
    return Plan(0, len(inputs.records) + others + len(matches), _START_SECONDS + seconds / workers, warnings)


def study_records(inputs: RecordsInputs, options: RunOptions | None = None) -> RecordsStudy:
    library = Library.of(inputs.records)
    if inputs.library:
        library += index_library(inputs.library, options)
    process = partial(process_record, steps=inputs.processing)
    processed = {index: process(record) for index, record in enumerate(inputs.records)}
    selection = select_records(library, inputs.target, inputs.period, inputs.rules, process)
    chosen = {each.index: each.record for each in selection.chosen}
    studied = chosen if inputs.only_chosen else processed | chosen
    studied = dict(zip(studied, named_apart(list(studied.values())), strict=True))
    selection = replace(
        selection, chosen=tuple(replace(c, record=studied[c.index]) for c in selection.chosen)
    )
    compared = [each.record for each in selection.chosen]

    with Runner(options) as runner:
        synthetic = synthesise(inputs, runner)
        spectra = _spectra([*studied.values(), *(each.record for each in synthetic)], inputs.spectra, runner)

    given = inputs.measures
    strength = given.strength or float(inputs.target.at(inputs.period)) / _USUAL_REDUCTION
    system = SimpleSystem(inputs.period, strength, given.storeys, given.hardening)
    measures, notes = _measures(compared, system, inputs)
    longest = degraded_period(inputs.period, given.band_ductility)
    bands = band_groups(compared, inputs.period, longest) if len(compared) > 1 else None
    listing = Listing.of(library, selection, inputs)
    warnings = (
        *notes,
        *about_records(compared),
        *selection.warnings,
        *record_warnings(inputs.records),
        *library.warnings,
        *about_processing(library, studied, inputs),
        *about_synthetic(synthetic),
        *listing.warnings(library),
    )
    return RecordsStudy(
        library,
        listing,
        selection,
        studied,
        synthetic,
        spectra,
        system,
        measures,
        bands,
        tuple(dict.fromkeys(warnings)),
    )


def _spectra(
    records: Sequence[Record], options: SpectrumOptions, runner: Runner
) -> tuple[RecordSpectra, ...]:
    periods = np.array(options.periods, dtype=float)
    stage = Text("Constant-ductility spectra", "Espectros de ductilidad constante")
    jobs = [InelasticJob(record, options) for record in records]
    if sum(job.seconds for job in jobs) < _WORKER_SECONDS:
        answers = [job.run() for job in jobs]
    else:
        answers = runner.run([single(job) for job in jobs], stage)
    return tuple(
        RecordSpectra(
            record,
            response_spectrum(record, periods, options.damping),
            InelasticSpectrum(periods, options.ductility, **{k: np.array(v) for k, v in answer.items()}),
        )
        for record, answer in zip(records, answers, strict=True)
    )


def _measures(
    records: Sequence[Record], system: SimpleSystem, inputs: RecordsInputs
) -> tuple[tuple[MeasureEfficiency, ...], tuple[Text, ...]]:
    """Too few records, or a hazard that does not reach the period, leave the rest of the study standing."""
    if inputs.hazard is None:
        return (), ()
    notes: tuple[Text, ...] = ()
    try:
        curve, notes = inputs.hazard.curve(inputs.period), inputs.hazard.warnings(inputs.period)
        found = compare_on_simple_system(records, system, curve, inputs.measures.efficiency)
    except InputError as error:
        subject = Text(
            "The scaling measures were not compared", "No se compararon las medidas de escalamiento"
        )
        return (), (
            *notes,
            error.problems[0].text.about(subject),
        )
    return found, (*notes, *about_measures(found, len(records)))
