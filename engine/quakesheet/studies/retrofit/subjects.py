"""The frames of a retrofit study. All that can be wrong with their input is found here."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from quakesheet.analysis.history import Shaking
from quakesheet.analysis.linear import damped
from quakesheet.design import LoadFactors, design_frame
from quakesheet.errors import InputError, Problem
from quakesheet.hazard import HazardCurve
from quakesheet.structure.dampers import StoreyDevices, place_devices
from quakesheet.studies.average_sa import AverageSa
from quakesheet.studies.prepared_frame import PreparedFrame, prepare
from quakesheet.studies.response import shakings
from quakesheet.studies.retrofit.inputs import AllowedRates, ReferenceFrame, RetrofitInputs
from quakesheet.text import Text

EXISTING = Text("Existing building", "Edificio existente")
REFERENCE = Text("Reference building", "Edificio de referencia")
RETROFITTED = Text("With dampers", "Con disipadores")

Plates = tuple[int, ...]
"""In one device of each storey, from the ground up."""


@dataclass(frozen=True)
class Frames:
    inputs: RetrofitInputs
    existing: PreparedFrame
    reference: PreparedFrame | None
    devices: tuple[StoreyDevices, ...]

    @classmethod
    def of(cls, inputs: RetrofitInputs) -> "Frames":
        devices = place_devices(inputs.building, inputs.device, inputs.bracing)
        reference = (
            _reference(inputs, inputs.reference) if isinstance(inputs.reference, ReferenceFrame) else None
        )
        return cls(inputs, _existing(inputs), reference, devices)

    @property
    def bare(self) -> list[PreparedFrame]:
        return [self.existing, self.reference] if self.reference else [self.existing]

    @property
    def target_period(self) -> float | None:
        given = self.inputs.reference
        return given.period if isinstance(given, AllowedRates) else self.bare[-1].period

    @property
    def most_plates(self) -> Plates:
        return tuple(storey.most_plates for storey in self.devices)

    def fitted(self, plates: Sequence[int]) -> list[StoreyDevices]:
        """The storeys that have plates, in the order of the model's dampers."""
        return [storey for storey, count in zip(self.devices, plates, strict=True) if count]

    def with_plates(self, plates: Plates) -> PreparedFrame:
        if not any(plates):
            return self.existing
        dampers = tuple(storey.damper(plates[storey.storey - 1]) for storey in self.fitted(plates))
        model, modes = damped(
            replace(self.existing.model, dampers=dampers), self.inputs.conditions.model.damping
        )
        return replace(self.existing, model=model, linear_modes=modes)

    def price(self, plates: Plates) -> float:
        count = self.devices[0].count
        return self.inputs.prices.of(count * sum(plates), count * len(self.fitted(plates)))

    @property
    def by_collapse(self) -> bool:
        """Whether the recommended method judges them."""
        return self.inputs.conditions.method == "recommended"

    @cached_property
    def measure(self) -> AverageSa:
        """They are all designs of one building, so they share the existing frame's band of periods."""
        return self.inputs.conditions.average_sa(self.existing.period)

    def shakings(self, subject: PreparedFrame) -> tuple[Shaking, ...]:
        """By record, in the measure of `hazard`."""
        in_sa = shakings(subject, subject.linear_modes, self.inputs.conditions)
        if not self.by_collapse:
            return in_sa
        averages = self.measure.intensities.tolist()
        return tuple(replace(each, intensity=y) for each, y in zip(in_sa, averages, strict=True))

    def hazard(self, subject: PreparedFrame) -> HazardCurve:
        """Of average Sa; by the published method, of Sa at the frame's own period."""
        # Near collapse is reported under either method, so the curve at this period must always exist.
        try:
            own = self.inputs.conditions.hazard.curve(subject.period)
        except InputError as error:
            problems = (Problem(each.text.about(RETROFITTED), "hazard") for each in error.problems)
            raise InputError(*problems) from error
        return self.measure.hazard if self.by_collapse else own


def _existing(inputs: RetrofitInputs) -> PreparedFrame:
    building = inputs.building
    try:
        frame = inputs.members or design_frame(building, inputs.old_rules.rules(), LoadFactors())
        subject = prepare("existing", building, frame, inputs.conditions)
    except InputError as error:
        raise InputError(*(replace(p, text=p.text.about(EXISTING)) for p in error.problems)) from error
    if subject.quantities is None and inputs.building_cost is None:
        text = Text(
            "The existing building has members with no steel, so it cannot be priced. Give its cost.",
            "El edificio existente tiene elementos sin acero y no se puede valuar. Dé su costo.",
        )
        raise InputError(Problem(text, "building_cost"))
    return subject


def _reference(inputs: RetrofitInputs, reference: ReferenceFrame) -> PreparedFrame:
    building = replace(inputs.building, materials=reference.materials or inputs.building.materials)
    try:
        frame = reference.members or design_frame(building, reference.rules, reference.factors)
        return prepare("reference", building, frame, inputs.conditions)
    except InputError as error:
        raise InputError(*map(about_reference, error.problems)) from error


def about_reference(problem: Problem) -> Problem:
    name = f"reference_{problem.field}" if problem.field in ("beams", "columns") else problem.field
    return replace(problem, text=problem.text.about(REFERENCE), field=name)
