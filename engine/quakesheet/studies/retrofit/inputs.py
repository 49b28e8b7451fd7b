"""What a retrofit study is given."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Literal

from quakesheet.design import DesignRules, LoadFactors, OldRules
from quakesheet.errors import InputError, Problem
from quakesheet.reliability import Epistemic
from quakesheet.structure import Building, Materials, Members
from quakesheet.structure.dampers import Bracing, Device, Tadas
from quakesheet.studies.conditions import Conditions
from quakesheet.text import Text

DriftState = Literal["service", "ultimate"]
State = Literal[DriftState, "plates"]
DRIFT_STATES: tuple[DriftState, ...] = ("service", "ultimate")
STATE_NAMES: dict[State, Text] = {
    "service": Text("service", "servicio"),
    "ultimate": Text("ultimate", "último"),
    "plates": Text("plate ductility", "ductilidad de placas"),
}
Limit = Literal[State, "spent", "collapse"]
"""What has an integrated rate. The last two have no factors: only a full IDA shows them."""
COMPARED: tuple[Limit, ...] = (*DRIFT_STATES, "spent", "collapse")
"""Those that the reference building has too."""
LIMIT_NAMES: dict[Limit, Text] = {
    **dict(STATE_NAMES.items()),
    "spent": Text("spent capacity", "capacidad agotada"),
    "collapse": Text("collapse", "colapso"),
}


@dataclass(frozen=True)
class ReferenceFrame:
    """A building with the existing one's plan, storeys and loads, built to today's code."""

    members: Members | None = None
    """If None, it is designed to `rules` with `factors`."""
    rules: DesignRules = field(default_factory=DesignRules)
    factors: LoadFactors = field(default_factory=LoadFactors)
    materials: Materials | None = None
    """If None, those of the existing building."""


@dataclass(frozen=True)
class AllowedRates:
    """In place of a reference building: mean annual rates, with the epistemic uncertainty in them.

    The target is then λ = 1. With no `period` to match, and with no storey curves, plates go where the
    building's own drifts are largest. `collapse` holds the modelling dispersion only by the recommended method,
    and limits the rate of spent capacity too. Without it neither is checked.
    """

    service: float
    ultimate: float
    period: float | None = None
    collapse: float | None = None


@dataclass(frozen=True)
class Criteria:
    ultimate_drift: float = 0.02
    service_demand_uncertainty: float = 0.15
    service_capacity_uncertainty: float = 0.15
    ultimate_demand_uncertainty: float = 0.2
    ultimate_capacity_uncertainty: float = 0.2
    plates_demand_uncertainty: float = 0.1
    plates_capacity_uncertainty: float = 0.1
    plate_dispersion: float = 0.2
    """The random dispersion of the plates' allowed ductility."""
    plate_confidence: float = 0.95
    ultimate_dispersion: float | None = None
    """For both buildings, in place of 0, or of the published method's between those at yield and near collapse."""
    most_trials: int = 30
    most_confirmations: int = 4
    """A design that its IDA does not confirm gets more plates, until so many IDAs have been run."""

    def epistemic(self, state: State) -> Epistemic:
        return Epistemic(*(getattr(self, f"{state}_{side}_uncertainty") for side in ("demand", "capacity")))


@dataclass(frozen=True)
class Prices:
    plate: float = 3000.0
    bay: float = 40_000.0
    """Of the braces, joints and work around one device."""
    fixed: float = 0.0

    def of(self, plates: int, devices: int) -> float:
        return self.fixed + plates * self.plate + devices * self.bay if plates else 0.0


@dataclass(frozen=True)
class RetrofitInputs:
    building: Building
    conditions: Conditions
    members: Members | None = None
    """Of the existing building. If None, it is designed to `old_rules`."""
    old_rules: OldRules = field(default_factory=OldRules)
    reference: ReferenceFrame | AllowedRates = field(default_factory=ReferenceFrame)
    device: Device = field(default_factory=Tadas)
    bracing: Bracing = field(default_factory=Bracing)
    criteria: Criteria = field(default_factory=Criteria)
    prices: Prices = field(default_factory=Prices)
    building_cost: float | None = None
    """Of the existing building, in place of the one from its quantities."""

    def __post_init__(self) -> None:
        if problems := list(self._problems()):
            raise InputError(*problems)

    def _problems(self) -> Iterator[Problem]:
        criteria, old, reference = self.criteria, self.old_rules, self.reference
        positive = {"building_cost": self.building_cost}
        if isinstance(reference, AllowedRates):
            positive |= {
                "given_service_rate": reference.service,
                "given_ultimate_rate": reference.ultimate,
                "given_period": reference.period,
                "given_collapse_rate": reference.collapse,
            }
            if reference.ultimate >= reference.service:
                text = Text(
                    "It must be below the allowed service rate. Check that the two are not swapped.",
                    "Debe ser menor que la tasa admisible de servicio. Revise que no estén intercambiadas.",
                )
                yield Problem(text, "given_ultimate_rate")
            if (reference.collapse or 0.0) > reference.ultimate:
                text = Text(
                    "It cannot exceed the allowed ultimate rate.",
                    "No puede exceder la tasa admisible última.",
                )
                yield Problem(text, "given_collapse_rate")
        for name, value in positive.items():
            if value is not None and not 0 < value < math.inf:
                yield Problem(Text("It must be above zero.", "Debe ser mayor que cero.").about(name), name)
        if not 0 < criteria.ultimate_drift < self.conditions.analysis.drift_cap:
            text = Text(
                "The ultimate drift must lie between zero and the analysis's drift cap.",
                "La distorsión última debe estar entre cero y la distorsión tope del análisis.",
            )
            yield Problem(text, "ultimate_drift")
        if not 0 < criteria.plate_confidence < 1:
            text = Text(
                "Give the plates' confidence as a fraction: 0.95 for 95 %.",
                "Dé la confianza de las placas como fracción: 0.95 para 95 %.",
            )
            yield Problem(text, "plate_confidence")
        if self.members is None and (old.ta > old.tb or old.a0 > old.c):
            text = Text("Ta cannot exceed Tb, nor a0 exceed c.", "Ta no puede exceder a Tb, ni a0 a c.")
            yield Problem(text, "old_ta" if old.ta > old.tb else "old_a0")
