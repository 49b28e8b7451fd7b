"""What every frame of a study is judged under: records, site, model, solver and costs."""

from quakesheet.analysis.running import Effort
from quakesheet.studies import AnalysisOptions, Conditions
from quakesheet.text import Text
from quakesheet_addin.layout import Choice, Findings, Flag, Form, Sheet
from quakesheet_addin.layout.blocks import Block
from quakesheet_addin.layout.units import RATIO
from quakesheet_addin.parts.building import model
from quakesheet_addin.parts.costs import costs
from quakesheet_addin.parts.settings import Settings, number
from quakesheet_addin.parts.site import hazard, records
from quakesheet_addin.trip import Inputs

SOLVERS: dict[str, Text | str] = {"fast": Text("fast", "rápido"), "opensees": "OpenSees"}
ANALYSIS = Settings(
    AnalysisOptions(),
    Form(
        Text("Response histories", "Historias de respuesta"),
        (
            Choice(
                "solver",
                Text("Solver", "Solucionador"),
                Text(
                    "The fast one is audited by OpenSees. OpenSees alone takes many times longer.",
                    "El rápido se audita con OpenSees. OpenSees solo tarda muchas veces más.",
                ),
                options=SOLVERS,
            ),
            number(
                "audit_runs",
                ("Histories audited", "Historias auditadas"),
                (
                    "How many of the fast solver's are repeated in OpenSees.",
                    "Cuántas del solucionador rápido se repiten en OpenSees.",
                ),
                0,
                100,
                whole=True,
            ),
            number(
                "drift_cap",
                ("Drift cap", "Distorsión tope"),
                ("Near collapse is never put beyond it.", "El colapso incipiente nunca se sitúa más allá."),
                0.01,
                0.2,
                RATIO,
            ),
            number(
                "collapse_slope",
                ("Slope at near collapse", "Pendiente en el colapso incipiente"),
                (
                    "The last point of an IDA curve with this share of the elastic slope.",
                    "El último punto de una curva del ADI con esta fracción de la pendiente elástica.",
                ),
                0,
                0.5,
                RATIO,
            ),
            number(
                "runaway_drift",
                ("Drift of collapse", "Distorsión de colapso"),
                ("A history stops here, as collapsed.", "Aquí se detiene una historia, como colapso."),
                0.02,
                0.4,
                RATIO,
            ),
            number(
                "period_error",
                ("Error allowed in the period", "Error admitido en el periodo"),
                (
                    "The time step lengthens the first period by no more than this.",
                    "El paso de tiempo no alarga el periodo fundamental más que esto.",
                ),
                0.00001,
                0.01,
                RATIO,
            ),
            Flag(
                "trim_records",
                Text("Trim the records", "Recortar los registros"),
                Text(
                    "Leaves out their quiet start and end.",
                    "Omite sus tramos inicial y final de poco movimiento.",
                ),
            ),
            number(
                "resamples",
                ("Draws of the records", "Remuestreos de los registros"),
                (
                    "They give the 90 % intervals. 0 gives none.",
                    "Dan los intervalos del 90 %. Con 0 no se calculan.",
                ),
                0,
                10_000,
                whole=True,
            ),
            number(
                "resampling_seed",
                ("Seed of the draws", "Semilla del remuestreo"),
                ("The same seed gives the same draws.", "La misma semilla da los mismos remuestreos."),
                0,
                1e9,
                whole=True,
            ),
        ),
    ),
    attributes={"resampling_seed": "seed"},
)


def sheets(*more_analysis: Block, simulates: bool = False) -> tuple[Sheet, ...]:
    models = map(model.with_simulation, model.MODEL.forms) if simulates else model.MODEL.forms
    analysis = Sheet(
        Text("Analysis", "Análisis"),
        Text("Nonlinear model and analysis", "Modelo y análisis no lineal"),
        "input",
        (*ANALYSIS.forms, *models, *model.HINGES.forms, *more_analysis),
        widths=(36, 19, 12, 57),
    )
    return (*records.SHEETS, hazard.SHEET, analysis, costs.SHEET)


def read_conditions(inputs: Inputs) -> Conditions:
    return Conditions(
        *inputs.gather(
            records.read_records,
            hazard.read_site,
            model.read_model,
            ANALYSIS.read,
            costs.COSTS.read,
            costs.SIMULATION.read,
        )
    )


def describe_effort(effort: Effort) -> Findings:
    work = Text(
        f"{effort.computed} computed, {effort.reused} reused",
        f"{effort.computed} calculados, {effort.reused} reutilizados",
    )
    return Findings(log=[(Text("Analyses", "Análisis"), work)])


def describe_conditions(conditions: Conditions, effort: Effort) -> Findings:
    return (
        describe_effort(effort)
        | hazard.describe_site(conditions.hazard)
        | records.describe_records(conditions.records)
    )
