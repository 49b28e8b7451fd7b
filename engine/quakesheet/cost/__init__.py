"""Initial cost, the cost of damage, and their present value over a building's life."""

from quakesheet.cost.damage import DamageCosts, Exposure, damage_costs, damage_index
from quakesheet.cost.discounting import annuity_factor, present_value
from quakesheet.cost.expected import expected_damage, expected_damage_from_curve
from quakesheet.cost.model import CostModel, InitialCost, initial_cost
from quakesheet.cost.simulation import Event, SimulatedCost, SimulationOptions, simulate_lives

__all__ = [
    "CostModel",
    "DamageCosts",
    "Event",
    "Exposure",
    "InitialCost",
    "SimulatedCost",
    "SimulationOptions",
    "annuity_factor",
    "damage_costs",
    "damage_index",
    "expected_damage",
    "expected_damage_from_curve",
    "initial_cost",
    "present_value",
    "simulate_lives",
]
