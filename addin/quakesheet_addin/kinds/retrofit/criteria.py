"""The limit states, their epistemic uncertainties, and when the iteration stops."""

from quakesheet.studies.retrofit import Criteria
from quakesheet.studies.retrofit.inputs import STATE_NAMES
from quakesheet_addin.layout.catalogue import Catalogue, joined
from quakesheet_addin.layout.fields import number
from quakesheet_addin.layout.units import RATIO
from quakesheet_addin.parts.settings import Settings

words = Catalogue(__file__)

_SIDES = words.options("sides", "demand", "capacity")
CRITERIA = Settings(
    Criteria(),
    words.form(
        "limit_states",
        (
            words.number("ultimate_drift", 0.003, 0.08, RATIO),
            words.number("ultimate_dispersion", 0, 1, optional=True),
            words.number("plate_confidence", 0.5, 0.9999, RATIO),
            words.number("plate_dispersion", 0, 0.8),
        ),
    ),
    words.form(
        "epistemic_uncertainties",
        [
            number(
                f"{state}_{side}_uncertainty",
                joined(", ", (of, name)),
                words.text("uncertainty.help"),
                0.01,
                0.8,
            )
            for state, name in STATE_NAMES.items()
            for side, of in _SIDES.items()
        ],
    ),
    words.form(
        "iteration",
        (
            words.number("most_trials", 1, 500, whole=True),
            words.number("most_confirmations", 1, 100, whole=True),
        ),
    ),
)
SHEET = words.sheet("criteria_sheet", "input", CRITERIA.forms, widths=(42, 14, 12, 56))
