"""The shapes of a steel frame and their hinges, as analysed."""

from typing import Any

from quakesheet.structure import ModelOptions
from quakesheet.structure.idealize import PlacedHinge
from quakesheet.structure.steel_hinges import SteelHinge, load_ratio, plastic_moment
from quakesheet.structure.steel_limits import lateral_slenderness
from quakesheet.studies.subject import Subject
from quakesheet.text import Text
from quakesheet.units import CM
from quakesheet_addin.layout import Findings, Number, Sheet, Table, Unit
from quakesheet_addin.layout.units import MOMENT, NONE, RADIAN, STEEL_AREA
from quakesheet_addin.parts.building.schedule import SCHEDULE
from quakesheet_addin.parts.settings import Words, figure


def _column(
    name: str, symbol: str, help: Words, format: str, unit: Unit = NONE, width: float = 7.5
) -> Number:
    return figure(name, (symbol, symbol), help, format, unit, width=width)


STEEL_SCHEDULE = Table(
    "steel_schedule",
    Text("Steel shapes and their hinges", "Perfiles de acero y sus articulaciones"),
    Text(
        "Only for a steel frame. Strengths are those analysed. The hinge's envelope rises from My to Mc over θp, "
        "then heads for zero over θpc, and stops at Mr. It can dissipate Λ My. Fibres have no such hinge.",
        "Solo para un marco de acero. Las resistencias son las analizadas. La envolvente sube de My a Mc en θp, "
        "se dirige a cero en θpc y se detiene en Mr. Puede disipar Λ My. Con fibras no hay tal articulación.",
    ),
    (
        *map(SCHEDULE.column, ("storey", "member", "frame", "line", "shape")),
        _column("area", "A", ("The section's area.", "El área de la sección."), "0.0", STEEL_AREA),
        _column(
            "inertia",
            "Ix",
            ("Its moment of inertia.", "Su momento de inercia."),
            "#,##0",
            Unit("cm⁴", CM**4),
            10,
        ),
        _column(
            "plastic_modulus",
            "Zx",
            ("Its plastic modulus.", "Su módulo plástico."),
            "#,##0",
            Unit("cm³", CM**3),
        ),
        _column("web_slenderness", "h/tw", ("Of the web.", "Del alma."), "0.0"),
        _column("flange_slenderness", "bf/2tf", ("Of the flange.", "Del patín."), "0.00"),
        _column("lateral_slenderness", "Lb/ry", ("Between braces.", "Entre arriostramientos."), "0.0"),
        _column("load_ratio", "P/Py", ("Under gravity.", "Con la carga vertical."), "0.00"),
        _column("plastic_moment", "Zx Fy", ("With no axial load.", "Sin carga axial."), "#,##0.0", MOMENT, 9),
        _column(
            "yield_moment",
            "My",
            ("Effective: it includes cyclic hardening.", "Efectivo: incluye el endurecimiento cíclico."),
            "#,##0.0",
            MOMENT,
            9,
        ),
        _column("peak_ratio", "Mc/My", ("The peak.", "El máximo."), "0.00"),
        _column("residual_ratio", "Mr/My", ("The residual.", "El residual."), "0.00"),
        _column(
            "plastic_rotation",
            "θp",
            ("From yield to the peak.", "De la fluencia al máximo."),
            "0.000",
            RADIAN,
        ),
        _column("falling_rotation", "θpc", ("From the peak to zero.", "Del máximo a cero."), "0.000", RADIAN),
        _column(
            "energy_rotation",
            "Λ",
            ("The energy capacity over My.", "La capacidad de energía entre My."),
            "0.00",
            RADIAN,
        ),
    ),
)
SHEET = Sheet(
    Text("Shapes", "Perfiles"),
    Text("Members of a steel frame", "Elementos de un marco de acero"),
    "result",
    (STEEL_SCHEDULE,),
)


def steel_schedule_of(subject: Subject, options: ModelOptions) -> Findings:
    rows = [_row(subject, at, options) for at in subject.hinges if subject.members.steel]
    return Findings(tables={STEEL_SCHEDULE.name: rows})


def _row(subject: Subject, at: PlacedHinge, options: ModelOptions) -> dict[str, Any]:
    members, materials, hinge = subject.members, options.materials(subject.building.materials), at.hinge
    shape = members.at(at.storey, at.frame, at.line).shape
    assert shape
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
        "lateral_slenderness": lateral_slenderness(subject.building, members, at),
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
