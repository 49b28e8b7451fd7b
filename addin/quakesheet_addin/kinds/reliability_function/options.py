"""What is asked, the hazard if there is one, and how the frames are simulated and analysed."""

from dataclasses import replace
from typing import Any

from quakesheet.hazard import SiteHazard
from quakesheet.studies.reliability_function import ReliabilityInputs
from quakesheet.studies.reliability_function import inputs as engine
from quakesheet.text import Text
from quakesheet_addin.kinds.reliability_function import school
from quakesheet_addin.layout import Choice, Form, Note, Sheet
from quakesheet_addin.layout.units import GRAVITY, YEARS
from quakesheet_addin.parts.analysis import conditions
from quakesheet_addin.parts.building import building, model, variation
from quakesheet_addin.parts.settings import Settings, number
from quakesheet_addin.parts.site import hazard, records
from quakesheet_addin.trip import Inputs

QUESTION = Form(
    Text("Reliability function", "Función de confiabilidad"),
    (
        Choice(
            "directions",
            Text("Directions", "Direcciones"),
            Text("Each is shaken on its own.", "Cada una se analiza por separado."),
            options={"both": Text("both", "ambas"), **engine.DIRECTIONS},
            default="both",
        ),
        number(
            "reported_intensity",
            ("Intensity of interest", "Intensidad de interés"),
            (
                "The Sa at the first period, at 5 %, for which β and Pf are reported.",
                "La Sa en el periodo fundamental, al 5 %, para la que se informan β y Pf.",
            ),
            0.001,
            10,
            GRAVITY,
            default=ReliabilityInputs.reported_intensity,
        ),
        number(
            "reported_eta",
            ("Or its normalized value η", "O su valor normalizado η"),
            (
                "η = Sd(T1) / uF. If given, it replaces the intensity above.",
                "η = Sd(T1) / uF. Si se da, sustituye a la intensidad anterior.",
            ),
            0.001,
            10,
            optional=True,
        ),
        number(
            "least_index",
            ("Lowest index fitted", "Menor índice ajustado"),
            (
                "The fit covers the stiffness-loss index from here to 1. Higher follows collapse more closely.",
                "El ajuste abarca el índice de pérdida de rigidez de aquí a 1. Uno mayor sigue mejor al colapso.",
            ),
            0.05,
            0.8,
            default=ReliabilityInputs.least_index,
        ),
        number(
            "model_dispersion",
            ("Dispersion for the model's error", "Dispersión por error del modelo"),
            (
                "Of the collapse intensity; an assumption. It gives a second β, beside the fit's.",
                "De la intensidad de colapso; es una hipótesis. Da un segundo β, junto al del ajuste.",
            ),
            0,
            1,
            default=ReliabilityInputs.model_dispersion,
        ),
        number(
            "service_life",
            ("Service life", "Vida útil"),
            (
                "Over which the chance of collapse is counted.",
                "Durante la cual se cuenta la probabilidad de colapso.",
            ),
            1,
            500,
            YEARS,
            default=ReliabilityInputs.years,
        ),
    ),
)


def _part_of(settings: Settings[Any], defaults: Any, names: str, **changes: dict[str, Any]) -> Settings[Any]:
    """Some of a shared form's inputs, with this kind's defaults and words."""
    (form,) = settings.forms
    fields = {field.name: field for field in form.fields}
    chosen = tuple(replace(fields[name], **changes.get(name, {})) for name in names.split())
    return Settings(defaults, replace(form, fields=chosen), attributes=settings.attributes)


