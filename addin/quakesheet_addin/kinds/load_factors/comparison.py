"""The tables and charts that compare combinations of load factors."""

from collections.abc import Iterator, Sequence
from dataclasses import asdict
from typing import Any

from quakesheet.studies import LoadFactorStudy
from quakesheet.text import Text
from quakesheet_addin.kinds.load_factors.cost_charts import cost_charts_of
from quakesheet_addin.layout import Choice, Field, Findings, Flag, Number, Table, Unit
from quakesheet_addin.layout.blocks import Tone
from quakesheet_addin.layout.units import MONEY, PER_YEAR, SECOND, TONNE, VOLUME
from quakesheet_addin.parts.analysis.figures import ends
from quakesheet_addin.parts.settings import AMOUNT, DRIFT, RATE, SHARE, Words, figure

_NUMBER = figure(
    "combination",
    ("No.", "Núm."),
    ("The row of the table of load factors, from 1.", "La fila de la tabla de factores de carga, desde 1."),
    "0",
    whole=True,
    width=6,
)
_FACTORS = tuple(
    figure(name, label, ("Load factor.", "Factor de carga."), "0.0#", width=8)
    for name, label in (
        ("dead", ("Dead", "Muerta")),
        ("live", ("Live", "Viva")),
        ("seismic", ("Seismic", "Sismo")),
    )
)
_COSTS = (
    figure(
        "initial_cost",
        ("Initial cost", "Costo inicial"),
        ("Of the structure.", "De la estructura."),
        AMOUNT,
        MONEY,
        width=15,
    ),
    figure(
        "damage_cost",
        ("Cost of damage", "Costo de daños"),
        ("Expected present value.", "Valor presente esperado."),
        AMOUNT,
        MONEY,
        width=15,
    ),
    figure(
        "total_cost",
        ("Total cost", "Costo total"),
        ("The two together.", "La suma de ambos."),
        AMOUNT,
        MONEY,
        width=15,
    ),
)


def _interval(name: str, label: Words, format: str, unit: Unit, width: float) -> Iterator[Number]:
    for end, english, spanish in (
        ("low", "lower end", "límite inferior"),
        ("high", "upper end", "límite superior"),
    ):
        words = (f"{label[0]}, {english}", f"{label[1]}, {spanish}")
        about = ("Of its 90 % interval.", "De su intervalo del 90 %.")
        yield figure(f"{name}_{end}", words, about, format, unit, width=width)


_TOTAL_INTERVAL = tuple(_interval("total_cost", ("Total", "Total"), AMOUNT, MONEY, 15))
_RATE_INTERVAL = tuple(_interval("failure_rate", ("Rate", "Tasa"), RATE, PER_YEAR, 10.5))
_RELATIVE = figure(
    "relative_cost",
    ("Relative cost", "Costo relativo"),
    (
        "The total cost over the initial cost under the code's combination.",
        "El costo total entre el costo inicial con la combinación del reglamento.",
    ),
    "0.000",
    width=9,
)
_ADMISSIBLE = Flag(
    "admissible",
    Text("Admissible", "Admisible"),
    Text(
        "No failure rate exceeds that under the code's combination.",
        "Ninguna tasa de falla excede la de la combinación del reglamento.",
    ),
    width=10.5,
)
_STATUS = Choice(
    "status",
    Text("Status", "Estado"),
    Text("How the combination stands.", "La situación de la combinación."),
    options={
        "optimal": Text("optimal", "óptima"),
        "admissible": Text("admissible", "admisible"),
        "inadmissible": Text("less safe", "menos segura"),
        "failed": Text("no result", "sin resultado"),
    },
    width=12.5,
)
_REASON = Field(
    "reason",
    Text("Reason", "Motivo"),
    Text("Why it is not admissible.", "Por qué no es admisible."),
    width=46,
)
_MARKS: Sequence[tuple[str, str, Tone]] = (
    ("status", "optimal", "good"),
    ("status", "inadmissible", "muted"),
    ("status", "failed", "bad"),
)

