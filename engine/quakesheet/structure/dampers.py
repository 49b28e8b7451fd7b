"""Yielding steel devices on chevron braces, counted in whole plates, and the dampers that they make."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

from quakesheet.errors import InputError, Problem
from quakesheet.structure.model import Damper
from quakesheet.structure.regular.building import Building, Frame
from quakesheet.text import Text
from quakesheet.units import CM2, KGF_CM2


def plate_stiffness(modulus: float, width: float, height: float, thickness: float) -> float:
    """E b t³/(6 h³), of one triangular plate."""
    return modulus * width * thickness**3 / (6 * height**3)


def plate_strength(yield_stress: float, width: float, height: float, thickness: float) -> float:
    """fy b t²/(4 h): the plastic strength of one triangular plate."""
    return yield_stress * width * thickness**2 / (4 * height)


def plate_yield_displacement(yield_stress: float, modulus: float, height: float, thickness: float) -> float:
    """fy h²/(E t), at which the plate's faces first yield. The bilinear loop turns at 1.5 times this."""
    return yield_stress * height**2 / (modulus * thickness)


@dataclass(frozen=True)
class Chevron:
    """Two braces from the lower corners of a bay to the middle of the beam above, between centre lines."""

    bay_width: float
    height: float

    @property
    def length(self) -> float:
        return math.hypot(self.bay_width / 2, self.height)

    @property
    def cosine(self) -> float:
        return self.bay_width / 2 / self.length

    def stiffness(self, modulus: float, area: float) -> float:
        """2 (EA/L) cos²θ, sideways."""
        return 2 * modulus * area / self.length * self.cosine**2

    def strength(self, stress: float, area: float) -> float:
        """The sideways force that brings both braces to this stress."""
        return 2 * stress * area * self.cosine


@dataclass(frozen=True)
class Plate:
    """What one plate gives a device, sideways."""

    stiffness: float
    strength: float
    yield_displacement: float
    """Ductility is measured over this, which need not be the loop's corner."""
    allowed_displacement: float
    hardening: float

    @property
    def allowed_ductility(self) -> float:
        return self.allowed_displacement / self.yield_displacement

    @property
    def greatest_force(self) -> float:
        """With hardening, at the allowed displacement."""
        elastic = self.stiffness * self.allowed_displacement
        return self.strength + self.hardening * max(elastic - self.strength, 0.0)


@dataclass(frozen=True)
class Tadas:
    """Triangular plates that bend about their weak axis, between a chevron's apex and the beam."""

    height: float = 0.4826
    width: float = 0.3556
    thickness: float = 0.0508
    modulus: float = 2.1e6 * KGF_CM2
    yield_stress: float = 2530 * KGF_CM2
    hardening: float = 0.03
    allowed_share: float = 0.25
    """The allowed displacement, over the plate's height."""

    def plate(self, chevron: Chevron) -> Plate:
        sizes = self.width, self.height, self.thickness
        return Plate(
            plate_stiffness(self.modulus, *sizes),
            plate_strength(self.yield_stress, *sizes),
            plate_yield_displacement(self.yield_stress, self.modulus, self.height, self.thickness),
            self.allowed_share * self.height,
            self.hardening,
        )


@dataclass(frozen=True)
class YieldingBraces:
    """A chevron whose braces yield along their length, alike in tension and compression.

    They must be restrained from buckling. A plate is a flat bar of `core_area` in each of the two.
    """

    core_area: float = 5 * CM2
    modulus: float = Tadas.modulus
    yield_stress: float = Tadas.yield_stress
    hardening: float = Tadas.hardening
    allowed_ductility: float = 15.0

    def plate(self, chevron: Chevron) -> Plate:
        stiffness = chevron.stiffness(self.modulus, self.core_area)
        strength = chevron.strength(self.yield_stress, self.core_area)
        yielding = strength / stiffness
        return Plate(stiffness, strength, yielding, self.allowed_ductility * yielding, self.hardening)


Device = Tadas | YieldingBraces


@dataclass(frozen=True)
class BracedBay:
    """This bay, from 1, holds a device in every frame of its kind, so that the plan stays symmetric."""

    frame: Frame
    bay: int


@dataclass(frozen=True)
class Brace:
    """The section of the elastic braces under TADAS devices, from this storey up to the next that has one."""

    first_storey: int
    area: float
    radius: float
    """The least radius of gyration."""


@dataclass(frozen=True)
class Bracing:
    bays: tuple[BracedBay, ...] = (BracedBay("exterior", 2),)
    braces: tuple[Brace, ...] = (Brace(1, 100 * CM2, 0.1),)
    modulus: float = Tadas.modulus
    yield_stress: float = 3515 * KGF_CM2
    resistance_factor: float = 0.9
    overstrength: float = 1.2
    """The plates' likely yield stress over the one given, for the forces on braces and columns."""
    most_plates: int = 15
    """In one device."""

    def critical_stress(self, brace: Brace, length: float) -> float:
        """Of a pin-ended brace in compression, by the column curve of AISC 360. It is never above fy."""
        euler = math.pi**2 * self.modulus / (length / brace.radius) ** 2
        ratio = self.yield_stress / euler
        return 0.658**ratio * self.yield_stress if ratio <= 2.25 else 0.877 * euler


