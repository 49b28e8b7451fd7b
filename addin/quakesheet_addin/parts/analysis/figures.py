"""The figures of one analysed frame."""

from dataclasses import asdict, replace

from quakesheet.design import Design
from quakesheet.studies import Conditions, Evaluation
from quakesheet.studies.resampling import Interval
from quakesheet.text import Text
from quakesheet_addin.layout import Findings, Form, Statement
from quakesheet_addin.layout.catalogue import Catalogue
from quakesheet_addin.layout.fields import figure
from quakesheet_addin.layout.units import AREA, FORCE, GRAVITY, MONEY, PER_YEAR, SECOND, TONNE, VOLUME
from quakesheet_addin.parts.analysis.check import COST_NAMES
from quakesheet_addin.parts.building.member_models import frames_in_words
from quakesheet_addin.parts.settings import AMOUNT, CHANCE, DRIFT, RATE, SHARE
from quakesheet_addin.parts.site.hazard import site_name

words = Catalogue(__file__)

WIDTHS = (33, 16, 8, 13, 13, 41)
"""For a sheet whose forms have intervals."""

SUBJECT = Statement(words.field("subject"), lines=2)
_STRUCTURAL_STEEL = words.figure("structural_steel_mass", "#,##0.0", TONNE)
KEY = words.form(
    "key_figures",
    (
        words.figure("failure_rate", RATE, PER_YEAR),
        words.figure("failure_probability", CHANCE),
        words.figure("reliability_index", "0.00"),
        words.figure("initial_cost", AMOUNT, MONEY),
        words.figure("damage_cost", AMOUNT, MONEY),
        words.figure("total_cost", AMOUNT, MONEY),
        words.figure("period", "0.000", SECOND),
    ),
    intervals=("failure_rate", "damage_cost"),
)
UNRESOLVED = words.figure("unresolved_share", SHARE)
INTERVAL_NOTE = words.text("interval_note")
STRUCTURE = words.form(
    "structure",
    (
        words.figure("floor_area", AMOUNT, AREA),
        words.figure("weight", AMOUNT, FORCE),
        words.figure("mass_share", SHARE),
        words.figure("concrete_volume", "#,##0.0", VOLUME),
        words.figure("steel_mass", "#,##0.0", TONNE),
        words.figure("design_shear", "0.000"),
        words.figure("design_drift", DRIFT),
        words.figure("design_drift_limit", DRIFT),
        words.figure("yield_shear", AMOUNT, FORCE),
        words.figure("peak_shear", AMOUNT, FORCE),
        words.figure("ductility", "0.0"),
    ),
)
CAPACITY = words.form(
    "capacity_from_response_histories",
    (
        words.figure("yield_drift", DRIFT),
        words.figure("collapse_drift", DRIFT),
        words.figure("capacity_median", DRIFT),
        words.figure("capacity_dispersion", "0.000"),
        words.figure("collapse_median", "0.000", GRAVITY),
        words.figure("collapse_dispersion", "0.000"),
    ),
)
DAMAGE = words.form(
    "present_cost_of_damage",
    (
        *(
            figure(f"{name}_cost", label, words.text("cost.help"), AMOUNT, MONEY)
            for name, label in COST_NAMES.items()
        ),
        words.figure("simulated_mean", AMOUNT, MONEY),
        words.figure("simulated_error", AMOUNT, MONEY),
        words.figure("simulated_median", AMOUNT, MONEY),
        words.figure("simulated_high", AMOUNT, MONEY),
    ),
)


def with_structural_steel(form: Form) -> Form:
    """The structure's form, for a kind of workbook that takes steel frames."""
    at = 1 + [field.name for field in form.fields].index("steel_mass")
    return replace(form, fields=(*form.fields[:at], _STRUCTURAL_STEEL, *form.fields[at:]))


def figures_of(result: Evaluation) -> Findings:
    subject, pushover, capacity = result.subject, result.response.pushover, result.near_collapse.capacity
    shapes = subject.quantities and subject.quantities.structural_steel
    values = {
        "failure_rate": result.failure_rate,
        **ends("failure_rate", result.failure_rate_interval),
        "failure_probability": result.near_collapse.probability,
        "reliability_index": result.near_collapse.beta,
        "initial_cost": result.initial_cost,
        "damage_cost": result.damage_cost,
        **ends("damage_cost", result.damage_cost_interval),
        "total_cost": result.total_cost,
        "period": result.response.period,
        "floor_area": result.exposure.area,
        "weight": subject.weight,
        "mass_share": result.response.modes.mass_shares[0],
        "concrete_volume": subject.quantities and subject.quantities.concrete,
        "steel_mass": subject.quantities and subject.quantities.steel,
        **({"structural_steel_mass": shapes} if shapes else {}),
        "design_shear": subject.design and subject.design.shear_coefficient,
        **(drift_check(subject.design) if subject.design else {}),
        "yield_shear": pushover.yield_point.base_shear,
        "peak_shear": pushover.peak.base_shear,
        "ductility": pushover.ductility,
        "yield_drift": result.exposure.yield_drift,
        "collapse_drift": result.exposure.collapse_drift,
        "capacity_median": capacity.drift.median,
        "capacity_dispersion": capacity.drift.dispersion,
        "collapse_median": result.demand.collapse and result.demand.collapse.median,
        "collapse_dispersion": result.demand.collapse and result.demand.collapse.dispersion,
        **{f"{name}_cost": cost for name, cost in asdict(result.damage).items()},
        "simulated_mean": result.simulated.mean,
        "simulated_error": result.simulated.standard_error,
        "simulated_median": result.simulated.percentiles[50],
        "simulated_high": result.simulated.percentiles[95],
    }
    return Findings(values)


def drift_check(design: Design) -> dict[str, float]:
    """A code may check both service and collapse, so a design drift means nothing without its limit."""
    checks = (max(design.drifts), design.drift_limit), (max(design.cross_drifts), design.cross_drift_limit)
    drift, limit = max(checks, key=lambda check: check[0] / check[1])
    return {"design_drift": drift, "design_drift_limit": limit}


def ends(name: str, interval: Interval | None) -> dict[str, float]:
    return {f"{name}_low": interval.low, f"{name}_high": interval.high} if interval else {}


def subject_in_words(result: Evaluation, conditions: Conditions) -> Text:
    building, design, records = result.subject.building, result.subject.design, conditions.records
    plan = (
        f"{building.bays} × {building.bay_width:g} m, {building.cross_bays} × {building.cross_bay_width:g} m"
    )
    origin = words.text("existing_members")
    if design:
        factors = f"({design.factors.dead:g}, {design.factors.live:g}, {design.factors.seismic:g})"
        origin = words.text("designed_automatically_with_factors", factors=factors)
    storeys, synthetic = len(building.storeys), sum(record.synthetic for record in records)
    site = site_name(conditions.hazard)
    frames = frames_in_words(result.subject)
    return words.text(
        "storeys_bays_records_synthetic_hazard",
        frames=frames,
        storeys=storeys,
        plan=plan,
        origin=origin,
        count=len(records),
        synthetic=synthetic,
        site=site,
    )
