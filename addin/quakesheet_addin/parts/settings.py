"""Inputs that stand for the attributes of one of the engine's dataclasses."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any, Generic, TypeVar

from quakesheet_addin.layout import Field, Form
from quakesheet_addin.trip import Inputs

T = TypeVar("T")
AMOUNT, RATE, DRIFT, SHARE = "#,##0", "0.00E+00", "0.0000", "0.0%"
SHORT_OF_CERTAIN = '[<0.9995]0.0%;"> 99.9%"'
CHANCE = "[<0.0001]0.0E+00;0.00%"


class Settings(Generic[T]):
    """Forms whose defaults are those of `defaults`. `attributes` maps the inputs that are named otherwise."""

    def __init__(self, defaults: T, *forms: Form, attributes: Mapping[str, str] | None = None) -> None:
        self.defaults = defaults
        self.attributes = {
            f.name: (attributes or {}).get(f.name, f.name) for form in forms for f in form.fields
        }
        self.forms = tuple(
            replace(form, fields=tuple(map(self._with_default, form.fields))) for form in forms
        )

    def read(self, inputs: Inputs, **others: Any) -> T:
        given = {attribute: inputs[name] for name, attribute in self.attributes.items()}
        defaults: Any = self.defaults
        return replace(defaults, **given, **others)

    def over(self, inputs: Inputs, base: T) -> T:
        """`base`, with those of these inputs that the kind of workbook has and that are not empty."""
        declared = (name for name in self.attributes if name in inputs.declared)
        given = {self.attributes[name]: inputs[name] for name in declared if inputs[name] is not None}
        changed: Any = base
        return replace(changed, **given)

    def _with_default(self, field: Field) -> Field:
        return replace(field, default=getattr(self.defaults, self.attributes[field.name]))
