"""The uncertain one-storey frames, by their properties or by their section."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import fields
from typing import Any

from quakesheet.errors import InputError, Problem
from quakesheet.reliability.random_vibration import PortalSection, SectionScatter, UncertainFrame
from quakesheet.studies.oscillator import FrameInputs
from quakesheet.studies.oscillator.frames import check_period
from quakesheet.text import Text
from quakesheet.units import CM, CM2, KGF, KGF_CM2, G
from quakesheet_addin.layout import Number
from quakesheet_addin.layout.catalogue import Catalogue
from quakesheet_addin.layout.fields import number
from quakesheet_addin.layout.units import CENTIMETRE, FORCE, METRE, RATIO, STEEL_AREA, STIFFNESS, STRESS
from quakesheet_addin.parts.settings import Settings
from quakesheet_addin.trip import Inputs

words = Catalogue(__file__)

VARIATION_HELP = words.text("variation_help")


def _variation(name: str, label: Text, high: float = 0.6, **more: Any) -> Number:
    return number(name, label, VARIATION_HELP, 0, high, RATIO, **more)


NAME = words.field("name", width=16)
WEIGHT = words.number("weight", 100, 1e9, FORCE)
SPRING_STIFFNESS = words.number("stiffness", 100, 1e12, STIFFNESS)
STRENGTH = words.number("strength", 10, 1e10, FORCE)
VARIATIONS = (
    _variation(*words.labelled("stiffness_variation"), default=UncertainFrame.stiffness_variation),
    _variation(*words.labelled("strength_variation"), default=UncertainFrame.strength_variation),
)
PROPERTIES = (SPRING_STIFFNESS, STRENGTH, *VARIATIONS)
# Weight and strength in kgf, and stiffness in kgf/cm.
_PUBLISHED = {
    "A": (637.4, 102.94, 1993),
    "B": (1157.2, 72.90, 1377),
    "C": (2785.1, 49.90, 1167),
    "D": (4403.2, 28.36, 768),
    "E": (3706.9, 12.18, 412),
}
FRAMES = words.table(
    "frames",
    (NAME, WEIGHT, *PROPERTIES),
    example=[
        {"name": name, "weight": w * KGF, "stiffness": k * KGF / CM, "strength": v * KGF}
        | {"stiffness_variation": 0.15, "strength_variation": 0.15}
        for name, (w, k, v) in _PUBLISHED.items()
    ],
    rows=12,
    limit=100,
)
SECTIONS = words.table(
    "frame_sections",
    (
        NAME,
        WEIGHT,
        words.number("height", 1, 20, METRE),
        words.number("width", 5 * CM, 3, CENTIMETRE),
        words.number("depth", 5 * CM, 3, CENTIMETRE),
        words.number("steel_area", 0.3 * CM2, 1000 * CM2, STEEL_AREA),
        words.number("concrete_strength", 100 * KGF_CM2, 800 * KGF_CM2, STRESS),
        words.number("steel_strength", 2000 * KGF_CM2, 7000 * KGF_CM2, STRESS),
    ),
    rows=12,
    limit=100,
)
SCATTER = Settings(
    SectionScatter(),
    words.form(
        "uncertainty_of_sections",
        (
            _variation(*words.labelled("section_concrete_variation"), 0.35),
            _variation(*words.labelled("section_steel_variation"), 0.35),
            _variation(*words.labelled("section_depth_variation"), 0.2),
            _variation(*words.labelled("section_model_variation"), 0.35),
            words.number("section_model_mean", 0.5, 2),
            words.number("section_stress_block", 0.5, 1),
        ),
    ),
    attributes={f"section_{field.name}": field.name for field in fields(SectionScatter)},
)
BEHAVIOUR = words.form(
    "all_frames",
    (
        words.number("frame_damping", 0.001, 0.3, RATIO, default=FrameInputs.damping),
        words.number("nominal_ductility", 1.1, 12, default=FrameInputs.nominal_ductility),
    ),
)
SHEET = words.sheet("frames_sheet", "input", (BEHAVIOUR, FRAMES))
SECTION_SHEET = words.sheet("sections_sheet", "input", (*SCATTER.forms, SECTIONS))
TWICE = words.text("listed_twice")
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
            raise InputError(words.text("implausible_strength", ratio=ratio))
        return check_period(frame)

    given, by_section = inputs.gather(
        lambda each: each.each_row(FRAMES.name, read, "weight"),
        lambda each: each.each_row(SECTIONS.name, read, "weight"),
    )
    return (*given, *by_section)
