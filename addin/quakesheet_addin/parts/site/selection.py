"""The rules by which records are selected, and how well a selected one fits its target."""

from quakesheet.motions import SelectionRules
from quakesheet_addin.layout.catalogue import Catalogue
from quakesheet_addin.parts.settings import Settings

words = Catalogue(__file__)

RULES = Settings(
    SelectionRules(),
    words.form(
        "selection",
        (
            words.number("records_wanted", 1, 1000, whole=True),
            words.number("shortest_period_ratio", 0.02, 1),
            words.number("longest_period_ratio", 1, 5),
            words.number("factor_weight", 0, 1),
            words.number("largest_factor", 1, 1000, optional=True),
        ),
    ),
    attributes={
        "records_wanted": "count",
        "shortest_period_ratio": "shortest",
        "longest_period_ratio": "longest",
    },
)
FACTOR = words.figure("scale_factor", "[<0.1]0.0E+00;0.00")
MISFIT = words.figure("misfit", "0.000")
