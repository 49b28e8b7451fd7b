"""What every frame of a study is judged under: records, site, model, solver and costs."""

from quakesheet.analysis.running import Effort
from quakesheet.studies import AnalysisOptions, Conditions
from quakesheet.text import Text
from quakesheet_addin.layout import Findings, Sheet
from quakesheet_addin.layout.blocks import Block
from quakesheet_addin.layout.catalogue import Catalogue
from quakesheet_addin.layout.units import RATIO
from quakesheet_addin.parts.analysis import method
from quakesheet_addin.parts.building import member_models, model
from quakesheet_addin.parts.costs import costs
from quakesheet_addin.parts.settings import Settings
from quakesheet_addin.parts.site import hazard, records
from quakesheet_addin.trip import Inputs

words = Catalogue(__file__)

SOLVERS: dict[str, Text | str] = {"fast": words.text("solvers.fast"), "opensees": "OpenSees"}
ANALYSIS = Settings(
    AnalysisOptions(),
    words.form(
        "response_histories",
        (
            words.choice("solver", SOLVERS),
            words.number("audit_runs", 0, 100, whole=True),
            words.number("drift_cap", 0.01, 0.2, RATIO),
            words.number("collapse_slope", 0, 0.5, RATIO),
            words.number("runaway_drift", 0.02, 0.4, RATIO),
            words.number("period_error", 0.00001, 0.01, RATIO),
            words.flag("trim_records"),
            words.number("resamples", 0, 10_000, whole=True),
            words.number("resampling_seed", 0, 1e9, whole=True),
        ),
    ),
    attributes={"resampling_seed": "seed"},
)


def sheets(*more_analysis: Block, simulates: bool = False, prices_steel: bool = False) -> tuple[Sheet, ...]:
    model_form = model.with_simulation(model.MODEL_FORM) if simulates else model.MODEL_FORM
    analysis = words.sheet(
        "analysis_sheet",
        "input",
        (method.FORM, *ANALYSIS.forms, model_form, model.HINGES_FORM, *more_analysis),
        widths=(36, 19, 12, 57),
    )
    return (*records.SHEETS, hazard.SHEET, analysis, costs.SHEET_WITH_STEEL if prices_steel else costs.SHEET)


def read_conditions(inputs: Inputs) -> Conditions:
    return Conditions(
        *inputs.gather(
            records.read_records,
            lambda given: method.as_declared(given, hazard.read_site(given)),
            model.read_model,
            lambda given: ANALYSIS.read(given, fit_step=given["method"] == "recommended"),
            costs.read_costs,
            costs.SIMULATION.read,
            lambda given: given["method"],
            method.read_collapse,
        )
    )


def describe_effort(effort: Effort) -> Findings:
    work = words.text("computed_computed_reused_reused", computed=effort.computed, reused=effort.reused)
    return Findings(log=[(words.text("analyses"), work)])


def describe_conditions(conditions: Conditions, effort: Effort, concrete_hinges: bool = True) -> Findings:
    return (
        (member_models.describe_concrete(conditions.model) if concrete_hinges else Findings())
        | describe_effort(effort)
        | hazard.describe_site(conditions.hazard)
        | records.describe_records(conditions.records)
    )
