"""The workbook `oscillator`: its sheets in order, and the study that fills them."""

from dataclasses import replace

from quakesheet.studies import RunOptions
from quakesheet.studies.oscillator import OscillatorInputs, plan_oscillators, study_oscillators
from quakesheet_addin.kinds.oscillator import (
    check,
    exposure_inputs,
    frame_details,
    frame_inputs,
    frame_results,
    method,
    noise_inputs,
    noise_results,
)
from quakesheet_addin.layout import VERDICT, WARNINGS, Charts, Findings, Layout, Sheet, Study, Workload
from quakesheet_addin.layout.catalogue import Catalogue
from quakesheet_addin.layout.common import RUN_STEP
from quakesheet_addin.parts.analysis import curves, figures
from quakesheet_addin.parts.site import records
from quakesheet_addin.trip import Inputs

words = Catalogue(__file__)

CHOICE = words.form(
    "what_to_run",
    (
        words.choice("study", ("both", "vibration", "frames"), default="both"),
        words.number("seed", 0, 1e9, whole=True, default=1),
    ),
)


def prepare(inputs: Inputs) -> OscillatorInputs:
    chosen = inputs["study"]
    return OscillatorInputs(
        *inputs.gather(
            lambda given: None if chosen == "frames" else noise_inputs.read_vibration(given),
            lambda given: None if chosen == "vibration" else exposure_inputs.read_exposure(given),
        )
    )


def unused(inputs: Inputs) -> tuple[Sheet, ...]:
    of_noise = (*noise_inputs.SHEETS, *noise_results.SHEETS)
    of_frames = (*exposure_inputs.SHEETS, *frame_results.SHEETS, *frame_details.SHEETS)
    passed_over = {"both": (), "vibration": of_frames, "frames": of_noise}[inputs["study"]]
    return passed_over + (() if inputs[frame_inputs.SECTIONS.name] else (frame_inputs.SECTION_SHEET,))


def plan(inputs: OscillatorInputs, options: RunOptions) -> Workload:
    needed = plan_oscillators(inputs)
    return Workload(needed.analyses, needed.seconds, needed.warnings)


def run(inputs: OscillatorInputs, options: RunOptions) -> Findings:
    study = study_oscillators(inputs, options)
    found = Findings({"verdict": study.verdict}, warnings=study.warnings)
    if inputs.vibration and study.vibration:
        found |= noise_results.vibration_of(inputs.vibration, study.vibration)
    if inputs.frames and study.frames:
        found |= frame_results.failures_of(study.frames) | frame_details.details_of(
            inputs.frames, study.frames
        )
        found |= records.describe_records(inputs.frames.records)
    return found


LAYOUT = Layout(
    kind="oscillator",
    title=words.text("title"),
    purpose=words.text("purpose"),
    steps=(words.text("input_step"), RUN_STEP, words.text("reading_step")),
    sheets=(
        words.sheet("analysis_sheet", "input", (CHOICE, noise_inputs.OPTIONS, exposure_inputs.OPTIONS)),
        *noise_inputs.SHEETS,
        *exposure_inputs.SHEETS,
        words.sheet(
            "summary_sheet",
            "result",
            (
                VERDICT,
                noise_results.KEY,
                replace(
                    frame_results.KEY,
                    fields=(*frame_results.KEY.fields, curves.AUDIT_DIFFERENCE, check.OUTCOME),
                ),
                WARNINGS,
                Charts((noise_results.DEVIATION_CHART, frame_results.PERIOD_CHART), 240),
            ),
            one_page=True,
            widths=figures.WIDTHS,
        ),
        *noise_results.SHEETS,
        *frame_results.SHEETS,
        *frame_details.SHEETS,
        check.SHEET,
    ),
    study=Study(prepare, plan, run),
    printed=(
        "peak_deviation",
        "first_passage",
        "simulated_first_passage",
        "failure_probability",
        "failure_basis",
    ),
    unused=unused,
    equations=method.EQUATIONS,
    assumptions=method.ASSUMPTIONS,
)
