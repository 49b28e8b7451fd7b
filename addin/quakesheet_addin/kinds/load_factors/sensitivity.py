"""How the optimum moves: with the interest rate and the cost of a life, and from one building to another."""

from dataclasses import asdict, replace

from quakesheet.studies import LoadFactorStudy
from quakesheet.studies.sensitivity import INTEREST_MULTIPLES, LIFE_MULTIPLES
from quakesheet.text import Text
from quakesheet_addin.kinds.load_factors.comparison import COMBINATIONS, DESIGNS
from quakesheet_addin.layout import Findings, Sheet, Table
from quakesheet_addin.layout.units import MONEY
from quakesheet_addin.parts.settings import AMOUNT, SHARE, figure

_OPTIMUM = (
    replace(COMBINATIONS.column("combination"), label=Text("Optimum", "Óptima"), width=10),
    *(COMBINATIONS.column(name) for name in ("dead", "live", "seismic", "total_cost")),
    figure(
        "saving",
        ("Saving", "Ahorro"),
        ("Over the total cost under the code.", "Sobre el costo total con el reglamento."),
        SHARE,
        width=9,
    ),
)
SCENARIOS = Table(
    "sensitivity",
    Text("Other interest rates and costs of a life", "Otras tasas de interés y costos de una vida"),
    Text(
        "The optimum of the whole group, from the same analyses. Injuries keep their cost.",
        "La óptima del conjunto, con los mismos análisis. Las lesiones conservan su costo.",
    ),
    (
        figure("interest_rate", ("Interest rate", "Tasa de interés"), ("A year.", "Anual."), SHARE, width=10),
        figure(
            "life_value",
            ("Cost of a life", "Costo de una vida"),
            ("Of one.", "De cada una."),
            AMOUNT,
            MONEY,
            width=15,
        ),
        *_OPTIMUM,
    ),
    rows=len(INTEREST_MULTIPLES) * len(LIFE_MULTIPLES),
    grows=False,
)
ALONE = Table(
    "building_optima",
    Text("Each building by itself", "Cada edificio por separado"),
    Text(
        "The cheapest combination that is admissible for that building, whatever it does to the others.",
        "La combinación más barata que es admisible para ese edificio, sin atender a los demás.",
    ),
    (DESIGNS.column("building"), DESIGNS.column("failure_rate"), *_OPTIMUM),
)
SHEET = Sheet(
    Text("Sensitivity", "Sensibilidad"),
    Text("How the optimum moves", "Cómo cambia la óptima"),
    "result",
    (SCENARIOS, ALONE),
)


def sensitivity_of(study: LoadFactorStudy) -> Findings:
    def optimum(index: int, total_cost: float, saving: float) -> dict[str, object]:
        factors = asdict(study.combinations[index].factors)
        return {"combination": index + 1, **factors, "total_cost": total_cost, "saving": saving}

    scenarios = [
        {"interest_rate": each.interest_rate, "life_value": each.life_value}
        | optimum(each.optimal, each.total_cost, each.saving)
        for each in study.sensitivity
    ]
    alone = []
    for at, group in enumerate(study.inputs.buildings):
        cases = enumerate(combination.cases[at] for combination in study.combinations)
        results = {index: case.result for index, case in cases if case.result and case.admissible}
        if results:
            index, best = min(results.items(), key=lambda each: each[1].total_cost)
            row = {"building": group.building.name, "failure_rate": best.failure_rate}
            alone.append(row | optimum(index, best.total_cost, 1 - best.total_cost / results[0].total_cost))
    return Findings(tables={SCENARIOS.name: scenarios, ALONE.name: alone})
