"""The quantities that several tables and charts share."""

from dataclasses import replace

from quakesheet.studies.reliability_function.estimates import Estimate
from quakesheet.studies.reliability_function.inputs import DIRECTIONS
from quakesheet.text import Text
from quakesheet_addin.layout import Choice, Number
from quakesheet_addin.layout.units import CENTIMETRE, SECOND, STIFFNESS_PER_CM
from quakesheet_addin.parts.settings import figure

CHANCE = "[<0.01]0.0E+00;0.0%"
DIRECTION = Choice(
    "direction",
    Text("Direction", "Dirección"),
    Text("Of the shaking.", "Del sismo."),
    options=dict(DIRECTIONS),
)
FRAME = figure("frame", ("Frame", "Marco"), ("Its number.", "Su número."), "0", whole=True, width=7)
ETA = figure(
    "eta",
    ("η", "η"),
    ("The normalized intensity, Sd(T1) / uF.", "La intensidad normalizada, Sd(T1) / uF."),
    "0.0000",
    width=10,
)
INDEX = figure(
    "index",
    ("Index u", "Índice u"),
    (
        "Of stiffness loss, (K0 − K) / K0; 1 is collapse.",
        "De pérdida de rigidez, (K0 − K) / K0; 1 es el colapso.",
    ),
    "0.000",
    width=9,
)
BETA = figure(
    "beta",
    ("β", "β"),
    ("The reliability index at that η.", "El índice de confiabilidad con esa η."),
    "0.00",
    width=8,
)
PROBABILITY = figure(
    "probability",
    ("Pf", "Pf"),
    ("Of collapse at that η: Φ(−β).", "De colapso con esa η: Φ(−β)."),
    CHANCE,
    width=10,
)
BASIS = Choice(
    "basis",
    Text("Basis", "Sustento"),
    Text("Direct if collapses lie above and below.", "Directo si hubo colapsos arriba y abajo."),
    options={"direct": Text("direct", "directo"), "extrapolation": Text("extrapolation", "extrapolación")},
    width=14,
)
PERIOD = figure(
    "period",
    ("First period", "Periodo fundamental"),
    ("Intensity is Sa at the mean frame's, at 5 %.", "La intensidad es Sa en el del marco medio, al 5 %."),
    "0.000",
    SECOND,
    width=12,
)
STIFFNESS = figure(
    "initial_stiffness",
    ("K0", "K0"),
    (
        "Base shear over roof displacement, while elastic.",
        "Cortante basal entre desplazamiento de azotea, elástico.",
    ),
    "#,##0.0",
    STIFFNESS_PER_CM,
    width=10,
)
PEAK_ROOF = figure(
    "peak_roof",
    ("uF", "uF"),
    (
        "The mean frame's roof displacement at peak shear.",
        "Desplazamiento de azotea del marco medio con el cortante máximo.",
    ),
    "0.00",
    CENTIMETRE,
    width=9,
)
COEFFICIENTS = tuple(
    figure(name, (name, name), help, "0.00000" if name.endswith("1") else "0.0000", width=10)
    for name, help in {
        "a": ("The mean of ln η at collapse.", "La media de ln η en el colapso."),
        "b": ("Multiplies (1 − u) in the mean; at most 0.", "Multiplica a (1 − u) en la media; a lo más 0."),
        "c": (
            "Multiplies (1 − u)² in the mean; at most 0.",
            "Multiplica a (1 − u)² en la media; a lo más 0.",
        ),
        "a1": ("The variance of ln η at u = 0; at least 0.", "La varianza de ln η con u = 0; al menos 0."),
        "b1": ("Multiplies u in the variance; at least 0.", "Multiplica a u en la varianza; al menos 0."),
    }.items()
)


def basis(estimate: Estimate, eta: float) -> str:
    return "extrapolation" if estimate.is_extrapolated(eta) else "direct"


def with_ends(column: Number) -> tuple[Number, ...]:
    """A column, and the two of its 90 % interval."""
    words = {"low": Text("from", "desde"), "high": Text("to", "hasta")}
    help = Text("An end of its 90 % interval.", "Un extremo de su intervalo del 90 %.")
    ends = (
        replace(
            column,
            name=f"{column.name}_{end}",
            label=Text(f"{column.label.en} {word.en}", f"{column.label.es} {word.es}"),
            help=help,
        )
        for end, word in words.items()
    )
    return (column, *ends)
