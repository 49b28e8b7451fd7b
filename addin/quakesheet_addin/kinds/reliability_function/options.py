"""What is asked, the hazard if there is one, and how the frames are simulated and analysed."""

from dataclasses import replace
from typing import Any

from quakesheet.hazard import SiteHazard
from quakesheet.studies.reliability_function import ReliabilityInputs
from quakesheet.studies.reliability_function import inputs as engine
from quakesheet_addin.kinds.reliability_function import school
from quakesheet_addin.layout.catalogue import Catalogue
from quakesheet_addin.layout.units import GRAVITY, YEARS
from quakesheet_addin.parts.analysis import conditions
from quakesheet_addin.parts.building import model, steel, variation
from quakesheet_addin.parts.settings import Settings
from quakesheet_addin.parts.site import hazard, records
from quakesheet_addin.trip import Inputs

words = Catalogue(__file__)

QUESTION = words.form(
    "reliability_function",
    (
        words.choice(
            "directions", {"both": words.text("directions.both"), **engine.DIRECTIONS}, default="both"
        ),
        words.number("reported_intensity", 0.001, 10, GRAVITY, default=ReliabilityInputs.reported_intensity),
        words.number("reported_eta", 0.001, 10, optional=True),
        words.number("least_index", 0.05, 0.8, default=ReliabilityInputs.least_index),
        words.number("model_dispersion", 0, 1, default=ReliabilityInputs.model_dispersion),
        words.number("service_life", 1, 500, YEARS, default=ReliabilityInputs.years),
    ),
)


def _part_of(settings: Settings[Any], defaults: Any, names: str, **changes: dict[str, Any]) -> Settings[Any]:
    """Some of a shared form's inputs, with this kind's defaults and words."""
    (form,) = settings.forms
    fields = {field.name: field for field in form.fields}
    chosen = tuple(replace(fields[name], **changes.get(name, {})) for name in names.split())
    return Settings(defaults, replace(form, fields=chosen), attributes=settings.attributes)


_ASSUMED = words.text("assumed")
_ABOUT_THE_MEAN = words.text("about_the_mean")
VARIATION = Settings(
    engine.VARIATION,
    words.form(
        "simulated_frames",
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
    solver={"help": words.text("analysis.help")},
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
            "bilinear": words.text("hinges.bilinear"),
        },
        "help": words.text("hinges.help"),
    },
    takeda_hardening={"label": words.text("hinges.label")},
    bilinear_hardening={"help": words.text("of_whole_member_in_double_curvature")},
)
_OPTIONAL = words.note("optional")
SHEETS = (
    *records.SHEETS,
    replace(hazard.SHEET, blocks=(_OPTIONAL, *hazard.SHEET.blocks)),
    words.sheet(
        "analysis_sheet",
        "input",
        (QUESTION, *VARIATION.forms, *ANALYSIS.forms, *MODEL.forms, *HINGES.forms, *steel.HINGED_MODEL.forms),
        widths=(36, 19, 12, 57),
    ),
)


def _read_site(inputs: Inputs) -> SiteHazard | None:
    return hazard.read_site(inputs) if inputs["example_site"] else hazard.given_site(inputs)


def read_study(inputs: Inputs) -> ReliabilityInputs:
    (frame, members), motions, site = inputs.gather(school.BUILDING.read, records.read_records, _read_site)
    return ReliabilityInputs(
        frame,
        members,
        motions,
        site,
        directions=tuple(each for each in engine.DIRECTIONS if inputs["directions"] in (each, "both")),
        model=steel.HINGED_MODEL.over(inputs, MODEL.read(inputs, hinges=HINGES.read(inputs))),
        variation=VARIATION.read(inputs),
        analysis=ANALYSIS.read(inputs),
        least_index=inputs["least_index"],
        reported_intensity=inputs["reported_intensity"],
        reported_eta=inputs["reported_eta"],
        years=inputs["service_life"],
        model_dispersion=inputs["model_dispersion"],
    )
