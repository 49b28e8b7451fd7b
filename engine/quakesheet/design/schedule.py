"""What governs each designed member."""

from dataclasses import dataclass
from typing import Literal

from quakesheet.structure.regular.members import Beam, Column
from quakesheet.text import Text

Reason = Literal[
    "least_size",
    "drift",
    "axial_load",
    "steel_limit",
    "shear_limit",
    "adjoining_member",
    "gravity",
    "earthquake",
    "least_steel",
    "positive_share",
    "strong_column",
    "smaller_factor",
    "shear",
    "confinement",
    "spacing",
]
REASONS: dict[Reason, Text] = {
    "least_size": Text("least size", "dimensión mínima"),
    "drift": Text("drift", "distorsión"),
    "axial_load": Text("axial load", "carga axial"),
    "steel_limit": Text("steel limit", "acero máximo"),
    "shear_limit": Text("shear limit", "cortante máximo"),
    "adjoining_member": Text("adjoining member", "elemento contiguo"),
    "gravity": Text("gravity", "carga vertical"),
    "earthquake": Text("earthquake", "sismo"),
    "least_steel": Text("least steel", "acero mínimo"),
    "positive_share": Text("share of top steel", "fracción del superior"),
    "strong_column": Text("strong column", "columna fuerte"),
    "smaller_factor": Text("as with a smaller factor", "como con un factor menor"),
    "shear": Text("shear", "cortante"),
    "confinement": Text("confinement", "confinamiento"),
    "spacing": Text("greatest spacing", "separación máxima"),
}


@dataclass(frozen=True)
class ScheduleRow:
    """One kind of member in one storey. Pairs hold a beam's top and bottom; a column has one entry."""

    kind: Literal["beam", "cross_beam", "column"]
    member: Beam | Column
    size_reason: Reason
    steel_reasons: tuple[Reason, ...]
    hoop_reason: Reason
    bars: tuple[str, ...]
    """Such as "4 #8"; empty texts with exact areas."""
