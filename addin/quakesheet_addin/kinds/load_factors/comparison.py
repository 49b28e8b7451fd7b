"""The tables and charts that compare combinations of load factors."""

from collections.abc import Iterator, Sequence
from dataclasses import asdict
from typing import Any

from quakesheet.studies import LoadFactorStudy
from quakesheet.text import Text
from quakesheet_addin.kinds.load_factors.cost_charts import cost_charts_of
from quakesheet_addin.layout import Findings, Number, Unit
from quakesheet_addin.layout.blocks import Tone
from quakesheet_addin.layout.catalogue import Catalogue
from quakesheet_addin.layout.fields import figure
from quakesheet_addin.layout.results import ends
from quakesheet_addin.layout.units import MONEY, PER_YEAR, SECOND, TONNE, VOLUME
from quakesheet_addin.parts.settings import AMOUNT, DRIFT, RATE, SHARE

words = Catalogue(__file__)

_NUMBER = words.figure("combination", "0", whole=True, width=6)
_FACTORS = tuple(
    figure(name, label, words.text("load_factor"), "0.0#", width=8)
    for name, label in (
        ("dead", words.text("dead")),
        ("live", words.text("live")),
        ("seismic", words.text("seismic")),
    )
)
_COSTS = (
    words.figure("initial_cost", AMOUNT, MONEY, width=15),
    words.figure("damage_cost", AMOUNT, MONEY, width=15),
    words.figure("total_cost", AMOUNT, MONEY, width=15),
)


def _interval(name: str, label: Text, format: str, unit: Unit, width: float) -> Iterator[Number]:
    for end, english, spanish in (
        ("low", "lower end", "límite inferior"),
        ("high", "upper end", "límite superior"),
    ):
        wording = Text(f"{label.en}, {english}", f"{label.es}, {spanish}")
        about = words.text("of_its_90_percent_interval")
        yield figure(f"{name}_{end}", wording, about, format, unit, width=width)


_TOTAL_INTERVAL = tuple(_interval(*words.labelled("total_interval.total_cost"), AMOUNT, MONEY, 15))
_RATE_INTERVAL = tuple(_interval(*words.labelled("failure_rate"), RATE, PER_YEAR, 10.5))
_RELATIVE = words.figure("relative_cost", "0.000", width=9)
_ADMISSIBLE = words.flag("admissible", width=10.5)
_STATUS = words.choice("status", ("optimal", "admissible", "inadmissible", "failed"), width=12.5)
_REASON = words.field("reason", width=46)
_MARKS: Sequence[tuple[str, str, Tone]] = (
    ("status", "optimal", "good"),
    ("status", "inadmissible", "muted"),
    ("status", "failed", "bad"),
)

COMBINATIONS = words.table(
    "combinations",
    (
        _NUMBER,
        *_FACTORS,
        *_COSTS,
        *_TOTAL_INTERVAL,
        _RELATIVE,
        words.figure("combinations.failure_rate", RATE, PER_YEAR, width=11),
        *_RATE_INTERVAL,
        _ADMISSIBLE,
        words.figure("chance_admissible", "0%", width=11),
        words.figure("chance_best", "0%", width=10),
        _STATUS,
        _REASON,
    ),
    marks=_MARKS,
    lines=2,
)
DESIGNS = words.table(
    "designs",
    (
        words.field("building", width=15),
        _NUMBER,
        *_FACTORS,
        words.figure("period", "0.000", SECOND, width=8),
        words.figure("concrete_volume", "#,##0.0", VOLUME, width=9.5),
        words.figure("steel_mass", "#,##0.0", TONNE, width=9),
        words.figure("yield_drift", DRIFT, width=10.5),
        words.figure("collapse_drift", DRIFT, width=10.5),
        words.figure("designs.failure_rate", RATE, PER_YEAR, width=10.5),
        *_RATE_INTERVAL,
        *_COSTS,
        *_TOTAL_INTERVAL,
        _RELATIVE,
        words.figure("unresolved_share", SHARE, width=11),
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
    less_safe = words.text("not_shown_to_be_as_safe")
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