COMBINATIONS = Table(
    "combinations",
    Text("All the buildings together", "Todos los edificios en conjunto"),
    Text(
        "Costs are summed over the buildings, each times how many there are. A combination is admissible if "
        "no building fails more often than under the first. The chances are shares of the draws of the "
        "records.",
        "Los costos se suman sobre los edificios, cada uno por su cantidad. Una combinación es admisible si "
        "ningún edificio falla más seguido que con la primera. Las probabilidades son fracciones de los "
        "remuestreos de los registros.",
    ),
    (
        _NUMBER,
        *_FACTORS,
        *_COSTS,
        *_TOTAL_INTERVAL,
        _RELATIVE,
        figure(
            "failure_rate",
            ("Mean failure rate", "Tasa de falla media"),
            (
                "Weighted by how many buildings there are of each.",
                "Ponderada por la cantidad de edificios de cada tipo.",
            ),
            RATE,
            PER_YEAR,
            width=11,
        ),
        *_RATE_INTERVAL,
        _ADMISSIBLE,
        figure(
            "chance_admissible",
            ("Chance admissible", "Prob. de ser admisible"),
            ("Among the draws.", "Entre los remuestreos."),
            "0%",
            width=11,
        ),
        figure(
            "chance_best",
            ("Chance best", "Prob. de ser óptima"),
            ("Among the draws.", "Entre los remuestreos."),
            "0%",
            width=10,
        ),
        _STATUS,
        _REASON,
    ),
    marks=_MARKS,
    lines=2,
)
DESIGNS = Table(
    "designs",
    Text("Each building under each combination", "Cada edificio con cada combinación"),
    Text(
        "Costs are of one building. The optimum marked is that of the whole group. Drifts are means.",
        "Los costos son de un solo edificio. La óptima señalada es la del conjunto. Las distorsiones son "
        "medias.",
    ),
    (
        Field("building", Text("Building", "Edificio"), Text("Its name.", "Su nombre."), width=15),
        _NUMBER,
        *_FACTORS,
        figure("period", ("Period", "Periodo"), ("The first.", "El fundamental."), "0.000", SECOND, width=8),
        figure(
            "concrete_volume",
            ("Concrete", "Concreto"),
            ("Slabs, beams and columns.", "Losas, vigas y columnas."),
            "#,##0.0",
            VOLUME,
            width=9.5,
        ),
        figure(
            "steel_mass",
            ("Steel", "Acero"),
            ("With hoops and laps.", "Con estribos y traslapes."),
            "#,##0.0",
            TONNE,
            width=9,
        ),
        figure(
            "yield_drift",
            ("Yield drift", "Distorsión de fluencia"),
            ("The mean.", "La media."),
            DRIFT,
            width=10.5,
        ),
        figure(
            "collapse_drift",
            ("Near-collapse drift", "Distorsión de colapso incipiente"),
            ("The mean.", "La media."),
            DRIFT,
            width=10.5,
        ),
        figure(
            "failure_rate",
            ("Failure rate", "Tasa de falla"),
            ("Of near collapse, by drift.", "De colapso incipiente, por distorsión."),
            RATE,
            PER_YEAR,
            width=10.5,
        ),
        *_RATE_INTERVAL,
        *_COSTS,
        *_TOTAL_INTERVAL,
        _RELATIVE,
        figure(
            "unresolved_share",
            ("Unresolved", "Sin resolver"),
            (
                "The share of histories in which the solver failed.",
                "La fracción de historias en las que falló el cálculo.",
            ),
            SHARE,
            width=11,
        ),
        _STATUS,
        _REASON,
    ),
    marks=_MARKS,
    lines=2,
)


def comparison_of(study: LoadFactorStudy) -> Findings:
    rows = list(_combinations(study))
    return Findings(tables={COMBINATIONS.name: rows, DESIGNS.name: list(_designs(study))}) | cost_charts_of(
        rows
    )


def _status(*, computed: bool, admissible: bool, optimal: bool) -> str:
    return (
        "failed" if not computed else "optimal" if optimal else "admissible" if admissible else "inadmissible"
    )


def _combinations(study: LoadFactorStudy) -> Iterator[dict[str, Any]]:
    for index, each in enumerate(study.combinations):
        computed = each.total_cost is not None
        yield {
            "combination": index + 1,
            **asdict(each.factors),
            "initial_cost": each.initial_cost,
            "damage_cost": each.damage_cost,
            "total_cost": each.total_cost,
            **ends("total_cost", each.total_cost_interval),
            "relative_cost": each.relative_cost,
            "failure_rate": each.failure_rate,
            **ends("failure_rate", each.failure_rate_interval),
            "admissible": each.admissible,
            "chance_admissible": each.chance_admissible,
            "chance_best": each.chance_best,
            "status": _status(computed=computed, admissible=each.admissible, optimal=index == study.optimal),
            "reason": each.reason,
        }


def _designs(study: LoadFactorStudy) -> Iterator[dict[str, Any]]:
    less_safe = Text(
        "Not shown to be as safe as with the code's combination.",
        "No resulta tan seguro como con la combinación del reglamento.",
    )
    for at, group in enumerate(study.inputs.buildings):
        for index, each in enumerate(study.combinations):
            case = each.cases[at]
            row = {
                "building": group.building.name,
                "combination": index + 1,
                **asdict(each.factors),
                "status": _status(
                    computed=bool(case.result), admissible=case.admissible, optimal=index == study.optimal
                ),
                "reason": case.failure,
            }
            if result := case.result:
                quantities = result.subject.quantities
                row |= {
                    "period": result.response.period,
                    "concrete_volume": quantities and quantities.concrete,
                    "steel_mass": quantities and quantities.steel,
                    "yield_drift": result.exposure.yield_drift,
                    "collapse_drift": result.exposure.collapse_drift,
                    "failure_rate": result.failure_rate,
                    **ends("failure_rate", result.failure_rate_interval),
                    **ends("total_cost", result.total_cost_interval),
                    "initial_cost": result.initial_cost,
                    "damage_cost": result.damage_cost,
                    "total_cost": result.total_cost,
                    "relative_cost": case.relative_cost,
                    "unresolved_share": result.response.unresolved / result.response.analyses,
                    "reason": None if case.admissible else less_safe,
                }
            yield row
