"""The figures of one analysed frame."""

from dataclasses import replace
from operator import attrgetter
from typing import NamedTuple

from quakesheet.design import Design
from quakesheet.studies import Conditions, Evaluation
from quakesheet.text import Text
from quakesheet_addin.layout import Form, Statement
from quakesheet_addin.layout.catalogue import Catalogue
from quakesheet_addin.layout.fields import figure
from quakesheet_addin.layout.results import Results
from quakesheet_addin.layout.units import AREA, FORCE, GRAVITY, MONEY, PER_YEAR, SECOND, TONNE, VOLUME
from quakesheet_addin.parts.analysis.check import COST_NAMES
from quakesheet_addin.parts.building.member_models import frames_in_words
from quakesheet_addin.parts.settings import AMOUNT, CHANCE, DRIFT, RATE, SHARE
from quakesheet_addin.parts.site.hazard import site_name

words = Catalogue(__file__)

FIGURES = Results[Evaluation]()

WIDTHS = (33, 16, 8, 13, 13, 41)
"""For a sheet whose forms have intervals."""

SUBJECT = Statement(words.field("subject"), lines=2)
_STRUCTURAL_STEEL = FIGURES.add(
    words.figure("structural_steel_mass", "#,##0.0", TONNE),
    lambda r: (r.subject.quantities and r.subject.quantities.structural_steel) or None,
)
COLLAPSE_RATE = FIGURES.add(words.figure("collapse_rate", RATE, PER_YEAR), lambda r: r.collapse_rate)
NEAR_COLLAPSE_RATE = FIGURES.add(
    words.figure("near_collapse_rate", RATE, PER_YEAR), lambda r: r.near_collapse_rate
)
KEY = FIGURES.with_intervals(
    words.form(
        "key_figures",
        (
            FIGURES.add(
                words.figure("failure_rate", RATE, PER_YEAR),
                lambda r: r.failure_rate,
                lambda r: r.failure_rate_interval,
            ),
            FIGURES.add(words.figure("failure_probability", CHANCE), lambda r: r.failure.probability),
            FIGURES.add(words.figure("reliability_index", "0.00"), lambda r: r.failure.beta),
            COLLAPSE_RATE,
            NEAR_COLLAPSE_RATE,
            FIGURES.add(words.figure("initial_cost", AMOUNT, MONEY), lambda r: r.initial_cost),
            FIGURES.add(
                words.figure("damage_cost", AMOUNT, MONEY),
                lambda r: r.damage_cost,
                lambda r: r.damage_cost_interval,
            ),
            FIGURES.add(words.figure("total_cost", AMOUNT, MONEY), lambda r: r.total_cost),
            FIGURES.add(words.figure("period", "0.000", SECOND), lambda r: r.response.period),
        ),
    )
)
UNRESOLVED = words.figure("unresolved_share", SHARE)
INTERVAL_NOTE = words.text("interval_note")
STRUCTURE = words.form(
    "structure",
    (
        FIGURES.add(words.figure("floor_area", AMOUNT, AREA), lambda r: r.exposure.area),
        FIGURES.add(words.figure("weight", AMOUNT, FORCE), lambda r: r.subject.weight),
        FIGURES.add(words.figure("mass_share", SHARE), lambda r: r.response.modes.fundamental.mass_share),
        FIGURES.add(
            words.figure("concrete_volume", "#,##0.0", VOLUME),
            lambda r: r.subject.quantities and r.subject.quantities.concrete,
        ),
        FIGURES.add(
            words.figure("steel_mass", "#,##0.0", TONNE),
            lambda r: r.subject.quantities and r.subject.quantities.steel,
        ),
        FIGURES.add(
            words.figure("design_shear", "0.000"),
            lambda r: r.subject.design and r.subject.design.shear_coefficient,
        ),
        FIGURES.add(
            words.figure("design_drift", DRIFT),
            lambda r: r.subject.design and drift_check(r.subject.design).drift,
        ),
        FIGURES.add(
            words.figure("design_drift_limit", DRIFT),
            lambda r: r.subject.design and drift_check(r.subject.design).limit,
        ),
        FIGURES.add(
            words.figure("yield_shear", AMOUNT, FORCE), lambda r: r.response.pushover.yield_point.base_shear
        ),
        FIGURES.add(words.figure("peak_shear", AMOUNT, FORCE), lambda r: r.response.pushover.peak.base_shear),
        FIGURES.add(words.figure("ductility", "0.0"), lambda r: r.response.pushover.ductility),
    ),
)
CAPACITY = words.form(
    "capacity_from_response_histories",
    (
        FIGURES.add(words.figure("yield_drift", DRIFT), lambda r: r.exposure.yield_drift),
        FIGURES.add(words.figure("collapse_drift", DRIFT), lambda r: r.exposure.collapse_drift),
        FIGURES.add(words.figure("capacity_median", DRIFT), lambda r: r.near_collapse.capacity.drift.median),
        FIGURES.add(
            words.figure("capacity_dispersion", "0.000"), lambda r: r.near_collapse.capacity.drift.dispersion
        ),
        FIGURES.add(
            words.figure("collapse_median", "0.000", GRAVITY),
            lambda r: r.demand.collapse and r.demand.collapse.median,
        ),
        FIGURES.add(
            words.figure("collapse_dispersion", "0.000"),
            lambda r: r.demand.collapse and r.demand.collapse.dispersion,
        ),
    ),
)
DAMAGE = words.form(
    "present_cost_of_damage",
    (
        *(
            FIGURES.add(
                figure(f"{name}_cost", label, words.text("cost.help"), AMOUNT, MONEY),
                attrgetter(f"damage.{name}"),
            )
            for name, label in COST_NAMES.items()
        ),
        FIGURES.add(words.figure("simulated_mean", AMOUNT, MONEY), lambda r: r.simulated.mean),
        FIGURES.add(words.figure("simulated_error", AMOUNT, MONEY), lambda r: r.simulated.standard_error),
        FIGURES.add(words.figure("simulated_median", AMOUNT, MONEY), lambda r: r.simulated.percentiles[50]),
        FIGURES.add(words.figure("simulated_high", AMOUNT, MONEY), lambda r: r.simulated.percentiles[95]),
    ),
)


def with_structural_steel(form: Form) -> Form:
    """The structure's form, for a kind of workbook that takes steel frames."""
    at = 1 + [field.name for field in form.fields].index("steel_mass")
    return replace(form, fields=(*form.fields[:at], _STRUCTURAL_STEEL, *form.fields[at:]))


class DriftCheck(NamedTuple):
    drift: float
    limit: float


def drift_check(design: Design) -> DriftCheck:
    """A code may check both service and collapse, so a design drift means nothing without its limit."""
    checks = (max(design.drifts), design.drift_limit), (max(design.cross_drifts), design.cross_drift_limit)
    return DriftCheck(*max(checks, key=lambda check: check[0] / check[1]))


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
