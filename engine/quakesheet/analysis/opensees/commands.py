"""A frame model as OpenSees commands, which are either run or written out as a script."""

import math
from dataclasses import dataclass, field
from typing import Any

from quakesheet.structure.fibre_section import KNEE, ConcreteFibre, FibreSection, SteelFibre
from quakesheet.structure.model import Backbone, Damper, FrameModel, Member, Spring

Command = tuple[Any, ...]
"""A function of openseespy and its arguments."""

RIGID = 1e5
"""How much stiffer a joint zone is than its member."""
NEVER = 1e12
"""An energy capacity that is never used up. Zero looks like none, but now and then softens the unloading."""
FIBRE_ITERATIONS = (100, 1e-8)
"""How many, and to what work in N m, within a member of fibres. Crushing concrete needs far more than the usual ten."""
WEIGHT_PATTERN, GRAVITY_PATTERN = 1, 2


@dataclass
class Commands:
    """Units are N, m and s. Node `level + 1` carries a floor's mass, and leans on the frames for P-Delta."""

    frame: list[Command] = field(default_factory=list)
    weights: list[Command] = field(default_factory=list)
    """The floors' weights on the leaning column."""
    gravity: list[Command] = field(default_factory=list)
    floors: list[int] = field(default_factory=list)
    supports: list[int] = field(default_factory=list)
    links: list[int] = field(default_factory=list)
    """The element that holds each spring, two to a member."""
    devices: list[int] = field(default_factory=list)
    """The element that holds each damper's devices."""
    first_member: int = 0
    ends: list[int] = field(default_factory=list)
    """Where each member's commands end in `frame`; they start at `first_member`."""
    _last_tag: int = 0

    def tag(self) -> int:
        self._last_tag += 1
        return self._last_tag


def commands(model: FrameModel) -> Commands:
    out = Commands()
    out.frame += [("wipe",), ("model", "basic", "-ndm", 2, "-ndf", 3)]
    out.frame += [("geomTransf", "Linear", 1), ("geomTransf", "PDelta", 2), ("timeSeries", "Constant", 1)]
    out.weights.append(("pattern", "Plain", WEIGHT_PATTERN, 1))
    out.gravity += [("timeSeries", "Linear", 2), ("pattern", "Plain", GRAVITY_PATTERN, 2)]
    levels = [0.0, *model.elevations.tolist()]
    _leaning_column(out, model, levels)

    joints = []
    for joint in model.joints:
        joints.append(node := out.tag())
        out.frame.append(("node", node, joint.x, levels[joint.level]))
        if joint.level:
            out.frame.append(("equalDOF", out.floors[joint.level - 1], node, 1))
            out.gravity.append(("load", node, 0.0, -joint.load, 0.0))
        else:
            out.frame.append(("fix", node, 1, 1, 1))
            out.supports.append(node)
    out.first_member = len(out.frame)
    rules: dict[FibreSection, int] = {}
    for member in model.members:
        ends = joints[member.start], joints[member.end]
        if member.section:
            if member.section not in rules:
                rules[member.section] = _section(out, member.section)
            end = model.joints[member.end]
            _fibre_member(out, member, ends, end.x, levels[end.level], rules[member.section])
        else:
            start = model.joints[member.start]
            _member(out, member, ends, start.x, levels[start.level])
        out.ends.append(len(out.frame))
    for damper in model.dampers:
        _damper(out, damper, levels[damper.storey])
    # The links that hold the springs take no Rayleigh damping.
    on_initial, on_tangent = (
        (0.0, model.stiffness_damping) if model.has_fibres else (model.stiffness_damping, 0.0)
    )
    out.frame.append(("rayleigh", model.mass_damping, 0.0, on_initial, on_tangent))
    return out


def history_algorithm(model: FrameModel) -> str:
    """The IMK materials give a secant for a tangent, on which Newton's method is slow and often fails."""
    return "KrylovNewton" if model.laws & {"bilinear", "peak_oriented"} else "Newton"


