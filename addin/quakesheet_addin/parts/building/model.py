"""The nonlinear model's assumptions."""

from dataclasses import replace

from quakesheet.structure import HingeOptions, ModelOptions
from quakesheet_addin.layout import Choice, Field, Form
from quakesheet_addin.layout.catalogue import Catalogue
from quakesheet_addin.layout.units import RATIO
from quakesheet_addin.parts.building import steel
from quakesheet_addin.parts.settings import Settings
from quakesheet_addin.trip import Inputs

words = Catalogue(__file__)

_RIGIDITY = words.text("rigidity")
MODEL = Settings(
    ModelOptions(),
    words.form(
        "model",
        (
            words.choice("properties", ("mean", "nominal")),
            words.number("concrete_mean_ratio", 0.5, 2, format="0.000"),
            words.number("steel_mean_ratio", 0.8, 1.6, format="0.000"),
            words.number("live_mean_ratio", 0, 2, format="0.000"),
            words.number("beam_rigidity", 0.1, 2, RATIO, help=_RIGIDITY),
            words.number("column_rigidity", 0.1, 2, RATIO, help=_RIGIDITY),
            words.number("damping", 0, 0.2, RATIO),
            words.flag("p_delta"),
        ),
    ),
)
HINGES = Settings(
    HingeOptions(),
    words.form(
        "hinges_of_concrete_members",
        (
            words.choice(
                "hinge_law",
                {
                    "takeda": "Takeda",
                    "bilinear": words.text("hinge_law.bilinear"),
                    "peak_oriented": words.text("hinge_law.peak_oriented"),
                },
            ),
            words.number("takeda_hardening", 0.0001, 0.1, RATIO),
            words.number("bilinear_hardening", 0.0001, 0.2, RATIO),
            words.number("unloading_exponent", 0, 0.6),
            words.number("cyclic_damage", 0, 0.5),
            words.number("peak_ratio", 1.01, 3),
            words.number("softening_ratio", 0.1, 10),
            words.number("residual_ratio", 0.01, 1, RATIO),
            words.number("energy_ratio", 2, 1000),
            words.choice("rotation_rule", ("tests", "curvature"), help=words.text("if_empty.rotation_rule")),
        ),
    ),
    attributes={"hinge_law": "law"},
)
_IF_EMPTY = {
    "beam_rigidity": words.text("if_empty.beam_rigidity"),
    "column_rigidity": words.text("if_empty.column_rigidity"),
    "hinge_law": words.text("if_empty.hinge_law"),
    "softening_ratio": words.text("if_empty.softening_ratio"),
    "rotation_rule": words.text("if_empty.rotation_rule"),
}


def _left_to_the_method(field: Field) -> Field:
    """The inputs on which the methods disagree start empty. A workbook that lacks one keeps the published value."""
    if field.name not in _IF_EMPTY:
        return field
    return replace(field, optional=True, initial=None, help=_IF_EMPTY[field.name])


MODEL_FORM, HINGES_FORM = (
    replace(form, fields=tuple(map(_left_to_the_method, form.fields)))
    for form in (*MODEL.forms, *HINGES.forms)
)


def with_simulation(form: Form) -> Form:
    """The model's form, for a kind of workbook that can also simulate frames."""
    properties, *others = form.fields
    assert isinstance(properties, Choice)
    help = words.text("with_simulation.help")
    options = {**properties.options, "simulated": words.text("options.simulated")}
    return replace(form, fields=(replace(properties, help=help, options=options), *others))


def _methods_own(inputs: Inputs) -> ModelOptions:
    """A kind of workbook with no choice of method takes the recommended model."""
    published = "method" in inputs.declared and inputs["method"] == "published"
    return ModelOptions() if published else ModelOptions.recommended()


def read_hinges(inputs: Inputs) -> HingeOptions:
    return HINGES.over(inputs, _methods_own(inputs).hinges)


def read_model(inputs: Inputs) -> ModelOptions:
    options = steel.MODEL.over(inputs, MODEL.over(inputs, _methods_own(inputs)))
    options = replace(options, hinges=read_hinges(inputs))
    return replace(options, properties="mean") if inputs["properties"] == "simulated" else options
