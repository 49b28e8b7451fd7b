"""What each way of modelling members takes for granted, and the inputs that it has no use for."""

import math
from collections.abc import Iterator

from quakesheet.analysis.solvers import Solver, first_solver
from quakesheet.structure import HingeOptions, ModelOptions
from quakesheet.studies.prepared_frame import PreparedFrame, about_solver
from quakesheet.text import Text
from quakesheet_addin.layout import Choice, Field, Findings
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
_LAWS_THAT_USE = {
    "takeda_hardening": ("takeda", "peak_oriented"),
    "bilinear_hardening": ("bilinear", "campos_esteva"),
    "unloading_exponent": ("takeda",),
    "cyclic_damage": ("takeda",),
    "energy_ratio": ("peak_oriented",),
}
_HINGE_FIELDS = {field.name: field for field in model.HINGES_FORM.fields}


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


def has_concrete_hinges(subject: PreparedFrame) -> bool:
    return not (subject.members.steel or subject.model.has_fibres)


def describe_concrete(options: ModelOptions) -> Findings:
    """Log entries on the stiffness and hinges that concrete members were given, whether typed or the method's own."""
    beams, columns = (
        words.text("cracked") if share is None else words.text("share_of_gross", share=share)
        for share in (options.beam_rigidity, options.column_rigidity)
    )
    hinges = options.hinges
    numbers = [name for name, laws in _LAWS_THAT_USE.items() if hinges.law in laws] + ["softening_ratio"]
    settings = [
        Text(*[f"{getattr(hinges, name):g}"] * 2).about(_HINGE_FIELDS[name].label) for name in numbers
    ]
    log = [
        (words.text("concrete_stiffness"), words.text("beams_and_columns", beams=beams, columns=columns)),
        (_HINGE_FIELDS["hinge_law"].label, joined("; ", [_label("hinge_law", hinges.law), *settings])),
        (_HINGE_FIELDS["rotation_rule"].label, _label("rotation_rule", hinges.rotation_rule)),
    ]
    return Findings(log=log, warnings=tuple(_ignored_by_law(hinges)))


def _label(name: str, key: str) -> Text:
    choice = _HINGE_FIELDS[name]
    assert isinstance(choice, Choice)
    label = choice.options.get(key, "Campos-Esteva")  # Only reliability-function offers it.
    return label if isinstance(label, Text) else Text(label, label)


def _ignored_by_law(hinges: HingeOptions) -> Iterator[Text]:
    labels = [
        _HINGE_FIELDS[name].label
        for name, laws in _LAWS_THAT_USE.items()
        if hinges.law not in laws and not math.isclose(getattr(hinges, name), getattr(HingeOptions, name))
    ]
    if labels:
        how = words.text("hinges_of_law", law=_label("hinge_law", hinges.law))
        yield _not_used(words.text("concrete"), how, labels)


def _not_used(material: Text, how: Text, labels: list[Text]) -> Text:
    return words.text("these_inputs_do_not_apply", material=material, how=how, labels=joined("; ", labels))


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
        yield _not_used(material, how, labels)
    if not (of_steel or of_fibres):
        yield from _ignored_by_law(model.read_hinges(inputs))


def about_damping(inputs: Inputs, of_steel: bool) -> Iterator[Text]:
    if of_steel and inputs["damping"] == ModelOptions.damping:
        yield steel.DAMPED_AS_CONCRETE


def _is_changed(field: Field, inputs: Inputs) -> bool:
    value = inputs[field.name]
    if value is None:
        return False
    return value != field.default if isinstance(value, str) else not math.isclose(value, field.default)