_ASSUMED = Text(
    "Normal. The default is an assumption; 0 keeps it fixed.",
    "Normal. El valor inicial es una hipótesis; con 0 no varía.",
)
_ABOUT_THE_MEAN = Text("Frames scatter about the mean.", "Los marcos varían en torno a la media.")
VARIATION = Settings(
    engine.VARIATION,
    Form(
        Text("Simulated frames", "Marcos simulados"),
        school.reworded(
            variation.VARIATION.forms[0].fields,
            **{f"{name}_variation": _ASSUMED for name in ("dead_load", "dimensions", "steel_area")},
        ),
    ),
    attributes=variation.VARIATION.attributes,
)
ANALYSIS = _part_of(
    conditions.ANALYSIS,
    # The drift cap plays no part here, and must not stand in the way of a low drift of collapse.
    replace(ReliabilityInputs.analysis, drift_cap=0.01),
    "solver audit_runs runaway_drift period_error trim_records resamples resampling_seed",
    solver={
        "help": Text(
            "OpenSees has no Campos-Esteva hinge: it can neither run nor audit that law.",
            "OpenSees no tiene la articulación de Campos-Esteva: no puede calcular ni auditar esa ley.",
        )
    },
)
MODEL = _part_of(
    model.MODEL,
    engine.MODEL,
    "concrete_mean_ratio steel_mean_ratio live_mean_ratio beam_rigidity column_rigidity damping p_delta",
    concrete_mean_ratio={"help": _ABOUT_THE_MEAN},
    steel_mean_ratio={"help": _ABOUT_THE_MEAN},
)
HINGES = _part_of(
    model.HINGES,
    engine.MODEL.hinges,
    "hinge_law bilinear_hardening peak_ratio softening_ratio residual_ratio takeda_hardening "
    "unloading_exponent cyclic_damage",
    hinge_law={
        "options": {
            "campos_esteva": "Campos-Esteva",
            "takeda": "Takeda",
            "bilinear": Text("bilinear", "bilineal"),
        },
        "help": Text(
            "Campos-Esteva weakens reloading with each cycle. OpenSees audits only the other two.",
            "Campos-Esteva debilita la recarga en cada ciclo. OpenSees solo audita las otras dos.",
        ),
    },
    takeda_hardening={"label": Text("Hardening, Takeda", "Endurecimiento, Takeda")},
    bilinear_hardening={
        "help": Text(
            "Of the whole member in double curvature. For Campos-Esteva too.",
            "Del elemento completo en curvatura doble. También para Campos-Esteva.",
        )
    },
)
_OPTIONAL = Note(
    Text(
        "The hazard is optional here: it gives the annual rate. For none, empty the example site too.",
        "Aquí el peligro es opcional: da la tasa anual. Para omitirlo, vacíe también el sitio de ejemplo.",
    )
)
SHEETS = (
    *records.SHEETS,
    replace(hazard.SHEET, blocks=(_OPTIONAL, *hazard.SHEET.blocks)),
    Sheet(
        Text("Analysis", "Análisis"),
        Text("Simulation, model and analysis", "Simulación, modelo y análisis"),
        "input",
        (QUESTION, *VARIATION.forms, *ANALYSIS.forms, *MODEL.forms, *HINGES.forms),
        widths=(36, 19, 12, 57),
    ),
)


def _read_site(inputs: Inputs) -> SiteHazard | None:
    return hazard.read_site(inputs) if inputs["example_site"] else hazard.given_site(inputs)


def read_study(inputs: Inputs) -> ReliabilityInputs:
    readers = building.read_building, school.read_members, records.read_records, _read_site
    frame, members, motions, site = inputs.gather(*readers)
    return ReliabilityInputs(
        frame,
        members,
        motions,
        site,
        directions=tuple(each for each in engine.DIRECTIONS if inputs["directions"] in (each, "both")),
        model=MODEL.read(inputs, hinges=HINGES.read(inputs)),
        variation=VARIATION.read(inputs),
        analysis=ANALYSIS.read(inputs),
        least_index=inputs["least_index"],
        reported_intensity=inputs["reported_intensity"],
        reported_eta=inputs["reported_eta"],
        years=inputs["service_life"],
        model_dispersion=inputs["model_dispersion"],
    )
