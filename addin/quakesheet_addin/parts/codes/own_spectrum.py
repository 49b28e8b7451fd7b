"""The sheet for any other code, whose spectrum is pasted."""

from quakesheet.design import OwnSpectrum
from quakesheet.errors import InputError, Problem
from quakesheet_addin.layout.catalogue import Catalogue
from quakesheet_addin.layout.units import GRAVITY, RATIO, SECOND
from quakesheet_addin.parts.codes.shared import ONLY_IF_CHOSEN, WIDTHS, basis_settings
from quakesheet_addin.trip import Inputs

words = Catalogue(__file__)

FORM = words.form(
    "seismic_design",
    (
        words.number("spectrum_reduction", 1, 12, optional=True),
        words.number("drift_amplification", 0.1, 15, optional=True),
        words.number("drift_limit_own", 0.001, 0.06, RATIO, optional=True),
        words.number("least_shear_own", 0, 0.5, RATIO, default=OwnSpectrum.least_shear_coefficient),
    ),
)
BASIS = basis_settings(OwnSpectrum.basis, "_own")
TABLE = words.table(
    "own_spectrum",
    (words.number("period", 0, 30, SECOND, width=34), words.number("ordinate", 0, 6, GRAVITY, width=15)),
    rows=20,
    limit=5000,
)
SHEET = words.sheet("own_spectrum_sheet", "input", (ONLY_IF_CHOSEN, FORM, *BASIS.forms, TABLE), widths=WIDTHS)


def read_code(inputs: Inputs) -> OwnSpectrum:
    text = words.text("pasted_spectrum_needs_this_value")
    if empty := [field.name for field in FORM.fields if inputs[field.name] is None]:
        raise InputError(*(Problem(text, name) for name in empty))
    rows = inputs[TABLE.name]
    return OwnSpectrum(
        periods=tuple(row["period"] for row in rows),
        ordinates=tuple(row["ordinate"] for row in rows),
        reduction=inputs["spectrum_reduction"],
        drift_amplification=inputs["drift_amplification"],
        drift_limit=inputs["drift_limit_own"],
        least_shear_coefficient=inputs["least_shear_own"],
        basis=BASIS.read(inputs),
    )
