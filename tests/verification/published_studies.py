"""Prints the tables of docs/verification.md: python tests/verification/published_studies.py DATA OUT [PART ...]

DATA holds `records/firm.csv`, `soft.csv`, `sct.csv` and `hazard/mexico-city.gra`. The two full studies are written
to the folder OUT, and are not run again while their results are there. The parts are firm, soft, frames,
stiffer and damage.
"""

import json
import runpy
import sys
from pathlib import Path

import numpy as np

from quakesheet.design import ZONES, DesignRules, LoadFactors, Mexico2004
from quakesheet.hazard import HazardCurve, read_hazard
from quakesheet.motions import read_record_list
from quakesheet.reliability import failure_rate_by_drift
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


def row(*cells):
    print("|", " | ".join(str(cell) for cell in cells), "|", flush=True)


def full_study(ground, data, out):
    results = out / f"{ground}-real.json"
    if not results.exists():
        examples = runpy.run_path(str(Path(__file__).parents[2] / "workbooks" / "build.py"))
        kind, settings = examples["EXAMPLES"][f"load-factors-{ground}"]
        real = {
            "records": f"@{data / 'records' / ground}.csv",
            "hazard_file": str(data / "hazard" / "mexico-city.gra"),
            "hazard_site": STATIONS[ground],
            "hazard_unit": "cm/s2",
        }
        examples["build"](kind, {**settings, **real}, results.with_suffix(".xlsx"), "--json", str(results))
    print_study(json.loads(results.read_text(encoding="utf-8")))


def print_study(results):
    tables = results["tables"]
    print(results["values"]["verdict"], f"Unresolved: {results['values']['unresolved_share']:.2%}")
    row(
        "building",
        "period",
        "m3",
        "t",
        "initial cost at 1.4 / 1.9 / 3",
        "damage",
        "yield",
        "near collapse",
        "rate",
        "cheapest",
    )
    for name in dict.fromkeys(each["building"] for each in tables["designs"]):
        designs = [each for each in tables["designs"] if each["building"] == name]
        own = designs[0]
        row(
            name,
            f"{own['period']:.2f}",
            f"{own['concrete_volume']:.0f}",
            f"{own['steel_mass']:.0f}",
            " / ".join(
                f"{designs[number - 1]['initial_cost'] / own['initial_cost']:.3f}" for number in (17, 21, 22)
            ),
            f"{own['damage_cost'] / own['initial_cost']:.3f}",
            f"{own['yield_drift']:.4f}",
            f"{own['collapse_drift']:.3f}",
            f"{own['failure_rate']:.1e}",
            min((each for each in designs if each["total_cost"]), key=lambda each: each["total_cost"])[
                "combination"
            ],
        )
    row("combination", "factors", "relative cost", "admissible", "chance best")
    for each in tables["combinations"]:
        if each["combination"] in (1, 26) or (each["chance_best"] or 0) >= 0.05:
            factors = f"{each['dead']:g}, {each['live']:g}, {each['seismic']:g}"
            row(
                each["combination"],
                factors,
                f"{each['relative_cost']:.3f}",
                each["admissible"],
                f"{each['chance_best']:.0%}",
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


def stiffer(data):
    """What a tighter drift limit changes, and how much of the failure rate comes from very rare shaking."""
    row("building", "drift limit", "period", "yield drift", "damage", "rate", "share beyond 2,500 years")
    for ground, zone, storeys, bay, limits in (
        ("firm", "I", 4, 6, (0.012, 0.006)),
        ("soft", "IIIa", 12, 8, (0.006,)),
    ):
        records = read_record_list(data / "records" / f"{ground}.csv")
        hazard = read_hazard(data / "hazard" / "mexico-city.gra", STATIONS[ground], "cm/s2")
        conditions = Conditions(records, hazard, analysis=AnalysisOptions(audit_runs=0, period_error=0.003))
        for limit in limits:
            rules = DesignRules(Mexico2004(ZONES[zone], drift_limit=limit))
            result = assess(
                AssessmentInputs(offices(storeys, bay), conditions, rules=rules, all_loadings=False)
            ).result
            rare = result.hazard.intensity(1 / 2500) * np.geomspace(1, 30, 60)
            tail = HazardCurve(rare, result.hazard.rate(rare))
            share = failure_rate_by_drift(tail, result.demand, result.near_collapse.capacity.drift).value
            row(
                f"{ground} {storeys}",
                limit,
                f"{result.response.period:.2f}",
                f"{result.exposure.yield_drift:.4f}",
                f"{result.damage_cost / result.initial_cost:.3f}",
                f"{result.failure_rate:.1e}",
                f"{share / result.failure_rate:.0%}",
            )


if __name__ == "__main__":
    data, out = (Path(each).absolute() for each in sys.argv[1:3])
    for part in sys.argv[3:] or (*STATIONS, "frames", "stiffer", "damage"):
        if part in STATIONS:
            full_study(part, data, out)
        else:
            {"frames": frames, "stiffer": stiffer, "damage": damage}[part](data)
