"""From a structure to the model that is analysed: its frames along x, side by side and tied by the floors."""

from collections.abc import Mapping
from dataclasses import replace
from functools import cached_property

from quakesheet.errors import InputError
from quakesheet.structure.fibre_section import FibreSection
from quakesheet.structure.hinges import LONGEST_SPRING, Hinge
from quakesheet.structure.model import FrameModel, Joint, Member
from quakesheet.structure.options import ModelOptions
from quakesheet.structure.sections.section import Placement
from quakesheet.structure.structure import GridBeam, GridColumn, GridMember, GridPoint, Structure
from quakesheet.text import Text

_OVERLOADED = Text(
    "it cannot carry its gravity load. Check its size, its steel and the loads.",
    "no resiste su carga vertical. Revise sus medidas, su acero y las cargas.",
)
_NO_FIBRES = Text(
    "a typed hinge cannot be made of fibres. Give its steel and hoops instead, or model the members with hinges.",
    "una articulación dada como dato no admite fibras. Dé en su lugar el acero y los estribos, o modele los "
    "elementos con articulaciones.",
)


class PlaneFrames:
    """The frames of a structure along x. Like frames are merged into the first of them."""

    def __init__(self, structure: Structure) -> None:
        self.structure = structure
        on_line: dict[str, list[GridMember]] = {name: [] for name in structure.y_lines.names}
        for column in structure.columns:
            on_line[column.at.y].append(column)
        self._beam_depths: dict[tuple[int, GridPoint], float] = {}
        for beam in (each for each in structure.beams if each.along_x):
            on_line[beam.start.y].append(beam)
            for joint in _joints_of(beam):
                self._beam_depths[joint] = max(self._beam_depths.get(joint, 0.0), beam.section.depth)

        alike: dict[frozenset[object], list[str]] = {}
        for line, members in on_line.items():
            if members:
                alike.setdefault(frozenset(map(_apart_from_line, members)), []).append(line)
        self.counts = {lines[0]: len(lines) for lines in alike.values()}
        """How many frames each one that is kept stands for, by its line."""
        kept = (member for line in self.counts for member in on_line[line])
        self.members = sorted(kept, key=lambda member: member.storey)

    @cached_property
    def _joints(self) -> dict[tuple[int, GridPoint], int]:
        """Numbered by level, then frame, then along x."""
        lines, crossings = list(self.counts), self.structure.x_lines.names
        ordered = sorted(
            {joint for member in self.members for joint in _joints_of(member)},
            key=lambda joint: (joint[0], lines.index(joint[1].y), crossings.index(joint[1].x)),
        )
        return {joint: number for number, joint in enumerate(ordered)}

    def _zones(self, member: GridMember) -> tuple[float, float]:
        """The rigid lengths at a member's start and end: half the depth of what it meets there."""
        if isinstance(member, GridColumn):
            start, end = (self._beam_depths.get(joint, 0.0) for joint in _joints_of(member))
        else:
            start, end = (self.structure.columns_at[joint].section.depth for joint in _joints_of(member))
        return start / 2, end / 2

    def _clear_length(self, member: GridMember) -> float:
        if isinstance(member, GridColumn):
            whole = self.structure.floors[member.storey - 1].height
        else:
            whole = self.structure.x_lines.distance(member.start.x, member.end.x)
        return whole - sum(self._zones(member))

    def _count(self, member: GridMember) -> int:
        return self.counts[_joints_of(member)[0][1].y]

    def placement(self, member: GridMember, options: ModelOptions) -> Placement:
        materials, length = (
            options.materials(member.materials or self.structure.materials),
            self._clear_length(member),
        )
        rule = options.hinges.rotation_rule
        if isinstance(member, GridColumn):
            return Placement(materials, length, self.structure.axial_load(member), rotation_rule=rule)
        return Placement(materials, length, load=member.midspan_load, slab=member.slab, rotation_rule=rule)

    def hinge(self, member: GridMember, options: ModelOptions) -> Hinge:
        """Raises InputError, with a reason that should follow the member's name, if it can have none."""
        section, at, of_fibres = (
            member.section,
            self.placement(member, options),
            options.member_model == "fibres",
        )
        hinge = section.fibre_hinge(at) if of_fibres else section.hinge(at)
        if hinge is None:
            raise InputError(_OVERLOADED)
        if of_fibres and section.fibres(at, options.fibre_hardening, 1) is None:
            raise InputError(_NO_FIBRES)
        return hinge

    def elastic_model(self, options: ModelOptions) -> FrameModel:
        """The linked frames without hinges, damping or P-Delta, all of the structure's common materials."""
        structure, numbers = self.structure, self._joints
        materials = options.materials(structure.materials)
        loads = {
            (level, point): self.counts[point.y] * structure.columns_at[level, point].load if level else 0.0
            for level, point in numbers
        }
        parts = []
        for member in self.members:
            ends, count, length = _joints_of(member), self._count(member), self._clear_length(member)
            share, load = options.column_rigidity, 0.0
            if isinstance(member, GridBeam):
                share, load = options.beam_rigidity, count * member.load
                for joint in ends:
                    loads[joint] -= load * length / 2
            if share is None:
                share = member.section.cracked_share(self.placement(member, options))
            parts.append(
                Member(
                    numbers[ends[0]],
                    numbers[ends[1]],
                    isinstance(member, GridColumn),
                    length,
                    self._zones(member),
                    *member.section.rigidities(count * member.section.modulus(materials), share),
                    load,
                    name=member.name,
                )
            )
        lines = list(self.counts)
        return FrameModel(
            heights=tuple(floor.height for floor in structure.floors),
            weights=tuple(floor.weight for floor in structure.floors),
            joints=tuple(
                Joint(lines.index(point.y), level, structure.x_lines.position(point.x), load)
                for (level, point), load in loads.items()
            ),
            members=tuple(parts),
            p_delta=False,
        )

    def nonlinear_model(self, options: ModelOptions, known: Mapping[str, Hinge] | None = None) -> FrameModel:
        """With hinges or fibres, but no damping yet. Hinges that are `known`, by member, are not found again."""
        model, common = self.elastic_model(options), options.materials(self.structure.materials)
        parts = []
        for member, part in zip(self.members, model.members, strict=True):
            section, count, at = member.section, self._count(member), self.placement(member, options)
            hinge = (known or {}).get(member.name) or self.hinge(member, options)
            stiffer = section.modulus(at.materials) / section.modulus(common)
            part = replace(
                part, axial_rigidity=stiffer * part.axial_rigidity, rigidity=stiffer * part.rigidity
            )
            layers = options.member_model == "fibres" and section.fibres(at, options.fibre_hardening, count)
            if layers:
                share = min(section.depth / 2 / part.length, LONGEST_SPRING)
                strength = count * min(hinge.positive_moment, hinge.negative_moment)
                parts.append(replace(part, section=FibreSection(layers, share, strength)))
            else:
                springs = section.springs(hinge, part.rigidity / count, part.length, options.hinges, count)
                parts.append(replace(part, springs=springs))
        return replace(model, members=tuple(parts), p_delta=options.p_delta)


def _joints_of(member: GridMember) -> tuple[tuple[int, GridPoint], tuple[int, GridPoint]]:
    """The level and point of its start and of its end."""
    if isinstance(member, GridColumn):
        return (member.storey - 1, member.at), (member.storey, member.at)
    return (member.storey, member.start), (member.storey, member.end)


def _apart_from_line(member: GridMember) -> tuple[object, ...]:
    """All that describes a member except the line of its frame."""
    shared = member.storey, member.section, member.load, member.materials
    if isinstance(member, GridColumn):
        return *shared, member.at.x
    return *shared, member.start.x, member.end.x, member.midspan_load, member.slab
