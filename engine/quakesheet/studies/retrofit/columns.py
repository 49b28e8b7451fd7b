"""The axial forces that the braces hand to the existing columns, which the model leaves out."""

from dataclasses import dataclass

from quakesheet.design import DesignRules
from quakesheet.structure import Column, Materials
from quakesheet.structure.regular.building import Frame, Line
from quakesheet.structure.sections.steel_hinges import buckling_load
from quakesheet.studies.retrofit.subjects import Frames, Plates


@dataclass(frozen=True)
class ColumnForce:
    """By statics, with every device at its greatest force at once. Bending and the frame's own sway are left out."""

    storey: int
    """0 is the foundation, which has no limits here."""
    frame: Frame
    line: Line
    gravity: float
    added: float
    """In either sense."""
    compression_limit: float | None = None
    """Half of Ag f'c, or of a steel shape's buckling load: the rest is left for bending."""
    tension_limit: float | None = None
    """As fy, or a steel shape's A Fy; 0 if the bars were not given."""

    @property
    def compression(self) -> float:
        return self.gravity + self.added

    @property
    def tension(self) -> float:
        return max(self.added - self.gravity, 0.0)

    @property
    def overloaded(self) -> bool:
        if self.compression_limit is None or self.tension_limit is None:
            return False
        return self.compression > self.compression_limit or self.tension > self.tension_limit


def column_forces(frames: Frames, plates: Plates) -> tuple[ColumnForce, ...]:
    """A chevron with the shear V bears on the joints at its feet with ±V h/L, so on the columns below them.

    Between two braced bays the two cancel.
    """
    subject, inputs = frames.existing, frames.inputs
    building, materials = subject.building, subject.building.materials
    at_feet = [
        storey.greatest_force(count) / storey.count * height / building.bay_width
        for storey, count, height in zip(frames.devices, plates, building.heights, strict=True)
    ]
    braced = {(each.frame, each.bay) for each in inputs.bracing.bays}
    loaded: dict[tuple[Frame, Line], None] = {
        (frame, "outer" if index in (0, building.bays) else "inner"): None
        for frame in building.frames
        for index in range(building.bays + 1)
        if ((frame, index) in braced) != ((frame, index + 1) in braced)
    }
    gravity = inputs.conditions.model.gravity(building, subject.members)
    found = []
    for storey in range(len(plates)):
        for frame, line in loaded if (added := sum(at_feet[storey:])) else ():
            limits: tuple[float, ...] = ()
            if storey:
                column = subject.members.column(storey, frame, line)
                limits = _axial_limits(column, building.heights[storey - 1], materials)
            weight = gravity.on_column(max(storey, 1), frame, line)
            found.append(ColumnForce(storey, frame, line, weight, added, *limits))
    return tuple(found)


def _axial_limits(column: Column, height: float, materials: Materials) -> tuple[float, float]:
    """In compression and in tension, with nominal strengths."""
    if shape := column.shape:
        compression, tension = (
            buckling_load(shape, height, materials),
            shape.area * materials.structural_strength,
        )
    else:
        compression = column.width * column.depth * materials.concrete_strength
        tension = (column.steel or 0.0) * materials.steel_strength
    return DesignRules.axial_limit * compression, tension
