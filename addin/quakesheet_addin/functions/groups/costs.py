"""The cost of building, of damage, and its present value."""

from dataclasses import fields, replace
from typing import Any

import numpy as np

from quakesheet import cost
from quakesheet.cost import CostModel, Exposure
from quakesheet.cost.model import INTEREST
from quakesheet.reliability.checks import FRACTION, NOT_NEGATIVE, POSITIVE, refusal
from quakesheet.text import Text
from quakesheet.units import Array
from quakesheet_addin.functions import cells, slips
from quakesheet_addin.functions.declaration import Argument, Group, each, series, single
from quakesheet_addin.layout.catalogue import Catalogue

words = Catalogue(__file__)

GROUP = Group(words.text("costs"))

CONSTANT_NAMES = tuple(f.name for f in fields(CostModel) if f.name not in ("years", "interest_rate"))
# From these on, a constant that is a ratio was typed in per cent.
_LARGEST = dict.fromkeys(("labour_share", "overhead_share", "profit_share"), 5.0) | {
    "rebuild_factor": 10.0,
    "contents_share": 10.0,
}
_LEAST_KG_PER_M3 = 5.0


def _constants(given: Any, name: str) -> CostModel:
    rows = cells.rows_of(given)
    across = len(rows) == 2 and len(rows[0]) == len(rows[1]) and _key(rows[1][0]) not in CONSTANT_NAMES
    if across and (len(rows[0]) != 2 or _key(rows[0][1]) in CONSTANT_NAMES):
        rows = list(zip(*rows, strict=True))
    changes: dict[str, float] = {}
    for position, row in enumerate(rows):
        if len(row) != 2:
            raise refusal(*words.pair("give_two_columns_or_two_rows"), name)
        if cells.is_empty(row):
            continue
        if (key := _key(row[0])) not in CONSTANT_NAMES or key in changes:
            wanted = words.text("name_of_constant")
            raise cells.unwanted(row[0], name, wanted, position)
        changes[key] = cells.number(row[1], f"{name}, {key}", NOT_NEGATIVE)
        if changes[key] >= _LARGEST.get(key, np.inf):
            wanted = words.text("ratio_0_4_for_40_percent")
            raise cells.unwanted(row[1], f"{name}, {key}", wanted)
    return CostModel(**changes)


def _key(cell: Any) -> str:
    return str(cell).strip().lower()


CONSTANTS = Argument(*words.labelled("constants"), _constants).or_else(CostModel())
BUILDING = (
    single("initial_cost", NOT_NEGATIVE, words.text("building.initial_cost")),
    single("area", POSITIVE, words.text("building.area")),
)
DRIFTS = (
    single("yield_drift", slips.DRIFT, words.text("drifts.yield_drift")),
    single("collapse_drift", slips.DRIFT, words.text("drifts.collapse_drift")),
)
INTEREST_RATE = single("interest", INTEREST, words.text("interest_rate.interest")).or_else(
    CostModel.interest_rate
)


def _check_building(initial_cost: float, area: float, constants: CostModel) -> None:
    # In money of the user's own choosing, any cost may be right.
    if 0 < initial_cost < area and constants.life_value == CostModel.life_value:
        raise refusal(*words.pair("is_less_than_1", initial_cost=initial_cost), "initial_cost")


@GROUP.declare(
    "QS_INITIAL_COST",
    words.text("initial_cost.help"),
    single("concrete_m3", NOT_NEGATIVE, words.text("initial_cost.concrete_m3")),
    single("steel_kg", NOT_NEGATIVE, words.text("initial_cost.steel_kg")),
    CONSTANTS,
    example=(400, 60000),
)
def initial_cost(concrete_m3: float, steel_kg: float, constants: CostModel) -> float:
    if 0 < steel_kg < _LEAST_KG_PER_M3 * concrete_m3:
        raise refusal(*words.pair("is_too_little_for_that_concrete", steel_kg=steel_kg), "steel_kg")
    return cost.initial_cost(concrete_m3, steel_kg, constants).total