def _leaning_column(out: Commands, model: FrameModel, levels: list[float]) -> None:
    below = out.tag()
    out.frame += [("node", below, -1.0, 0.0), ("fix", below, 1, 1, 1)]
    out.floors = [out.tag() for _ in model.heights]
    for node, level, mass, weight in zip(
        out.floors, levels[1:], model.masses.tolist(), model.weights, strict=True
    ):
        out.frame += [
            ("node", node, -1.0, level, "-mass", mass, 0.0, 0.0),
            ("fix", node, 0, int(not model.p_delta), 1),
        ]
        if model.p_delta:
            # With no bending stiffness, it adds only the overturning of the weight.
            out.frame.append(
                (
                    "element",
                    "elasticBeamColumn",
                    out.tag(),
                    below,
                    node,
                    1.0,
                    1e4 * sum(model.weights),
                    0.0,
                    2,
                )
            )
            out.weights.append(("load", node, 0.0, -weight, 0.0))
        below = node


def _damper(out: Commands, damper: Damper, level: float) -> None:
    """The floor below, the braces, their apex, the devices and the floor above, all drawn at one point."""

    def node(fixed: bool = False) -> int:
        tag = out.tag()
        out.frame.extend([("node", tag, -1.0, level), ("fix", tag, int(fixed), 1, 1)])
        return tag

    def spring(start: int, end: int, *material: Any) -> int:
        law, element = out.tag(), out.tag()
        out.frame.append(("uniaxialMaterial", material[0], law, *material[1:]))
        out.frame.append(("element", "zeroLength", element, start, end, "-mat", law, "-dir", 1))
        return element

    apex = foot = node(fixed=damper.storey == 1)
    if damper.storey == 1:
        out.supports.append(foot)
    else:
        out.frame.append(("equalDOF", out.floors[damper.storey - 2], foot, 1))
    if math.isfinite(damper.brace_stiffness):
        spring(foot, apex := node(), "Elastic", damper.brace_stiffness)
    steel = ("Steel01", damper.strength, damper.stiffness, damper.hardening)
    out.devices.append(spring(apex, out.floors[damper.storey - 1], *steel))


def _member(out: Commands, member: Member, joints: tuple[int, int], x: float, y: float) -> None:
    assert member.springs
    near, far = member.elastic_stiffness()
    axis = (0.0, 1.0) if member.vertical else (1.0, 0.0)
    stiff_across, stiff_along = out.tag(), out.tag()
    out.frame.append(
        ("uniaxialMaterial", "Elastic", stiff_across, RIGID * 12 * member.rigidity / member.length**3)
    )
    if member.vertical:
        out.frame.append(
            ("uniaxialMaterial", "Elastic", stiff_along, RIGID * member.axial_rigidity / member.length)
        )

    faces = []
    places = (member.offsets[0], member.offsets[0] + member.length)
    for joint, place, offset, spring, sign in zip(
        joints, places, member.offsets, member.springs, (1, -1), strict=True
    ):
        face, material, link = out.tag(), out.tag(), out.tag()
        faces.append(face)
        out.links.append(link)
        out.frame += [
            ("node", face, x + axis[0] * place, y + axis[1] * place),
            spring_material(material, spring),
        ]
        if joint in out.supports and offset == 0:
            out.frame.append(("fix", face, 1, 1, 0))
            out.frame.append(("element", "zeroLength", link, face, joint, "-mat", material, "-dir", 3))
            out.supports.append(face)
            continue
        # A link is rigid but for its spring, which stands at its first node, on the face of the joint.
        if member.vertical:
            springs: Command = ("-mat", stiff_along, stiff_across, material, "-dir", 1, 2, 3)
        else:
            springs = ("-mat", stiff_across, material, "-dir", 2, 3)
            out.frame.append(("fix", face, 1, 0, 0))
            reaction, moment = member.load * member.length / 2, sign * member.fixed_end_moment()
            out.gravity.append(("load", face, 0.0, -reaction, -moment))
        if offset:
            out.frame.append(("element", "twoNodeLink", link, face, joint, *springs, "-shearDist", 0.0))
        else:
            axes = (*axis, 0.0, -axis[1], axis[0], 0.0)
            out.frame.append(("element", "zeroLength", link, face, joint, *springs, "-orient", *axes))
    scale = member.length / member.rigidity
    stiffness = (member.axial_rigidity, 1.0, member.rigidity, near * scale, near * scale, far * scale)
    out.frame.append(("element", "ModElasticBeam2d", out.tag(), *faces, *stiffness, 1))


