"""The uncertain one-storey frames, by their properties or by their section."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import fields
from typing import Any

from quakesheet.errors import InputError, Problem
from quakesheet.reliability.random_vibration import (
    PortalSection,
    SectionScatter,
    UncertainFrame,
)
from quakesheet.studies.oscillator import FrameInputs
from quakesheet.studies.oscillator.frames import check_period
from quakesheet.text import Text
from quakesheet.units import CM, CM2, KGF, KGF_CM2, G
from quakesheet_addin.layout import Field, Form, Number, Sheet, Table
from quakesheet_addin.layout.units import CENTIMETRE, FORCE, METRE, RATIO, STEEL_AREA, STIFFNESS, STRESS
from quakesheet_addin.parts.settings import Settings, Words, number
from quakesheet_addin.trip import Inputs

VARIATION_HELP = ("Its coefficient of variation.", "Su coeficiente de variación.")


def _variation(name: str, label: Words, high: float = 0.6, **more: Any) -> Number:
    return number(name, label, VARIATION_HELP, 0, high, RATIO, **more)


NAME = Field(
    "name", Text("Frame", "Marco"), Text("It labels the results.", "Identifica los resultados."), width=16
)
WEIGHT = number(
    "weight", ("Weight", "Peso"), ("All that sways with it.", "Todo el que oscila con él."), 100, 1e9, FORCE
)
PROPERTIES = (
    number(
        "stiffness",
        ("Stiffness", "Rigidez"),
        ("Lateral; its mean.", "Lateral; su media."),
        100,
        1e12,
        STIFFNESS,
    ),
    number(
        "strength",
        ("Strength", "Resistencia"),
        ("Yield shear; its mean.", "Cortante de fluencia; su media."),
        10,
        1e10,
        FORCE,
    ),
    _variation(
        "stiffness_variation",
        ("Variation of stiffness", "Variación de la rigidez"),
        default=UncertainFrame.stiffness_variation,
    ),
    _variation(
        "strength_variation",
        ("Variation of strength", "Variación de la resistencia"),
        default=UncertainFrame.strength_variation,
    ),
)
# Weight and strength in kgf, and stiffness in kgf/cm.
_PUBLISHED = {
    "A": (637.4, 102.94, 1993),
    "B": (1157.2, 72.90, 1377),
    "C": (2785.1, 49.90, 1167),
    "D": (4403.2, 28.36, 768),
    "E": (3706.9, 12.18, 412),
}
FRAMES = Table(
    "frames",
    Text("Frames by stiffness and strength", "Marcos por rigidez y resistencia"),
    Text(
        "One family of frames a row; more may be given by their section on the next sheet. The example has five "
        "published families, with periods of 0.5 to 3.5 s. An empty variation is 0.15.",
        "Una familia de marcos por fila; en la hoja siguiente pueden darse otras por su sección. El ejemplo tiene "
        "cinco familias publicadas, con periodos de 0.5 a 3.5 s. Una variación vacía vale 0.15.",
    ),
    (NAME, WEIGHT, *PROPERTIES),
    example=[
        {"name": name, "weight": w * KGF, "stiffness": k * KGF / CM, "strength": v * KGF}
        | {"stiffness_variation": 0.15, "strength_variation": 0.15}
        for name, (w, k, v) in _PUBLISHED.items()
    ],
    rows=12,
    limit=100,
)
SECTIONS = Table(
    "frame_sections",
    Text("Frames by section", "Marcos por sección"),
    Text(
        "Optional. Two equal concrete columns, fixed at the base and under a rigid beam. Give mean values.",
        "Opcional. Dos columnas iguales de concreto, empotradas en la base y con viga rígida. Dé valores medios.",
    ),
    (
        NAME,
        WEIGHT,
        number("height", ("Height", "Altura"), ("Of the columns, L.", "De las columnas, L."), 1, 20, METRE),
        number("width", ("Width", "Ancho"), ("Of a column, b.", "De una columna, b."), 5 * CM, 3, CENTIMETRE),
        number("depth", ("Depth", "Peralte"), ("Effective, d.", "Efectivo, d."), 5 * CM, 3, CENTIMETRE),
        number(
            "steel_area",
            ("Tension steel", "Acero a tensión"),
            ("On one face of a column, As.", "En una cara de una columna, As."),
            0.3 * CM2,
            1000 * CM2,
            STEEL_AREA,
        ),
        number(
            "concrete_strength",
            ("Concrete f′c", "Concreto f′c"),
            ("Its mean.", "Su media."),
            100 * KGF_CM2,
            800 * KGF_CM2,
            STRESS,
        ),
        number(
            "steel_strength",
            ("Steel fy", "Acero fy"),
            ("Its mean.", "Su media."),
            2000 * KGF_CM2,
            7000 * KGF_CM2,
            STRESS,
        ),
    ),
    rows=12,
    limit=100,
)
SCATTER = Settings(
    SectionScatter(),
    Form(
        Text("Uncertainty of the sections", "Incertidumbre de las secciones"),
        (
            _variation("section_concrete_variation", ("Variation of f′c", "Variación de f′c"), 0.35),
            _variation("section_steel_variation", ("Variation of fy", "Variación de fy"), 0.35),
            _variation("section_depth_variation", ("Variation of the depth", "Variación del peralte"), 0.2),
            _variation("section_model_variation", ("Variation of φ", "Variación de φ"), 0.35),
            number(
                "section_model_mean",
                ("Mean of φ", "Media de φ"),
                (
                    "The model's error: true over computed yield moment.",
                    "El error del modelo: momento de fluencia real entre calculado.",
                ),
                0.5,
                2,
            ),
            number(
                "section_stress_block",
                ("f″c over f′c", "f″c entre f′c"),
                ("The stress of the compression block.", "El esfuerzo del bloque de compresión."),
                0.5,
                1,
            ),
        ),
    ),
    attributes={f"section_{field.name}": field.name for field in fields(SectionScatter)},
)
BEHAVIOUR = Form(
    Text("All the frames", "Todos los marcos"),
    (
        number(
            "frame_damping",
            ("Damping ratio", "Fracción de amortiguamiento"),
            ("Viscous, at each frame's initial period.", "Viscoso, con el periodo inicial de cada marco."),
            0.001,
            0.3,
            RATIO,
            default=FrameInputs.damping,
        ),
        number(
            "nominal_ductility",
            ("Nominal ductility μ*", "Ductilidad nominal μ*"),
            (
                "A low fractile of the capacity: the more scatter, the higher the mean.",
                "Un fractil bajo de la capacidad: a mayor variación, mayor media.",
            ),
            1.1,
            12,
            default=FrameInputs.nominal_ductility,
        ),
    ),
)
SHEET = Sheet(
    Text("Frames", "Marcos"),
    Text("Uncertain one-storey frames", "Marcos inciertos de un piso"),
    "input",
    (BEHAVIOUR, FRAMES),
)
SECTION_SHEET = Sheet(
    Text("Sections", "Secciones"),
    Text("Uncertain frames, by their section", "Marcos inciertos, por su sección"),
    "input",
    (*SCATTER.forms, SECTIONS),
)
TWICE = Text("This is given twice. Change or delete one.", "Este dato se repite. Cambie o borre uno.")
_STRONGEST = 10
"""Strength over weight beyond which a unit must be wrong."""


def read_frames(inputs: Inputs) -> tuple[UncertainFrame, ...]:
    uses = Counter(row["name"] for table in (FRAMES, SECTIONS) for row in inputs[table.name])

    def read(row: Mapping[str, Any]) -> UncertainFrame:
        name, mass = row["name"], row["weight"] / G
        if uses[name] > 1:
            raise InputError(Problem(TWICE, column="name"))
        if "stiffness" in row:
            frame = UncertainFrame(name, mass, **{field.name: row[field.name] for field in PROPERTIES})
        else:
            section = PortalSection(**{field.name: row[field.name] for field in fields(PortalSection)})
            frame = section.frame(name, mass, SCATTER.read(inputs))
        if (ratio := frame.strength / row["weight"]) > _STRONGEST:
            raise InputError(
                Text(
                    f"The frame's strength is {ratio:,.0f} times its weight. Check the units of both.",
                    f"La resistencia del marco es {ratio:,.0f} veces su peso. Revise las unidades de ambos.",
                )
            )
        return check_period(frame)

    given, by_section = inputs.gather(
        lambda each: each.each_row(FRAMES.name, read, "weight"),
        lambda each: each.each_row(SECTIONS.name, read, "weight"),
    )
    return (*given, *by_section)
