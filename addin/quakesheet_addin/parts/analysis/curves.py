"""The tables behind one frame's results: its response histories, its curves, and the audit."""

from collections.abc import Sequence
from typing import NamedTuple

from quakesheet.analysis.audit import TOLERANCE, AuditRun
from quakesheet.analysis.history import Run
from quakesheet.analysis.ida import IdaCurve
from quakesheet.cost.simulation import Event
from quakesheet.studies import Evaluation
from quakesheet_addin.layout import Beside, Findings, Table
from quakesheet_addin.layout.catalogue import Catalogue
from quakesheet_addin.layout.results import Results
from quakesheet_addin.layout.units import CENTIMETRE, FORCE, GRAVITY, MONEY, PER_YEAR
from quakesheet_addin.parts.settings import AMOUNT, DRIFT, RATE

words = Catalogue(__file__)


class _History(NamedTuple):
    record: str
    run: Run


CURVES = Results[Evaluation]()
_CURVE, _HISTORY, _EVENT, _AUDITED = (
    Results[IdaCurve](),
    Results[_History](),
    Results[Event](),
    Results[AuditRun](),
)

OUTCOMES = words.options("outcomes", "converged", "collapsed", "unresolved")
RECORD = words.field("record", width=24)
INTENSITY = words.figure("intensity", "0.0000", GRAVITY, width=11)
STOREY_DRIFT = words.figure("drift", "0.00000", width=11)
EXCEEDANCE = words.figure("rate", RATE, PER_YEAR, width=11)
ROOF = words.figure("roof", "0.00", CENTIMETRE, width=15)
BASE_SHEAR = words.figure("base_shear", "#,##0.0", FORCE, width=11)
_AT_YIELD = words.text("at_yield")
_NEAR_COLLAPSE = words.text("near_collapse")

CAPACITIES = CURVES.table(
    words.table(
        "capacities",
        (
            _CURVE.add(RECORD, lambda c: c.record),
            _CURVE.add(
                words.figure("record_intensity", "0.0000", GRAVITY, width=11), lambda c: c.record_intensity
            ),
            _CURVE.add(
                words.figure("yield_intensity", "0.000", GRAVITY, width=11, help=_AT_YIELD),
                lambda c: c.yield_point.intensity,
            ),
            _CURVE.add(
                words.figure("yield_drift", DRIFT, width=11, help=_AT_YIELD), lambda c: c.yield_point.drift
            ),
            _CURVE.add(
                words.figure("near_collapse_intensity", "0.000", GRAVITY, width=13, help=_NEAR_COLLAPSE),
                lambda c: c.near_collapse.intensity,
            ),
            _CURVE.add(
                words.figure("near_collapse_drift", DRIFT, width=13, help=_NEAR_COLLAPSE),
                lambda c: c.near_collapse.drift,
            ),
            _CURVE.add(
                words.figure("collapse_intensity", "0.000", GRAVITY, width=11), lambda c: c.collapse_intensity
            ),
            _CURVE.add(words.flag("collapsed", width=9), lambda c: c.collapsed),
        ),
    ),
    lambda r: _CURVE.rows(r.response.curves),
)
IDA = CURVES.table(
    words.table(
        "ida",
        (
            _HISTORY.add(RECORD, lambda h: h.record),
            _HISTORY.add(INTENSITY, lambda h: h.run.intensity),
            _HISTORY.add(
                words.figure("ida.drift", "0.00000", width=11),
                lambda h: h.run.drift if h.run.storey_drifts else None,
            ),
            _HISTORY.add(words.choice("outcome", OUTCOMES, width=12), lambda h: h.run.outcome),
        ),
        marks=(("outcome", "collapsed", "muted"), ("outcome", "unresolved", "bad")),
    ),
    lambda r: _HISTORY.rows(_History(c.record, run) for c in r.response.curves for run in c.runs),
)
HAZARD = CURVES.columns(
    words.table("hazard_curve", (INTENSITY, EXCEEDANCE)), lambda r: (r.hazard.intensities, r.hazard.rates)
)
DEMAND = CURVES.columns(
    words.table(
        "demand",
        (
            INTENSITY,
            words.figure("median", "0.00000", width=11),
            words.figure("dispersion", "0.000", width=11),
        ),
    ),
    lambda r: (r.demand.levels, r.demand.medians, r.demand.dispersions),
)
DEMAND_HAZARD = CURVES.columns(
    words.table("demand_hazard", (STOREY_DRIFT, EXCEEDANCE)), lambda r: (r.demand_drifts, r.demand_rates)
)
PUSHOVER = CURVES.columns(
    words.table("pushover", (ROOF, BASE_SHEAR, STOREY_DRIFT)),
    lambda r: ((p := r.response.pushover).roofs, p.base_shears, p.storey_drifts.max(axis=1)),
)
SAMPLE_LIFE = CURVES.table(
    words.table(
        "sample_life",
        (
            _EVENT.add(words.figure("year", "0.0", width=7), lambda event: event.year),
            _EVENT.add(words.figure("damage_index", "0.000", width=9), lambda event: event.damage_index),
            _EVENT.add(
                words.figure("present_cost", AMOUNT, MONEY, width=14), lambda event: event.present_cost
            ),
        ),
    ),
    lambda r: _EVENT.rows(r.simulated.sample_life),
)
AUDIT = Table(
    "audit",
    words.text("audit.title"),
    words.text("audit.help", tolerance=TOLERANCE * 100),
    (
        _AUDITED.add(words.field("design", width=18), lambda run: run.frame or None),
        _AUDITED.add(RECORD, lambda run: run.record),
        _AUDITED.add(INTENSITY, lambda run: run.fast.intensity),
        _AUDITED.add(words.figure("fast_drift", "0.00000"), lambda run: run.fast.drift),
        _AUDITED.add(
            words.figure("opensees_drift", "0.00000"),
            lambda run: run.opensees.drift if run.opensees.storey_drifts else None,
        ),
        _AUDITED.add(words.choice("audit.outcome", OUTCOMES), lambda run: run.opensees.outcome),
        _AUDITED.add(words.figure("difference", "0.000%"), lambda run: run.difference),
        _AUDITED.add(words.flag("agrees", width=10), lambda run: run.agrees),
    ),
    marks=(("agrees", False, "bad"),),
)
AUDIT_DIFFERENCE = words.figure("audit_difference", "0.00%")
AUDIT_SHEET = words.sheet("audit_sheet", "result", (AUDIT,))
SHEETS = (
    words.sheet("ida_sheet", "result", (Beside((CAPACITIES, IDA)),)),
    words.sheet("curves_sheet", "result", (Beside((HAZARD, DEMAND, DEMAND_HAZARD, PUSHOVER, SAMPLE_LIFE)),)),
    AUDIT_SHEET,
)


def audit_of(runs: Sequence[AuditRun]) -> Findings:
    differences = [run.difference for run in runs if run.difference is not None]
    # With a history that OpenSees did not finish, the others' small differences would reassure falsely.
    largest = max(differences) if runs and len(differences) == len(runs) else None
    return Findings({AUDIT_DIFFERENCE.name: largest}, {AUDIT.name: _AUDITED.rows(runs)})
