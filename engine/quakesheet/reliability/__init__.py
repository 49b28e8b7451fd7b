"""Fragility, demand, annual rates of failure, and confidence."""

from quakesheet.reliability.closed_forms import confidence, cornell_rate, probability, reliability_index
from quakesheet.reliability.demand import DemandModel, PowerLaw
from quakesheet.reliability.fitting import fit_censored, fit_fragility
from quakesheet.reliability.lognormal import Lognormal
from quakesheet.reliability.rates import Rate, demand_hazard, failure_rate_by_drift, failure_rate_by_intensity

__all__ = [
    "DemandModel",
    "Lognormal",
    "PowerLaw",
    "Rate",
    "confidence",
    "cornell_rate",
    "demand_hazard",
    "failure_rate_by_drift",
    "failure_rate_by_intensity",
    "fit_censored",
    "fit_fragility",
    "probability",
    "reliability_index",
]
