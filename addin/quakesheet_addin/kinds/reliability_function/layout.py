"""The workbook `reliability-function`: its sheets in order, and the study that fills them."""

from quakesheet.studies import RunOptions
from quakesheet.studies.reliability_function import (
    ReliabilityInputs,
    find_reliability_function,
    plan_reliability_function,
)
from quakesheet.text import Text
from quakesheet_addin.kinds.reliability_function import (
    charts,
    check,
    directions,
    method,
    options,
    samples,
    school,
    summary,
)
from quakesheet_addin.layout import Findings, Layout, Sheet, Study, Workload
from quakesheet_addin.layout.common import RUN_STEP
from quakesheet_addin.parts.analysis import conditions
from quakesheet_addin.parts.site import hazard, records
from quakesheet_addin.trip import Inputs


def plan(inputs: ReliabilityInputs, running: RunOptions) -> Workload:
    needed = plan_reliability_function(inputs, running)
    return Workload(needed.analyses, needed.seconds, needed.warnings)


def run(inputs: ReliabilityInputs, running: RunOptions) -> Findings:
    study = find_reliability_function(inputs, running)
    return (
        Findings(warnings=study.warnings)
        | summary.summary_of(study)
        | charts.charts_of(study)
        | directions.directions_of(study)
        | samples.samples_of(study)
        | check.check_of(study)
        | conditions.describe_effort(study.effort)
        | (hazard.describe_site(inputs.hazard) if inputs.hazard else Findings())
        | records.describe_records(inputs.records)
    )


def unused(inputs: Inputs) -> list[Sheet]:
    audited = (
        inputs["audit_runs"] and inputs["solver"] != "opensees" and inputs["hinge_law"] != "campos_esteva"
    )
    idle = [sheet for key, sheet in charts.SHEETS.items() if inputs["directions"] not in (key, "both")]
    return idle if audited else [*idle, samples.AUDIT_SHEET]


LAYOUT = Layout(
    kind="reliability-function",
    title=Text("Reliability function of a building", "Función de confiabilidad de un edificio"),
    purpose=Text(
        "Finds the reliability index and the probability of collapse of a reinforced-concrete frame building at "
        "any intensity, in both directions. Frames with uncertain materials, loads, sizes and steel are shaken "
        "until they collapse, and the stiffness that they lose is fitted against the intensity.",
        "Calcula el índice de confiabilidad y la probabilidad de colapso de un edificio de marcos de concreto "
        "reforzado con cualquier intensidad, en ambas direcciones. Se simulan marcos con materiales, cargas, "
        "medidas y acero inciertos, se llevan al colapso y se ajusta la rigidez que pierden contra la intensidad.",
    ),
    steps=(
        Text(
            "Describe the building, its members and the records in the yellow cells, and the hazard if you want "
            "an annual rate. The example is the standard two-storey school U-2C, and runs as it is.",
            "Describa el edificio, sus elementos y los registros en las celdas amarillas, y el peligro si desea "
            "una tasa anual. El ejemplo es la escuela tipo U-2C, de dos pisos, y funciona tal cual.",
        ),
        RUN_STEP,
        Text(
            "Read Summary and its warnings. Each direction's charts show whether the collapses bear out the fit.",
            "Lea el Resumen y sus advertencias. Las gráficas de cada dirección muestran si los colapsos "
            "respaldan el ajuste.",
        ),
    ),
    sheets=(
        *school.SHEETS,
        *options.SHEETS,
        summary.SHEET,
        *charts.SHEETS.values(),
        *directions.SHEETS,
        *samples.SHEETS,
        check.SHEET,
    ),
    study=Study(options.read_study, plan, run),
    replaces=hazard.REPLACES,
    printed=(
        "governing_direction",
        "period",
        "conditional_beta",
        "conditional_probability",
        "basis",
        "collapse_rate",
    ),
    equations=method.EQUATIONS,
    assumptions=method.ASSUMPTIONS,
    unused=unused,
)
