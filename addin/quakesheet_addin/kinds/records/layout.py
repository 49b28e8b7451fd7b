"""The workbook `records`: its sheets in order, and the study that fills them."""

from dataclasses import dataclass, replace

from quakesheet.errors import InputError, Problem
from quakesheet.studies import RunOptions
from quakesheet.studies.records import RecordsInputs, plan_records, study_records
from quakesheet.text import Text
from quakesheet_addin.kinds.records import (
    candidates,
    check,
    chosen,
    groups,
    listing,
    measures,
    method,
    processing,
    saving,
    spectra,
    synthetic,
    target,
)
from quakesheet_addin.layout import VERDICT, WARNINGS, Charts, Findings, Form, Layout, Sheet, Study, Workload
from quakesheet_addin.layout.common import RUN_STEP
from quakesheet_addin.parts.site import hazard, library, records, selection
from quakesheet_addin.trip import Inputs


@dataclass(frozen=True)
class Prepared:
    inputs: RecordsInputs
    places: saving.Places
    target: Text
    most_listed: int
    findings: Findings


def prepare(inputs: Inputs) -> Prepared:
    listed, folder, places, (site, aim), steps, shown, compared, wanted, curve = inputs.gather(
        candidates.read_listed,
        library.read_folder,
        lambda _: saving.Places.of(inputs, inputs[records.RECORDS.name]),
        lambda _: (found := hazard.read_site(inputs), target.read_target(inputs, found)),
        processing.STEPS.read,
        spectra.read_options,
        measures.read_options,
        synthetic.read_wanted,
        synthetic.read_amplification,
    )
    if folder and places.output and folder.path.resolve().is_relative_to(places.output.resolve()):
        text = Text(
            "The new files would become candidates in the next run. Name a folder other than that of the records.",
            "Los archivos nuevos serían candidatos en la siguiente ejecución. Indique una carpeta "
            "distinta de la de registros.",
        )
        raise InputError(Problem(text, saving.FOLDER.name))
    study = RecordsInputs(
        period=inputs["period"],
        target=aim.spectrum,
        records=listed,
        library=folder and replace(folder, leave_out=places.output),
        hazard=site,
        rules=selection.RULES.read(inputs),
        only_chosen=inputs[candidates.ONLY_CHOSEN.name],
        processing=steps,
        spectra=shown,
        measures=compared,
        synthetic=wanted,
        match_shortest=inputs["match_shortest"],
        match_longest=inputs["match_longest"],
        amplification=curve,
    )
    notes = (
        aim.findings | hazard.describe_site(site) | Findings(warnings=synthetic.about_amplification(inputs))
    )
    return Prepared(study, places, aim.words, inputs[candidates.MOST_LISTED.name], notes)


def plan(prepared: Prepared, options: RunOptions) -> Workload:
    needed = plan_records(prepared.inputs, options)
    return Workload(needed.analyses, needed.seconds, (*prepared.findings.warnings, *needed.warnings))


def run(prepared: Prepared, options: RunOptions) -> Findings:
    inputs, places = prepared.inputs, prepared.places
    study = study_records(inputs, options)
    saved = saving.save(study, places, inputs.processing)
    return (
        prepared.findings
        | saved.findings
        | Findings(warnings=study.warnings)
        | chosen.chosen_of(study, inputs, saved, places, prepared.target)
        | listing.listing_of(study, inputs, places.listed, prepared.most_listed)
        | spectra.spectra_of(study, inputs.spectra)
        | measures.measures_of(study)
        | groups.groups_of(study)
        | processing.processed_of(study, inputs.processing, saved if places.output else None)
        | synthetic.synthetic_of(study, inputs, saved)
        | check.window_of(study.selection.chosen[0].record, inputs.period)
        | records.describe_records([each.record for each in study.spectra])
    )


def unused(inputs: Inputs) -> list[Sheet]:
    methods = {
        row["method"] for row in inputs[synthetic.WANTED.name] if candidates.applies(inputs, synthetic.WANTED)
    }
    used = (
        (candidates.applies(inputs, candidates.TABLE), candidates.SHEETS[:1]),
        (inputs[library.FOLDER.name], listing.SHEETS[1:]),
        (processing.STEPS.read(inputs).changes, (processing.INPUT_SHEET, processing.SHEET)),
        (methods, (synthetic.INPUT_SHEETS[0], synthetic.SHEET)),
        ("amplified" in methods, synthetic.INPUT_SHEETS[1:]),
    )
    return [sheet for needed, sheets in used if not needed for sheet in sheets]


LAYOUT = Layout(
    kind="records",
    title=Text("Ground-motion records", "Registros sísmicos"),
    purpose=Text(
        "Lists and describes your records, and selects those that best follow a target spectrum, as a list for "
        "any other workbook. It also corrects and filters them, draws their elastic and inelastic spectra, tells "
        "how many each way of scaling needs, and makes synthetic motions.",
        "Lista y describe sus registros, y selecciona los que mejor siguen un espectro objetivo, en una lista "
        "para cualquier otro libro. También los corrige y filtra, dibuja sus espectros elásticos e inelásticos, "
        "indica cuántos requiere cada forma de escalarlos y genera movimientos sintéticos.",
    ),
    steps=(
        Text(
            "List records on the sheet Records, or name a folder on Selection. Give the building's period there, "
            "and the spectrum on Target. The example runs as it is.",
            "Anote registros en la hoja Registros, o indique una carpeta en Selección. Dé ahí el periodo del "
            "edificio, y el espectro en Objetivo. El ejemplo funciona tal cual.",
        ),
        RUN_STEP,
        Text(
            "Read Summary and its warnings. Copy the rows of the sheet Chosen into the table of records of another "
            "workbook.",
            "Lea el Resumen y sus advertencias. Copie las filas de la hoja Elegidos en la tabla de registros de "
            "otro libro.",
        ),
    ),
    sheets=(
        *candidates.SHEETS,
        target.SHEET,
        hazard.SHEET,
        processing.INPUT_SHEET,
        Sheet(
            Text("Options", "Opciones"),
            Text("Spectra and scaling measures", "Espectros y medidas de escalamiento"),
            "input",
            (
                *spectra.OPTIONS.forms,
                *measures.SYSTEM.forms,
                measures.PRECISION,
                measures.RETURN_PERIODS,
                spectra.PERIODS,
            ),
            widths=(36, 15, 10, 63),
        ),
        *synthetic.INPUT_SHEETS,
        Sheet(
            Text("Summary", "Resumen"),
            Text("Summary of the selection", "Resumen de la selección"),
            "result",
            (
                VERDICT,
                Form(
                    Text("Key figures", "Cifras principales"),
                    (*chosen.FIGURES, *measures.FIGURES, check.OUTCOME),
                ),
                WARNINGS,
                Charts((chosen.CHART, measures.NEEDED_CHART), 290),
            ),
            one_page=True,
            widths=(36, 19, 6, 63),
        ),
        *chosen.SHEETS,
        *listing.SHEETS,
        spectra.CHART_SHEET,
        spectra.SHEET,
        measures.SHEET,
        groups.SHEET,
        processing.SHEET,
        synthetic.SHEET,
        check.SHEET,
    ),
    study=Study(prepare, plan, run),
    replaces=hazard.REPLACES,
    printed=(
        "records_read",
        "files_skipped",
        "chosen_scaling.record",
        "chosen_scaling.scale_factor",
        "chosen_scaling.misfit",
    ),
    unused=unused,
    equations=method.EQUATIONS,
    assumptions=method.ASSUMPTIONS,
)
