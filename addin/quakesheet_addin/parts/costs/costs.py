"""Prices, the constants of damage, and the building's life."""

from dataclasses import replace

from quakesheet.cost import CostModel, SimulationOptions
from quakesheet_addin.layout import Unit
from quakesheet_addin.layout.catalogue import Catalogue
from quakesheet_addin.layout.units import MONEY, PER_YEAR, RATIO, YEARS
from quakesheet_addin.parts.building import steel
from quakesheet_addin.parts.settings import AMOUNT, Settings
from quakesheet_addin.trip import Inputs

words = Catalogue(__file__)

_PRICE = "#,##0.00"

_PRICES = (
    words.form(
        "life_cycle",
        (words.number("service_life", 1, 500, YEARS), words.number("interest_rate", 0, 0.3, RATIO)),
    ),
    words.form(
        "initial_cost",
        (
            words.number("concrete_price", 0.01, 1e9, Unit("$/m³"), format=_PRICE),
            words.number("steel_price", 0.01, 1e9, Unit("$/t"), format=_PRICE),
            words.number("labour_share", 0, 3, RATIO),
            words.number("overhead_share", 0, 2, RATIO),
            words.number("profit_share", 0, 0.9, RATIO),
        ),
    ),
)
_DAMAGE = (
    words.form(
        "damage_to_property",
        (
            words.number("rebuild_index", 0.05, 1, RATIO),
            words.number("rebuild_factor", 0, 10, RATIO),
            words.number("contents_share", 0, 20, RATIO),
            words.number("monthly_rent", 0, 1e9, Unit("$/m²"), format=_PRICE),
            words.number("rebuild_months", 0, 240, Unit(words.text("months"))),
        ),
    ),
    words.form(
        "lives_and_injuries",
        (
            words.number("life_value", 0, 1e12, MONEY, format=AMOUNT),
            words.number("casualty_limit", 0, 1e5),
            words.number("casualty_exponent", 0.1, 10),
            words.number("casualty_constant", 0.001, 1e6),
            words.number("fatality_share", 0, 1, RATIO),
            words.number("reference_fatality_share", 0.01, 1, RATIO),
            words.number("injured_per_m2", 0, 1, Unit("1/m²")),
            words.number("disabling_share", 0, 1, RATIO),
            words.number("disabling_injury_cost", 0, 1e12, MONEY, format=AMOUNT),
            words.number("minor_injury_cost", 0, 1e12, MONEY, format=AMOUNT),
        ),
    ),
)
COSTS = Settings(CostModel(), *_PRICES, *_DAMAGE, attributes={"service_life": "years"})
_WITH_STEEL = Settings(CostModel(), *_PRICES, *steel.PRICE.forms, *_DAMAGE, attributes=COSTS.attributes)
SIMULATION = Settings(
    SimulationOptions(),
    words.form(
        "simulated_lives",
        (
            words.number("simulated_lives", 100, 1e7, whole=True, format=AMOUNT),
            words.number("simulation_seed", 0, 1e9, whole=True),
            words.number("downtime", 0, 20, YEARS),
            words.number("event_rate", 0.001, 100, PER_YEAR, optional=True),
        ),
    ),
    attributes={"simulated_lives": "lives", "simulation_seed": "seed"},
)
SHEET = words.sheet("costs_sheet", "input", (*COSTS.forms, *SIMULATION.forms))
SHEET_WITH_STEEL = replace(SHEET, blocks=(*_WITH_STEEL.forms, *SIMULATION.forms))


def read_costs(inputs: Inputs) -> CostModel:
    return steel.PRICE.over(inputs, COSTS.read(inputs))
