"""The tables behind one frame's results: its response histories, its curves, and the audit."""

from collections.abc import Sequence
from dataclasses import asdict

from quakesheet.analysis.audit import TOLERANCE, AuditRun
from quakesheet.studies import Evaluation
from quakesheet_addin.layout import Beside, Findings, Table
from quakesheet_addin.layout.catalogue import Catalogue
from quakesheet_addin.layout.units import CENTIMETRE, FORCE, GRAVITY, MONEY, PER_YEAR
from quakesheet_addin.parts.settings import AMOUNT, DRIFT, RATE

words = Catalogue(__file__)

OUTCOMES = words.options("outcomes", "converged", "collapsed", "unresolved")
RECORD = words.field("record", width=24)
INTENSITY = words.figure("intensity", "0.0000", GRAVITY, width=11)
STOREY_DRIFT = words.figure("drift", "0.00000", width=11)
EXCEEDANCE = words.figure("rate", RATE, PER_YEAR, width=11)
ROOF = words.figure("roof", "0.00", CENTIMETRE, width=15)
BASE_SHEAR = words.figure("base_shear", "#,##0.0", FORCE, width=11)
_AT_YIELD = words.text("at_yield")
_NEAR_COLLAPSE = words.text("near_collapse")

CAPACITIES = words.table(
    "capacities",
    (
        RECORD,
        words.figure("record_intensity", "0.0000", GRAVITY, width=11),
        words.figure("yield_intensity", "0.000", GRAVITY, width=11, help=_AT_YIELD),
        words.figure("yield_drift", DRIFT, width=11, help=_AT_YIELD),
        words.figure("near_collapse_intensity", "0.000", GRAVITY, width=13, help=_NEAR_COLLAPSE),
        words.figure("near_collapse_drift", DRIFT, width=13, help=_NEAR_COLLAPSE),
        words.figure("collapse_intensity", "0.000", GRAVITY, width=11),
        words.flag("collapsed", width=9),
    ),
)
IDA = words.table(
    "ida",
    (
        RECORD,
        INTENSITY,
        words.figure("ida.drift", "0.00000", width=11),
        words.choice("outcome", OUTCOMES, width=12),
    ),
    marks=(("outcome", "collapsed", "muted"), ("outcome", "unresolved", "bad")),
)
HAZARD = words.table("hazard_curve", (INTENSITY, EXCEEDANCE))
DEMAND = words.table(
    "demand",
    (INTENSITY, words.figure("median", "0.00000", width=11), words.figure("dispersion", "0.000", width=11)),
)
DEMAND_HAZARD = words.table("demand_hazard", (STOREY_DRIFT, EXCEEDANCE))
PUSHOVER = words.table("pushover", (ROOF, BASE_SHEAR, STOREY_DRIFT))
SAMPLE_LIFE = words.table(
    "sample_life",
    (
        words.figure("year", "0.0", width=7),
        words.figure("damage_index", "0.000", width=9),
        words.figure("present_cost", AMOUNT, MONEY, width=14),
    ),
)
AUDIT = Table(
    "audit",
    words.text("audit.title"),
    words.text("audit.help", tolerance=TOLERANCE * 100),
    (
        words.field("design", width=18),
        RECORD,
        INTENSITY,
        words.figure("fast_drift", "0.00000"),
        words.figure("opensees_drift", "0.00000"),
        words.choice("audit.outcome", OUTCOMES),
        words.figure("difference", "0.000%"),
        words.flag("agrees", width=10),
    ),
    marks=(("agrees", False, "bad"),),
)
AUDIT_DIFFERENCE = words.figure("audit_difference", "0.00%")
SHEETS = (
    words.sheet("ida_sheet", "result", (Beside((CAPACITIES, IDA)),)),
    words.sheet("curves_sheet", "result", (Beside((HAZARD, DEMAND, DEMAND_HAZARD, PUSHOVER, SAMPLE_LIFE)),)),
    words.sheet("audit_sheet", "result", (AUDIT,)),
)


def curves_of(result: Evaluation) -> Findings:
    curves, pushover, demand = result.response.curves, result.response.pushover, result.demand
    tables = {
        HAZARD.name: HAZARD.from_columns(result.hazard.intensities, result.hazard.rates),
        DEMAND.name: DEMAND.from_columns(demand.levels, demand.medians, demand.dispersions),
        DEMAND_HAZARD.name: DEMAND_HAZARD.from_columns(result.demand_drifts, result.demand_rates),
        PUSHOVER.name: PUSHOVER.from_columns(
            pushover.roofs, pushover.base_shears, pushover.storey_drifts.max(axis=1)
        ),
    }
    tables[SAMPLE_LIFE.name] = [asdict(event) for event in result.simulated.sample_life]
    tables[IDA.name] = [
        {
            "record": curve.record,
            "intensity": run.intensity,
            "drift": run.drift if run.storey_drifts else None,
            "outcome": run.outcome,
        }
        for curve in curves
        for run in curve.runs
    ]
    tables[CAPACITIES.name] = [
        {
            "record": curve.record,
            "record_intensity": curve.record_intensity,
            "yield_intensity": curve.yield_point.intensity,
            "yield_drift": curve.yield_point.drift,
            "near_collapse_intensity": curve.near_collapse.intensity,
            "near_collapse_drift": curve.near_collapse.drift,
            "collapse_intensity": curve.collapse_intensity,
            "collapsed": curve.collapsed,
        }
        for curve in curves
    ]
    return Findings(tables=tables)


def audit_of(runs: Sequence[AuditRun]) -> Findings:
    rows = [
        {
            "design": run.frame or None,
            "record": run.record,
            "intensity": run.fast.intensity,
            "fast_drift": run.fast.drift,
            "opensees_drift": run.opensees.drift if run.opensees.storey_drifts else None,
            "outcome": run.opensees.outcome,
            "difference": run.difference,
            "agrees": run.agrees,
        }
        for run in runs
    ]
    differences = [run.difference for run in runs if run.difference is not None]
    # With a history that OpenSees did not finish, the others' small differences would reassure falsely.
    largest = max(differences) if runs and len(differences) == len(runs) else None
    return Findings({AUDIT_DIFFERENCE.name: largest}, {AUDIT.name: rows})
