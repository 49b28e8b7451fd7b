"""The workbook `oscillator`: its sheets in order, and the study that fills them."""

from dataclasses import replace

from quakesheet.studies import RunOptions
from quakesheet.studies.oscillator import OscillatorInputs, plan_oscillators, study_oscillators
from quakesheet.text import Text
from quakesheet_addin.kinds.oscillator import (
    check,
    exposure_inputs,
    frame_details,
    frame_inputs,
    frame_results,
    method,
    noise_findings,
    noise_inputs,
    noise_results,
)
from quakesheet_addin.layout import (
    VERDICT,
    WARNINGS,
    Charts,
    Choice,
    Findings,
    Form,
    Layout,
    Sheet,
    Study,
    Workload,
)
from quakesheet_addin.layout.common import RUN_STEP
from quakesheet_addin.parts.analysis import curves, figures
from quakesheet_addin.parts.settings import number
from quakesheet_addin.parts.site import records
from quakesheet_addin.trip import Inputs

CHOICE = Form(
    Text("What to run", "Qué ejecutar"),
    (
        Choice(
            "study",
            Text("Study", "Estudio"),
            Text(
                "Random vibration reads Storeys and Noise. Uncertain frames reads the sheets from Frames to Pasted.",
                "La vibración aleatoria lee Entrepisos y Ruido. Los marcos inciertos leen de Marcos a Pegados.",
            ),
            options={
                "both": Text("both", "ambos"),
                "vibration": Text("random vibration", "vibración aleatoria"),
                "frames": Text("uncertain frames", "marcos inciertos"),
            },
            default="both",
        ),
        number(
            "seed",
            ("Seed", "Semilla"),
            ("The same seed gives the same simulations.", "La misma semilla da las mismas simulaciones."),
            0,
            1e9,
            whole=True,
            default=1,
        ),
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
        found |= noise_findings.vibration_of(inputs.vibration, study.vibration)
    if inputs.frames and study.frames:
        found |= frame_results.failures_of(study.frames) | frame_details.details_of(
            inputs.frames, study.frames
        )
        found |= records.describe_records(inputs.frames.records)
    return found


LAYOUT = Layout(
    kind="oscillator",
    title=Text("Oscillators under random shaking", "Osciladores con excitación aleatoria"),
    purpose=Text(
        "Two quick methods, for a first estimate or to check a larger analysis. Random vibration gives the "
        "variances and the first passage of a nonlinear shear building under noise. Uncertain frames gives the "
        "probability that elastoplastic one-storey frames run out of ductility in a span of years.",
        "Dos métodos rápidos, para una primera estimación o para verificar un análisis mayor. La vibración "
        "aleatoria da las varianzas y el primer paso de un edificio de cortante no lineal sometido a ruido. Los "
        "marcos inciertos dan la probabilidad de que marcos elastoplásticos de un piso agoten su ductilidad en "
        "cierto número de años.",
    ),
    steps=(
        Text(
            "Choose one study or both on Analysis, and fill in the yellow cells of its sheets. The "
            "example runs as it is.",
            "Elija un estudio o ambos en Análisis y llene las celdas amarillas de sus hojas. El ejemplo "
            "funciona tal cual.",
        ),
        RUN_STEP,
        Text(
            "Read Summary and its warnings. Vibration and Failure have every storey and frame, and Check repeats the "
            "main figures in ordinary formulas.",
            "Lea el Resumen y sus advertencias. Vibración y Falla tienen todos los entrepisos y marcos, y "
            "Comprobación repite las cifras principales con fórmulas ordinarias.",
        ),
    ),
    sheets=(
        Sheet(
            Text("Analysis", "Análisis"),
            Text("The studies and their methods", "Los estudios y sus métodos"),
            "input",
            (CHOICE, noise_inputs.OPTIONS, exposure_inputs.OPTIONS),
        ),
        *noise_inputs.SHEETS,
        *exposure_inputs.SHEETS,
        Sheet(
            Text("Summary", "Resumen"),
            Text("Summary of the oscillators", "Resumen de los osciladores"),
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