def _section(out: Commands, section: FibreSection) -> int:
    """Gives the tag of the rule that integrates it along a member."""
    materials = [out.tag() for _ in section.layers]
    out.frame += [
        fibre_material(tag, layer.material) for tag, layer in zip(materials, section.layers, strict=True)
    ]
    out.frame.append(("section", "Fiber", tag := out.tag()))
    for material, layer in zip(materials, section.layers, strict=True):
        out.frame += [("fiber", height, 0.0, area, material) for height, area in layer.fibres]
    places, weights = section.stations
    out.frame.append(
        ("beamIntegration", "UserDefined", tag, len(places), *[tag] * len(places), *places, *weights)
    )
    return tag


def _fibre_member(
    out: Commands, member: Member, joints: tuple[int, int], x: float, y: float, rule: int
) -> None:
    """`x` and `y` are those of its end."""
    (start, end), (near, far), element = joints, member.offsets, out.tag()
    offsets = (0.0, near, 0.0, -far) if member.vertical else (near, 0.0, -far, 0.0)
    out.frame.append(("geomTransf", "Linear", axes := 2 + element, "-jntOffset", *offsets))
    if not member.vertical:
        # A cracked beam lengthens. Held by the rigid floor, it would gain a false compression and strength.
        end = out.tag()
        out.frame += [("node", end, x, y), ("equalDOF", joints[1], end, 2, 3)]
        out.gravity.append(("eleLoad", "-ele", element, "-type", "-beamUniform", -member.load))
    out.frame.append(
        ("element", "forceBeamColumn", element, start, end, axes, rule, "-iter", *FIBRE_ITERATIONS)
    )


def fibre_material(tag: int, fibre: SteelFibre | ConcreteFibre) -> Command:
    if isinstance(fibre, SteelFibre):
        return (
            "uniaxialMaterial",
            "Steel02",
            tag,
            fibre.strength,
            fibre.modulus,
            fibre.hardening,
            KNEE,
            0.925,
            0.15,
        )
    points = (fibre.strength, fibre.peak_strain, fibre.residual_strength, fibre.residual_strain)
    return ("uniaxialMaterial", "Concrete01", tag, *(-value for value in points))


def spring_material(tag: int, spring: Spring) -> Command:
    """OpenSees has no Campos-Esteva law. It gets its envelope, which is all that modes and pushovers need."""
    if spring.law in ("takeda", "campos_esteva"):
        envelope = [
            sign * value
            for sign, side in ((1, spring.positive), (-1, spring.negative))
            for value in (
                *(side.yield_moment, side.yield_moment / spring.stiffness),
                *(side.peak_moment, side.peak_rotation),
                *(side.residual_moment, side.residual_rotation),
            )
        ]
        # No pinching, and no damage by ductility, which can wipe out a stiff spring in three cycles.
        cyclic = (1.0, 1.0, 0.0, spring.cyclic_damage, spring.unloading_exponent)
        return ("uniaxialMaterial", "Hysteretic", tag, *envelope, *cyclic)
    sides = (*_imk_side(spring.positive, spring.stiffness), *_imk_side(spring.negative, spring.stiffness))
    strength, falling = (min(energy / spring.positive.yield_moment, NEVER) for energy in spring.energies)
    # Wear of unloading would end in a jump of moment, at which a step may have no equilibrium.
    if spring.law == "peak_oriented":
        wear = (strength, falling, NEVER, NEVER, *[1.0] * 6)
        return ("uniaxialMaterial", "IMKPeakOriented", tag, spring.stiffness, *sides, *wear)
    wear = (strength, falling, NEVER, *[1.0] * 5)
    return ("uniaxialMaterial", "IMKBilin", tag, spring.stiffness, *sides, *wear)


def _imk_side(side: Backbone, stiffness: float) -> tuple[float, ...]:
    softening = (side.peak_moment - side.residual_moment) / (side.residual_rotation - side.peak_rotation)
    never_breaks = 10.0
    return (
        side.peak_rotation - side.yield_moment / stiffness,
        side.peak_moment / softening,
        never_breaks,
        side.yield_moment,
        side.peak_moment / side.yield_moment,
        side.residual_moment / side.yield_moment,
    )
