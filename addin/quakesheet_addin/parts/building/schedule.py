"""The member schedule: sizes, steel, hinges, and what governs each."""

from collections.abc import Iterator
from dataclasses import dataclass

from quakesheet.design.schedule import REASONS, ScheduleRow
from quakesheet.structure import Beam, Column, Hinge
from quakesheet.studies.prepared_frame import PreparedFrame
from quakesheet.text import Text
from quakesheet_addin.layout import Choice, Findings
from quakesheet_addin.layout.catalogue import Catalogue
from quakesheet_addin.layout.results import Results
from quakesheet_addin.layout.units import CENTIMETRE, MOMENT, RADIAN, STEEL_AREA
from quakesheet_addin.parts.building.members import FRAMES, LINES, MILLIMETRE

words = Catalogue(__file__)


@dataclass(frozen=True)
class _Member:
    kind: str
    storey: int
    frame: str | None
    line: str | None
    section: Beam | Column
    hinge: Hinge | None
    """None for a cross beam, which is designed but not modelled."""
    of_fibres: bool
    design: ScheduleRow | None = None

    def steel_reason(self, layer: int) -> str | None:
        """What governs the top steel (0) or the bottom steel (1). A column has only the first."""
        reasons = self.design.steel_reasons if self.design else ()
        return reasons[layer] if layer < len(reasons) else None


_MEMBER = Results[_Member]()

_KINDS = words.options("kinds", "beam", "cross_beam", "column")
_YIELD = words.text("yield")
_CAPACITY = words.text("capacity")


def _reason(name: str, label: Text) -> Choice:
    help = words.text("reason.help")
    return Choice(name, label, help, options=REASONS, width=17)


SCHEDULE = words.table(
    "schedule",
    (
        _MEMBER.add(words.figure("storey", "0", whole=True, width=6.5), lambda m: m.storey),
        _MEMBER.add(words.choice("member", _KINDS, width=11), lambda m: m.kind),
        _MEMBER.add(words.choice("frame", FRAMES, width=8), lambda m: m.frame),
        _MEMBER.add(words.choice("line", LINES, width=10.5), lambda m: m.line),
        _MEMBER.add(words.field("shape", width=17), lambda m: m.section.shape and m.section.shape.name),
        _MEMBER.add(words.figure("width", "0.0", CENTIMETRE, width=7), lambda m: m.section.width),
        _MEMBER.add(words.figure("depth", "0.0", CENTIMETRE, width=7.5), lambda m: m.section.depth),
        _MEMBER.add(
            words.figure("steel", "0.0", STEEL_AREA, width=9.5),
            lambda m: m.section.top_steel if isinstance(m.section, Beam) else m.section.steel,
        ),
        _MEMBER.add(
            words.figure("bottom_steel", "0.0", STEEL_AREA, width=8),
            lambda m: m.section.bottom_steel if isinstance(m.section, Beam) else None,
        ),
        _MEMBER.add(
            words.field("bars", width=13),
            lambda m: m.design and (" / ".join(filter(None, m.design.bars)) or None),
        ),
        _MEMBER.add(
            words.figure("hoop_diameter", "0.0", MILLIMETRE, width=7.5),
            lambda m: m.section.hoops and m.section.hoops.diameter,
        ),
        _MEMBER.add(
            words.figure("hoop_spacing", "0.0", CENTIMETRE, width=10.5),
            lambda m: m.section.hoops and m.section.hoops.spacing,
        ),
        _MEMBER.add(
            words.figure("hoop_legs", "0", whole=True, width=7),
            lambda m: m.section.hoops and m.section.hoops.legs,
        ),
        _MEMBER.add(
            words.figure("positive_moment", "#,##0.0", MOMENT, width=9, help=_YIELD),
            lambda m: m.hinge and m.hinge.positive_moment,
        ),
        _MEMBER.add(
            words.figure("negative_moment", "#,##0.0", MOMENT, width=9, help=_YIELD),
            lambda m: m.hinge and m.hinge.negative_moment,
        ),
        _MEMBER.add(
            words.figure("positive_rotation", "0.000", RADIAN, width=9, help=_CAPACITY),
            lambda m: None if m.of_fibres else m.hinge and m.hinge.positive_rotation,
        ),
        _MEMBER.add(
            words.figure("negative_rotation", "0.000", RADIAN, width=9, help=_CAPACITY),
            lambda m: None if m.of_fibres else m.hinge and m.hinge.negative_rotation,
        ),
        _MEMBER.add(_reason(*words.labelled("size_reason")), lambda m: m.design and m.design.size_reason),
        _MEMBER.add(_reason(*words.labelled("steel_reason")), lambda m: m.steel_reason(0)),
        _MEMBER.add(_reason(*words.labelled("bottom_reason")), lambda m: m.steel_reason(1)),
        _MEMBER.add(_reason(*words.labelled("hoop_reason")), lambda m: m.design and m.design.hoop_reason),
    ),
)
SHEET = words.sheet("members_sheet", "result", (SCHEDULE,))


def schedule_of(subject: PreparedFrame) -> Findings:
    members = _designed(subject, subject.design.schedule) if subject.design else _existing(subject)
    return Findings(tables={SCHEDULE.name: _MEMBER.rows(members)})


def _designed(subject: PreparedFrame, schedule: tuple[ScheduleRow, ...]) -> Iterator[_Member]:
    hinges: dict[tuple[object, ...], Hinge] = {
        (each.storey, each.frame, each.line): each.hinge for each in subject.hinges
    }
    for row in schedule:
        member = row.member
        place = member.storeys[0], member.frame, member.line if isinstance(member, Column) else None
        hinge = None if row.kind == "cross_beam" else hinges[place]
        yield _Member(row.kind, *place, member, hinge, subject.model.has_fibres, row)


def _existing(subject: PreparedFrame) -> Iterator[_Member]:
    for at in subject.hinges:
        place = at.storey, at.frame, at.line
        kind = "column" if at.line else "beam"
        yield _Member(kind, *place, subject.members.at(*place), at.hinge, subject.model.has_fibres)
