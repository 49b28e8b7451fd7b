"""What each way of modelling members takes for granted, and the inputs that it has no use for."""

import math
from collections.abc import Iterator

from quakesheet.analysis.solvers import Solver, first_solver
from quakesheet.structure import ModelOptions
from quakesheet.studies.prepared_frame import PreparedFrame, about_solver
from quakesheet.text import Text
from quakesheet_addin.layout import Field, Findings
from quakesheet_addin.layout.catalogue import Catalogue, joined
from quakesheet_addin.parts.building import building, model, steel
from quakesheet_addin.trip import Inputs

words = Catalogue(__file__)

ASSUMPTIONS_CONCRETE = (words.text("concrete_members_are_elastic"),)
STEEL_FRAMES = words.text("steel_frames")
STEEL_HINGES = words.text("steel_hinges")
ASSUMPTIONS_FIBRES = words.texts("assumptions_fibres")

_FRAMES = {
    (False, False): words.text("concrete_frames"),
    (False, True): words.text("concrete_frames_of_fibres"),
    (True, False): words.text("steel_frames_with_imk_hinges"),
    (True, True): words.text("steel_frames_of_fibres"),
}
_OF_CONCRETE = (
    *(n for n in building.MATERIALS.attributes if n != "concrete_density"),
    "concrete_mean_ratio",
    "steel_mean_ratio",
)
_OF_CONCRETE_HINGES = ("beam_rigidity", "column_rigidity", *model.HINGES.attributes)
_OF_STEEL = (*steel.MATERIAL.attributes, "structural_mean_ratio")


def frames_in_words(subject: PreparedFrame) -> Text:
    return _FRAMES[subject.members.steel, subject.model.has_fibres]


def describe_model(subject: PreparedFrame, wanted: Solver) -> Findings:
    """Log entries on the member model. A model that only OpenSees has is run there, whatever solver was chosen."""
    fast = first_solver(subject.model, wanted) == "fast"
    solver = words.text("fast_solver") if fast else words.text("opensees")
    return Findings(
        log=[
            (words.text("model"), frames_in_words(subject)),
            (words.text("histories_run_by"), next(iter(about_solver(subject, wanted)), solver)),
        ]
    )


def passed_over(inputs: Inputs, of_steel: bool, of_fibres: bool) -> Iterator[Text]:
    """The inputs that were changed from their defaults, but that such a frame has no use for."""
    names = (
        *(_OF_CONCRETE if of_steel else _OF_STEEL),
        *(_OF_CONCRETE_HINGES if of_steel or of_fibres else ()),
        *(() if of_fibres else ("fibre_hardening",)),
    )
    fields = (inputs.declared.get(name) for name in names)
    labels = [field.label for field in fields if isinstance(field, Field) and _is_changed(field, inputs)]
    if labels:
        material = words.text("steel") if of_steel else words.text("concrete")
        how = words.text("fibres") if of_fibres else words.text("hinges")
        yield words.text("these_inputs_do_not_apply", material=material, how=how, labels=joined("; ", labels))


def about_damping(inputs: Inputs, of_steel: bool) -> Iterator[Text]:
    if of_steel and inputs["damping"] == ModelOptions.damping:
        yield steel.DAMPED_AS_CONCRETE


def _is_changed(field: Field, inputs: Inputs) -> bool:
    value = inputs[field.name]
    return value != field.default if isinstance(value, str) else not math.isclose(value, field.default)
