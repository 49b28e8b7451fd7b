"""The workbook `load-factors`: its sheets in order, and the study that fills them."""

from dataclasses import asdict, dataclass, replace

from quakesheet.design import LoadFactors
from quakesheet.errors import InputError, Problem
from quakesheet.studies import (
    LoadFactorInputs,
    LoadFactorStudy,
    RunOptions,
    compare_load_factors,
    plan_load_factors,
)
from quakesheet.text import Text
from quakesheet_addin.kinds.load_factors import comparison, cost_charts, group, sensitivity
from quakesheet_addin.layout import (
    VERDICT,
    WARNINGS,
    Charts,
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
from quakesheet_addin.layout.units import MONEY
from quakesheet_addin.parts.analysis import check, conditions, curves, figures, frame_charts, rates
from quakesheet_addin.parts.building import schedule
from quakesheet_addin.parts.codes import code
from quakesheet_addin.parts.settings import AMOUNT, SHARE, figure, number
from quakesheet_addin.parts.site import hazard
from quakesheet_addin.trip import Inputs

FACTORS = Table(
    "load_factors",
    Text("Combinations to compare", "Combinaciones por comparar"),
    Text(
        "The factors of dead + instantaneous live load + earthquake. The first row is the code's own: no "
        "other may make a building fail more often than it does. The results number the filled rows from 1.",
        "Los factores de carga muerta + viva instantánea + sismo. La primera fila es la del reglamento: "
        "ninguna otra puede hacer que un edificio falle más seguido. Los resultados numeran desde 1 las "
        "filas con datos.",
    ),
    code.factor_fields(),
    example=[
        asdict(LoadFactors(*factors))
        for factors in ((), (1.0, 1.0, 1.1), (1.0, 1.0, 1.4), (1.1, 1.1, 1.6), (1.1, 1.1, 1.9))
    ],
    rows=32,
    limit=cost_charts.MOST_COMBINATIONS,
)
DETAIL = Form(
    Text("The design shown in detail", "El diseño que se muestra en detalle"),
    (
        number(
            "detail_building",
            ("Building in detail", "Edificio en detalle"),
            ("Its row in the table of buildings, from 1.", "Su fila en la tabla de edificios, desde 1."),
            1,
            group.BUILDINGS.limit,
            whole=True,
            default=1,
        ),
        number(
            "detail_combination",
            ("Combination in detail", "Combinación en detalle"),
            (
                "Its row in the table of factors. Empty for the optimal one.",
                "Su fila en la tabla de factores. Vacía para la óptima.",
            ),
            1,
            cost_charts.MOST_COMBINATIONS,
            whole=True,
            optional=True,
        ),
    ),
)
OPTIMUM = Form(
    Text("The optimum", "El óptimo"),
    (
        figure(
            "optimal_combination",
            ("Optimal combination", "Combinación óptima"),
            ("Its row in the table of factors, from 1.", "Su fila en la tabla de factores, desde 1."),
            "0",
            whole=True,
        ),
        *(
            figure(
                f"optimal_{f.name}",
                (f.label.en, f.label.es),
                ("Of that combination.", "De esa combinación."),
                "0.0#",
            )
            for f in FACTORS.columns
        ),
        figure(
            "optimal_cost",
            ("Total cost", "Costo total"),
            ("Initial cost and damage, of all the buildings.", "Inicial y de daños, de todos los edificios."),
            AMOUNT,
            MONEY,
        ),
        figure(
            "code_cost",
            ("Total cost under the code", "Costo total con el reglamento"),
            ("With the first combination.", "Con la primera combinación."),
            AMOUNT,
            MONEY,
        ),
        figure(
            "saving",
            ("Saving", "Ahorro"),
            ("Over the total cost under the code.", "Sobre el costo total con el reglamento."),
            SHARE,
        ),
        figure(
            "optimal_chance",
            ("Chance of being the best", "Probabilidad de ser la mejor"),
            ("Among the draws of the records.", "Entre los remuestreos de los registros."),
            "0%",
        ),
        replace(
            figures.UNRESOLVED,
            help=Text("Among the designs that have a result.", "En los diseños que tienen resultado."),
        ),
        curves.AUDIT_DIFFERENCE,
        check.OUTCOME,
    ),
    intervals=("optimal_cost", "code_cost"),
)


@dataclass(frozen=True)
class Prepared:
    inputs: LoadFactorInputs
    building: int
    combination: int | None
    """The design shown in detail, from 0."""
    warnings: tuple[Text, ...] = ()


def prepare(inputs: Inputs) -> Prepared:
    inputs.aliases["storeys"] = group.BUILDINGS.name
    groups, given, rules, detail = inputs.gather(
        group.read_buildings, conditions.read_conditions, code.read_rules, _read_detail
    )
    combinations = tuple(LoadFactors(**row) for row in inputs[FACTORS.name])
    study = LoadFactorInputs(groups, combinations, given, rules)
    return Prepared(study, detail[0], detail[1], tuple(code.cautions(inputs, rules)))


def _read_detail(inputs: Inputs) -> tuple[int, int | None]:
    for name, table in (("detail_building", group.BUILDINGS), ("detail_combination", FACTORS)):
        rows = len(inputs[table.name])
        if 0 < rows < (inputs[name] or 0):
            text = Text(f"The table ends at row {rows}.", f"La tabla termina en la fila {rows}.")
            raise InputError(Problem(text, name))
    return inputs["detail_building"] - 1, inputs["detail_combination"] and inputs["detail_combination"] - 1


def plan(prepared: Prepared, options: RunOptions) -> Workload:
    needed = plan_load_factors(prepared.inputs, options)
    return Workload(needed.analyses, needed.seconds, (*prepared.warnings, *needed.warnings))


def run(prepared: Prepared, options: RunOptions) -> Findings:
    study = compare_load_factors(prepared.inputs, options)
    return (
        Findings(warnings=prepared.warnings)
        | _optimum(study)
        | comparison.comparison_of(study)
        | sensitivity.sensitivity_of(study)
        | _detail(study, prepared)
        | curves.audit_of(study.audit)
        | conditions.describe_conditions(study.inputs.conditions, study.effort)
        | code.describe_code(study.inputs.rules.code)
        | _cautions(study)
    )


def _cautions(study: LoadFactorStudy) -> Findings:
    """Every design's own warnings. Summary has only those that the verdict rests on."""
    log = [
        (_design_name(study, at, index), warning)
        for index, combination in enumerate(study.combinations)
        for at, case in enumerate(combination.cases)
        for warning in (case.result.warnings if case.result else ())
    ]
    return Findings(log=log)


def _design_name(study: LoadFactorStudy, at: int, index: int) -> Text:
    name = study.inputs.buildings[at].building.name
    return Text(f"Building {name}, combination {index + 1}", f"Edificio {name}, combinación {index + 1}")


def _optimum(study: LoadFactorStudy) -> Findings:
    responses = [case.result.response for each in study.combinations for case in each.cases if case.result]
    histories, own = sum(each.analyses for each in responses), study.combinations[0]
    values = {
        "verdict": study.verdict,
        "code_cost": own.total_cost,
        **figures.ends("code_cost", own.total_cost_interval),
        "unresolved_share": sum(each.unresolved for each in responses) / histories if histories else None,
    }
    if study.optimal is not None:
        best = study.combinations[study.optimal]
        values |= {
            "optimal_combination": study.optimal + 1,
            **{f"optimal_{load}": factor for load, factor in asdict(best.factors).items()},
            "optimal_cost": best.total_cost,
            **figures.ends("optimal_cost", best.total_cost_interval),
            "saving": best.total_cost and own.total_cost and 1 - best.total_cost / own.total_cost,
            "optimal_chance": best.chance_best,
        }
    return Findings(values, warnings=study.warnings)


def _detail(study: LoadFactorStudy, prepared: Prepared) -> Findings:
    index = (study.optimal or 0) if prepared.combination is None else prepared.combination
    case = study.combinations[index].cases[prepared.building]
    which = _design_name(study, prepared.building, index)
    if case.result is None:
        return Findings({"subject": case.failure and case.failure.about(which)})
    return (
        Findings({"subject": figures.subject_in_words(case.result, study.inputs.conditions).about(which)})
        | figures.figures_of(case.result)
        | rates.rates_of(case.result)
        | frame_charts.charts_of(case.result, study.spectra, study.inputs.rules)
        | schedule.schedule_of(case.result.subject)
        | curves.curves_of(case.result)
    )


_IN_DETAIL = Text(
    "The design in detail, on this sheet and the next ones",
    "El diseño en detalle, en esta hoja y las siguientes",
)
LAYOUT = Layout(
    kind="load-factors",
    title=Text("Optimal load factors", "Factores de carga óptimos"),
    purpose=Text(
        "Finds the dead, live and seismic load factors that make a group of reinforced-concrete frame "
        "buildings cheapest over their life, with none less safe than under the code. Each building is "
        "designed with each combination, and shaken by each record at rising intensities; its response is "
        "combined with the site's hazard.",
        "Busca los factores de carga muerta, viva y de sismo con los que un conjunto de edificios de marcos "
        "de concreto reforzado cuesta menos en su vida útil, sin que ninguno sea menos seguro que con el "
        "reglamento. Cada edificio se diseña con cada combinación y se somete a cada registro con "
        "intensidades crecientes; su respuesta se combina con el peligro del sitio.",
    ),
    steps=(
        Text(
            "Describe the buildings, the combinations, the records and the hazard in the yellow cells. The "
            "example runs as it is.",
            "Describa los edificios, las combinaciones, los registros y el peligro en las celdas amarillas. "
            "El ejemplo funciona tal cual.",
        ),
        RUN_STEP,
        Text(
            "Read Summary and its warnings, then Combinations. The sheets from Detail to Check follow one "
            "design.",
            "Lea el Resumen y sus advertencias, y luego Combinaciones. Las hojas de Detalle a Comprobación "
            "siguen un solo diseño.",
        ),
    ),
    sheets=(
        *group.SHEETS,
        Sheet(Text("Factors", "Factores"), Text("Load factors", "Factores de carga"), "input", (FACTORS,)),
        *code.SHEETS,
        *conditions.sheets(DETAIL),
        Sheet(
            Text("Summary", "Resumen"),
            Text("Summary of the comparison", "Resumen de la comparación"),
            "result",
            (
                VERDICT,
                OPTIMUM,
                Note(figures.INTERVAL_NOTE),
                WARNINGS,
                Charts((cost_charts.CHARTS["seismic"], cost_charts.CHARTS["failure_rate"]), 285),
            ),
            one_page=True,
            widths=figures.WIDTHS,
        ),
        Sheet(
            Text("Combinations", "Combinaciones"),
            Text("Costs of each combination", "Costos de cada combinación"),
            "result",
            (comparison.COMBINATIONS,),
        ),
        Sheet(
            Text("Designs", "Diseños"),
            Text("Results by building", "Resultados por edificio"),
            "result",
            (comparison.DESIGNS,),
        ),
        sensitivity.SHEET,
        Sheet(
            Text("Detail", "Detalle"),
            Text("One design in detail", "Un diseño en detalle"),
            "result",
            (
                replace(figures.SUBJECT, field=replace(figures.SUBJECT.field, label=_IN_DETAIL)),
                figures.KEY,
                figures.STRUCTURE,
                figures.CAPACITY,
                figures.DAMAGE,
            ),
            one_page=True,
            widths=figures.WIDTHS,
        ),
        Sheet(
            Text("Charts", "Gráficas"),
            Text(
                "Charts of the design in detail, and of the other factors",
                "Gráficas del diseño en detalle y de los otros factores",
            ),
            "result",
            (
                Charts((frame_charts.SPECTRA, frame_charts.HAZARD)),
                Charts((frame_charts.PUSHOVER, frame_charts.IDA)),
                Charts((frame_charts.FRAGILITY, frame_charts.DEMAND_HAZARD)),
                Charts((cost_charts.CHARTS["dead"], cost_charts.CHARTS["live"])),
            ),
            one_page=True,
        ),
        rates.SHEET,
        schedule.SHEET,
        *curves.SHEETS,
        check.SHEET,
    ),
    study=Study(prepare, plan, run),
    replaces=hazard.REPLACES,
    printed=[
        f"combinations.{column}"
        for column in (
            "combination",
            "dead",
            "live",
            "seismic",
            "initial_cost",
            "damage_cost",
            "total_cost",
            "failure_rate",
            "status",
        )
    ],
)