@dataclass(frozen=True)
class StoreyDevices:
    """The like devices of one storey. Plates are counted in one device; forces are those of all together."""

    storey: int
    count: int
    plate: Plate
    brace_stiffness: float
    brace_strength: float
    """The force at which the braces would buckle or yield, reduced. Both are infinite for yielding braces."""
    overstrength: float
    room: int
    """How many plates fit in a device."""

    @property
    def most_plates(self) -> int:
        """No more than fit, nor than the braces can carry without buckling or yielding first."""
        return int(min(self.room, self.brace_strength / self.greatest_force(1)))

    def greatest_force(self, plates: int) -> float:
        return self.overstrength * self.count * plates * self.plate.greatest_force

    def damper(self, plates: int) -> Damper:
        plate, total = self.plate, self.count * plates
        return Damper(
            self.storey,
            total * plate.stiffness,
            total * plate.strength,
            plate.hardening,
            self.brace_stiffness,
            plate.yield_displacement,
        )

    def stiffness(self, plates: int) -> float:
        """What the storey gains, with the braces in series."""
        return self.damper(plates).series_stiffness()

    def plates_for_stiffness(self, stiffness: float) -> float:
        """Not rounded. Infinite if the braces alone are no stiffer than that."""
        if stiffness >= self.brace_stiffness:
            return math.inf
        return stiffness / (1 - stiffness / self.brace_stiffness) / (self.count * self.plate.stiffness)

    def plates_for_force(self, force: float) -> float:
        """Not rounded."""
        return force / (self.count * self.plate.strength)


def place_devices(building: Building, device: Device, bracing: Bracing) -> tuple[StoreyDevices, ...]:
    """From the ground up. Raises InputError if the bays or braces cannot hold the devices."""
    if problems := [*_bay_problems(building, bracing), *_device_problems(building, device, bracing)]:
        raise InputError(*problems)
    count = sum(building.frames[each.frame] for each in bracing.bays)
    placed, weak_rows = [], set()
    for storey, height in enumerate(building.heights, 1):
        chevron, stiffness, strength = Chevron(building.bay_width, height), math.inf, math.inf
        if isinstance(device, Tadas):
            below = (each for each in bracing.braces if each.first_storey <= storey)
            brace = max(below, key=lambda each: each.first_storey)
            stress = bracing.resistance_factor * bracing.critical_stress(brace, chevron.length)
            stiffness = count * chevron.stiffness(bracing.modulus, brace.area)
            strength = count * chevron.strength(stress, brace.area)
        plate = device.plate(chevron)
        placed.append(
            StoreyDevices(
                storey, count, plate, stiffness, strength, bracing.overstrength, bracing.most_plates
            )
        )
        if isinstance(device, Tadas) and placed[-1].most_plates < 1:
            weak_rows.add(bracing.braces.index(brace))
    if weak_rows:
        text = Text(
            "These braces would buckle or yield before a single plate is spent. Give a larger section.",
            "Estos contraventeos se pandean o fluyen antes de agotar una sola placa. Dé una sección mayor.",
        )
        raise InputError(*(Problem(text, "braces", row, "area") for row in sorted(weak_rows)))
    return tuple(placed)


def _bay_problems(building: Building, bracing: Bracing) -> Iterator[Problem]:
    if not bracing.bays:
        text = Text("Give at least one bay for the devices.", "Dé al menos una crujía para los disipadores.")
        yield Problem(text, "braced_bays")
    for row, each in enumerate(bracing.bays):
        if each.frame not in building.frames:
            text = Text(
                "With one bay across there are no interior frames. Choose exterior.",
                "Con una crujía a lo ancho no hay marcos interiores. Elija exterior.",
            )
            yield Problem(text, "braced_bays", row, "frame")
        if not 1 <= each.bay <= building.bays:
            text = Text(
                f"The frames have no bay {each.bay}. Give one from 1 to {building.bays}.",
                f"Los marcos no tienen crujía {each.bay}. Dé una de 1 a {building.bays}.",
            )
            yield Problem(text, "braced_bays", row, "bay")
        if each in bracing.bays[:row]:
            text = Text(
                "An earlier row gives this bay too. Keep one.", "Otra fila ya da esta crujía. Deje una."
            )
            yield Problem(text, "braced_bays", row, "bay")


def _device_problems(building: Building, device: Device, bracing: Bracing) -> Iterator[Problem]:
    if bracing.most_plates < 1:
        yield Problem(Text("Allow at least one plate.", "Admita al menos una placa."), "most_plates")
    if not isinstance(device, Tadas):
        return
    plate = device.plate(Chevron(building.bay_width, building.heights[0]))
    if plate.allowed_displacement <= plate.strength / plate.stiffness:
        text = Text(
            "Such a plate reaches its allowed displacement before it yields. Make it thicker or shorter.",
            "Esta placa alcanza su desplazamiento admisible antes de fluir. Hágala más gruesa o más corta.",
        )
        yield Problem(text, "plate_thickness")
    firsts, top = [each.first_storey for each in bracing.braces], len(building.storeys)
    if 1 not in firsts:
        yield Problem(
            Text("Give the braces from storey 1.", "Dé los contraventeos desde el piso 1."), "braces"
        )
    for row, brace in enumerate(bracing.braces):
        if not 1 <= brace.first_storey <= top or brace.first_storey in firsts[:row]:
            text = Text(
                f"Give a storey from 1 to {top}, in one row only.",
                f"Dé un piso de 1 a {top}, en una sola fila.",
            )
            yield Problem(text, "braces", row, "first_storey")