@GROUP.declare(
    "QS_DAMAGE_INDEX",
    words.text("damage_index.help"),
    each("drift", NOT_NEGATIVE, words.text("damage_index.drift")),
    *DRIFTS,
    example=(0.012, 0.004, 0.036),
)
def damage_index(drift: Array, yield_drift: float, collapse_drift: float) -> Array:
    slips.check_drifts(drift, "drift")
    return cost.damage_index(drift, yield_drift, collapse_drift)


def _declare_damage(name: str, part: str, text: Text) -> None:
    @GROUP.declare(
        name,
        words.text("in_one_earthquake_not_discounted", text=text),
        each("damage_index", FRACTION, words.text("damage_cost.damage_index")),
        *BUILDING,
        CONSTANTS,
        example=(0.25, 8000000, 2500),
    )
    def damage_cost(index: Array, initial_cost: float, area: float, constants: CostModel) -> list[float]:
        _check_building(initial_cost, area, constants)
        return [getattr(cost.damage_costs(value, initial_cost, area, constants), part) for value in index]


_declare_damage("QS_DAMAGE_COST", "total", words.text("damage_cost.help"))
_declare_damage("QS_DAMAGE_COST_REPAIR", "repair", words.text("damage_cost_repair.help"))
_declare_damage("QS_DAMAGE_COST_CONTENTS", "contents", words.text("damage_cost_contents.help"))
_declare_damage("QS_DAMAGE_COST_RENT", "rent", words.text("damage_cost_rent.help"))
_declare_damage("QS_DAMAGE_COST_LIVES", "lives", words.text("damage_cost_lives.help"))
_declare_damage("QS_DAMAGE_COST_INJURIES", "injuries", words.text("damage_cost_injuries.help"))


@GROUP.declare(
    "QS_LIFECYCLE_COST",
    words.text("lifecycle_cost.help"),
    series("drifts", POSITIVE, words.text("lifecycle_cost.drifts")),
    series("rates", NOT_NEGATIVE, words.text("lifecycle_cost.rates")),
    *DRIFTS,
    *BUILDING,
    single("years", POSITIVE, words.text("lifecycle_cost.years")).or_else(CostModel.years),
    INTEREST_RATE,
    CONSTANTS,
    example=([0.004, 0.012, 0.036], [0.025, 0.002, 0.0001], 0.004, 0.036, 8000000, 2500),
)
def lifecycle_cost(
    drifts: Array,
    rates: Array,
    yield_drift: float,
    collapse_drift: float,
    initial_cost: float,
    area: float,
    years: float,
    interest: float,
    constants: CostModel,
) -> float:
    _check_building(initial_cost, area, constants)
    if drifts[0] > drifts[-1] and 0 < rates[0] < rates[-1] and slips.is_shallow(drifts, rates[rates > 0]):
        raise refusal(*words.pair("these_look_like_rates"), "drifts")
    exposure = Exposure(initial_cost, area, yield_drift, collapse_drift)
    model = replace(constants, years=years, interest_rate=interest)
    return cost.expected_damage_from_curve(drifts, rates, exposure, model).total


GROUP.declare(
    "QS_PRESENT_VALUE",
    words.text("present_value.help"),
    single("amount", slips.ANY, words.text("present_value.amount")),
    single("years", NOT_NEGATIVE, words.text("present_value.years")),
    INTEREST_RATE,
    example=(1000000, 20),
)(cost.present_value)


@GROUP.declare(
    "QS_PRESENT_VALUE_ANNUAL",
    words.text("present_value_annual.help"),
    single("amount", slips.ANY, words.text("present_value_annual.amount")),
    single("years", NOT_NEGATIVE, words.text("present_value_annual.years")),
    INTEREST_RATE,
    example=(40000, 50),
)
def present_value_annual(amount: float, years: float, interest: float) -> float:
    return amount * cost.annuity_factor(years, interest)
