"""The member schedule: sizes, steel, hinges, and what governs each."""

from collections.abc import Iterator
from dataclasses import asdict
from typing import Any

from quakesheet.design.schedule import REASONS, ScheduleRow
from quakesheet.structure import Beam, Column
from quakesheet.studies.subject import Subject
from quakesheet.text import Text
from quakesheet_addin.layout import Choice, Findings
from quakesheet_addin.layout.catalogue import Catalogue
from quakesheet_addin.layout.units import CENTIMETRE, MOMENT, RADIAN, STEEL_AREA
from quakesheet_addin.parts.building.members import FRAMES, LINES, MILLIMETRE

words = Catalogue(__file__)

_KINDS = words.options("kinds", "beam", "cross_beam", "column")
_YIELD = words.text("yield")
_CAPACITY = words.text("capacity")


def _reason(name: str, label: Text) -> Choice:
    help = words.text("reason.help")
    return Choice(name, label, help, options=REASONS, width=17)


SCHEDULE = words.table(
    "schedule",
    (
        words.figure("storey", "0", whole=True, width=6.5),
        words.choice("member", _KINDS, width=11),
        words.choice("frame", FRAMES, width=8),
        words.choice("line", LINES, width=10.5),
        words.field("shape", width=17),
        words.figure("width", "0.0", CENTIMETRE, width=7),
        words.figure("depth", "0.0", CENTIMETRE, width=7.5),
        words.figure("steel", "0.0", STEEL_AREA, width=9.5),
        words.figure("bottom_steel", "0.0", STEEL_AREA, width=8),
        words.field("bars", width=13),
        words.figure("hoop_diameter", "0.0", MILLIMETRE, width=7.5),
        words.figure("hoop_spacing", "0.0", CENTIMETRE, width=10.5),
        words.figure("hoop_legs", "0", whole=True, width=7),
        words.figure("positive_moment", "#,##0.0", MOMENT, width=9, help=_YIELD),
        words.figure("negative_moment", "#,##0.0", MOMENT, width=9, help=_YIELD),
        words.figure("positive_rotation", "0.000", RADIAN, width=9, help=_CAPACITY),
        words.figure("negative_rotation", "0.000", RADIAN, width=9, help=_CAPACITY),
        _reason(*words.labelled("size_reason")),
        _reason(*words.labelled("steel_reason")),
        _reason(*words.labelled("bottom_reason")),
        _reason(*words.labelled("hoop_reason")),
    ),
)
SHEET = words.sheet("members_sheet", "result", (SCHEDULE,))


def schedule_of(subject: Subject) -> Findings:
    hinges = {(each.storey, each.frame, each.line): asdict(each.hinge) for each in subject.hinges}
    rows = list(_designed(subject.design.schedule) if subject.design else _existing(subject))
    for row in rows:
        if row["member"] != "cross_beam":
            row |= hinges[row["storey"], row["frame"], row.get("line")]
        if subject.model.has_fibres:
            row |= {"positive_rotation": None, "negative_rotation": None}
    return Findings(tables={SCHEDULE.name: rows})


def _designed(schedule: tuple[ScheduleRow, ...]) -> Iterator[dict[str, Any]]:
    for row in schedule:
        member = row.member
        yield {
            "storey": member.storeys[0],
            "member": row.kind,
            "frame": member.frame,
            "line": member.line if isinstance(member, Column) else None,
            **_section(member),
            "bars": " / ".join(filter(None, row.bars)) or None,
            "size_reason": row.size_reason,
            **dict(zip(("steel_reason", "bottom_reason"), row.steel_reasons, strict=False)),
            "hoop_reason": row.hoop_reason,
        }


def _existing(subject: Subject) -> Iterator[dict[str, Any]]:
    for at in subject.hinges:
        member = subject.members.at(at.storey, at.frame, at.line)
        kind = "column" if at.line else "beam"
        yield {"storey": at.storey, "member": kind, "frame": at.frame, "line": at.line, **_section(member)}


def _section(member: Beam | Column) -> dict[str, Any]:
    hoops = member.hoops
    return {
        "shape": member.shape and member.shape.name,
        "width": member.width,
        "depth": member.depth,
        "steel": member.top_steel if isinstance(member, Beam) else member.steel,
        "bottom_steel": member.bottom_steel if isinstance(member, Beam) else None,
        "hoop_diameter": hoops and hoops.diameter,
        "hoop_spacing": hoops and hoops.spacing,
        "hoop_legs": hoops and hoops.legs,
    }
