"""The shapes of a steel frame and their hinges, as analysed."""

from typing import NamedTuple

from quakesheet.structure import ModelOptions
from quakesheet.structure.materials import Materials
from quakesheet.structure.regular.frames import PlacedHinge
from quakesheet.structure.regular.steel_limits import steel_section
from quakesheet.structure.sections.shapes import Shape
from quakesheet.structure.sections.steel_hinges import SteelHinge, load_ratio, plastic_moment
from quakesheet.studies.prepared_frame import PreparedFrame
from quakesheet.text import Text
from quakesheet.units import CM
from quakesheet_addin.layout import Findings, Number, Unit
from quakesheet_addin.layout.catalogue import Catalogue
from quakesheet_addin.layout.fields import figure
from quakesheet_addin.layout.results import Results
from quakesheet_addin.layout.units import MOMENT, NONE, RADIAN, STEEL_AREA
from quakesheet_addin.parts.building.schedule import SCHEDULE

words = Catalogue(__file__)


class _Member(NamedTuple):
    at: PlacedHinge
    shape: Shape
    unbraced_length: float
    materials: Materials
    steel_hinge: SteelHinge | None


_MEMBER = Results[_Member]()


def _column(name: str, symbol: str, help: Text, format: str, unit: Unit = NONE, width: float = 7.5) -> Number:
    return figure(name, Text(symbol, symbol), help, format, unit, width=width)


STEEL_SCHEDULE = words.table(
    "steel_schedule",
    (
        _MEMBER.add(SCHEDULE.column("storey"), lambda m: m.at.storey),
        _MEMBER.add(SCHEDULE.column("member"), lambda m: "column" if m.at.line else "beam"),
        _MEMBER.add(SCHEDULE.column("frame"), lambda m: m.at.frame),
        _MEMBER.add(SCHEDULE.column("line"), lambda m: m.at.line),
        _MEMBER.add(SCHEDULE.column("shape"), lambda m: m.shape.name),
        _MEMBER.add(_column("area", "A", words.text("area.help"), "0.0", STEEL_AREA), lambda m: m.shape.area),
        _MEMBER.add(
            _column("inertia", "Ix", words.text("inertia.help"), "#,##0", Unit("cm⁴", CM**4), 10),
            lambda m: m.shape.inertia,
        ),
        _MEMBER.add(
            _column("plastic_modulus", "Zx", words.text("plastic_modulus.help"), "#,##0", Unit("cm³", CM**3)),
            lambda m: m.shape.plastic_modulus,
        ),
        _MEMBER.add(
            _column("web_slenderness", "h/tw", words.text("web_slenderness.help"), "0.0"),
            lambda m: m.shape.web_slenderness,
        ),
        _MEMBER.add(
            _column("flange_slenderness", "bf/2tf", words.text("flange_slenderness.help"), "0.00"),
            lambda m: m.shape.flange_slenderness,
        ),
        _MEMBER.add(
            _column("lateral_slenderness", "Lb/ry", words.text("lateral_slenderness.help"), "0.0"),
            lambda m: m.unbraced_length / m.shape.weak_radius,
        ),
        _MEMBER.add(
            _column("load_ratio", "P/Py", words.text("load_ratio.help"), "0.00"),
            lambda m: load_ratio(m.shape, m.at.axial, m.materials) if m.at.line else None,
        ),
        _MEMBER.add(
            _column("plastic_moment", "Zx Fy", words.text("plastic_moment.help"), "#,##0.0", MOMENT, 9),
            lambda m: plastic_moment(m.shape, m.materials),
        ),
        _MEMBER.add(
            _column("yield_moment", "My", words.text("yield_moment.help"), "#,##0.0", MOMENT, 9),
            lambda m: m.steel_hinge and m.steel_hinge.positive_moment,
        ),
        _MEMBER.add(
            _column("peak_ratio", "Mc/My", words.text("peak_ratio.help"), "0.00"),
            lambda m: m.steel_hinge and m.steel_hinge.peak_ratio,
        ),
        _MEMBER.add(
            _column("residual_ratio", "Mr/My", words.text("residual_ratio.help"), "0.00"),
            lambda m: m.steel_hinge and m.steel_hinge.residual_ratio,
        ),
        _MEMBER.add(
            _column("plastic_rotation", "θp", words.text("plastic_rotation.help"), "0.000", RADIAN),
            lambda m: m.steel_hinge and m.steel_hinge.positive_rotation,
        ),
        _MEMBER.add(
            _column("falling_rotation", "θpc", words.text("falling_rotation.help"), "0.000", RADIAN),
            lambda m: m.steel_hinge and m.steel_hinge.falling_rotation,
        ),
        _MEMBER.add(
            _column("energy_rotation", "Λ", words.text("energy_rotation.help"), "0.00", RADIAN),
            lambda m: m.steel_hinge and m.steel_hinge.energy_rotation,
        ),
    ),
)
SHEET = words.sheet("shapes_sheet", "result", (STEEL_SCHEDULE,))


def steel_schedule_of(subject: PreparedFrame, options: ModelOptions) -> Findings:
    members, materials = [], options.materials(subject.building.materials)
    for at in subject.hinges if subject.members.steel else ():
        section, hinge = (
            steel_section(subject.members, at),
            at.hinge if isinstance(at.hinge, SteelHinge) else None,
        )
        members.append(_Member(at, section.shape, section.unbraced_length(at.length), materials, hinge))
    return Findings(tables={STEEL_SCHEDULE.name: _MEMBER.rows(members)})
