"""Prints the tables of docs/verification.md: python tests/verification/published_studies.py DATA OUT [PART ...]

DATA holds `records/firm.csv`, `soft.csv`, `sct.csv` and `hazard/mexico-city.gra`. The load-factor studies are written
to the folder OUT, and are not run again while their results are there. The parts are firm, soft, frames and damage.
"""

import json
import runpy
import sys
from pathlib import Path

from quakesheet.design import ZONES, DesignRules, LoadFactors, Mexico2004
from quakesheet.hazard import read_hazard
from quakesheet.motions import read_record_list
from quakesheet.structure import Building, HingeOptions, ModelOptions, Storey
from quakesheet.studies import (
    AnalysisOptions,
    AssessmentInputs,
    BuildingGroup,
    Conditions,
    LoadFactorInputs,
    assess,
    compare_load_factors,
)
from quakesheet.units import KGF

STATIONS = {"firm": "cup5", "soft": "si53"}
NUMBERS = {"firm": (1, 17, 21), "soft": (1, 21, 26)}
"""Of the thesis's combinations: the code's, higher seismic factors, and its soft-soil optimum."""


def row(*cells):
    print("|", " | ".join(str(cell) for cell in cells), "|", flush=True)


def load_factor_study(ground, method, data, out):
    """The worked example's buildings under real records, with a few of its combinations."""
    results = out / f"{ground}-{method}.json"
    if not results.exists():
        examples = runpy.run_path(str(Path(__file__).parents[2] / "workbooks" / "build.py"))
        kind, settings = examples["EXAMPLES"][f"load-factors-{ground}"]
        real = {
            "method": method,
            "load_factors": [examples["COMBINATIONS"][number - 1] for number in NUMBERS[ground]],
            "records": f"@{data / 'records' / ground}.csv",
            "hazard_file": str(data / "hazard" / "mexico-city.gra"),
            "hazard_site": STATIONS[ground],
            "hazard_unit": "cm/s2",
        }
        examples["build"](kind, {**settings, **real}, results.with_suffix(".xlsx"), "--json", str(results))
    print_study(json.loads(results.read_text(encoding="utf-8")), NUMBERS[ground])


def print_study(results, numbers):
    tables, values = results["tables"], results["values"]
    print(values["verdict"], f"Unresolved: {values['unresolved_share']:.2%}", *results["warnings"], sep="\n")
    row("building", "period", "m3", "t", "damage", "damage drifts", "collapse", "near collapse", "cheapest")
    for name in dict.fromkeys(each["building"] for each in tables["designs"]):
        designs = [each for each in tables["designs"] if each["building"] == name and each["total_cost"]]
        own, cheapest = designs[0], min(designs, key=lambda each: each["total_cost"])
        row(
            name,
            f"{own['period']:.2f}",
            f"{own['concrete_volume']:.0f}",
            f"{own['steel_mass']:.0f}",
            f"{own['damage_cost'] / own['initial_cost']:.3f}",
            f"{own['yield_drift']:.4f}, {own['collapse_drift']:.3f}",
            f"{own['collapse_rate']:.1e}",
            f"{own['near_collapse_rate']:.1e}",
            numbers[cheapest["combination"] - 1],
        )
    row("combination", "factors", "relative cost", "failure rate", "saving", "reason")
    for number, each in zip(numbers, tables["combinations"], strict=True):
        if each["total_cost"]:
            factors = f"{each['dead']:g}, {each['live']:g}, {each['seismic']:g}"
            saving = f"{each['saving']:.1%} ({each['saving_low']:.1%} to {each['saving_high']:.1%})"
            row(
                number,
                factors,
                f"{each['relative_cost']:.3f}",
                f"{each['failure_rate']:.1e}",
                saving,
                each["reason"],
            )


def at_sct(data, model, **analysis):
    hazard = read_hazard(data / "hazard" / "mexico-city.gra", "sct1", "cm/s2")
    return Conditions(
        read_record_list(data / "records" / "sct.csv"),
        hazard,
        model,
        AnalysisOptions(audit_runs=0, **analysis),
    )


def offices(storeys, bay):
    roof = Storey(4.0, 200 * KGF, 100 * KGF, 70 * KGF)
    return Building((*[Storey()] * (storeys - 1), roof), 3, bay, 3, bay, round(bay / 43, 2))


def frames(data):
    row(
        "storeys",
        "model",
        "period",
        "V/W",
        "yield drift",
        "near-collapse drift",
        "Sa at yield",
        "Sa near collapse",
        "rate",
    )
    usual = ModelOptions(p_delta=False)
    abrupt = ModelOptions(p_delta=False, beam_rigidity=1.0, hinges=HingeOptions(softening_ratio=0.1))
    for storeys, name, model in ((5, "gross, abrupt", abrupt), *((n, "default", usual) for n in (5, 10, 15))):
        conditions = at_sct(data, model)
        result = assess(AssessmentInputs(offices(storeys, 10.0), conditions)).result
        yielding, failing = result.yielding.capacity, result.near_collapse.capacity
        row(
            storeys,
            name,
            f"{result.response.period:.2f}",
            f"{result.response.pushover.peak.base_shear / result.subject.weight:.2f}",
            f"{yielding.drift.median:.4f}",
            f"{failing.drift.median:.3f} ({failing.drift.dispersion:.2f})",
            f"{yielding.intensity.median:.2f}",
            f"{failing.intensity.median:.2f} ({failing.intensity.dispersion:.2f})",
            f"{result.failure_rate:.1e}",
        )


def damage(data):
    combinations = (LoadFactors(), LoadFactors(1.0, 1.0, 1.4), LoadFactors(1.1, 1.1, 1.9))
    row("cyclic damage", "median collapse intensity", "rate", "damage over initial cost", "optimum")
    for value in (0.0, 0.02, 0.1):
        conditions = at_sct(data, ModelOptions(hinges=HingeOptions(cyclic_damage=value)))
        rules = DesignRules(Mexico2004(ZONES["IIIb"]))
        study = compare_load_factors(
            LoadFactorInputs((BuildingGroup(offices(5, 6.0)),), combinations, conditions, rules)
        )
        own = study.combinations[0].cases[0].result
        cost = own.damage_cost / own.initial_cost
        row(
            value,
            f"{own.demand.collapse.median:.2f}",
            f"{own.failure_rate:.1e}",
            f"{cost:.2f}",
            study.optimal + 1,
        )


if __name__ == "__main__":
    data, out = (Path(each).absolute() for each in sys.argv[1:3])
    for part in sys.argv[3:] or (*STATIONS, "frames", "damage"):
        if part in STATIONS:
            for method in ("recommended", "published"):
                load_factor_study(part, method, data, out)
        else:
            {"frames": frames, "damage": damage}[part](data)
