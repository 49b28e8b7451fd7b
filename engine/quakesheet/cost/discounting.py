"""The present value of future costs."""

import math

from quakesheet.cost.model import INTEREST
from quakesheet.reliability.checks import NOT_NEGATIVE, Rule, number
from quakesheet.text import Text

ANY_NUMBER = Rule(lambda _: True, Text("a number", "un número"))


def annuity_factor(years: float, interest_rate: float) -> float:
    """(1 − exp(−γL))/γ, γ = ln(1 + i): the present value of one unit a year, spread evenly over L years."""
    years = number(years, "years", NOT_NEGATIVE)
    exponent = math.log1p(number(interest_rate, "interest_rate", INTEREST)) * years
    return years * (-math.expm1(-exponent) / exponent) if exponent else years


def present_value(amount: float, years: float, interest_rate: float) -> float:
    """amount / (1 + i)^t, for one payment made after t years."""
    growth = 1 + number(interest_rate, "interest_rate", INTEREST)
    return number(amount, "amount", ANY_NUMBER) * growth ** -number(years, "years", NOT_NEGATIVE)
