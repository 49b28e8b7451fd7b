"""How the optimum moves: with the interest rate and the cost of a life, and from one building to another."""

from dataclasses import asdict, replace

from quakesheet.studies import LoadFactorStudy
from quakesheet.studies.sensitivity import INTEREST_MULTIPLES, LIFE_MULTIPLES
from quakesheet_addin.kinds.load_factors.comparison import COMBINATIONS, DESIGNS
from quakesheet_addin.layout import Findings
from quakesheet_addin.layout.catalogue import Catalogue
from quakesheet_addin.layout.units import MONEY
from quakesheet_addin.parts.settings import AMOUNT, SHARE

words = Catalogue(__file__)

_OPTIMUM = (
    replace(COMBINATIONS.column("combination"), label=words.text("optimum.label"), width=10),
    *(COMBINATIONS.column(name) for name in ("dead", "live", "seismic", "total_cost")),
    words.figure("saving", SHARE, width=9),
)
SCENARIOS = words.table(
    "sensitivity",
    (
        words.figure("interest_rate", SHARE, width=10),
        words.figure("life_value", AMOUNT, MONEY, width=15),
        *_OPTIMUM,
    ),
    rows=len(INTEREST_MULTIPLES) * len(LIFE_MULTIPLES),
    grows=False,
)
ALONE = words.table(
    "building_optima", (DESIGNS.column("building"), DESIGNS.column("failure_rate"), *_OPTIMUM)
)
SHEET = words.sheet("sensitivity_sheet", "result", (SCENARIOS, ALONE))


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
