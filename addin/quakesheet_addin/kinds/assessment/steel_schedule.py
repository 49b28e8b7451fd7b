"""The shapes of a steel frame and their hinges, as analysed."""

from typing import Any

from quakesheet.structure import ModelOptions
from quakesheet.structure.regular.frames import PlacedHinge
from quakesheet.structure.regular.steel_limits import steel_section
from quakesheet.structure.sections.steel_hinges import SteelHinge, load_ratio, plastic_moment
from quakesheet.studies.prepared_frame import PreparedFrame
from quakesheet.text import Text
from quakesheet.units import CM
from quakesheet_addin.layout import Findings, Number, Unit
from quakesheet_addin.layout.catalogue import Catalogue
from quakesheet_addin.layout.fields import figure
from quakesheet_addin.layout.results import shown_in
from quakesheet_addin.layout.units import MOMENT, NONE, RADIAN, STEEL_AREA
from quakesheet_addin.parts.building.schedule import SCHEDULE

words = Catalogue(__file__)


def _column(name: str, symbol: str, help: Text, format: str, unit: Unit = NONE, width: float = 7.5) -> Number:
    return figure(name, Text(symbol, symbol), help, format, unit, width=width)


STEEL_SCHEDULE = words.table(
    "steel_schedule",
    (
        *map(SCHEDULE.column, ("storey", "member", "frame", "line", "shape")),
        _column("area", "A", words.text("section_area"), "0.0", STEEL_AREA),
        _column("inertia", "Ix", words.text("its_moment_of_inertia"), "#,##0", Unit("cm⁴", CM**4), 10),
        _column("plastic_modulus", "Zx", words.text("its_plastic_modulus"), "#,##0", Unit("cm³", CM**3)),
        _column("web_slenderness", "h/tw", words.text("of_web"), "0.0"),
        _column("flange_slenderness", "bf/2tf", words.text("of_flange"), "0.00"),
        _column("lateral_slenderness", "Lb/ry", words.text("between_braces"), "0.0"),
        _column("load_ratio", "P/Py", words.text("under_gravity"), "0.00"),
        _column("plastic_moment", "Zx Fy", words.text("with_no_axial_load"), "#,##0.0", MOMENT, 9),
        _column(
            "yield_moment", "My", words.text("effective_it_includes_cyclic_hardening"), "#,##0.0", MOMENT, 9
        ),
        _column("peak_ratio", "Mc/My", words.text("peak"), "0.00"),
        _column("residual_ratio", "Mr/My", words.text("residual"), "0.00"),
        _column("plastic_rotation", "θp", words.text("from_yield_to_peak"), "0.000", RADIAN),
        _column("falling_rotation", "θpc", words.text("from_peak_to_zero"), "0.000", RADIAN),
        _column("energy_rotation", "Λ", words.text("energy_capacity_over_my"), "0.00", RADIAN),
    ),
)
SHEET = words.sheet("shapes_sheet", "result", (STEEL_SCHEDULE,))


def steel_schedule_of(subject: PreparedFrame, options: ModelOptions) -> Findings:
    rows = [_row(subject, at, options) for at in subject.hinges if subject.members.steel]
    return Findings(tables={STEEL_SCHEDULE.name: shown_in(STEEL_SCHEDULE, rows)})


def _row(subject: PreparedFrame, at: PlacedHinge, options: ModelOptions) -> dict[str, Any]:
    members, materials, hinge = subject.members, options.materials(subject.building.materials), at.hinge
    section = steel_section(members, at)
    shape = section.shape
    row = {
        "storey": at.storey,
        "member": "column" if at.line else "beam",
        "frame": at.frame,
        "line": at.line,
        "shape": shape.name,
        "area": shape.area,
        "inertia": shape.inertia,
        "plastic_modulus": shape.plastic_modulus,
        "web_slenderness": shape.web_slenderness,
        "flange_slenderness": shape.flange_slenderness,
        "lateral_slenderness": section.unbraced_length(at.length) / shape.weak_radius,
        "load_ratio": load_ratio(shape, at.axial, materials) if at.line else None,
        "plastic_moment": plastic_moment(shape, materials),
    }
    if not isinstance(hinge, SteelHinge):
        return row
    return (
        row
        | vars(hinge)
        | {"yield_moment": hinge.positive_moment, "plastic_rotation": hinge.positive_rotation}
    )
