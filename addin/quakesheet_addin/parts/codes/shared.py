"""The inputs that every code has its own copy of, named with the code's suffix."""

from quakesheet.design import Basis
from quakesheet.text import Text
from quakesheet_addin.layout import Form, Note, Number
from quakesheet_addin.layout.units import RATIO
from quakesheet_addin.parts.settings import Settings, number

WIDTHS = (34, 15, 13, 20, 20, 20)
ONLY_IF_CHOSEN = Note(
    Text(
        "This sheet counts only if it is chosen on the sheet Code. Values marked * have not been confirmed "
        "against an official text: check them.",
        "Esta hoja solo cuenta si se elige en la hoja Reglamento. Los valores con * no se han cotejado con "
        "un texto oficial: revíselos.",
    )
)


def basis_settings(defaults: Basis, suffix: str = "", factors_confirmed: bool = False) -> Settings[Basis]:
    mark = "" if factors_confirmed else "*"
    combination = (f"In dead + maximum live load.{mark}", f"En carga muerta + viva máxima.{mark}")
    fields = (
        number(
            "gravity_dead_factor" + suffix,
            ("Dead load factor, no earthquake", "Factor de carga muerta, sin sismo"),
            combination,
            0.8,
            3,
        ),
        number(
            "gravity_live_factor" + suffix,
            ("Live load factor, no earthquake", "Factor de carga viva, sin sismo"),
            combination,
            0.8,
            3,
        ),
        number(
            "design_beam_rigidity" + suffix,
            ("Beam stiffness for design", "Rigidez de vigas para diseño"),
            ("Over the gross EI.*", "Sobre el EI de la sección bruta.*"),
            0.1,
            1.5,
            RATIO,
        ),
        number(
            "design_column_rigidity" + suffix,
            ("Column stiffness for design", "Rigidez de columnas para diseño"),
            ("Over the gross EI.*", "Sobre el EI de la sección bruta.*"),
            0.1,
            1.5,
            RATIO,
        ),
    )
    attributes = ("dead_factor", "live_factor", "beam_rigidity", "column_rigidity")
    return Settings(
        defaults,
        Form(Text("Vertical load and stiffness", "Carga vertical y rigidez"), fields),
        attributes={field.name: attribute for field, attribute in zip(fields, attributes, strict=True)},
    )


def importance_and_behaviour(suffix: str = "") -> tuple[Number, Number]:
    return (
        number(
            "importance" + suffix,
            ("Importance factor", "Factor de importancia"),
            ("Multiplies the spectrum: 1.5 for group A.*", "Multiplica el espectro: 1.5 para el grupo A.*"),
            1,
            3,
        ),
        number(
            "behaviour_factor" + suffix,
            ("Behaviour factor Q", "Factor de comportamiento Q"),
            ("3 for ductile frames.", "3 para marcos dúctiles."),
            1,
            6,
        ),
    )
