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
from quakesheet_addin.kinds.records.run import Run
from quakesheet_addin.layout import VERDICT, WARNINGS, Charts, Findings, Layout, Sheet, Study, Workload
from quakesheet_addin.layout.catalogue import Catalogue
from quakesheet_addin.layout.common import RUN_STEP
from quakesheet_addin.parts.site import hazard, library, records, selection
from quakesheet_addin.trip import Inputs

words = Catalogue(__file__)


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
        text = words.text("new_files_would_become_candidates")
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
    return Prepared(study, places, aim.wording, inputs[candidates.MOST_LISTED.name], notes)


def plan(prepared: Prepared, options: RunOptions) -> Workload:
    needed = plan_records(prepared.inputs, options)
    return Workload(needed.analyses, needed.seconds, (*prepared.findings.warnings, *needed.warnings))


def run(prepared: Prepared, options: RunOptions) -> Findings:
    inputs, places = prepared.inputs, prepared.places
    study = study_records(inputs, options)
    saved = saving.save(study, places, inputs.processing)
    done = Run(inputs, study, places, saved, prepared.target)
    return (
        prepared.findings
        | saved.findings
        | Findings(warnings=study.warnings)
        | chosen.RESULTS.of(done)
        | listing.listing_of(study, inputs, places.listed, prepared.most_listed)
        | spectra.spectra_of(study, inputs.spectra)
        | measures.RESULTS.of(study)
        | groups.groups_of(study)
        | processing.RESULTS.of(done)
        | synthetic.RESULTS.of(done)
        | check.RESULTS.of(done)
        | records.describe_records([each.record for each in study.spectra])
    )


def unused(inputs: Inputs) -> list[Sheet]:
    methods = {
        row["method"] for row in inputs[synthetic.WANTED.name] if candidates.applies(inputs, synthetic.WANTED)
    }
    used = (
        (candidates.applies(inputs, candidates.TABLE), [candidates.SHEET]),
        (inputs[library.FOLDER.name], [listing.SKIPPED_SHEET]),
        (processing.STEPS.read(inputs).changes, (processing.INPUT_SHEET, processing.SHEET)),
        (methods, (synthetic.INPUT_SHEET, synthetic.SHEET)),
        ("amplified" in methods, [synthetic.AMPLIFICATION_SHEET]),
    )
    return [sheet for needed, sheets in used if not needed for sheet in sheets]


LAYOUT = Layout(
    kind="records",
    title=words.text("title"),
    purpose=words.text("purpose"),
    steps=(
        words.text("input_step"),
        RUN_STEP,
        words.text("reading_step"),
    ),
    sheets=(
        *candidates.SHEETS,
        target.SHEET,
        hazard.SHEET,
        processing.INPUT_SHEET,
        words.sheet(
            "options_sheet",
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
        synthetic.INPUT_SHEET,
        synthetic.AMPLIFICATION_SHEET,
        words.sheet(
            "summary_sheet",
            "result",
            (
                VERDICT,
                words.form("key_figures", (*chosen.FIGURES, *measures.FIGURES, check.OUTCOME)),
                WARNINGS,
                Charts((chosen.CHART, measures.NEEDED_CHART), 290),
            ),
            one_page=True,
            widths=(36, 19, 6, 63),
        ),
        *chosen.SHEETS,
        listing.SHEET,
        listing.SKIPPED_SHEET,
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
