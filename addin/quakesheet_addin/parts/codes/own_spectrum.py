"""The sheet for any other code, whose spectrum is pasted."""

from quakesheet.design import OwnSpectrum
from quakesheet.errors import InputError, Problem
from quakesheet.text import Text
from quakesheet_addin.layout import Form, Sheet, Table
from quakesheet_addin.layout.units import GRAVITY, RATIO, SECOND
from quakesheet_addin.parts.codes.shared import ONLY_IF_CHOSEN, WIDTHS, basis_settings
from quakesheet_addin.parts.settings import number
from quakesheet_addin.trip import Inputs

FORM = Form(
    Text("Seismic design", "Diseño sísmico"),
    (
        number(
            "spectrum_reduction",
            ("Reduction", "Reducción"),
            (
                "Divides every ordinate. 1 if they are already reduced.",
                "Divide todas las ordenadas. 1 si ya están reducidas.",
            ),
            1,
            12,
            optional=True,
        ),
        number(
            "drift_amplification",
            ("Drift amplification", "Amplificación de distorsiones"),
            (
                "Multiplies the drifts under the reduced forces: Q, or Q R.",
                "Multiplica las distorsiones debidas a las fuerzas reducidas: Q, o Q R.",
            ),
            0.1,
            15,
            optional=True,
        ),
        number(
            "drift_limit_own",
            ("Drift limit", "Distorsión permisible"),
            ("On the amplified drifts.", "Para las distorsiones amplificadas."),
            0.001,
            0.06,
            RATIO,
            optional=True,
        ),
        number(
            "least_shear_own",
            ("Least base shear", "Cortante basal mínimo"),
            ("Over the weight.", "Sobre el peso."),
            0,
            0.5,
            RATIO,
            default=OwnSpectrum.least_shear_coefficient,
        ),
    ),
)
BASIS = basis_settings(OwnSpectrum.basis, "_own")
TABLE = Table(
    "own_spectrum",
    Text("Pasted spectrum", "Espectro pegado"),
    Text(
        "From period 0 to beyond the building's, with its importance factor. If your code's reduction varies "
        "with the period, paste the reduced spectrum.",
        "Desde el periodo 0 hasta más allá del periodo del edificio, con su factor de importancia. Si la "
        "reducción de su reglamento varía con el periodo, pegue el espectro reducido.",
    ),
    (
        number(
            "period",
            ("Period", "Periodo"),
            ("Rising from row to row.", "Creciente de fila en fila."),
            0,
            30,
            SECOND,
            width=34,
        ),
        number(
            "ordinate",
            ("Ordinate", "Ordenada"),
            ("Spectral acceleration.", "Aceleración espectral."),
            0,
            6,
            GRAVITY,
            width=15,
        ),
    ),
    rows=20,
    limit=5000,
)
SHEET = Sheet(
    Text("Own spectrum", "Espectro propio"),
    Text("Any other code", "Cualquier otro reglamento"),
    "input",
    (ONLY_IF_CHOSEN, FORM, *BASIS.forms, TABLE),
    widths=WIDTHS,
)


def read_code(inputs: Inputs) -> OwnSpectrum:
    text = Text(
        "A pasted spectrum needs this value. Take it from your code.",
        "Un espectro pegado requiere este valor. Tómelo de su reglamento.",
    )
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
