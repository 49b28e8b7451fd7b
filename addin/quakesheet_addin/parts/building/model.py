"""The nonlinear model's assumptions."""

from dataclasses import replace

from quakesheet.structure import HingeOptions, ModelOptions
from quakesheet.text import Text
from quakesheet_addin.layout import Choice, Flag, Form
from quakesheet_addin.layout.units import RATIO
from quakesheet_addin.parts.settings import Settings, number
from quakesheet_addin.trip import Inputs

_RIGIDITY = (
    "Of concrete with hinges, over the gross rectangle's EI.",
    "De concreto con articulaciones, sobre el EI del rectángulo bruto.",
)
MODEL = Settings(
    ModelOptions(),
    Form(
        Text("Model", "Modelo"),
        (
            Choice(
                "properties",
                Text("Properties", "Propiedades"),
                Text(
                    "Mean values describe the building as it is likely to be built and used.",
                    "Los valores medios describen el edificio como es probable que se construya y se use.",
                ),
                options={"mean": Text("mean", "medias"), "nominal": Text("nominal", "nominales")},
            ),
            number(
                "concrete_mean_ratio",
                ("Mean over nominal f′c", "f′c medio entre nominal"),
                ("Used with mean properties.", "Se usa con propiedades medias."),
                0.5,
                2,
                format="0.000",
            ),
            number(
                "steel_mean_ratio",
                ("Mean over nominal fy", "fy medio entre nominal"),
                ("Used with mean properties.", "Se usa con propiedades medias."),
                0.8,
                1.6,
                format="0.000",
            ),
            number(
                "live_mean_ratio",
                ("Mean over nominal live load", "Carga viva media entre nominal"),
                ("Of the instantaneous live load.", "De la carga viva instantánea."),
                0,
                2,
                format="0.000",
            ),
            number(
                "beam_rigidity",
                ("Beam stiffness", "Rigidez de vigas"),
                _RIGIDITY,
                0.1,
                2,
                RATIO,
            ),
            number(
                "column_rigidity",
                ("Column stiffness", "Rigidez de columnas"),
                _RIGIDITY,
                0.1,
                2,
                RATIO,
            ),
            number(
                "damping",
                ("Damping", "Amortiguamiento"),
                ("Rayleigh, over critical: 0.05 for 5 %.", "De Rayleigh, sobre el crítico: 0.05 para 5 %."),
                0,
                0.2,
                RATIO,
            ),
            Flag(
                "p_delta",
                Text("P-Delta", "P-Delta"),
                Text(
                    "Whether gravity amplifies the sway.",
                    "Si la gravedad amplifica el desplazamiento lateral.",
                ),
            ),
        ),
    ),
)
HINGES = Settings(
    HingeOptions(),
    Form(
        Text("Hinges of concrete members", "Articulaciones plásticas de concreto"),
        (
            Choice(
                "hinge_law",
                Text("Hysteresis", "Histéresis"),
                Text(
                    "Of concrete. Takeda loses stiffness; IMK loses strength with energy, and runs slowly in OpenSees.",
                    "Del concreto. Takeda pierde rigidez; IMK pierde resistencia con la energía, y es lento.",
                ),
                options={
                    "takeda": "Takeda",
                    "bilinear": Text("bilinear", "bilineal"),
                    "peak_oriented": Text("IMK peak-oriented", "IMK orientado al pico"),
                },
            ),
            number(
                "takeda_hardening",
                ("Hardening, Takeda and IMK", "Endurecimiento, Takeda e IMK"),
                ("Of the section's moment-curvature.", "Del diagrama momento-curvatura de la sección."),
                0.0001,
                0.1,
                RATIO,
            ),
            number(
                "bilinear_hardening",
                ("Hardening, bilinear", "Endurecimiento, bilineal"),
                ("Of the whole member in double curvature.", "Del elemento completo en curvatura doble."),
                0.0001,
                0.2,
                RATIO,
            ),
            number(
                "unloading_exponent",
                ("Unloading exponent", "Exponente de descarga"),
                (
                    "Takeda unloads with the stiffness k / μ^exponent.",
                    "Takeda descarga con la rigidez k / μ^exponente.",
                ),
                0,
                0.6,
            ),
            number(
                "cyclic_damage",
                ("Cyclic damage", "Daño cíclico"),
                (
                    "How far dissipated energy weakens reloading. Not calibrated.",
                    "Cuánto debilita la energía disipada a la recarga. No está calibrado.",
                ),
                0,
                0.5,
            ),
            number(
                "peak_ratio",
                ("Greatest moment", "Momento máximo"),
                (
                    "Over the yield moment. Hardening is lessened to respect it.",
                    "Sobre el de fluencia. El endurecimiento se reduce para respetarlo.",
                ),
                1.01,
                3,
            ),
            number(
                "softening_ratio",
                ("Length of the falling branch", "Longitud de la rama descendente"),
                ("Over the plastic rotation capacity.", "Sobre la capacidad de rotación plástica."),
                0.1,
                10,
            ),
            number(
                "residual_ratio",
                ("Residual strength", "Resistencia residual"),
                ("Over the yield moment.", "Sobre el momento de fluencia."),
                0.01,
                1,
                RATIO,
            ),
            number(
                "energy_ratio",
                ("Energy capacity, IMK", "Capacidad de energía, IMK"),
                (
                    "Over yield moment times rotation capacity. Not calibrated.",
                    "Sobre el momento de fluencia por la capacidad de rotación. No está calibrada.",
                ),
                2,
                1000,
            ),
        ),
    ),
    attributes={"hinge_law": "law"},
)


def with_simulation(form: Form) -> Form:
    """The model's form, for a kind of workbook that can also simulate frames."""
    properties, *others = form.fields
    assert isinstance(properties, Choice)
    help = Text(
        "Mean values describe the likely building. Simulated adds their scatter, and compares all three.",
        "Las medias describen el edificio probable. Las simuladas añaden su variabilidad y comparan las tres.",
    )
    options = {**properties.options, "simulated": Text("simulated", "simuladas")}
    return replace(form, fields=(replace(properties, help=help, options=options), *others))


def read_model(inputs: Inputs) -> ModelOptions:
    options = MODEL.read(inputs, hinges=HINGES.read(inputs))
    return replace(options, properties="mean") if inputs["properties"] == "simulated" else options
