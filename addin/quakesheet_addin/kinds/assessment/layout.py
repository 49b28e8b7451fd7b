"""The workbook `assessment`: its sheets in order, and the study that fills them."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from quakesheet.structure import Building, Members, ModelOptions
from quakesheet.structure.members import check_members
from quakesheet.studies import AssessmentInputs, Conditions, DriftLimit, RunOptions, assess, plan_assessment
from quakesheet.text import Text
from quakesheet_addin.kinds.assessment import (
    bands,
    check_sheets,
    confidence,
    measures,
    method,
    performance_point,
    pushovers,
    scatter,
    steel_schedule,
    uncertainty,
)
from quakesheet_addin.layout import (
    VERDICT,
    WARNINGS,
    Charts,
    Choice,
    Field,
    Findings,
    Form,
    Layout,
    Note,
    Sheet,
    Study,
    Table,
    Workload,
)
from quakesheet_addin.layout.common import RUN_STEP
from quakesheet_addin.layout.units import MONEY, RATIO
from quakesheet_addin.parts.analysis import check, conditions, curves, figures, frame_charts, rates, scaling
from quakesheet_addin.parts.building import building, member_models, members, schedule, steel, variation
from quakesheet_addin.parts.codes import code
from quakesheet_addin.parts.costs import costs
from quakesheet_addin.parts.settings import AMOUNT, number
from quakesheet_addin.parts.site import hazard
from quakesheet_addin.trip import Inputs

ORIGIN = Form(
    Text("Members", "Elementos"),
    (
        Choice(
            "members",
            Text("Beams and columns", "Vigas y columnas"),
            Text(
                "Of concrete, designed to the sheet Code or typed in Beams and Columns; or of steel, typed in "
                "Steel beams and Steel columns.",
                "De concreto, diseñados según la hoja Reglamento o descritos en Vigas y Columnas; o de acero, "
                "descritos en Vigas de acero y Columnas de acero.",
            ),
            options={
                "designed": Text("designed", "diseñados"),
                "existing": Text("existing", "existentes"),
                "steel": Text("steel", "de acero"),
            },
            default="designed",
        ),
        number(
            "building_cost",
            ("Cost of the building", "Costo del edificio"),
            (
                "Empty to price the concrete and steel. Needed if hinges are typed without steel.",
                "Vacío para valuar el concreto y el acero. Necesario si se dan articulaciones sin acero.",
            ),
            1000,
            1e13,
            MONEY,
            optional=True,
            format=AMOUNT,
        ),
    ),
)
DRIFT_LIMITS = Table(
    "drift_limits",
    Text("Your own drift limits", "Límites de distorsión propios"),
    Text(
        "Optional. Each gets its rate, beside yield and near collapse.",
        "Opcional. Cada uno recibe su tasa, junto a fluencia y colapso incipiente.",
    ),
    (
        Field("name", Text("Name", "Nombre"), Text("Of the limit state.", "Del estado límite.")),
        number(
            "drift",
            ("Drift", "Distorsión"),
            ("Its median: 0.012 for 1.2 %.", "Su mediana: 0.012 para 1.2 %."),
            0.0005,
            0.15,
            RATIO,
        ),
        number(
            "dispersion",
            ("Dispersion", "Dispersión"),
            ("Of its logarithm; 0 if empty.", "De su logaritmo; 0 si se deja vacía."),
            0,
            1.5,
            default=DriftLimit.dispersion,
        ),
        confidence.ALLOWED_RATE,
    ),
    example=({"name": "1.2 %", "drift": 0.012, "dispersion": 0, "allowed_rate": 0.0021},),
    rows=5,
    limit=50,
)
_NOT_USED = Text(
    "The sheets Beams and Columns were not used. To use them, choose “existing” on the sheet Building.",
    "No se usaron las hojas Vigas y Columnas. Para usarlas, elija «existentes» en la hoja Edificio.",
)
_STEEL_NOT_USED = Text(
    "The sheets Steel beams and Steel columns were not used. Automatic design is for concrete only; to use "
    "them, choose “steel” on the sheet Building.",
    "No se usaron las hojas Vigas de acero y Columnas de acero. El diseño automático es solo para concreto; "
    "para usarlas, elija «de acero» en la hoja Edificio.",
)


@dataclass(frozen=True)
class Prepared:
    inputs: AssessmentInputs
    warnings: tuple[Text, ...]


def prepare(inputs: Inputs) -> Prepared:
    (frame, typed), given, rules, factors, performance, efficiency, criteria = inputs.gather(
        _read_frame,
        _read_conditions,
        code.read_rules,
        code.FACTORS.read,
        performance_point.OPTIONS.read,
        scaling.EFFICIENCY.read,
        confidence.OPTIONS.read,
    )
    limits = tuple(DriftLimit(**row) for row in inputs[DRIFT_LIMITS.name])
    study = AssessmentInputs(
        frame,
        given,
        typed,
        rules,
        factors,
        limits,
        inputs["building_cost"],
        variation.read_variation(inputs),
        inputs["pushover_loading"],
        inputs["all_loadings"],
        performance,
        measure=inputs[measures.CHOICE.name],
        efficiency=efficiency,
        confidence=criteria,
    )
    notes = code.unused_entries(inputs) if typed else code.cautions(inputs, rules)
    return Prepared(study, (*_about_members(inputs), *notes))


def _read_frame(inputs: Inputs) -> tuple[Building, Members | None]:
    def read_building(inputs: Inputs) -> Building:
        return steel.with_material(inputs, building.read_building(inputs))

    if inputs["members"] == "designed":
        return read_building(inputs), None
    tables = steel if inputs["members"] == "steel" else members
    frame, typed = inputs.gather(read_building, tables.read_members)
    check_members(frame, typed)
    return frame, typed


def _read_conditions(inputs: Inputs) -> Conditions:
    given = conditions.read_conditions(inputs)
    return replace(
        given, model=steel.with_model(inputs, given.model), costs=steel.with_price(inputs, given.costs)
    )


def _about_members(inputs: Inputs) -> Iterator[Text]:
    origin = inputs["members"]
    if origin != "existing" and members.were_typed(inputs):
        yield _NOT_USED
    if origin != "steel" and members.were_typed(inputs, tables=(steel.BEAMS, steel.COLUMNS)):
        yield _STEEL_NOT_USED
    yield from member_models.passed_over(inputs, *_model(inputs))
    if origin == "steel" and inputs["damping"] == ModelOptions.damping:
        yield steel.DAMPED_AS_CONCRETE


def _model(inputs: Inputs) -> tuple[bool, bool]:
    return inputs["members"] == "steel", inputs["member_model"] == "fibres"


def _unused_sheets(inputs: Inputs) -> tuple[Sheet, ...]:
    of_concrete, of_steel = (*members.SHEETS, code.SHEETS[0]), (*steel.SHEETS, steel_schedule.SHEET)
    other_material = of_concrete if inputs["members"] == "steel" else of_steel
    return (*other_material, *[check_sheets.CONVERSION_SHEET] * (inputs[measures.CHOICE.name] == "sa"))


def _with_steel_price(sheet: Sheet) -> Sheet:
    if sheet is not costs.SHEET:
        return sheet
    life, prices, *damage = sheet.blocks
    return replace(sheet, blocks=(life, prices, *steel.PRICE.forms, *damage))


def plan(prepared: Prepared, options: RunOptions) -> Workload:
    needed = plan_assessment(prepared.inputs, options)
    return Workload(needed.analyses, needed.seconds, (*prepared.warnings, *needed.warnings))


def run(prepared: Prepared, options: RunOptions) -> Findings:
    inputs = prepared.inputs
    study = assess(inputs, options)
    result = study.result
    said = (
        figures.subject_in_words(result, inputs.conditions),
        measures.measure_in_words(inputs.measure),
        uncertainty.frames_in_words(study),
    )
    values = {
        "verdict": study.verdict,
        "subject": Text(" ".join(text.en for text in said), " ".join(text.es for text in said)),
        "reported_loading": study.loading,
        "unresolved_share": result.response.unresolved / result.response.analyses,
    }
    return (
        Findings(values, warnings=(*prepared.warnings, *study.warnings))
        | figures.figures_of(result)
        | rates.rates_of(result)
        | confidence.confidence_of(study)
        | measures.measures_of(study)
        | bands.bands_of(study)
        | frame_charts.charts_of(result, study.spectra, inputs.rules)
        | schedule.schedule_of(result.subject)
        | steel_schedule.steel_schedule_of(result.subject, inputs.conditions.model)
        | curves.curves_of(result)
        | pushovers.pushovers_of(study)
        | performance_point.performance_of(study)
        | scatter.scatter_of(study)
        | uncertainty.uncertainty_of(study)
        | curves.audit_of(study.audit)
        | member_models.describe_model(result.subject, inputs.conditions.analysis.solver)
        | conditions.describe_conditions(inputs.conditions, study.effort)
        | code.describe_code(inputs.rules.code)
    )


LAYOUT = Layout(
    kind="assessment",
    title=Text("Seismic assessment of a building", "Evaluación sísmica de un edificio"),
    purpose=Text(
        "Finds how often a concrete or steel frame building will near collapse, and what earthquakes will "
        "cost over its life. The building, designed automatically or as it exists, is shaken by each record "
        "at rising intensities, and its response is combined with the site's hazard.",
        "Calcula con qué frecuencia un edificio de marcos de concreto o de acero llegará al colapso "
        "incipiente, y cuánto costarán los sismos en su vida útil. El edificio, diseñado automáticamente o "
        "tal como existe, se somete a cada registro con intensidades crecientes, y su respuesta se combina "
        "con el peligro del sitio.",
    ),
    steps=(
        Text(
            "Fill in the yellow cells of Building, Records and Hazard. Then give the members: choose the Code that "
            "designs them, or type Beams and Columns, of concrete or of steel. Analysis and Costs have defaults. The "
            "example runs as it is.",
            "Llene las celdas amarillas de Edificio, Registros y Peligro. Luego dé los elementos: elija el Reglamento "
            "que los diseña, o escriba Vigas y Columnas, de concreto o de acero. Análisis y Costos traen valores "
            "iniciales. El ejemplo funciona tal cual.",
        ),
        RUN_STEP,
        Text(
            "Read Summary and its warnings; the sheets after it are detail. Check repeats the main figures in "
            "ordinary formulas, for a reviewer.",
            "Lea el Resumen y sus advertencias; las hojas que le siguen son de detalle. Comprobación repite las "
            "cifras principales con fórmulas ordinarias, para el revisor.",
        ),
    ),
    sheets=(
        Sheet(
            Text("Building", "Edificio"),
            Text("The building", "El edificio"),
            "input",
            (
                ORIGIN,
                *building.PLAN.forms,
                *building.MATERIALS.forms,
                *steel.MATERIAL.forms,
                *code.FACTORS.forms,
                building.STOREYS,
            ),
            widths=(15, 19, 19, 16, 19, 36),
        ),
        *members.SHEETS,
        *steel.SHEETS,
        *code.SHEETS,
        *map(
            _with_steel_price,
            conditions.sheets(
                *steel.MODEL.forms,
                *variation.VARIATION.forms,
                measures.OPTIONS,
                pushovers.OPTIONS,
                *performance_point.OPTIONS.forms,
                *confidence.OPTIONS.forms,
                DRIFT_LIMITS,
                simulates=True,
            ),
        ),
        Sheet(
            Text("Summary", "Resumen"),
            Text("Summary of the assessment", "Resumen de la evaluación"),
            "result",
            (
                VERDICT,
                replace(figures.SUBJECT, lines=4),
                Form(
                    figures.KEY.title,
                    (*figures.KEY.fields, figures.UNRESOLVED, curves.AUDIT_DIFFERENCE, check.OUTCOME),
                    figures.KEY.intervals,
                ),
                Note(figures.INTERVAL_NOTE),
                WARNINGS,
                Charts((measures.in_any_measure(frame_charts.IDA), frame_charts.DEMAND_HAZARD), 270),
            ),
            one_page=True,
            widths=figures.WIDTHS,
        ),
        Sheet(
            Text("Charts", "Gráficas"),
            Text("Spectra, hazard, pushover and fragility", "Espectros, peligro, empujón y fragilidad"),
            "result",
            (
                Charts((frame_charts.SPECTRA, measures.in_any_measure(frame_charts.HAZARD)), 285),
                Charts((frame_charts.PUSHOVER, measures.in_any_measure(frame_charts.FRAGILITY)), 285),
            ),
        ),
        Sheet(
            Text("Results", "Resultados"),
            Text("Structure, capacity and costs", "Estructura, capacidad y costos"),
            "result",
            (
                figures.with_structural_steel(
                    replace(figures.STRUCTURE, fields=(*figures.STRUCTURE.fields, pushovers.REPORTED))
                ),
                figures.CAPACITY,
                figures.DAMAGE,
            ),
        ),
        rates.SHEET,
        confidence.SHEET,
        pushovers.SHEET,
        performance_point.SHEET,
        scatter.SHEET,
        measures.SHEET,
        bands.SHEET,
        *uncertainty.SHEETS,
        schedule.SHEET,
        steel_schedule.SHEET,
        *curves.SHEETS,
        check_sheets.CONVERSION_SHEET,
        check_sheets.SHEET,
    ),
    study=Study(prepare, plan, run),
    replaces=hazard.REPLACES,
    printed=("period", "failure_rate", "reliability_index", "initial_cost", "damage_cost"),
    equations=method.EQUATIONS,
    assumptions=method.ASSUMPTIONS,
    unused=_unused_sheets,
    models=lambda inputs: {_model(inputs)},
)
