"""How the optimum moves: with the interest rate and the cost of a life, and from one building to another."""

from dataclasses import replace

from quakesheet.studies import LoadFactorStudy
from quakesheet.studies.sensitivity import INTEREST_MULTIPLES, LIFE_MULTIPLES
from quakesheet_addin.kinds.load_factors.comparison import COMBINATION_NUMBER, COMBINATIONS, DESIGNS, FACTORS
from quakesheet_addin.layout import Findings
from quakesheet_addin.layout.catalogue import Catalogue
from quakesheet_addin.layout.units import MONEY
from quakesheet_addin.parts.settings import AMOUNT, SHARE

words = Catalogue(__file__)

_OPTIMUM = (
    replace(COMBINATION_NUMBER, label=words.text("optimum.label"), width=10),
    *FACTORS,
    COMBINATIONS.column("total_cost"),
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
    def optimum(index: int, total_cost: float, saving: float) -> tuple[float, ...]:
        factors = study.combinations[index].factors
        return index + 1, factors.dead, factors.live, factors.seismic, total_cost, saving

    scenarios = [
        (each.interest_rate, each.life_value, *optimum(each.optimal, each.total_cost, each.saving))
        for each in study.sensitivity
    ]
    alone = []
    for at, group in enumerate(study.inputs.buildings):
        cases = enumerate(combination.cases[at] for combination in study.combinations)
        results = {index: case.result for index, case in cases if case.result and case.admissible}
        if results:
            index, best = min(results.items(), key=lambda each: each[1].total_cost)
            saving = 1 - best.total_cost / results[0].total_cost
            alone.append((group.building.name, best.failure_rate, *optimum(index, best.total_cost, saving)))
    return Findings(
        tables={SCENARIOS.name: SCENARIOS.from_rows(scenarios), ALONE.name: ALONE.from_rows(alone)}
    )
