"""The inputs that every code has its own copy of, named with the code's suffix."""

from collections.abc import Sequence
from dataclasses import replace

from quakesheet.design import Basis
from quakesheet_addin.layout import Number
from quakesheet_addin.layout.catalogue import Catalogue
from quakesheet_addin.layout.units import RATIO
from quakesheet_addin.parts.settings import Settings

words = Catalogue(__file__)

WIDTHS = (34, 15, 13, 20, 20, 20)
ONLY_IF_CHOSEN = words.note("only_if_chosen")


def basis_settings(defaults: Basis, suffix: str = "", confirmed: Sequence[str] = ()) -> Settings[Basis]:
    combination = words.text("in_dead_maximum_live_load")
    fields: Sequence[Number] = (
        words.number(
            "gravity_dead_factor", 0.8, 3, unconfirmed="dead_factor" not in confirmed, help=combination
        ),
        words.number(
            "gravity_live_factor", 0.8, 3, unconfirmed="live_factor" not in confirmed, help=combination
        ),
        words.number("design_beam_rigidity", 0.1, 1.5, RATIO, unconfirmed=True),
        words.number("design_column_rigidity", 0.1, 1.5, RATIO, unconfirmed=True),
    )
    fields = _named_with(suffix, *fields)
    attributes = ("dead_factor", "live_factor", "beam_rigidity", "column_rigidity")
    return Settings(
        defaults,
        words.form("vertical_load_and_stiffness", fields),
        attributes={field.name: attribute for field, attribute in zip(fields, attributes, strict=True)},
    )


def importance_and_behaviour(suffix: str = "") -> Sequence[Number]:
    return _named_with(suffix, words.number("importance", 1, 3), words.number("behaviour_factor", 1, 6))


def _named_with(suffix: str, *fields: Number) -> Sequence[Number]:
    return tuple(replace(field, name=field.name + suffix) for field in fields)
