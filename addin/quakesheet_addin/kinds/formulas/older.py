"""A workbook keeps the formulas that it was made with. These are the checks that older ones lack."""

import math

import numpy as np

from quakesheet.errors import InputError, Problem
from quakesheet.hazard.probabilities import common_ceiling, seems_probabilities
from quakesheet.text import Text
from quakesheet_addin.kinds.formulas.summary import diverged_warning
from quakesheet_addin.kinds.formulas.tables import HAZARD, HAZARD_YEARS, IDA
from quakesheet_addin.layout.catalogue import Catalogue
from quakesheet_addin.trip import Inputs

words = Catalogue(__file__)


def review(inputs: Inputs) -> tuple[Text, ...]:
    """Raises InputError for a curve of probabilities, and warns of runs that diverged."""
    if inputs.has_cell(HAZARD_YEARS.name):
        return ()
    y, rates = (np.array([row[name] for row in inputs[HAZARD.name]]) for name in ("intensity", "rate"))
    if y.size and (top := common_ceiling([(y, rates)])):
        text = words.text("give_rates", cause=seems_probabilities(top))
        raise InputError(Problem(text, HAZARD.name, column="rate"))
    count = sum(row["drift"] == math.inf for row in inputs[IDA.name])
    return (diverged_warning(count),) if count else ()
