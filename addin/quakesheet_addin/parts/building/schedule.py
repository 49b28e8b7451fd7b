"""The member schedule: sizes, steel, hinges, and what governs each."""

from collections.abc import Iterator
from dataclasses import asdict
from typing import Any

from quakesheet.design.schedule import REASONS, ScheduleRow
from quakesheet.structure import Beam, Column
from quakesheet.studies.subject import Subject
from quakesheet.text import Text
from quakesheet_addin.layout import Choice, Field, Findings, Sheet, Table
from quakesheet_addin.layout.units import CENTIMETRE, MOMENT, RADIAN, STEEL_AREA
from quakesheet_addin.parts.building.members import FRAMES, LINES, MILLIMETRE
from quakesheet_addin.parts.settings import Words, figure

_KINDS = {
    "beam": Text("beam", "viga"),
    "cross_beam": Text("cross beam", "viga transv."),
    "column": Text("column", "columna"),
}
_YIELD = ("The hinge's yield moment.", "El momento de fluencia de la articulación.")
_CAPACITY = (
    "The plastic rotation at which strength starts to fall.",
    "La rotación plástica en la que empieza a caer la resistencia.",
)


def _reason(name: str, label: Words) -> Choice:
    help = Text("In automatic design, what governs it.", "En el diseño automático, lo que lo rige.")
    return Choice(name, Text(*label), help, options=REASONS, width=17)


SCHEDULE = Table(
    "schedule",
    Text("Member schedule", "Cuadro de elementos"),
    Text(
        "Steel is at the members' ends. Hinges are those analysed (fibres show only their sections' strength); "
        "cross beams, at right angles to the shaking, have none. An automatic design is an archetype for "
        "reliability studies, not a design for construction.",
        "El acero es el de los extremos. Las articulaciones son las analizadas (con fibras, solo la resistencia de "
        "la sección); las vigas transversales al sismo no tienen. Un diseño automático es un arquetipo para "
        "estudios de confiabilidad, no un diseño para construcción.",
    ),
    (
        figure(
            "storey",
            ("Storey", "Piso"),
            ("A beam lies on top of its storey.", "Cada viga está sobre su piso."),
            "0",
            whole=True,
            width=6.5,
        ),
        Choice("member", Text("Member", "Elemento"), Text("Its kind.", "Su tipo."), options=_KINDS, width=11),
        Choice(
            "frame",
            Text("Frame", "Marco"),
            Text("The frame that holds it.", "El marco al que pertenece."),
            options=FRAMES,
            width=8,
        ),
        Choice(
            "line",
            Text("Position", "Posición"),
            Text("Of a column in its frame.", "De una columna en su marco."),
            options=LINES,
            width=10.5,
        ),
        Field(
            "shape", Text("Shape", "Perfil"), Text("Of a steel member.", "De un elemento de acero."), width=17
        ),
        figure(
            "width", ("Width", "Ancho"), ("Of the section.", "De la sección."), "0.0", CENTIMETRE, width=7
        ),
        figure(
            "depth",
            ("Depth", "Peralte"),
            ("Of the section.", "De la sección."),
            "0.0",
            CENTIMETRE,
            width=7.5,
        ),
        figure(
            "steel",
            ("Top or whole steel", "Acero sup. o total"),
            (
                "A beam's top bars, or all of a column's.",
                "Las barras superiores de una viga, o todas las de una columna.",
            ),
            "0.0",
            STEEL_AREA,
            width=9.5,
        ),
        figure(
            "bottom_steel",
            ("Bottom steel", "Acero inferior"),
            ("Of a beam.", "De una viga."),
            "0.0",
            STEEL_AREA,
            width=8,
        ),
        Field(
            "bars",
            Text("Bars", "Barras"),
            Text("Where real bars were asked for.", "Si se pidieron barras reales."),
            width=13,
        ),
        figure(
            "hoop_diameter",
            ("Hoop", "Estribo"),
            ("Its diameter.", "Su diámetro."),
            "0.0",
            MILLIMETRE,
            width=7.5,
        ),
        figure(
            "hoop_spacing",
            ("Spacing", "Separación"),
            ("Near the ends.", "Cerca de los extremos."),
            "0.0",
            CENTIMETRE,
            width=10.5,
        ),
        figure("hoop_legs", ("Legs", "Ramas"), ("Each way.", "Por dirección."), "0", whole=True, width=7),
        figure("positive_moment", ("My +", "My +"), _YIELD, "#,##0.0", MOMENT, width=9),
        figure("negative_moment", ("My −", "My −"), _YIELD, "#,##0.0", MOMENT, width=9),
        figure("positive_rotation", ("θp +", "θp +"), _CAPACITY, "0.000", RADIAN, width=9),
        figure("negative_rotation", ("θp −", "θp −"), _CAPACITY, "0.000", RADIAN, width=9),
        _reason("size_reason", ("Size governed by", "Rige la sección")),
        _reason("steel_reason", ("Steel governed by", "Rige el acero")),
        _reason("bottom_reason", ("Bottom steel governed by", "Rige el acero inferior")),
        _reason("hoop_reason", ("Hoops governed by", "Rige los estribos")),
    ),
)
SHEET = Sheet(
    Text("Members", "Elementos"),
    Text("Members and hinges", "Elementos y articulaciones"),
    "result",
    (SCHEDULE,),
)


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
